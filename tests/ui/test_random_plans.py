"""Random work on a plan at the real window, with everything checked after every move."""

import json
import os
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

import pwlgui
from pwlgui.editor.edits.pasted_series import varying_rows
from pwlgui.formats.registry import to_text
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.values.numbers import brief
from tests.driver import diamond
from tests.plan_oracle import plan_oracle
from tests.ui.panels.periods.test_periods import go, vary
from tests.ui.test_state_machine import Monkey, bare_cells

PERIODS = ("A", "B", "C")


def diamond_plan():
    network = replace(diamond(), periods=PERIODS, balance="meet-demand")
    sink = {
        "supply": Series((-3, -12, -20)),
        "store": CurveOverTime((Series((9, 8, 7)),), (1,)),
        "shortage": CurveOverTime((None,), (40,)),
    }
    tiers = CurveOverTime((4, Series((10, 12, 30))), (1, Series((3, 4, 5))))
    return network.put(
        [with_values(network.node("t"), sink, PERIODS)],
        [with_values(network.arc("sa"), {"curve": tiers}, PERIODS)],
    )


class Planner(Monkey):
    def __init__(self, user, seed):
        super().__init__(user, seed)
        self.path = user.open(diamond_plan())

    def move_type_amount(self):
        """Also checks that the other periods keep what varies."""
        self.user.click(self.some("node"))
        document = self.user.document
        before, period = document.whole, document.period
        self.user.type(f"{self.rng.randint(-9, 9)}\n")
        for row in varying_rows(before):
            now = next(
                each
                for each in varying_rows(document.whole)
                if each.figure.slot == row.figure.slot and each.item.id == row.item.id
            )
            pairs = enumerate(zip(row.figure.value, now.figure.value, strict=True))
            assert {k for k, (old, new) in pairs if old != new} <= {period}

    def move_along(self):
        if periods := self.user.document.whole.periods:
            if self.rng.random() < 0.25:
                self.user.keys("Shift+F9")
            else:
                go(self.user, self.rng.randrange(len(periods)))

    move_further_along = move_along

    def move_vary(self):
        user = self.user
        user.click(self.some(self.rng.choice(["node", "arc"])))
        if user.window.scope.vary.isVisible():
            menu = user.window.scope.vary.menu()
            menu.aboutToShow.emit()
            if titles := [each.text() for each in menu.actions() if each.isEnabled()]:
                vary(user, self.rng.choice(titles))

    def move_paste_row(self):
        user = self.user
        if user.window.analysis.current != "periods":
            user.keys("Ctrl+7")
        if user.window.analysis.current == "periods" and (count := len(user.page.model.entries)):
            user.click_cell(user.page.sheet, self.rng.randrange(count), 0)
            numbers = self.rng.choices(range(20), k=len(user.document.whole.periods))
            QApplication.clipboard().setText(self.rng.choice("\t\n").join(map(str, numbers)))
            user.keys("Ctrl+V")

    def move_delay(self):
        self.user.click(self.some("arc"))
        if self.user.selection.only_arc and hasattr(self.user.panel, "add"):
            if "delay" in self.user.panel.add.offered:
                self.user.add("Delay")
            if (field := self.user.panel.numbers.fields["delay"]).isVisible():
                self.user.fill(field, f"{self.rng.randint(0, 2)}\n")

    def move_paste_on_a_node(self):
        user = self.user
        user.click(self.some("node"))
        numbers = self.rng.choices(range(1, 20), k=len(user.document.whole.periods) or 3)
        QApplication.clipboard().setText(self.rng.choice("\t\n").join(map(str, numbers)))
        user.keys("Ctrl+V")
        if user.dialog:
            user.keys("Return")

    def move_periods(self):
        self.user.command("periods")
        names = self.rng.sample("ABCDE", self.rng.choice([0, 1, 3, 3, 3, 4, 4]))
        self.user.dialog.names.setPlainText("\n".join(names))
        self.user.push("OK")


def check_views(user):
    document, answer = user.document, user.answers.whole
    whole, period = document.whole, document.period
    rebuilt = applied(document.base, document.scenario)
    for table, record in (("nodes", Network.node), ("arcs", Network.arc)):
        mine, theirs = (
            {key: record(each, key) for key in getattr(each, table).ids}
            for each in (whole, rebuilt)
        )
        assert mine == theirs
    Network.checked(whole.nodes, whole.arcs, periods=whole.periods)
    assert whole.periods or not (whole.arcs.delay.magnitude or period)
    assert user.network == whole.in_period(period)
    exhibited = user.canvas.presenter.exhibit
    assert exhibited or user.canvas.backing.sheet.order.scene.network.nodes.ids == whole.nodes.ids
    assert user.window.timeline.isVisible() == bool(whole.periods)
    if whole.periods and period != ALL_PERIODS:
        assert user.window.timeline.track.value() == period
        assert user.window.scope.period.text() == whole.periods[period]
    if user.window.analysis.current == "periods":
        assert bare_cells(user.page.sheet) == [
            [row.figure.text(k).replace("-", "−") for k in range(len(whole.periods))]
            for row in varying_rows(whole)
        ]
    if not answer:
        return
    if whole.goes_beyond:  # The solver's own tests have the oracle for these.
        afresh = pwlgui.solve(whole)
        assert (answer.status, answer.cost) == (afresh.status, pytest.approx(afresh.cost))
        return
    status, cost = plan_oracle(json.loads(to_text(whole.effective)))[:2]
    assert answer.status == status and (cost is None or float(answer.cost) == pytest.approx(cost))
    shows_flows = user.canvas.presenter.display.label == "flow" and not exhibited
    if status == "optimal" and whole.periods and shows_flows and not user.answers.pinned:
        for name, text in user.labels().items():
            flows = answer.flows[name]
            flows = flows if period == ALL_PERIODS else flows[period : period + 1]
            busier = max(sum(f for f in flows if f > 0), -sum(f for f in flows if f < 0))
            if not busier and whole.arc(name).delay:  # It may still deliver what left earlier.
                assert text.endswith("arriving") or text.startswith("closed")
            else:
                assert text == "closed" or text.split()[0].rstrip(",") == brief(busier)


@pytest.mark.parametrize("seed", range(int(os.environ.get("PWLGUI_SEEDS", "2"))))
def test_random_work_on_a_plan_keeps_document_views_history_and_file_in_step(user, seed):
    planner = Planner(user, seed)
    user.keys("F5")
    for _ in range(35):
        planner.step()
        check_views(user)

    reached, steps = user.document.base, user.document.history.index()
    assert steps > 5
    user.keys(*["Ctrl+Z"] * steps)
    assert user.document.base == diamond_plan()
    check_views(user)
    user.keys(*["Ctrl+Y"] * steps)
    assert user.document.base == reached
    user.keys("Ctrl+S", "Ctrl+N")
    user.drop_files(planner.path)
    assert user.document.base == reached
    check_views(user)

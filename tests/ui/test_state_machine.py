"""Random work at the real window, with everything checked after every move."""

import json
import os
import random
import re
from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QAbstractButton

import pwlgui
from pwlgui.analysis.tier_text import first_tier
from pwlgui.drawing.appearance import curve_in_brief
from pwlgui.editor.typed import limit_text
from pwlgui.formats import registry
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.values.numbers import brief, grouped, to_text
from pwlgui.solvers.engines import METHODS
from pwlgui.ui.canvas.looks.network_looks import MEASURES
from pwlgui.ui.panels.pages.analysis_dock import PAGES
from pwlgui.ui.widgets.controls import Problem
from tests.driver import CONTROL, cells, diamond
from tests.oracle import oracle
from tests.plan_oracle import plan_oracle
from tests.ui.twin import check_against_a_new_window, come_to_rest

SHORTCUTS = [
    *("F5", "F5", "F6", "F6", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Del", "Ctrl+/", "Ctrl+R", "Ctrl+D"),
    *("Ctrl+Shift+R", "Ctrl+Shift+J", "Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+B", "Ctrl+Shift+B"),
    *("Ctrl+L", "Ctrl+Left", "Right", "Shift+F5"),
]


class Monkey:
    def __init__(self, user, seed):
        self.user, self.rng = user, random.Random(seed)
        self.path = user.open(diamond())

    def spot(self):
        canvas = self.user.canvas
        return QPointF(
            self.rng.randrange(20, canvas.width() - 20),
            self.rng.randrange(20, canvas.height() - 60),
        )

    def some(self, kind):
        """The place of a node, its rim or an arc; anywhere if there is none."""
        user = self.user
        ids = (user.network.arcs if kind == "arc" else user.network.nodes).ids.all
        return getattr(user, kind)(self.rng.choice(ids)) if ids else self.spot()

    def move_add_node(self):
        self.user.double_click(self.spot())

    def move_drag(self):
        start = self.some(self.rng.choice(["node", "rim", "rim", "arc"]))
        self.user.drag(start, self.spot(), self.rng.choice([self.spot(), self.some("node")]))

    def move_type_curve(self):
        self.user.click(self.some("arc"))
        count = self.rng.randint(1, 3)
        ends, slopes = (sorted(self.rng.sample(range(1, 30), count)) for _ in range(2))
        self.user.type("\t".join(f"{a}\t{c},5" for a, c in zip(ends, slopes, strict=True)) + "\n")

    def move_type_term(self):
        """Whatever is refused with a remedy gets it."""
        user = self.user
        user.click(self.some(self.rng.choice(["arc", "arc", "node"])))
        if user.selection.arcs and self.rng.random() < 0.3:
            user.keys("Ctrl+Shift+R")
        if not user.dialog:
            user.type(
                self.rng.choice(["fixed 7", "4 fixed 9", "min 3", "loss 10%", "5 6 2"]) + "\n"
            )
        for problem in user.panel.findChildren(Problem):
            while problem.button and problem.button.isVisible():
                user.push(problem.button)

    def move_type_amount(self):
        self.user.click(self.some("node"))
        self.user.type(f"{self.rng.randint(-9, 9)}\n")

    def move_node_curve(self):
        user, rng = self.user, self.rng
        user.click(self.some("node"))
        if rng.random() < 0.3:
            user.click(self.some("node"), keys=CONTROL)
        if not user.selection.nodes:
            return
        sections = [each for each in user.panel.curves.sections.values() if each.isVisible()]
        buttons = [each.remove for each in sections]
        buttons += [each.title for each in sections if user.selection.only_node]
        chosen = rng.choice([offer.title for offer in user.panel.add.offered.values()] + buttons)
        if isinstance(chosen, str):
            user.add(chosen)
            user.type(rng.choice(["4", "9", "-2", "5 3 12 7", "5 30 12 7", "6 2 8"]) + "\n")
        else:
            user.window.side.ensureWidgetVisible(chosen)
            user.push(chosen)

    move_another_node_curve = move_node_curve

    def move_rename(self):
        self.user.click(self.some("node"))
        self.user.keys("F2")
        if self.user.window.name_editor.isVisible():
            self.user.type(self.rng.choice(["s", "x", "=1+1", "<b>", "n7", "007"]) + "\n")

    def move_balance(self):
        self.user.keys("Esc", "Esc")  # The first may only leave the side panel.
        self.user.choose(self.user.panel.balance, self.rng.choice(["meet-demand", "max-flow"]))

    def move_shortcut(self):
        self.user.click(self.some(self.rng.choice(["node", "arc"])))
        self.user.click(self.some("node"), keys=CONTROL)
        self.user.keys(*self.rng.sample(SHORTCUTS, 2))

    move_another_shortcut = move_a_third_shortcut = move_shortcut

    def move_method(self):
        user, method = self.user, self.rng.choice(list(METHODS))
        method = "auto" if user.document.whole.has_gains else method  # The others are greyed.
        if self.rng.random() < 0.7:
            user.choose_by_mouse(user.window.toolbar.method, method)
        else:
            user.command(f"method-{method}")
        assert user.answers.method == method
        user.use_toolbar("solve")
        assert method == "auto" or not user.answers.whole or user.answers.whole.method == method

    def move_click_control(self):
        """Any tick, dot or link of the side panel."""
        user = self.user
        user.click(self.some(self.rng.choice(["node", "arc"])))
        come_to_rest(user, user.window)
        controls = user.panel.findChildren(QAbstractButton)
        usable = [each for each in controls if each.isVisible() and each.isEnabled()]
        if usable := [each for each in usable if each.isCheckable() or "plan" in each.text()]:
            user.window.side.ensureWidgetVisible(chosen := self.rng.choice(usable))
            user.push(chosen)

    def move_unit(self):
        self.user.keys("Esc", "Esc")
        field = self.user.panel.details[self.rng.choice(["flow_unit", "cost_unit"])]
        self.user.fill(field, self.rng.choice(["t", "$", "kg"]) + "\n")
        self.user.click(self.some("arc"))
        if self.rng.random() < 0.5:
            self.user.keys("Ctrl+Z")

    def move_toolbar(self):
        self.user.use_toolbar(self.rng.choice(["undo", "redo", "fit", "tool-node", "tool-arc"]))

    def move_show(self):
        aspect, measure = self.rng.choice(["colour", "label"]), self.rng.choice(list(MEASURES))
        self.user.command(self.rng.choice([f"{aspect}-{measure}", "prices"]))

    def move_page(self):
        user, page = self.user, self.rng.choice(list(PAGES))
        action = user.window.commands.by_key[f"page-{page}"]
        if action.isVisible() and action.isEnabled():
            user.push("Analyse")
            user.pick(action.text())
            come_to_rest(user, user.window)
        if user.window.analysis.current == "steps" and user.page.forward.isEnabled():
            for _ in range(self.rng.randrange(4)):
                user.push(user.page.forward)

    move_another_page = move_page

    def move_in_the_dock(self):
        user, dock = self.user, self.user.window.analysis
        if dock.current:
            user.click(dock.groups.tabRect(self.rng.randrange(4)).center(), widget=dock.groups)
            usable = [
                each for each in dock.buttons.values() if each.isVisible() and each.isEnabled()
            ]
            user.push(self.rng.choice(usable))

    def move_scenario(self):
        if self.rng.random() < 0.2:
            self.user.command("delete-scenario")
        else:
            self.user.keys(self.rng.choice(["Ctrl+M", "Ctrl+Shift+M", "F6"]), "Return")

    def move_save(self):
        self.user.keys("Ctrl+S")
        assert pwlgui.load(self.path) == self.user.document.base
        assert not self.user.window.isWindowModified()

    def step(self):
        getattr(self, self.rng.choice([name for name in dir(self) if name.startswith("move_")]))()
        while self.user.dialog:
            self.user.keys("Esc")
        if not self.user.canvas.hasFocus():
            self.user.keys("Esc")  # A refused entry is no part of the state.
        self.user.canvas.cancel_gesture()
        check_against_a_new_window(self.user)
        self.user.use_toolbar("tool-select")
        self.user.canvas.setFocus()
        if self.rng.random() < 0.5:
            self.user.keys("Esc")
        self.user.keys("Ctrl+0")


def bare_cells(view):
    """As numbers are written without a currency."""
    return [[re.sub(r"\$|(?<=\.\d)0$|\.00$", "", cell) for cell in row] for row in cells(view)]


def check_node_panel(user, node):
    shown = {role: each for role, each in user.panel.curves.sections.items() if each.isVisible()}
    assert set(shown) == {role for role in NODE_CURVES if getattr(node, role)}
    for role, section in shown.items():
        curve, sign = getattr(node, role), -1 if role == "sell" else 1
        assert section.line.limit.text() == grouped(limit_text(curve.capacity))
        rates, rate = [to_text(sign * slope) for slope in curve.slopes], section.line.rate
        expected = f"{rates[0]} to {rates[-1]} by tier" if rates[1:] else rates[0]
        assert (rate.text() or rate.placeholderText()) == expected
        if section.is_open:
            rows = [[limit_text(end), to_text(sign * rate)] for _, end, rate in curve.segments()]
            rows = [list(map(grouped, row)) for row in rows]
            assert [row[1:] for row in bare_cells(section.costs.table)[:-1]] == rows


def check_views(user):
    network, answer, document = user.network, user.answers.current, user.document
    rebuilt = applied(document.base, document.scenario)
    assert set(map(rebuilt.node, rebuilt.nodes.ids)) == set(map(network.node, network.nodes.ids))
    assert set(map(rebuilt.arc, rebuilt.arcs.ids)) == set(map(network.arc, network.arcs.ids))
    assert user.selection == user.selection.within(network)

    if user.canvas.presenter.exhibit:
        return

    painted = user.canvas.backing.sheet.order.scene
    # A scene outlives an edit of costs alone, which move nothing.
    costless = dict.fromkeys(NODE_CURVES, network.nodes.make)
    costless |= {each.name: network.nodes.supply for each in network.nodes.FIELDS if each.beyond}
    assert replace(painted.network.nodes, **costless) == replace(network.nodes, **costless)
    assert (painted.geometry.kinds == network.nodes.kinds).all()
    assert painted.network.arcs.ids == network.arcs.ids
    assert (painted.geometry.tail == network.arcs.tail).all()
    assert (document.scenario or "Base") in user.window.toolbar.scenario.text()
    if user.window.analysis.current == "arcs":
        assert [row[:3] for row in cells(user.page.sheet)] == [
            [arc.id, arc.tail, arc.head] for arc in map(network.arc, network.arcs.ids)
        ]
    if user.selection.only_arc:
        segments = network.arc(user.selection.only_arc).curve.segments()
        rows = [[to_text(start), limit_text(end), to_text(slope)] for start, end, slope in segments]
        assert bare_cells(user.panel.costs.table)[:-1] == [list(map(grouped, row)) for row in rows]
    if user.selection.only_node:
        check_node_panel(user, network.node(user.selection.only_node))
    if answer:
        if network.is_plain:
            assert (answer.status, answer.cost) == oracle(network)
        elif network.goes_beyond:
            afresh = pwlgui.solve(network)
            assert (answer.status, answer.cost) == (afresh.status, pytest.approx(afresh.cost))
        else:
            status, cost, _ = plan_oracle(json.loads(registry.to_text(network)))
            assert answer.status == status
            assert status != "optimal" or float(answer.cost) == pytest.approx(cost)
        assert user.status().lower().startswith(answer.status)
    for name, text in user.labels().items():
        row = network.arcs.ids.index[name]
        if not user.answers.optimal:
            assert text in (tiers := curve_in_brief(network, row, False), first_tier(tiers))
        elif user.canvas.presenter.display.label == "flow" and not (
            user.answers.baseline or network.shut_arcs[row] or network.goes_beyond
        ):
            assert text.split(" / ")[0] == brief(abs(answer.flows[name])) != "0"


@pytest.mark.parametrize("seed", range(int(os.environ.get("PWLGUI_SEEDS", "4"))))
def test_random_work_keeps_document_views_history_and_file_in_step(user, seed):
    monkey = Monkey(user, seed)
    user.keys("Ctrl+6")
    for _ in range(45):
        monkey.step()
        check_views(user)

    history = user.document.history
    reached, steps = user.document.base, history.index()
    assert steps > 5
    user.keys(*["Ctrl+Z"] * steps)
    assert (user.document.base, user.document.scenario) == (diamond(), None)
    check_views(user)
    user.keys(*["Ctrl+Y"] * steps)
    assert user.document.base == reached
    user.keys("Ctrl+S", "Ctrl+N")
    user.drop_files(monkey.path)
    assert user.document.base == reached
    check_views(user)

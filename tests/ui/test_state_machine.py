"""Random work at the real window, with everything checked after every move."""

import json
import os
import random
from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF

import pwlgui
from pwlgui.drawing.appearance import curve_in_brief, first_tier
from pwlgui.editor.typed import limit_text
from pwlgui.formats import registry
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.values.numbers import brief, grouped, to_text
from tests.driver import CONTROL, cells, diamond
from tests.oracle import oracle
from tests.plan_oracle import plan_oracle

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
        curves = user.panel.curves
        links = [each for each in curves.offers.links.values() if each.isVisible()]
        removers = [each.remove for each in curves.sections.values() if each.isVisible()]
        chosen = rng.choice(links + removers)
        user.window.side.ensureWidgetVisible(chosen)
        user.push(chosen)
        if chosen in links:
            user.type(rng.choice(["4", "9", "-2", "5 3 12 7", "5 30 12 7", "6 2 8"]) + "\n")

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
        if self.rng.random() < 0.25:
            self.user.command("method-" + self.rng.choice(["path", "cycle", "simplex"]))

    move_another_shortcut = move_a_third_shortcut = move_shortcut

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
        self.user.keys("Esc")
        self.user.canvas.setFocus()
        self.user.keys("Ctrl+0")


def check_node_panel(user, node):
    shown = {role: each for role, each in user.panel.curves.sections.items() if each.isVisible()}
    assert set(shown) == {role for role in NODE_CURVES if getattr(node, role)}
    for role, section in shown.items():
        if section.costs.isVisible():
            curve, sign = getattr(node, role), -1 if role == "sell" else 1
            rows = [[limit_text(end), to_text(sign * rate)] for _, end, rate in curve.segments()]
            rows = [list(map(grouped, row)) for row in rows]
            assert [row[1:] for row in cells(section.costs.table)[:-1]] == rows


def check_views(user):
    network, answer, document = user.network, user.answers.current, user.document
    rebuilt = applied(document.base, document.scenario)
    assert set(map(rebuilt.node, rebuilt.nodes.ids)) == set(map(network.node, network.nodes.ids))
    assert set(map(rebuilt.arc, rebuilt.arcs.ids)) == set(map(network.arc, network.arcs.ids))
    assert user.selection == user.selection.within(network)

    painted = user.canvas.backing.sheet.order.scene
    # A scene outlives an edit of costs alone, which move nothing.
    costless = dict.fromkeys(NODE_CURVES, network.nodes.make)
    assert replace(painted.network.nodes, **costless) == replace(network.nodes, **costless)
    assert (painted.geometry.kinds == network.nodes.kinds).all()
    assert painted.network.arcs.ids == network.arcs.ids
    assert (painted.geometry.tail == network.arcs.tail).all()
    assert (document.scenario or "Base") in user.window.toolbar.scenario.text()
    assert [row[:3] for row in cells(user.page.sheet)] == [
        [arc.id, arc.tail, arc.head] for arc in map(network.arc, network.arcs.ids)
    ]
    if user.selection.only_arc:
        segments = network.arc(user.selection.only_arc).curve.segments()
        rows = [[to_text(start), limit_text(end), to_text(slope)] for start, end, slope in segments]
        assert cells(user.panel.costs.table)[:-1] == [list(map(grouped, row)) for row in rows]
    if user.selection.only_node:
        check_node_panel(user, network.node(user.selection.only_node))
    if answer:
        if network.is_plain:
            assert (answer.status, answer.cost) == oracle(network)
        else:
            status, cost, _ = plan_oracle(json.loads(registry.to_text(network)))
            assert answer.status == status
            assert status != "optimal" or float(answer.cost) == pytest.approx(cost)
        assert user.status().lower().startswith(answer.status)
    for name, text in user.labels().items():
        row = network.arcs.ids.index[name]
        if not user.answers.optimal:
            assert text in (tiers := curve_in_brief(network, row), first_tier(tiers))
        elif not user.answers.baseline and not network.shut_arcs[row]:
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

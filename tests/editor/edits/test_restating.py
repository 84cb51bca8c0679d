"""Random plans and scenarios under edits that restate the base, apart from the window.

The oracle is the same edit, made on the scenario's own network. Where the two disagree, the user
must have been told of that scenario.
"""

import os
import random
from dataclasses import replace
from fractions import Fraction

import pytest

from pwlgui.editor import operations
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits import node_curves, structure, varying
from pwlgui.editor.edits.merge import merge_nodes
from pwlgui.editor.edits.period_list import PeriodChange, with_periods
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.formats.registry import from_text, to_text
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.items import Arc, Node
from pwlgui.model.periods.over_time import number_at, value_over_time
from pwlgui.model.scenarios.adjusted_network import adjusted, having
from pwlgui.model.scenarios.adjustment import QUANTITIES, Adjustment
from pwlgui.model.scenarios.overlay import applied, find
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.solvers.dispatch import solve
from tests.random_plans import curve, network_of, plan, random_plan

SEEDS = range(int(os.environ.get("PWLGUI_SEEDS", 1)))


class Desk:
    def __init__(self, session):
        self.session, self.document, self.told = session, session.document, ""
        session.noted.connect(self._note)

    def _note(self, text):
        self.told = text and self.told + text

    def after(self, network, edit):
        self.document.replace(DocumentState.of(network))
        self.told = ""
        edit(self)
        assert self.session.jobs.idle
        return self.document.base

    def edit(self, change):
        self.document.edit("", change(self.document.whole))


@pytest.fixture
def desk(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    yield Desk(session := Session())
    session.close()


def random_rule(rng, network):
    key = rng.choice([key for key, what in QUANTITIES.items() if having(network, what).any()])
    key = rng.choice([key, key, "cost", "supply", "demand"])
    ids = getattr(network, QUANTITIES[key].table).ids.all
    some = frozenset(rng.sample(ids, rng.randint(1, len(ids))))
    factor, shift = rng.choice([(Fraction(1, 2), 0), (2, 0), (1, 1), (1, 3), (0, 0)])
    return Adjustment(key, factor, shift, rng.choice([None, some]))


def typed_edit(rng, network):
    arc = network.arc(rng.choice(network.arcs.ids.all))
    node = network.node(rng.choice(network.nodes.ids.all))
    kind = rng.randrange(12)
    if kind < 6:
        return adjusted(network, random_rule(rng, network))
    if kind == 6:
        return network.put(arcs=[replace(arc, closed=not arc.closed)])
    if kind == 7:
        return structure.reverse(network, Selection.arc(arc.id))
    if kind == 8:
        return network.without(arcs=[arc.id])
    if kind == 9:
        return network.put([replace(node, closed=True)])
    if kind == 10:
        return structure.split(network, arc.id, Node("extra", position=(9.0, 9.0)), "b")
    return network.put(arcs=[Arc("c", node.id, arc.head, Curve((5,), (0,)))])


def random_base(rng):
    """Every node can turn to a dear market, so that most scenarios have an optimum."""
    while True:
        document = random_plan(rng, rng.choice([0, 0, 2, 3]))
        dear = [(ends, [None], [40]) for n in document["nodes"] for ends in _to_market(n["id"])]
        market = plan({"z": {"make": curve([None], [9]), "sell": curve([None], [0])}}, dear)
        document["nodes"] += market["nodes"]
        document["arcs"] += [arc | {"id": f"m{arc['id']}"} for arc in market["arcs"]]
        for place, node in enumerate(document["nodes"]):
            node |= {"x": 100 * place, "y": 0}
        base = network_of(document)
        rules = [tuple(random_rule(rng, base) for _ in range(count)) for count in (2, 1, 0)]
        base = replace(base, scenarios=tuple(map(lambda n, r: Scenario(n, rules=r), "ABC", rules)))
        try:
            for name in "BCC":
                shown = applied(base, name)
                base = recorded(base, name, shown, typed_edit(rng, shown))
        except InputError:
            continue
        if solve(base).status == "optimal":
            return base


def _to_market(name):
    return (name, "z"), ("z", name)


def optimum(network):
    solution = solve(network)
    return solution.status, solution.cost


def on_arc(rng, base, edit):
    key = rng.choice(base.arcs.ids.all)
    key = rng.choice([key, *(key for each in base.scenarios for key in list(each.arcs)[:2])])
    return lambda desk: key in desk.document.whole.arcs.ids and edit(desk, key)


def on_node(base, key, change):
    def moves_amount(node):
        return value_over_time(change(node), "supply") != value_over_time(node, "supply")

    def edit(desk):
        node = desk.document.whole.node(key)
        if moves_amount(node) != moves_amount(base.node(key)):
            raise NotComparable  # With no supply left, for one, the button gives no limit at all.
        desk.edit(lambda network: network.put([change(node)]))

    return edit


def split(rng, base):
    keys = rng.sample(base.arcs.ids.all, len(base.arcs) * 2 // 3)

    def edit(desk):
        for key in filter(desk.document.whole.arcs.ids.__contains__, keys):
            operations.split_arc(desk.document, key, (0.0, 9.0))

    return edit


def two_way(rng, base):
    change = rng.choice([Curve.two_way, Curve.two_way, Curve.one_way])

    def edit(desk, key):
        desk.document.select(Selection.arc(key))
        operations.change_curves_in_every_period(desk.session, "", change)

    return on_arc(rng, base, edit)


def two_way_and_reverse(rng, base):
    """Turning an arc that is the same both ways changes nothing."""

    def edit(desk, key):
        desk.document.select(Selection.arc(key))
        operations.change_curves_in_every_period(desk.session, "", Curve.two_way)
        desk.edit(lambda network: structure.reverse(network, Selection.arc(key)))

    return on_arc(rng, base, edit)


def add_curve(rng, base):
    bare = max(map(base.node, rng.sample(base.nodes.ids.all, 2)), key=lambda node: abs(node.supply))
    fitting = "make" if bare.supply > 0 else "sell"
    key, role = bare.id, rng.choice([*NODE_CURVES, *[fitting] * 10])
    return on_node(base, key, lambda node: node_curves.added(node, role, 0, base.periods))


def remove_curve(rng, base):
    held = [(row, role) for role, column in base.nodes.curves.items() for row in column.rows]
    row, role = rng.choice(held)
    return on_node(
        base, base.nodes.ids[row], lambda node: node_curves.removed(node, role, base.periods)
    )


def merge(rng, base):
    names = rng.sample(base.nodes.ids.all, 2)
    return lambda desk: desk.session.advance("", 1, lambda state, _: merge_nodes(state, names))


def paste(desk, part):
    desk.edit(lambda whole: structure.paste(whole, desk.document.base, part, None))


def copied(desk):
    whole = desk.document.whole
    return from_text(to_text(structure.fragment(whole, Selection.everything(whole))))


def cut_and_paste(rng, base):
    def edit(desk):
        part = copied(desk)
        desk.edit(lambda whole: structure.delete(whole, Selection.everything(whole)))
        paste(desk, part)

    return edit


def duplicate(rng, base):
    return lambda desk: paste(desk, copied(desk))


def rename(rng, base):
    key = rng.choice(base.nodes.ids.all)
    return lambda desk: operations.rename_node(desk.document, key, "other")


def vary(rng, base):
    key = rng.choice(base.nodes.ids.all)
    figure = rng.choice(varying.figures_of(base.node(key)))

    def edit(desk):
        if desk.document.base.scenarios and base.periods and not figure.varies:
            desk.edit(lambda whole: varying.toggled(whole, whole.node(key), figure, 0))

    return edit


def other_periods(rng, base):
    names = rng.sample(["p0", "p1", "p2", "q"], rng.randint(0, 4))
    change = PeriodChange.between(base.periods, names)
    return lambda desk: desk.document.push(
        "", DocumentState.of(with_periods(desk.document.base, change))
    )


class NotComparable(Exception):
    pass


EDITS = [split, two_way, two_way_and_reverse, add_curve, remove_curve, merge]
EDITS += [cut_and_paste, duplicate, rename, vary, other_periods]


@pytest.mark.parametrize("kind", EDITS)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_scenario_is_restated_with_the_base_or_the_user_is_told(desk, kind, seed):
    rng, compared, told = random.Random(f"{kind.__name__} {seed}"), 0, 0
    while compared < 45:
        base = random_base(rng)
        edit = kind(rng, base)
        try:
            after, notes = desk.after(base, edit), desk.told
        except InputError:
            continue
        if after == base and kind not in (cut_and_paste, rename, vary):
            continue
        assert from_text(to_text(after)) == after
        for name in "ABC":
            try:
                expected = desk.after(applied(base, name), edit)
            except (InputError, NotComparable):
                continue
            compared += 1
            if f"“{name}”" in notes:
                told += 1
            else:
                assert optimum(applied(after, name)) == optimum(expected), find(base, name)
    assert told <= (0 if kind in (cut_and_paste, duplicate, rename, vary) else compared / 3)


@pytest.mark.parametrize("seed", SEEDS)
def test_ordinary_edits_say_nothing(desk, seed):
    rng = random.Random(seed)
    for _ in range(25):
        base = random_base(rng)
        rule = Adjustment(rng.choice(["cost", "demand", "supply", "make-cost", "sell-price"]), 7)
        for edit in (
            lambda desk, rule=rule: desk.edit(lambda whole: adjusted(whole, rule)),
            lambda desk: operations.add_arc(desk.document, "s", (5.0, 5.0)),
            lambda desk: desk.edit(
                lambda whole: structure.set_closed(whole, Selection.node("s"), 1)
            ),
        ):
            desk.after(base, edit)
            assert not desk.told


@pytest.mark.parametrize("seed", SEEDS)
def test_the_least_closing_stock_stays_at_the_end_under_any_change_of_periods(seed):
    rng = random.Random(seed)

    def store(count):
        usual, closing = rng.choice([None, -5, 0, 10]), rng.choice([0, 0, 30])
        return curve([0, 99], [-2, 1], lower=[*[usual] * (count - 1), closing])

    for _ in range(200):
        old = rng.sample("ABCDE", rng.randint(2, 5))
        what_if = {"name": "x", "nodes": {"s": {"store": store(len(old))}}}
        what_if["added_nodes"] = [{"id": "t", "store": store(len(old))}]
        base = network_of(plan({"s": {"store": store(len(old))}}, periods=old, scenarios=[what_if]))
        new = rng.sample("ABCDEFG", rng.randint(0, 6))
        after = with_periods(base, PeriodChange.between(old, new, rng.randrange(len(old))))
        for name, key in ((None, "s"), ("x", "s"), ("x", "t")):
            was, now = (value_over_time(applied(n, name).node(key), "store") for n in (base, after))
            leasts = [number_at(now.lower, period) for period in range(len(new) or 1)]
            assert leasts == [*[was.lower[0]] * (len(new) - 1), was.lower[-1]]

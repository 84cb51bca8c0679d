import random
import tracemalloc
from dataclasses import replace

import pytest

from pwlgui.editor import operations, scenario_list
from pwlgui.editor.document import Document
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.patches import patch
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.values.numbers import parse
from tests.benchmarks import networks
from tests.driver import diamond
from tests.model.scenarios.test_scenarios import any_edit


@pytest.fixture
def document(qapp):
    document = Document()
    document.replace(DocumentState.of(diamond()))
    return document


@pytest.mark.parametrize("seed", range(20))
def test_a_patch_turns_one_large_network_into_the_other_and_back(seed):
    rng, old = random.Random(seed), networks.network("random", 9000, 2)
    arc, node = old.arc(rng.choice(old.arcs.ids.all)), rng.choice(old.nodes.ids.all)
    slope = parse(rng.choice(["3", "0.25", "1e40"]))
    new = [
        old.put(arcs=[replace(arc, curve=Curve((1, 2, None), (0, 1, slope + 1)))]),
        old.put([Node("new", slope, (1.0, 2.0))], [Arc("link", node, "new", arc.curve)]),
        old.without([node]),
        old.without(arcs=[arc.id]),
        old.put([Node(node, 0, (5.0, 5.0), extra={"key": 1})]),
    ][seed % 5]
    assert patch(old, new)(old) == new
    assert patch(new, old)(new) == old


def test_undo_steps_do_not_keep_copies_of_the_network(document):
    document.replace(DocumentState.of(networks.network("grid", 20_000, 8)))
    one_column = document.network.arcs.curves.slopes.units.nbytes

    def edit(capacity):
        arc = replace(document.network.arc("a7"), curve=Curve((capacity,), (1,)))
        document.edit("edit", document.network.put(arcs=[arc]))

    tracemalloc.start()
    edit(1)
    before = tracemalloc.get_traced_memory()[0]
    for capacity in range(2, 40):
        edit(capacity)
    grown = tracemalloc.get_traced_memory()[0] - before
    tracemalloc.stop()
    assert grown < 3 * one_column


def test_an_edit_that_changes_nothing_is_no_step(document):
    document.edit("nothing", document.network.put([diamond().node("s")]))
    assert document.history.count() == 0


def test_a_rename_reaches_every_scenario(document):
    scenario_list.create(document, "more")
    operations.add_arc(document, "a", (9.0, 9.0))
    document.edit("amount", document.network.put([replace(diamond().node("a"), supply=3)]))
    document.look_at(DocumentState.of(document.base))
    operations.rename_node(document, "a", "hub")
    operations.add_node(document, (1.0, 1.0))
    assert document.selection.only_node == "n6"
    more = applied(document.base, "more")
    assert more.node("hub").supply == 3
    assert (more.arc("a6").tail, more.arc("a6").head) == ("hub", "n5")


@pytest.mark.parametrize("seed", range(6))
def test_undo_and_redo_are_exact_however_one_looks_around(document, seed, monkeypatch):
    monkeypatch.setattr("pwlgui.editor.patches._WORTH_SPLICING", 0)
    rng, names = random.Random(seed), [None, "x", "y"]
    document.replace(DocumentState.of(replace(diamond(), scenarios=(Scenario("x"), Scenario("y")))))
    edits = []
    for _ in range(150):
        move, index, before = rng.randrange(4), document.history.index(), document.state
        if move == 0:
            document.look_at(DocumentState.of(document.base, rng.choice(names)))
            assert (document.history.index(), document.base) == (index, before.base)
        elif move == 1:
            document.edit("edit", any_edit(rng, document.network))
            if document.history.index() > index:
                edits[index:] = [(before, document.state)]
        elif move == 2 and index:
            document.undo()
            assert document.state == edits[index - 1][0]
        elif move == 3 and index < len(edits):
            document.redo()
            assert document.state == edits[index][1]

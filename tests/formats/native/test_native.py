import json
import random
from dataclasses import replace
from decimal import Decimal

import pytest

from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.model import limits
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Backdrop, Details, Note
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.recording import recorded
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.solvers.dispatch import solve
from tests import check_answer
from tests.formats.samples import awkward_network, read_as, two_nodes
from tests.random_networks import random_edit

PLAIN = """{"format": "pwlgui-network", "version": 1, "balance": "exact",
 "nodes": [{"id": "s", "supply": 7, "x": 0, "y": 0}, {"id": "t", "supply": -7, "x": 240, "y": 0}],
 "arcs": [{"id": "a1", "from": "s", "to": "t", "breakpoints": [4, 10], "slopes": [1, 3]}]}"""


def saved(folder, *export):
    registry.write(folder / "n.pwl.json", Export(*export))
    return (folder / "n.pwl.json").read_text(encoding="utf-8")


def resaved(text):
    return json.loads(registry.to_text(registry.from_text(text)), parse_float=Decimal)


def with_scenarios(seed):
    rng, base = random.Random(seed), awkward_network(seed)
    base = replace(base, scenarios=(Scenario("wet"), Scenario('"dry"')))
    for name in ("wet", '"dry"') * 4:
        before = applied(base, name)
        base = recorded(base, name, before, random_edit(rng, before))
    notes = (Note("a\nnote", (1.5, -2.0)),)
    backdrop = Backdrop(bytes(range(256)), (3.0, 4.0), 0.5, 0.25)
    return replace(base, details=Details("Title", "More", "t", "€", notes, backdrop))


def test_the_plain_form():
    assert registry.from_text(PLAIN) == two_nodes()
    assert json.loads(registry.to_text(two_nodes())) == json.loads(PLAIN)


@pytest.mark.parametrize("seed", range(60))
def test_everything_comes_back_and_a_plain_reader_accepts_the_answer(tmp_path, seed):
    network = with_scenarios(seed)
    solution = solve(network)
    text = saved(tmp_path, network, solution)
    document = check_answer.loads(text)
    check_answer.check(document, document["solution"])
    opened = registry.read(tmp_path / "n.pwl.json")
    assert (opened.network, opened.notes) == (network, [])
    assert opened.solution.network is opened.network
    assert (opened.solution.status, opened.solution.flows) == (solution.status, solution.flows)
    assert saved(tmp_path, opened.network, opened.solution) == text


def test_a_scenarios_answer_is_saved_inside_it(tmp_path):
    base = replace(two_nodes(), scenarios=(Scenario("dear", arcs={"a1": {"slopes": (2, 3)}}),))
    text = saved(tmp_path, base, solve(applied(base, "dear")), "dear")
    opened = read_as(tmp_path, text)
    assert "solution" not in json.loads(text)
    assert (opened.network, opened.scenario, opened.solution.cost) == (base, "dear", 17)


def test_an_answer_longer_than_the_limits_on_input_comes_back(tmp_path):
    big, tiny = 10**200, registry.from_text(PLAIN.replace("[1, 3]", "[1e-200, 3]")).arc("a1")
    curve = Curve((1, None), (tiny.curve.slopes[0], big))
    network = Network.of([Node("s", big), Node("t", -big)], [Arc("a", "s", "t", curve)])
    solution = solve(network)
    assert read_as(tmp_path, saved(tmp_path, network, solution)).solution.cost == solution.cost


@pytest.mark.parametrize(
    ("old", "new"),
    [("[1, 3]", "[1, 4]"), ('"a1": 7', '"a1": true'), ('"a1": 7', '"b": 7'), ("13", "NaN")],
)
def test_an_answer_that_no_longer_holds_is_not_shown(tmp_path, old, new):
    opened = read_as(tmp_path, saved(tmp_path, two_nodes(), solve(two_nodes())).replace(old, new))
    assert opened.solution is None
    assert "no longer fits" in opened.notes[0]


def test_a_saved_cycle_is_not_believed_once_the_network_is_infeasible(tmp_path):
    network = two_nodes().put(arcs=[Arc("loop", "s", "s", Curve((None,), (-1,)))])
    text = saved(tmp_path, network, solve(network))
    assert read_as(tmp_path, text).solution.status == "unbounded"
    assert read_as(tmp_path, text.replace("[4, 10]", "[4, 5]")).solution is None


def test_another_balance_mode_drops_the_saved_answer(tmp_path):
    text = saved(tmp_path, two_nodes(), solve(two_nodes()))
    assert read_as(tmp_path, text, balance="max-flow").solution is None


def test_stale_flows_are_never_written(tmp_path):
    with pytest.raises(InputError, match="different network"):
        saved(tmp_path, two_nodes(8), solve(two_nodes()))


def test_unknown_keys_survive_at_every_level():
    mine = {"mine": [Decimal("0.1000000000000000000000000001"), 10**120, {"deep": None}]}
    document = json.loads(PLAIN) | mine
    document["nodes"][0] |= mine
    document["arcs"][0] |= mine
    document["notes"] = [{"text": "n", "x": 1, "y": 2, **mine}]
    document["backdrop"] = {"x": 0, "y": 0, "scale": 1, "opacity": 1, "image": "AA==", **mine}
    added = [{"id": "u", "supply": 0, **mine}]
    document["scenarios"] = [
        {"name": "w", "arcs": {"a1": {"lower": 1, **mine}}, "added_nodes": added, **mine}
    ]
    text = json.dumps(document, default=lambda number: f"<{number}>")
    text = text.replace('"<', "").replace('>"', "")
    assert applied(registry.from_text(text), "w").arc("a1").curve.lower == 1
    assert resaved(text) == document


def test_unknown_keys_of_an_answer_survive(tmp_path):
    text = saved(tmp_path, two_nodes(), solve(two_nodes())).replace('"status"', '"by": 1, "status"')
    opened = read_as(tmp_path, text)
    assert json.loads(saved(tmp_path, opened.network, opened.solution))["solution"]["by"] == 1


@pytest.mark.parametrize("value", [5, "words", None, ["a"], {"a": 1}, [{"name": 3}]])
def test_foreign_values_under_our_own_keys_survive(value):
    document = json.loads(PLAIN)
    document |= dict.fromkeys(("title", "notes", "backdrop", "scenarios", "solution"), value)
    document["nodes"][0] |= dict.fromkeys(("closed", "open_supply"), value)
    document["arcs"][0] |= dict.fromkeys(("closed", "bend", "label_offset", "open_slopes"), value)
    assert resaved(json.dumps(document)) == document


def test_a_foreign_value_steps_aside_for_ours():
    network = registry.from_text(PLAIN.replace('"balance"', '"title": 5, "balance"'))
    network = replace(network, details=replace(network.details, title="Ours"))
    document = json.loads(registry.to_text(network))
    assert (document["title"], document["foreign_title"]) == ("Ours", 5)


def test_the_ordinary_keys_overrule_a_closure_that_another_program_undid():
    closed = two_nodes().put([replace(two_nodes().node("t"), closed=True)])
    text = registry.to_text(closed)
    assert registry.from_text(text) == closed
    network = registry.from_text(text.replace('"breakpoints": [0]', '"breakpoints": [9]'))
    assert (network.node("t").closed, network.node("t").supply) == (False, 0)
    assert network.effective.arc("a1").curve == Curve((9,), (1,))


def test_a_scenario_that_no_longer_fits_is_kept_but_not_used(tmp_path):
    scenarios = '[{"name": "a", "arcs": {"gone": {"lower": 1}}}, {"name": "b"}]'
    opened = read_as(tmp_path, PLAIN[:-1] + f', "scenarios": {scenarios}}}')
    assert [scenario.name for scenario in opened.network.scenarios] == ["b"]
    assert "“gone”" in opened.notes[0]
    assert len(json.loads(registry.to_text(opened.network))["scenarios"]) == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[1, 3]", '"13"', "arc “a1”: “slopes”: expected a list"),
        ("[1, 3]", '{"1": 1, "3": 3}', "arc “a1”: “slopes”: expected a list"),
        ("[1, 3]", "[1, true]", "arc “a1”: “slopes”: expected a number, found true"),
        ("[1, 3]", '[1, "3"]', "found the text “3”"),
        ("[1, 3]", "[1, null]", "found null"),
        ("[1, 3]", "[1, [3]]", "found a list"),
        ("[1, 3]", "[1, Infinity]", "“Infinity” is not a number"),
        ("[1, 3]", "[1, 1e309]", "exponent beyond"),
        ("[1, 3]", "[1, 1e" + "9" * 30 + "]", "line 3, column 86: .* exponent beyond"),
        ("[1, 3]", f"[1, {'7' * 101}]", "more than 100 digits"),
        ("[1, 3]", f"[1, {'7' * 5000}]", "line 3, .* more than 100 digits"),
        ("[1, 3]", "[1, 3,]", "expected a value"),
        ("[1, 3]", "[3, 1]", "arc “a1”: slopes must not fall"),
        ("[1, 3]", "[1]", "needs one slope"),
        ("[1, 3]", '[1, 3], "slopes": [1, 2]', "the key “slopes” is used twice"),
        ("[1, 3]", '[1, 3], "a": ' + "[" * 200 + "]" * 200, "nested more than"),
        ("[1, 3]", "[" * 100_000, "nested more than"),
        ("[4, 10]", "[null, 10]", "only the last breakpoint"),
        ("[4, 10]", "4", "“breakpoints”: expected a list"),
        ('"id": "a1"', '"id": 1', "entry 1 of “arcs”: “id”: expected a text"),
        ('"id": "a1"', r'"id": "\ud800"', "incomplete Unicode character"),
        ('"from": "s", ', "", "arc “a1”: “from” is missing"),
        ('"to": "t"', '"to": "u"', "there is no node “u”"),
        ('"supply": 7', '"supply": null', "node “s”: “supply”"),
        ('"x": 240', '"x": "far"', "node “t”: “x”"),
        ('"x": 240', '"x": 9e308', "too large"),
        ('"nodes": [', '"nodes": [7, ', "entry 1 of “nodes”: expected an object"),
        ('"nodes": [', '"nodes": 1, "old": [', "“nodes”: expected a list"),
        ('"exact"', '"roughly"', "balance must be one of"),
        ('"version": 1', '"version": true', "“version”"),
        ('"version": 1', '"version": 4', "newer pwlgui"),
        ("pwlgui-network", "geojson", "not a network file"),
        ("]}]}", "]}]} {}", "more text after"),
        ("]}]}", "]}]", "cut short"),
    ],
    ids=lambda text: text[:24],
)
def test_a_malformed_file_gets_its_place_and_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=f"file.txt: .*{message}"):
        read_as(tmp_path, PLAIN.replace(old, new))


def test_a_newer_version_is_named_even_where_it_stands_last():
    with pytest.raises(InputError, match="newer"):
        registry.from_text('{"arcs": [7], "format": "pwlgui-network", "version": 4}')


@pytest.mark.parametrize("limit", ["NODES", "ARCS", "SEGMENTS", "FILE_BYTES"])
def test_limits_are_refused_by_name(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 0)
    with pytest.raises(InputError, match="than the limit of 0"):
        read_as(tmp_path, PLAIN)

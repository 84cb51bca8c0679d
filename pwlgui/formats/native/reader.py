"""Reading `NAME.pwl.json`."""

import re
from dataclasses import replace
from typing import Any

from pwlgui.formats.exchange import Opened, ReadOptions, View
from pwlgui.formats.files.source import decode
from pwlgui.formats.native import answer, values, view
from pwlgui.formats.native.closures import with_closures
from pwlgui.formats.native.codecs import Dialect
from pwlgui.formats.native.columns import ArcColumns, NodeColumns
from pwlgui.formats.native.details import claim_entries, take_details
from pwlgui.formats.native.json_reader import JsonReader
from pwlgui.formats.native.scenarios import balance, read_scenario
from pwlgui.formats.native.values import Fields
from pwlgui.formats.native.versions import FORMAT, NEWEST
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.periods.checks import check_names
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.scenario import Scenario
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.kept_plan import KeptPlan

_SLOPES = re.compile(r'"slopes"\s*:\s*\[[^\]]*')


def read(data: bytes, options: ReadOptions, watch: Watch, with_solution: bool) -> Opened:
    notes: list[str] = []
    return read_text(decode(data, options.encoding, notes), notes, watch, with_solution)


def read_text(
    text: str, notes: list[str], watch: Watch, with_solution: bool, is_baseline: bool = False
) -> Opened:
    watch.begin(tr("Reading the file"), len(text))
    _refuse_giants(text)
    fields, nodes, arcs, dialect = _top_level(text, watch)
    for key in ("nodes", "arcs"):
        fields.need(key, values.items)
    watch.begin(tr("Checking the network"))
    table = nodes.table()
    mode = fields.get("balance", balance, None) or "exact"
    network = Network.checked(table, arcs.table(table.ids, watch), mode, dialect.periods)
    network = with_closures(network, dialect, watch)

    saved: dict[str | None, dict[str, Any] | None] = {
        None: answer.take_answer(fields, dialect.version)
    }
    unusable: dict[str, str] = {}

    def scenario(value: object) -> Scenario:
        try:
            return _scenario(value, network, dialect, saved, watch)
        except InputError as error:
            if isinstance(value, dict) and isinstance(name := value.get("name"), str):
                place = tr("scenario {name}", name=quoted(name))
                unusable.setdefault(name, str(error).removeprefix(f"{place}: "))
            raise

    scenarios = claim_entries(fields, "scenarios", scenario, notes)
    unusable = {name: cause for name, cause in unusable.items() if name not in saved}
    texts = view.take_texts(fields)
    details = replace(take_details(fields, notes), view_texts={} if with_solution else texts)
    network, seen = replace(network, details=details, scenarios=scenarios), View()
    if with_solution and not is_baseline:
        seen = view.view_of(texts, lambda inner: read_text(inner, [], watch, True, True), notes)
    claims = {
        name: answer.claimed(each, applied(network, name), watch)
        for name, each in saved.items()
        if each is not None
    }
    optima = {name: each for name, each in claims.items() if each and each.has_plan}
    plans = {name: KeptPlan.of(each) for name, each in optima.items()}
    opened = Opened(network, notes=notes, view=seen, unusable=unusable, plans=plans)
    for name in sorted(claims, key=lambda name: name != seen.scenario) if with_solution else ():
        if (claim := claims[name]) and (solution := answer.believed(claim, watch)):
            return replace(opened, solution=solution, scenario=name)
    if claims and with_solution:
        notes.append(tr("The saved answer no longer fits the network, so it is not shown."))
    return opened


def _refuse_giants(text: str) -> None:
    """Counting is far quicker than reading up to a limit."""
    if len(text) > 55 * limits.ARCS:  # No arc is shorter than that.
        limits.check_counts(arcs=text.count('"from":'))
    if len(text) > 4 * limits.SEGMENTS and text.count(",") > 2 * limits.SEGMENTS:
        lists = _SLOPES.finditer(text)
        limits.check_counts(segments=sum(text.count(",", *one.span()) + 1 for one in lists))


def _top_level(
    text: str, watch: Watch, dialect: Dialect | None = None
) -> tuple[Fields, NodeColumns, ArcColumns, Dialect]:
    """The file's keys, less its header. Nodes and arcs go straight into their columns."""
    json = JsonReader(text, watch)
    if json.peek() == "[":
        raise _not_ours()
    nodes, arcs = NodeColumns(), ArcColumns()
    top: dict[str, Any] = {}
    used, flaw = set(), None
    for key in json.keys():  # noqa: SIM118
        if key not in ("nodes", "arcs") or json.peek() != "[":
            top[key] = _value(key, json, text)
            continue
        top[key] = []
        headed = "format" in top and "version" in top
        used.add(so_far := dialect or (_header(top) if headed else Dialect()))
        settled = dialect or (headed and (so_far.version == 1 or "periods" in top))
        for batch in json.pieces():
            try:
                if flaw is None:
                    (nodes if key == "nodes" else arcs).add(batch, so_far)
            except InputError as error:
                if settled:
                    raise
                flaw = error  # A header further down may explain it better.
    json.finish()
    dialect = _header(top)
    if used - {dialect}:
        return _top_level(text, watch, dialect)
    if flaw is not None:
        raise flaw
    return _without_header(top, dialect), nodes, arcs, dialect


def _value(key: str, json: JsonReader, text: str) -> Any:
    """A baseline is a file of its own, and so keeps its text."""
    if key != "baseline" or json.peek() != "{":
        return json.value()
    start, value = json.offset, view.ObjectWithText(json.value())
    value.text = text[start : json.offset]
    return value


def _without_header(top: dict[str, Any], dialect: Dialect) -> Fields:
    header = ("format", "version", *(["periods"] if dialect.version > 1 else []))
    return Fields({key: top[key] for key in top if key not in header})


def _not_ours() -> InputError:
    return InputError(tr('this is not a network file: "format": "{name}" is missing', name=FORMAT))


def _header(top: dict[str, Any]) -> Dialect:
    if top.get("format") != FORMAT:
        raise _not_ours()
    fields = Fields(top)
    version = fields.need("version", values.number)
    if version > NEWEST:
        raise InputError(
            tr(
                "the file has version {version}, from a newer pwlgui; this one reads {ours}",
                version=version,
                ours=NEWEST,
            )
        )
    if version not in range(1, NEWEST + 1):
        raise InputError(tr("there is no version {version} of the format", version=version))
    return Dialect(int(version), fields.get("periods", _periods, ()) if version > 1 else ())


def _periods(value: object) -> tuple[str, ...]:
    names = tuple(map(values.text, values.items(value)))
    check_names(names)
    return names


def _scenario(
    value: object, base: Network, dialect: Dialect, saved: dict[Any, Any], watch: Watch
) -> Scenario:
    watch.check()
    fields = Fields(value)
    claimed = answer.take_answer(fields, dialect.version)
    scenario = read_scenario(fields, dialect, base)
    if scenario.name in saved:
        raise InputError(tr("the name {name} is used twice", name=quoted(scenario.name)))
    added = {node.id for node in scenario.added_nodes}, {arc.id for arc in scenario.added_arcs}
    if tuple(map(len, added)) != (len(scenario.added_nodes), len(scenario.added_arcs)):
        raise InputError(tr("this id is used twice"))
    applied(replace(base, scenarios=(scenario,)), scenario.name)
    saved[scenario.name] = claimed
    return scenario

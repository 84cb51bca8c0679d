"""An answer as JSON, for `pwlgui solve --json` and for a saved file, and back."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from json.encoder import encode_basestring, encode_basestring_ascii
from typing import TYPE_CHECKING, Any

import numpy as np

from pwlgui.formats.batches import joined_decimals, spans
from pwlgui.formats.native import values
from pwlgui.formats.native.json_writer import lines, member
from pwlgui.formats.native.values import Fields
from pwlgui.formats.number_text import column_texts
from pwlgui.model.errors import InputError, SolverFault
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.items import Extra
from pwlgui.model.network import Network
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number, exact
from pwlgui.model.watch import Watch
from pwlgui.solvers.engines import METHOD_NAMES
from pwlgui.solvers.evidence import check

if TYPE_CHECKING:
    from pwlgui.analysis.changes.sensitivity import ArcSensitivity, Sensitivities

_KEYS = {"status", "method", "steps", "cost", "flows", "prices", "cut", "cycle", "message"}
_WITH_A_PLAN = ("optimal", "feasible")
_LONGEST = 4000


def _keys(version: int) -> set[str]:
    added = ((), ("nodes", "evidence"), ("bound", "tolerance", "delivery_prices", "fingerprint"))
    return _KEYS.union(*added[:version])


def answer_text(
    solution: Solution,
    figures: "Sensitivities | None" = None,
    *,
    ascii_only: bool = False,
    extra: Extra = None,
    version: int = 1,
    watch: Watch | None = None,
) -> Iterator[str]:
    """The answer as JSON, in pieces.

    `extra` are foreign keys, and `version` that of the file which the answer goes into.
    """
    watch, network = watch or Watch(), solution.network
    quote = encode_basestring_ascii if ascii_only else encode_basestring

    def by_id(ids: Names, column: Decimals) -> Iterator[list[str]]:
        for span in spans(len(ids), watch):
            texts = _texts(network, column, span)
            yield [f"{quote(key)}: {text}" for key, text in zip(ids.all[span], texts, strict=True)]

    def by_line(found: Mapping[str, Any]) -> Iterator[str]:
        return lines("{}", ([member(*pair, ascii_only)] for pair in found.items()))

    head: dict[str, Any] = {"status": solution.status, "method": solution.method}
    head["steps"] = solution.steps
    if solution.has_plan:
        head["cost"] = solution.cost
        head |= {"bound": solution.bound} if network.has_choices else {}
        head |= {"fingerprint": network.fingerprint} if network.goes_beyond else {}
    else:
        head |= {} if solution.bound is None else {"bound": solution.bound}
        has_cut = solution.status == "infeasible" and (solution.cut or not solution.trouble)
        head |= {"cut": solution.cut} if has_cut else {}
        head |= {"cycle": solution.cycle} if solution.status == "unbounded" else {}
        head |= {} if network.is_plain else {"evidence": list(_evidence(solution))}
        head["message"] = solution.message
    head |= {"tolerance": solution.tolerance} if solution.tolerance else {}
    head = values.with_extra(head, extra, _keys(version))
    yield "{" + ", ".join(member(*pair, ascii_only) for pair in head.items())
    if solution.has_plan:
        yield ',\n "flows": '
        yield from lines("{}", by_id(network.arcs.ids, solution.flow_column))
        yield ',\n "prices": '
        yield from lines("{}", by_id(network.nodes.ids, solution.price_column))
        if not network.is_plain:
            yield ',\n "nodes": '
            yield from by_line(solution.nodes)
        if len(solution.delivery_prices):
            yield ',\n "delivery_prices": '
            yield from lines("{}", by_id(network.nodes.ids, solution.delivery_prices))
    for key, found in _sensitivity_members(figures, bool(network.periods)) if figures else ():
        yield f',\n "{key}": '
        yield from by_line(found)
    yield "}"


def _texts(network: Network, column: Decimals, items: slice) -> list[str]:
    """Each of those items' number, or its list of one a period."""
    periods = network.period_count
    table = column.units.reshape(periods, -1)[:, items]
    texts = column_texts(Decimals(table.T.ravel(), column.places))
    if not network.periods:
        return texts
    return [f"[{', '.join(texts[at : at + periods])}]" for at in range(0, len(texts), periods)]


def _evidence(solution: Solution) -> Iterator[dict[str, Any]]:
    """The cut or the cycle in full: ids alone do not say when, or which part of a node."""
    network, expansion = solution.network, solution.network.expansion
    periods, nodes = network.periods, network.nodes.ids
    cut = solution.cut_rows
    for node, cell in zip(cut.tolist(), expansion.cells_at(cut).tolist(), strict=True):
        period, row = divmod(cell, len(nodes))
        when = {"period": periods[period]} if periods else {}
        yield {"node": nodes[row], **({"inlet": True} if node != cell else {}), **when}
    arcs = solution.trouble.arcs if solution.trouble else solution.cycle_rows
    for spot in map(expansion.spot, arcs.tolist()):
        if spot.role == FLOW:
            found: dict[str, Any] = {"arc": network.arcs.ids[spot.row]}
        else:
            found = {"node": nodes[spot.row], "curve": spot.role}
        found |= {"backward": True} if spot.backward else {}
        yield found | ({"period": periods[spot.period]} if periods else {})


def _sensitivity_members(
    figures: "Sensitivities", by_period: bool
) -> Iterator[tuple[str, dict[str, Any]]]:
    def written(each: "Sequence[ArcSensitivity]") -> dict[str, Any]:
        names = ["capacity_value", "slope_shift"]
        names += ["cost_shift"] if any(one.cost_shift != one.slope_shift for one in each) else []
        found = {name: [getattr(one, name) for one in each] for name in names}
        return found if by_period else {name: only for name, (only,) in found.items()}

    yield "sensitivity", {key: written(each) for key, each in figures.arcs.items()}
    if figures.nodes:
        nodes = figures.nodes.items()
        by_node = {
            key: {name: written(each) for name, each in curves.items()} for key, curves in nodes
        }
        yield "node_sensitivity", by_node


def take_answer(fields: Fields, version: int) -> dict[str, Any] | None:
    """The saved answer, not yet believed. Its foreign keys stay behind under `solution`."""
    saved = fields.rest.get("solution")
    known = tuple(STATUS_NAMES) if version > 2 else ("optimal", "infeasible", "unbounded")
    if not isinstance(saved, dict) or saved.get("status") not in known:
        return None
    del fields.rest["solution"]
    if foreign := {key: saved[key] for key in saved if key not in {*_keys(version), "sensitivity"}}:
        fields.rest["solution"] = foreign
    return saved


def claimed(saved: dict[str, Any], network: Network, watch: Watch) -> Solution | None:
    """The saved answer as it stands, if it has a number for everything in this network."""
    if saved["status"] == "unknown":
        return None
    if saved["status"] not in _WITH_A_PLAN and not network.is_plain:
        return Solution(network, saved["status"], "auto")
    if network.goes_beyond and saved.get("fingerprint") != network.fingerprint:
        return None
    if saved["status"] == "feasible" and not network.has_choices:
        return None
    if (
        saved["status"] == "optimal"
        and network.has_choices
        and saved.get("bound") != saved.get("cost")
    ):
        return None
    try:
        return _solution(Fields(saved), network, watch)
    except InputError:
        return None


def believed(claim: Solution, watch: Watch) -> Solution | None:
    """The saved answer, if its evidence holds."""
    from pwlgui.solvers.dispatch import solve

    network = claim.network
    watch.begin(tr("Checking the saved answer"))
    if not claim.has_plan and not network.is_plain:
        # The ids of a cut or a cycle are not all of its evidence here, so it is found afresh.
        found = solve(network, watch=watch)
        return found if found.status == claim.status else None
    try:
        check(claim)
    except SolverFault:
        return None
    # A cycle does not prove that any flow is feasible, and infeasible wins over unbounded.
    if claim.status == "unbounded" and solve(network, watch=watch).status != "unbounded":
        return None
    return claim


def _solution(fields: Fields, network: Network, watch: Watch) -> Solution:
    status, method, steps = (fields.rest.get(key) for key in ("status", "method", "steps"))
    nodes, arcs, periods = network.nodes.ids, network.arcs.ids, len(network.periods)
    evidence: dict[str, Any] = {"steps": steps if type(steps) is int and steps >= 0 else 0}
    if status in _WITH_A_PLAN:
        flows, prices = (fields.need(key, values.members) for key in ("flows", "prices"))
        evidence["cost"] = fields.need("cost", _long_number)
        evidence["flow_column"] = _column(flows, arcs, periods, watch)
        evidence["price_column"] = _column(prices, nodes, periods, watch)
        if network.nodes.curves:
            evidence["amounts"] = _amounts(fields.need("nodes", values.members), network, watch)
        if network.has_choices and fields.rest.get("bound") is not None:
            evidence["bound"] = fields.need("bound", _long_number)
        if network.has_gains and network.balance == "max-flow":
            worth = fields.need("delivery_prices", values.members)
            evidence["delivery_prices"] = _column(worth, nodes, periods, watch)
    elif status == "infeasible":
        evidence["cut_rows"] = _rows(fields.need("cut", values.items), nodes)
    else:
        evidence["cycle_rows"] = _rows(fields.need("cycle", values.items), arcs)
    known = method if isinstance(method, str) and method in METHOD_NAMES else "auto"
    return Solution(network, fields.rest["status"], known, **evidence)


def _amounts(saved: dict[str, Any], network: Network, watch: Watch) -> dict[str, Decimals]:
    amounts, count, periods = {}, len(network.nodes), network.period_count
    for name, curves in network.nodes.curves.items():
        ids = network.nodes.ids.take(curves.rows)
        by_node = {key: values.members(saved.get(key)).get(name) for key in ids}
        cells = (np.arange(periods)[:, None] * count + curves.rows).ravel()
        column = _column(by_node, ids, len(network.periods), watch)
        amounts[name] = column.summed_by(cells, count * periods)
    return amounts


def _long_number(value: object) -> Number:
    """Sums and products may be longer than the limits on input allow."""
    if type(value) is int:
        return value
    if isinstance(value, Decimal) and max(abs(value.adjusted()), len(str(value))) < _LONGEST:
        return exact(Fraction(value)) if value.is_finite() else values.number(value)
    return values.number(value)


def _column(saved: dict[str, Any], ids: Names, periods: int, watch: Watch) -> Decimals:
    """By cell. With `periods`, each id has a list of that many numbers."""
    parts = []
    for span in spans(len(ids), watch):
        numbers = list(map(saved.get, ids.all[span]))
        if periods:
            if any(len(values.items(each)) != periods for each in numbers):
                raise InputError(tr("each period needs one number"))
            numbers = [number for each in numbers for number in values.items(each)]
        try:
            parts.append(values.number_column(numbers))
        except InputError:
            parts.append(Decimals.of(list(map(_long_number, numbers))))
    column = joined_decimals(parts)
    return Decimals(column.units.reshape(len(ids), periods or 1).T.ravel(), column.places)


def _rows(names: list[Any], ids: Names) -> Rows:
    return ids.rows(map(values.text, names))

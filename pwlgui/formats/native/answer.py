"""An answer as JSON, for `pwlgui solve --json` and for a saved file, and back."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from json.encoder import encode_basestring, encode_basestring_ascii
from typing import TYPE_CHECKING, Any

from pwlgui.formats.batches import joined_decimals, spans
from pwlgui.formats.native import values
from pwlgui.formats.native.json_writer import lines, member
from pwlgui.formats.native.values import Fields
from pwlgui.formats.number_text import column_texts
from pwlgui.model.decimals import Decimals, Rows
from pwlgui.model.errors import InputError, SolverFault
from pwlgui.model.items import Extra
from pwlgui.model.names import Names
from pwlgui.model.network import Network
from pwlgui.model.numbers import Number, exact
from pwlgui.model.solution import METHOD_NAMES, STATUS_NAMES, Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

if TYPE_CHECKING:
    from pwlgui.analysis.sensitivity import ArcSensitivity

_KEYS = {"status", "method", "steps", "cost", "flows", "prices", "cut", "cycle", "message"}
_LONGEST = 4000


def answer_text(
    solution: Solution,
    figures: Mapping[str, "ArcSensitivity"] | None = None,
    *,
    ascii_only: bool = False,
    extra: Extra = None,
    watch: Watch | None = None,
) -> Iterator[str]:
    watch, network = watch or Watch(), solution.network
    quote = encode_basestring_ascii if ascii_only else encode_basestring

    def by_id(ids: Names, column: Decimals) -> Iterator[list[str]]:
        for span in spans(len(ids), watch):
            texts = column_texts(Decimals(column.units[span], column.places))
            yield [f"{quote(key)}: {text}" for key, text in zip(ids.all[span], texts, strict=True)]

    head: dict[str, Any] = {"status": solution.status, "method": solution.method}
    head["steps"] = solution.steps
    if solution.status == "optimal":
        head["cost"] = solution.cost
    else:
        head |= {"cut": solution.cut} if solution.status == "infeasible" else {}
        head |= {"cycle": solution.cycle} if solution.status == "unbounded" else {}
        head["message"] = solution.message
    head = values.with_extra(head, extra, _KEYS)
    yield "{" + ", ".join(member(*pair, ascii_only) for pair in head.items())
    if solution.status == "optimal":
        yield ',\n "flows": '
        yield from lines("{}", by_id(network.arcs.ids, solution.flow_column))
        yield ',\n "prices": '
        yield from lines("{}", by_id(network.nodes.ids, solution.price_column))
    if figures is not None:
        yield ',\n "sensitivity": '
        yield from lines("{}", ([_figures(*pair, ascii_only)] for pair in figures.items()))
    yield "}"


def _figures(arc_id: str, figures: "ArcSensitivity", ascii_only: bool) -> str:
    both = {"capacity_value": figures.capacity_value, "slope_shift": figures.slope_shift}
    return member(arc_id, both, ascii_only)


def take_answer(fields: Fields) -> dict[str, Any] | None:
    """The saved answer, not yet believed. Its foreign keys stay behind under `solution`."""
    saved = fields.rest.get("solution")
    if not isinstance(saved, dict) or saved.get("status") not in tuple(STATUS_NAMES):
        return None
    del fields.rest["solution"]
    if foreign := {key: saved[key] for key in saved if key not in {*_KEYS, "sensitivity"}}:
        fields.rest["solution"] = foreign
    return saved


def believed(saved: dict[str, Any], network: Network, watch: Watch) -> Solution | None:
    """The saved answer, if its evidence holds for this network."""
    from pwlgui.solvers.dispatch import solve
    from pwlgui.solvers.evidence import check

    watch.begin(tr("Checking the saved answer"))
    try:
        solution = _solution(Fields(saved), network, watch)
        check(solution)
    except (InputError, SolverFault):
        return None
    # A cycle does not prove that any flow is feasible, and infeasible wins over unbounded.
    if solution.status == "unbounded" and solve(network, watch=watch).status != "unbounded":
        return None
    return solution


def _solution(fields: Fields, network: Network, watch: Watch) -> Solution:
    status, method, steps = (fields.rest.get(key) for key in ("status", "method", "steps"))
    nodes, arcs = network.nodes.ids, network.arcs.ids
    evidence: dict[str, Any] = {"steps": steps if type(steps) is int and steps >= 0 else 0}
    if status == "optimal":
        evidence["cost"] = fields.need("cost", _long_number)
        evidence["flow_column"] = _column(fields.need("flows", values.members), arcs, watch)
        evidence["price_column"] = _column(fields.need("prices", values.members), nodes, watch)
    elif status == "infeasible":
        evidence["cut_rows"] = _rows(fields.need("cut", values.items), nodes)
    else:
        evidence["cycle_rows"] = _rows(fields.need("cycle", values.items), arcs)
    known = method if isinstance(method, str) and method in METHOD_NAMES else "auto"
    return Solution(network, fields.rest["status"], known, **evidence)


def _long_number(value: object) -> Number:
    """Sums and products may be longer than the limits on input allow."""
    if type(value) is int:
        return value
    if isinstance(value, Decimal) and max(abs(value.adjusted()), len(str(value))) < _LONGEST:
        return exact(Fraction(value)) if value.is_finite() else values.number(value)
    return values.number(value)


def _column(saved: dict[str, Any], ids: Names, watch: Watch) -> Decimals:
    parts = []
    for span in spans(len(ids), watch):
        numbers = list(map(saved.get, ids.all[span]))
        try:
            parts.append(values.number_column(numbers))
        except InputError:
            parts.append(Decimals.of(list(map(_long_number, numbers))))
    return joined_decimals(parts)


def _rows(names: list[Any], ids: Names) -> Rows:
    return ids.rows(map(values.text, names))

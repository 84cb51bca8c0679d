"""The LP of a network with choices or gains: the programme that the solver itself is given."""

from collections.abc import Iterable, Iterator
from itertools import count
from math import ceil, log

import numpy as np

from pwlgui.analysis.plain_form import arc_names, node_names
from pwlgui.formats.exchange import Export
from pwlgui.formats.other_solvers import linear
from pwlgui.formats.other_solvers.lp_text import arc_comments, comment, summed
from pwlgui.model import costing
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Floats, Rows
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch
from pwlgui.solvers.choosing.formulation import Formulation
from pwlgui.solvers.choosing.plans import Plans, delivered
from pwlgui.solvers.choosing.search import formulated
from pwlgui.solvers.engines import Request
from pwlgui.solvers.linear.programme import Constraints, Programme, Segments

_CONSTANT = "forced_open"
"""A variable that is fixed at 1, since not all readers take a constant in the objective."""
_WIDEST_RANGE, _STEP = 1e5, 1000
"""Solvers take a binary of 0.00001 for 0, which would let that share of a limit through unpaid."""


def model(export: Export, watch: Watch) -> tuple[Number | None, Iterator[str]]:
    """In max-flow mode the amount to deliver, and the lines of the file."""
    network, segments = export.network, Segments(export.network.expansion)
    is_max_flow, amount = network.balance == "max-flow", None
    names = _segment_names(segments, "x", np.arange(len(segments)))
    programme, binaries = segments.programme(), dict[str, str]()
    if network.has_choices:
        plans = Plans(Request(network, "auto", watch.quiet()))
        relaxed = plans.solved(network.choices.relaxed())
        if relaxed.status == "unbounded":  # Any limit would hide that.
            raise InputError(
                tr(
                    "this format needs a limit on each flow, but with everything open the "
                    "cost falls without end"
                )
            )
        formulation = formulated(plans, segments)
        programme, binaries = formulation.programme, _binaries(network, formulation)
        # Without a row `flow ≤ limit × open` for each arc, glpsol takes minutes on 50 sites.
        full_but_shut = np.append(programme.high[: len(segments)], np.zeros(len(binaries)))
        programme = programme.with_rows(formulation.broken_by(full_but_shut))
        programme = _with_steps(programme, segments)
        # Only a minimum can keep the choices from delivering as much as if all were open.
        if is_max_flow and not network.expansion.terms.minimum.magnitude:
            is_max_flow, amount = False, delivered(relaxed) if relaxed.has_plan else None
    if is_max_flow:
        amount = linear.amount_to_deliver(export, watch)
    if amount:
        row = Constraints.one(float(amount), np.inf, np.flatnonzero(segments.delivery), 1.0)
        programme = programme.with_rows(row)
    steps = [f"w{at + 1}" for at in range(len(programme.cost) - len(names) - len(binaries))]
    return amount, _lines(network, programme, names, binaries, steps, watch)


def _with_steps(programme: Programme, segments: Segments) -> Programme:
    """With whole numbers between a binary and any limit that dwarfs some amount of the network.

    So `x ≤ 10⁹ y` becomes `x ≤ 1000 w2`, `w2 ≤ 1000 w1` and `w1 ≤ 1000 y`.
    """
    plain, width = segments.expansion.plain, len(programme.cost)
    amounts = abs(plain.supply.joined(plain.curves.ends, plain.curves.lower).floats)
    most = _WIDEST_RANGE * amounts[amounts > 0].min(initial=np.inf)
    groups = [
        (each, (each.column >= len(segments)) & (each.value < -most) & (each.low[each.row] < 0))
        for each in programme.constraints
    ]
    gates = np.unique(np.concatenate([each.column[huge] for each, huge in groups]))
    if not gates.size:
        return programme
    largest = max(-each.value[huge].min(initial=0) for each, huge in groups)
    steps = ceil(log(largest / most, _STEP))
    added = width + np.arange(steps * len(gates))
    rows, last = added - width, added[-len(gates) :]
    entries = (rows, added, 1.0), (rows, np.append(gates, added)[rows], -float(_STEP))
    changed = []
    for each, huge in groups:
        column = each.column.copy()
        column[huge] = last[np.searchsorted(gates, column[huge])]
        changed.append(
            each._replace(column=column, value=each.value / float(_STEP) ** (steps * huge))
        )
    free = np.zeros(len(added))
    programme = programme._replace(constraints=tuple(changed)).with_columns(
        free, free, free + np.inf
    )
    return programme.with_rows(Constraints.of(len(rows), -np.inf, 0, *entries))


def _segment_names(segments: Segments, letter: str, rows: Rows) -> list[str]:
    arcs = segments.arc[rows]
    numbers = rows - segments.expansion.plain.curves.starts[arcs] + 1
    return [f"{letter}{a + 1}_{k}" for a, k in zip(arcs.tolist(), numbers.tolist(), strict=True)]


def _binaries(network: Network, formulation: Formulation) -> dict[str, str]:
    """What a 1 means for each yes-or-no column, by its name, in their order."""
    arcs, segments, bends = arc_names(network), formulation.segments, formulation.bends
    found = {f"y{row + 1}": f"{arcs[row]} is used" for row in formulation.switched.tolist()}
    for row in network.choices.sites.tolist():
        found[f"z{row + 1}"] = f"{network.nodes.ids[row]} is open"
    for name, row in zip(_segment_names(segments, "d", bends), segments.arc[bends], strict=True):
        found[name] = f"{arcs[row]} reaches the discount of x{name[1:]}"
    return found


def _cost_of_nothing(network: Network) -> float:
    """What is forced open is paid for even if nothing flows."""
    cells = network.unrolled
    flows, idle = Decimals.zeros(len(cells.tail)), Decimals.zeros(len(cells.supply))
    at_nodes = costing.node_costs(cells, flows, dict.fromkeys(cells.node_curves, idle))
    return float(
        sum(each.total() for each in (costing.arc_costs(cells, flows), *at_nodes.values()))
    )


def _number(value: float) -> str:
    return f"{value + 0.0:.15g}"


def _terms(values: Floats, names: Iterable[str]) -> Iterator[str]:
    for value, name in zip(values.tolist(), names, strict=True):
        factor = "" if abs(value) == 1 else f"{_number(abs(value))} "
        yield f"{'-' if value < 0 else '+'} {factor}{name}"


def _lines(
    network: Network,
    programme: Programme,
    names: list[str],
    binaries: dict[str, str],
    steps: list[str],
    watch: Watch,
) -> Iterator[str]:
    yield "\\ Minimum-cost flow. Each n is a node's balance: what arrives, less what leaves.\n"
    nodes = node_names(network)
    yield from arc_comments(network, nodes, len(network.expansion.plain.tail), watch)
    yield from (comment(f"{name}: 1 if {meaning}") for name, meaning in binaries.items())
    yield from [comment("Each w keeps a tiny flow from slipping past a binary.")] if steps else ()
    names = [*names, *binaries, *steps]
    if constant := _cost_of_nothing(network):
        programme = programme.with_columns(np.array([constant]), np.ones(1), np.ones(1))
        names = [*names, _CONSTANT]
    yield "Minimize\n cost:"
    yield from summed(_terms(programme.cost, names))
    yield "\nSubject To\n"
    balances, *others = programme.constraints
    titles = (f"{comment(name)} n{number}:" for number, name in enumerate(nodes, 1))
    yield from _rows(balances, titles, names, watch)
    titles = (f" r{number}:" for number in count(1))
    for constraints in others:
        yield from _rows(constraints, titles, names, watch)
    yield "Bounds\n"
    whole = []
    for name, low, high in zip(names, programme.low.tolist(), programme.high.tolist(), strict=True):
        if name in binaries and high:
            whole.append(f" {name}\n")
        elif high == np.inf:
            yield f" {name} >= {_number(low)}\n"
        else:
            yield f" {_number(low)} <= {name} <= {_number(high)}\n"
    yield from ["Binaries\n", *whole] if whole else ()
    yield from ["Generals\n", *(f" {name}\n" for name in steps)] if steps else ()
    yield "End\n"


def _rows(
    constraints: Constraints, titles: Iterator[str], names: list[str], watch: Watch
) -> Iterator[str]:
    """Each is an equation, or has just one side."""
    starts = constraints.starts.tolist()
    for row, (low, high) in enumerate(zip(constraints.low, constraints.high, strict=True)):
        watch.check()
        entries = slice(starts[row], starts[row + 1])
        columns = map(names.__getitem__, constraints.column[entries].tolist())
        yield next(titles)
        yield from summed(_terms(constraints.value[entries], columns))
        sign = "=" if low == high else ">=" if high == np.inf else "<="
        yield f" {sign} {_number(high if sign == '<=' else low)}\n"

"""What more capacity on an arc is worth, and how far its costs can move."""

from dataclasses import dataclass

import numpy as np

from pwlgui.analysis.detours import Detour, Detours
from pwlgui.model.decimals import Rows
from pwlgui.model.details import with_unit
from pwlgui.model.numbers import Number, brief
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch


@dataclass(frozen=True)
class ArcSensitivity:
    """`slope_shift` is (fall ≤ 0, rise ≥ 0), with `None` for no limit.

    Where more capacity `delivers_more`, in max-flow mode, its value is minus what the extra
    delivery costs.
    """

    capacity_value: Number
    slope_shift: tuple[Number | None, Number | None]
    delivers_more: bool = False


def arc_sensitivity(solution: Solution, row: int, watch: Watch | None = None) -> ArcSensitivity:
    return _figures(solution, np.array([row]), watch or Watch())[0]


def sensitivity(solution: Solution, watch: Watch | None = None) -> dict[str, ArcSensitivity]:
    ids = solution.network.arcs.ids
    return dict(zip(ids, _figures(solution, np.arange(len(ids)), watch or Watch()), strict=True))


def capacity_value(detours: Detours, row: int, detour: Detour | None) -> tuple[Number, bool]:
    """The saving a unit, and whether more is delivered, given the arc's detour for more flow."""
    if detours.can_rise[row] or detour is None or detour.delivers < 0:
        return 0, False
    saving = -(int(detours.problem.last_slope[row]) + detour.unit_cost)
    return detours.rate(saving if detour.delivers else max(saving, 0)), bool(detour.delivers)


def _figures(solution: Solution, rows: Rows, watch: Watch) -> list[ArcSensitivity]:
    detours, shut = Detours(solution, watch), solution.network.shut_arcs
    open_rows = rows[~shut[rows]]
    arcs = np.concatenate([open_rows, open_rows[detours.can_fall[open_rows]]])
    watch.begin(tr("Working out the sensitivity"), len(arcs))
    found = detours.first_detours(arcs, more=np.arange(len(arcs)) < len(open_rows))
    pairs = list(zip(arcs.tolist(), found, strict=True))
    for_more, for_less = dict(pairs[: len(open_rows)]), dict(pairs[len(open_rows) :])
    problem = detours.problem
    above, below = (problem.slopes[rows] for rows in problem.segments_around(detours.flow))
    figures = []
    for row in rows.tolist():
        watch.check()
        more, less = for_more.get(row), for_less.get(row)
        fall = rise = None
        # No change of cost makes it worth delivering less.
        if more and not more.delivers and detours.can_rise[row]:
            fall = detours.rate(-int(above[row]) - more.unit_cost)
        if less and not less.delivers:
            rise = detours.rate(less.unit_cost - int(below[row]))
        value, delivers_more = capacity_value(detours, row, more)
        figures.append(ArcSensitivity(value, (fall, rise), delivers_more))
    return figures


def explain(solution: Solution, row: int, figures: ArcSensitivity) -> list[str]:
    """One sentence on the capacity and one on the costs."""
    if solution.network.shut_arcs[row]:
        return [tr("This arc is closed, so its capacity and costs play no part.")]
    return [_explain_capacity(solution, row, figures), _explain_costs(*figures.slope_shift)]


def _explain_capacity(solution: Solution, row: int, figures: ArcSensitivity) -> str:
    network, value = solution.network, figures.capacity_value
    amount = with_unit(brief(max(value, -value)), network.details.cost_unit)
    if figures.delivers_more and value <= 0:
        return tr("More capacity delivers more, at a cost of {amount} per unit.", amount=amount)
    if figures.delivers_more:
        return tr("More capacity delivers more, and saves {amount} per unit.", amount=amount)
    if value:
        return tr("More capacity saves {amount} per unit.", amount=amount)
    if network.arcs.curves[row].capacity == solution.flow_column[row]:
        return tr("This arc is full, but more capacity here alone saves nothing.")
    return tr("This arc is not full, so more capacity saves nothing.")


def _explain_costs(fall: Number | None, rise: Number | None) -> str:
    if fall is None and rise is None:
        return tr("These flows stay best whatever this arc costs.")
    if fall == rise == 0:
        return tr("Any change in its costs per unit makes other flows better.")
    if fall is None:
        if not rise:
            return tr("These flows stay best unless its costs per unit rise at all.")
        sentence = tr("These flows stay best unless its costs per unit rise by over {rise}.")
    elif rise is None:
        if not fall:
            return tr("These flows stay best unless its costs per unit fall at all.")
        sentence = tr("These flows stay best unless its costs per unit fall by over {fall}.")
    else:
        sentence = tr(
            "These flows stay best unless its costs per unit fall by over {fall} "
            "or rise by over {rise}."
        )
    return sentence.format(fall=brief(fall and -fall), rise=brief(rise))

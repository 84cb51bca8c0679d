"""The looks of a network: unsolved, solved in several ways, infeasible and unbounded."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from pwlgui.analysis.comparison import Change, change
from pwlgui.analysis.sites import NO_SITE, SHUT, UNOPENED, site_states
from pwlgui.analysis.transit import still_delivering
from pwlgui.drawing.appearance import (
    and_fixed,
    curve_in_brief,
    flow_in_brief,
    segment_of,
    shut_label,
    with_choices,
    with_delay,
    with_transit,
)
from pwlgui.drawing.node_text import (
    Doing,
    allowed_tags,
    amount_in_brief,
    has_gauges,
    share_in_brief,
    site_tags,
    tags_of,
)
from pwlgui.model.costing import FLOW
from pwlgui.model.details import with_unit
from pwlgui.model.differences import same_problem_and_ids
from pwlgui.model.expansion.cuts import blockage, fitting_balance
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import mark, tr
from pwlgui.model.values.decimals import Flags, Rows
from pwlgui.model.values.numbers import brief
from pwlgui.model.verdict import price_note, qualified
from pwlgui.ui.canvas.looks.colouring import colouring, loose_arcs
from pwlgui.ui.canvas.looks.look import Look, Stroke, closed_stroke, flow_widths, supply_text
from pwlgui.ui.canvas.node_sizes import FEW_NODES

MEASURES = {
    "flow": mark("Flow and Capacity"),
    "cost": mark("Arc Cost"),
    "marginal": mark("Marginal Cost"),
    "segment": mark("Active Segment"),
    "change": mark("Change from Baseline"),
}
OTHER_LABELS = {"tiers": mark("Breakpoints and Costs"), "none": mark("Nothing")}
_TOO_MANY_TO_LABEL = range(60, 600)
_MOST_TERMS_SHOWN = 30
_TROUBLES = {
    "minimums": (mark("minimum order in the way"), mark("problem here")),
    "imbalance": (mark("not enough capacity"), mark("does not balance")),
    "growth": (mark("more always pays"), mark("problem here")),
}
"""What the legend calls the arcs and the nodes that are marked."""


def with_node_curves(
    look: Look, network: Network, solution: Solution | None, baseline: Solution | None = None
) -> Look:
    """Without an optimal answer, the tags say what the curves allow."""
    network = solution.network if solution else network
    if not network.nodes.curves:
        return look
    if solution is None or not solution.has_plan:
        blamed = _blamed(solution.entire) if solution else {}
        return replace(look, node_doings=lambda row: allowed_tags(network, row, blamed))
    return replace(
        look,
        node_amount=lambda row: amount_in_brief(solution, row),
        node_doings=lambda row: tags_of(network, solution, row, baseline),
        has_gauges=has_gauges(solution),
        short_nodes=np.flatnonzero(
            (solution.unmet.units > 0) | (solution.amount("store").units < 0)
        ),
    )


def _blamed(whole: Solution) -> dict[str, Rows]:
    """The nodes whose limits leave no plan, by role, and under "gain" the stores that leak."""
    network, trouble = whole.network, whole.trouble
    if trouble is None or trouble.kind != "imbalance":
        return {}
    among, full = network.expansion.nodes_among, trouble.limits(network)
    blamed = {role: among(full, role) for role in network.nodes.curves}
    return blamed | {"gain": among(trouble.leaks(network), "store")}


def _with_sites(look: Look, network: Network, solution: Solution | None) -> Look:
    if not network.nodes.beyond or not (states := site_states(network, solution)).any():
        return look
    doings = look.node_doings

    def tags(row: int) -> list[Doing]:
        if states[row] == UNOPENED:  # In a crowd, its tag could be taken for a neighbour's.
            return site_tags(network, row, UNOPENED) if len(states) <= FEW_NODES else []
        return [*site_tags(network, row, states[row]), *(doings(row) if doings else ())]

    return replace(look, sites=np.where(states == SHUT, NO_SITE, states), node_doings=tags)


@dataclass(frozen=True)
class Display:
    """Keys of `MEASURES`; `label` may also be one of `OTHER_LABELS`."""

    colour: str = "flow"
    label: str = "flow"
    prices: bool = False


def look_of(
    network: Network,
    solution: Solution | None,
    display: Display | None = None,
    baseline: Solution | None = None,
) -> Look:
    display = display or Display()
    if solution is None:
        look = unsolved(network)
    elif solution.has_plan:
        look = solved(solution, display, baseline)
    else:
        look = _evidence(solution)
    compared = "change" in (display.colour, display.label)
    look = with_node_curves(look, network, solution, baseline if compared else None)
    look = _with_sites(look, network, solution)
    if display.label == "none":
        notes = (
            (_price_key(solution),) if solution and look.node_tag and price_note(solution) else ()
        )
        return replace(look, arc_label=lambda _: "", key=notes)
    return look


def unsolved(network: Network) -> Look:
    is_open, stands_out = ~network.shut_arcs, np.zeros(len(network.arcs), bool)
    if len(network.arcs) in _TOO_MANY_TO_LABEL:
        # A few unlimited arcs among many are the backbone, as a river's channel is.
        unlimited = network.working_curves.unlimited & is_open
        stands_out = unlimited & (unlimited.mean() < 0.5)
    return Look(
        (closed_stroke(network), Stroke("arc"), Stroke("ink", tr("no limit"))),
        is_open.astype(np.int64) + stands_out,
        1.5 + stands_out,
        partial(_tiers_label, network),
        supply_text(network),
        (_tiers_key(network),) if len(network.arcs) else (),
    )


def in_units(key: str, *units: str) -> str:
    """The legend names the units, so that no label has to."""
    return f"{key} ({', '.join(filter(None, units))})" if any(units) else key


def _tiers_label(network: Network, row: int) -> str:
    return with_delay(curve_in_brief(network, row, units=False), network, row)


def _tiers_key(network: Network) -> str:
    details = network.details
    return in_units(
        tr("Label: amounts at their cost per unit"), details.flow_unit, details.cost_unit
    )


def _evidence(solution: Solution) -> Look:
    network, look = solution.network, unsolved(solution.network)
    whole = solution.whole[0].network if solution.whole else network
    troubled = np.unique(solution.troubled_cells % max(1, len(network.nodes)))
    if solution.status == "unknown":
        return look
    if trouble := solution.trouble:
        rows = whole.expansion.arcs_among(trouble.arcs)
        meaning, at_nodes = map(tr, _TROUBLES[trouble.kind])
        if trouble.kind == "imbalance":
            rows = whole.expansion.arcs_among(trouble.limits(whole))
            leaks = np.setdiff1d(whole.expansion.arcs_among(trouble.leaks(whole)), rows)
            look = _marked(look, network, leaks, tr("loses or gains flow"), bool(rows.size))
        if trouble.kind == "imbalance" or len(rows) < len(trouble.arcs):
            look = replace(look, ringed_nodes=troubled, mark=Stroke("bad", at_nodes))
    elif solution.status == "unbounded":
        rows, meaning = solution.cycle_arcs, tr("cycle of falling cost")
        if not rows.size:  # It all happens at a node.
            look = replace(look, ringed_nodes=troubled, mark=Stroke("bad", meaning))
    elif fitting_balance(whole) or not (found := blockage(whole, solution.cut_rows)):
        return look
    else:
        rows, meaning = whole.expansion.arcs_among(found.arcs), tr("not enough capacity")
        ring = Stroke("bad", tr("held back"))
        look = replace(look, ringed_nodes=solution.cut_nodes, mark=ring)
    return _marked(look, network, rows, meaning)


def _marked(look: Look, network: Network, rows: Rows, meaning: str, dashed: bool = False) -> Look:
    rows = rows[~network.shut_arcs[rows]]
    stroke_of, width = look.stroke_of.copy(), look.width.copy()
    stroke_of[rows], width[rows] = len(look.strokes), 4
    strokes = (
        *look.strokes,
        Stroke("bad", meaning if rows.size else "", dashed=dashed, strong=True),
    )
    return replace(look, strokes=strokes, stroke_of=stroke_of, width=width)


def solved(
    solution: Solution, display: Display, baseline: Solution | None = None, signed: bool = False
) -> Look:
    """An arrow turns to show where the flow goes, unless numbers are `signed` against it."""
    network, flows = solution.network, solution.flow_column
    moved = None
    if baseline and "change" in (display.colour, display.label):
        moved = change(baseline, solution)
        # Until something differs, the flows themselves say more than a blank picture.
        moved = None if same_problem_and_ids(solution.network, baseline.network) else moved
    loose = loose_arcs(solution)
    strokes, classes = colouring(solution, display.colour, moved, loose)
    signed = signed or moved is not None
    key, label = _labelling(solution, display.label, moved, signed, loose)
    width = flow_widths(flows.floats)
    look = Look(
        (closed_stroke(network), *strokes),
        np.where(network.shut_arcs, 0, classes + 1),
        width,
        lambda row: label(row) or (shut_label(network, row) if network.shut_arcs[row] else ""),
        _amounts(solution),
        (tr("Width: flow"), key),
        against_arrow=None if signed else flows.floats < 0,
        flows=flows,
    )
    if moved is None and network.arcs.delay.magnitude:
        look = _with_transit(look, solution)
    if moved is None and display.label == "flow" and not solution.entire.network.is_plain:
        look = _with_terms(look, solution)
    if display.prices:
        look = with_prices(look, solution)
    if moved and display.colour == "change":
        look = replace(
            look,
            stroke_of=np.where(moved.flows.floats != 0, classes + 1, look.stroke_of),
            width=np.where(moved.flows.floats != 0, np.maximum(width, 3), width),
            ringed_nodes=np.flatnonzero(moved.edited_nodes),
            marked_arcs=np.flatnonzero(moved.edited_arcs),
            mark=Stroke("scenario", tr("edited")),
        )
    return look


def _with_terms(look: Look, solution: Solution) -> Look:
    """Labels that tell of delays and losses, and of charges and minimums while those are few."""
    network, plain = solution.network, look.arc_label
    count = np.count_nonzero((network.arcs.charge.units > 0) | (network.arcs.minimum.units > 0))

    def label(row: int) -> str:
        text = with_transit(plain(row), solution, row)
        return with_choices(text, network, row, int(count) <= _MOST_TERMS_SHOWN)

    return replace(look, arc_label=label)


def _with_transit(look: Look, solution: Solution) -> Look:
    """An arc along which nothing leaves is not idle while earlier flow is on its way."""
    busy = still_delivering(solution) & (solution.flow_column.floats == 0)
    return replace(
        look,
        strokes=(*look.strokes, Stroke("arc", tr("sent earlier"))),
        stroke_of=np.where(busy, len(look.strokes), look.stroke_of),
        width=np.where(busy, 2.0, look.width),
    )


def with_prices(look: Look, solution: Solution) -> Look:
    prices, unit = solution.price_column, solution.network.details.cost_unit
    if not len(prices):
        return look
    return replace(
        look,
        node_tag=lambda row: "" if solution.unopened[row] else with_unit(brief(prices[row]), unit),
        key=(*look.key, _price_key(solution)),
    )


def _price_key(solution: Solution) -> str:
    return qualified(tr("Beside a node: its price"), solution)


def _amounts(solution: Solution) -> Callable[[int], str]:
    network, plain = solution.network, supply_text(solution.network)

    def amount(row: int) -> str:
        if network.balance == "exact" or network.supplies_and_needs(row):
            return plain(row)
        if not (supply := network.nodes.supply[row]) or solution.outflow[row] == supply:
            return plain(row)
        return share_in_brief(solution.outflow[row], supply)

    return amount


def _labelling(
    solution: Solution, measure: str, moved: Change | None, signed: bool, loose: Flags
) -> tuple[str, Callable[[int], str]]:
    """Idle arcs have no label, unless it tells what using them would cost."""
    network, flows = solution.network, solution.flow_column
    curves, details = solution.curves, network.details

    def flow(row: int) -> str:
        # Where flows are followed from step to step, or from a baseline, a zero is news.
        if not flows.units[row] and not (moved.flows[row] if moved else signed):
            return ""
        return brief(flows[row]) if loose[row] else flow_in_brief(solution, row, signed, False)

    def cost(row: int) -> str:
        if solution.charges and (charge := solution.charges_on(FLOW)[row]):
            return and_fixed(brief(solution.running_costs[FLOW][row]), brief(charge))
        return brief(solution.arc_cost(row)) if flows[row] else ""

    def marginal(row: int) -> str:
        curve = curves[row]
        if flows[row] == curve.capacity:
            return tr("{cost}, full", cost=brief(curve.slopes[-1]))
        text, charge = (
            brief(curve.slopes[curve.segment_above(flows[row])]),
            network.arcs.charge[row],
        )
        is_unpaid = charge and not solution.charges_on(FLOW)[row]
        return and_fixed(text, brief(charge)) if is_unpaid else text

    def segment(row: int) -> str:
        if not flows[row]:
            return ""
        number, count = segment_of(curves[row], flows[row])
        return tr("{number} of {count}", number=number, count=count)

    if measure == "change" and moved:
        gained = moved.flows
        return (
            in_units(tr("Label: change in flow"), details.flow_unit),
            lambda row: brief(gained[row], signed=True) if gained[row] else "",
        )
    limited = (((flows.floats != 0) | signed) & ~curves.unlimited & ~loose).any()
    flow_key = tr("Label: flow / capacity") if limited else tr("Label: flow")
    key, label = {
        "cost": (in_units(tr("Label: the arc's cost"), details.cost_unit), cost),
        "marginal": (in_units(tr("Label: cost of the next unit"), details.cost_unit), marginal),
        "segment": (tr("Label: active segment"), segment),
        "tiers": (_tiers_key(network), lambda row: _tiers_label(network, row)),
    }.get(measure, (in_units(flow_key, details.flow_unit), flow))
    return key, lambda row: "" if network.shut_arcs[row] else label(row)


def outdated(network: Network, look: Look) -> Look:
    """Old flows while the new ones are on their way: grey, and without their numbers."""
    strokes = tuple(Stroke("idle", dashed=stroke.dashed) for stroke in look.strokes)
    return Look(
        strokes,
        look.stroke_of,
        look.width,
        lambda _: "",
        supply_text(network),
        (tr("Solving…"),),
        flows=look.flows,
        sites=look.sites,
    )

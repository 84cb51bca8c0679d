"""What the canvas and exported graphs agree on: an arc's label, and its class of fullness."""

import re

import numpy as np

from pwlgui.analysis.tier_text import BETWEEN, first_tier, tier_texts, written_tiers
from pwlgui.analysis.transit import arriving, on_the_way
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details, with_unit
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Flags, Floats, Rows
from pwlgui.model.values.numbers import Number, brief, exact

# They differ in lightness as well as hue, and follow Okabe and Ito's colour-blind-safe set.
FULLNESS_COLOURS = {
    "idle": "#c5ccd5",
    "unlimited": "#00876a",
    "level1": "#7db9e3",
    "level2": "#4493cf",
    "level3": "#1c64ab",
    "level4": "#0b3573",
    "full": "#c94f00",
    "tier2": "#7a5cd0",
    "tier3": "#c42d86",
    "tier4": "#5e1040",
}
"""On white. The levels are quarters of the capacity, and the tiers the later segments."""
_TIERS = np.array([1, 7, 8, 9])


def active_segments(network: Network, flows: Decimals) -> Rows:
    """The segment that holds each arc's last unit of flow, counted from 1.

    Those of an arc that also runs against its arrow are counted outward from zero.
    """
    curves = network.working_curves
    above, below = curves.segments_at(flows)
    number = np.where(flows.floats <= 0, above, below) - curves.starts[:-1] + 1
    if (curves.lower.units < 0).any():
        after_zero, before_zero = curves.segments_at(Decimals.zeros(len(flows)))
        outward = np.where(flows.floats < 0, before_zero - above, below - after_zero)
        number = np.where(curves.lower.units < 0, np.maximum(outward, 0) + 1, number)
    return np.asarray(number)


def segment_of(curve: Curve, flow: Number) -> tuple[int, int]:
    """One arc's active segment, counted in that way, and how many it has on that side of zero."""
    index = curve.active_segment(flow)
    if not curve.runs_back:
        return index + 1, len(curve.slopes)
    after_zero = curve.segment_above(0)
    if flow > 0:
        return index - after_zero + 1, len(curve.slopes) - after_zero
    behind = after_zero if 0 in curve.breakpoints[:after_zero] else after_zero + 1
    return behind - index, behind


def limits(solution: Solution) -> tuple[Floats, Flags]:
    """The share of its limit that each flow takes, and the arcs that have one in its direction."""
    curves, flows = solution.curves, solution.flow_column
    backward = flows.floats < 0
    limit = np.where(backward, curves.lower.floats, curves.capacity.floats)
    limited = ~np.where(backward, curves.endless_back, curves.unlimited)
    share = np.divide(flows.floats, limit, out=np.zeros(len(flows)), where=limited & (limit != 0))
    # Only what is exactly at its limit is full, however near the floats come.
    short = np.where(backward, flows.differs(curves.lower), flows.differs(curves.capacity))
    return np.where(short, np.minimum(share, 1 - 1e-9), share), limited


def fullness(solution: Solution, loose: Flags | None = None) -> Rows:
    """Each arc's place in `FULLNESS_COLOURS`: by its segment, if it is unlimited or `loose`."""
    share, limited = limits(solution)
    used = solution.flow_column.floats != 0
    classes: Rows = np.where(share >= 1, 6, np.clip(np.ceil(share * 4), 1, 4).astype(np.int64) + 1)
    tiered = used & (~limited if loose is None else ~limited | loose)
    if tiered.any():
        number = active_segments(solution.network, solution.flow_column)[tiered]
        classes[tiered] = _TIERS[np.minimum(number, 4) - 1]
    return np.where(used, classes, 0)


def shut_label(network: Network, row: int) -> str:
    """In the words of the side panel, where there was something to decide."""
    nodes, arcs = network.nodes, network.arcs
    if arcs.closed[row]:
        return tr("forced shut") if arcs.charge[row] or arcs.minimum[row] else tr("closed")
    ends = (end for end in (arcs.tail[row], arcs.head[row]) if nodes.closed[end])
    return tr("site shut") if any(nodes.opening_cost[end] for end in ends) else tr("closed")


def flow_in_brief(solution: Solution, row: int, signed: bool, units: bool = True) -> str:
    """`7 / 10`, or `7` with no limit. Flow against the arrow is set against the lower bound.

    Unless it is `signed`, the arrow is taken to point the way that most of the flow runs.
    """
    network = solution.network
    curves = network.working_curves
    if network.shut_arcs[row]:
        return shut_label(network, row)
    limit = None if curves.unlimited[row] else curves.capacity[row]
    amount, back = solution.flow_column[row], solution.returns[row]
    back = max(back, -back)
    if back and signed:
        amount, back = (each[row] for each in solution.both_ways)
    if amount < 0:
        sign = 1 if signed else -1
        amount, limit = (
            sign * amount,
            None if curves.endless_back[row] else sign * curves.lower[row],
        )
    text = brief(amount) if limit is None else f"{brief(amount)} / {brief(limit)}"
    unit = network.details.flow_unit if units else ""
    return and_back(with_unit(text, unit), with_unit(brief(back), unit) if back else "")


def and_back(amount: str, back: str) -> str:
    """For an arc that is used one way in some periods, and the other way in others."""
    return tr("{amount}, and {back} back", amount=amount, back=back) if back else amount


def brief_lower(lower: Number | None, digits: int = 6) -> str:
    return "−∞" if lower is None else brief(lower, digits)


def curve_in_brief(network: Network, row: int, units: bool = True) -> str:
    """`0–4 at 1 · 4–10 at 3`: each segment at its cost per unit; of many, the first and last."""
    if network.shut_arcs[row]:
        return shut_label(network, row)
    curve, details = network.working_curves[row], network.details if units else Details()
    tiers = tier_texts(
        curve.one_way() if curve.is_two_way else curve,
        brief,
        lambda cost: with_unit(brief(cost, 4), details.cost_unit),
        most=3,
    )
    return "↔ " * curve.is_two_way + BETWEEN.join(tiers + terms_in_brief(network, row, details))


def _charge_and_minimum(network: Network, row: int, details: Details) -> list[str]:
    arcs, terms = network.arcs, []
    if charge := arcs.charge[row]:
        terms.append(tr("fixed {cost}", cost=with_unit(brief(charge), details.cost_unit)))
    if minimum := arcs.minimum[row]:
        terms.append(tr("min {amount}", amount=brief(minimum)))
    return terms


def with_choices(label: str, network: Network, row: int, with_numbers: bool) -> str:
    """A flow's label, with what bears on the choice to use the arc: `50 · fixed 60`."""
    if not network.arcs.beyond or network.shut_arcs[row]:
        return label
    terms = _charge_and_minimum(network, row, Details()) if with_numbers else []
    terms += [tr("forced open")] if network.arcs.always_open[row] else []
    first, *others = label.split("\n")
    return "\n".join([BETWEEN.join(filter(None, [first, *terms])), *others])


def terms_in_brief(network: Network, row: int, details: Details) -> list[str]:
    """`fixed 500`, `min 20`, `loss 10%` and so on, as they are typed."""
    if not (arcs := network.arcs).beyond:
        return []
    terms = _charge_and_minimum(network, row, details)
    if arcs.discount[row]:
        terms.append(tr("discount"))
    if (gain := arcs.gain[row]) != 1:
        terms.append(gain_in_brief(gain))
    return [*terms, tr("forced open")] if arcs.always_open[row] else terms


def gain_in_brief(gain: Number) -> str:
    if gain < 1:
        return tr("loss {share}%", share=brief(exact(100 - 100 * gain)))
    return tr("gain {factor}", factor=brief(gain, 6))


def and_fixed(cost: str, charge: str) -> str:
    return tr("{cost} + {charge} fixed", cost=cost, charge=charge)


def with_delay(label: str, network: Network, row: int) -> str:
    """The label of an arc, with a second line if it is delayed."""
    if not label or not network.arcs.delay.units[row]:
        return label
    count = int(network.arcs.delay[row])
    delay = tr("takes 1 period") if count == 1 else tr("takes {count} periods", count=count)
    return f"{label}\n{delay}"


def shortened(label: str) -> str:
    """For want of room: the first tier and the terms, or of a delayed flow what is on its way."""
    lines = label.split("\n")
    if len(lines) == 1 or BETWEEN in label:
        first, *rest = lines[0].split(BETWEEN)
        terms = [each for each in rest if each != "…" and not written_tiers(each)]
        if not terms:
            return first_tier(label)
        return "\n".join([first + " …" * (len(terms) < len(rest)), BETWEEN.join(terms), *lines[1:]])
    return re.sub(r" / \S+", "", lines[-2])


def with_transit(label: str, solution: Solution, row: int) -> str:
    """A flow's label. On a delayed arc, what leaves in a period is not what arrives in it."""
    arcs = solution.network.arcs
    if not arcs.delay.units[row] or not solution.whole or solution.is_totals:
        if (arrived := solution.arrivals[row]) != solution.flow_column[row]:
            label += "\n" + tr("{amount} arriving", amount=brief(arrived))
        return with_delay(label, solution.network, row)
    leaving, travelling = (
        solution.flow_column[row],
        on_the_way(solution.entire, row, solution.period),
    )
    arrived = arriving(solution, np.array([row]))[0]
    if not (travelling or arrived):
        return with_delay(label, solution.network, row)
    lines = [label] if label and solution.network.shut_arcs[row] else []
    if leaving and leaving != travelling:
        lines.append(tr("{amount} leaving", amount=label))
    if travelling:
        amount = label if leaving == travelling else brief(travelling)
        lines.append(tr("{amount} on the way", amount=amount))
    return "\n".join([*lines, tr("{amount} arriving", amount=brief(arrived))])

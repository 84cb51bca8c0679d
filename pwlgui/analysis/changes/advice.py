"""Sensitivity in sentences."""

from collections.abc import Sequence

from pwlgui.analysis.changes.held import Held
from pwlgui.analysis.changes.sensitivity import (
    ArcSensitivity,
    amount_at,
    can_widen,
    curve_at,
    in_play,
)
from pwlgui.analysis.changes.ties import Extreme
from pwlgui.model.costing import OPENING
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.expansion.explanations import period_name
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.high_minimums import high_minimum
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, mark, tr
from pwlgui.model.values.numbers import Number, brief

_RATE_MOVES = (
    mark("falls even slightly"),
    mark("falls by more than {amount}"),
    mark("rises even slightly"),
    mark("rises by more than {amount}"),
)
_RATE_STAYS = (
    mark("These flows stay optimal whatever the {rate} is."),
    mark("Any change in the {rate} would change the optimal flows."),
    mark("These flows stay optimal unless the {rate} {moves}."),
)
_RATE_STAYS_IF_HELD = (
    mark("With the same choices, these flows stay best whatever the {rate} is."),
    mark("Any change in the {rate} would change these flows."),
    mark("With the same choices, these flows stay best unless the {rate} {moves}."),
)
_AMOUNTS = {
    "make": mark("production"),
    "sell": mark("sales"),
    "shortage": mark("unmet demand"),
    "through": mark("handling"),
    "store": mark("stock"),
}
"""What a sentence calls the amount on each of a node's curves."""


def explain(
    solution: Solution, row: int, figures: ArcSensitivity, role: str = FLOW, period: int = 0
) -> list[str]:
    """One sentence on the capacity and one on the costs, of an arc or of a node's curve."""
    network, spot = solution.network, Spot(role, row, period)
    arc = network.expansion.row_of(spot)
    if arc is None or not in_play(network)[arc]:
        return [_why_idle(solution, spot)]
    if (high := high_minimum(network, spot)) and period in (high.periods or [period]):
        return [high.sentence(network)]
    held, twin = Held.of(solution), network.expansion.twin[arc]
    if held.shut[arc] and (twin < 0 or held.shut[twin]):
        return [_why_shut(network, held.not_opened(solution, arc))]
    (fall, rise), unit = figures.cost_shift, network.details.cost_unit
    wording = _RATE_STAYS_IF_HELD if network.has_choices else _RATE_STAYS
    words = None if role == FLOW else NODE_CURVES[role].curve_words
    rate = tr(words.rate.singular) if words else tr("cost per unit")
    if network.periods:
        rate = tr("{place} in {period}", place=rate, period=period_name(network, period))
    if role == "sell":  # A price is a negative cost.
        fall, rise = (None if shift is None else -shift for shift in (rise, fall))
    limits = (
        _explain_minimum(solution, spot, arc),
        _explain_capacity(solution, spot, bool(can_widen(network)[arc]), figures),
    )
    limit = " ".join(filter(None, limits)) or tr("Raising a limit here would not help.")
    return [_dated(network, spot, limit), _explain_rate(fall, rise, rate, unit, wording)]


def _dated(network: Network, spot: Spot, sentence: str) -> str:
    """Advice is for one period, though the fields beneath it may be for all."""
    if not network.periods:
        return sentence
    when = period_name(network, spot.period)
    return tr("In {period}, {advice}", period=when, advice=sentence[:1].lower() + sentence[1:])


def explain_range(network: Network, spot: Spot, least: Extreme, most: Extreme) -> str:
    """What other plans that cost the same would put on an arc, or on a node's curve."""
    low, high = (
        with_unit(brief(end.amount, 12), network.details.flow_unit) for end in (least, most)
    )
    if least.amount is None and most.amount is None:
        amounts = tr("any amount")
    elif least.amount is None:
        amounts = tr("any amount up to {most}", most=high)
    elif most.amount is None:
        amounts = tr("{least} or more", least=low)
    else:
        amounts = tr("anything from {least} to {most}", least=low, most=high)
    if network.periods:
        amounts = tr("{place} in {period}", place=amounts, period=period_name(network, spot.period))
    if spot.role == FLOW:
        return tr("At the same total cost, this arc could carry {amounts}.", amounts=amounts)
    sentence = tr("At the same total cost, {what} here could be {amounts}.")
    return sentence.format(what=tr(_AMOUNTS[spot.role]), amounts=amounts)


def _why_idle(solution: Solution, spot: Spot) -> str:
    if spot.role == FLOW and solution.network.shut_arcs[spot.row]:
        return tr("This arc is closed, so its capacity and costs have no effect.")
    if spot.role == FLOW:
        return tr(
            "Anything sent in this period would arrive after the plan ends, so this arc is not "
            "used."
        )
    if solution.network.nodes.closed[spot.row]:
        return tr("This node is closed, so its limits and costs have no effect.")
    return tr("The balance is “Deliver the most”, so this cost has no effect.")


def _why_shut(network: Network, spots: Sequence[Spot]) -> str:
    if spots[0].role == OPENING:
        names = listed([network.nodes.ids[spot.row] for spot in spots])
        return tr("This can be used only if the plan opens {names}.", names=names)
    if spots[0].role == FLOW and network.period_count > 1:
        sentence = tr(
            "This arc is not opened in {when}, so its capacity and costs play no part then."
        )
        return sentence.format(when=period_name(network, spots[0].period))
    if spots[0].role == FLOW:
        return tr("This arc is not opened, so its capacity and costs per unit play no part.")
    return tr("The plan chooses no {what} here.", what=tr(_AMOUNTS[spots[0].role]))


def _explain_minimum(solution: Solution, spot: Spot, arc: int) -> str:
    network, amount = solution.network, amount_at(solution, spot)
    curve, minimums = curve_at(network, spot), network.expansion.terms.minimum
    if amount > 0 and amount in (curve.least, minimums.magnitude and minimums[arc]):
        shown = with_unit(brief(amount, 12), network.details.flow_unit)
        return tr("This is at its minimum of {amount}.", amount=shown)
    if spot.role == "store" and amount == curve.lower == 0 and 0 in curve.breakpoints[:-1]:
        return tr("Nothing may be late.")
    return ""


def _explain_capacity(solution: Solution, spot: Spot, widens: bool, figures: ArcSensitivity) -> str:
    network, value = solution.network, figures.capacity_value
    amount = with_unit(brief(max(value, -value)), network.details.cost_unit)
    if figures.delivers_more and network.has_gains:
        sentence = tr("Each unit of extra capacity delivers {more} more, and costs {amount}.")
        if value > 0:
            sentence = tr("Each unit of extra capacity delivers {more} more, and saves {amount}.")
        return sentence.format(more=brief(figures.delivers_more), amount=amount)
    if figures.delivers_more and value <= 0:
        return tr("More capacity delivers more, at a cost of {amount} per unit.", amount=amount)
    if figures.delivers_more:
        return tr("More capacity delivers more, and saves {amount} per unit.", amount=amount)
    if value and spot.role == FLOW:
        return tr("More capacity saves {amount} per unit.", amount=amount)
    if value and spot.role == "sell":
        return tr("A higher limit earns {amount} more per unit.", amount=amount)
    if value:
        sentence = tr("A higher limit on {what} saves {amount} per unit.")
        return sentence.format(what=tr(_AMOUNTS[spot.role]), amount=amount)
    is_full = curve_at(network, spot).is_full(amount_at(solution, spot))
    if spot.role == FLOW:
        if is_full:
            return tr("This arc is full, but more capacity here alone saves nothing.")
        return tr("This arc is not full, so more capacity saves nothing.")
    if widens and is_full:
        return tr("The limit is reached, but raising it alone saves nothing.")
    return ""


def _moves(fall: Number | None, rise: Number | None, unit: str) -> str:
    """`falls by more than 2 or rises even slightly`."""
    parts = [
        tr(by_over, amount=with_unit(brief(max(shift, -shift)), unit)) if shift else tr(at_all)
        for shift, at_all, by_over in zip(
            (fall, rise), _RATE_MOVES[::2], _RATE_MOVES[1::2], strict=True
        )
        if shift is not None
    ]
    return parts[0] if len(parts) == 1 else tr("{first} or {last}", first=parts[0], last=parts[1])


def _explain_rate(
    fall: Number | None, rise: Number | None, rate: str, unit: str, wording: Sequence[str]
) -> str:
    always, never, unless = wording
    if fall is None and rise is None:
        return tr(always, rate=rate)
    if fall == rise == 0:
        return tr(never, rate=rate)
    return tr(unless, rate=rate, moves=_moves(fall, rise, unit))

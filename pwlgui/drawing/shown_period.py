"""Which part of a plan a drawing shows, and how it says so."""

from pwlgui.model.details import with_unit
from pwlgui.model.errors import InputError
from pwlgui.model.items import period_place
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.totals import result_of, totals
from pwlgui.model.values.numbers import brief
from pwlgui.model.verdict import verdict


def period_named(network: Network, name: str) -> int:
    if not network.periods:
        raise InputError(tr("the network has no periods"))
    for fits in (name.__eq__, lambda known_name: known_name.casefold() == name.casefold()):
        if (found := next(filter(fits, network.periods), None)) is not None:
            return network.periods.index(found)
    known = listed(list(map(quoted, network.periods)), 12)
    raise InputError(
        tr("there is no period {name} (periods: {known})", name=quoted(name), known=known)
    )


def shown(
    network: Network, solution: Solution | None, period: int | None
) -> tuple[Network, Solution | None]:
    """That period's share of both. `None` gives the totals of all periods."""
    at = ALL_PERIODS if period is None else period
    part = network.in_period(at)
    return part, solution and solution.in_period(at, part)


def period_caption(network: Network, period: int | None) -> str:
    """Empty for a network without periods."""
    if not (count := len(network.periods)):
        return ""
    if period is None and count > 1:
        return tr("Totals of {count} periods", count=f"{count:,}")
    name, number = network.periods[period or 0], (period or 0) + 1
    return tr("{name} (period {number} of {count})", name=name, number=number, count=count)


def cost_captions(optimum: Solution, digits: int = 12) -> list[str]:
    """The total cost or profit. A drawing of one period gives that period's share first."""
    result = result_of(optimum)
    is_profit, amounts = result.key == "profit", [result.value]
    sentences = [tr("Profit {cost}") if is_profit else tr("Total cost {cost}")]
    if optimum.entire.network.period_count > 1 and optimum.whole and not optimum.is_totals:
        share = totals(optimum).result
        amounts.insert(0, share.value if share.key == result.key else -share.value)
        sentences = (
            [tr("Profit in this period {cost}"), tr("Profit in all periods {cost}")]
            if is_profit
            else [tr("Cost in this period {cost}"), tr("Cost in all periods {cost}")]
        )
    unit = optimum.network.details.cost_unit
    captions = [
        sentence.format(cost=with_unit(brief(amount, 6 if optimum.tolerance else digits), unit))
        for sentence, amount in zip(sentences, amounts, strict=True)
    ]
    return [*captions, verdict(optimum)] if optimum.status == "feasible" else captions


def period_note(network: Network, period: int | None) -> str:
    """Empty where there is no more than one period."""
    if len(network.periods) < 2:
        return ""
    if period is None:
        return tr("The drawing shows the totals of all periods.")
    return tr("The drawing shows only {period}.", period=period_place(network.periods[period]))

"""A cure for losses that leave demand short: the least that the sources must supply on top."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor, log10

import numpy as np

from pwlgui.analysis.going_short.shortage_causes import periods_in_words
from pwlgui.model.details import with_unit
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import numbers_by_period, value_over_time, with_values
from pwlgui.model.periods.series import Series
from pwlgui.model.scenarios.scenario import BALANCE_NAMES, Balance
from pwlgui.model.text import listed, tr
from pwlgui.model.values.numbers import Number, brief, exact
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.engines import Request

_SEARCH_SECONDS = 2.0


@dataclass(frozen=True)
class TopUp:
    """What to add to the supplies, by node's id and then by period, and the balance to use."""

    extra: dict[str, dict[int, Number]]
    balance: Balance

    def applied_to(self, network: Network) -> Network:
        nodes = []
        for name, extra in self.extra.items():
            node = network.node(name)
            old = value_over_time(node, "supply")
            supplies = enumerate(numbers_by_period(old, network.periods))
            new = Series(exact(supply + extra.get(period, 0)) for period, supply in supplies)
            varies = isinstance(old, Series) or len(set(new)) > 1
            nodes.append(with_values(node, {"supply": new if varies else new[0]}, network.periods))
        return replace(network.put(nodes), balance=self.balance)

    def message(self, network: Network) -> str:
        total = exact(sum(sum(extra.values()) for extra in self.extra.values()))
        sources = listed(list(self.extra))
        if network.periods:
            when = periods_in_words(network, sorted(set[int]().union(*self.extra.values())))
            sources = tr("{place} in {period}", place=sources, period=when)
        sentence = tr("With {amount} more from {sources}, there is a plan.")
        if self.balance != network.balance:
            sentence = tr("With {amount} more from {sources}, there is a plan under “{balance}”.")
        amount = with_unit(brief(total, 12), network.details.flow_unit)
        return sentence.format(
            amount=amount, sources=sources, balance=tr(BALANCE_NAMES[self.balance])
        )


def _rounded_up(amount: Number) -> Number:
    """To hundredths, or to three digits where that is finer."""
    scale = 10 ** max(2, 2 - floor(log10(amount)))
    return exact(Fraction(ceil(amount * scale), scale))


def top_up(network: Network, watch: Watch) -> TopUp | None:
    """`None` if more supply gives no plan, or none is needed.

    What is rounded up leaves a trace over, which the Exact balance may have no place for.
    """
    from pwlgui.solvers.linear.no_optimum import least_extra_supply  # It loads HiGHS.

    looser: Balance = "meet-demand" if network.balance == "exact" else network.balance
    needed = least_extra_supply(Request(replace(network, balance=looser), "highs", watch.quiet()))
    extra: dict[str, dict[int, Number]] = {}
    for cell in np.flatnonzero(needed.units > 0).tolist():
        period, row = divmod(cell, len(network.nodes))
        extra.setdefault(network.nodes.ids[row], {})[period] = _rounded_up(needed[cell])
    limit = _SEARCH_SECONDS if network.has_choices else None
    for balance in dict.fromkeys((network.balance, looser)) if extra else ():
        found = TopUp(extra, balance)
        try:
            if solve(found.applied_to(network), watch=watch.quiet(), time_limit=limit).has_plan:
                return found
        except InputError:
            return None
    return None

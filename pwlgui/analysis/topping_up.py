"""A cure for losses that leave demand short: the sources supply whatever more is needed."""

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import with_values
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve

_SEARCH_SECONDS = 2.0


def topped_up(network: Network) -> Network:
    """Each source that makes nothing may make any amount on top of its supply, at no cost."""
    rows = network.sources[~network.nodes.make.present[network.sources]]
    free = {"make": Curve((None,), (0,))}
    return network.put([with_values(network.nodes.record(row), free) for row in rows.tolist()])


def top_up(network: Network, watch: Watch) -> Number | None:
    """How much more the sources then supply. `None` if that would not give a plan."""
    limit = _SEARCH_SECONDS if network.has_choices else None
    try:
        plan = solve(topped_up(network), watch=watch.quiet(), time_limit=limit)
    except InputError:
        return None
    if not plan.has_plan:
        return None
    return plan.total(
        plan.amount("make").only(~network.nodes.make.repeated(network.period_count).present)
    )

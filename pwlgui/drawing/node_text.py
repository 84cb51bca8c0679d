"""What a node's curves allow and what happens on them, in a few words."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np

from pwlgui.analysis.sites import NO_SITE, OPENED, SHUT, UNOPENED
from pwlgui.drawing.appearance import gain_in_brief
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import with_unit
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import mark, tr
from pwlgui.model.values.approximate import difference, tidied_number
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.numbers import Number, brief

_ALLOWED = {
    "make": (mark("makes any amount"), mark("makes up to {limit}")),
    "sell": (mark("sells any amount"), mark("sells up to {limit}")),
    "shortage": (mark("may go short"), mark("may go short by {limit}")),
    "through": (mark("handles any amount"), mark("handles up to {limit}")),
    "store": (mark("stores any amount"), mark("stores up to {limit}")),
}
_DONE = {
    "make": (mark("made {amount}"), mark("made {amount} of {limit}")),
    "sell": (mark("sold {amount}"), mark("sold {amount} of {limit}")),
    "through": (mark("handled {amount}"), mark("handled {amount} of {limit}")),
    "store": (mark("{amount} in stock"), mark("{amount} of {limit} in stock")),
    "closing": (mark("closing stock {amount}"), mark("closing stock {amount} of {limit}")),
}


class Doing(NamedTuple):
    """A tag that says what a node does.

    `level` is the share of the limit that is used, where there is one.
    """

    text: str
    state: Literal["plain", "full", "short", "price"] = "plain"
    level: float | None = None

    @property
    def marked(self) -> str:
        """With its state in words or signs too, for colour is never the only signal."""
        if self.state == "full":
            return tr("{amount} · full", amount=self.text)
        return f"▲ {self.text}" if self.state == "short" else self.text


def doing(role: str, curve: Curve, amount: Number | None, titled: bool = False) -> Doing:
    """The tag for one of a node's curves.

    `amount` is `None` while there is no answer. Beside its title, a curve needs no verb.
    """
    limited, limit = curve.capacity is not None, brief(curve.capacity)
    if amount is None and titled:
        return Doing(tr("up to {limit}", limit=limit) if limited else tr("no limit"))
    if amount is None and role == "shortage" and curve.capacity == 0:
        return Doing(tr("may not go short"))
    if amount is None:
        return Doing(tr(_ALLOWED[role][limited], limit=limit))
    if role == "shortage":
        return _short(amount) if amount else Doing(tr("no shortage"))
    if amount < 0:
        return Doing(tr("{amount} late", amount=brief(-amount)), "short")
    text = tr(_DONE[role][limited], amount=brief(amount), limit=limit)
    if titled and limited:
        text = tr("{shown} of {total}", shown=brief(amount), total=limit)
    if not curve.capacity:
        return Doing(text)
    # To have sold all that can be sold is no warning.
    full = curve.is_full(amount) and role != "sell"
    return Doing(text, "full" if full else "plain", float(amount / curve.capacity))


def _short(amount: Number) -> Doing:
    return Doing(tr("{amount} short", amount=brief(amount)), "short")


def doings(
    network: Network, solution: Solution | None, row: int, titled: bool = False
) -> dict[str, Doing]:
    """By the name of each curve that the node has. `solution` must be optimal."""
    found = {}
    for role, column in network.nodes.curves.items():
        if (curve := column[row]) is not None:
            amount = _tagged_amounts(solution, role)[row] if solution else None
            closing = role == "store" and solution and solution.is_totals
            found[role] = doing("closing" if closing else role, curve, amount, titled)
    return found


def allowed_tags(network: Network, row: int, blamed: Mapping[str, Rows]) -> list[Doing]:
    """For the canvas while there is no plan. `blamed` has the nodes at fault, by role or "gain"."""
    if network.nodes.closed[row]:
        return []
    found = doings(network, None, row)
    if "store" in found and (gain := network.nodes.store_gain[row]) != 1:
        found["gain"] = Doing(tr("{change} a period", change=gain_in_brief(gain)))
    return [
        tag._replace(state="short") if row in blamed.get(role, ()) else tag
        for role, tag in found.items()
    ]


def tags_of(
    network: Network, solution: Solution, row: int, baseline: Solution | None = None
) -> list[Doing]:
    """For the canvas, where a shortage stands first, and shows only if there is or was one."""
    if network.nodes.closed[row]:
        return []
    found = doings(network, solution, row)
    found.pop("shortage", None)
    name, tags = network.nodes.ids[row], []
    for role in ("shortage", *found):
        amount = _tagged_amount(solution, role, name)
        before = _tagged_amount(baseline, role, name) if baseline else amount
        rise = difference(amount, before, baseline and (solution.tolerance or baseline.tolerance))
        if role == "shortage" and not (amount or rise):
            continue
        tag = found.get(role) or (_short(amount) if amount else Doing(tr("no shortage")))
        tags.append(tag._replace(text=f"{tag.text} ({brief(rise, signed=True)})") if rise else tag)
    return tags + _stock_tags(solution, row) if "store" in found else tags


def _stock_tags(solution: Solution, row: int) -> list[Doing]:
    tags = []
    if (stock := _opening_stock(solution, row)) != solution.amount("store")[row]:
        opening = (
            tr("started with a backlog of {amount}") if stock < 0 else tr("started with {amount}")
        )
        tags.append(Doing(opening.format(amount=brief(max(stock, -stock)))))
    if solution.tolerance and (growth := solution.stock_growth[row]):
        change = tr("lost {amount}") if growth < 0 else tr("gained {amount}")
        tags.append(Doing(change.format(amount=brief(max(growth, -growth)))))
    return tags


def site_tags(network: Network, row: int, state: int) -> list[Doing]:
    """What opening the node costs, and what was decided. `state` is of `site_states`."""
    if state == NO_SITE:
        return []
    if state == SHUT:
        text = tr("forced shut")
    elif network.nodes.always_open[row]:
        text = tr("forced open for {cost}")
    elif state in (OPENED, UNOPENED):
        text = tr("opened for {cost}") if state == OPENED else tr("not opened ({cost})")
    else:
        text = tr("costs {cost} to open")
    cost = with_unit(brief(network.nodes.opening_cost[row]), network.details.cost_unit)
    return [Doing(text.format(cost=cost))]


def _opening_stock(solution: Solution, row: int) -> Number:
    nodes = solution.entire.network.nodes
    if solution.is_totals or not solution.period:
        return nodes.initial_stock[row]
    return solution.entire.amount("store")[(solution.period - 1) * len(nodes) + row]


def _tagged_amounts(solution: Solution, role: str) -> Decimals:
    # A backlog that is left at the end has a tag of its own.
    return solution.gone_short if role == "shortage" else solution.amount(role)


def _tagged_amount(solution: Solution, role: str, name: str) -> Number:
    row = solution.network.nodes.ids.index.get(name)
    return 0 if row is None else _tagged_amounts(solution, role)[row]


def kind_names(network: Network) -> dict[int, str]:
    """For each shape in the drawing, what the side panel calls the nodes that have it."""
    nodes = network.nodes
    makes, sells, kinds = nodes.make.present, nodes.sell.present, nodes.kinds
    names = {
        tr("Plant and market"): makes & sells,
        tr("Plant"): makes,
        tr("Market"): sells,
        tr("source"): kinds > 0,
        tr("sink"): kinds < 0,
        tr("Warehouse"): nodes.store.present,
        tr("Depot"): nodes.through.present,
    }
    titles = [*names, tr("junction")]
    first_fit = np.select(list(names.values()), range(len(names)), len(names))
    found = {kind: np.flatnonzero(np.bincount(first_fit[kinds == kind])) for kind in (1, -1, 0)}
    return {
        kind: " / ".join(titles[place].lower() for place in places)
        for kind, places in found.items()
        if places.size
    }


def has_gauges(solution: Solution) -> bool:
    """Whether any tag has a bar for the share of a limit that is used."""
    for role, column in solution.network.nodes.curves.items():
        amount, limit = solution.amount(role).floats[column.rows], column.curves.capacity.floats
        is_plain = (amount < limit) | (role == "sell")
        if role != "shortage" and ((amount > 0) & (limit > 0) & is_plain).any():
            return True
    return False


def supply_in_brief(network: Network, row: int) -> str:
    """`+8`, `−8` or nothing. In the totals, a node with both has `+100 −90`."""
    if network.supplies_and_needs(row):
        supply, demand = (each[row] for each in network.supplies_and_demands)
        return f"{brief(supply, signed=True)} {brief(-demand)}"
    supply = network.nodes.supply[row]
    return brief(supply, signed=True) if supply else ""


def amount_in_brief(solution: Solution, row: int) -> str:
    """The node's supply or demand, after the part of it that counts, if that is less."""
    network, supply = solution.network, solution.network.nodes.supply[row]
    used = supply + solution.unmet[row] if supply < 0 else supply
    if supply > 0 and network.balance != "exact" and not network.nodes.store.present[row]:
        used = solution.outflow[row] - solution.amount("make")[row] + solution.amount("sell")[row]
    if solution.tolerance:
        used = tidied_number(used, max(supply, -supply, solution.amount("make")[row]))
    if used == supply or network.nodes.store.present[row] or network.supplies_and_needs(row):
        return supply_in_brief(network, row)
    return share_in_brief(used, supply)


def share_in_brief(used: Number, supply: Number) -> str:
    """`sends 5 of 8`, or for a demand `gets 40 of 50`. Both amounts have a supply's sign."""
    if supply > 0:
        return tr("sends {amount} of {limit}", amount=brief(used), limit=brief(supply))
    return tr("gets {amount} of {limit}", amount=brief(-used), limit=brief(-supply))

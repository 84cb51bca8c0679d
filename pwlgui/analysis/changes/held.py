"""What a plan's choices hold fixed while it is analysed, and the words that say so."""

from typing import NamedTuple

import numpy as np

from pwlgui.analysis.sites import opening_costs
from pwlgui.model.costing import OPENING
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import Spot
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Flags
from pwlgui.model.values.numbers import Number, brief, exact


class Held(NamedTuple):
    """The arcs of the expansion whose bounds in `solution.held` are not the user's.

    They are `shut`, or a discount's piece has `capped` them or `floored` them. `unopened` are
    the nodes of the expansion that belong to a site which is not opened.
    """

    shut: Flags
    capped: Flags
    floored: Flags
    unopened: Flags

    @staticmethod
    def of(plan: Solution) -> "Held":
        network, expansion = plan.network, plan.network.expansion
        curves = expansion.plain.curves
        if not network.has_choices:
            none = np.zeros(len(curves), bool)
            return Held(none, none, none, np.zeros(len(expansion.plain.supply), bool))
        choices, rest = network.choices, plan.held.network.expansion.plain.curves
        used = np.asarray(plan.plain_flows.units > 0, bool)
        sites = choices.open_sites(used)
        shut = choices.closed(used, sites)
        capped = (curves.unlimited != rest.unlimited) | curves.capacity.differs(rest.capacity)
        floored = curves.lower.at_least(expansion.terms.minimum).below(rest.lower)
        return Held(shut, capped & ~shut, floored, ~np.append(sites, True)[choices.site_at])

    def not_opened(self, plan: Solution, arc: int) -> list[Spot]:
        """What keeps a shut arc shut: the sites at its ends, or else its own terms."""
        expansion, count = plan.network.expansion, len(plan.network.nodes)
        spot, ends = expansion.spot(arc), [expansion.plain.tail[arc], expansion.plain.head[arc]]
        needed = self.unopened[ends] & plan.network.choices.needs_its_sites[arc]
        rows = np.unique(expansion.cells_at(np.array(ends)[needed]) % count).tolist()
        return [Spot(OPENING, row, spot.period) for row in rows] or [spot]


def with_held_note(plan: Solution, note: str = "") -> str:
    """The note, and with choices the caveat on every figure that is read from the prices."""
    if not plan.entire.network.has_choices:
        return note
    if plan.status == "optimal":
        caveat = tr("These figures hold for the present choices.")
    else:
        caveat = tr("These figures hold for the present choices, which may not be the best.")
    return f"{note} {caveat}".strip()


def rest_note(plan: Solution) -> str:
    """What the plain network of a plan's choices is, and what its cost leaves out."""
    assert plan.cost is not None
    rest = plan.held.network.expansion
    running = rest.plain.curves.costs(rest.lifted_flows(plan.flow_column, plan.amounts)).total()
    fixed = plan.total(*plan.charges.values(), opening_costs(plan))

    def money(amount: Number) -> str:
        return with_unit(brief(exact(amount), 12), plan.network.details.cost_unit)

    parts = [tr("{amount} for these flows", amount=money(running))]
    if fixed:
        parts.append(tr("{amount} in fixed charges and opening costs", amount=money(fixed)))
    if earlier := plan.cost - running - fixed:
        text = tr("{amount} because the units before a discount have their own price")
        parts.append(text.format(amount=money(earlier)))
    sentence = tr(
        "Here the choices are already made. What is not opened carries nothing, and minimum orders "
        "and discounts have become bounds."
    )
    total = tr("The plan's total cost of {total} is {parts}.")
    return f"{sentence} {total.format(total=money(plan.cost), parts=tr(', plus ').join(parts))}"

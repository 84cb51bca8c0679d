"""What there is to decide in a network, and the convex network that is left once it is decided."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pwlgui.model.costing import SITE_ROLES, shut
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.periods.cells import Unrolled
from pwlgui.model.values.decimals import Decimals, Flags, Rows


@dataclass(frozen=True, eq=False)
class Choices:
    """The decisions in an expansion, all of whose arcs run one way.

    An arc with a charge or a minimum is open or shut, and so is each of the `sites`, which are
    rows of nodes. An arc with a discount is in one of its `pieces`.
    """

    expansion: Expansion
    sites: Rows
    opening_cost: Decimals

    @staticmethod
    def of(network: Unrolled, expansion: Expansion) -> "Choices":
        sites = np.flatnonzero((network.opening_cost.units > 0) & ~network.always_open)
        return Choices(expansion, sites, network.opening_cost.take(sites))

    @cached_property
    def charge(self) -> Decimals:
        """What it costs to open each arc."""
        terms = self.expansion.terms
        return terms.charge.only(~terms.paid_anyway)

    @cached_property
    def exclusive(self) -> Flags:
        """Halves of which one alone may be open: flow out and back would pass for handling."""
        expansion, plain = self.expansion, self.expansion.plain
        handling = expansion.rows_of("through")
        wants_more = (expansion.terms.minimum.units > 0) | plain.curves.discounted
        inlets = plain.tail[handling[wants_more[handling]]]
        arrives = np.isin(plain.head, inlets) & (expansion.twin >= 0)
        return np.asarray(arrives | (arrives[expansion.twin] & (expansion.twin >= 0)), bool)

    @cached_property
    def switched(self) -> Flags:
        """The arcs that are opened or shut by themselves."""
        has_terms = (self.charge.units > 0) | (self.expansion.terms.minimum.units > 0)
        return np.asarray(has_terms | self.exclusive, bool)

    @cached_property
    def site_at(self) -> Rows:
        """For each node of the expansion, its place among the `sites`, or −1."""
        expansion = self.expansion
        places = np.full(expansion.cells // expansion.periods, -1)
        places[self.sites] = np.arange(len(self.sites))
        by_cell = np.tile(places, expansion.periods)
        return np.concatenate([by_cell, by_cell[expansion.inlets], np.full(expansion.hubs, -1)])

    @cached_property
    def needs_its_sites(self) -> Flags:
        """The arcs that can carry flow only if the nodes at their ends are open."""
        flags = np.zeros(len(self.expansion.plain.tail), bool)
        for role in SITE_ROLES:
            flags[self.expansion.rows_of(role)] = True
        flags[self.expansion.halves] = True
        return flags

    @cached_property
    def pieces(self) -> Rows:
        """For each segment, the number of the convex piece of a curve that it lies in."""
        curves = self.expansion.plain.curves
        begins = curves.falls.copy()
        begins[curves.starts[:-1]] = True
        return np.cumsum(begins, dtype=np.int64) - 1

    def open_sites(self, used: Flags) -> Flags:
        """The sites that flow on those arcs opens."""
        plain, rows = self.expansion.plain, used & self.needs_its_sites
        flags = np.zeros(len(self.sites) + 1, bool)  # The spare cell takes the −1 of other nodes.
        flags[self.site_at[plain.tail[rows]]] = flags[self.site_at[plain.head[rows]]] = True
        return flags[:-1]

    def closed(self, open_arcs: Flags, open_sites: Flags) -> Flags:
        """The arcs that those choices shut."""
        plain, is_open = self.expansion.plain, np.append(open_sites, True)[self.site_at]
        closed: Flags = self.needs_its_sites & ~(is_open[plain.tail] & is_open[plain.head])
        return closed | (self.switched & ~open_arcs)

    def held_at(self, flows: Decimals) -> Expansion | None:
        """With the choices that those flows make. At a bend, the last unit's piece is taken."""
        used = np.asarray(flows.units > 0, bool)
        below = self.expansion.plain.curves.segments_at(flows)[1]
        return self.held(used, self.open_sites(used), self.pieces[below])

    def held(self, open_arcs: Flags, open_sites: Flags, pieces: Rows) -> Expansion | None:
        """The convex rest, row for row, or `None` if those choices break a bound by themselves.

        Its costs differ from the real ones by an amount that does not depend on the flows.
        """
        curves, closed = self.expansion.plain.curves, self.closed(open_arcs, open_sites)
        if (curves.lower.units[closed] > 0).any():
            return None
        if curves.falls.any():
            curves = curves.cut_to(self.pieces == pieces.repeat(curves.counts))
        curves = replace(curves, lower=curves.lower.at_least(self.expansion.terms.minimum))
        curves = shut(curves, np.flatnonzero(closed))
        if (curves.capacity.below(curves.lower) & ~curves.unlimited).any():
            return None
        return self._with(curves)

    def relaxed(self) -> Expansion:
        """With everything open and free to open, and each discount given from the first unit.

        It allows every plan, and none costs more in it.
        """
        curves = self.expansion.plain.curves
        slopes, inner = curves.slopes.units.copy(), np.ones(len(curves.slopes), bool)
        inner[curves.starts[1:] - 1] = False
        rows = np.flatnonzero(inner & curves.discounted.repeat(curves.counts))
        while (dearer := rows[slopes[rows] > slopes[rows + 1]]).size:
            slopes[dearer] = slopes[dearer + 1]
        return self._with(replace(curves, slopes=Decimals(slopes, curves.slopes.places)))

    def _with(self, curves: Curves) -> Expansion:
        return replace(self.expansion, plain=replace(self.expansion.plain, curves=curves))

"""Why a network with minimums or gains has no optimum, where no plain cut or cycle says it."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from pwlgui.model.details import with_unit
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.expansion.explanations import dated, limits_in_words, period_name, spot_title
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import listed, tr
from pwlgui.model.values.approximate import TOLERANCE, tidied_total
from pwlgui.model.values.decimals import Decimals, Floats, Rows
from pwlgui.model.values.numbers import brief

_NAMED = 200
"""How many places are read for a message, which names only the first few."""


@dataclass(frozen=True, eq=False)
class Trouble:
    """The places that leave no optimum, as `rows` of the expansion.

    - "minimums": arcs. There would be a plan without their minimums.
    - "imbalance": nodes that are left with `amounts` over, or short where those are negative.
      The `weights` of all nodes prove it, as a cut does where nothing is lost.
    - "growth": unlimited arcs. Sending `amounts` more on them keeps every balance, and pays.

    `by_gains` says that all would be well without the gains, and `cure` is a mode that has a plan.
    """

    kind: Literal["minimums", "imbalance", "growth"]
    rows: Rows
    amounts: Decimals = field(default_factory=lambda: Decimals.zeros(0))
    weights: Decimals = field(default_factory=lambda: Decimals.zeros(0))
    by_gains: bool = False
    cure: Balance | None = None

    @property
    def arcs(self) -> Rows:
        return self.rows[:0] if self.kind == "imbalance" else self.rows

    def cells(self, network: Network) -> Rows:
        """The nodes, each in its period, that the explanation speaks of."""
        expansion, plain = network.expansion, network.expansion.plain
        if self.kind == "imbalance":
            return expansion.cells_at(self.rows)
        ends = np.concatenate([plain.tail[self.rows], plain.head[self.rows]])
        return expansion.cells_at(ends[ends < expansion.world])

    def _weighed(self, network: Network) -> tuple[Floats, Floats]:
        """For each of the user's arcs and curves, the weight of what it takes and what it gives."""
        expansion, plain = network.expansion, network.expansion.plain
        weights = np.append(self.weights.floats, np.zeros(len(plain.supply) - len(self.weights)))
        taken, given = (each.floats for each in expansion.factors)
        costed = slice(expansion.costed)
        return (taken * weights[plain.tail])[costed], (given * weights[plain.head])[costed]

    def limits(self, network: Network) -> Rows:
        """The arcs whose capacities are part of the proof of an imbalance."""
        taken, given = self._weighed(network)
        return np.flatnonzero(given - taken > float(TOLERANCE) * (abs(given) + abs(taken)))

    def leaks(self, network: Network) -> Rows:
        """The arcs whose losses or gains are part of that proof, if all would be well without."""
        taken, given = self._weighed(network)
        changes = network.expansion.terms.gain.floats[: len(taken)] != 1
        return np.flatnonzero(changes & ((taken != 0) | (given != 0)) & self.by_gains)

    def explained(self, network: Network) -> str:
        if self.kind == "imbalance":
            return self._imbalance(network)
        places = listed(self._arc_titles(network))
        if self.kind == "growth":
            sentence = tr(
                "Nothing limits the flow on {places}, and more of it always pays, "
                "so the cost falls without end."
            )
        elif len(self.rows) == 1:
            sentence = tr(
                "The minimum orders cannot all be met. Removing the minimum order on {places} "
                "would make a plan possible."
            )
        else:
            sentence = tr(
                "The minimum orders cannot all be met. Removing the minimum orders on {places} "
                "would make a plan possible."
            )
        return sentence.format(places=places)

    def _arc_titles(self, network: Network) -> list[str]:
        places: dict[str, list[str]] = defaultdict(list)
        is_dated = bool(network.periods) and self.kind == "minimums"
        for spot in map(network.expansion.spot, self.rows[:_NAMED].tolist()):
            title = spot_title(network, spot)
            title = title if spot.role == FLOW else title[:1].lower() + title[1:]
            places[title] += [period_name(network, spot.period)] if is_dated else []
        return [
            tr("{place} in {period}", place=title, period=listed(when)) if when else title
            for title, when in places.items()
        ]

    def _imbalance(self, network: Network) -> str:
        periods, rows = np.divmod(self.cells(network), len(network.nodes))
        is_short = np.asarray(self.amounts.units < 0, bool)
        sentences = []
        for side in (side for side in (is_short, ~is_short) if side.any()):
            names = network.nodes.ids.take(np.unique(rows[side])).all
            if side is is_short:
                claim = tr("{nodes} would go {amount} short")
            else:
                claim = tr("{amount} would be left over at {nodes}")
            size = brief(tidied_total(abs(self.amounts.take(side))))
            amount = with_unit(size, network.details.flow_unit)
            claim = claim.format(amount=amount, nodes=listed(names))
            first, last = int(periods[side].min()), int(periods[side].max())
            sentences.append(dated(network, claim, first, last))
        full = self.limits(network)
        sentences += filter(None, [limits_in_words(network, full, np.ones(len(full), bool))])
        return " ".join([*sentences, *self._cause(network, bool(is_short.any()))])

    def _cause(self, network: Network, is_short: bool) -> list[str]:
        if not self.by_gains:
            return []
        if is_short and network.balance == "exact":
            return [
                tr(
                    "The losses make the network infeasible: in the Exact balance, supply must "
                    "equal demand plus all that is lost on the way."
                )
            ]
        return [tr("There would be a plan if nothing were lost or gained on the way.")]

"""The best flows for a given total amount, where there are several sources or sinks."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


def without_shortages(network: Network) -> Network:
    none = OptionalCurves(np.zeros(len(network.nodes), bool))
    return replace(network, nodes=replace(network.nodes, shortage=none))


class Sharing:
    """Sends an amount from whichever sources, to whichever sinks, cost least.

    The answer's network has, as its supplies and demands, what each node then sends or takes.
    """

    def __init__(self, network: Network) -> None:
        self._network = without_shortages(replace(network, balance="max-flow"))
        self._latest: Solution | None = None

    @cached_property
    def _plain(self) -> Network:
        return Network.numbered(self._network.expansion.delivering(0))

    def __call__(self, amount: Number, start: Solution | None, watch: Watch | None) -> Solution:
        """`start` is of no use here: the latest answer on the plain network is a better one."""
        network, expansion, plain = self._network, self._network.expansion, self._plain
        supply = expansion.delivering(amount).supply
        plain = replace(plain, nodes=replace(plain.nodes, supply=supply))
        self._latest = found = solve(plain, start=self._latest, watch=watch)
        amounts, prices = expansion.read(found.flow_column), found.price_column
        sent = amounts.pop("supply") - amounts.pop("demand")
        zero = np.full(expansion.cells, expansion.world)
        return replace(
            found,
            network=replace(network, nodes=replace(network.nodes, supply=sent), balance="exact"),
            flow_column=amounts.pop(FLOW),
            price_column=prices.take(slice(expansion.cells)) - prices.take(zero),
            amounts=amounts,
            warm=None,
        )

"""The best flows for a given total amount, where there are several sources or sinks."""

from dataclasses import replace
from functools import cached_property
from uuid import uuid4

import numpy as np

from pwlgui.model.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.numbers import Number
from pwlgui.model.solution import Solution, net_outflow
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


class Sharing:
    """Sends an amount from whichever sources, to whichever sinks, cost least.

    The answer's network has, as its supplies and demands, what each node then sends or takes.
    """

    def __init__(self, network: Network) -> None:
        self._network = replace(network, balance="exact")
        self._latest: Solution | None = None
        self._hubs = [uuid4().hex for _ in range(2)]

    @cached_property
    def _with_hubs(self) -> Network:
        network, (giver, taker) = self._network, self._hubs
        ends = np.concatenate([network.sources, network.sinks]).tolist()
        nodes = [network.nodes.record(row) for row in ends]
        arcs = [
            Arc(
                giver + node.id,
                *((giver, node.id) if node.supply > 0 else (node.id, taker)),
                curve=Curve((max(node.supply, -node.supply),), (0,)),
            )
            for node in nodes
        ]
        return network.put(
            [*(replace(node, supply=0) for node in nodes), *map(Node, self._hubs)], arcs
        )

    def __call__(self, amount: Number, start: Solution | None, watch: Watch | None) -> Solution:
        network, (giver, taker) = self._network, self._hubs
        sending = self._with_hubs.put([Node(giver, amount), Node(taker, -amount)])
        # An answer that has the hubs' flows is a better start than one that was handed out.
        self._latest = found = solve(sending, start=self._latest or start, watch=watch)
        flows = found.flow_column.take(np.arange(len(network.arcs)))
        prices = found.price_column.take(np.arange(len(network.nodes)))
        sent = replace(network, nodes=replace(network.nodes, supply=net_outflow(network, flows)))
        return replace(found, network=sent, flow_column=flows, price_column=prices, warm=None)

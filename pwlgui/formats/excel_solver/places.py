"""Nodes and arcs in the making, and the network that they become."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from pwlgui.formats.excel_solver.links import Link
from pwlgui.formats.excel_solver.programme import Stale
from pwlgui.formats.workbooks.formulas.values import Exact
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, brief, exact, rounded, storable


@dataclass(eq=False)
class Place:
    """A node in the making. Of a link among its curves, the ends do not count.

    `paid` is an opening cost that is due whatever the flows.
    """

    name: str
    supply: Exact = 0
    paid: Exact = 0
    opening_cost: Exact = 0
    make: Link | None = None
    sell: Link | None = None
    through: Link | None = None
    arriving: list["Route"] = field(default_factory=list)
    leaving: list["Route"] = field(default_factory=list)

    @property
    def curves(self) -> dict[str, Link]:
        links = {"make": self.make, "sell": self.sell, "through": self.through}
        return {name: link for name, link in links.items() if link}


@dataclass(eq=False)
class Route:
    link: Link
    tail: Place
    head: Place

    def __post_init__(self) -> None:
        self.tail.leaving.append(self)
        self.head.arriving.append(self)


def network_of(
    places: list[Place], routes: list[Route], balance: Balance, constant: Exact, notes: list[str]
) -> Network:
    nodes, arcs = list(map(_node, places)), _arcs(routes)
    constant -= sum(node.opening_cost for node in nodes if node.always_open)
    constant = as_decimal(constant - sum(arc.charge for arc in arcs if arc.always_open))
    if constant and not nodes:
        raise Stale("solver_adj")  # No changing cell can be above 0, so there is no network.
    if constant:
        # The loop's unit must neither be handled nor open a site.
        host = next((node.id for node in nodes if not (node.through or node.opening_cost)), None)
        if host is None:
            nodes.append(Node(host := tr("Fixed part")))
        arcs.append(Arc(tr("Fixed part"), host, host, Curve((1,), (constant,), 1)))
        sentence = tr(
            "{amount} of the total is fixed, whatever the flows. It is shown as a loop that "
            "carries one unit."
        )
        notes.append(sentence.format(amount=brief(constant, 15)))
    return Network.of(nodes, arcs, balance)


def _node(place: Place) -> Node:
    fields: dict[str, Any] = {}
    for name, link in place.curves.items():
        fields[name] = _curve(link)
        fields[f"{name}_charge"] = as_decimal(link.charge)
        fields[f"{name}_minimum"] = as_decimal(link.minimum)
    return Node(
        place.name,
        as_decimal(place.supply),
        opening_cost=as_decimal(place.opening_cost or place.paid),
        always_open=bool(place.paid and not place.opening_cost),
        **fields,
    )


def _arcs(routes: list[Route]) -> list[Arc]:
    arcs, ids = [], Counter[str]()
    for route in routes:
        link = route.link
        ids[name := link.cell.address] += 1
        is_held_open = bool(link.paid and not link.is_switched)
        arcs.append(
            Arc(
                name + f" ({ids[name]})" * (ids[name] > 1),
                route.tail.name,
                route.head.name,
                _curve(link),
                charge=as_decimal(link.paid if is_held_open else link.charge),
                minimum=as_decimal(link.minimum),
                always_open=is_held_open,
                gain=as_decimal(link.gain),
            )
        )
    return arcs


def as_decimal(value: Exact) -> Number:
    try:
        return storable(exact(value))
    except InputError:
        return storable(rounded(value, 15))


def _curve(link: Link) -> Curve:
    low, high = (None if each is None else as_decimal(each) for each in (link.low, link.high))
    return Curve((high,), (as_decimal(link.cost),), low)

"""A programme's graph as a network: what leads outside becomes supplies and curves on nodes."""

from collections import Counter
from dataclasses import dataclass, field, replace
from fractions import Fraction

from pwlgui.formats.excel_solver.graph import Graph, Junction, Link, scaled
from pwlgui.formats.excel_solver.labels import Labels
from pwlgui.formats.excel_solver.programme import Stale
from pwlgui.formats.workbooks.formulas.values import Exact
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import listed, tr
from pwlgui.model.values.numbers import Number, brief, exact, rounded, storable
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


@dataclass(eq=False)
class _Place:
    """A node in the making. Of a link among its curves, only the limits and the cost count."""

    name: str
    supply: Exact = 0
    make: Link | None = None
    sell: Link | None = None
    through: Link | None = None
    arriving: list["_Route"] = field(default_factory=list)
    leaving: list["_Route"] = field(default_factory=list)


@dataclass(eq=False)
class _Route:
    link: Link
    tail: _Place
    head: _Place

    def __post_init__(self) -> None:
        self.tail.leaving.append(self)
        self.head.arriving.append(self)


def build(graph: Graph, labels: Labels, notes: list[str], watch: Watch) -> Network:
    _settle_slacks(graph)
    places = {each: _Place(labels.names[each], each.supply) for each in graph.junctions}
    inner = []
    for junction in graph.junctions:
        if (slack := junction.slack).fixed:
            continue
        if slack.tail and slack.head:
            _turn_forward(slack)
            inner.append((junction, _Route(slack, places[slack.tail], places[slack.head])))
        else:
            _open_to_outside(places[junction], slack)
    routes, outside = _routes(graph, labels, places, notes)
    for junction, route in inner:
        if _absorbed(places[junction], route):
            del places[junction]
        else:
            routes.append(route)
    every = [*places.values(), *outside]
    balance = _simplify(every, routes)
    _tell_apart(every)
    network = _network(every, routes, balance, _decimal(graph.constant), notes)
    return (
        _with_demands_as_limits(network, every, routes, _decimal(graph.constant), watch) or network
    )


def _with_demands_as_limits(
    network: Network, places: list[_Place], routes: list[_Route], constant: Number, watch: Watch
) -> Network | None:
    """A job that may stay undone is a demand, and no sale. `None` where that alters the answer."""
    if not _are_mere_limits(places):
        return None
    sent = _decimal(sum(place.supply for place in places))
    for place in places:
        for sign, link in ((1, place.make), (-1, place.sell)):
            place.supply += sign * (link.high or 0) if link else 0
        place.make = place.sell = None
    limited = _network(places, routes, "max-flow", constant, [])
    before, after = (solve(each, watch=watch) for each in (network, limited))
    is_same = before.cost is not None and before.cost == after.cost
    return limited if is_same and (not sent or after.delivered == sent) else None


def _are_mere_limits(places: list[_Place]) -> bool:
    """Whether the curves only cap what is taken from fixed supplies, or pair people with jobs."""
    sold, made = ([link for p in places if (link := getattr(p, key))] for key in ("sell", "make"))
    if not sold or any(link.cost or link.low or not link.high for link in sold + made):
        return False
    if made:
        return all(link.high == 1 for link in sold + made) and not any(
            place.supply or (place.make and place.sell) for place in places
        )
    return all(place.supply == 0 if place.sell else place.supply >= 0 for place in places)


def _network(
    places: list[_Place], routes: list[_Route], balance: Balance, constant: Number, notes: list[str]
) -> Network:
    nodes = [
        Node(
            place.name,
            _decimal(place.supply),
            make=_curve(place.make) if place.make else None,
            sell=_curve(place.sell) if place.sell else None,
            through=_curve(place.through) if place.through else None,
        )
        for place in places
    ]
    arcs, ids = [], Counter[str]()
    for route in routes:
        ids[name := route.link.cell.address] += 1
        name += f" ({ids[name]})" * (ids[name] > 1)
        arcs.append(Arc(name, route.tail.name, route.head.name, _curve(route.link)))
    if constant and not nodes:
        raise Stale("solver_adj")  # No changing cell can be above 0, so there is no network.
    if constant:
        host = next((node for node in nodes if not node.through), nodes[0]).id
        arcs.append(Arc(tr("Fixed part"), host, host, Curve((1,), (constant,), 1)))
        sentence = tr(
            "{amount} of the total is fixed, whatever the flows. It is shown as a loop that "
            "carries one unit."
        )
        notes.append(sentence.format(amount=brief(constant, 15)))
    return Network.of(nodes, arcs, balance)


def _decimal(value: Exact) -> Number:
    try:
        return storable(exact(value))
    except InputError:
        return storable(rounded(value, 15))


def _curve(link: Link) -> Curve:
    low, high = (None if each is None else _decimal(each) for each in (link.low, link.high))
    return Curve((high,), (_decimal(link.cost),), low)


def _settle_slacks(graph: Graph) -> None:
    """Move the fixed part of each slack into supplies, so that the rest is what the sheet shows.

    A stock is either a constrained cell itself, or what that cell has above its limit. The one on
    which the objective charges leaves the least cost that belongs to no link.
    """
    for junction in sorted(graph.junctions, key=lambda each: len(each.rule.terms)):
        never_negative = junction.one_sided and not any(link.runs_back for link in junction.terms)
        if never_negative and junction.slack.runs_back and (junction.slack.high or 0) >= 0:
            junction.slack.low = 0
    choices = [
        [_fixed_part(each, surplus) for each in graph.junctions] for surplus in (True, False)
    ]

    def left_over(parts: list[Exact]) -> Exact:
        costs = (each.slack.cost * part for each, part in zip(graph.junctions, parts, strict=True))
        return graph.constant + sum(costs)

    parts = min(choices, key=lambda choice: left_over(choice) ** 2)
    graph.constant = left_over(parts)
    for junction, part in zip(graph.junctions, parts, strict=True):
        slack = junction.slack
        slack.low, slack.high = (
            None if at is None else at - part for at in (slack.low, slack.high)
        )
        if slack.tail:
            slack.tail.supply -= part
        if slack.head:
            slack.head.supply += part


def _fixed_part(junction: Junction, surplus: bool) -> Exact:
    slack, (rule, factor) = junction.slack, junction.rules[0]
    if slack.fixed or not (junction.parent or slack.cost):
        return max(slack.low or 0, 0) + min(slack.high or 0, 0)
    if surplus and slack.low is not None and (junction.parent or junction).one_sided:
        return slack.low
    return -Fraction(rule.constant or 0) / factor


def _turned(link: Link) -> Link:
    low, high = scaled(link.low, link.high, -1)
    return Link(link.cell, low, high, -link.cost, link.head, link.tail)


def _turn_forward(link: Link) -> bool:
    """Turn round a link that can only run against its arrow."""
    if backward := link.high is not None and link.high <= 0 and link.runs_back:
        vars(link).update(vars(_turned(link)))
    return backward


def _open_to_outside(place: _Place, link: Link) -> None:
    def forward_part(way: Link) -> Link | None:
        if way.high is not None and way.high <= 0:
            return None
        return replace(way, low=max(way.low or 0, 0))

    inward = link if link.head else _turned(link)
    place.make = place.make or forward_part(inward)
    place.sell = place.sell or forward_part(_turned(inward))


def _open_decisions(graph: Graph, labels: Labels, notes: list[str]) -> dict[Link, tuple[str, str]]:
    """The decisions that can be above 0 in a best plan, each with the labels of its ends."""
    ends: dict[Link, tuple[str, str]] = {}
    shut = []
    for link in graph.decisions.values():
        tail, head = labels.ends[link][:: -1 if _turn_forward(link) else 1]
        idle = not (link.tail or link.head) and link.low == 0 and link.cost >= 0
        if link.low == link.high == 0 or (idle and (tail == head or not tail or not head)):
            shut.append(link.cell.address)
        else:
            ends[link] = tail, head
    if shut:
        notes.append(tr("These cells must be 0, so they got no arc: {cells}.", cells=listed(shut)))
    return ends


def _routes(
    graph: Graph, labels: Labels, places: dict[Junction, _Place], notes: list[str]
) -> tuple[list[_Route], list[_Place]]:
    """The decisions as routes, and the places outside that they start from or end at.

    A decision that alone feeds or drains one place, such as its production, is a curve there.
    """
    ends = _open_decisions(graph, labels, notes)
    rivals = Counter((link.tail, link.head) for link in ends)

    def outer_name(link: Link) -> str:
        return ends[link][bool(link.tail)]

    def fits_a_curve(link: Link) -> bool:
        if not (end := link.tail or link.head) or link in labels.listed or link.runs_back:
            return False
        taken = places[end].sell if link.tail else places[end].make
        return rivals[link.tail, link.head] == 1 and not taken

    loose = [link for link in ends if not (link.tail and link.head)]
    named = {outer_name(link) for link in loose if not fits_a_curve(link)}
    outside: dict[str, _Place] = {}

    def place(link: Link, junction: Junction | None, name: str, starts: bool) -> _Place:
        if junction:
            return places[junction]
        name = name or (tr("Source") if starts else tr("Sink"))
        found = outside.setdefault(name, _Place(name))
        if starts or link.runs_back:
            found.make = Link(link.cell, 0)
        if not starts or link.runs_back:
            found.sell = Link(link.cell, 0)
        return found

    routes = []
    for link, (tail, head) in ends.items():
        end = None if link.tail and link.head else link.tail or link.head
        if end and outer_name(link) not in named:
            _open_to_outside(places[end], link)
            continue
        start, stop = place(link, link.tail, tail, True), place(link, link.head, head, False)
        routes.append(_Route(link, start, stop))
    return routes, list(outside.values())


def _only_passes_on(gate: _Place, hub: _Place, route: _Route) -> bool:
    """Whether the gate has no amounts, and the route is the only way between it and the hub."""
    link, around = route.link, gate.arriving + gate.leaving + hub.arriving + hub.leaving
    if link.low != 0 or link.cost < 0 or any((gate.supply, gate.make, gate.sell, gate.through)):
        return False
    is_only_way = route.tail.leaving == [route] == route.head.arriving
    return is_only_way and not any(each.link.runs_back for each in around)


def _absorbed(gate: _Place, route: _Route) -> bool:
    """Fold a place that only limits what enters or leaves another into that one's `through`."""
    link, inward = route.link, route.tail is gate
    hub = route.head if inward else route.tail
    if not _only_passes_on(gate, hub, route):
        return False
    limit = link.high
    if not inward:
        # What leaves is what arrives and the fixed supply.
        limit = None if limit is None else limit - hub.supply
        if hub.make or hub.sell or (link.cost and hub.supply) or (limit or 0) < 0:
            return False
    hub.through = hub.through or Link(link.cell, 0)
    hub.through.limit(0, limit, link.cell)
    hub.through.cost += link.cost
    if inward:
        hub.arriving = gate.arriving
        for each in hub.arriving:
            each.head = hub
    else:
        hub.leaving = gate.leaving
        for each in hub.leaving:
            each.tail = hub
    return True


def _simplify(places: list[_Place], routes: list[_Route]) -> Balance:
    """Drop the curves that a best plan has no use for, and choose the plainest balance mode."""
    curves = [link for place in places for link in (place.make, place.sell) if link]
    links = curves + [route.link for route in routes]
    thrifty = all(link.low == 0 and link.cost >= 0 for link in links)
    if thrifty and all(place.supply <= 0 for place in places):
        return _with_supplies_as_limits(places)
    if _balance_by_themselves(places) and not any(curve.low for curve in curves):
        for place in places:
            place.make = place.sell = None
    return "exact"


def _with_supplies_as_limits(places: list[_Place]) -> Balance:
    """Where nothing is forced in and nothing pays, no more than the least demand is ever sent."""
    balance: Balance = "exact"
    for place in places:
        if place.sell and not place.sell.cost:
            place.sell = None
        if (make := place.make) and make.high and not make.cost and not place.supply:
            place.supply, place.make, balance = make.high, None, "meet-demand"
    return balance


def _balance_by_themselves(places: list[_Place]) -> bool:
    """Whether the fixed amounts add up to 0, and more could only come in, or only go out."""
    one_way = not any(place.make for place in places) or not any(place.sell for place in places)
    return one_way and not sum(place.supply for place in places)


def _tell_apart(places: list[_Place]) -> None:
    """Plant 1 and customer 1 are two places."""
    counts = Counter(place.name for place in places)
    taken: set[str] = set()
    for place in places:
        name = place.name
        if counts[name] > 1 and not place.arriving:
            name = tr("From {name}", name=name)
        elif counts[name] > 1 and not place.leaving:
            name = tr("To {name}", name=name)
        place.name, number = name, 1
        while place.name in taken:
            place.name = f"{name} ({(number := number + 1)})"
        taken.add(place.name)

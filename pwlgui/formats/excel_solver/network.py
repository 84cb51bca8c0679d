"""A programme's graph as a network: what leads outside becomes supplies and curves on nodes."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from pwlgui.formats.excel_solver.labels import Labels
from pwlgui.formats.excel_solver.links import Graph, Junction, Link
from pwlgui.formats.excel_solver.places import Place, Route, as_decimal, network_of
from pwlgui.formats.excel_solver.units import give_gains
from pwlgui.formats.workbooks.formulas.values import Exact
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import listed, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


def build(graph: Graph, labels: Labels, notes: list[str], watch: Watch) -> Network:
    give_gains(graph)
    _settle_slacks(graph)
    places = {j: Place(labels.names[j], j.supply, j.slack.paid) for j in graph.junctions}
    inner = []
    for junction in graph.junctions:
        if (slack := junction.slack).fixed:
            continue
        slack.paid = 0  # Its place has that now.
        if slack.tail and slack.head:
            _turn_forward(slack)
            inner.append((junction, Route(slack, places[slack.tail], places[slack.head])))
        else:
            _open_to_outside(places[junction], slack)
    routes, outside = _routes(graph, labels, places, notes)
    if graph.switches:  # A warehouse that may throw goods away would keep its gate beside it.
        _drop_free_sales([*places.values(), *outside], routes + [route for _, route in inner])
    for junction, route in inner:
        if _absorbed(places[junction], route):
            del places[junction]
        else:
            routes.append(route)
    every = [*places.values(), *outside]
    for place in places.values():
        _charge_for_opening(place, graph)
    balance = _simplify(every, routes)
    _tell_apart(every)
    network = network_of(every, routes, balance, graph.constant, notes)
    if network.goes_beyond:
        return network
    return _with_demands_as_limits(network, every, routes, graph.constant, watch) or network


def _with_demands_as_limits(
    network: Network, places: list[Place], routes: list[Route], constant: Exact, watch: Watch
) -> Network | None:
    """A job that may stay undone is a demand, and no sale. `None` where that alters the answer."""
    if not _are_mere_limits(places):
        return None
    sent = as_decimal(sum(place.supply for place in places))
    for place in places:
        for sign, link in ((1, place.make), (-1, place.sell)):
            place.supply += sign * (link.high or 0) if link else 0
        place.make = place.sell = None
    limited = network_of(places, routes, "max-flow", constant, [])
    before, after = (solve(each, watch=watch) for each in (network, limited))
    is_same = before.cost is not None and before.cost == after.cost
    return limited if is_same and (not sent or after.delivered == sent) else None


def _are_mere_limits(places: list[Place]) -> bool:
    """Whether the curves only cap what is taken from fixed supplies, or pair people with jobs."""
    sold, made = ([link for p in places if (link := getattr(p, key))] for key in ("sell", "make"))
    if not sold or any(link.cost or link.low or not link.high for link in sold + made):
        return False
    if made:
        return all(link.high == 1 for link in sold + made) and not any(
            place.supply or (place.make and place.sell) for place in places
        )
    return all(place.supply == 0 if place.sell else place.supply >= 0 for place in places)


def _settle_slacks(graph: Graph) -> None:
    """Move the fixed part of each slack into supplies, so that the rest is what the sheet shows.

    A stock is either a constrained cell itself, or what that cell has above its limit. The one on
    which the objective charges leaves the least cost that belongs to no link.
    """
    for junction in sorted(graph.junctions, key=lambda each: len(each.rule.terms)):
        never_negative = junction.one_sided and not any(link.runs_back for link in junction.terms)
        if never_negative and junction.slack.runs_back and (junction.slack.high or 0) >= 0:
            junction.slack.low = 0
        if (slack := junction.slack).is_switched and slack.low:  # It can never be shut.
            slack.limit(slack.minimum, None, slack.cell)
            graph.constant += slack.charge
            slack.paid, slack.charge, slack.minimum = slack.paid + slack.charge, 0, 0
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
            slack.head.supply += part * slack.gain


def _fixed_part(junction: Junction, surplus: bool) -> Exact:
    slack, (rule, factor) = junction.slack, junction.rules[0]
    if slack.fixed or slack.is_switched or not (junction.parent or slack.cost):
        return max(slack.low or 0, 0) + min(slack.high or 0, 0)
    if surplus and slack.low is not None and (junction.parent or junction).one_sided:
        return slack.low
    part: Exact = -Fraction(rule.constant or 0) / factor
    if slack.gain != 1 and (slack.low is None or slack.low < part):  # The rest must run one way.
        return slack.high or 0 if slack.low is None else slack.low
    return part


def _turned(link: Link) -> Link:
    turned = replace(link, tail=link.head, head=link.tail, gain=1 / Fraction(link.gain))
    turned.recount(-link.gain)
    return turned


def _turn_forward(link: Link) -> bool:
    """Turn round a link that can only run against its arrow."""
    if backward := link.high is not None and link.high <= 0 and link.runs_back:
        vars(link).update(vars(_turned(link)))
    return backward


def _open_to_outside(place: Place, link: Link) -> None:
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
        elif link.gain != 1 and link.head and not link.tail and tail == labels.names[link.head]:
            ends[link] = tr("Source"), head  # And not a second March, for what March makes.
        else:
            ends[link] = tail, head
    if shut:
        notes.append(tr("These cells must be 0, so they got no arc: {cells}.", cells=listed(shut)))
    if others := [link.cell.address for link in ends if link.unit != 1]:
        sentence = tr(
            "The flows of {cells} are counted in the units of the place that they leave, so they "
            "differ from the numbers in those cells."
        )
        notes.append(sentence.format(cells=listed(others)))
    return ends


def _routes(
    graph: Graph, labels: Labels, places: dict[Junction, Place], notes: list[str]
) -> tuple[list[Route], list[Place]]:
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
        return rivals[link.tail, link.head] == 1 and not taken and link.gain == 1

    loose = [link for link in ends if not (link.tail and link.head)]
    named = {outer_name(link) for link in loose if not fits_a_curve(link)}
    outside: dict[str, Place] = {}

    def place(link: Link, junction: Junction | None, name: str, starts: bool) -> Place:
        if junction:
            return places[junction]
        name = name or (tr("Source") if starts else tr("Sink"))
        found = outside.setdefault(name, Place(name))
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
        routes.append(Route(link, start, stop))
    return routes, list(outside.values())


def _only_passes_on(gate: Place, hub: Place, route: Route) -> bool:
    """Whether the gate has no amounts, and the route is the only way between it and the hub."""
    link, around = route.link, gate.arriving + gate.leaving + hub.arriving + hub.leaving
    if link.low != 0 or link.cost < 0 or any((gate.supply, gate.make, gate.sell, gate.through)):
        return False
    is_only_way = route.tail.leaving == [route] == route.head.arriving and link.gain == 1
    return is_only_way and not any(each.link.runs_back for each in around)


def _absorbed(gate: Place, route: Route) -> bool:
    """Fold a place that only limits what enters or leaves another into that one's `through`."""
    link, inward = route.link, route.tail is gate
    hub = route.head if inward else route.tail
    if not _only_passes_on(gate, hub, route):
        return False
    limit = link.high
    if not inward:
        # What leaves is what arrives and the fixed supply.
        limit = None if limit is None else limit - hub.supply
        is_charged = link.cost or link.is_switched
        if hub.make or hub.sell or (is_charged and hub.supply) or (limit or 0) < 0:
            return False
    hub.through = hub.through or Link(link.cell, 0)
    hub.through.obey(replace(link, high=limit))
    hub.through.cost += link.cost
    hub.paid += gate.paid
    if inward:
        hub.arriving = gate.arriving
        for each in hub.arriving:
            each.head = hub
    else:
        hub.leaving = gate.leaving
        for each in hub.leaving:
            each.tail = hub
    return True


def _charge_for_opening(place: Place, graph: Graph) -> None:
    """A charge on a sum that all the goods at a place must pass is that place's opening cost."""
    if place.supply or any(route.link.runs_back for route in place.arriving + place.leaving):
        return
    other_ways = {"make": place.arriving, "sell": place.leaving, "through": place.make}
    for name, link in place.curves.items():
        if not other_ways[name] and link.cell not in graph.decisions:
            place.opening_cost += link.charge
            link.charge = 0


def _drop_free_sales(places: list[Place], routes: list[Route]) -> bool:
    """Where nothing is forced in and nothing pays, no more than the least demand is ever sent."""
    links = [link for place in places for link in place.curves.values()]
    links += [route.link for route in routes]
    thrifty = all(link.low == 0 and link.cost >= 0 and not link.minimum for link in links)
    if thrifty := thrifty and all(place.supply <= 0 for place in places):
        for place in places:
            if place.sell and not place.sell.cost:
                place.sell = None
    return thrifty


def _simplify(places: list[Place], routes: list[Route]) -> Balance:
    """Drop the curves that a best plan has no use for, and choose the plainest balance mode."""
    if _drop_free_sales(places, routes):
        return _with_supplies_as_limits(places)
    is_forced = any(link.low for place in places for link in place.curves.values())
    if _balance_by_themselves(places) and not is_forced and all(r.link.gain == 1 for r in routes):
        for place in places:
            place.make = place.sell = None
    return "exact"


def _with_supplies_as_limits(places: list[Place]) -> Balance:
    balance: Balance = "exact"
    for place in places:
        if (make := place.make) and make.high and not (make.cost or make.charge or place.supply):
            place.supply, place.make, balance = make.high, None, "meet-demand"
    return balance


def _balance_by_themselves(places: list[Place]) -> bool:
    """Whether the fixed amounts add up to 0, and more could only come in, or only go out."""
    one_way = not any(place.make for place in places) or not any(place.sell for place in places)
    return one_way and not sum(place.supply for place in places)


def _tell_apart(places: list[Place]) -> None:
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

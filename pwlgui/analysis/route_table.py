"""Routes in words: a table of them, and a sentence that sums them up."""

from collections import Counter
from fractions import Fraction

from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.analysis.routes import Part, Route, Split
from pwlgui.model.details import with_unit
from pwlgui.model.table import Cell, Table
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import Number, brief, from_units, rounded

_ORIGINS = {
    "make": mark("{place} (made)"),
    "stock": mark("{place} (opening stock)"),
    "store": mark("{place} (still owed at the end)"),
}
_ENDS = {
    "sell": mark("{place} (sold)"),
    "stock": mark("{place} (opening backlog)"),
    "store": mark("{place} (closing stock)"),
}
_UNMET = ("shortage", "unmet")
_MOST_SUMMED = 5


def route_table(split: Split, routes: list[Route]) -> Table:
    def cells(index: int) -> list[Cell]:
        route = routes[index]
        amount, unit_cost = split.amount(route), split.unit_cost(route)
        costs = map(_to_show, (unit_cost, unit_cost * amount))
        ends = _origin(split, route, True), _end(split, route, True)
        return [*ends, amount, *costs, _course(split, route)]

    header = tr("From"), tr("To"), tr("Amount"), tr("Cost per unit"), tr("Cost"), tr("Route")
    cost_unit = split.solution.network.details.cost_unit
    return Table(tr("Trace"), header, LazyRows(len(routes), cells), (3, 4), cost_unit)


def summary(split: Split, name: str, part: Part, routes: list[Route]) -> str:
    """`Leeds, 70 in all: 50 from Hull, 20 unmet.`"""
    unit = split.solution.network.details.flow_unit
    shares = Counter[tuple[str, str]]()
    for route in routes:
        if route.origin in _UNMET:
            shares[mark("{amount} unmet"), ""] += route.units
        elif route.origin == "cycle":
            shares[mark("{amount} around a cycle"), ""] += route.units
        elif part == "starts":
            shares[mark("{amount} to {place}"), _end(split, route, False)] += route.units
        else:
            shares[mark("{amount} from {place}"), _origin(split, route, False)] += route.units

    def amount(units: int) -> str:
        return with_unit(brief(from_units(units, split.places)), unit)

    leading = shares.most_common(_MOST_SUMMED)
    texts = [tr(text, amount=amount(units), place=place) for (text, place), units in leading]
    if rest := shares.total() - sum(units for _, units in leading):
        others = len(shares) - len(leading)
        texts.append(tr("and {amount} across {count} more", amount=amount(rest), count=others))
    total = amount(shares.total())
    return tr("{name}, {total} in all: {shares}.", name=name, total=total, shares=", ".join(texts))


def _to_show(cost: Fraction) -> Number:
    """An average need not be a decimal."""
    return rounded(cost, max(6, len(str(int(abs(cost)))) + 2))


def _place(split: Split, cell: int, dated: bool) -> str:
    network = split.solution.network
    period, node = divmod(cell, len(network.nodes))
    name = network.nodes.ids[node]
    return f"{name}, {network.periods[period]}" if dated and network.periods else name


def _origin(split: Split, route: Route, dated: bool) -> str:
    if route.origin in (*_UNMET, "cycle"):
        return tr("a cycle") if route.origin == "cycle" else tr("unmet")
    place = _place(split, route.cells[0], dated)
    return tr(_ORIGINS[route.origin], place=place) if route.origin in _ORIGINS else place


def _end(split: Split, route: Route, dated: bool) -> str:
    place = "" if route.end == "cycle" else _place(split, route.cells[-1], dated)
    return tr(_ENDS[route.end], place=place) if route.end in _ENDS else place


def _course(split: Split, route: Route) -> str:
    """The nodes on the way, with each wait, each backlog and each step against an arrow."""
    network = split.solution.network
    stops, wait = [_place(split, route.cells[0], False)], ""
    for link, cell in zip(route.links, route.cells[1:], strict=True):
        if split.is_arc(link):
            name = _place(split, cell, False)
            stops[-1], wait = stops[-1] + wait, ""
            stops.append(against_arrow(name) if split.runs_back(link) else name)
        else:
            text = (
                mark("(owed since {period})")
                if split.runs_back(link)
                else mark("(stored until {period})")
            )
            wait = " " + tr(text, period=network.periods[cell // len(network.nodes)])
    return " → ".join(stops) + wait


def against_arrow(text: str) -> str:
    return tr("{text} (against the arrow)", text=text)

"""Routes in words: a table of them, and a sentence that sums them up."""

from collections import Counter
from collections.abc import Sequence, Set
from fractions import Fraction

from pwlgui.analysis.lazy_rows import LazyRows
from pwlgui.analysis.tracing.routes import Part, Route, Split
from pwlgui.model.details import with_unit
from pwlgui.model.table import Cell, Table, readable
from pwlgui.model.text import mark, tr
from pwlgui.model.values.numbers import Number, brief, rounded

_ORIGINS = {
    "make": mark("{place} (made)"),
    "stock": mark("{place} (opening stock)"),
    "store": mark("{place} (still owed at the end)"),
    "growth": mark("{place} (gained around a cycle)"),
}
_ENDS = {
    "sell": mark("{place} (sold)"),
    "stock": mark("{place} (opening backlog)"),
    "store": mark("{place} (closing stock)"),
    "loss": mark("{place} (lost around a cycle)"),
}
_UNMET = ("shortage", "unmet")
_MOST_SUMMED = 5


def route_table(split: Split, routes: list[Route]) -> Table:
    is_lossy = bool(split.solution.tolerance)

    def cells(index: int) -> list[Cell]:
        route = routes[index]
        amount, unit_cost = split.amount(route), split.unit_cost(route)
        costs = map(_to_show, (unit_cost, unit_cost * amount))
        ends = _origin(split, route, True), _end(split, route, True)
        if not is_lossy:
            return [*ends, amount, *costs, _course(split, route)]
        is_unmet = route.origin in _UNMET
        amounts = (None, None, amount) if is_unmet else _sent_lost_arrived(split, [route])
        return [*ends, *map(readable, [*amounts, *costs]), _course(split, route)]

    sizes = [tr("Sent"), tr("Lost"), tr("Amount")] if is_lossy else [tr("Amount")]
    header = tr("From"), tr("To"), *sizes, tr("Cost per unit"), tr("Cost"), tr("Route")
    money, cost_unit = (len(sizes) + 2, len(sizes) + 3), split.solution.network.details.cost_unit
    return Table(tr("Trace"), header, LazyRows(len(routes), cells), money, cost_unit)


def _sent_lost_arrived(split: Split, routes: Sequence[Route]) -> list[Number]:
    """A cycle's growth is a gain, not something sent, and what a cycle swallows never arrives."""
    sent = sum(route.load(0) for route in routes if route.origin != "growth")
    arrived = sum(route.units for route in routes if route.end != "loss")
    lost = split.number(sent - arrived, max(sent, arrived))
    return [split.number(sent), lost, split.number(arrived)]


def caveat(split: Split) -> str:
    """How to read the table, and what its costs leave out."""
    plan = split.solution
    said = [tr("Flows mix where they meet, so other splits may be equally valid.")]
    if plan.charges:
        said.append(tr("Costs are rounded averages over each arc's flow, with its fixed charge."))
    else:
        said.append(tr("Costs are rounded averages over each arc's flow."))
    sentences = (
        tr("They leave out the plan's opening costs of {amount}."),
        tr("They leave out {amount} of charges on unused arcs that are forced open."),
    )
    for sentence, cost in zip(sentences, split.left_out, strict=True):
        if cost:
            amount = with_unit(brief(cost, 12), plan.network.details.cost_unit)
            said.append(sentence.format(amount=amount))
    if plan.tolerance:
        said.append(tr("The amount is what arrives, and a negative loss is a gain."))
    return " ".join(said)


def summary(
    split: Split, name: str, part: Part, routes: list[Route], cells: Set[int] = frozenset()
) -> str:
    """`Leeds, 70 in all: 50 from Hull, 20 unmet.` With gains, amounts are those at its `cells`."""
    unit = split.solution.network.details.flow_unit
    shares = Counter[tuple[str, str]]()
    for route in routes:
        units = route.units_at(part, cells)
        if route.origin in _UNMET:
            shares[mark("{amount} unmet"), ""] += units
        elif route.origin == "cycle":
            shares[mark("{amount} around a cycle"), ""] += units
        elif part == "starts":
            shares[mark("{amount} to {place}"), _end(split, route, False)] += units
        else:
            shares[mark("{amount} from {place}"), _origin(split, route, False)] += units

    def amount(units: int) -> str:
        return with_unit(brief(split.number(units)), unit)

    leading = shares.most_common(_MOST_SUMMED)
    texts = [tr(text, amount=amount(units), place=place) for (text, place), units in leading]
    if rest := shares.total() - sum(units for _, units in leading):
        others = len(shares) - len(leading)
        texts.append(tr("and {amount} across {count} more", amount=amount(rest), count=others))
    total = amount(shares.total())
    text = tr("{name}, {total} in all: {shares}.", name=name, total=total, shares=", ".join(texts))
    moved = [route for route in routes if route.loads and route.origin not in _UNMET]
    sent, lost, arrived = _sent_lost_arrived(split, moved)
    if not lost:
        return text
    sentence = tr("Of {sent} sent on these routes, {lost} is lost and {arrived} arrives.")
    if lost < 0:
        sentence = tr("These routes gain {lost} on the way, and deliver {arrived} at their ends.")
    sizes = {"sent": sent, "lost": max(lost, -lost), "arrived": arrived}
    return f"{text} {sentence.format(**{k: with_unit(brief(v), unit) for k, v in sizes.items()})}"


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

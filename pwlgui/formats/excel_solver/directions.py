"""Which way a model's arcs run. Either way round costs the same, so only the sheet can tell."""

import re
from collections import defaultdict
from math import isclose

from pwlgui.formats.cells.area import Area
from pwlgui.formats.excel_solver.links import Junction, Link
from pwlgui.formats.excel_solver.page import Ends, Page
from pwlgui.formats.excel_solver.units import is_decimal
from pwlgui.formats.rules import rule
from pwlgui.formats.words.headings import node_number_role, role_of, singular
from pwlgui.formats.words.vocabulary import any_of, has_word, mentions, words, words_of
from pwlgui.formats.workbooks.formulas.values import Exact

_Labelled = list[tuple[Ends, list[Link]]]
_SOLVERS_PRECISION = 1e-6


def turned_as_meant(
    page: Page, part: list[Junction], blocks: dict[Area, list[Link]]
) -> dict[Area, Ends]:
    """Turns the part if need be, and returns the lines that name the ends in each block."""
    found = {area: page.ends(area, links) for area, links in blocks.items()}
    if _leaning(page, part, [(found[area], links) for area, links in blocks.items()]) >= 0:
        return found
    for link in {link for junction in part for link in (*junction.terms, junction.slack)}:
        link.tail, link.head = link.head, link.tail
    return {area: Ends(ends.head, ends.tail) for area, ends in found.items()}


def _leaning(page: Page, part: list[Junction], labelled: _Labelled) -> float:
    """Below 0 if the part runs backwards. The first evidence that leans one way decides."""
    nodes = [junction for junction in part if not junction.parent]
    totals = [junction for junction in nodes if junction.one_sided]
    return (
        _titles_say_from_and_to(page, labelled)
        or _origins_stand_first(page, labelled)
        or _yields_count_on_arrival(labelled)
        or _sums_say_in_or_out(page, nodes)
        or _supplies_are_sent(page, nodes, {"supply": 1, "demand": -1})
        or _supplies_are_sent(page, nodes, {"capacity": 1})
        or _costs_are_paid_on_entry(labelled)
        or _open_totals_are_received(totals)
        or _customers_receive(page, labelled)
        or _sites_send(totals)
        or _room_to_spare_is_supply(page, totals)
        or _corner_says_to_from(page, labelled)
        or _origins_stand_in_rows(labelled)
        or _plan_runs_down_the_sheet(page, labelled)
        or 0
    )


@rule
def _titles_say_from_and_to(page: Page, labelled: _Labelled) -> int:
    """Where one line of names is titled `From` and the other `To`, their order does not matter.

    >>> model("To;From | b;a;0;=4*C2+6*C3 | c;a;0 | a;=C2+C3 | b;=C2+0 | c;=C3+0",
    ...       "C2:C3", "D2", "B5:B6 = 2", "B4 = 4")
    a → b, a → c
    """
    votes = 0
    for ends, links in labelled:
        tail, head = (
            {role_of(title, "arcs") for title in page.titles(ends, line, links)} if line else set()
            for line in ends
        )
        votes += ("from" in tail and "to" in head) - ("to" in tail and "from" in head)
    return votes


@rule
def _origins_stand_first(page: Page, labelled: _Labelled) -> int:
    """In a list of routes, the origin stands before the destination, also within one cell.

    >>> model("a;b;0;=4*C1+6*C2 | a;c;0 | b;=C1+0 | c;=C2+0 | a;=C1+C2",
    ...       "C1:C2", "D1", "B3:B4 = 2", "B5 = 4")
    a → b, a → c
    """
    return sum(
        len(links) * (1 if ends.tail.at < ends.head.at else -1)
        for ends, links in labelled
        if ends.tail and ends.head and ends.are_listed
    ) or sum(page.order_in_labels(links) for _, links in labelled)


@rule
def _yields_count_on_arrival(labelled: _Labelled) -> int:
    """Flows leave where they all weigh the same, so that the arcs carry what the cells hold.

    A weight such as 1/0.9 says nothing, since the yield that was meant is 0.9.

    >>> model(";a;b | c;0;0;=2*B2+3*C2 | d;0;0;=4*B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 <= 20", "B4:C4 = 4")
    a → c, b → c, a → d, b → d
    """
    weights: dict[tuple[Junction, int], set[Exact]] = defaultdict(set)
    for link in (link for _, links in labelled for link in links):
        if link.tail and link.head:
            weights[link.tail, -1].add(link.tail.weight(link))
            weights[link.head, 1].add(link.head.weight(link))
    mixed = ((way, found) for (_, way), found in weights.items() if len(found) > 1)
    return sum(way for way, found in mixed if all(map(is_decimal, found)))


@rule
def _sums_say_in_or_out(page: Page, nodes: list[Junction]) -> int:
    """What a sum headed `Received` or `In - Out` adds, arrives. Under `Net outflow` it leaves.

    >>> model(";a;b;Received | c;0;0;=B2+C2 | d;0;0;=B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 = 4", "B4:C4 = 4")
    a → c, b → c, a → d, b → d
    """
    votes = {
        (group := junction.rule.group): _sends(junction)
        * (1 if junction.rules[0][1] > 0 else -1)
        * _outwardness(page.heading(group))
        for junction in nodes
    }
    return sum(votes.values())


def _outwardness(heading: str) -> int:
    """1 if the heading says that what leaves is added, and -1 what arrives."""
    added = re.split(any_of("minus_clue"), heading.casefold())[0]
    return mentions(added, "leaving_clue") - mentions(added, "arriving_clue")


@rule
def _supplies_are_sent(page: Page, nodes: list[Junction], ways: dict[str, int]) -> int:
    """A total that is limited by `Supply` leaves its node, and one by `Demand` arrives.

    >>> model(";a;b;;Demand | c;0;0;=B2+C2;5 | d;0;0;=B3+C3;4 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 = E2:E3", "B4:C4 <= 9")
    a → c, b → c, a → d, b → d
    """
    return sum(
        _sends(junction) * page.limit_sign(junction, limits) * way
        for junction in nodes
        if (limits := junction.rule.limit_group)
        if (way := ways.get(_kind_of_limit(page.heading(limits))))
    )


def _kind_of_limit(heading: str) -> str:
    kind = node_number_role(heading)
    if kind in ("supply", "demand", "capacity"):
        return kind
    named = [kind for kind in ("supply", "demand") if has_word(heading, kind, f"table_{kind}")]
    return role_of(heading, "nodes") or (named[0] if len(named) == 1 else "")


@rule
def _costs_are_paid_on_entry(labelled: _Labelled) -> int:
    """What has a cost and only one end is bought, and so comes into the network.

    >>> model(";Shop;Cost | a;0;4 | b;0;6 | Shop;=B2+B3;=4*B2+6*B3", "B2:B3", "C4", "B4 = 5")
    a → Shop, b → Shop
    """
    # In a table of routes, a missing end only means a row or a column without a constraint.
    blocks = (
        links
        for ends, links in labelled
        if not (ends.frame_a_matrix and any(link.tail and link.head for link in links))
    )
    paid = (link for links in blocks for link in links if link.cost > 0)
    return sum(bool(link.head) - bool(link.tail) for link in paid)


@rule
def _open_totals_are_received(totals: list[Junction]) -> int:
    """A total with no upper limit is a need, and so arrives.

    >>> model(";a;b | c;0;0;=B2+C2 | d;0;0;=B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 >= 4", "B4:C4 <= 9")
    a → c, b → c, a → d, b → d
    """
    return -sum(_sends(each) for each in totals if each.slack.high is None and not each.is_gate)


@rule
def _customers_receive(page: Page, labelled: _Labelled) -> int:
    """Customers, by their names or their title, receive. A plant says less: a mine may feed it.

    >>> model(";a;b | Client 1;0;0;=B2+C2 | Client 2;0;0;=B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 = 4", "B4:C4 = 4")
    a → Client 1, b → Client 1, a → Client 2, b → Client 2
    """
    votes = 0
    for ends, links in labelled:
        inner = [link for link in links if link.tail and link.head]
        for way, line in zip((-1, 1), ends, strict=True):
            if line and inner:
                names = map(page.text, {line.beside(link.cell) for link in inner})
                texts = (*page.titles(ends, line, inner), *names)
                nouns = {singular(word) for text in texts for word in words_of(text)[:1]}
                votes += way * (not nouns.isdisjoint(words("receiver")))
    return votes


@rule
def _sites_send(totals: list[Junction]) -> int:
    """A total that a yes-or-no cell switches is sent.

    >>> model(";a;b | c;0;0;=B2+C2 | d;0;0;=B3+C3 | ;=B2+B3-9*B5;=C2+C3-9*C5;=B2+B5+C5 | ;0;0",
    ...       "B2:C3,B5:C5", "D4", "D2:D3 = 4", "B4:C4 <= 0", "B5:C5 bin")
    a → c, b → c, a → d, b → d
    """
    return sum(_sends(junction) for junction in totals if junction.is_gate)


@rule
def _room_to_spare_is_supply(page: Page, totals: list[Junction]) -> int:
    """Where the saved plan meets one side exactly and leaves room on the other, that one sends.

    Limits of 1 say nothing, since a job may be left over as well as a person.

    >>> model(";a;b | c;4;0;=B2+C2 | d;1;3;=B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 = 4", "B4:C4 <= 5")
    a → c, b → c, a → d, b → d
    """
    met, spare = set(), set()
    for junction in totals:
        if (most := junction.slack.high) is not None:
            used = sum(page.saved(link.cell) for link in junction.terms)
            is_full = isclose(used, most, rel_tol=_SOLVERS_PRECISION)
            if junction.slack.fixed and not is_full:
                return 0  # The model was not solved.
            if junction.slack.fixed:
                met.add(_sends(junction))
            elif not is_full and most != 1:
                spare.add(_sends(junction))
    return sum(spare) if met and met.isdisjoint(spare) else 0


@rule
def _corner_says_to_from(page: Page, labelled: _Labelled) -> int:
    """A corner `To/From` says that the rows receive.

    >>> model("To/From;a;b | c;0;0;=B2+C2 | d;0;0;=B3+C3 | ;=B2+B3;=C2+C3;=B2+2*C3",
    ...       "B2:C3", "D4", "D2:D3 = 4", "B4:C4 = 4")
    a → c, b → c, a → d, b → d
    """
    votes = 0
    for ends, links in labelled:
        if ends.tail and ends.head and ends.frame_a_matrix:
            corner = page.text(ends.tail.beside(ends.head.beside(links[0].cell)))
            if [role_of(half, "arcs") for half in re.split(r"[/\\]", corner)] == ["to", "from"]:
                votes += -1 if ends.tail.is_column else 1
    return votes


@rule
def _origins_stand_in_rows(labelled: _Labelled) -> int:
    """In a matrix, goods go from the rows to the columns.

    >>> model(";=B3+B4;=C3+C4;=B3+2*C4 | ;c;d | a;0;0;=B3+C3 | b;0;0;=B4+C4",
    ...       "B3:C4", "D1", "B1:C1 = 4", "D3:D4 = 4")
    a → c, a → d, b → c, b → d
    """
    return sum(
        1 if ends.tail and ends.tail.is_column else -1
        for ends, links in labelled
        for link in links
        if ends.frame_a_matrix and link.tail and link.head
    )


@rule
def _plan_runs_down_the_sheet(page: Page, labelled: _Labelled) -> float:
    """People list nodes from the start to the end, so most of the saved plan runs that way.

    A negative value runs against its arc. Where no plan was saved, each arc counts once.

    >>> model("5 | 5 | a;=0-A1;=0-5 | b;=A1-A2;0 | c;=A2+0;5 | =A1+A2",
    ...       "A1:A2", "A6", "B4:B5 = C4:C5", "B3 = C3")
    a → b, b → c
    """
    ways = [
        (page.saved(link.cell), 1 if link.tail.rule.cell < link.head.rule.cell else -1)
        for _, links in labelled
        for link in links
        if link.tail and link.head
    ]
    return sum(flow * way for flow, way in ways) or sum(way for _, way in ways)


def _sends(junction: Junction) -> int:
    return 1 if junction.slack.head is junction else -1

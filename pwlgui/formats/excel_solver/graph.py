"""The graph inside a linear programme.

Each rule becomes a junction, where the sum of its terms equals a slack link that carries its
limits. A rule whose terms all occur in a larger one stands in for them there: that turns a limit on
what reaches a hub, or a stock that is carried forward, into a link between two junctions. The
programme is a network if each link then meets at most two junctions, leaving one and entering
the other. An end that meets none lies outside the network.
"""

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from pwlgui.formats.excel_solver.programme import Limit, Programme, Refusal, Rule
from pwlgui.formats.workbooks.book import Cell
from pwlgui.formats.workbooks.formulas.values import Exact
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch


@dataclass(eq=False)
class Link:
    """A decision, or the slack of a rule. An end that is `None` lies outside."""

    cell: Cell
    low: Limit = None
    high: Limit = None
    cost: Exact = 0
    tail: "Junction | None" = None
    head: "Junction | None" = None

    def limit(self, low: Limit, high: Limit, cell: Cell) -> None:
        self.low = max((each for each in (self.low, low) if each is not None), default=None)
        self.high = min((each for each in (self.high, high) if each is not None), default=None)
        if self.low is not None and self.high is not None and self.low > self.high:
            raise Refusal(tr("no amount meets all the limits on this cell"), cell)

    @property
    def runs_back(self) -> bool:
        return self.low is None or self.low < 0

    @property
    def fixed(self) -> bool:
        return self.low is not None and self.low == self.high


@dataclass(eq=False)
class Junction:
    """The `terms`, each 1 or -1 times a link, add up to the `slack`.

    `rules` are those that it stands for, each with the factor from the slack to its own sum.
    """

    rules: list[tuple[Rule, Exact]]
    terms: dict[Link, int]
    slack: Link
    parent: "Junction | None" = None
    supply: Exact = 0

    @property
    def rule(self) -> Rule:
        return self.rules[0][0]

    @property
    def one_sided(self) -> bool:
        """Whether it only adds, as a row or a column of a transport table does."""
        return all(sign > 0 for sign in self.terms.values())

    def reads(self, other: "Junction") -> bool:
        return any(theirs.cell in own.reads for own, _ in self.rules for theirs, _ in other.rules)


@dataclass
class Graph:
    """`parts` are the connected sets of junctions. Each may yet have all its links turned round."""

    decisions: dict[Cell, Link]
    junctions: list[Junction]
    parts: list[list[Junction]] = field(default_factory=list)
    constant: Exact = 0


def scaled(low: Limit, high: Limit, factor: Exact) -> tuple[Limit, Limit]:
    low, high = (None if each is None else each * factor for each in (low, high))
    return (low, high) if factor > 0 else (high, low)


def recognise(programme: Programme, watch: Watch) -> Graph:
    """Raises `Refusal`."""
    try:
        return _graph(programme, _bounded_decisions(programme), watch)
    except Refusal as refusal:
        # A hub's cell to itself, in a square table, counts against its limit and nothing else.
        decisions = _bounded_decisions(programme)
        for cell in (useless := _useless(programme, decisions)):
            decisions[cell].high = 0
        with suppress(Refusal):
            if useless:
                return _graph(programme, decisions, watch)
        raise refusal from None


def _useless(programme: Programme, decisions: dict[Cell, Link]) -> set[Cell]:
    """Decisions that are best at 0, since more of one saves nothing and helps no rule."""
    costs = programme.unit_costs
    cells = {cell for cell, link in decisions.items() if link.low == 0 and costs.get(cell, 0) >= 0}
    for rule in programme.rules:
        if not _is_bound(rule, decisions):
            cells -= {
                c for c, k in rule.terms.items() if (rule.low if k > 0 else rule.high) is not None
            }
    return cells


def _graph(programme: Programme, decisions: dict[Cell, Link], watch: Watch) -> Graph:
    rules = [rule for rule in programme.rules if not _is_bound(rule, decisions)]
    junctions = _without_repeats([own for rule in rules if (own := _junction(rule, decisions))])
    _keep_whole(programme.integers, decisions.values(), junctions)
    junctions = _nested(junctions, watch)
    graph = Graph(decisions, junctions, _connected(junctions))
    _take_costs(graph, programme)
    return graph


def _is_bound(rule: Rule, decisions: dict[Cell, Link]) -> bool:
    return rule.cell in decisions and rule.terms == {rule.cell: 1}


def _bounded_decisions(programme: Programme) -> dict[Cell, Link]:
    decisions = {cell: Link(cell) for cell in programme.decisions}
    for rule in programme.rules:
        if _is_bound(rule, decisions):
            decisions[rule.cell].limit(rule.low, rule.high, rule.cell)
    for link in decisions.values():
        # Solver's option applies only to cells that have no lower bound of their own.
        if programme.non_negative and link.low is None:
            link.limit(0, None, link.cell)
    return decisions


def _junction(rule: Rule, decisions: dict[Cell, Link]) -> Junction | None:
    links = ((decisions[cell], factor) for cell, factor in rule.terms.items())
    terms = {link: factor for link, factor in links if not link.low == link.high == 0}
    sizes = {max(factor, -factor) for factor in terms.values()}
    if len(sizes) > 1:
        reason = tr("this constraint weighs amounts differently, which no rule of a network does")
        raise Refusal(reason, rule.cell)
    if not terms and (rule.low or 0) <= 0 <= (rule.high or 0):
        return None
    factor = sizes.pop() if terms else 1
    if terms and max(terms.values()) < 0:
        factor = -factor
    signs = {link: int(own / factor) for link, own in terms.items()}
    slack = Link(rule.cell, *scaled(rule.low, rule.high, 1 / Fraction(factor)))
    return Junction([(rule, factor)], signs, slack)


def _common_sign(inner: dict[Link, int], outer: dict[Link, int]) -> int:
    """1 or -1 if `outer` holds that multiple of all of `inner`, or else 0."""
    signs = {sign * outer.get(link, 0) for link, sign in inner.items()}
    return signs.pop() if len(signs) == 1 else 0


def _without_repeats(junctions: list[Junction]) -> list[Junction]:
    """Two rules on the same sum are its lower and its upper limit."""
    uses = Counter(link for junction in junctions for link in junction.terms)
    first: dict[frozenset[Link], Junction] = {}
    kept = []
    for own in junctions:
        other = first.setdefault(frozenset(own.terms), own)
        sign = _common_sign(own.terms, other.terms) if other is not own else 0
        # Otherwise these are two places, with nothing but these links between them.
        if sign and (
            own.reads(other) or other.reads(own) or max(map(uses.__getitem__, own.terms)) > 2
        ):
            other.slack.limit(*scaled(own.slack.low, own.slack.high, sign), own.rule.cell)
            other.rules.append((own.rule, own.rules[0][1] * sign))
            uses.subtract(own.terms.keys())
        else:
            kept.append(own)
    return kept


def _keep_whole(integers: set[Cell], links: Iterable[Link], junctions: list[Junction]) -> None:
    """With whole limits a network's best flow is whole, so limits are rounded where they may be."""
    if not integers:
        return
    limited = [(link, [link]) for link in links] + [(j.slack, list(j.terms)) for j in junctions]
    for link, terms in limited:
        low = None if link.low is None else math.ceil(link.low)
        high = None if link.high is None else math.floor(link.high)
        if all(term.cell in integers for term in terms):
            link.limit(low, high, link.cell)
        elif (low, high) != (link.low, link.high):
            reason = tr(
                "this limit is a fraction, so a network cannot keep the integer cells whole"
            )
            raise Refusal(reason, link.cell)


def _nested(junctions: list[Junction], watch: Watch) -> list[Junction]:
    holders: dict[Link, list[Junction]] = {}
    for junction in junctions:
        for link in junction.terms:
            holders.setdefault(link, []).append(junction)
    uses = Counter({link: len(own) for link, own in holders.items()})
    bounds = set()
    for outer in sorted(junctions, key=lambda junction: -len(junction.terms)):
        watch.check()
        size, adds = len(outer.terms), outer.one_sided
        shared = Counter(other for link in outer.terms for other in holders[link])
        for inner, count in shared.most_common():
            if inner.parent or not count == len(inner.terms) < size:
                continue
            if not (sign := _common_sign(inner.terms, outer.terms)):
                continue
            crowded = max(uses[link] for link in inner.terms) > 2
            in_a_chain = adds and outer.parent and outer.parent.one_sided
            running_total = in_a_chain and outer.slack.low and inner.slack.low
            if outer.reads(inner) or running_total or (crowded and count > 1):
                inner.parent = outer
                uses.subtract(inner.terms.keys())
                for link in inner.terms:
                    del outer.terms[link]
                outer.terms[inner.slack] = sign
    # What still crowds a link with a rule on it alone is a bound, written as a formula.
    for junction in reversed(junctions):
        for link in junction.terms if len(junction.terms) == 1 and not junction.parent else ():
            if uses[link] > 2:
                link.limit(junction.slack.low, junction.slack.high, junction.rule.cell)
                uses[link] -= 1
                bounds.add(junction)
    return [junction for junction in junctions if junction not in bounds]


def _connected(junctions: list[Junction]) -> list[list[Junction]]:
    """Give each link its ends. Lone rules come last, as they are the likeliest not to fit."""
    signs: dict[Junction, int] = {}
    parts: dict[Junction, list[Junction]] = {}
    met: dict[Link, list[tuple[Junction, int]]] = {}
    for own in sorted(junctions, key=lambda j: -j.rule.group.height * j.rule.group.width):
        signs[own], parts[own] = 1, [own]
        for link, sign in (*own.terms.items(), (own.slack, -1)):
            ends = met.setdefault(link, [])
            for other, theirs in ends:
                opposed = signs[own] * sign == -signs[other] * theirs
                if len(ends) > 1 or (parts[own] is parts[other] and not opposed):
                    reason = tr(
                        "this constraint ties amounts together as no rule of a network does"
                    )
                    raise Refusal(reason, own.rule.cell)
                if parts[own] is not parts[other]:
                    small, large = sorted((parts[own], parts[other]), key=len)
                    large += small
                    for moved in small:
                        parts[moved] = large
                        signs[moved] *= 1 if opposed else -1
            ends.append((own, sign))
    for link, ends in met.items():
        for junction, sign in ends:
            if signs[junction] * sign > 0:
                link.tail = junction
            else:
                link.head = junction
    return list({id(part): part for part in parts.values()}.values())


def _take_costs(graph: Graph, programme: Programme) -> None:
    """A cost on a constrained cell stays on its slack, where that is free to vary."""
    slacks = {
        rule.cell: (junction, rule, factor)
        for junction in graph.junctions
        for rule, factor in junction.rules
    }
    terms, graph.constant = dict(programme.objective.terms), programme.objective.constant
    for cell, definition in reversed(programme.definitions.items()):
        if not (cost := terms.pop(cell, 0)):
            continue
        if cell in slacks:
            junction, rule, factor = slacks[cell]
            slack, constant = junction.slack, rule.constant
            if constant is not None and not (slack.fixed and (slack.low or 0) * factor + constant):
                slack.cost += cost * factor
                graph.constant += cost * constant
                junction.rules.sort(key=lambda pair: pair[0].cell != cell)
                continue
        graph.constant += cost * definition.constant
        for term, share in definition.terms.items():
            terms[term] = terms.get(term, 0) + cost * share
    for cell, cost in terms.items():
        graph.decisions[cell].cost = cost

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

from pwlgui.formats.cells.area import Cell
from pwlgui.formats.excel_solver.programme import Limit, Programme, Refusal, Rule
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
        return any(theirs.cell in ours.reads for ours, _ in self.rules for theirs, _ in other.rules)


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
            if 0 < len(useless) < len(decisions):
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
    for rule in rules:
        _refuse_fixed_charge(rule, decisions, programme.integers)
    junctions = _without_repeats([found for rule in rules if (found := _junction(rule, decisions))])
    _keep_whole(programme.integers, decisions.values(), junctions)
    junctions = _nested(junctions, watch)
    graph = Graph(decisions, junctions, _connected(junctions))
    _take_costs(graph, programme)
    return graph


def _refuse_fixed_charge(rule: Rule, decisions: dict[Cell, Link], integers: set[Cell]) -> None:
    """Such as `sent <= 100 * open`, where `open` is 0 or 1."""
    switches = [cell for cell in rule.terms if cell in integers and decisions[cell].high == 1]
    if len(switches) == 1 and len(rule.terms) > 1:
        size = rule.terms[switches[0]]
        if all(-1 < Fraction(k) / size < 0 for c, k in rule.terms.items() if c != switches[0]):
            reason = tr(
                "this constraint allows flow only if {cell} is 1; that is a fixed charge, which "
                "cannot be modelled as a network",
                cell=switches[0].address,
            )
            raise Refusal(reason, rule.cell)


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
        reason = tr(
            "this constraint gives the amounts different weights, which cannot be modelled as a "
            "network"
        )
        raise Refusal(reason, rule.cell)
    if not terms and (rule.low or 0) <= 0 <= (rule.high or 0):
        return None
    factor = sizes.pop() if terms else 1
    if terms and max(terms.values()) < 0:
        factor = -factor
    signs = {link: int(weight / factor) for link, weight in terms.items()}
    slack = Link(rule.cell, *scaled(rule.low, rule.high, 1 / Fraction(factor)))
    return Junction([(rule, factor)], signs, slack)


def _common_sign(inner: dict[Link, int], outer: dict[Link, int]) -> int:
    """1 or -1 if `outer` holds that multiple of all of `inner`, or else 0."""
    signs = {sign * outer.get(link, 0) for link, sign in inner.items()}
    return signs.pop() if len(signs) == 1 else 0


def _without_repeats(junctions: list[Junction]) -> list[Junction]:
    """Two rules on the same sum are its lower and its upper limit."""
    uses = Counter(link for each in junctions for link in each.terms)
    first: dict[frozenset[Link], Junction] = {}
    kept = []
    for junction in junctions:
        other = first.setdefault(frozenset(junction.terms), junction)
        sign = _common_sign(junction.terms, other.terms) if other is not junction else 0
        # Otherwise these are two places, with nothing but these links between them.
        if sign and (
            junction.reads(other)
            or other.reads(junction)
            or max(map(uses.__getitem__, junction.terms)) > 2
        ):
            other.slack.limit(
                *scaled(junction.slack.low, junction.slack.high, sign), junction.rule.cell
            )
            other.rules.append((junction.rule, junction.rules[0][1] * sign))
            uses.subtract(junction.terms.keys())
        else:
            kept.append(junction)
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
                "this limit is not a whole number, so a network cannot keep the integer cells whole"
            )
            raise Refusal(reason, link.cell)


def _nested(junctions: list[Junction], watch: Watch) -> list[Junction]:
    holders: dict[Link, list[Junction]] = {}
    for junction in junctions:
        for link in junction.terms:
            holders.setdefault(link, []).append(junction)
    uses = Counter({link: len(found) for link, found in holders.items()})
    for outer in sorted(junctions, key=lambda junction: -len(junction.terms)):
        watch.check()
        _nest_within(outer, holders, uses)
    return _without_bounds(junctions, uses)


def _nest_within(outer: Junction, holders: dict[Link, list[Junction]], uses: Counter[Link]) -> None:
    """Put the slack of each smaller rule in place of its terms, where `outer` is built on it."""
    size = len(outer.terms)
    in_a_chain = outer.one_sided and outer.parent and outer.parent.one_sided
    shared = Counter(other for link in outer.terms for other in holders[link])
    for inner, count in shared.most_common():
        is_smaller = not inner.parent and count == len(inner.terms) < size
        if not is_smaller or not (sign := _common_sign(inner.terms, outer.terms)):
            continue
        crowded = count > 1 and max(map(uses.__getitem__, inner.terms)) > 2
        running_total = in_a_chain and outer.slack.low and inner.slack.low
        if any((outer.reads(inner), running_total, crowded)):
            inner.parent = outer
            uses.subtract(inner.terms.keys())
            for link in inner.terms:
                del outer.terms[link]
            outer.terms[inner.slack] = sign


def _without_bounds(junctions: list[Junction], uses: Counter[Link]) -> list[Junction]:
    """A rule on just one link, which two other rules hold too, is a bound written as a formula."""
    bounds = set()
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
    for junction in sorted(junctions, key=lambda j: -j.rule.group.height * j.rule.group.width):
        signs[junction], parts[junction] = 1, [junction]
        for link, sign in (*junction.terms.items(), (junction.slack, -1)):
            ends = met.setdefault(link, [])
            for other, theirs in ends:
                opposed = signs[junction] * sign == -signs[other] * theirs
                if len(ends) > 1 or (parts[junction] is parts[other] and not opposed):
                    reason = tr(
                        "this constraint links amounts in a way that cannot be modelled as a "
                        "network"
                    )
                    raise Refusal(reason, junction.rule.cell)
                if parts[junction] is not parts[other]:
                    small, large = sorted((parts[junction], parts[other]), key=len)
                    large += small
                    for moved in small:
                        parts[moved] = large
                        signs[moved] *= 1 if opposed else -1
            ends.append((junction, sign))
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

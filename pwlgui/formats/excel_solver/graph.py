"""The graph inside a linear programme.

Each rule becomes a junction, where the sum of its terms equals a slack link that carries its
limits. A rule whose terms all occur in a larger one stands in for them there: that turns a limit on
what reaches a hub, or a stock that is carried forward, into a link between two junctions. The
programme is a network if each link then meets at most two junctions, leaving one and entering
the other. An end that meets none lies outside the network. A link that weighs more at one end than
at the other has a gain.
"""

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

from pwlgui.formats.cells.area import Cell
from pwlgui.formats.excel_solver.links import Graph, Junction, Link
from pwlgui.formats.excel_solver.programme import Programme, Refusal, Rule
from pwlgui.formats.excel_solver.stocks import with_stocks_as_decisions
from pwlgui.formats.excel_solver.switches import without_switches
from pwlgui.formats.excel_solver.units import with_shares_as_amounts
from pwlgui.formats.workbooks.formulas.values import Exact
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch


def recognise(programme: Programme, watch: Watch) -> Graph:
    """As a plain network if it is one, or else with switches and gains. Raises `Refusal`."""
    with suppress(Refusal):
        return recognise_plain(programme, watch)
    programme = with_shares_as_amounts(without_switches(programme, watch))
    try:
        return _recognised(programme, True, watch)
    except Refusal as refusal:
        with suppress(Refusal):
            return _recognised(with_stocks_as_decisions(programme), True, watch)
        raise refusal from None


def recognise_plain(programme: Programme, watch: Watch) -> Graph:
    """Raises `Refusal`."""
    return _recognised(programme, False, watch)


def _recognised(programme: Programme, may_gain: bool, watch: Watch) -> Graph:
    try:
        return _graph(programme, _bounded_decisions(programme), may_gain, watch)
    except Refusal as refusal:
        # A hub's cell to itself, in a square table, counts against its limit and nothing else.
        decisions = _bounded_decisions(programme)
        for cell in (useless := _useless(programme, decisions)):
            decisions[cell].high = 0
        with suppress(Refusal):
            if 0 < len(useless) < len(decisions):
                return _graph(programme, decisions, may_gain, watch)
        raise refusal from None


def _useless(programme: Programme, decisions: dict[Cell, Link]) -> set[Cell]:
    """Decisions that are best at 0, since more of one saves nothing and helps no rule."""
    costs = programme.unit_costs
    cells = {cell for cell, link in decisions.items() if link.low == 0 and costs.get(cell, 0) >= 0}
    for rule in programme.rules:
        if not rule.is_bound:
            cells -= {
                cell
                for cell, weight in rule.terms.items()
                if rule.minimum or (rule.low if weight > 0 else rule.high) is not None
            }
    return cells


def _graph(
    programme: Programme, decisions: dict[Cell, Link], may_gain: bool, watch: Watch
) -> Graph:
    rules = [rule for rule in programme.rules if not rule.is_bound]
    junctions = [found for rule in rules if (found := _junction(rule, decisions))]
    if weighted := next((junction for junction in junctions if junction.is_weighted), None):
        _require_gains(weighted.rule, may_gain, programme.integers)
    junctions = _without_repeats(junctions)
    _keep_whole(programme.integers, decisions.values(), junctions)
    junctions = _nested(junctions, watch)
    graph = Graph(decisions, junctions, _connected(junctions), programme.areas, programme.switches)
    _take_costs(graph, programme)
    return graph


def _require_gains(rule: Rule, may_gain: bool, integers: set[Cell]) -> None:
    """With gains the best flow is seldom whole, so no cell can be kept whole."""
    if not may_gain:
        reason = tr(
            "this constraint gives the amounts different weights, which a plain network cannot do"
        )
        raise Refusal(reason, rule.cell)
    if integers:
        reason = tr(
            "this constraint gives the amounts different weights, so a network cannot keep {cell} "
            "a whole number",
            cell=min(integers & rule.terms.keys() or integers).address,
        )
        raise Refusal(reason, rule.cell)


def _bounded_decisions(programme: Programme) -> dict[Cell, Link]:
    decisions = {
        cell: Link(cell, unit=programme.units.get(cell, 1)) for cell in programme.decisions
    }
    for rule in programme.rules:
        if rule.is_bound:
            decisions[rule.cell].obey(rule, rule.terms[rule.cell])
    for link in decisions.values():
        # Solver's option applies only to cells that have no lower bound of their own.
        if programme.non_negative and link.low is None:
            link.limit(0, None, link.cell)
    return decisions


def _junction(rule: Rule, decisions: dict[Cell, Link]) -> Junction | None:
    links = ((decisions[cell], factor) for cell, factor in rule.terms.items())
    terms = {link: factor for link, factor in links if not link.low == link.high == 0}
    sizes = {max(factor, -factor) for factor in terms.values()}
    if not terms and (rule.low or 0) <= 0 <= (rule.high or 0):
        return None
    factor = sizes.pop() if len(sizes) == 1 else 1
    if terms and max(terms.values()) < 0:
        factor = -factor
    slack = Link(rule.cell, 0 if rule.charge or rule.minimum else None)
    slack.obey(rule, factor)
    return Junction([(rule, factor)], {link: _ratio(k, factor) for link, k in terms.items()}, slack)


def _ratio(weight: Exact, other: Exact) -> Exact:
    # Nearly all are 1 or -1, and fractions are slow.
    return 1 if weight == other else -1 if weight == -other else Fraction(weight) / other


def _multiple(inner: dict[Link, Exact], outer: dict[Link, Exact]) -> Exact:
    """The multiple of all of `inner` that `outer` holds, or else 0."""
    ratios = {_ratio(outer.get(link, 0), weight) for link, weight in inner.items()}
    return ratios.pop() if len(ratios) == 1 else 0


def _without_repeats(junctions: list[Junction]) -> list[Junction]:
    """Two rules on the same sum are its lower and its upper limit."""
    uses = Counter(link for each in junctions for link in each.terms)
    first: dict[frozenset[Link], Junction] = {}
    kept = []
    for junction in junctions:
        other = first.setdefault(frozenset(junction.terms), junction)
        times = _multiple(other.terms, junction.terms) if other is not junction else 0
        # Otherwise these are two places, with nothing but these links between them.
        if times and (
            junction.reads(other)
            or other.reads(junction)
            or (junction.is_gate and other.is_gate)
            or max(map(uses.__getitem__, junction.terms)) > 2
        ):
            other.slack.obey(junction.slack, times)
            other.rules.append((junction.rule, junction.rules[0][1] * times))
            uses.subtract(junction.terms.keys())
        else:
            kept.append(junction)
    return kept


def _keep_whole(integers: set[Cell], links: Iterable[Link], junctions: list[Junction]) -> None:
    """With whole limits a network's best flow is whole, so limits are rounded where they may be.

    That holds for each way of setting the switches, where a minimum is one more limit.
    """
    if not integers:
        return
    limited = [(link, [link]) for link in links] + [(j.slack, list(j.terms)) for j in junctions]
    for link, terms in limited:
        low = None if link.low is None else math.ceil(link.low)
        high = None if link.high is None else math.floor(link.high)
        if all(term.cell in integers for term in terms):
            link.limit(low, high, link.cell)
            link.minimum = math.ceil(link.minimum)
        elif (low, high) != (link.low, link.high) or link.minimum % 1:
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
        if not is_smaller or not (times := _multiple(inner.terms, outer.terms)):
            continue
        crowded = count > 1 and max(map(uses.__getitem__, inner.terms)) > 2
        running_total = in_a_chain and outer.slack.low and inner.slack.low
        if any((outer.reads(inner), running_total, crowded, inner.is_gate)):
            inner.parent = outer
            uses.subtract(inner.terms.keys())
            for link in inner.terms:
                del outer.terms[link]
            outer.terms[inner.slack] = times


def _without_bounds(junctions: list[Junction], uses: Counter[Link]) -> list[Junction]:
    """A rule on just one link, which two other rules hold too, is a bound written as a formula."""
    bounds = set()
    for junction in reversed(junctions):
        for link in junction.terms if len(junction.terms) == 1 and not junction.parent else ():
            if uses[link] > 2:
                link.obey(junction.slack, junction.terms[link])
                uses[link] -= 1
                bounds.add(junction)
    return [junction for junction in junctions if junction not in bounds]


def _connected(junctions: list[Junction]) -> list[list[Junction]]:
    """Give each link its ends. The rules that are likeliest not to fit come last."""
    signs: dict[Junction, int] = {}
    parts: dict[Junction, list[Junction]] = {}
    met: dict[Link, list[tuple[Junction, int]]] = {}
    for junction in sorted(junctions, key=_doubtfulness):
        signs[junction], parts[junction] = 1, [junction]
        for link, weight in (*junction.terms.items(), (junction.slack, -1)):
            sign, ends = 1 if weight > 0 else -1, met.setdefault(link, [])
            for other, theirs in ends:
                opposed = signs[junction] * sign == -signs[other] * theirs
                if len(ends) > 1 or (parts[junction] is parts[other] and not opposed):
                    raise Refusal(_misfit(junction), junction.rule.cell)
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


def _doubtfulness(junction: Junction) -> tuple[bool, bool, int]:
    size = junction.rule.group.height * junction.rule.group.width
    return size == 1, junction.is_gate, -size


def _misfit(junction: Junction) -> str:
    if junction.is_gate:
        return tr(
            "one yes-or-no cell switches several flows here, and a network cannot charge for just "
            "these together"
        )
    if junction.is_weighted:
        return tr(
            "this constraint gives different weights to amounts that others count too, as a "
            "budget or a blend does, which cannot be modelled as a network"
        )
    return tr("this constraint links amounts in a way that cannot be modelled as a network")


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

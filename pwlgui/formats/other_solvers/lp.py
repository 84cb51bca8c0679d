"""The CPLEX LP format, with one variable a segment."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from pwlgui.analysis.plain_form import node_names
from pwlgui.formats.exchange import Export
from pwlgui.formats.files.atomic import write_text
from pwlgui.formats.number_text import column_texts
from pwlgui.formats.other_solvers import linear
from pwlgui.formats.other_solvers.lp_text import arc_comments, comment, summed
from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.expansion.plain import Plain
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, to_text
from pwlgui.model.watch import Watch


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    network = export.network
    notes = [
        tr("Variable x3_2 is the flow in segment 2 of the third arc; comments give the names."),
        *linear.expansion_notes(network),
    ]
    if network.goes_beyond:
        from pwlgui.formats.other_solvers import lp_beyond

        amount, lines = lp_beyond.model(export, watch)
    else:
        amount = linear.amount_to_deliver(export, watch) if network.balance == "max-flow" else None
        lines = _lines(network, amount, watch)
    if network.has_choices:
        sentence = tr(
            "The yes-or-no variables are tied to limits that follow from these numbers. After "
            "changing a number, export again."
        )
        notes.append(sentence)
    if amount is not None:
        notes.append(
            tr(
                "The amount to deliver is fixed at the maximum flow, {amount}.",
                amount=to_text(amount),
            )
        )
    watch.begin(tr("Saving"), network.expansion.costed)
    write_text(path, lines)
    return notes


def _number(text: str) -> str:
    """Readers take at most 255 signs for a number, and hold it as a float anyway."""
    return text if len(text) < 40 else repr(float(text))


def _variables(part: linear.Pieces) -> list[str]:
    return [f"x{a + 1}_{k}" for a, k in zip(part.arc.tolist(), part.number.tolist(), strict=True)]


def _lines(network: Network, amount: Number | None, watch: Watch) -> Iterator[str]:
    yield "\\ Minimum-cost flow\n"
    expansion, nodes = network.expansion, node_names(network)
    plain = expansion.plain.only(np.arange(expansion.costed))
    yield from arc_comments(network, nodes, expansion.costed, watch)
    parts, leeway = list(linear.pieces(plain.curves, watch)), _leeway(expansion)
    yield "Minimize\n cost:"
    yield from summed(_cost_terms(parts, watch))
    yield "\nSubject To\n"
    yield from _balances(plain, nodes, leeway, watch)
    if amount is not None or not nodes:
        yield " delivered:"
        yield from summed(f"- s{node + 1}" for node, limit in leeway.items() if limit < 0)
        yield f" = {_number(to_text(amount or 0))}\n"
    yield "Bounds\n"
    for part in parts:
        watch.check()
        low, high = (map(_number, column_texts(side)) for side in (part.low, part.high))
        for name, least, most, open_ in zip(
            _variables(part), low, high, part.unlimited, strict=True
        ):
            yield f" {name} >= {least}\n" if open_ else f" {least} <= {name} <= {most}\n"
    for node, limit in sorted(leeway.items()):
        least_sent, most_sent = (_number(to_text(end)) for end in sorted((0, limit)))
        yield f" {least_sent} <= s{node + 1} <= {most_sent}\n"
    yield "End\n"


def _cost_terms(parts: list[linear.Pieces], watch: Watch) -> Iterator[str]:
    for part in parts:
        watch.advance(int(part.arc[0]))
        for name, slope in zip(_variables(part), column_texts(part.slope), strict=True):
            yield f"{'-' if slope[0] == '-' else '+'} {_number(slope.lstrip('-'))} {name}"


def _leeway(expansion: Expansion) -> dict[int, Number]:
    """The supplies and demands that are only limits. What such a node sends is a variable, s4."""
    found: dict[int, Number] = {}
    for role, sign in (("supply", 1), ("demand", -1)):
        if block := expansion.blocks.get(role):
            limits = expansion.plain.curves.capacity.take(block.span)
            found |= zip(block.cells.tolist(), (sign * limit for limit in limits), strict=True)
    return found


def _balances(
    plain: Plain, names: list[str], leeway: dict[int, Number], watch: Watch
) -> Iterator[str]:
    """One for each named node. The hubs need none, as they give and take whatever is left."""
    counts = plain.curves.counts.tolist()
    rows = np.flatnonzero(plain.tail != plain.head)
    ends = np.concatenate([plain.tail[rows], plain.head[rows]])
    order = np.argsort(ends, kind="stable")
    starts = np.searchsorted(ends[order], np.arange(len(names) + 1))
    touching, leaves = np.tile(rows, 2)[order].tolist(), (order < len(rows)).tolist()
    for node, name in enumerate(names):
        watch.check()
        terms = [
            f"{'+' if leaves[at] else '-'} x{touching[at] + 1}_{segment + 1}"
            for at in range(starts[node], starts[node + 1])
            for segment in range(counts[touching[at]])
        ]
        yield f"{comment(name)} n{node + 1}:"
        yield from summed([*terms, f"- s{node + 1}"] if node in leeway else terms)
        yield f" = {_number(to_text(plain.supply[node]))}\n"

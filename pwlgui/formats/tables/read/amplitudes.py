"""Tables with an amplitude, as the CALVIN water model writes them.

Each row is a link of its own, whose cost and bounds are on the flow that arrives.
"""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from pwlgui.formats.cells.sheet import Stored
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.tables.read.cell_rules import UNLIMITED
from pwlgui.model.items import Arcs
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.numbers import rounded, to_text

_DIGITS = 15
"""Of a converted number: more than an answer with gains has, and as many as Excel keeps."""
_NO_LIMIT = 1e9
"""What such tables write for no limit. As a number, it lets a free cycle carry that much."""
_LINK = ("from", "to", "cost", "lower", "capacity", "amplitude")


def _link_columns(body: Body) -> list[int]:
    """Those of `_LINK`, if the table has one of each, with one number a cell."""
    columns = [body.layout.columns(role) for role in _LINK]
    is_plain = all(len(each) == 1 for each in columns) and not body.details.separators
    return [each[0] for each in columns] if is_plain else []


def turn_negative_links(body: Body) -> None:
    """A link whose flow must be negative, such as a net outflow, runs the other way."""
    if not (columns := _link_columns(body)):
        return
    tail, head, cost, lower, upper, amplitude = columns
    lowers = body.numbers(lower)
    rows = np.flatnonzero(lowers.units < 0)
    if set(lowers.take(rows)) <= {-1}:  # Then a bound of -1 stands for none.
        return
    gains, uppers, costs = body.shares(amplitude), body.numbers(upper), body.numbers(cost)
    turned = [at for at in rows.tolist() if uppers[at] < 0 and gains[at] == 1]
    for at in turned:
        row = list(body.rows[at])
        row[tail], row[head] = row[head], row[tail]
        for column, numbers in ((cost, costs), (lower, uppers), (upper, lowers)):
            row[column] = Stored(to_text(-numbers[at]))
        body.rows[at] = tuple(row)
    if turned:
        sentence = tr("Arcs whose flow must be negative were turned round ({count} in all).")
        body.note(sentence.format(count=f"{len(turned):,}"))


def parted_links(body: Body, options: ReadOptions, order: Rows, starts: Rows) -> Rows:
    """The arcs' `starts`, and one more wherever a link is no further segment of the one before."""
    if not (columns := _link_columns(body)) or options.bounds == "cumulative":
        return starts
    _, _, cost, _, upper, amplitude = columns
    gains = body.shares(amplitude).units[order]
    is_wide = (body.numbers(upper).units != 0) | body.holds(upper, UNLIMITED)
    wide = np.flatnonzero(is_wide[order])
    costs, arcs = body.numbers(cost).units[order[wide]], np.searchsorted(starts, wide, "right")
    costs = -costs if body.details.has_profits else costs
    cheaper = wide[1:][(costs[1:] < costs[:-1]) & (arcs[1:] == arcs[:-1])]
    parted = np.union1d(starts, np.append(cheaper, np.flatnonzero(gains[1:] != gains[:-1]) + 1))
    if len(parted) > len(starts):
        body.note(
            tr(
                "A segment that is cheaper than the one before it, or has another gain, became a "
                "parallel arc ({count} in all).",
                count=len(parted) - len(starts),
            )
        )
    return parted


def as_leaving(body: Body, arcs: Arcs) -> Arcs:
    """With the costs and bounds of the flow that leaves, as everywhere else."""
    gains, curves = arcs.gain, arcs.curves
    rows = np.flatnonzero(gains.units != 10**gains.places)
    if (column := body.column("amplitude")) is None or not rows.size:
        return arcs
    sentence = tr(
        "{column} was read as a gain. As in the CALVIN model, the costs and bounds were taken to "
        "be for what arrives, and were converted. If they are for what leaves, head it “gain”."
    )
    body.note(sentence.format(column=body.layout.column_name(column)))

    if (
        endless := np.asarray(curves.capacity.floats >= _NO_LIMIT)
        & (curves.lower.floats < _NO_LIMIT)
    ).any():
        body.note(tr("A capacity of a billion or more was read as unlimited."))
        ends = curves.ends.put(curves.starts[1:][endless] - 1, Decimals.zeros(int(endless.sum())))
        curves = replace(curves, ends=ends, unlimited=curves.unlimited | endless)

    def scaled(numbers: Decimals, places: Rows, factors: Decimals, power: int) -> Decimals:
        body.watch.check()
        pairs = zip(numbers.take(places), factors, strict=True)
        values = [n and rounded(n * Fraction(factor) ** power, _DIGITS) for n, factor in pairs]
        return numbers.put(places, Decimals.of(values))

    segments, by_arc = curves.segment_rows(rows), gains.take(rows)
    by_segment = gains.take(rows.repeat(curves.counts[rows]))
    curves = replace(
        curves,
        lower=scaled(curves.lower, rows, by_arc, -1),
        ends=scaled(curves.ends, segments, by_segment, -1),
        slopes=scaled(curves.slopes, segments, by_segment, 1),
    )
    return replace(arcs, curves=curves, minimum=scaled(arcs.minimum, rows, by_arc, -1))

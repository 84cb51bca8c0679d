"""The cost columns of an arc table, as segments: one or several for each row."""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from pwlgui.formats.batches import joined_decimals, joined_rows
from pwlgui.formats.cells.written_numbers import split_lists
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.tables.read.cell_rules import UNLIMITED
from pwlgui.model import limits
from pwlgui.model.curves.curve import unequal_lists
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Flags, Rows


@dataclass(frozen=True)
class Segments:
    """Segment i comes from table row `row[i]`. `bound` is 0 where it is `unlimited`."""

    row: Rows
    bound: Decimals
    unlimited: Flags
    slope: Decimals


def note_profits(body: Body) -> None:
    body.note(
        tr("Profits were read as negative costs, so the lowest cost is the highest profit."), True
    )


class CostColumns:
    def __init__(self, body: Body, bounds: str | None) -> None:
        self._body = body
        self._separators = body.details.separators
        self._costs, breakpoints, widths, capacities = (
            self._in_order(role) for role in ("cost", "breakpoint", "width", "capacity")
        )
        if breakpoints and widths:
            raise InputError(tr("there are both breakpoints and segment widths; use only one"))
        self._bounds = breakpoints or widths or capacities
        self.cumulative = bool(breakpoints) or (not widths and bounds == "cumulative")
        self.by_capacities = bool(capacities) and self._bounds is capacities
        # Beside breakpoints or widths, a capacity is the whole arc's.
        self.capacity = capacities[0] if capacities and self._bounds is not capacities else None
        # One capacity for several costs does not say where their segments meet.
        self._one_capacity = self.by_capacities and len(capacities) == 1
        self._one_capacity &= not self._separators.keys() & capacities
        self._free_rows: list[int] = []

    def _in_order(self, role: str) -> list[int]:
        layout, numbers = self._body.layout, self._body.details.segment_numbers
        return sorted(layout.columns(role), key=lambda at: numbers.get(layout.headings[at], 0))

    def segments(self) -> Segments:
        body = self._body
        parts, count = [], 0
        for span in body.spans():
            parts.append(self._batch(span))
            limits.check_counts(segments=(count := count + len(parts[-1].row)))
        if self._costs and self._free_rows:
            body.note(
                tr(
                    "An empty cost was read as 0 ({count} in all, first in {place}).",
                    count=len(self._free_rows),
                    place=body.place(self._free_rows[0]),
                ),
                doubt=not body.layout.sheet.from_graph,
            )
        if len(self._costs) == 1 and body.details.distance_is_cost:
            name = body.layout.column_name(self._costs[0])
            body.note(tr("{column} was read as the cost per unit.", column=name))
        slopes = joined_decimals([part.slope for part in parts])
        if body.details.has_profits:
            slopes = -slopes
            note_profits(body)
        return Segments(
            joined_rows([part.row for part in parts]),
            joined_decimals([part.bound for part in parts]),
            np.concatenate([np.zeros(0, bool), *(part.unlimited for part in parts)]),
            slopes,
        )

    def _batch(self, span: slice) -> Segments:
        body = self._body
        rows, costs, cells = self._single(span) or self._several(span)
        unlimited = np.fromiter(map(UNLIMITED.among(cells).__contains__, cells), bool, len(cells))
        for index in np.flatnonzero(unlimited).tolist():
            cells[index] = "0"
        with body.placing(rows.tolist(), self._bounds):
            bound = body.reader.column(cells)
        with body.placing(rows.tolist(), self._costs):
            slope = body.reader.column(costs)
        return Segments(rows, bound, unlimited, slope)

    def _single(self, span: slice) -> tuple[Rows, list[str], list[str]] | None:
        """Each segment's row, cost and bound, in the usual case of one segment a row."""
        if len(self._costs) != 1 or len(self._bounds) > 1 or self._separators:
            return None
        costs = self._body.values(self._costs[0], span)
        if not all(map(str.strip, costs)):
            return None
        bounds = self._body.values(self._bounds[0], span) if self._bounds else [""] * len(costs)
        return np.arange(span.start, span.stop), costs, bounds

    def _several(self, span: slice) -> tuple[Rows, list[str], list[str]]:
        costs, bounds = self._lists(self._costs, span), self._lists(self._bounds, span)
        for row, (slopes, ends) in enumerate(zip(costs, bounds, strict=True), span.start):
            if len(slopes) != len(ends) or not slopes or not slopes[-1].strip():
                self._even_out(slopes, ends, row)
        rows = np.arange(span.start, span.stop).repeat(list(map(len, costs)))
        return rows, list(chain.from_iterable(costs)), list(chain.from_iterable(bounds))

    def _lists(self, columns: list[int], span: slice) -> list[list[str]]:
        """Per row, the entries of those columns."""
        lists: list[list[str]] = []
        for column in columns:
            cells = self._body.values(column, span)
            if column in self._separators:
                limits.check_counts(segments="".join(cells).count(self._separators[column]))
                more = split_lists(cells, self._separators[column])
            else:
                more = [[cell] for cell in cells]
            lists = [a + b for a, b in zip(lists, more, strict=True)] if lists else more
        return lists or [[] for _ in range(span.start, span.stop)]

    def _even_out(self, slopes: list[str], ends: list[str], row: int) -> None:
        """Make the two lists one length, where the row's meaning allows it."""
        for entries in (slopes, ends):
            while entries and not entries[-1].strip():
                entries.pop()
        if not slopes and len(ends) <= 1:
            slopes.append("0")
            self._free_rows.append(row)
        if len(ends) == len(slopes) + 1 and self.cumulative and ends[0].strip() in ("0", "0.0"):
            del ends[0]
        elif len(ends) == len(slopes) - 1 and not (ends and self._one_capacity):
            ends.append("")
        if len(ends) != len(slopes):
            raise self._body.error(unequal_lists(ends, slopes), row)

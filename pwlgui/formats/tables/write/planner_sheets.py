"""The sheets of a workbook that are for people: the overview, the flows and the matrix."""

import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from math import ceil

import numpy as np

from pwlgui.analysis import answer_tables
from pwlgui.analysis.answer_tables import Figure
from pwlgui.analysis.changes.ties import tie_note
from pwlgui.analysis.going_short.shortages import shortages
from pwlgui.analysis.matrix import Matrix, transport_matrix
from pwlgui.analysis.tier_text import BETWEEN
from pwlgui.formats.exchange import Export
from pwlgui.formats.tables.write.xlsx_sheet import (
    Inset,
    Row,
    Styled,
    Worksheet,
    sample_of,
    text_width,
    widths_of,
)
from pwlgui.formats.tables.write.xlsx_styles import HEADING, TEXT, Style, number_format
from pwlgui.model.costing import FLOW
from pwlgui.model.details import with_unit
from pwlgui.model.periods.summed import ALL_PERIODS, summed
from pwlgui.model.solution import Solution
from pwlgui.model.table import Cell, Quotient, Table, readable
from pwlgui.model.text import tr
from pwlgui.model.values.money import currency, unit_for_heading
from pwlgui.model.values.numbers import Number, brief, grouped, places_of, rounded
from pwlgui.model.verdict import delivery_note, fine_print, price_note
from pwlgui.model.watch import Watch

_TITLE, _SECTION = Style("@", bold=True, size=16), Style("@", bold=True, size=12)
_NOTE, _INDENTED = Style("@", colour="5C6875"), Style("@", align="left", indent=1)
_TIERS = Style(align="right", wrap=True)
_ALARM, _IN_USE = "B3261E", "DDE9FC"
_MOST_PLACES, _MOST_LISTED, _MOST_LINES = 10, 2000, 25
_MOST_TIERS = 5
_LONGEST_RUN_ON = 60
_MOST_ARCS_EXPLAINED = 50_000
_INSET_SIZE, _ROW_PIXELS = (760, 480), 20
_OVERVIEW_COLUMNS, _LEAST_WIDTH = 9, 16


def planner_sheets(
    export: Export, name: str, png: bytes | None, more: Sequence[Table], watch: Watch
) -> list[Worksheet]:
    """`name` stands in for a missing title. The overview lists `more` tables before its own."""
    sheets, optimum = [_overview(export, name, png, more, watch)], export.optimum
    if optimum:
        sheets.append(_flows(optimum))
    if matrix := transport_matrix(export.network, optimum):
        sheets.append(_matrix(matrix))
    return sheets


def _places(value: Number) -> int:
    if isinstance(value, Quotient):
        return 2 if abs(value) >= 1 else 4
    return min(_MOST_PLACES, places_of(value))


class _Figures:
    """Numbers that stand together get the same places, up to two; one that needs more gets more."""

    def __init__(
        self, sample: Sequence[Cell], unit: str = "", look: Style = TEXT, headed: bool = False
    ) -> None:
        """Where the figures are `headed` by their unit, only a currency's sign is repeated."""
        numbers, money = [c for c in sample if not isinstance(c, str | None)], currency(unit)
        if headed and unit_for_heading(unit):
            unit = ""
        least = min(2, max([money.places if money else 0, *map(_places, numbers)]))
        self.numeric = bool(numbers) or "∞" in sample
        look = look._replace(align="right", indent=0) if self.numeric else look
        self.heading = HEADING._replace(align=look.align, indent=look.indent)
        self._text = look._replace(number="@")
        self._styles = [
            look._replace(number=number_format(max(least, places), unit))
            for places in range(_MOST_PLACES + 1)
        ]
        whole = (with_unit(brief(int(number), 20), unit) + "0" * (least + 1) for number in numbers)
        lines = (line for c in sample if isinstance(c, str) for line in c.splitlines())
        self.widest = max(["", *whole, *lines], key=text_width)

    def __call__(self, cell: Cell) -> Styled | None:
        if type(cell) is int:
            return Styled(cell, self._styles[0])
        if cell is None or isinstance(cell, str):
            return None if cell is None else Styled(cell, self._text)
        # An average such as a third has no last digit to keep.
        stored = rounded(cell, 15) if isinstance(cell, Quotient) else cell
        return Styled(stored, self._styles[_places(cell)])


def _listing(table: Table) -> tuple[Iterator[Row], list[float]]:
    """The table's rows under its headings, and the widths that they need."""
    sample = sample_of(table)
    formats = [
        _Figures(
            [row[at] for row in sample],
            table.cost_unit if at in table.money else "",
            _INDENTED if at else TEXT,
            headed=True,
        )
        for at in range(len(table.header))
    ]
    header = [
        Styled(title, figures.heading) for title, figures in zip(table.header, formats, strict=True)
    ]
    rows = (
        [figures(cell) for figures, cell in zip(formats, row, strict=True)] for row in table.rows
    )
    return chain([header], rows), widths_of([table.header, [figures.widest for figures in formats]])


def _flows(optimum: Solution) -> Worksheet:
    table = answer_tables.flow_table(optimum, np.flatnonzero(answer_tables.in_use(optimum)))
    (rows, widths), count = _listing(table), len(table.rows) + 1
    total, look = optimum.total(optimum.arc_costs), Style(bold=True, ruled=True)
    shown = readable(total) if optimum.tolerance else total
    figures = _Figures([shown], table.cost_unit, look, headed=True)
    column = sorted(table.money)[2 if optimum.charges_on(FLOW).magnitude else 1]
    foot: list[Styled | None] = [Styled(None, look) for _ in widths]
    foot[0], foot[column] = Styled(tr("Total"), look), figures(shown)
    widths[column] = max(widths[column], *widths_of([[figures.widest]]))
    # The empty row keeps the total out of what is sorted and filtered.
    lines = chain(rows, [[], foot])
    return Worksheet("Flows", lines, count + 2, widths, (1, 0), count, for_reading=True)


def _matrix(matrix: Matrix) -> Worksheet:
    details, (height, width) = matrix.network.details, matrix.shape
    tables = [(matrix.flow_table(), details.flow_unit)] if matrix.solution else []
    tables += [(table, "") for table in matrix.term_tables()]
    tables.append((_with_totals(matrix.cost_table()), details.cost_unit))
    parts: list[Iterator[Row]] = []
    needs = [0.0] * (width + 3)

    def lines(table: Table, unit: str, inner: _Figures, margins: _Figures) -> Iterator[Row]:
        yield [Styled(f"{table.title} ({unit})" if unit else table.title, _SECTION)]
        yield [Styled(title or None, HEADING._replace(align="right")) for title in table.header]
        for at, (name, *cells) in enumerate(table.rows):
            body = width if at < height else 0
            inside = (inner(_stacked(cell)) for cell in cells[:body])
            yield [Styled(name, HEADING), *inside, *map(margins, cells[body:])]
        note = price_note(matrix.solution) if table is tables[0][0] else ""
        yield [Styled(note, _NOTE)] if note else []

    for table, unit in tables:
        sample, shaded = sample_of(table), matrix.solution and not parts
        body = [_stacked(cell) for row in sample[:height] for cell in row[1 : width + 1][:50]]
        inner = _Figures(body, look=Style(fill=_IN_USE) if shaded else _TIERS)
        edge = [cell for row in sample for cell in row[width + 1 :]] + list(sample[-1][1:])
        margins = _Figures(edge, look=Style(bold=True))
        parts.append(lines(table, unit, inner, margins))
        longest = max((str(row[0]) for row in sample), key=text_width)
        figures = [longest, *[max(inner.widest, margins.widest, key=len)] * (len(table.header) - 1)]
        for at, need in enumerate(widths_of([table.header, figures])):
            needs[at] = max(needs[at], need)
    count = sum(len(table.rows) + 3 for table, _ in tables)
    widths = [need for need in needs if need]
    tiers, first = np.ones(height, np.int64), count - height - 2
    np.maximum.at(tiers, matrix.places[0], matrix.network.arcs.curves.counts)
    tall = {
        first + at: min(tier, _MOST_TIERS) for at, tier in enumerate(tiers.tolist()) if tier > 1
    }
    return Worksheet("Matrix", chain(*parts), count, widths, (2, 1), lines=tall, for_reading=True)


def _with_totals(costs: Table) -> Table:
    """Under a bare "Supply", pwlgui 1.0 would take the sheet for a table of nodes."""
    *rows, demands = costs.rows
    header = [*costs.header[:-1], tr("Total supply")]
    return Table(costs.title, header, [*rows, [tr("Total demand"), *demands[1:]]])


def _stacked(cell: Cell) -> Cell:
    """Tiers one above the other, which keeps the columns narrow."""
    if not isinstance(cell, str):
        return cell
    tiers = re.sub(r"-?[\d.]+", lambda number: grouped(number[0]), cell).split(BETWEEN)
    return "\n".join(
        tiers if len(tiers) <= _MOST_TIERS else [*tiers[: _MOST_TIERS - 2], "…", tiers[-1]]
    )


def _figure_rows(figures: Sequence[Figure], look: Style = TEXT) -> list[Row]:
    rows: list[Row] = []
    for title, value, unit, alarming in figures:
        style = look._replace(colour=_ALARM, bold=True) if alarming else look
        alike = [each.value for each in figures if each.unit == unit and unit]
        cell = _Figures([0, value, *alike], unit, style)(value)
        rows.append([Styled(title, style), cell])
    return [*rows, []] if rows else []


def _overview(
    export: Export, name: str, png: bytes | None, more: Sequence[Table], watch: Watch
) -> Worksheet:
    network, answer, optimum = export.network, export.answer, export.optimum
    state = [Figure(tr("Status"), answer_tables.status_text(network, answer), "", not optimum)]
    state += [Figure(tr("Scenario"), export.scenario)] if export.scenario is not None else []
    groups, tables = [state], list(more)
    rows: list[Row] = [[Styled(network.details.title or name, _TITLE)], []]
    texts: dict[int, str] = {}
    remarks: list[str] = []
    if optimum:
        remarks = [*fine_print(optimum), *filter(None, [delivery_note(optimum)])]
        result, split, amounts = answer_tables.outcome(optimum)
        rows += _figure_rows([result], Style("@", bold=True, size=14))[:1]
        groups += [split, amounts]
        all_periods = optimum.in_period(ALL_PERIODS)
        tables[:0] = [answer_tables.site_table(all_periods), _shortages(optimum, watch)]
        tables.append(answer_tables.activity_table(all_periods))
        tables += [answer_tables.period_table(optimum)] if network.periods else []
    elif answer:
        texts[len(rows)] = answer.message
        rows += [[], []]
    top = 2 if optimum else len(rows)
    groups.append(answer_tables.particulars(network, answer))
    rows += chain.from_iterable(map(_figure_rows, groups))
    if optimum and (note := tie_note(optimum, watch)):
        rows += [[Styled(note, _NOTE)], []]
    widths = _overview_widths([result] if optimum else [], groups)
    if inset := png and _inset(png, top):
        rows += [[]] * (top + ceil(inset.height / _ROW_PIXELS) + 1 - len(rows))
    for table in (each for each in tables if each.rows):
        lines, needs = _listing(table)
        widths += needs[len(widths) :]
        if isinstance(table.rows[0][-1], str):
            needs.pop()  # A sentence in the last column runs on over the empty cells.
        widths[: len(needs)] = map(max, widths, needs)
        rows.append([Styled(table.title, _SECTION)])
        _add_lines(_first(lines, len(table.rows)), rows, texts)
    for text in filter(None, (*remarks, network.details.description)):
        texts[len(rows)] = text
        rows.append([])
    heights = {}
    for row, text in texts.items():
        rows[row] = [Styled(text, _NOTE._replace(wrap=True))]
        needed = sum(text_width(line) // int(sum(widths)) + 1 for line in text.splitlines())
        heights[row] = min(_MOST_LINES, needed)
    return Worksheet(
        "Overview",
        rows,
        len(rows),
        widths,
        lines=heights,
        paragraphs=list(heights),
        inset=inset or None,
        grid=False,
        for_reading=True,
    )


def _add_lines(lines: list[Row], rows: list[Row], paragraphs: dict[int, str]) -> None:
    """A long last cell goes under its row and wraps there. Run on, it would shrink the page."""
    for line in lines:
        last = line[-1].value if isinstance(line[-1], Styled) else None
        if isinstance(last, str) and text_width(last) > _LONGEST_RUN_ON:
            paragraphs[len(rows) + 1] = last
            rows += [line[:-1], []]
        else:
            rows.append(line)
    rows.append([])


def _shortages(optimum: Solution, watch: Watch) -> Table:
    network, title = optimum.network, tr("Who goes short")
    unmet = optimum.tidy(summed(optimum.unmet, network.period_count))
    is_large = len(network.arcs) * network.period_count > _MOST_ARCS_EXPLAINED
    if unmet.magnitude and not is_large:
        return replace(shortages(optimum, watch).table, title=title)
    short = sorted(np.flatnonzero(unmet.units > 0).tolist(), key=lambda row: -unmet[row])
    rows = [(network.nodes.ids[row], unmet[row]) for row in short]
    return Table(title, (tr("Node"), tr("Unmet")), rows)


def _overview_widths(large: list[Figure], groups: list[list[Figure]]) -> list[float]:
    def texts(figure: Figure, scale: float = 1) -> list[str]:
        title, value, unit, _ = figure
        text = value if isinstance(value, str) else with_unit(brief(value, 20), unit)
        return ["0" * ceil(scale * text_width(each)) for each in (title, text)]

    needs = widths_of([*(texts(f, 1.4) for f in large), *(texts(f) for g in groups for f in g)])
    return [max(_LEAST_WIDTH, need) for need in [*needs, *[0] * (_OVERVIEW_COLUMNS - 2)]]


def _first(lines: Iterator[Row], count: int) -> list[Row]:
    rows = list(islice(lines, _MOST_LISTED + 1))
    if count > _MOST_LISTED:
        more = tr("{count} more rows are not shown.", count=f"{count - _MOST_LISTED:,}")
        rows.append([Styled(more, _NOTE)])
    return rows


def _inset(png: bytes, row: int) -> Inset:
    width, height = struct.unpack_from(">II", png, 16)
    scale = min(_INSET_SIZE[0] / width, _INSET_SIZE[1] / height)
    return Inset(png, row, 2, round(width * scale), round(height * scale))

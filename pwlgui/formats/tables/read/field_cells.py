"""Reading the columns that each fill one field: by their role, or headed as it is exported."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pwlgui.formats.batches import joined_curves
from pwlgui.formats.cells.cell_kinds import NO_LOWER_LIMIT
from pwlgui.formats.cells.written_numbers import DASHES, NumberReader, list_separator, split_lists
from pwlgui.formats.exchange import MayBeDiscount, placed
from pwlgui.formats.flat import keys_of
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.tables.read.cell_rules import NOTHING, UNLIMITED, UNLIMITED_BACK, Blanks
from pwlgui.formats.words.roles import FIELD, FIELD_KEYS, SHARES, field_key
from pwlgui.model import limits
from pwlgui.model.curves.curve import FallingSlope, unequal_lists
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.curves.node_rules import check_node_curve, first_against_rules
from pwlgui.model.curves.optional_curves import OptionalCurves
from pwlgui.model.curves.terms import check_number, term_name
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import blank_column, differing, in_use, taken, with_rows
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS, Field, field_named
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals, Flags, Rows

Table = TypeVar("Table", Nodes, Arcs)
_FIELD_OF_ROLE = {
    "nodes": {"opening_cost": "opening_cost", "loss": "store_gain"},
    "arcs": {"fixed_charge": "charge", "min_order": "minimum"} | dict.fromkeys(SHARES, "gain"),
}


class Given(NamedTuple):
    """One field of each row of `body`: its `values`, and the rows that are `filled` in."""

    field: Field
    values: Any
    filled: Flags
    body: Body
    column: int


def read_fields(body: Body) -> list[Given]:
    layout = body.layout
    kind, every = ("nodes", NODE_FIELDS) if layout.kind == "nodes" else ("arcs", ARC_FIELDS)
    known = FIELD_KEYS[kind]
    columns: dict[str, int] = {}
    for column in layout.columns(FIELD):
        key, name = field_key(layout.headings[column]), layout.column_name(column)
        if key not in known:
            message = tr("the heading {name} is none of {known}", name=name, known=", ".join(known))
            raise InputError(message)
        if columns.setdefault(key, column) != column:
            raise InputError(tr("the name {name} is used twice", name=name))
    fields = dict.fromkeys(known[key] for key in columns)
    found = [_read(body, field, [columns.get(key) for key in keys_of(field)]) for field in fields]
    for role, name in _FIELD_OF_ROLE[kind].items():
        found += [_read(body, field_named(every, name), [at]) for at in layout.columns(role)]
    for given in [each for each in found if each.field.kind == "curve"]:
        found += _discounts(given, found, columns.get(keys_of(given.field)[1]))
    return found


def may_fall(body: Body, fields: Sequence[Given], curve: str) -> Flags:
    """The rows that allow a volume discount on the curve of that name."""
    flags = (each.values for each in fields if each.field.name == term_name(curve, "discount"))
    allowed: Flags = next(flags, np.zeros(len(body), bool)) | body.details.allows_discounts
    return allowed


def with_remedy(error: InputError, flag: Field) -> InputError:
    """A falling slope, with the ways to allow it."""
    if not isinstance(error, FallingSlope):
        return error
    sentence = tr("{error} (--discounts, or “yes” under {key})", error=error, key=keys_of(flag)[0])
    return MayBeDiscount(sentence)


def _discounts(given: Given, fields: Sequence[Given], slopes: int | None) -> list[Given]:
    """The flags that a node's falling slopes need, if they are allowed."""
    body, name, falling = given.body, given.field.name, np.zeros(len(given.body), bool)
    flag = field_named(NODE_FIELDS, term_name(name, "discount"))
    falling[given.values.rows] = given.values.curves.discounted
    for row in np.flatnonzero(falling & ~may_fall(body, fields, name))[:1].tolist():
        try:
            given.values[row].require_rising()
        except InputError as error:
            raise body.error(with_remedy(error, flag), row, slopes) from None
    return [Given(flag, falling, falling, body, given.column)] if falling.any() else []


def _term(body: Body, field: Field, column: int, filled: Flags) -> Decimals:
    """A charge, a minimum or a gain, with its default in the rows that are not `filled`."""
    values = body.shares(column) if field.key == "gain" else body.numbers(column, NOTHING)
    if body.layout.roles[column] == "loss":
        for row in np.flatnonzero(values.units < 0)[:1].tolist():
            raise body.error(tr("a loss cannot be negative"), row, column)
        values = blank_column(field, len(body)) - values
    values = values.put(~filled, blank_column(field, int((~filled).sum())))
    for row in np.flatnonzero(values.units < bool(field.default))[:1].tolist():
        try:
            check_number(field.key, values[row])
        except InputError as error:
            raise body.error(error, row, column) from None
    return values


def for_whole_arcs(given: Given, order: Rows, starts: Rows) -> Given:
    """Where an arc has several rows, its first gets the term that any of them gives."""
    if not given.field.beyond or len(order) < len(starts):
        return given
    is_set = differing(given.values, blank_column(given.field, len(order)))
    places = np.flatnonzero((given.filled if given.field.default else is_set)[order])
    rows, owners = order[places], np.searchsorted(starts, places, "right") - 1
    telling = rows[np.searchsorted(owners, owners)]
    clash = differing(taken(given.values, rows), taken(given.values, telling))
    _refuse(given, rows[clash], tr("this must be the same for all the segments of an arc"))
    source = np.arange(len(order))
    source[order[starts[owners]]] = telling
    return given._replace(values=taken(given.values, source), filled=given.filled[source])


def _read(body: Body, field: Field, columns: list[int | None]) -> Given:
    column = next(at for at in columns if at is not None)
    filled = ~body.holds(column, NOTHING)
    values: Any
    match field.kind:
        case "number" if field.beyond:
            values = _term(body, field, column, filled)
        case "number":
            values = body.numbers(column, NOTHING)
        case "flag":
            values = body.flags(column)
        case "text":
            sheet, cells = body.layout.sheet, body.cells(column)
            values = np.fromiter(sheet.names(cells), object, len(cells))
            absent = "" if sheet.from_graph else None
            filled = np.array([text != absent for text in values], bool)
        case "length":
            values = body.floats(column)
        case "point":
            values = np.column_stack([body.floats(at) for at in columns])
            filled = ~np.isnan(values).any(axis=1)
        case "curve":
            values = _curves(body, field, *columns)
            filled = values.present
    return Given(field, values, filled, body, column)


def with_fields(table: Table, rows: Rows, fields: Sequence[Given], picked: Rows) -> Table:
    """The table with, in its `rows`, what the `picked` rows of the body give."""
    for given in sorted(fields, key=lambda each: bool(each.field.within)):
        field, kept = given.field, given.filled[picked]
        if field.beyond:  # A 0 in one column leaves the word to another.
            kept &= differing(taken(given.values, picked), blank_column(field, len(picked)))
        sources, at = picked[kept], rows[kept]
        old, new = getattr(table, field.column), taken(given.values, sources)
        clash = in_use(field, table)[at] & differing(taken(old, at), new)
        _refuse(
            given, sources[clash], tr("another column or table gives a different value for this")
        )
        if field.within:
            curve = next(each for each in table.FIELDS if each.name == field.within)
            stray = differing(new, blank_column(field, len(at))) & ~in_use(curve, table)[at]
            message = tr("{key} is missing", key=quoted(keys_of(curve)[1]))
            if given.body.layout.roles[given.column] == "loss":
                message = tr("this node has no storage, so it has no stock to lose")
            _refuse(given, sources[stray], message)
        table = replace(table, **{field.column: with_rows(old, at, new)})
    return table


def _refuse(given: Given, rows: Rows, message: str) -> None:
    for row in rows[:1].tolist():
        raise given.body.error(message, row, given.column)


def with_node_fields(nodes: Nodes, rows: Rows, fields: Sequence[Given]) -> Nodes:
    if not fields:
        return nodes
    with within(fields[0].body.layout.sheet):
        return with_fields(nodes, rows, fields, np.arange(len(rows)))


def _curves(
    body: Body, field: Field, ends: int | None, slopes: int | None, lower: int | None
) -> OptionalCurves:
    present = ~(body.holds(ends, NOTHING) & body.holds(slopes, NOTHING))
    least = body.numbers(lower, Blanks(NO_LOWER_LIMIT | DASHES))
    back = body.holds(lower, UNLIMITED_BACK)
    least -= Decimals(back.astype(np.int64))
    for row in np.flatnonzero((least.units != 0) & ~present)[:1].tolist():
        raise body.error(tr("{key} is missing", key=quoted(keys_of(field)[1])), row, lower)
    rows, lists = np.flatnonzero(present), (_Lists(body, ends), _Lists(body, slopes))
    batches = (rows[(rows >= span.start) & (rows < span.stop)] for span in body.spans())
    curves = joined_curves([_batch(body, batch.tolist(), *lists) for batch in batches])
    curves = replace(curves, lower=least.take(rows), unlimited_back=back[rows])
    flawed = curves.first_invalid(np.ones(len(curves), bool)) if len(curves) else None
    flawed = first_against_rules(field.name, curves) if flawed is None else flawed
    if flawed is not None:
        try:
            check_node_curve(field.name, curves[flawed])
        except InputError as error:
            column = {"slope": slopes, "lower": lower}.get(getattr(error, "part", ""), ends)
            raise body.error(error, int(rows[flawed]), column) from None
    return OptionalCurves(present, curves)


class _Lists:
    """A column whose cells are lists of numbers, or single ones."""

    def __init__(self, body: Body, column: int | None) -> None:
        self.body, self.column, self.reader = body, column, body.reader
        cells = [""] * len(body) if column is None else body.values(column)
        self._cells = ["" if cell.strip() in DASHES else cell.strip() for cell in cells]
        text, marks = "\n".join(dict.fromkeys(self._cells)), body.reader.marks
        by_delimiter = False if body.reader.delimiter in (",", "") else None
        comma_is_decimal = "," in marks if len(marks) == 1 else by_delimiter
        with placed(tr("column {name}", name=body.layout.column_name(column or 0))):
            self._separator = list_separator(text, True, comma_is_decimal)
        if self._separator == "," or ("[" in text and "," not in text):
            # A spreadsheet that saves decimal commas leaves the points in such texts alone.
            self.reader = NumberReader({"."}, "")
        limits.check_counts(segments=sum(cell.count(self._separator or ";") for cell in cells))

    def entries(self, rows: list[int]) -> list[list[str]]:
        cells = map(self._cells.__getitem__, rows)
        if self._separator is None:
            return [[cell] if cell else [] for cell in cells]
        return split_lists(cells, self._separator)

    def numbers(self, entries: list[str], owners: Sequence[int]) -> Decimals:
        with self.body.placing(owners, [] if self.column is None else [self.column]):
            return self.reader.column(entries)


def _batch(body: Body, rows: list[int], ends: _Lists, slopes: _Lists) -> Curves:
    bounds, costs = ends.entries(rows), slopes.entries(rows)
    unlimited = np.zeros(len(rows), bool)
    for at, (row, breaks, prices) in enumerate(zip(rows, bounds, costs, strict=True)):
        if not prices and len(breaks) == 1:
            prices.append("0")
        if len(breaks) == len(prices) - 1:
            breaks.append("")
        if len(breaks) != len(prices) or not breaks:
            raise body.error(unequal_lists(breaks, prices), row, slopes.column)
        endless = UNLIMITED.among(breaks)
        if not endless.isdisjoint(breaks[:-1]):
            raise body.error(tr("only the last breakpoint may be unlimited"), row, ends.column)
        if endless:
            breaks[-1], unlimited[at] = "0", True
    counts = np.array(list(map(len, costs)), np.int64)
    owners = np.array(rows, np.int64).repeat(counts).tolist()
    return Curves(
        Decimals.zeros(len(rows)),
        unlimited,
        counts,
        ends.numbers(list(chain.from_iterable(bounds)), owners),
        slopes.numbers(list(chain.from_iterable(costs)), owners),
    )

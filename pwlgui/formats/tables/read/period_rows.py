"""Tables with periods, however they are laid out, as one row for each item in each period."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import itemgetter

import numpy as np

from pwlgui.formats.cells.sheet import Row
from pwlgui.formats.flat import BY_PERIOD, PERIOD, PERIOD_NUMBER, slot_named
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.layout.details import Details, PeriodColumns
from pwlgui.formats.tables.read.body import Body, CellError
from pwlgui.formats.tables.read.margins import Excerpt
from pwlgui.formats.words.roles import FIELD, VARYING_ROLES
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS
from pwlgui.model.items import period_place
from pwlgui.model.periods.series import Slot
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Rows


class ByPeriod(Excerpt):
    """Row i is for the period numbered `when[i]`.

    `steady` has the rows and slots that our export marks as a series, though they never change.
    """

    def __init__(
        self,
        parent: Body,
        roles: Row,
        rows: list[Row],
        origin: Callable[[int, int], tuple[int, int]],
        periods: tuple[str, ...],
        when: Sequence[int],
        details: Details | None = None,
    ) -> None:
        super().__init__(parent, roles, rows, origin, parent.layout.kind, details)
        self.periods = periods
        self.when: Rows = np.array(when, np.int64)
        self.steady: list[tuple[int, Slot]] = []

    def error(self, message: object, row: int, column: int | None = None) -> CellError:
        if column is None:
            return self.parent.error(message, self._origin(row, 0)[0])
        return super().error(message, row, column)


def column_headed(layout: Layout, key: str) -> int | None:
    return next((at for at in layout.columns(FIELD) if layout.headings[at] == key), None)


def item_keys(body: Body) -> list[object]:
    """What tells each row's node or arc from the others."""
    roles = ("name", "from", "to") if body.details.ids_count_rows else ("name", "from", "to", "id")
    columns = [at for role in roles for at in body.layout.columns(role)]
    return list(map(itemgetter(*columns), body.rows)) if columns else [None] * len(body)


def period_cells(body: Body, column: int) -> list[str | None]:
    """`None` stands for every period."""
    if body.details.periods_fill_down:
        return list(body.names(column, fill_down=True))
    return body.optional_names(column)


def has_periods(layout: Layout) -> bool:
    return layout.has(PERIOD) or (layout.is_list and bool(_period_columns(layout)))


def _period_columns(layout: Layout) -> list[tuple[list[int], PeriodColumns]]:
    """The groups of columns that hold one number, each column for another period."""
    groups = (layout.columns(role) for role in dict.fromkeys(layout.roles) if role in VARYING_ROLES)
    known = layout.details.period_columns
    headed = ((columns, tuple(layout.headings[at] for at in columns)) for columns in groups)
    return [(columns, known[headings]) for columns, headings in headed if headings in known]


class _Calendar(dict[str, int]):
    """Each period's number. Where no period has just that name, case does not matter."""

    def __init__(self, periods: Sequence[str], details: Details) -> None:
        super().__init__({name: at for at, name in enumerate(periods)})
        self.update({name: self[period] for name, period in details.period_spellings.items()})
        self._folded = {name.casefold(): at for at, name in enumerate(periods)} | self

    def __missing__(self, name: str) -> int:
        return self._folded[name.casefold()]


def by_period(body: Body, periods: tuple[str, ...]) -> ByPeriod:
    """A row that names no period holds in each, except where its item has a row of its own."""
    if body.details.origins_fill_down and (at := body.column("from")) is not None:
        named = zip(body.rows, body.names(at, fill_down=True), strict=True)
        body.rows = [(*row[:at], name, *row[at + 1 :]) for row, name in named]
    layout, cells = body.layout, _cells(body, periods)
    if layout.kind == "nodes" and not layout.has("name"):
        return _from_node_columns(body, periods, cells)
    headings, sources = _sources(layout, periods)
    rows = [tuple(map(body.rows[row].__getitem__, sources[period])) for row, period in cells]
    found = ByPeriod(
        body,
        tuple(layout.roles[at] for at in sources[0]),
        [tuple(headings), *rows],
        lambda row, column: (cells[row][0], sources[cells[row][1]][column]),
        periods,
        [period for _, period in cells],
        _moved_details(body.details, sources),
    )
    if (steady := column_headed(layout, BY_PERIOD)) is not None:
        fields = NODE_FIELDS if layout.kind == "nodes" else ARC_FIELDS
        for at, (row, _) in enumerate(cells):
            slots = (slot_named(fields, key) for key in body.rows[row][steady].split())
            found.steady += [(at, slot) for slot in slots if slot]
    return found


def _sources(layout: Layout, periods: Sequence[str]) -> tuple[list[str], list[list[int]]]:
    """The headings of the table by period; and for each period, the columns that fill it."""
    groups, calendar = _period_columns(layout), _Calendar(periods, layout.details)
    dropped = {column_headed(layout, key) for key in (PERIOD_NUMBER, BY_PERIOD)}
    dropped.update(layout.columns(PERIOD), *(columns[1:] for columns, _ in groups))
    dropped.update(layout.columns("id") if layout.details.ids_count_rows else ())
    kept = [at for at in layout.bounds.columns if at not in dropped]
    headings, sources = [layout.headings[at] for at in kept], [list(kept) for _ in periods]
    for columns, (subject, names) in groups:
        place = kept.index(columns[0])
        headings[place] = subject
        column_of = dict(zip(map(calendar.__getitem__, names), columns, strict=True))
        for period, name in enumerate(periods):
            if period not in column_of:
                sentence = tr("{name} has no column for {period}")
                raise InputError(sentence.format(name=quoted(subject), period=period_place(name)))
            sources[period][place] = column_of[period]
    return headings, sources


def _moved_details(details: Details, sources: list[list[int]]) -> Details:
    """For the columns in their new places."""
    place_of = {at: place for columns in sources for place, at in enumerate(columns)}
    return replace(
        details,
        separators={
            place_of[at]: sign for at, sign in details.separators.items() if at in place_of
        },
        attributes={name: place_of[at] for name, at in details.attributes.items()},
    )


def _cells(body: Body, periods: Sequence[str]) -> list[tuple[int, int]]:
    """Each row with each period for which it holds."""
    column, calendar = body.column(PERIOD), _Calendar(periods, body.details)
    names = [None] * len(body) if column is None else period_cells(body, column)
    count = len(body) + names.count(None) * (len(periods) - 1)
    limits.check_counts(**{"nodes" if body.layout.kind == "nodes" else "segments": count})
    when = [None if name is None else calendar[name] for name in names]
    keys = item_keys(body)
    taken = set(zip(keys, when, strict=True)) if None in when else set()
    cells = []
    for span in body.spans():
        for row, period in enumerate(when[span], span.start):
            if period is not None:
                cells.append((row, period))
            else:
                cells += [(row, at) for at in range(len(periods)) if (keys[row], at) not in taken]
    return cells


def _from_node_columns(
    body: Body, periods: tuple[str, ...], cells: list[tuple[int, int]]
) -> ByPeriod:
    """A table with a row for each period, and a column for each node."""
    layout = body.layout
    roles = VARYING_ROLES.intersection(layout.roles)
    if len(roles) != 1:
        raise no_node_headings()
    (role,) = roles
    columns = layout.columns(role)
    limits.check_counts(nodes=len(cells) * len(columns))
    places = [(row, column) for row, _ in cells for column in columns]
    rows: list[Row] = [(layout.headings[column], body.rows[row][column]) for row, column in places]
    when = [period for _, period in cells for _ in columns]
    return ByPeriod(
        body, ("name", role), [("", role), *rows], lambda row, _: places[row], periods, when
    )


def no_node_headings() -> InputError:
    return InputError(
        tr("a node table needs headings for the name and for supply, demand or position")
    )

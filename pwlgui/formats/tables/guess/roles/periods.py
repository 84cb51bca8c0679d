"""Which tables have periods, and in which columns.

Only what nodes have in each period starts a plan over time. A `period`, `delay` or `holding cost`
column alone may mean anything, and is read as such only once there are periods.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import PurePath

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import name_key, name_key_set, rough_value
from pwlgui.formats.cells.dates import are_numbers, look_like_periods, split_heading
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.flat import BY_PERIOD, PERIOD, PERIOD_NUMBER
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.details.periods import periods_in_headings
from pwlgui.formats.tables.guess.roles.columns import layout_as
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, SAMPLE, Kind, Layout
from pwlgui.formats.words.headings import (
    has_end_headings,
    is_name_heading,
    node_number_role,
    role_of,
)
from pwlgui.formats.words.roles import EXTRA, FIELD, NODE_DATA, STORAGE_ROLES, UNUSED, VARYING_ROLES
from pwlgui.formats.words.vocabulary import clue, is_spelling, words_of
from pwlgui.model.text import tr

_NamesIn = Callable[[Sequence[Layout]], set[str]]
_EXPORTED_ROLES = {PERIOD: PERIOD, PERIOD_NUMBER: FIELD, BY_PERIOD: FIELD}
_FIRST_PERIOD_COLUMN = 40
"""Columns by period start within so many of a block's left edge."""
_TITLE_ROWS = 2


class _ParallelArcs(Doubt):
    """A doubt that ceases to be true once a node table with periods is added."""

    __slots__ = ()


def with_periods(
    layouts: Sequence[Layout], names_in: _NamesIn, fixed_arcs: bool = False
) -> list[Layout]:
    """`names_in` gives the nodes of some layouts. `fixed_arcs` keep the roles they were given."""
    if not any(map(_is_exported, layouts)):
        return _guessed(layouts, names_in, fixed_arcs)
    layouts = [_as_exported(one) if _is_exported(one) else one for one in layouts]
    # Beside an exported table may stand one of the user's, with periods in other words.
    users = [not _is_exported(one) and bool(_period_headed(one) or _runs(one)) for one in layouts]
    guesses = _guessed(layouts, names_in, fixed_arcs) if any(users) else layouts
    return [new if take else old for old, new, take in zip(layouts, guesses, users, strict=True)]


def _is_exported(layout: Layout) -> bool:
    has_keys = {PERIOD, PERIOD_NUMBER} <= set(layout.headings[:SAMPLE])
    return has_keys and layout.kind in ("arcs", "nodes")


def _as_exported(layout: Layout) -> Layout:
    keys = ((at, key) for at, key in enumerate(layout.headings) if key in _EXPORTED_ROLES)
    return layout.with_roles({at: _EXPORTED_ROLES[key] for at, key in keys})


def _guessed(layouts: Sequence[Layout], names_in: _NamesIn, fixed_arcs: bool) -> list[Layout]:
    tables = [_NodeTable(layout, layouts, names_in) for layout in layouts]
    known = set().union(*(_period_names(one.by_period(set()) or one.guessed) for one in tables))
    if not known:
        return [(not fixed_arcs and _doubt_parallel_arcs(one)) or one for one in layouts]
    found = [one.by_period(known) or one.with_storage() or one.guessed for one in tables]
    return found if fixed_arcs else [_as_arcs(layout, known) for layout in found]


def _period_names(layout: Layout) -> set[str]:
    names = [name for names in periods_in_headings(layout) for name in names]
    names += [name for column in layout.columns(PERIOD) for name in layout.sample(column, None)]
    return set(map(str.casefold, names))


def _is_headed(heading: str, concept: str) -> bool:
    whole = clue(concept).fullmatch("".join(words_of(heading)))
    return bool(whole) and not heading.startswith(EXTRA)


def _headed(layout: Layout, concept: str) -> list[int]:
    return [at for at in layout.bounds.columns[:SAMPLE] if _is_headed(layout.headings[at], concept)]


def _period_headed(layout: Layout) -> list[int]:
    return _headed(layout, "period_clue")


def _storage_role(heading: str) -> str:
    concepts = zip(STORAGE_ROLES, ("storage_clue", "holding_clue", "opening_clue"), strict=True)
    return next((role for role, concept in concepts if _is_headed(heading, concept)), UNUSED)


def _varying_role(text: str) -> str:
    role = _storage_role(text) or node_number_role(text) or role_of(text, "nodes")
    return role if role in VARYING_ROLES else UNUSED


def _runs(layout: Layout, known: Container[str] = ()) -> dict[str, list[int]]:
    """Columns whose headings differ only in naming periods, by what the headings share."""
    groups: dict[str, dict[int, str]] = defaultdict(dict)
    for column in layout.bounds.columns:
        if column > layout.bounds.left + _FIRST_PERIOD_COLUMN and not groups:
            break
        stem, name = split_heading(layout.headings[column], known)
        if name and not stem.startswith(EXTRA):
            groups[stem.casefold()][column] = name
    return {
        stem: list(names)
        for stem, names in groups.items()
        if _are_periods([*names.values()], known)
    }


def _are_periods(names: list[str], known: Container[str]) -> bool:
    if len(names) > 1 and all(name.casefold() in known for name in names):
        return True
    # Just 1 and 2 could be anything.
    return look_like_periods(names) and (len(names) > 2 or not are_numbers(names))


def _with_given(
    layout: Layout, kind: Kind, given: Mapping[int, str], names: Container[str] = ()
) -> Layout:
    """With the `given` roles, and a new guess for the other columns."""
    ends = (layout.roles.index("from"), layout.roles.index("to")) if kind == "arcs" else None
    guess = layout_as(layout.sheet, kind, layout.area, layout.header, names, ends, given)
    return replace(layout, kind=kind, roles=guess.roles, row_roles=(), notes=guess.notes)


def _varies_within_items(layout: Layout, roles: Sequence[str], column: int) -> bool:
    """Whether some node or arc, known by its `roles`, has rows that differ in that column."""
    keys = [at for role in roles for at in layout.columns(role)]
    first: dict[tuple[str, ...], str] = {}
    for row in layout.data_rows():
        cell = cell_at(row, column)
        if cell and first.setdefault(tuple(cell_at(row, at) for at in keys), cell) != cell:
            return True
    return False


def _holds_periods(layout: Layout, column: int, known: Container[str]) -> bool:
    cells = set(layout.sample(column))
    return 2 * sum(cell.casefold() in known for cell in cells) > len(cells)


@rule
def _under_numbered_periods(layout: Layout) -> Layout | None:
    """Years or numbers across the top of a sheet are its headings, though they look like data.

    >>> network("From,To,Cost | a,b,4", Demand="Demand,2025,2026 | b,7,9")
    a → b 4
    b needs 7
    2025, 2026
    """
    if layout.gives_arcs or layout.kind == "summary":
        return None
    for header, row in enumerate(layout.sheet.rows[: _TITLE_ROWS + 1]):
        is_corner = is_name_heading(row[0]) or _varying_role(row[0]) or not row[0].strip()
        if is_corner and len(row) > 2 and all(cell.strip()[:1].isdigit() for cell in row[1:3]):
            whole = Layout(layout.sheet, layout.kind, header, (UNUSED,) * len(row))
            return whole if "" in _runs(whole) else None
        if sum(map(bool, row)) > 2:
            break  # These are headings, so what follows is data.
    return None


class _NodeTable:
    """A block that may be a node table with periods, whatever it was `guessed` to be."""

    def __init__(self, guessed: Layout, layouts: Sequence[Layout], names_in: _NamesIn) -> None:
        self._others = [other for other in layouts if other is not guessed]
        self._names_in = names_in
        is_alone = all(other.sheet is not guessed.sheet for other in self._others)
        self.guessed = guessed
        self._layout = (is_alone and _under_numbered_periods(guessed)) or guessed

    @cached_property
    def _nodes(self) -> set[str]:
        return self._names_in([other for other in self._others if not _runs(other)])

    @cached_property
    def _may_list_nodes(self) -> bool:
        layout = self._layout
        if layout.header < 0 or layout.kind == "summary" or layout.sheet.hidden:
            return False
        has_the_only_arcs = layout.gives_arcs and not any(one.gives_arcs for one in self._others)
        has_margin = not {"supply", "demand", "capacity"}.isdisjoint(layout.row_roles)
        is_for_arcs = has_the_only_arcs or has_margin or has_end_headings(layout.headings[:SAMPLE])
        return layout.kind == "nodes" or not is_for_arcs

    def by_period(self, known: set[str]) -> Layout | None:
        """`known` are the periods that other blocks name, in lower case."""
        if not self._may_list_nodes or self._layout.has(PERIOD):
            return None
        return (
            self._row_a_period(known) or self._column_a_period(known) or self._column_a_node(known)
        )

    @rule
    def with_storage(self) -> Layout | None:
        """Once there are periods, headings such as `Holding cost` and `Opening stock` count.

        >>> roles("From,To | a,b", "Node,Month,Demand | b,Jan,7 | b,Feb,9",
        ...       "Node,Holding cost | b,1")
        from to; name period demand; name holding
        """
        return self._as_nodes({}) if self._may_list_nodes and self._storage_roles() else None

    def _storage_roles(self) -> dict[int, str]:
        layout = self._layout
        columns = reversed(layout.bounds.columns[:SAMPLE])
        firsts = {_storage_role(layout.headings[at]): at for at in columns}
        return {at: role for role, at in firsts.items() if role}

    def _as_nodes(self, given: Mapping[int, str]) -> Layout | None:
        """With those roles, if its names then are nodes."""
        layout = _with_given(
            self._layout, "nodes", self._storage_roles() | dict(given), self._nodes
        )
        names = name_key_set(name for at in layout.columns("name") for name in layout.sample(at))
        are_nodes = self._layout.kind == "nodes" or not names.isdisjoint(self._nodes)
        return layout if names and are_nodes else None

    @rule
    def _row_a_period(self, known: set[str]) -> Layout | None:
        """A column such as `Month` holds periods if a node has several, or if they are known.

        >>> roles("From,To | a,b || Node,Month,Demand | b,Jan,7 | b,Feb,9")
        from to; name period demand
        """
        for column in _period_headed(self._layout):
            layout = self._as_nodes({column: PERIOD})
            if layout is None or not layout.has(*NODE_DATA, *VARYING_ROLES):
                continue
            if _holds_periods(layout, column, known) or _varies_within_items(
                layout, ["name"], column
            ):
                return layout
        return None

    @rule
    def _column_a_period(self, known: set[str]) -> Layout | None:
        """Headings that differ only in a period give one number for each, unless it has a column.

        >>> roles("From,To,Cost | a,b,4 || Node,Demand Jan,Demand Feb | b,7,9")
        from to cost; name demand demand
        """
        given = self._roles_of_runs(known)
        if (layout := self._as_nodes(given) if given else None) is None:
            return None
        names = name_key_set(layout.sample(layout.roles.index("name")))
        return None if self._is_given_elsewhere(set(given.values()) - {"name"}, names) else layout

    def _roles_of_runs(self, known: set[str]) -> dict[int, str]:
        given, headings, corner = dict[int, str](), self._layout.headings, self._layout.bounds.left
        steady = {_varying_role(text) for text in headings if not split_heading(text, known)[1]}
        for stem, columns in _runs(self._layout, known).items():
            if not stem and name_key(headings[columns[0]]) in self._nodes:
                continue
            role = _varying_role(stem) if stem else self._subject()
            is_corner = not stem and _varying_role(headings[corner]) == role
            if role and role not in given.values() and (role not in steady or is_corner):
                given |= dict.fromkeys(columns, role) | ({corner: "name"} if is_corner else {})
        return given

    @rule
    def _column_a_node(self, known: set[str]) -> Layout | None:
        """With periods down the first column and nodes across, a title says what the numbers are.

        >>> roles("From,To,Cost | a,b,4 | a,c,5", Demand="Month,b,c | Jan,7,5 | Feb,9,6")
        from to cost; period demand demand
        """
        layout, first = self._layout, self._layout.bounds.left
        if not self._starts_with_periods(known):
            return None
        columns = [at for at in layout.bounds.columns[1:] if layout.headings[at]]
        nodes = [key for at in columns if (key := name_key(layout.headings[at])) in self._nodes]
        if 2 * len(nodes) <= len(columns) or name_key_set(layout.sample(first)) & self._nodes:
            return None
        if not (role := self._subject()) or self._is_given_elsewhere({role}, set(nodes)):
            return None
        roles = {at: role for at in columns if not is_spelling(layout.headings[at], "sum_heading")}
        blank = replace(
            layout, kind="nodes", roles=(UNUSED,) * len(layout.roles), row_roles=(), notes=()
        )
        return blank.with_roles(roles | {first: PERIOD})

    def _starts_with_periods(self, known: set[str]) -> bool:
        layout, first = self._layout, self._layout.bounds.left
        cells = layout.sample(first)
        if first in _period_headed(layout) and len(set(cells)) == len(cells) > 1:
            return True
        are_periods = _holds_periods(layout, first, known) or look_like_periods(cells)
        return are_periods and not are_numbers(cells)

    def _subject(self) -> str:
        """The role of numbers whose headings give none: by the corner, the title or the name."""
        layout, sheet = self._layout, self._layout.sheet
        above = " ".join(sheet.rows[layout.header - 1]) if layout.header and not layout.area else ""
        name = sheet.name or PurePath(sheet.file).stem.split(".")[-1]
        titles = (layout.headings[layout.bounds.left], layout.caption.split("\n")[0] or above, name)
        has_kinds = any(role_of(heading, "nodes") == "kind" for heading in layout.headings[:SAMPLE])
        is_amount = has_kinds or (layout.kind == "nodes" and not layout.has(*NODE_DATA))
        return next(filter(None, map(_varying_role, titles)), "amount" if is_amount else UNUSED)

    @rule
    def _is_given_elsewhere(self, roles: set[str], names: set[str]) -> bool:
        """A block that was left aside stays so, if a list has such numbers for its nodes already.

        >>> roles("From,To,Cost | a,b,4", "Node,Demand | b,7", Demand="Shop,Jan,Feb | b,7,9")
        from to cost; name demand; unused
        """
        lists = (other for other in self._others if other.kind == "nodes" and other.has("name"))
        for other in lists if self._layout.kind != "nodes" else ():
            name, columns = other.roles.index("name"), [a for r in roles for a in other.columns(r)]
            for row in other.data_rows(LONG_SAMPLE):
                is_filled = any(rough_value(cell_at(row, at)) for at in columns)
                if is_filled and name_key(cell_at(row, name)) in names:
                    return True
        return False


def _as_arcs(layout: Layout, known: set[str]) -> Layout:
    if not (layout.is_list and layout.has("from") and layout.has("to")):
        return layout
    layout = replace(layout, notes=tuple(n for n in layout.notes if type(n) is not _ParallelArcs))
    given: dict[int, str] = {}
    for guess in (_arc_numbers_by_period, _arc_period, _delay):
        given |= guess(layout, known) or {}
    return replace(_with_given(layout, "arcs", given), kind=layout.kind) if given else layout


@rule
def _arc_numbers_by_period(layout: Layout, known: set[str]) -> dict[int, str]:
    """`Cost Jan` and `Cost Feb` are one cost by period. `Cost 1` and `Cost 2` stay segments.

    >>> roles("From,To,Cost Jan,Cost Feb | a,b,4,5", "Node,Month,Demand | b,Jan,7 | b,Feb,9")
    from to cost cost; name period demand
    """
    given: dict[int, str] = {}
    for stem, columns in _runs(layout, known).items():
        role, names = (
            role_of(stem, "arcs"),
            [split_heading(layout.headings[at])[1] for at in columns],
        )
        if role in VARYING_ROLES and role not in given.values() and not are_numbers(names):
            given |= dict.fromkeys(columns, role)
    return given


@rule
def _arc_period(layout: Layout, known: set[str]) -> dict[int, str]:
    """Arcs may have a column of periods too. `Time` could be a cost, so it must name them in words.

    >>> roles("From,To,Month,Cost | a,b,Jan,4", "Node,Month,Demand | b,Jan,7 | b,Feb,9")
    from to period cost; name period demand
    """
    for column in _period_headed(layout):
        if (role := layout.roles[column]) in ("from", "to"):
            continue
        is_free = not role_of(layout.headings[column], "arcs")
        may_be_cost = role == "cost" and are_numbers(layout.sample(column))
        if (is_free and _varies_within_items(layout, ["from", "to"], column)) or (
            _holds_periods(layout, column, known) and not may_be_cost
        ):
            return {column: PERIOD}
    return {}


@rule
def _delay(layout: Layout, known: set[str]) -> dict[int, str]:
    """Once there are periods, a lead time counts in periods.

    >>> roles("From,To,Cost,Lead time | a,b,4,1", "Node,Month,Demand | b,Jan,7 | b,Feb,9")
    from to cost delay; name period demand
    """
    return {at: "delay" for at in _headed(layout, "delay_clue")[:1] if layout.roles[at] != FIELD}


@rule
def _doubt_parallel_arcs(layout: Layout) -> Layout | None:
    """An arc's rows for several periods are parallel arcs, as long as no node has periods.

    >>> doubts("From,To,Month,Cost | a,b,Jan,4 | a,b,Feb,5")
    Rows that differ in “Month” became parallel arcs. If they are periods, say so
    (--columns=from,to,period,cost).
    """
    for column in _period_headed(layout) if layout.has_ends else ():
        if not layout.roles[column] and _varies_within_items(layout, ["from", "to"], column):
            sentence = tr(
                "Rows that differ in {column} became parallel arcs. If they are periods, say so "
                "(--columns={roles}).",
                column=layout.column_name(column),
                roles=",".join(role or "-" for role in layout.with_roles({column: PERIOD}).roles),
            )
            return layout.with_note(_ParallelArcs(sentence))
    return None

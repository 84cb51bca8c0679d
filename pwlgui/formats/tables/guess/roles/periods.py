"""Guessing which tables have periods, and where.

Only what nodes have in each period starts a plan over time. A `period`, `delay` or `holding cost`
column alone may mean anything, and is read as such only once there are periods.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import PurePath

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import name_key, name_key_set, rough_value
from pwlgui.formats.cells.dates import are_numbers, look_like_periods, split_heading
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.flat import BY_PERIOD, PERIOD, PERIOD_NUMBER
from pwlgui.formats.tables.guess.roles.columns import NODE_DATA, has_ends, layout_as
from pwlgui.formats.tables.layout.block import Kind, Layout
from pwlgui.formats.tables.read.period_rows import spread_columns
from pwlgui.formats.words.headings import (
    EXTRA,
    FIELD,
    UNUSED,
    VARYING_ROLES,
    guess_roles,
    is_name_heading,
    node_number_role,
    role_of,
    words_of,
)
from pwlgui.model.text import tr

_PERIOD_HEADING = re.compile(
    r"(time|planning)?(period|month|week|day|hour|quarter|year|season|date|time|step|slot|t)"
    r"(name|id|no|number|index)?|snapshot|timestamp|datetime|periode|monat|woche"
    r"|时期|期|期间|周期|时段|时间|日期|月|月份|季度|周|年份"
)
_DELAY_HEADING = re.compile(r"(delay|leadtime|lag)(in)?(periods)?|延迟|提前期")
_STOCK = "(stock|inventory|storage|store|level|volume)"
_STORAGE_HEADINGS = {
    "storage": f"{_STOCK}(capacity|cap|limit|max)|max(imum)?{_STOCK}|库存容量|库存上限|仓储容量",
    "holding": f"(unit)?{_STOCK}?(holding|carrying|{_STOCK})costs?(per\\w+)?|库存成本|存储费用?",
    "opening": f"(opening|initial|starting|beginning){_STOCK}|期初库存|初始库存",
}


class _Parallel(Doubt):
    """Ceases to be true once a node table with periods is added."""

    __slots__ = ()


def with_periods(
    layouts: Sequence[Layout],
    names_in: Callable[[Sequence[Layout]], set[str]],
    fixed_arcs: bool = False,
) -> list[Layout]:
    """`names_in` gives the nodes of some plans. With `fixed_arcs`, the user has given the roles."""
    if not any(map(_is_exported, layouts)):
        return _guessed(layouts, names_in, fixed_arcs)
    layouts = [_as_exported(layout) if _is_exported(layout) else layout for layout in layouts]
    # Beside an exported table may stand one of the user's own, with periods in other words.
    own = [not _is_exported(p) and bool(_period_columns(p) or _runs(p, ())) for p in layouts]
    guesses = _guessed(layouts, names_in, fixed_arcs) if any(own) else layouts
    return [new if is_own else old for old, new, is_own in zip(layouts, guesses, own, strict=True)]


def _guessed(
    layouts: Sequence[Layout], names_in: Callable[[Sequence[Layout]], set[str]], fixed_arcs: bool
) -> list[Layout]:
    tables = [_NodeTable(layout, layouts, names_in) for layout in layouts]
    found = [table.by_period(set()) or table.guessed for table in tables]
    known = set().union(*map(_period_names, found))
    if not known:
        return [layout if fixed_arcs else _doubted(layout) for layout in layouts]
    found = [table.by_period(known) or table.with_storage() for table in tables]
    lists = {layout for layout in found if layout.is_list and {"from", "to"} <= set(layout.roles)}
    return [
        _as_arcs(layout, known) if layout in lists and not fixed_arcs else layout
        for layout in found
    ]


def _is_exported(layout: Layout) -> bool:
    return layout.kind in ("arcs", "nodes") and {PERIOD, PERIOD_NUMBER} <= set(
        layout.headings[:200]
    )


def _as_exported(layout: Layout) -> Layout:
    own = {PERIOD: PERIOD, PERIOD_NUMBER: FIELD, BY_PERIOD: FIELD}
    roles = map(own.get, layout.headings, layout.roles)
    return replace(layout, roles=tuple(role or UNUSED for role in roles))


def _period_names(layout: Layout) -> set[str]:
    names = [name for columns in spread_columns(layout).values() for name in columns]
    names += [name for column in layout.columns(PERIOD) for name in layout.sample(column, None)]
    return set(map(str.casefold, names))


def _joined(heading: str) -> str:
    return "" if heading.startswith(EXTRA) else "".join(words_of(heading))


def _storage_role(heading: str) -> str:
    words = _joined(heading)
    return next((r for r, own in _STORAGE_HEADINGS.items() if re.fullmatch(own, words)), UNUSED)


def _node_role(text: str) -> str:
    role = _storage_role(text) or node_number_role(text) or role_of(text, "nodes")
    return role if role in VARYING_ROLES else UNUSED


def _period_columns(layout: Layout) -> list[int]:
    columns = layout.bounds.columns[:200]
    return [at for at in columns if _PERIOD_HEADING.fullmatch(_joined(layout.headings[at]))]


def _runs(layout: Layout, known: Container[str]) -> dict[str, list[int]]:
    """Columns whose headings differ only in naming periods, by what the headings share."""
    groups: dict[str, dict[int, str]] = defaultdict(dict)
    for column in layout.bounds.columns:
        if column > layout.bounds.left + 40 and not groups:
            break
        stem, name = split_heading(layout.headings[column], known)
        if name and not stem.startswith(EXTRA):
            groups[stem.casefold()][column] = name
    runs = {}
    for stem, own in groups.items():
        names = list(own.values())
        is_known = len(names) > 1 and all(name.casefold() in known for name in names)
        if is_known or (look_like_periods(names) and len(names) > 1 + are_numbers(names)):
            runs[stem] = list(own)
    return runs


def _relaid(layout: Layout, kind: Kind, given: Mapping[int, str], names: Container[str]) -> Layout:
    """With the `given` roles, and the others guessed as if those columns were not there."""
    sheet, top = layout.sheet, layout.sheet.rows[layout.header]
    masked = tuple(EXTRA if at in given else cell for at, cell in enumerate(top))
    rows = [*sheet.rows[: layout.header], masked, *sheet.rows[layout.header + 1 :][:400]]
    rows[layout.header + 1 :] = [
        tuple("" if at in given else cell for at, cell in enumerate(row))
        for row in rows[layout.header + 1 :]
    ]
    area = layout.area and replace(layout.area, bottom=min(layout.area.bottom, len(rows)))
    ends = (layout.roles.index("from"), layout.roles.index("to")) if kind == "arcs" else None
    guess = layout_as(replace(sheet, rows=rows), kind, area, layout.header, names, ends)
    taken = set(given.values()) - {FIELD}
    others = (UNUSED if role in taken else role for role in guess.roles)
    roles = tuple(given.get(at, role) for at, role in enumerate(others))
    notes = () if "cost" in taken else guess.notes
    return replace(layout, kind=kind, roles=roles, row_roles=(), notes=notes)


def _repeats(layout: Layout, keys: Sequence[int], column: int) -> bool:
    """Whether some item has rows with different cells in that column."""
    first: dict[tuple[str, ...], str] = {}
    for row in map(layout.sheet.rows.__getitem__, layout.indices):
        own = cell_at(row, column)
        if own and first.setdefault(tuple(cell_at(row, at) for at in keys), own) != own:
            return True
    return False


def _holds(layout: Layout, column: int, known: Container[str]) -> bool:
    """Whether most of a column are periods that are known."""
    cells = set(layout.sample(column))
    return 2 * sum(cell.casefold() in known for cell in cells) > len(cells)


def _under_numbered_periods(layout: Layout) -> Layout | None:
    """The whole sheet, where years or numbers as headings were not taken for any."""
    if layout.gives_arcs or layout.kind == "summary":
        return None
    for header, row in enumerate(layout.sheet.rows[:3]):
        is_corner = is_name_heading(row[0]) or _node_role(row[0]) or not row[0].strip()
        numbered = len(row) > 2 and all(cell.strip()[:1].isdigit() for cell in row[1:3])
        if is_corner and numbered:
            whole = Layout(layout.sheet, layout.kind, header, (UNUSED,) * len(row))
            return whole if "" in _runs(whole, ()) else None
    return None


class _NodeTable:
    """A block that may be a node table with periods, whatever it was taken for."""

    def __init__(
        self,
        layout: Layout,
        layouts: Sequence[Layout],
        names_in: Callable[[Sequence[Layout]], set[str]],
    ) -> None:
        self._others = [other for other in layouts if other is not layout]
        alone = all(other.sheet is not layout.sheet for other in self._others)
        self.guessed = layout
        self.layout = layout = (alone and _under_numbered_periods(layout)) or layout
        self._names = cache(lambda: names_in([p for p in self._others if not _runs(p, ())]))
        headed = layout.header >= 0 and layout.kind != "summary" and not layout.sheet.hidden
        ends = set(guess_roles(layout.headings[:200], "arcs")) if headed else set()
        needed = layout.gives_arcs and not any(other.gives_arcs for other in self._others)
        is_whole = {"supply", "demand", "capacity"} & set(layout.row_roles)
        self._is_free = headed and not (needed or is_whole or {"from", "to"} <= ends)
        self._is_free |= layout.kind == "nodes" and headed

    def by_period(self, known: set[str]) -> Layout | None:
        if not self._is_free or PERIOD in self.layout.roles:
            return None
        return self._long(known) or self._wide(known) or self._nodes_across(known)

    def with_storage(self) -> Layout:
        layout = self._with({}) if self._is_free and self._storage() else None
        return layout if layout and self._lists_nodes(layout) else self.guessed

    def _storage(self) -> dict[int, str]:
        layout = self.layout
        roles = {_storage_role(layout.headings[at]): at for at in layout.bounds.columns[:200][::-1]}
        return {at: role for role, at in roles.items() if role}

    def _with(self, given: Mapping[int, str]) -> Layout:
        return _relaid(self.layout, "nodes", self._storage() | dict(given), self._names())

    def _lists_nodes(self, layout: Layout) -> bool:
        names = name_key_set(name for at in layout.columns("name") for name in layout.sample(at))
        return bool(names) and (self.layout.kind == "nodes" or not names.isdisjoint(self._names()))

    def _long(self, known: set[str]) -> Layout | None:
        for column in _period_columns(self.layout):
            layout = self._with({column: PERIOD})
            if not (NODE_DATA | VARYING_ROLES) & set(layout.roles) or not self._lists_nodes(layout):
                continue
            if _holds(layout, column, known) or _repeats(layout, layout.columns("name"), column):
                return layout
        return None

    def _wide(self, known: set[str]) -> Layout | None:
        given, corner = dict[int, str](), self.layout.bounds.left
        plain = {_node_role(h) for h in self.layout.headings if not split_heading(h, known)[1]}
        for stem, columns in _runs(self.layout, known).items():
            if not stem and name_key(self.layout.headings[columns[0]]) in self._names():
                continue
            role = _node_role(stem) if stem else self._subject()
            is_corner = not stem and _node_role(self.layout.headings[corner]) == role
            if role and role not in given.values() and (role not in plain or is_corner):
                given |= dict.fromkeys(columns, role) | ({corner: "name"} if is_corner else {})
        layout = self._with(given) if given else None
        if layout is None or not self._lists_nodes(layout):
            return None
        names = name_key_set(layout.sample(layout.roles.index("name")))
        return None if self._is_given(set(given.values()) - {"name"}, names) else layout

    def _nodes_across(self, known: set[str]) -> Layout | None:
        layout, first = self.layout, self.layout.bounds.left
        periods = layout.sample(first)
        headed = first in _period_columns(layout) and len(set(periods)) == len(periods) > 1
        if not (headed or _holds(layout, first, known) or look_like_periods(periods)):
            return None
        if not headed and are_numbers(periods):
            return None
        columns = [at for at in layout.bounds.columns[1:] if layout.headings[at]]
        nodes = [at for at in columns if name_key(layout.headings[at]) in self._names()]
        if 2 * len(nodes) <= len(columns) or not name_key_set(periods).isdisjoint(self._names()):
            return None
        role, names = self._subject(), name_key_set(layout.headings[at] for at in nodes)
        if not role or self._is_given({role}, names):
            return None
        roles = dict.fromkeys([at for at in columns if not _is_sum(layout.headings[at])], role)
        own = tuple((roles | {first: PERIOD}).get(at, UNUSED) for at in range(len(layout.roles)))
        return replace(layout, kind="nodes", roles=own, row_roles=(), notes=())

    def _subject(self) -> str:
        """What the numbers are, where their headings do not say."""
        layout, sheet = self.layout, self.layout.sheet
        above = " ".join(sheet.rows[layout.header - 1]) if layout.header and not layout.area else ""
        caption = layout.caption.split("\n")[0] or above
        titles = [layout.headings[layout.bounds.left], caption, sheet.name]
        titles += [] if sheet.name else PurePath(sheet.file).stem.split(".")[-1:]
        roles = guess_roles(layout.headings[:200], "nodes")
        unsaid = layout.kind == "nodes" and not NODE_DATA & set(layout.roles)
        return next(filter(None, map(_node_role, titles)), "amount" * (unsaid or "kind" in roles))

    def _is_given(self, roles: set[str], names: set[str]) -> bool:
        """Whether this block was passed over for another that has such numbers for its nodes."""
        for other in self._others if self.layout.kind != "nodes" else ():
            if other.kind != "nodes" or "name" not in other.roles:
                continue
            name, columns = other.roles.index("name"), [a for r in roles for a in other.columns(r)]
            for row in map(other.sheet.rows.__getitem__, other.indices[:2000]):
                filled = any(rough_value(cell_at(row, at)) for at in columns)
                if filled and name_key(cell_at(row, name)) in names:
                    return True
        return False


def _is_sum(heading: str) -> bool:
    return _joined(heading) in ("total", "sum", "合计", "总计")


def _arc_period(layout: Layout, known: Container[str]) -> int | None:
    """`time` may be a cost, and so its column must hold the periods."""
    free = [at for at in _period_columns(layout) if layout.roles[at] not in ("from", "to")]
    ends = [*layout.columns("from"), *layout.columns("to")]
    for column in free:
        is_sure = not role_of(layout.headings[column], "arcs") and _repeats(layout, ends, column)
        is_named = _holds(layout, column, known) and not are_numbers(layout.sample(column))
        if (
            is_sure
            or is_named
            or (_holds(layout, column, known) and layout.roles[column] != "cost")
        ):
            return column
    return None


def _as_arcs(layout: Layout, known: set[str]) -> Layout:
    layout = replace(
        layout, notes=tuple(note for note in layout.notes if type(note) is not _Parallel)
    )
    given: dict[int, str] = {}
    for stem, columns in _runs(layout, known).items():
        role, names = (
            role_of(stem, "arcs"),
            [split_heading(layout.headings[at])[1] for at in columns],
        )
        if role in VARYING_ROLES and role not in given.values() and not are_numbers(names):
            given |= dict.fromkeys(columns, role)
    if (column := _arc_period(layout, known)) is not None:
        given[column] = PERIOD
    columns = list(layout.bounds.columns[:200])
    delays = [at for at in columns if _DELAY_HEADING.fullmatch(_joined(layout.headings[at]))]
    given |= {at: "delay" for at in delays[:1] if layout.roles[at] != FIELD}
    return replace(_relaid(layout, "arcs", given, ()), kind=layout.kind) if given else layout


def _doubted(layout: Layout) -> Layout:
    """Rows for each period of an arc are parallel arcs, as long as no node has periods."""
    ends = [*layout.columns("from"), *layout.columns("to")]
    for column in _period_columns(layout) if has_ends(layout) else ():
        if not layout.roles[column] and _repeats(layout, ends, column):
            roles = [
                PERIOD if at == column else role or "-" for at, role in enumerate(layout.roles)
            ]
            sentence = tr(
                "Rows that differ in {column} became parallel arcs. If they are periods, say so "
                "(--columns={roles}).",
                column=layout.column_name(column),
                roles=",".join(roles),
            )
            return replace(layout, notes=(*layout.notes, _Parallel(sentence)))
    return layout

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
from pwlgui.formats.tables.guess.roles.columns import NODE_DATA, has_ends, plan_as
from pwlgui.formats.tables.layout.block import Kind, Plan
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
    plans: Sequence[Plan], names_in: Callable[[Sequence[Plan]], set[str]], fixed_arcs: bool = False
) -> list[Plan]:
    """`names_in` gives the nodes of some plans. With `fixed_arcs`, the user has given the roles."""
    if not any(map(_is_exported, plans)):
        return _guessed(plans, names_in, fixed_arcs)
    plans = [_as_exported(plan) if _is_exported(plan) else plan for plan in plans]
    # Beside an exported table may stand one of the user's own, with periods in other words.
    own = [not _is_exported(p) and bool(_period_columns(p) or _runs(p, ())) for p in plans]
    guesses = _guessed(plans, names_in, fixed_arcs) if any(own) else plans
    return [new if is_own else old for old, new, is_own in zip(plans, guesses, own, strict=True)]


def _guessed(
    plans: Sequence[Plan], names_in: Callable[[Sequence[Plan]], set[str]], fixed_arcs: bool
) -> list[Plan]:
    tables = [_NodeTable(plan, plans, names_in) for plan in plans]
    found = [table.by_period(set()) or table.guessed for table in tables]
    known = set().union(*map(_period_names, found))
    if not known:
        return [plan if fixed_arcs else _doubted(plan) for plan in plans]
    found = [table.by_period(known) or table.with_storage() for table in tables]
    lists = {plan for plan in found if plan.is_list and {"from", "to"} <= set(plan.roles)}
    return [_as_arcs(plan, known) if plan in lists and not fixed_arcs else plan for plan in found]


def _is_exported(plan: Plan) -> bool:
    return plan.kind in ("arcs", "nodes") and {PERIOD, PERIOD_NUMBER} <= set(plan.headings[:200])


def _as_exported(plan: Plan) -> Plan:
    own = {PERIOD: PERIOD, PERIOD_NUMBER: FIELD, BY_PERIOD: FIELD}
    roles = map(own.get, plan.headings, plan.roles)
    return replace(plan, roles=tuple(role or UNUSED for role in roles))


def _period_names(plan: Plan) -> set[str]:
    names = [name for columns in spread_columns(plan).values() for name in columns]
    names += [name for column in plan.columns(PERIOD) for name in plan.sample(column, None)]
    return set(map(str.casefold, names))


def _joined(heading: str) -> str:
    return "" if heading.startswith(EXTRA) else "".join(words_of(heading))


def _storage_role(heading: str) -> str:
    words = _joined(heading)
    return next((r for r, own in _STORAGE_HEADINGS.items() if re.fullmatch(own, words)), UNUSED)


def _node_role(text: str) -> str:
    role = _storage_role(text) or node_number_role(text) or role_of(text, "nodes")
    return role if role in VARYING_ROLES else UNUSED


def _period_columns(plan: Plan) -> list[int]:
    columns = plan.bounds.columns[:200]
    return [at for at in columns if _PERIOD_HEADING.fullmatch(_joined(plan.headings[at]))]


def _runs(plan: Plan, known: Container[str]) -> dict[str, list[int]]:
    """Columns whose headings differ only in naming periods, by what the headings share."""
    groups: dict[str, dict[int, str]] = defaultdict(dict)
    for column in plan.bounds.columns:
        if column > plan.bounds.left + 40 and not groups:
            break
        stem, name = split_heading(plan.headings[column], known)
        if name and not stem.startswith(EXTRA):
            groups[stem.casefold()][column] = name
    runs = {}
    for stem, own in groups.items():
        names = list(own.values())
        is_known = len(names) > 1 and all(name.casefold() in known for name in names)
        if is_known or (look_like_periods(names) and len(names) > 1 + are_numbers(names)):
            runs[stem] = list(own)
    return runs


def _replanned(plan: Plan, kind: Kind, given: Mapping[int, str], names: Container[str]) -> Plan:
    """With the `given` roles, and the others guessed as if those columns were not there."""
    sheet, top = plan.sheet, plan.sheet.rows[plan.header]
    masked = tuple(EXTRA if at in given else cell for at, cell in enumerate(top))
    rows = [*sheet.rows[: plan.header], masked, *sheet.rows[plan.header + 1 :][:400]]
    rows[plan.header + 1 :] = [
        tuple("" if at in given else cell for at, cell in enumerate(row))
        for row in rows[plan.header + 1 :]
    ]
    area = plan.area and replace(plan.area, bottom=min(plan.area.bottom, len(rows)))
    ends = (plan.roles.index("from"), plan.roles.index("to")) if kind == "arcs" else None
    guess = plan_as(replace(sheet, rows=rows), kind, area, plan.header, names, ends)
    taken = set(given.values()) - {FIELD}
    others = (UNUSED if role in taken else role for role in guess.roles)
    roles = tuple(given.get(at, role) for at, role in enumerate(others))
    notes = () if "cost" in taken else guess.notes
    return replace(plan, kind=kind, roles=roles, row_roles=(), notes=notes)


def _repeats(plan: Plan, keys: Sequence[int], column: int) -> bool:
    """Whether some item has rows with different cells in that column."""
    first: dict[tuple[str, ...], str] = {}
    for row in map(plan.sheet.rows.__getitem__, plan.indices):
        own = cell_at(row, column)
        if own and first.setdefault(tuple(cell_at(row, at) for at in keys), own) != own:
            return True
    return False


def _holds(plan: Plan, column: int, known: Container[str]) -> bool:
    """Whether most of a column are periods that are known."""
    cells = set(plan.sample(column))
    return 2 * sum(cell.casefold() in known for cell in cells) > len(cells)


def _under_numbered_periods(plan: Plan) -> Plan | None:
    """The whole sheet, where years or numbers as headings were not taken for any."""
    if plan.gives_arcs or plan.kind == "summary":
        return None
    for header, row in enumerate(plan.sheet.rows[:3]):
        is_corner = is_name_heading(row[0]) or _node_role(row[0]) or not row[0].strip()
        numbered = len(row) > 2 and all(cell.strip()[:1].isdigit() for cell in row[1:3])
        if is_corner and numbered:
            whole = Plan(plan.sheet, plan.kind, header, (UNUSED,) * len(row))
            return whole if "" in _runs(whole, ()) else None
    return None


class _NodeTable:
    """A block that may be a node table with periods, whatever it was taken for."""

    def __init__(
        self, plan: Plan, plans: Sequence[Plan], names_in: Callable[[Sequence[Plan]], set[str]]
    ) -> None:
        self._others = [other for other in plans if other is not plan]
        alone = all(other.sheet is not plan.sheet for other in self._others)
        self.guessed = plan
        self.plan = plan = (alone and _under_numbered_periods(plan)) or plan
        self._names = cache(lambda: names_in([p for p in self._others if not _runs(p, ())]))
        headed = plan.header >= 0 and plan.kind != "summary" and not plan.sheet.hidden
        ends = set(guess_roles(plan.headings[:200], "arcs")) if headed else set()
        needed = plan.gives_arcs and not any(other.gives_arcs for other in self._others)
        is_whole = {"supply", "demand", "capacity"} & set(plan.row_roles)
        self._is_free = headed and not (needed or is_whole or {"from", "to"} <= ends)
        self._is_free |= plan.kind == "nodes" and headed

    def by_period(self, known: set[str]) -> Plan | None:
        if not self._is_free or PERIOD in self.plan.roles:
            return None
        return self._long(known) or self._wide(known) or self._nodes_across(known)

    def with_storage(self) -> Plan:
        plan = self._with({}) if self._is_free and self._storage() else None
        return plan if plan and self._lists_nodes(plan) else self.guessed

    def _storage(self) -> dict[int, str]:
        plan = self.plan
        roles = {_storage_role(plan.headings[at]): at for at in plan.bounds.columns[:200][::-1]}
        return {at: role for role, at in roles.items() if role}

    def _with(self, given: Mapping[int, str]) -> Plan:
        return _replanned(self.plan, "nodes", self._storage() | dict(given), self._names())

    def _lists_nodes(self, plan: Plan) -> bool:
        names = name_key_set(name for at in plan.columns("name") for name in plan.sample(at))
        return bool(names) and (self.plan.kind == "nodes" or not names.isdisjoint(self._names()))

    def _long(self, known: set[str]) -> Plan | None:
        for column in _period_columns(self.plan):
            plan = self._with({column: PERIOD})
            if not (NODE_DATA | VARYING_ROLES) & set(plan.roles) or not self._lists_nodes(plan):
                continue
            if _holds(plan, column, known) or _repeats(plan, plan.columns("name"), column):
                return plan
        return None

    def _wide(self, known: set[str]) -> Plan | None:
        given, corner = dict[int, str](), self.plan.bounds.left
        plain = {_node_role(h) for h in self.plan.headings if not split_heading(h, known)[1]}
        for stem, columns in _runs(self.plan, known).items():
            if not stem and name_key(self.plan.headings[columns[0]]) in self._names():
                continue
            role = _node_role(stem) if stem else self._subject()
            is_corner = not stem and _node_role(self.plan.headings[corner]) == role
            if role and role not in given.values() and (role not in plain or is_corner):
                given |= dict.fromkeys(columns, role) | ({corner: "name"} if is_corner else {})
        plan = self._with(given) if given else None
        if plan is None or not self._lists_nodes(plan):
            return None
        names = name_key_set(plan.sample(plan.roles.index("name")))
        return None if self._is_given(set(given.values()) - {"name"}, names) else plan

    def _nodes_across(self, known: set[str]) -> Plan | None:
        plan, first = self.plan, self.plan.bounds.left
        periods = plan.sample(first)
        headed = first in _period_columns(plan) and len(set(periods)) == len(periods) > 1
        if not (headed or _holds(plan, first, known) or look_like_periods(periods)):
            return None
        if not headed and are_numbers(periods):
            return None
        columns = [at for at in plan.bounds.columns[1:] if plan.headings[at]]
        nodes = [at for at in columns if name_key(plan.headings[at]) in self._names()]
        if 2 * len(nodes) <= len(columns) or not name_key_set(periods).isdisjoint(self._names()):
            return None
        role, names = self._subject(), name_key_set(plan.headings[at] for at in nodes)
        if not role or self._is_given({role}, names):
            return None
        roles = dict.fromkeys([at for at in columns if not _is_sum(plan.headings[at])], role)
        own = tuple((roles | {first: PERIOD}).get(at, UNUSED) for at in range(len(plan.roles)))
        return replace(plan, kind="nodes", roles=own, row_roles=(), notes=())

    def _subject(self) -> str:
        """What the numbers are, where their headings do not say."""
        plan, sheet = self.plan, self.plan.sheet
        above = " ".join(sheet.rows[plan.header - 1]) if plan.header and not plan.area else ""
        caption = plan.caption.split("\n")[0] or above
        titles = [plan.headings[plan.bounds.left], caption, sheet.name]
        titles += [] if sheet.name else PurePath(sheet.file).stem.split(".")[-1:]
        roles = guess_roles(plan.headings[:200], "nodes")
        unsaid = plan.kind == "nodes" and not NODE_DATA & set(plan.roles)
        return next(filter(None, map(_node_role, titles)), "amount" * (unsaid or "kind" in roles))

    def _is_given(self, roles: set[str], names: set[str]) -> bool:
        """Whether this block was passed over for another that has such numbers for its nodes."""
        for other in self._others if self.plan.kind != "nodes" else ():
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


def _arc_period(plan: Plan, known: Container[str]) -> int | None:
    """`time` may be a cost, and so its column must hold the periods."""
    free = [at for at in _period_columns(plan) if plan.roles[at] not in ("from", "to")]
    ends = [*plan.columns("from"), *plan.columns("to")]
    for column in free:
        is_sure = not role_of(plan.headings[column], "arcs") and _repeats(plan, ends, column)
        is_named = _holds(plan, column, known) and not are_numbers(plan.sample(column))
        if is_sure or is_named or (_holds(plan, column, known) and plan.roles[column] != "cost"):
            return column
    return None


def _as_arcs(plan: Plan, known: set[str]) -> Plan:
    plan = replace(plan, notes=tuple(note for note in plan.notes if type(note) is not _Parallel))
    given: dict[int, str] = {}
    for stem, columns in _runs(plan, known).items():
        role, names = role_of(stem, "arcs"), [split_heading(plan.headings[at])[1] for at in columns]
        if role in VARYING_ROLES and role not in given.values() and not are_numbers(names):
            given |= dict.fromkeys(columns, role)
    if (column := _arc_period(plan, known)) is not None:
        given[column] = PERIOD
    columns = list(plan.bounds.columns[:200])
    delays = [at for at in columns if _DELAY_HEADING.fullmatch(_joined(plan.headings[at]))]
    given |= {at: "delay" for at in delays[:1] if plan.roles[at] != FIELD}
    return replace(_replanned(plan, "arcs", given, ()), kind=plan.kind) if given else plan


def _doubted(plan: Plan) -> Plan:
    """Rows for each period of an arc are parallel arcs, as long as no node has periods."""
    ends = [*plan.columns("from"), *plan.columns("to")]
    for column in _period_columns(plan) if has_ends(plan) else ():
        if not plan.roles[column] and _repeats(plan, ends, column):
            roles = [PERIOD if at == column else role or "-" for at, role in enumerate(plan.roles)]
            sentence = tr(
                "Rows that differ in {column} became parallel arcs. If they are periods, say so "
                "(--columns={roles}).",
                column=plan.column_name(column),
                roles=",".join(roles),
            )
            return replace(plan, notes=(*plan.notes, _Parallel(sentence)))
    return plan

"""How to read each sheet: guessed here, and open to change in the import dialog."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Literal, TypeAlias

from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.headings import ARC_ROLES, UNUSED, guess_roles, role_of, words_of
from pwlgui.formats.tables.sheet import Row, Sheet, column_letters, is_our_summary
from pwlgui.formats.tables.written_numbers import UNLIMITED_WORDS, is_number
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr

Kind: TypeAlias = Literal["arcs", "nodes", "matrix", "summary", "unused"]

SEARCHED_ROWS = 30
NO_ROUTE = UNLIMITED_WORDS | {"x", "×", "m", "n/a", "na", "--"}
_NODE_DATA = {"supply", "demand", "amount", "x", "longitude"}
SUPPLY_WORDS = {"source", "supply", "plant", "supplier", "origin", "factory", "源", "产地"}
DEMAND_WORDS = {"sink", "demand", "market", "customer", "destination", "store", "汇", "销地"}
_KIND_WORDS = SUPPLY_WORDS | DEMAND_WORDS


@dataclass(frozen=True)
class Plan:
    """`header` is the index of the heading row, or -1. `roles` has one entry a column."""

    sheet: Sheet
    kind: Kind
    header: int = -1
    roles: tuple[str, ...] = ()

    @cached_property
    def headings(self) -> Row:
        found = self.sheet.rows[self.header] if self.header >= 0 else ()
        return tuple(cell.strip() for cell in found) + ("",) * (len(self.roles) - len(found))

    @property
    def gives_arcs(self) -> bool:
        return self.kind in ("arcs", "matrix")

    @property
    def repeats_pairs(self) -> bool:
        """Whether, with no segment column, a row near the top has the ends of the one above."""
        roles = self.roles
        if self.kind != "arcs" or "segment" in roles or not {"from", "to"} <= set(roles):
            return False
        ends = roles.index("from"), roles.index("to")
        rows = self.sheet.rows[self.header + 1 : self.header + 2000]
        pairs = [[row[at : at + 1] for at in ends] for row in rows]
        return any(above == own for above, own in pairwise(pairs))

    def has_segment_capacities(self, repeats: str | None) -> bool:
        """Whether capacities belong to segments, and so may be widths or cumulative."""
        roles = self.roles
        if self.kind != "arcs" or "capacity" not in roles or {"breakpoint", "width"} & set(roles):
            return False
        first = self.sheet.rows[self.header + 1 : self.header + 200]
        cells = (cell for row in first for cell in row[roles.index("capacity") :][:1])
        lists = any(any(map(str.isdigit, cell)) and not is_number(cell) for cell in cells)
        return repeats == "segments" or "segment" in roles or roles.count("capacity") > 1 or lists

    def column_name(self, column: int) -> str:
        heading = self.headings[column] if column < len(self.headings) else ""
        return quoted(heading) if heading else column_letters(column)

    def columns(self, role: str) -> list[int]:
        return [column for column, own in enumerate(self.roles) if own == role]


def plan_as(sheet: Sheet, kind: Kind, header: int | None = None) -> Plan:
    """The best guess at the rest, once the kind of table is settled."""
    if header is None:
        header = _header_row(sheet, kind)
    width = max(map(len, sheet.rows[max(header, 0) : header + 2 * SEARCHED_ROWS]), default=0)
    if header < 0 or kind not in ("arcs", "nodes"):
        return Plan(sheet, kind, header, (UNUSED,) * width)
    roles = [*guess_roles(sheet.rows[header], kind)]
    if kind == "nodes":
        _settle_node_roles(roles, sheet.rows[header], sheet.rows[header + 1 : header + 200])
    return Plan(sheet, kind, header, (*roles, *[UNUSED] * (width - len(roles))))


def _settle_node_roles(roles: list[str], headings: Row, body: list[Row]) -> None:
    def cells(column: int) -> set[str]:
        return {row[column].strip().casefold() for row in body if column < len(row)} - {""}

    if "kind" in roles and ("amount" not in roles or not cells(roles.index("kind")) & _KIND_WORDS):
        roles[roles.index("kind")] = UNUSED
    if {"supply", "amount"} <= set(roles) and "cap" in headings[roles.index("supply")].lower():
        roles[roles.index("supply")] = UNUSED
    if "name" not in roles:
        for column in [at for at, role in enumerate(roles) if not role and cells(at)][:1]:
            roles[column] = "name"


def _header_row(sheet: Sheet, kind: Kind) -> int:
    rows = sheet.rows[:SEARCHED_ROWS]
    if kind == "matrix":
        data = (at for at in range(1, len(rows)) if _is_matrix_row(rows[at]))
        # Under a title, numbered headings look like data but for their empty corner.
        return (
            next((at for at in data if _indent(rows[at]) <= _indent(rows[-1])), min(1, len(rows)))
            - 1
        )
    if kind not in ("arcs", "nodes"):
        return -1
    found = [
        (sum(map(bool, roles)), -index)
        for index, row in enumerate(rows)
        if _fits(set(roles := guess_roles(row, kind)), kind)
        and sum(map(is_number, row)) * 2 < len(row)
        and len(row) > 1
    ]
    if found:
        return -max(found)[1]
    # Headings in words that we do not know still stand above numbers.
    numeric = next((at for at, row in enumerate(rows) if any(map(is_number, row))), 0)
    return numeric - 1


def _fits(roles: set[str], kind: Kind) -> bool:
    return {"from", "to"} <= roles if kind == "arcs" else bool(roles & _NODE_DATA)


def _is_name(cell: str) -> bool:
    return cell.strip().casefold() not in NO_ROUTE and not is_number(cell)


def _indent(row: Row) -> int:
    return next(at for at, cell in enumerate(row) if cell.strip())


def _is_matrix_row(row: Row) -> bool:
    """A name, then at least one number."""
    filled = [cell for cell in row if cell.strip()]
    return len(filled) > 1 and any(map(is_number, filled[1:60]))


def amount_role(label: str) -> str:
    """`supply` or `demand` where a matrix's row or column is so labelled."""
    words = [word for word in words_of(label) if word != "total"]
    role = role_of(" ".join(words), "nodes") if not any(map(str.isdigit, words)) else UNUSED
    return role if role in ("supply", "demand") else UNUSED


def _is_matrix(sheet: Sheet, names: set[str]) -> bool:
    """`names` are cells of the other sheets, which may list the matrix's columns as nodes."""
    header = _header_row(sheet, "matrix")
    if header < 0 or header + 1 >= len(sheet.rows):
        return False
    headings = [cell.strip() for cell in sheet.rows[header]]
    first = sheet.rows[header + 1]
    left = _indent(first)
    columns = [cell for cell in headings[left + 1 :] if cell]
    plain = [cell for cell in columns if not amount_role(cell)]
    if not plain or {"x", "longitude", "balance_mode"} & set(guess_roles(columns, "nodes")):
        return False
    labels = [row[left] for row in (first, *sheet.rows[-3:]) if len(row) > left]
    if any(map(amount_role, labels)) and len(plain) < len(columns):
        return True
    if not _is_matrix_row(first) or any(map(_is_name, first[left + 1 : left + 2])):
        return False
    if any(map(amount_role, labels)) or names.issuperset(plain):
        return True
    corner = headings[left] if len(headings) >= len(first) else ""
    unnamed = not corner or "\\" in corner or "/" in corner
    return unnamed and len(plain) > 1 and not _fits(set(guess_roles(columns, "arcs")), "arcs")


def _guess(sheet: Sheet, names: set[str]) -> Plan:
    if is_our_summary(sheet.rows):
        return plan_as(sheet, "summary")
    if _fits(set((arcs := plan_as(sheet, "arcs")).roles), "arcs"):
        return arcs
    if not sheet.verbatim and _is_matrix(sheet, names):
        return plan_as(sheet, "matrix")
    nodes = plan_as(sheet, "nodes")
    named = _fits(set(nodes.roles), "nodes") and "name" in nodes.roles
    return nodes if named else plan_as(sheet, "unused")


def guess_node_plans(sheets: Sequence[Sheet]) -> list[Plan]:
    """For a file that was named as a node table: one sheet at least is read as one."""
    plans = [plan_as(sheet, "nodes") for sheet in sheets]
    fitting = [plan for plan in plans if _fits(set(plan.roles), "nodes")] or plans[:1]
    return [plan if plan in fitting else plan_as(plan.sheet, "unused") for plan in plans]


def guess_plans(
    sheets: Sequence[Sheet], node_plans: Sequence[Plan], options: ReadOptions
) -> list[Plan]:
    """A plan for each sheet, of which exactly one gives the arcs, and then `node_plans`."""
    every = [*sheets, *(plan.sheet for plan in node_plans)]
    plans = []
    for sheet in sheets:
        others = (row for other in every if other is not sheet for row in other.rows[:2000])
        plans.append(_guess(sheet, {cell.strip() for row in others for cell in row[:3]}))
    main = _main(plans, options.sheet)
    for index, plan in enumerate(plans):
        if index != main and plan.gives_arcs:
            plans[index] = plan_as(plan.sheet, "unused")
    if options.columns:
        plans[main] = _with_columns(plans[main].sheet, options.columns)
    elif not plans[main].gives_arcs:
        plans[main] = plan_as(plans[main].sheet, "arcs")
    return [*plans, *node_plans]


def with_added(plans: Sequence[Plan], sheets: Sequence[Sheet]) -> list[Plan]:
    """Further sheets are node tables, unless they bring or explain arcs that were still wanting."""

    def complete(candidates: Sequence[Plan]) -> bool:
        return any(plan.kind == "matrix" or _fits(set(plan.roles), "arcs") for plan in candidates)

    if not complete(plans):
        afresh = guess_plans([*(plan.sheet for plan in plans), *sheets], [], ReadOptions())
        if complete(afresh):
            return afresh
    files = groupby(sheets, key=lambda sheet: sheet.file)
    return [*plans, *(plan for _, own in files for plan in guess_node_plans(list(own)))]


def _main(plans: list[Plan], name: str | None) -> int:
    if name is None:
        order = ("arcs", "matrix", "unused", "nodes", "summary")
        return min(range(len(plans)), key=lambda index: order.index(plans[index].kind))
    for index, plan in enumerate(plans):
        if plan.sheet.name.casefold() == name.casefold():
            return index
    known = listed([quoted(plan.sheet.name) for plan in plans if plan.sheet.name]) or tr("none")
    message = tr("there is no sheet {name} (sheets: {known})", name=quoted(name), known=known)
    raise InputError(message).at(plans[0].sheet.file)


def _with_columns(sheet: Sheet, words: Sequence[str]) -> Plan:
    roles = [word if word in ARC_ROLES else role_of(word, "arcs") for word in words]
    for word, role in zip(words, roles, strict=True):
        if not role and word.strip() not in ("", "-"):
            message = tr(
                "--columns has {word}, which is none of {known}",
                word=quoted(word),
                known=", ".join([*ARC_ROLES, "-"]),
            )
            raise InputError(message).at(sheet.place)
    plan = plan_as(sheet, "arcs")
    return replace(plan, roles=(*roles, *[UNUSED] * (len(plan.roles) - len(roles))))

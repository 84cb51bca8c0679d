"""The best guess at what each column of a block is for, once its kind is settled."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import dropwhile

from pwlgui.formats.cells.area import Area, cell_at
from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST, MISSING, kind_of, name_key, sign_of
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.cells.written_numbers import NO_WORDS, OPEN_WORDS, YES_WORDS, is_number
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.guess.blocks.search import label_column
from pwlgui.formats.tables.guess.roles.matrix_lines import Lines, with_line_roles
from pwlgui.formats.tables.layout.block import MATRIX_KINDS, Kind, Layout
from pwlgui.formats.words.headings import (
    ARC_ROLES,
    DIRECTION_HEADINGS,
    EXTRA,
    FIELD,
    OPEN_HEADINGS,
    PROFIT,
    UNUSED,
    guess_roles,
    is_name_heading,
    is_result,
    node_number_role,
    noun_of,
    role_of,
    words_of,
)
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr

SEARCHED_ROWS = 30
SUPPLY_WORDS = {"source", "supply", "plant", "supplier", "origin", "factory", "源", "产地"}
DEMAND_WORDS = {"sink", "demand", "market", "customer", "destination", "store", "汇", "销地"}
SUPPLY_WORDS |= {"producer"}
DEMAND_WORDS |= {"consumer", "client", "retailer", "shop"}
DIRECTED_WORDS = {"directed": True, "undirected": False, "mutual": False}
NODE_DATA = {"supply", "demand", "amount", "capacity", "x", "longitude"}
NODE_DATA |= {"make_cost", "price", "penalty", "throughput", "handling", FIELD}
_SIZES = {"volume", "units", "tons", "tonnes", "pallets", "value"}
_NO_COST = {"profit", "revenue", "margin", "year", "date", "week", "month", "fixed", "id", "no"}
_NO_COST |= {"amount", "quantity", "qty", "volume", "units", "tons", "tonnes", "count"}
_PRICED = re.compile(r"per \w+$|(?:[$€£¥]|USD|EUR|GBP) ?(?:/|per ) ?\w+$", re.IGNORECASE)


def layout_as(
    sheet: Sheet,
    kind: Kind,
    area: Area | None = None,
    header: int | None = None,
    known: Container[str] = (),
    ends: tuple[int, int] | None = None,
) -> Layout:
    """`known` are the name keys that other blocks have. `ends` are the columns From and To."""
    top, bottom = (area.top, area.bottom) if area else (0, len(sheet.rows))
    if header is None:
        header = _header_row(sheet, kind, area or Area(top, bottom, 0, 10**6))
    first_rows = sheet.rows[max(header, top) : max(header, top) + 2 * SEARCHED_ROWS]
    width = area.right if area else max(map(len, first_rows), default=0)
    layout = Layout(sheet, kind, header, (UNUSED,) * width, area)
    if kind in MATRIX_KINDS and header >= 0 and layout.indices:
        return _as_matrix(layout, known)
    if kind not in ("arcs", "nodes"):
        return layout
    roles = [*guess_roles(layout.headings, kind)]
    if ends:
        roles = [UNUSED if role in ("from", "to") else role for role in roles]
        roles[ends[0]], roles[ends[1]] = "from", "to"
    notes = _settle_arcs(layout, roles) if kind == "arcs" else _settle_nodes(layout, roles, known)
    return replace(layout, roles=tuple(roles), notes=notes)


def has_ends(layout: Layout) -> bool:
    return layout.kind == "arcs" and {"from", "to"} <= set(layout.roles)


def is_numeric(layout: Layout, column: int) -> bool:
    kinds = [kind_of(cell) for cell in layout.sample(column) if cell not in MISSING]
    return kinds.count("number") * 2 > len(kinds) - kinds.count("mark") > 0


def _has_errors(layout: Layout, column: int) -> bool:
    return layout.sheet.first_error(layout.sample(column)) is not None


def share_known(layout: Layout, column: int, known: Container[str]) -> float:
    """How much of a column is names that other blocks use."""
    names = set(map(name_key, layout.sample(column)))
    return sum(name in known for name in names) / max(1, len(names))


def with_columns(layout: Layout, words: Sequence[str], left: int = 0) -> Layout:
    """With the roles that `--columns` gives, from the column `left` on."""
    roles = [word if word in ARC_ROLES else role_of(word, "arcs") for word in words]
    for word, role in zip(words, roles, strict=True):
        if not role and word.strip() not in ("", "-"):
            message = tr(
                "--columns has {word}, which is none of {known}",
                word=quoted(word),
                known=", ".join([*ARC_ROLES, "-"]),
            )
            raise InputError(message).at(layout.sheet.place)
    roles = [*[UNUSED] * left, *roles]
    roles += [UNUSED] * (len(layout.roles) - len(roles))
    area = layout.area and replace(layout.area, left=left, right=len(roles))
    return replace(layout, roles=tuple(roles), area=area, notes=())


def columns_advice(layout: Layout) -> str:
    """A `--columns` option for this very table, which gives no role to a number in doubt."""
    roles = [role or "-" for role in layout.roles]
    texts = [
        at for at in layout.columns(UNUSED) if layout.sample(at) and not is_numeric(layout, at)
    ]
    # Ends repeat, as neither a column of ids nor one with a single word does.
    texts.sort(key=lambda at: len(set(layout.sample(at))) in (1, len(layout.sample(at))))
    texts[:2] = sorted(texts[:2])
    spare = texts + [at for at in layout.columns(UNUSED) if layout.sample(at) and at not in texts]
    for role in ("from", "to"):
        if role not in roles and spare:
            roles[spare.pop(0)] = role
    ends = [roles.index(role) for role in ("from", "to") if role in roles]
    alike = len(ends) == 2 and is_numeric(layout, ends[0]) == is_numeric(layout, ends[1])
    if not alike and not has_ends(layout):  # Naming any two columns would only give nonsense.
        return tr("--columns, or for a cost matrix --sheet NAME!RANGE")
    numbers = [at for at in spare if at not in texts]
    if "cost" not in roles and len(numbers) == 1 and not is_result(layout.headings[numbers[0]]):
        roles[numbers.pop()] = "cost"
    option = f"--columns {','.join(roles)}".replace("--columns -", "--columns=-")
    if not numbers:
        return option
    names = listed([layout.column_name(at) for at in numbers], 8)
    return tr(
        "{option}, with the right role for the dash of {columns}", option=option, columns=names
    )


def _header_row(sheet: Sheet, kind: Kind, area: Area) -> int:
    indices = range(area.top, min(area.bottom, area.top + SEARCHED_ROWS))
    rows = {index: sheet.rows[index][area.left : area.right] for index in indices}
    if kind in MATRIX_KINDS:
        data = (
            at
            for at, row in rows.items()
            if at > area.top and any(map(is_number, row[1:60])) and not _is_numbering(row)
        )
        return next(data, area.top + 1) - 1
    if kind not in ("arcs", "nodes"):
        return -1
    found = [
        (sum(map(bool, roles)), -index)
        for index, row in rows.items()
        if _fits(set(roles := guess_roles(row, kind)), kind)
        and sum(map(is_number, row)) * 2 < len(row)
        and len(row) > 1
    ]
    if found:
        return -max(found)[1]
    # Headings in words that we do not know still stand above numbers.
    numeric = next((at for at, row in rows.items() if any(map(is_number, row))), area.top)
    return numeric - 1 if numeric > area.top else -1


def _is_numbering(row: Sequence[str]) -> bool:
    return not row[0].strip() and is_number(next((cell for cell in row if cell.strip()), ""))


def _fits(roles: set[str], kind: Kind) -> bool:
    return {"from", "to"} <= roles if kind == "arcs" else bool(roles & NODE_DATA)


def _as_matrix(layout: Layout, known: Container[str]) -> Layout:
    rows = [layout.sheet.rows[index] for index in layout.indices[:8]]
    rows = list(dropwhile(lambda row: "number" not in map(kind_of, row), rows)) or rows
    label = label_column(rows, layout.bounds.columns, layout.headings)
    roles = tuple("name" if at == label else UNUSED for at in range(len(layout.roles)))
    layout = replace(layout, roles=roles, row_roles=(UNUSED,) * len(layout.indices))
    layout = with_line_roles(layout, known)
    return Lines(Lines(layout, True).without_corner_line(known), False).without_corner_line(known)


def _sign_columns(layout: Layout) -> dict[int, set[str]]:
    found = {at: set(map(sign_of, layout.sample(at, 30))) for at in layout.bounds.columns[:200]}
    return {at: signs for at, signs in found.items() if set(map(kind_of, signs)) == {"sign"}}


def _settle_arcs(layout: Layout, roles: list[str]) -> tuple[str, ...]:
    """What headings alone do not tell. Returns notes on what was guessed."""
    for column, signs in _sign_columns(layout).items():
        bound = "capacity" if signs <= AT_MOST else "lower" if signs <= AT_LEAST else UNUSED
        follows = column + 1 < len(roles) and not roles[column + 1]
        if follows and bound not in roles and not is_result(layout.headings[column + 1]):
            roles[column + 1] = bound
    for column in [at for at in layout.bounds.columns if not roles[at]]:
        heading, cells = layout.headings[column], set(map(str.casefold, layout.sample(column)))
        words = "" if heading.startswith(EXTRA) else "".join(words_of(heading))
        says = words != "type"
        allowed = DIRECTED_WORDS.keys() | (YES_WORDS | NO_WORDS if says else set())
        if words in DIRECTION_HEADINGS and cells and cells <= allowed and "directed" not in roles:
            roles[column] = "directed"
        are_flags = set(map(OPEN_WORDS.get, cells)) == {"yes", "no"}
        are_flags &= words != "status" or not any(map(is_number, cells))
        if words in OPEN_HEADINGS and are_flags and "open" not in roles:
            roles[column] = "open"
    numbers = [at for at in layout.bounds.columns if roles[at] not in ("from", "to", "id")]
    numbers = [at for at in numbers[:200] if layout.headings[at] and is_numeric(layout, at)]
    for column in numbers:
        role = node_number_role(layout.headings[column])
        if role == "capacity" and _is_the_origins(layout, roles, column):
            roles[column] = "supply"
        if role in ("supply", "demand") and not roles[column] and role not in roles:
            roles[column] = role if _is_one_a_node(layout, roles, column, role) else UNUSED
    if "supply" in roles and "capacity" not in roles:
        rivals = (at for at in numbers if role_of(layout.headings[at], "arcs") == "capacity")
        for column in [at for at in rivals if not roles[at]][:1]:
            roles[column] = "capacity"
    for column in numbers if "cost" not in roles else ():
        heading = layout.headings[column]
        gains = PROFIT.search(heading) and not is_result(heading) and not heading.startswith(EXTRA)
        if not roles[column] and (_PRICED.match(heading) or gains) and "cost" not in roles:
            roles[column] = "cost"
    if len(numbers) == 1 and not roles[column := numbers[0]] and {"from", "to"} <= set(roles):
        heading = layout.headings[column]
        plain = not (heading.startswith(EXTRA) or is_result(heading) or node_number_role(heading))
        if plain and "cost" not in roles and _NO_COST.isdisjoint(words_of(heading)):
            roles[column] = "cost"
            name = layout.column_name(column)
            return (Doubt(tr("{column} was read as the cost per unit.", column=name)),)
    return ()


def _is_the_origins(layout: Layout, roles: list[str], column: int) -> bool:
    """Whether it is such as `Plant capacity`, in a list whose arcs start at a `Plant`."""
    if "supply" in roles or "from" not in roles:
        return False
    nouns = SUPPLY_WORDS | {noun_of(layout.headings[roles.index("from")])}
    is_named = not nouns.isdisjoint(words_of(layout.headings[column]))
    return is_named and _is_one_a_node(layout, roles, column, "supply")


def _is_one_a_node(layout: Layout, roles: list[str], column: int, role: str) -> bool:
    """Whether the rows of one origin all repeat its supply, or of one destination its demand."""
    end = "from" if role == "supply" else "to"
    if end not in roles:
        return False
    rows = map(layout.sheet.rows.__getitem__, layout.indices[:2000])
    pairs = {(cell_at(row, roles.index(end)), cell_at(row, column)) for row in rows}
    filled = [name for name, value in pairs if value]
    return len(set(filled)) == len(filled)


def _settle_nodes(layout: Layout, roles: list[str], known: Container[str]) -> tuple[str, ...]:
    is_ours = "balance_mode" in roles
    for column in layout.bounds.columns:
        heading = layout.headings[column]
        role = node_number_role(heading)
        if heading == "price" and (is_ours or "sent" in layout.headings):
            continue  # An exported answer, whose prices are results.
        if roles[column] in ("supply", "demand") and not role and not layout.sheet.verbatim:
            costs = {"cost", "price"} & set(words_of(heading))
            roles[column] = UNUSED if costs or is_result(heading) else roles[column]
        elif role and role not in roles and (not roles[column] or roles[column] != role):
            is_amount = roles[column] in ("supply", "demand") or is_numeric(layout, column)
            roles[column] = role if is_amount or _has_errors(layout, column) else roles[column]
    for column, signs in _sign_columns(layout).items() if "sign" not in roles else ():
        if 0 < column < len(roles) - 1 and "sign" not in roles:
            _settle_constraint(layout, roles, column, signs)
    kinds = set(map(str.casefold, layout.sample(roles.index("kind")))) if "kind" in roles else None
    if kinds and kinds & (SUPPLY_WORDS | DEMAND_WORDS) and not NODE_DATA & set(roles):
        sizes = (at for at in layout.bounds.columns if _SIZES & {*words_of(layout.headings[at])})
        for column in [at for at in sizes if not roles[at] and is_numeric(layout, at)][:1]:
            roles[column] = "amount"
    if kinds is not None and ("amount" not in roles or not kinds & (SUPPLY_WORDS | DEMAND_WORDS)):
        roles[roles.index("kind")] = UNUSED
    if not is_ours or "name" not in roles:
        _settle_names(layout, roles, known)
    return ()


def _settle_constraint(layout: Layout, roles: list[str], column: int, signs: set[str]) -> None:
    """In `Sent <= Supply`, the left is worked out and the right is given."""
    heading = layout.headings[column + 1]
    role = node_number_role(heading) or role_of(heading, "nodes")
    if signs & AT_MOST and signs & AT_LEAST:
        role = "amount"
    elif role not in NODE_DATA:
        role = "capacity" if signs <= AT_MOST else "demand" if signs <= AT_LEAST else UNUSED
    roles[:] = [UNUSED if own == role else own for own in roles]
    if is_numeric(layout, column - 1) and column - 1 > layout.bounds.left:
        roles[column - 1] = UNUSED
    roles[column : column + 2] = "sign", role


def _settle_names(layout: Layout, roles: list[str], known: Container[str]) -> None:
    """The names are those that the arcs use, whatever the headings say."""
    free = [
        at
        for at in layout.bounds.columns[:200]
        if roles[at] in (UNUSED, "name") and layout.sample(at)
    ]

    def merit(column: int) -> tuple[float, bool, int]:
        heading = layout.headings[column]
        could_be_ids = (
            not is_numeric(layout, column) or is_name_heading(heading) or column == free[0]
        )
        share = share_known(layout, column, known) if could_be_ids else 0
        cells = layout.sample(column)
        return share * len(set(cells)) / len(cells), roles[column] == "name", -column

    if free:
        best = max(free, key=merit)
        roles[:] = [UNUSED if role == "name" else role for role in roles]
        roles[best] = "name"

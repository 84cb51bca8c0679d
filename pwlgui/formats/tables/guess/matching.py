"""A plan for every block of some sheets, matched by the names that the blocks share."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from pwlgui.formats.cells.area import Area, cell_at, parse_range
from pwlgui.formats.cells.cell_kinds import kind_of, name_key, name_key_set
from pwlgui.formats.cells.sheet import Sheet, is_our_summary
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.guess.arc_blocks import as_matrix, as_unheaded_arcs, laid_out
from pwlgui.formats.tables.guess.blocks.search import Block, SharedNames, find_blocks
from pwlgui.formats.tables.guess.roles.amounts import (
    names_with,
    with_evident_signs,
    with_wanting_amounts,
)
from pwlgui.formats.tables.guess.roles.columns import (
    NODE_DATA,
    has_ends,
    is_numeric,
    layout_as,
    share_known,
    with_columns,
)
from pwlgui.formats.tables.guess.roles.matrix_lines import Lines
from pwlgui.formats.tables.guess.roles.periods import with_periods
from pwlgui.formats.tables.guess.sheets import reshaped
from pwlgui.formats.tables.guess.stages import Routes, choose
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.words.headings import NODE_NUMBERS, UNUSED, node_number_role
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

_REPORT_NAME = re.compile(r"(Answer|Sensitivity|Limits|Feasibility|Linearity|Population) Report")
_REPORT_TITLE = re.compile(r"Microsoft Excel \d")


def is_solver_report(sheet: Sheet) -> bool:
    title = "".join(sheet.rows[0]).strip() if sheet.rows else ""
    return bool(_REPORT_NAME.match(sheet.name) or _REPORT_TITLE.match(title))


def guess_layouts(
    sheets: Sequence[Sheet], node_sheets: Sequence[Sheet], options: ReadOptions, watch: Watch
) -> list[Layout]:
    """One plan at least for each sheet. `node_sheets` were named as node tables."""
    sheets = list(map(reshaped, sheets))
    sheet, area = _chosen(sheets, options.sheet) if options.sheet else (None, None)
    matcher = _Matcher([*sheets, *node_sheets], watch, sheet, area)
    layouts = matcher.layouts(node_sheets, options.columns)
    layouts = layouts if options.positive else with_evident_signs(layouts)
    order = {one: at for at, one in enumerate([*sheets, *node_sheets])}
    layouts.sort(key=lambda layout: (order[layout.sheet], layout.bounds))
    return with_periods(layouts, names_in, fixed_arcs=bool(options.columns))


def guess_node_layouts(sheets: Sequence[Sheet], names: Sequence[str], watch: Watch) -> list[Layout]:
    """For the nodes `names`, whose arcs come from elsewhere."""
    known = name_key_set(names)
    return with_periods(_Matcher(sheets, watch).node_layouts(known), lambda _: known)


def with_added(layouts: Sequence[Layout], sheets: Sequence[Sheet], watch: Watch) -> list[Layout]:
    """Further sheets are node tables, unless they bring or explain arcs that were still wanting."""

    def complete(candidates: Sequence[Layout]) -> bool:
        return any(
            has_ends(layout) or (layout.gives_arcs and layout.row_roles) for layout in candidates
        )

    if not complete(layouts):
        every = [*dict.fromkeys(layout.sheet for layout in layouts), *sheets]
        if complete(afresh := guess_layouts(every, [], ReadOptions(), watch)):
            return afresh
    return with_periods(
        [*layouts, *_Matcher(sheets, watch).node_layouts(names_in(layouts))], names_in
    )


def names_in(layouts: Sequence[Layout]) -> set[str]:
    """The keys of the names of the nodes that those plans read."""
    arcs = (
        layout for layout in layouts if has_ends(layout) or (layout.gives_arcs and layout.row_roles)
    )
    return names_with(layouts).union(*(Routes(layout).names for layout in arcs))


def _chosen(sheets: Sequence[Sheet], text: str) -> tuple[Sheet, Area | None]:
    """The sheet of `Name`, or the sheet and the area of `Name!A1:G7` or `A1:G7`."""
    by_name = {sheet.name.casefold(): sheet for sheet in reversed(sheets)}
    if text.casefold() in by_name:
        return by_name[text.casefold()], None
    name, _, address = text.rpartition("!")
    if (bounds := parse_range(address)) is None and name:
        raise InputError(tr("{text} is not a range such as A1:G7", text=quoted(address))).at(
            sheets[0].file
        )
    name = name if bounds else text
    if name.casefold() not in by_name and name[:1] == name[-1:] == "'":
        name = name[1:-1].replace("''", "'")
    sheet = by_name.get(name.casefold()) if name else next(filter(_is_read, sheets), sheets[0])
    if sheet is None:
        known = listed([quoted(one.name) for one in sheets if one.name]) or tr("none")
        message = tr("there is no sheet {name} (sheets: {known})", name=quoted(name), known=known)
        raise InputError(message).at(sheets[0].file)
    if bounds is None:
        return sheet, None
    if (area := Area.numbered(sheet, *bounds)) is None:
        raise InputError(tr("the range {range} is empty", range=address)).at(sheet.place)
    return sheet, area


def _is_read(sheet: Sheet) -> bool:
    return not sheet.hidden and not is_solver_report(sheet)


@dataclass(frozen=True)
class _Elsewhere:
    """The names that some other block has than the one with the names `own`."""

    counts: Counter[str]
    own: set[str]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self.counts[name] > (name in self.own)


class _Matcher:
    """`chosen` is the sheet that the user has named for the arcs, and `area` their range in it."""

    def __init__(
        self,
        sheets: Sequence[Sheet],
        watch: Watch,
        chosen: Sheet | None = None,
        area: Area | None = None,
    ) -> None:
        self._sheets, self._chosen, self._area = sheets, chosen, area
        self._read = [sheet for sheet in sheets if _is_read(sheet) or sheet is chosen]
        self._settled: list[Layout] = []
        self._blocks: list[Block] = []
        shared = SharedNames(self._read)
        for sheet in self._read:
            if is_our_summary(sheet.rows):
                self._settled.append(layout_as(sheet, "summary"))
            elif sheet is chosen and area:
                self._blocks += [_block_of(sheet, area, shared, watch)]
                self._blocks += find_blocks(sheet, shared, watch, area)
            elif not (whole := _our_table(sheet)):
                self._blocks += find_blocks(sheet, shared, watch)
            elif whole.kind == "arcs":
                self._blocks.append(Block(sheet, Area.whole(sheet), whole.header, "", True))
            else:
                self._settled.append(whole)

    def _is_eligible(self, layout: Layout) -> bool:
        return self._chosen is None or (
            layout.sheet is self._chosen and self._area in (None, layout.area)
        )

    def layouts(self, node_sheets: Sequence[Sheet], columns: Sequence[str]) -> list[Layout]:
        candidates, tables = self._candidates(node_sheets)
        eligible = [one for one in candidates.values() if self._is_eligible(one.layout)]
        if columns or not eligible:
            main = self._given_arcs(eligible, node_sheets, columns)
            kept = [
                b
                for b in self._blocks
                if b.sheet is not main.sheet or not b.area.overlaps(main.bounds)
            ]
            tables = [block for block in tables if block in kept]
            candidates = {block: one for block, one in candidates.items() if block in kept}
            self._settled = [layout for layout in self._settled if layout.sheet is not main.sheet]
            if not has_ends(main):
                layouts = [main, *(self._as_nodes(block, set()) for block in tables)]
                return self._completed(layouts, node_sheets, set())
            eligible = [Routes(main)]
        every = list(dict.fromkeys([*eligible, *candidates.values()]))
        known = set().union(*(one.names for one in every)) if tables else set()
        others = [self._as_nodes(block, known) for block in tables]
        given = [*others, *self._settled, *(one.layout for one in every)]
        forced = bool(self._area or columns)
        listed_names = names_with(given).union(*map(_labels, tables)) if len(every) > 1 else set()
        outcome = choose(every, eligible, listed_names, forced)
        for block, one in candidates.items():
            if outcome[one].kind == "unused" and not one.is_list and not one.is_whole:
                nodes = self._as_nodes(block, known)
                useful = nodes.kind == "margins" or NODE_DATA & set(nodes.roles)
                outcome[one] = nodes if useful else outcome[one]
        routes = [one for one in every if outcome[one].gives_arcs]
        layouts = with_wanting_amounts([*outcome.values(), *others, *self._settled], routes)
        self._settled = []
        return self._completed(layouts, node_sheets, known)

    def node_layouts(self, known: set[str]) -> list[Layout]:
        layouts = [self._as_nodes(block, known) for block in self._blocks]
        return self._completed(layouts, self._sheets, known)

    def _candidates(self, node_sheets: Sequence[Sheet]) -> tuple[dict[Block, Routes], list[Block]]:
        """The blocks that may give arcs, and the rest."""
        free = [block for block in self._blocks if block.sheet not in node_sheets]
        found = {b: Routes(laid_out(b, "arcs", set())) for b in free if b.lists_arcs}
        found = {block: one for block, one in found.items() if has_ends(one.layout)}
        grids = [block for block in free if block not in found and block.header >= 0]
        if grids:
            labels = {b: found[b].names if b in found else _labels(b) for b in self._blocks}
            down = Counter(name for own in labels.values() for name in own)
            down.update(names_with(self._settled))
            tops = {block: _headings(block) for block in grids}
            across = Counter(name for own in tops.values() for name in own)
            everywhere = Counter(n for b in labels for n in labels[b] | tops.get(b, set()))
            everywhere.update(names_with(self._settled))
            for block in grids:
                rows, columns = _Elsewhere(down, labels[block]), _Elsewhere(across, tops[block])
                anywhere = _Elsewhere(everywhere, labels[block] | tops[block])
                if layout := as_unheaded_arcs(block, anywhere) or as_matrix(block, rows, columns):
                    found[block] = Routes(layout)
        found = {block: found[block] for block in self._blocks if block in found}
        return found, [block for block in self._blocks if block not in found]

    def _given_arcs(
        self, eligible: list[Routes], node_sheets: Sequence[Sheet], columns: Sequence[str]
    ) -> Layout:
        """The table that `--columns` describes, or that must be asked about."""
        main = next((one.layout for one in eligible if one.is_list), None)
        if main is None:
            free = [sheet for sheet in self._read if sheet not in node_sheets]
            if not free:
                names = listed([quoted(one.name) for one in self._sheets if one not in node_sheets])
                message = tr(
                    "the sheets {names} are hidden or reports; choose one (--sheet)", names=names
                )
                raise InputError(message).at(self._sheets[0].file)
            with_nodes = [
                b.sheet for b in self._blocks if NODE_DATA & set(laid_out(b, "nodes", set()).roles)
            ]
            taken = [*with_nodes, *(layout.sheet for layout in self._settled)]
            sheet = self._chosen or min(free, key=lambda one: one in taken)
            main = layout_as(sheet, "arcs", self._area)
        return (
            with_columns(main, columns, self._area.left if self._area else 0) if columns else main
        )

    def _as_nodes(self, block: Block, known: set[str]) -> Layout:
        layout = laid_out(block, "nodes", known)
        if not NODE_DATA & set(layout.roles) and block.header >= 0:
            margins = laid_out(block, "margins", known)
            if len(margins.indices) == 1 and name_key(margins.corner) in known:
                return _as_row_of_amounts(margins)
            rows, columns = Lines(margins, False), Lines(margins, True)
            spare = not rows.names & known and len(columns.names & known) * 2 > len(columns.names)
            if rows.having(*NODE_NUMBERS) or spare:
                return rows.with_roles(dict.fromkeys(rows.places, UNUSED))
        numbers = [at for at in layout.columns(UNUSED)[:200] if is_numeric(layout, at)]
        data = NODE_DATA & set(layout.roles)
        if data == {"amount"} and "kind" not in layout.roles:
            numbers = layout.columns("amount")
            data = data if "-" in "".join(layout.sample(numbers[0], None)) else set()
        if len(numbers) == 1 and not data:
            titles = (
                *block.caption.split("\n")[:1],
                layout.headings[layout.bounds.left],
                block.sheet.name,
            )
            if role := next(filter(None, map(node_number_role, titles)), UNUSED):
                roles = (role if at == numbers[0] else own for at, own in enumerate(layout.roles))
                return replace(layout, roles=tuple(roles))
        return layout

    def _completed(
        self, layouts: list[Layout], node_sheets: Sequence[Sheet], known: set[str]
    ) -> list[Layout]:
        """Without node tables that say nothing, and with a plan for every sheet."""
        layouts = [
            _if_useful(layout, known, layout.sheet in node_sheets)
            for layout in [*layouts, *self._settled]
        ]
        for file in dict.fromkeys(sheet.file for sheet in node_sheets):
            if all(layout.kind == "unused" for layout in layouts if layout.sheet.file == file):
                own = [sheet for sheet in node_sheets if sheet.file == file]
                first = next(filter(_is_read, own), own[0])
                layouts = [layout for layout in layouts if layout.sheet is not first]
                layouts.append(layout_as(first, "nodes", known=known))
        covered = {layout.sheet for layout in layouts}
        return layouts + [
            layout_as(sheet, "unused") for sheet in self._sheets if sheet not in covered
        ]


def _our_table(sheet: Sheet) -> Layout | None:
    """A table that we have exported fills its sheet, whatever its names look like."""
    if not sheet.verbatim and not any("balance_mode" in row for row in sheet.rows[:30]):
        return None
    nodes = layout_as(sheet, "nodes")
    if "balance_mode" not in nodes.roles and has_ends(arcs := layout_as(sheet, "arcs")):
        return arcs
    return (
        nodes
        if NODE_DATA & set(nodes.roles) and "name" in nodes.roles
        else layout_as(sheet, "unused")
    )


def _block_of(sheet: Sheet, area: Area, shared: SharedNames, watch: Watch) -> Block:
    """All of a range that the user has named, with the headings found in it."""
    rows = [
        ("",) * area.left + row[area.left : area.right] if area.top <= index else ()
        for index, row in enumerate(sheet.rows[: min(area.bottom, area.top + 60)])
    ]
    found = find_blocks(replace(sheet, rows=rows), shared, watch)
    if block := next((one for one in found if one.header >= 0), None):
        return replace(block, sheet=sheet, area=area)
    return Block(sheet, area, layout_as(sheet, "matrix", area).header)


def _labels(block: Block) -> set[str]:
    """The names down a table: its first column, and those that start with text."""
    area, rows = block.area, block.sheet.rows
    body = rows[max(area.top, block.header + 1) : area.bottom]
    texts = [at for at in area.columns[:20] if body and kind_of(cell_at(body[0], at)) == "text"]
    cells = (cell_at(row, at) for at in texts or [area.left] for row in body)
    return name_key_set(cells)


def _headings(block: Block) -> set[str]:
    cells = block.sheet.rows[block.header][block.area.left + 1 : block.area.right]
    return name_key_set(cell for cell in cells if not node_number_role(cell))


def _as_row_of_amounts(layout: Layout) -> Layout:
    """Names over numbers, with no label beside them but perhaps a caption above."""
    roles = tuple("place" if role == "name" else role for role in layout.roles)
    return replace(
        layout, roles=roles, row_roles=(node_number_role(layout.caption.split("\n")[0]),)
    )


def _if_useful(layout: Layout, known: set[str], named: bool) -> Layout:
    """A table of numbers about other things than nodes is no node table."""
    if layout.kind != "nodes":
        return layout
    if "name" not in layout.roles or not NODE_DATA & set(layout.roles):
        return replace(layout, kind="unused")
    if named or not known or "balance_mode" in layout.roles:
        return layout
    has_amounts = {"supply", "demand", "amount"} & set(layout.roles)
    related = share_known(layout, layout.roles.index("name"), known) > 0
    return layout if related or has_amounts else replace(layout, kind="unused")

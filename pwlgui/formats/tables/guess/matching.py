"""A layout for every block of some sheets, matched by the names that the blocks share."""

from collections.abc import Sequence

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.cell_kinds import name_key_set
from pwlgui.formats.cells.sheet import Sheet, is_our_summary
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.guess.blocks.page import SharedNames
from pwlgui.formats.tables.guess.blocks.search import Block, block_filling, find_blocks
from pwlgui.formats.tables.guess.kinds import arc_candidates, as_amounts, if_useful, names_down
from pwlgui.formats.tables.guess.named_sheet import layouts_around
from pwlgui.formats.tables.guess.roles.amounts import with_evident_signs, with_unheaded_amounts
from pwlgui.formats.tables.guess.roles.columns import laid_out, layout_as
from pwlgui.formats.tables.guess.roles.columns_option import with_columns
from pwlgui.formats.tables.guess.roles.offers import with_requested
from pwlgui.formats.tables.guess.roles.periods import with_periods
from pwlgui.formats.tables.guess.routes import names_in, names_with
from pwlgui.formats.tables.guess.sheets import chosen_range, is_read, our_table, reshaped
from pwlgui.formats.tables.guess.stages import Candidate, choose
from pwlgui.formats.tables.layout.block import Layout, sheets_of
from pwlgui.formats.words.roles import NODE_DATA, VARYING_ROLES
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

_ABOUT_NODES = NODE_DATA | VARYING_ROLES | {"opening"}


def guess_layouts(
    sheets: Sequence[Sheet], node_sheets: Sequence[Sheet], options: ReadOptions, watch: Watch
) -> list[Layout]:
    """At least one layout for each sheet. The user has named `node_sheets` as node tables."""
    sheets = list(map(reshaped, sheets))
    sheet, area = chosen_range(sheets, options.sheet) if options.sheet else (None, None)
    order = {one: at for at, one in enumerate([*sheets, *node_sheets])}

    def matched(free: Sequence[Sheet], of_nodes: Sequence[Sheet]) -> list[Layout]:
        layouts = _Matcher(free, of_nodes, watch, sheet, area).layouts(options.columns)
        layouts = layouts if options.positive else with_evident_signs(layouts)
        layouts += [layout_as(one, "unused") for one in order if one not in (*free, *of_nodes)]
        layouts.sort(key=lambda layout: (order[layout.sheet], layout.bounds))
        return with_periods(layouts, names_in, fixed_arcs=bool(options.columns))

    def chosen(free: Sequence[Sheet], of_nodes: Sequence[Sheet]) -> list[Layout]:
        if sheet is None:
            return matched(free, of_nodes)
        return layouts_around(sheet, free, options, lambda some: matched(some, of_nodes))

    layouts = chosen(sheets, node_sheets)
    # A file that was given for its nodes, and says nothing about them, may be a further stage.
    idle = {one.sheet for one in layouts if one.kind == "nodes" and not one.has(*_ABOUT_NODES)}
    if stages := [one for one in node_sheets if one in idle]:
        again = chosen([*sheets, *stages], [one for one in node_sheets if one not in idle])
        if {one.sheet for one in again if one.has_routes} > set(stages):
            return again
    return layouts


def guess_node_layouts(sheets: Sequence[Sheet], names: Sequence[str], watch: Watch) -> list[Layout]:
    """For the nodes `names`, whose arcs come from elsewhere."""
    known = name_key_set(names)
    return with_periods(_Matcher([], sheets, watch).node_layouts(known), lambda _: known)


def with_added(layouts: Sequence[Layout], sheets: Sequence[Sheet], watch: Watch) -> list[Layout]:
    """Further sheets are node tables, unless they bring or explain arcs that were still missing."""

    def have_arcs(candidates: Sequence[Layout]) -> bool:
        return any(layout.has_routes for layout in candidates)

    if not have_arcs(layouts):
        every = [*sheets_of(layouts), *sheets]
        if have_arcs(afresh := guess_layouts(every, [], ReadOptions(), watch)):
            return afresh
    added = _Matcher([], sheets, watch).node_layouts(names_in(layouts))
    return with_requested(with_periods([*layouts, *added], names_in), ())[0]


class _Matcher:
    """`chosen` is the sheet that the user has named for the arcs, and `area` their range in it."""

    def __init__(
        self,
        sheets: Sequence[Sheet],
        node_sheets: Sequence[Sheet],
        watch: Watch,
        chosen: Sheet | None = None,
        area: Area | None = None,
    ) -> None:
        self._sheets, self._node_sheets, self._chosen, self._area = (
            sheets,
            node_sheets,
            chosen,
            area,
        )
        self._read = [one for one in (*sheets, *node_sheets) if is_read(one) or one is chosen]
        self._exported: list[Layout] = []
        """The sheets of our own export that give no arcs, and so need no matching."""
        self._blocks: list[Block] = []
        shared = SharedNames(self._read)
        for sheet in self._read:
            self._take_sheet(sheet, shared, watch)

    def _take_sheet(self, sheet: Sheet, shared: SharedNames, watch: Watch) -> None:
        if is_our_summary(sheet.rows):
            self._exported.append(layout_as(sheet, "summary"))
        elif sheet is self._chosen and (area := self._area):
            block = block_filling(sheet, area, shared, watch)
            self._blocks.append(
                block or Block(sheet, area, layout_as(sheet, "matrix", area).header)
            )
            self._blocks += find_blocks(sheet, shared, watch, without=area)
        elif not (whole := our_table(sheet)):
            self._blocks += find_blocks(sheet, shared, watch)
        elif whole.kind == "arcs":
            self._blocks.append(Block(sheet, Area.whole(sheet), whole.header, lists_arcs=True))
        else:
            self._exported.append(whole)

    def node_layouts(self, known: set[str]) -> list[Layout]:
        layouts = [as_amounts(block, known) for block in self._blocks]
        return self._completed([*layouts, *self._exported], known)

    def layouts(self, columns: Sequence[str]) -> list[Layout]:
        free = [block for block in self._blocks if block.sheet not in self._node_sheets]
        candidates = arc_candidates(self._blocks, free, self._exported)
        eligible = [one for one in candidates.values() if self._is_eligible(one.layout)]
        if columns or not eligible:
            main = self._arcs_to_ask_about(eligible, columns)
            self._give_way_to(main)
            candidates = {block: candidates[block] for block in self._blocks if block in candidates}
            if not main.has_ends:
                others = [as_amounts(b, set()) for b in self._blocks if b not in candidates]
                return self._completed([main, *others, *self._exported], set())
            eligible = [Candidate(main)]
        return self._matched(candidates, eligible, forced=bool(self._area or columns))

    def _is_eligible(self, layout: Layout) -> bool:
        if self._chosen is None:
            return True
        return layout.sheet is self._chosen and self._area in (None, layout.area)

    def _matched(
        self, candidates: dict[Block, Candidate], eligible: list[Candidate], forced: bool
    ) -> list[Layout]:
        tables = [block for block in self._blocks if block not in candidates]
        every = list(dict.fromkeys([*eligible, *candidates.values()]))
        known = set().union(*(one.names for one in every)) if tables else set()
        others = [*(as_amounts(block, known) for block in tables), *self._exported]
        outcome = choose(every, eligible, _with_amounts(every, others, tables), forced)
        for block, one in candidates.items():
            outcome[one] = _second_chance(block, one, outcome[one], known)
        routes = [one for one in every if outcome[one].gives_arcs]
        return self._completed(with_unheaded_amounts([*outcome.values(), *others], routes), known)

    def _arcs_to_ask_about(self, eligible: list[Candidate], columns: Sequence[str]) -> Layout:
        """The table that `--columns` describes, or else the one for which that will be advised."""
        main = next((one.layout for one in eligible if one.is_list), None)
        main = main or layout_as(self._likeliest_sheet(), "arcs", self._area)
        return (
            with_columns(main, columns, self._area.left if self._area else 0) if columns else main
        )

    def _likeliest_sheet(self) -> Sheet:
        """The chosen one, or else the first that has no list of nodes."""
        if not (free := [sheet for sheet in self._read if sheet not in self._node_sheets]):
            message = tr("the sheets {names} are hidden or reports; choose one (--sheet)")
            names = listed([quoted(sheet.name) for sheet in self._sheets])
            raise InputError(message.format(names=names)).at(self._sheets[0].file)
        taken = [block.sheet for block in self._blocks if laid_out(block, "nodes").has(*NODE_DATA)]
        taken += [layout.sheet for layout in self._exported]
        return self._chosen or min(free, key=taken.__contains__)

    def _give_way_to(self, main: Layout) -> None:
        self._exported = [layout for layout in self._exported if layout.sheet is not main.sheet]
        self._blocks = [
            block
            for block in self._blocks
            if block.sheet is not main.sheet or not block.area.overlaps(main.bounds)
        ]

    def _completed(self, layouts: list[Layout], known: set[str]) -> list[Layout]:
        """Without node tables that say nothing, and with a layout for every sheet."""
        layouts = [if_useful(one, known, one.sheet in self._node_sheets) for one in layouts]
        for file in dict.fromkeys(sheet.file for sheet in self._node_sheets):
            if all(layout.kind == "unused" for layout in layouts if layout.sheet.file == file):
                layouts = self._with_node_table_in(file, layouts, known)
        covered = {layout.sheet for layout in layouts}
        rest = (sheet for sheet in (*self._sheets, *self._node_sheets) if sheet not in covered)
        return layouts + [layout_as(sheet, "unused") for sheet in rest]

    def _with_node_table_in(
        self, file: str, layouts: list[Layout], known: set[str]
    ) -> list[Layout]:
        """A file that the user calls a node table is one, so that reading says what it lacks."""
        sheets = [sheet for sheet in self._node_sheets if sheet.file == file]
        first = next(filter(is_read, sheets), sheets[0])
        kept = [layout for layout in layouts if layout.sheet is not first]
        return [*kept, layout_as(first, "nodes", known=known)]


def _with_amounts(every: list[Candidate], others: list[Layout], tables: list[Block]) -> set[str]:
    """The names that have an amount, or may have. They matter only where there is a choice."""
    if len(every) < 2:
        return set()
    return names_with([*others, *(one.layout for one in every)]).union(*map(names_down, tables))


def _second_chance(block: Block, one: Candidate, outcome: Layout, known: set[str]) -> Layout:
    """A matrix that gives no arcs may still give amounts."""
    if outcome.kind != "unused" or one.is_list or one.is_whole:
        return outcome
    amounts = as_amounts(block, known)
    return amounts if amounts.kind == "margins" or amounts.has(*NODE_DATA) else outcome

"""What else of a workbook is read where the user has named the sheet with the arcs.

Nothing is, if that sheet has its supplies and its demands. Otherwise other sheets may fill in what
it lacks, as they always have; but they add no arcs, and what it says itself stands.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pwlgui.formats.cells.cell_kinds import name_key_set
from pwlgui.formats.cells.sheet import Sheet, is_our_summary
from pwlgui.formats.exchange import ReadOptions
from pwlgui.formats.tables.guess.routes import names_in
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, SAMPLE, Layout
from pwlgui.model.text import listed, quoted, tr

_Matching = Callable[[list[Sheet]], list[Layout]]


def layouts_around(
    named: Sheet, sheets: Sequence[Sheet], options: ReadOptions, matched: _Matching
) -> list[Layout]:
    """`matched` gives the layouts for a choice of the sheets."""
    others = [one for one in sheets if one is not named and one.file == named.file]

    def with_only(wanted: list[Sheet]) -> list[Layout]:
        return matched([one for one in sheets if one in wanted or one not in others])

    layouts = with_only([])
    if not others or options.alone or options.assignment or _has_all_amounts(layouts):
        return layouts
    names = names_in([one for one in layouts if one.gives_arcs])
    layouts = with_only(related := [one for one in others if _may_name(one, names)])
    # A sheet with arcs of its own is another problem, and so the last place to look.
    rivals = {one.sheet for one in layouts if one.kind == "unused" and _had_routes(one)}
    if rivals.intersection(related) and _has_all_amounts(
        fewer := with_only([one for one in related if one not in rivals])
    ):
        layouts = fewer
    return _with_note(_keeping_capacities(layouts, named, others), others)


def _has_all_amounts(layouts: Sequence[Layout]) -> bool:
    read = [one for one in layouts if one.kind != "unused"]
    sends = any(
        one.has_line("supply", "amount") or (not one.is_list and one.has_line("capacity"))
        for one in read
    )
    signed = (one.sample(at) for one in read for at in one.columns("supply"))
    takes = any(one.has_line("demand", "amount") for one in read)
    return sends and (takes or any(cell.startswith("-") for cells in signed for cell in cells))


def _may_name(sheet: Sheet, names: set[str]) -> bool:
    cells = (cell for row in sheet.rows[:LONG_SAMPLE] for cell in row[:SAMPLE])
    return (
        not names
        or sheet.verbatim
        or is_our_summary(sheet.rows)
        or not names.isdisjoint(name_key_set(cells))
    )


def _had_routes(unused: Layout) -> bool:
    return (unused.has("from") and unused.has("to")) or "place" in unused.row_roles


def _keeping_capacities(layouts: list[Layout], named: Sheet, others: list[Sheet]) -> list[Layout]:
    """Without the other sheets' capacities of arcs, if the named one has its own."""
    here = (one for one in layouts if one.sheet is named)
    if not any(one.kind == "limits" or (one.is_list and one.has("capacity")) for one in here):
        return layouts
    return [
        replace(one, kind="unused") if one.kind == "limits" and one.sheet in others else one
        for one in layouts
    ]


def _with_note(layouts: list[Layout], others: list[Sheet]) -> list[Layout]:
    used = {one.sheet for one in layouts if one.kind != "unused"}
    if not (names := [quoted(one.name) for one in others if one in used]):
        return layouts
    note = tr(
        "This sheet lacks supplies or demands, so pwlgui also read {sheets} (to prevent that, "
        "add --alone).",
        sheets=listed(names),
    )
    first = next((one for one in layouts if one.gives_arcs), None)
    return [one.with_note(note) if one is first else one for one in layouts]

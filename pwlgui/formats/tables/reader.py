"""Opening tables: an arc table or a matrix, with node tables as further files or sheets."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.excel_solver.reader import implied_model, model_sheets, read_model
from pwlgui.formats.exchange import (
    Doubt,
    Lack,
    Opened,
    Pairing,
    Question,
    ReadOptions,
    by_urgency,
    placed,
)
from pwlgui.formats.files import source
from pwlgui.formats.files.detect import WORKBOOKS, detect
from pwlgui.formats.tables import delimited
from pwlgui.formats.tables.checks.questions import further_advice, layout_question, question
from pwlgui.formats.tables.guess.matching import guess_layouts, guess_node_layouts
from pwlgui.formats.tables.guess.roles.offers import with_requested
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.pipeline import assemble, bad_cells, with_node_layouts
from pwlgui.formats.tables.pointing import named_ranges, pointed_layouts
from pwlgui.formats.tables.read.bad_cells import with_other_cells
from pwlgui.formats.workbooks import reader as workbook_reader
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve


def node_file(path: Path) -> Path:
    """Where the node table of an exported CSV file goes."""
    return path.with_name(f"{path.stem}.nodes{path.suffix}")


def read_sheets(
    path: Path, encoding: str | None, notes: list[str], watch: Watch, data: bytes | None = None
) -> list[Sheet]:
    with placed(path):
        data = source.read_bytes(path) if data is None else data
        key = detect(data, path.suffix)
        if key in WORKBOOKS:
            return workbook_reader.read_sheets(data, str(path), watch)
        if key != "csv":
            raise InputError(tr("this is not a table"))
        sheet = delimited.read_sheet(source.decode(data, encoding, notes), str(path), watch)
        if not sheet.rows:
            raise InputError(tr("the file is empty"))
        return [sheet]


def _node_sheets(
    paths: Sequence[Path], encoding: str | None, notes: list[str], watch: Watch
) -> list[Sheet]:
    files = (read_sheets(Path(path), encoding, notes, watch) for path in dict.fromkeys(paths))
    return [sheet for sheets in files for sheet in sheets]


def guess(
    paths: Sequence[Path],
    options: ReadOptions,
    notes: list[str],
    watch: Watch,
    first: Sequence[Sheet] = (),
) -> list[Layout]:
    """Layouts for files in any order. `first` are the first file's sheets, if they are at hand."""
    sheets = list(first) or read_sheets(paths[0], options.encoding, notes, watch)
    for path in dict.fromkeys((*paths[1:], *options.arc_files)):
        sheets += read_sheets(path, options.encoding, notes, watch)
    node_files, beside = options.node_files, node_file(paths[0])
    if not node_files and not options.alone and len(sheets) == 1 and beside.is_file():
        node_files = (beside,)
        notes.append(tr("The node table {name} beside it was read too.", name=beside.name))
    node_sheets = _node_sheets(node_files, options.encoding, notes, watch)
    layouts = guess_layouts(sheets, node_sheets, options, watch)
    if options.ranges:
        ranges = named_ranges(layouts, options.ranges, options.sheet or "")
        layouts = pointed_layouts(layouts, ranges)
    for path in () if options.ranges else options.arc_files:
        if not any(
            one.gives_arcs or one.kind == "limits" for one in layouts if one.sheet.file == str(path)
        ):
            raise InputError(tr("no additional arcs for this network were found here")).at(
                str(path)
            )
    return _as_requested(layouts, options)


def _as_requested(layouts: Sequence[Layout], options: ReadOptions) -> list[Layout]:
    with placed(layouts[0].sheet.file):
        layouts, used = with_requested(layouts, options.use)
        options.require_used(used)
    return layouts


def read(path: Path, data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    sheets = read_sheets(path, options.encoding, notes, watch, data)
    if options.ranges or options.arc_files or options.use:
        layouts = guess([path], options, notes, watch, sheets)
        try:
            return _checked(layouts, assemble(layouts, options, watch), notes, watch)
        except InputError as error:
            raise _refusal(error, layouts, options, watch) from None
    if (wanted := model_sheets(sheets[0], options)) and (
        model := read_model(sheets[0], wanted, options, notes, watch)
    ):
        return model
    if not wanted and (others := model_sheets(sheets[0], ReadOptions())):
        sentence = tr("The Solver model on {sheet} was ignored, and so were its constraints.")
        notes.append(sentence.format(sheet=quoted(others[0])))
    layouts = guess([path], options, notes, watch, sheets)
    try:
        opened = assemble(layouts, options, watch)
    except InputError as error:
        if implied := implied_model(sheets[0], options, watch):
            return implied[1]
        raise _refusal(error, layouts, options, watch) from None
    implied = implied_model(sheets[0], options, watch)
    if implied and _beats(*implied, layouts, opened, watch):
        return implied[1]
    return _checked(layouts, opened, notes, watch)


def _checked(layouts: Sequence[Layout], opened: Opened, notes: list[str], watch: Watch) -> Opened:
    if asked := question(layouts, opened, watch):
        notes = [Question(f"{layouts[0].sheet.file}: {asked}"), *notes]
    kept = [note for note in opened.notes if not (asked and isinstance(note, Pairing))]
    return replace(opened, notes=by_urgency(notes + kept))


def _refusal(
    error: InputError, layouts: Sequence[Layout], options: ReadOptions, watch: Watch
) -> InputError:
    if not options.columns and (asked := layout_question(layouts)):
        return InputError(asked).at(next(one.sheet.place for one in layouts if one.gives_arcs))
    if not options.columns and (advice := further_advice(layouts, error)):
        return InputError(f"{error}. {advice}")
    return with_other_cells(error, bad_cells(layouts, options, error, watch))


def _beats(
    sheet: str, model: Opened, layouts: Sequence[Layout], tables: Opened, watch: Watch
) -> bool:
    """Whether a sheet's formulas say what its tables leave in doubt, or say something more."""
    if all(layout.kind in ("unused", "nodes") for layout in layouts if layout.sheet.name == sheet):
        return any(isinstance(note, Lack) for note in tables.notes)
    doubts = [any(isinstance(note, Doubt) for note in one.notes) for one in (model, tables)]
    if any(doubts):
        return doubts[1]
    return solve(model.network, watch=watch).cost != solve(tables.network, watch=watch).cost


def sheets_with_telling_formulas(
    layouts: Sequence[Layout], options: ReadOptions, watch: Watch
) -> list[str]:
    """The sheet, if any, whose formulas are read rather than those tables."""
    if (implied := implied_model(layouts[0].sheet, options, watch)) is None:
        return []
    with suppress(InputError):
        if not _beats(*implied, layouts, assemble(layouts, options, watch), watch):
            return []
    return [implied[0]]


def with_node_tables(
    network: Network, options: ReadOptions, notes: list[str], watch: Watch
) -> Network:
    sheets = _node_sheets(options.node_files, options.encoding, notes, watch)
    layouts = guess_node_layouts(sheets, network.nodes.ids.all, watch)
    return with_node_layouts(network, _as_requested(layouts, options), options, notes, watch)

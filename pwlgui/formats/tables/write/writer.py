"""Writing CSV, TSV and xlsx."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from pwlgui.formats.batches import ROWS
from pwlgui.formats.cells.clipboard_cells import cell_text
from pwlgui.formats.exchange import Export
from pwlgui.formats.files.atomic import write_atomically, write_together
from pwlgui.formats.picture import illustration
from pwlgui.formats.tables.reader import node_file
from pwlgui.formats.tables.write import result_tables, xlsx_writer
from pwlgui.formats.tables.write.editing import for_editing
from pwlgui.formats.tables.write.planner_sheets import planner_sheets
from pwlgui.formats.tables.write.xlsx_sheet import plain_sheet
from pwlgui.model.table import Table
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

MOST_DRAWN_ARCS = 5000


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    if key == "xlsx":
        return _write_workbook(path, export, watch)
    tables = {
        path: result_tables.arc_table(export),
        node_file(path): result_tables.node_table(export),
    }
    write_together({file: _delimited([table], key, watch, "'") for file, table in tables.items()})
    notes = [tr("The node table is beside it, in {name}.", name=node_file(path).name)]
    if export.answer and export.answer.status == "feasible":
        notes.append(tr("These flows are only the best so far, which the tables do not say."))
    return notes


def _write_workbook(path: Path, export: Export, watch: Watch) -> list[str]:
    notes = []
    tables = [result_tables.arc_table(export)]
    if (
        len(export.network.arcs.curves.slopes) * export.network.period_count
        < xlsx_writer.SHEET_ROWS
    ):
        tables.append(result_tables.segment_table(export))
    else:
        notes.append(tr("There are too many segments for a sheet of their own."))
    tables.append(result_tables.node_table(export))
    compared = []
    if export.base.scenarios:
        tables.append(_scenario_table(export, watch))
        compared = [replace(tables[-1], title=tr("Scenarios"))] if export.answer else []
        notes.append(tr("The workbook lists the scenarios, but reopens without them."))
    png, excuse = illustration(export, "png", MOST_DRAWN_ARCS, watch)
    summary = plain_sheet(result_tables.summary_table(export), filtered=False)
    # The data come first: programs take the first sheet, and pwlgui 1.0 the first table of arcs.
    sheets = [
        summary,
        *map(plain_sheet, tables),
        *planner_sheets(export, path.stem, png, compared, watch),
    ]
    write_atomically(path, [xlsx_writer.workbook(list(map(for_editing, sheets)), watch)])
    return [*notes, excuse] if excuse else notes


def _scenario_table(export: Export, watch: Watch) -> Table:
    if export.answer is None:
        return Table("Scenarios", ["scenario"], [[one.name] for one in export.base.scenarios])
    from pwlgui.analysis.comparison import compare

    return replace(compare(export.base, watch=watch, shown=export.plans).summary, title="Scenarios")


def write_tables(path: Path, tables: Sequence[Table], key: str, watch: Watch) -> list[str]:
    if key == "xlsx":
        write_atomically(path, [xlsx_writer.workbook(list(map(plain_sheet, tables)), watch)])
        return []
    write_atomically(path, _delimited(tables, key, watch))
    return [tr("The tables are written one below the other.")] if len(tables) > 1 else []


def _delimited(tables: Sequence[Table], key: str, watch: Watch, empty: str = "") -> Iterator[bytes]:
    """`empty` stands for an empty text, where that must differ from an empty cell."""
    text = io.StringIO()
    lines = csv.writer(text, delimiter="\t" if key == "tsv" else ",")
    chunks = []
    for number, table in enumerate(tables):
        watch.begin(tr("Saving"), len(table.rows))
        lines.writerows([[]] * bool(number) + [list(map(cell_text, table.header))])
        rows = iter(table.rows)
        for done in range(0, len(table.rows) + 1, ROWS):
            watch.advance(done)
            batch = islice(rows, ROWS)
            lines.writerows([empty if c == "" else cell_text(c) for c in row] for row in batch)
            chunks.append(text.getvalue().encode())
            text.seek(0)
            text.truncate()
    # Excel needs the mark to take text for UTF-8; plain ASCII is better off without it.
    if not all(map(bytes.isascii, chunks)):
        yield "\ufeff".encode()
    yield from chunks

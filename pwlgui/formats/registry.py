"""The one table of formats, which dialogs and commands both read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from pwlgui.formats.exchange import Export as Export
from pwlgui.formats.exchange import Opened as Opened
from pwlgui.formats.exchange import ReadOptions as ReadOptions
from pwlgui.formats.exchange import placed
from pwlgui.formats.files import source
from pwlgui.formats.files.detect import WORKBOOKS, detect
from pwlgui.formats.native import reader as native_reader
from pwlgui.formats.native import writer as native_writer
from pwlgui.formats.native.python_values import json_text
from pwlgui.formats.omissions import omissions, only_plain
from pwlgui.model.errors import InputError
from pwlgui.model.needs import Needs, require
from pwlgui.model.network import Network
from pwlgui.model.table import Table
from pwlgui.model.text import mark, quoted, tr
from pwlgui.model.watch import Watch


@dataclass(frozen=True)
class Format:
    """A file format, as the dialogs and commands know it.

    `reader` and `writer` name modules of this package, which are imported on first use. A reader
    has `read(data, options, watch)`, and a writer `write(path, export, key, watch)`.

    A writer is given only networks that meet its `needs`. Whatever a network has beyond what the
    format `holds` is named in a note: `omissions.py` lists the words. `None` asks for no such note,
    where a format holds everything or is only to be looked at.
    """

    key: str
    name: str
    extensions: tuple[str, ...]
    writer: str | None
    reader: str | None = None
    holds: tuple[str, ...] | None = ()
    needs: Needs = ()


_TABLES = "tables.reader"
_IN_TABLES = ("fields", "attributes", "period rows")
_IN_CSV = (*_IN_TABLES, "optimum")
_IN_XLSX = (*_IN_TABLES, "answer", "title", "details", "scenarios")
_IN_GRAPHML = ("answer", "fields", "periods", "title", "details", "attributes")
_IN_DOT = ("answer", "position", "title", "periods")
FORMATS = (
    Format(
        "native", mark("Network"), (".pwl.json", ".json"), "native.writer", "native.reader", None
    ),
    Format("xlsx", mark("Excel workbook"), (".xlsx",), "tables.write.writer", _TABLES, _IN_XLSX),
    Format("csv", mark("CSV table"), (".csv",), "tables.write.writer", _TABLES, _IN_CSV),
    Format(
        "tsv",
        mark("Tab-separated table"),
        (".tsv", ".txt"),
        "tables.write.writer",
        _TABLES,
        _IN_CSV,
    ),
    Format(
        "graphml",
        mark("GraphML"),
        (".graphml",),
        "graphs.graphml_writer",
        "graphs.graphml_reader",
        _IN_GRAPHML,
    ),
    Format(
        "dimacs",
        mark("DIMACS"),
        (".min", ".dimacs", ".dmx"),
        "other_solvers.dimacs_writer",
        "other_solvers.dimacs_reader",
        holds=("expansion",),
        needs=(only_plain,),
    ),
    Format("lp", mark("CPLEX LP model"), (".lp",), "other_solvers.lp", holds=("expansion",)),
    Format("dot", mark("Graphviz DOT"), (".dot", ".gv"), "graphs.dot", holds=_IN_DOT),
    Format("html", mark("HTML report"), (".html", ".htm"), "report.writer", holds=None),
    Format("png", mark("PNG picture"), (".png",), "picture", holds=None),
    Format("svg", mark("SVG picture"), (".svg",), "picture", holds=None),
    Format("pdf", mark("PDF picture"), (".pdf",), "picture", holds=None),
)
TABLE_FORMATS = tuple(entry for entry in FORMATS if entry.reader == _TABLES)
_READ_ONLY = (
    Format("ods", "OpenDocument", (".ods", ".fods"), None, _TABLES),
    Format("xls", "Excel", (".xls", ".xlsm"), None, _TABLES),
    Format("gml", "GML", (".gml",), None, "graphs.gml_reader"),
    Format("gexf", "GEXF", (".gexf",), None, "graphs.gexf_reader"),
    Format("pajek", "Pajek", (".net", ".paj"), None, "graphs.pajek_reader"),
    Format("node-link", "JSON", (".json",), None, "graphs.node_link_reader"),
)
_BY_KEY = {entry.key: entry for entry in (*FORMATS, *_READ_ONLY)}
TABLE_EXTENSIONS = (
    *(end for entry in _BY_KEY.values() if entry.reader == _TABLES for end in entry.extensions),
    ".gz",
)
WORKBOOK_EXTENSIONS = tuple(end for key in WORKBOOKS for end in _BY_KEY[key].extensions)
OPENED_EXTENSIONS = tuple(
    dict.fromkeys(
        [end for entry in _BY_KEY.values() if entry.reader for end in entry.extensions]
        + [".asn", ".gz"]
    )
)
_NO_OPTIONS = ReadOptions()


def _module(name: str | None) -> ModuleType:
    return import_module(f"{__package__}.{name}")


def read(
    path: Path | str,
    options: ReadOptions = _NO_OPTIONS,
    watch: Watch | None = None,
    *,
    with_solution: bool = True,
) -> Opened:
    path, watch = Path(path), watch or Watch()
    with placed(path):
        data = source.read_bytes(path)
        key = detect(data, path.suffix)
    if _BY_KEY[key].reader == _TABLES:
        # Tables come several files at a time, so their reader names the files itself.
        opened: Opened = _module(_TABLES).read(path, data, options, watch)
        return opened
    with placed(path):
        _refuse_table_options(options)
        if key == "native":
            opened = native_reader.read(data, options, watch, with_solution)
        else:
            opened = _module(_BY_KEY[key].reader).read(data, options, watch)
    # Saving must not put plain text in the place of a packed file.
    opened = replace(opened, format="gz" if source.is_packed(path) else key)
    return _with_options(opened, options, watch, path)


def read_dict(document: Mapping[str, Any], options: ReadOptions) -> Opened:
    """What `read` gives for a network file with those contents."""
    _refuse_table_options(options)
    opened = native_reader.read_text(json_text(document), [], Watch(), with_solution=True)
    return _with_options(opened, options, Watch(), None)


def _refuse_table_options(options: ReadOptions) -> None:
    if options.arc_files or options.ranges:
        raise InputError(tr("ranges and extra files of arcs can be used only with a table"))
    if options.assignment:
        raise InputError(tr("only a table can be read as an assignment"))


def _with_options(opened: Opened, options: ReadOptions, watch: Watch, path: Path | None) -> Opened:
    """In the balance mode that was asked for, and with the tables of nodes."""
    network, notes = options.balanced(opened.network), opened.notes
    options = replace(options, use=tuple(name for name in options.use if name not in opened.used))
    if not options.node_files:
        with placed(path):
            options.require_used(())
    else:
        network = _module(_TABLES).with_node_tables(network, options, notes, watch)
    if opened.solution is not None and not network.same_problem(opened.network):
        opened = replace(opened, solution=None, scenario=None)
    elif opened.solution is not None and opened.scenario is None:
        opened = replace(opened, solution=replace(opened.solution, network=network))
    return replace(opened, network=network)


def is_table(path: Path | str) -> bool:
    """False also for a file that cannot be read: `read` will say why."""
    path = Path(path)
    try:
        if not path.is_file():
            return False
        key = detect(source.read_bytes(path, source.HEAD_BYTES), path.suffix)
    except (InputError, OSError):
        return False
    return _BY_KEY[key].reader == _TABLES


def format_to_write(path: Path, formats: Sequence[Format] = FORMATS) -> Format:
    for entry in formats:
        if path.name.lower().endswith(entry.extensions):
            return entry
    message = tr(
        "the extension {extension} is not a known format; use one of {known}",
        extension=quoted(path.suffix),
        known=", ".join(entry.extensions[0] for entry in formats),
    )
    raise InputError(message).at(str(path))


def write(
    path: Path | str, export: Export, watch: Watch | None = None, format: str | None = None
) -> list[str]:
    """Write atomically. Returns notes on what the format cannot hold."""
    path = Path(path)
    entry = _BY_KEY[format] if format else format_to_write(path)
    with placed(path):
        export = replace(export, solution=export.answer)
        require(export.network, entry.needs)
        try:
            notes: list[str] = _module(entry.writer).write(
                path, export, entry.key, watch or Watch()
            )
        except UnicodeEncodeError:
            raise InputError(
                tr("a name or note contains an incomplete Unicode character")
            ) from None
    return notes if entry.holds is None else notes + omissions(export, entry.holds)


def write_tables(
    path: Path | str, tables: Sequence[Table], watch: Watch | None = None
) -> list[str]:
    from pwlgui.formats.tables.write import writer

    path = Path(path)
    entry = format_to_write(path, TABLE_FORMATS)
    with placed(path):
        return writer.write_tables(path, tables, entry.key, watch or Watch())


def to_text(network: Network) -> str:
    return "".join(native_writer.file_text(Export(network), Watch()))


def from_text(text: str) -> Network:
    return native_reader.read_text(text, [], Watch(), with_solution=False).network

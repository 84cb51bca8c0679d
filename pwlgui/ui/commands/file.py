"""The File menu."""

import sys
from functools import partial
from pathlib import Path

from PySide6.QtGui import QPageLayout, QPainter

from pwlgui.editor.storage import recent_files
from pwlgui.formats.registry import OPENED_EXTENSIONS, TABLE_EXTENSIONS
from pwlgui.model.errors import InputError
from pwlgui.model.text import mark, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.commands.command import Command, Keys, Menu, Workbench, has_nodes
from pwlgui.ui.dialogs.export import ExportDialog
from pwlgui.ui.dialogs.messages import present
from pwlgui.ui.files.examples import EXAMPLES
from pwlgui.ui.files.exporting import export_network, subject_of
from pwlgui.ui.files.framing import Framing
from pwlgui.ui.files.paths import ask_files, name_filter
from pwlgui.ui.new_window import open_new_window


def _new(bench: Workbench) -> None:
    bench.session.jobs.drop(bench.files)
    bench.files.when_safe(bench.session.storage.start_new)


def _new_matrix(bench: Workbench) -> None:
    def start() -> None:
        bench.session.storage.start_new()
        bench.analysis.start_matrix()

    bench.session.jobs.drop(bench.files)
    bench.files.when_safe(start)


def _open(bench: Workbench) -> None:
    ask_files(
        bench.window,
        tr("Open"),
        [name_filter(tr("Networks and tables"), OPENED_EXTENSIONS)],
        bench.files.open,
    )


def _import(bench: Workbench) -> None:
    tables = name_filter(tr("Tables"), TABLE_EXTENSIONS)
    ask_files(bench.window, tr("Import tables"), [tables], bench.files.open)


def _open_path(path: Path, bench: Workbench) -> None:
    bench.files.open([path])


def _open_example(key: str, bench: Workbench) -> None:
    bench.files.open_example(key)


def _recent(bench: Workbench) -> list[Command]:
    return [
        Command("", f"{path.name}  —  {path.parent}", partial(_open_path, path))
        for path in recent_files()
    ]


def _export(bench: Workbench) -> None:
    subject = subject_of(bench.session, bench.canvas)
    take = partial(export_network, bench.session, bench.canvas)
    present(ExportDialog(bench.window, bench.session, subject, take))


def _print(bench: Workbench) -> None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if sys.platform == "win32" and printer.outputFormat() == QPrinter.OutputFormat.PdfFormat:
        # Qt has fallen back on a PDF, and its dialog would silently stay closed.
        raise InputError(tr("No printer is installed. To make a PDF, choose Export."))
    subject = subject_of(bench.session, bench.canvas)
    printer.setPageOrientation(QPageLayout.Orientation.Landscape)

    def work(watch: Watch) -> None:
        page, painter = subject.framed(Framing(), watch), QPainter()
        if not painter.begin(printer):
            raise InputError(tr("The printer could not be started."))
        with painter:
            page.paint_on_page(painter)

    def done(_: None) -> None:
        bench.session.said.emit(tr("Sent to the printer."))

    dialog = QPrintDialog(printer, bench.window)
    dialog.finished.connect(
        lambda accepted: accepted and bench.session.jobs.start(tr("Printing"), work, done)
    )
    present(dialog)


_EXAMPLES = tuple(
    Command(f"example-{key}", name, partial(_open_example, key)) for key, name in EXAMPLES.items()
)

_IMPORTS = mark("Excel Solver workbook spreadsheet CSV xlsx")
_EXPORTS = mark("picture image report Excel workbook PNG SVG PDF HTML CSV xlsx")
MENU = Menu(
    mark("&File"),
    (
        Command("new", mark("New"), _new, Keys.New),
        Command("new-matrix", mark("New from a Matrix"), _new_matrix),
        Command("new-window", mark("New Window"), lambda _: open_new_window(), "Ctrl+Shift+N"),
        Command("open", mark("Open…"), _open, Keys.Open, icon="open"),
        Menu(mark("Open Recent"), (), _recent),
        Menu(mark("Open Example"), _EXAMPLES),
        None,
        Command("save", mark("Save"), lambda bench: bench.files.save(), Keys.Save, icon="save"),
        Command("save-as", mark("Save As…"), lambda bench: bench.files.save_as(), "Ctrl+Shift+S"),
        Command("import", mark("Import…"), _import, "Ctrl+I", also=_IMPORTS),
        Command("export", mark("Export…"), _export, "Ctrl+E", has_nodes, also=_EXPORTS),
        Command("print", mark("Print…"), _print, Keys.Print, has_nodes),
        None,
        Command("quit", mark("Quit"), lambda bench: bench.window.close(), "Ctrl+Q"),
    ),
)

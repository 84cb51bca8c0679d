"""Importing tables: what was guessed is shown, and each guess and each cell can be changed."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from pwlgui.editor.jobs import Jobs
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.excel_solver.reader import implied_model, model_sheets, read_model
from pwlgui.formats.exchange import (
    Doubt,
    MayBeDiscount,
    Opened,
    Pairing,
    ReadOptions,
    without_options,
)
from pwlgui.formats.registry import TABLE_EXTENSIONS, WORKBOOK_EXTENSIONS
from pwlgui.formats.tables import reader
from pwlgui.formats.tables.checks.doubts import Alike
from pwlgui.formats.tables.guess.matching import with_added
from pwlgui.formats.tables.guess.roles.offers import Offer
from pwlgui.formats.tables.layout.block import Layout, sheets_of
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui.dialogs.importing.findings import Findings
from pwlgui.ui.dialogs.importing.options import ImportOptions
from pwlgui.ui.dialogs.importing.pointer import Pointer
from pwlgui.ui.dialogs.importing.pointing import Pointing
from pwlgui.ui.dialogs.importing.preview import NetworkPreview
from pwlgui.ui.dialogs.importing.reading import (
    Reading,
    checked_reading,
    totals_line,
    with_fitting_balance,
)
from pwlgui.ui.dialogs.importing.sheets import SheetEditor
from pwlgui.ui.dialogs.importing.source import SourceChoice
from pwlgui.ui.files.paths import ask_files, name_filter, remember_folder
from pwlgui.ui.widgets import controls

Result = TypeVar("Result")

_NO_OPTIONS = ReadOptions()


class ImportDialog(QDialog):
    """After it is accepted, `opened` is the network. `pasted` stands in for the first file."""

    def __init__(
        self,
        paths: Sequence[Path],
        jobs: Jobs,
        parent: QWidget | None = None,
        options: ReadOptions = _NO_OPTIONS,
        pasted: Sequence[Sheet] = (),
    ) -> None:
        super().__init__(parent)
        self.opened: Opened | None = None
        self.repaired = False
        """Whether the user corrected anything, so that no file holds the network as it is."""
        self._paths, self._pasted = list(paths), pasted
        self._jobs = jobs
        self._file_notes: list[str] = []
        self._spelling_notes: list[str] = []
        self._offered: list[str] = []
        self._accept_when_read = False
        self._slopes_fall = False
        self._may_ask = not options.ranges
        """Checks are for guesses. Once the user has said what is where, that stands."""
        self.setWindowTitle(tr("Import tables"))
        self._make_widgets(options)
        self._lay_out()
        self.choices.offer_for([])
        self._read_files()

    def _make_widgets(self, options: ReadOptions) -> None:
        self.sheets = SheetEditor()
        self.sheets.changed.connect(self._take_repair)
        self.sheets.grid.picked.connect(self._explain_bad_cell)
        self.pointer = Pointer()
        self.pointer.button.setEnabled(False)
        self.pointer.button.toggled.connect(self._begin_pointing)
        self.pointer.changed.connect(self._follow_pointer)
        self._pointing = Pointing(self.pointer, self.sheets)
        self.source = SourceChoice()
        self.source.changed.connect(self._show_source)
        self.add_button = controls.button(tr("Add a node table…"), self._ask_for_tables)
        self.add_button.setEnabled(False)
        self.preview = NetworkPreview(self._jobs)
        self.choices = ImportOptions(options)
        self.choices.changed.connect(self._take_option)
        self.findings = Findings()
        self.findings.next_wanted.connect(self.sheets.next_bad_cell)
        self.findings.skip_wanted.connect(self.sheets.skip_bad_rows)
        self.findings.reading_wanted.connect(self._read_files)
        self.findings.merges_changed.connect(self._take_repair)
        self.findings.pairing_chosen.connect(self._take_pairing)
        self.findings.offers_taken.connect(self.sheets.use)
        self.findings.discounts_allowed.connect(self._allow_discounts)
        self.summary = controls.ShortLabel("strong")
        self._buttons = QDialogButtonBox()
        roles = QDialogButtonBox.ButtonRole
        self.import_button = self._buttons.addButton(tr("Import"), roles.AcceptRole)
        self.cancel_button = self._buttons.addButton(tr("Cancel"), roles.RejectRole)
        self.cancel_button.setAutoDefault(False)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        for button in (self.add_button, self.import_button, self.cancel_button):
            button.setAccessibleName(button.text())

    def _lay_out(self) -> None:
        layout, middle = QVBoxLayout(self), QSplitter(childrenCollapsible=False, handleWidth=8)
        layout.setSpacing(8)
        layout.addLayout(
            controls.row(self.sheets.tabs, None, self.source, self.pointer.button, self.add_button)
        )
        layout.addWidget(self.pointer)
        layout.addWidget(self.sheets.bar)
        middle.addWidget(self.sheets)
        middle.addWidget(self.preview)
        middle.setSizes([760, 340])
        layout.addWidget(middle, 1)
        layout.addWidget(self.choices)
        layout.addWidget(self.findings)
        layout.addLayout(foot := controls.row(self.summary, self._buttons))
        foot.setStretch(0, 1)
        self.import_button.setDefault(True)
        self.import_button.setFocus()
        self.resize(QSize(1140, 650).expandedTo(self.screen().availableSize() * 0.8))

    def _take_repair(self) -> None:
        """A question that is open stays so, until the user points or the repair has settled it."""
        self.repaired = True
        self._may_ask &= self.pointer.button.isChecked() and not self.pointer.pointed
        self._build()

    def _take_pairing(self, is_chosen: bool) -> None:
        self.choices.options = replace(self.choices.options, assignment=is_chosen)
        self.pointer.button.setChecked(False)
        self.import_button.setFocus()
        self._build()

    def _allow_discounts(self) -> None:
        self.choices.options = replace(self.choices.options, discounts=True)
        self.import_button.setFocus()
        self._take_repair()

    def _begin_pointing(self, is_open: bool) -> None:
        if is_open and self.source.model:
            self._may_ask = False
            self.source.choose_tables()
        if is_open:
            self._pointing.begin()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """While a question is open, Enter answers it and does not import."""
        if not self.pointer.step or event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(button := self.focusWidget(), QPushButton):
            button.click()
        elif self.sheets.selected_area:
            self._pointing.take_selection()
        else:
            self.pointer.agree()

    def _follow_pointer(self) -> None:
        def show(found: list[Layout] | InputError) -> None:
            if isinstance(found, InputError):
                self.pointer.withdraw()
                self._show_problem(found)
                return
            sheet = sheets_of(found)[self.sheets.tabs.currentIndex()]
            self.sheets.show_layouts(found, [one.sheet for one in found].index(sheet))
            self._take_repair()

        self._start(self._pointing.work(), show)

    def accept(self) -> None:
        """Enter may come before the reading is done."""
        if self.opened is None:
            self._accept_when_read = self._jobs.busy_with(self)
            return
        unanswered = [note for note in self._offered if note not in self.findings.declined]
        notes = [Doubt(self._plain(note)) for note in unanswered]
        spelling = self._spelling_notes if self.findings.unanswered else []
        self.opened = replace(self.opened, notes=[*self.opened.notes, *notes, *spelling])
        super().accept()

    def done(self, result: int) -> None:
        self._jobs.drop(self)
        self._jobs.drop(self.preview)
        super().done(result)

    def add_tables(self, paths: Sequence[Path]) -> None:
        layouts, encoding = self.sheets.layouts, self.choices.options.encoding
        known = {layout.sheet.file for layout in layouts}
        fresh = [path for path in paths if str(path) not in known]

        def work(watch: Watch) -> tuple[list[Layout], list[str]]:
            notes: list[str] = []
            sheets = [
                one for path in fresh for one in reader.read_sheets(path, encoding, notes, watch)
            ]
            return with_added(layouts, sheets, watch), notes

        def added(result: tuple[list[Layout], list[str]]) -> None:
            self._paths += fresh
            self.pointer.button.setChecked(False)
            self._file_notes += result[1]
            self.sheets.show_layouts(result[0], len(result[0]) - 1)
            self._build()

        if fresh:
            self._start(work, added, keep=self.opened)

    def _ask_for_tables(self) -> None:
        if not self._pasted:
            remember_folder(self._paths[0])
        tables = name_filter(tr("Tables"), TABLE_EXTENSIONS)
        ask_files(self, tr("Add a node table"), [tables], self.add_tables)

    def _read_files(self) -> None:
        paths, options = list(self._paths), self.choices.options
        may_have_model = len(paths) == 1 and not (
            options.ranges or options.arc_files or options.use
        )

        def work(watch: Watch) -> tuple[list[Layout], list[str], list[str]]:
            notes: list[str] = []
            layouts = reader.guess(paths, options, notes, watch, self._pasted)
            if not may_have_model:
                return layouts, notes, []
            return layouts, notes, reader.sheets_with_telling_formulas(layouts, options, watch)

        def guessed(result: tuple[list[Layout], list[str], list[str]]) -> None:
            layouts, self._file_notes, implied = result
            self.choices.show()
            self._pointing.forget_roles()
            self.pointer.button.setChecked(False)
            self.pointer.button.setEnabled(True)
            models = model_sheets(layouts[0].sheet, options) if may_have_model else []
            self.source.offer(models or implied, layouts, saved=not implied)
            self._show_source(fresh=True)

        self._start(work, guessed)

    def _show_source(self, fresh: bool = False) -> None:
        if not fresh and not self.sheets.read_only:
            self.source.tables = self.sheets.layouts
        layouts, model = self.source.tables, self.source.model
        if model:
            self.pointer.button.setChecked(False)
            self.sheets.show_cells(sheets_of(layouts), model)
        else:
            main = next((at for at, layout in enumerate(layouts) if layout.gives_arcs), 0)
            self.sheets.show_layouts(layouts, main)
        self.add_button.setEnabled(not model)
        self._build()

    def _build_model(self) -> None:
        sheet, name, options = self.sheets.current.sheet, self.source.model, self.choices.options
        notes, saved = list[str](), self.source.saved

        def work(watch: Watch) -> Opened | None:
            if saved:
                return read_model(sheet, [name], options, notes, watch)
            found = implied_model(sheet, replace(options, sheet=name, assignment=False), watch)
            return found[1] if found else None

        def read(opened: Opened | None) -> None:
            if opened is None:
                self._file_notes += notes
                self.source.choose_next()
            else:
                self._show_network(opened, ())

        self.choices.offer_for(self.sheets.layouts)
        self._start(work, read)

    def _build(self) -> None:
        if self.source.model:
            self._build_model()
            return
        layouts, options, merges = self.sheets.layouts, self.choices.options, self.findings.merges

        work = partial(
            checked_reading, layouts, options, merges, self._may_ask, self._balance_is_given
        )
        self.choices.offer_for(layouts)
        self._start(work, self._show_reading)

    def _start(
        self,
        work: Callable[[Watch], Result],
        done: Callable[[Result], None],
        keep: Opened | None = None,
    ) -> None:
        """`keep` is the network that still stands if the work fails."""

        def failed(error: Exception) -> None:
            self._accept_when_read = False
            self.opened = keep
            self._show_problem(error)

        self.opened = None
        self.summary.show_text(tr("Reading…"))
        self.import_button.setEnabled(True)
        self._jobs.start("", work, done, failed=failed, key=self)

    def _show_reading(self, reading: Reading) -> None:
        if reading.question:
            self._accept_when_read = False
        self._pointing.set_asking(bool(reading.question))
        if isinstance(reading.outcome, Opened):
            self._show_network(reading.outcome, reading.alike, reading.offers)
            return
        self._accept_when_read = False
        self._show_problem(reading.outcome)
        self._slopes_fall = isinstance(reading.outcome.first, MayBeDiscount)
        self.sheets.show_bad_cells(reading.bad)
        self._explain_bad_cell()
        if reading.bad:
            self.sheets.grid.setFocus()

    def _show_network(
        self, opened: Opened, alike: Sequence[list[str]], offers: Sequence[Offer] = ()
    ) -> None:
        self._offered = [offer.note for offer in offers]
        self.findings.show_offers(offers)
        self._spelling_notes = [note for note in opened.notes if isinstance(note, Alike)]
        every = [
            n
            for n in self._file_notes + opened.notes
            if not isinstance(n, Alike | Pairing) and n not in self._offered
        ]
        self._show_pairing(is_asked=any(isinstance(note, Pairing) for note in opened.notes))
        doubts: list[str] = [
            type(note)(self._plain(note)) for note in every if isinstance(note, Doubt)
        ]
        notes = [self._plain(note) for note in every if not isinstance(note, Doubt)]
        network, advice = with_fitting_balance(opened.network, self._balance_is_given)
        notes = advice + notes
        # The other notes have been seen here, but these are worth repeating in the window.
        self.opened = replace(opened, network=network, notes=notes if self.source.model else doubts)
        self.summary.show_text(totals_line(network))
        self.preview.show_network(network)
        self.choices.show_value("balance", network.balance)
        if self.pointer.step and self.pointer.pointed:
            doubts, notes = [], []  # They would only say that the rest is still to come.
        self.findings.show_notes(doubts, list(dict.fromkeys(notes)), alike)
        if self._accept_when_read:
            self.accept()

    def _show_pairing(self, is_asked: bool) -> None:
        is_chosen = self.choices.options.assignment and not self.source.model
        self.findings.show_pairing(is_asked, is_chosen)

    @property
    def _balance_is_given(self) -> bool:
        layouts = self.sheets.layouts
        named = (layout.kind == "summary" or "balance_mode" in layout.roles for layout in layouts)
        return self.choices.options.balance is not None or any(named)

    def _show_problem(self, error: Exception) -> None:
        self.summary.show_text(totals_line(self.opened.network) if self.opened else "")
        if self.opened is None:
            self.findings.show_notes([], [], [])
            self.findings.show_offers([])
            self._show_pairing(is_asked=False)
            self.preview.show_network(None)
            self.import_button.setEnabled(False)
        if self.sheets.layouts or self._pasted:
            self.findings.show_problem(self._plain(str(error)))
        else:
            self.findings.show_unreadable(self._plain(str(error)))
            self.choices.setVisible(self._paths[0].suffix.lower() not in WORKBOOK_EXTENSIONS)
        if not isinstance(error, InputError):
            self._jobs.failed.emit(error)

    def _explain_bad_cell(self) -> None:
        if not (bad := self.sheets.bad):
            return
        cell = self.sheets.bad_cell or bad[0]
        advice = tr("Type over it, or skip its row.")
        if len(bad) > 1:
            advice = tr("{count} bad cells are marked: type over them, or skip their rows.")
        text = f"{cell.address}: {self._plain(cell.cause)}\n{advice.format(count=f'{len(bad):,}')}"
        self.findings.show_problem(text, len(bad))
        self.findings.discount_button.setVisible(self._slopes_fall)

    def _plain(self, message: str) -> str:
        """Without folders, and without advice that is meant for the command line."""
        for file in {
            *map(str, self._paths),
            *(layout.sheet.file for layout in self.sheets.layouts),
        }:
            message = message.replace(file, Path(file).name)
        return without_options(message)

    def _take_option(self, key: str) -> None:
        if key == "encoding" or not self.sheets.layouts:
            self._read_files()
        else:
            self._build()

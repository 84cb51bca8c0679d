"""Lays the ranges that the user points at over the sheets, without losing other corrections."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from pwlgui.formats.tables import repairs
from pwlgui.formats.tables.checks.questions import proposed_ranges
from pwlgui.formats.tables.layout.block import Layout, sheets_of
from pwlgui.formats.tables.pointing import pointed_layouts
from pwlgui.model.errors import InputError
from pwlgui.model.watch import Watch
from pwlgui.ui.dialogs.importing.pointer import Pointer
from pwlgui.ui.dialogs.importing.sheets import SheetEditor


class Pointing(QObject):
    """Every step of the question starts again from the layouts as they were at `begin`."""

    def __init__(self, pointer: Pointer, sheets: SheetEditor) -> None:
        super().__init__(pointer)
        self._pointer, self._sheets = pointer, sheets
        self._before: list[Layout] = []
        self._chosen_roles: list[repairs.Choice] = []
        self._is_asking = False
        pointer.stepped.connect(lambda: sheets.set_pointing(bool(pointer.step)))
        sheets.grid.pointed.connect(self.take_selection)
        sheets.grid.cells.edited.connect(self._keep_edit)
        sheets.role_chosen.connect(self._keep_role)

    def begin(self) -> None:
        self._before = self._sheets.layouts
        self._sheets.grid.setFocus()

    def forget_roles(self) -> None:
        self._chosen_roles = []

    def set_asking(self, is_asking: bool) -> None:
        """Opens the question. One that was opened so closes again, unless the user has pointed."""
        pointer = self._pointer
        if is_asking:
            pointer.button.setChecked(True)
            pointer.propose(proposed_ranges(layouts := self._sheets.layouts))
            if pointer.step == "arcs" and any(layout.has_ends for layout in layouts):
                pointer.skip()
        elif self._is_asking and not pointer.pointed:
            pointer.button.setChecked(False)
        self._is_asking = is_asking

    def take_selection(self) -> None:
        if area := self._sheets.selected_area:
            self._sheets.grid.clearSelection()
            self._pointer.take(area)

    def work(self) -> Callable[[Watch], list[Layout] | InputError]:
        """A job that finds the layouts for the answers so far."""
        guessed, chosen = self._before, list(self._chosen_roles)
        pointed = {} if self._pointer.step == "to" else self._pointer.pointed

        def find(watch: Watch) -> list[Layout] | InputError:
            try:
                return pointed_layouts(guessed, pointed, chosen) if pointed else guessed
            except InputError as error:
                return error

        return find

    def _keep_role(self, choice: repairs.Choice) -> None:
        """A role that is chosen stays through the further steps of the question."""
        if self._pointer.button.isChecked():
            self._before = repairs.with_choice(self._before, choice)
        if choice.kind == "arcs":
            self._chosen_roles.append(choice)

    def _keep_edit(self, index: int, column: int, text: str) -> None:
        """A cell that is typed over stays so through the further steps of the question."""
        if self._pointer.button.isChecked():
            sheet = sheets_of(self._before)[self._sheets.tabs.currentIndex()]
            self._before = repairs.with_cell(self._before, sheet, index, column, text)

"""The button whose menu makes each of the selected item's numbers vary by period, or stop."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QPushButton

from pwlgui.editor.edits.varying import Figure, figures_of, toggled
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import tr
from pwlgui.ui.widgets.controls import finish_typing, literal, sentence


class VaryButton(QPushButton):
    varied = Signal(object, object)
    """The item, and the slot of the number that now varies."""

    def __init__(self, session: Session) -> None:
        super().__init__(tr("Vary by Period"))
        self._session, self._document = session, session.document
        self.setAutoDefault(False)
        self.setMenu(menu := QMenu(self))
        menu.aboutToShow.connect(self._list)

    def _list(self) -> None:
        finish_typing()
        menu, item = self.menu(), self._document.selection.only_item(self._document.whole)
        menu.clear()
        if item is None:
            return
        for figure in figures_of(item):
            action = menu.addAction(literal(figure.title))
            action.setCheckable(True)
            action.setChecked(figure.varies)
            # It would keep the value of the period shown, and the totals show none.
            action.setEnabled(not figure.varies or self._document.period != ALL_PERIODS)
            action.triggered.connect(partial(self._toggle, item, figure))

    def _toggle(self, item: Node | Arc, figure: Figure) -> None:
        document, whole = self._document, self._document.whole
        try:
            document.edit(tr("Vary by Period"), toggled(whole, item, figure, document.period))
        except InputError as error:
            self._session.said.emit(sentence(error))
            return
        if figure.varies:
            text = tr(
                "{number}: every period now has the value of {period}. Undo brings theirs back."
            )
            period = whole.periods[document.period]
            self._session.said.emit(text.format(number=figure.title, period=period))
        else:
            self.varied.emit(item, figure.slot)

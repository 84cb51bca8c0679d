"""The head of the side panel in a plan: the period shown, and how far an edit there reaches."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QMenu, QPushButton

from pwlgui.editor.edits.varying import Figure, figures_of, toggled
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.explanations import period_name
from pwlgui.model.items import Arc, Node
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import listed, tr
from pwlgui.ui.widgets.controls import ShortLabel, column, label, literal, row, sentence
from pwlgui.ui.widgets.field import finish_typing


class VaryButton(QPushButton):
    """Its menu makes each of the selected item's numbers vary by period, or stop."""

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
                "{number}: every period now has the value from {period}. Undo restores the old "
                "values."
            )
            period = whole.periods[document.period]
            self._session.said.emit(text.format(number=figure.title, period=period))
        else:
            self.varied.emit(item, figure.slot)


class PeriodScope(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document = session.document
        self.period, self.reach, self.vary = ShortLabel("strong"), label(), VaryButton(session)
        self.period.setMinimumHeight(self.vary.sizeHint().height())
        self.reach.setAlignment(Qt.AlignmentFlag.AlignTop)
        # Two lines at least, so that the fields beneath stay where they are.
        self.reach.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        heading = row(self.period, self.vary)
        heading.setStretch(0, 1)
        layout = column(heading, self.reach)
        layout.setSpacing(2)
        layout.setContentsMargins(10, 4, 10, 4)
        self.setLayout(layout)
        self.setObjectName("scope")
        self._document.changed.connect(self._refresh)
        self._document.selection_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document = self._document
        self.setVisible(bool(document.whole.periods))
        if not document.whole.periods:
            return
        item = document.selection.only_item(document.whole)
        name = document.state.period_name
        if document.period != ALL_PERIODS and name != period_name(document.whole, document.period):
            name = sentence(period_name(document.whole, document.period))
        self.period.show_text(name)
        self.vary.setVisible(item is not None)
        varying = [each.title for each in figures_of(item) if each.varies] if item else []
        if document.period == ALL_PERIODS:
            text = tr(
                "Costs per unit, other rates and prices are averages. To change a number, choose "
                "a period."
            )
        elif varying:
            text = tr(
                "Edits to {numbers} apply to this period only. Other edits apply to all periods.",
                numbers=listed(varying, 3),
            )
        elif item:
            text = tr("Nothing here varies by period, so edits apply to all periods.")
        else:
            text = tr(
                "Edits to numbers that vary apply to this period only. Other edits apply to all "
                "periods."
            )
        self.reach.setText(text)

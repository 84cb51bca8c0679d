"""The head of the side panel in a plan: the period shown, and how far an edit there reaches."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from pwlgui.editor.edits.varying import figures_of
from pwlgui.editor.session import Session
from pwlgui.model.expansion.explanations import period_name
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import listed, tr
from pwlgui.ui.panels.periods.vary_button import VaryButton
from pwlgui.ui.widgets.controls import ShortLabel, column, label, row, sentence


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
            text = tr("Costs per unit and prices are means. To change a number, choose a period.")
        elif varying:
            text = tr(
                "Edited for this period only: {numbers}. The rest is the same in all periods.",
                numbers=listed(varying, 3),
            )
        elif item:
            text = tr("Nothing here varies, so an edit is for all periods.")
        else:
            text = tr("A number that varies is edited for this period only, any other for all.")
        self.reach.setText(text)

"""Naming the periods: by a pattern and a count, or typed, or pasted."""

from PySide6.QtWidgets import QPlainTextEdit, QSpinBox, QWidget

from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits.period_list import PeriodChange, closing_stocks, has_delays, with_periods
from pwlgui.editor.period_names import PATTERNS, from_pattern, parse_names, pattern_of
from pwlgui.editor.session import Session
from pwlgui.model import limits
from pwlgui.model.periods.checks import check_names, check_size
from pwlgui.model.text import listed, tr
from pwlgui.ui.widgets.controls import choice, label, say
from pwlgui.ui.widgets.field import Form
from pwlgui.ui.widgets.form import FormDialog

_TYPED = "own"


class PeriodsDialog(FormDialog):
    """The list of names is what counts. The pattern and the count only fill it in."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Periods"))
        self._session, self._old = session, session.document.whole.periods
        self._stores = listed(closing_stocks(session.document.base), 4)
        titles = {key: tr(title) for key, (title, _) in PATTERNS.items()} | {
            _TYPED: tr("Custom names")
        }
        self.pattern = choice(tr("Pattern"), titles, self._choose_pattern)
        self.count = QSpinBox(maximum=limits.PERIODS)
        self.count.setSpecialValueText(tr("No periods"))
        self.count.setAccessibleName(tr("Count"))
        self.names = QPlainTextEdit(tabChangesFocus=True)
        self.names.setAccessibleName(tr("Names"))
        self.names.setPlaceholderText(tr("One per line, or pasted from a spreadsheet"))
        self.effect = label(tone="muted")
        self.effect.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
        self.fill(Form(self.pattern, self.count, self.names), self.effect)

        self.names.textChanged.connect(self._read_names)
        self.count.valueChanged.connect(self._set_count)
        self._typed_names = [] if pattern_of(list(self._old)) else list(self._old)
        self._write(list(self._old) or from_pattern("quarters", 4))
        self._show_pattern()
        self.count.setFocus()
        self.count.selectAll()

    @property
    def _change(self) -> PeriodChange:
        shown = max(0, self._session.document.period)
        return PeriodChange.between(self._old, parse_names(self.names.toPlainText()), shown)

    def _write(self, names: list[str]) -> None:
        self.names.blockSignals(True)
        self.names.setPlainText("".join(f"{name}\n" for name in names))
        self.names.blockSignals(False)
        self._describe()

    def _choose_pattern(self, key: str) -> None:
        if key == _TYPED:
            self._write(self._typed_names)
        else:
            self._write(from_pattern(key, len(self._old) or PATTERNS[key][1]))

    def _set_count(self, count: int) -> None:
        if (key := self.pattern.currentData()) != _TYPED:
            self._write(from_pattern(key, count))
            return
        taken = set(self._typed_names)
        numbers = map(str, range(len(self._typed_names) + 1, count + len(self._typed_names) + 1))
        self._write([*self._typed_names, *(name for name in numbers if name not in taken)][:count])

    def _read_names(self) -> None:
        self._typed_names = list(self._change.new)
        self._show_pattern()
        self._describe()

    def _show_pattern(self) -> None:
        self.pattern.setCurrentIndex(
            self.pattern.findData(pattern_of([*self._change.new]) or _TYPED)
        )

    def _describe(self) -> None:
        change = self._change
        if self.count.value() != len(change.new):
            self.count.blockSignals(True)
            self.count.setValue(len(change.new))
            self.count.blockSignals(False)
        say(self.problem, "")
        self.effect.setText(" ".join(self._sentences(change)))

    def _sentences(self, change: PeriodChange) -> list[str]:
        if not change.old:
            return [tr("The network is drawn once. Any of its numbers can then vary by period.")]
        if not change.new:
            kept = tr(
                "Only the numbers for {period} are kept.", period=change.old[change.sources[0]]
            )
            delays = has_delays(self._session.document.base)
            sentences = [kept, tr("The delays on arcs are removed.")] if delays else [kept]
            if self._stores:
                sentences.append(
                    tr(
                        "The closing stock or delivery deadline at {names} is kept.",
                        names=self._stores,
                    )
                )
            return sentences
        renamed = [f"{name} → {change.heirs[name]}" for name in change.renamed]
        parts = (
            (tr("Removed, with their numbers: {names}."), change.removed),
            (tr("Renamed: {names}."), renamed),
            (tr("Added, with numbers copied from a neighbouring period: {names}."), change.added),
        )
        sentences = [text.format(names=listed(names, 4)) for text, names in parts if names]
        if self._stores and change.heirs.get(change.old[-1]) != change.new[-1]:
            moves = tr("The closing stock or delivery deadline at {names} moves to {period}.")
            sentences.append(moves.format(names=self._stores, period=change.new[-1]))
        return sentences

    def apply(self) -> None:
        change, whole = self._change, self._session.document.whole
        check_names(change.new)
        check_size(whole.nodes, whole.arcs, change.new)
        if change.new == change.old:
            return

        self._session.advance(
            tr("Change Periods"),
            (len(whole.nodes) + len(whole.arcs)) * len(change.new) // 50,
            lambda state, _: DocumentState.of(with_periods(state.base, change), state.scenario),
        )

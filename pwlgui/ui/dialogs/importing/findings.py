"""What a reading has found: a problem and its bad cells, names that look alike, and notes."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPlainTextEdit, QPushButton, QWidget

from pwlgui.formats.tables.guess.roles.offers import Offer
from pwlgui.model.text import listed, quoted, tr
from pwlgui.ui.widgets import controls

_MOST_DOUBTS = 3


def _button(text: str, run: Callable[[], object]) -> QPushButton:
    button = controls.button(text, run)
    button.setAccessibleName(text)
    return button


class Findings(QWidget):
    """`merges` are the groups of names that the user has said are one place."""

    next_wanted = Signal()
    skip_wanted = Signal()
    reading_wanted = Signal()
    merges_changed = Signal()
    pairing_chosen = Signal(bool)
    offers_taken = Signal(object)
    discounts_allowed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.merges: list[list[str]] = []
        self._kept_apart: list[list[str]] = []
        self._asked: list[list[str]] = []
        self._offers: list[Offer] = []
        self.declined: list[str] = []
        """The notes on the columns that the user wants left out."""
        self.problem = controls.label(tone="problem")
        self.next_button = _button(tr("Next Bad Cell"), self.next_wanted.emit)
        self.skip_button = _button(tr("Skip Their Rows"), self.skip_wanted.emit)
        self.again_button = _button(tr("Read Again"), self.reading_wanted.emit)
        self.discount_button = _button(tr("Allow Volume Discounts"), self.discounts_allowed.emit)
        self.offer = controls.label(tone="card")
        take = self.offers_taken.emit
        self.use_button = _button(tr("Use It"), lambda: take(self._offers[:1]))
        self.use_all_button = _button(tr("Use All"), lambda: take(self._offers))
        self.decline_button = _button(tr("Leave It Out"), self._decline)
        self.question = controls.label(tone="card")
        self.merge_button = _button(tr("Merge"), lambda: self._merge(self._asked[:1]))
        self.merge_all_button = _button(tr("Merge All"), lambda: self._merge(self._asked))
        self.apart_button = _button(tr("Keep Apart"), self._keep_apart)
        self.unmerge_button = _button(tr("Undo Merging"), self._unmerge)
        self.pairing = controls.label(tone="card")
        choose = self.pairing_chosen.emit
        self.pair_button = _button(tr("Each Row Gets One Column"), lambda: choose(True))
        self.unpair_button = _button(tr("Undo Assignment"), lambda: choose(False))
        self.notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.notes.setAccessibleName(tr("What was assumed or left out"))
        answers = (self.merge_button, self.merge_all_button, self.apart_button, self.unmerge_button)
        remedies = (self.discount_button, self.next_button, self.skip_button, self.again_button)
        rows = [
            controls.row(self.problem, *remedies),
            controls.row(self.offer, self.use_button, self.use_all_button, self.decline_button),
            controls.row(self.question, *answers),
            controls.row(self.pairing, self.pair_button, self.unpair_button),
        ]
        for row in rows:
            row.setStretch(0, 1)
        self.setLayout(controls.column(*rows, self.notes))
        self.show_notes([], [], [])
        self.show_offers([])
        self.show_pairing(is_asked=False, is_chosen=False)

    def show_pairing(self, is_asked: bool, is_chosen: bool) -> None:
        """The question whether a matrix with no amounts is an assignment, or the answer to it."""
        asking = tr(
            "Does each row get one column, as people get jobs? If not, import the costs and "
            "type the amounts afterwards."
        )
        answer = tr("Rows and columns are paired one to one.") if is_chosen else ""
        controls.say(self.pairing, asking if is_asked else answer)
        self.pair_button.setVisible(is_asked)
        self.unpair_button.setVisible(is_chosen)

    def show_offers(self, offers: Sequence[Offer]) -> None:
        """Asks about the first of the columns that are read only on request."""
        self._offers = [offer for offer in offers if offer.note not in self.declined]
        texts = [offer.question for offer in self._offers[:1]]
        if others := [quoted(offer.heading) for offer in self._offers[1:]]:
            texts.append(tr("Next: {columns}.", columns=listed(others)))
        controls.say(self.offer, " ".join(texts))
        self.use_button.setVisible(bool(texts))
        self.decline_button.setVisible(bool(texts))
        self.use_all_button.setVisible(bool(others))

    def _decline(self) -> None:
        self.declined.append(self._offers[0].note)
        self.show_offers(self._offers)

    def show_notes(
        self, doubts: Sequence[str], notes: Sequence[str], alike: Sequence[list[str]]
    ) -> None:
        self.show_problem("\n".join(doubts[:_MOST_DOUBTS]), tone="doubt")
        lines = [*doubts[_MOST_DOUBTS:], *notes]
        self.notes.setPlainText("\n".join(lines))
        self.notes.setFixedHeight(min(4, len(lines) + 1) * self.fontMetrics().lineSpacing() + 12)
        self.notes.setVisible(bool(lines))
        self._asked = [group for group in alike if group not in self._kept_apart]
        self._ask()

    def show_problem(self, text: str, bad_cells: int = 0, tone: str = "problem") -> None:
        """Only what stops the import is red. A guess to be checked has the tone "doubt"."""
        controls.restyle(self.problem, "tone", tone)
        controls.say(self.problem, controls.full_sentence(text))
        self.again_button.hide()
        self.discount_button.hide()
        self.next_button.setVisible(bad_cells > 1)
        self.skip_button.setVisible(bad_cells > 0)
        self.skip_button.setText(tr("Skip Their Rows") if bad_cells > 1 else tr("Skip Its Row"))

    def show_unreadable(self, text: str) -> None:
        """There are no cells to type over, so the file itself must be corrected."""
        advice = tr("Correct the file and save it, then press Read Again.")
        self.show_problem(f"{controls.full_sentence(text)}\n{advice}")
        self.again_button.show()

    def _ask(self) -> None:
        text = ""
        if self._asked:
            sentence = tr("{names} are separate nodes. Are they the same place?")
            text = sentence.format(names=listed([*map(quoted, self._asked[0])]))
            if len(self._asked) > 1:
                text += " " + tr("More names look alike: {count}.", count=len(self._asked) - 1)
        elif self.merges:
            kept = listed([quoted(group[0]) for group in self.merges])
            text = tr("Other spellings were merged into {names}.", names=kept)
        controls.say(self.question, text)
        self.merge_button.setVisible(bool(self._asked))
        self.apart_button.setVisible(bool(self._asked))
        self.merge_all_button.setVisible(len(self._asked) > 1)
        self.unmerge_button.setVisible(bool(self.merges))

    def _merge(self, groups: list[list[str]]) -> None:
        self.merges = [*self.merges, *groups]
        self._asked = self._asked[len(groups) :]
        self._ask()
        self.merges_changed.emit()

    def _keep_apart(self) -> None:
        self._kept_apart.append(self._asked.pop(0))
        self._ask()

    def _unmerge(self) -> None:
        self.merges, self._kept_apart = [], []
        self.merges_changed.emit()

    @property
    def unanswered(self) -> bool:
        return bool(self._asked)

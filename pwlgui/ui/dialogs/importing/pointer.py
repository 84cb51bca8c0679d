"""The question: the user points at the costs, the supplies and the demands, one after another."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pwlgui.formats.cells.area import Area
from pwlgui.model.text import tr
from pwlgui.ui.widgets import controls


def _prompts() -> dict[str, str]:
    return {
        "arcs": tr(
            "Where are the costs? Drag over them. In a list, click the column where arcs start."
        ),
        "to": tr("Click the column where arcs end."),
        "costs": tr("Click the column of costs."),
        "supplies": tr("Where are the supplies? Drag over their numbers."),
        "demands": tr("Where are the demands? Drag over their numbers."),
        "": tr("Done. If the network looks right, import it."),
    }


class Pointer(QWidget):
    """`changed` says that `pointed` has. The owner places `button`, which opens and closes it."""

    changed = Signal()
    stepped = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._answers: list[tuple[str, Area | None]] = []
        self._proposal: dict[str, Area] = {}
        self.button = controls.button(tr("Point at the Cells"), lambda: None)
        self.button.setCheckable(True)
        self.button.toggled.connect(self._start)
        self.prompt = controls.label(tone="card")
        self.back_button = controls.button(tr("Back"), self.go_back)
        self.skip_button = controls.button(tr("Skip"), self.skip)
        self.agree_button = controls.button(tr("Use These Ranges"), self.agree)
        buttons = (self.agree_button, self.back_button, self.skip_button)
        for button in (self.button, *buttons):
            button.setAccessibleName(button.text())
        self.setLayout(row := controls.row(self.prompt, *buttons))
        row.setStretch(0, 1)
        self.hide()

    @property
    def pointed(self) -> dict[str, Area]:
        return {key: area for key, area in self._answers if area is not None}

    @property
    def step(self) -> str:
        """What is asked for now; nothing if the question is closed, or all is answered."""
        if not self.button.isChecked():
            return ""
        if not self._answers:
            return "arcs"
        following = {"from": "to", "to": "costs", "costs": "supplies", "supplies": "demands"}
        return following.get(self._answers[-1][0], "")

    def take(self, area: Area) -> None:
        """At first, one column starts a list of arcs, and a wider range is a matrix."""
        if step := self.step:
            first = "from" if area.width == 1 else "costs"
            self._answers.append((first if step == "arcs" else step, area))
            self._show_step()
            self.changed.emit()

    def propose(self, ranges: dict[str, Area]) -> None:
        """Offer to answer every step at once."""
        self._proposal = ranges
        self._show_step()

    def agree(self) -> None:
        if self._proposal and not self._answers:
            self._answers = list(self._proposal.items())
            self._show_step()
            self.changed.emit()

    def skip(self) -> None:
        """What was guessed for this step stays."""
        self._answers.append(("costs" if self.step == "arcs" else self.step, None))
        self._show_step()
        if self.pointed:
            self.changed.emit()

    def go_back(self) -> None:
        if self.withdraw() is not None:
            self.changed.emit()

    def withdraw(self) -> Area | None:
        """Forget the last answer, and ask for it again."""
        area = self._answers.pop()[1] if self._answers else None
        self._show_step()
        return area

    def _start(self, is_open: bool) -> None:
        self._answers, self._proposal = [], {}
        self.setVisible(is_open)
        self._show_step()

    def _show_step(self) -> None:
        self.prompt.setText(_prompts()[self.step])
        self.agree_button.setVisible(bool(self._proposal) and not self._answers)
        self.back_button.setEnabled(bool(self._answers))
        self.skip_button.setEnabled(self.step not in ("", "to"))
        self.stepped.emit()

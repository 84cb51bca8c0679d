"""Telling the user what an edit has done besides what was asked, for as long as that is true."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, SignalInstance

from pwlgui.analysis.scenario_notes import notes_on_edit
from pwlgui.editor.document import Document
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.selection import Selection
from pwlgui.model.differences import same_problem_and_ids
from pwlgui.model.expansion.expansion import FLOW
from pwlgui.model.high_minimums import HighMinimum, has_minimums, high_minimums, minimum_warnings
from pwlgui.model.network import Network

_ITEMS_A_STEP = 10
"""The check goes through about this many items in the time that an edit takes for one."""


class EditNotes(QObject):
    """Checks the scenarios and the minimums after every edit, so that no command has to."""

    def __init__(self, document: Document, jobs: Jobs, noted: SignalInstance) -> None:
        super().__init__(document)
        self._document, self._jobs, self._noted = document, jobs, noted
        self._lines: list[str] = []
        self._revision = -1
        self._about: tuple[DocumentState, DocumentState] | None = None
        self._checked = document.base
        document.edited.connect(self._check)
        document.changed.connect(self._check_again)
        document.replaced.connect(self._forget)
        noted.connect(self._give_way)

    def add(self, lines: Sequence[str]) -> None:
        """Beside whatever else is said about the latest edit."""
        if not lines:
            return
        if self._revision != self._document.revision:
            self._forget()
        self._revision, self._lines = self._document.revision, [*self._lines, *lines]
        self._noted.emit("\n".join(self._lines))

    def _forget(self) -> None:
        self._lines, self._about = [], None
        self._jobs.drop(self)

    def _give_way(self, text: str) -> None:
        if text != "\n".join(self._lines):
            self._forget()

    def _check(self, before: DocumentState, after: DocumentState) -> None:
        history = self._document.history
        steps, step = history.index(), history.command(history.index() - 1)

        def tell(lines: list[str]) -> None:
            if lines and history.index() >= steps and history.command(steps - 1) is step:
                self.add(lines)
                self._about, self._checked = (before, after), after.base

        self._compare(before, after, after, tell)

    def _check_again(self) -> None:
        """Undo, or Paste after Cut, may have brought back what was lost."""
        base = self._document.base
        if self._about is None or self._document.previewing or base is self._checked:
            return
        (before, after), self._checked = self._about, base

        def withdraw(lines: list[str]) -> None:
            if not lines:
                self._noted.emit("")

        self._compare(before, self._document.state, after, withdraw, key=self)

    def _compare(
        self,
        before: DocumentState,
        now: DocumentState,
        edited: DocumentState,
        done: Callable[[list[str]], None],
        key: object = None,
    ) -> None:
        old, new, selection = before.base, now.base, self._document.selection
        reaches_scenarios = bool(old.scenarios) and not (
            old.periods == new.periods and same_problem_and_ids(old, new)
        )
        moves_limits = has_minimums(now.whole) and not before.whole.same_problem(now.whole)
        if not (reaches_scenarios or moves_limits):
            done([])
            return

        def work(_: object) -> list[str]:
            lines = notes_on_edit(old, new, edited.heirs) if reaches_scenarios else []
            return lines + (_newly_shut(before.whole, now.whole, selection) if moves_limits else [])

        count = (len(old.nodes) + len(old.arcs)) * old.period_count * max(1, len(old.scenarios))
        self._jobs.run("", count // _ITEMS_A_STEP, work, done, key=key)


def _newly_shut(old: Network, new: Network, selection: Selection) -> list[str]:
    """Minimums that have come to lie above a limit. Of one selected item, the side panel tells."""

    def by_name(network: Network) -> dict[tuple[object, ...], HighMinimum]:
        return {
            ((network.arcs if role == FLOW else network.nodes).ids[row], role, each.periods): each
            for each in high_minimums(network)
            for role, row in [each.spot[:2]]
        }

    known = by_name(old)
    found = [
        each
        for key, each in by_name(new).items()
        if key not in known
        and key[0] != (selection.only_arc if key[1] == FLOW else selection.only_node)
    ]
    return minimum_warnings(new, found)

"""Opening, saving and restoring, with the questions that keep work from being lost."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pwlgui.editor import recovery, storage
from pwlgui.editor.session import Session
from pwlgui.editor.storage import Loaded, Origin, stamp_of, stem_of
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.exchange import MayBeDiscount, Offered, without_options
from pwlgui.formats.registry import Opened, ReadOptions, from_text, is_table, read
from pwlgui.model.errors import InputError, SignUnknown
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.dialogs.messages import Choice, Role, ask, present, report
from pwlgui.ui.files.examples import EXAMPLES, example
from pwlgui.ui.files.exporting import formats
from pwlgui.ui.files.paths import ask_destination, remember_folder
from pwlgui.ui.widgets.controls import full_sentence
from pwlgui.ui.widgets.field import finish_typing


class _Offers(InputError):
    """Stops the opening, to ask about the attributes that its arguments name."""


def _nothing() -> None:
    pass


class FileFlow(QObject):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._storage = window, session, session.storage

    def when_safe(self, then: Callable[[], object]) -> None:
        """Go on once unsaved work is saved or given up."""
        finish_typing()
        if not self._storage.modified:
            then()
            return
        choices = [
            (tr("Save"), Role.AcceptRole, lambda: self.save(lambda: self.when_safe(then))),
            (tr("Discard"), Role.DestructiveRole, then),
            (tr("Cancel"), Role.RejectRole, None),
        ]
        ask(
            self._window,
            tr("Save the changes to {name}?", name=quoted(self._storage.name)),
            choices,
        )

    def save(self, then: Callable[[], object] = _nothing) -> None:
        path = self._storage.origin.path
        if path is None:
            self.save_as(then)
        elif self._storage.changed_on_disk:
            choices = [
                (tr("Save As…"), Role.AcceptRole, lambda: self.save_as(then)),
                (tr("Overwrite"), Role.DestructiveRole, lambda: self._write(path, then)),
                (tr("Cancel"), Role.RejectRole, None),
            ]
            text = tr(
                "{name} has changed on disk since it was opened or saved here.",
                name=quoted(path.name),
            )
            ask(self._window, text, choices)
        else:
            self._write(path, then)

    def save_as(self, then: Callable[[], object] = _nothing) -> None:
        name, native = self._storage.stem, formats("native")
        ask_destination(
            self._window, tr("Save As"), name, native, lambda path: self._write(path, then)
        )

    def _write(self, path: Path, then: Callable[[], object]) -> None:
        def saved() -> None:
            self._session.said.emit(tr("Saved {name}.", name=quoted(path.name)))
            if not self._storage.baseline_fits:
                self._session.noted.emit(tr("The baseline is too large to be saved with the file."))
            then()

        self._storage.save(path, saved)

    def open(
        self,
        paths: Sequence[Path],
        options: ReadOptions | None = None,
        scenario: str | None = None,
        may_offer: bool = True,
    ) -> None:
        """Several paths are a network or an arc table, and its node tables.

        `may_offer` asks about a graph's attributes that are read only on request.
        """
        options = options or ReadOptions()
        networks = [each for each in paths if not is_table(each)]
        if not networks and scenario is None:
            self._import(paths, options)
            return
        if len(networks) > 1:
            report(
                self._window,
                InputError(tr("Open one network at a time. Only tables can be opened together.")),
            )
            return
        path = (networks or paths)[0]
        tables = tuple(each for each in paths if each != path)
        options = replace(options, node_files=options.node_files + tables)

        def ask_again(text: str, answers: dict[str, ReadOptions], may_offer: bool) -> None:
            choices: list[Choice] = [
                (title, Role.AcceptRole, partial(self.open, [path], chosen, scenario, may_offer))
                for title, chosen in answers.items()
            ]
            ask(
                self._window, full_sentence(text), [*choices, (tr("Cancel"), Role.RejectRole, None)]
            )

        def failed(error: Exception) -> None:
            if isinstance(error, SignUnknown):
                text = tr(
                    "Is a positive amount at a node of {name} a supply or a demand?",
                    name=quoted(path.name),
                )
                signs = {
                    tr("Supply"): replace(options, positive="supply"),
                    tr("Demand"): replace(options, positive="demand"),
                }
                ask_again(text, signs, may_offer)
            elif isinstance(error, _Offers):
                text = tr(
                    "{name} has {columns}, which can be read as charges, minimums or losses. "
                    "Should the plan take them into account?",
                    name=quoted(path.name),
                    columns=listed(list(map(quoted, error.args))),
                )
                used = replace(options, use=options.use + error.args)
                ask_again(text, {tr("Use Them"): used, tr("Leave Them Out"): options}, False)
            elif isinstance(error, InputError) and isinstance(error.first, MayBeDiscount):
                allowed = {tr("Allow Volume Discounts"): replace(options, discounts=True)}
                ask_again(without_options(error.shown), allowed, may_offer)
            else:
                report(self._window, error)

        def work(watch: Watch) -> Loaded:
            stamp, opened = stamp_of(path), read(path, options, watch)
            offered = [note for note in opened.notes if isinstance(note, Offered)]
            if offered and may_offer:
                raise _Offers(*dict.fromkeys(note.heading for note in offered))
            opened = replace(opened, notes=[note for note in opened.notes if note not in offered])
            if scenario not in (None, opened.scenario):
                base, network = opened.chosen(options, scenario)
                plan = opened.plans.get(scenario)
                solution = plan.proved_for(network) if plan else None
                opened = replace(opened, network=base, solution=solution, scenario=scenario)
            is_ours = opened.format == "native" and not options.node_files
            return Loaded.of(opened, Origin(stem_of(path), path if is_ours else None, stamp), watch)

        self._load(work, path, failed)

    def _import(self, paths: Sequence[Path], options: ReadOptions) -> None:
        from pwlgui.ui.dialogs.importing.dialog import ImportDialog

        def accepted() -> None:
            if dialog.opened is not None:
                work = partial(Loaded.of, dialog.opened, Origin(stem_of(paths[0])))
                self._load(work, paths[0], saved=not dialog.repaired)

        dialog = ImportDialog(paths, self._session.jobs, self._window, options)
        dialog.accepted.connect(accepted)
        present(dialog)

    def open_pasted(self, text: str, then: Callable[[], object] = _nothing) -> None:
        """A table from the clipboard, as a new network that no file holds yet."""
        from pwlgui.formats.tables.pasted import pasted_sheet
        from pwlgui.ui.dialogs.importing.dialog import ImportDialog

        name, jobs = tr("Pasted table"), self._session.jobs

        def adopt(loaded: Loaded) -> None:
            self._storage.adopt(loaded, saved=False)
            then()

        def load(opened: Opened | None) -> None:
            if opened is not None:
                work = partial(Loaded.of, opened, Origin())
                jobs.start(
                    tr("Opening"), work, lambda new: self.when_safe(lambda: adopt(new)), key=self
                )

        def show(sheet: Sheet) -> None:
            dialog = ImportDialog([Path(name)], jobs, self._window, pasted=[sheet])
            dialog.accepted.connect(lambda: load(dialog.opened))
            present(dialog)

        jobs.start(tr("Opening"), partial(pasted_sheet, text, name), show, key=self)

    def open_example(self, key: str) -> None:
        self._load(lambda watch: Loaded.of(example(key), Origin(tr(EXAMPLES[key])), watch), None)

    def open_text(self, data: bytes) -> None:
        """A network file's content. It is named by its title, and Save asks for a file."""

        def work(watch: Watch) -> Loaded:
            try:
                network = from_text(data.decode("utf-8-sig"))
            except UnicodeDecodeError:
                raise InputError(tr("The standard input is not a network file.")) from None
            return Loaded.of(Opened(network), Origin(network.details.title), watch)

        self._load(work, None)

    def _load(
        self,
        work: Callable[[Watch], Loaded],
        source: Path | None,
        failed: Callable[[Exception], object] | None = None,
        saved: bool = True,
    ) -> None:
        """The question about unsaved work comes last: a file that fails to open costs nothing."""

        def adopt(loaded: Loaded) -> None:
            if source:
                storage.remember(source)
                remember_folder(source)
            path = loaded.origin.path
            if path and path == self._storage.origin.path and loaded.origin.stamp != stamp_of(path):
                return  # The answer was Save, so the window now holds the newer content.
            self._storage.adopt(loaded, saved)

        self._session.jobs.start(
            tr("Opening"),
            work,
            lambda loaded: self.when_safe(lambda: adopt(loaded)),
            failed=failed,
            key=self,
        )

    def offer_recovery(
        self,
        otherwise: Callable[[], object] = _nothing,
        once_restored: Callable[[], object] = _nothing,
    ) -> None:
        """Offer the work of a window that crashed. `otherwise` runs unless that is restored."""
        slot = recovery.claim_orphan()
        if slot is None:
            otherwise()
            return
        origin, scenario = slot.origin()

        def work(watch: Watch) -> Loaded:
            opened = read(slot.path, watch=watch)
            if opened.solution is None and scenario in [s.name for s in opened.network.scenarios]:
                opened = replace(opened, scenario=scenario)
            return Loaded.of(opened, origin, watch)

        def restored(loaded: Loaded) -> None:
            self._storage.adopt(loaded, saved=False)
            self._session.recovery.take_over(slot)
            if other := recovery.claim_orphan():
                other.lock.unlock()
                self._session.noted.emit(
                    tr("There is more unsaved work. Choose File ▸ New Window to restore it.")
                )
            once_restored()

        def failed(error: Exception) -> None:
            report(self._window, error)
            leave(slot.lock.unlock)

        def restore() -> None:
            self._session.jobs.start(
                tr("Restoring"),
                work,
                lambda loaded: self.when_safe(lambda: restored(loaded)),
                failed=failed,
                cancelled=lambda: leave(slot.lock.unlock),
                key=self,
            )

        def leave(release: Callable[[], object]) -> None:
            release()
            otherwise()

        name = quoted(origin.name or tr("Untitled"))
        choices = [
            (tr("Restore"), Role.AcceptRole, restore),
            (tr("Discard"), Role.DestructiveRole, lambda: leave(slot.give_up)),
            (tr("Later"), Role.RejectRole, lambda: leave(slot.lock.unlock)),
        ]
        ask(
            self._window,
            tr("pwlgui stopped with unsaved changes to {name}. Restore them?", name=name),
            choices,
        )

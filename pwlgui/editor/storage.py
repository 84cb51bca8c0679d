"""The document's file: where it is, whether it is up to date, opening and saving."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from threading import Lock

from PySide6.QtCore import QObject, QSettings, Signal

from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.editor.document import Document
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.jobs import Jobs
from pwlgui.editor.live_answer import LiveAnswer
from pwlgui.formats.exchange import View
from pwlgui.formats.native.view import has_room_for
from pwlgui.formats.positions import is_out_of_scale
from pwlgui.formats.registry import Export, Opened, write
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.solvers.kept_plan import KeptPlan

SUFFIX = ".pwl.json"
_RECENT_FILES = 8

Stamp = tuple[int, int] | None


def stamp_of(path: Path) -> Stamp:
    """Enough to notice that someone else has written the file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def stem_of(path: Path) -> str:
    return path.name.removesuffix(SUFFIX) if path.name.endswith(SUFFIX) else path.stem


@dataclass(frozen=True)
class Origin:
    """Where a document came from.

    `path` is where Save writes: none for a new document, an import or an example.
    """

    name: str = ""
    path: Path | None = None
    stamp: Stamp = None


@dataclass(frozen=True)
class Loaded:
    """A file, made ready for the document."""

    state: DocumentState
    solution: Solution | None
    origin: Origin
    notes: Sequence[str] = ()
    view: View = field(default_factory=View)
    plans: Mapping[str | None, KeptPlan] = field(default_factory=dict)

    @staticmethod
    def of(opened: Opened, origin: Origin, watch: Watch) -> "Loaded":
        """With a position for every node, those that only a scenario has included."""
        base = with_positions(opened.network, watch=watch)
        scenarios = []
        for scenario in base.scenarios:
            if any(node.position is None for node in scenario.added_nodes):
                placed = with_positions(applied(base, scenario.name), watch=watch)
                nodes = tuple(placed.node(node.id) for node in scenario.added_nodes)
                scenario = replace(scenario, added_nodes=nodes)
            scenarios.append(scenario)
        state = _as_last_seen(replace(base, scenarios=tuple(scenarios)), opened)
        notes = [*opened.notes]
        if is_out_of_scale(base):
            notes.append(tr("The nodes are too close or too far apart: use Arrange ▸ Rescale."))
        return Loaded(state, opened.solution, origin, notes, opened.view, opened.plans)


def _as_last_seen(base: Network, opened: Opened) -> DocumentState:
    """A scenario that was asked for, or that has the saved answer, comes before the view's."""
    view, scenario = opened.view, opened.scenario
    names = [each.name for each in base.scenarios]
    if scenario is None and opened.solution is None and view.scenario in names:
        scenario = view.scenario
    state = DocumentState.of(base, scenario)
    if view.totals and base.periods:
        return state.at(ALL_PERIODS)
    return state.at(base.periods.index(view.period)) if view.period in base.periods else state


def recent_files() -> list[Path]:
    stored = QSettings().value("recent", [], list)
    return [Path(name) for name in stored] if isinstance(stored, list) else []


def remember(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    QSettings().setValue("recent", [str(each) for each in paths][:_RECENT_FILES])


class Storage(QObject):
    changed = Signal()
    view_opened = Signal(View)
    opened_with = Signal(object)
    """The notes on the file that has just been opened."""

    def __init__(self, document: Document, answers: LiveAnswer, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._answers, self._jobs = document, answers, jobs
        self.origin = Origin()
        self.choices = View()
        """The colours, labels and prices that the window shows. They are saved, but no edit."""
        self._saved: Network | None = document.base
        self._saved_pick = answers.picked_at
        self._one_save_at_a_time = Lock()
        self._revision = document.revision
        document.changed.connect(self._follow)
        answers.plan_picked.connect(self.changed)

    def _follow(self) -> None:
        if self._revision != self._document.revision:
            self._revision = self._document.revision
            self.changed.emit()

    @property
    def name(self) -> str:
        return self.origin.name or tr("Untitled")

    @property
    def stem(self) -> str:
        """What to propose for a new file's name."""
        title = " ".join(self._document.base.details.title.split())[:60]
        return self.origin.name or title or self.name

    @property
    def modified(self) -> bool:
        return self._document.base != self._saved or self._answers.picked_at != self._saved_pick

    @property
    def changed_on_disk(self) -> bool:
        path = self.origin.path
        return path is not None and stamp_of(path) not in (None, self.origin.stamp)

    def start_new(self) -> None:
        self.adopt(Loaded(DocumentState.of(Network()), None, Origin()))

    def adopt(self, loaded: Loaded, saved: bool = True) -> None:
        self.origin, self._saved = loaded.origin, loaded.state.base if saved else None
        self._saved_pick = None
        self._document.replace(loaded.state)
        self._answers.keep(loaded.plans)
        if loaded.solution:
            self._answers.adopt(loaded.solution)
        if loaded.state.period == 0:  # Any other period was chosen, and saved.
            self._answers.show_trouble()
        if loaded.view.baseline:
            self._answers.pin(loaded.view.baseline)
        self.view_opened.emit(loaded.view)
        self.opened_with.emit(loaded.notes)

    def snapshot(self) -> Export:
        state = self._document.state
        period = None if state.period == ALL_PERIODS else state.period
        view = replace(
            self.choices,
            scenario=state.scenario,
            period=state.period_name if period else None,
            totals=period is None,
            baseline=self._answers.pinned,
        )
        answer, plans = self._answers.whole, self._answers.plans
        return Export(state.base, answer, state.scenario, period=period, view=view, kept=plans)

    @property
    def baseline_fits(self) -> bool:
        """Whether a save keeps the baseline, if there is one."""
        pinned = self._answers.pinned
        return pinned is None or has_room_for(self._document.base, pinned)

    def save(self, path: Path, then: Callable[[], object]) -> None:
        export, origin, pick = self.snapshot(), self.origin, self._answers.picked_at

        def work(watch: Watch) -> Stamp:
            with self._one_save_at_a_time:
                write(path, export, watch, "native")
                return stamp_of(path)

        def done(stamp: Stamp) -> None:
            remember(path)
            if self.origin is origin or self.origin.path == path:
                self.origin, self._saved = Origin(stem_of(path), path, stamp), export.base
                self._saved_pick = pick
                self.changed.emit()
            then()

        self._jobs.start(tr("Saving"), work, done, key=(self, path), writes=True)

"""Decides what the canvas shows: the network, its answer, or something a panel exhibits."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QTimer, Signal

from pwlgui.editor.history import Rename
from pwlgui.editor.live_answer import StandIn
from pwlgui.editor.session import Session
from pwlgui.model.differences import same_problem_and_ids
from pwlgui.model.network import Network
from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Rows
from pwlgui.ui.canvas.geometry import Geometry
from pwlgui.ui.canvas.looks import network_looks
from pwlgui.ui.canvas.looks.arc_filter import Filters, filtered
from pwlgui.ui.canvas.looks.look import Look, carried
from pwlgui.ui.canvas.scene import Scene

_GRACE_MS = 150


@dataclass(frozen=True)
class Exhibit:
    """Something other than the current answer, such as one step. Any real edit ends it."""

    caption: str
    build: Callable[[Network], tuple[Network, Look]]
    view_only: bool = False
    """Its nodes and arcs are not the document's, so none can be picked or edited."""
    stand_in: StandIn | None = None
    """Set where its flows are not the answer's, so that the other views follow the canvas."""
    focus: Rows | None = None
    """The nodes to look at, where the whole would be too small to read."""


class Presenter(QObject):
    changed = Signal()
    view_chosen = Signal()
    """The filters or the exhibit are other ones."""

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._answers = session.document, session.answers
        self.display = network_looks.Display()
        self.exhibit: Exhibit | None = None
        self._network, self._whole = self._document.network, self._document.whole
        self.scene = Scene(Geometry(self._network), network_looks.unsolved(self._network))
        self.filters = Filters()
        self._unfiltered = self.scene.look
        self._shows_answer = False
        # A quick live solve goes from old flows straight to new ones, with nothing in between.
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self._fade)
        self._document.replaced.connect(self._forget)
        self._document.renamed.connect(self._follow_rename)
        self._document.changed.connect(self._follow_document)
        self._answers.changed.connect(self._rebuild)
        self._rebuild()

    def set_display(self, **choices: object) -> None:
        self.display = replace(self.display, **choices)  # type: ignore[arg-type]
        self._rebuild()

    def set_filters(self, **choices: object) -> None:
        self.filters = replace(self.filters, **choices)  # type: ignore[arg-type]
        self._publish(self.scene.network, self._unfiltered, filter_anew=True)
        self.view_chosen.emit()

    def show(self, exhibit: Exhibit | None) -> None:
        if exhibit is not self.exhibit:
            self.exhibit = exhibit
            self._rebuild()
            self.view_chosen.emit()

    def _forget(self) -> None:
        self.filters = Filters()
        self.exhibit, self._shows_answer = None, False
        self._rebuild()

    def _follow_rename(self, rename: Rename) -> None:
        """Undo tells of the same rename again, so either name leads to the other."""
        other = {rename.old: rename.new, rename.new: rename.old}.get(self.filters.around or "")
        if rename.table == "nodes" and other is not None:
            self.filters = replace(self.filters, around=other)

    def _follow_document(self) -> None:
        old, new = self._network, self._document.network
        if old is new:
            return
        whole = self._document.whole
        only_moved = old.details is new.details and same_problem_and_ids(self._whole, whole)
        if only_moved and self.exhibit is None:
            self._network, self._whole = new, whole
            self._publish(new, self._unfiltered)
        else:
            self._rebuild()

    def _rebuild(self) -> None:
        old, network, answers = self._whole, self._document.network, self._answers
        self._network, self._whole = network, self._document.whole
        if answers.pinned is None:
            self.display = self._without(self.display, "change")
        if self.exhibit and not same_problem_and_ids(old, self._whole):
            self.exhibit, self._shows_answer = None, False
        stand_in = self.exhibit.stand_in if self.exhibit else None
        if stand_in is not answers.stand_in:
            answers.set_stand_in(stand_in)  # Its signal leads here again.
        elif self.exhibit:
            self._grace.stop()
            self._publish(*self.exhibit.build(network))
        elif answers.solving and not answers.current and self._shows_answer:
            if not self._grace.isActive():
                self._grace.start()
            self._publish(network, carried(self._unfiltered, self.scene.network, network))
        else:
            self._grace.stop()
            self._shows_answer = answers.current is not None
            self._publish(network, self.look_of_answer(network))

    def look_of_answer(self, network: Network) -> Look:
        answers, display = self._answers, self.display
        if self._document.period != ALL_PERIODS:
            return network_looks.look_of(network, answers.current, display, answers.baseline)
        # A total lies in no segment, and has no next unit.
        display = self._without(display, "marginal", "segment")
        look = network_looks.look_of(network, answers.current, display, answers.baseline)
        return replace(look, key=(tr("Totals of all periods"), *look.key))

    @staticmethod
    def _without(display: network_looks.Display, *measures: str) -> network_looks.Display:
        colour, label = (
            "flow" if each in measures else each for each in (display.colour, display.label)
        )
        return replace(display, colour=colour, label=label)

    def _fade(self) -> None:
        self._publish(self._network, network_looks.outdated(self._network, self._unfiltered))

    def _publish(self, network: Network, look: Look, filter_anew: bool = False) -> None:
        geometry, same = self.scene.geometry, look is self._unfiltered and not filter_anew
        self._unfiltered = look
        look = self.scene.look if same else filtered(look, network, self.filters)
        if not geometry.fits(network):
            geometry = Geometry(network, geometry)
        if geometry is not self.scene.geometry or look is not self.scene.look:
            self.scene = Scene(geometry, look)
        self.changed.emit()

"""Every way to edit one cost curve: a line to type in, a table, a plot to drag, and shapes."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QCheckBox, QTabBar, QWidget

from pwlgui.editor.edits import segments
from pwlgui.editor.edits.terms import split_terms
from pwlgui.editor.typed import lower_text, parse_curve, parse_lower
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number
from pwlgui.ui.dialogs.messages import present
from pwlgui.ui.dialogs.shape import MOST_PASTED, ShapeDialog
from pwlgui.ui.panels.curve.curve_entry import CurveEntry
from pwlgui.ui.panels.curve.curve_plot import CurvePlot, rate_title, total_title
from pwlgui.ui.panels.curve.segment_table import SegmentTable
from pwlgui.ui.widgets.controls import Problem, button, column, holder, label, row, say
from pwlgui.ui.widgets.field import Field

_LATER_MS = 80


class CurveEditor(QWidget):
    """Hands each finished edit to `change`, whose owner then calls `show_curve` with the result.

    `change` may refuse a curve by raising `InputError`. `amount` names the plot's horizontal axis.
    `extras` stand beside Unlimited, and `paste` replaces the pasting of spreadsheet rows.
    With `prices`, slopes are shown and typed with the other sign: as prices.
    Without `has_lines`, the owner has its own lines for typing the curve and its bounds.
    `typed` takes the line's text in place of `change`, for it may hold terms too.
    """

    previewed = Signal(object)
    """The curve as a drag in the plot has it so far. `dropped` ends the drag."""
    dropped = Signal()

    def __init__(
        self,
        change: Callable[[Curve], object],
        amount: str,
        *,
        has_lines: bool = True,
        prices: bool = False,
        extras: Sequence[QWidget] = (),
        paste: Callable[[], object] | None = None,
        typed: Callable[[str], object] | None = None,
    ) -> None:
        super().__init__()
        self._change, self._prices = change, prices
        self.curve = Curve((0,), (0,))
        self._used: Number | None = None
        self._details = Details()
        self.subject: Hashable = None
        """Whose curve is shown. Each gets its last capacity back when Unlimited is unticked."""
        self._capacities: dict[Hashable, Number] = {}
        self.entry = CurveEntry(
            typed or (lambda text: change(parse_curve(text, self.curve, prices))), prices
        )
        self.table, self.problem = SegmentTable(change, prices), Problem()
        self.add = button(tr("Add Row"), lambda: self._edit(segments.appended))
        self.split = button(tr("Split"), self._split)
        self.remove = button(tr("Remove"), self._remove)
        self.shape = button(tr("Shape…"), self.ask_shape)
        self.lower_bound = Field(tr("Lower bound"), self._set_lower)
        self.unlimited = QCheckBox(tr("Unlimited"))
        self.plot, self.plot_kind = CurvePlot(amount, prices), QTabBar()
        self._later = QTimer(self, singleShot=True, interval=_LATER_MS)
        self._later.timeout.connect(self._show_plot)
        self._lay_out(has_lines, extras)

        for wanted in (self.table.paste_wanted, self.entry.rows_pasted):
            wanted.connect(paste or self._paste_rows)
        self.entry.textChanged.connect(self._show_rows)
        self.table.segments.problem_changed.connect(self._show_problem)
        self.table.selectionModel().currentChanged.connect(self._show_problem)
        self.unlimited.clicked.connect(self._set_unlimited)
        self.plot.previewed.connect(self._preview)
        self.plot.dropped.connect(self.dropped)
        self.plot.overshot.connect(lambda wanted: self._edit(lambda _: wanted))
        self.plot_kind.currentChanged.connect(self._show_plot)

    def _lay_out(self, has_lines: bool, extras: Sequence[QWidget]) -> None:
        self.plot_kind.setAccessibleName(tr("Plot"))
        self.plot_kind.addTab(total_title(self._prices))
        self.plot_kind.addTab(rate_title(self._prices))
        self.plot_kind.setDrawBase(False)
        self.plot.setMaximumHeight(340)
        for each in (self.add, self.split, self.remove, self.shape):
            each.setMinimumWidth(50)
        self.add.setToolTip(tr("Add a segment at the end"))
        self.split.setToolTip(tr("Split the current segment in two"))
        self.remove.setToolTip(tr("Remove the current segment"))
        bounds = row(
            label(tr("Lower bound"), wrap=False), self.lower_bound, self.unlimited, *extras
        )
        self.entry_row = row(self.entry)
        self.entry_row.setStretch(0, 1)
        lines = (
            holder(column(self.entry_row, self.entry.problem)),
            holder(column(bounds, self.lower_bound.problem)),
        )
        plotting = column(self.plot_kind, self.plot)
        plotting.setSpacing(0)
        layout = column(
            lines[0],
            self.table,
            self.problem,
            row(self.add, self.split, self.remove, self.shape),
            lines[1],
            plotting,
        )
        layout.setStretchFactor(plotting, 1)
        # Height that the plot cannot use is left to the owner, not spread between the rows.
        layout.setSizeConstraint(layout.SizeConstraint.SetMaximumSize)
        self.setLayout(layout)
        for line in lines:
            line.setVisible(has_lines)

    def show_curve(
        self, curve: Curve, used: Number | None, details: Details, afresh: bool, busy: bool = False
    ) -> None:
        """`used` is marked on the curve. `afresh`: it is another item's, so typed text goes.

        While the window is `busy` with new flows, the plot, which is slow to draw, lets them by.
        """
        changed = curve != self.curve
        self.curve, self._used, self._details = curve, used, details
        if curve.capacity is not None:
            self._capacities[self.subject] = curve.capacity
        self.entry.show_value("", afresh)
        if afresh:
            self.table.reset()
        if afresh or changed:
            self._show_rows()
        self.lower_bound.show_figure(lower_text(curve.lower), afresh)
        self.unlimited.setChecked(curve.capacity is None)
        self.table.show_use(curve.active_segment(used) if used else None, details.cost_unit)
        if afresh or not busy:
            self._show_plot()
        elif not self._later.isActive():
            self._later.start()

    def offer_plot(self, shown: bool) -> None:
        self.plot_kind.setVisible(shown)
        self.plot.setVisible(shown)

    def _show_rows(self) -> None:
        """While a line is typed, the table shows how it is read."""
        shown = self.curve
        with suppress(InputError):
            shown = parse_curve(split_terms(self.entry.text())[0], self.curve, self._prices)
        self.table.segments.show_curve(shown)

    def _show_plot(self) -> None:
        self._later.stop()
        self.plot.per_unit = bool(self.plot_kind.currentIndex())
        self.plot.show_curve(self.curve, self._used, self._details)

    def _show_problem(self) -> None:
        model = self.table.segments
        say(self.problem, model.problem[2] if model.problem else "")
        self.problem.offer(model.remedy)
        self.add.setEnabled(not model.problem)
        # A draft may have more rows than its curve.
        segment = min(self.table.segment, len(model.curve.slopes) - 1)
        self.split.setEnabled(not model.problem and segments.can_split(model.curve, segment))
        self.remove.setEnabled(model.rowCount() > 2)

    def _edit(self, edit: Callable[[Curve], Curve]) -> None:
        """For a button, which has no field beside which a refusal could stand."""
        try:
            self._change(edit(self.curve))
        except InputError as error:
            self.unlimited.setChecked(self.curve.capacity is None)
            self.problem.show_error(error)
        else:
            self._show_problem()

    def forget_capacities(self) -> None:
        """For another network, whose items may have the same names."""
        self._capacities.clear()

    def _set_unlimited(self, on: bool) -> None:
        self._edit(lambda old: segments.with_limit(old, not on, self._capacities.get(self.subject)))

    def _split(self) -> None:
        self._edit(lambda old: segments.halved(old, self.table.segment))

    def _remove(self) -> None:
        self.table.segments.drop_draft_row(self.table.segment)

    def _set_lower(self, text: str) -> None:
        self._change(replace(self.curve, lower=parse_lower(text)))

    def ask_shape(self, pasted: str = "") -> None:
        def take(shape: Curve) -> None:
            self._change(segments.keeping_lower(self.curve, shape))

        rows = pasted[:MOST_PASTED].strip()
        present(ShapeDialog(self.window(), self.curve, take, rows, self.plot.amount, self._prices))

    def _paste_rows(self) -> None:
        if rows := QGuiApplication.clipboard().text().strip():
            self.ask_shape(rows)

    def _preview(self, curve: Curve) -> None:
        if curve != self.curve:
            self.previewed.emit(curve)

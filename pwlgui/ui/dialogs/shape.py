"""Makes a cost curve from a shape, or from rows pasted from a spreadsheet."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QStackedWidget, QWidget

from pwlgui.costs.fitting import Fit, NotConvex, curve_from_points, curve_from_segments
from pwlgui.costs.shapes import PRICE_SHAPES, SHAPES, Shape
from pwlgui.editor.typed import parse_limit, parse_pairs
from pwlgui.model.curves.curve import Curve, FallingSlope
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, brief, parse_typed, to_text
from pwlgui.ui.panels.curve.curve_plot import corners, total_title
from pwlgui.ui.widgets.controls import button, choice, column, holder, label, row, say, sentence
from pwlgui.ui.widgets.field import Form
from pwlgui.ui.widgets.form import FormDialog, line_edit
from pwlgui.ui.widgets.plot import Plot

MOST_PASTED = 1_000_000
"""Characters."""


class _Parameters(QWidget):
    def __init__(self, shape: Shape, like: Curve, changed: Callable[[], object]) -> None:
        super().__init__()
        self._shape = shape
        self.fields: dict[str, QLineEdit] = {}
        cost = like.slopes[like.segment_above(0)]
        present = {"capacity": like.capacity or None, "cost": cost, "price": -cost or None}
        for each in shape.parameters:
            value = each.default if present.get(each.key) is None else present[each.key]
            field = line_edit(tr(each.label), "" if value is None else to_text(value))
            field.deselect()
            field.setPlaceholderText(tr("no limit") if each.optional else "")
            field.textChanged.connect(changed)
            self.fields[each.key] = field
        self.setLayout(column(label(tr(shape.formula), "muted"), Form(*self.fields.values()), None))

    def fit(self) -> Fit:
        values: dict[str, Number | None] = {}
        for each in self._shape.parameters:
            text = self.fields[each.key].text().strip()
            try:
                values[each.key] = parse_limit(text or "∞") if each.optional else parse_typed(text)
            except InputError as error:
                raise error.at(tr(each.label)) from None
        return self._shape.fit(values)


class ShapeDialog(FormDialog):
    def __init__(
        self,
        parent: QWidget,
        like: Curve,
        take: Callable[[Curve], object],
        pasted: str,
        amount: str,
        prices: bool = False,
    ) -> None:
        """The shapes start from the capacity and first cost of `like`. `amount` names an axis."""
        super().__init__(
            parent, tr("Prices from a Shape") if prices else tr("Cost Curve from a Shape")
        )
        self._take, self._sign = take, -1 if prices else 1
        shapes = PRICE_SHAPES if prices else SHAPES
        self._falling: NotConvex | None = None
        kinds = {shape.key: tr(shape.name) for shape in shapes}
        kinds["points"] = tr("Pasted points: flow, total cost")
        kinds["segments"] = tr("Pasted segments: up to, cost per unit")
        if prices:
            kinds["points"] = tr("Pasted points: amount, revenue")
            kinds["segments"] = tr("Pasted segments: up to, price")
        self.kind = choice(tr("Shape"), kinds, lambda _: self._preview())
        self.forms = [_Parameters(shape, like, self._preview) for shape in shapes]
        self.rows = QPlainTextEdit(pasted, tabChangesFocus=True)
        self.rows.setAccessibleName(tr("Pasted rows"))
        self.rows.setPlaceholderText(tr("Paste two columns from a spreadsheet here."))
        self._pages = QStackedWidget()
        for page in (*self.forms, self.rows):
            self._pages.addWidget(page)
        self.plot, self.summary = Plot(tr("Preview")), label()
        self.plot.add("exact", "muted", dashed=True)
        self.plot.add("curve", "accent")
        self.plot.add("corners", "accent", symbol="o")
        self.plot.name_axes(amount, total_title(prices))
        self.plot.setMinimumSize(360, 260)
        self.use_envelope = button(tr("Use the Convex Envelope"), self._take_envelope)
        self.buttons.addButton(self.use_envelope, self.buttons.ButtonRole.ActionRole)
        allow = tr("Allow the Price to Rise") if prices else tr("Allow as a Volume Discount")
        self.allow = button(allow, self._take_as_asked)
        self.buttons.addButton(self.allow, self.buttons.ButtonRole.ActionRole)
        side = holder(column(self.kind, self._pages))
        side.setFixedWidth(self.fontMetrics().averageCharWidth() * 48)
        self.fill(row(side, self.plot), self.summary)
        self.rows.textChanged.connect(self._preview)
        if pasted:
            self.kind.setCurrentIndex(self.kind.findData(_likely_kind(pasted)))
        self.kind.setFocus()
        self._preview()

    def _fit(self) -> Fit:
        if (index := self.kind.currentIndex()) < len(self.forms):
            return self.forms[index].fit()
        rows = [(end, self._sign * rate) for end, rate in parse_pairs(self.rows.toPlainText())]
        if self.kind.currentData() == "segments":
            return curve_from_segments(rows)
        points = [(flow, cost) for flow, cost in rows if flow is not None]
        if len(points) < len(rows):
            raise InputError(tr("a point cannot have unlimited flow"))
        return curve_from_points(points)

    def _preview(self) -> None:
        self._pages.setCurrentIndex(min(self.kind.currentIndex(), len(self.forms)))
        fit = self._falling = None
        try:
            fit = self._fit()
            say(self.problem, "")
        except InputError as error:
            say(self.problem, sentence(error))
            if isinstance(error, NotConvex):
                fit, self._falling = error.envelope, error
                if self._sign < 0:
                    say(
                        self.problem,
                        tr("The price rises. If you mean that, allow it first."),
                    )
        self.buttons.button(self.buttons.StandardButton.Ok).setEnabled(self.problem.isHidden())
        for each in (self.use_envelope, self.allow):
            each.setVisible(self._falling is not None)
        self.plot.clear()
        self.summary.setText("")
        if fit:
            points = [(x, self._sign * y) for x, y in zip(*corners(fit.curve), strict=True)]
            self.plot.draw("exact", [(x, self._sign * y) for x, y in fit.exact])
            self.plot.draw("curve", points)
            self.plot.draw("corners", points if len(points) <= 40 else [])
            self.plot.frame("exact", "curve")
            figures = {"count": len(fit.curve.slopes), "error": brief(fit.largest_error)}
            summary = tr("Segments: {count}. Largest error in total cost: {error}.", **figures)
            self.summary.setText(f"{summary} {fit.note}")

    def apply(self) -> None:
        self._take(self._fit().curve)

    def _take_envelope(self) -> None:
        if self._falling:
            self._take_now(self._falling.envelope.curve)

    def _take_as_asked(self) -> None:
        if self._falling:
            self._take_now(self._falling.asked.curve)

    def _take_now(self, curve: Curve) -> None:
        try:
            self._take(curve)
        except InputError as error:
            self.problem.show_error(error)
            if isinstance(error.first, FallingSlope):
                self.problem.mend()
        else:
            self.accept()


def _likely_kind(pasted: str) -> str:
    """Points start at flow 0, where no segment would end."""
    try:
        return "points" if parse_pairs(pasted)[0][0] == 0 else "segments"
    except InputError:
        return "segments"

"""A line for each optional field that the selected nodes or arcs have, such as a delay."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, Literal

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QToolButton, QWidget

from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits.pasted_series import pasted_list
from pwlgui.editor.edits.terms import discount_in_use, optional_fields, typed_fields
from pwlgui.editor.edits.varying import Figure, number_figure, with_items
from pwlgui.editor.session import Session
from pwlgui.editor.typed import starts_number
from pwlgui.model.curves.curve import FallingSlope
from pwlgui.model.errors import InputError
from pwlgui.model.expansion.expansion import FLOW, Spot
from pwlgui.model.field_columns import is_used
from pwlgui.model.field_text import is_gain, offer_title, title_of, value_text
from pwlgui.model.fields import NODE_CURVES
from pwlgui.model.fields import Field as ItemField
from pwlgui.model.high_minimums import high_minimum
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import with_values
from pwlgui.model.periods.series import varies_in
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Rows
from pwlgui.model.watch import Watch
from pwlgui.ui.panels.side.add_control import Offer
from pwlgui.ui.panels.side.pasted_numbers import vary_by_list
from pwlgui.ui.widgets.controls import flat_button, holder, label, row, say
from pwlgui.ui.widgets.field import Field, Form, finish_typing


def remove_button(title: str, run: Callable[[], object]) -> QToolButton:
    result = flat_button("×", "section", run)
    result.setToolTip(tr("Remove “{curve}”", curve=title))
    result.setAccessibleName(result.toolTip())
    return result


def _meaning(field: ItemField) -> str:
    if is_gain(field):
        return tr("10% loses a tenth. For a yield, interest or another unit, type gain 1.05.")
    return tr(field.meaning) if field.meaning else ""


class NumberFields(QWidget):
    """With `within`, it has the numbers that belong to that curve, and otherwise all the rest.

    A number that is not in use waits among the `offers`. Once shown, its line stays as long as
    the selection does. The owner's fields, `others`, come and go in the same way, and
    `remove_other` takes the key of one whose × is clicked.
    """

    removed = Signal()
    """A line has gone, and is among the `offers` again."""

    def __init__(
        self,
        session: Session,
        table: Literal["nodes", "arcs"],
        within: str = "",
        others: Mapping[str, Field] | None = None,
        remove_other: Callable[[str], object] = lambda _: None,
    ) -> None:
        super().__init__()
        self._session, self._document, self._table = session, session.document, table
        every = optional_fields(getattr(self._document.network, table).FIELDS)
        self._declared = {field.name: field for field in every if field.within == within}
        self.fields = {name: self._line(field) for name, field in self._declared.items()}
        self.fields |= others or {}
        self.shown: set[str] = set()
        self._within, self._on_offer, self._revision = within, list[str](), -1
        self._form, self._remove_other = Form(), remove_other
        self.caution = label(tone="problem")
        self._lines: dict[str, QWidget] = {}
        self.removers: dict[str, QToolButton] = {}
        self.titles = {
            key: label(line.accessibleName(), wrap=False) for key, line in self.fields.items()
        }
        for key, line in self.fields.items():
            self.removers[key] = remove_button(line.accessibleName(), partial(self._remove, key))
            self._lines[key] = holder(row(line, self.removers[key]))
            self._form.addRow(self.titles[key], self._lines[key])
            self._form.addRow(line.problem)
            if key in self._declared and self._declared[key].key == "minimum":
                self._form.addRow(self.caution)
        self.setLayout(self._form)

    def _line(self, field: ItemField) -> Field:
        line = Field(title_of(field, field.default), partial(self._type, field))
        line.setToolTip(_meaning(field))
        if field.kind == "flag":  # It is there, or it is removed.
            line.setReadOnly(True)
            line.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            line.setProperty("tone", "plain")
        elif field.varies:
            line.on_rows_pasted(partial(self._paste, field))
        return line

    def _rows(self, network: Network) -> Rows:
        """Of the selected items, those that can have these fields."""
        table = getattr(network, self._table)
        rows: Rows = table.ids.rows(getattr(self._document.selection, self._table))
        return rows[getattr(table, self._within).present[rows]] if self._within else rows

    def refresh(self, afresh: bool, others_in_use: Collection[str] = ()) -> None:
        table, whole = getattr(self._document.network, self._table), self._document.whole
        rows = self._rows(self._document.network)
        varying = getattr(whole, self._table).varying[rows]
        is_edited, self._revision = (
            self._revision != self._document.revision,
            self._document.revision,
        )
        barred = {
            name
            for name, field in self._declared.items()
            if field.needs_periods and not whole.periods and not is_used(field, table)
        }
        self.shown = (set() if afresh else self.shown - barred) | set(others_in_use)
        for name, field in self._declared.items():
            values, line = getattr(table, field.column).take(rows), self.fields[name]
            if field.kind == "flag":
                (self.shown.add if values.any() else self.shown.discard)(name)
                everywhere = tr("allowed") if field.key == "discount" else tr("yes")
                some = tr("{shown} of {total}", shown=f"{values.sum():,}", total=f"{len(rows):,}")
                line.show_value(everywhere if values.all() else some, afresh or is_edited)
                continue
            is_mixed = (values.units != values.units[0]).any()
            if is_mixed or values[0] != field.default or varies_in(varying, name):
                self.shown.add(name)
            self.titles[name].setText(title_of(field, 1 if is_mixed else values[0]))
            line.show_figure("" if is_mixed else value_text(field, values[0]), afresh)
            line.setPlaceholderText(tr("mixed") if is_mixed else "")
        self._warn_of_high_minimum(rows)
        self._on_offer = [key for key in self.fields if key not in {*barred, "always_open"}]
        self._show_lines()

    def _warn_of_high_minimum(self, rows: Rows) -> None:
        whole, role = self._document.whole, FLOW if self._table == "arcs" else self._within
        high = high_minimum(whole, Spot(role, int(rows[0]))) if role and len(rows) == 1 else None
        say(self.caution, high.caption(whole) if high else "")

    def _show_lines(self) -> None:
        for key, line in self._lines.items():
            self._form.setRowVisible(line, key in self.shown)
        self.setVisible(
            bool(self.shown) or any(each.problem.text() for each in self.fields.values())
        )

    def offers(self) -> list[Offer]:
        return [self._offer(key) for key in self._on_offer if key not in self.shown]

    def _offer(self, key: str) -> Offer:
        line, field = self.fields[key], self._declared.get(key)
        name = f"{self._within}_{key}" if self._within else key
        offer = Offer(name, line.accessibleName(), line.toolTip(), partial(self.add, key))
        if field is None:
            return offer
        offer = offer._replace(title=offer_title(field), usual_for=field.usual_for)
        if field.within and field.beyond == "choice":
            curve = tr(NODE_CURVES[field.within].title)
            return offer._replace(submenu=tr("More for “{curve}”", curve=curve))
        return offer

    def add(self, key: str) -> None:
        self.shown.add(key)
        self._show_lines()
        if not self.fields[key].isReadOnly():
            self.fields[key].start_typing("")
            return
        try:
            self._type(self._declared[key], "yes")
        except InputError as error:
            self.shown.discard(key)
            self.fields[key].complain_of(error)
            self._show_lines()

    def _remove(self, key: str) -> None:
        self.fields[key].abandon()
        finish_typing()
        try:
            if key in self._declared:
                self._clear(self._declared[key])
            else:
                self._remove_other(key)
        except InputError as error:
            self._refuse_removal(key, error)
            return
        self.shown.discard(key)
        self._show_lines()
        self.removed.emit()

    def _refuse_removal(self, key: str, error: InputError) -> None:
        is_needed = key in self._declared and isinstance(error.first, FallingSlope)
        self.fields[key].complain_of(discount_in_use(self._declared[key]) if is_needed else error)

    def _clear(self, field: ItemField) -> None:
        """In every period."""
        values, periods = {field.name: field.default}, self._document.whole.periods
        self._edit(
            tr("Remove “{curve}”", curve=self.titles[field.name].text()),
            lambda item: with_values(item, values, periods),
            partial(self._refuse_removal, field.name),
            in_all_periods=True,
        )

    def _type(self, field: ItemField, text: str) -> None:
        title, typed = self.titles[field.name].text(), text
        if title != title_of(field, field.default) and starts_number(text.strip()):
            typed = f"gain {text}"  # Beside “Gain”, 5% must not pass for a loss.
        self._edit(
            tr("Change {title}", title=offer_title(field)),
            lambda item: typed_fields(item, {field.name: typed}),
            partial(self.fields[field.name].refuse, text),
            in_all_periods=not field.varies,
        )

    def _edit(
        self,
        title: str,
        change: Callable[[Any], Node | Arc],
        refused: Callable[[InputError], object],
        in_all_periods: bool,
    ) -> None:
        whole = self._document.whole
        ids = getattr(whole, self._table).ids.take(self._rows(whole))

        def edit(state: DocumentState, watch: Watch) -> DocumentState:
            network, items = state.whole if in_all_periods else state.network, []
            for key in sorted(ids):
                watch.check()
                items.append(
                    change(network.node(key) if self._table == "nodes" else network.arc(key))
                )
            return state.edited(with_items(network, items))

        self._session.advance(title, len(ids), edit, refused=refused)

    def _paste(self, field: ItemField, text: str) -> None:
        def figure_of(item: Node | Arc) -> Figure | None:
            return (
                number_figure(field, item)
                if not field.within or getattr(item, field.within)
                else None
            )

        line = self.fields[field.name]
        vary_by_list(self._session, line, pasted_list(text), figure_of, table=self._table)

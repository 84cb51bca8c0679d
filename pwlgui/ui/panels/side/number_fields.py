"""A line for each single number that the selected nodes or arcs have, such as a delay."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, Literal

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QToolButton, QWidget

from pwlgui.editor.edits.varying import with_items
from pwlgui.editor.session import Session
from pwlgui.editor.tables.table_column import typed_numbers
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import numbers_on_offer
from pwlgui.model.fields import Field as ItemField
from pwlgui.model.fields import single_numbers
from pwlgui.model.network import Network
from pwlgui.model.periods.series import varies_in
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import to_text
from pwlgui.model.watch import Watch
from pwlgui.ui.panels.side.add_control import Offer
from pwlgui.ui.widgets.controls import Field, Form, finish_typing, flat_button, holder, row


def remove_button(title: str, run: Callable[[], object]) -> QToolButton:
    result = flat_button("×", "section", run)
    result.setToolTip(tr("Remove “{curve}”", curve=title))
    result.setAccessibleName(result.toolTip())
    return result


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
        every = single_numbers(getattr(self._document.network, table).FIELDS)
        self._declared = [field for field in every if field.within == within]
        self.fields = {
            field.name: Field(field.heading, partial(self._set, field)) for field in self._declared
        }
        for field in self._declared:
            self.fields[field.name].setToolTip(tr(field.meaning) if field.meaning else "")
        self.fields |= others or {}
        self.shown: set[str] = set()
        self._within, self._on_offer = within, list[str]()
        self._form, self._remove_other = Form(), remove_other
        self._lines: dict[str, QWidget] = {}
        self.removers: dict[str, QToolButton] = {}
        for key, line in self.fields.items():
            self.removers[key] = remove_button(line.accessibleName(), partial(self._remove, key))
            self._lines[key] = holder(row(line, self.removers[key]))
            self._form.addRow(line.accessibleName(), self._lines[key])
            self._form.addRow(line.problem)
        self.setLayout(self._form)

    def _ids(self) -> Any:
        return getattr(self._document.selection, self._table)

    def refresh(self, afresh: bool, others_in_use: Collection[str] = ()) -> None:
        table, whole = getattr(self._document.network, self._table), self._document.whole
        offered = numbers_on_offer(table, bool(whole.periods))
        barred = {field.name for field in self._declared if not (field.within or field in offered)}
        self.shown = (set() if afresh else self.shown - barred) | set(others_in_use)
        for field in (each for each in self._declared if each.name not in barred):
            rows = table.ids.rows(self._ids())
            values, varying = (
                getattr(table, field.column).take(rows),
                getattr(whole, self._table).varying[rows],
            )
            is_mixed = (values.units != values.units[0]).any()
            varies = varies_in(varying, field.name)
            if is_mixed or varies or values[0] != field.default:
                self.shown.add(field.name)
            self.fields[field.name].show_figure("" if is_mixed else to_text(values[0]), afresh)
            self.fields[field.name].setPlaceholderText(tr("mixed") if is_mixed else "")
        self._on_offer = [key for key in self.fields if key not in barred]
        self._show_lines()

    def _show_lines(self) -> None:
        for key, line in self._lines.items():
            self._form.setRowVisible(line, key in self.shown)
        self.setVisible(bool(self.shown))

    def offers(self) -> list[Offer]:
        usual_for = {field.name: field.usual_for for field in self._declared}
        titles = {field.name: tr(field.title) for field in self._declared}
        return [
            Offer(
                f"{self._within}_{key}" if self._within else key,
                titles.get(key, line.accessibleName()),
                line.toolTip(),
                partial(self._add, key),
                usual_for.get(key, ()),
            )
            for key, line in self.fields.items()
            if key in self._on_offer and key not in self.shown
        ]

    def _add(self, key: str) -> None:
        self.shown.add(key)
        self._show_lines()
        self.fields[key].start_typing("")

    def _remove(self, key: str) -> None:
        self.fields[key].abandon()
        finish_typing()
        try:
            if field := next((each for each in self._declared if each.name == key), None):
                self._set(field, "")
            else:
                self._remove_other(key)
        except InputError as error:
            self.fields[key].complain_of(error)
            return
        self.shown.discard(key)
        self._show_lines()
        self.removed.emit()

    def _set(self, field: ItemField, text: str) -> None:
        ids, is_node = sorted(self._ids()), self._table == "nodes"

        def change(network: Network, watch: Watch) -> Network:
            items: list[Any] = []
            for key in ids:
                watch.check()
                item: Any = network.node(key) if is_node else network.arc(key)
                items.append(typed_numbers(item, {field.name: text}))
            return with_items(network, items)

        refused = partial(self.fields[field.name].refuse, text)
        title = tr("Change {title}", title=tr(field.title))
        self._session.edit_many(title, len(ids), change, refused=refused)

"""A line for each single number that the selected nodes or arcs have, such as a delay."""

from collections.abc import Sequence
from functools import partial
from typing import Any, Literal

from PySide6.QtWidgets import QWidget

from pwlgui.editor.edits.varying import with_items
from pwlgui.editor.session import Session
from pwlgui.editor.tables.table_column import typed_numbers
from pwlgui.model.field_columns import numbers_on_offer
from pwlgui.model.fields import Field as ItemField
from pwlgui.model.fields import single_numbers
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import to_text
from pwlgui.model.watch import Watch
from pwlgui.ui.widgets.controls import Field, Form


class NumberFields(QWidget):
    """With `within`, it has the numbers that belong to that curve, and otherwise all the rest.

    The owner's fields `above` and `below` share the form, so that all labels line up.
    """

    def __init__(
        self,
        session: Session,
        table: Literal["nodes", "arcs"],
        within: str = "",
        above: Sequence[Field] = (),
        below: Sequence[Field] = (),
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
        self._form = Form(*above, *self.fields.values(), *below)
        self._has_others = bool(above or below)
        self.setLayout(self._form)

    def _ids(self) -> Any:
        return getattr(self._document.selection, self._table)

    def refresh(self, afresh: bool) -> None:
        table = getattr(self._document.network, self._table)
        offered = numbers_on_offer(table, bool(self._document.whole.periods))
        shown = [field for field in self._declared if field.within or field in offered]
        for field in self._declared:
            self._form.setRowVisible(self.fields[field.name], field in shown)
        for field in shown:
            values = getattr(table, field.column).take(table.ids.rows(self._ids()))
            is_mixed = (values.units != values.units[0]).any()
            self.fields[field.name].show_figure("" if is_mixed else to_text(values[0]), afresh)
            self.fields[field.name].setPlaceholderText(tr("mixed") if is_mixed else "")
        self.setVisible(bool(shown) or self._has_others)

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

"""A row or a column from a spreadsheet, pasted into one of an item's numbers."""

from collections.abc import Callable, Iterator
from typing import Any, Literal

from PySide6.QtWidgets import QMessageBox

from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits.pasted_series import PastedList, with_list
from pwlgui.editor.edits.period_list import PeriodChange, with_periods
from pwlgui.editor.edits.varying import Figure
from pwlgui.editor.period_names import names_for
from pwlgui.editor.session import Session
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.checks import check_names, check_size
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch
from pwlgui.ui.dialogs.messages import ask
from pwlgui.ui.widgets.field import Field


def vary_by_list(
    session: Session,
    field: Field,
    pasted: PastedList | None,
    figure_of: Callable[[Any], Figure | None],
    then: Callable[[], object] = lambda: None,
    table: Literal["nodes", "arcs"] = "nodes",
) -> None:
    """Give the selected items one pasted number a period. With no periods, offer to add them."""
    if pasted is None:
        raise InputError(tr("paste one row or one column, with a number for each period"))
    whole, ids = session.document.whole, sorted(getattr(session.document.selection, table))

    def items(network: Network) -> Iterator[Node | Arc]:
        return map(network.node, ids) if table == "nodes" else map(network.arc, ids)

    periods = whole.periods or tuple(pasted.names or names_for(len(pasted.texts)))
    check_names(periods)
    check_size(whole.nodes, whole.arcs, periods)
    texts = pasted.in_order_of(periods)
    if figure := figure_of(next(items(whole))):  # A slip is refused before any question.
        figure.parse_series(texts, periods)

    def change(state: DocumentState, watch: Watch) -> DocumentState:
        if not state.whole.periods:
            base = with_periods(state.base, PeriodChange.between((), periods))
            state = DocumentState.of(base, state.scenario)
        return state.edited(with_list(state.whole, items(state.whole), figure_of, texts, watch))

    def done() -> None:
        session.said.emit(tr("Pasted one number for each period. The By Period table lists them."))
        then()

    def apply() -> None:
        try:
            session.advance(
                tr("Vary by Period"),
                (len(whole.nodes) + len(whole.arcs)) * len(periods) // 50,
                change,
                done,
                field.complain_of,
            )
        except InputError as error:
            field.complain_of(error)

    if whole.periods:
        apply()
        return
    question = tr(
        "You pasted {count} numbers. Add a period for each, from {first} to {last}?",
        count=len(periods),
        first=periods[0],
        last=periods[-1],
    )
    roles = QMessageBox.ButtonRole
    choices = (tr("Add Periods"), roles.AcceptRole, apply), (tr("Cancel"), roles.RejectRole, None)
    ask(field, question, choices)

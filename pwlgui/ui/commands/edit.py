"""The Edit menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF
from PySide6.QtGui import QCursor, QGuiApplication, QImage

from pwlgui.drawing.layout.arrange import with_positions
from pwlgui.editor import clipboard, operations
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits import structure
from pwlgui.editor.edits.merge import in_order_of_arcs, merge_nodes
from pwlgui.editor.edits.pasted_series import pasted_list
from pwlgui.editor.edits.period_list import remarks_on_pasting
from pwlgui.editor.edits.placement import free_centre
from pwlgui.editor.selection import NOTHING, Selection
from pwlgui.formats.registry import from_text, to_text
from pwlgui.model.network import Network
from pwlgui.model.text import listed, mark, quoted, tr
from pwlgui.model.values.decimals import Floats
from pwlgui.model.watch import Watch
from pwlgui.ui.commands.command import Command, Keys, Menu, Workbench, has_nodes, has_selection
from pwlgui.ui.dialogs.find import FindDialog
from pwlgui.ui.dialogs.messages import present
from pwlgui.ui.files.exporting import subject_of
from pwlgui.ui.files.framing import Framing
from pwlgui.ui.widgets.form import ask_name


def _undo(bench: Workbench) -> None:
    if not bench.canvas.cancel_gesture():
        bench.document.undo()


def copy(bench: Workbench, then: Callable[[], object] = lambda: None) -> None:
    shown, network, selection = bench.network, bench.document.whole, bench.selection

    def put(text: str) -> None:
        arc = selection.only_arc
        clipboard.put(text, text if arc is None else clipboard.curve_rows(shown.arc(arc).curve))
        then()

    bench.session.jobs.run(
        tr("Copying"),
        len(selection),
        lambda _: to_text(structure.fragment(network, selection)),
        put,
    )


def _delete(bench: Workbench) -> None:
    before = bench.network
    bench.document.edit(tr("Delete"), structure.delete(before, bench.selection), NOTHING)
    gone = len(before.arcs) - len(bench.network.arcs)
    if gone and len(before.nodes) > len(bench.network.nodes):
        bench.session.said.emit(
            tr(
                "Deleted, along with the connected arcs ({count}). Undo brings them back.",
                count=gone,
            )
        )


def _cut(bench: Workbench) -> None:
    network, selection = bench.document.whole, bench.selection

    def remove() -> None:
        if bench.document.whole is network:  # Copying many items takes a while.
            bench.document.edit(tr("Cut"), structure.delete(network, selection), NOTHING)

    copy(bench, remove)


def _pointer(bench: Workbench) -> Floats | None:
    canvas = bench.canvas
    if canvas.menu_point is None and canvas.underMouse():
        return canvas.viewport.to_world(QPointF(canvas.mapFromGlobal(QCursor.pos())))
    return canvas.menu_point


def _insert(
    bench: Workbench, text: str, count: int, make: Callable[[], Network], at: Floats | None
) -> None:
    before, remarks = bench.document.whole, list[str]()

    def paste(state: DocumentState, watch: Watch) -> DocumentState:
        part, whole = with_positions(make(), watch=watch), state.whole
        remarks.extend(remarks_on_pasting(part, whole.periods))
        return state.edited(structure.paste(whole, state.base, part, free_centre(whole, part, at)))

    def then() -> None:
        _show(bench, Selection.appended(before, bench.network), centre=False)
        bench.session.edit_notes.add(remarks)
        pairs = zip(before.scenarios, bench.document.whole.scenarios, strict=True)
        if names := [quoted(old.name) for old, new in pairs if old != new]:
            text = tr("The edits to the pasted items in {scenarios} were pasted too.")
            bench.session.said.emit(text.format(scenarios=listed(names)))

    bench.session.advance(text, count, paste, then)


def _paste(bench: Workbench) -> None:
    text, table = clipboard.network_text(), QGuiApplication.clipboard().text()
    if text is None and "\n" in table.strip() and not len(bench.network.nodes):
        bench.analysis.table_pasted.emit(table)
    elif text is None and bench.selection.nodes and pasted_list(table):
        bench.start_typing(table)
    elif text is None:
        bench.session.said.emit(
            tr("The clipboard has no nodes or arcs. To paste spreadsheet rows, use the Arc Table.")
        )
    else:
        _insert(bench, tr("Paste"), text.count("\n"), lambda: from_text(text), _pointer(bench))


def _duplicate(bench: Workbench) -> None:
    make = partial(structure.fragment, bench.document.whole, bench.selection)
    _insert(bench, tr("Duplicate"), len(bench.selection), make, None)


def _rename(bench: Workbench) -> None:
    if (arc := bench.selection.only_arc) is None:
        bench.canvas.rename_wanted.emit("")
    else:
        rename = partial(operations.rename_arc, bench.document, arc)
        ask_name(bench.window, tr("Rename"), arc, rename)


def _copy_picture(bench: Workbench) -> None:
    subject = subject_of(bench.session, bench.canvas)

    def put(image: QImage) -> None:
        QGuiApplication.clipboard().setImage(image)
        bench.session.said.emit(tr("The picture is on the clipboard."))

    bench.session.jobs.start(
        tr("Copying"), lambda watch: subject.framed(Framing(), watch).image(2), put
    )


def _show(bench: Workbench, selection: Selection, centre: bool = True) -> None:
    bench.document.select(selection)
    bench.canvas.reveal(selection, centre)
    bench.canvas.setFocus()


def _merge(bench: Workbench) -> None:
    names = in_order_of_arcs(bench.network, bench.selection.nodes)

    def then() -> None:
        bench.document.select(Selection.node(names[0]))
        bench.session.said.emit(tr("Merged into {name}.", name=quoted(names[0])))
        if bench.network.node(names[0]).opening_cost:
            note = tr("The opening cost is now paid if any arc of the merged node is used.")
            bench.session.edit_notes.add([note])

    count = len(names) + len(bench.network.arcs) // 10
    bench.session.advance(
        tr("Merge Nodes"), count, lambda state, _: merge_nodes(state, names), then
    )


def _select_next(step: int, bench: Workbench) -> None:
    """Through the nodes, then the arcs, then the notes, and round again."""
    network, selection = bench.network, bench.selection
    nodes, arcs = network.nodes.ids, network.arcs.ids
    places = [
        *selection.node_rows(network)[:1],
        *selection.arc_rows(network)[:1] + len(nodes),
        *(index + len(nodes) + len(arcs) for index in selection.notes),
    ]
    count = len(nodes) + len(arcs) + len(network.details.notes)
    place = int(places[0] + step if places else min(0, step)) % count
    if place < len(nodes):
        _show(bench, Selection.node(nodes[place]), centre=False)
    elif (place := place - len(nodes)) < len(arcs):
        _show(bench, Selection.arc(arcs[place]), centre=False)
    else:
        _show(bench, Selection.note(place - len(arcs)), centre=False)


MENU = Menu(
    mark("&Edit"),
    (
        Command(
            "undo",
            mark("Undo"),
            _undo,
            Keys.Undo,
            lambda bench: bench.document.history.canUndo(),
            icon="undo",
        ),
        Command(
            "redo",
            mark("Redo"),
            lambda bench: bench.document.redo(),
            ("Ctrl+Shift+Z", "Ctrl+Y"),
            lambda bench: bench.document.history.canRedo(),
            icon="redo",
        ),
        None,
        Command("cut", mark("Cut"), _cut, Keys.Cut, has_selection),
        Command("copy", mark("Copy"), copy, Keys.Copy, has_selection),
        Command("paste", mark("Paste"), _paste, Keys.Paste),
        Command("duplicate", mark("Duplicate"), _duplicate, "Ctrl+D", has_selection),
        Command("delete", mark("Delete"), _delete, ("Del", "Backspace"), has_selection),
        Command("copy-picture", mark("Copy as Picture"), _copy_picture, enabled=has_nodes),
        None,
        Command(
            "rename",
            mark("Rename"),
            _rename,
            "F2",
            lambda bench: (bench.selection.only_node, bench.selection.only_arc) != (None, None),
        ),
        Command(
            "merge",
            mark("Merge Nodes"),
            _merge,
            enabled=lambda bench: len(bench.selection.nodes) > 1,
        ),
        Command(
            "edit",
            mark("Edit in Side Panel"),
            lambda bench: bench.start_typing(""),
            ("Return", "Enter"),
            on_canvas=True,
            in_menu=False,
        ),
        None,
        Command(
            "select-all",
            mark("Select All"),
            lambda bench: bench.document.select(Selection.everything(bench.network)),
            Keys.SelectAll,
        ),
        Command(
            "next",
            mark("Select Next"),
            partial(_select_next, 1),
            "PgDown",
            has_nodes,
            on_canvas=True,
            in_menu=False,
        ),
        Command(
            "previous",
            mark("Select Previous"),
            partial(_select_next, -1),
            "PgUp",
            has_nodes,
            on_canvas=True,
            in_menu=False,
        ),
        Command(
            "find",
            mark("Find…"),
            lambda bench: present(FindDialog(bench.window, bench.network, partial(_show, bench))),
            Keys.Find,
            has_nodes,
        ),
    ),
)

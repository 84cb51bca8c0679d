"""Named undo steps that more than one view offers."""

from dataclasses import replace

from pwlgui.editor.document import Document
from pwlgui.editor.edits import naming, structure
from pwlgui.editor.selection import Selection
from pwlgui.model.details import Backdrop, Note
from pwlgui.model.items import Arc, Node, Point
from pwlgui.model.scenario import Balance
from pwlgui.model.text import tr


def add_node(document: Document, position: Point) -> None:
    node = Node(next(naming.fresh_node_ids(document.base)), position=position)
    document.edit(tr("Add Node"), document.network.put([node]), Selection.node(node.id))


def add_arc(document: Document, tail: str, head: str | Point) -> None:
    """A point for `head` makes a new node there."""
    nodes = []
    if not isinstance(head, str):
        nodes.append(Node(next(naming.fresh_node_ids(document.base)), position=head))
        head = nodes[0].id
    arc = Arc(next(naming.fresh_arc_ids(document.base)), tail, head, structure.NEW_ARC_CURVE)
    document.edit(tr("Add Arc"), document.network.put(nodes, [arc]), Selection.arc(arc.id))


def add_note(document: Document, position: Point) -> None:
    notes = document.network.details.notes
    network = structure.with_notes(document.network, [*notes, Note(tr("Note"), position)])
    document.edit(tr("Add Note"), network, Selection.note(len(notes)))


def split_arc(document: Document, arc_id: str, position: Point) -> None:
    node = Node(next(naming.fresh_node_ids(document.base)), position=position)
    second = next(naming.fresh_arc_ids(document.base))
    network = structure.split(document.network, arc_id, node, second)
    document.edit(tr("Split Arc"), network, Selection.node(node.id))


def rename_node(document: Document, old: str, typed: str) -> None:
    if (new := typed.strip()) != old and typed != old:
        base = naming.rename_node(document.base, old, new)
        selected = Selection.node(new) if old in document.selection.nodes else None
        document.edit_base(tr("Rename"), base, document.scenario, selected)


def rename_arc(document: Document, old: str, typed: str) -> None:
    if (new := typed.strip()) != old and typed != old:
        base = naming.rename_arc(document.base, old, new)
        selected = Selection.arc(new) if old in document.selection.arcs else None
        document.edit_base(tr("Rename"), base, document.scenario, selected)


def set_balance(document: Document, balance: Balance) -> None:
    document.edit(tr("Change Balance"), replace(document.network, balance=balance))


def set_backdrop(document: Document, backdrop: Backdrop | None, run: object = None) -> None:
    network = document.network
    edited = replace(network, details=replace(network.details, backdrop=backdrop))
    document.edit(tr("Change Background"), edited, run=run)

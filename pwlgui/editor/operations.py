"""Named undo steps that more than one view offers."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from pwlgui.editor.document import Document
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits import naming, node_curves, placement, structure, terms
from pwlgui.editor.history import Rename
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Backdrop, Note
from pwlgui.model.errors import InputError
from pwlgui.model.field_text import is_gain
from pwlgui.model.fields import field_named
from pwlgui.model.items import Arc, Node, Point
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import in_every_period
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.numbers import Number
from pwlgui.model.watch import Watch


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
    network = placement.with_notes(document.network, [*notes, Note(tr("Note"), position)])
    document.edit(tr("Add Note"), network, Selection.note(len(notes)))


def split_arc(document: Document, arc_id: str, position: Point) -> None:
    node = Node(next(naming.fresh_node_ids(document.base)), position=position)
    second = next(naming.fresh_arc_ids(document.base))
    network = structure.split(document.whole, arc_id, node, second)
    document.edit(tr("Split Arc"), network, Selection.node(node.id))


def rename_node(document: Document, old: str, typed: str) -> None:
    if old not in (new := typed.strip(), typed):
        select = Selection.node(new) if old in document.selection.nodes else None
        _rename(document, Rename("nodes", old, new), select)


def rename_arc(document: Document, old: str, typed: str) -> None:
    if old not in (new := typed.strip(), typed):
        select = Selection.arc(new) if old in document.selection.arcs else None
        _rename(document, Rename("arcs", old, new), select)


def _rename(document: Document, rename: Rename, select: Selection | None) -> None:
    """Names are shared, so the base changes even while a scenario is shown."""
    renamed = naming.rename_node if rename.table == "nodes" else naming.rename_arc
    base, scenario = renamed(document.base, rename.old, rename.new), document.scenario
    shown = base if scenario is None else renamed(document.whole, rename.old, rename.new)
    document.push(tr("Rename"), DocumentState(base, scenario, shown), select, rename=rename)


def change_arcs(
    session: Session,
    change: Callable[[Arc], Arc],
    refused: Callable[[InputError], object] | None = None,
) -> None:
    """The costs of all the selected arcs."""
    ids = session.document.selection.arcs
    session.edit_many(
        tr("Edit Costs"),
        len(ids),
        lambda network, watch: structure.change_arcs(network, ids, change, watch),
        refused=refused,
    )


def change_nodes(
    session: Session,
    text: str,
    change: Callable[[Node], Node],
    refused: Callable[[InputError], object] | None = None,
) -> None:
    """Of all the selected nodes."""
    ids = session.document.selection.nodes
    session.edit_many(
        text,
        len(ids),
        lambda network, watch: node_curves.change_nodes(network, ids, change, watch),
        refused=refused,
    )


def enter_terms(
    session: Session,
    ids: Collection[str],
    typed: Mapping[str, str],
    refused: Callable[[InputError], object] | None = None,
    supply: Number | None = None,
) -> None:
    """On those nodes. A set-up charge or a minimum batch turns a plain source into a plant."""
    before = session.document.whole

    def as_plant(node: Node) -> Node:
        plant = node_curves.added(node, "make", 0, before.periods)
        return plant if plant.make and plant.make.capacity is not None else node

    def edit(state: DocumentState, watch: Watch) -> DocumentState:
        def changed(network: Network, change: Callable[[Node], Node]) -> DocumentState:
            return state.edited(node_curves.change_nodes(network, ids, change, watch))

        if supply is not None:
            state = changed(state.network, lambda node: replace(node, supply=supply))
        if typed.keys() & {"setup", "make_minimum"}:
            state = changed(state.whole, as_plant)
        return changed(state.network, lambda node: terms.with_terms(node, typed))

    def tell() -> None:
        if session.document.whole.nodes.make.present.sum() > before.nodes.make.present.sum():
            session.edit_notes.add([tr("Its supply is now its production limit.")])

    session.advance(tr("Edit Costs"), len(ids), edit, tell, refused)


def type_on_node(session: Session, node_id: str, text: str) -> None:
    """Letters typed on a node are its name, unless they are a term such as `fixed 500`."""
    if not terms.is_term(text):
        rename_node(session.document, node_id, text)
        if terms.may_mean_a_field(text):
            sentence = tr(
                "{text} is now its name. If you meant a number, undo and use the side panel."
            )
            session.said.emit(sentence.format(text=quoted(text)))
        return
    try:
        enter_terms(session, [node_id], typed := terms.split_terms(text)[1])
    except InputError as error:
        sentence = tr("{reason}. To rename the node, press F2 first.", reason=error.shown)
        raise InputError(sentence) from None
    node = session.document.network.node(node_id)
    fields = [field_named(node.FIELDS, terms.field_for(node, term)) for term in typed]
    sentence = tr("Changed the {numbers} of {name}. To rename it, press F2 first.")
    numbers = listed(
        [tr("loss or gain on stock") if is_gain(each) else tr(each.singular) for each in fields]
    )
    session.said.emit(sentence.format(numbers=numbers, name=node_id))


def change_curves_in_every_period(
    session: Session, text: str, change: Callable[[Curve], Curve]
) -> None:
    """For a change of shape, which the selected arcs must make in each period alike."""
    ids, periods = session.document.selection.arcs, session.document.whole.periods

    def edit(state: DocumentState, watch: Watch) -> DocumentState:
        def changed(arc: Arc) -> Arc:
            return in_every_period(arc, "curve", change, periods)

        return state.edited(structure.change_arcs(state.whole, ids, changed, watch))

    session.advance(text, len(ids) * (len(periods) or 1), edit)


def set_balance(document: Document, balance: Balance) -> None:
    document.edit(tr("Change Balance"), replace(document.network, balance=balance))


def set_backdrop(document: Document, backdrop: Backdrop | None, run: object = None) -> None:
    edited = placement.with_backdrop(document.network, backdrop)
    document.edit(tr("Change Background"), edited, run=run)

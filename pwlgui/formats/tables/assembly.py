"""From planned sheets to a network."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import dropwhile
from operator import not_

import numpy as np

from pwlgui.formats.batches import joined_rows, spans
from pwlgui.formats.exchange import Doubt, Opened, ReadOptions
from pwlgui.formats.native.details import TEXT_KEYS
from pwlgui.formats.positions import fitted
from pwlgui.formats.tables.arc_costs import list_separators
from pwlgui.formats.tables.arc_table import NamedArcs, read_arcs
from pwlgui.formats.tables.body import Body
from pwlgui.formats.tables.matrix import read_matrix
from pwlgui.formats.tables.node_table import NodeList
from pwlgui.formats.tables.plan import Plan
from pwlgui.formats.tables.sheet import Sheet
from pwlgui.formats.tables.written_numbers import proven_marks
from pwlgui.model.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc
from pwlgui.model.network import Network
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.watch import Watch

_TEXT_ROLES = {"", "from", "to", "id", "name", "kind", "commodity", "closed", "two_way"}


@contextmanager
def _within(sheet: Sheet) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise (error.at(sheet.place) if sheet.place else error) from None


def assemble(plans: Sequence[Plan], options: ReadOptions, watch: Watch) -> Opened:
    notes: list[str] = []
    mains = [plan for plan in plans if plan.gives_arcs]
    if len(mains) != 1:
        raise InputError(tr("exactly one table must hold the arcs or the cost matrix"))
    watch.begin(tr("Reading the table"), len(mains[0].sheet.rows))
    node_plans = [plan for plan in plans if plan.kind == "nodes"]
    (main, *node_bodies), separators = _bodies([*mains, *node_plans], options, notes, watch)
    nodes = _node_list(node_bodies, options)
    listed_count = len(nodes.index)
    entries = (row for plan in plans if plan.kind == "summary" for row in plan.sheet.rows)
    unindented = (list(dropwhile(not_, row)) for row in entries)
    summary = {row[0]: row[1] for row in unindented if len(row) > 1}
    with _within(main.plan.sheet):
        if "balance_mode" in summary:
            nodes.set_balance(summary["balance_mode"])
        if main.plan.kind == "matrix":
            found = read_matrix(main, nodes)
        else:
            supply = nodes.supply()
            total = supply.take(np.asarray(supply.units > 0, bool)).total()
            found = read_arcs(main, separators, options, total)
        network = _joined(nodes, found, watch)
    if nodes.balance is None:  # Only our own files name a mode, and their positions are ours.
        network = fitted(network, nodes.geographic, notes)
    network = _with_return_arc(network, main)
    network = replace(
        network,
        balance=options.balance or nodes.balance or "exact",
        details=Details(*(summary.get(key, "") for key in TEXT_KEYS)),  # type: ignore[arg-type]
    )
    notes += _doubts(network, listed_count, [main, *node_bodies])
    if unused := [quoted(p.sheet.name or p.sheet.file) for p in plans if p.kind == "unused"]:
        notes.append(tr("Tables that were not read: {names}.", names=listed(unused, 30)))
    return Opened(network, notes=notes, format="xlsx" if main.plan.sheet.name else "csv")


def with_node_plans(
    network: Network, plans: Sequence[Plan], options: ReadOptions, notes: list[str], watch: Watch
) -> Network:
    """A graph's nodes, with the amounts and positions that node tables give them."""
    bodies, _ = _bodies([plan for plan in plans if plan.kind == "nodes"], options, notes, watch)
    listing = _node_list(bodies, options)
    given, nodes = listing.table(), network.nodes
    rows = nodes.ids.rows(given.ids)
    for index in np.flatnonzero(rows < 0)[:1]:
        message = tr("there is no node {name}", name=quoted(given.ids[index]))
        raise InputError(message).at(bodies[0].plan.sheet.place)
    if any({"supply", "demand", "amount"} & set(body.plan.roles) for body in bodies):
        network = replace(
            network, nodes=replace(nodes, supply=nodes.supply.put(rows, given.supply))
        )
    if (known := ~np.isnan(given.xy[:, 0])).any():
        network = network.moved(rows[known], given.xy[known])
        network = network if listing.balance else fitted(network, listing.geographic, notes)
    notes += _doubts(network, 0, bodies)
    return replace(network, balance=options.balance or listing.balance or network.balance)


def _bodies(
    plans: Sequence[Plan], options: ReadOptions, notes: list[str], watch: Watch
) -> tuple[list[Body], dict[int, str]]:
    """Each with its decimal mark settled; and the list separators of the arc table."""
    bodies = []
    separators: dict[int, str] = {}
    for plan in plans:
        with _within(plan.sheet):
            bodies.append(body := Body(plan, notes, watch))
            own = list_separators(body, options.decimal) if plan.kind == "arcs" else {}
        separators |= own
        if options.decimal or "," in own.values():
            body.reader.marks = {"," if options.decimal == "comma" else "."}
            continue
        roles = enumerate(plan.roles)
        columns = [
            at for at, role in roles if role not in _TEXT_ROLES or (at and plan.kind == "matrix")
        ]
        for span in body.spans():
            for column in columns:
                body.reader.marks |= proven_marks("\n".join(body.cells(column, span)))
    for body in bodies:
        alike = (b for b in bodies if b.reader.delimiter == body.reader.delimiter)
        body.reader.marks = body.reader.marks or set().union(*(b.reader.marks for b in alike))
    return bodies, separators


def _node_list(bodies: Sequence[Body], options: ReadOptions) -> NodeList:
    nodes = NodeList()
    for body in bodies:
        with _within(body.plan.sheet):
            nodes.add_table(body, options.positive)
    return nodes


def _joined(nodes: NodeList, found: NamedArcs, watch: Watch) -> Network:
    ends = joined_rows(
        [
            nodes.rows(
                n for pair in zip(found.tails[at], found.heads[at], strict=True) for n in pair
            )
            for at in spans(len(found.tails), watch)
        ]
    )
    arcs = replace(found.arcs, tail=ends[::2].copy(), head=ends[1::2].copy())
    return Network.checked(nodes.table(), arcs)


def _with_return_arc(network: Network, main: Body) -> Network:
    """CALVIN's link tables, known by their gain column, leave SOURCE and SINK unbalanced."""
    ids = network.nodes.ids
    if "gain" not in main.plan.roles or network.nodes.supply.units.any():
        return network
    if "SOURCE" not in ids or "SINK" not in ids or "return" in network.arcs.ids:
        return network
    main.note(tr("SOURCE and SINK have no amounts, so a free arc leads from SINK back to SOURCE."))
    return network.put(arcs=[Arc("return", "SINK", "SOURCE", Curve((None,), (0,)))])


def _doubts(network: Network, listed_count: int, bodies: Sequence[Body]) -> list[str]:
    """What was assumed, and what looks like a slip."""
    notes, nodes = [], network.nodes
    for text, number in [pair for body in bodies for pair in body.reader.guessed.items()][:1]:
        notes.append(
            tr(
                "{text} was read as {number}. If not, choose the decimal mark (--decimal).",
                text=quoted(text),
                number=number,
            )
        )
    if len(nodes) and not nodes.supply.units.any():
        notes.append(tr("No node has a supply or a demand."))
    elif 0 < listed_count < len(nodes):
        names = listed([quoted(name) for name in nodes.ids.all[listed_count:]])
        notes.append(tr("Not in a node table, so without an amount: {names}.", names=names))
    lonely = np.asarray(nodes.supply.units != 0, bool)
    lonely[network.arcs.tail] = lonely[network.arcs.head] = False
    if lonely.any():
        names = listed([quoted(name) for name in nodes.ids.take(np.flatnonzero(lonely))])
        notes.append(Doubt(tr("No arc touches {names}. Is the spelling the same?", names=names)))
    if 0 < listed_count < len(nodes):
        spelled = {name.casefold(): name for name in nodes.ids.all[:listed_count]}
        strays = [name for name in nodes.ids.all[listed_count:] if name.casefold() in spelled]
        for name in strays[:3]:
            sentence = tr("{first} and {second} are two nodes. Should they be spelled the same?")
            other = quoted(spelled[name.casefold()])
            notes.append(Doubt(sentence.format(first=quoted(name), second=other)))
    return notes

"""From planned blocks to a network."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import combinations, dropwhile
from operator import not_

import numpy as np

from pwlgui.formats.batches import joined_rows, spans
from pwlgui.formats.exchange import Opened, ReadOptions, by_urgency
from pwlgui.formats.flat import PERIOD
from pwlgui.formats.native.details import TEXT_KEYS
from pwlgui.formats.positions import fitted
from pwlgui.formats.tables.checks import doubts
from pwlgui.formats.tables.read import matrix
from pwlgui.formats.tables.read.arc_costs import list_separators
from pwlgui.formats.tables.build.arcs import with_limits
from pwlgui.formats.tables.read.arc_table import read_arcs
from pwlgui.formats.tables.read.body import Body, within
from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST
from pwlgui.formats.words.headings import FIELD
from pwlgui.formats.tables.read.margins import Margin, margins_of
from pwlgui.formats.tables.build.node_list import NodeList
from pwlgui.formats.tables.read.node_table import NodeTable, read_node_table
from pwlgui.formats.tables.build.period_items import node_list
from pwlgui.formats.tables.read.period_rows import by_period, has_periods, periods_of, refuse_limits
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.guess.wiring import Stage, kept_apart, oriented
from pwlgui.formats.tables.build.spare_columns import spare_column_notes
from pwlgui.formats.tables.guess.stages import Routes
from pwlgui.formats.tables.guess.details.units import units_of
from pwlgui.formats.tables.checks.left_out import unread_notes
from pwlgui.formats.tables.build.amounts import with_unstated_amounts
from pwlgui.formats.cells.written_numbers import proven_marks
from pwlgui.model.values import columns
from pwlgui.model.curves.curve import Curve
from pwlgui.model.expansion.cuts import fitting_balance
from pwlgui.model.values.decimals import Rows
from pwlgui.model.details import Details
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use, with_rows
from pwlgui.model.fields import problem_fields
from pwlgui.model.items import Arc, Nodes
from pwlgui.model.merging import merged
from pwlgui.model.values.names import Names
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch

_TEXT_ROLES = {"", "from", "to", "id", "name", "kind", "commodity", "closed", "two_way"}
_TEXT_ROLES |= {"directed", "open", "sign", PERIOD, FIELD}


def assemble(
    layouts: Sequence[Layout], options: ReadOptions, watch: Watch, merges: Sequence[Sequence[str]] = ()
) -> Opened:
    """Each group of names in `merges` becomes one node, called by the first."""
    notes: list[str] = []
    mains = _arc_layouts(layouts)
    watch.begin(tr("Reading the table"), len(mains[0].sheet.rows))
    bodies = read_bodies(layouts, options, notes, watch)
    periods = periods_of(bodies)
    tables = _node_tables(bodies, options, periods)
    stages = [_stage(body, options, periods) for body in bodies if body.layout.gives_arcs]
    refuse_limits(bodies, periods)
    stages, tables = kept_apart(with_limits(oriented(stages, tables), bodies), tables)
    nodes, summary = node_list(mains[0], periods), _summary(layouts)
    for table in tables:
        nodes.add(table)
    listed = set(nodes.index)
    with within(mains[0].sheet):
        if "balance_mode" in summary:
            nodes.set_balance(summary["balance_mode"])
    network = merged(_joined(nodes, stages, periods, options, watch), merges)
    network = _with_return_arc(network, stages[0].body)
    details = Details(*(summary.get(key, "") for key in TEXT_KEYS))  # type: ignore[arg-type]
    network = replace(network, balance=options.balance or nodes.balance or "exact", details=details)
    if nodes.balance is None:  # Only our own files name a mode, and they are exactly as meant.
        network = fitted(network, nodes.geographic, notes)
    if nodes.balance is None and not mains[0].sheet.row_name:
        network = network if periods else doubts.evened_out(network, notes)
        flow_unit, cost_unit = units_of([*bodies, *(table.body for table in tables)], notes)
        network = replace(
            network,
            balance=options.balance or _implied_balance(network, nodes, notes),
            details=replace(details, flow_unit=flow_unit, cost_unit=cost_unit),
        )
        if not periods and not options.node_files:
            network = options.balanced(with_unstated_amounts(network, layouts, notes))
        notes += doubts.spelling_notes(network)
        notes += [note for body in bodies for note in spare_column_notes(body.layout)]
    notes += doubts.lack_notes(network, [stage.body for stage in stages])
    notes += doubts.slip_notes(network, listed, bodies) + unread_notes(layouts, network.nodes.ids)
    return Opened(network, notes=by_urgency(notes), format="xlsx" if mains[0].sheet.name else "csv")


def with_node_layouts(
    network: Network, layouts: Sequence[Layout], options: ReadOptions, notes: list[str], watch: Watch
) -> Network:
    """A graph's nodes, with the amounts and positions that node tables give them."""
    bodies = read_bodies(layouts, options, notes, watch)
    periods = periods_of(bodies)
    if periods and network.periods and periods != network.periods:
        message = tr("the node table has other periods than the network")
        raise InputError(message).at(bodies[0].layout.sheet.place)
    listing, nodes, outdated = node_list(None, periods), network.nodes, doubts.amount_notes(network)
    for table in _node_tables(bodies, options, periods):
        names = [name if name in nodes.ids else f"{name}.0" for name in table.names]
        for at in np.flatnonzero(nodes.ids.rows(names) < 0)[:1]:
            message = tr("there is no node {name}", name=quoted(table.names[at]))
            raise InputError(message).at(table.body.layout.sheet.place)
        listing.add(replace(table, names=names))
    rows = nodes.ids.rows(listing.index)
    given = listing.table(np.isin(rows, network.arcs.tail), np.isin(rows, network.arcs.head))
    amounts = any({"supply", "demand", "amount"} & set(body.layout.roles) for body in bodies)
    nodes = _overlaid(nodes, rows, given, amounts)
    with within(bodies[0].layout.sheet) if bodies else nullcontext():
        checked = Network.checked(nodes, network.arcs, periods=periods or network.periods)
    network = replace(network, nodes=nodes, periods=checked.periods)
    if (known := ~np.isnan(given.xy[:, 0])).any():
        network = network.moved(rows[known], given.xy[known])
        network = network if listing.balance else fitted(network, listing.geographic, notes)
    found = [note for note in notes if note not in outdated] + doubts.amount_notes(network)
    found += doubts.slip_notes(network, set(), bodies) + unread_notes(layouts, nodes.ids)
    notes[:] = by_urgency(found)
    return replace(network, balance=options.balance or listing.balance or network.balance)


def _overlaid(nodes: Nodes, rows: Rows, given: Nodes, amounts: bool) -> Nodes:
    """With the fields that `given` uses in place of those of its `rows`, in every period."""
    fields = [f for f in problem_fields(nodes.FIELDS) if in_use(f, given).any()]
    if amounts or any(given.varying):
        fields = [f for f in nodes.FIELDS if f in fields or f.name == "supply"]
    names, varying = {field.name for field in fields}, nodes.varying.copy()
    for at in np.flatnonzero(varying[rows].astype(bool) | given.varying.astype(bool)):
        kept = {
            slot: own for slot, own in (varying[rows[at]] or {}).items() if slot.field not in names
        }
        varying[rows[at]] = kept | (given.varying[at] or {}) or None
    changes = {
        f.column: with_rows(getattr(nodes, f.column), rows, getattr(given, f.column))
        for f in fields
    }
    return replace(nodes, varying=varying, **changes)


def _arc_layouts(layouts: Sequence[Layout]) -> list[Layout]:
    mains = [layout for layout in layouts if layout.gives_arcs]
    if not mains:
        raise InputError(tr("some table must hold the arcs or a cost matrix"))
    for first, second in combinations([Routes(layout) for layout in mains if layout.row_roles], 2):
        if first.is_twin(second):
            message = tr(
                "{first} and {second} are matrices of the same routes; say which holds the costs "
                "(--sheet '{range}')",
                first=first.layout.bounds.address(first.layout.sheet),
                second=second.layout.bounds.address(second.layout.sheet),
                range=first.layout.bounds.reference(first.layout.sheet),
            )
            raise InputError(message).at(first.layout.sheet.place)
    return mains


def _summary(layouts: Sequence[Layout]) -> dict[str, str]:
    entries = (row for layout in layouts if layout.kind == "summary" for row in layout.sheet.rows)
    unindented = (list(dropwhile(not_, row)) for row in entries)
    return {row[0]: row[1] for row in unindented if len(row) > 1}


def read_bodies(
    layouts: Sequence[Layout], options: ReadOptions, notes: list[str], watch: Watch
) -> list[Body]:
    """The blocks that are read, each with its decimal mark settled."""
    ours = "balance_mode" in _summary(layouts) or any("balance_mode" in layout.roles for layout in layouts)
    bodies = []
    for layout in layouts:
        if layout.kind in ("summary", "unused"):
            continue
        with within(layout.sheet):
            bodies.append(body := Body(layout, notes, watch, ours))
            if layout.kind != "nodes" and not layout.is_list:
                matrix.check_matrix(body)
            if layout.kind == "arcs":
                body.separators = list_separators(body, options.decimal)
        if options.decimal or "," in body.separators.values():
            body.reader.marks = {"," if options.decimal == "comma" else "."}
            continue
        numeric = [at for at, role in enumerate(layout.roles) if role not in _TEXT_ROLES]
        for span in body.spans():
            for column in numeric:
                body.reader.marks |= proven_marks("\n".join(body.cells(column, span)))
    for body in bodies:
        alike = (b for b in bodies if b.reader.delimiter == body.reader.delimiter)
        body.reader.marks = body.reader.marks or set().union(*(b.reader.marks for b in alike))
    return bodies


def _node_tables(
    bodies: Sequence[Body], options: ReadOptions, periods: tuple[str, ...]
) -> list[NodeTable]:
    own = [body for body in bodies if body.layout.kind == "nodes"]
    margins = [margin for body in bodies if body not in own for margin in margins_of(body)]

    def read(body: Body) -> NodeTable:
        with within(body.layout.sheet):
            return read_node_table(body, options.positive, periods)

    tables = list(map(read, own))
    tables += [read(margin) for margin in margins if not _is_overruled(margin, tables)]
    for body in bodies:
        if body.layout.row_roles:
            matrix.note_unused_lines(body)
    return tables


def _is_overruled(margin: Margin, tables: Sequence[NodeTable]) -> bool:
    """Whether amounts in a list of arcs yield to a table of nodes on another sheet. Says so."""
    arcs = margin.parent.layout
    if arcs.row_roles:
        return False
    way = 1 if margin.layout.roles[1] == "supply" else -1
    for table in tables:
        if table.body.layout.sheet is not arcs.sheet and (table.net.units * way > 0).any():
            sentence = tr("{column} was not used, since {table} gives the amounts.")
            column = quoted(margin.layout.headings[1])
            margin.parent.note(sentence.format(column=column, table=table.body.layout.title))
            return True
    return False


def _stage(body: Body, options: ReadOptions, periods: tuple[str, ...]) -> Stage:
    with within(body.layout.sheet):
        if body.layout.kind == "arcs":
            rows = by_period(body, periods) if periods and has_periods(body.layout, periods) else body
            return Stage(body, read_arcs(rows, options))
        down, across = matrix.places_of(body)
        found = matrix.mirrored(body, matrix.read_matrix(body, down, across), down, across)
        return Stage(body, found, (*down.values(), *across.values()))


def _joined(
    nodes: NodeList,
    stages: Sequence[Stage],
    periods: tuple[str, ...],
    options: ReadOptions,
    watch: Watch,
) -> Network:
    parts = []
    for stage in stages:
        found = stage.found
        if stage.is_matrix:
            found = matrix.without_gaps(stage.body, found, options.zeros)
        nodes.rows(stage.places)
        names = [""] * (2 * len(found.tails))
        names[::2], names[1::2] = found.tails, found.heads
        ends = joined_rows([nodes.rows(names[at]) for at in spans(len(names), watch)])
        parts.append(replace(found.arcs, tail=ends[::2].copy(), head=ends[1::2].copy()))
    arcs = columns.stacked(*parts)
    if len(parts) > 1 and arcs.ids.repeated() is not None:
        arcs = replace(arcs, ids=Names(f"a{row + 1}" for row in range(len(arcs))))
    sends, receives = np.zeros((2, len(nodes.index)), bool)
    sends[arcs.tail] = receives[arcs.head] = True
    back = np.asarray(arcs.curves.lower.units < 0, bool)
    sends[arcs.head[back]] = receives[arcs.tail[back]] = True
    table = nodes.table(sends, receives)
    with within(stages[0].body.layout.sheet):
        return Network.checked(table, arcs, periods=periods)


def _implied_balance(network: Network, nodes: NodeList, notes: list[str]) -> Balance:
    """Amounts are limits where a sign says so, as are supplies beside free amounts."""
    supply, fitting = network.nodes.supply, fitting_balance(network)
    loose = {
        (supply[row] > 0, sign in AT_MOST)
        for row, sign in nodes.signs.items()
        if row < len(supply) and supply[row] and sign in AT_MOST | AT_LEAST
    }
    is_free = network.total_supply > 0 and bool(
        {"make", "sell", "shortage"} & network.nodes.curves.keys()
    )
    if is_free or (fitting == "meet-demand" and any(supplies for supplies, _ in loose)):
        notes.append(tr("Supplies were taken as upper limits."))
        return "meet-demand"
    if fitting == "max-flow" and (False, True) in loose:
        notes.append(tr("Demands were taken as upper limits."))
        return "max-flow"
    return "exact"


def _with_return_arc(network: Network, main: Body) -> Network:
    """CALVIN's link tables, known by their gain column, leave SOURCE and SINK unbalanced."""
    ids = network.nodes.ids
    if "gain" not in main.layout.roles or network.nodes.supply.units.any():
        return network
    if "SOURCE" not in ids or "SINK" not in ids or "return" in network.arcs.ids:
        return network
    main.note(tr("SOURCE and SINK have no amounts, so a free arc leads from SINK back to SOURCE."))
    return network.put(arcs=[Arc("return", "SINK", "SOURCE", Curve((None,), (0,)))])

"""From layouts to a network and its notes: the steps, in their order."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, islice

from pwlgui.formats.excel_solver.reader import formula_doubts
from pwlgui.formats.exchange import Doubt, Opened, ReadOptions, by_urgency
from pwlgui.formats.tables.build.assembly import build_network, with_node_parts
from pwlgui.formats.tables.checks import doubts, left_out
from pwlgui.formats.tables.guess.details.cells import describe_nodes, detailed_bodies
from pwlgui.formats.tables.guess.details.periods import guess_periods
from pwlgui.formats.tables.guess.details.whole import guess_across_parts, guess_makers
from pwlgui.formats.tables.guess.roles.offers import offers
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.bad_cells import BadCell, bad_cells_in
from pwlgui.formats.tables.read.body import Body, CellError
from pwlgui.formats.tables.read.parts import Parts, node_bodies, read_node_tables, read_stages
from pwlgui.formats.workbooks.book import BookSheet
from pwlgui.model.errors import InputError
from pwlgui.model.high_minimums import minimum_warnings
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

MOST_BAD_CELLS = 10_000


def assemble(
    layouts: Sequence[Layout],
    options: ReadOptions,
    watch: Watch,
    merges: Sequence[Sequence[str]] = (),
) -> Opened:
    """Each group of names in `merges` becomes one node, called by the first."""
    notes: list[str] = []
    doubts.check_arc_blocks(layouts)
    sheet = next(layout.sheet for layout in layouts if layout.gives_arcs)
    watch.begin(tr("Reading the table"), len(sheet.rows))
    bodies = detailed_bodies(layouts, options, notes, watch)
    parts = _read(layouts, bodies, guess_periods(bodies), options, notes)
    guess_across_parts(parts, options)
    network, listed = build_network(parts, options, merges, notes)
    if parts.is_hand_made:
        notes += doubts.spelling_notes(network)
        notes += [note for body in bodies for note in left_out.unused_column_notes(body.layout)]
    notes += doubts.cost_notes(network, [stage.body for stage in parts.stages])
    notes += map(Doubt, minimum_warnings(network))
    notes += doubts.title_notes(parts.main.layout)
    notes += _last_notes(network, parts, listed) + doubts.pairing_question(network, parts.main)
    if isinstance(sheet, BookSheet):
        notes[:0] = [*sheet.book.notes, *formula_doubts(sheet, network, watch)]
    return Opened(network, notes=by_urgency(notes), format="xlsx" if sheet.name else "csv")


def with_node_layouts(
    network: Network,
    layouts: Sequence[Layout],
    options: ReadOptions,
    notes: list[str],
    watch: Watch,
) -> Network:
    """A graph's network, with the amounts and positions that node tables give its nodes."""
    bodies = detailed_bodies(layouts, options, notes, watch)
    periods = guess_periods(bodies)
    if periods and network.periods and periods != network.periods:
        message = tr("the node table and the network have different periods")
        raise InputError(message).at(bodies[0].layout.sheet.place)
    parts, outdated = _read(layouts, bodies, periods, options, notes), doubts.amount_notes(network)
    guess_makers(parts.tables)
    network = with_node_parts(network, parts, options, notes)
    kept = [note for note in notes if note not in outdated]
    notes[:] = by_urgency(kept + _last_notes(network, parts, set()))
    return network


def _read(
    layouts: Sequence[Layout],
    bodies: Sequence[Body],
    periods: tuple[str, ...],
    options: ReadOptions,
    notes: list[str],
) -> Parts:
    of_nodes = node_bodies(bodies)
    for body in of_nodes:
        describe_nodes(body)
    tables = read_node_tables(of_nodes, options, periods)
    notes += [note for body in bodies for note in left_out.unused_line_notes(body.layout)]
    return Parts(layouts, bodies, periods, tables, read_stages(bodies, options, periods))


def _last_notes(network: Network, parts: Parts, listed: set[str]) -> list[str]:
    lacks = doubts.amount_notes(network)
    ends = parts.main.details.used_ends if parts.stages else {}
    return [
        *lacks,
        *(offer.note for offer in offers(parts.layouts)),
        *doubts.slip_notes(network, listed, parts.bodies),
        *left_out.left_out_notes(parts.layouts, network.nodes.ids, bool(lacks), ends),
    ]


def bad_cells(
    layouts: Sequence[Layout], options: ReadOptions, error: InputError, watch: Watch
) -> list[BadCell]:
    """Every cell that cannot be read, with the one at which `assemble` stopped in `error`."""
    if not isinstance(error, CellError):
        return []
    first = BadCell(error.sheet, error.index, error.column, error.cause)
    found: list[BadCell] = []
    with suppress(InputError):
        bodies = detailed_bodies(layouts, options, [], watch)
        found = list(islice(chain.from_iterable(map(bad_cells_in, bodies)), MOST_BAD_CELLS))
    in_row = (c for c in found if c.sheet is first.sheet and c.index == first.index)
    if not any(first.column in (None, cell.column) for cell in in_row):
        found.append(first)
    order = {layout.sheet: at for at, layout in enumerate(layouts)}
    return sorted(found, key=lambda c: (order.get(c.sheet, 0), c.index, c.column or 0))

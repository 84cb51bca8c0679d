"""What the import dialog makes of its tables: a network, a question or an error."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pwlgui.formats.exchange import Opened, Question, ReadOptions
from pwlgui.formats.tables.build.amounts import likely_balance
from pwlgui.formats.tables.checks.doubts import Alike, alike_names
from pwlgui.formats.tables.checks.questions import layout_question, question
from pwlgui.formats.tables.guess.roles.offers import Offer, offers
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.pipeline import assemble, bad_cells
from pwlgui.formats.tables.read.bad_cells import BadCell
from pwlgui.formats.tables.read.body import CellError
from pwlgui.model.details import with_unit
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.scenarios.scenario import BALANCE_NAMES
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import brief
from pwlgui.model.watch import Watch


@dataclass(frozen=True)
class Reading:
    """A network with the groups of its names that look alike, or an error with its bad cells."""

    outcome: Opened | InputError
    alike: Sequence[list[str]] = ()
    bad: Sequence[BadCell] = ()
    question: Question | None = None
    offers: Sequence[Offer] = ()


def checked_reading(
    layouts: list[Layout],
    options: ReadOptions,
    merges: list[list[str]],
    may_ask: bool,
    balance_is_given: bool,
    watch: Watch,
) -> Reading:
    try:
        opened = assemble(layouts, options, watch, merges)
    except InputError as error:
        if may_ask and (asked := layout_question(layouts)):
            return Reading(InputError(asked), question=asked)
        lacks_arcs = not any(one.has_routes for one in layouts)
        asked = (
            Question(error) if may_ask and lacks_arcs and not isinstance(error, CellError) else None
        )
        return Reading(error, (), bad_cells(layouts, options, error, watch), asked)
    if may_ask:
        fitted, _ = with_fitting_balance(opened.network, balance_is_given)
        if asked := question(layouts, replace(opened, network=fitted), watch):
            return Reading(replace(opened, notes=[asked, *opened.notes]), question=asked)
    doubted = any(isinstance(note, Alike) for note in opened.notes)
    alike = alike_names(opened.network.nodes.ids) if doubted else ()
    return Reading(opened, alike, offers=offers(layouts))


def with_fitting_balance(network: Network, is_given: bool) -> tuple[Network, list[str]]:
    """The network, and a note if its supply and demand do not match."""
    if (fitting := likely_balance(network)) == "meet-demand" and not is_given:
        note = tr("Supply exceeds demand, so supplies were taken as upper limits.")
        return replace(network, balance="meet-demand"), [note]
    advice = tr("Supply and demand do not match; the balance “{balance}” allows for that.")
    return network, [advice.format(balance=tr(BALANCE_NAMES[fitting]))] if fitting else []


def totals_line(network: Network) -> str:
    unit = network.details.flow_unit
    return tr(
        "Nodes: {nodes}  ·  Arcs: {arcs}  ·  Supply: {supply}  ·  Demand: {demand}",
        nodes=f"{len(network.nodes):,}",
        arcs=f"{len(network.arcs):,}",
        supply=with_unit(brief(network.total_supply), unit),
        demand=with_unit(brief(network.total_demand), unit),
    )

"""What an imported network lacks, and what in it looks like a slip."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from pwlgui.formats.cells.cell_kinds import name_keys
from pwlgui.formats.exchange import Doubt, Guessed, Lack, Pairing
from pwlgui.formats.tables.build.amounts import is_two_sided, is_without_amounts
from pwlgui.formats.tables.guess.roles.columns_option import columns_advice
from pwlgui.formats.tables.guess.routes import Routes
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.words.roles import UNUSED
from pwlgui.model.errors import InputError
from pwlgui.model.missing_inputs import has_no_amounts, has_no_costs
from pwlgui.model.network import Network
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.names import Names

_MOST_GROUPS = 5


class Alike(Doubt):
    """A question whether two spellings are one place."""

    __slots__ = ()


def check_arc_blocks(layouts: Sequence[Layout]) -> None:
    """Some block must give arcs, and no two matrices the same ones."""
    if not any(layout.gives_arcs for layout in layouts):
        raise InputError(tr("no table holds the arcs or a cost matrix"))
    for first, second in combinations([Routes(one) for one in layouts if one.is_arc_matrix], 2):
        if first.is_twin(second):
            sheet, area = first.layout.sheet, first.layout.bounds
            message = tr(
                "{first} and {second} are matrices of the same routes; say which holds the costs "
                "(--sheet '{range}')",
                first=area.address(sheet),
                second=second.layout.bounds.address(second.layout.sheet),
                range=area.reference(sheet),
            )
            raise InputError(message).at(sheet.place)


def cost_notes(network: Network, stages: Sequence[Body]) -> list[str]:
    """On a network without costs, or on its lists of arcs that have none."""
    sentence, layout = tr("No costs were found, so every arc costs 0."), stages[0].layout
    lists = (body.layout for body in stages if body.layout.kind == "arcs" and len(body))
    costless = [one for one in lists if not one.has("cost")]
    if not has_no_costs(network) or (not costless and stages[0].details.ours):
        return [one.noted(Doubt(sentence)) for one in costless]
    has_numbers = any(map(layout.is_numeric, layout.columns(UNUSED)))
    if costless and has_numbers and not layout.sheet.from_graph:
        advice = tr("If a column has them, say which ({option}).", option=columns_advice(layout))
        sentence += f" {advice}"
    return [Lack(sentence)]


def title_notes(matrix: Layout) -> list[str]:
    """Where we did not know the words for the amounts, we may not know the one for profit."""
    if matrix.kind != "matrix" or not any(isinstance(note, Guessed) for note in matrix.notes):
        return []
    if not (title := matrix.caption.partition("\n")[0] or matrix.corner) or Routes(matrix).subject:
        return []
    sentence = tr(
        "The numbers under {title} were read as costs. If they are profits, write “Profit” there."
    )
    if title == matrix.corner:  # It may well head the column of names.
        sentence = tr(
            "The matrix was read as costs. If it holds profits, write “Profit” in place of {title}."
        )
    return [matrix.noted(Doubt(sentence.format(title=quoted(title))))]


def _is_idle(network: Network) -> bool:
    """Whether nothing flows for want of amounts. A profit moves goods only round a cycle."""
    if has_no_amounts(network):
        return True
    is_unforced = not network.arcs.curves.lower.units.any() and not any(network.arcs.varying)
    return is_unforced and is_without_amounts(network) and is_two_sided(network)


def amount_notes(network: Network) -> list[str]:
    if _is_idle(network):
        return [Lack(tr("No supply or demand was found, so nothing needs to flow."))]
    curves = network.nodes.curves
    supply = network.total_supply or {"make", "shortage", "store"} & curves.keys()
    demand = network.total_demand or {"sell", "store"} & curves.keys()
    if supply and not demand:
        return [Lack(tr("No demand was found."))]
    return [Lack(tr("No supply was found."))] if demand and not supply else []


def pairing_question(network: Network, main: Body) -> list[str]:
    """For a lone matrix with no amounts."""
    if not main.details.may_be_assignment or not is_without_amounts(network) or network.periods:
        return []
    sentence = tr(
        "{file}: The matrix has no supplies or demands. If each row gets one column, say so "
        "(--assignment). Otherwise add the amounts to the sheet, or give a table of them "
        "(--nodes FILE)."
    )
    return [Pairing(sentence.format(file=main.layout.sheet.file))]


def alike_names(names: Names) -> list[list[str]]:
    """The groups of names that differ only in case, blanks or punctuation."""
    keys = name_keys(names.all)
    if len(set(keys)) == len(keys):
        return []
    groups: dict[str, list[str]] = {}
    for key, name in zip(keys, names, strict=True):
        groups.setdefault(key, []).append(name)
    # Single letters are told apart by their case on purpose.
    return [
        group
        for key, group in groups.items()
        if len(group) > 1 and (len(key) > 1 or len(groups) < 4)
    ]


def spelling_notes(network: Network) -> list[str]:
    groups = alike_names(network.nodes.ids)
    sentence = tr("{names} are separate nodes. Are they the same place?")
    notes = [
        sentence.format(names=listed([*map(quoted, group)])) for group in groups[:_MOST_GROUPS]
    ]
    if len(groups) > _MOST_GROUPS:
        notes.append(tr("More names look alike: {count}.", count=len(groups) - _MOST_GROUPS))
    return [Alike(note) for note in notes]


def slip_notes(network: Network, listed_names: set[str], bodies: Sequence[Body]) -> list[str]:
    """`listed_names` are those in node tables."""
    notes: list[str] = []
    nodes, arcs = network.nodes, network.arcs
    for text, number in [pair for body in bodies for pair in body.reader.guessed.items()][:1]:
        sentence = tr("{text} was read as {number}. If not, choose the decimal mark (--decimal).")
        notes.append(sentence.format(text=quoted(text), number=number))
    sends, receives = np.zeros((2, len(nodes)), bool)
    sends[arcs.tail] = receives[arcs.head] = True
    active = np.asarray(nodes.supply.units != 0, bool) | nodes.make.present | nodes.sell.present
    if (lonely := active & ~sends & ~receives).any():
        names = listed([quoted(name) for name in nodes.ids.take(np.flatnonzero(lonely))])
        notes.append(Doubt(tr("No arc touches {names}. Is the spelling the same?", names=names)))
    one_way = np.asarray(arcs.curves.lower.units >= 0, bool).all()
    ends = nodes.ids.take(np.flatnonzero((sends != receives) & ~active))
    if listed_names and one_way and (dead := [n for n in ends if n not in listed_names]):
        names = listed([quoted(name) for name in dead])
        notes.append(
            tr(
                "Nothing can flow through {names}: a supply, a demand or an arc is missing.",
                names=names,
            )
        )
    return notes

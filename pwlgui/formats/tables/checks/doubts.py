"""What an imported network lacks, and what in it looks like a slip."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pwlgui.formats.cells.cell_kinds import name_keys
from pwlgui.formats.exchange import Doubt, Lack
from pwlgui.formats.tables.guess.roles.columns import columns_advice, is_numeric
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.words.headings import UNUSED
from pwlgui.model.missing_inputs import has_no_amounts, has_no_costs
from pwlgui.model.network import Network
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import brief, to_text

_MOST_GROUPS = 5
_ROUNDED_DIGITS = 12


class Alike(Doubt):
    """A question whether two spellings are one place."""

    __slots__ = ()


def lack_notes(network: Network, stages: Sequence[Body]) -> list[str]:
    notes: list[str] = []
    costless = [
        b for b in stages if b.layout.kind == "arcs" and "cost" not in b.layout.roles and len(b)
    ]
    if has_no_costs(network) and (costless or not any(body.ours for body in stages)):
        sentence = tr("No costs were found, so every arc costs 0.")
        layout = stages[0].layout
        if costless and not layout.sheet.row_name:
            numbers = [at for at in layout.columns(UNUSED) if is_numeric(layout, at)]
            advice = tr(
                "If a column has them, say which ({option}).", option=columns_advice(layout)
            )
            sentence += f" {advice}" if numbers else ""
        notes.append(Lack(sentence))
    else:
        notes += [
            b.layout.noted(Doubt(tr("No costs were found, so every arc costs 0.")))
            for b in costless
        ]
    return notes + amount_notes(network)


def amount_notes(network: Network) -> list[str]:
    if has_no_amounts(network):
        return [Lack(tr("No supply or demand was found, so nothing needs to flow."))]
    curves = network.nodes.curves
    supply = network.total_supply or {"make", "shortage", "store"} & curves.keys()
    demand = network.total_demand or {"sell", "store"} & curves.keys()
    if supply and not demand:
        return [Lack(tr("No demand was found."))]
    return [Lack(tr("No supply was found."))] if demand and not supply else []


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
        notes.append(tr("Nothing can pass {names}, for want of an amount or an arc.", names=names))
    return notes


def evened_out(network: Network, notes: list[str]) -> Network:
    """Thirds that a spreadsheet has cut off at 15 digits are made to balance again."""
    supply = network.nodes.supply
    miss, size = supply.total(), network.total_supply
    if not miss or abs(miss) * 10**_ROUNDED_DIGITS > size or not supply.places:
        return network
    if miss > 0 and network.balance != "exact":
        return network
    units = supply.units.tolist()
    cut = [row for row, unit in enumerate(units) if unit % 10**supply.places]
    cut = [row for row in cut if len(str(abs(units[row])).rstrip("0")) >= _ROUNDED_DIGITS]
    if not cut:
        return network
    row = max(cut, key=lambda at: abs(units[at]))
    sentence = tr(
        "Supply and demand differed by {miss}, from rounding, so {name} now has {amount}."
    )
    amount = supply[row] - miss
    name = quoted(network.nodes.ids[row])
    notes.append(
        sentence.format(
            miss=brief(max(miss, -miss)), name=name, amount=to_text(max(amount, -amount))
        )
    )
    supply = supply.put(np.array([row]), Decimals.of([amount]))
    return replace(network, nodes=replace(network.nodes, supply=supply))

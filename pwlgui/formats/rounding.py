"""Making supplies and demands balance again, where a spreadsheet has rounded them."""

from dataclasses import replace

import numpy as np

from pwlgui.model.network import Network
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.numbers import brief, to_text

_ROUNDED_DIGITS = 12
"""Excel keeps 15 digits, and sums lose a few. Nobody types as many as this."""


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

"""Writing DIMACS minimum-cost flow files, which hold whole numbers and one cost an arc."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from pwlgui.analysis.plain_form import node_names
from pwlgui.formats.exchange import Export
from pwlgui.formats.files.atomic import write_text
from pwlgui.formats.other_solvers import linear
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.text import printable, tr
from pwlgui.model.values.decimals import magnitude, total
from pwlgui.model.watch import Watch


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    network, plain = export.network, linear.exactly_balanced(export, watch)
    places, names = linear.flow_places(plain), node_names(network)
    watch.begin(tr("Saving"), len(plain.tail))
    edges = list(linear.plain_edges(plain, places, watch))
    supply = plain.supply.at(places).tolist()
    # No corner of the feasible region carries more than this on any arc.
    ample = sum(amount for amount in supply if amount > 0)
    ample += sum(total(np.maximum(part.capacity, part.low)) for part in edges)
    curves = plain.curves
    largest = [plain.supply.at(places), curves.slopes.units, *(e.capacity for e in edges)]
    if max([ample * bool(curves.unlimited.any()), *map(magnitude, largest)]) >= 2**63:
        raise InputError(
            tr("as whole numbers, the amounts or costs exceed the 64 bits that DIMACS solvers use")
        )
    notes = _changes(network, places, ample)
    named = any(name != str(row) for row, name in enumerate(names, 1))

    def lines() -> Iterator[str]:
        yield from (f"c {note}\n" for note in notes)
        for row, name in enumerate(names if named else (), 1):
            yield f"c node {row}: {printable(name)}\n"
        yield f"p min {len(supply)} {sum(len(part.arc) for part in edges)}\n"
        yield from (f"n {row} {amount}\n" for row, amount in enumerate(supply, 1) if amount)
        for part in edges:
            watch.advance(int(part.arc[0]))
            columns = (part.tail + 1, part.head + 1, part.low, part.capacity, part.cost)
            yield "".join(
                f"a {tail} {head} {low} {ample if capacity < 0 else capacity} {cost}\n"
                for tail, head, low, capacity, cost in zip(
                    *(column.tolist() for column in columns), strict=True
                )
            )

    write_text(path, lines())
    if named:
        notes.append(tr("DIMACS numbers its nodes, so their names are in comments only."))
    return notes


def _changes(network: Network, flow_places: int, ample: int) -> list[str]:
    curves, notes = network.expansion.plain.curves, linear.expansion_notes(network)
    if (curves.counts > 1).any():
        notes.append(tr("Each segment is written as an arc of its own."))
    if (network.unrolled.curves.lower.units < 0).any():
        notes.append(tr("Flow against an arrow is written as an arc the other way."))
    if curves.unlimited.any():
        notes.append(
            tr(
                "Unlimited arcs have the capacity {capacity}, which changes no finite optimum.",
                capacity=ample,
            )
        )
    if network.balance != "exact":
        notes.append(
            tr(
                "Nodes after the last one stand for the balance mode {mode}.",
                mode=network.balance,
            )
        )
    if flow_places or curves.slopes.places:
        notes.append(
            tr(
                "To make them whole, amounts are multiplied by {flow} and costs per unit by "
                "{cost}: divide the total cost by {both}.",
                flow=10**flow_places,
                cost=10**curves.slopes.places,
                both=10 ** (flow_places + curves.slopes.places),
            )
        )
    return notes

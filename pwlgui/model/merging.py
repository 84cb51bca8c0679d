"""Making one node of several."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.fields import NODE_CURVES, NODE_FIELDS, Field
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.model.text import quoted, tr


def merged(network: Network, groups: Sequence[Sequence[str]]) -> Network:
    """The first node of each group takes over the others' arcs and amounts.

    Every arc stays, so one between two of them becomes a loop. Unknown names are passed over.
    """
    ids = network.nodes.ids
    known = [
        present for group in groups if len(present := [name for name in group if name in ids]) > 1
    ]
    if not known:
        return network
    heir = np.arange(len(ids), dtype=np.int64)
    for group in known:
        heir[ids.rows(group)] = ids.index[group[0]]
    arcs = replace(network.arcs, tail=heir[network.arcs.tail], head=heir[network.arcs.head])
    nodes = [_one_of([network.node(name) for name in group]) for group in known]
    gone = [name for group in known for name in group[1:]]
    return replace(network, arcs=arcs).put(nodes).without(gone)


def _one_of(nodes: Sequence[Node]) -> Node:
    first = nodes[0]
    for other in nodes[1:]:
        if other.closed != first.closed:
            message = tr("only one of {first} and {second} is closed, so they cannot be merged")
            raise InputError(message.format(first=quoted(first.id), second=quoted(other.id)))
    values: dict[str, Any] = {name: _one_curve(name, nodes) for name in NODE_CURVES}
    if varied := [node for node in nodes[1:] if node.varying] or (
        [first] if first.varying and any(node.supply for node in nodes[1:]) else []
    ):
        message = tr("{name} has numbers that vary by period, so it cannot be merged")
        raise InputError(message.format(name=quoted(varied[0].id)))
    extra = {key: value for node in reversed(nodes) for key, value in (node.extra or {}).items()}
    for field in (field for field in NODE_FIELDS if field.kind == "number"):
        values[field.name] = _one_number(field, nodes)
    return replace(
        first,
        position=next((node.position for node in nodes if node.position), None),
        extra=extra or None,
        **values,
    )


def _one_curve(name: str, nodes: Sequence[Node]) -> Curve | None:
    owners = [node for node in nodes if getattr(node, name) is not None]
    if len(owners) > 1:
        message = tr("{first} and {second} both have the curve “{curve}”; remove one first")
        names = {"first": quoted(owners[0].id), "second": quoted(owners[1].id)}
        raise InputError(message.format(curve=tr(NODE_CURVES[name].title), **names))
    return getattr(owners[0], name) if owners else None


def _one_number(field: Field, nodes: Sequence[Node]) -> Any:
    """Amounts add up. Any other number must be the same wherever it is set."""
    numbers = [getattr(node, field.name) for node in nodes]
    if field.unit == "amount":
        return sum(numbers)
    given = {
        number: node for number, node in zip(numbers, nodes, strict=True) if number != field.default
    }
    if len(given) > 1:
        message = tr("{first} and {second} differ in “{title}”, so they cannot be merged")
        first, second = (quoted(node.id) for node in list(given.values())[:2])
        raise InputError(message.format(first=first, second=second, title=tr(field.title)))
    return next(iter(given), field.default)

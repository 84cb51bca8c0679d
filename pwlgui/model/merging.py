"""Making one node of several."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use
from pwlgui.model.fields import NODE_CURVES, NODE_FIELDS, Field, field_named
from pwlgui.model.items import Node
from pwlgui.model.network import Network
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Rows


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
    _refuse_looped_gains(network, heir)
    arcs = replace(network.arcs, tail=heir[network.arcs.tail], head=heir[network.arcs.head])
    nodes = [_one_of([network.node(name) for name in group]) for group in known]
    gone = [name for group in known for name in group[1:]]
    return replace(network, arcs=arcs).put(nodes).without(gone)


def _refuse_looped_gains(network: Network, heir: Rows) -> None:
    """As a loop, such an arc would make or destroy any amount."""
    arcs = network.arcs
    looped = (heir[arcs.tail] == heir[arcs.head]) & (arcs.tail != arcs.head)
    for row in np.flatnonzero(looped & in_use(field_named(arcs.FIELDS, "gain"), arcs))[:1]:
        message = tr("the arc {name} has a loss or a gain, so its ends cannot be merged")
        raise InputError(message.format(name=network.arc_title(row)))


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
    values |= _numbers_and_flags(nodes)
    return replace(
        first,
        position=next((node.position for node in nodes if node.position), None),
        extra=extra or None,
        **values,
    )


def _numbers_and_flags(nodes: Sequence[Node]) -> dict[str, Any]:
    """No two nodes have the same curve or an opening cost, so each term has one owner."""
    sites = [node for node in nodes if node.opening_cost]
    if len(sites) > 1:
        message = tr("{first} and {second} both have an opening cost; remove one first")
        raise InputError(message.format(first=quoted(sites[0].id), second=quoted(sites[1].id)))
    fields = (field for field in NODE_FIELDS if field.kind == "number" or field.beyond)
    values = {field.name: _one_number(field, nodes) for field in fields}
    return values | {"always_open": any(node.always_open for node in sites)}


def _one_curve(name: str, nodes: Sequence[Node]) -> Curve | None:
    owners = [node for node in nodes if getattr(node, name) is not None]
    if len(owners) > 1:
        message = tr("{first} and {second} both have the curve “{curve}”; remove one first")
        names = {"first": quoted(owners[0].id), "second": quoted(owners[1].id)}
        raise InputError(message.format(curve=tr(NODE_CURVES[name].title), **names))
    return getattr(owners[0], name) if owners else None


def _one_number(field: Field, nodes: Sequence[Node]) -> Any:
    """Amounts add up."""
    numbers = [getattr(node, field.name) for node in nodes]
    if field.unit == "amount":
        return sum(numbers)
    return next((number for number in numbers if number != field.default), field.default)

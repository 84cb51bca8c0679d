"""One node or arc as a JSON object, and back."""

from typing import Any

from pwlgui.formats.native import values
from pwlgui.formats.native.values import Fields
from pwlgui.model.curve import Curve
from pwlgui.model.items import Arc, Node, Point


def take_position(fields: Fields) -> Point | None:
    """Half a position places nothing, and is kept as a foreign key."""
    if fields.rest.get("x") is None or fields.rest.get("y") is None:
        return None
    return fields.need("x", values.coordinate), fields.need("y", values.coordinate)


def take_curve(fields: Fields, prefix: str = "") -> Curve:
    return Curve(
        fields.need(prefix + "breakpoints", values.breakpoints),
        fields.need(prefix + "slopes", values.slopes),
        fields.get(prefix + "lower", values.number, 0),
    )


def take_drawing(fields: Fields) -> tuple[float | None, Point | None]:
    return fields.claim("bend", values.coordinate), fields.claim("label_offset", values.point)


def read_node(value: object) -> Node:
    fields = Fields(value)
    return Node(
        fields.need("id", values.text),
        fields.get("supply", values.number, 0),
        take_position(fields),
        bool(fields.claim("closed", values.flag)),
        fields.extra,
    )


def read_arc(value: object) -> Arc:
    fields = Fields(value)
    return Arc(
        fields.need("id", values.text),
        fields.need("from", values.text),
        fields.need("to", values.text),
        take_curve(fields),
        bool(fields.claim("closed", values.flag)),
        *take_drawing(fields),
        fields.extra,
    )


def position_members(position: Point | None) -> dict[str, Any]:
    return {} if position is None else {"x": position[0], "y": position[1]}


def curve_members(curve: Curve, prefix: str = "") -> dict[str, Any]:
    lower = {prefix + "lower": curve.lower} if curve.lower else {}
    return {**lower, prefix + "breakpoints": curve.breakpoints, prefix + "slopes": curve.slopes}


def node_members(node: Node, effective: bool) -> dict[str, Any]:
    """With `effective`, `supply` is what a solver must use, and the real one is kept aside."""
    ours: dict[str, Any] = {"id": node.id, "supply": node.supply}
    ours |= position_members(node.position)
    if node.closed:
        ours["closed"] = True
        if effective:
            ours |= {"supply": 0, "open_supply": node.supply}
    return values.with_extra(ours, node.extra)


def arc_members(arc: Arc, shut: bool) -> dict[str, Any]:
    """A `shut` arc is written as `[0]`, with its real curve kept aside."""
    ours: dict[str, Any] = {"id": arc.id, "from": arc.tail, "to": arc.head}
    ours |= curve_members(Curve((0,), arc.curve.slopes[:1]) if shut else arc.curve)
    if arc.closed:
        ours["closed"] = True
    if shut:
        ours |= curve_members(arc.curve, "open_")
    if arc.bend is not None:
        ours["bend"] = arc.bend
    if arc.label is not None:
        ours["label_offset"] = arc.label
    return values.with_extra(ours, arc.extra, ("lower", "open_lower") if shut else ("lower",))

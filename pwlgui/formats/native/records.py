"""One node or arc as a JSON object, and back, field by field.

The ordinary keys always say what a solver must use. What a closure sets aside is kept under the
same keys with `open_` in front.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from pwlgui.formats.exchange import placed
from pwlgui.formats.native import codecs, values
from pwlgui.formats.native.codecs import Dialect
from pwlgui.formats.native.values import Fields
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS, REQUIRED, Field, problem_fields
from pwlgui.model.items import Arc, Node
from pwlgui.model.periods.over_time import CurveOverTime, record_values, value_over_time
from pwlgui.model.text import quoted

OPEN = "open_"
SET_ASIDE_NODE = [field for field in problem_fields(NODE_FIELDS) if field.name != "closed"]
SET_ASIDE_ARC = [field for field in ARC_FIELDS if field.name == "curve"]


class _InCurve(dict[str, Any]):
    """Foreign keys that stood inside a node's curve, and go back there."""


def read_node(value: object, dialect: Dialect) -> Node:
    return Node(**take_item(Fields(value), NODE_FIELDS, dialect))


def read_arc(value: object, dialect: Dialect) -> Arc:
    return Arc(**take_item(Fields(value), ARC_FIELDS, dialect))


def take_item(
    item: Fields, fields: Iterable[Field], dialect: Dialect, prefix: str = ""
) -> dict[str, Any]:
    """Those fields that the object has, as a record's arguments, with the rest as its `extra`."""
    known = [field for field in fields if dialect.knows(field)]
    found: dict[str, Any] = {}
    for field in known:
        key = prefix + field.key
        if field.kind == "curve" and not field.key:
            found[field.name] = dialect.take_curve(item, prefix)
        elif not field.key:
            found[field.name] = codecs.take_position(item)
        elif field.within or (key not in item.rest and field.default is not REQUIRED):
            continue
        elif field.kind == "curve":
            found |= _take_curve_object(item, key, field, known, dialect)
        elif field.since > 1 or field.varies or field.default is REQUIRED:
            found[field.name] = item.need(key, dialect.reader(field))
        elif (value := item.claim(key, dialect.reader(field))) is not None:
            # The contract of version 1 leaves these keys open, so others may have used them.
            found[field.name] = value
    return record_values(known, found, dialect.periods) | {"extra": item.extra}


def _take_curve_object(
    item: Fields, key: str, curve: Field, fields: Iterable[Field], dialect: Dialect
) -> dict[str, Any]:
    if (value := item.rest.pop(key)) is None:
        return {}
    with placed(quoted(key)):
        inner = Fields(value)
        found = {curve.name: dialect.take_curve(inner)}
        for field in fields:
            if field.within == curve.name and field.key in inner.rest:
                found[field.name] = inner.need(field.key, dialect.reader(field))
    if inner.extra:
        item.rest[curve.key] = _InCurve(inner.rest)
    return found


def item_members(item: Node | Arc, version: int, set_aside: bool = False) -> dict[str, Any]:
    """A node or an arc as the members of its JSON object.

    `set_aside` is for a closed node, or for an arc that it or its own closure shuts.
    """
    extra = dict(item.extra or {})
    entered = {field.name: value_over_time(item, field.name) for field in item.FIELDS}
    aside = SET_ASIDE_NODE if isinstance(item, Node) else SET_ASIDE_ARC
    used = entered
    if set_aside and isinstance(item, Arc):
        used = entered | {"curve": CurveOverTime((0,), item.curve.slopes[:1])}
    elif set_aside:
        used = entered | {field.name: field.default for field in aside}
    ours: dict[str, Any] = {}
    for field in item.FIELDS:
        ours |= _members(field, used, item.FIELDS, extra, version)
        for each in aside if set_aside and field.name == "closed" else ():
            ours |= _members(each, entered, item.FIELDS, extra, version, OPEN)
    reserved = [
        field.key for field in item.FIELDS if 1 < field.since <= version and not field.within
    ]
    reserved += ["lower"] if isinstance(item, Arc) else []
    return values.with_extra(ours, extra, reserved + [OPEN + key for key in reserved] * set_aside)


def _members(
    field: Field,
    item: Mapping[str, Any],
    fields: Iterable[Field],
    extra: dict[str, Any],
    version: int,
    prefix: str = "",
) -> dict[str, Any]:
    """Foreign keys of a curve move from `extra` back into it."""
    value = item[field.name]
    if field.within or (value == field.default and field.name != "supply"):
        return {}
    if field.kind != "curve":
        return {prefix + field.key: value} if field.key else codecs.position_members(value)
    if not field.key:
        return codecs.curve_members(value, prefix)
    within = [each for each in fields if each.within == field.name]
    ours = {each.key: item[each.name] for each in within if item[each.name] != each.default}
    foreign = extra.pop(field.key) if isinstance(extra.get(field.key), _InCurve) else None
    reserved = [each.key for each in within if each.since <= version]
    members = values.with_extra(ours | codecs.curve_members(value), foreign, reserved)
    return {prefix + field.key: members}

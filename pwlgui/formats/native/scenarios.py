"""A scenario as a JSON object of differences, and back."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from pwlgui.formats.exchange import check_choice, placed
from pwlgui.formats.native import codecs, records, values
from pwlgui.formats.native.codecs import Dialect
from pwlgui.formats.native.values import Fields
from pwlgui.model.errors import InputError
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS, Field
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import CurveOverTime
from pwlgui.model.scenarios.adjustment import QUANTITIES, Adjustment
from pwlgui.model.scenarios.scenario import BALANCES, Balance, Overrides, Scenario, overridable
from pwlgui.model.text import quoted, tr


class _Changeable(NamedTuple):
    """Something that a scenario may override: its key in the file, and its name in the model."""

    key: str
    name: str
    read: Callable[[Any], Any]
    may_be_foreign: bool = False


def _changeable(fields: tuple[Field, ...], dialect: Dialect) -> list[_Changeable]:
    found = []
    for field in filter(dialect.knows, overridable(fields)):
        if field.part == "drawing":
            found.append(_Changeable(field.key, field.name, _or_none(dialect.reader(field)), True))
        elif field.kind != "curve":
            found.append(_Changeable(field.flat_key, field.name, dialect.reader(field)))
        elif field.key:
            found.append(_Changeable(field.key, field.name, partial(_whole_curve, dialect)))
        else:
            found += [_Changeable(key, key, dialect.part_reader(key)) for key in codecs.CURVE_PARTS]
    return found


def _or_none(read: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: None if value is None else read(value)


def _whole_curve(dialect: Dialect, value: object) -> CurveOverTime | None:
    if value is None:
        return None
    inner = Fields(value)
    curve = dialect.take_curve(inner)
    for key in inner.rest:
        raise InputError(tr("{key} is not allowed here", key=quoted(key)))
    return curve


def balance(value: object) -> Balance:
    check_choice("balance", values.text(value), BALANCES)
    return BALANCES[BALANCES.index(value)]


def read_scenario(fields: Fields, dialect: Dialect, base: Network) -> Scenario:
    def each(key: str, read: Callable[[Any], Any]) -> tuple[Any, ...]:
        return fields.get(key, lambda value: tuple(map(read, values.items(value))), ())

    rules = each("rules", partial(_rule, base, dialect)) if dialect.version > 1 else ()
    return Scenario(
        fields.need("name", values.text),
        fields.get("balance", balance, None),
        _take_overrides(fields, "nodes", _changeable(NODE_FIELDS, dialect)),
        _take_overrides(fields, "arcs", _changeable(ARC_FIELDS, dialect)),
        each("added_nodes", partial(records.read_node, dialect=dialect)),
        each("added_arcs", partial(records.read_arc, dialect=dialect)),
        frozenset(each("removed_nodes", values.text)),
        frozenset(each("removed_arcs", values.text)),
        fields.extra,
        rules,
    )


def _rule(base: Network, dialect: Dialect, value: object) -> Adjustment:
    fields = Fields(value)
    quantity = fields.need("quantity", values.text)
    known = tuple(key for key, each in QUANTITIES.items() if each.since <= dialect.version)
    check_choice("quantity", quantity, known)
    rule = Adjustment(
        quantity,
        fields.get("factor", values.number, 1),
        fields.get("shift", values.number, 0),
        fields.get("ids", _ids, None),
    )
    if (
        rule.ids is not None
        and "all_but" in fields.rest
        and not _refuses(_ids, fields.rest["all_but"])
    ):
        spared, every = fields.need("all_but", _ids), getattr(base, rule.what.table).ids
        # Only `ids` is binding: a program that does not know `all_but` may have changed it.
        if rule.ids.isdisjoint(spared) and rule.ids | spared == set(every):
            rule = replace(rule, ids=None, spared=spared)
    return replace(rule, extra=fields.extra)


def _ids(value: object) -> frozenset[str]:
    return frozenset(map(values.text, values.items(value)))


def _rule_members(rule: Adjustment, base: Network) -> dict[str, Any]:
    ours: dict[str, Any] = {"quantity": rule.quantity}
    ours |= {"factor": rule.factor} if rule.factor != 1 else {}
    ours |= {"shift": rule.shift} if rule.shift else {}
    ours |= {} if rule.ids is None else {"ids": sorted(rule.ids)}
    if rule.ids is None and rule.spared:
        reached = filter(rule.reaches, getattr(base, rule.what.table).ids)
        ours |= {"ids": sorted(reached), "all_but": sorted(rule.spared)}
    return values.with_extra(ours, rule.extra)


def _take_overrides(fields: Fields, key: str, changeable: list[_Changeable]) -> Overrides:
    """Foreign keys of single overrides stay behind under the same `key`, by id."""
    overrides, foreign = {}, {}
    for item_id, value in (fields.get(key, values.members, None) or {}).items():
        with placed(quoted(item_id)):
            given = Fields(value)
            changed = {}
            for word, name, convert, may_be_foreign in changeable:
                if word in given.rest and not (
                    may_be_foreign and _refuses(convert, given.rest[word])
                ):
                    changed[name] = given.need(word, convert)
        if changed:
            overrides[item_id] = changed
        if given.rest:
            foreign[item_id] = given.rest
    if foreign:
        fields.rest[key] = foreign
    return overrides


def _refuses(read: Callable[[Any], Any], value: object) -> bool:
    try:
        read(value)
    except InputError:
        return True
    return False


def scenario_members(scenario: Scenario, version: int, base: Network) -> dict[str, Any]:
    nodes, arcs = (_changeable(fields, Dialect(version)) for fields in (NODE_FIELDS, ARC_FIELDS))
    extra = dict(scenario.extra or {})
    ours = {
        "balance": scenario.balance,
        **(
            {"rules": [_rule_members(rule, base) for rule in scenario.rules]} if version > 1 else {}
        ),
        "nodes": _override_members(scenario.nodes, nodes, extra.pop("nodes", {})),
        "arcs": _override_members(scenario.arcs, arcs, extra.pop("arcs", {})),
        "added_nodes": [records.item_members(node, version) for node in scenario.added_nodes],
        "added_arcs": [records.item_members(arc, version) for arc in scenario.added_arcs],
        "removed_nodes": sorted(scenario.removed_nodes),
        "removed_arcs": sorted(scenario.removed_arcs),
    }
    present = {key: value for key, value in ours.items() if value}
    return values.with_extra({"name": scenario.name, **present}, extra, ours)


def _override_members(
    overrides: Overrides, changeable: list[_Changeable], foreign: Overrides
) -> dict[str, Any]:
    written = {
        item_id: {key: _written(changed[name]) for key, name, *_ in changeable if name in changed}
        for item_id, changed in overrides.items()
    }
    ours = [each.key for each in changeable]
    for item_id, keys in foreign.items():
        written[item_id] = values.with_extra(written.get(item_id, {}), keys, ours)
    return written


def _written(value: Any) -> Any:
    return codecs.curve_members(value) if isinstance(value, CurveOverTime) else value

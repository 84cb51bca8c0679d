"""A scenario as a JSON object of differences, and back."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from pwlgui.formats.exchange import check_choice, placed
from pwlgui.formats.native import records, values
from pwlgui.formats.native.values import Fields
from pwlgui.model.scenario import BALANCES, Balance, Overrides, Scenario
from pwlgui.model.text import quoted

Changeable: TypeAlias = Mapping[str, tuple[str, Callable[[Any], Any]]]
"""Per key of the file, the model's name for the field and the check of its value."""

_NODE_FIELDS: Changeable = {"supply": ("supply", values.number), "closed": ("closed", values.flag)}
_ARC_FIELDS: Changeable = {
    "from": ("tail", values.text),
    "to": ("head", values.text),
    "closed": ("closed", values.flag),
    "lower": ("lower", values.number),
    "breakpoints": ("breakpoints", values.breakpoints),
    "slopes": ("slopes", values.slopes),
}


def balance(value: object) -> Balance:
    check_choice("balance", values.text(value), BALANCES)
    return BALANCES[BALANCES.index(value)]


def read_scenario(fields: Fields) -> Scenario:
    def each(key: str, read: Callable[[Any], Any]) -> tuple[Any, ...]:
        return fields.get(key, lambda value: tuple(map(read, values.items(value))), ())

    return Scenario(
        fields.need("name", values.text),
        fields.get("balance", balance, None),
        _take_overrides(fields, "nodes", _NODE_FIELDS),
        _take_overrides(fields, "arcs", _ARC_FIELDS),
        each("added_nodes", records.read_node),
        each("added_arcs", records.read_arc),
        frozenset(each("removed_nodes", values.text)),
        frozenset(each("removed_arcs", values.text)),
        fields.extra,
    )


def _take_overrides(fields: Fields, key: str, changeable: Changeable) -> Overrides:
    """Foreign keys of single overrides stay behind under the same `key`, by id."""
    overrides, foreign = {}, {}
    for item_id, value in (fields.get(key, values.members, None) or {}).items():
        with placed(quoted(item_id)):
            own = Fields(value)
            changed = {
                name: own.need(word, convert)
                for word, (name, convert) in changeable.items()
                if word in own.rest
            }
        if changed:
            overrides[item_id] = changed
        if own.rest:
            foreign[item_id] = own.rest
    if foreign:
        fields.rest[key] = foreign
    return overrides


def scenario_members(scenario: Scenario) -> dict[str, Any]:
    extra = dict(scenario.extra or {})
    ours = {
        "balance": scenario.balance,
        "nodes": _override_members(scenario.nodes, _NODE_FIELDS, extra.pop("nodes", {})),
        "arcs": _override_members(scenario.arcs, _ARC_FIELDS, extra.pop("arcs", {})),
        "added_nodes": [records.node_members(node, False) for node in scenario.added_nodes],
        "added_arcs": [records.arc_members(arc, False) for arc in scenario.added_arcs],
        "removed_nodes": sorted(scenario.removed_nodes),
        "removed_arcs": sorted(scenario.removed_arcs),
    }
    present = {key: value for key, value in ours.items() if value}
    return values.with_extra({"name": scenario.name, **present}, extra, ours)


def _override_members(
    overrides: Overrides, changeable: Changeable, foreign: Overrides
) -> dict[str, Any]:
    written = {
        item_id: {word: changed[name] for word, (name, _) in changeable.items() if name in changed}
        for item_id, changed in overrides.items()
    }
    for item_id, keys in foreign.items():
        written[item_id] = {**written.get(item_id, {}), **keys}
    return written

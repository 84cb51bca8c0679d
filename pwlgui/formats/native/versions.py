"""The versions of the network file. A network is saved in the oldest that holds it."""

from pwlgui.model.field_columns import in_use, numbers_in_use
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import value_over_time
from pwlgui.model.scenarios.scenario import Scenario

FORMAT = "pwlgui-network"
NEWEST = max(field.since for field in (*Nodes.FIELDS, *Arcs.FIELDS))


def version_for(network: Network) -> int:
    needs = [1, *map(_for_scenario, network.scenarios)]
    for table in (network.nodes, network.arcs):
        needs += [f.since for f in table.FIELDS if f.since > 1 and in_use(f, table).any()]
        needs += [field.since for field in numbers_in_use(table)]
    return max(*needs, 2 if network.periods or network.arcs.curves.unlimited_back.any() else 1)


def _for_scenario(scenario: Scenario) -> int:
    needs = [1, *(max(2, rule.what.since) for rule in scenario.rules)]
    for fields, overrides, added in (
        (Nodes.FIELDS, scenario.nodes, scenario.added_nodes),
        (Arcs.FIELDS, scenario.arcs, scenario.added_arcs),
    ):
        for field in (field for field in fields if field.since > 1):
            overridden = any(field.name in changes for changes in overrides.values())
            if overridden or any(
                value_over_time(item, field.name) != field.default for item in added
            ):
                needs.append(field.since)
    lowers = [changes.get("lower", 0) for changes in scenario.arcs.values()]
    lowers += [arc.curve.lower for arc in scenario.added_arcs]
    return max(*needs, 2 if None in lowers else 1)

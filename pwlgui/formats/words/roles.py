"""What a column of a table can be for, and the headings that our own exports use."""

from pwlgui.formats.flat import AMOUNT_KEYS, FURTHER_RESULTS, PERIOD, keys_of
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS, values_of
from pwlgui.model.text import mark

UNUSED = ""
EXTRA = "extra:"
"""In front of an exported heading that must not be taken for a role when it is read back."""
FIELD = "field"
"""The role of all columns that are headed with one of the `FIELD_KEYS`."""

_HAVE_A_ROLE = ("supply", "position", "curve", "closed", "bend", "label", "gain")
FIELD_KEYS = {
    kind: {key: f for f in values_of(fields) if f.name not in _HAVE_A_ROLE for key in keys_of(f)}
    for kind, fields in (("nodes", NODE_FIELDS), ("arcs", ARC_FIELDS))
}
STORAGE_ROLES = {
    "storage": mark("Storage capacity"),
    "holding": mark("Holding cost"),
    "opening": mark("Opening stock"),
}
ARC_TERMS = {
    "fixed_charge": mark("Fixed charge"),
    "opening_cost": mark("Opening cost of From"),
    "min_order": mark("Minimum order"),
    "loss": mark("Loss"),
    "gain": mark("Gain"),
    "amplitude": mark("Gain, costs on arrival"),
}
SITE_TERMS = {
    "opening_cost": mark("Opening cost"),
    "fixed_charge": mark("Set-up charge"),
    "min_order": mark("Minimum order"),
}
NODE_TERMS = SITE_TERMS | {"loss": mark("Lost each period")}
SHARES = ("loss", "gain", "amplitude")
"""Roles whose numbers may be percentages."""
_EITHER = {PERIOD: mark("Period"), FIELD: mark("Use the heading")}

ARC_ROLES = {
    "from": mark("From"),
    "to": mark("To"),
    "cost": mark("Cost per unit"),
    "capacity": mark("Capacity"),
    "lower": mark("Lower bound"),
    "breakpoint": mark("Breakpoint"),
    "width": mark("Segment width"),
    "segment": mark("Segment number"),
    "id": mark("Arc name"),
    "two_way": mark("Two-way"),
    "directed": mark("Directed"),
    "supply": mark("Supply of From"),
    "demand": mark("Demand of To"),
    "closed": mark("Closed"),
    "open": mark("In use"),
    **ARC_TERMS,
    "commodity": mark("Commodity"),
    "bend": mark("Bend"),
    "label_x": mark("Label x"),
    "label_y": mark("Label y"),
    "delay": mark("Delay"),
    **_EITHER,
}
NODE_ROLES = {
    "name": mark("Node name"),
    "supply": mark("Supply"),
    "demand": mark("Demand"),
    "amount": mark("Supply or demand"),
    "kind": mark("Source or sink"),
    "sign": mark("At most or at least"),
    "capacity": mark("Capacity"),
    "make_cost": mark("Production cost"),
    "price": mark("Selling price"),
    "penalty": mark("Cost of unmet demand"),
    "throughput": mark("Handling limit"),
    "handling": mark("Handling cost"),
    **STORAGE_ROLES,
    **NODE_TERMS,
    "x": mark("Position x"),
    "y": mark("Position y"),
    "longitude": mark("Longitude"),
    "latitude": mark("Latitude"),
    "closed": mark("Closed"),
    "commodity": mark("Commodity"),
    "balance_mode": mark("Balance mode"),
    **_EITHER,
}
NODE_NUMBERS = (
    "supply",
    "demand",
    "capacity",
    "make_cost",
    "price",
    "penalty",
    "throughput",
    "handling",
)
"""Roles that a matrix's margins may have too."""
MATRIX_ROLES = {
    "name": mark("Node name"),
    "place": mark("Node"),
    **{role: NODE_ROLES[role] for role in (*NODE_NUMBERS, *SITE_TERMS, "sign")},
}
PER_SEGMENT = ("cost", "capacity", "breakpoint", "width")
"""Roles that several numbered columns may share."""
VARYING_ROLES = frozenset((*NODE_NUMBERS, "amount", "storage", "holding", "cost", "lower"))
"""Roles that may have a column for each period."""
AMOUNTS = ("supply", "demand", "amount")
NODE_DATA = frozenset((*NODE_NUMBERS, "amount", "x", "longitude", FIELD))
"""A table of nodes is worth reading only if it has one of these."""


def field_key(heading: str) -> str:
    return heading.strip().casefold().replace(" ", "_")


def is_answer(heading: str) -> bool:
    """Whether a column is one of those that an export fills with the answer."""
    exactly = ("price", *AMOUNT_KEYS.values(), *FURTHER_RESULTS)
    return field_key(heading) in ("flow", "total_cost", "sent") or heading in exactly

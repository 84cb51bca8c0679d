"""The one table of what a node and an arc consist of.

Columns, scenarios, files, exports, the side panel and the tables all follow from it. A new field
takes a row here, and an attribute each on its record and on its table in `items.py`.
"""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

from pwlgui.model.text import mark, tr

Kind: TypeAlias = Literal["number", "flag", "text", "length", "point", "curve"]
"""A number is exact. A length or a point is a float, or `None` where the canvas chooses."""
Unit: TypeAlias = Literal["", "amount", "money", "periods"]
"""An amount is in the network's flow unit. Money, also per unit, is in its cost unit."""
InTotals: TypeAlias = Literal["sum", "mean", "last"]
ItemKind: TypeAlias = Literal["source", "sink", "junction", "arc"]

REQUIRED: Any = object()
"""The default of a field that every item must have."""


class Words(NamedTuple):
    """What people call a number: as a title, and one or several of them inside a sentence."""

    title: str
    singular: str
    plural: str = ""


class CurveWords(NamedTuple):
    """For a curve's last breakpoint, its slopes and its lower bound."""

    limit: Words
    rate: Words
    lower: Words | None = None


@dataclass(frozen=True)
class Field:
    """One attribute of a node or an arc."""

    name: str
    """The attribute of the record."""
    key: str
    """Its name in the network file. Where that is empty, the value's keys stand in the item."""
    kind: Kind
    default: Any
    title: str
    part: Literal["identity", "problem", "drawing"] = "problem"
    """An answer depends only on the fields of the problem."""
    column: str = ""
    """The attribute of the table, if it is not `name`."""
    since: int = 1
    """The first format version that knows it."""
    unit: Unit = ""
    in_totals: InTotals | None = None
    """How the totals combine its periods. Only a field that says so may vary by period."""
    within: str = ""
    """The curve inside which it is written, and without which it does not exist."""
    needs_periods: bool = False
    """Whether it is offered in a plan alone."""
    beyond: Literal["", "choice", "gain"] = ""
    """In what way it goes beyond the paper, if no plain network can express it."""
    singular: str = ""
    """What a sentence calls a number."""
    plural: str = ""
    """The same for several. A scenario's rule can change a number that has this."""
    meaning: str = ""
    """Its tooltip."""
    usual_for: tuple[ItemKind, ...] = ()
    """The items whose side panel has a link that adds it. For the rest it is in the Add menu."""
    curve_words: CurveWords | None = None
    sign: int = 1
    """−1 for a curve whose slopes people know with the other sign, as prices."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "column", self.column or self.name)

    @property
    def varies(self) -> bool:
        return self.in_totals is not None

    @property
    def flat_key(self) -> str:
        """Its name where there is no nesting: in scenarios, tables and graph attributes."""
        return f"{self.within}_{self.key}" if self.within else self.key

    @property
    def heading(self) -> str:
        """For the window. Amounts and money have their units written beside the numbers."""
        title = tr(self.title)
        return tr("{title} in periods", title=title) if self.unit == "periods" else title


def _node_curve(name: str, title: str, words: CurveWords, meaning: str, **rest: Any) -> Field:
    rest = {"in_totals": "sum"} | rest
    return Field(
        name, name, "curve", None, title, since=2, curve_words=words, meaning=meaning, **rest
    )


def _beyond(name: str, key: str, default: Any, title: str, meaning: str, **rest: Any) -> Field:
    kind: Kind = "flag" if default is False else "number"
    rest = {"beyond": "choice"} | rest
    return Field(name, key, kind, default, title, since=3, meaning=meaning, **rest)


def _terms(curve: str, charge: Words, minimum: Words, discount: str) -> tuple[Field, ...]:
    """The choices that go with a node's curve of that name, or with no name with an arc's."""

    def term(key: str, default: Any, title: str, meaning: str, **rest: Any) -> Field:
        name = f"{curve}_{key}" if curve else key
        return _beyond(name, key, default, title, meaning, within=curve, **rest)

    def number(key: str, words: Words, unit: Unit, meaning: str) -> Field:
        named = {"singular": words.singular, "plural": words.plural}
        return term(key, 0, words.title, meaning, unit=unit, in_totals="mean", **named)

    return (
        number(
            "charge", charge, "money", mark("Paid in each period in which this is used at all.")
        ),
        number("minimum", minimum, "amount", mark("Either nothing at all, or at least this much.")),
        term("discount", False, discount, mark("Lets later units cost less than earlier ones.")),
    )


_ALWAYS_OPEN = _beyond(
    "always_open",
    "always_open",
    False,
    mark("Forced open"),
    mark("It is opened and paid for, whether or not that is the best choice."),
)

_MAKE = CurveWords(
    Words(mark("Production limit"), mark("production limit"), mark("production limits")),
    Words(mark("Production cost"), mark("production cost"), mark("production costs")),
    Words(mark("Minimum production"), mark("minimum production")),
)
_SELL = CurveWords(
    Words(mark("Sales limit"), mark("sales limit"), mark("sales limits")),
    Words(mark("Selling price"), mark("selling price"), mark("selling prices")),
    Words(mark("Minimum sales"), mark("minimum sales")),
)
_SHORTAGE = CurveWords(
    Words(mark("Limit on unmet demand"), mark("shortage limit"), mark("shortage limits")),
    Words(
        mark("Cost of unmet demand"), mark("cost of unmet demand"), mark("costs of unmet demand")
    ),
)
_THROUGH = CurveWords(
    Words(mark("Handling limit"), mark("handling limit"), mark("handling limits")),
    Words(mark("Handling cost"), mark("handling cost"), mark("handling costs")),
)
_STORE = CurveWords(
    Words(mark("Storage capacity"), mark("storage capacity"), mark("storage capacities")),
    Words(mark("Holding cost"), mark("holding cost"), mark("holding costs")),
    Words(mark("Minimum stock"), mark("minimum stock")),
)
_ARC = CurveWords(
    Words(mark("Capacity"), mark("capacity"), mark("capacities")),
    Words(mark("Cost per unit"), mark("cost per unit"), mark("costs per unit")),
    Words(mark("Lower bound"), mark("lower bound")),
)

NODE_FIELDS = (
    Field("id", "id", "text", REQUIRED, mark("Node"), "identity", "ids"),
    Field(
        "supply",
        "supply",
        "number",
        0,
        mark("Supply (+) or demand (−)"),
        unit="amount",
        in_totals="sum",
    ),
    Field("position", "", "point", None, mark("Position"), "drawing", "xy"),
    Field("closed", "closed", "flag", False, mark("Closed")),
    _node_curve(
        "make",
        mark("Production cost"),
        _MAKE,
        mark("What is made or bought here. The solver chooses how much."),
        usual_for=("source", "junction"),
    ),
    _node_curve(
        "sell",
        mark("Selling price"),
        _SELL,
        mark("What is sold here, on top of any demand. The solver chooses how much."),
        usual_for=("sink",),
        sign=-1,
    ),
    _node_curve(
        "shortage",
        mark("Cost of unmet demand"),
        _SHORTAGE,
        mark("Lets this node’s demand go unmet, at a cost for each unit."),
        usual_for=("sink",),
    ),
    _node_curve(
        "through",
        mark("Handling and limit"),
        _THROUGH,
        mark("A limit and a cost on everything that arrives here."),
        usual_for=("junction",),
    ),
    _node_curve(
        "store",
        mark("Storage"),
        _STORE,
        mark("Stock that is kept from one period to the next."),
        usual_for=("source", "sink", "junction"),
        in_totals="last",
        needs_periods=True,
    ),
    Field(
        "initial_stock",
        "initial",
        "number",
        0,
        mark("Opening stock"),
        since=2,
        unit="amount",
        within="store",
        singular=mark("opening stock"),
    ),
    _beyond(
        "opening_cost",
        "opening_cost",
        0,
        mark("Opening cost"),
        mark("Paid once, if this node is used at all. The solver chooses whether to open it."),
        unit="money",
        singular=mark("opening cost"),
        plural=mark("opening costs"),
    ),
    _ALWAYS_OPEN,
    *_terms(
        "make",
        Words(mark("Set-up charge"), mark("set-up charge"), mark("set-up charges")),
        Words(mark("Minimum batch"), mark("minimum batch"), mark("minimum batches")),
        mark("Volume discount on production"),
    ),
    *_terms(
        "sell",
        Words(
            mark("Fixed charge on sales"),
            mark("fixed charge on sales"),
            mark("fixed charges on sales"),
        ),
        Words(
            mark("Minimum order on sales"),
            mark("minimum order on sales"),
            mark("minimum orders on sales"),
        ),
        mark("Price that rises with volume"),
    ),
    *_terms(
        "shortage",
        Words(
            mark("Fixed charge on unmet demand"),
            mark("fixed charge on unmet demand"),
            mark("fixed charges on unmet demand"),
        ),
        Words(mark("Smallest shortage"), mark("smallest shortage"), mark("smallest shortages")),
        mark("Volume discount on unmet demand"),
    ),
    *_terms(
        "through",
        Words(
            mark("Fixed charge on handling"),
            mark("fixed charge on handling"),
            mark("fixed charges on handling"),
        ),
        Words(
            mark("Minimum order on handling"),
            mark("minimum order on handling"),
            mark("minimum orders on handling"),
        ),
        mark("Volume discount on handling"),
    ),
    *_terms(
        "store",
        Words(
            mark("Fixed charge on storage"),
            mark("fixed charge on storage"),
            mark("fixed charges on storage"),
        ),
        Words(
            mark("Minimum order on storage"),
            mark("minimum order on storage"),
            mark("minimum orders on storage"),
        ),
        mark("Volume discount on storage"),
    ),
    _beyond(
        "store_gain",
        "gain",
        1,
        mark("Gain on stock"),
        mark("Each unit of closing stock becomes this much by the next period."),
        beyond="gain",
        within="store",
        in_totals="mean",
        singular=mark("gain on stock"),
    ),
)

ARC_FIELDS = (
    Field("id", "id", "text", REQUIRED, mark("Arc"), "identity", "ids"),
    Field("tail", "from", "text", REQUIRED, mark("From"), "identity"),
    Field("head", "to", "text", REQUIRED, mark("To"), "identity"),
    Field(
        "curve",
        "",
        "curve",
        REQUIRED,
        mark("Cost"),
        column="curves",
        in_totals="sum",
        curve_words=_ARC,
    ),
    Field("closed", "closed", "flag", False, mark("Closed")),
    Field("bend", "bend", "length", None, mark("Bend"), "drawing"),
    Field("label", "label_offset", "point", None, mark("Label position"), "drawing"),
    Field(
        "delay",
        "delay",
        "number",
        0,
        mark("Delay"),
        since=2,
        unit="periods",
        needs_periods=True,
        singular=mark("delay"),
        meaning=mark("The number of periods between leaving and arriving."),
        usual_for=("arc",),
    ),
    *_terms(
        "",
        Words(mark("Fixed charge"), mark("fixed charge"), mark("fixed charges")),
        Words(mark("Minimum order"), mark("minimum order"), mark("minimum orders")),
        mark("Volume discount"),
    ),
    _ALWAYS_OPEN,
    _beyond(
        "gain",
        "gain",
        1,
        mark("Gain"),
        mark("This much arrives for each unit that leaves: 0.9 is a loss of 10%."),
        beyond="gain",
        in_totals="mean",
        singular=mark("gain"),
    ),
)

NODE_CURVES = {field.name: field for field in NODE_FIELDS if field.kind == "curve"}


def field_named(fields: tuple[Field, ...], name: str) -> Field:
    return next(field for field in fields if field.name == name)


def values_of(fields: tuple[Field, ...]) -> list[Field]:
    """All but the id and the ends, which refer to other rows and so are handled by name."""
    return [field for field in fields if field.part != "identity"]


def problem_fields(fields: tuple[Field, ...]) -> list[Field]:
    return [field for field in fields if field.part == "problem"]


def single_numbers(fields: tuple[Field, ...]) -> list[Field]:
    """The numbers that every view treats alike. The supply is apart: its sign is a node's role."""
    return [field for field in fields if field.kind == "number" and field.name != "supply"]

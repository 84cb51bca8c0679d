"""The rest of a layout: all else that must be decided before a block can be read."""

from dataclasses import dataclass, field
from typing import NamedTuple


class PeriodColumns(NamedTuple):
    """Columns such as `Demand Jan` and `Demand Feb`: what they hold, and each one's period."""

    subject: str
    periods: tuple[str, ...]


class Units(NamedTuple):
    """`doubts` say where headings or cells disagree on them."""

    flow: str = ""
    cost: str = ""
    doubts: tuple[str, ...] = ()


@dataclass
class Details:
    """`guess.details` fills these in. With the defaults, a block is read just as it stands."""

    ours: bool = False
    """It comes from our own export, so its names and numbers are exactly as meant."""

    # Rows, by their index in the sheet.
    remarks: list[int] = field(default_factory=list)
    empty_rows: list[int] = field(default_factory=list)
    unit_row: int | None = None
    ends_with_total: bool = False

    # Cells.
    decimal_marks: set[str] = field(default_factory=set)
    separators: dict[int, str] = field(default_factory=dict)
    """For each column whose cells are lists, what parts their entries."""
    in_percent: set[str] = field(default_factory=set)
    """The roles of losses and gains whose bare numbers are percentages."""
    allows_discounts: bool = False
    attributes: dict[str, int] = field(default_factory=dict)
    """The unused columns that are kept with their nodes or arcs, by name."""

    # Periods.
    period_columns: dict[tuple[str, ...], PeriodColumns] = field(default_factory=dict)
    """By the headings of all the columns that share a role."""
    period_spellings: dict[str, str] = field(default_factory=dict)
    """The period that each name stands for, where one is spelt in several ways."""
    periods_fill_down: bool = False
    ids_count_rows: bool = False
    """A route has a new id in each period, so ids do not say which rows are one arc."""

    # A list of arcs.
    origins_fill_down: bool = False
    segment_numbers: dict[str, int] = field(default_factory=dict)
    """By heading."""
    has_profits: bool = False
    distance_is_cost: bool = False
    columns_advice: str = ""
    """How to name the columns, if the ends are not known."""

    # A list of arcs, or a matrix.
    both_ways: bool = False

    # A matrix. `zeros` is a guess at the option of that name.
    turned: bool = False
    zeros: str | None = None

    # A list of nodes.
    lists_orders: bool = False
    kind_signs: dict[str, int] = field(default_factory=dict)
    """1 for each word in the column of kinds that marks a supply, and -1 for a demand."""
    makes: bool = False
    """Its capacities and costs are those of production, even in mid-network."""

    # Names.
    prefixes: dict[str, str] = field(default_factory=dict)
    """By role, what goes in front of the names in that column, as in `plant 1`."""

    # The whole network. These stand with its first block of arcs.
    primed: set[str] = field(default_factory=set)
    """Names that belong to two nodes: an origin, and a destination that gets a ′."""
    units: Units = field(default_factory=Units)
    is_assignment: bool = False
    may_be_assignment: bool = False
    """It is a lone matrix whose rows are not the same places as its columns."""
    marked_ends: list[tuple[str, str]] = field(default_factory=list)
    """Loose cells such as `Start, Leeds`, as "from" or "to" and the name."""
    used_ends: dict[str, str] = field(default_factory=dict)
    """Those of them between which flow is sent."""
    is_calvin: bool = False

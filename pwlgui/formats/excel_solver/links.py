"""The links and junctions that stand between a linear programme and a network."""

from dataclasses import dataclass
from fractions import Fraction

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.excel_solver.programme import Limit, Refusal, Rule, scaled
from pwlgui.formats.workbooks.formulas.values import Exact
from pwlgui.model.text import tr


@dataclass(eq=False)
class Link:
    """A decision, or the slack of a rule. An end that is `None` lies outside.

    `charge`, `minimum` and `paid` are as in a rule. Its amount is `unit` times its cell.
    """

    cell: Cell
    low: Limit = None
    high: Limit = None
    cost: Exact = 0
    tail: "Junction | None" = None
    head: "Junction | None" = None
    charge: Exact = 0
    minimum: Exact = 0
    paid: Exact = 0
    gain: Exact = 1
    unit: Exact = 1

    def limit(self, low: Limit, high: Limit, cell: Cell) -> None:
        self.low = max((each for each in (self.low, low) if each is not None), default=None)
        self.high = min((each for each in (self.high, high) if each is not None), default=None)
        if self.low is not None and self.high is not None and self.low > self.high:
            raise Refusal(tr("no amount meets all the limits on this cell"), cell)

    def obey(self, other: "Rule | Link", weight: Exact = 1) -> None:
        """Take over the limits and the charge of something that is `weight` times this link."""
        self.limit(*scaled(other.low, other.high, 1 / Fraction(weight)), other.cell)
        self.minimum = max(self.minimum, other.minimum / abs(Fraction(weight)))
        self.charge += other.charge
        self.paid += other.paid

    def recount(self, factor: Exact) -> None:
        """Count `factor` for what was 1."""
        self.low, self.high = scaled(self.low, self.high, factor)
        self.cost = Fraction(self.cost) / factor
        self.minimum *= max(factor, -factor)
        self.unit *= max(factor, -factor)

    @property
    def is_switched(self) -> bool:
        return bool(self.charge or self.minimum)

    @property
    def is_two_way(self) -> bool:
        return self.runs_back and (self.high is None or self.high > 0)

    @property
    def runs_back(self) -> bool:
        return self.low is None or self.low < 0

    @property
    def fixed(self) -> bool:
        return self.low is not None and self.low == self.high


@dataclass(eq=False)
class Junction:
    """The `terms`, each a weight times a link, add up to the `slack`.

    `rules` are those that it stands for, each with the factor from the slack to its own sum.
    """

    rules: list[tuple[Rule, Exact]]
    terms: dict[Link, Exact]
    slack: Link
    parent: "Junction | None" = None
    supply: Exact = 0

    @property
    def rule(self) -> Rule:
        return self.rules[0][0]

    @property
    def one_sided(self) -> bool:
        """Whether it only adds, as a row or a column of a transport table does."""
        return all(weight > 0 for weight in self.terms.values())

    @property
    def is_weighted(self) -> bool:
        return not set(self.terms.values()) <= {1, -1}

    @property
    def is_gate(self) -> bool:
        """Whether a yes-or-no cell switches its sum."""
        return self.slack.is_switched or bool(self.slack.paid)

    def weight(self, link: Link) -> Exact:
        """The size of a term's weight. The slack's is 1."""
        weight = self.terms.get(link, 1)
        return max(weight, -weight)

    def reads(self, other: "Junction") -> bool:
        return any(theirs.cell in ours.reads for ours, _ in self.rules for theirs, _ in other.rules)


@dataclass
class Graph:
    """`parts` are the connected sets of junctions. Each may yet have all its links turned round.

    The `areas` hold the cells of the decisions and of the `switches`.
    """

    decisions: dict[Cell, Link]
    junctions: list[Junction]
    parts: list[list[Junction]]
    areas: list[Area]
    switches: list[Cell]
    constant: Exact = 0

"""What readers and writers take and give."""

import re
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal, TypeAlias

from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.scenarios.overlay import applied
from pwlgui.model.scenarios.scenario import BALANCES, Balance
from pwlgui.model.solution import Solution
from pwlgui.model.text import quoted, tr
from pwlgui.solvers.kept_plan import KeptPlan

Positive: TypeAlias = Literal["supply", "demand"]
POSITIVES: tuple[Positive, ...] = ("supply", "demand")
RANGES = ("from", "to", "costs", "supplies", "demands")
Draw: TypeAlias = Callable[[Network, Solution | None, str], bytes]
"""Gives a picture of that kind: `png`, `svg` or `pdf`."""
_COMMAND_LINE_HINT = re.compile(r" ?[(（][^()（）]*--[a-z](?:[^()（）]|\([^()]*\))*[)）]")
INSET = "inset-"
"""Before a kind: the picture goes in a document, which has its title and its total already."""


@dataclass(frozen=True)
class ReadOptions:
    """What a file leaves open. `None` asks the reader to work it out, or to say that it cannot."""

    node_files: tuple[Path, ...] = ()
    balance: Balance | None = None
    positive: Positive | None = None
    encoding: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    bounds: str | None = None
    columns: tuple[str, ...] = ()
    repeats: str | None = None
    zeros: str | None = None
    arc_files: tuple[Path, ...] = ()
    ranges: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Where the user says that things stand, by the keys of `RANGES`."""
    assignment: bool = False
    alone: bool = False
    """No other sheet is read, even if `sheet` lacks amounts."""
    use: tuple[str, ...] = ()
    """Headings of columns that are read only on request, each perhaps with `=` and its role."""
    discounts: bool = False
    """Slopes that fall in a table or a graph are volume discounts."""

    def __post_init__(self) -> None:
        check_choice("balance", self.balance, BALANCES)
        check_choice("positive", self.positive, POSITIVES)
        check_choice("decimal", self.decimal, ("point", "comma"))
        check_choice("bounds", self.bounds, ("widths", "cumulative"))
        check_choice("repeats", self.repeats, ("parallel", "segments"))
        check_choice("zeros", self.zeros, ("free", "no-arc"))
        for key in self.ranges:
            check_choice("ranges", key, RANGES)
        if self.alone and not self.sheet:
            raise InputError(tr("say which sheet is to be read alone (--sheet NAME)"))

    def require_used(self, used: Container[str]) -> None:
        for name in self.use:
            if name not in used:
                raise InputError(tr("there is no column {name} to use (--use)", name=quoted(name)))

    def balanced(self, base: Network, scenario: str | None = None) -> Network:
        """With the chosen balance mode, which also overrules that scenario's own."""
        if self.balance is None:
            return base
        scenarios = (replace(s, balance=None) if s.name == scenario else s for s in base.scenarios)
        return replace(base, balance=self.balance, scenarios=tuple(scenarios))


class Doubt(str):
    """A note on something that looks like a slip, and may change the answer."""

    __slots__ = ()


class Lack(Doubt):
    """An import found no costs or no amounts, so its answer means little. It is said first."""

    __slots__ = ()


class FormulaLeftOut(Doubt):
    """A sheet's formulas demand or charge something that its tables do not say."""

    __slots__ = ()


class Guessed(Doubt):
    """Numbers were taken for supplies or demands, though no heading says so."""

    __slots__ = ()


class Offered(Doubt):
    """A column looks like a charge, a minimum or a loss. Its `heading` in `use` would read it."""

    heading = ""


class Question(Lack):
    """A reading has failed a check, so it gets no verdict until the user says what is where."""

    __slots__ = ()


class Pairing(Question):
    """A lone matrix has no amounts, which is how an assignment looks."""

    __slots__ = ()


class MayBeDiscount(InputError):
    """A falling slope that the option `discounts` would allow."""


def without_options(message: str) -> str:
    """For the window: without the advice in brackets that is meant for the command line."""
    return _COMMAND_LINE_HINT.sub("", message)


def by_urgency(notes: list[str]) -> list[str]:
    unique = dict.fromkeys(notes)
    return sorted(
        unique, key=lambda note: (not isinstance(note, Lack), not isinstance(note, Doubt))
    )


@dataclass(frozen=True)
class View:
    """How the window showed a network. A `period` of `None` is the first."""

    scenario: str | None = None
    period: str | None = None
    totals: bool = False
    colour: str = "flow"
    label: str = "flow"
    prices: bool = False
    baseline: Solution | None = None


@dataclass(frozen=True)
class Opened:
    """What a file holds. `solution` belongs to the scenario `scenario`, or to the base network.

    `unusable` says, by name, why a scenario of the file is not among the network's. `plans` are
    all that it has saved, by scenario, and none of them is proved yet. `used` are those entries
    of the option `use` that a graph had attributes for.
    """

    network: Network
    solution: Solution | None = None
    scenario: str | None = None
    notes: list[str] = field(default_factory=list)
    format: str = "native"
    view: View = field(default_factory=View)
    unusable: Mapping[str, str] = field(default_factory=dict)
    plans: Mapping[str | None, KeptPlan] = field(default_factory=dict)
    used: frozenset[str] = frozenset()

    def require_no_question(self) -> None:
        """The question is all that is said then, so it also tells what no answer would mend."""
        formulas = [note for note in self.notes if isinstance(note, FormulaLeftOut)]
        for note in self.notes:
            if isinstance(note, Question):
                raise InputError(" ".join([note, *formulas]))

    def chosen(self, options: ReadOptions, scenario: str | None) -> tuple[Network, Network]:
        """The base network and that scenario's, both in the balance mode that was asked for."""
        if scenario is not None and scenario in self.unusable:
            message = tr("scenario {name} cannot be used: {cause}")
            raise InputError(message.format(name=quoted(scenario), cause=self.unusable[scenario]))
        base = options.balanced(self.network, scenario)
        return base, applied(base, scenario)


@dataclass(frozen=True)
class Export:
    base: Network
    solution: Solution | None = None
    scenario: str | None = None
    draw: Draw | None = None
    period: int | None = None
    """For a format that shows one period. `None` leaves the choice to it."""
    view: View | None = None
    kept: Mapping[str | None, KeptPlan] = field(default_factory=dict)
    """The plans that the user has seen in the other scenarios."""

    @cached_property
    def network(self) -> Network:
        return applied(self.base, self.scenario)

    @cached_property
    def answer(self) -> Solution | None:
        """The solution under the network's present names; refused if it is stale."""
        if self.solution is None:
            return None
        if not self.solution.network.same_problem(self.network):
            raise InputError(tr("the solution belongs to a different network; solve again"))
        return replace(self.solution, network=self.network)

    @property
    def optimum(self) -> Solution | None:
        return self.answer if self.answer and self.answer.has_plan else None

    @property
    def plans(self) -> dict[str | None, KeptPlan]:
        return {**self.kept, **({self.scenario: KeptPlan.of(self.optimum)} if self.optimum else {})}

    def answer_of(self, scenario: str | None) -> Solution | None:
        """Any scenario's, if the user has seen one that still holds."""
        if scenario == self.scenario:
            return self.answer
        plan = self.kept.get(scenario)
        return plan.proved_for(applied(self.base, scenario)) if plan else None


def check_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value is not None and value not in choices:
        raise InputError(
            tr(
                "{name} must be one of {choices}, not {value}",
                name=name,
                choices=", ".join(choices),
                value=quoted(str(value)),
            )
        )


@contextmanager
def placed(place: object) -> Iterator[None]:
    """Put `place` in front of any complaint about input, or from the operating system.

    Input that comes from no file has the place `None`.
    """
    try:
        yield
    except InputError as error:
        raise (error if place is None else error.at(str(place))) from None
    except OSError as error:
        raise InputError(error.strerror or str(error)).at(str(place)) from None

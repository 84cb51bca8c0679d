"""The linear programme that Solver keeps in a sheet's hidden names."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.workbooks.book import Formula, Workbook
from pwlgui.formats.workbooks.formulas import values
from pwlgui.formats.workbooks.formulas.evaluator import Evaluator, saved_value
from pwlgui.formats.workbooks.formulas.values import (
    Circular,
    Erroneous,
    Exact,
    Failure,
    Linear,
    Nonlinear,
    Unknown,
    Value,
)
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch

Limit: TypeAlias = Exact | None

MOST_DECISIONS = 200_000
_AT_MOST, _EQUAL, _AT_LEAST, _INTEGER, _BINARY, _ALL_DIFFERENT = range(1, 7)
_MAXIMISE, _MINIMISE = 1, 2
_AGREEMENT = 10**6
"""A value agrees with the saved one to one part in so many, which is Solver's own precision."""
RELATIONS = {"<=": str(_AT_MOST), "=": str(_EQUAL), ">=": str(_AT_LEAST)}


class Stale(Exception):
    """The hidden name that no longer fits the sheet."""


class Refusal(InputError):
    """The model is sound, but what `cell` says has no place in a network."""

    def __init__(self, reason: str, cell: Cell) -> None:
        super().__init__(reason)
        self.cell = cell


@dataclass(frozen=True, eq=False)
class Rule:
    """`low` ≤ the sum of `terms` ≤ `high`, from one `cell` of the constraint on `group`.

    Where the other side is a number, the cell's value is that sum plus `constant`.
    `reads` are the constrained cells that its formula is built on.
    A sum that is not 0 costs the `charge`, and is at least the `minimum` in size. `paid` is the
    charge of a switch that is held on, which the objective counts already.
    """

    cell: Cell
    group: Area
    terms: dict[Cell, Exact]
    low: Limit
    high: Limit
    constant: Exact | None
    reads: frozenset[Cell] = frozenset()
    limit_group: Area | None = None
    charge: Exact = 0
    minimum: Exact = 0
    paid: Exact = 0

    @property
    def is_bound(self) -> bool:
        """Whether it limits a changing cell by itself."""
        return len(self.terms) == 1 and self.cell in self.terms

    def with_values(self, known: Mapping[Cell, Exact]) -> "Rule":
        """The rule on its other cells, when those have these values."""
        part = sum(weight * known.get(cell, 0) for cell, weight in self.terms.items())
        low, high = (None if limit is None else limit - part for limit in (self.low, self.high))
        terms = {cell: weight for cell, weight in self.terms.items() if cell not in known}
        return replace(self, terms=terms, low=low, high=high)


def scaled(low: Limit, high: Limit, factor: Exact) -> tuple[Limit, Limit]:
    low, high = (None if each is None else each * factor for each in (low, high))
    return (low, high) if factor > 0 else (high, low)


@dataclass
class Programme:
    """The `objective` is to be made least. It is in decisions and in constrained cells, whose
    `definitions` are in decisions and in constrained cells that stand earlier.

    `unit_costs` are the same objective in decisions alone. A `mismatch` names the first formula
    that, at the saved decisions, does not come to its saved value. `switches` are changing cells
    that are decisions no longer. A decision with `units` is that multiple of its cell.
    """

    tab: int
    areas: list[Area]
    decisions: list[Cell]
    target: Cell
    maximised: bool
    non_negative: bool
    objective: Linear
    definitions: dict[Cell, Linear]
    unit_costs: dict[Cell, Exact]
    rules: list[Rule] = field(default_factory=list)
    integers: set[Cell] = field(default_factory=set)
    mismatch: Refusal | None = None
    switches: list[Cell] = field(default_factory=list)
    units: dict[Cell, Exact] = field(default_factory=dict)


def model_tabs(book: Workbook) -> list[int]:
    """The tabs with a model. Solver's names belong to a tab, but some programs make them global."""
    tabs = [tab for tab in range(len(book.tabs)) if (tab, "solver_adj") in book.names]
    if not tabs and (text := book.names.get((None, "solver_adj"))):
        name = text.partition("!")[0].strip("(='").replace("''", "'")
        tabs = [at for at, tab in enumerate(book.tabs) if tab.name == name] or [0]
    return tabs


class _Linearisation(Evaluator):
    """Keeps the `watched` cells as terms of their own, so that a cost on a stock stays on it."""

    def __init__(self, book: Workbook, watch: Watch) -> None:
        super().__init__(book, watch)
        self.decisions: dict[Cell, None] = {}
        self.watched: set[Cell] = set()
        self.definitions: dict[Cell, Linear] = {}
        self.mismatch: Refusal | None = None
        self._flat: dict[Cell, Exact | Linear] = {}

    def given(self, cell: Cell, formula: Formula | None) -> tuple[Value] | None:
        if cell in self.decisions:
            return (Linear({cell: 1}),)
        if formula:
            return None
        if isinstance(value := saved_value(self.book.text(cell)), Failure):
            value.cell = cell
        return (value,)

    def settled(self, cell: Cell, value: Value) -> Value:
        if isinstance(value, Linear):
            self._compare(cell, value)
            if cell not in self.watched:
                return value
            self.definitions[cell], self._flat[cell] = value, self.flat(value)
            return Linear({cell: 1})
        if isinstance(value, Nonlinear | Circular):
            return value
        if isinstance(value, Failure) and self.reads_any(cell, (Linear, Nonlinear, _Unsettled)):
            unsettled = _Unsettled(*value.args)
            unsettled.cell = value.cell
            return unsettled
        saved = saved_value(self.book.text(cell))
        if isinstance(value, Exact) and isinstance(saved, Exact):
            if _size(value - saved) <= max(_size(value), _size(saved)) / 10**11:
                # The plainer one is meant: a third over 0.333…, and 40 over 39.999….
                return min(value, saved, key=lambda number: number.denominator)
            if self.reads_any(cell, (Linear,)):
                self._compare(cell, Linear({}, value))
        failed_alike = isinstance(value, Erroneous) and isinstance(saved, Failure)
        return value if saved is None or failed_alike else saved

    def _compare(self, cell: Cell, value: Linear) -> None:
        """Each term is a decision, or a watched cell that has been compared already."""
        saved = saved_value(self.book.text(cell))
        if self.mismatch or not isinstance(saved, Exact):
            return
        parts = [value.constant]
        for term, factor in value.terms.items():
            if not isinstance(amount := saved_value(self.book.text(term)) or 0, Exact):
                return
            parts.append(factor * amount)
        if _size(sum(parts) - saved) * _AGREEMENT > max(1, sum(map(_size, parts))):
            reason = tr(
                "the formula {formula} comes to {found} here, but was saved with {saved}",
                formula=quoted(self.book.tabs[cell.tab].formulas[cell.row, cell.column].text),
                found=values.text(sum(parts)),
                saved=values.text(saved),
            )
            self.mismatch = Refusal(reason, cell)

    def flat(self, value: Exact | Linear) -> Exact | Linear:
        """In decisions alone."""
        if not isinstance(value, Linear):
            return value
        parts = [
            values.product(self._flat[cell], k) if cell in self._flat else Linear({cell: k})
            for cell, k in value.terms.items()
        ]
        self.spend(sum(len(part.terms) for part in parts if isinstance(part, Linear)))
        return values.total([value.constant, *parts])


class _Unsettled(Failure):
    """Cannot be worked out, and may depend on the decisions, so its saved value is of no use."""


def _size(number: Exact) -> Exact:
    return max(number, -number)


def saved_names(book: Workbook, tab: int) -> dict[str, str]:
    scope = tab if (tab, "solver_adj") in book.names else None
    return {name: text for (home, name), text in book.names.items() if home == scope}


def read_programme(book: Workbook, tab: int, names: dict[str, str], watch: Watch) -> Programme:
    """Raises `Stale` or `Refusal`."""
    return _Reader(book, tab, names, watch).programme()


class _Reader:
    def __init__(self, book: Workbook, tab: int, names: dict[str, str], watch: Watch) -> None:
        self._book = book
        self._tab = tab
        self._watch = watch
        self._names = names
        self._cells = _Linearisation(book, watch)

    def _text(self, name: str) -> str:
        return self._names.get(name, "").strip().removeprefix("=")

    def _choice(self, name: str, choices: range, default: int | None = None) -> int:
        text = self._text(name) or str(default)
        if not text.isdecimal() or len(text) > 9 or int(text) not in choices:
            raise Stale(name)
        return int(text)

    def _areas(self, name: str) -> list[Area]:
        try:
            areas = self._cells.areas(self._text(name), self._tab)
        except Failure:
            raise Stale(name) from None
        if sum(area.height * area.width for area in areas) > MOST_DECISIONS:
            raise Stale(name)
        return areas

    def _range(self, name: str) -> Area | None:
        """`None` for a number or a formula."""
        try:
            areas = self._areas(name)
        except Stale:
            return None
        return areas[0] if len(areas) == 1 else None

    def _count(self, stem: str) -> int:
        return next(n for n in range(len(self._names) + 1) if not self._text(f"{stem}{n + 1}"))

    def programme(self) -> Programme:
        further = [f"solver_adj{n + 1}" for n in range(self._count("solver_adj"))]
        areas = [area for name in ("solver_adj", *further) for area in self._areas(name)]
        count = self._choice("solver_num", range(1, 100_000), self._count("solver_lhs"))
        constraints = [
            (self._areas(f"solver_lhs{n}"), self._range(f"solver_rhs{n}"))
            for n in range(1, count + 1)
        ]
        target = self._areas("solver_opt")[0].first
        self._linearise(
            areas, [area for left, right in constraints for area in (*left, right) if area]
        )
        programme = self._with_objective(areas, target)
        for number, (groups, limits) in enumerate(constraints, 1):
            for group in groups:
                self._take_constraint(programme, number, group, limits)
        programme.mismatch = self._cells.mismatch
        return programme

    def _linearise(self, changing: list[Area], constrained: list[Area]) -> None:
        # Finding a range may have worked out cells, with the decisions taken for numbers.
        self._cells = cells = _Linearisation(self._book, self._watch)
        cells.decisions = dict.fromkeys(cell for area in changing for cell in area.cells())
        if any(isinstance(saved_value(self._book.text(c).strip()), str) for c in cells.decisions):
            raise Stale("solver_adj")
        cells.spend(sum(area.height * area.width for area in constrained))
        cells.watched = {cell for area in constrained for cell in area.cells()}

    def _with_objective(self, areas: list[Area], target: Cell) -> Programme:
        """The programme, as yet without its rules."""
        cells = self._cells
        objective = self._amount(cells.value(target), target, "solver_opt")
        if not isinstance(objective, Linear):
            raise Stale("solver_opt")
        if (sense := self._choice("solver_typ", range(1, 4))) not in (_MAXIMISE, _MINIMISE):
            raise Refusal(
                tr("Solver is set to reach a given value here, not a minimum or a maximum"), target
            )
        sign, flat = -1 if sense == _MAXIMISE else 1, cells.flat(objective)
        return Programme(
            self._tab,
            areas,
            list(cells.decisions),
            target,
            sense == _MAXIMISE,
            self._text("solver_neg") in ("", "1"),
            Linear({c: sign * k for c, k in objective.terms.items()}, sign * objective.constant),
            cells.definitions,
            {c: sign * k for c, k in flat.terms.items()} if isinstance(flat, Linear) else {},
        )

    def _take_constraint(
        self, programme: Programme, number: int, group: Area, limits: Area | None
    ) -> None:
        name, cells = f"solver_lhs{number}", list(group.cells())
        relation = self._choice(f"solver_rel{number}", range(_AT_MOST, _ALL_DIFFERENT + 1))
        if relation == _ALL_DIFFERENT:
            raise Refusal(tr("“all different” cannot be modelled as a network"), cells[0])
        if relation in (_INTEGER, _BINARY):
            if not all(cell in self._cells.decisions for cell in cells):
                raise Stale(name)
            if self._text("solver_rlx") != "1":  # The option "Ignore integer constraints".
                programme.integers.update(cells)
            if relation == _BINARY:
                programme.rules += [Rule(cell, group, {cell: 1}, 0, 1, 0) for cell in cells]
        else:
            programme.rules += self._comparisons(number, group, relation, limits)

    def _comparisons(
        self, number: int, group: Area, relation: int, limits: Area | None
    ) -> list[Rule]:
        name, cells = f"solver_lhs{number}", list(group.cells())
        others = self._other_side(f"solver_rhs{number}", limits, cells[0])
        others *= len(cells) if len(others) == 1 else 1
        if len(others) != len(cells):
            raise Stale(f"solver_rhs{number}")
        rules = []
        for cell, (other, right) in zip(cells, others, strict=True):
            left = self._amount(self._cells.value(cell), cell, name)
            if other and limits and isinstance(right, Linear) and not isinstance(left, Linear):
                turned = _AT_MOST + _AT_LEAST - relation
                rules.append(self._rule(other, limits, right, turned, left, group))
            else:
                rules.append(self._rule(cell, group, left, relation, right, limits))
        if not any(rule.terms for rule in rules) and not self._has_formula(group):
            raise Stale(name)
        return rules

    def _has_formula(self, area: Area) -> bool:
        formulas = self._book.tabs[area.tab].formulas
        return any((cell.row, cell.column) in formulas for cell in area.cells())

    def _other_side(
        self, name: str, limits: Area | None, blamed: Cell
    ) -> list[tuple[Cell | None, Exact | Linear]]:
        if limits:
            return [(c, self._amount(self._cells.value(c), c, name)) for c in limits.cells()]
        try:
            entries = values.as_grid(self._cells.result(self._text(name), self._tab)).values
        except Failure as failure:
            entries = [failure]
        if any(isinstance(entry, Erroneous | Unknown) and not entry.cell for entry in entries):
            raise Stale(name)
        return [(None, self._amount(entry, blamed, name)) for entry in entries]

    def _rule(
        self,
        cell: Cell,
        group: Area,
        left: Exact | Linear,
        relation: int,
        right: Exact | Linear,
        limits: Area | None,
    ) -> Rule:
        difference = values.total((left, values.product(-1, right)))
        flat = self._cells.flat(difference)
        flat = flat if isinstance(flat, Linear) else Linear({}, flat)
        named = list(difference.terms) if isinstance(difference, Linear) else []
        built_on = [self._cells.definitions[c] for c in named if c in self._cells.definitions]
        return Rule(
            cell,
            group,
            flat.terms,
            None if relation == _AT_MOST else -flat.constant,
            None if relation == _AT_LEAST else -flat.constant,
            None if isinstance(right, Linear) else flat.constant + right,
            frozenset(c for each in built_on for c in each.terms).union(named),
            limits,
        )

    def _amount(self, value: Value, cell: Cell, name: str) -> Exact | Linear:
        if isinstance(value, Nonlinear):
            reason = tr("the formula is not linear in the cells that Solver changes")
        elif isinstance(value, Circular):
            reason = tr("the formula refers to itself, directly or through others")
        elif isinstance(value, Failure) and value.args == ("#REF!",):
            raise Stale(name)
        elif isinstance(value, Failure) and value.args:
            reason = tr("the formula gives the error {error}", error=quoted(value.args[0]))
        elif isinstance(value, Failure):
            reason = tr("the formula cannot be worked out here")
        else:
            try:
                return values.amount(value or None)
            except Failure:
                raise Stale(name) from None
        raise Refusal(reason, value.cell or cell)

"""Which cells a formula is built on, and whether it adds them up, multiplies or only tests them."""

from dataclasses import dataclass, field
from itertools import takewhile
from typing import Literal, TypeAlias

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.workbooks.book import Formula, Workbook
from pwlgui.formats.workbooks.formulas.evaluator import Evaluator, Place, saved_value
from pwlgui.formats.workbooks.formulas.syntax import Call, Chain, Constant, Name, Tree
from pwlgui.formats.workbooks.formulas.values import Unknown, Value
from pwlgui.model.watch import Watch

_Use: TypeAlias = Literal["added", "factors", "tested"]
_SUMMED_OPERAND = {"SUMIF": -1, "SUMIFS": 0, "SUBTOTAL": -1}


@dataclass
class Precedents:
    """The typed and the empty cells behind a formula, and the `formulas` on the way to them.

    `products` are the ranges that are multiplied cell by cell. A plain sum is not `weighted`.
    """

    added: set[Cell] = field(default_factory=set)
    factors: set[Cell] = field(default_factory=set)
    tested: set[Cell] = field(default_factory=set)
    formulas: set[Cell] = field(default_factory=set)
    products: set[tuple[Area, Area]] = field(default_factory=set)
    weighted: bool = False
    subtracts: bool = False

    @property
    def amounts(self) -> set[Cell]:
        return self.added | self.factors

    def take(self, other: "Precedents", use: _Use) -> None:
        getattr(self, use).update(other.added)
        (self.tested if use == "tested" else self.factors).update(other.factors)
        self.tested |= other.tested
        self.formulas |= other.formulas
        self.products |= other.products
        self.weighted |= other.weighted
        self.subtracts |= other.subtracts


class Tracer(Evaluator):
    def __init__(self, book: Workbook, watch: Watch) -> None:
        super().__init__(book, watch)
        self._found: dict[Cell, Precedents] = {}

    def given(self, cell: Cell, formula: Formula | None) -> tuple[Value]:
        return (saved_value(self.book.text(cell)),)

    def precedents(self, cell: Cell) -> Precedents:
        """Raises a `Failure`. A cell without a formula is its own precedent."""
        formula = self.book.tabs[cell.tab].formulas.get((cell.row, cell.column))
        if formula is None:
            return Precedents({cell})
        if cell not in self._found:
            self._found[cell] = found = Precedents(formulas={cell})
            down, across = cell.row - formula.row, cell.column - formula.column
            place = Place(cell) if formula.array else Place(cell, down, across)
            try:
                self._trace(self._tree(formula.text), place, "added", found)
            except RecursionError:
                raise Unknown from None
        return self._found[cell]

    def _trace(self, tree: Tree, place: Place, use: _Use, found: Precedents) -> None:
        if isinstance(tree, Constant):
            return
        if isinstance(tree, Call | Chain):
            self._trace_operands(tree, place, use, found)
        elif isinstance(tree, Name) and tree.name not in self.book.tables:
            self._trace(*self._defined(tree, place), use, found)
        else:
            for cell in self._filled(tree, place).cells():
                other = self.precedents(cell)
                self.spend(10 * (len(other.added) + len(other.factors) + len(other.tested)))
                found.take(other, use)

    def _trace_operands(
        self, tree: Call | Chain, place: Place, use: _Use, found: Precedents
    ) -> None:
        uses = _uses(tree)
        signs = tree.signs if isinstance(tree, Chain) else ()
        found.weighted |= "factors" in uses or "*" in signs
        found.subtracts |= "-" in signs
        for operand, inner in zip(tree.operands, uses, strict=True):
            self._trace(
                operand, place, use if use == "tested" or inner == "added" else inner, found
            )
        ranges = [each for each in tree.operands if not isinstance(each, Call | Chain | Constant)]
        if isinstance(tree, Call) and tree.name == "SUMPRODUCT" and len(ranges) == 2:
            found.products.add((self._filled(ranges[0], place), self._filled(ranges[1], place)))

    def _filled(self, tree: Tree, place: Place) -> Area:
        area = self._area(tree, place)
        self.spend(10 * area.height * area.width)
        return area


def _uses(tree: Call | Chain) -> list[_Use]:
    """What becomes of each operand."""
    count = len(tree.operands)
    uses: list[_Use] = ["added"] * count
    if isinstance(tree, Chain):
        if not set(tree.signs) <= set("+-*/"):
            return ["tested"] * count
        leading = 1 + len(list(takewhile("*/".__contains__, tree.signs)))
        if sum(not isinstance(each, Constant) for each in tree.operands[:leading]) > 1:
            uses[:leading] = ["factors"] * leading
    elif tree.name in ("SUMPRODUCT", "MMULT", "PRODUCT") and count > 1:
        uses = ["factors"] * count
    elif tree.name not in ("SUM", "SUMPRODUCT", "TRANSPOSE", "UNION"):
        uses = ["tested"] * count
        if tree.name in _SUMMED_OPERAND:
            uses[_SUMMED_OPERAND[tree.name]] = "added"
    return uses

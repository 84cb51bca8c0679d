"""The value of a cell, from its formula and those of the cells that it reads."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.cells.sheet import COLUMNS, ErrorCell
from pwlgui.formats.workbooks.book import LAST_ROW, Formula, Workbook
from pwlgui.formats.workbooks.cell_text import NUMBER, UNCOMPUTED, Shown
from pwlgui.formats.workbooks.formulas import values
from pwlgui.formats.workbooks.formulas.functions import FUNCTIONS, ON_ENTRIES
from pwlgui.formats.workbooks.formulas.syntax import (
    Call,
    Chain,
    Constant,
    Name,
    Reference,
    Tree,
    parse,
)
from pwlgui.formats.workbooks.formulas.values import (
    OPERATORS,
    Circular,
    Erroneous,
    Failure,
    Grid,
    Linear,
    Result,
    Unknown,
    Value,
)
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.watch import Watch

MOST_WORK = 20_000_000
"""The most cells read and terms added for one workbook."""

_NESTED_CELLS = 24
_NESTED_NAMES = 16
# These take whole ranges in any formula; elsewhere only an array formula does.
_ON_ARRAYS = {"SUMPRODUCT", "MMULT", "TRANSPOSE", "INDEX", "MATCH"}
_SUBTOTALS: dict[Value, str] = {1: "AVERAGE", 4: "MAX", 5: "MIN", 6: "PRODUCT", 9: "SUM"}


class _Deferred(Exception):
    """A chain of cells is too long for Python's stack, so this cell must be worked out first."""


class Place(NamedTuple):
    """The cell being worked out, and how far from it the formula was written."""

    cell: Cell
    down: int = 0
    across: int = 0
    array: bool = True
    names: int = 0


def saved_value(text: str) -> Value:
    if text is UNCOMPUTED:
        return Unknown()
    if isinstance(text, ErrorCell):
        return Erroneous(str(text))
    try:
        if isinstance(text, Shown):
            return values.bounded(text.value) if isinstance(text.value, float) else text.value
        return values.exact_number(text) if NUMBER.fullmatch(text) else text or None
    except Failure as failure:
        return failure


class Evaluator:
    """Subclasses say which cells need no formula (`given`), and what to keep (`settled`)."""

    def __init__(self, book: Workbook, watch: Watch) -> None:
        self.book = book
        self._watch = watch
        self._work = 0
        self._values: dict[Cell, Value] = {}
        self._grids: dict[Area, Grid] = {}
        self._trees: dict[str, Tree] = {}
        self._arrays: dict[tuple[int, Formula], Result] = {}
        self._active: set[Cell] = set()
        self._waiting: dict[Cell, None] = {}
        self._tabs = {tab.name.casefold(): index for index, tab in enumerate(book.tabs)}
        self._last_row = max((tab.numbers[-1] for tab in book.tabs if tab.rows), default=1) - 1
        self._last_column = max((len(row) for tab in book.tabs for row in tab.rows), default=1) - 1

    def given(self, cell: Cell, formula: Formula | None) -> tuple[Value] | None:
        raise NotImplementedError

    def settled(self, cell: Cell, value: Value) -> Value:
        return value

    def value(self, cell: Cell) -> Value:
        """A `Failure` is returned, not raised."""
        self._waiting = {cell: None}
        while self._waiting:
            latest, _ = self._waiting.popitem()
            try:
                self._value(latest)
            except _Deferred as deferred:
                self._waiting |= {latest: None, deferred.args[0]: None}
        return self._values[cell]

    def areas(self, text: str, tab: int) -> list[Area]:
        """The ranges that a text such as `$B$2:$C$3,Flows` names. Raises a `Failure`."""

        def found(tree: Tree, place: Place) -> Iterator[Area]:
            if isinstance(tree, Call) and tree.name == "UNION":
                for each in tree.operands:
                    yield from found(each, place)
            elif (
                isinstance(tree, Name) and tree.parts is None and tree.name not in self.book.tables
            ):
                yield from found(*self._defined(tree, place))
            else:
                yield self._area(tree, place)

        return list(found(self._tree(text), Place(Cell(tab, 0, 0))))

    def result(self, text: str, tab: int) -> Result:
        """Of a formula that stands in no cell. Raises a `Failure`."""
        while True:
            try:
                return self._result(self._tree(text), Place(Cell(tab, 0, 0)))
            except _Deferred as deferred:
                self.value(deferred.args[0])

    def spend(self, work: int) -> None:
        self._work += work
        self._watch.check()
        if self._work > MOST_WORK:
            message = tr(
                "the formulas would take too long to calculate here; open the workbook in a "
                "spreadsheet program and save it with their values"
            )
            raise InputError(message)

    def _value(self, cell: Cell) -> Value:
        if cell in self._values:
            return self._values[cell]
        formula = self.book.tabs[cell.tab].formulas.get((cell.row, cell.column))
        if (given := self.given(cell, formula)) or formula is None:
            self._values[cell] = value = given[0] if given else None
            return value
        if cell in self._active or cell in self._waiting:
            circle = Circular()
            circle.cell = cell
            return circle
        if len(self._active) >= _NESTED_CELLS:
            raise _Deferred(cell)
        self._active.add(cell)
        try:
            value = self._computed(cell, formula)
        finally:
            self._active.remove(cell)
        if isinstance(value, Failure):
            value.cell = value.cell or cell
            value.__traceback__ = None
        self._values[cell] = value = self.settled(cell, value)
        return value

    def _computed(self, cell: Cell, formula: Formula) -> Value:
        down, across = cell.row - formula.row, cell.column - formula.column
        try:
            tree = self._tree(formula.text)
            if not formula.array:
                place = Place(cell, down, across, False)
                value = values.as_grid(self._narrowed(self._result(tree, place), place)).values[0]
                return 0 if value is None else value
            if (key := (cell.tab, formula)) not in self._arrays:
                self._arrays[key] = self._result(tree, Place(cell))
            grid = values.as_grid(self._arrays[key])
            down, across = down * (grid.height > 1), across * (grid.width > 1)
            if not (0 <= down < grid.height and 0 <= across < grid.width):
                return Erroneous("#N/A")
            value = grid.values[down * grid.width + across]
            return 0 if value is None else value
        except Failure as failure:
            return failure
        except RecursionError:
            return Unknown()

    def reads_any(self, cell: Cell, kinds: Collection[type]) -> bool:
        """Whether a cell's formula reads a value of these kinds, or may do so."""
        formula = self.book.tabs[cell.tab].formulas[cell.row, cell.column]

        def reads(tree: Tree, place: Place) -> bool:
            if isinstance(tree, Constant):
                return False
            if isinstance(tree, Call | Chain):
                if not isinstance(tree, Call) or tree.name not in ("OFFSET", "INDIRECT", "SPAN"):
                    return any(reads(each, place) for each in tree.operands)
            elif (tree.sheet or "").startswith("["):
                return False  # Another workbook, whose cells Solver cannot change.
            elif isinstance(tree, Name) and tree.name not in self.book.tables:
                return reads(*self._defined(tree, place))
            return any(type(v) in kinds for v in self._grid(self._area(tree, place)).values)

        shift = (0, 0) if formula.array else (cell.row - formula.row, cell.column - formula.column)
        self._active.add(cell)
        try:
            return reads(self._tree(formula.text), Place(cell, *shift))
        except (Failure, RecursionError):
            return True
        finally:
            self._active.remove(cell)

    def _tree(self, text: str) -> Tree:
        if text not in self._trees:
            self.spend(len(text) // 4)
            if len(self._trees) > 10_000:
                self._trees.clear()
            self._trees[text] = parse(text)
        return self._trees[text]

    def _result(self, tree: Tree, place: Place) -> Result:
        if isinstance(tree, Constant):
            return tree.value
        if isinstance(tree, Chain):
            result = self._operand(tree.operands[0], place)
            for sign, operand in zip(tree.signs, tree.operands[1:], strict=True):
                result = values.entrywise(OPERATORS[sign], result, self._operand(operand, place))
                self._charge(result)
            return result
        if isinstance(tree, Call) and tree.name not in ("OFFSET", "INDIRECT", "SPAN"):
            return self._charge(self._call(tree, place))
        if isinstance(tree, Name) and tree.name not in self.book.tables:
            return self._result(*self._defined(tree, place))
        return self._grid(self._area(tree, place))

    def _charge(self, result: Result) -> Result:
        if not isinstance(result, Grid | Linear):
            self._work += 1
            return result
        entries = values.as_grid(result).values
        self.spend(sum(len(each.terms) if isinstance(each, Linear) else 1 for each in entries))
        return result

    def _operand(self, tree: Tree, place: Place) -> Result:
        if isinstance(tree, Reference) and tree.edges[:2] == tree.edges[2:]:
            (row, fixed_row), (column, fixed_column) = tree.edges[:2]
            row = row if fixed_row else (row + place.down) % (LAST_ROW + 1)
            column = column if fixed_column else (column + place.across) % COLUMNS
            return self._value(Cell(self._tab(tree.sheet, place), row, column))
        result = self._narrowed(self._result(tree, place), place)
        return result.values[0] if isinstance(result, Grid) and len(result.values) == 1 else result

    def _narrowed(self, result: Result, place: Place) -> Result:
        """Where one value is wanted, a range gives the one in line with the formula's cell."""
        if place.array or not isinstance(result, Grid) or not (area := result.area):
            return result
        row = place.cell.row - area.top if result.height > 1 else 0
        column = place.cell.column - area.left if result.width > 1 else 0
        if not (0 <= row < result.height and 0 <= column < result.width):
            raise Erroneous("#VALUE!")
        return result.values[row * result.width + column]

    def _call(self, call: Call, place: Place) -> Result:
        if call.name == "SUMIF" and len(call.operands) in (2, 3):
            return self._sum_if(call, place)
        if call.name == "SUBTOTAL":
            return self._subtotal(call, place)
        if call.name not in FUNCTIONS:
            raise Unknown
        inner = place._replace(array=True) if call.name in _ON_ARRAYS else place
        operands: list[Result] = []
        for index, tree in enumerate(call.operands):
            lone = call.name in ON_ENTRIES or (call.name == "SUMIFS" and index and not index % 2)
            # A branch of IF may be a whole range.
            lone = lone and not (call.name == "IF" and index)
            try:
                operands.append(self._operand(tree, inner) if lone else self._result(tree, inner))
            except Failure as failure:
                operands.append(failure)  # IF and IFERROR may never use it.
        if call.name == "IF" and len(operands) in (2, 3) and not isinstance(operands[0], Grid):
            return operands[1] if values.truth(operands[0]) else [*operands, False][2]
        if call.name == "COUNTIF" and len(operands) == 2:
            return self._count_if(call.operands[0], *operands)
        return self._applied(call.name, operands)

    def _count_if(self, written: Tree, tested: Result, criterion: Result) -> Result:
        """The empty end of a whole column is never read, but it may count."""
        count, grid = self._applied("COUNTIF", [tested, criterion]), values.as_grid(tested)
        if not (isinstance(written, Reference) and written.edges[2][0] == LAST_ROW and grid.area):
            return count
        unread = (LAST_ROW + 1 - grid.area.bottom) * grid.width
        each = self._applied("COUNTIF", [values.as_grid(None), criterion])
        return values.entrywise(
            OPERATORS["+"], count, values.entrywise(OPERATORS["*"], each, unread)
        )

    def _subtotal(self, call: Call, place: Place) -> Result:
        """Passes over other subtotals, and from kind 101 on over hidden rows too."""
        skips_hidden, kind = divmod(values.number(self._operand(call.operands[0], place)), 100)
        if kind not in _SUBTOTALS:
            raise Unknown
        counted = []
        for area in (self._area(tree, place) for tree in call.operands[1:]):
            self.spend(area.height * area.width)
            tab = self.book.tabs[area.tab]
            hidden = set(tab.hidden_rows if skips_hidden else ())
            for cell in area.cells():
                formula = tab.formulas.get((cell.row, cell.column))
                is_subtotal = formula is not None and "SUBTOTAL(" in formula.text.upper()
                if not is_subtotal and cell.row + 1 not in hidden:
                    counted.append(self._value(cell))
        return self._applied(_SUBTOTALS[kind], [Grid(1, len(counted), counted)])

    def _sum_if(self, call: Call, place: Place) -> Result:
        """The summed range takes its size from the tested one, whatever is written."""
        tested = self._area(call.operands[0], place)
        written = self._area(call.operands[2], place) if call.operands[2:] else tested
        summed = Area.starting_at(written.first, tested.height, tested.width)
        criterion = self._operand(call.operands[1], place)
        return self._applied("SUMIFS", [self._grid(summed), self._grid(tested), criterion])

    def _applied(self, name: str, operands: list[Result]) -> Result:
        if name not in ON_ENTRIES:
            for each in operands:
                if isinstance(each, Failure):
                    raise each
        sizes = [len(each.values) for each in operands if isinstance(each, Grid)]
        # Look-ups go through an index.
        self.spend(sum(sizes) // (256 if name.endswith(("LOOKUP", "IFS", "MATCH", "INDEX")) else 1))
        try:
            return FUNCTIONS[name](*operands)
        except TypeError:
            raise Unknown from None  # A form with other arguments.
        finally:
            for grid in (each for each in operands if isinstance(each, Grid) and each.searches):
                self.spend(sum(grid.searches))
                grid.searches.clear()

    def _tab(self, sheet: str | None, place: Place) -> int:
        if sheet is None or sheet == "[0]":
            return place.cell.tab
        if sheet.casefold() not in self._tabs:
            raise Unknown
        return self._tabs[sheet.casefold()]

    def _defined(self, name: Name, place: Place) -> tuple[Tree, Place]:
        """A name's formula, whose unpinned references are written as from A1."""
        self.spend(1)
        in_other_file = name.sheet is not None and name.sheet.casefold() not in self._tabs
        scope = None if in_other_file else self._tab(name.sheet, place)
        text = self.book.names.get((scope, name.name)) or self.book.names.get((None, name.name))
        if text is None or (in_other_file and name.sheet != "[0]"):
            raise Unknown
        if place.names > _NESTED_NAMES:
            raise Circular
        _, row, column = place.cell
        return self._tree(text), place._replace(down=row, across=column, names=place.names + 1)

    def _area(self, tree: Tree, place: Place) -> Area:
        if isinstance(tree, Reference):
            shifts, sizes = (place.down, place.across) * 2, (LAST_ROW + 1, COLUMNS) * 2
            moved = zip(tree.edges, shifts, sizes, strict=True)
            top, left, bottom, right = (at if pin else (at + by) % n for (at, pin), by, n in moved)
            (top, bottom), (left, right) = sorted((top, bottom)), sorted((left, right))
            # Whole columns and rows end with the last cell in use.
            bottom = max(top, self._last_row) if bottom == LAST_ROW else bottom
            right = max(left, self._last_column) if right == COLUMNS - 1 else right
            return Area(top, bottom + 1, left, right + 1, self._tab(tree.sheet, place))
        if isinstance(tree, Name):
            if table := self.book.tables.get(tree.name):
                if area := table.part(tree.parts or (), place.cell.row):
                    return area
                raise Unknown
            return self._area(*self._defined(tree, place))
        if isinstance(tree, Call) and tree.name in ("OFFSET", "INDIRECT", "SPAN"):
            return self._computed_area(tree, place)
        result = self._result(tree, place)
        if isinstance(result, Grid) and result.area:
            return result.area
        raise result if isinstance(result, Failure) else Unknown

    def _computed_area(self, call: Call, place: Place) -> Area:
        first, *rest = call.operands
        if call.name == "INDIRECT":
            if rest or place.names > _NESTED_NAMES:
                raise Unknown
            tree = self._tree(values.text(self._operand(first, place)))
            return self._area(tree, Place(place.cell, names=place.names + 1))
        area = self._area(first, place)
        if call.name == "SPAN" and rest:
            other = self._area(rest[0], place)
            return Area.around(area.first, area.last, other.first, other.last)
        given = [self._operand(each, place) for each in rest]
        if 0 in given[2:]:
            raise Erroneous("#REF!")
        down, across, height, width = [*(int(values.number(n)) for n in given), 0, 0, 0, 0][:4]
        top, left = area.top + down, area.left + across
        if min(top, left, height, width) < 0:
            raise Unknown
        return Area.starting_at(
            Cell(area.tab, top, left), height or area.height, width or area.width
        )

    def _grid(self, area: Area) -> Grid:
        if (grid := self._grids.get(area)) is None:
            self.spend(size := area.height * area.width)
            grid = Grid(area.height, area.width, list(map(self._value, area.cells())), area)
            if size > 1 and Circular not in map(type, grid.values):
                self._grids[area] = grid
        return grid

"""A sheet of data in our own workbook, with its cells found by their headings."""

from fractions import Fraction

from pwlgui.formats.cells.sheet import column_letters
from pwlgui.formats.flat import PERIOD, UNLIMITED
from pwlgui.formats.workbooks.book import Tab
from pwlgui.formats.workbooks.cell_text import NUMBER
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr

ENDLESS = "inf"


class DataSheet:
    """`key` heads the names of its items. Rows are indices of the tab's `rows`."""

    def __init__(self, tab: Tab, key: str, header: int) -> None:
        self.tab, self.key, self._header = tab, key, header
        self.columns = {heading: at for at, heading in enumerate(tab.rows[header]) if heading}

    @staticmethod
    def among(tabs: list[Tab], name: str, key: str, other: str) -> "DataSheet | None":
        """The sheet with both headings, whatever it is called now. That `name` is tried first."""
        for tab in sorted(tabs, key=lambda tab: tab.name != name):
            for index, row in enumerate(tab.rows[:10]):
                if key in row and other in row:
                    return DataSheet(tab, key, index)
        return None

    @property
    def rows(self) -> range:
        return range(self._header + 1, len(self.tab.rows))

    def text(self, row: int, heading: str) -> str:
        cells, column = self.tab.rows[row], self.columns.get(heading, -1)
        return cells[column] if 0 <= column < len(cells) else ""

    def entries(self, row: int, heading: str) -> list[str]:
        """Of a list such as `[40, inf]`. Empty if the cell holds anything but numbers."""
        parts = [part.strip() for part in self.text(row, heading).strip("[] ").split(",")]
        parts = [ENDLESS if part == UNLIMITED else part for part in parts]
        return parts if all(part == ENDLESS or NUMBER.fullmatch(part) for part in parts) else []

    def put(self, row: int, heading: str, text: str) -> None:
        put(self.tab, row, self.columns[heading], text)

    def put_entries(self, row: int, heading: str, entries: list[str]) -> None:
        self.put(row, heading, f"[{', '.join(entries)}]")

    def by_item(self) -> dict[str, list[int]]:
        return self.grouped(self.key)

    def grouped(self, heading: str) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for row in self.rows:
            if name := self.text(row, heading):
                found.setdefault(name, []).append(row)
        return found

    def periods(self) -> dict[str, int]:
        """Each with its first row. There are none if a row leaves its period open."""
        found: dict[str, int] = {}
        for row in self.rows if PERIOD in self.columns else ():
            if self.text(row, self.key):
                found.setdefault(self.text(row, PERIOD), row)
        return {} if "" in found else found

    def address(self, row: int, heading: str) -> str:
        return address(self.tab, row, self.columns[heading])

    def error(self, message: str, row: int, heading: str) -> InputError:
        return InputError(message).at(tr("cell {cell}", cell=self.address(row, heading)))


def address(tab: Tab, row: int, column: int) -> str:
    return f"{tab.name}!{column_letters(column)}{tab.numbers[row]}"


def put(tab: Tab, row: int, column: int, text: str) -> None:
    cells = list(tab.rows[row])
    cells += [""] * (column + 1 - len(cells))
    cells[column] = text
    tab.rows[row] = tuple(cells)


def size(entry: str) -> Fraction | float:
    return float(entry) if entry == ENDLESS else Fraction(entry)


def same(first: list[str], second: list[str]) -> bool:
    return first == second or list(map(size, first)) == list(map(size, second))

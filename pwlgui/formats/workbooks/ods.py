"""Reading an OpenDocument spreadsheet, zipped or flat."""

import re
from collections.abc import Iterable

from pwlgui.formats.cells.area import Area, Cell
from pwlgui.formats.cells.sheet import (
    COLUMNS,
    ErrorCell,
    Percentage,
    column_index,
    column_letters,
    is_our_summary,
)
from pwlgui.formats.files import xml_text
from pwlgui.formats.workbooks import cell_text
from pwlgui.formats.workbooks.archive import Archive, damaged
from pwlgui.formats.workbooks.book import LAST_ROW, Formula, Tab, Workbook
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr

_NOTATION = re.compile(r"""("(?:[^"]|"")*")|\[((?:'(?:[^']|'')*'|[^\]])*)\]|[;~|]""")
_CORNER = re.compile(r"\$?('(?:[^']|'')*'|[^.:']*)\.([^:]*)")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")
_CELLS = ("table-cell", "covered-table-cell")
_PARAGRAPHS = ("p", "h")
# A shape that is anchored to a cell stands inside it, with paragraphs of its own.
_ASIDES = {
    *("annotation", "frame", "shapes", "tracked-changes", "dde-links", "ruby-text"),
    *("custom-shape", "rect", "circle", "ellipse", "line", "connector", "polyline", "polygon"),
    *("regular-polygon", "path", "measure", "caption", "g"),
}
_NAMESPACE = re.compile(r"urn:.*:xmlns:(office|table|text|style|calcext):1\.0")
_ADDRESS = re.compile(r"(\$?)([A-Z]{1,3})(\$?)([0-9]{1,7})")
_SPANS = ("rows", "columns")
_BLANKS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read(archive: Archive) -> Workbook:
    manifest = "META-INF/manifest.xml"
    if manifest in archive and "encryption-data" in archive.elements(manifest):
        raise InputError(tr("the workbook has a password; save a copy without one"))
    book = read_flat(archive.pieces("content.xml"))
    settings = archive.elements("settings.xml") if "settings.xml" in archive else {}
    names = [tab.name for tab in book.tabs]
    for item in settings.get("config-item", ()):
        if item.get("config:name") == "ActiveTable" and item[""] in names:
            book.active = names.index(item[""])
    return book


def read_flat(pieces: Iterable[bytes]) -> Workbook:
    content = _Content()
    xml_text.parse(pieces, content.start, content.end, content.text)
    if not content.is_spreadsheet:
        raise InputError(tr("this OpenDocument file is not a spreadsheet"))
    content.book.ours = any(is_our_summary(tab.rows) for tab in content.book.tabs)
    return content.book


def _from_a1(cell: str, base: str) -> str:
    """Without `$`, a name's references count from its base cell. Excel's count from A1."""
    found, origin = _ADDRESS.fullmatch(cell), _ADDRESS.fullmatch(base.rpartition(".")[2])
    if not found or not origin:
        return cell
    column_pin, letters, row_pin, number = found.groups()
    column = column_index(letters) - (0 if column_pin else column_index(origin[2]))
    row = int(number) - (1 if row_pin else int(origin[4]))
    return f"{column_pin}{column_letters(column % COLUMNS)}{row_pin}{row % (LAST_ROW + 1) + 1}"


def _reference(text: str, base: str = "") -> str:
    """`$Costs.$B$2:.$D$3` as `Costs!$B$2:$D$3`."""
    corners = _CORNER.findall(text)
    if "#REF!" in text:
        return "#REF!"
    if not corners or len({sheet for sheet, _ in corners} - {""}) > 1 or "'#" in text:
        return "?"  # Across sheets, or in another file.
    sheet = corners[0][0]
    return f"{sheet}!" * bool(sheet) + ":".join(_from_a1(cell, base) for _, cell in corners)


def _formula(text: str, base: str = "") -> str:
    """OpenFormula in Excel's notation."""

    def converted(found: re.Match[str]) -> str:
        if found[2] is not None:
            return _reference(found[2], base)
        return found[1] or (";" if found[0] == "|" else ",")

    return _NOTATION.sub(converted, re.sub(r"^\w*:?=", "", text)).replace("COM.MICROSOFT.", "")


def _count(attributes: dict[str, str], key: str) -> int:
    text = attributes.get(key, "1")
    if not (text.isdecimal() and len(text) < 10):
        raise damaged()
    return int(text)


def _number_text(value: str, shown: str, computed: bool) -> str:
    if shown[:1] == "0" and shown.isdecimal() and shown.lstrip("0") == value:
        return shown  # A name such as 007.
    return cell_text.computed_text(value) if computed else cell_text.rounded_text(value)


class _Content:
    def __init__(self) -> None:
        self.book = Workbook()
        self.is_spreadsheet = False
        self._tab: Tab | None = None
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._aside = 0
        self._row = self._column = 0
        self._row_attributes: dict[str, str] = {}
        self._cells: list[str] = []
        self._cell: dict[str, str] = {}
        self._paragraphs: list[list[str]] = []
        self._in_paragraph = False
        self._prefixes: dict[str, str] | None = None

    def _usual(self, found: dict[str, str]) -> dict[str, str]:
        """With the customary prefixes, where the root element declares others."""
        if self._prefixes is None:
            self._prefixes = {
                key.removeprefix("xmlns:"): known[1]
                for key, value in found.items()
                if (known := _NAMESPACE.fullmatch(value)) and key != f"xmlns:{known[1]}"
            }
        if not self._prefixes:
            return found
        parts = ((*key.partition(":"), value) for key, value in found.items())
        return {self._prefixes.get(old, old) + colon + name: v for old, colon, name, v in parts}

    def start(self, tag: str, found: dict[str, str]) -> None:
        found = self._usual(found)
        if self._aside or tag in _ASIDES:
            self._aside += 1
        elif tag in _CELLS:
            self._cell, self._paragraphs = found, []
        elif tag in _PARAGRAPHS and self._tab:
            self._paragraphs.append([])
            self._in_paragraph = True
        elif tag == "table-row":
            self._row_attributes, self._cells, self._column = found, [], 0
        elif tag in _BLANKS:
            self.text(_BLANKS[tag] * min(_count(found, "text:c"), 1000))
        else:
            self._start_outside_rows(tag, found)

    def _start_outside_rows(self, tag: str, found: dict[str, str]) -> None:
        if tag == "table" and self.is_spreadsheet:
            hidden = found.get("table:style-name") in self._hidden_styles
            self._tab, self._row = Tab(found.get("table:name", "Sheet"), hidden), 0
            self.book.tabs.append(self._tab)
        elif tag in ("named-range", "named-expression"):
            scope = len(self.book.tabs) - 1 if self._tab else None
            address = found.get("table:cell-range-address")
            base, formula = (
                found.get(f"table:{k}", "") for k in ("base-cell-address", "expression")
            )
            text = _reference(address, base) if address else _formula(formula, base)
            self.book.names[scope, found.get("table:name", "").casefold()] = text
        elif tag == "style":
            self._style = found.get("style:name", "")
        elif tag == "table-properties" and found.get("table:display") == "false":
            self._hidden_styles.add(self._style)
        elif tag == "spreadsheet":
            self.is_spreadsheet = True

    def text(self, piece: str) -> None:
        if self._in_paragraph and not self._aside:
            self._paragraphs[-1].append(piece)

    def end(self, tag: str, _: str) -> None:
        if self._aside:
            self._aside -= 1
        elif tag in _PARAGRAPHS:
            self._in_paragraph = False
        elif tag in _CELLS and self._tab:
            self._end_cell(self._tab)
        elif tag == "table-row" and self._tab:
            self._end_row(self._tab)
        elif tag == "table":
            self._tab = None

    def _end_cell(self, tab: Tab) -> None:
        found, row, column = self._cell, self._row, self._column
        repeats = _count(found, "table:number-columns-repeated")
        self._column += repeats
        text = self._value()
        if not text and "table:formula" not in found:
            return
        if self._column > COLUMNS:
            raise damaged()
        self.book.growth.written += 1
        self.book.growth.unfold(repeats - 1, column - len(self._cells), (repeats - 1) * len(text))
        self._cells += [""] * (column - len(self._cells)) + [text] * repeats

        def area(kind: str) -> Area:
            height, width = (_count(found, f"table:number-{kind}{of}-spanned") for of in _SPANS)
            return Area.starting_at(Cell(len(self.book.tabs) - 1, row, column), height, width)

        if "table:number-rows-spanned" in found or "table:number-columns-spanned" in found:
            tab.merged.append(area(""))
        if "table:formula" in found:
            array, filled = "table:number-matrix-rows-spanned" in found, area("matrix-")
            rows = _count(self._row_attributes, "table:number-rows-repeated")
            filled = filled if array else filled._replace(bottom=row + rows, right=self._column)
            formula = _formula(found["table:formula"])
            is_shared = array or filled.height + filled.width > 2
            self.book.growth.unfold(filled.height * filled.width - 1)
            tab.add_formula(filled, Formula(formula, row, column, is_shared))

    def _end_row(self, tab: Tab) -> None:
        first, repeats = self._row + 1, _count(self._row_attributes, "table:number-rows-repeated")
        self._row += repeats
        if not self._cells:
            return
        if self._row > LAST_ROW + 1:
            raise damaged()
        self.book.growth.unfold(
            (repeats - 1) * len(self._cells), 0, (repeats - 1) * sum(map(len, self._cells))
        )
        for number in range(first, first + repeats):
            tab.add_row(number, self._cells)
            if self._row_attributes.get("table:visibility", "visible") != "visible":
                tab.hidden_rows.append(number)

    def _value(self) -> str:
        found, computed = self._cell, "table:formula" in self._cell
        kind, shown = found.get("office:value-type"), "\n".join(map("".join, self._paragraphs))
        if found.get("calcext:value-type") == "error" or (computed and _ERROR.fullmatch(shown)):
            return ErrorCell(shown if shown[:1] == "#" else f"#{shown}")
        if kind in ("float", "currency", "percentage") and (value := found.get("office:value")):
            text = _number_text(value, shown, computed)
            return Percentage(text) if kind == "percentage" else text
        if kind == "boolean":
            return cell_text.truth_cell(found.get("office:boolean-value") in ("true", "1"))
        if kind == "date":
            return cell_text.date_cell(found.get("office:date-value", shown))
        if kind == "time":
            return shown or found.get("office:time-value", "")
        if computed and not kind and not self._paragraphs:
            return cell_text.UNCOMPUTED
        return cell_text.text_cell(found.get("office:string-value") or shown)

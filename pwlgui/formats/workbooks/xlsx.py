"""Reading an xlsx workbook (ECMA-376)."""

import posixpath
from collections.abc import Callable

from pwlgui.formats.cells.area import Area
from pwlgui.formats.cells.sheet import COLUMNS, ErrorCell, Stored, column_index, is_our_summary
from pwlgui.formats.exchange import placed
from pwlgui.formats.files import xml_text
from pwlgui.formats.workbooks import cell_text
from pwlgui.formats.workbooks.archive import Archive, damaged
from pwlgui.formats.workbooks.book import Formula, ListTable, Tab, Workbook
from pwlgui.model.errors import InputError
from pwlgui.model.text import quoted, tr

_TRUE = ("1", "true")
_LARGEST_REPORT = 10_000_000
"""In bytes. Our reports are only looked at for edits, and are often the largest sheets by far."""
_Formats = dict[str, Callable[[str], str]]


def read(archive: Archive) -> Workbook:
    main = dict(_links(archive, "").values()).get("officeDocument", "xl/workbook.xml")
    if main.endswith(".bin"):
        raise InputError(tr("this is a binary workbook (xlsb); save it as xlsx or CSV"))
    if main not in archive or "sheet" not in (found := archive.elements(main)):
        raise InputError(tr("this zip archive is not an xlsx workbook; save it as xlsx or CSV"))

    def setting(tag: str, key: str) -> str:
        return found.get(tag, [{}])[0].get(key, "")

    links = _links(archive, main)
    kinds = dict(links.values())
    strings = _strings(archive, kinds["sharedStrings"]) if "sharedStrings" in kinds else []
    from_1904 = setting("workbookPr", "date1904") in _TRUE
    formats = _formats(archive, kinds["styles"], from_1904) if "styles" in kinds else {}
    book = Workbook(
        active=int(setting("workbookView", "activeTab") or 0),
        uncomputed=setting("calcPr", "fullCalcOnLoad") in _TRUE,
    )
    for name in found.get("definedName", ()):
        scope = int(name["localSheetId"]) if "localSheetId" in name else None
        book.names[scope, name["name"].casefold()] = name[""]
    _read_tabs(archive, book, found["sheet"], links, strings, formats)
    return book


def _read_tabs(
    archive: Archive,
    book: Workbook,
    entries: list[dict[str, str]],
    links: dict[str, tuple[str, str]],
    strings: list[str],
    formats: _Formats,
) -> None:
    while len(book.tabs) < len(entries):
        entry = entries[len(book.tabs)]
        tab = Tab(xml_text.unspelled(entry["name"]), entry.get("state", "visible") != "visible")
        kind, part = links.get(next((entry[k] for k in entry if k.endswith(":id")), ""), ("", ""))
        is_report = book.is_report(len(book.tabs), tab.name)
        tab.checksum = archive.checksum(part) if kind == "worksheet" else None
        if kind == "worksheet" and not (is_report and archive.size(part) > _LARGEST_REPORT):
            cells = _Cells(tab, book, strings, formats)
            with placed(tr("sheet {name}", name=quoted(tab.name))):
                xml_text.stream(archive.pieces(part), cells.start, cells.end, cells.texts.append)
            book.tables |= _tables(archive, part, len(book.tabs))
        elif not kind and not tab.hidden:
            raise damaged()
        book.tabs.append(tab)
        if not book.ours and is_our_summary(tab.rows):
            book.ours, book.tabs = True, []  # Again from the start, now keeping every digit.


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """By id, the kind and the name of each part that `part` refers to."""
    folder, name = posixpath.split(part)
    if (listing := posixpath.join(folder, "_rels", f"{name}.rels")) not in archive:
        return {}
    return {
        link["Id"]: (
            link["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join("/", folder, link["Target"].replace("\\", "/")))[1:],
        )
        for link in archive.elements(listing).get("Relationship", ())
    }


def _tables(archive: Archive, sheet: str, tab: int) -> dict[str, ListTable]:
    tables = {}
    for kind, part in _links(archive, sheet).values():
        if kind == "table" and part in archive:
            found = archive.elements(part)
            table = found["table"][0]
            tables[table["displayName"].casefold()] = ListTable(
                Area.at(tab, table["ref"]),
                tuple(xml_text.unspelled(c["name"]).casefold() for c in found["tableColumn"]),
                int(table.get("headerRowCount", 1)),
                int(table.get("totalsRowCount", 0)),
            )
    return tables


def _strings(archive: Archive, part: str) -> list[str]:
    strings: list[str] = []
    runs: list[str] = []

    def end(tag: str, text: str) -> None:
        if tag == "t":
            runs.append(text)
        elif tag == "rPh":  # A pronunciation guide, not part of the text.
            del runs[-1:]
        elif tag == "si":
            strings.append(cell_text.text_cell(xml_text.unspelled("".join(runs))))
            runs.clear()

    xml_text.parse(archive.pieces(part), lambda tag, attributes: None, end)
    return strings


def _formats(archive: Archive, part: str, from_1904: bool) -> _Formats:
    codes: dict[str, str] = {}
    styles: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        if tag == "numFmt":  # Conditional formats come later, and may use a number again.
            codes.setdefault(attributes["numFmtId"], attributes["formatCode"])
        elif tag == "cellXfs":
            styles.clear()
        elif tag == "xf":
            styles.append(attributes.get("numFmtId", "0"))

    xml_text.parse(archive.pieces(part), start, lambda tag, text: None)
    shows = {n: cell_text.number_format(int(n), codes.get(n, ""), from_1904) for n in set(styles)}
    return {str(style): show for style, number in enumerate(styles) if (show := shows[number])}


class _Cells:
    """Fills a tab from the elements of its part."""

    def __init__(self, tab: Tab, book: Workbook, strings: list[str], formats: _Formats) -> None:
        self.texts: list[str] = []
        self._tab = tab
        self._index = len(book.tabs)
        self._growth = book.growth
        self._strings = strings
        self._formats = formats
        self._typed = cell_text.stored_text if book.ours else cell_text.rounded_text
        self._number = 0
        self._cells: list[str] = []
        self._cell: dict[str, str] = {}
        self._column = -1
        self._value = ""
        self._before_run = ""
        self._formula: dict[str, str] | None = None
        self._shared: dict[str, Formula] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self._cell, self._value, self._formula = attributes, "", None
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = column_index(letters) if letters else self._column + 1
        elif tag == "v" or tag == "t":
            self.texts.clear()
        elif tag == "row":
            self._number = int(attributes.get("r", self._number + 1))
            self._cells, self._column = [], -1
            if attributes.get("hidden") in _TRUE:
                self._tab.hidden_rows.append(self._number)
        elif tag == "f":
            self._formula = attributes
            self.texts.clear()
        elif tag == "rPh":
            self._before_run = self._value
        elif tag == "mergeCell":
            self._tab.merged.append(Area.at(self._index, attributes["ref"]))
        elif tag == "extLst":
            self._column = -1  # The formulas in extensions belong to no cell.
        elif ":" in tag:
            self.start(tag.rpartition(":")[2], attributes)

    def end(self, tag: str) -> None:
        if tag == "v" or tag == "t":
            self._value += "".join(self.texts)
        elif tag == "c":
            if (text := self._text()) or type(text) is Stored:
                if gap := self._column - len(self._cells):
                    if gap < 0 or self._column >= COLUMNS:
                        raise damaged()
                    self._cells += [""] * gap
                self._cells.append(text)
        elif tag == "row":
            gaps = self._cells.count("")
            self._growth.written += len(self._cells) - gaps
            self._growth.unfold(gaps=gaps, letters=sum(map(len, self._cells)))
            self._tab.add_row(self._number, self._cells)
            self._column = -1
        elif tag == "f" and self._formula is not None and self._column >= 0:
            self._take_formula("".join(self.texts), self._formula)
        elif tag == "rPh":
            self._value = self._before_run
        elif ":" in tag:
            self.end(tag.rpartition(":")[2])

    def _take_formula(self, text: str, attributes: dict[str, str]) -> None:
        kind, formulas = attributes.get("t"), self._tab.formulas
        formula = Formula(text, self._number - 1, self._column, kind == "array")
        if kind == "shared":
            formula = self._shared.setdefault(attributes.get("si", ""), formula)
        if formula.text:
            formulas[self._number - 1, self._column] = formula
        if kind == "array" and "ref" in attributes:
            area = Area.at(self._index, attributes["ref"])
            self._growth.unfold(area.height * area.width)
            self._tab.add_formula(area, formula)

    def _text(self) -> str:
        kind, value = self._cell.get("t", "n"), self._value
        if not value:
            if kind == "inlineStr":
                return Stored()
            return "" if self._formula is None or kind == "str" else cell_text.UNCOMPUTED
        if kind == "n":
            if self._formats and (show := self._formats.get(self._cell.get("s", "0"))):
                return show(value)
            return self._typed(value) if self._formula is None else cell_text.computed_text(value)
        if kind == "s":
            return self._strings[int(value)]
        if kind == "e":
            return ErrorCell(value)
        if kind == "b":
            return cell_text.truth_cell(value in _TRUE)
        if kind == "d":
            return cell_text.date_cell(value)
        return cell_text.text_cell(xml_text.unspelled(value))

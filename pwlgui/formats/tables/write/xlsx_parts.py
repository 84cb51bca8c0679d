"""The parts of an xlsx file that hold its sheets, styles and pictures together (ECMA-376)."""

import re
from collections.abc import Sequence
from itertools import count

from pwlgui.formats.cells.sheet import column_letters
from pwlgui.formats.files.xml_text import escaped
from pwlgui.formats.tables.write.xlsx_sheet import Inset, Worksheet, text_width
from pwlgui.formats.workbooks.book import REPORT_MARK
from pwlgui.model.text import tr

XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_TYPE = "application/vnd.openxmlformats-officedocument"
_UNITS_A_PIXEL = 9525
_BANNER_PIXELS, _PIXELS_A_LETTER = 22, 7


def frame(sheets: Sequence[Worksheet]) -> dict[str, str | bytes]:
    """By name, every part but the sheets, their listing and the styles."""
    linked = [("worksheet", f"worksheets/sheet{n}.xml") for n in range(1, len(sheets) + 1)]
    linked.append(("styles", "styles.xml"))
    types = {part: f"spreadsheetml.{kind}" for kind, part in linked}
    types["workbook.xml"] = "spreadsheetml.sheet.main"
    pictures: dict[str, str | bytes] = {}
    images = count(1)
    for number, sheet in enumerate(sheets, 1):
        drawing = f"drawing{number}.xml"
        if sheet.inset or sheet.banner:
            types[f"drawings/{drawing}"] = "drawing"
            link = _links(("drawing", f"../drawings/{drawing}"))
            pictures[f"xl/worksheets/_rels/sheet{number}.xml.rels"] = link
            pictures[f"xl/drawings/{drawing}"] = _drawing(sheet)
        if sheet.inset:
            image = f"media/image{next(images)}.png"
            pictures[f"xl/drawings/_rels/{drawing}.rels"] = _links(("image", f"../{image}"))
            pictures[f"xl/{image}"] = sheet.inset.png
    overrides = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{_TYPE}.{kind}+xml"/>'
        for part, kind in types.items()
    )
    return {
        "[Content_Types].xml": (
            f'{XML}<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Default Extension="xml" ContentType="application/xml"/>'
            f'<Default Extension="png" ContentType="image/png"/>{overrides}</Types>'
        ),
        "_rels/.rels": _links(("officeDocument", "xl/workbook.xml")),
        "xl/_rels/workbook.xml.rels": _links(*linked),
        **pictures,
    }


def shown_first(sheets: Sequence[Worksheet]) -> int:
    """The sheet on which the workbook opens."""
    return next((index for index, sheet in enumerate(sheets) if sheet.for_reading), 0)


def _sheet_names(sheets: Sequence[Worksheet]) -> list[str]:
    names: list[str] = []
    for number, sheet in enumerate(sheets, 1):
        name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", sheet.name)[:26].strip()
        taken = not name or name.casefold() in map(str.casefold, names)
        names.append(f"{name} ({number})".strip() if taken else name)
    return names


def _links(*targets: tuple[str, str]) -> str:
    entries = "".join(
        f'<Relationship Id="r{number}" Type="{LINKS}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, 1)
    )
    return f'{XML}<Relationships xmlns="{_PACKAGE}/relationships">{entries}</Relationships>'


def sheet_listing(sheets: Sequence[Worksheet], checksums: Sequence[int]) -> str:
    """The workbook's main part. `checksums` are those of the sheets' parts."""
    listed, defined = [], []
    for index, (sheet, name) in enumerate(zip(sheets, _sheet_names(sheets), strict=True)):
        listed.append(f'<sheet name="{escaped(name)}" sheetId="{index + 1}" r:id="r{index + 1}"/>')
        ranges = {f'name="{REPORT_MARK}"': "$A$1"} if sheet.for_reading else {}
        if sheet.filtered:
            end = f"${column_letters(len(sheet.widths) - 1)}${sheet.filtered}"
            ranges['name="_xlnm._FilterDatabase" hidden="1"'] = f"$A$1:{end}"
            ranges['name="_xlnm.Print_Titles"'] = "$1:$1"
        if not sheet.printed:  # A print area cannot be empty, but it can be an empty cell.
            ranges['name="_xlnm.Print_Area"'] = f"${column_letters(len(sheet.widths) + 1)}$2"
        hidden = sheet.marks.sealed(checksums[index]).names() if sheet.marks else {}
        defined += [
            f'<definedName name="{key}" hidden="1" localSheetId="{index}">{escaped(text)}'
            "</definedName>"
            for key, text in hidden.items()
        ]
        defined += [
            f"<definedName {what} localSheetId=\"{index}\">'{escaped(name)}'!{cells}</definedName>"
            for what, cells in ranges.items()
        ]
    names = f"<definedNames>{''.join(defined)}</definedNames>" if defined else ""
    return (
        f'{XML}<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><bookViews>'
        f'<workbookView activeTab="{shown_first(sheets)}" tabRatio="800"/></bookViews>'
        f"<sheets>{''.join(listed)}</sheets>{names}</workbook>"
    )


def _drawing(sheet: Worksheet) -> str:
    shapes = (
        _banner(sheet.banner) if sheet.banner else "",
        _picture(sheet.inset) if sheet.inset else "",
    )
    return (
        f'{XML}<xdr:wsDr xmlns:xdr="{_DRAWING}/spreadsheetDrawing" xmlns:a="{_DRAWING}/main" '
        f'xmlns:r="{LINKS}">{"".join(shapes)}</xdr:wsDr>'
    )


def _size(width: int, height: int) -> str:
    return f'cx="{width * _UNITS_A_PIXEL}" cy="{height * _UNITS_A_PIXEL}"'


def _anchor(row: int, column: int, indent: int, size: str) -> str:
    return (
        f"<xdr:oneCellAnchor><xdr:from><xdr:col>{column}</xdr:col>"
        f"<xdr:colOff>{indent * _UNITS_A_PIXEL}</xdr:colOff><xdr:row>{row}</xdr:row>"
        f"<xdr:rowOff>0</xdr:rowOff></xdr:from><xdr:ext {size}/>"
    )


def _banner(text: str) -> str:
    size = _size(_PIXELS_A_LETTER * text_width(text) + 20, _BANNER_PIXELS)
    return (
        f'{_anchor(0, 0, 0, size)}<xdr:sp><xdr:nvSpPr><xdr:cNvPr id="3" name="Note"/>'
        '<xdr:cNvSpPr txBox="1"/></xdr:nvSpPr>'
        f'<xdr:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
        '<a:solidFill><a:srgbClr val="FFF4CE"/></a:solidFill></xdr:spPr>'
        '<xdr:txBody><a:bodyPr tIns="0" bIns="0" anchor="ctr"/><a:p><a:r><a:rPr sz="1000">'
        f'<a:solidFill><a:srgbClr val="1B2430"/></a:solidFill></a:rPr><a:t>{escaped(text)}</a:t>'
        '</a:r></a:p></xdr:txBody></xdr:sp><xdr:clientData fPrintsWithSheet="0"/>'
        "</xdr:oneCellAnchor>"
    )


def _picture(inset: Inset) -> str:
    size = _size(inset.width, inset.height)
    return (
        f"{_anchor(inset.row, inset.column, 24, size)}<xdr:pic><xdr:nvPicPr>"
        f'<xdr:cNvPr id="2" name="Network" descr="{escaped(tr("The network"))}"/>'
        '<xdr:cNvPicPr><a:picLocks noChangeAspect="1"/></xdr:cNvPicPr></xdr:nvPicPr>'
        '<xdr:blipFill><a:blip r:embed="r1"/><a:stretch><a:fillRect/></a:stretch></xdr:blipFill>'
        f'<xdr:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr></xdr:pic>'
        "<xdr:clientData/></xdr:oneCellAnchor>"
    )

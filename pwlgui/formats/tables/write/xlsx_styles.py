"""How a workbook's cells look, and the part of the file that lists those looks."""

from functools import lru_cache
from typing import NamedTuple

from pwlgui.formats.files.xml_text import escaped
from pwlgui.model.values.money import currency

_FIRST_OWN_FORMAT = 164
_LONGEST_UNIT = 30


class Style(NamedTuple):
    """Colours are `RRGGBB`. A `ruled` cell has a line above it, as a total has."""

    number: str = "General"
    bold: bool = False
    size: int = 11
    colour: str = ""
    fill: str = ""
    align: str = "general"
    indent: int = 0
    wrap: bool = False
    ruled: bool = False


TEXT = Style("@")
HEADING = Style("@", bold=True, fill="E8EDF3")


@lru_cache(maxsize=256)
def number_format(places: int, unit: str = "") -> str:
    """Grouped in thousands, with a currency's sign in front or any other unit behind."""
    money, figures = currency(unit), "#,##0" + "." * bool(places) + "0" * places
    if not unit or len(unit) > _LONGEST_UNIT or not unit.isprintable():
        return figures
    before, after = (money.before, money.after) if money else ("", f" {unit}")
    return _literal(before) + figures + _literal(after)


def _literal(text: str) -> str:
    return '"' + text.replace('"', '"\\""') + '"' if text else ""


class Styles(dict[Style, int]):
    """Gives each style its number when it is first used."""

    def __init__(self) -> None:
        super().__init__({Style(): 0})

    def __missing__(self, style: Style) -> int:
        return self.setdefault(style, len(self))

    def xml(self) -> str:
        """What goes inside `styleSheet`."""
        codes = list(dict.fromkeys(s.number for s in self if s.number not in ("General", "@")))
        numbers = {code: at for at, code in enumerate(codes, _FIRST_OWN_FORMAT)}
        formats = [
            f'<numFmt numFmtId="{n}" formatCode="{escaped(c)}"/>' for c, n in numbers.items()
        ]
        numbers |= {"General": 0, "@": 49}
        fonts = list(dict.fromkeys(map(_font, self)))
        # Excel keeps the first two fills for itself.
        required = '<fill><patternFill patternType="gray125"/></fill>'
        fills = list(dict.fromkeys([_fill(Style()), required, *map(_fill, self)]))
        borders = [
            f"<border><left/><right/>{top}<bottom/><diagonal/></border>"
            for top in ("<top/>", '<top style="thin"/>')
        ]
        cells = [
            f'<xf numFmtId="{numbers[style.number]}" fontId="{fonts.index(_font(style))}" '
            f'fillId="{fills.index(_fill(style))}" borderId="{style.ruled:d}" xfId="0" '
            'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">'
            f'<alignment horizontal="{style.align}" vertical="{"top" if style.wrap else "bottom"}" '
            f'wrapText="{style.wrap:d}" indent="{style.indent}"/></xf>'
            for style in self
        ]
        lists = {
            "numFmts": formats,
            "fonts": fonts,
            "fills": fills,
            "borders": borders,
            "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
            "cellXfs": cells,
            "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
        }
        return "".join(
            f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>'
            for tag, items in lists.items()
            if items
        )


def _font(style: Style) -> str:
    colour = f'<color rgb="FF{style.colour}"/>' if style.colour else ""
    return (
        f'<font>{"<b/>" * style.bold}<sz val="{style.size}"/>{colour}<name val="Calibri"/></font>'
    )


def _fill(style: Style) -> str:
    if not style.fill:
        return '<fill><patternFill patternType="none"/></fill>'
    colour = f'<fgColor rgb="FF{style.fill}"/>'
    return f'<fill><patternFill patternType="solid">{colour}</patternFill></fill>'

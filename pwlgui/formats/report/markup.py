"""The report's look, and its headings, paragraphs and tables as HTML."""

from collections.abc import Iterable, Sequence
from html import escape

from pwlgui.analysis.answer_tables import Figure
from pwlgui.model.details import with_unit
from pwlgui.model.table import Cell, Quotient, Table, places_shown
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import brief

_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2530; background: #fff; max-width: 62rem;
  margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.5rem; margin: 0 0 .75rem }
h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #d3d9e0 }
h3 { font-size: 1rem; margin: 1.2rem 0 .2rem } h2, h3 { break-after: avoid }
p { white-space: pre-line; margin: .5rem 0 } img, svg { max-width: 100%; height: auto }
img { display: block; margin: 1rem auto; max-height: 46rem }
.answer { display: flex; flex-wrap: wrap; gap: .2rem 3rem; align-items: start; background: #f3f5f8;
  border-radius: 8px; padding: .8rem 1.2rem }
.answer > div { flex: 1 1 16rem } .answer p { margin: 0 }
.result { font-size: 1.9rem; font-weight: 700; line-height: 1.3 }
.alarming, .alarming th { color: #b3261e; font-weight: 700 } .note { color: #5c6875 }
.wide { overflow-x: auto } table { border-collapse: collapse; margin: .5rem 0 }
th, td { padding: .2rem .7rem; border-bottom: 1px solid #e4e8ed; text-align: left }
thead th { background: #f3f5f8; vertical-align: bottom } tr, figure { break-inside: avoid }
tbody th { font-weight: 400; padding-left: 0 } .answer th, .answer td { border: 0; padding-top: 0 }
.number { text-align: right; font-variant-numeric: tabular-nums } td.number { white-space: nowrap }
[data-pad]::after { content: attr(data-pad); visibility: hidden }
summary { cursor: pointer; color: #1f62d0; margin: .5rem 0 }
.plots { display: flex; flex-wrap: wrap; gap: .5rem 1rem }
figure { margin: 0; max-width: 320px } figcaption { font-size: 13px; color: #5c6875 }
figcaption span { white-space: nowrap; margin-right: .7rem }
"""


def opening(title: str) -> str:
    return (
        '<!DOCTYPE html>\n<html><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>\n<body>{heading(title, 1)}"
    )


def heading(text: str, level: int = 2) -> str:
    return f"<h{level}>{escape(text)}</h{level}>\n"


def paragraph(text: str, kind: str = "") -> str:
    return f"<p{_class(kind)}>{escape(text)}</p>\n" if text else ""


def collapsible(summary: str, content: str) -> str:
    return f"<details><summary>{escape(summary)}</summary>\n{content}</details>\n"


def figure_text(figure: Figure) -> str:
    value = figure.value
    digits = 3 if isinstance(value, Quotient) else 20
    return value if isinstance(value, str) else with_unit(brief(value, digits), figure.unit)


def figures(entries: Iterable[Figure], numeric: bool = True) -> str:
    lines = "".join(
        f"<tr{_class('alarming' * each.alarming)}><th>{escape(each.title)}</th>"
        f"<td{_class('number' * numeric)}>{escape(figure_text(each))}</td></tr>\n"
        for each in entries
    )
    return f"<table><tbody>{lines}</tbody></table>\n" if lines else ""


def table(source: Table, most: int) -> str:
    rows = [source.rows[row] for row in range(min(most, len(source.rows)))]
    if not rows:
        return ""
    columns = [
        _column(source, at, cells)
        for at, cells in enumerate(zip(*rows, strict=True))
        if any(cell not in ("", None) for cell in cells)
    ]
    header, *lines = (f"<tr>{''.join(cells)}</tr>\n" for cells in zip(*columns, strict=True))
    text = f'<div class="wide"><table><thead>{header}</thead>{"".join(lines)}</table></div>\n'
    if more := len(source.rows) - len(rows):
        text += paragraph(tr("{count} more rows are not shown.", count=f"{more:,}"), "note")
    return text


def _column(source: Table, at: int, cells: Sequence[Cell]) -> list[str]:
    """Its heading and cells. Unseen zeros line up the decimal points, and are not copied."""
    numeric = any(not isinstance(cell, str | None) or cell == "∞" for cell in cells)
    kind, texts = _class("number" * numeric), [source.shown(cell, at) for cell in cells]
    places = [places_shown(text) if numeric else None for text in texts]
    most = max(digits or 0 for digits in places)
    result = [f"<th{kind}>{escape(source.header[at])}</th>"]
    for text, digits in zip(texts, places, strict=True):
        pad = "" if digits is None or digits == most else "." * (not digits) + "0" * (most - digits)
        padding = f' data-pad="{pad}"' if pad else ""
        result.append(f"<td{kind}{padding}>{escape(text)}</td>")
    return result


def _class(name: str) -> str:
    return f' class="{name}"' if name else ""

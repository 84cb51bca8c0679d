"""Graphviz DOT, for drawing. `neato -n` keeps the positions."""

from collections.abc import Iterator
from math import isnan
from pathlib import Path

from pwlgui.drawing.node_text import supply_in_brief
from pwlgui.drawing.shown_period import cost_captions, period_caption, period_note, shown
from pwlgui.formats.exchange import Export
from pwlgui.formats.files.atomic import write_text
from pwlgui.formats.graphs.styles import Looks
from pwlgui.model.text import printable, tr
from pwlgui.model.totals import AMOUNT_TITLES
from pwlgui.model.values.numbers import brief
from pwlgui.model.watch import Watch


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    write_text(path, _lines(export, watch))
    drawing = tr("DOT is a drawing: it holds labels, not the cost curves, and cannot be reopened.")
    return [drawing, *filter(None, [period_note(export.network, export.period)])]


def _string(*lines: str) -> str:
    safe = (printable(line).replace("\\", "\\\\").replace('"', '\\"') for line in lines)
    return '"' + "\\n".join(safe).replace("&", "&amp;") + '"'


def _lines(export: Export, watch: Watch) -> Iterator[str]:
    network, optimum = shown(export.network, export.optimum, export.period)
    nodes, arcs, looks = network.effective.nodes, network.arcs, Looks(network, optimum)
    watch.begin(tr("Saving"), len(arcs))
    caption = [
        *filter(None, (network.details.title, period_caption(export.network, export.period)))
    ]
    if optimum:
        caption += cost_captions(optimum, 20)
    elif export.answer:
        caption.append(export.answer.message)
    yield f"digraph network {{\n  rankdir=LR; label={_string(*caption)};\n"
    yield '  node [style=filled, fontname="Helvetica"]; edge [fontname="Helvetica", fontsize=11];\n'
    # Escaping may make two names look alike, so only plain ones serve as ids.
    ids = [
        f'"{name}"' if _string(name) == f'"{name}"' else f'"&{row}"'
        for row, name in enumerate(nodes.ids)
    ]
    for row, name in enumerate(nodes.ids):
        watch.check()
        x, y = nodes.xy[row].tolist()
        lines = (
            [] if network.nodes.closed[row] else [*filter(None, [supply_in_brief(network, row)])]
        )
        lines += [
            f"{tr(AMOUNT_TITLES[key])} {brief(optimum.shown_amount(key)[row])}"
            for key, column in nodes.curves.items()
            if optimum and column.present[row]
        ]
        label = _string(name, *lines)
        place = "" if isnan(x) else f', pos="{x:.2f},{-y:.2f}"'
        yield f'  {ids[row]} [label={label}, fillcolor="{looks.node_colour(row)}"{place}];\n'
    for row, name in enumerate(arcs.ids):
        watch.advance(row)
        look, style = looks.arc(row), ", style=dotted" if arcs.delay.units[row] else ""
        label = _string(*look.label.splitlines())
        yield (
            f"  {ids[arcs.tail[row]]} -> {ids[arcs.head[row]]} [label={label}, "
            f'color="{look.colour}", penwidth={look.width}{style}, '
            f"tooltip={_string(name)}];\n"
        )
    yield "}\n"

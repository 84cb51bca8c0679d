"""The Arrange menu."""

from collections.abc import Callable
from functools import partial

import numpy as np

from pwlgui.drawing.layout.arrange import LAYOUTS, arranged, with_positions
from pwlgui.editor.edits.placement import X, Y, aligned, distributed
from pwlgui.editor.selection import Selection
from pwlgui.formats.positions import rescaled
from pwlgui.model.network import Network
from pwlgui.model.text import mark, tr
from pwlgui.model.values.decimals import Floats
from pwlgui.ui import settings
from pwlgui.ui.commands.command import Command, Menu, Workbench, has_nodes


def _lay_out(kind: str, bench: Workbench, flows: Floats | None = None) -> None:
    rows = bench.selection.node_rows(bench.network) if len(bench.selection.nodes) > 1 else None
    bench.session.edit_many(
        tr("Lay Out"),
        None,
        lambda network, watch: arranged(network, kind, rows, watch, flows),
        bench.canvas.fit if rows is None else lambda: bench.canvas.reveal(bench.selection),
    )


def _lay_out_by_flow(bench: Workbench) -> None:
    if solution := bench.session.answers.optimal:
        flows = solution.flow_column.floats.reshape(bench.network.period_count, -1)
        # With periods, an arc counts if it is ever used, in the direction of its largest flow.
        peaks = np.take_along_axis(flows, np.abs(flows).argmax(axis=0)[None], axis=0)[0]
        _lay_out("suitable", bench, peaks)


def _rescale(bench: Workbench) -> None:
    def done() -> None:
        bench.session.noted.emit("")
        bench.canvas.fit()

    bench.session.edit_many(
        tr("Rescale"),
        len(bench.network.arcs),
        lambda network, watch: with_positions(rescaled(network), watch),
        done,
    )


def _lining_up(
    key: str,
    text: str,
    place: Callable[[Network, Selection, int], Network],
    axis: int,
    shortcut: str,
) -> Command:
    def run(bench: Workbench) -> None:
        bench.document.edit(tr(text), place(bench.network, bench.selection, axis))

    least = 2 if place is aligned else 3
    return Command(key, text, run, shortcut, lambda bench: len(bench.selection.nodes) >= least)


def _switch(key: str, text: str, switch: settings.Switch, shortcut: str) -> Command:
    def run(bench: Workbench) -> None:
        switch.toggle()
        bench.canvas.update()

    return Command(key, text, run, shortcut, checked=lambda _: switch.value)


_LAYOUT_KEYS = {"layered": "Ctrl+L", "force": "Ctrl+Shift+L", "circle": "Ctrl+Shift+O"}

MENU = Menu(
    mark("&Arrange"),
    (
        *(
            Command(f"layout-{kind}", name, partial(_lay_out, kind), _LAYOUT_KEYS[kind], has_nodes)
            for kind, name in LAYOUTS.items()
        ),
        Command(
            "layout-flow",
            mark("Lay Out by Flow"),
            _lay_out_by_flow,
            enabled=lambda bench: bench.session.answers.optimal and has_nodes(bench),
        ),
        Command("rescale", mark("Rescale"), _rescale, enabled=has_nodes),
        None,
        Menu(
            mark("Line Up"),
            (
                _lining_up("align-row", mark("Align in a Row"), aligned, Y, "Ctrl+Left"),
                _lining_up("align-column", mark("Align in a Column"), aligned, X, "Ctrl+Up"),
                _lining_up("spread-row", mark("Distribute Across"), distributed, X, "Ctrl+Right"),
                _lining_up("spread-column", mark("Distribute Down"), distributed, Y, "Ctrl+Down"),
            ),
        ),
        _switch("grid", mark("Snap to Grid"), settings.GRID, "Ctrl+G"),
        _switch(
            "neighbours", mark("Snap to Neighbours"), settings.SNAP_TO_NEIGHBOURS, "Ctrl+Shift+G"
        ),
    ),
)

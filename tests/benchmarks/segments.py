"""The paper's closing claim: its methods gain on one arc per segment as segments grow."""

import os
from pathlib import Path

import numpy as np

from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.items import Arcs
from pwlgui.model.network import Network
from pwlgui.model.values.decimals import Decimals
from pwlgui.model.values.names import Names
from tests.benchmarks import networks, peers
from tests.benchmarks.cold import cold_solve
from tests.benchmarks.timing import duration, print_header, print_row

ARCS = 2000
COUNTS = [2**power for power in range(9)]
COLOURS = {"path": "#0072b2", "cycle": "#d55e00", "simplex": "#009e73"}
PLOT = Path(__file__).parents[2] / "resources/docs/images/segments.png"


def run():
    print_header("segments", *(f"{m} {form}" for m in COLOURS for form in ("compact", "expanded")))
    times = {method: [] for method in COLOURS}
    for count in COUNTS:
        compact = networks.network("random", ARCS, count)
        forms, cells = (compact, _expanded(compact)), []
        for method, pairs in times.items():
            (first, short), (second, long) = (cold_solve(form, method) for form in forms)
            assert first.cost == second.cost
            pairs.append((short, long))
            cells += [duration(short), f"{duration(long)} ({long / short:.1f}×)"]
        print_row(count, *cells)
    _plot(times)
    print(f"\nThe plot is in {PLOT}.")


def _expanded(network):
    arrays = peers.expanded(network)
    count = len(arrays.tail)
    columns = np.ones(count, np.int64), Decimals(arrays.capacity), Decimals(arrays.cost)
    curves = Curves(Decimals.zeros(count), np.zeros(count, bool), *columns)
    tail, head = arrays.tail.astype(np.int64), arrays.head.astype(np.int64)
    ids = Names(map(str, range(count)))
    return Network.checked(network.nodes, Arcs.plain(ids, tail, head, curves))


def _plot(times):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    import pyqtgraph as pg
    from PySide6.QtCore import Qt

    pg.setConfigOptions(background="w", foreground="k", antialias=True)
    application = pg.mkQApp()
    plot = pg.PlotWidget(title=f"Random family, {ARCS:,} arcs")
    plot.resize(680, 420)
    plot.addLegend(offset=(10, 10))
    plot.setLabels(bottom="segments an arc", left="time to solve")
    plot.getAxis("bottom").setTicks([list(enumerate(map(str, COUNTS)))])
    plot.getAxis("left").setTicks([[(-3, "1 ms"), (-2, "10 ms"), (-1, "100 ms"), (0, "1 s")]])
    plot.getAxis("left").setWidth(80)
    plot.showGrid(y=True, alpha=0.2)
    styles = {"compact": Qt.PenStyle.SolidLine, "expanded": Qt.PenStyle.DashLine}
    for (method, pairs), symbol in zip(times.items(), "ost", strict=True):
        for (form, style), seconds in zip(styles.items(), np.transpose(pairs), strict=True):
            pen = pg.mkPen(COLOURS[method], width=2, style=style)
            marks = {"symbol": symbol, "symbolSize": 7, "symbolPen": COLOURS[method]}
            fill = COLOURS[method] if form == "compact" else "w"
            plot.plot(
                np.log10(seconds), pen=pen, name=f"{method}, {form}", symbolBrush=fill, **marks
            )
    plot.show()
    application.processEvents()
    PLOT.parent.mkdir(parents=True, exist_ok=True)
    assert plot.grab().save(str(PLOT))

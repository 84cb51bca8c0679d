"""The real window: frames, stalls, memory and launch.

It uses the display in DISPLAY (Xvfb will do), and Qt's offscreen platform where there is none.
"""

import json
import os
import random
import resource
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from statistics import median
from time import monotonic, perf_counter

from tests.benchmarks.timing import duration, print_header, print_row, verdict

SIZE = (1400, 900)
FRAMES = 40


@contextmanager
def opened(folder):
    from PySide6.QtWidgets import QApplication

    from tests.driver import open_window

    with open_window(QApplication([]), Path(folder), SIZE) as user:
        user.wait_for(lambda: "pyqtgraph" in sys.modules)
        user.settle()
        yield user


def _until_sharp(user):
    user.pump()
    user.wait_for(lambda: user.canvas.backing.up_to_date)
    user.pump()


def _frames(user, move):
    """Median seconds from an event to its frame, and to the sharp picture that follows."""
    frames, sharp = [], []
    for step in range(FRAMES):
        began = perf_counter()
        move(step)
        user.pump()
        frames.append(perf_counter() - began)
        if step >= FRAMES // 2:  # The first half runs flat out, against the painting thread.
            _until_sharp(user)
            sharp.append(perf_counter() - began)
    return median(frames[: FRAMES // 2]), median(sharp[1:])


def _measure_frames(folder, path):
    from tests.driver import MIDDLE

    with opened(folder) as user:
        user.drop_files(path)
        user.keys("F5")
        hub = user.network.nodes.ids[len(user.network.nodes) // 2 + 20]
        results = {}
        for view in ("whole", "close"):
            if view == "close":
                user.keys("Ctrl+F")
                user.type(hub + "\n")
            user.press((400, 400), MIDDLE)
            pan = _frames(user, lambda k: user.hover((410 + 3 * k, 410 + k)))
            user.release((400, 400), MIDDLE)
            zoom = _frames(user, lambda k: user.wheel((500, 400), 0.3 if k % 8 < 4 else -0.3))
            start = user.node(hub)
            user.press(start)
            drag = _frames(user, lambda k, at=start: user.hover((at.x() + 9 + k, at.y() + k)))
            assert user.document.previewing
            user.keys("Esc")
            user.release(start)
            results[view] = [pan, zoom, drag]
        return results


def _longest_stall(user, act):
    from PySide6.QtCore import QEventLoop, Qt, QTimer

    ticks, loop = [], QEventLoop()

    def tick():
        ticks.append(perf_counter())
        if len(ticks) == 1:
            act()
        elif len(ticks) > 20 and user.session.jobs.idle:
            loop.quit()

    timer = QTimer(interval=2, timerType=Qt.PreciseTimer, timeout=tick)
    timer.start()
    loop.exec()
    timer.stop()
    return max(b - a for a, b in pairwise(ticks)), ticks[-1] - ticks[0]


def _measure_stalls(folder, path):
    with opened(folder) as user:
        actions, copy = user.window.commands.by_key, Path(folder) / "copy.pwl.json"
        steps = {
            "loading": lambda: user.window.files.open([Path(path)]),
            "solving": actions["solve"].trigger,
            "laying out": actions["layout-layered"].trigger,
            "saving": lambda: user.session.storage.save(copy, lambda: None),
        }
        return {name: _longest_stall(user, act) for name, act in steps.items()}


def _measure_compiling(folder, path):
    os.environ["NUMBA_CACHE_DIR"] = folder
    with opened(folder) as user:
        return _longest_stall(user, lambda: user.window.files.open([Path(path)]))


def _measure_live(folder, path):
    import numpy as np

    from pwlgui.editor.selection import Selection

    with opened(folder) as user:
        user.drop_files(path)
        user.keys("F5")
        used, times = np.flatnonzero(user.answers.current.flow_column.units), []
        for row in np.random.default_rng(1).choice(used, 25).tolist():
            arc = user.network.arcs.record(row, user.network.nodes.ids)
            user.document.select(Selection.arc(arc.id))
            user.settle()
            dearer = replace(arc.curve, slopes=tuple(slope + 500 for slope in arc.curve.slopes))
            began = perf_counter()
            user.panel.costs.table.segments.unapplied = dearer
            user.panel.costs.table.segments.apply_draft()
            user.wait_for(lambda: user.answers.current)
            _until_sharp(user)
            times.append(perf_counter() - began)
        return median(times)


def _measure_tables(folder, path):
    with opened(folder) as user:
        user.drop_files(path)
        user.keys("F5", "Ctrl+6")
        sheet, bar = user.page.sheet, user.page.sheet.verticalScrollBar()
        return {
            "scrolling a page": _frames(user, lambda k: bar.setValue(k * 2000))[0],
            "sorting": _longest_stall(
                user,
                lambda: sheet.horizontalHeader().setSortIndicator(
                    1, sheet.horizontalHeader().sortIndicatorOrder()
                ),
            )[0],
            "filtering": _longest_stall(user, lambda: user.page.filter.setText("1"))[0],
        }


def _measure_matrix(folder, size):
    """A solved transport problem with an arc in every cell, pasted as text."""
    from PySide6.QtGui import QGuiApplication

    rng, count = random.Random(0), int(size)
    costs = [[rng.randint(100, 9000) / 100 for _ in range(count)] for _ in range(count)]
    lines = [*([*line, 1000] for line in costs), [1000] * count]
    with opened(folder) as user:
        QGuiApplication.clipboard().setText("\n".join("\t".join(map(str, k)) for k in lines))

        def stall(*keys):
            return _longest_stall(user, lambda: user.keys(*keys, wait=False))[0]

        pasting = max(stall("Ctrl+V"), stall("Return"))
        user.keys("F5")
        grid = user.page.grid
        bar, page = grid.verticalScrollBar(), grid.viewport().height()
        return {
            "pasting it": pasting,
            "scrolling a row": _frames(user, lambda k: bar.setValue(k * 30))[0],
            "scrolling a page": _frames(user, lambda k: bar.setValue(1200 + k * page))[0],
            "moving the cursor": stall("Right"),
            "changing a cost": max(stall("1"), stall("Return")),
        }


def _measure_memory(folder, path):
    with opened(folder) as user:
        began = perf_counter()
        user.window.files.open([Path(path)])
        user.wait_for(lambda: len(user.network.arcs), 600)
        seconds = perf_counter() - began
        user.settle()
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, seconds


def _measure_launch(folder, began):
    """Through the real entry point, until the canvas has painted and takes events."""
    from PySide6.QtCore import QTimer

    from pwlgui.cli import main
    from pwlgui.ui.canvas.surface import Surface

    def finish():
        print(json.dumps(monotonic() - float(began)), flush=True)
        os._exit(0)

    def paint_then_finish(self, event, paint=Surface.paintEvent):
        paint(self, event)
        QTimer.singleShot(0, finish)

    Surface.paintEvent = paint_then_finish
    main([])


def fresh(what, argument, module=__name__, checkout=None):
    """Each figure comes from a process of its own, with empty settings.

    With the folder of another `checkout`, it is that version which is measured.
    """
    with tempfile.TemporaryDirectory() as folder:
        homes = {"XDG_DATA_HOME": folder, "XDG_CONFIG_HOME": folder}
        platform = {"QT_QPA_PLATFORM": "xcb" if os.environ.get("DISPLAY") else "offscreen"}
        settings = os.environ | homes | platform
        settings.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package has its bytecode.
        if checkout:
            settings["PYTHONPATH"] = checkout
        command = [sys.executable, "-m", module, what, folder, str(argument)]
        done = subprocess.run(
            command, cwd=checkout, env=settings, stdout=subprocess.PIPE, check=True
        )
    return json.loads(done.stdout)


def run():
    import pwlgui
    from tests.benchmarks.networks import network

    with tempfile.TemporaryDirectory() as folder:

        def file(family, arcs):
            path = Path(folder) / f"{family}-{arcs}.pwl.json"
            if not path.exists():
                pwlgui.save(network(family, arcs, 8), path)
            return path

        pwlgui.solve(network("grid", 8000, 8))  # Compiles the kernels, if they are not cached.
        print_header(
            "solved grid: frame (sharp after)", "panning", "zooming", "dragging a node", "target"
        )
        for arcs, target in ((10_000, 0.016), (100_000, 0.05)):
            for view, figures in fresh("frames", file("grid", arcs)).items():
                cells = [f"{duration(frame)} ({duration(sharp)})" for frame, sharp in figures]
                met = verdict(all(frame <= target for frame, _ in figures))
                print_row(f"{arcs:,} arcs, {view} view", *cells, f"{duration(target)}: {met}")

        print_header(
            "longest stall (whole job), 100,000 arcs × 8",
            "loading",
            "solving",
            "laying out",
            "saving",
            "100 ms",
        )
        for family in ("grid", "random"):
            figures = fresh("stalls", file(family, 100_000)).values()
            cells = [f"{duration(stall)} ({duration(whole)})" for stall, whole in figures]
            print_row(family, *cells, verdict(all(stall <= 0.1 for stall, _ in figures)))

        print_header("what", "measured", "target")
        stall, whole = fresh("compiling", file("grid", 8000))
        print_row("first compilation, longest stall", f"{duration(stall)} ({duration(whole)})", "")
        for name, seconds in fresh("tables", file("grid", 100_000)).items():
            print_row(f"arc table of 100,000 rows, stall while {name}", duration(seconds), "")
        for name, seconds in fresh("matrix", 300).items():
            print_row(f"matrix of 300 × 300, stall while {name}", duration(seconds), "")
        small, large = (fresh("memory", file("grid", arcs)) for arcs in (80_000, 800_000))
        print_row(
            "peak memory and loading, grid, 80,000 arcs × 8",
            f"{small[0]:.0f} MB, {duration(small[1])}",
            f"700 MB: {verdict(small[0] < 700)}",
        )
        ratios = [big / little for big, little in zip(large, small, strict=True)]
        print_row(
            "the same at 800,000 arcs",
            f"{large[0]:.0f} MB, {duration(large[1])}",
            f"10× ({ratios[0]:.1f}×, {ratios[1]:.1f}×): {verdict(max(ratios) <= 10)}",
        )
        seconds = median(fresh("launch", monotonic()) for _ in range(5))
        print_row("launch to a usable window", duration(seconds), f"1 s: {verdict(seconds <= 1)}")


if __name__ == "__main__":
    print(json.dumps(globals()[f"_measure_{sys.argv[1]}"](*sys.argv[2:])))

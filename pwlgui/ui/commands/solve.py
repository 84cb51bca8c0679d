"""The Solve menu."""

from functools import partial

from pwlgui.editor.selection import NOTHING
from pwlgui.model.text import mark
from pwlgui.solvers.engines import METHOD_NAMES, METHODS, needs_of
from pwlgui.ui import settings
from pwlgui.ui.commands.command import Command, Menu, Workbench, has_nodes
from pwlgui.ui.commands.what_if import page


def _solve(bench: Workbench) -> None:
    if bench.canvas.presenter.exhibit:
        bench.analysis.dismiss()
    bench.session.answers.solve()
    bench.canvas.light_all()


def _choose_method(method: str, bench: Workbench) -> None:
    bench.session.answers.choose_method(method)


def _is_method(method: str, bench: Workbench) -> bool:
    return bench.session.answers.method == method


def _toggle_live(bench: Workbench) -> None:
    settings.LIVE.toggle()
    bench.session.answers.set_live(settings.LIVE.value)


def _escape(bench: Workbench) -> None:
    """Back out of the innermost thing."""
    canvas = bench.canvas
    if canvas.cancel_gesture() or bench.session.jobs.cancel_shown(writes_too=False):
        return
    if bench.document.previewing:
        bench.document.abandon()
    elif not canvas.hasFocus():
        canvas.setFocus()
    elif canvas.tool != "select":
        canvas.set_tool("select")
    else:
        bench.document.select(NOTHING)


MENU = Menu(
    mark("&Solve"),
    (
        Command("solve", mark("Solve"), _solve, "F5", has_nodes, icon="solve"),
        Command("escape", mark("Cancel"), _escape, "Esc"),
        Command(
            "live",
            mark("Solve After Each Edit"),
            _toggle_live,
            "Shift+F5",
            checked=lambda bench: bench.session.answers.live,
        ),
        Menu(
            mark("Method"),
            tuple(
                Command(
                    f"method-{key}",
                    name,
                    partial(_choose_method, key),
                    checked=partial(_is_method, key),
                    group="method",
                    needs=needs_of(key),
                )
                for key, name in METHOD_NAMES.items()
                if key in METHODS
            ),
        ),
        None,
        page("steps", "Ctrl+1", mark("steps slides residual graph")),
    ),
)

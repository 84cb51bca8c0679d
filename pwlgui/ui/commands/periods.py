"""The commands for periods. All but the first are on the timeline, and in no menu."""

from functools import partial

from pwlgui.model.periods.summed import ALL_PERIODS
from pwlgui.model.text import mark
from pwlgui.ui.commands.command import Command, Workbench
from pwlgui.ui.dialogs.messages import present
from pwlgui.ui.dialogs.periods import PeriodsDialog


def has_periods(bench: Workbench) -> bool:
    return bool(bench.document.whole.periods)


def _step(by: int, bench: Workbench) -> None:
    document, count = bench.document, len(bench.document.whole.periods)
    start = document.period if document.period != ALL_PERIODS else bench.timeline.track.value() - by
    document.show_period(max(0, min(count - 1, start + by)))


def _in_totals(bench: Workbench) -> bool:
    return bench.document.period == ALL_PERIODS


def _toggle_totals(bench: Workbench) -> None:
    bench.document.show_period(bench.timeline.track.value() if _in_totals(bench) else ALL_PERIODS)


EDIT = Command(
    "periods",
    mark("Periods…"),
    lambda bench: present(PeriodsDialog(bench.window, bench.session)),
)
_in_plans = partial(Command, shown=has_periods, in_menu=False)
VIEW = (
    _in_plans("next-period", mark("Next Period"), partial(_step, 1), "Ctrl+PgDown"),
    _in_plans("previous-period", mark("Previous Period"), partial(_step, -1), "Ctrl+PgUp"),
    _in_plans(
        "play-periods",
        mark("Play Through the Periods"),
        lambda bench: bench.timeline.toggle_play(),
        "F9",
    ),
    _in_plans(
        "totals", mark("Totals of All Periods"), _toggle_totals, "Shift+F9", checked=_in_totals
    ),
)

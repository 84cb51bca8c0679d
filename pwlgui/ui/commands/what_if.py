"""The What-If menu."""

from dataclasses import replace
from functools import partial

from pwlgui.analysis.changes.held import rest_note
from pwlgui.analysis.needs import STEPS
from pwlgui.analysis.plain_form import plain_form
from pwlgui.drawing.layout.expanded import placed_like
from pwlgui.editor import scenario_list
from pwlgui.editor.edits.structure import all_closed, set_closed
from pwlgui.formats.registry import to_text
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import mark, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.commands.command import Command, Menu, Workbench, has_nodes
from pwlgui.ui.dialogs.adjust import AdjustDialog
from pwlgui.ui.dialogs.messages import present
from pwlgui.ui.dialogs.scenario_edits import ScenarioEditsDialog
from pwlgui.ui.new_window import open_in_new_window
from pwlgui.ui.panels.pages.analysis_dock import PAGES
from pwlgui.ui.widgets.form import ask_name


def _expanded(network: Network, plan: Solution | None, name: str, watch: Watch) -> Network:
    plain = placed_like(plain_form(plan.held.network if plan else network)[0], network, watch)
    description = tr(
        "The same problem with only supplies, demands and arcs, as in the paper. Each curve on a "
        "node has become an arc, so the total cost is the same. Edits here do not change the "
        "original."
    )
    description = rest_note(plan) if plan else description
    title = tr("{name}, expanded", name=network.details.title or name)
    return replace(plain, details=replace(plain.details, title=title, description=description))


def _expand(bench: Workbench) -> None:
    """Opens the paper's form of the problem in a window of its own."""
    network, name = bench.document.whole, bench.session.storage.name
    plan = bench.session.answers.whole if network.has_choices else None
    if network.has_choices and not (plan and plan.has_plan):
        bench.session.said.emit(tr("The plain network needs a plan's choices. Solve first."))
        return

    def show(text: str) -> None:
        open_in_new_window(text)
        bench.session.said.emit(tr("The plain network opens in a new window."))

    bench.session.jobs.start(
        tr("Expanding"),
        lambda watch: to_text(_expanded(network, plan, name, watch)),
        show,
        key=_expand,
    )


EXPAND = Command(
    "expand",
    mark("Expand to a Plain Network"),
    _expand,
    enabled=lambda bench: not bench.document.whole.is_plain,
    needs=STEPS,
)


def _is_closed(bench: Workbench) -> bool:
    return all_closed(bench.network, bench.selection)


def _toggle_closed(bench: Workbench) -> None:
    closing, selection = not _is_closed(bench), bench.selection
    text = tr("Close") if closing else tr("Reopen")
    bench.session.edit_many(
        text, len(selection), lambda network, _: set_closed(network, selection, closing)
    )


def _pin(bench: Workbench) -> None:
    bench.session.answers.pin(bench.session.answers.optimal)
    bench.canvas.presenter.set_display(colour="change", label="change")
    bench.session.said.emit(tr("Pinned. Edit the network to see what changes."))


def _unpin(bench: Workbench) -> None:
    bench.session.answers.pin(None)


def _new_scenario(bench: Workbench, like: str | None = None) -> None:
    title = tr("New Scenario") if like is None else tr("Duplicate Scenario")

    def create(name: str) -> None:
        scenario_list.create(bench.document, name, duplicate=like is not None)
        bench.session.said.emit(
            tr("Edits now stay in this scenario. For “demand up 20%”: What-If ▸ Scale or Shift.")
        )

    ask_name(bench.window, title, scenario_list.suggested_name(bench.document, like), create)


def _rename_scenario(bench: Workbench) -> None:
    rename = partial(scenario_list.rename, bench.document)
    ask_name(bench.window, tr("Rename Scenario"), bench.document.scenario or "", rename)


def _in_scenario(bench: Workbench) -> bool:
    return bench.document.scenario is not None


def _names(bench: Workbench) -> list[str | None]:
    return [None, *(scenario.name for scenario in bench.document.base.scenarios)]


def _next_scenario(bench: Workbench) -> None:
    names = _names(bench)
    scenario_list.switch(
        bench.session, names[(names.index(bench.document.scenario) + 1) % len(names)]
    )


def _switches(bench: Workbench) -> list[Command]:
    def entry(name: str | None) -> Command:
        return Command(
            "",
            tr("Base") if name is None else name,
            lambda bench: scenario_list.switch(bench.session, name),
            checked=lambda bench: bench.document.scenario == name,
            group="scenario",
        )

    return [entry(name) for name in _names(bench)]


def _may_go_short(bench: Workbench) -> bool:
    network = bench.document.whole
    return network.balance == "max-flow" or bool({"shortage", "store"} & {*network.nodes.curves})


def page(key: str, shortcut: str, also: str = "") -> Command:
    return Command(
        f"page-{key}",
        PAGES[key].title,
        lambda bench: bench.analysis.toggle(key),
        shortcut,
        checked=lambda bench: bench.analysis.current == key,
        also=also,
        needs=PAGES[key].needs,
    )


SCENARIOS = Menu(
    mark("Scenarios"),
    (
        Command("new-scenario", mark("New Scenario…"), _new_scenario, ("Ctrl+M", "F7"), has_nodes),
        Command(
            "scenario-edits",
            mark("Edits…"),
            lambda bench: present(ScenarioEditsDialog(bench.window, bench.session, bench.canvas)),
            "Shift+F6",
            _in_scenario,
        ),
        Command(
            "duplicate-scenario",
            mark("Duplicate Scenario…"),
            lambda bench: _new_scenario(bench, bench.document.scenario),
            "Ctrl+Shift+M",
            _in_scenario,
        ),
        Command(
            "rename-scenario", mark("Rename Scenario…"), _rename_scenario, "Shift+F2", _in_scenario
        ),
        Command(
            "delete-scenario",
            mark("Delete Scenario"),
            lambda bench: scenario_list.delete(bench.document),
            (),
            _in_scenario,
        ),
        Command(
            "next-scenario",
            mark("Next Scenario"),
            _next_scenario,
            "F6",
            lambda bench: bench.document.base.scenarios,
        ),
    ),
    _switches,
)

MENU = Menu(
    mark("&What-If"),
    (
        Command(
            "close",
            mark("Closed"),
            _toggle_closed,
            "Ctrl+/",
            lambda bench: bench.selection.nodes or bench.selection.arcs,
            _is_closed,
        ),
        Command(
            "adjust",
            mark("Scale or Shift…"),
            lambda bench: present(AdjustDialog(bench.window, bench.session)),
            "Ctrl+Shift+E",
            has_nodes,
        ),
        None,
        Command(
            "pin",
            mark("Pin as Baseline"),
            _pin,
            "Ctrl+B",
            lambda bench: bench.session.answers.optimal,
        ),
        Command(
            "unpin",
            mark("Clear Baseline"),
            _unpin,
            "Ctrl+Shift+B",
            shown=lambda bench: bool(bench.session.answers.pinned),
        ),
        SCENARIOS,
        None,
        EXPAND,
        page("curves", "Ctrl+2"),
        page("bottlenecks", "Ctrl+3"),
        Command(
            "shortages",
            mark("Who Goes Short"),
            lambda bench: bench.analysis.show_shortages(),
            shown=_may_go_short,
        ),
        page("trace", "Ctrl+Shift+T"),
        page("scenarios", "Ctrl+4"),
    ),
)

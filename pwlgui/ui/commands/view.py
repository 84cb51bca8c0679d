"""The View and Help menus."""

from dataclasses import replace
from importlib.metadata import version

from pwlgui.model.text import mark, tr
from pwlgui.ui import language, theme
from pwlgui.ui.canvas.looks.network_looks import MEASURES, OTHER_LABELS
from pwlgui.ui.commands import filters, periods
from pwlgui.ui.commands.command import Command, Menu, Workbench, has_selection
from pwlgui.ui.commands.what_if import page
from pwlgui.ui.dialogs.manual import Manual
from pwlgui.ui.dialogs.messages import tell


def _measure(aspect: str, key: str, text: str) -> Command:
    return Command(
        f"{aspect}-{key}",
        text,
        lambda bench: bench.canvas.presenter.set_display(**{aspect: key}),
        enabled=lambda bench: key != "change" or bench.session.answers.pinned,
        checked=lambda bench: getattr(bench.canvas.presenter.display, aspect) == key,
        group=aspect,
    )


def _shows_prices(bench: Workbench) -> bool:
    return bench.canvas.presenter.display.prices


def _theme(key: str, text: str) -> Command:
    return Command(
        f"theme-{key}",
        text,
        lambda _: theme.choose(key),
        checked=lambda _: theme.choice() == key,
        group="theme",
    )


def _language(code: str, text: str) -> Command:
    def run(bench: Workbench) -> None:
        language.choose(code)
        bench.rebuild()

    return Command(
        f"language-{code}", text, run, checked=lambda _: language.choice() == code, group="language"
    )


def _manual(bench: Workbench) -> None:
    manual = bench.window.findChild(Manual) or Manual(bench.window)
    manual.show()
    manual.activateWindow()


def _about(bench: Workbench) -> None:
    text = tr(
        "Minimum-cost flow with piecewise-linear convex costs, based on Xie Zheng's two methods."
    )
    tell(bench.window, f"pwlgui {version('pwlgui')}\n\n{text}")


SHOW = (
    Menu(mark("Colour Arcs By"), tuple(_measure("colour", *each) for each in MEASURES.items())),
    Menu(
        mark("Label Arcs With"),
        tuple(_measure("label", *each) for each in (*MEASURES.items(), *OTHER_LABELS.items())),
    ),
    Command(
        "prices",
        mark("Node Prices"),
        lambda bench: bench.canvas.presenter.set_display(prices=not _shows_prices(bench)),
        "Ctrl+Shift+P",
        checked=_shows_prices,
    ),
    None,
    *filters.COMMANDS,
)

MENU = Menu(
    mark("&View"),
    (
        Command(
            "zoom-in",
            mark("Zoom In"),
            lambda bench: bench.canvas.zoom_by(1.25),
            ("Ctrl++", "Ctrl+="),
        ),
        Command("zoom-out", mark("Zoom Out"), lambda bench: bench.canvas.zoom_by(0.8), "Ctrl+-"),
        Command("fit", mark("Fit"), lambda bench: bench.canvas.fit(), "Ctrl+0", icon="fit"),
        Command(
            "reveal",
            mark("Go to Selection"),
            lambda bench: bench.canvas.reveal(bench.selection),
            enabled=has_selection,
            in_menu=False,
        ),
        None,
        *SHOW,
        None,
        page("nodes", "Ctrl+5"),
        page("arcs", "Ctrl+6"),
        replace(page("periods", "Ctrl+7"), shown=periods.has_periods),
        page("matrix", "Ctrl+8"),
        *periods.VIEW,
        None,
        Menu(
            mark("Theme"),
            (
                _theme("system", mark("Same as System")),
                _theme("light", mark("Light")),
                _theme("dark", mark("Dark")),
            ),
        ),
        Menu(
            mark("Language"),
            (
                _language("system", mark("Same as System")),
                *(_language(*each) for each in language.LANGUAGES.items()),
            ),
        ),
    ),
)

HELP = Menu(
    mark("&Help"),
    (
        Command("manual", mark("Manual"), _manual, "F1", also=mark("tutorial keyboard shortcuts")),
        Command(
            "search",
            mark("Search Commands…"),
            lambda bench: bench.search_commands(),
            "Ctrl+Shift+A",
        ),
        Command("about", mark("About pwlgui"), _about),
    ),
)

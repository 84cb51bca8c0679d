"""What a command is, and what it may work with."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMainWindow

from pwlgui.editor.document import Document
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.needs import Needs
from pwlgui.model.network import Network
from pwlgui.ui.canvas.view import Canvas
from pwlgui.ui.files.file_flow import FileFlow
from pwlgui.ui.panels.pages.analysis_dock import AnalysisDock
from pwlgui.ui.panels.periods.timeline import Timeline

Keys = QKeySequence.StandardKey
Shortcut: TypeAlias = str | QKeySequence.StandardKey


@dataclass(frozen=True)
class Workbench:
    window: QMainWindow
    session: Session
    canvas: Canvas
    analysis: AnalysisDock
    timeline: Timeline
    files: FileFlow
    start_typing: Callable[[str], None]
    """Hand the keys to the side panel."""
    ask_for: Callable[[str], None]
    """Have the side panel ask for that term of the selected items, such as their `charge`."""
    rebuild: Callable[[], None]
    """Make the window anew around the same session."""
    search_commands: Callable[[], None]

    @property
    def document(self) -> Document:
        return self.session.document

    @property
    def network(self) -> Network:
        return self.document.network

    @property
    def selection(self) -> Selection:
        return self.document.selection


@dataclass(frozen=True)
class Command:
    """`on_canvas` shortcuts are keys that other controls need, so only the canvas has them.

    Of the commands with one `group`, exactly one is checked, and menus draw them as radio items.
    One that is not `in_menu` is reached by its button, its key or the search for commands.
    That search `also` finds it by further words. One whose `needs` the network does not meet is
    greyed, with the reason beside its name.
    """

    key: str
    text: str
    run: Callable[[Workbench], object]
    shortcuts: Shortcut | tuple[Shortcut, ...] = ()
    enabled: Callable[[Workbench], object] = lambda _: True
    checked: Callable[[Workbench], bool] | None = None
    icon: str = ""
    on_canvas: bool = False
    shown: Callable[[Workbench], bool] = lambda _: True
    group: str = ""
    in_menu: bool = True
    also: str = ""
    needs: Needs = ()


@dataclass(frozen=True)
class Menu:
    """`None` is a separator. `listed` makes further entries, of the user's own, as it opens."""

    title: str
    entries: "tuple[Command | Menu | None, ...]"
    listed: Callable[[Workbench], list[Command]] | None = None


def has_selection(bench: Workbench) -> bool:
    return bool(bench.selection)


def has_arcs_selected(bench: Workbench) -> bool:
    return bool(bench.selection.arcs)


def has_nodes(bench: Workbench) -> bool:
    return bool(len(bench.network.nodes))

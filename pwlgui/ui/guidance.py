"""What fits the moment: the hint in the status bar, and the context menu."""

from pwlgui.editor.selection import Selection
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.ui.canvas.view import Tool

_CLIPBOARD = ("cut", "copy", "duplicate", "delete")
_ARCS = ("reverse", "two-way", "split", "straighten", "", "shape", "copy-curve", "paste-curve", "")


def hint(tool: Tool, selection: Selection, network: Network) -> str:
    if tool == "node":
        return tr("Click to add a node. Esc goes back to Select.")
    if selection.only_arc is not None and network.has_choices:
        return tr("Type its cost per unit, fixed 500 for a fixed charge, or min 20 for a minimum.")
    if selection.only_arc is not None:
        return tr("Type its cost per unit, or pairs of “up to” and cost: 10 4 20 6")
    if tool == "arc":
        return tr("Drag from one node to another, or click both. Esc goes back to Select.")
    if selection.only_node is not None and network.has_choices:
        return tr(
            "Type its name, +7 for a supply, -7 for a demand, or fixed 500 for an opening cost."
        )
    if selection.only_node is not None:
        return tr(
            "Type its name, +7 for a supply or -7 for a demand. Drag from the rim to draw an arc."
        )
    return tr("Double-click to add a node; drag from its rim to draw an arc.")


def context_keys(selection: Selection) -> list[str]:
    """Command keys; an empty one is a separator."""
    if not selection:
        return ["add-node", "add-note", "paste", "", "select-all", "fit"]
    keys = (
        ["rename", "add-arc", "", "page-trace", "only-around", ""]
        if selection.only_node is not None
        else []
    )
    if len(selection.nodes) > 1:
        keys += ["align-row", "align-column", "spread-row", "spread-column", "merge", ""]
    if selection.arcs:
        keys += _ARCS
    if selection.nodes or selection.arcs:
        keys += ["close", "adjust", ""]
    return [*keys, *_CLIPBOARD]

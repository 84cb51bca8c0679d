"""The Network menu: drawing, and the costs of arcs."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtGui import QGuiApplication

from pwlgui.editor import clipboard, operations
from pwlgui.editor.document_state import DocumentState
from pwlgui.editor.edits import segments, structure
from pwlgui.editor.edits.period_list import PeriodChange, remarks_on_pasting, with_periods
from pwlgui.editor.edits.placement import free_spot
from pwlgui.formats.registry import from_text
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node, Point
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import value_over_time, with_values
from pwlgui.model.text import mark, tr
from pwlgui.model.values.columns import put_rows
from pwlgui.model.watch import Watch
from pwlgui.ui.canvas.input.gestures import as_point
from pwlgui.ui.canvas.view import Tool
from pwlgui.ui.commands import edit, periods
from pwlgui.ui.commands.command import Command, Menu, Workbench, has_arcs_selected, has_nodes
from pwlgui.ui.dialogs.connect import ConnectDialog
from pwlgui.ui.dialogs.messages import present, tell
from pwlgui.ui.dialogs.shape import MOST_PASTED, ShapeDialog
from pwlgui.ui.files.backdrop import PICTURE_SUFFIXES, load_backdrop
from pwlgui.ui.files.paths import ask_files, name_filter


def _tool(tool: Tool, text: str, key: str) -> Command:
    def run(bench: Workbench) -> None:
        bench.canvas.set_tool(tool)
        bench.canvas.setFocus()

    def checked(bench: Workbench) -> bool:
        return bench.canvas.tool == tool

    return Command(
        f"tool-{tool}",
        text,
        run,
        key,
        checked=checked,
        icon=tool,
        on_canvas=True,
        group="tool",
        in_menu=False,
    )


def _place(bench: Workbench) -> Point:
    """Where the context menu was opened; else a free spot by the selected node or in view."""
    canvas, node = bench.canvas, bench.selection.only_node
    if canvas.menu_point is not None:
        return as_point(canvas.snap(canvas.menu_point)[0])
    near = bench.network.node(node).position if node is not None else None
    return free_spot(bench.network, near or as_point(canvas.viewport.centre))


def _add_node(bench: Workbench) -> None:
    operations.add_node(bench.document, _place(bench))
    bench.canvas.reveal(bench.selection)
    bench.canvas.setFocus()


def _add_arc(bench: Workbench) -> None:
    bench.canvas.setFocus()
    present(ConnectDialog(bench.window, bench.document))


def _add_note(bench: Workbench) -> None:
    operations.add_note(bench.document, _place(bench))
    bench.start_typing("")


def _split(bench: Workbench) -> None:
    canvas, arc_row = bench.canvas, bench.canvas.selected_arc_row()
    if arc_row is not None:
        place = (
            canvas.scene.geometry.middle(arc_row)
            if canvas.menu_point is None
            else canvas.menu_point
        )
        operations.split_arc(bench.document, bench.network.arcs.ids[arc_row], as_point(place))


def _reverse(bench: Workbench) -> None:
    selection = bench.selection
    bench.session.edit_many(
        tr("Reverse Arc"), len(selection), lambda network, _: structure.reverse(network, selection)
    )


def _straighten(bench: Workbench) -> None:
    arcs, rows = bench.network.arcs, bench.selection.arc_rows(bench.network)
    bend = put_rows(arcs.bend, rows, np.full(len(rows), np.nan))
    label = put_rows(arcs.label, rows, np.full((len(rows), 2), np.nan))
    bench.document.edit(
        tr("Reset Bend and Label"),
        replace(bench.network, arcs=replace(arcs, bend=bend, label=label)),
    )


def _is_two_way(bench: Workbench) -> bool:
    chosen, arcs = bench.selection.arcs, bench.network.arcs
    return bool(chosen) and arcs.curves[arcs.ids.index[min(chosen)]].is_two_way


def _toggle_two_way(bench: Workbench) -> None:
    change = Curve.one_way if _is_two_way(bench) else Curve.two_way
    operations.change_curves_in_every_period(bench.session, tr("Two-Way"), change)


def _shape(bench: Workbench, pasted: str = "") -> None:
    def take(curve: Curve) -> None:
        operations.change_arcs(
            bench.session, lambda arc: replace(arc, curve=segments.keeping_lower(arc.curve, curve))
        )

    like = bench.network.arc(min(bench.selection.arcs)).curve
    present(ShapeDialog(bench.window, like, take, pasted, tr("Flow")))


def _paste_curve(bench: Workbench) -> None:
    def take(copied: Network) -> None:
        if len(copied.arcs) != 1:
            bench.session.said.emit(tr("Copy one arc first."))
            return
        ids, names = bench.selection.arcs, bench.document.whole.periods
        # Only the curve is pasted, so nothing else in the copy may be remarked on.
        whole = copied.arc(copied.arcs.ids[0])
        bare = Arc(whole.id, "", "", whole.curve, discount=whole.discount)
        arc = with_values(bare, {"curve": value_over_time(whole, "curve")}, copied.periods)
        part = Network.of([Node("")], [arc], periods=copied.periods)
        fitted = with_periods(part, PeriodChange.between(part.periods, names))
        curve = {"curve": value_over_time(fitted.arc(arc.id), "curve")}
        curve |= {"discount": True} if whole.discount else {}

        def paste(state: DocumentState, watch: Watch) -> DocumentState:
            change = partial(with_values, values=curve, periods=names)
            return state.edited(structure.change_arcs(state.whole, ids, change, watch))

        remark = partial(bench.session.edit_notes.add, remarks_on_pasting(part, names))
        bench.session.advance(tr("Paste Cost Curve"), len(ids), paste, remark)

    if (text := clipboard.network_text()) is not None:
        bench.session.jobs.run(tr("Pasting"), text.count("\n"), lambda _: from_text(text), take)
    elif rows := QGuiApplication.clipboard().text()[:MOST_PASTED].strip():
        _shape(bench, rows)
    else:
        bench.session.said.emit(tr("Copy one arc first."))


def _choose_backdrop(bench: Workbench) -> None:
    def take(paths: list[Path]) -> None:
        load_backdrop(bench.session, bench.canvas, paths[0])

    ask_files(
        bench.window,
        tr("Background Picture"),
        [name_filter(tr("Pictures"), PICTURE_SUFFIXES)],
        take,
    )


def _term(term: str, text: str, also: str, what_to_select: str) -> Command:
    """For the search alone: the side panel has these under Add."""

    def run(bench: Workbench) -> None:
        if bench.selection.arcs or bench.selection.nodes:
            bench.ask_for(term)
        else:
            tell(bench.window, tr(what_to_select))

    return Command(f"add-{term}", text, run, in_menu=False, also=also)


def _explain_products(bench: Workbench) -> None:
    text = tr(
        "Several products are not modelled: all units in a network are alike. If your products "
        "share no capacity, make a copy of the network for each (Select All, then Duplicate), and "
        "they are solved together. If they do share a capacity, divide it between the copies; the "
        "plan is then the best for that division only."
    )
    tell(bench.window, text)


_TERMS = (
    _term(
        "charge",
        mark("Add a Fixed Charge or Opening Cost"),
        mark("fixed cost, open or shut a site, warehouse"),
        mark(
            "Select an arc for a fixed charge, or a node for an opening cost. Then type fixed 500."
        ),
    ),
    _term(
        "setup",
        mark("Add a Set-up Charge"),
        mark("setup cost, production run, lot size"),
        mark("Select a node that has a Production cost. Then type setup 500."),
    ),
    _term(
        "minimum",
        mark("Add a Minimum Order"),
        mark("minimum batch, quantity, lot size"),
        mark("Select an arc, or a node that has a Production cost. Then type min 20."),
    ),
    _term(
        "discount",
        mark("Allow a Volume Discount"),
        mark("quantity discount, falling cost, economies of scale, concave"),
        mark("Select an arc, and type costs that fall: 100 6 4 is 6 up to 100, and 4 beyond."),
    ),
    _term(
        "gain",
        mark("Add a Loss or Gain"),
        mark("yield, evaporation, leak, spoilage, efficiency, interest"),
        mark("Select an arc, or a node that has Storage. Then type loss 10% or gain 1.05."),
    ),
    Command(
        "products",
        mark("Several Products Are Not Modelled…"),
        _explain_products,
        in_menu=False,
        also=mark("multi-commodity, commodities, goods"),
    ),
)


def _one_arc(bench: Workbench) -> bool:
    return bench.selection.only_arc is not None


MENU = Menu(
    mark("&Network"),
    (
        _tool("select", mark("Select"), "V"),
        _tool("node", mark("Node"), "N"),
        _tool("arc", mark("Arc"), "A"),
        Command("add-node", mark("Add Node"), _add_node, ("Ctrl+J", "Ins")),
        Command("add-arc", mark("Add Arc…"), _add_arc, "Ctrl+K", has_nodes),
        Command("add-note", mark("Add Note"), _add_note, "Ctrl+T"),
        Command("backdrop", mark("Background Picture…"), _choose_backdrop, "Ctrl+Shift+I"),
        periods.EDIT,
        None,
        Command(
            "reverse",
            mark("Reverse Arc"),
            _reverse,
            "Ctrl+R",
            has_arcs_selected,
        ),
        Command(
            "two-way",
            mark("Two-Way"),
            _toggle_two_way,
            "Ctrl+Shift+R",
            has_arcs_selected,
            _is_two_way,
        ),
        Command("split", mark("Split with a Node"), _split, "Ctrl+Shift+J", _one_arc),
        Command(
            "straighten",
            mark("Reset Bend and Label"),
            _straighten,
            "Ctrl+Shift+K",
            has_arcs_selected,
            in_menu=False,
        ),
        None,
        Command("shape", mark("Cost Curve from a Shape…"), _shape, "Ctrl+U", has_arcs_selected),
        Command("copy-curve", mark("Copy Cost Curve"), edit.copy, "Ctrl+Shift+C", _one_arc),
        Command(
            "paste-curve", mark("Paste Cost Curve"), _paste_curve, "Ctrl+Shift+V", has_arcs_selected
        ),
        *_TERMS,
    ),
)

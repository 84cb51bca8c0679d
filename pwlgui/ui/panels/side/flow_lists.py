"""The side panel's lists of arcs: an answer's highlights, and what meets at one node."""

from collections.abc import Mapping
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from pwlgui.analysis.highlights import highlights, tightest_at_nodes
from pwlgui.analysis.tracing.route_table import against_arrow
from pwlgui.analysis.transit import arriving
from pwlgui.drawing.appearance import active_segments, and_back, curve_in_brief, limits
from pwlgui.editor.selection import Selection
from pwlgui.editor.session import Session
from pwlgui.model.details import with_unit
from pwlgui.model.expansion.explanations import spot_title
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, brief
from pwlgui.ui.descriptions import cost_text, flow_text
from pwlgui.ui.panels.side.inspector import Inspector
from pwlgui.ui.widgets.arc_list import ArcList, Line
from pwlgui.ui.widgets.controls import ActionButton, row

_LEADERS = 3
_MOST_LISTED = 100


def _go_to(session: Session, actions: Mapping[str, QAction], item: Selection) -> None:
    if item.within(session.document.network):
        session.document.select(item)
        actions["reveal"].trigger()


def _size(amount: Number) -> Number:
    return max(amount, -amount)


def _way(solution: Solution, arc: int) -> str:
    """The arc's ends in the direction of its flow."""
    network = solution.network
    if solution.flow_column[arc] >= 0:
        return network.arc_title(arc)
    return against_arrow(network.arc_title(arc, backward=True))


def _arc_line(network: Network, arc: int, text: str, figure: str = "") -> Line:
    return Line(text, figure, Selection.arc(network.arcs.ids[arc]))


def _fullness(share: float) -> str:
    percent = min(round(share * 100, 1), 99.9)  # Only what is full may read so.
    return tr("full") if share >= 1 else f"{percent:g}%" if percent else "< 0.1%"


def _carried(solution: Solution, arc: int) -> str:
    amount, back = (_size(each[arc]) for each in (solution.flow_column, solution.returns))
    network = solution.network
    if both := _leaving_and_arriving(solution, arc, comes_in=False):
        return both
    return and_back(flow_text(network, amount), flow_text(network, back) if back else "")


def highlight_lines(solution: Solution) -> list[Line]:
    network, flows = solution.network, solution.flow_column
    share, limited = limits(solution)
    segment = active_segments(network, flows) * (not solution.is_totals)  # A total lies in none.
    found = highlights(solution, share, segment, _LEADERS)

    def line(arc: int, figure: str) -> Line:
        return _arc_line(network, arc, _way(solution, arc), figure)

    tight = []
    for arc in found.tightest.tolist():
        tier = tr("segment {number}", number=segment[arc])
        tight.append((share[arc], line(arc, _fullness(share[arc]) if limited[arc] else tier)))
    for used, spot in tightest_at_nodes(solution, _LEADERS):
        node = Selection.node(network.nodes.ids[spot.row])
        tight.append((used, Line(spot_title(network, spot), _fullness(used), node)))
    tight.sort(key=lambda each: -each[0])
    groups = {
        tr("Largest flows"): [line(arc, _carried(solution, arc)) for arc in found.largest.tolist()],
        tr("Costliest arcs"): [
            line(arc, cost_text(network, solution.arc_costs[arc]))
            for arc in found.costliest.tolist()
        ],
        tr("Closest to the limit"): [each for _, each in tight[:_LEADERS]],
    }
    lines = [each for title, some in groups.items() if some for each in (Line(title), *some)]
    if not found.largest.size:
        return [Line(tr("No arc carries flow.")), *lines] if len(flows) else lines
    return lines if tight else [*lines, Line(tr("No arc in use has a limit."))]


class HighlightList(ArcList):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(tr("Highlights"), partial(_go_to, session, actions))
        self._session = session
        self._known: Solution | None = None

    def refresh(self) -> None:
        answers, jobs = self._session.answers, self._session.jobs
        solution, known = answers.optimal, self._known
        self._known = solution
        if solution is None:
            jobs.drop(self)
            # While a live solve runs, the old lines keep their place but are greyed out.
            self.setEnabled(False)
            self.show_lines(self.lines if answers.solving else ())
        elif solution is not known:
            count = len(solution.flow_column) // 4
            jobs.run("", count, lambda _: highlight_lines(solution), self._show, key=self)

    def _show(self, lines: list[Line]) -> None:
        self.setEnabled(True)
        self.show_lines(lines)


def node_lines(network: Network, solution: Solution | None, node: int) -> list[Line]:
    """In an answer, an arc counts by the way that its flow runs, and the largest come first."""
    arcs, ids = network.arcs, network.nodes.ids
    into, out_of = np.flatnonzero(arcs.head == node), np.flatnonzero(arcs.tail == node)
    meeting, other = np.append(into, out_of), np.append(arcs.tail[into], arcs.head[out_of])
    along = np.repeat([1, -1], [len(into), len(out_of)])
    flows = None
    if solution:
        # An arc that is used both ways is listed for each.
        twice = np.flatnonzero(solution.returns.units[meeting])
        flows = arriving(solution, into).joined(
            solution.flow_column.take(out_of), solution.returns.take(meeting[twice])
        )
        meeting, other, along = (np.append(each, each[twice]) for each in (meeting, other, along))
    inward = along if flows is None else along * flows.floats

    def line(place: int) -> Line:
        arc, name = int(meeting[place]), ids[other[place]]
        if flows is None:
            return _arc_line(network, arc, name, curve_in_brief(network, arc, units=False))
        figure = flow_text(network, _size(flows[place]))
        if solution and solution.tolerance and place < len(into) + len(out_of):
            figure = _leaving_and_arriving(solution, arc, place < len(into)) or figure
        return _arc_line(network, arc, against_arrow(name) if flows[place] < 0 else name, figure)

    lines = []
    for title, sizes in ((tr("Comes in from"), inward), (tr("Goes out to"), -inward)):
        if places := np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes > 0)].tolist():
            total = ""
            if solution and flows is not None:
                some = flows.take(np.array(places))
                total = flow_text(network, solution.total(abs(some)))
            lines += [Line(title, total), *map(line, places[:_MOST_LISTED]), *_rest(len(places))]
    quiet = np.setdiff1d(meeting, meeting[inward != 0])
    if solution and (sent := quiet[solution.flow_column.floats[quiet] != 0].tolist()):
        lines.append(Line(tr("On its way from")))
        for arc in sent[:_MOST_LISTED]:
            figure = flow_text(network, solution.flow_column[arc])
            lines.append(_arc_line(network, arc, ids[arcs.tail[arc]], figure))
        lines += _rest(len(sent))
    if solution and (idle := quiet[solution.flow_column.floats[quiet] == 0].tolist()):
        lines.append(Line(tr("Idle")))
        lines += [_arc_line(network, arc, network.arc_title(arc)) for arc in idle[:_MOST_LISTED]]
        lines += _rest(len(idle))
    return lines


def _leaving_and_arriving(solution: Solution, arc: int, comes_in: bool) -> str:
    """`100 → 90`. Empty where all that leaves arrives."""
    sent, arrived = solution.flow_column[arc], solution.arrivals[arc]
    if comes_in:
        sent, arrived = (arriving(solution, np.array([arc]), early)[0] for early in (True, False))
    unit = solution.network.details.flow_unit
    return "" if sent == arrived else f"{brief(sent)} → {with_unit(brief(arrived), unit)}"


def _rest(count: int) -> list[Line]:
    more = count - _MOST_LISTED
    return [Line(tr("… and {count} more", count=f"{more:,}"))] if more > 0 else []


class NodeFlows(Inspector):
    """What comes in and goes out at the selected node, and the way to trace it further."""

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self.arcs = ArcList(tr("Comes in and goes out"), partial(_go_to, session, actions))
        self.trace = ActionButton(actions["page-trace"], tr("Trace"))
        layout = row(self.arcs, self.trace)
        layout.setAlignment(self.trace, Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout)

    def refresh(self, afresh: bool) -> None:
        document, answers = self.document, self.answers
        if document.previewing:
            return
        if document.selection.only_node is None:
            self.hide()
            return
        network, solution = document.network, answers.drawn_flows
        node = network.nodes.ids.index[document.selection.only_node]
        self.arcs.show_lines(node_lines(network, solution, node))
        self.trace.setVisible(answers.optimal is not None)
        self.setVisible(bool(self.arcs.lines))

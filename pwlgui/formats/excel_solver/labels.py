"""The names of a model's places, from the labels near its cells."""

from collections import Counter
from dataclasses import dataclass, field

from pwlgui.formats.cells.area import Area
from pwlgui.formats.excel_solver.directions import turned_as_meant
from pwlgui.formats.excel_solver.links import Graph, Junction, Link
from pwlgui.formats.excel_solver.page import Ends, Page
from pwlgui.formats.workbooks.book import Workbook
from pwlgui.model.watch import Watch

_IN_LINE_WITH_CONSTRAINT = 1000
"""A label that also stands beside a node's constraint outweighs any count of other labels."""


@dataclass
class Labels:
    """`ends` has each decision's two labels, and `listed` those in a table of routes."""

    names: dict[Junction, str] = field(default_factory=dict)
    ends: dict[Link, tuple[str, str]] = field(default_factory=dict)
    listed: set[Link] = field(default_factory=set)


def label(book: Workbook, graph: Graph, watch: Watch) -> Labels:
    """Also turns each part of the graph so that its links run as the sheet means them."""
    page, labels = Page(book, graph), Labels()
    lines, usual = _oriented(page, graph, watch)
    votes: dict[Junction, Counter[str]] = {junction: Counter() for junction in graph.junctions}
    for area in graph.areas:
        for link in filter(None, map(graph.decisions.get, area.cells())):
            ends = lines.get(link) or usual.get(area) or Ends(None, None)
            _take_ends(page, link, ends, labels, votes)
    for junction, counts in votes.items():
        labels.names[junction] = counts.most_common(1)[0][0] if counts else page.caption(junction)
    return labels


def _take_ends(
    page: Page, link: Link, ends: Ends, labels: Labels, votes: dict[Junction, Counter[str]]
) -> None:
    tail, head = (page.text(line.beside(link.cell)) if line else "" for line in ends)
    labels.ends[link] = tail, head
    if ends.are_listed:
        labels.listed.add(link)
    for junction, text in ((link.tail, tail), (link.head, head)):
        if junction and text:
            votes[junction][text] += _IN_LINE_WITH_CONSTRAINT if text in page.near(junction) else 1


def _oriented(page: Page, graph: Graph, watch: Watch) -> tuple[dict[Link, Ends], dict[Area, Ends]]:
    """Turns the parts. Returns the lines that label each link, and those usual in each block."""
    part_of = {junction: at for at, part in enumerate(graph.parts) for junction in part}
    by_part: list[dict[Area, list[Link]]] = [{} for _ in graph.parts]
    for cell, area in {cell: each for each in graph.areas for cell in each.cells()}.items():
        if (link := graph.decisions.get(cell)) and (end := link.tail or link.head):
            by_part[part_of[end]].setdefault(area, []).append(link)
    lines: dict[Link, Ends] = {}
    usual: dict[Area, Ends] = {}
    for part, blocks in sorted(
        zip(graph.parts, by_part, strict=True), key=lambda pair: len(pair[0])
    ):
        watch.check()
        usual |= (found := turned_as_meant(page, part, blocks))
        lines |= {link: found[area] for area, links in blocks.items() for link in links}
    return lines, usual

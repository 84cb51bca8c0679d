"""A graph's attributes, laid out as an arc table and a node table, and read as such."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.cells.written_numbers import is_number
from pwlgui.formats.exchange import Lack, Opened, ReadOptions
from pwlgui.formats.files.xml_text import PIECE
from pwlgui.formats.flat import AMOUNT_KEYS, FURTHER_RESULTS, PERIOD, PERIOD_NUMBER
from pwlgui.formats.graphs import series
from pwlgui.formats.tables.checks.doubts import amount_notes
from pwlgui.formats.tables.guess.roles.offers import with_requested
from pwlgui.formats.tables.layout.block import Kind, Layout
from pwlgui.formats.tables.pipeline import assemble
from pwlgui.formats.words.headings import guess_roles, term_role
from pwlgui.formats.words.roles import FIELD
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from pwlgui.model.items import node_place, period_place
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.numbers import exact, to_text
from pwlgui.model.watch import Watch

# In a graph these words mean something else: the ends are known, and sizes are for drawing.
_NOT_FROM_ATTRIBUTES = {"from", "to", "id", "name", "segment", "two_way", "kind"}
_DRAWING = {"b", "k", "c", "u", "v", "width", "max", "min"}
_MISSING = {"nan", "NaN", "NAN", "<NA>"}
_TWO_WAY = {
    "type": {"directed": "", "undirected": "yes", "mutual": "yes"},
    "directed": dict.fromkeys(("true", "1", "yes"), "")
    | dict.fromkeys(("false", "0", "no"), "yes"),
}


def value_text(value: object) -> str:
    if isinstance(value, list | tuple | np.ndarray):
        return "[" + ", ".join(map(value_text, value)) + "]"
    if isinstance(value, Fraction):
        try:
            return to_text(exact(value))
        except InputError:
            return str(value)  # Refused later, with its place, if the attribute is read at all.
    return str(value)


@dataclass
class Items:
    """Nodes or edges. `fixed` holds what every one has; `columns` their attributes by name."""

    fixed: list[tuple[str, ...]] = field(default_factory=list)
    columns: dict[str, dict[int, str]] = field(default_factory=dict)

    def set(self, row: int, name: str, value: str) -> None:
        self.columns.setdefault(name, {})[row] = value

    def add(self, fixed: tuple[str, ...], values: Mapping[Any, Any]) -> None:
        for name, value in values.items():
            if value is not None:
                self.set(len(self.fixed), str(name), value_text(value))
        self.fixed.append(fixed)

    def fill(self, name: str, default: str) -> None:
        self.columns[name] = dict.fromkeys(range(len(self.fixed)), default) | self.columns.get(
            name, {}
        )


@dataclass
class Graph:
    """A node is (name,), and an edge (from, to, id or "", "yes" if it is undirected or "")."""

    nodes: Items = field(default_factory=Items)
    edges: Items = field(default_factory=Items)
    details: dict[str, str] = field(default_factory=dict)
    geographic: bool = False
    periods: tuple[str, ...] = ()
    """If there are any, `nodes` and `edges` list all the items for one period after another."""

    @property
    def ours(self) -> bool:
        return "balance_mode" in self.details

    def check_counts(self) -> None:
        limits.check_counts(len(self.nodes.fixed), len(self.edges.fixed))

    def pieces(self, text: str, watch: Watch) -> Iterator[str]:
        """The text that this graph is being read from, with progress and limits checked."""
        watch.begin(tr("Reading the file"), len(text))
        for start in range(0, len(text), PIECE):
            watch.advance(start)
            self.check_counts()
            yield text[start : start + PIECE]


def check_marks(text: str, node: str, edge: str, watch: Watch) -> None:
    """Refuse a text by how often these patterns occur, which is far quicker than reading it."""

    def count(pattern: str) -> int:
        found, step = 0, 64 * PIECE
        for start in range(0, len(text), step):
            watch.check()
            found += len(re.findall(pattern, text[start : start + step]))
        return found

    if len(text) > 4 * limits.NODES:
        limits.check_counts(arcs=count(edge))
        limits.check_counts(nodes=count(node) if node else 0)


def required(tag: str, found: dict[str, str], row: int) -> tuple[str, ...]:
    """The id of a `<node>`, or the ends of an `<edge>`."""
    try:
        return (found["id"],) if tag == "node" else (found["source"], found["target"])
    except KeyError as missing:
        place = tr("<{tag}> number {number}", tag=tag, number=row + 1)
        raise InputError(tr("{key} is missing", key=quoted(missing.args[0]))).at(place) from None


def timeless_note() -> str:
    return tr("Nodes and edges that exist only at certain times were read as always there.")


def has_costs_as_labels(edges: Items) -> bool:
    """Whether the edges have no cost, and most of their labels are numbers."""
    labels = edges.columns.get("label", {}).values()
    costed = any(role == "cost" for role in attribute_roles(edges.columns, "arcs"))
    plain_weights = set(edges.columns.get("weight", {0: ""}).values()) <= {"1", "1.0"}
    return (plain_weights or not costed) and 2 * sum(map(is_number, labels)) > len(labels)


def follow_arrows(edges: Items, arrows: Mapping[int, str]) -> None:
    """In a mere drawing, with its costs as labels, the arrowheads say which way an edge runs.

    `arrows` gives by row the ends that have one: `source`, `target`, both or none.
    """
    for row, heads in arrows.items() if has_costs_as_labels(edges) else ():
        tail, head, key, _ = edges.fixed[row]
        ends = (head, tail) if heads == "source" else (tail, head)
        edges.fixed[row] = *ends, key, "yes" * (heads not in ("source", "target"))


def _take_directions(edges: Items) -> None:
    """Gephi's `Type`, and an attribute `directed`, overrule what the graph as a whole says."""
    for name, cells in list(edges.columns.items()):
        meanings = _TWO_WAY.get(name.casefold(), {})
        if meanings and all(cell.strip().casefold() in meanings for cell in cells.values()):
            for row, cell in edges.columns.pop(name).items():
                edges.fixed[row] = *edges.fixed[row][:3], meanings[cell.strip().casefold()]


def edge_place(edges: Items, row: int) -> str:
    tail, head = map(quoted, edges.fixed[row][:2])
    return tr("edge from {tail} to {head}", tail=tail, head=head)


def vertex_place(nodes: Items, row: int) -> str:
    return node_place(nodes.fixed[row][0])


def _refuse_unknown_costs(edges: Items) -> None:
    """NaN stands for no demand or no capacity, but a cost that is not known is not 0."""
    costs = edges.columns.get("weight", {}) | edges.columns.get("slopes", {})
    for (name, cells), role in zip(
        edges.columns.items(), attribute_roles(edges.columns, "arcs"), strict=True
    ):
        for row, cell in cells.items() if role == "cost" else ():
            if cell in _MISSING and costs.get(row, cell) in _MISSING:
                error = InputError(tr("{text} is not a number", text=quoted(cell)))
                raise error.at(quoted(name)).at(edge_place(edges, row))


def _settle_attributes(graph: Graph, notes: list[str]) -> None:
    """Drop unknown values, and put costs, directions and positions under their usual names."""
    nodes, edges = graph.nodes, graph.edges
    _refuse_unknown_costs(edges)
    for items in (nodes, edges):
        for name, cells in items.columns.items():
            if not _MISSING.isdisjoint(cells.values()):
                items.columns[name] = {at: c for at, c in cells.items() if c not in _MISSING}
    _take_directions(edges)
    if has_costs_as_labels(edges):
        edges.columns["weight"] = edges.columns.pop("label")
        notes.append(tr("The numbers on the edges were read as costs per unit."))
    if {"slopes", "weight"} <= edges.columns.keys():
        edges.columns["slopes"] = edges.columns.pop("weight") | edges.columns["slopes"]
    if graph.geographic and {"x", "y"} <= nodes.columns.keys():
        nodes.columns["longitude"] = nodes.columns.pop("x")
        nodes.columns["latitude"] = nodes.columns.pop("y")


def opened(graph: Graph, options: ReadOptions, watch: Watch) -> Opened:
    nodes, edges, notes = graph.nodes, graph.edges, list[str]()
    periods = graph.details.get(series.PERIODS) if graph.ours else None
    lists = [series.take_lists(items.columns) for items in (nodes, edges) if periods]
    for key in AMOUNT_KEYS.values() if graph.ours else ():
        nodes.columns.pop(key, None)
    for items, key in product((nodes, edges), FURTHER_RESULTS):
        items.columns.pop(key, None)
    _settle_attributes(graph, notes)
    named = all(edge[2] for edge in edges.fixed) or graph.ours
    edge_roles = ("from", "to", "id" if named else "unnamed", "two_way")
    layouts = [
        _layout(edges, "arcs", edge_roles, graph.periods, options, watch),
        _layout(nodes, "nodes", ("name",), graph.periods, options, watch),
        Layout(Sheet("", "", list(graph.details.items()), []), "summary"),
    ]
    layouts, used = with_requested(layouts, options.use)
    chosen = ReadOptions((), options.balance, options.positive, discounts=options.discounts)
    found = assemble(layouts, replace(chosen, decimal="point"), watch)
    if periods:
        network = series.with_periods(found.network, periods, *lists)
        others = [note for note in found.notes if not isinstance(note, Lack)]
        found = replace(found, network=network, notes=amount_notes(network) + others)
    return replace(found, notes=notes + found.notes, used=used)


def attribute_roles(columns: dict[str, dict[int, str]], kind: Kind) -> list[str]:
    """`weight` is the cost, unless it is only the 1 that Gephi gives every edge."""
    guessed = guess_roles(["" if name in _DRAWING else name for name in columns], kind)
    roles = ["" if role in _NOT_FROM_ATTRIBUTES else role for role in guessed]
    if kind == "arcs" and not set(columns.get("weight", {}).values()) <= {"1", "1.0"}:
        roles = ["" if role == "cost" else role for role in roles]
        roles[list(columns).index("weight")] = "cost"
    return roles


def _layout(
    items: Items,
    kind: Kind,
    fixed_roles: tuple[str, ...],
    periods: tuple[str, ...],
    options: ReadOptions,
    watch: Watch,
) -> Layout:
    roles = attribute_roles(items.columns, kind)
    # Attributes that will not be read need a heading, for the note that lists them, but no cells.
    names = list(items.columns)
    wanted = [
        bool(role or options.use or term_role(name, kind))
        for name, role in zip(names, roles, strict=True)
    ]
    order = sorted(range(len(names)), key=lambda column: not wanted[column])
    read = [items.columns[names[column]] for column in order if wanted[column]]
    when = {PERIOD: PERIOD, PERIOD_NUMBER: FIELD} if periods else {}
    count = len(items.fixed) // (len(periods) or 1)
    rows = [(*fixed_roles, *when, *(names[column] for column in order))]
    for row, fixed in enumerate(items.fixed):
        watch.check()
        period = (periods[row // count], str(row // count)) if periods else ()
        rows.append((*fixed, *period, *[cells.get(row, "") for cells in read]))

    def place(row: int) -> str:
        item = (edge_place if kind == "arcs" else vertex_place)(items, row)
        return f"{item}: {period_place(periods[row // count])}" if periods else item

    sheet = Sheet(
        "",
        "",
        rows,
        [],
        verbatim=True,
        from_graph=True,
        describe_row=lambda index: place(index - 1),
    )
    return Layout(
        sheet, kind, 0, (*fixed_roles, *when.values(), *(roles[column] for column in order))
    )

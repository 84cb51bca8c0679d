"""A graph's attributes, laid out as an arc table and a node table, and read as such."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.tables.assembly import assemble
from pwlgui.formats.tables.headings import guess_roles
from pwlgui.formats.tables.plan import Kind, Plan
from pwlgui.formats.tables.sheet import Sheet
from pwlgui.model import limits
from pwlgui.model.items import node_place
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch

# In a graph these words mean something else: the ends are known, and sizes are for drawing.
_NOT_FROM_ATTRIBUTES = {"from", "to", "id", "name", "segment", "two_way", "kind"}
_DRAWING = {"b", "k", "c", "u", "v", "width", "max", "min"}


@dataclass
class Items:
    """Nodes or edges. `fixed` holds what every one has; `columns` their attributes by name."""

    fixed: list[tuple[str, ...]] = field(default_factory=list)
    columns: dict[str, dict[int, str]] = field(default_factory=dict)

    def set(self, row: int, name: str, value: str) -> None:
        self.columns.setdefault(name, {})[row] = value


@dataclass
class Graph:
    """A node is (name,), and an edge (from, to, id or "", "yes" if it is undirected or "")."""

    nodes: Items = field(default_factory=Items)
    edges: Items = field(default_factory=Items)
    details: dict[str, str] = field(default_factory=dict)
    geographic: bool = False

    def check_counts(self) -> None:
        limits.check_counts(len(self.nodes.fixed), len(self.edges.fixed))


def opened(graph: Graph, options: ReadOptions, watch: Watch) -> Opened:
    nodes, edges = graph.nodes, graph.edges
    if {"slopes", "weight"} <= edges.columns.keys():
        edges.columns["slopes"] = edges.columns.pop("weight") | edges.columns["slopes"]
    if graph.geographic and {"x", "y"} <= nodes.columns.keys():
        nodes.columns["longitude"] = nodes.columns.pop("x")
        nodes.columns["latitude"] = nodes.columns.pop("y")

    def edge_place(row: int) -> str:
        tail, head = map(quoted, edges.fixed[row][:2])
        return tr("edge from {tail} to {head}", tail=tail, head=head)

    named = all(edge[2] for edge in edges.fixed) or "balance_mode" in graph.details
    edge_roles = ("from", "to", "id" if named else "unnamed", "two_way")
    plans = [
        _plan(edges, "arcs", edge_roles, edge_place, watch),
        _plan(nodes, "nodes", ("name",), lambda row: node_place(nodes.fixed[row][0]), watch),
        Plan(Sheet("", "", list(graph.details.items()), []), "summary"),
    ]
    positive, balance = options.positive, options.balance
    return assemble(plans, ReadOptions(balance=balance, positive=positive, decimal="point"), watch)


def _roles(columns: dict[str, dict[int, str]], kind: Kind) -> list[str]:
    """`weight` is the cost, unless it is only the 1 that Gephi gives every edge."""
    guessed = guess_roles(["" if name in _DRAWING else name for name in columns], kind)
    roles = ["" if role in _NOT_FROM_ATTRIBUTES else role for role in guessed]
    if kind == "arcs" and not set(columns.get("weight", {}).values()) <= {"1", "1.0"}:
        roles = ["" if role == "cost" else role for role in roles]
        roles[list(columns).index("weight")] = "cost"
    return roles


def _plan(
    items: Items,
    kind: Kind,
    fixed_roles: tuple[str, ...],
    place: Callable[[int], str],
    watch: Watch,
) -> Plan:
    roles = _roles(items.columns, kind)
    # Attributes that are not read need a heading, for the note that lists them, but no cells.
    used: list[Mapping[int, str]] = [
        cells if role else {} for cells, role in zip(items.columns.values(), roles, strict=True)
    ]
    order = sorted(range(len(used)), key=lambda column: not roles[column])
    names, read = list(items.columns), [used[column] for column in order if roles[column]]
    rows = [(*fixed_roles, *(names[column] for column in order))]
    for row, fixed in enumerate(items.fixed):
        watch.check()
        rows.append((*fixed, *[cells.get(row, "") for cells in read]))
    sheet = Sheet("", "", rows, [], verbatim=True, row_name=lambda index: place(index - 1))
    return Plan(sheet, kind, 0, (*fixed_roles, *(roles[column] for column in order)))

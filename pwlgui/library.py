"""The calls behind `import pwlgui`."""

import logging
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from pwlgui.formats import registry
from pwlgui.formats.exchange import Export, Offered, Positive, ReadOptions, check_choice, placed
from pwlgui.model.errors import InputError as InputError
from pwlgui.model.network import Network as Network
from pwlgui.model.scenarios.scenario import Balance
from pwlgui.model.solution import Solution as Solution

if TYPE_CHECKING:
    import networkx as nx

FileName: TypeAlias = str | PathLike[str]
NetworkOrGraph: TypeAlias = "Network | nx.Graph[Any]"

# A notebook draws whatever a cell ends with, so it must never have to wait long.
_MOST_DRAWN_ITEMS, _MOST_DRAWN_CELLS = 500, 50_000


def load(
    path: FileName | Mapping[str, Any],
    *,
    nodes: FileName | Iterable[FileName] = (),
    balance: Balance | None = None,
    positive: Positive | None = None,
    scenario: str | None = None,
    columns: Iterable[str] = (),
    sheet: str | None = None,
    bounds: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    repeats: str | None = None,
    zeros: str | None = None,
    arcs: FileName | Iterable[FileName] = (),
    ranges: Mapping[str, str] | None = None,
    assignment: bool = False,
    alone: bool = False,
    use: str | Iterable[str] = (),
    discounts: bool = False,
) -> Network:
    """Read a network from a file of any format that pwlgui opens, or from a dict.

    Notes on what was assumed go to the logger `pwlgui`. So does the question that would stop the
    `solve` command, since a program may want a network that still lacks its amounts.

    Args:
        path: The network, the table of its arcs, or a dict in the form of a `.pwl.json` file.
        nodes: One or more tables of nodes that go with it.
        balance: "exact", "meet-demand" or "max-flow", in place of the file's own mode.
        positive: Whether a positive amount is a "supply" or a "demand", where a table is silent.
        scenario: The name of a scenario to use instead of the base network.
        columns: What the arc table's columns are, in order; "-" skips one.
        sheet: The sheet or the range that holds the arcs, such as "Plan!A1:G7".
        bounds: Whether segments' capacities are "widths" or "cumulative".
        encoding: The code page of a text file, such as "cp1251".
        decimal: The decimal mark in tables, "point" or "comma".
        repeats: Whether rows with the same ends are "parallel" arcs or "segments" of one.
        zeros: Whether a 0 in a cost matrix is a "free" arc or "no-arc".
        arcs: One or more further tables of arcs, such as a cost matrix for each stage.
        ranges: Where the "costs", "supplies" and "demands" stand, and in a list the columns "from"
            and "to", as in `{"costs": "B2:D3", "supplies": "E2:E3", "demands": "B4:D4"}`.
        assignment: Each row of a cost matrix with no amounts gets one column.
        alone: Read only `sheet`, even if it lacks amounts that another sheet has.
        use: One or more columns to read as a fixed charge, an opening cost, a minimum order, a loss
            or a gain, such as "Fixed cost". Where the heading does not say: "Toll=fixed_charge".
        discounts: Allow slopes that fall in a table or a graph, as volume discounts.

    Raises:
        InputError: With the file, the place and the cause.

    Example:
        >>> pwlgui.load("arcs.csv", nodes="nodes.csv")
        <Network: 3 nodes, 3 arcs, exact>
        >>> nodes = [{"id": "s", "supply": 7}, {"id": "t", "supply": -7}]
        >>> arcs = [{"id": "a", "from": "s", "to": "t", "breakpoints": [10], "slopes": [0.1]}]
        >>> pwlgui.load({"format": "pwlgui-network", "version": 1, "nodes": nodes, "arcs": arcs})
        <Network: 2 nodes, 1 arcs, exact>
    """
    options = ReadOptions(
        _paths(nodes),
        balance,
        positive,
        encoding,
        decimal,
        sheet,
        bounds,
        tuple(columns),
        repeats,
        zeros,
        _paths(arcs),
        ranges or {},
        assignment,
        alone,
        _names(use),
        discounts,
    )
    if isinstance(path, Mapping):
        opened, place = registry.read_dict(path, options), None
    elif isinstance(path, str | PathLike):
        opened, place = registry.read(Path(path), options), path
    else:
        raise _wrong_type("a file name or a dict", path)
    _log(opened.notes)
    with placed(place):
        return opened.chosen(options, scenario)[1]


def solve(
    network: NetworkOrGraph, method: str = "auto", *, time_limit: float | None = None
) -> Solution:
    """Find the flows of least total cost, exactly, or the proof that there are none.

    Args:
        network: From `load` or `from_networkx`, or a networkx graph itself.
        method: "path" (least-cost paths) or "cycle" (negative cycles), which are Xie Zheng's two
            methods; "simplex"; or "auto", for the fastest.
        time_limit: The seconds after which to stop searching, in a network with fixed charges,
            minimum orders, discounts or gains. Any other network is always solved to the end.

    Returns:
        An answer whose evidence has been checked. Its `status` is "optimal", with `cost`, `flows`,
        `prices` and `nodes`; "infeasible", with `cut`; or "unbounded", with `cycle`. A search that
        was stopped is "feasible", with the best plan so far and a `bound` that no plan costs less
        than, or "unknown". An answer with gains is checked to its `tolerance`. A graph's own
        keys work beside the ids: `flows[u, v]`, `flows[u, v, key]` and `prices[u]`.

    Example:
        >>> solution = pwlgui.solve(pwlgui.load("arcs.csv", nodes="nodes.csv"), "path")
        >>> solution.status, solution.cost, solution.flows["a1"]
        ('optimal', 23, 7)
        >>> graph = nx.DiGraph([(1, 2, {"weight": 0.1})])
        >>> graph.add_nodes_from([(1, {"demand": -3}), (2, {"demand": 3})])
        >>> solution = pwlgui.solve(graph)
        >>> solution.cost, solution.flows[1, 2]
        (0.3, 3)
    """
    from pwlgui.solvers import dispatch

    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"time_limit must be a number of seconds, 0 or more, not {time_limit}")
    return dispatch.solve(_network(network), method, time_limit=time_limit)


def save(network: NetworkOrGraph, path: FileName, solution: Solution | None = None) -> None:
    """Write a network to a file, which is replaced whole or not at all.

    Args:
        network: What to write.
        path: Its extension chooses the format.
        solution: This network's answer, to write with it.

    Raises:
        InputError: If the file cannot be written, or the answer is another network's.

    Example:
        >>> network = pwlgui.load("arcs.csv", nodes="nodes.csv")
        >>> pwlgui.save(network, "freight.graphml", pwlgui.solve(network))
        >>> nx.read_graphml("freight.graphml").graph["total_cost"]
        23.0
    """
    _log(registry.write(Path(path), Export(_network(network), solution, draw=draw)))


def from_networkx(
    graph: "nx.Graph[Any]", *, use: str | Iterable[str] = (), discounts: bool = False
) -> Network:
    """Make a network from a networkx graph.

    Args:
        graph: Of any of the four classes. `demand`, `capacity` and `weight` keep their meaning,
            and an edge may have `breakpoints`, `slopes`, `lower` and `gain`. If the graph has
            `periods`, a list of names, a number may be a list with one entry for each period.
        use: Attributes such as "fixed_cost" or "loss" to read too, as in `load`.
        discounts: Allow slopes that fall, as volume discounts.

    Example:
        >>> graph = nx.DiGraph(periods=["Jan", "Feb"])
        >>> graph.add_nodes_from([("s", {"demand": [-3, -7]}), ("t", {"demand": [3, 7]})])
        >>> graph.add_edge("s", "t", breakpoints=[4, 10], slopes=[1, [2, 3]])
        >>> solution = pwlgui.solve(pwlgui.from_networkx(graph))
        >>> solution.cost, solution.flows["s", "t"]
        (16, [3, 7])
    """
    from pwlgui.formats.graphs import networkx_graphs

    opened = networkx_graphs.from_networkx(graph, ReadOptions(use=_names(use), discounts=discounts))
    _log(opened.notes)
    return opened.network


def to_networkx(
    network: NetworkOrGraph, solution: Solution | None = None, *, expand: bool = False
) -> "nx.MultiDiGraph[Any]":
    """Make a networkx `MultiDiGraph` of a network, with the arcs' ids as its edge keys.

    Args:
        network: What to convert.
        solution: This network's answer, whose flows and prices become attributes.
        expand: Give the plain network with one edge a segment, as networkx's solvers need.
            Such a graph, and that of a plan with periods, cannot hold charges or gains.

    Example:
        >>> plain = pwlgui.to_networkx(pwlgui.load("arcs.csv", nodes="nodes.csv"), expand=True)
        >>> nx.min_cost_flow_cost(plain) + plain.graph["fixed_cost"]
        23
    """
    from pwlgui.formats.graphs import networkx_graphs

    return networkx_graphs.to_networkx(Export(_network(network), solution), expand)


def solution_rows(solution: Solution, items: str) -> list[dict[str, Any]]:
    """What `Solution.table` gives."""
    from pwlgui.formats.tables.write.result_tables import records

    check_choice("table", str(items), ("arcs", "nodes"))
    return records(Export(solution.network, solution), items)


def notebook_picture(network: Network, solution: Solution | None) -> str | None:
    """An SVG picture; or `None`, for which a notebook shows the text form instead."""
    size = max(len(network.nodes), len(network.arcs))
    if not 0 < size <= _MOST_DRAWN_ITEMS or size * network.period_count > _MOST_DRAWN_CELLS:
        return None
    try:
        return draw(network, solution, "svg").decode()
    except (InputError, OSError, ImportError) as error:
        _log([str(error)])
        return None


def draw(
    network: Network,
    solution: Solution | None,
    kind: str,
    scale: float = 2,
    period: int | None = None,
) -> bytes:
    """A picture of the network. Qt is imported only once one is wanted."""
    from pwlgui.ui.launch import require_libraries

    require_libraries("offscreen")
    from pwlgui.ui.files import pictures

    return pictures.draw(network, solution, kind, scale, period)


def _network(given: NetworkOrGraph) -> Network:
    if isinstance(given, Network):
        return given
    import networkx as nx

    if not isinstance(given, nx.Graph):
        raise _wrong_type("a network from pwlgui.load, or a networkx graph", given)
    return from_networkx(given)


def _wrong_type(wanted: str, given: object) -> InputError:
    return InputError(f"expected {wanted}, not {type(given).__name__}")


def _paths(files: FileName | Iterable[FileName]) -> tuple[Path, ...]:
    return tuple(map(Path, [files] if isinstance(files, str | PathLike) else files))


def _names(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def _log(notes: Iterable[str]) -> None:
    for note in notes:
        advice = f" In Python, pass use={note.heading!r}." if isinstance(note, Offered) else ""
        logging.getLogger("pwlgui").warning("%s", note + advice)

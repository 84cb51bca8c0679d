"""Sums and comments as the CPLEX LP format wants them."""

from collections.abc import Iterable, Iterator

from pwlgui.analysis.plain_form import arc_names
from pwlgui.model.network import Network
from pwlgui.model.text import printable
from pwlgui.model.watch import Watch

_TERMS_A_LINE = 6


def summed(terms: Iterable[str]) -> Iterator[str]:
    """The format allows neither long lines nor an empty sum."""
    count = 0
    for count, term in enumerate(terms, 1):
        yield f" {term}" if count % _TERMS_A_LINE else f" {term}\n "
    if not count:
        yield " 0 none"


def comment(text: str, lead: str = "") -> str:
    return f"\\ {lead}{printable(text)[:200]}\n"


def arc_comments(network: Network, nodes: list[str], count: int, watch: Watch) -> Iterator[str]:
    """What the first `count` arcs of the expansion stand for. `nodes` names its nodes."""
    plain = network.expansion.plain
    ends = zip(arc_names(network), plain.tail[:count].tolist(), plain.head.tolist(), strict=False)
    for row, (name, tail, head) in enumerate(ends, 1):
        watch.check()
        route = f", {nodes[tail]} → {nodes[head]}" if max(tail, head) < len(nodes) else ""
        yield comment(name + route, f"x{row}: ")

"""Networks that strain a format, and short ways to read a text as a file."""

import random
from dataclasses import replace

from pwlgui.formats import registry
from pwlgui.formats.exchange import ReadOptions
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from tests.random_networks import random_network

AWKWARD_NAMES = [
    *("=1+1", "'=1+1", "'", "''", "+7", "-", "@x", "007", "1e5", "1.500", "1,5", "NA", "null"),
    *(" lead", "trail ", "a,b", "a;b", "a|b", 'say "hi"', "tab\there", "two\nlines", "cr\rlf\r\n"),
    *("北京", "Zürich", "😀", "<b>&amp;", "back\\slash", "_x0041_", "bell\x07", "\u2028", "a: b"),
    *("Total", "from", "supply", "# hash", "}, {", "]]>", "p min 1 1", "x" * 300, "e\u0301", "```"),
]


def two_nodes(supply=7, **details):
    network = Network.of(
        [Node("s", supply, (0.0, 0.0)), Node("t", -supply, (240.0, 0.0))],
        [Arc("a1", "s", "t", Curve((4, 10), (1, 3)))],
    )
    return replace(network, details=replace(network.details, **details))


def awkward_network(seed):
    """A random network with awkward names, and a drawing."""
    rng = random.Random(seed)
    plain = random_network(rng, segments=rng.choice([1, 4]))
    names = dict(zip(plain.nodes.ids, rng.sample(AWKWARD_NAMES, len(plain.nodes)), strict=True))

    def maybe_point():
        point = rng.uniform(-1, 1) * 10 ** rng.randint(-3, 4), float(rng.randint(0, 9))
        return point if rng.random() < 0.7 else None

    nodes = [replace(plain.node(old), id=new, position=maybe_point()) for old, new in names.items()]
    arcs = [
        replace(
            arc,
            id=name,
            tail=names[arc.tail],
            head=names[arc.head],
            bend=rng.choice([None, 0.0, -12.5]),
            label=maybe_point(),
        )
        for arc, name in zip(
            map(plain.arc, plain.arcs.ids), rng.sample(AWKWARD_NAMES, len(plain.arcs)), strict=True
        )
    ]
    return Network.of(nodes, arcs, plain.balance)


def read_as(folder, content, name="file.txt", nodes=(), **options):
    """Open text or bytes as a file, with the texts in `nodes` as its node tables."""
    paths = [folder / name, *(folder / f"nodes{number}.csv" for number in range(len(nodes)))]
    for path, data in zip(paths, [content, *nodes], strict=True):
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return registry.read(paths[0], ReadOptions(tuple(paths[1:]), **options))


def arcs_of(network):
    """(from, to, breakpoints, slopes) for each arc."""
    arcs = map(network.arc, network.arcs.ids)
    return [(a.tail, a.head, list(a.curve.breakpoints), list(a.curve.slopes)) for a in arcs]


def supplies_of(network):
    return dict(zip(network.nodes.ids, network.nodes.supply, strict=True))

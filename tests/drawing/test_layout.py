import random
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

from pwlgui.drawing.layout.arrange import LAYOUTS, arranged, with_positions
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import Cancelled
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.watch import Watch
from tests.benchmarks.plans import network as plan

every_kind = pytest.mark.parametrize("kind", LAYOUTS)
LINE = Curve((5,), (1,))


def joined(pairs, supply=(), lone=()):
    names = dict.fromkeys([*(name for pair in pairs for name in pair), *lone])
    nodes = [Node(str(name), dict(supply).get(name, 0)) for name in names]
    return Network.of(nodes, [Arc(f"a{i}", str(a), str(b), LINE) for i, (a, b) in enumerate(pairs)])


def tangle(seed, count):
    rng = random.Random(seed)
    names = [f"{i}{'x' * rng.choice([0, 0, 4, 20])}" for i in range(count)]
    pairs = [rng.choices(names, k=2) for _ in range(int(count * rng.choice([0.4, 1, 1.5, 3])))]
    supply = {name: rng.choice([-1, 0, 0, 0, 1]) for name in names} if seed % 3 else {}
    return joined(pairs, supply, names)


def streets(side):
    blocks = [(i, i + 1) for i in range(side**2) if (i + 1) % side]
    return blocks + [(i, i + side) for i in range(side**2 - side)]


def overlaps(network):
    x, y = network.nodes.xy.T
    assert np.isfinite([x, y]).all()
    width = np.clip([20 + 9 * len(name) for name in network.nodes.ids], 44, 120)
    clash = (abs(x[:, None] - x) < (width[:, None] + width) / 2) & (abs(y[:, None] - y) < 64)
    return int(clash.sum()) - len(x)


def segments(network):
    points = network.nodes.xy @ (1, 1j)
    return list(zip(points[network.arcs.tail], points[network.arcs.head], strict=True))


def crossings(network):
    def parts(line, other):
        a, b = line
        return np.prod([((end - a) * (b - a).conjugate()).imag for end in other]) < -1

    return sum(parts(p, q) and parts(q, p) for p, q in combinations(segments(network), 2))


def least_clearance(network):
    """How near an arc comes to the middle of a node that is not one of its ends."""
    return min(
        abs(a + np.clip(((point - a) / (b - a)).real, 0, 1) * (b - a) - point)
        for a, b in segments(network)
        for point in network.nodes.xy @ (1, 1j)
        if point not in (a, b)
    )


@every_kind
@pytest.mark.parametrize("count", [0, 1, 2, 3, 5, 8, 12, 70, 250, 900])
def test_nodes_never_overlap_and_the_problem_is_untouched(kind, count):
    for seed in range(3):
        network = tangle(seed + count, count)
        drawn = arranged(network, kind)
        assert overlaps(drawn) == 0
        assert drawn.same_problem(network)


@every_kind
def test_a_hub_with_many_leaves_does_not_overlap(kind):
    assert overlaps(arranged(joined([("hub", leaf) for leaf in range(1500)]), kind)) == 0


@every_kind
def test_the_same_network_gets_the_same_drawing(kind):
    assert arranged(tangle(4, 14), kind) == arranged(tangle(4, 14), kind)


@every_kind
def test_a_shuffled_ring_is_untangled(kind):
    ring = random.Random(1).sample(range(12), 12)
    pairs = sorted(pairwise([*ring, ring[0]]))
    drawn = arranged(joined(pairs, {ring[0]: 1, ring[6]: -1}), kind)
    assert crossings(drawn) == 0
    assert drawn.node(str(ring[0])).position[0] < drawn.node(str(ring[6])).position[0]


@pytest.mark.parametrize("seed", range(5))
def test_layers_draw_a_tree_without_crossings(seed):
    rng = random.Random(seed)
    pairs = [(rng.randrange(node), node) for node in range(1, 130)]
    rng.shuffle(pairs)
    assert crossings(arranged(joined(pairs, {0: 1}), "layered")) == 0


def test_a_transport_problem_is_two_even_columns_on_a_landscape_page():
    supply = {**dict.fromkeys("abc", 7), **dict.fromkeys(range(7), -3)}
    drawn = arranged(joined([(a, b) for a in "abc" for b in range(7)], supply), "layered")
    left, right = drawn.nodes.xy[drawn.sources], drawn.nodes.xy[drawn.sinks]
    assert np.ptp(left[:, 0]) == np.ptp(right[:, 0]) == 0
    assert 600 < right[0, 0] - left[0, 0] < 900
    assert np.ptp(right[:, 1]) < 600
    assert left[:, 1].mean() == pytest.approx(right[:, 1].mean(), abs=2)
    assert np.ptp(np.diff(np.sort(left[:, 1]))) <= 2


@pytest.mark.parametrize("kind", ["layered", "force"])
def test_long_arcs_pass_clear_of_nodes(kind):
    pairs = [*pairwise("sabct"), "sb", "st", "at"]
    assert least_clearance(arranged(joined(pairs, {"s": 1, "t": -1}), kind)) > 28


def test_springs_give_a_large_grid_even_arcs():
    cells = [(x, y) for x in range(25) for y in range(25)]
    pairs = [((x, y), to) for x, y in cells for to in ((x + 1, y), (x, y + 1)) if max(to) < 25]
    lengths = [abs(a - b) for a, b in segments(arranged(joined(pairs), "force"))]
    assert 110 < np.percentile(lengths, 5) < np.percentile(lengths, 95) < 330


@every_kind
def test_a_selection_stays_about_where_it_was_and_the_rest_stays_put(kind):
    before = arranged(tangle(5, 40), "force")
    before = before.moved(np.arange(40), before.nodes.xy + np.array([9000, -4000]))
    rows = np.arange(5, 13)
    after = arranged(before, kind, rows)
    assert overlaps(after) == 0
    assert (np.delete(after.nodes.xy, rows, 0) == np.delete(before.nodes.xy, rows, 0)).all()
    assert abs(after.nodes.xy[rows].mean(0) - before.nodes.xy[rows].mean(0)).max() < 900


def test_a_selection_finds_room_even_in_a_packed_drawing():
    spots = np.array([(90.0 * (i % 30), 80.0 * (i // 30)) for i in range(900)])
    before = joined(list(pairwise(range(900)))).moved(np.arange(900), spots)
    assert overlaps(arranged(before, "force", np.arange(0, 900, 3))) == 0


def test_only_arcs_inside_the_selection_lose_their_bends():
    nodes = [Node(name, position=(200.0 * i, 0.0)) for i, name in enumerate("abc")]
    arcs = [Arc(a + b, a, b, LINE, bend=30.0, label=(1.0, 2.0)) for a, b in ("ab", "bc")]
    after = arranged(Network.of(nodes, arcs), "layered", np.array([0, 1]))
    assert (after.arc("ab").bend, after.arc("ab").label) == (None, None)
    assert after.arc("bc") == arcs[1]


@pytest.mark.parametrize("seed", range(6))
def test_only_missing_positions_are_filled(seed):
    whole = with_positions(tangle(seed, 70))
    assert with_positions(whole) is whole
    lost = np.arange(0, 70, seed + 2)
    filled = with_positions(whole.moved(lost, np.full((len(lost), 2), np.nan)))
    assert overlaps(filled) == 0
    assert (np.delete(filled.nodes.xy, lost, 0) == np.delete(whole.nodes.xy, lost, 0)).all()


def test_a_node_without_a_position_lands_between_its_neighbours():
    network = joined(["ab", "bc"]).moved(np.array([0, 2]), np.array([[0.0, 50], [400, 50]]))
    assert with_positions(network).node("b").position == (200, 50)


@every_kind
def test_a_layout_can_be_cancelled(kind):
    watch = Watch()
    watch.cancel()
    with pytest.raises(Cancelled):
        arranged(tangle(1, 30), kind, watch=watch)


def test_the_first_layout_draws_roads_as_a_mesh_and_a_supply_chain_in_layers():
    ends = {0: 1, 24: -1}
    one_way = joined(streets(5), ends)
    opposite = joined(streets(5) + [pair[::-1] for pair in streets(5)], ends)
    arcs = map(one_way.arc, one_way.arcs.ids)
    two_way = one_way.put(arcs=[replace(arc, curve=Curve((5,), (1,), -5)) for arc in arcs])
    for network, kind in ((one_way, "layered"), (opposite, "force"), (two_way, "force")):
        assert (with_positions(network).nodes.xy == arranged(network, kind).nodes.xy).all()


def test_a_layout_by_flow_follows_the_flow_and_not_the_arrows():
    network = joined([("m", "s"), ("m", "t"), ("s", "t"), ("s", "far")], {"s": 1, "t": -1})
    drawn = arranged(network, "suitable", flows=np.array([-1.0, 1, 0, 0]))
    (sx, sy), (mx, my), (tx, ty) = (drawn.node(name).position for name in "smt")
    assert sx < mx < tx and sy == my == ty != drawn.node("far").position[1]
    assert not overlaps(drawn)


def test_a_large_network_without_cycles_has_all_its_arcs_run_to_the_right():
    nodes, arcs = [Node("s", 1), Node("t", -1)], []
    for k in range(80):
        nodes += [Node(f"a{k}"), Node(f"b{k}")]
        for tail, head in (("s", f"a{k}"), ("s", f"b{k}"), (f"a{k}", f"b{k}"), (f"b{k}", "t")):
            arcs.append(Arc(f"{tail}{head}", tail, head, Curve((1,), (1,))))
    drawn = arranged(Network.of(nodes, arcs), "layered")
    assert (drawn.nodes.xy[drawn.arcs.head, 0] > drawn.nodes.xy[drawn.arcs.tail, 0]).all()


def test_the_first_layout_spreads_a_river_out_with_room_for_its_amounts():
    pairs = [(i, i // 2) for i in range(1, 12)] + [(i, f"u{i}") for i in range(12)]
    network = joined(pairs, dict.fromkeys(range(12), 1))
    short = Curve((None,), (9,))
    network = network.put([Node(f"u{i}", -120_000, shortage=short) for i in range(12)])
    xy = with_positions(network).nodes.xy
    assert (xy[network.arcs.head[:11], 0] > xy[network.arcs.tail[:11], 0]).all()
    apart = abs(xy[network.sinks, None] - xy[network.sinks])
    assert ((apart[..., 0] < 140) & (apart[..., 1] < 64)).sum() == 12


@pytest.mark.parametrize("seed", range(3))
def test_a_river_runs_from_left_to_right_between_its_users(seed):
    network = plan("river", 100, 2, seed)
    for drawn in (with_positions(network), arranged(network, "layered")):
        xy, tail, head = drawn.nodes.xy, drawn.arcs.tail, drawn.arcs.head
        lakes, users = xy[:50], xy[50:]
        assert (xy[head, 0] > xy[tail, 0])[head < 50].all()
        assert np.unique(lakes[:, 0], return_counts=True)[1].max() < 10
        assert ((users[:, 1] < lakes[:, 1].min()) | (users[:, 1] > lakes[:, 1].max())).all()


def test_a_long_river_winds():
    width, height = np.ptp(with_positions(plan("river", 1000, 2)).nodes.xy, axis=0)
    assert 0.7 < width / height < 4

"""Textbook Solver models, whose arcs must run as the labels, the signs and the saved plan say."""

import pytest
from openpyxl.utils import get_column_letter

from tests.formats.excel_solver.solver_books import model
from tests.formats.samples import read_as
from tests.formats.workbooks.books import saved

MILLS, SHOPS = ("Alder", "Brook"), ("Kiln", "Lark", "Moor")
COSTS, PLAN = [[4, 6, 9], [5, 3, 7]], [[30, 0, 20], [0, 35, 5]]


@pytest.fixture
def network(tmp_path):
    return lambda book: read_as(tmp_path, saved(book)).network


def transport(
    turned,
    signs=("=", "="),
    names=(MILLS, SHOPS),
    titles=(None, None),
    sums=(None, None),
    limits=(None, None),
    corner=None,
    amounts=((50, 40), (30, 35, 25)),
    plan=PLAN,
):
    """Each pair is for the mills and the shops. If `turned`, the shops have the rows."""
    pairs = (signs, names, titles, sums, limits, amounts)
    signs, names, titles, sums, limits, amounts = (p[::-1] if turned else p for p in pairs)
    costs, plan = (list(zip(*m, strict=True)) if turned else m for m in (COSTS, plan))
    columns = [get_column_letter(3 + at) for at in range(len(names[1]))]
    last, end = columns[-1], 8 + len(names[0])
    total, limit = (get_column_letter(3 + len(columns) + at) for at in (0, 2))
    rows = [[None, None, *names[1]]]
    rows += [[None, name, *row] for name, row in zip(names[0], costs, strict=True)]
    rows += [[]] * (6 - len(rows))
    rows += [[None, None, titles[1]], [None, corner, *names[1], sums[0], None, limits[0]]]
    for at, (name, row, amount) in enumerate(zip(names[0], plan, amounts[0], strict=True), 9):
        title = titles[0] if at == 9 else None
        rows.append([title, name, *row, f"=SUM(C{at}:{last}{at})", signs[0], amount])
    rows.append([None, sums[1], *(f"=SUM({c}9:{c}{end})" for c in columns)])
    rows.append([None, limits[1], *amounts[1]])
    rows = [[None if cell == "=" else cell for cell in row] for row in rows]
    return model(
        rows,
        f"C9:{last}{end}",
        "A16",
        f"{total}9:{total}{end} {signs[0]} {limit}9:{limit}{end}",
        f"C{end + 1}:{last}{end + 1} {signs[1]} C{end + 2}:{last}{end + 2}",
        cells={"A16": f"=SUMPRODUCT(C2:{last}{end - 7},C9:{last}{end})"},
    )


def mills_send(network):
    """The first changing cell is the first mill's and the first shop's, and there are two mills."""
    return len({network.arc(name).tail for name in network.arcs.ids}) == 2


SPARE = {"amounts": ((60, 40), (30, 35, 25))}
CLUES = {
    "supply and demand": {"limits": ("Supply", "Demand")},
    "capacity and required": {"limits": ("Capacity", "Required")},
    "capacity alone": {"limits": ("Plant capacity", None)},
    "units available": {"limits": ("Units available", "Units needed")},
    "output and orders": {"limits": ("Output", "Orders")},
    "German limits": {"limits": ("Angebot", "Bedarf")},
    "shipped and received": {"sums": ("Total shipped", "Total received")},
    "out and in": {"sums": ("Total out", "Total in")},
    "shipped on both sides": {"sums": ("Shipped", "Shipped"), "limits": (None, "Demand")},
    "from and to": {"titles": ("From", "To")},
    "Spanish titles": {"titles": ("Origen", "Destino")},
    "plants and customers": {"titles": ("Plants", "Customers")},
    "names": {"names": (("Plant 1", "Plant 2"), ("Store 1", "Store 2", "Store 3"))},
    "markets alone": {"names": (MILLS, ("Market A", "Market B", "Market C"))},
    "returns": {"titles": ("From", "To"), "names": (("Store 1", "Store 2"), SHOPS)},
    "at most and at least": {"signs": ("<=", ">=")},
    "exactly and at least": {"signs": ("=", ">=")},
    "room to spare": {"signs": ("<=", "="), **SPARE},
    "too little supply": {
        "signs": ("=", "<="),
        "limits": ("Supply", "Demand"),
        "amounts": ((50, 40), (30, 45, 25)),
    },
    "stores with a capacity": {
        "signs": ("=", "<="),
        "limits": ("Production", "Capacity"),
        "amounts": ((50, 40), (30, 45, 25)),
    },
}


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize("clue", CLUES)
def test_a_transport_table(network, clue, turned):
    assert mills_send(network(transport(turned, **CLUES[clue])))


@pytest.mark.parametrize(
    ("turned", "corner"), [(False, None), (False, "From / To"), (True, "To \\ From")]
)
def test_a_transport_table_with_only_a_corner(network, turned, corner):
    assert mills_send(network(transport(turned, corner=corner)))


def test_only_a_plan_that_was_solved_shows_room_to_spare(network):
    unsolved = transport(False, ("=", "<="), amounts=((50, 40), (30, 45, 25)), plan=[[0] * 3] * 2)
    assert mills_send(network(unsolved))


@pytest.mark.parametrize(
    "words",
    [
        {"names": (MILLS, ("Plant 1", "Plant 2", "Plant 3"))},
        {"titles": (None, "Warehouse")},
        {"sums": (None, "Total shipped")},
        {"sums": ("Total in tonnes", None)},
        {"sums": ("In/out", None)},
        {"signs": ("<=", "<="), "amounts": ((50, 40), (30, 45, 25))},
    ],
)
def test_what_could_mean_either_leaves_the_rows_sending(network, words):
    assert mills_send(network(transport(False, **words)))


def test_a_table_without_a_word(network):
    assert mills_send(network(transport(False, names=((None,) * 2, (None,) * 3))))


def test_people_get_jobs_though_a_job_is_left(network):
    plan = [[1, 0, 0], [0, 1, 0]]
    assert mills_send(
        network(transport(False, ("=", "<="), amounts=((1, 1), (1, 1, 1)), plan=plan))
    )


NODES = ("Oslo", "Bern", "Graz", "Riga")
ROADS = ((0, 1), (0, 2), (1, 2), (1, 3), (2, 3))
PROBLEMS = {
    "transshipment": ((20, 10, 0, 25, 10), (30, 5, 0, -35)),
    "shortest path": ((1, 0, 1, 0, 1), (1, 0, 0, -1)),
    "most flow": ((6, 4, 1, 5, 5), (None, 0, 0, None)),
}
ARC_LABELS = {
    "from, to": (("From", "To"), lambda tail, head: (NODES[tail], NODES[head])),
    "to, from": (("To", "From"), lambda tail, head: (NODES[head], NODES[tail])),
    "unknown headings": (("Mistä", "Mihin"), lambda tail, head: (NODES[tail], NODES[head])),
    "one cell": ((None, "Road"), lambda tail, head: (None, f"{NODES[tail]} - {NODES[head]}")),
    "x12": ((None, "Variable"), lambda tail, head: (None, f"x{tail + 1}{head + 1}")),
    "none": ((None, None), lambda tail, head: (None, None)),
}


def net_flows(problem, labels, inward, headings=(None, None), order=range(4), solved=True):
    """Arcs in A to E. Each node's net flow is in H: out less in, unless `inward`."""
    (flows, needs), (titles, ends) = PROBLEMS[problem], ARC_LABELS[labels]
    rows = [[*titles, "Cost", "Flow", "Most", None, "Node", *headings]]
    for at, (road, flow) in enumerate(zip(ROADS, flows, strict=True)):
        rows.append([*ends(*road), 3 + at, flow * solved, 40])
    held = [node for node in order if needs[node] is not None]
    for row, node in zip(rows[1:], held, strict=False):
        signs = "-+" if inward else "+-"
        terms = (
            f"{signs[road.index(node)]}D{at}" for at, road in enumerate(ROADS, 2) if node in road
        )
        row += [None, NODES[node], f"={''.join(terms)}", needs[node] * (-1 if inward else 1)]
    is_most, last = problem == "most flow", len(held) + 1
    total = {"K1": "=D2+D3" if is_most else "=SUMPRODUCT(C2:C6,D2:D6)"}
    rules = (f"H2:H{last} = I2:I{last}", "D2:D6 <= E2:E6")
    return model(rows, "D2:D6", "K1", *rules, cells=total, maximise=is_most)


def runs_forward(network):
    return (network.arc("D4").tail, network.arc("D4").head) == ("Bern", "Graz")


@pytest.mark.parametrize("inward", [False, True])
@pytest.mark.parametrize("labels", ARC_LABELS)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_list_of_arcs_with_net_flows(network, problem, labels, inward):
    assert runs_forward(network(net_flows(problem, labels, inward)))


@pytest.mark.parametrize("inward", [False, True])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_net_flows_that_were_never_solved(network, problem, inward):
    assert runs_forward(network(net_flows(problem, "x12", inward, solved=False)))


@pytest.mark.parametrize(
    ("inward", "headings"),
    [
        (False, ("Out - In", "RHS")),
        (True, ("In - Out", "RHS")),
        (False, ("Net outflow", "Required")),
        (True, ("Net inflow", "Required")),
        (True, ("Inflow minus outflow", "Supply/Demand")),
        (False, ("Net flow", "Supply")),
        (True, ("Net flow", "Demand")),
    ],
)
@pytest.mark.parametrize("problem", ["transshipment", "shortest path"])
def test_headings_beat_the_order_of_the_nodes(network, problem, inward, headings):
    assert runs_forward(network(net_flows(problem, "none", inward, headings, (3, 2, 1, 0))))


@pytest.mark.parametrize("inward", [False, True])
def test_a_negative_saved_value_runs_against_its_arc(network, inward):
    """Most pipes point up the list of nodes, and the plan sends goods down it."""
    sign = "-" if inward else ""
    rows = [
        [-5, 9, None, "Oslo", f"={sign}(-A1)", int(f"{sign}5")],
        [-5, 9, None, "Bern", f"={sign}(A1-A2)", 0],
        [None, None, None, "Graz", f"={sign}(A2)", -int(f"{sign}5")],
        ["=A1+2*A2"],
    ]
    book = model(rows, "A1:A2", "A4", "E1:E3 = F1:F3", "A1:A2 <= B1:B2", "A1:A2 >= -9")
    assert network(book).node("Oslo").supply == 5


@pytest.mark.parametrize("inward", [False, True])
@pytest.mark.parametrize(
    ("turned", "titles"), [(False, (None, None)), (False, ("From", "To")), (True, ("To", "From"))]
)
def test_a_square_table_with_net_flows(network, turned, titles, inward):
    names, flows = NODES[:3], [[0, 5, 0], [0, 0, 5], [0, 0, 0]]
    rows = [[None, None, titles[1]], [None, None, *names]]
    for at, (name, column, need) in enumerate(zip(names, "CDE", (5, 0, -5), strict=True)):
        sums = [f"SUM(C{at + 3}:E{at + 3})", f"SUM({column}3:{column}5)"]
        net = "=" + "-".join(sums[:: -1 if inward != turned else 1])
        cells = [row[at] for row in flows] if turned else flows[at]
        rows.append([None if at else titles[0], name, *cells, net, -need if inward else need])
    rows += [[], *([None, name, 2, 3, 4] for name in names), ["=SUMPRODUCT(C3:E5,C7:E9)"]]
    assert network(model(rows, "C3:E5", "A10", "F3:F5 = G3:G5")).node("Oslo").supply == 5

"""Excel Solver models."""

import random
from fractions import Fraction

import highspy
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula

from pwlgui.formats.exchange import Doubt
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.solvers.dispatch import solve
from tests.formats.excel_solver.solver_books import TABLEAU, add_model, lanes, model, tableau
from tests.formats.samples import arcs_of, read_as, supplies_of
from tests.formats.workbooks.books import book_of, edited, saved

ROUTES = [
    *(("Alder", "Hub", 1, 40), ("Brook", "Hub", 2, 40), ("Alder", "Kiln", 7, 40)),
    *(("Hub", "Kiln", 2, 40), ("Hub", "Lark", 3, 40)),
]
NEEDS = {"Alder": 30, "Brook": 35, "Hub": 0, "Kiln": -35, "Lark": -20}


@pytest.fixture
def read(tmp_path):
    return lambda book, **options: read_as(tmp_path, saved(book), **options)


def ends_of(network):
    return [arc[:2] for arc in arcs_of(network)]


def test_a_transport_table(tmp_path):
    opened = read_as(tmp_path, saved(model(tableau(), *TABLEAU), B10=455))
    network = opened.network
    assert supplies_of(network) == {"Alder": 60, "Brook": 40, "Kiln": -30, "Lark": -35, "Moor": -25}
    assert (network.balance, network.nodes.curves) == ("meet-demand", {})
    assert (network.arc("C7").tail, network.arc("C7").head) == ("Brook", "Lark")
    assert "The best value of B10 is 440; the sheet was saved with 455." in opened.notes


def test_sides_may_be_swapped_and_places_numbered(read):
    book = model(
        tableau((1, 2), (1, 2, 3)), "B6:D6,B7:D7", "B10", "G6:G7 >= E6:E7", "B9:D9 = B8:D8"
    )
    network = read(book).network
    assert supplies_of(network) == {"From 1": 60, "From 2": 40, "To 1": -30, "To 2": -35, "3": -25}
    assert solve(network).cost == 440


def test_a_shortage_of_supply(read):
    book = model(tableau(), "B6:D7", "B10", "E6:E7 = G6:G7", "B8:D8 <= B9:D9", cells={"G6": 20})
    network = read(book).network
    assert ends_of(network)[0] == ("Alder", "Kiln")
    assert (network.balance, network.node("Kiln").supply) == ("max-flow", -30)
    assert solve(network).cost == 20 * 4 + 35 * 3 + 5 * 5


def test_a_profit_keeps_its_price_on_the_shops(read):
    profit = {"B10": "=8*SUM(B8:D8)-SUMPRODUCT(B2:D3,B6:D7)"}
    rules = ("E6:E7 <= G6:G7", "B8:D8 <= B9:D9", "B6:D7 int")
    opened = read(model(tableau(), "B6:D7", "B10", *rules, cells=profit, maximise=True))
    assert opened.network.node("Lark").sell == Curve((35,), (-8,))
    assert solve(opened.network).cost == -300
    assert any("B10 is 300" in note for note in opened.notes)


def test_an_assignment(read):
    rules = ("E6:E7 = 1", "B8:D8 <= 1", "B6:D7 bin")
    network = read(model(tableau(), "B6:D7", "B10", *rules, non_negative=False)).network
    assert ends_of(network)[0] == ("Alder", "Kiln")
    assert solve(network).cost == 7


def test_whole_amounts_round_the_limits(read):
    book = model(tableau(), *TABLEAU, "B6:D7 int", cells={"B9": 29.5})
    assert solve(read(book).network).cost == 440


@pytest.mark.parametrize("inward", [False, True])
def test_lanes_with_either_sign(read, inward):
    rules = ("D2:D6 <= E2:E6", f"H2:H6 {'>=' if inward else '<='} J2:J6")
    network = read(model(lanes(ROUTES, NEEDS, inward), "D2:D6", "K1", *rules)).network
    assert ends_of(network) == [route[:2] for route in ROUTES]
    assert (supplies_of(network), network.nodes.curves) == (NEEDS, {})
    assert solve(network).cost == 210


def test_a_shortest_path_without_a_row_for_its_goal(read):
    routes = [(1, 2, 4, 1), (1, 3, 1, 1), (3, 2, 1, 1), (2, 4, 5, 1), (3, 4, 9, 1)]
    rows = lanes(routes, {1: 1, 2: 0, 3: 0})
    network = read(model(rows, "D2:D6", "K1", "H2:H4 = J2:J4", "D2:D6 bin")).network
    assert ends_of(network) == [(str(tail), str(head)) for tail, head, *_ in routes]
    assert solve(network).cost == 7


def test_a_maximum_flow(read):
    routes = [("O", "A", 0, 5), ("O", "B", 0, 7), ("A", "B", 0, 1), ("A", "T", 0, 3)]
    routes += [("B", "T", 0, 9), ("O", "T", 0, 2)]
    rows, rules = lanes(routes, {"O": 0, "A": 0, "B": 0}), ("H3:H4 = 0", "D2:D7 <= E2:E7")
    network = read(model(rows, "D2:D7", "K1", *rules, cells={"K1": "=H2"}, maximise=True)).network
    assert ends_of(network) == [route[:2] for route in routes]
    assert solve(network).cost == -13


def test_a_maximum_flow_whose_amount_is_a_changing_cell(read):
    routes = [("O", "A", 0, 5), ("O", "T", 0, 7), ("A", "T", 0, 3)]
    rows, cells = lanes(routes, dict.fromkeys("OAT", 0)), {"K1": 0, "J2": "=K1", "J4": "=-K1"}
    rules = ("H2:H4 = J2:J4", "D2:D4 <= E2:E4")
    network = read(model(rows, "D2:D4,K1", "K1", *rules, cells=cells, maximise=True)).network
    assert ends_of(network) == [("O", "A"), ("O", "T"), ("A", "T"), ("T", "O")]
    assert solve(network).cost == -10


def test_the_total_may_stand_in_a_column_of_names(read):
    book = model(lanes(ROUTES, NEEDS), "D2:D6", "B9", "H2:H6 <= J2:J6", cells={"B9": "=K1"})
    assert solve(read(book).network).cost == 210


@pytest.mark.parametrize("column", "AB")
def test_a_limit_on_what_passes_a_hub(read, column):
    rules = ("H2:H3 <= J2:J3", "H4:H6 = J4:J6", "L4 <= 45")
    passing = {"L4": f"=SUMIF({column}2:{column}6,G4,D2:D6)"}
    network = read(model(lanes(ROUTES, NEEDS), "D2:D6", "K1", *rules, cells=passing)).network
    assert list(network.nodes.ids) == list(NEEDS)
    assert network.node("Hub").through == Curve((45,), (0,))
    assert solve(network).cost == 250


def test_a_square_table_with_transposed_totals(read):
    rows = [[None, "a", "b", "c"], ["a", 0, 1, 9], ["b", 1, 0, 2], ["c", 9, 2, 0], [None, *"abc"]]
    rows += [[n, 0, 0, 0, f"=SUM(B{r}:D{r})", 0, f"=E{r}-F{r}"] for r, n in enumerate("abc", 6)]
    rows += [[None, *(f"=SUM({c}6:{c}8)" for c in "BCD"), "=SUMPRODUCT(B2:D4,B6:D8)"]]
    cells = {"F6": ArrayFormula("F6:F8", "=TRANSPOSE(B9:D9)"), "H6": 5, "H8": -5}
    network = read(model(rows, "B6:D8", "E9", "G6:G8 = H6:H8", cells=cells)).network
    assert supplies_of(network) == {"a": 5, "b": 0, "c": -5}
    assert (len(network.arcs), solve(network).cost) == (6, 15)


def test_two_stages_in_one_table_with_a_limit_on_a_hub(read):
    costs = [["Mill", 1, 3, 99], ["North", 0, 1, 2], ["South", 1, 0, 2]]
    heads = [None, "North", "South", "Shop"]
    plan = [[row[0], 0, 0, 0, f"=SUM(B{at}:D{at})"] for at, row in enumerate(costs, 6)]
    totals = [None, *(f"=SUM({c}6:{c}8)" for c in "BCD"), "=SUMPRODUCT(B2:D4,B6:D8)"]
    rules = ("E6 <= 20", "E7:E8 = B9:C9", "D9 = 10", "B9 <= 6")
    opened = read(model([heads, *costs, heads, *plan, totals], "B6:D8", "E9", *rules))
    assert supplies_of(opened.network) == {"Mill": 20, "North": 0, "South": 0, "Shop": -10}
    assert opened.network.node("North").through == Curve((6,), (0,))
    assert solve(opened.network).cost == 6 * 3 + 4 * 5
    assert "These cells must be 0, so they got no arc: B7 and C8." in opened.notes


def test_flows_in_front_of_numbered_and_named_places(read):
    number = {name: at for at, name in enumerate(NEEDS, 1)}
    rows = [["Ship", "From", None, "To", None, "Cost", None, "Nodes", None, "Net", "Needed"]]
    for at, ((tail, head, cost, _), node) in enumerate(zip(ROUTES, NEEDS, strict=True), 2):
        names = [f"=VLOOKUP({column}{at},$H$2:$I$6,2)" for column in "BD"]
        net = f"=SUMIF(D2:D6,H{at},A2:A6)-SUMIF(B2:B6,H{at},A2:A6)"
        rows.append([0, number[tail], names[0], number[head], names[1], cost, None])
        rows[-1] += number[node], node, net, -NEEDS[node]
    rows.append(["=SUMPRODUCT(A2:A6,F2:F6)"])
    network = read(model(rows, "A2:A6", "A7", "J2:J6 >= K2:K6")).network
    assert (ends_of(network), supplies_of(network)) == ([route[:2] for route in ROUTES], NEEDS)


def test_a_row_of_variables_over_a_matrix_of_factors(read):
    factors = {"Cost": [4, 6, 5, 3], "Alder": [1, 1, 0, 0], "Brook": [0, 0, 1, 1]}
    factors |= {"Kiln": [1, 0, 1, 0], "Lark": [0, 1, 0, 1]}
    rows = [[None, "x11", "x12", "x21", "x22"], ["Ship", 0, 0, 0, 0]]
    for at, (name, limit) in enumerate(zip(factors, [None, 60, 40, 30, 35], strict=True), 3):
        rows.append([name, *factors[name], f"=SUMPRODUCT(B2:E2,B{at}:E{at})", limit])
    network = read(model(rows, "B2:E2", "F3", "F4:F5 <= G4:G5", "F6:F7 >= G6:G7")).network
    assert supplies_of(network) == {"Alder": 60, "Brook": 40, "Kiln": -30, "Lark": -35}


def production(stock, *more):
    return [
        [None, None, "Jan", "Feb", "Mar", "Apr"],
        ["Cost", None, 5, 9, 6, 9],
        ["Demand", None, 30, 50, 20, 40],
        ["Made", None, 0, 0, 0, 0],
        ["Stock", 10, *stock],
        *more,
    ]


CARRIED = [f"={before}5+{own}4-{own}3" for before, own in zip("BCDE", "CDEF", strict=True)]
BILL = {"A9": "=SUMPRODUCT(C2:F2,C4:F4)+SUM(C5:F5)"}
MONTHS = [("Jan", "Feb"), ("Feb", "Mar"), ("Mar", "Apr")]


@pytest.mark.parametrize(
    ("rows", "changing", "rules"),
    [
        (production(CARRIED), "C4:F4", ["C5:F5 >= 0", "C5:F5 <= 35"]),
        (
            production([f"=$B5+SUM($C4:{c}4)-SUM($C3:{c}3)" for c in "CDEF"]),
            "C4:F4",
            ["C5:F5 >= 0", "C5:F5 <= 35"],
        ),
        (
            production(
                [f"={c}6-{c}3" for c in "CDEF"], ["On hand", None, *(c[:-3] for c in CARRIED)]
            ),
            "C4:F4",
            ["C6:F6 >= C3:F3", "C5:F5 <= 35"],
        ),
        (production([0] * 4, ["Left", None, *CARRIED]), "C4:F5", ["C6:F6 = C5:F5", "C5:F5 <= 35"]),
    ],
    ids=["carried", "running totals", "on hand", "stock chosen"],
)
def test_production_and_stock(read, rows, changing, rules):
    network = read(model(rows, changing, "A9", "C4:F4 <= 60", *rules, cells=BILL)).network
    assert supplies_of(network) == {"Jan": -20, "Feb": -50, "Mar": -20, "Apr": -40}
    assert arcs_of(network) == [(*pair, [35], [1]) for pair in MONTHS]
    assert network.node("Feb").make == Curve((60,), (9,))
    assert solve(network).cost == 55 * 5 + 15 * 9 + 55 * 6 + 5 * 9 + 70


def test_regular_time_and_overtime_are_two_places(read):
    rows = production([f"{text}+{c}6" for text, c in zip(CARRIED, "CDEF", strict=True)])
    rows.append(["Overtime", None, 0, 0, 0, 0])
    bill = {"A9": BILL["A9"] + "+12*SUM(C6:F6)"}
    book = model(rows, "C4:F4,C6:F6", "A9", "C4:F4 <= 30", "C5:F5 >= 0", cells=bill)
    network = read(book).network
    assert {("Made", "Jan"), ("Overtime", "Apr"), *MONTHS} <= set(ends_of(network))
    assert solve(network).cost == 30 * 29 + 10 * 12 + 20


def test_a_fixed_cost_stays_in_the_total(read):
    opened = read(model(tableau(), *TABLEAU, cells={"B10": "=SUMPRODUCT(B2:D3,B6:D7)+500"}))
    assert (len(opened.network.nodes), solve(opened.network).cost) == (5, 940)
    assert any(note.startswith("500 of the total") for note in opened.notes)


def test_other_cells_count_by_their_saved_value(tmp_path):
    book = model(tableau(), *TABLEAU, cells={"B2": "=FLOOR(PI()+1,1)"})
    assert solve(read_as(tmp_path, saved(book, B2=4, B10=1)).network).cost == 440


def test_thirds_balance(read):
    thirds = dict.fromkeys(("B9", "C9", "D9"), "=100/3")
    book = model(tableau(), "B6:D7", "B10", "E6:E7 = G6:G7", "B8:D8 = B9:D9", cells=thirds)
    assert abs(solve(read(book).network).cost - Fraction(1560, 3)) < 1e-9


@pytest.mark.parametrize(
    ("cells", "rule", "message"),
    [
        ({"F9": "=2*B6+3*C6"}, "F9 <= 150", "cell F9: .* different weights"),
        ({"F9": "=B6+C7"}, "F9 <= 50", "cell F9: .* links amounts"),
        ({}, "B6 = C7", "cell B6: .* links amounts"),
        ({"F9": '=SUMIF(B6:D7,">0",B2:D3)'}, "F9 <= 50", "cell F9: .* not linear"),
        ({"F9": "=B6*C7"}, "F9 <= 50", "cell F9: .* not linear"),
        ({"F9": "=F10", "F10": "=IF(B6>0,9,0)"}, "F9 <= 5", "cell F10: .* not linear"),
        ({"F9": "=1+F10", "F10": "=FLOOR(B6,1)"}, "F9 <= 5", "cell F10: .* cannot be worked out"),
        ({"F9": "=F10+B6", "F10": "=F9"}, "F9 <= 5", "cell F(9|10): .* refers to itself"),
        ({"C2": "#N/A"}, "B6 <= 99", "cell C2: .*#N/A"),
        ({}, "B6 <= -1", "cell B6: no amount"),
        ({"G6": 59.5}, "B6:C6 int", "cell E6: .* not a whole number"),
        ({}, "B6:D6 dif", "cell B6: “all different”"),
    ],
)
def test_what_is_no_network_is_named_by_its_cell(tmp_path, cells, rule, message):
    values = {cell: 1 for cell, text in cells.items() if str(text).startswith("=")}
    with pytest.raises(InputError, match=f"sheet “Model”: {message}"):
        read_as(tmp_path, saved(model(tableau(), *TABLEAU, rule, cells=cells), **values))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"'Model'!$E$6:$E$7", b"#REF!"),
        (b"$G$6:$G$7", b"$G$6:$G$9"),
        (b"$B$6:$D$7<", b"$A$6:$D$7<"),
        (b"$B$10<", b"$B$20<"),
        (b"$B$8:$D$8", b"$B$18:$D$18"),
    ],
)
def test_stale_names_give_way_to_the_tables(tmp_path, old, new):
    book = book_of(Arcs=[["from", "to", "cost"], ["s", "t", 1]], Model=[[0]])
    for cell in (f"{letter}{row}" for letter in "ABCDEG" for row in (6, 7)):
        book["Model"][cell] = "x" if cell[0] == "A" else "=SUM(B6:D6)" if cell[0] == "E" else 0
    book["Model"]["B10"], book["Model"]["B8"] = "=B6", "=B6"
    add_model(book["Model"], *TABLEAU)
    opened = read_as(tmp_path, edited(saved(book), old, new))
    assert ends_of(opened.network) == [("s", "t")]
    assert any(type(note) is Doubt and "no longer fits" in note for note in opened.notes)


def test_the_active_sheets_model_is_read(read):
    book = book_of(First=tableau(), Second=tableau())
    book["Second"]["B2"], book.active = 3, 1
    for sheet in book:
        add_model(sheet, *TABLEAU)
    opened = read(book)
    assert solve(opened.network).cost == 410
    assert "on “Second” was read. Others are on “First”" in opened.notes[-1]
    assert solve(read(book, sheet="first").network).cost == 440


def test_a_range_asks_for_the_tables(read):
    opened = read(model(tableau(), *TABLEAU, "B6 = C7"), sheet="Model!A1:D3")
    assert len(opened.network.arcs) == 6
    assert any("was ignored" in note for note in opened.notes)


def random_programme(rng):
    """Costs and rows (factors, relation, limit) over the arcs of a small graph."""
    size = rng.randint(2, 5)
    arcs = [rng.sample(range(size), 2) for _ in range(rng.randint(2, 8))]
    flows = [rng.randint(0, 6) for _ in arcs]
    sums = [[(tail == n) - (head == n) for tail, head in arcs] for n in range(size)]
    sums = [row for row in sums if rng.random() < 0.85]
    for _ in range(rng.randint(0, 3)):
        side, node, share = rng.randrange(2), rng.randrange(size), rng.choice([1, 1, 0.6])
        sums.append([int(arc[side] == node and rng.random() < share) for arc in arcs])
    if rng.random() < 0.15:
        sums.append([rng.choice([-1, 0, 1]) for _ in arcs])
    rows = []
    for factors in sums + rng.sample(sums, min(len(sums), rng.randint(0, 1))):
        scale, relation = rng.choice([1, 1, -1, 2]), rng.choice(["<=", "=", ">="])
        room = {"<=": 1, "=": 0, ">=": -1}[relation] * rng.randint(-1, 4)
        limit = scale * sum(k * flow for k, flow in zip(factors, flows, strict=True)) + room
        rows.append(([scale * k for k in factors], relation, limit))
    return [rng.randint(rng.choice([-3, 1, 1]), 9) for _ in arcs], rows


@pytest.mark.parametrize("first_seed", [0, 1000])
def test_a_model_gets_its_optimum_or_a_refusal_never_another(read, first_seed, runs=100):
    answered = 0
    for rng in map(random.Random, range(first_seed, first_seed + runs)):
        costs, rows = random_programme(rng)
        last, least = get_column_letter(len(costs) + 3), rng.choice([0, 0, 0, 1, -2])
        cells = [[None, None, None, *[0] * len(costs)]]
        for factors, _, limit in [(costs, "", 0), *rows]:
            at, shift = len(cells) + 1, rng.choice([0, 0, 3])
            cells.append([f"=SUMPRODUCT(D1:{last}1,D{at}:{last}{at})+{shift}", limit + shift, None])
            cells[-1] += factors
        rules = [f"A{at} {row[1]} B{at}" for at, row in enumerate(rows, 3)]
        rules += [f"D1:{last}1 <= 9", f"D1:{last}1 >= {least}"]
        oracle = highspy.Highs()
        oracle.silent()
        oracle.setOptionValue("threads", 1)  # HiGHS allows one such setting in a process.
        flows = [oracle.addVariable(least, 9, cost) for cost in costs]
        constant, charged = cells[1][1], rng.randrange(len(rows) + 1)
        for at, (factors, relation, limit) in enumerate(rows):
            low, high = -1e30 if relation == "<=" else limit, 1e30 if relation == ">=" else limit
            oracle.addRow(low, high, len(flows), list(range(len(flows))), factors)
            if at == charged:  # A cost on a constrained cell.
                cells[1][0] += f"+A{at + 3}"
                constant += cells[at + 2][1] - limit
                for column, (cost, k) in enumerate(zip(costs, factors, strict=True)):
                    oracle.changeColCost(column, cost + k)
        oracle.run()
        feasible = oracle.getModelStatus() == highspy.HighsModelStatus.kOptimal
        try:
            opened = read(model(cells, f"D1:{last}1", "A2", *rules))
        except InputError as error:
            assert "links amounts" in str(error) or not feasible or not any(costs), error
            continue
        best = round(2 * (oracle.getObjectiveValue() + constant)) / 2 if feasible else None
        assert solve(opened.network).cost == best
        answered += 1
    assert answered > 0.75 * runs


def test_a_model_in_which_nothing_can_flow_gives_way_to_the_tables(tmp_path):
    rows = [["From", "To", "Cost", "Flow"], ["a", "b", 4, 0], [], ["Total", "=C2*D2+5"]]
    opened = read_as(tmp_path, saved(model(rows, "D2", "B4", "D2 = 0")))
    assert arcs_of(opened.network) == [("a", "b", [None], [4])]
    assert any("the tables were read instead" in note for note in opened.notes)

"""People's own tables with periods, and those that only look so."""

import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.cells.dates import in_order
from pwlgui.formats.exchange import Doubt
from pwlgui.model.errors import InputError
from pwlgui.model.periods.over_time import value_over_time
from tests.formats.samples import read_as
from tests.random_plans import curve, network_of, plan

ARCS = "from,to,cost\nMill,Shop,1\nMill,Inn,2"
SUPPLY = "node,supply\nMill,50"
DEMANDS = [[10, 30, 20], [5, 0, 7]]
LONG = "node,month,demand\nShop,Jan,10\nShop,Feb,30\nShop,Mar,20\nInn,Jan,5\nInn,Mar,7"


def demands(network):
    return [[-each for each in value_over_time(network.node(n), "supply")] for n in ("Shop", "Inn")]


def wide(*headings):
    return f"{','.join(headings)}\nShop,10,30,20\nInn,5,0,7"


@pytest.mark.parametrize(
    ("table", "periods"),
    [
        (LONG, "Jan,Feb,Mar"),
        ("period,node,demand\n1,Shop,10\n1,Inn,5\n10,Shop,20\n10,Inn,7\n2,Shop,30", "1,2,10"),
        (
            "Season,Shop,Demand\nwet,Shop,10\n,Inn,5\nmid,Shop,30\ndry,Shop,20\n,Inn,7",
            "wet,mid,dry",
        ),
        ("node,t,demand\nInn,a,5\nInn,c,7\nShop,a,10\nShop,b,30\nShop,,20\nInn,b,0", "a,c,b"),
        (wide("node", "Demand Jan", "Demand Feb", "Demand Mar"), "Jan,Feb,Mar"),
        (wide("node", "demand_Q1", "demand_Q2", "demand_Q3"), "Q1,Q2,Q3"),
        (wide("node", "demand1", "demand2", "demand3"), "1,2,3"),
        (wide("node", *(f"Week {n} demand (t)" for n in (1, 2, 3))), "Week 1,Week 2,Week 3"),
        (wide("Demand", "Nov", "Dec", "Jan"), "Nov,Dec,Jan"),
        (wide("Demand", "2025-01", "2025-02", "2025-03"), "2025-01,2025-02,2025-03"),
        (wide("Demand", "2025", "2026", "2027"), "2025,2026,2027"),
        ("Demand\n" + wide("node", "1", "2", "3"), "1,2,3"),
        (wide("节点", "1月需求", "2月需求", "3月需求"), "1月,2月,3月"),
        (
            "Demand\nnode,Jan,Feb,Mar,Total\nShop,10,30,20,60\nInn,5,0,7,12\nTotal,15,30,27,72",
            "Jan,Feb,Mar",
        ),
        ("Demand\nmonth,Shop,Inn,Total\nJan,10,5,15\nFeb,30,0,30\nMar,20,7,27", "Jan,Feb,Mar"),
    ],
)
def test_layouts_of_demand_by_period(tmp_path, table, periods):
    network = read_as(tmp_path, ARCS, nodes=[SUPPLY, table]).network
    assert (network.periods, set(network.nodes.ids)) == (
        tuple(periods.split(",")),
        {"Mill", "Shop", "Inn"},
    )
    order = [0, 2, 1] if periods == "a,c,b" else [0, 1, 2]
    assert demands(network) == [[row[at] for at in order] for row in DEMANDS]
    assert value_over_time(network.node("Mill"), "supply") == 50


def test_bare_period_headings_ask_what_the_numbers_are(tmp_path):
    nodes = [SUPPLY, wide("node", "Jan", "Feb", "Mar")]
    with pytest.raises(InputError, match="--positive"):
        read_as(tmp_path, ARCS, nodes=nodes)
    assert demands(read_as(tmp_path, ARCS, nodes=nodes, positive="demand").network) == DEMANDS


@pytest.mark.parametrize(
    "table",
    [
        LONG,
        wide("Customer", "Jan", "Feb", "Mar"),
        "Month,Shop,Inn\nJan,10,5\nFeb,30,0\nMar,20,7",
    ],
)
@pytest.mark.parametrize("arcs", [ARCS, "Cost,Shop,Inn\nMill,1,2"])
def test_a_workbook_with_a_sheet_of_demands(tmp_path, table, arcs):
    from openpyxl import Workbook

    book = Workbook()
    for name, text in {"Routes": arcs, "Plants": SUPPLY, "Demand": table}.items():
        sheet = book.create_sheet(name)
        for line in text.split("\n"):
            sheet.append([int(cell) if cell.isdigit() else cell for cell in line.split(",")])
    book.save(tmp_path / "plan.xlsx")
    network = registry.read(tmp_path / "plan.xlsx").network
    assert (demands(network), len(network.arcs), len(network.nodes)) == (DEMANDS, 2, 3)


@pytest.mark.parametrize(
    "arcs",
    [
        "from,to,month,cost,capacity\nMill,Shop,Jan,1,9\nMill,Shop,Feb,2,9\nMill,Shop,Mar,3,9\nMill,Inn,,2,",
        "id,period,from,to,cost,capacity\n1,Mar,Mill,Shop,3,9\n2,,Mill,Shop,1,9\n3,Feb,Mill,Shop,2,9\n4,,Mill,Inn,2,",
        "from,to,cost Jan,cost Feb,cost Mar,capacity\nMill,Shop,1,2,3,9\nMill,Inn,2,2,2,",
    ],
)
def test_layouts_of_arcs_by_period(tmp_path, arcs):
    network = read_as(tmp_path, arcs, nodes=[SUPPLY, LONG]).network
    curves = [value_over_time(network.arc(name), "curve") for name in network.arcs.ids]
    assert curves == [((9,), ((1, 2, 3),), 0), ((None,), (2,), 0)]


def test_segments_parallel_arcs_and_gaps_by_period(tmp_path):
    rows = [f"a,b,{p},{k},{5 * p},{k}" for p in (1, 2) for k in (1, 2)]
    text = "\n".join(["from,to,period,segment,capacity,cost", *rows, "b,c,2,1,7,4"])
    opened = read_as(
        tmp_path, text, columns=("from", "to", "period", "segment", "capacity", "cost")
    )
    curves = [value_over_time(opened.network.arc(name), "curve") for name in ("a1", "a2")]
    assert curves == [(((5, 10), (10, 20)), (1, 2), 0), (((0, 7),), (4,), 0)]
    assert any("carries nothing" in note and "period “1”" in note for note in opened.notes)
    text = "from,to,period,cost\na,b,x,1\na,b,x,2\na,b,y,3\na,b,y,4"
    network = read_as(tmp_path, text, columns=("from", "to", "period", "cost")).network
    assert [value_over_time(network.arc(n), "curve").slopes for n in ("a1", "a2")] == [
        ((1, 3),),
        ((2, 4),),
    ]


def test_a_production_plan_in_peoples_words(tmp_path):
    nodes = [
        "plant,month,supply,production cost\nMill,Jan,60,4\nMill,Feb,0,5\nMill,Mar,20,6",
        LONG,
        "node,storage capacity,holding cost,opening stock\nShop,40,0.5,12\nInn,,1,5",
    ]
    arcs = "from,to,cost,lead time\nMill,Shop,1,1\nMill,Inn,2,0"
    meant = plan(
        {
            "Mill": {"make": curve([[60, 0, 20]], [[4, 5, 6]])},
            "Shop": {"supply": [-10, -30, -20], "store": curve([40], [0.5], initial=12)},
            "Inn": {"supply": [-5, 0, -7], "store": curve([None], [1], initial=5)},
        },
        [(("Mill", "Shop"), [None], [1], {"delay": 1}), (("Mill", "Inn"), [None], [2])],
        periods=["Jan", "Feb", "Mar"],
    )
    assert read_as(tmp_path, arcs, nodes=nodes).network.same_problem(network_of(meant))


def test_a_price_sells_nothing_in_a_period_without_demand(tmp_path):
    network = read_as(tmp_path, ARCS, nodes=[SUPPLY, LONG, "node,selling price\nInn,9"]).network
    assert value_over_time(network.node("Inn"), "sell") == (((5, 0, 7),), (-9,), 0)


def test_node_tables_give_periods_to_a_graph_and_replace_a_plans_numbers(tmp_path):
    registry.write(tmp_path / "n.graphml", registry.Export(read_as(tmp_path, ARCS).network))
    network = read_as(tmp_path, (tmp_path / "n.graphml").read_text(), nodes=[LONG]).network
    assert demands(network) == DEMANDS
    network = read_as(tmp_path, registry.to_text(network), nodes=["node,demand\nInn,4"]).network
    assert list(network.unrolled.supply) == [0, -10, -4, 0, -30, -4, 0, -20, -4]


@pytest.mark.parametrize(
    ("arcs", "nodes", "cost"),
    [
        ("from,to,cost,delay\ns,t,2,3", "node,supply\ns,5\nt,-5", 10),
        ("from,to,cost,period\ns,t,2,Jan\nt,u,1,Feb", "node,supply,period\ns,5,Jan\nu,-5,Feb", 15),
        ("from,to,cost\ns,t,2", "node,supply,year,holding cost\ns,5,2025,1\nt,-5,2025,1", 10),
        ("from,to,cost1,cost2,cap1,cap2\ns,t,1,2,3,9", "node,supply\ns,5\nt,-5", 7),
        ("from,to,cost,cost 2024,cost 2025\ns,t,2,7,8", "node,supply\ns,5\nt,-5", 10),
        ("from,to,cost\ns,t,2", "node,supply,demand,demand 2023,demand 2024\ns,5,,,\nt,,5,3,4", 10),
        ("from,to,cost,capacity,period\ns,t,1,3,day\ns,t,2,9,night", "node,supply\ns,5\nt,-5", 7),
    ],
)
def test_words_that_people_already_use_keep_their_answers(tmp_path, arcs, nodes, cost):
    opened = read_as(tmp_path, arcs, nodes=[nodes])
    assert (opened.network.is_plain, pwlgui.solve(opened.network).cost) == (True, cost)
    asks = [note for note in opened.notes if "--columns=from,to,cost,capacity,period" in note]
    assert [isinstance(note, Doubt) for note in asks] == [True] * ("night" in arcs)


@pytest.mark.parametrize(
    ("arcs", "nodes", "complaint"),
    [
        (ARCS, LONG + "\nInn,Jan,6", "row 7: period “Jan”: the node “Inn” is listed twice"),
        (ARCS, LONG.replace("30", "lots"), "row 3: column “demand”: “lots” is not a number"),
        (ARCS, wide("Demand", "Jan", "Feb", "Mar").replace("30", "lots"), "row 2: column “Feb”"),
        ("from,to,cost Jan,cost Feb\nMill,Shop,1,2", LONG, "“cost” has no column for period “Mar”"),
        ("from,to,cost,delay\nMill,Shop,1,0.5", LONG, "row 2: column “delay”: the delay must be"),
        (
            "from,to,month,cost,delay\nMill,Shop,Jan,1,1\nMill,Shop,,1,0",
            LONG,
            "“delay_periods” cannot vary by period, but differs between “Jan” and “Feb”",
        ),
        (
            "from,to,month,breakpoints,slopes\nMill,Shop,Feb,4;9,1;2\nMill,Shop,,9,1",
            LONG,
            "is 1 in period “Jan” and 2 in period “Feb”",
        ),
        (
            "from,to,month,breakpoints,slopes\nMill,Shop,Jan,4;9,1;2\nMill,Shop,Feb,4;9,1;2",
            LONG,
            "row 2: this arc has no row for period “Mar”",
        ),
        (ARCS, "node,t,demand\n" + "".join(f"Inn,{t},1\n" for t in range(10_001)), "more periods"),
    ],
    ids=range(9),
)
def test_what_cannot_be_a_plan_is_refused_by_place(tmp_path, arcs, nodes, complaint):
    with pytest.raises(InputError, match=complaint):
        read_as(tmp_path, arcs, nodes=[nodes])


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("Apr Feb Jan Mar", "Jan Feb Mar Apr"),
        ("Oct Nov Jan Feb", "Oct Nov Jan Feb"),
        ("W1 W10 W2", "W1 W2 W10"),
        ("22:00 23:00 00:00", "22:00 23:00 00:00"),
        ("2025-02-01 2024-12-01", "2024-12-01 2025-02-01"),
        ("Jan-25 Dec-24", "Dec-24 Jan-25"),
        ("sow grow|plough sow|grow reap", "plough sow grow reap"),
    ],
)
def test_the_order_of_periods(given, meant):
    assert in_order([part.split() for part in given.split("|")]) == tuple(meant.split())


EXPORTED_ARCS = "id,from,to,period,period_number,cost\na,Mill,Shop,Jan,1,1\na,Mill,Shop,Feb,2,3"
EXPORTED_NODES = (
    "node,period,period_number,supply\nMill,Jan,1,4\nShop,Jan,1,-4\nMill,Feb,2,5\nShop,Feb,2,-5"
)


def shouted(table):
    headings, _, rows = table.partition("\n")
    return f"{headings.upper()}\n{rows}"


@pytest.mark.parametrize(
    ("arcs", "nodes"),
    [
        (shouted(EXPORTED_ARCS), EXPORTED_NODES),
        (EXPORTED_ARCS, shouted(EXPORTED_NODES)),
        (shouted(EXPORTED_ARCS), shouted(EXPORTED_NODES)),
        ("from,to,month,cost\nMill,Shop,Jan,1\nMill,Shop,Feb,3", EXPORTED_NODES),
        (EXPORTED_ARCS, "node,month,supply\nMill,Jan,4\nShop,Jan,-4\nMill,Feb,5\nShop,Feb,-5"),
    ],
    ids=range(5),
)
def test_an_exported_table_beside_one_in_other_words(tmp_path, arcs, nodes):
    network = read_as(tmp_path, arcs, nodes=[nodes]).network
    assert (network.periods, len(network.arcs)) == (("Jan", "Feb"), 1)
    assert pwlgui.solve(network).cost == 4 * 1 + 5 * 3

from dataclasses import replace
from fractions import Fraction
from unicodedata import normalize

import pytest

from pwlgui.formats import registry
from pwlgui.model import limits
from pwlgui.model.errors import InputError
from tests.formats.samples import arcs_of, read_as, supplies_of, two_nodes

CURVE = [("s", "t", [4, 10], [1, 3])]
OPEN_CURVE = [("s", "t", [4, None], [1, 3])]
HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('from,to,breakpoints,slopes\ns,t,"[4, 10]","[1, 3]"', CURVE),
        ('from,to,breakpoints,slopes\ns,t,"4,10","1,3"', CURVE),
        ("from,to,breakpoints,slopes\ns,t,4;10,1;3", CURVE),
        ("from;to;breakpoints;slopes\ns;t;4 10;1 3", CURVE),
        ("from,to,breakpoints,slopes\ns,t,0|4|10,1|3", CURVE),
        ("from,to,breakpoints,slopes,capacity\ns,t,4,1 3,10", CURVE),
        ("from,to,breakpoints,slopes\ns,t,4 inf,1 3", OPEN_CURVE),
        ("from,to,breakpoints,slopes\ns,t,4;-1,1;3", OPEN_CURVE),
        ("from,to,widths,costs\ns,t,4 6,1 3", CURVE),
        ("from,to,cap1,cost1,cap2,cost2,cap3,cost3\ns,t,4,1,6,3,,", CURVE),
        ("from,to,Breakpoint 2,Slope 2,Breakpoint 1,Slope 1\ns,t,10,3,4,1", CURVE),
        ("from,to,a1,c1,a2,c2\ns,t,4,1,,3", OPEN_CURVE),
        ("i,j,k,cost,upper_bound\ns,t,1,3,6\ns,t,0,1,4", CURVE),
        ("from,to,segment,cost,capacity\ns,t,1,1,4\ns,t,2,2,0\ns,t,3,3,-1", OPEN_CURVE),
        ("from,to,segment,slope,breakpoint\ns,t,1,1,4\ns,t,2,3,10", CURVE),
        ("from,to,segment,cost,cap\n" + "s,t,1,1,4\ns,t,2,3,6\n" * 2, CURVE * 2),
        (
            "id,from,to,seg,cost,cap\np,s,t,1,1,4\nq,s,t,1,1,4\np,s,t,2,3,6\nq,s,t,2,3,6",
            CURVE * 2,
        ),
        ("from,to,cost,cap\ns,t,3,4\ns,t,1,6", [("s", "t", [4], [3]), ("s", "t", [6], [1])]),
    ],
)
def test_every_layout_of_costs(tmp_path, text, expected):
    assert arcs_of(read_as(tmp_path, text).network) == expected


def test_segment_capacities_may_be_read_as_cumulative(tmp_path):
    text = "from,to,segment,cost,capacity\ns,t,1,1,4\ns,t,2,3,10"
    assert arcs_of(read_as(tmp_path, text, bounds="cumulative").network) == CURVE


@pytest.mark.parametrize(
    ("lowers", "lower"), [((2, 0), 2), ((2, 2), 2), ((4, 1), 5), ((-1, -1), 0), (("", ""), 0)]
)
def test_lower_bounds_of_segment_rows(tmp_path, lowers, lower):
    text = "from,to,k,cost,upper,lower\ns,t,0,1,4,{}\ns,t,1,3,6,{}".format(*lowers)
    assert read_as(tmp_path, text).network.arc("a1").curve.lower == lower


@pytest.mark.parametrize(
    "headings",
    [
        "SOURCE,Target,Weight,CAP",
        "Start,End,cost_per_unit,Upper Bound",
        "tail,head,Unit cost ($/t),Capacity [t]",
        "origin_id,DestinationNode,Shipping cost,UpperBound",
        "plant,market,distance,max",
        "From warehouse,To shop,cost,capacity",
        "起点,终点,单位费用,容量",
    ],
)
def test_headings(tmp_path, headings):
    assert arcs_of(read_as(tmp_path, f"{headings}\ns,t,2,5").network) == [("s", "t", [5], [2])]


def test_unlimited_and_zero(tmp_path):
    text = "from,to,cost,cap\n" + "".join(f"s,t,1,{c}\n" for c in ("", "INF", "unlimited", -1, 0))
    assert [arc[2] for arc in arcs_of(read_as(tmp_path, text).network)] == [*[[None]] * 4, [0]]


CLEAN = "from,to,cost,capacity\nZürich,007,2.5,1200\nNA,São Paulo,-3,1234567.5\n"
CLEAN_ARCS = [("Zürich", "007", [1200], [2 + HALF]), ("NA", "São Paulo", [1234567 + HALF], [-3])]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n,,,\n", "\r\r\n")),
        *(CLEAN.replace(",", sign) for sign in ("\t", "|", " , ", ";")),
        normalize("NFD", CLEAN).replace("007", "007\0"),
        f"```csv\n{CLEAN}```",
        CLEAN.replace("capacity\n", "capacity\n,,€/t,t\n"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Freight from, and to, our sites\nMarch 2024,,\n\n" + CLEAN + "Total,,,1235767.5\n",
        "".join(f",{line},\n" for line in CLEAN.splitlines()),
        "from;to;cost;capacity\nZürich;007;2,5 €;1.200\nNA;São Paulo;−3;1.234.567,5",
        'from,to,cost,capacity\nZürich,007,$2.50,"1,200"\nNA,São Paulo,($3),"1,234,567.5"',
        "from\tto\tcost\tcapacity\nZürich\t007\t2,5\t1\u202f200\nNA\tSão Paulo\t-3\t1'234'567,5",
        "from    to         cost  capacity\nZürich  007  2.5  1200\nNA  São Paulo  -3  1234567.5",
    ],
)
def test_files_as_they_are_really_saved(tmp_path, content):
    assert arcs_of(read_as(tmp_path, content).network) == CLEAN_ARCS


@pytest.mark.parametrize(("names", "encoding"), [("北京,广州", "gbk"), ("臺北,高雄", "big5")])
def test_chinese_code_pages(tmp_path, names, encoding):
    opened = read_as(tmp_path, f"from,to,cost\n{names},1".encode(encoding))
    assert ",".join(opened.network.nodes.ids) == names
    assert "not UTF-8" in opened.notes[-1]


def test_a_named_encoding_and_decimal_mark_settle_doubt(tmp_path):
    data = "from\tto\tcost\nОмск\tУфа\t1,500".encode("cp1251")
    network = read_as(tmp_path, data, encoding="cp1251", decimal="comma").network
    assert arcs_of(network) == [("Омск", "Уфа", [None], [1 + HALF])]


def test_nothing_is_dropped_silently(tmp_path):
    text = "Prices\nfrom,to,cost,distance,driver\ns,t,,9,Al"
    notes = " ".join(read_as(tmp_path, text, nodes=["node,supply\ns,1\nT,-1"]).notes)
    for part in (
        "row 1",
        "“distance” and “driver”",
        "read as 0",
        "“t”",
        "touches “T”",
    ):
        assert part in notes


@pytest.mark.parametrize(
    ("nodes", "options"),
    [
        (["node,supply\ns,5\nt,-5"], {}),
        ([",demand\ns,-5\nt,5"], {}),
        (["name;Supply;Demand\ns;5;\nt;;5"], {}),
        (["plant,capacity\ns,5.", "market,demand\nt,5."], {}),
        (["Node,Imbalance\ns,-5\nt,5"], {"positive": "demand"}),
        (["Node,SupplyDemand\ns,5\nt,-5"], {"positive": "supply"}),
        (["id,type,amount\ns,Source,5\nt,sink,5"], {}),
        (["node,supply\ns,5\nt,-5\nTotal,0"], {}),
    ],
)
def test_node_tables(tmp_path, nodes, options):
    opened = read_as(tmp_path, "from,to,cost\ns,t,1", nodes=nodes, **options)
    assert supplies_of(opened.network) == {"s": 5, "t": -5}


def test_a_node_table_gives_a_graph_its_amounts(tmp_path):
    opened = read_as(tmp_path, "p min 2 1\na 1 2 0 9 1", nodes=["node,demand\n1,-5\n2,5"])
    assert supplies_of(opened.network) == {"1": 5, "2": -5}


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ("x,y\ns,0,0\nt,0,1", [(0, 0), (0, 200)]),
        ("x,y\ns,10,10\nt,10,310", [(10, 10), (10, 310)]),
        ("lon,lat\ns,8,47\nt,8,48", [(0, 200), (0, 0)]),
        ("lon,lat\ns,179,0\nt,-179,0", [(0, 0), (200, 0)]),
        ("x,y\ns,0,0\nt,0,0", [None, None]),
    ],
)
def test_positions_suit_the_canvas(tmp_path, columns, expected):
    network = read_as(tmp_path, "from,to,cost\ns,t,1", nodes=[f"node,{columns}"]).network
    assert [network.node(name).position for name in "st"] == expected


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("name A B supply\nP 1 2 5\nQ - 4 6\ndemand 3 8", []),
        ("   A  B  Supply\nP  1  2  5\nQ  M  4  6\nDemand 3 8 11", []),
        ("Rates\n,A,B,Capacity\nP,1,2,5\nQ,,4,6\nTotal demand,3,8,", []),
        ("to\\from,P,Q,demand\nA,1,,3\nB,2,4,8\nsupply,5,6", []),
        ("plant,A,B\nP,1,2\nQ,,4", ["plant,supply\nP,5\nQ,6", "market,demand\nA,3\nB,8"]),
    ],
)
def test_transport_matrices(tmp_path, text, nodes):
    network = read_as(tmp_path, text, nodes=nodes).network
    assert supplies_of(network) == {"P": 5, "Q": 6, "A": -3, "B": -8}
    costs = {(tail, head): slopes for tail, head, _, slopes in arcs_of(network)}
    assert costs == {("P", "A"): [1], ("P", "B"): [2], ("Q", "B"): [4]}


def test_numbered_plants_and_markets_stay_apart(tmp_path):
    network = read_as(tmp_path, "Costs\n,1,2,supply\n1,4,5,3\n2,6,7,1\ndemand,2,2,").network
    assert supplies_of(network) == {"1": 3, "2": 1, "1′": -2, "2′": -2}


def test_a_table_without_headings_is_mapped_by_hand(tmp_path):
    columns = ("from", "to", "-", "k", "cost", "capacity")
    opened = read_as(tmp_path, "s,t,x,0,1,4\ns,t,y,1,3,6", columns=columns)
    assert arcs_of(opened.network) == CURVE


@pytest.mark.parametrize(
    ("text", "nodes", "message"),
    [
        ("from,to\nОмск,Уфа".encode() + b"\xff,", [], "line 2: .* name the encoding"),
        (",A,B,supply\nP,?,2,5\ndemand,2,3", [], "row 2: column “A”: “\\?” is not a number"),
        pytest.param("from,to" + "," * 20_000, [], "row 1: .* more columns", id="wide"),
        ("1,2,3,4\n2,3,4,5", [], "no row has headings"),
        ("SOURCE,SINK,3,4\nSINK,B,4,5", [], "no row has headings"),
        ("van,naar,prijs\n1,2,3\n2,3,4", [], "no row has headings"),
        ("from,to,cost\n\ns,t,cheap", [], "row 3: column “cost”: “cheap” is not a number"),
        ("from,to,cost\ns,t,1e400", [], "exponent beyond"),
        ("from,to,cost\ns,,1", [], "row 2: column “to”: the name is missing"),
        ("from,to,cost\ns,t,1,200", [], "row 2: there are more cells than columns"),
        ('from,to,cost\n"s,t,1\nu,v,2', [], "row 2: a quotation mark is never closed"),
        ("from\tto\tcost\ns\tt\t1,200", [], "“1,200” is ambiguous: it may be 1200 or 1.200"),
        ("from;to;cost\ns;t;1.200", [], "“1.200” is ambiguous"),
        ("from;to;breakpoints;slopes\ns;t;4,10;1,3", [], "one number or a list of two"),
        ("from,to,cost,cap\ns,t,1,-5", [], "row 2: the capacity -5 is negative"),
        ("from,to,cost1,cost2,cap\ns,t,1,2,5", [], "row 2: each breakpoint needs one slope"),
        (
            "from,to,k,cost,cap\ns,t,1,3,4\ns,t,2,1,4",
            [],
            "row 3: column “cost”: slopes must not fall",
        ),
        ("from,to,k,cost,cap\ns,t,1,1,\ns,t,2,3,4", [], "row 2: only the last"),
        ("from,to,k,cost,cap\ns,t,1,1,4\ns,t,1,1,4\ns,t,2,3,4\ns,t,2,3,4", [], "an id column"),
        ("from,to,k,cost,cap,low\ns,t,1,1,4,1\ns,t,2,3,4,2", [], "lower bounds disagree"),
        ("i,j,cost,amplitude\ns,t,1,1\nt,u,1,-0.9", [], "row 3: .* gain must be above 0"),
        ("Commodity,from,to\nPens,s,t\nInk,s,t", [], "several commodities"),
        ("from,to\ns,t", ["Node,Imbalance\ns,1"], "nodes0.csv: “Imbalance” .*--positive"),
        ("from,to\ns,t", ["node,supply\ns,1\ns,2"], "row 3: .* “s” is listed twice"),
        ("from,to\ns,t", ["s,1\nt,-1"], "a node table needs headings"),
        (",A,B\nP,1,2\nQ,3,four", [], "row 3: column “B”: “four” is not a number"),
    ],
)
def test_refusals_name_the_place_and_the_cause(tmp_path, text, nodes, message):
    with pytest.raises(InputError, match=message):
        read_as(tmp_path, text, nodes=nodes)


def test_too_many_rows_are_refused_before_they_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "NODES", 5)
    monkeypatch.setattr(limits, "ARCS", 9)
    with pytest.raises(InputError, match="more arcs than the limit of 9"):
        read_as(tmp_path, "from,to,cost\n" + "s,t,not read\n" * 10)
    with pytest.raises(InputError, match="more arcs than the limit of 9"):
        read_as(tmp_path, ",name" * 300 + "\n" + ("P" + ",1" * 300 + "\n") * 3)


TIERS = "from,to,up to,rate\ns,t,4,1\ns,t,10,3"


def test_rows_that_look_like_tiers_are_doubted_and_can_be_read_as_segments(tmp_path):
    opened = read_as(tmp_path, TIERS)
    assert len(opened.network.arcs) == 2
    assert any("look like tiers" in note for note in opened.notes)
    assert arcs_of(read_as(tmp_path, TIERS, repeats="segments").network) == CURVE


def test_merged_cells_and_headings_with_bare_units(tmp_path):
    text = "Plant,Market,Tier,Up to (t),Freight $/t\ns,t,1,4,1\n,,2,10,3"
    assert arcs_of(read_as(tmp_path, text).network) == CURVE
    text = "from,to,Tier,Min tons,Max tons,Rate per ton\ns,t,1,0,4,1\ns,t,2,4,10,3"
    with pytest.raises(InputError, match="look cumulative"):
        read_as(tmp_path, text)
    assert arcs_of(read_as(tmp_path, text, bounds="cumulative").network) == CURVE
    with pytest.raises(InputError, match="no column says where each segment ends"):
        read_as(tmp_path, "from,to,tier,cost\ns,t,1,1\ns,t,2,3")


def test_a_cell_that_reading_takes_is_never_listed_as_bad(tmp_path):
    with pytest.raises(InputError, match=r"\(all bad cells: B3 and B4\)"):
        read_as(tmp_path, "from,to\na,b\n", nodes=["node,supply\na,–\nb,oops\nc,what\n"])


def test_a_total_is_passed_over_beside_an_unlimited_capacity_in_any_case(tmp_path):
    nodes = "node,capacity\na,Unlimited\nb,5\nTotal,5\n"
    opened = read_as(tmp_path, "from,to\na,c\nb,c\n", nodes=[nodes])
    assert list(opened.network.nodes.ids) == ["a", "b", "c"]


def test_advice_on_columns_counts_the_column_of_periods(tmp_path):
    network = replace(two_nodes(), periods=("Jan", "Feb"))
    registry.write(tmp_path / "plan.csv", registry.Export(network))
    table = (tmp_path / "plan.csv").read_text("utf-8-sig").replace("from,to", "here,there", 1)
    with pytest.raises(InputError, match="--columns id,from,to,period,"):
        read_as(tmp_path, table)

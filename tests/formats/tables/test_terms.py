"""Other people's columns of charges, minimums, losses and gains."""

import json
import re
import shlex
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest

import pwlgui
from pwlgui.cli import main
from pwlgui.formats import registry
from pwlgui.formats.exchange import Doubt, Offered, ReadOptions
from pwlgui.model.errors import InputError

AMOUNTS = "\n\nNode,Supply\ns,100\nt,-90\n"
LANES = "From,To,Cost\nA,x,1\nB,x,2\nA,y,1\nB,y,2\n\n\n"
SHOPS = "\n\nShop,Demand\nx,30\ny,20\n"


@pytest.fixture
def read(tmp_path):
    def opened(text, **options):
        (tmp_path / "t.csv").write_text(text, "utf-8")
        return registry.read(tmp_path / "t.csv", ReadOptions(**options))

    return opened


@pytest.fixture
def command(tmp_path, capsys):
    def solved(text, *flags, name="t.csv"):
        """The cost, or else the exit status; and what was said."""
        if text:
            (tmp_path / name).write_text(text, "utf-8")
        status = main(["solve", str(tmp_path / name), "--json", *flags])
        answer, said = capsys.readouterr()
        return status or json.loads(answer)["cost"], said

    return solved


def advice(said):
    return [word for hint in re.findall(r"(--use .*)\)\.", said) for word in shlex.split(hint)]


@pytest.mark.parametrize(
    ("heading", "cells", "gains", "is_doubted"),
    [
        ("gain", "0.9 - 1.25", "0.9 1 1.25", False),
        ("gain", "90% 0.8", "0.9 0.8", False),
        ("gain", "90 80", "90 80", True),
        ("multiplier", "0.001 1000", "0.001 1000", False),
        ("Efficiency", "90 85.5", "0.9 0.855", True),
        ("Efficiency", "0.9 3.5", "0.9 3.5", False),
        ("Efficiency (%)", "90 100 5", "0.9 1 0.05", False),
        ("Efficiency (%)", "1 1", "1 1", False),
        ("Efficiency (%)", "0.9 1", "0.9 1", True),
        ("Yield", "90 95%", "0.9 0.95", True),
        ("Wirkungsgrad", '"0,9" "85,5％"', "0.9 0.855", False),
        ("Loss", "0.1 0 5%", "0.9 1 0.95", False),
        ("Loss", "5 0.5", "0.95 0.995", True),
        ("Loss %", "0.5 0.25", "0.995 0.9975", False),
        ("损耗率", "2% -", "0.98 1", False),
    ],
)
def test_shares_are_fractions_or_percentages(read, heading, cells, gains, is_doubted):
    rows = "".join(f"s,t,1,{cell}\n" for cell in cells.split())
    opened = read(f"From,To,Cost,{heading}\n{rows}{AMOUNTS}", use=(heading,))
    assert list(opened.network.arcs.gain) == list(map(Fraction, gains.split()))
    assert any(isinstance(note, Doubt) for note in opened.notes) == is_doubted


def test_a_workbook_says_which_of_its_numbers_are_percentages(tmp_path):
    sheet = (book := openpyxl.Workbook()).active
    for row in (["From", "To", "Cost", "Loss %"], ["s", "t", 1, 0.05], ["s", "t", 2, 0.05]):
        sheet.append(row)
    sheet["D2"].number_format = "0%"
    book.save(tmp_path / "t.xlsx")
    gains = pwlgui.load(tmp_path / "t.xlsx", use="loss %").arcs.gain
    assert list(gains) == [Fraction("0.95"), Fraction("0.9995")]


@pytest.mark.parametrize(
    ("text", "use", "message"),
    [
        ("gain\ns,t,1,1\ns,t,1,0", (), "row 3: column “gain”: a gain must be above 0"),
        ("gain\ns,t,1,90%\ns,t,1,most", (), "row 3: column “gain”: “most” is not a number$"),
        ("Efficiency\ns,t,1,90\ns,t,1,0.8", (), "row 3: .*0.8 looks like a factor, but 90"),
        ("Loss\ns,t,1,100%", ("Loss",), "row 2: column “Loss”: .*a loss below 100%"),
        ("Loss\ns,t,1,-0.1", ("Loss",), "row 2: column “Loss”: a loss cannot be negative"),
        ("MOQ\ns,t,1,-3", ("MOQ",), "row 2: column “MOQ”: the minimum order cannot be negative"),
        ("gain,lower\ns,t,1,0.9,-4", (), "row 2: column “lower”: .*cannot be two-way"),
        ("gain,lower,two_way\ns,t,1,0.9,2,yes", (), "row 2: .*cannot run both ways"),
        ("gain,Loss\ns,t,1,0.9,0.2", ("Loss",), "row 2: .*a different value"),
        ("k,cap,gain\ns,t,1,1,4,1\ns,t,2,2,4,0.9", (), "row 3: .*same for all the segments"),
        ("Toll\ns,t,1,3", ("Toll",), "say what “Toll” is, as in --use Toll=fixed_charge"),
        ("Toll\ns,t,1,3", ("Tol",), "t.csv: there is no column “Tol”"),
    ],
)
def test_bad_values_are_refused_by_their_cell(read, text, use, message):
    with pytest.raises(InputError, match=message):
        read(f"From,To,Cost,{text}\n", use=use)


@pytest.mark.parametrize(
    ("text", "before", "after"),
    [
        (f"From,To,Cost,Fixed cost\ns,t,1,500\ns,t,2,0\n{AMOUNTS}", 90, 180),
        (f"From,To,Cost,Min order,Set-up cost\ns,t,1,95,\ns,t,2,,7\n{AMOUNTS}", 90, 187),
        (f"From,To,Cost,Loss (%)\ns,t,1,10\n{AMOUNTS}", 90, 100),
        (f"Von,Nach,Kosten,Ausbeute\ns,t,1,90%\n{AMOUNTS}", 90, 100),
        (f"From,To,Setup cost,Haulage cost\ns,t,3,1\n{AMOUNTS}", 270, 93),
        (f"From,To,Cost,Two way,Loss\nt,s,1,yes,0.1\n{AMOUNTS}", 90, 100),
        (f"From,To,k,Cap,Cost,Fixed charge\ns,t,1,50,1,\ns,t,2,50,2,7\n{AMOUNTS}", 130, 137),
        (f"{LANES}Site,Capacity,Fixed cost\nA,60,500\nB,60,10\n{SHOPS}", 50, 110),
        (f"{LANES}Site,Capacity,Setup cost,MOQ\nA,60,5,55\nB,60,10,\n{SHOPS}", 50, 110),
        (f"{LANES}Site,Supply\nA,60\nB,60\n\n\nSite,Opening cost\nA,500\nB,10\n{SHOPS}", 50, 110),
        (
            "From,To,Cost,Fixed cost\nA,x,1,500\nB,x,2,10\nA,y,1,500\nB,y,2,10\n\n\n"
            f"Site,Supply\nA,60\nB,60\n{SHOPS}",
            50,
            110,
        ),
        (
            "From,To,Cost\ns,t,1\n\n\nNode,Month,Supply,Fixed cost\n"
            "s,Jan,9,100\ns,Feb,9,120\nt,Jan,-5,\nt,Feb,-5,\n",
            10,
            230,
        ),
        (",x,y,Supply,Fixed cost\nA,1,1,60,500\nB,2,2,60,10\nDemand,30,20\n", 50, 110),
        (",A,B,Demand\nx,1,2,30\ny,1,2,20\nSupply,60,60\nFixed cost,500,10\n", 50, 110),
        (
            "From,To,Cost\ns,t,1\n\n\nNode,Month,Supply,Holding cost,Evaporation\n"
            "s,Jan,100,1,10%\ns,Feb,0,1,10%\nt,Jan,0,,\nt,Feb,-90,,\n",
            180,
            190,
        ),
    ],
)
def test_a_column_counts_only_once_the_advice_is_followed(command, text, before, after):
    cost, said = command(text, "--balance", "meet-demand")
    assert cost == before and advice(said)
    assert (
        "leaves out" not in said
        and "No limit" not in said
        and "were not read: “" not in said.replace("Tables that were", "")
    )
    cost, said = command(text, "--balance", "meet-demand", *advice(said))
    assert cost == after and not advice(said)


def test_sites_that_may_stay_shut_have_their_capacities_as_limits(command):
    sites = f"{LANES}Site,Capacity,Fixed cost\nA,60,500\nB,60,10\n{SHOPS}"
    assert command(sites, "--use", "fixed cost")[0] == 110


def test_any_column_can_be_given_a_role(command):
    text = f"From,To,Cost,Toll\ns,t,1,500\ns,t,2,0\n{AMOUNTS}"
    for flags in (["--use", "Toll=fixed_charge"], ["--columns", "from,to,cost,fixed_charge"]):
        assert command(text, "--balance", "meet-demand", *flags)[0] == 180


@pytest.mark.parametrize("column", ["extra:loss\ns,t,1,5", "Loss\ns,t,1,250", "Loss\ns,t,1,high"])
def test_a_column_that_cannot_be_meant_is_not_offered(read, column):
    notes = read(f"From,To,Cost,{column}\n{AMOUNTS}").notes
    assert not any(isinstance(note, Offered) for note in notes)


def test_a_graphs_attributes_are_offered_too(tmp_path, command, caplog):
    graph = nx.Graph([("t", "s", {"weight": 1, "loss": 0.1})])
    graph.add_nodes_from([("s", {"demand": -100}), ("t", {"demand": 90, "fixed_cost": 7})])
    assert not pwlgui.from_networkx(graph).goes_beyond
    assert "use='loss'" in caplog.text and "use='fixed_cost'" in caplog.text
    assert pwlgui.solve(pwlgui.from_networkx(graph, use=["loss", "fixed_cost"])).cost == 107
    with pytest.raises(InputError, match="no column “lost”"):
        pwlgui.from_networkx(graph, use="lost")
    nx.write_graphml(graph, tmp_path / "g.graphml")
    (tmp_path / "sites.csv").write_text("node,supply,Opening cost\ns,100,20\n")
    flags = ("", "--nodes", str(tmp_path / "sites.csv"))
    said = command(*flags, name="g.graphml")[1]
    assert command(*flags, *advice(said), name="g.graphml")[0] == 127


def test_a_file_with_only_the_costs_of_sites_needs_no_request(tmp_path, command):
    (tmp_path / "sites.csv").write_text("Site,Fixed cost\nA,500\nB,10\n")
    text = f"{LANES}Site,Supply\nA,60\nB,60\n{SHOPS}"
    assert command(text, "--nodes", str(tmp_path / "sites.csv"))[0] == 110


def test_falling_slopes_are_refused_until_one_of_the_remedies_is_taken(command):
    arcs, amounts = (
        "from,to,breakpoints,slopes{}\ns,t,50;99,3;1{}\n",
        "\n\nNode,Supply\ns,90\nt,-90\n",
    )
    status, said = command(arcs.format("", "") + amounts)
    assert status == 2 and "row 2: column “slopes”: slopes must not fall" in said
    option, key = re.search(r"\((--\w+), or “yes” under (\w+)\)", said).groups()
    assert command("", option)[0] == 190
    assert command(arcs.format(f",{key}", ",yes") + amounts)[0] == 190


def test_a_gain_in_a_table_of_capacities_is_not_dropped(read):
    with pytest.raises(InputError, match="“Gain” must be in the table of costs"):
        read("From,To,Cost\ns,t,1\nt,u,1\n\n\nFrom,To,Capacity,Gain\ns,t,5,0.9\nt,u,5,1\n")


def test_amplitudes_bear_on_what_arrives(read):
    opened = read(
        "i,j,k,cost,amplitude,lower_bound,upper_bound\n"
        "SOURCE,a,0,0,1,0,1000000000\n"
        "a,b,0,5,0.3,1,1\na,b,1,-2,0.3,0,9\na,b,2,-1,0.3,0,3\n"
        "SOURCE,b,0,4,1,(2),−2\nb,SINK,0,0,1,0,9\nb,SINK,1,9,0.5,0,1\n"
    )
    assert any("CALVIN" in note for note in opened.notes)
    assert opened.network.arc("a4").head == "SOURCE"
    assert pwlgui.solve(opened.network).cost == 5 - 2 * 9 - 1 - 4 * 2


@pytest.mark.parametrize("cell", ["0.9", "90%"])
def test_an_efficiency_column_is_explained(read, cell):
    notes = read(f"From,To,Cost,Efficiency\ns,t,1,{cell}{AMOUNTS}").notes
    assert any("“Efficiency” was read as the share that arrives" in note for note in notes)

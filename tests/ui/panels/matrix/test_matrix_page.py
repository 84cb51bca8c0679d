from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication

from pwlgui.editor.selection import Selection
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import Details
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.values.numbers import parse
from tests.analysis.test_matrix import mills
from tests.driver import SHIFT, cells, diamond


def opened(user, network=None):
    user.open(network or mills())
    user.keys("Ctrl+8")
    return user.page.grid


def costs(user):
    network = user.document.whole
    return {network.route(k): network.arcs.curves[k].slopes for k in range(len(network.arcs))}


def paste(user, text):
    QGuiApplication.clipboard().setText(text)
    user.keys("Ctrl+V")


def test_it_shows_costs_flows_amounts_and_prices_and_shades_by_flow(user):
    grid = opened(user, replace(mills(), details=Details(cost_unit="£")))
    assert cells(grid) == [
        ["", "Avon", "Bath", "Supply"],
        ["North", "£1.00", "£5.00", "20"],
        ["South", "£7.00", "£1.00…£4.00", "15"],
        ["Demand", "10", "25", "35"],
    ]
    user.keys("F5")
    prices = {name: f"£{price}.00" for name, price in user.answers.optimal.prices.items()}
    assert cells(grid)[1:] == [
        ["North", "10 at £1.00", "10 at £5.00", "20", prices["North"]],
        ["South", "£7.00", "15 at £1.00…£4.00", "15", prices["South"]],
        ["Demand", "10", "25", "35", ""],
        ["Price", prices["Avon"], prices["Bath"], "", ""],
    ]
    assert "£7.00 more" in grid.cells.index(2, 1).data(Qt.ToolTipRole)
    picture = grid.viewport().grab().toImage()
    corners = (grid.visualRect(grid.cells.index(*at)).topLeft() for at in ((2, 1), (1, 2), (2, 2)))
    idle, less, most = (picture.pixelColor(at + QPoint(4, 4)).lightness() for at in corners)
    assert idle > less > most


def test_spare_supply_gets_a_margin_of_what_is_sent(user):
    grid = opened(user, replace(mills().put([Node("North", 30)]), balance="meet-demand"))
    user.keys("F5")
    assert [line[3:5] for line in cells(grid)[:4]] == [
        ["Supply", "Sent"],
        ["30", "20"],
        ["15", "15"],
        ["35 < 45", "35"],
    ]


def test_a_whole_problem_is_typed_from_the_start_page(user):
    user.push("Type or Paste a Matrix")
    user.type("2\t2\n")
    user.type("1\t5\t20\n7\t5 1 4\t15\n10\t25\n")
    user.keys("F5")
    assert user.status() == "Optimal | Total cost 105"
    assert costs(user) == {"S1 → D1": (1,), "S1 → D2": (5,), "S2 → D1": (7,), "S2 → D2": (1, 4)}
    user.keys("Ctrl+Z")
    assert user.network.node("D2").supply == 0


def test_tab_runs_through_the_names_only_where_it_began_among_them(user):
    grid = opened(user)
    user.type("2\t3\t21\t4\t")
    assert cells(grid)[1:3] == [["North", "2", "3", "21"], ["South", "4", "1…4", "15"]]
    user.click_cell(grid, 0, 1)
    user.type("A\tB\tN\t5\t6\t7\tS\t8\n")
    assert [line[:2] for line in cells(grid)[:3]] == [["", "A"], ["N", "5"], ["S", "8"]]
    user.keys("Ctrl+Z")
    assert grid.currentIndex() == grid.cells.index(2, 1)


def test_a_sink_with_nothing_in_it_stays_a_column_through_renaming_undo_and_reopening(user):
    grid = opened(user)
    user.push("Add Sink")
    user.type("Wells\n")
    assert cells(grid)[0] == ["", "Avon", "Bath", "Wells", "Supply"]
    user.keys("Ctrl+Z")
    assert cells(grid)[0][3] == "D3"
    user.keys("Ctrl+Z", "Ctrl+Y", "Ctrl+Y")
    user.push("Add Source")
    shown = cells(grid)
    assert (shown[0][3], shown[3][0]) == ("Wells", "S3")
    network = user.network
    user.keys("Ctrl+S")
    user.open(network, "again.pwl.json")
    assert cells(grid) == shown


def test_typing_goes_on_while_an_answer_adds_margins(user):
    grid = opened(user)
    user.type("12")
    user.answers.solve()
    user.settle()
    assert cells(grid)[0][-1] == "Price"
    user.type("3\n")
    assert costs(user)["North → Avon"] == (123,)


@pytest.mark.parametrize(
    ("place", "text", "reason"),
    [
        ((1, 1), "cheap", "North → Avon: “cheap” is not a number"),
        ((1, 2), "5 4 1", "must not fall"),
        ((3, 1), "-4", "without a minus sign"),
        ((0, 1), "Bath", "already in use"),
    ],
)
def test_a_bad_entry_stays_in_its_cell_and_changes_nothing(user, place, text, reason):
    grid = opened(user)
    before = user.network
    user.click_cell(grid, *place)
    user.type(text + "\n")
    assert reason in user.page.problem.text() and cells(grid)[place[0]][place[1]] == text
    assert user.network is before and grid.currentIndex() == grid.cells.index(*place)


def test_delete_removes_arcs_or_on_a_name_its_node(user):
    grid = opened(user)
    user.click_cell(grid, 1, 1)
    user.click_cell(grid, 2, 1, SHIFT)
    user.keys("Del")
    assert set(costs(user)) == {"North → Bath", "South → Bath"}
    user.type("3\n")
    assert costs(user)["South → Avon"] == (3,)
    user.click_cell(grid, 0, 2)
    user.keys("Del")
    assert cells(grid)[0] == ["", "Avon", "Supply"]


def test_the_selection_is_shared_with_the_canvas(user):
    grid = opened(user)
    user.click_cell(grid, 2, 2)
    assert user.selection == Selection.arc("sb")
    user.keys("Shift+Up")
    assert user.selection.arcs == {"sb", "nb"}
    user.click_cell(grid, 3, 1)
    assert user.selection == Selection.node("Avon")
    user.click(user.node("South"))
    assert grid.currentIndex() == grid.cells.index(2, 0)


def test_a_block_is_pasted_over_costs_and_amounts_as_one_step(user):
    opened(user)
    before = user.network
    paste(user, "2,5 €\t-\t1.200\n3\t4\t16\n11\t26\t\n")
    assert costs(user) == {
        "North → Avon": (parse("2.5"),),
        "South → Avon": (3,),
        "South → Bath": (4,),
    }
    assert list(user.network.nodes.supply) == [-11, 1200, -26, 16]
    user.keys("Ctrl+Z")
    assert user.network == before
    for text, reason in (("1\t2\t3\t4", "1 × 4 does not fit"), ("1\t2\n3\tfour", "South → Bath")):
        user.click_cell(user.page.grid, 1, 1)
        paste(user, text)
        assert reason in user.page.problem.text() and user.network == before


def test_copies_are_exact_and_paste_back_by_name(user):
    limited = Arc("na", "North", "Avon", Curve((40,), (parse("1234.56789012345678"),)))
    grid = opened(user, mills().put(arcs=[limited]))
    before = user.network
    user.keys("Shift+Down", "Shift+Right", "Ctrl+C")
    assert QGuiApplication.clipboard().text() == "1234.56789012345678\t5\n7\t0–5 at 1 · 5+ at 4\n"
    user.push("Copy Costs")
    user.click_cell(grid, 2, 2)
    user.keys("Ctrl+V")
    assert user.network == before and not user.page.problem.isVisible()
    paste(user, "\tBath\tAvon\nSouth\t8\t9\n")
    assert (costs(user)["South → Bath"], costs(user)["South → Avon"]) == ((8,), (9,))
    user.keys("F5")
    user.push("Copy Flows")
    user.click_cell(grid, 1, 1)
    user.keys("Ctrl+V")
    assert "The pasted cells are flows" in user.page.problem.text()


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("\tAvon\tBath\tSupply\nNorth\t1\t5\t20\nSouth\t7\t4\t15\nDemand\t10\t25\n", "North"),
        (
            "         Avon  Bath  Supply\nNorth  1  5  20\nSouth  7  4  15\nDemand  10  25\n",
            "North",
        ),
        ("1 5 20\n7 4 15\n10 25\n", "S1"),
        ("1,5,20\n7,4,15\n10,25,\n", "S1"),
    ],
)
def test_a_matrix_pasted_on_the_empty_canvas_is_a_new_unsaved_network(user, text, first):
    paste(user, text)
    user.keys("Return", "F5")
    assert user.status() == "Optimal | Total cost 120"
    assert cells(user.page.grid)[1][0] == first and user.window.isWindowModified()


@pytest.mark.parametrize(
    ("text", "cost"),
    [("4\t1\t3\n2\t0\t5\n3\t2\t2", 5), ("4\t1\n2\t0\n3\t2", 3), ("4\t1\t3\n2\t0\t5", 3)],
)
def test_bare_costs_become_an_assignment(user, text, cost):
    user.command("new-matrix")
    paste(user, text)
    user.keys("Return")
    user.push("Set Every Amount to 1")
    user.keys("F5")
    assert user.answers.optimal.cost == cost and not user.page.assign.isVisible()


def test_a_middle_node_has_a_row_and_a_column_and_parallel_arcs_have_no_matrix(user):
    grid = opened(user, diamond())
    assert cells(grid)[0][1:-1] == ["a", "b", "t"] and cells(grid)[2][:3] == ["a", "", "9"]
    user.document.edit("", user.network.put(arcs=[Arc("x", "s", "a", Curve((1,), (1,)))]))
    user.settle()
    assert not grid.isVisible() and "several arcs run s → a" in user.page.obstacle.text()


def test_a_scenario_records_the_edit_and_a_plan_takes_it_in_every_period(user):
    opened(user, replace(mills(), periods=("May", "June")))
    user.keys("Ctrl+M", "Return")
    user.click_cell(user.page.grid, 2, 1)
    user.type("2\n")
    assert costs(user)["South → Avon"] == (2,) and user.document.whole.periods == ("May", "June")
    assert user.document.base.arc("sa").curve.slopes == (7,)


def test_names_and_margins_stay_in_sight_in_a_large_matrix(user):
    sides = [[Node(f"{side}{k}", sign) for k in range(60)] for side, sign in (("s", 1), ("t", -1))]
    arcs = [Arc(f"a{k}", f"s{k}", f"t{k}", Curve((None,), (k,))) for k in range(60)]
    grid = opened(user, Network.of(sides[0] + sides[1], arcs))
    user.click_cell(grid, 1, 1)
    user.click_cell(grid, 40, 40, SHIFT)
    assert user.selection.arcs == {f"a{k}" for k in range(40)}
    for place in ((40, 0), (0, 40), (40, 40), (40, 61), (61, 40)):
        box = grid.visualRect(grid.cells.index(*place))
        assert grid.viewport().rect().contains(box)
        assert grid.indexAt(box.topLeft()) == grid.indexAt(box.bottomRight())
        assert grid.indexAt(box.center()) == grid.cells.index(*place)
    user.keys("F5")
    user.click_cell(grid, 40, 2)
    user.keys("Ctrl+Right")
    assert user.selection == Selection.arc("a39")
    tall = user.window.analysis.height()
    user.keys("Ctrl+6")
    usual = user.window.analysis.height()
    user.keys("Ctrl+8")
    assert usual < user.window.analysis.height() == tall
    user.keys("Ctrl+8", "Ctrl+6")
    assert user.window.analysis.height() == usual


def test_pasted_money_sets_the_cost_unit_and_another_currency_is_refused(user):
    grid = opened(user)
    user.click_cell(grid, 1, 1)
    paste(user, "£2.50\t£3\n£1,200.00\t£4")
    assert user.network.details.cost_unit == "£" and costs(user)["South → Avon"] == (1200,)
    user.type("$9\n")
    assert "“£” and “$”" in user.page.problem.text() and user.network.arc("na").curve.slopes != (9,)
    user.keys("Esc", "Ctrl+Z")
    assert user.network.details.cost_unit == "" and costs(user)["South → Avon"] == (7,)


def test_a_whole_matrix_of_money_brings_its_unit(user):
    paste(user, "\tAvon\tBath\tSupply\nNorth\t£1\t£5\t20\nSouth\t£7\t£4\t15\nDemand\t10\t25")
    user.keys("Return", "F5")
    assert user.status() == "Optimal | Total cost £120.00"


def test_a_large_block_is_read_in_a_job(user):
    user.push("Type or Paste a Matrix")
    user.type("60\t60\n")
    paste(user, "\n".join("\t".join(f"${row}.{k:02}" for k in range(60)) for row in range(60)))
    assert costs(user)["S60 → D2"] == (parse("59.01"),) and user.network.details.cost_unit == "$"

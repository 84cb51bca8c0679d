"""A model is held to what its sheet was saved with, and to what its labels say."""

import pytest
from openpyxl.workbook.defined_name import DefinedName

from pwlgui.formats.exchange import Doubt
from pwlgui.model.errors import InputError
from pwlgui.solvers.dispatch import solve
from tests.formats.excel_solver.solver_books import TABLEAU, add_model, model, tableau
from tests.formats.excel_solver.test_implied_models import PLAN, opened
from tests.formats.samples import arcs_of, read_as
from tests.formats.workbooks.books import edited, saved

SHIPPED = {"B6": 30, "D6": 20, "C7": 35, "D7": 5}


def calculated(book, **values):
    return edited(saved(book, **values), b'fullCalcOnLoad="1"', b"")


@pytest.mark.parametrize("wrong", [{"B10": 441}, {"E7": 45}])
def test_a_formula_that_differs_from_its_saved_value_is_refused(tmp_path, wrong):
    book, right = model(tableau(), *TABLEAU, cells=SHIPPED), {"B10": 440.0000001, "E7": 40}
    assert solve(read_as(tmp_path, calculated(book, **right)).network).cost == 440
    with pytest.raises(InputError, match=f"cell {next(iter(wrong))}: .* but was saved with"):
        read_as(tmp_path, calculated(book, **right | wrong))


def test_a_sum_that_finds_nothing_here_does_not_become_a_number(tmp_path):
    book = model(tableau(), *TABLEAU, cells=SHIPPED | {"E6": '=SUMIF(B5:D5,"[KM].*",B6:D6)'})
    with pytest.raises(InputError, match=r"cell E6: .*SUMIF.* comes to 0 here"):
        read_as(tmp_path, calculated(book, E6=50))


def test_a_plain_saved_limit_is_not_rounded_down(tmp_path):
    cells = {"G7": "=H7*H8", "H7": 40 / 1009, "H8": 1009}
    book = model(tableau(), *TABLEAU, "B6:D7 int", cells=cells)
    assert read_as(tmp_path, calculated(book, G7=40)).network.node("Brook").supply == 40


@pytest.mark.parametrize(("ignored", "cost"), [("1", 441), ("2", 442)])
def test_integer_constraints_may_be_ignored(tmp_path, ignored, cost):
    book = model(tableau(), *TABLEAU, "B6:D7 int", cells={"G7": 39.5})
    book["Model"].defined_names["solver_rlx"] = DefinedName("solver_rlx", attr_text=ignored)
    assert solve(read_as(tmp_path, saved(book)).network).cost == cost


def test_a_binary_cell_is_at_most_one(tmp_path):
    book = model(tableau(), *TABLEAU, "B6:B6 bin", cells={"G7": 100})
    network = read_as(tmp_path, saved(book)).network
    assert solve(network).cost == 4 + 29 * 5 + 35 * 3 + 25 * 7


@pytest.mark.parametrize(("maximise", "sign", "cost"), [(0, "=", 7), (1, "=", -14), (1, "<=", -14)])
def test_an_assignment_delivers_and_sells_nothing(tmp_path, maximise, sign, cost):
    book = model(tableau(), "B6:D7", "B10", f"E6:E7 {sign} 1", "B8:D8 <= 1", maximise=maximise)
    answer = solve(read_as(tmp_path, saved(book)).network)
    assert (answer.cost, answer.delivered, answer.network.nodes.curves) == (cost, 2, {})


def test_an_assignment_that_cannot_be_done_stays_infeasible(tmp_path):
    book = model(tableau(), "B6:D7", "B10", "E6:E7 = 2", "B8:D8 <= 1")
    assert solve(read_as(tmp_path, saved(book)).network).status == "infeasible"


@pytest.mark.parametrize(
    ("labels", "heading", "sign"),
    [(("Mill - Kiln", "Mill to Lark"), "Is", 1), ("ab", "Supply", 1), ("ab", "Demand", -1)],
)
def test_arcs_run_as_their_labels_or_signs_say(tmp_path, labels, heading, sign):
    rows = [
        ["Lane", "Load", "Place", "Net", heading],
        [labels[0], 0, "Kiln", f"={-sign}*B2", -5 * sign],
        [labels[1], 0, "Lark", f"={-sign}*B3", -4 * sign],
        [None, None, "Mill", f"={sign}*(B2+B3)", 9 * sign],
        ["Total", "=2*B2+B3"],
    ]
    network = read_as(tmp_path, saved(model(rows, "B2:B3", "B5", "D2:D4 = E2:E4"))).network
    assert [network.node(arc[0]).supply for arc in arcs_of(network)] == [9, 9]


def test_a_model_that_is_out_of_date_gives_way_to_the_next(tmp_path):
    book = model(tableau(), *TABLEAU)
    book.active = sheet = book.create_sheet("Old")
    sheet.append([1, 2, 3])
    add_model(sheet, "A1:B1", "C1", "A1 <= 1")
    found = read_as(tmp_path, saved(book))
    assert solve(found.network).cost == 440 and "“Old” no longer fits" in found.notes[0]


def test_limits_under_unknown_words_are_found_by_their_sums(tmp_path):
    text = """|Kiln|Lark|Moor
Alder|4|6|9
Brook|5|3|7
|Kiln|Lark|Moor|Keret
Alder|0|0|0|60|=SUM(B5:D5)
Brook|0|0|0|40|=SUM(B6:D6)
Igény|30|35|25
|=B5+B6|=C5+C6|=D5+D6
Költség|=SUMPRODUCT(B2:D3,B5:D6)"""
    assert solve(opened(tmp_path, text).network).cost == 440


def test_a_charge_that_the_tables_leave_out_is_named(tmp_path):
    text = PLAN.replace("B6:D7)", "B6:D7)+B13*E6") + "\n\nToll|11\nSpare|13|17"
    note = opened(tmp_path, text).notes[0]
    assert isinstance(note, Doubt) and "Model!B11 also counts B13" in note

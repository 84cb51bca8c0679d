"""Solver models with yes-or-no cells that switch flows, and with balances that weigh them."""

import random
import subprocess
import sys

import pytest
from openpyxl.workbook.defined_name import DefinedName

from pwlgui.formats.excel_solver import reader
from pwlgui.formats.exchange import ReadOptions
from pwlgui.model.errors import Cancelled, InputError
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve
from tests.formats.excel_solver.course_sheets import SHEETS, course_book
from tests.formats.excel_solver.random_models import KINDS, random_model, with_a_twist
from tests.formats.excel_solver.solver_books import TABLEAU, model, tableau
from tests.formats.workbooks.books import first_sheet, saved

EXPECTED = {
    "plants": (1065, "C8", "Derby South", {"Derby": {"opening_cost": 260, "supply": 60}}),
    "depots in columns": (210, "C9", "Elm Ayr", {"Elm": {"opening_cost": 70}}),
    "shares": (350, "C7", "Ash Bath", {"Ash": {"opening_cost": 50}, "Bath": {"supply": -15}}),
    "warehouses": (310, "D4", "East Ayr", {"East": {"opening_cost": 100}}),
    "two tables": (270, "B6", "Pit East", {"West": {"opening_cost": 40}}),
    "lorries": (315, "C6", "Brook Lark", {"C6": {"charge": 90}}),
    "set-ups": (950, "C6", "Jan Feb", {"Feb": {"make_charge": 90, "opening_cost": 0}}),
    "suppliers": (440, "G2", "Acme Order", {"G2": {"charge": 40, "minimum": 30}}),
    "profit": (
        *(-155, "C6", "Leeds Bath"),
        {"Leeds": {"make_minimum": 20}, "Derby": {"opening_cost": 60, "always_open": True}},
    ),
    "textbook rows": (235, "C2", "Plant 1 Market B", {"Plant 2": {"opening_cost": 60}}),
    "landfills": (1260, "C5", "Ayr Tip B", {"Tip B": {"opening_cost": 30}}),
    "recycling": (1904.2560104, "A3", "Paper Boil", {"A3": {"gain": 0.85}}),
    "spoilage": (828.8888889, "F2", "W1 W2", {"F2": {"gain": 0.9}, "W2": {"supply": -50}}),
    "spoilage at the close": (537.5, "E3", "W1 W2", {"E3": {"gain": 0.9}}),
    "cash": (600, "B6", "Jan Mar", {"B6": {"gain": 1.025}}),
    "running cash": (699.29391, "D2", "Y1 Y3", {"D2": {"gain": 1.1}, "E2": {"gain": 1.03}}),
    "machines": (773.3333333, "B5", "Bolts Lathe", {"B5": {"gain": 0.3}}),
    "currencies": (-283.5249042, "B8", "GBP USD", {"B8": {"gain": 1.25}}),
    "losses on the supply side": (
        162,
        "C5",
        "Coal Port",
        {"C5": {"gain": 0.9}, "Coal": {"supply": 70}},
    ),
    "power": (2975, "C6", "Gas Port", {"C6": {"gain": 0.96}, "Gas": {"opening_cost": 100}}),
    "yield and stock": (584.8888889, "D3", "Source Feb", {"D3": {"gain": 0.9, "charge": 70}}),
}
"""The least cost, an arc with its ends, and some fields of nodes and arcs."""


def read(book, watch=None, **values):
    sheet = first_sheet(saved(book, **values))
    return reader.read_model(sheet, ["Model"], ReadOptions(), [], watch or Watch())


@pytest.mark.parametrize("name", SHEETS)
def test_course_sheets(name):
    cost, arc, ends, items = EXPECTED[name]
    opened = read(course_book(name))
    network = opened.network
    assert float(solve(network).cost) == pytest.approx(cost)
    assert f"{network.arc(arc).tail} {network.arc(arc).head}" == ends
    for key, fields in items.items():
        item = network.node(key) if key in network.nodes.ids else network.arc(key)
        assert {field: float(getattr(item, field)) for field in fields} == fields
    assert any("differ from the numbers" in note for note in opened.notes) == (
        name in ("shares", "losses on the supply side")
    )


def test_shares_of_a_demand_stay_exact():
    assert not read(course_book("shares")).network.has_gains


def test_a_route_that_is_held_open_pays_its_charge():
    network = read(course_book("lorries", "G6 = 1", "F5 = 0")).network
    assert (network.arc("C6").always_open, network.arc("C6").charge) == (True, 90)
    assert "B5" not in network.arcs.ids
    assert solve(network).cost == 30 * 5 + 10 * 3 + 15 * 6 + 10 + 10 + 90


def test_a_switch_that_is_held_on_may_share_a_constraint_with_a_free_one():
    book = course_book("lorries", "G6 = 1", "H1 <= 0", H1="=B5+F5-99*G6", J6=99)
    assert solve(read(book).network).cost == 315


def test_the_fixed_part_opens_no_site():
    total = "=1000+SUMPRODUCT(B2:E4,B7:E9)+SUMPRODUCT(F2:F4,F7:F9)"
    assert solve(read(course_book("plants", B12=total)).network).cost == 2065


def test_a_minimum_that_is_switched_off_allows_no_negative_flow():
    book = course_book("suppliers", "F3 = 0", H3="=D3-99*(1-F3)", B3=60)
    assert solve(read(book).network).cost == 30 * 5 + 45 * 4 + 40 + 150


def test_switches_are_fractions_where_solver_ignores_integers():
    book = course_book("plants")
    book["Model"].defined_names["solver_rlx"] = DefinedName("solver_rlx", attr_text="1")
    overheads = 30 * 300 / 80 + 35 * 260 / 60 + 45 * 420 / 90
    assert float(solve(read(book).network).cost) == pytest.approx(335 + overheads)


@pytest.mark.parametrize(
    ("name", "rules", "cells", "message"),
    [
        ("plants", ["H1 <= 2"], {"H1": "=SUM(F7:F9)"}, "H1: .* number of open sites"),
        ("plants", ["F7 <= F8"], {}, "F7: .* ties yes-or-no cells"),
        ("plants", [], {"F3": -5}, "F8: .* cannot be negative"),
        ("plants", [], {"G8": "=10+G3*F8-SUM(B8:E8)"}, "G8: .* different weights"),
        ("plants", ["B7 >= H1"], {"H1": "=5*F7"}, "B7: .* only some of the flows that F7"),
        ("plants", ["H1 <= 900"], {"H1": "=2*B7+3*C8+9*F7"}, "H1: .* F7 does more"),
        ("plants", ["H1 <= 90"], {"H1": "=2*B7+3*C8"}, "H1: .* budget"),
        ("shares", ["B7:D9 bin"], {}, "F7: .* keep B7 a whole number"),
        ("lorries", [], {"J6": "=9999*F5"}, "F5: one yes-or-no cell switches several"),
        ("recycling", ["A2:A9 int"], {}, "I4: .* keep A2 a whole number"),
        ("recycling", ["A2 >= -5"], {}, "A2: this cell may be negative"),
    ],
)
def test_what_is_no_network_is_refused_by_its_cell(name, rules, cells, message):
    with pytest.raises(InputError, match=f"cell {message}"):
        read(course_book(name, *rules, **cells))


def test_a_count_of_sites_that_cannot_bind_is_no_obstacle():
    assert solve(read(course_book("plants", "H1 <= 3", H1="=SUM(F7:F9)")).network).cost == 1065


def test_a_gains_tolerance_is_no_difference_from_the_saved_total():
    notes = read(course_book("machines"), B9=773.3333336).notes
    assert "The best value of B9 is 773.3333336; the sheet was saved with 773.3333336." in notes


def test_an_unproved_plan_is_not_called_the_best(monkeypatch):
    monkeypatch.setattr(reader, "_SECONDS_TO_COMPARE", 1e-9)
    notes = read(course_book("plants"), B12=1065).notes
    assert "The sheet was saved with 1,065 in B12. Solve to see if that is the best." in notes
    assert not any("The best value" in note for note in notes)


def test_the_comparison_can_be_cancelled(monkeypatch):
    def cancel_and_solve(*given, **options):
        watch.cancel()
        return solve(*given, **options)

    monkeypatch.setattr(reader, "solve", cancel_and_solve)
    with pytest.raises(Cancelled):
        read(course_book("plants"), watch := Watch())


def test_a_plain_model_does_not_load_highs(tmp_path):
    (path := tmp_path / "plain.xlsx").write_bytes(saved(model(tableau(), *TABLEAU)))
    code = "import sys, pwlgui; pwlgui.load(sys.argv[1]); sys.exit('highspy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code, path], check=True, timeout=60)


def assert_same_optimum(sheet, network):
    best, cost = sheet.best(), solve(network).cost
    assert cost is None if best is None else float(cost) == pytest.approx(best, abs=1e-4)


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_model_gets_its_optimum(kind):
    for rng in map(random.Random, range(10)):
        sheet = random_model(rng, kind)
        assert_same_optimum(sheet, read(sheet.book()).network)


def test_an_altered_model_gets_its_optimum_or_a_refusal_never_another():
    answered = 0
    for rng in map(random.Random, range(100)):
        sheet = with_a_twist(random_model(rng, rng.choice(KINDS)))
        try:
            network = read(sheet.book()).network
        except InputError as error:
            assert ": cell " in str(error)
            continue
        assert_same_optimum(sheet, network)
        answered += 1
    assert 30 < answered < 90

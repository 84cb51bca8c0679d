"""Our own workbook, edited by a planner: each edit is taken, or named by its cell."""

import io
import random
import re
import zipfile
from dataclasses import replace

import openpyxl
import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.formats.tables.write import editing
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.periods.over_time import value_over_time
from tests.formats.samples import read_as
from tests.formats.workbooks.books import saved

PLAN = """{"format": "pwlgui-network", "version": 2, "periods": ["Jan", "Feb", "Mar"], "nodes": [
{"id": "Mill", "make": {"breakpoints": [40, 60], "slopes": [[4, 5, 6], 9]}, "x": 0, "y": 0},
{"id": "Depot", "store": {"initial": 5, "breakpoints": [50], "slopes": [1]}, "x": 200, "y": 0},
{"id": "Shop", "supply": [-20, -50, -70], "shortage": {"breakpoints": [null], "slopes": [50]},
 "x": 400, "y": 0},
{"id": "Inn", "supply": -10, "x": 400, "y": 200}], "arcs": [
{"id": "a1", "from": "Mill", "to": "Depot", "breakpoints": [80], "slopes": [1]},
{"id": "a2", "from": "Depot", "to": "Shop", "breakpoints": [55], "slopes": [2]},
{"id": "a3", "from": "Depot", "to": "Inn", "breakpoints": [10, 30], "slopes": [1, 3]}]}"""


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plan")
    network = read_as(folder, PLAN.encode(), "plan.pwl.json").network
    registry.write(folder / "plan.xlsx", Export(network, pwlgui.solve(network)))
    return network, (folder / "plan.xlsx").read_bytes()


@pytest.fixture
def book(exported):
    return openpyxl.load_workbook(io.BytesIO(exported[1]))


def cell(sheet, row, heading):
    return sheet.cell(row, [each.value for each in sheet[1]].index(heading) + 1)


def without_checksums(book):
    for sheet in book:
        del sheet.defined_names["pwlgui_as_saved"]


def test_saving_again_and_sorting_are_no_edits(tmp_path, exported, book):
    for name, last in (("Arcs", 10), ("Segments", 13)):
        for first, second in zip(book[name][2], book[name][last], strict=True):
            first.value, second.value = second.value, first.value
    opened = read_as(tmp_path, saved(book))
    assert (pwlgui.solve(opened.network).cost, opened.notes) == (pwlgui.solve(exported[0]).cost, [])


@pytest.mark.parametrize("seed", range(40))
def test_any_edit_is_taken_or_named(tmp_path, exported, book, seed):
    rng = random.Random(seed)
    sheet = book[rng.choice(["Arcs", "Nodes", "Arcs", "Nodes", *book.sheetnames])]
    chosen = rng.choice(
        [c for row in sheet.iter_rows(min_row=2) for c in row if c.value is not None]
    )
    old, place = str(chosen.value), rf"{sheet.title}!{chosen.coordinate}\b"
    if sheet.title in ("Arcs", "Nodes") and seed % 5 == 0:
        sheet.delete_rows(chosen.row)
        place = rf"{sheet.title}(![A-Z]+|.*row )\d+"
    elif isinstance(chosen.value, str):
        grown = re.sub(r"\d+(?=\])", lambda found: str(int(found[0]) + 7), old)
        chosen.value = grown if grown != old else "[9]" if old == "[inf]" else f"{old}x"
    else:
        chosen.value += 7
    try:
        opened = read_as(tmp_path, saved(book))
    except InputError as error:
        assert re.search(place, str(error))
    else:
        assert opened.network != exported[0] or re.search(place, " ".join(opened.notes))


def named_cells(notes):
    return set(re.findall(r"\w+![A-Z]+\d+", " ".join(n for n in notes if "reading only" in n)))


@pytest.mark.parametrize("seed", range(12))
def test_edited_results_are_named_while_rows_come_and_go(tmp_path, book, seed):
    rng, arcs, nodes = random.Random(seed), book["Arcs"], book["Nodes"]
    for sheet, item in ((arcs, "a2"), (nodes, "Inn")):
        for name, *rest in list(sheet.values) if seed % 2 else ():
            if name == item:
                sheet.append([f"{name} again", *rest])
    if seed % 3:
        arcs.delete_rows(rng.choice([2, 3, 5]))
    columns = ((arcs, "flow"), (arcs, "total_cost"), (nodes, "price"), (nodes, "made"))
    results = [cell(sheet, row, heading) for sheet, heading in columns for row in range(2, 9)]
    for each in (chosen := rng.sample(results, seed % 4)):
        each.value = 7 if each.value is None else rng.choice([None, each.value + 1000])
    wanted = {f"{each.parent.title}!{each.coordinate}" for each in chosen}
    assert named_cells(read_as(tmp_path, saved(book)).notes) == wanted


def test_a_result_in_a_new_row_is_named_and_renaming_is_no_edit(tmp_path, book):
    arcs = book["Arcs"]
    for name, *rest in list(arcs.values):
        if name == "a2":
            arcs.append(["a4", *rest])
    for row in (2, 5, 8):
        cell(arcs, row, "id").value = "main"
    (flow := cell(arcs, 12, "flow")).value, cell(arcs, 12, "total_cost").value = 33, None
    assert named_cells(read_as(tmp_path, saved(book)).notes) == {f"Arcs!{flow.coordinate}"}


def test_several_edits_on_a_sheet_for_reading_are_named_unless_cells_moved(tmp_path, book):
    sheet = book["Flows"]
    sheet["D3"], sheet["E4"] = 12345, None
    assert named_cells(read_as(tmp_path, saved(book)).notes) == {"Flows!D3", "Flows!E4"}
    sheet.insert_rows(2)
    assert "Edits on “Flows” were ignored" in read_as(tmp_path, saved(book)).notes[0]


def test_large_sheets_and_large_changes_are_never_silent(tmp_path, monkeypatch):
    monkeypatch.setattr(editing, "_MOST_CELLS_FOR_READING", 1000)
    lanes = "".join(f"s,t{n},{n},200,1\n" for n in range(200))
    network = read_as(tmp_path, f"from,to,cost,supply,demand\n{lanes}".encode(), "n.csv").network
    registry.write(path := tmp_path / "large.xlsx", Export(network, pwlgui.solve(network)))
    assert registry.read(path).notes == []
    arcs = (book := openpyxl.load_workbook(path))["Arcs"]
    arcs.delete_rows(20, 30)
    (flow := cell(arcs, 90, "flow")).value = 7
    notes = read_as(tmp_path, saved(book)).notes
    assert named_cells(notes) == {f"Arcs!{flow.coordinate}"}
    assert "“Segments” could not be checked for edits" in " ".join(notes)
    arcs.delete_rows(100, 72)
    column, notes = flow.column_letter, read_as(tmp_path, saved(book)).notes
    assert f"Any edits in Arcs!{column}2:{column}99 " in " ".join(notes)


@pytest.mark.parametrize("is_sealed", [True, False])
@pytest.mark.parametrize(
    ("heading", "text", "curve"),
    [
        ("breakpoints", "[10, 45]", Curve((10, 45), (1, 3))),
        ("capacity", 45, Curve((10, 45), (1, 3))),
        ("capacity", "unlimited", Curve((10, None), (1, 3))),
        ("capacity", 8, Curve((4, 8), (1, 1))),
        ("slopes", "[2, 3]", Curve((10, 30), (2, 3))),
    ],
)
def test_the_edited_copy_of_a_curve_counts(tmp_path, book, is_sealed, heading, text, curve):
    if not is_sealed:
        without_checksums(book)
    cell(book["Arcs"], 7, heading).value = text
    opened = read_as(tmp_path, saved(book))
    curves = value_over_time(opened.network.arc("a3"), "curve")
    assert (curves.at(1), curves.at(2), opened.notes) == (curve, Curve((10, 30), (1, 3)), [])


def test_an_edit_on_segments_is_named_without_a_checksum_too(tmp_path, exported, book):
    without_checksums(book)
    cell(book["Segments"], 3, "cost_per_unit").value = 9
    opened = read_as(tmp_path, saved(book))
    assert opened.network == exported[0] and "Segments!I3" in opened.notes[0]


def test_a_new_month_keeps_the_arcs_of_the_last(tmp_path, book):
    for name, _, _, *rest in list(book["Nodes"].values)[-4:]:
        book["Nodes"].append([name, "Apr", 4, *rest])
    opened = read_as(tmp_path, saved(book))
    assert opened.network.periods == ("Jan", "Feb", "Mar", "Apr") and "Nodes!B14" in opened.notes[0]
    assert value_over_time(opened.network.arc("a3"), "curve").at(3) == Curve((10, 30), (1, 3))


def test_a_shut_plant_is_named_and_the_advice_works(tmp_path, book):
    limit = cell(book["Nodes"], 6, "make_breakpoints")
    limit.value = 0
    with pytest.raises(InputError, match=rf"Nodes!{limit.coordinate}: .* such as 0\.001"):
        read_as(tmp_path, saved(book))
    limit.value = 0.001
    mill = read_as(tmp_path, saved(book)).network.node("Mill")
    assert float(value_over_time(mill, "make").at(1).capacity) == 0.001


def test_a_shut_arc_is_named_by_the_cell_that_was_edited(tmp_path, book):
    capacity = cell(book["Arcs"], 7, "capacity")
    capacity.value = 0
    with pytest.raises(InputError, match=rf"Arcs!{capacity.coordinate}\b"):
        read_as(tmp_path, saved(book))


@pytest.mark.parametrize(
    ("limit", "curve"), [(30, Curve((15, 30), (5, 5))), (50, Curve((40, 50), (5, 9)))]
)
def test_one_number_over_a_plants_breakpoints_is_its_limit(tmp_path, book, limit, curve):
    cell(book["Nodes"], 6, "make_breakpoints").value = limit
    mill = read_as(tmp_path, saved(book)).network.node("Mill")
    assert value_over_time(mill, "make").at(1) == curve


def test_the_opening_stock_is_that_of_the_first_period(tmp_path, book):
    cell(book["Nodes"], 3, "store_initial").value = 12
    assert read_as(tmp_path, saved(book)).network.node("Depot").initial_stock == 12


@pytest.mark.parametrize("sheet", ["Summary", "Nodes"])
def test_the_edited_copy_of_the_balance_mode_counts(tmp_path, exported, book, sheet):
    (mode,) = (row[1] for row in book["Summary"] if row[0].value == "balance_mode")
    (mode if sheet == "Summary" else cell(book["Nodes"], 5, "balance_mode")).value = "max-flow"
    opened = read_as(tmp_path, saved(book))
    assert (opened.network, opened.notes) == (replace(exported[0], balance="max-flow"), [])


def test_two_balance_modes_are_named_and_the_advice_works(tmp_path, exported, book):
    without_checksums(book)
    (mode,) = (row[1] for row in book["Summary"] if row[0].value == "balance_mode")
    mode.value = "max-flow"
    with pytest.raises(InputError, match=rf"Summary!{mode.coordinate} .* Nodes![A-Z]+2 "):
        read_as(tmp_path, saved(book))
    for row in range(2, 14):
        cell(book["Nodes"], row, "balance_mode").value = None
    assert read_as(tmp_path, saved(book)).network == replace(exported[0], balance="max-flow")


def test_each_sheet_says_whether_edits_count(exported, book):
    parts = zipfile.ZipFile(io.BytesIO(exported[1]))
    for number, sheet in enumerate(book, 1):
        text = parts.read(f"xl/drawings/drawing{number}.xml").decode()
        assert ("you reopen this file" in text) == (sheet.title in ("Summary", "Arcs", "Nodes"))
        assert "you reopen this file" in text or "Edits here are ignored" in text


def test_the_overview_is_the_first_to_print_and_says_who_goes_short(book):
    assert next(sheet.title for sheet in book if not sheet.print_area) == "Overview"
    rows = [row for row in book["Overview"].values if row[0]]
    at = [row[0] for row in rows].index("Who goes short")
    assert rows[at + 2][:3] == ("Shop", 15, 140)


DESIGN = (
    PLAN.replace('"version": 2', '"version": 3')
    .replace('"id": "Depot",', '"id": "Depot", "opening_cost": 70,')
    .replace('"slopes": [2]', '"slopes": [2], "charge": 5, "gain": [1, 0.9, 0.8]')
)


@pytest.fixture(scope="module")
def design_bytes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("design")
    network = read_as(folder, DESIGN.encode(), "plan.pwl.json").network
    registry.write(folder / "plan.xlsx", Export(network, pwlgui.solve(network)))
    return (folder / "plan.xlsx").read_bytes()


@pytest.fixture
def design(design_bytes):
    return openpyxl.load_workbook(io.BytesIO(design_bytes))


def add_column(sheet, heading, row, value):
    sheet.cell(1, sheet.max_column + 1, heading)
    cell(sheet, row, heading).value = value


def test_terms_that_are_changed_cleared_or_added_are_taken(tmp_path, design):
    arcs = design["Arcs"]
    for row, heading, value in (
        (3, "charge_if_used", 8),
        (6, "charge_if_used", None),
        (6, "gain", None),
        (9, "gain", "50%"),
    ):
        cell(arcs, row, heading).value = value
    add_column(arcs, "minimum_if_used", 2, 12)
    add_column(design["Nodes"], "make_charge_if_used", 6, 30)
    opened = read_as(tmp_path, saved(design))
    network = opened.network
    assert list(value_over_time(network.arc("a2"), "charge")) == [8, 0, 5]
    assert list(value_over_time(network.arc("a2"), "gain")) == [1, 1, 0.5]
    assert list(value_over_time(network.arc("a1"), "minimum")) == [12, 0, 0]
    assert list(value_over_time(network.node("Mill"), "make_charge")) == [0, 30, 0]
    assert opened.notes == []


@pytest.mark.parametrize(("rows", "value"), [([3], 80), ([7], 0), ([3, 11], 80)])
def test_an_opening_cost_that_is_edited_in_some_periods_holds_in_all(tmp_path, design, rows, value):
    for row in reversed(rows):
        (edited := cell(design["Nodes"], row, "opening_cost_if_used")).value = value
    opened = read_as(tmp_path, saved(design))
    assert opened.network.node("Depot").opening_cost == value
    assert f"Nodes!{edited.coordinate} applies to “Depot” in all periods" in opened.notes[0]


@pytest.mark.parametrize("values", [{7: None}, {3: 81, 7: 82}])
def test_opening_costs_that_leave_a_doubt_are_refused_by_name(tmp_path, design, values):
    for row, value in values.items():
        cell(design["Nodes"], row, "opening_cost_if_used").value = value
    with pytest.raises(InputError, match=r"cell Nodes!.* the same in all rows of “Depot”; write"):
        read_as(tmp_path, saved(design))


def test_an_opening_cost_on_the_overview_points_to_the_cell_that_counts(tmp_path, design):
    title = next(c for row in design["Overview"] for c in row if c.value == "Opening cost")
    title.offset(1, 0).value = 80
    counts = cell(design["Nodes"], 3, "opening_cost_if_used").coordinate
    [note] = read_as(tmp_path, saved(design)).notes
    assert note.endswith(f"To change the opening cost, edit Nodes!{counts}.")


def test_an_edit_of_what_arrives_is_named_and_a_column_of_losses_offered(tmp_path, design):
    (edited := cell(design["Arcs"], 3, "flow_arriving")).value = 1234
    add_column(design["Arcs"], "Loss", 2, "5%")
    notes = " ".join(read_as(tmp_path, saved(design)).notes)
    assert f"Arcs!{edited.coordinate} was ignored" in notes and "--use Loss" in notes
    (tmp_path / "n.xlsx").write_bytes(saved(design))
    gains = value_over_time(pwlgui.load(tmp_path / "n.xlsx", use="Loss").arc("a1"), "gain")
    assert list(map(float, gains)) == [0.95, 1, 1]


@pytest.mark.parametrize(
    ("name", "row", "stem", "cheaper"), [("Arcs", 7, "", "[3, 1]"), ("Nodes", 6, "make_", "[5, 2]")]
)
def test_a_falling_slope_is_named_with_its_remedies(tmp_path, design, name, row, stem, cheaper):
    cell(design[name], row, f"{stem}slopes").value = cheaper
    (path := tmp_path / "n.xlsx").write_bytes(saved(design))
    with pytest.raises(InputError, match=f"{name}.*row {row}: column “{stem}slopes”: ") as refusal:
        pwlgui.load(path)
    allowed = pwlgui.load(path, discounts=True)
    add_column(design[name], re.search(r"under (\w+)", str(refusal.value))[1], row, "yes")
    assert read_as(tmp_path, saved(design)).network == allowed
    assert allowed.arc("a3").discount if name == "Arcs" else allowed.node("Mill").make_discount

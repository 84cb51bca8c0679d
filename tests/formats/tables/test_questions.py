"""Checks, the questions that they ask, and the ranges that answer them."""

import re
import shlex

import pytest

import pwlgui
from pwlgui.cli import main
from pwlgui.formats import registry
from pwlgui.formats.cells.dates import in_order, one_spelling
from tests.formats.excel_solver import solver_books
from tests.formats.workbooks.books import book_of, saved

LANES = "Alder,Kiln,4|Alder,Lark,6|Alder,Moss,9|Brook,Kiln,5|Brook,Lark,9|Brook,Moss,3"
TABLEAU = ",Kiln,Lark,Moss,Supply|Alder,4,6,9,50|Brook,5,9,3,40|Demand,45,20,25"
MATRIX = ",Kiln,Lark,Moss|Alder,4,6,9|Brook,5,9,3"
SHOPS = "Moss,25|Kiln,45|Lark,20"
BELOW = "costs=B2:D3 supplies=B5:B6 demands=B8:B10"
NUMBERED = "1,3,4|1,4,6|1,5,9|2,3,5|2,4,9|2,5,3||1,50|2,40||3,45|4,20|5,25"
SIDE_BY_SIDE = (
    "Alder,Kiln,4,,Mill Brook,40|Brook,Lark,9,,Mill Alder,50|Alder,Moss,9,,Moss,25|,,,,Kiln,45|"
    "Brook,Kiln,5,,Lark,20|Alder,Lark,6|Brook,Moss,3|Summa,,36"
)


def write(folder, text, name="sheet.csv"):
    (path := folder / name).write_text(text.replace("|", "\n") + "\n", encoding="utf-8")
    return path


def cost(path, **options):
    return pwlgui.solve(pwlgui.load(path, **options)).cost


@pytest.mark.parametrize(
    ("text", "ranges"),
    [
        ("4,6,9,50|5,9,3,40|45,20,25", "costs=A1:C2 supplies=D1:D2 demands=A3:C3"),
        ("4,5,45|6,9,20|9,3,25|50,40", "costs=A1:B3 supplies=A4:B4 demands=C1:C3"),
        (TABLEAU, "costs=A1:D3 supplies=E1:E3 demands=A4:D4"),
        ("4,6,9|5,9,3||50,40,,,|||45|20|25", "costs=A1:C2 supplies=A4:B4 demands=A7:A9"),
        (
            ",Kiln,Lark,Moss|Alder,4,6,9|Brook,5,9,3||Brook,40,Moss,25|Alder,50,Kiln,45|,,Lark,20",
            "costs=B2:D3 supplies=B5:B6 demands=D5:D7",
        ),
        (
            f"{LANES}||Alder,50|Brook,40|Kiln,-45|Lark,-20|Moss,-25",
            "from=A1 to=B1 costs=C1 supplies=B8:B9 demands=B10:B12",
        ),
        (
            f"Mistä,Mihin,Hinta|{LANES}||Alder,50,0|Brook,40,0|Kiln,0,45|Lark,0,20|Moss,0,25",
            "from=A2:A7 to=B2:B7 costs=C2:C7 supplies=B9:B13 demands=C9:C13",
        ),
        (
            "a,b,c,d,e|1,3,4,50,45|1,4,6,50,20|1,5,9,50,25|2,3,5,40,45|2,4,9,40,20|2,5,3,40,25",
            "from=A:A to=B:B costs=C:C supplies=D:D demands=E:E",
        ),
        (
            ",Kiln,Lark,Moss,Supply,New|Alder,4,6,9,5,50|Brook,5,9,3,4,40|Demand,45,20,25",
            "supplies=F2:F3",
        ),
        (f"{MATRIX}||Plant Brook,40|Plant Alder,50||{SHOPS}", BELOW),
        (f"{MATRIX}||brook,40|ALDER,50||{SHOPS}", BELOW),
        (f"{MATRIX.replace('Alder', 'Alder mill')}||Brook,40|Alder mill,50||{SHOPS}", BELOW),
        (",7,8,9|1,4,6,9|2,5,9,3||2,40|1,50||9,25|7,45|8,20", BELOW),
        (SIDE_BY_SIDE, "from=A1 to=B1 costs=C1 supplies=F1:F2 demands=F3:F5"),
        (SIDE_BY_SIDE, "from=A6 to=B6 costs=C6 supplies=F1:F2 demands=F3:F5"),
        (SIDE_BY_SIDE, "from=A to=B costs=C supplies=F1:F2 demands=F3:F5"),
        (NUMBERED, "from=A to=B costs=C supplies=B8:B9 demands=B11:B13"),
        (
            f"Paikka,Määrä|Alder,50|Brook,40||Mistä,Mihin,Hinta|{LANES}||Paikka,Määrä|{SHOPS}",
            "from=A to=B costs=C supplies=B2:B3 demands=B14:B16",
        ),
    ],
)
def test_ranges_say_what_is_where(tmp_path, text, ranges):
    assert cost(write(tmp_path, text), ranges=ranges_of(ranges)) == 390


@pytest.mark.parametrize(
    ("ranges", "message"),
    [
        ({"costs": "A2:A3"}, "A2:A3 holds no numbers"),
        ({"costs": "B2:D3", "supplies": "B2:C3"}, "one row or one column"),
        ({"from": "A2"}, "both of its ends"),
        ({"from": "A2", "to": "A3"}, "each be a column"),
        ({"costs": "Z9"}, "is empty"),
        ({"prices": "B2"}, "must be one of"),
    ],
)
def test_ranges_that_cannot_be_meant_are_refused(tmp_path, ranges, message):
    with pytest.raises(pwlgui.InputError, match=message):
        pwlgui.load(write(tmp_path, TABLEAU), ranges=ranges)


@pytest.mark.parametrize(
    ("text", "blanks"),
    [
        ("4,6,9,50|5,9,3,40|45,20,25", ""),
        ("4,6,9,50|5,9,3,40|45,20,25,90", ""),
        (",45t,20t,25t|50t,4$/t,6$/t,9$/t|40t,5$/t,9$/t,3$/t", ""),
        (",varasto,Kiln,Lark,Moss|tarve,,45,20,25|Alder,50,4,6,9|Brook,40,5,9,3", ""),
        (f"{TABLEAU}||,Kiln,Lark,Moss|Alder,1,2,3|Brook,3,1,2", ""),
        (f"{LANES}||Alder,50|Brook,40||Kiln,45|Lark,20|Moss,25", "B8:B9 B11:B13"),
        (
            f"From,To,Cost|{LANES}||,Van,Kell|Alder,50,|Brook,40,|Kiln,,45|Lark,,20|Moss,,25",
            "B10:B11 C12:C14",
        ),
        (NUMBERED, "B8:B9 B11:B13"),
        (SIDE_BY_SIDE, "F1:F2 F3:F5"),
        (",X,Y,Z|A,4,6,9|B,5,9,3||Plant B,40|Plant A,50||X,45|Y,20|Z,25", "B5:B6 B8:B10"),
        (",X,Y,Z,Varasto,Viime|A,4,6,9,50,7|B,5,9,3,40,8|Tilaus,45,20,25|Muu,1,1,2", "E2:E3 B4:D4"),
    ],
)
def test_what_a_refusal_advises_works(tmp_path, capsys, text, blanks):
    path = str(write(tmp_path, text))
    assert main(["solve", path]) == 2
    advice = re.findall(r"\((--[^()]*)\)", capsys.readouterr().err)[-1]
    for blank in blanks.split():
        advice = advice.replace("RANGE", blank, 1)
    assert main(["solve", path, *shlex.split(advice)]) == 0
    assert "390" in capsys.readouterr().out


def ranges_of(text):
    return dict(entry.split("=") for entry in text.split())


def test_names_that_match_no_node_are_named_and_never_passed_over(tmp_path, caplog):
    with pytest.raises(pwlgui.InputError, match="B5:B6 match no node: “North” and “South”"):
        cost(write(tmp_path, f"{MATRIX}||North,40|South,50||{SHOPS}"), ranges=ranges_of(BELOW))
    cost(
        write(tmp_path, f"{MATRIX}||Mill Brook,40|Mill Alder,50||{SHOPS}"), ranges=ranges_of(BELOW)
    )
    assert "“Mill Brook” and “Mill Alder” went to “Brook” and “Alder”" in caplog.text
    assert "Passed over" not in caplog.text
    cost(write(tmp_path, f"{MATRIX}||Brook,40|Adler,50||{SHOPS}"), ranges=ranges_of(BELOW))
    assert "No arc touches “Adler”" in caplog.text


def test_notes_name_just_the_cells_that_were_left_out(tmp_path, caplog):
    ranges = ranges_of("costs=B3:D4 supplies=E3:E4 demands=B5:D5")
    cost(write(tmp_path, f"Spring|{TABLEAU}"), ranges=ranges)
    assert "remarks: row 1, E2 and A5." in caplog.text
    cost(bare := write(tmp_path, "4,6,9,50|5,9,3,40|45,20,25"), ranges={"costs": "A1:C2"})
    assert "numbers in D1:D2 and A3:C3?" in caplog.text
    assert "not read: D1, D2 and A3:C3." in caplog.text
    with pytest.raises(pwlgui.InputError, match=r"2 in all.*rows: 2, columns: 3"):
        cost(bare, ranges=ranges_of("costs=A1:C2 supplies=D1:D2 demands=A3:B3"))


def test_amounts_that_were_read_as_arcs_raise_a_question(tmp_path, capsys):
    matrix = write(tmp_path, ",X,Y,Z|A,4,6,9|B,5,9,3|Plant B,40|Plant A,50")
    assert main(["solve", str(matrix)]) == 2
    assert main(["solve", str(write(tmp_path, NUMBERED)), "--columns", "from,to,cost"]) == 2
    assert capsys.readouterr().err.count("Supplies or demands are missing") == 2


def test_bare_numbers_on_another_sheet_may_be_the_amounts(tmp_path, capsys):
    book = book_of(A=[[4, 6, 9], [5, 9, 3]], B=[[50, 40], [], [45, 20, 25]])
    (path := tmp_path / "book.xlsx").write_bytes(saved(book))
    assert main(["solve", str(path)]) == 2
    assert "(--costs 'A!A1:C2' --supplies RANGE" in capsys.readouterr().err
    assert cost(path, ranges=ranges_of("costs=A!A1:C2 supplies=B!A1:B1 demands=B!A3:C3")) == 390


def test_a_list_may_start_with_a_name_that_is_a_mark_among_costs(tmp_path):
    assert cost(write(tmp_path, ",X,Y,Z|A,4,6,9|B,5,9,3||B,40|A,50||X,45|Y,20|Z,25")) == 390


@pytest.mark.parametrize(
    ("text", "best"),
    [
        (",J1,J2,J3|Ann,8,6,10|Bo,9,12,13|Cy,4,5,9", 23),
        (",A,B,C|A,8,6,10|B,9,12,13|C,4,5,9", 23),
        (",1,2,3|1,8,6,10|2,9,12,13|3,4,5,9", 23),
        ("8,6,10|9,12,13|4,5,9", 23),
        (",J1,J2|Ann,4,6|Bo,5,9||2030,2031", 11),
        ("Score,J1,J2|Ann,4,6|Bo,5,9", -13),
        (MATRIX, 7),
    ],
)
def test_a_matrix_without_amounts_is_a_question_and_the_advice_works(tmp_path, capsys, text, best):
    path = str(write(tmp_path, text))
    assert main(["solve", path]) == 2
    (advice,) = re.findall(r"\(([^()]*--assignment)\)", capsys.readouterr().err)
    assert main(["solve", path, *shlex.split(advice)]) == 0
    assert f"total cost {best}," in capsys.readouterr().out


def test_a_matrix_without_amounts_still_opens_and_takes_them_from_a_table(tmp_path, capsys):
    path = write(tmp_path, MATRIX)
    assert main(["convert", str(path), str(out := tmp_path / "out.pwl.json")]) == 0
    assert pwlgui.load(out) == pwlgui.load(path) and pwlgui.load(out).total_supply == 0
    nodes = write(tmp_path, "node,supply|Alder,50|Brook,40|Kiln,-45|Lark,-20|Moss,-25", "n.csv")
    assert main(["solve", str(path), "--nodes", str(nodes)]) == 0
    assert "total cost 390," in capsys.readouterr().out
    assert main(["solve", str(write(tmp_path, f"Assignment{MATRIX}"))]) == 0
    assert main(["solve", str(write(tmp_path, ",A,B|A,0,4|B,5,0"))]) == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [(TABLEAU, "amounts or periods of its own"), ("From,To,Cost|a,b,1|b,c,2", "both sends")],
)
def test_what_is_no_assignment_is_not_read_as_one(tmp_path, text, message):
    with pytest.raises(pwlgui.InputError, match=rf"sheet\.csv.*{message}"):
        pwlgui.load(write(tmp_path, text), assignment=True)


def test_a_title_that_may_mean_profit_is_doubted_and_the_advice_works(tmp_path, caplog):
    swedish = TABLEAU.replace("Supply", "Tillgång").replace("Demand", "Efterfrågan")
    assert cost(write(tmp_path, f"Profit||{swedish}")) == -605
    assert cost(write(tmp_path, f"Spring||{TABLEAU}")) == 390 and "as costs" not in caplog.text
    assert cost(write(tmp_path, f"Vinst||{swedish}")) == 390
    assert "under “Vinst” were read as costs" in caplog.text


def test_thousands_are_another_unit(tmp_path, caplog):
    text = TABLEAU.replace("Supply", "Supply (000 t)").replace("Demand", "Demand (t)")
    pwlgui.load(write(tmp_path, text))
    assert "the units “000 t” and “t”" in caplog.text


def test_a_list_that_runs_into_another_table_is_refused_with_advice_that_works(tmp_path, capsys):
    amounts = "Plaats,Aanbod,Vraag|Alder,50,0|Brook,40,0|Kiln,0,45|Lark,0,20|Moss,0,25"
    lanes = f"Van,Naar,Kosten,Katto|{LANES.replace('|', ',99|')},99"
    path = str(write(tmp_path, f"{lanes}||{amounts}"))
    assert main(["solve", path]) == 2
    advice = re.findall(r"\((--[^()]*)\)", capsys.readouterr().err)[-1]
    for blank in ("C2:C7", "B10:B14", "C10:C14"):
        advice = advice.replace("RANGE", blank, 1)
    assert main(["solve", path, *shlex.split(advice)]) == 0
    assert "total cost 390," in capsys.readouterr().out


def test_the_advice_on_a_refused_model_works(tmp_path):
    path = tmp_path / "model.xlsx"
    book = solver_books.model(solver_books.tableau(), *solver_books.TABLEAU, "B6 = C7")
    path.write_bytes(saved(book))
    with pytest.raises(pwlgui.InputError, match="--costs RANGE --supplies RANGE --demands RANGE"):
        pwlgui.load(path)
    ranges = ranges_of("costs=B2:D3 supplies=G6:G7 demands=B9:D9")
    assert cost(path, ranges=ranges, balance="meet-demand") == 440


def test_a_guessed_amount_is_not_called_infeasible(tmp_path, caplog):
    path = write(tmp_path, TABLEAU.replace("Supply", "Staff").replace(",50|", ",5|"))
    with pytest.raises(pwlgui.InputError, match=r"“Staff” was read as supply\. That was a"):
        registry.read(path).require_no_question()
    assert len(pwlgui.load(path).arcs) and "That was a" in caplog.text
    told = pwlgui.load(path, ranges={"supplies": "E2:E3"})
    assert pwlgui.solve(told).status == "infeasible"


def test_a_question_does_not_stop_converting(tmp_path, capsys):
    path = write(tmp_path, f"From,To,Cost|{LANES}||,Van,Kell|Alder,50,|Kiln,,45")
    assert main(["convert", str(path), str(tmp_path / "out.pwl.json")]) == 0
    assert "Supplies or demands are missing" in capsys.readouterr().err


def test_further_files_of_arcs(tmp_path):
    first = write(tmp_path, ",Heath,Yard|Alder,1,3|Brook,4,1")
    second = write(tmp_path, ",Kiln,Lark|Heath,4,6|Yard,5,9", "second.csv")
    nodes = write(tmp_path, "node,supply|Alder,5|Brook,4|Kiln,-4|Lark,-5", "nodes.csv")
    assert cost(first, arcs=second, nodes=nodes) == cost(first, nodes=[second, nodes]) == 59
    with pytest.raises(pwlgui.InputError, match="no additional arcs"):
        pwlgui.load(first, arcs=nodes)


@pytest.mark.parametrize(
    ("names", "order"),
    [
        ("51|52|1|2", None),
        ("3|1|2", "1|2|3"),
        ("Jan 19|Jan 26|Feb 02", None),
        ("Feb 02|Jan 26|Jan 19", "Jan 19|Jan 26|Feb 02"),
        ("Feb 26|Dec 25|Jan 26", "Dec 25|Jan 26|Feb 26"),
        ("29 Dec|5 Jan|12 Jan", None),
        ("01/02/2031|30/01/2031", "30/01/2031|01/02/2031"),
        ("02/01/2031|01/30/2031", "01/30/2031|02/01/2031"),
        ("01/02/2031|02/01/2031", None),
        ("02/01/2031|01/02/2031", None),
        ("22:30|23:30|0:30", None),
        ("1 pm|11 am|9:30 am", "9:30 am|11 am|1 pm"),
        ("marzo|febrero|enero", "enero|febrero|marzo"),
    ],
)
def test_periods_keep_their_order_unless_the_names_leave_no_doubt(names, order):
    assert "|".join(in_order([names.split("|")])) == (order or names)


def test_one_day_in_several_spellings_is_one_period():
    days = ["2031-02-01", "2031-02-01 00:00:00", "01/02/2031", "1 Feb 2031", "Feb 1, 2031"]
    assert set(one_spelling([*days, "2031-02-02"]).values()) == {"2031-02-01", "2031-02-02"}


def test_two_way_roads_and_pivot_tables_may_have_periods(tmp_path):
    nodes = write(tmp_path, "Node,Month,Supply|c,Jan,1|c,Feb,1|a,Jan,-1|a,Feb,-1", "n.csv")
    roads = write(tmp_path, "Two-way roads|From,To,Cost Jan,Cost Feb|a,c,4,5")
    assert cost(roads, nodes=nodes) == 9
    pivot = write(tmp_path, "From,To,Cost Jan,Cost Feb|c,b,1,1|,a,9,2|b,d,1,1|,a,3,3")
    assert cost(pivot, nodes=nodes) == 6


@pytest.mark.parametrize(
    "words",
    [
        "Origen,Destino,Costo unitario,Nodo,Oferta,Demanda",
        "Origem,Destino,Custo,Cidade,Produção,Necessidade",
        "Départ,Arrivee,Cout,Ville,Offre,Besoins",
        "Von,Nach,Transportkosten,Ort,Angebot,Bedarf",
        "Откуда,Куда,Стоимость,Пункт,Запас,Потребность",
        "Asal,Tujuan,Biaya,Kota,Pasokan,Permintaan",
        "Exporter,Importer,Freight,Port,Exports,Imports",
    ],
)
def test_headings_in_other_words_need_no_guess(tmp_path, caplog, words):
    words = words.split(",")
    nodes = "Alder,50,|Brook,40,|Kiln,,45|Lark,,20|Moss,,25"
    assert (
        cost(write(tmp_path, f"{','.join(words[:3])}|{LANES}||{','.join(words[3:])}|{nodes}"))
        == 390
    )
    assert not caplog.messages


def test_a_cost_in_any_language_beats_a_distance_and_unknown_numbers_are_doubted(tmp_path, caplog):
    path = write(tmp_path, "Usine,Client,Distance,Coût,Kapacita,Offre,Besoin|a,b,99,4,30,2,2")
    assert cost(path) == 8
    assert "These numbers were not read: “Kapacita”" in caplog.text


def test_advice_on_any_shared_file_gets_past_its_refusal(corpus, capsys):
    """Where the advice is a whole option, and leaves nothing for the user to fill in."""
    followed = 0
    for path in [*(corpus / "imports").iterdir(), *(corpus / "misread").iterdir()]:
        if path.suffix not in (".csv", ".xlsx"):
            continue
        try:
            registry.read(path).require_no_question()
        except pwlgui.InputError as error:
            hints = re.findall(r"\((--[^()]*)\)", refusal := str(error))
            if hints and not re.search("RANGE|NAME|, ", hints[-1]) and " " in hints[-1]:
                for advice in hints[-1].split(" or "):
                    capsys.readouterr()
                    main(["solve", str(path), *shlex.split(advice)])
                    assert refusal not in capsys.readouterr().err, path.name
                    followed += 1
    assert followed > 3


def test_pointing_keeps_what_titles_say_of_profits_and_capacities(tmp_path):
    ranges = {"costs": "B3:D4", "supplies": "E3:E4", "demands": "B5:D5"}
    assert cost(write(tmp_path, f"Profit|{TABLEAU}"), ranges=ranges) == -605
    limits = "Limits|,Kiln,Lark,Moss|Alder,30,30,30|Brook,10,30,30"
    assert cost(write(tmp_path, f"Costs|{TABLEAU}||{limits}"), ranges=ranges) is None


def test_signs_say_which_way_arcs_run(tmp_path):
    text = ",Alder,Brook,Jde,,Popyt|Kiln,4,5,0,>=,45|Lark,6,9,0,>=,45|Jde,0,0|,<=,<=|Podaz,50,40"
    network = pwlgui.load(write(tmp_path, text))
    assert (network.arc("a1").tail, network.node("Kiln").supply) == ("Alder", -45)


def test_a_heading_of_names_is_not_said_to_head_the_costs(tmp_path, caplog):
    cost(write(tmp_path, "Tehdas,Oulu,Pori,Tarjonta|Kemi,8,6,35|Salo,9,12,50|Kysyntä,45,40,"))
    assert "write “Profit” in place of “Tehdas”" in caplog.text


def test_the_ends_of_a_path_are_not_said_to_be_skipped(tmp_path):
    matrix = ",Leeds,York,Hull|Leeds,0,2,9|York,2,0,3|Hull,9,3,0||Start,Leeds|End,Hull||By road"
    notes = " ".join(registry.read(write(tmp_path, matrix)).notes)
    assert "from “Leeds” to “Hull”" in notes and "remarks: row 9." in notes

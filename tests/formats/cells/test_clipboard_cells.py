from fractions import Fraction

from pwlgui.formats.cells.clipboard_cells import cells_to_text, text_to_cells
from tests.formats.samples import AWKWARD_NAMES


def test_formulas_are_guarded_but_negative_numbers_are_not():
    assert cells_to_text([["=1+1", -2, None, Fraction(1, 4)]]) == "'=1+1\t-2\t\t0.25\n"


def test_any_text_comes_back():
    rows = [[name, "next"] for name in AWKWARD_NAMES]
    assert text_to_cells(cells_to_text(rows)) == rows


def test_an_empty_line_is_an_empty_cell():
    assert text_to_cells("1\r\n\r\n3") == [["1"], [""], ["3"]]

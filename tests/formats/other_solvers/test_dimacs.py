from fractions import Fraction

import pytest

from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.formats.other_solvers import dimacs_reader
from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc
from tests.formats.samples import arcs_of, read_as, supplies_of, two_nodes

TEXT = "c made by hand\n\np min 3 2\nn 3 -4\na 1 2 1 5 -2\nc between\nn 1 4\na 2 3 0 -1 0.5"


@pytest.mark.parametrize("piece", [1, 1000])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_quirks(tmp_path, monkeypatch, line_end, piece):
    monkeypatch.setattr(dimacs_reader, "_PIECE", piece)
    opened = read_as(tmp_path, TEXT.replace("\n", line_end), "misnamed.csv")
    assert opened.format == "dimacs"
    assert supplies_of(opened.network) == {"1": 4, "2": 0, "3": -4}
    assert arcs_of(opened.network) == [("1", "2", [5], [-2]), ("2", "3", [None], [Fraction(1, 2)])]
    assert opened.network.arc("a1").curve.lower == 1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("p min", "p max", "line 3: this is a maximum-flow problem"),
        ("p min 3 2", "p min 3 3", "announces 3 arcs, but the file ends after 2"),
        ("p min 3 2", "p min 3 1", "line 8: the p line announces only 1"),
        ("p min 3 2", "p min 1000001 2", "more nodes than the limit"),
        ("p min 3 2", "p min 3 99999999999", "more arcs than the limit"),
        ("p min 3 2", "", "line 4: .* must come first"),
        ("a 1 2", "a 0 2", "line 5: there is no node “0”"),
        ("a 1 2", "a 1.5 2", "there is no node “1.5”"),
        ("1 5 -2", "6 5 -2", "line 5: the lower bound 6 is above"),
        ("1 5 -2", "5 -2", "line 5: an arc line reads"),
        ("0.5", "cheap", "line 8: “cheap” is not a number"),
        ("n 1 4", "n 3 4", "line 7: node 3 has a supply already"),
        ("n 1 4", "x 1 4", "line 7: a line must start"),
    ],
)
def test_refusals(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read_as(tmp_path, TEXT.replace(old, new))


def test_segments_become_arcs_and_decimals_are_scaled(tmp_path):
    network = two_nodes(Fraction(15, 2))
    notes = " ".join(registry.write(tmp_path / "n.min", Export(network)))
    assert "arc of its own" in notes
    assert "divide the total cost by 10." in notes
    written = registry.read(tmp_path / "n.min").network
    assert arcs_of(written) == [("1", "2", [40], [1]), ("1", "2", [60], [3])]


def test_numbers_beyond_64_bits_are_refused(tmp_path):
    network = two_nodes().put(arcs=[Arc("a1", "s", "t", Curve((9,), (10**19,)))])
    with pytest.raises(InputError, match="64 bits"):
        registry.write(tmp_path / "n.min", Export(network))

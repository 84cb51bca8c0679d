"""A small file that would unfold into a vast one is refused before it does."""

import pytest

from pwlgui.model import limits
from pwlgui.model.errors import InputError
from tests.formats.samples import read_as
from tests.formats.workbooks.books import book_of, edited, first_sheet, saved


def flat_ods(sheets):
    table = (
        '<table:table><table:table-row table:number-rows-repeated="300"><table:table-cell '
        'table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>'
        "</table:table-row></table:table>"
    )
    body = f"<office:spreadsheet>{table * sheets}</office:spreadsheet>"
    return f"<office:document>{body}</office:document>".encode()


def test_repeats_count_over_the_whole_file():
    assert len(first_sheet(flat_ods(1)).rows) == 300
    with pytest.raises(InputError, match="too large to read"):
        first_sheet(flat_ods(2))


def test_arrays_and_far_off_cells_count_too():
    array = edited(saved(book_of(A=[["=1"]])), b"<f>", b'<f t="array" ref="A1:ZZ5000">')
    far_off = saved(book_of(A=[{"XFD": 1}] * 600))
    for data in (array, far_off):
        with pytest.raises(InputError, match="too large to read"):
            first_sheet(data)


@pytest.mark.parametrize(
    ("start", "edge"),
    [
        ("graph [ ", "edge [ source 1 target 2 ]\n"),
        ("<gexf>", '<edge source="1" target="2"/>'),
        ('{"links": [', '{"source": 1, "target": 2},'),
        ("*Vertices 2\n*Arcs\n", "1 9\n"),
    ],
)
def test_a_graph_is_counted_before_it_is_parsed(tmp_path, monkeypatch, start, edge):
    """Each text is also broken, which parsing would complain of first."""
    monkeypatch.setattr(limits, "NODES", 5)
    monkeypatch.setattr(limits, "ARCS", 20)
    with pytest.raises(InputError, match="more arcs than the limit"):
        read_as(tmp_path, (start + edge * 21).encode())

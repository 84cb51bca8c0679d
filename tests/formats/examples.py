"""What the examples in the rules' docstrings may call.

Each call takes a sheet as text, with `|` between its rows, so that `||` is an empty row. Several
texts stand one under another, well apart. A keyword gives a further sheet of that name.
"""

from dataclasses import replace
from textwrap import fill

from pwlgui.formats.excel_solver.implied import Search
from pwlgui.formats.excel_solver.reader import read_model
from pwlgui.formats.exchange import Doubt, Lack, ReadOptions
from pwlgui.formats.tables import delimited
from pwlgui.formats.tables.guess.blocks.page import SharedNames
from pwlgui.formats.tables.guess.blocks.search import find_blocks
from pwlgui.formats.tables.guess.matching import guess_layouts
from pwlgui.formats.tables.guess.roles.columns import layout_as
from pwlgui.formats.tables.guess.roles.offers import with_requested
from pwlgui.formats.tables.pasted import pasted_sheet
from pwlgui.formats.tables.pipeline import assemble
from pwlgui.formats.workbooks.reader import read_workbook
from pwlgui.model.values.numbers import to_text
from pwlgui.model.watch import Watch
from tests.formats.excel_solver.solver_books import add_model
from tests.formats.workbooks.books import book_of, first_sheet, saved


def _lines(*texts):
    return "\n".join(map(str.strip, "||||".join(texts).split("|"))) + "\n"


def _sheets(texts, named):
    first = delimited.read_sheet(_lines(*texts), "", Watch())
    others = {name: delimited.read_sheet(_lines(text), "", Watch()) for name, text in named.items()}
    return [first, *(replace(sheet, name=name) for name, sheet in others.items())]


def _layouts(texts, named):
    return guess_layouts(_sheets(texts, named), [], ReadOptions(), Watch())


def _opened(texts, named, use=()):
    return assemble(with_requested(_layouts(texts, named), use)[0], ReadOptions(), Watch())


def blocks(*texts):
    """The range of each block."""
    (sheet,) = _sheets(texts, {})
    found = find_blocks(sheet, SharedNames([sheet]), Watch())
    print(", ".join(block.area.address(sheet) for block in found) or "none")


def header(kind, text):
    """The headings, where the user says that the whole sheet is of that kind."""
    print(",".join(layout_as(*_sheets([text], {}), kind).headings))


def kinds(*texts, **named):
    print(", ".join(layout.kind for layout in _layouts(texts, named)))


def roles(*texts, **named):
    """Each block's columns, and after a slash a matrix's rows. A dash is not used."""

    def shown(layout):
        lines = filter(None, (layout.roles[layout.bounds.left :], layout.row_roles))
        return " / ".join(" ".join(role or "-" for role in line) for line in lines)

    layouts = _layouts(texts, named)
    print("; ".join("unused" if one.kind == "unused" else shown(one) for one in layouts))


def _print_network(found):
    def shown(arc):
        curve = arc.curve
        costs = " then ".join(map(to_text, curve.slopes[curve.is_two_way :]))
        limit = "" if curve.capacity is None else f" up to {to_text(curve.capacity)}"
        return f"{arc.tail} {'↔' if curve.is_two_way else '→'} {arc.head} {costs}{limit}"

    arcs = [shown(found.arc(name)) for name in found.arcs.ids]
    amounts = [
        f"{name} {'has' if supply > 0 else 'needs'} {to_text(abs(supply))}"
        for name, supply in zip(found.nodes.ids, found.nodes.supply, strict=True)
        if supply
    ]
    print("\n".join(", ".join(line) for line in (arcs, amounts, found.periods) if line))


def network(*texts, **named):
    """A line each for the arcs, the amounts and any periods. Numbers are the first period's."""
    _print_network(_opened(texts, named).network)


def units(*texts):
    details = _opened(texts, {}).network.details
    print(f"amounts in {details.flow_unit or '?'}, costs in {details.cost_unit or '?'}")


def notes(*texts):
    print("\n".join(note for note in _opened(texts, {}).notes if not isinstance(note, Doubt)))


def doubts(*texts, use=(), **named):
    """The warnings, other than those that a short example lacks costs or amounts."""
    found = [note for note in _opened(texts, named, use).notes if isinstance(note, Doubt)]
    print(fill(" ".join(note for note in found if not isinstance(note, Lack)) or "none", 90))


def pasted(text):
    print(" | ".join(map(",".join, pasted_sheet(_lines(text), "", Watch()).rows)))


def _book(texts):
    rows = [line.split(";") for line in _lines("|".join(texts)).splitlines()]
    return book_of(A=[[int(c) if c.isdigit() else c or None for c in row] for row in rows])


def formulas(*texts):
    """The model that formulas imply. Here `;` parts the cells, and the texts follow closely."""
    found = Search(read_workbook(saved(_book(texts)), Watch()), 0, Watch()).model()
    goal = "most" if found.names["solver_typ"] == "1" else "least"
    print(f"{goal} {found.names['solver_opt']} with {' and '.join(found.constraints)}")


def model(text, *settings):
    """The arcs of a saved Solver model: its changing cells, its total, and its constraints."""
    add_model((book := _book([text]))["A"], *settings)
    found = read_model(first_sheet(saved(book)), ["A"], ReadOptions(), [], Watch()).network
    print(", ".join(f"{arc.tail} → {arc.head}" for arc in map(found.arc, found.arcs.ids)))

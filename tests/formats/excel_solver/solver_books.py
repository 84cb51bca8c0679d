"""Workbooks with a Solver model, laid out as courses lay them out."""

from openpyxl.utils import absolute_coordinate
from openpyxl.workbook.defined_name import DefinedName

from tests.formats.workbooks.books import book_of

RELATIONS = {"<=": 1, "=": 2, ">=": 3, "int": 4, "bin": 5, "dif": 6}


def add_model(sheet, changing, target, *constraints, maximise=False, non_negative=True):
    """A constraint is a text such as `E8:E9 <= G8:G9`, `C9 <= 30` or `B8:D9 int`."""

    def pinned(text):
        if not text[0].isupper() or not text[-1].isdigit():
            return text
        return ",".join(f"'{sheet.title}'!{absolute_coordinate(part)}" for part in text.split(","))

    names = {"adj": pinned(changing), "opt": pinned(target), "num": len(constraints)}
    names |= {"typ": 1 if maximise else 2, "neg": 1 if non_negative else 2}
    for number, constraint in enumerate(constraints, 1):
        left, relation, *right = constraint.split()
        names[f"lhs{number}"], names[f"rel{number}"] = pinned(left), RELATIONS[relation]
        names[f"rhs{number}"] = pinned(right[0]) if right else '"integer"'
    for name, text in names.items():
        key = f"solver_{name}"
        sheet.defined_names[key] = DefinedName(key, hidden=True, attr_text=str(text))


def model(rows, *settings, cells=(), **options):
    book = book_of(Model=rows)
    for cell, value in dict(cells).items():
        book["Model"][cell] = value
    add_model(book["Model"], *settings, **options)
    return book


def tableau(mills=("Alder", "Brook"), shops=("Kiln", "Lark", "Moor")):
    """Its best plan costs 440."""
    return [
        [None, *shops],
        [mills[0], 4, 6, 9],
        [mills[1], 5, 3, 7],
        [],
        [None, *shops, "Sent", None, "Supply"],
        [mills[0], 0, 0, 0, "=SUM(B6:D6)", "<=", 60],
        [mills[1], 0, 0, 0, "=SUM(B7:D7)", "<=", 40],
        ["Arrived", "=B6+B7", "=C6+C7", "=D6+D7"],
        ["Demand", 30, 35, 25],
        ["Total", "=SUMPRODUCT(B2:D3,B6:D7)"],
    ]


TABLEAU = ("B6:D7", "B10", "E6:E7 <= G6:G7", "B8:D8 >= B9:D9")


def lanes(routes, needs, inward=False):
    """Routes (from, to, cost, capacity) in A to E, and net amounts out of nodes in G to J."""
    rows = [["From", "To", "Cost", "Flow", "Most", None, "Node", "Net", None, "Needed"]]
    rows += [[None] * 10 for _ in range(max(len(routes), len(needs)))]
    for row, (tail, head, cost, capacity) in zip(rows[1:], routes, strict=False):
        row[:5] = tail, head, cost, 0, capacity
    plus, minus = "BA" if inward else "AB"
    for at, (node, need) in enumerate(needs.items(), 2):
        net = f"=SUMIF({plus}:{plus},G{at},D:D)-SUMIF({minus}:{minus},G{at},D:D)"
        rows[at - 1][6:] = node, net, None, -need if inward else need
    rows[0].append(f"=SUMPRODUCT(C2:C{len(routes) + 1},D2:D{len(routes) + 1})")
    return rows

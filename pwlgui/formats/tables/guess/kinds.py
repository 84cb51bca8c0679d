"""What kind of block it is: a list of arcs, a matrix, or amounts of nodes."""

from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from itertools import chain, combinations

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import kind_of, name_key, name_key_set
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.guess.blocks.page import is_split_corner
from pwlgui.formats.tables.guess.blocks.search import Block
from pwlgui.formats.tables.guess.roles.columns import laid_out, layout_as
from pwlgui.formats.tables.guess.roles.matrix_lines import lacks_only_corner
from pwlgui.formats.tables.guess.routes import Routes, names_with
from pwlgui.formats.tables.guess.stages import Candidate
from pwlgui.formats.tables.layout.block import SAMPLE, Layout
from pwlgui.formats.tables.layout.lines import Lines, columns_of, rows_of
from pwlgui.formats.words.headings import guess_roles, node_number_role
from pwlgui.formats.words.roles import AMOUNTS, NODE_DATA, NODE_NUMBERS, UNUSED
from pwlgui.model.text import tr

_NAME_COLUMNS = 20
"""Names stand within so many columns of a block's left edge."""
_SHARE_OF_NUMBERED_NAMES = 0.9
"""Any small number may be some node's name by chance, so nearly all of a column's must be."""
_MARGINS_CHECKED = 3


@dataclass(frozen=True)
class _Elsewhere:
    """The names that some block has, other than the one that has the names `here`."""

    counts: Counter[str]
    here: set[str]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self.counts[name] > (name in self.here)


def arc_candidates(
    blocks: Sequence[Block], free: Sequence[Block], settled: Sequence[Layout]
) -> dict[Block, Candidate]:
    """Those of the `free` blocks that may give arcs. The `settled` tables name nodes too."""
    lists = {block: laid_out(block, "arcs") for block in free if block.lists_arcs}
    found = {block: Candidate(layout) for block, layout in lists.items() if layout.has_ends}
    if tops := {b: _names_across(b) for b in free if b not in found and b.header >= 0}:
        labels = {b: found[b].names if b in found else names_down(b) for b in blocks}
        found |= _by_shared_names(labels, tops, names_with(settled))
    return {block: found[block] for block in blocks if block in found}


def _by_shared_names(
    labels: dict[Block, set[str]], tops: dict[Block, set[str]], listed: set[str]
) -> dict[Block, Candidate]:
    both = {block: names | tops.get(block, set()) for block, names in labels.items()}
    down, anywhere = (Counter(chain(listed, *names.values())) for names in (labels, both))
    across, found = Counter(chain(*tops.values())), {}
    for block in tops:
        if layout := _as_unheaded_arcs(block, _Elsewhere(anywhere, both[block])) or _as_matrix(
            block, _Elsewhere(down, labels[block]), _Elsewhere(across, tops[block])
        ):
            found[block] = Candidate(layout)
    return found


def names_down(block: Block) -> set[str]:
    """The keys of the names in a block's columns that start with text, or else in its first."""
    area, rows = block.area, block.sheet.rows
    body = rows[max(area.top, block.header + 1) : area.bottom]
    columns = area.columns[:_NAME_COLUMNS] if body else ()
    texts = [at for at in columns if kind_of(cell_at(body[0], at)) == "text"]
    return name_key_set(cell_at(row, at) for at in texts or [area.left] for row in body)


def _names_across(block: Block) -> set[str]:
    cells = block.sheet.rows[block.header][block.area.left + 1 : block.area.right]
    return name_key_set(cell for cell in cells if not node_number_role(cell))


def _as_unheaded_arcs(block: Block, known: Container[str]) -> Layout | None:
    layout = laid_out(block, "arcs")
    if not layout.has("cost") and _lists_amounts(layout):
        return None
    named = _columns_of_known_names(layout, known) or []
    if len(named) < 2 and block.lists_arcs and layout.has("cost"):
        named = [
            at for at in layout.bounds.columns if layout.sample(at) and not layout.is_numeric(at)
        ]
        named = named if len(named) == 2 else []
    pairs = (pair for pair in combinations(named, 2) if _are_ends(layout, *pair))
    return next((_with_ends(layout, *pair) for pair in pairs), None)


def _with_ends(layout: Layout, tail: int, head: int) -> Layout:
    if layout.roles[tail] == "to" or layout.roles[head] == "from":
        tail, head = head, tail
    found = layout_as(layout.sheet, "arcs", layout.area, layout.header, ends=(tail, head))
    sentence = tr("Arcs were read as leading from {tail} to {head}.")
    doubt = Doubt(sentence.format(tail=found.column_name(tail), head=found.column_name(head)))
    return replace(found, caption=layout.caption, notes=(doubt, *found.notes))


@rule
def _columns_of_known_names(layout: Layout, known: Container[str]) -> list[int]:
    """Two columns of names that other blocks have are the ends of arcs, however they are headed.

    >>> roles("Leaves,Reaches,Cost | a,b,4 || Node,Supply | a,5 | b,-5")
    from to cost; name supply
    """
    return [
        at
        for at in layout.bounds.columns[:_NAME_COLUMNS]
        if layout.roles[at] in (UNUSED, "from", "to") and (heading := layout.headings[at])
        if not node_number_role(heading) and name_key(heading) not in known
        if layout.share_known(at, known)
        > (_SHARE_OF_NUMBERED_NAMES if layout.is_numeric(at) else 0)
    ]


def _are_ends(layout: Layout, tail: int, head: int) -> bool:
    """Ends are both numbers or both text. Unless they have a cost, some node must have two arcs."""
    tails, heads = layout.sample(tail), layout.sample(head)
    if (
        len({*zip(tails, heads, strict=False)}) == len({*tails}) == len({*heads}) <= len(tails) / 2
        and len({*tails}) > 1
        and not layout.has("segment")
    ):
        return False  # A code and its name.
    branches = len({*tails, *heads}) < len(tails) + len(heads) and tails != heads
    return layout.is_numeric(tail) == layout.is_numeric(head) and (branches or layout.has("cost"))


def _lists_amounts(layout: Layout) -> bool:
    roles = {*guess_roles(layout.headings, "nodes"), *map(node_number_role, layout.headings)}
    return not NODE_DATA.isdisjoint(roles)


def _as_matrix(block: Block, down: Container[str], across: Container[str]) -> Layout | None:
    """`down` are the names that other blocks list downwards, and `across` their headings."""
    layout = laid_out(block, "matrix", down)
    rows, columns = rows_of(layout), columns_of(layout)
    if not rows.places or not columns.places:
        return None
    if _has_row_of_amounts(rows):
        return layout
    if len(rows.places) == 1 and not columns.having(*NODE_NUMBERS):
        return layout if _mostly(rows.names, down) or _mostly(rows.names, across) else None
    if _is_headed_by_nodes(columns, down):
        return layout
    if len(columns.places) < 2 or _is_headed_as_nodes_are(columns):
        return None
    return layout if _looks_like_matrix(columns, across) else None


def _mostly(names: set[str], known: Container[str]) -> bool:
    return sum(name in known for name in names) * 2 > len(names)


@rule
def _has_row_of_amounts(rows: Lines) -> bool:
    """A table with a row such as `Demand` is a matrix.

    >>> kinds("Mill,Kiln,Lark | Alder,4,6 | Demand,30,20")
    matrix
    """
    return bool(rows.having("supply", "demand", "capacity"))


@rule
def _is_headed_by_nodes(columns: Lines, down: Container[str]) -> bool:
    """A table whose headings are names that another block lists is a matrix.

    >>> kinds("Mill,Kiln,Lark | Alder,4,6 | Brook,5,3 || Shop,Demand | Kiln,30 | Lark,20")
    matrix, nodes
    """
    return _mostly(columns.names, down)


@rule
def _is_headed_as_nodes_are(columns: Lines) -> bool:
    """Positions and net amounts belong to a list of nodes. A single letter may be a name, though.

    >>> kinds("From,To | a,b || ,x,y | a,0,0 | b,200,0")
    arcs, nodes
    """
    headings = [columns.label(at) for at in columns.places[:SAMPLE]]
    roles = guess_roles([heading for heading in headings if len(heading) > 1], "nodes")
    return columns.names <= {"x", "y"} or not {"x", "longitude", "amount"}.isdisjoint(roles)


@rule
def _looks_like_matrix(columns: Lines, across: Container[str]) -> bool:
    """A table of numbers is a matrix on any one sign of it, such as an empty corner.

    >>> kinds(",Kiln,Lark | Alder,4,6 | Brook,5,3")
    matrix
    """
    layout, rows = columns.layout, columns.crossing
    has_corner = not layout.corner or is_split_corner(layout.corner)
    is_square = len(rows.names & columns.names) > 1
    meets_another = _mostly(columns.names, across) or _mostly(rows.names, across)
    is_numbered = (
        len({columns.label(at).rstrip("0123456789") for at in columns.places[:SAMPLE]}) == 1
    )
    has_margin = any(None not in rows.values(at) for at in rows.having(UNUSED)[:_MARGINS_CHECKED])
    clues = (has_corner, is_square, meets_another, is_numbered, has_margin, Routes(layout).subject)
    return any(clues) or lacks_only_corner(columns)


def as_amounts(block: Block, known: set[str]) -> Layout:
    """A block that gives no arcs, as a list of nodes that runs down or across."""
    layout = laid_out(block, "nodes", known)
    if not layout.has(*NODE_DATA) and block.header >= 0:
        across = laid_out(block, "margins", known)
        if found := _as_bare_row(across, known) or _as_rows_of_amounts(across, known):
            return found
    return _with_role_from_title(layout) or layout


@rule
def _as_bare_row(layout: Layout, known: set[str]) -> Layout | None:
    """Names over one row of numbers need no label beside them. A caption may say what they are.

    >>> network("From,To,Cost | a,c,4 | a,d,6", Orders="Demand | c,d | 30,20")
    a → c 4, a → d 6
    c needs 30, d needs 20
    """
    if len(layout.indices) != 1 or name_key(layout.corner) not in known:
        return None
    role = node_number_role(layout.caption.split("\n")[0])
    return replace(layout.with_roles({layout.label: "place"}), row_roles=(role,))


@rule
def _as_rows_of_amounts(layout: Layout, known: set[str]) -> Layout | None:
    """A list of nodes may run across, with the names as headings and a row for each amount.

    >>> network("From,To,Cost | a,c,4 | a,d,6 || Shop,c,d | Demand,30,20")
    a → c 4, a → d 6
    c needs 30, d needs 20
    """
    rows = rows_of(layout)
    is_headed_by_nodes = not rows.names & known and _mostly(rows.crossing.names, known)
    if not rows.having(*NODE_NUMBERS) and not is_headed_by_nodes:
        return None
    return rows.with_roles(dict.fromkeys(rows.places, UNUSED))


@rule
def _with_role_from_title(layout: Layout) -> Layout | None:
    """A caption, a corner or a sheet called `Demand` says what a list's only numbers are.

    >>> roles("From,To,Cost | a,b,4", Penalty="Node,Value | b,5")
    from to cost; name penalty
    """
    data = NODE_DATA.intersection(layout.roles)
    if data == {"amount"} and not layout.has("kind"):
        numbers = layout.columns("amount")
        numbers = [] if "-" in "".join(layout.sample(numbers[0], None)) else numbers
    else:
        numbers = [] if data else list(filter(layout.is_numeric, layout.columns(UNUSED)[:SAMPLE]))
    titles = (layout.caption.split("\n")[0], layout.headings[layout.bounds.left], layout.sheet.name)
    role = next(filter(None, map(node_number_role, titles)), UNUSED)
    return layout.with_roles({numbers[0]: role}) if role and len(numbers) == 1 else None


def if_useful(layout: Layout, known: set[str], is_named: bool) -> Layout:
    """Unused, if it is a list that gives the nodes nothing. One that `is_named` is trusted."""
    if layout.kind != "nodes":
        return layout
    is_useful = layout.has("name") and layout.has(*NODE_DATA)
    if is_useful and (is_named or not _is_about_other_things(layout, known)):
        return layout
    return replace(layout, kind="unused")


@rule
def _is_about_other_things(layout: Layout, known: set[str]) -> bool:
    """Prices or capacities of things that no arc touches are not about nodes.

    >>> kinds("From,To,Cost | a,b,4", Fleet="Lorry,Capacity | small,8 | large,24")
    arcs, unused
    """
    if not known or layout.has("balance_mode", *AMOUNTS):
        return False
    return not layout.share_known(layout.roles.index("name"), known)

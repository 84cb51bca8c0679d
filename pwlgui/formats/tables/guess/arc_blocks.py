"""Whether a block with no headings for the ends of arcs gives arcs all the same."""

from collections.abc import Container
from dataclasses import replace
from itertools import combinations

from pwlgui.formats.cells.cell_kinds import name_key
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.tables.guess.blocks.search import Block
from pwlgui.formats.tables.guess.roles.columns import (
    NODE_DATA,
    is_numeric,
    layout_as,
    share_known,
)
from pwlgui.formats.tables.guess.roles.matrix_lines import Lines
from pwlgui.formats.tables.guess.stages import Routes
from pwlgui.formats.tables.layout.block import Kind, Layout
from pwlgui.formats.words.headings import NODE_NUMBERS, UNUSED, guess_roles, node_number_role
from pwlgui.model.text import tr


def laid_out(block: Block, kind: Kind, known: Container[str]) -> Layout:
    layout = layout_as(block.sheet, kind, block.area, block.header, known)
    return replace(layout, caption=block.caption)


def as_unheaded_arcs(block: Block, known: Container[str]) -> Layout | None:
    """Two columns of names that other blocks have are the ends of arcs, however they are headed."""
    layout = laid_out(block, "arcs", set())
    named = [
        at
        for at in layout.bounds.columns[:20]
        if layout.roles[at] in (UNUSED, "from", "to") and (heading := layout.headings[at])
        if not node_number_role(heading) and name_key(heading) not in known
        if share_known(layout, at, known) > (0.9 if is_numeric(layout, at) else 0)
    ]
    if len(named) < 2 and block.lists_arcs and "cost" in layout.roles:
        named = [
            at for at in layout.bounds.columns if layout.sample(at) and not is_numeric(layout, at)
        ]
        named = named if len(named) == 2 else []
    for tail, head in combinations(named, 2):
        names = [*layout.sample(tail), *layout.sample(head)]
        branches = len(set(names)) < len(names) and layout.sample(tail) != layout.sample(head)
        alike = is_numeric(layout, tail) == is_numeric(layout, head)
        if alike and (branches or "cost" in layout.roles) and not _lists_amounts(layout):
            if layout.roles[tail] == "to" or layout.roles[head] == "from":
                tail, head = head, tail
            layout = layout_as(block.sheet, "arcs", block.area, block.header, ends=(tail, head))
            sentence = tr("Arcs were read as leading from {tail} to {head}.")
            doubt = sentence.format(tail=layout.column_name(tail), head=layout.column_name(head))
            return replace(layout, caption=block.caption, notes=(Doubt(doubt), *layout.notes))
    return None


def _lists_amounts(layout: Layout) -> bool:
    roles = {*guess_roles(layout.headings, "nodes"), *map(node_number_role, layout.headings)}
    return "cost" not in layout.roles and bool(NODE_DATA & roles)


def as_matrix(block: Block, down: Container[str], across: Container[str]) -> Layout | None:
    """`down` are the names that other blocks list downwards, and `across` their headings."""
    layout = laid_out(block, "matrix", down)
    rows, columns = Lines(layout, False), Lines(layout, True)
    if not rows.places or not columns.places:
        return None

    def mostly(names: set[str], known: Container[str]) -> bool:
        return sum(name in known for name in names) * 2 > len(names)

    has_margin = bool(rows.having("supply", "demand", "capacity"))
    if len(rows.places) == 1 and not (has_margin or columns.having(*NODE_NUMBERS)):
        return layout if mostly(rows.names, down) or mostly(rows.names, across) else None
    if has_margin or mostly(columns.names, down):
        return layout
    if len(columns.places) < 2 or columns.names <= {"x", "y"}:
        return None
    headings = [columns.label(at) for at in columns.places[:200]]
    roles = guess_roles([heading for heading in headings if len(heading) > 1], "nodes")
    if {"x", "longitude", "amount"} & set(roles):
        return None
    corner = layout.corner
    clues = (
        not corner or "\\" in corner or "/" in corner,
        len(rows.names & columns.names) > 1,
        mostly(columns.names, across) or mostly(rows.names, across),
        len({heading.rstrip("0123456789") for heading in headings}) == 1,
        any(None not in rows.values(at) for at in rows.having(UNUSED)[:3]),
        Routes(layout).subject,
        columns.lacks_only_corner,
    )
    return layout if any(clues) else None

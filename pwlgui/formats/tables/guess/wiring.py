"""Which way a matrix's arcs lead, and keeping plant 1 apart from customer 1."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pwlgui.formats.cells.cell_kinds import name_key
from pwlgui.formats.tables.guess.roles.columns import DEMAND_WORDS
from pwlgui.formats.tables.read.arc_table import NamedArcs
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.tables.read.margins import Margin
from pwlgui.formats.tables.read.matrix import turned
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.words.headings import noun_of, words_of
from pwlgui.model.text import quoted, tr
from pwlgui.model.values.decimals import Decimals

_RECEIVING = ("price", "penalty")
_PRIME = "′"


@dataclass(frozen=True)
class Stage:
    """The arcs of one block. `places` are a matrix's names in order, also those without arcs."""

    body: Body
    found: NamedArcs
    places: tuple[str, ...] = ()

    @property
    def is_matrix(self) -> bool:
        return bool(self.body.layout.row_roles)

    def noun(self, end: str) -> str:
        column = self.body.column(end)
        return "" if column is None else noun_of(self.body.layout.headings[column])

    def renamed(self, tail: Callable[[str], str], head: Callable[[str], str]) -> "Stage":
        tails, heads = list(map(tail, self.found.tails)), list(map(head, self.found.heads))
        return replace(self, found=replace(self.found, tails=tails, heads=heads), places=())


def _having(table: NodeTable, way: int) -> set[str]:
    """The names with a supply (1) or a demand (-1) in a table."""
    having = (table.supply.units * way > 0) | (table.demand.units * way < 0)
    rows: set[int] = set(np.flatnonzero(having).tolist())
    rows |= {at for at, value in table.terms.get("capacity", {}).items() if value and way > 0}
    return {table.names[at] for at in rows}


def oriented(stages: Sequence[Stage], tables: Sequence[NodeTable]) -> list[Stage]:
    """A matrix leads from its rows to its columns, unless the amounts lie the other way round."""
    done = {at: stage for at, stage in enumerate(stages) if not stage.is_matrix}
    waiting = {at: stage for at, stage in enumerate(stages) if stage.is_matrix}
    leans: dict[str, float] = {}
    for table in tables if waiting else ():
        roles = set(table.body.layout.roles)
        weights = {1: 1 if roles & {"supply", "amount", "demand"} else 0.5, -1: -1}
        own = {name_key(name): weights[way] for way in weights for name in _having(table, way)}
        own |= {name_key(table.names[at]): -0.5 for at in table.terms.get("price", ()) if not own}
        leans |= {name: leans.get(name, 0) + lean for name, lean in own.items()}
    while waiting:
        tails = {name_key(name) for stage in done.values() for name in set(stage.found.tails)}
        heads = {name_key(name) for stage in done.values() for name in set(stage.found.heads)}
        pulls = {name: -0.75 for name in tails - heads if leans.get(name, 0) < 1}
        pulls |= {name: 0.75 for name in heads - tails if leans.get(name, 0) >= 0}
        scores = {at: _forwardness(one, tables, leans, pulls) for at, one in waiting.items()}
        at = max(scores, key=lambda at: abs(scores[at]))
        stage = waiting.pop(at)
        done[at] = replace(stage, found=turned(stage.found)) if scores[at] < 0 else stage
    return [done[at] for at in range(len(stages))]


def _forwardness(
    stage: Stage, tables: Sequence[NodeTable], leans: dict[str, float], pulls: dict[str, float]
) -> float:
    layout = stage.body.layout
    beside, below = set(layout.roles), set(layout.row_roles)
    if ("demand" in beside and not beside & {"supply", "capacity"}) or "supply" in below:
        return -9 if "demand" not in below else 9
    if "demand" in below or "supply" in beside:
        return 9
    down, across = (
        {name_key(name) for name in set(names)} for names in (stage.found.tails, stage.found.heads)
    )
    if not down or len(down & across) * 2 > min(len(down), len(across)):
        corner = words_of(layout.corner)
        return -9 if corner[:1] == ["to"] and "from" in corner else _by_shape(stage, tables)
    means = [
        sum(leans.get(name, 0) + pulls.get(name, 0) for name in side) / len(side)
        for side in (down, across)
    ]
    return means[0] - means[1]


def _by_shape(stage: Stage, tables: Sequence[NodeTable]) -> float:
    """Where both sides have the same names: by the corner, a plan's margins or the counts."""
    demands = set().union(*(_having(table, -1) for table in tables))
    supplies = set().union(*(_having(table, 1) for table in tables))
    layout, down, across = stage.body.layout, set(stage.found.tails), set(stage.found.heads)
    if not supplies & demands:
        return 9
    if down != across:
        return -9 if down == demands and across == supplies else 9
    if noun := noun_of(layout.corner):
        return -9 if noun in DEMAND_WORDS else 9
    twins = (table.body.parent.layout for table in tables if isinstance(table.body, Margin))
    like = (twin for twin in twins if "place" in twin.row_roles)
    return -9 if any("demand" in twin.roles or "supply" in twin.row_roles for twin in like) else 9


def kept_apart(stages: list[Stage], tables: list[NodeTable]) -> tuple[list[Stage], list[NodeTable]]:
    """With names of their own for senders and receivers that merely share a number or a name."""
    if any(stage.body.ours or stage.body.layout.sheet.row_name for stage in stages):
        return stages, tables
    if _counted_by_kind(stages, tables):
        example = f"{stages[0].noun('from')} {stages[0].found.tails[0]}"
        sentence = tr("Each kind of node is numbered on its own, so they have names like {name}.")
        stages[0].body.note(sentence.format(name=quoted(example)))
        return (
            [s.renamed(f"{s.noun('from')} ".__add__, f"{s.noun('to')} ".__add__) for s in stages],
            [
                replace(t, names=[f"{noun_of(t.heading('name'))} {n}" for n in t.names])
                for t in tables
            ],
        )
    if len(stages) > 1 or not (shared := _on_both_sides(stages[0], tables)):
        return stages, tables

    def primed(name: str) -> str:
        return name + _PRIME if name in shared else name

    stages[0].body.note(
        tr("A destination with the name of an origin is a node of its own, marked ′.")
    )
    parts = [part for table in tables for part in _by_side(table, primed)]
    return [stages[0].renamed(str, primed)], parts


def _counted_by_kind(stages: Sequence[Stage], tables: Sequence[NodeTable]) -> bool:
    """Whether the ends are headed `plant` and `customer`, like node tables that both have a 1."""
    ends = [
        (s.noun(e), names)
        for s in stages
        for e, names in (("from", s.found.tails), ("to", s.found.heads))
    ]
    nouns = [noun_of(table.heading("name")) for table in tables]
    if (
        len(set(nouns)) < 2
        or not all(noun for noun, _ in ends)
        or not set(nouns) <= {n for n, _ in ends}
    ):
        return False
    listed: dict[str, set[str]] = {}
    active: dict[str, set[str]] = {}
    for noun, table in zip(nouns, tables, strict=True):
        listed.setdefault(noun, set()).update(table.names)
        active.setdefault(noun, set()).update(_having(table, 1), _having(table, -1))
    clash = sum(map(len, active.values())) > len(set().union(*active.values()))
    short = all(name.isdigit() or len(name) == 1 for names in listed.values() for name in names)
    return clash and short and all(listed.get(noun, set(own)) >= set(own) for noun, own in ends)


def _on_both_sides(stage: Stage, tables: Sequence[NodeTable]) -> set[str]:
    """The names to part, in a network whose arcs all lead from a supply to a demand."""
    found = stage.found
    two_sided = len(tables) > 1 or any("demand" in table.body.layout.roles for table in tables)
    if not stage.is_matrix and not (two_sided and any(map(str.__eq__, found.tails, found.heads))):
        return set()
    tails, heads = set(found.tails), set(found.heads)
    supplies = set().union(*(_having(table, 1) for table in tables))
    demands = set().union(*(_having(table, -1) for table in tables))
    loops = np.fromiter(map(str.__eq__, found.tails, found.heads), bool, len(found.tails))
    costly = bool(found.arcs.curves.slopes.units[found.arcs.curves.starts[:-1][loops]].any())
    numbered = all(map(str.isdigit, tails | heads))
    if not supplies & demands:
        return tails & heads if stage.is_matrix and numbered and costly and not tables else set()
    own = sum(isinstance(t.body, Margin) and t.body.parent is stage.body for t in tables) == 2
    bipartite = not (supplies - tails) and not (demands - heads) and (costly or numbered)
    one_sided = stage.is_matrix or (tails <= supplies and heads <= demands)
    return tails & heads | supplies & demands if own or (bipartite and one_sided) else set()


def _by_side(table: NodeTable, primed: Callable[[str], str]) -> list[NodeTable]:
    """A table's supplies under their names, and its demands under the primed ones."""
    names = list(map(primed, table.names))
    roles = set(table.body.layout.roles)
    sends = bool(_having(table, 1)) or ("demand" not in roles and not _having(table, -1))
    if not sends:
        return [replace(table, names=names)]
    if "demand" not in roles:
        return [table]
    zeros = Decimals.zeros(len(names))
    terms = [
        {r: t for r, t in table.terms.items() if (r in _RECEIVING) == side}
        for side in (False, True)
    ]
    return [
        replace(table, demand=zeros, terms=terms[0]),
        NodeTable(table.body, names, zeros, table.demand, terms[1]),
    ]

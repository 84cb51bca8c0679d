"""Which way a matrix's arcs lead: from its rows to its columns, unless the amounts disagree."""

from collections.abc import Iterable, Sequence

from pwlgui.formats.cells.cell_kinds import name_key
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.tables.read.margins import Excerpt
from pwlgui.formats.tables.read.node_table import NodeTable
from pwlgui.formats.tables.read.parts import Stage
from pwlgui.formats.words.headings import noun_of
from pwlgui.formats.words.roles import AMOUNTS
from pwlgui.formats.words.vocabulary import has_word, words, words_of

# How far a node leans towards sending. A supply or a demand leaves no doubt. A capacity or a price
# counts half, since a hub may have one too. Where another stage starts or ends lies in between.
_SUPPLY, _DEMAND = 1.0, -1.0
_CAPACITY, _PRICE = 0.5, -0.5
_ENDS_A_STAGE, _STARTS_A_STAGE = 0.75, -0.75

# What a matrix itself says outweighs any difference between two such leanings.
_FORWARD, _BACKWARD = 9.0, -9.0

_Leanings = dict[str, float]


def guess_directions(stages: Sequence[Stage], tables: Sequence[NodeTable]) -> None:
    """Turn the matrices that need it. The clearest goes first, so that the others can follow it."""
    settled = [stage for stage in stages if not stage.is_matrix]
    waiting = [stage for stage in stages if stage.is_matrix]
    by_amounts = (_leanings(tables) or {}) if waiting else {}
    while waiting:
        by_stages = _leanings_of_ends(settled, by_amounts) or {}
        scores = [_forwardness(stage, tables, by_amounts, by_stages) for stage in waiting]
        clearest = max(range(len(waiting)), key=lambda at: abs(scores[at]))
        settled.append(stage := waiting.pop(clearest))
        stage.body.details.turned = scores[clearest] < 0


def _keys(names: Iterable[str]) -> set[str]:
    return set(map(name_key, set(names)))


def _forwardness(
    stage: Stage, tables: Sequence[NodeTable], by_amounts: _Leanings, by_stages: _Leanings
) -> float:
    """Above 0 where the rows send, and below 0 where the columns do."""
    if stated := _by_margins(stage.body.layout):
        return stated
    down, across = _keys(stage.found.tails), _keys(stage.found.heads)
    if not down or len(down & across) * 2 > min(len(down), len(across)):
        is_backward = _has_to_before_from(stage.body.layout) or _is_numbered_backward(stage, tables)
        return _BACKWARD if is_backward else _FORWARD

    def mean(names: set[str]) -> float:
        return sum(by_amounts.get(name, 0) + by_stages.get(name, 0) for name in names) / len(names)

    return mean(down) - mean(across)


@rule
def _by_margins(layout: Layout) -> float:
    """Supplies stand at the ends of the senders' lines, and demands at those of the receivers'.

    >>> network("Cost,1,2,Demand | 1,4,6,5 | 2,7,3,5 | Supply,5,5")
    1 → 1′ 4, 2 → 1′ 6, 1 → 2′ 7, 2 → 2′ 3
    1′ needs 5, 2′ needs 5, 1 has 5, 2 has 5
    """
    if "demand" in layout.row_roles:
        return _FORWARD
    if "supply" in layout.row_roles or (
        layout.has("demand") and not layout.has("supply", "capacity")
    ):
        return _BACKWARD
    return _FORWARD if layout.has("supply") else 0


@rule
def _leanings(tables: Sequence[NodeTable]) -> _Leanings:
    """Arcs lead from the nodes with supplies towards those with demands.

    >>> network("Cost,Alder,Brook | Kiln,4,5 | Lark,6,3 || Plant,Supply | Alder,50 | Brook,40")
    Alder → Kiln 4, Brook → Kiln 5, Alder → Lark 6, Brook → Lark 3
    Alder has 50, Brook has 40
    """
    total: _Leanings = {}
    for table in tables:
        sending = _SUPPLY if table.body.layout.has(*AMOUNTS) else _CAPACITY
        leanings = dict.fromkeys(_keys(table.senders), sending)
        leanings |= dict.fromkeys(_keys(table.receivers), _DEMAND)
        priced = (table.names[at] for at in table.terms.get("price", ()))
        for name, leaning in (leanings or dict.fromkeys(_keys(priced), _PRICE)).items():
            total[name] = total.get(name, 0) + leaning
    return total


@rule
def _leanings_of_ends(settled: Sequence[Stage], by_amounts: _Leanings) -> _Leanings:
    """Goods must go on from where one stage ends, and must get to where another starts.

    >>> network("From,To,Cost | a,h,1 | a,k,2", "Cost,h,k | s,4,5 | t,6,3")
    a → h 1, a → k 2, h → s 4, k → s 5, h → t 6, k → t 3
    """
    tails = _keys(name for stage in settled for name in stage.directed.tails)
    heads = _keys(name for stage in settled for name in stage.directed.heads)
    starts = (name for name in tails - heads if by_amounts.get(name, 0) < _SUPPLY)
    ends = (name for name in heads - tails if by_amounts.get(name, 0) >= 0)
    return dict.fromkeys(starts, _STARTS_A_STAGE) | dict.fromkeys(ends, _ENDS_A_STAGE)


@rule
def _has_to_before_from(layout: Layout) -> bool:
    """Where rows and columns have the same names, a corner `To/From` says that the rows receive.

    >>> network("To/From,a,b | a,,4 | b,6,")
    b → a 4, a → b 6
    """
    starts_with_to = not words("to_word").isdisjoint(words_of(layout.corner)[:1])
    return starts_with_to and has_word(layout.corner, "from_word")


@rule
def _is_numbered_backward(stage: Stage, tables: Sequence[NodeTable]) -> bool:
    """Where plants and customers are both 1, 2, 3: by their counts, the corner, or a twin matrix.

    >>> network("Customer,1,2 | 1,4,6 | 2,7,3",
    ...         "Plant,Supply | 1,5 | 2,5", "Customer,Demand | 1,6 | 2,4")
    1 → 1′ 4, 2 → 1′ 6, 1 → 2′ 7, 2 → 2′ 3
    1 has 5, 2 has 5, 1′ needs 6, 2′ needs 4
    """
    senders = set().union(*(table.senders for table in tables))
    receivers = set().union(*(table.receivers for table in tables))
    down, across = set(stage.found.tails), set(stage.found.heads)
    if senders.isdisjoint(receivers):
        return False
    if down != across:
        return down == receivers and across == senders
    if noun := noun_of(stage.body.layout.corner):
        return noun in words("receiver")
    parents = (table.body.parent.layout for table in tables if isinstance(table.body, Excerpt))
    matrices = (layout for layout in parents if "place" in layout.row_roles)
    return any(layout.has("demand") or "supply" in layout.row_roles for layout in matrices)

"""The roles in a list of arcs or of nodes: from the headings, and then from the cells."""

from collections.abc import Container, Mapping
from dataclasses import replace

from pwlgui.formats.cells.area import cell_at
from pwlgui.formats.cells.cell_kinds import AT_LEAST, AT_MOST, IN_USE, YES_OR_NO, kind_of, sign_of
from pwlgui.formats.cells.written_numbers import is_number
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.layout.block import LONG_SAMPLE, SAMPLE, Layout
from pwlgui.formats.tables.layout.lines import LINE_SAMPLE
from pwlgui.formats.words.headings import (
    guess_roles,
    is_name_heading,
    is_result,
    node_number_role,
    noun_of,
    role_of,
)
from pwlgui.formats.words.roles import EXTRA, FIELD, NODE_DATA, UNUSED
from pwlgui.formats.words.vocabulary import has_word, is_spelling, mentions, words, words_of
from pwlgui.model.text import tr

_SAMPLE_WITH_PERIODS = 400
"""In place of `LONG_SAMPLE`, for a list whose periods are known."""


class _Draft:
    """A list's `roles` while they are guessed. Columns with a `given` role are not looked at."""

    def __init__(self, layout: Layout, given: Mapping[int, str]) -> None:
        self.layout, self.given = layout, given
        self.headings = ["" if at in given else text for at, text in enumerate(layout.headings)]
        self.columns = [at for at in layout.bounds.columns if at not in given]
        self.roles = list(guess_roles(self.headings, layout.kind))
        self.notes: list[str] = []

    def unused(self, columns: list[int]) -> list[int]:
        """Of those columns, the ones that have no role, and no heading that forbids one."""
        free = (at for at in columns if not self.roles[at])
        return [at for at in free if not self.headings[at].startswith(EXTRA)]

    def give(self, role: str, columns: list[int]) -> None:
        """To the first of those columns, unless another has that role already."""
        if columns and role not in self.roles:
            self.roles[columns[0]] = role

    def withdraw(self, *roles: str) -> None:
        self.roles[:] = [UNUSED if role in roles else role for role in self.roles]

    def words_in(self, column: int) -> set[str]:
        return set(map(str.casefold, self.layout.sample(column)))

    def sign_columns(self) -> dict[int, set[str]]:
        samples = {at: self.layout.sample(at, LINE_SAMPLE) for at in self.columns[:SAMPLE]}
        found = {at: set(map(sign_of, cells)) for at, cells in samples.items()}
        return {at: signs for at, signs in found.items() if set(map(kind_of, signs)) == {"sign"}}

    def finished(self) -> Layout:
        taken = set(self.given.values()) - {FIELD}
        self.withdraw(*taken)
        notes = () if "cost" in taken else tuple(self.notes)
        return replace(self.layout, roles=tuple(self.roles), notes=notes).with_roles(self.given)


def arc_roles(layout: Layout, ends: tuple[int, int] | None, given: Mapping[int, str]) -> Layout:
    draft = _Draft(layout, given)
    if ends:
        draft.withdraw("from", "to")
        draft.roles[ends[0]], draft.roles[ends[1]] = "from", "to"
    _bound_after_sign(draft)
    _direction_column(draft)
    _in_use_column(draft)
    others = [at for at in draft.columns if draft.roles[at] not in ("from", "to", "id")]
    numbers = [at for at in others[:SAMPLE] if draft.headings[at] and layout.is_numeric(at)]
    for column in numbers:
        _capacity_of_origin(draft, column)
        _amount_of_an_end(draft, column)
    _capacity_beside_supply(draft, numbers)
    _price_or_profit(draft, numbers)
    _only_number(draft, numbers)
    return draft.finished()


@rule
def _bound_after_sign(draft: _Draft) -> None:
    """In `Flow <= Most`, the column after the sign is a bound, whatever its heading.

    >>> roles("From,To,Cost,Flow,,Most | Alder,Kiln,4,0,<=,30")
    from to cost - - capacity
    """
    for column, signs in draft.sign_columns().items():
        bound = "capacity" if signs <= AT_MOST else "lower" if signs <= AT_LEAST else UNUSED
        after = column + 1
        is_free = after < len(draft.roles) and not draft.roles[after]
        if bound and is_free and not is_result(draft.headings[after]):
            draft.give(bound, [after])


@rule
def _direction_column(draft: _Draft) -> None:
    """`One way` with yes or no says which arcs are directed, and so does Gephi's `Type`.

    >>> roles("From,To,Cost,Type | Alder,Kiln,4,Undirected")
    from to cost directed
    """
    for column in draft.unused(draft.columns):
        allowed = words("directed", "undirected")
        if is_spelling(draft.headings[column], "direction_heading"):
            allowed = allowed.union(YES_OR_NO)
        elif not is_spelling(draft.headings[column], "type_heading"):
            continue
        if (cells := draft.words_in(column)) and cells <= allowed:
            draft.give("directed", [column])


@rule
def _in_use_column(draft: _Draft) -> None:
    """`Active` or `Status` closes arcs if it has both yes and no. A status of 0 or 1 is a code.

    >>> roles("From,To,Cost,Status | Alder,Kiln,4,active | Alder,Lark,6,inactive")
    from to cost open
    """
    for column in draft.unused(draft.columns):
        if not is_spelling(draft.headings[column], "in_use_heading", "status_heading"):
            continue
        cells = draft.words_in(column)
        are_codes = is_spelling(draft.headings[column], "status_heading") and any(
            map(is_number, cells)
        )
        if set(map(IN_USE.get, cells)) == {True, False} and not are_codes:
            draft.give("open", [column])


@rule
def _capacity_of_origin(draft: _Draft, column: int) -> None:
    """`Plant capacity` is a supply, if it is the same in all the rows of each origin.

    >>> roles("From,To,Cost,Plant capacity | Alder,Kiln,4,50 | Alder,Lark,6,50")
    from to cost supply
    """
    heading = draft.headings[column]
    if node_number_role(heading) == "capacity" and "from" in draft.roles:
        noun = noun_of(draft.headings[draft.roles.index("from")])
        names_origin = has_word(heading, "sender") or noun in words_of(heading)
        if names_origin and _is_one_for_each(draft, "from", column):
            draft.give("supply", [column])


@rule
def _amount_of_an_end(draft: _Draft, column: int) -> None:
    """`Supply` belongs to each row's origin and `Demand` to its destination, if the rows agree.

    >>> roles("From,To,Cost,Demand | Alder,Kiln,4,30 | Brook,Kiln,5,30")
    from to cost demand
    """
    role = node_number_role(draft.headings[column])
    end = {"supply": "from", "demand": "to"}.get(role)
    if end in draft.roles and not draft.roles[column] and _is_one_for_each(draft, end, column):
        draft.give(role, [column])


def _is_one_for_each(draft: _Draft, end: str, column: int) -> bool:
    rows = draft.layout.data_rows(_SAMPLE_WITH_PERIODS if draft.given else LONG_SAMPLE)
    pairs = {(cell_at(row, draft.roles.index(end)), cell_at(row, column)) for row in rows}
    filled = [name for name, value in pairs if value]
    slips = len(filled) - len(set(filled))
    # One slip among rows that otherwise agree is for reading to point out.
    return not slips or (
        slips == 1 and not draft.given and len(filled) + 2 < len(draft.layout.sample(column))
    )


@rule
def _capacity_beside_supply(draft: _Draft, numbers: list[int]) -> None:
    """Where the best heading of a capacity turned out to be a supply, the next one is the arcs'.

    >>> roles("From,To,Cost,Plant capacity,Lane capacity | Alder,Kiln,4,50,20")
    from to cost supply capacity
    """
    if "supply" in draft.roles:
        free = draft.unused(numbers)
        draft.give(
            "capacity", [at for at in free if role_of(draft.headings[at], "arcs") == "capacity"]
        )


@rule
def _price_or_profit(draft: _Draft, numbers: list[int]) -> None:
    """For want of a cost, a heading such as `€/t` or `Margin` serves.

    >>> roles("From,To,€/t,Capacity | Alder,Kiln,4,30")
    from to cost capacity
    """
    for column in draft.unused(numbers):
        heading = draft.headings[column]
        is_profit = mentions(heading, "profit_clue") and not is_result(heading)
        if is_profit or mentions(heading, "per_unit_clue"):
            draft.give("cost", [column])


@rule
def _only_number(draft: _Draft, numbers: list[int]) -> None:
    """Where no column is the cost, the only one of numbers is, unless its heading rules that out.

    >>> roles("From,To,Haulage | Alder,Kiln,4")
    from to cost
    """
    lacks_only_cost = {"from", "to"} <= set(draft.roles) and "cost" not in draft.roles
    if not lacks_only_cost or len(numbers) != 1 or not draft.unused(numbers):
        return
    heading = draft.headings[numbers[0]]
    if not node_number_role(heading) and not has_word(heading, "result", "never_cost"):
        draft.give("cost", numbers)
        name = draft.layout.column_name(numbers[0])
        draft.notes.append(Doubt(tr("{column} was read as the cost per unit.", column=name)))


def node_roles(layout: Layout, known: Container[str], given: Mapping[int, str]) -> Layout:
    draft = _Draft(layout, given)
    is_ours = "balance_mode" in draft.roles
    for column in draft.columns:
        if not _is_price_of_answer(draft, column, is_ours):
            _no_amount_after_all(draft, column)
            _number_of_node(draft, column)
    _constraint(draft)
    if NODE_DATA.isdisjoint(set(draft.roles) - {"x", "longitude"}):
        for role, concept in (("supply", "exports"), ("demand", "imports")):
            draft.give(
                role, [at for at in draft.columns if is_spelling(draft.headings[at], concept)]
            )
    if "kind" in draft.roles:
        has_kinds = bool(draft.words_in(draft.roles.index("kind")) & words("sender", "receiver"))
        if has_kinds:
            _size_beside_kind(draft)
        if not has_kinds or "amount" not in draft.roles:
            draft.withdraw("kind")
    if not is_ours or "name" not in draft.roles:
        _names_of_arcs(draft, known)
    return draft.finished()


@rule
def _is_price_of_answer(draft: _Draft, column: int, is_ours: bool) -> bool:
    """In our own export of an answer, `price` is a result.

    >>> roles("From,To | a,b || node,supply,sent,price | a,5,5,3")
    from to; name supply - -
    """
    return draft.headings[column] == "price" and (is_ours or "sent" in draft.headings)


@rule
def _no_amount_after_all(draft: _Draft, column: int) -> None:
    """`Demand met` and `Supply cost` have the word for an amount, but are none.

    >>> roles("From,To | a,b || Node,Supply,Demand met | a,5,0")
    from to; name supply -
    """
    heading = draft.headings[column]
    is_taken = draft.roles[column] in ("supply", "demand") and not draft.layout.sheet.verbatim
    if is_taken and not node_number_role(heading) and has_word(heading, "money", "result"):
        draft.roles[column] = UNUSED


@rule
def _number_of_node(draft: _Draft, column: int) -> None:
    """A heading such as `Output` or `Price` counts if numbers, or errors, stand under it.

    >>> roles("From,To | a,b || Node,Demand,Price | b,5,9")
    from to; name demand price
    """
    layout = draft.layout
    if (role := node_number_role(draft.headings[column])) and (
        draft.roles[column] in ("supply", "demand")
        or layout.is_numeric(column)
        or layout.sheet.first_error(layout.sample(column)) is not None
    ):
        draft.give(role, [column])


@rule
def _constraint(draft: _Draft) -> None:
    """In `Sent <= Limit`, the left is worked out and the right is given.

    >>> roles("From,To | a,b || Node,Sent,,Limit | a,0,<=,50")
    from to; name - sign capacity
    """
    inner = (found for found in draft.sign_columns().items() if 0 < found[0] < len(draft.roles) - 1)
    column, signs = next(inner, (0, set()))
    if not signs:
        return
    heading = draft.headings[column + 1]
    role = node_number_role(heading) or role_of(heading, "nodes")
    if signs & AT_MOST and signs & AT_LEAST:
        role = "amount"
    elif role not in NODE_DATA:
        role = "capacity" if signs <= AT_MOST else "demand" if signs <= AT_LEAST else UNUSED
    draft.withdraw(role)
    if column - 1 > draft.layout.bounds.left and draft.layout.is_numeric(column - 1):
        draft.roles[column - 1] = UNUSED
    draft.roles[column : column + 2] = "sign", role


@rule
def _size_beside_kind(draft: _Draft) -> None:
    """Where a column says which nodes are sources, a vague heading such as `Tonnes` is the amount.

    >>> roles("From,To | a,b || Node,Type,Tonnes | a,source,5 | b,sink,5")
    from to; name kind amount
    """
    if NODE_DATA.isdisjoint(draft.roles):
        sizes = (at for at in draft.columns if has_word(draft.headings[at], "size"))
        draft.give(
            "amount", [at for at in sizes if not draft.roles[at] and draft.layout.is_numeric(at)]
        )


@rule
def _names_of_arcs(draft: _Draft, known: Container[str]) -> None:
    """The names are in the column that the arcs use most, whatever the headings say.

    >>> roles("From,To | a,b || Name,Code,Supply | Alder Mill,a,5")
    from to; - name supply
    """
    layout, roles = draft.layout, draft.roles
    free = [
        at for at in draft.columns[:SAMPLE] if roles[at] in (UNUSED, "name") and layout.sample(at)
    ]

    def fit(column: int) -> tuple[float, bool, int]:
        heading, cells = draft.headings[column], layout.sample(column)
        may_name = not layout.is_numeric(column) or is_name_heading(heading) or column == free[0]
        share = layout.share_known(column, known) if may_name else 0
        return share * len(set(cells)) / len(cells), roles[column] == "name", -column

    if free:
        best = max(free, key=fit)
        draft.withdraw("name")
        roles[best] = "name"

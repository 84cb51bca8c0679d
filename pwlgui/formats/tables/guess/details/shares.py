"""Whether a loss or a gain of `5`, with no `%` in its cell, is a percentage."""

from pwlgui.formats.cells.cell_kinds import rough_value
from pwlgui.formats.cells.written_numbers import is_bare
from pwlgui.formats.rules import rule
from pwlgui.formats.tables.read.body import Body
from pwlgui.formats.words.headings import term_role
from pwlgui.formats.words.roles import SHARES
from pwlgui.formats.words.vocabulary import mentions
from pwlgui.model.text import tr

_LIKE_A_PERCENTAGE = 10, 100
"""A gain in this range is more likely a percentage than a change of unit."""


def find_percentages(body: Body) -> None:
    for role in SHARES if not body.layout.row_roles else ():
        if (column := body.column(role)) is None:
            continue
        cells = body.values(column)
        sizes = {cell: size for cell in set(filter(is_bare, cells)) if (size := rough_value(cell))}
        if role == "gain" and _is_share(body.layout.headings[column]) and not body.details.ours:
            sentence = tr("{column} was read as the share that arrives, so 90% is a loss of 10%.")
            body.note(sentence.format(column=body.layout.column_name(column)))
        if sizes:
            _settle(body, role, column, sizes)


def _settle(body: Body, role: str, column: int, sizes: dict[str, float]) -> None:
    """`sizes` are those of the column's bare numbers, other than 0."""
    heading, name = body.layout.headings[column], body.layout.column_name(column)
    least, most = (pick(sizes, key=sizes.__getitem__) for pick in (min, max))
    is_said = mentions(heading, "percent_clue")
    looks_so = _LIKE_A_PERCENTAGE[0] <= sizes[most] <= _LIKE_A_PERCENTAGE[1]
    if role == "loss":
        is_percent = is_said or _is_no_fraction(sizes[most])
    else:
        # A gain of 0.9 under `Efficiency (%)` is hardly 0.9%.
        is_percent = sizes[most] > 1 if is_said else looks_so and _is_share(heading)
        if is_percent and sizes[least] <= 1 and (not is_said or looks_so):
            message = tr(
                "{low} looks like a factor, but {high} like a percentage; write % after "
                "each percentage",
                low=least.strip(),
                high=most.strip(),
            )
            raise body.error(message, body.values(column).index(least), column)
    if is_percent:
        body.details.in_percent.add(role)
        sentence = tr("{column} was read as percentages, so {number} is {number}%.")
        body.note(sentence.format(column=name, number=most.strip()), doubt=not is_said)
    elif role != "loss" and (is_said or looks_so) and sizes[least] != 1 and not body.details.ours:
        sentence = tr(
            "{column} was read as factors, so {number} arrive for each unit that leaves. "
            "If it is a percentage, write {number}%."
        )
        body.note(sentence.format(column=name, number=most.strip()), doubt=True)
    elif role == "loss":
        sentence = tr("{column} was read as fractions, so 0.1 is a loss of 10%.")
        body.note(sentence.format(column=name))


@rule
def _is_no_fraction(largest: float) -> bool:
    """Nothing loses all of its flow, so a column of losses with a 1 or more holds percentages.

    >>> doubts("From,To,Cost,Loss | a,b,4,5", use=["Loss"])
    “Loss” was read as percentages, so 5 is 5%.
    """
    return largest >= 1


@rule
def _is_share(heading: str) -> bool:
    """An efficiency or a yield of 90 is 90%, whereas a gain of 90 may be a change of unit.

    >>> doubts("From,To,Cost,Efficiency | a,b,4,90")
    “Efficiency” was read as percentages, so 90 is 90%.
    """
    return term_role(heading, "arcs") == "gain"

"""What a column is for, going by its heading alone."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from pwlgui.formats.flat import BY_PERIOD, PERIOD, PERIOD_NUMBER
from pwlgui.formats.rules import rule
from pwlgui.formats.words.roles import (
    EXTRA,
    FIELD,
    FIELD_KEYS,
    PER_SEGMENT,
    UNUSED,
    field_key,
    is_answer,
)
from pwlgui.formats.words.vocabulary import (
    any_of,
    clue,
    has_word,
    is_spelling,
    mentions,
    spellings,
    words,
    words_of,
)

# A heading's rank is the place of its spelling in the vocabulary, and the lowest rank gets the
# role. A looser match ranks lower down by these steps.
_TELLING_WORD = _WITH_MEASURE = 10
_ONLY_IF_NUMBERED = 50
_WITH_FILLER = 100
_WITH_NOUN = 200

_LONGEST_HEADING = 5
"""In words. Anything longer is a sentence, in which one telling word proves nothing."""

_SIGNED = re.compile(
    f"(?P<supply>{any_of('plus_is_supply_clue')})|{any_of('plus_is_demand_clue')}", re.IGNORECASE
)


class _Meaning(NamedTuple):
    role: str
    rank: int = 0
    segment: int | None = None


def _by_spelling(*roles: str, **with_further_concepts: tuple[str, ...]) -> dict[str, _Meaning]:
    found: dict[str, _Meaning] = {}
    for role in (*with_further_concepts, *roles):
        concepts = (role, *with_further_concepts.get(role, ()))
        entries = (entry for concept in concepts for entry in spellings(concept))
        found |= {entry: _Meaning(role, rank) for rank, entry in enumerate(entries)}
    return found


_KNOWN = {
    "arcs": _by_spelling(
        *("from", "to", "capacity", "lower", "breakpoint", "width", "segment", "id"),
        *("two_way", "gain", "bend", "label_x", "label_y", "closed", "commodity"),
        cost=("cost_stand_in",),
    ),
    "nodes": _by_spelling(
        *("demand", "amount", "kind", "x", "y", "longitude", "latitude", "balance_mode"),
        *("closed", "commodity"),
        name=("from", "to"),
        supply=("node_capacity",),
    ),
}
_NUMBERED = {
    "breakpoint": "numbered_breakpoint",
    "cost": "numbered_cost",
    "width": "numbered_width",
}
_CHARGES = {"make_cost": "for_making", "handling": "for_handling", "penalty": "for_shortage"}
_ON_EITHER = {"setup_clue": "fixed_charge", "min_order_clue": "min_order", "loss_clue": "loss"}
_TERM_CLUES = {
    "arcs": _ON_EITHER | {"fixed_cost_clue": "fixed_charge", "yield_clue": "gain"},
    "nodes": _ON_EITHER | {"fixed_cost_clue": "opening_cost"},
}


def guess_roles(headings: Sequence[str], kind: str) -> tuple[str, ...]:
    """The role of each column in a list of "arcs" or "nodes". Only the best column gets a role."""
    rivals: dict[str, dict[int, _Meaning]] = {}
    bounds = (_textbook_bounds(headings) if kind == "arcs" else None) or {}
    for column, heading in enumerate(headings):
        if (meaning := bounds.get(column) or _meaning(heading, kind)).role:
            rivals.setdefault(meaning.role, {})[column] = meaning
    roles = [UNUSED] * len(headings)
    for role, meanings in rivals.items():
        _, best = min((meaning.rank, column) for column, meaning in meanings.items())
        for column in meanings if role == FIELD else _numbered_series(meanings) or [best]:
            roles[column] = (
                "amplitude" if role == "gain" and _on_arrival(headings[column]) else role
            )
    return tuple(roles)


@rule
def _on_arrival(heading: str) -> bool:
    """Water models such as CALVIN call a gain the amplitude, and measure a flow where it arrives.

    >>> guess_roles(["i", "j", "amplitude"], "arcs")
    ('from', 'to', 'amplitude')
    """
    return has_word(heading, "amplitude")


@rule
def _textbook_bounds(headings: Sequence[str]) -> dict[int, _Meaning]:
    """Where other columns are the ends and the cost, `l` and `u` are the bounds.

    >>> guess_roles(["Node i", "Node j", "c", "l", "u"], "arcs")
    ('from', 'to', 'cost', 'lower', 'capacity')
    """
    letters = {"l": "lower", "lij": "lower", "u": "capacity", "uij": "capacity"}
    keys = ("".join(words_of(heading)) for heading in headings)
    found = {
        at: _Meaning(letters[key], _WITH_NOUN) for at, key in enumerate(keys) if key in letters
    }
    others = {role_of(one, "arcs") for at, one in enumerate(headings) if found and at not in found}
    return found if {"from", "to", "cost"} <= others else {}


@rule
def _numbered_series(meanings: dict[int, _Meaning]) -> list[int]:
    """Columns that are numbered from 0 or 1 are segments, so they share their role.

    >>> guess_roles(["Cost 1", "Cost 2", "Cost"], "arcs")
    ('cost', 'cost', '')
    """
    first = min((one.rank for one in meanings.values() if one.segment in (0, 1)), default=None)
    return [at for at, one in meanings.items() if one.segment is not None and one.rank == first]


def role_of(heading: str, kind: str) -> str:
    return _meaning(heading, kind).role


def has_end_headings(headings: Sequence[str]) -> bool:
    return {"from", "to"} <= {role_of(heading, "arcs") for heading in headings}


@lru_cache(4096)
def _meaning(heading: str, kind: str) -> _Meaning:
    if heading.startswith(EXTRA):
        return _Meaning(UNUSED)
    if field_key(heading) in FIELD_KEYS[kind]:
        return _Meaning(FIELD)
    return (
        _KNOWN[kind].get("".join(words_of(heading)))
        or (_of_segment(heading) if kind == "arcs" else None)
        or _with_filler(heading, kind)
        or _end_with_noun(heading, kind)
        or _with_telling_word(heading, kind)
        or (_with_measure(heading) if kind == "arcs" else None)
        or _Meaning(UNUSED)
    )


def _without(heading: str, *concepts: str) -> list[str]:
    return [word for word in words_of(heading) if word not in words(*concepts)]


@rule
def _of_segment(heading: str) -> _Meaning | None:
    """A number in the heading of a cost or a bound says which segment it belongs to.

    >>> guess_roles(["Tier 1 cap", "s1", "Tier 2 cap", "s2"], "arcs")
    ('capacity', 'cost', 'capacity', 'cost')
    """
    if (number := number_in(heading)) is None:
        return None
    stem = "".join(word for word in _without(heading, "segment_word") if not word.isdecimal())
    short = next((role for role, concept in _NUMBERED.items() if stem in words(concept)), UNUSED)
    meaning = _KNOWN["arcs"].get(stem, _Meaning(short, _ONLY_IF_NUMBERED))
    return meaning._replace(segment=number) if meaning.role in PER_SEGMENT else None


@rule
def _with_filler(heading: str, kind: str) -> _Meaning | None:
    """Words such as `node` and `code` add nothing to a heading.

    >>> role_of("Origin city code", "arcs")
    'from'
    """
    found = _KNOWN[kind].get("".join(_without(heading, "filler")))
    return found and found._replace(rank=found.rank + _WITH_FILLER)


@rule
def _end_with_noun(heading: str, kind: str) -> _Meaning | None:
    """`From` or `To` and any one word names an end of an arc, whatever places are called.

    >>> role_of("From quarry", "arcs")
    'from'
    """
    parts = words_of(heading)
    is_end = len(parts) == 2 and parts[0] in words("from_word", "to_word")
    found = _KNOWN[kind].get(parts[0]) if is_end else None
    return found and found._replace(rank=_WITH_NOUN)


@rule
def _with_telling_word(heading: str, kind: str) -> _Meaning | None:
    """One word such as `cost` gives a short heading away, unless another one says otherwise.

    >>> role_of("Haulage cost", "arcs"), role_of("Fixed cost", "arcs")
    ('cost', '')
    """
    known, parts = _KNOWN[kind], words_of(heading)
    roles = {known[word].role for word in parts if word in words("telling") and word in known}
    if len(roles) != 1 or has_word(heading, "misleading") or len(parts) > _LONGEST_HEADING:
        return None
    return _Meaning(roles.pop(), _TELLING_WORD)


@rule
def _with_measure(heading: str) -> _Meaning | None:
    """A bound or a rate may say what it is counted in.

    >>> role_of("Max pallets", "arcs"), role_of("Rate per ton", "arcs")
    ('capacity', 'cost')
    """
    rest = _without(heading, "measure", "per")
    found = _KNOWN["arcs"].get("".join(rest))
    if found and (found.role in ("capacity", "lower", "breakpoint") or words("rate") & {*rest}):
        return found._replace(rank=found.rank + _WITH_MEASURE)
    return None


@lru_cache(4096)
def node_number_role(heading: str) -> str:
    """Which of `NODE_NUMBERS` a table's column or row holds, if any."""
    numbered = any(map(str.isdigit, words_of(heading)))
    is_ours = heading.startswith(EXTRA) or field_key(heading) in FIELD_KEYS["nodes"]
    if is_ours or numbered or has_word(heading, "fixed"):
        return UNUSED
    return _signed_amount(heading) or _node_term(heading) or _plain_amount(heading) or UNUSED


@rule
def _signed_amount(heading: str) -> str | None:
    """A heading may say what a positive amount means.

    >>> node_number_role("Net (+ supply, - demand)")
    'supply'
    """
    signed = _SIGNED.search(heading)
    return signed and ("supply" if signed["supply"] else "demand")


@rule
def _node_term(heading: str) -> str | None:
    """A node's cost, price or throughput. With `total` or `row`, such a heading means a sum.

    >>> node_number_role("Price per crate"), node_number_role("Transfer fee")
    ('price', 'handling')
    """
    if mentions(heading, "total_clue") or has_word(heading, "line"):
        return None
    parts = words_of(heading)
    stem = parts[: next((at for at, word in enumerate(parts) if word in words("per")), None)]
    for role in ("make_cost", "price", "penalty", "throughput", "handling"):
        if "".join(stem) in words(role) or (role == "penalty" and words("penalty_word") & {*stem}):
            return role
    charged = (role for role, concept in _CHARGES.items() if has_word(heading, concept))
    return next(charged, None) if has_word(heading, "charge") else None


@rule
def _plain_amount(heading: str) -> str | None:
    """A supply, demand or capacity, also with `total`; but not its cost, nor how much was used.

    >>> node_number_role("Total demand"), node_number_role("Demand met")
    ('demand', '')
    """
    rest = " ".join(_without(heading, "total"))
    if has_word(rest, "money", "result"):
        return None
    role = role_of(rest, "nodes")
    if role == "supply" or is_spelling(rest, "table_supply"):
        return "capacity" if has_word(rest, "node_capacity") else "supply"
    return "demand" if role == "demand" or is_spelling(rest, "table_demand") else None


def term_role(heading: str, kind: str) -> str:
    """The charge, minimum, loss or gain that a heading seems to stand for in such a list."""
    clues = _TERM_CLUES[kind] if not heading.startswith(EXTRA) else {}
    whole = "".join(words_of(heading))
    return next((role for concept, role in clues.items() if clue(concept).fullmatch(whole)), UNUSED)


def is_result(heading: str) -> bool:
    """Whether a label speaks of something worked out from the data, such as a total or a flow."""
    return has_word(heading, "result")


def is_name_heading(heading: str) -> bool:
    return role_of(heading, "nodes") == "name" or has_word(heading, "other_place")


def is_plural(heading: str) -> bool:
    ends_so = "".join(words_of(heading)).endswith(spellings("plural_ending"))
    return ends_so and not mentions(heading, "singular_clue")


def singular(word: str) -> str:
    ending = next(filter(word.endswith, spellings("plural_ending")), "")
    return word.removesuffix(ending)


def number_in(heading: str) -> int | None:
    return next((int(word) for word in words_of(heading) if word.isdecimal()), None)


def noun_of(heading: str) -> str:
    """The kind of place that a column names: `plant` for `From plant no.`, and none for `To`."""
    rest = _without(heading, "no_noun", "filler")
    return singular(rest[0]) if len(rest) == 1 else ""


def attribute_heading(key: str, kind: str, beside_costs: bool = False) -> str:
    """The heading under which an exported attribute is read back as just an attribute.

    `beside_costs`, a distance needs no guard, since the column of costs wins over it.
    """
    is_distance = clue("distance_heading_clue").match(key)
    if beside_costs and is_distance and guess_roles(("costs", key), kind) == ("cost", UNUSED):
        return key.strip()
    has_role = role_of(key, kind) or node_number_role(key)
    may_have_role = is_spelling(
        key, "direction_heading", "type_heading", "in_use_heading", "status_heading"
    )
    is_ours = is_answer(key) or key in (PERIOD, PERIOD_NUMBER) or key.endswith(BY_PERIOD)
    needs_guard = has_role or may_have_role or is_ours or key.startswith(EXTRA)
    return EXTRA + key if needs_guard or key != key.strip() else key

"""Entering charges, minimums, discounts and losses: `4 fixed 500`, `min 20`, `loss 10%`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from pwlgui.formats.cells.written_numbers import NO_WORDS, YES_WORDS
from pwlgui.model.curves.terms import ARC_CURVE, term_name
from pwlgui.model.errors import InputError
from pwlgui.model.field_columns import in_use
from pwlgui.model.field_text import is_gain, parse_value
from pwlgui.model.fields import (
    ARC_FIELDS,
    NODE_CURVES,
    NODE_FIELDS,
    Field,
    field_named,
    problem_fields,
    single_numbers,
)
from pwlgui.model.items import FORCED_WITH, Arc, Node
from pwlgui.model.network import Network
from pwlgui.model.periods.cells import Table
from pwlgui.model.periods.over_time import Item
from pwlgui.model.text import quoted, tr

_GAPS = " \t\u3000,;，；·"
_LOSS, _GAIN = ("gain", "loss "), ("gain", "gain ")
_WORDS = {
    **dict.fromkeys(("fixed", "fixed cost"), ("charge", "")),
    **dict.fromkeys(("min", "minimum", "min order"), ("minimum", "")),
    **{
        start + end: ("setup", "")
        for start in ("setup", "set-up")
        for end in ("", " cost", " charge")
    },
    "yield": ("gain", "yield "),
}
"""For each keyword, its term and what must stand before its value."""
_TERM_OF_FIELD = {"opening_cost": "opening", "make_charge": "setup"}
_SHOWN = {
    **{
        field.title: (_TERM_OF_FIELD.get(field.name, field.name), "gain " * is_gain(field))
        for field in single_numbers(ARC_FIELDS + NODE_FIELDS)
        if field.beyond
    },
    "Loss": _LOSS,
    "Lost each period": ("store_gain", "loss "),
    "fixed {cost}": ("charge", ""),
    "min {amount}": ("minimum", ""),
    "loss {share}%": _LOSS,
    "gain {factor}": _GAIN,
}
"""The titles of the side panel and the labels of the canvas, which are keywords too."""


def _keywords() -> dict[str, tuple[str, str]]:
    """In English and in the window's language."""
    return _WORDS | {
        word: meaning
        for source, meaning in _SHOWN.items()
        for text in (source, tr(source))
        if (word := text.partition("{")[0].strip().lower())
    }


def _any_of(words: Iterable[str]) -> re.Pattern[str]:
    longest_first = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    return re.compile(rf"(?<![^\s,;，；·])(?ai:{longest_first})(?![^\W\d])")


def split_terms(text: str) -> tuple[str, dict[str, str]]:
    """What stands before the first keyword, and the text of each term's value."""
    keywords = _keywords()
    found, terms = list(_any_of(keywords).finditer(text)), {}
    starts = [*(each.start() for each in found), len(text)]
    for keyword, end in zip(found, starts[1:], strict=True):
        term, lead = keywords[keyword[0].lower()]
        value = text[keyword.end() : end].strip(_GAPS + ":：=")
        # In `fixed 500 400`, the second number is more likely a cost than three more digits.
        if not value or re.search(r"\d[ \t]+\d", value) or term in terms:
            sentence = tr("{word} takes one number and comes after the costs, as in 4 fixed 500")
            raise InputError(sentence.format(word=quoted(keyword[0])))
        terms[term] = lead + value
    return text[: starts[0]].rstrip(_GAPS) if found else text, terms


def _gives_a_number(words: Iterable[str], text: str) -> bool:
    word = _any_of(words).match(text)
    if not word or (word[0][0].isupper() and " " not in word[0]):
        return False
    gap = r"[\s:：=]+" if word[0].isascii() else r"[\s:：=]*"
    return re.match(gap + r"[^\w\s]*\d", text[word.end() :]) is not None


def is_term(text: str) -> bool:
    """Whether text typed on a node is meant as a term. `Fixed 2` and `min` are names."""
    return _gives_a_number(_keywords(), text)


def may_mean_a_field(name: str) -> bool:
    """Whether a name reads like one of the side panel's other lines: `production cost 5`."""
    titles = ["Supply", "Demand", "Amount", "Capacity", "Cost", "Price", "Limit"]
    for field in problem_fields(NODE_FIELDS):
        titles += [field.title, *(words.title for words in field.curve_words or () if words)]
    return _gives_a_number({*titles, *map(tr, titles)}, name)


def field_for(item: Node | Arc, term: str, curve: str = "") -> str:
    """The field that a term sets. On a node with no `curve` named, a charge is the opening cost."""
    if isinstance(item, Arc):
        if term not in ("charge", "setup", "minimum", "gain"):
            raise InputError(tr("only a node has this; on an arc, type fixed 500 or min 20"))
        return "charge" if term == "setup" else term
    if term == "opening" or (term == "charge" and not curve):
        return "opening_cost"
    if term == "gain":
        if item.store is None or curve not in ("", "store"):
            raise InputError(tr("only an arc, or a node’s Storage, can have a loss or a gain"))
        return "store_gain"
    if term == "setup":
        if not curve and item.make is None:
            raise InputError(
                tr("add “{curve}” to this node first", curve=tr(NODE_CURVES["make"].title))
            )
        return term_name(curve or "make", "charge")
    if term not in ("charge", "minimum"):
        return term
    curves = [curve] if curve else [name for name in NODE_CURVES if getattr(item, name)]
    if len(curves) != 1:
        raise InputError(
            tr("this node has several costs, so choose the minimum under Add in the side panel")
            if curves
            else tr("this node has nothing that a minimum could apply to, so type it on an arc")
        )
    return term_name(curves[0], term)


def with_terms(item: Item, terms: Mapping[str, str], role: str = "", **others: Any) -> Item:
    """With the terms of `split_terms`, and at the same time any `others` of its values."""
    texts = {field_for(item, term, role): text for term, text in terms.items()}
    if len(texts) < len(terms):
        raise InputError(tr("two of these words mean the same number, so leave one out"))
    return typed_fields(item, texts, **others)


def typed_fields(item: Item, texts: Mapping[str, str], **others: Any) -> Item:
    """With the texts of any of its `optional_fields`, by name. A blank is the field's default."""
    for field in (field for field in optional_fields(item.FIELDS) if field.name in texts):
        text = texts[field.name]
        value = parse_flag(text) if field.kind == "flag" else parse_value(field, text)
        if field.within and getattr(item, field.within) is None and value != field.default:
            curve = tr(field_named(item.FIELDS, field.within).title)
            raise InputError(tr("add “{curve}” to this node first", curve=curve))
        if field.key == "discount" and getattr(item, field.name) and not value:
            name = field.within or ARC_CURVE
            if others.get(name, getattr(item, name)).falls:
                raise discount_in_use(field)
        others[field.name] = value
    return replace(item, **others)


def discount_in_use(field: Field) -> InputError:
    return InputError(
        tr("the price still rises from one tier to the next: change the prices first")
        if field.within == "sell"
        else tr("the cost still falls from one tier to the next: change the costs first")
    )


def optional_fields(fields: tuple[Field, ...]) -> list[Field]:
    """The single numbers, and the flags that go with them."""
    numbers = single_numbers(fields)
    return [field for field in fields if field.beyond or field in numbers]


def parse_flag(text: str) -> bool:
    word = text.strip().lower()
    is_yes = word in YES_WORDS or word == tr("yes")
    if not is_yes and word not in NO_WORDS:
        raise InputError(tr("{text} is neither yes nor no", text=quoted(text)))
    return is_yes


def without_idle_forcing(before: Network, after: Network) -> Network:
    """An item stops being forced open when an edit takes away what it was forced to pay for."""
    nodes, arcs = _unforced(before.nodes, after.nodes), _unforced(before.arcs, after.arcs)
    is_same = nodes is after.nodes and arcs is after.arcs
    return after if is_same else replace(after, nodes=nodes, arcs=arcs)


def _unforced(old: Table, new: Table) -> Table:
    if not new.always_open.any():
        return new
    fields = [field for field in new.FIELDS if field.name in FORCED_WITH]
    had, has = (np.any([in_use(each, table) for each in fields], axis=0) for table in (old, new))
    idle = new.always_open & ~has & np.append(had, False)[old.ids.rows(new.ids)]
    return replace(new, always_open=new.always_open & ~idle) if idle.any() else new

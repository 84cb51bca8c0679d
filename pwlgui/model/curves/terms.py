"""The terms that may stand beside a curve: a charge, a minimum, a discount and a gain."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

import numpy as np

from pwlgui.model.curves.curve import Curve
from pwlgui.model.errors import InputError
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Flags, Rows
from pwlgui.model.values.numbers import Number, to_text

ARC_CURVE = "curve"
_DEFAULTS = {"charge": 0, "minimum": 0, "discount": False, "gain": 1}
_DRAFTING = ContextVar("drafting", default=False)
is_drafting = _DRAFTING.get


@contextmanager
def drafting() -> Iterator[None]:
    """In this thread, slopes may fall and terms may clash. Check the result before it is kept."""
    token = _DRAFTING.set(True)
    try:
        yield
    finally:
        _DRAFTING.reset(token)


def term_name(curve: str, term: str) -> str:
    """The field that holds a curve's term: `charge` on an arc, `make_charge` on a node."""
    return term if curve == ARC_CURVE else f"{curve}_{term}"


def terms_of(values: Mapping[str, Any], curve: str) -> dict[str, Any]:
    """Those of that curve's terms that are among a record's values, or a table's columns."""
    names = {term: term_name(curve, term) for term in _DEFAULTS}
    return {term: values[name] for term, name in names.items() if name in values}


class Terms(NamedTuple):
    """The terms of one kind of curve as a solver sees them, with a row for each cell.

    Where a charge is `paid_anyway`, the curve was forced open, and its minimum is a lower bound.
    """

    charge: Decimals
    minimum: Decimals
    gain: Decimals
    paid_anyway: Flags

    @staticmethod
    def none(count: int) -> "Terms":
        zeros = Decimals.zeros(count)
        return Terms(zeros, zeros, Decimals(np.ones(count, np.int64)), np.zeros(count, bool))

    def lossless(self) -> "Terms":
        return self._replace(gain=Terms.none(len(self.gain)).gain)

    def take(self, rows: Rows) -> "Terms":
        charge, minimum, gain = (each.take(rows) for each in self[:3])
        return Terms(charge, minimum, gain, self.paid_anyway[rows])

    def joined(self, other: "Terms") -> "Terms":
        return Terms(
            self.charge.joined(other.charge),
            self.minimum.joined(other.minimum),
            self.gain.joined(other.gain),
            np.concatenate([self.paid_anyway, other.paid_anyway]),
        )


class TwoWayClash(InputError):
    """A term that has no meaning where flow can run against the arrow."""

    def __init__(self, name: str, term: str) -> None:
        on_an_arc = {
            "minimum": tr("an arc with a minimum order cannot be two-way"),
            "discount": tr("an arc with a volume discount cannot be two-way"),
            "gain": tr("an arc with a loss or a gain cannot be two-way"),
        }
        on_a_store = {
            "minimum": tr("a store with a minimum order cannot have a backlog"),
            "discount": tr("a store with a volume discount cannot have a backlog"),
        }
        super().__init__((on_an_arc if name == ARC_CURVE else on_a_store)[term])
        self.curve, self.term = name, term


def one_way_terms(name: str) -> tuple[str, ...]:
    """The terms that do not go with a negative lower bound. A backlog may well bear interest."""
    return ("minimum", "discount", "gain") if name == ARC_CURVE else ("minimum", "discount")


def check_number(key: str, value: Number) -> None:
    """Refuses a term, or an opening cost, that is out of range."""
    if key == "gain" and value <= 0:
        sentence = tr("a gain must be above 0 and a loss below 100%, or nothing would arrive")
    elif key == "minimum" and value < 0:
        sentence = tr("the minimum order cannot be negative, but it is {value}")
    elif key == "charge" and value < 0:
        sentence = tr("the fixed charge cannot be negative, but it is {value}")
    elif key == "opening_cost" and value < 0:
        sentence = tr("the opening cost cannot be negative, but it is {value}")
    else:
        return
    raise InputError(sentence.format(value=to_text(value)))


def check_terms(name: str, curve: Curve, terms: Mapping[str, Any]) -> None:
    """Refuses terms that are out of range, or that the curve of that name does not go with."""
    if not terms["discount"] and not is_drafting():
        curve.require_rising(name == "sell")
    for term, value in terms.items():
        if value != _DEFAULTS[term]:
            check_number(term, value)
            if curve.runs_back and term in one_way_terms(name) and not is_drafting():
                raise TwoWayClash(name, term)

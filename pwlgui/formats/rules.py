"""Marks the functions that guess what something in a user's file means."""

from collections.abc import Callable
from typing import TypeVar

_Rule = TypeVar("_Rule", bound=Callable[..., object])

RULES: list[Callable[..., object]] = []


def rule(guess: _Rule) -> _Rule:
    """One guess. Where it does not apply, it changes nothing and returns something false.

    Its docstring gives the reason and an example. `tests/formats/test_rules.py` runs the example,
    and runs it again with the rule switched off: then it must come out differently.
    """
    RULES.append(guess)
    return guess

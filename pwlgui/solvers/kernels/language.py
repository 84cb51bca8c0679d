"""The few words that let one source run both compiled and as plain Python."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from pwlgui.model.watch import CANCEL, DONE

Column: TypeAlias = Any
"""A list of Python's integers, or an array when compiled."""

Function = TypeVar("Function", bound=Callable[..., Any])

ROUTINES: list[Callable[..., Any]] = []
INNER: list[Callable[..., Any]] = []


def routine(function: Function) -> Function:
    """Marks a function that kernels may call."""
    ROUTINES.append(function)
    return function


def inner(function: Function) -> Function:
    """The same, for one that makes no column: it is spared numba's costly reference counting."""
    INNER.append(function)
    return function


def numbers(count: int) -> Column:
    """Zeros, to hold amounts or prices."""
    return [0] * count


def indices(count: int) -> Column:
    """Zeros, to hold rows. Compiled, they are uint32, which needs no test for a negative index.

    numba makes a float of two such values' sum or difference where it meets a signed one.
    """
    return [0] * count


@inner
def report(cells: Column, steps: int) -> bool:
    """Publish the count of steps in a `Watch`'s cells, and say whether to stop."""
    cells[DONE] = steps
    return bool(cells[CANCEL])

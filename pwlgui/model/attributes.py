"""The texts and numbers among items' `extra` keys, which tables show and exports carry."""

from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pwlgui.model.items import Extra
from pwlgui.model.values.numbers import Number

MOST_ATTRIBUTES = 100


def is_attribute(value: object) -> bool:
    return isinstance(value, str | int | Fraction) and not isinstance(value, bool)


def attribute(extra: Extra, key: str) -> str | Number | None:
    value: Any = extra.get(key) if extra else None
    return value if is_attribute(value) else None


def attribute_keys(extras: NDArray[np.object_]) -> list[str]:
    """In the order in which they first appear."""
    present = list(filter(None, extras.tolist()))
    keys = list(dict.fromkeys(chain.from_iterable(present)))[:MOST_ATTRIBUTES]
    return [key for key in keys if any(is_attribute(extra.get(key)) for extra in present)]


def has_other_keys(extras: NDArray[np.object_]) -> bool:
    """Whether there is more in them than `attribute_keys` gives."""
    keys = set(attribute_keys(extras))
    pairs = (pair for extra in filter(None, extras.tolist()) for pair in extra.items())
    return any(key not in keys or not is_attribute(value) for key, value in pairs)

"""A short mark of a problem's numbers, for answers whose evidence is not all in their prices.

That no other choice is better cannot be checked again, and a tolerance could hide a small edit.
So such an answer is brought back only for the very numbers that it was found for.
"""

from hashlib import sha256

from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.periods.cells import Unrolled
from pwlgui.model.values.decimals import Decimals


def fingerprint(cells: Unrolled, expansion: Expansion) -> str:
    digest, plain, curves = sha256(), expansion.plain, expansion.plain.curves
    columns = (
        *(plain.supply, plain.tail, plain.head, cells.opening_cost, cells.always_open),
        *(curves.lower, curves.unlimited, curves.counts, curves.ends, curves.slopes),
        *expansion.terms,
    )
    for column in columns:
        numbers = column if isinstance(column, Decimals) else Decimals(column.astype("int64"))
        numbers = Decimals.reduced(numbers.units, numbers.places)
        units = numbers.units
        digest.update(f"{len(units)} {numbers.places}:".encode())
        is_long = units.dtype == object
        digest.update(str(units.tolist()).encode() if is_long else units.astype("<i8").tobytes())
    return digest.hexdigest()[:16]

"""What belongs to the end of a plan, whichever period is the last.

A store's least closing stock is held as the last period's least stock. So is the rule that a late
delivery is made by the end: there the earlier periods have no least stock, and the last has 0.
"""

from collections.abc import Sequence

from pwlgui.model.periods.over_time import CurveOverTime, NumberOverTime
from pwlgui.model.periods.series import Series
from pwlgui.model.values.numbers import Number


def has_closing_stock(least: NumberOverTime) -> bool:
    """Whether the last period stands apart, rather than being one of a list of seasons."""
    if not isinstance(least, Series) or len(least) < 2:
        return False
    *earlier, last = least
    return last != earlier[-1] and (
        len(set(earlier)) == 1 or _runs_back(earlier[-1]) > _runs_back(last)
    )


def only_closing_stock_varies(least: Series) -> bool:
    return len(set(least[:-1])) <= 1


def _runs_back(least: Number | None) -> bool:
    return least is None or least < 0


def least_stocks(store: CurveOverTime, periods: int, sources: Sequence[int]) -> NumberOverTime:
    """The store's least stock in new periods, each a copy of one of the old `periods`."""
    least = store.lower
    if periods <= 1:
        return _of_longer_plan(store, len(sources))
    if not isinstance(least, Series):
        return least
    *earlier, closing = least
    # The period that was last has no number of its own, so it takes its neighbour's.
    *numbers, replaced = (earlier[min(source, len(earlier) - 1)] for source in sources)
    is_seasonal = not only_closing_stock_varies(least) and sources[-1] < len(earlier)
    if is_seasonal and replaced is not None and (closing is None or replaced > closing):
        closing = replaced
    return Series([*numbers, closing])


def _of_longer_plan(store: CurveOverTime, count: int) -> NumberOverTime:
    """A single period is the end, so nothing says what holds before it but a cost of being late."""
    least = store.lower
    closing = least[0] if isinstance(least, Series) else least
    first = store.at(0)
    prices_backlog = first.breakpoints[0] == 0 and (len(first.slopes) > 1 or first.slopes[0] < 0)
    if _runs_back(closing) or not (prices_backlog or isinstance(least, Series)):
        return Series([closing] * count) if isinstance(least, Series) else least
    return Series([*[None if prices_backlog else 0] * (count - 1), closing])

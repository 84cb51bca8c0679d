"""A networkx graph's `periods`, with lists such as `demand=[10, 20]` as its numbers.

They are laid out as a table with a row for each item in each period, and read as such.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any

from pwlgui.formats.exchange import placed
from pwlgui.formats.graphs.attributes import Items, attribute_roles, value_text
from pwlgui.formats.tables.layout.block import Kind
from pwlgui.formats.words.roles import field_key
from pwlgui.model.periods.over_time import check_length
from pwlgui.model.text import quoted

_SEGMENT_ENDS = ("breakpoint", "width")


def as_list(value: Any) -> list[Any] | None:
    """The entries of anything that has them in order, such as a tuple, an array or a Series."""
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Collection):
        return None
    return list(value) if getattr(value, "ndim", 1) else None


class PeriodLists:
    """The lists by period among the attributes of `items`, which were made from `records`."""

    def __init__(
        self, items: Items, records: Sequence[Mapping[Any, Any]], kind: Kind, use: Iterable[str]
    ) -> None:
        self._items = items
        roles = dict(zip(items.columns, attribute_roles(items.columns, kind), strict=True))
        asked = {field_key(part) for name in use for part in (name, name.rpartition("=")[0])}
        ends = [items.columns[name] for name, role in roles.items() if role in _SEGMENT_ENDS]
        self._lists: list[tuple[int, str, list[Any], bool]] = []
        for name, role in roles.items():
            is_curve = field_key(name).endswith(("breakpoints", "slopes")) or role in _SEGMENT_ENDS
            if not (role or name in ("weight", "slopes") or field_key(name) in asked):
                continue  # Another program's.
            for row in items.columns[name]:
                entries = as_list(records[row].get(name))
                by_segment = is_curve or (role == "cost" and any(row in each for each in ends))
                if entries is not None and (not by_segment or any(map(as_list, entries))):
                    self._lists.append((row, name, entries, by_segment))

    def __bool__(self) -> bool:
        return bool(self._lists)

    def spread(self, periods: Sequence[str], place: Callable[[Items, int], str]) -> Items:
        """The items once for each period, with that period's numbers."""
        items, count = self._items, len(self._items.fixed)
        found = Items(items.fixed * len(periods))
        for name, cells in items.columns.items():
            starts = range(0, len(found.fixed), count)
            found.columns[name] = {at + row: text for at in starts for row, text in cells.items()}
        for row, name, entries, by_segment in self._lists:
            with placed(place(items, row)), placed(quoted(name)):
                for period, text in enumerate(_texts(entries, by_segment, periods)):
                    found.set(period * count + row, name, text)
        return found


def _texts(entries: list[Any], by_segment: bool, periods: Sequence[str]) -> Iterator[str]:
    """As in the network file, each number in a list of segments may itself be a list by period."""
    if not by_segment:
        check_length(entries, periods)
        return ("nan" if entry is None else value_text(entry) for entry in entries)
    segments = [
        [each] * len(periods) if (inner := as_list(each)) is None else inner for each in entries
    ]
    for numbers in segments:
        check_length(numbers, periods)
    return map(value_text, zip(*segments, strict=True))

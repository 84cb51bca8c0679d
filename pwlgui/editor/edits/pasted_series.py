"""Rows or columns from a spreadsheet, laid over the table of numbers that vary by period."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from pwlgui.editor.edits.varying import Figure, figures_of, varying_items, with_figures, with_items
from pwlgui.formats.cells.clipboard_cells import text_to_cells
from pwlgui.formats.cells.written_numbers import UNLIMITED_WORDS
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arc, Node, period_place, place_of
from pwlgui.model.network import Network
from pwlgui.model.periods.over_time import NumberOverTime, number_at
from pwlgui.model.periods.series import Series
from pwlgui.model.text import quoted, tr
from pwlgui.model.watch import Watch

Lines: TypeAlias = list[list[str]]
Texts: TypeAlias = Mapping[int, Mapping[int, str]]
"""By the table's row, and then by period."""


@dataclass(frozen=True)
class VaryingRow:
    item: Node | Arc
    figure: Figure
    name: str

    @property
    def title(self) -> str:
        return f"{self.name} · {self.figure.title}"


def varying_rows(network: Network) -> list[VaryingRow]:
    def name(item: Node | Arc) -> str:
        is_node = isinstance(item, Node)
        return item.id if is_node else network.arc_title(network.arcs.ids.index[item.id])

    return [
        VaryingRow(item, figure, name(item))
        for item in varying_items(network)
        for figure in figures_of(item)
        if figure.varies
    ]


def with_texts(network: Network, rows: Sequence[VaryingRow], texts: Texts) -> Network:
    periods = network.periods
    changes = defaultdict[tuple[type, str], list[tuple[Figure, NumberOverTime]]](list)
    items: dict[tuple[type, str], Node | Arc] = {}
    for place, typed in texts.items():
        item, figure = rows[place].item, rows[place].figure
        numbers = [number_at(figure.value, period) for period in range(len(periods))]
        for period, text in typed.items():
            try:
                numbers[period] = figure.parse(text)
            except InputError as error:
                raise error.at(period_place(periods[period])).at(place_of(item)) from None
        items[type(item), item.id] = item
        changes[type(item), item.id].append((figure, Series(numbers)))
    return with_items(
        network, [with_figures(item, changes[key], periods) for key, item in items.items()]
    )


@dataclass(frozen=True)
class PastedList:
    """A number for each period, and the periods' `names` if they were copied too."""

    texts: Sequence[str]
    names: Sequence[str] = ()

    def in_order_of(self, periods: Sequence[str]) -> Sequence[str]:
        if len(self.texts) != len(periods):
            sentence = tr("you pasted {count} numbers, but the plan has {periods} periods")
            raise InputError(sentence.format(count=len(self.texts), periods=len(periods)))
        by_name = dict(zip(self.names or periods, self.texts, strict=True))
        if missing := [name for name in periods if name not in by_name]:
            raise InputError(tr("the pasted cells have no period {name}", name=quoted(missing[0])))
        return [by_name[name] for name in periods]


def pasted_list(text: str) -> PastedList | None:
    """One row or one column of numbers, with or without a title and the names of the periods."""
    lines = [[cell.strip() for cell in line] for line in text_to_cells(text.rstrip("\r\n"))]
    width = max(map(len, lines), default=0)
    lines = [line + [""] * (width - len(line)) for line in lines]
    if len(lines) > width or (width == 2 and all(_is_label(line[0]) for line in lines)):
        lines = [list(line) for line in zip(*lines, strict=True)]
    if len(lines) not in (1, 2) or len(lines[0]) < 2:
        return None
    title = int(_is_label(lines[-1][0]) or (len(lines) == 2 and not lines[0][0]))
    texts, names = lines[-1][title:], lines[0][title:] if len(lines) == 2 else []
    if len(texts) < 2 or all(map(_is_label, texts)) or not all(map(_is_label, names)):
        return None
    return PastedList(texts, names)


def with_list(
    network: Network,
    items: Iterable[Node | Arc],
    figure_of: Callable[[Any], Figure | None],
    texts: Sequence[str],
    watch: Watch,
) -> Network:
    """That number of each of those items varies as the `texts` say."""
    changed, periods = [], network.periods
    for item in items:
        watch.check()
        if figure := figure_of(item):
            series = figure.parse_series(texts, periods)
            changed.append(with_figures(item, [(figure, series)], periods))
    return with_items(network, changed)


def laid_out(
    lines: Lines,
    rows: Sequence[VaryingRow],
    periods: Sequence[str],
    chosen_rows: Sequence[int],
    chosen_periods: Sequence[int],
) -> Texts:
    """Where each pasted cell goes.

    One cell fills the selection. One column runs along the periods, unless several rows are
    selected. Periods' names in the first row or column, and items' names, are matched.
    """
    width = max(map(len, lines))
    lines = [[cell.strip() for cell in line] + [""] * (width - len(line)) for line in lines]
    if len(lines) == width == 1:
        return {place: dict.fromkeys(chosen_periods, lines[0][0]) for place in chosen_rows}
    turned = [list(line) for line in zip(*lines, strict=True)]
    columns = _named_periods(lines, periods)
    if not columns and (
        (columns := _named_periods(turned, periods)) or (width == 1 and len(chosen_rows) == 1)
    ):
        lines = turned
    if columns:
        lines = lines[1:]
        has_labels = len(lines[0]) > len(columns)
    else:
        # In a row of just the right length, a first cell that is no number is a slip.
        has_labels = len(lines[0]) not in (1, len(periods))
        has_labels &= all(_is_label(line[0]) for line in lines)
        columns = _following_periods(len(lines[0]) - has_labels, periods, chosen_periods[0])
    places = _places([line[0] if has_labels else "" for line in lines], rows, chosen_rows)
    if len(lines) == 1:
        lines = lines * len(places)
    return {
        place: dict(zip(columns, line[has_labels:], strict=True))
        for place, line in zip(places, lines, strict=True)
    }


def _named_periods(lines: Lines, periods: Sequence[str]) -> list[int]:
    """The periods that the first line names, after any corner cell; none if it is no header."""
    index = {name: period for period, name in enumerate(periods)}
    names = lines[0] if lines[0][0] in index else lines[0][1:]
    if len(lines) == 1 or not all(name in index for name in names):
        return []
    # Names that could be numbers count only as the complete list.
    sure = names == list(periods) or not all(name.isdecimal() for name in names)
    return [index[name] for name in names] if sure else []


def _is_label(text: str) -> bool:
    return text[:1].isalpha() and text.casefold() not in UNLIMITED_WORDS


def _following_periods(count: int, periods: Sequence[str], first: int) -> list[int]:
    first = 0 if count == len(periods) else first
    if first + count > len(periods):
        sentence = tr(
            "you pasted {count} numbers, but there is room for only {room} from {period} onwards"
        )
        room = len(periods) - first
        raise InputError(sentence.format(count=count, period=quoted(periods[first]), room=room))
    return list(range(first, first + count))


def _places(labels: list[str], rows: Sequence[VaryingRow], chosen: Sequence[int]) -> list[int]:
    if len(labels) == 1:
        return list(chosen)
    if not any(labels):
        if chosen[0] + len(labels) > len(rows):
            raise InputError(tr("the pasted rows run past the end of the table"))
        return list(range(chosen[0], chosen[0] + len(labels)))
    known = defaultdict[str, set[int]](set)
    for place, row in enumerate(rows):
        short = row.name.removesuffix(f" ({row.item.id})")
        # Sheets from version 2 have no id after a route, and say "Least" for "Minimum".
        former = f"{short} · {row.figure.title.replace('Minimum', 'Least')}"
        for name in (row.title, row.name, row.item.id, short, former):
            known[name.casefold()].add(place)
    for label in labels:
        if len(known[label.casefold()]) != 1 or labels.count(label) > 1:
            raise InputError(
                tr("{name} does not match exactly one row of the table", name=quoted(label))
            )
    return [min(known[label.casefold()]) for label in labels]

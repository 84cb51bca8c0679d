"""Our own workbook after a planner has edited it. Each edit is taken, or named by its cell.

The workbook says some things twice, and has a row for each item in each period. Here the sheets of
data are made to agree again, before they are read like any other tables.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from pwlgui.formats.cells.area import Cell
from pwlgui.formats.exchange import Doubt
from pwlgui.formats.flat import PERIOD, PERIOD_NUMBER, UNLIMITED
from pwlgui.formats.workbooks.book import Tab, Workbook
from pwlgui.formats.workbooks.data_sheet import ENDLESS, DataSheet, address, put, same, size
from pwlgui.formats.workbooks.seal import RESULT_COLUMNS, STEADY, Marks, Seal, steady_mark
from pwlgui.model.curves.curve import unequal_lists
from pwlgui.model.errors import InputError
from pwlgui.model.periods.cut_curves import cannot_be_shut
from pwlgui.model.scenarios.scenario import BALANCE_NAMES
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.numbers import exact, to_text
from pwlgui.model.watch import Watch

_WHEN_EMPTY = {"opening_cost_if_used": "0", "forced_open_and_paid": "no"}
_STEADY = ("from", "to", *STEADY)
"""What an item cannot change from one period to the next."""
_DRAWN = ("x", "y")
_MOST_NAMED = 20
_Tiers = dict[tuple[str, str], list[int]]


def take_edits(book: Workbook, reports: dict[int, Tab], watch: Watch) -> None:
    """`reports` are the tabs that are for reading only. What is not taken goes into the notes."""
    arcs = DataSheet.among(book.tabs, "Arcs", "id", "from")
    nodes = DataSheet.among(book.tabs, "Nodes", "node", "supply")
    segments = DataSheet.among(list(reports.values()), "Segments", "arc", "starts_at")
    broken = _broken_seals(book, reports, nodes, watch)
    if arcs and segments:
        _compare_segments(book, arcs, segments, is_intact=broken.get(segments.tab) == "")
    book.notes += [note for note in broken.values() if note]
    if any(tab.name == "Scenarios" for tab in reports.values()):
        sentence = tr(
            "The scenarios were not imported: the workbook holds only their results. To work with "
            "them, open the network file."
        )
        book.notes.append(Doubt(sentence))
    watch.check()
    if nodes:
        _settle_balance(book, nodes)
    if arcs and nodes:
        _check_ends(book, arcs, nodes)
    for sheet, other in ((arcs, nodes), (nodes, arcs)):
        watch.check()
        if sheet and (periods := sheet.periods()):
            _spread_edits(book, sheet)
            _check_periods(sheet, periods, needs_all=sheet is nodes)
            _even_out_segments(sheet)
            if other:
                _add_periods(book, sheet, other)


def _broken_seals(
    book: Workbook, reports: dict[int, Tab], nodes: DataSheet | None, watch: Watch
) -> dict[Tab, str]:
    """For each tab with a seal, a note on what was edited in vain, or an empty text."""
    notes: dict[Tab, str] = {}
    for index, tab in enumerate(book.tabs):
        tab = reports.get(index, tab)
        if saved := Seal.among(book.names, index):
            notes[tab] = (
                "" if tab.checksum == saved.part else _ignored_edits(tab, saved, nodes, watch)
            )
    return notes


def _ignored_edits(tab: Tab, saved: Seal, nodes: DataSheet | None, watch: Watch) -> str:
    sheet, has_data = quoted(tab.name), saved.sheet in RESULT_COLUMNS
    if not has_data and not (tab.rows and saved.folded):
        sentence = tr("{sheet} could not be checked for edits. Any that were made were ignored.")
        return sentence.format(sheet=sheet)
    marks = Marks(saved.sheet)
    for number, row in zip(tab.numbers, tab.rows, strict=True):
        watch.check()
        marks.add(number - 1, row)
    if (places := marks.edited_cells(saved)) is not None:
        cells = [f"{tab.name}!{Cell(0, *place).address}" for place in places]
        sentence = tr("The edits in {cell} were ignored, because those cells are for reading only.")
        if len(cells) == 1:
            sentence = tr("The edit in {cell} was ignored, because that cell is for reading only.")
        advice = _where_opening_costs_count(tab, places, nodes)
        return Doubt(sentence.format(cell=listed(cells, _MOST_NAMED)) + advice) if cells else ""
    if not has_data:
        sentence = tr("Edits on {sheet} were ignored, because those cells are for reading only.")
        return Doubt(sentence.format(sheet=sheet))
    ranges = [f"{tab.name}!{a.first.address}:{a.last.address}" for a in marks.result_areas()]
    sentence = tr(
        "So much has changed on {sheet} that edited results cannot be picked out. Any edits in "
        "{ranges} were ignored."
    )
    return sentence.format(sheet=sheet, ranges=listed(ranges, _MOST_NAMED)) if ranges else ""


def _where_opening_costs_count(
    tab: Tab, places: list[tuple[int, int]], nodes: DataSheet | None
) -> str:
    """For edits in the table of sites, which looks like a place to enter them."""
    heading, titles = "opening_cost_if_used", ("Opening cost", tr("Opening cost"))
    if not places or nodes is None or heading not in nodes.columns:
        return ""
    rows_of, cells = nodes.by_item(), []
    for row, column in places:
        top = row
        while top - 1 in tab.indices and tab.text(top - 1, column):
            top -= 1
        if tab.text(top, column) in titles and (rows := rows_of.get(tab.text(row, 0))):
            cells.append(nodes.address(rows[0], heading))
    advice = tr("To change the opening cost, edit {cells}.", cells=listed(cells, _MOST_NAMED))
    return f" {advice}" if cells else ""


def _compare_segments(
    book: Workbook, arcs: DataSheet, segments: DataSheet, is_intact: bool
) -> None:
    """Segments shows each curve as it was saved, unless it was edited too."""
    tiers: _Tiers = {}
    for row in segments.rows:
        tiers.setdefault((segments.text(row, "arc"), segments.text(row, PERIOD)), []).append(row)
    cells: list[str] = []
    for row in arcs.rows:
        if not (rows := tiers.get((arcs.text(row, "id"), arcs.text(row, PERIOD)))):
            continue
        before = arcs.tab.rows[row]
        _settle_capacity(arcs, row, segments.entries(rows[-1], "breakpoint"))
        if not is_intact and arcs.tab.rows[row] == before:
            cells += _edited_tiers(arcs, row, segments, rows)
    if cells:
        sentence = tr(
            "The numbers in {cells} differ from the curves on {arcs}, and were ignored.",
            arcs=quoted(arcs.tab.name),
            cells=listed(cells),
        )
        book.notes.append(Doubt(sentence))


def _settle_capacity(arcs: DataSheet, row: int, saved: list[str]) -> None:
    """The capacity is also the last breakpoint. Whichever of the two was edited counts."""
    ends, capacity = arcs.entries(row, "breakpoints"), arcs.entries(row, "capacity")
    if not ends or "capacity" not in arcs.columns:
        return
    if not arcs.text(row, "capacity").strip() and same(ends[-1:], saved):
        capacity = [ENDLESS]
    if len(capacity) != 1 or same(ends[-1:], capacity):
        return
    slopes = arcs.entries(row, "slopes")
    if same(capacity, saved):
        arcs.put(row, "capacity", ends[-1].replace(ENDLESS, UNLIMITED))
    elif same(ends[-1:], saved) and len(slopes) == len(ends):
        _cut(arcs, row, "", ends[:-1], capacity[0])


def _cut(sheet: DataSheet, row: int, stem: str, inner: Sequence[str], limit: str) -> None:
    """End the row's curve at `limit`, keeping those of the `inner` breakpoints that lie below."""
    kept, slopes = [end for end in inner if size(end) < size(limit)], f"{stem}slopes"
    sheet.put_entries(row, f"{stem}breakpoints", [*kept, limit])
    sheet.put_entries(row, slopes, sheet.entries(row, slopes)[: len(kept) + 1])


def _edited_tiers(arcs: DataSheet, row: int, segments: DataSheet, rows: list[int]) -> list[str]:
    """The cells of Segments that differ from the arc's row."""
    cells = []
    for theirs, *ours in (
        ("cost_per_unit", "slopes", "cost_per_unit"),
        ("breakpoint", "breakpoints", "capacity"),
    ):
        entries = arcs.entries(row, ours[0]) or arcs.entries(row, ours[1])
        if theirs in segments.columns and len(entries) == len(rows):
            for at, entry in zip(rows, entries, strict=True):
                cells += [] if same(segments.entries(at, theirs), [entry]) else [(at, theirs)]
    # The saved total tells which sheet still has the costs from which it was worked out.
    paid = [segments.entries(at, "flow") + segments.entries(at, "cost_per_unit") for at in rows]
    total = arcs.entries(row, "total_cost")
    if cells and total and all(len(pair) == 2 for pair in paid):
        is_as_saved = sum(size(flow) * size(cost) for flow, cost in paid) == size(total[0])
        used = {at for at, (flow, _) in zip(rows, paid, strict=True) if size(flow)}
        saved = {(at, "cost_per_unit") for at in used if is_as_saved}
        cells = [cell for cell in cells if cell not in saved]
    return [segments.address(*cell) for cell in cells]


def _balance_cells(book: Workbook, nodes: DataSheet) -> list[tuple[Tab, int, int]]:
    copies = [
        (tab, row, cells.index("balance_mode") + 1)
        for tab in book.tabs
        for row, cells in enumerate(tab.rows[:30])
        if "balance_mode" in cells[:-1] and tab is not nodes.tab
    ]
    if "balance_mode" in nodes.columns:
        rows = (row for row in nodes.rows if nodes.text(row, "balance_mode"))
        copies += [(nodes.tab, row, nodes.columns["balance_mode"]) for row in rows]
    return copies


def _settle_balance(book: Workbook, nodes: DataSheet) -> None:
    """The mode stands on Summary and in each row of Nodes. An edit of any one copy counts."""
    copies, modes = _balance_cells(book, nodes), dict[str, str]()
    for tab, row, column in copies:
        if (mode := tab.rows[row][column].strip()) not in modes:
            modes[mode] = address(tab, row, column)
    seals = (Seal.among(book.names, tab) for tab in range(len(book.tabs)))
    edited = modes.keys() - {"", *(seal.balance for seal in seals if seal)}
    if len(edited) == 1 and edited <= BALANCE_NAMES.keys():
        for tab, row, column in copies:
            put(tab, row, column, *edited)
        return
    if len(named := [(cell, quoted(mode)) for mode, cell in modes.items() if mode]) > 1:
        message = tr(
            "{cell} gives the balance mode {mode}, but {other} gives {other_mode}; write the same "
            "in all cells called balance_mode, or empty those that are out of date",
            **dict(zip(("cell", "mode", "other", "other_mode"), named[0] + named[1], strict=True)),
        )
        raise InputError(message)


def _check_ends(book: Workbook, arcs: DataSheet, nodes: DataSheet) -> None:
    known = set(nodes.by_item())
    for row in arcs.rows:
        for end in ("from", "to"):
            if (name := arcs.text(row, end)) and name not in known:
                known.add(name)
                sentence = tr(
                    "{name} in {cell} has no row on {sheet}, so it was added with no supply or "
                    "demand."
                )
                where = {"cell": arcs.address(row, end), "sheet": quoted(nodes.tab.name)}
                book.notes.append(Doubt(sentence.format(name=quoted(name), **where)))


def _spread_edits(book: Workbook, sheet: DataSheet) -> None:
    """Where an item's rows disagree on what cannot vary, the one value that is new counts."""
    saved = Seal.among(book.names, book.tabs.index(sheet.tab))
    items = sheet.by_item()
    values = {
        (name, heading): {sheet.text(row, heading): row for row in reversed(rows)}
        for heading in STEADY
        if heading in sheet.columns
        for name, rows in items.items()
    }
    if saved is None or all(len(texts) == 1 for texts in values.values()):
        return
    new = saved.new_among({steady_mark(*key, text) for key in values for text in values[key]})
    for (name, heading), texts in values.items():
        edits = [text for text in texts if steady_mark(name, heading, text) in new]
        if len(texts) == 1 or len(edits) != 1 or not edits[0].strip():
            continue
        edited = texts[edits[0]]
        if heading == "store_initial" and edited != items[name][0]:
            continue  # That would be a later period's stock.
        for row in items[name]:
            sheet.put(row, heading, edits[0])
        sentence = tr(
            "{heading} cannot vary by period, so the edit in {cell} applies to {name} in all "
            "periods.",
            heading=quoted(heading),
            cell=sheet.address(edited, heading),
            name=quoted(name),
        )
        book.notes.append(Doubt(sentence))


def _check_periods(sheet: DataSheet, periods: dict[str, int], needs_all: bool) -> None:
    """An arc without a row is shut in that period. For a node no such meaning suggests itself."""
    items, by_period = sheet.by_item(), sheet.grouped(PERIOD)
    for rows in by_period.values() if PERIOD_NUMBER in sheet.columns else ():
        _check_steady(sheet, rows, PERIOD_NUMBER)
    for rows in items.values():
        for heading in (each for each in (*_STEADY, *_DRAWN) if each in sheet.columns):
            _check_steady(sheet, rows, heading)
    # The edit is likeliest to be in the item, or else the period, that has the fewest rows.
    for name, rows in sorted(items.items(), key=lambda item: len(item[1])):
        missing = periods.keys() - {sheet.text(row, PERIOD) for row in rows}
        if missing and (needs_all or any("," in sheet.text(row, "slopes") for row in rows)):
            rarest = min(periods, key=lambda period: len(by_period[period]))
            raise _gap(sheet, name, min(missing, key=periods.__getitem__), rows, by_period[rarest])


def _gap(sheet: DataSheet, name: str, period: str, rows: list[int], rare: list[int]) -> InputError:
    message = tr(
        "{name} has no row for {period}; each needs one in every period, so copy its "
        "row and change the period",
        name=quoted(name),
        period=quoted(period),
    )
    if 2 * len(rare) < len(sheet.by_item()):
        return sheet.error(message, rare[0], PERIOD)
    return sheet.error(message, rows[0], sheet.key)


def _check_steady(sheet: DataSheet, rows: list[int], heading: str) -> None:
    texts = {row: sheet.text(row, heading) or _WHEN_EMPTY.get(heading, "") for row in rows}
    given = {row: text for row, text in texts.items() if text.strip()}
    if len(counts := Counter(given.values())) < 2:
        return
    odd, usual = (pick(given, key=lambda row: (counts[given[row]], -row)) for pick in (min, max))
    opening = heading == "store_initial" and odd == rows[0] and len(counts) == 2
    if heading in _DRAWN or (opening and counts[given[odd]] == 1 and len(given) > 2):
        for row in given:
            sheet.put(row, heading, given[odd])
    elif heading != "store_initial" or len(counts.keys() - {"0"}) > 1:
        message = tr(
            "{heading} differs from {other}, but must be the same in all rows of {name}; write "
            "the value that you want in each of them",
            heading=quoted(heading),
            name=quoted(sheet.text(odd, PERIOD if heading == PERIOD_NUMBER else sheet.key)),
            other=sheet.address(usual, heading),
        )
        raise sheet.error(message, odd, heading)


def _even_out_segments(sheet: DataSheet) -> None:
    """A curve has as many segments in every period, so where it has fewer, one is split."""
    stems = [each.removesuffix("slopes") for each in sheet.columns if each.endswith("slopes")]
    for rows in sheet.by_item().values():
        for stem in stems:
            most = 1 + max(sheet.text(row, f"{stem}slopes").count(",") for row in rows)
            for row in rows if most > 1 else ():
                _cut_at_limit(sheet, row, stem, rows)
                _split(sheet, row, stem, most)


def _cut_at_limit(sheet: DataSheet, row: int, stem: str, rows: list[int]) -> None:
    """One number over several breakpoints is a limit, if the other periods agree on the rest."""
    limit, slopes = (sheet.entries(row, stem + part) for part in ("breakpoints", "slopes"))
    if len(limit) != 1 or len(slopes) < 2:
        return
    others = {tuple(sheet.entries(each, f"{stem}breakpoints")[:-1]) for each in rows} - {()}
    if len(others) == 1 and len(inner := others.pop()) == len(slopes) - 1:
        _cut(sheet, row, stem, inner, limit[0])


def _split(sheet: DataSheet, row: int, stem: str, count: int) -> None:
    ends, slopes = (sheet.entries(row, stem + part) for part in ("breakpoints", "slopes"))
    if ends and not size(ends[-1]) and (sheet.entries(row, f"{stem}lower") or ["0"]) == ["0"]:
        limits = (
            each for each in (f"{stem}capacity", f"{stem}breakpoints") if each in sheet.columns
        )
        raise cannot_be_shut().at(listed([sheet.address(row, each) for each in limits]))
    if ends and len(ends) != len(slopes):
        cells = [sheet.address(row, stem + p) for p in ("breakpoints", "slopes")]
        raise InputError(unequal_lists(ends, slopes)).at(listed(cells))
    if not ends or len(ends) >= count or ENDLESS in ends[:-1]:
        return
    while len(ends) < count:
        start = Fraction(ends[-2]) if len(ends) > 1 else Fraction(0)
        middle = abs(start) + 1 if ends[-1] == ENDLESS else (start + Fraction(ends[-1])) / 2
        ends.insert(-1, to_text(exact(middle)))
        slopes.append(slopes[-1])
    sheet.put_entries(row, f"{stem}breakpoints", ends)
    sheet.put_entries(row, f"{stem}slopes", slopes)


def _add_periods(book: Workbook, sheet: DataSheet, other: DataSheet) -> None:
    """A period that only the other sheet has takes over the rows of the one before it."""
    known, theirs = sheet.periods(), other.periods()
    before = next(iter(known))
    for period, first in theirs.items():
        if period in known:
            before = period
            continue
        rows = [row for row in sheet.rows if sheet.text(row, PERIOD) == before]
        book.growth.unfold(len(rows) * len(sheet.columns))
        for row in rows:
            sheet.tab.rows.append(sheet.tab.rows[row])
            sheet.tab.numbers.append(sheet.tab.numbers[-1] + 1)
            for heading in {PERIOD, PERIOD_NUMBER} & sheet.columns.keys():
                sheet.put(sheet.rows[-1], heading, other.text(first, heading))
        sentence = tr(
            "{period} in {cell} has no rows on {sheet}, so the rows for {before} were used.",
            period=quoted(period),
            cell=other.address(first, PERIOD),
            sheet=quoted(sheet.tab.name),
            before=quoted(before),
        )
        book.notes.append(Doubt(sentence))

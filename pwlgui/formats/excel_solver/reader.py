"""Opening the Solver model that a workbook holds, or that its formulas imply."""

import shlex
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from pwlgui.formats.cells.area import Cell
from pwlgui.formats.cells.sheet import Sheet
from pwlgui.formats.excel_solver.graph import recognise, recognise_plain
from pwlgui.formats.excel_solver.implied import Implied, Search, may_imply
from pwlgui.formats.excel_solver.labels import label
from pwlgui.formats.excel_solver.network import build
from pwlgui.formats.excel_solver.programme import (
    Programme,
    Refusal,
    Stale,
    model_tabs,
    read_programme,
    saved_names,
)
from pwlgui.formats.exchange import Doubt, FormulaLeftOut, Opened, ReadOptions, placed
from pwlgui.formats.rounding import evened_out
from pwlgui.formats.workbooks.book import BookSheet, Workbook
from pwlgui.formats.workbooks.formulas.evaluator import saved_value
from pwlgui.formats.workbooks.formulas.values import Exact
from pwlgui.model.errors import InputError
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, quoted, tr
from pwlgui.model.values.numbers import brief, rounded
from pwlgui.model.watch import Watch
from pwlgui.solvers.dispatch import solve

_MOST_SHEETS_TRIED = 8
_SECONDS_TO_COMPARE = 3
"""How long HiGHS may look for the best value, to show it beside the saved one."""


def model_sheets(sheet: Sheet, options: ReadOptions) -> list[str]:
    """The sheets in that one's workbook whose models `options` allow, the active one first."""
    if not isinstance(sheet, BookSheet):
        return []
    book = sheet.book
    return [book.tabs[at].name for at in _allowed(book, model_tabs(book), options)]


def _allowed(book: Workbook, tabs: Sequence[int], options: ReadOptions) -> list[int]:
    if book.ours or options.columns or options.node_files or options.assignment:
        return []
    tabs = sorted(tabs, key=lambda at: at != book.active)
    if options.sheet is None:
        return [at for at in tabs if book.tabs[at].rows and not book.tabs[at].hidden]
    return [at for at in tabs if book.tabs[at].name.casefold() == options.sheet.casefold()]


def implied_model(sheet: Sheet, options: ReadOptions, watch: Watch) -> tuple[str, Opened] | None:
    """In a workbook with no saved model: the first sheet whose formulas are a whole network."""
    if not isinstance(sheet, BookSheet) or model_tabs(book := sheet.book):
        return None
    tabs = [at for at in range(len(book.tabs)) if may_imply(book, at)]
    for tab in _allowed(book, tabs, options)[:_MOST_SHEETS_TRIED]:
        with suppress(Stale, InputError):
            model = Search(book, tab, watch).model()
            opened = _implied(book, tab, model, options, watch)
            if not opened and model.may_be_gain and not model.unused:
                opened = _as_gain(book, tab, model, options, watch)
            if opened:
                return book.tabs[tab].name, opened
    return None


def _as_gain(
    book: Workbook, tab: int, model: Implied, options: ReadOptions, watch: Watch
) -> Opened | None:
    """Where no constraint asks for anything, the least total is 0, and so the most is meant."""
    rules = read_programme(book, tab, model.names, watch).rules
    if any((rule.low or 0) > 0 or (rule.high or 0) < 0 for rule in rules):
        return None
    most = replace(model, names=model.names | {"solver_typ": "1"})
    return _implied(book, tab, most, options, watch)


def formula_doubts(sheet: Sheet, network: Network, watch: Watch) -> list[Doubt]:
    """What a sheet's formulas demand or charge, and the network from its tables leaves out."""
    if not isinstance(sheet, BookSheet):
        return []
    book = sheet.book
    tab = [each.name for each in book.tabs].index(sheet.name)
    if tab in model_tabs(book) or not may_imply(book, tab):
        return []
    search = Search(book, tab, watch)
    try:
        programme = read_programme(book, tab, search.model().names, watch)
        _mismatches(book, programme)
        recognise_plain(programme, watch)
    except Refusal as refusal:
        sentence = tr("The answer leaves out the formula in {cell}: {reason}.")
        return [
            FormulaLeftOut(sentence.format(cell=book.address(refusal.cell, -1), reason=refusal))
        ]
    except (Stale, InputError):
        pass
    with suppress(Stale, InputError):
        target, charged = search.weights()
        if cells := _uncharged(book, charged, network):
            sentence = tr("The formula in {cell} also counts {cells}, which the answer leaves out.")
            shown = listed([book.address(cell, tab) for cell in cells])
            return [FormulaLeftOut(sentence.format(cell=book.address(target, -1), cells=shown))]
    return []


def _uncharged(book: Workbook, charged: list[list[set[Cell]]], network: Network) -> list[Cell]:
    """The cells whose numbers are neither a cost nor an amount anywhere in the network."""
    nodes = network.nodes
    columns = [network.arcs.curves.slopes, *(each.curves.slopes for each in nodes.curves.values())]
    known = {f"{abs(x):.9g}" for c in (*columns, nodes.supply) for x in c.floats.tolist()}
    missing: list[Cell] = []
    for choices in charged:
        numbers = ({cell: saved_value(book.text(cell)) for cell in cells} for cells in choices)
        given = [{c: v for c, v in each.items() if v and isinstance(v, Exact)} for each in numbers]
        absent = [
            [cell for cell, value in each.items() if f"{abs(float(value)):.9g}" not in known]
            for each in given
            if each
        ]
        missing += sorted(absent[0]) if absent and all(absent) else []
    return missing


def _implied(
    book: Workbook, tab: int, model: Implied, options: ReadOptions, watch: Watch
) -> Opened | None:
    """`None` at any sign that the sheet leaves a part of its model unsaid."""
    programme = read_programme(book, tab, model.names, watch)
    mismatches = _mismatches(book, programme)
    # Such a sheet does not say which cells are yes-or-no, so a switch would pass for a gain.
    graph, notes = recognise_plain(programme, watch), list[str]()
    labels = label(book, graph, watch)
    network = evened_out(build(graph, labels, notes, watch), notes)
    names = {*labels.names.values(), *(name for ends in labels.ends.values() for name in ends)}
    unused = [cell.address for cell in model.unused if book.text(cell) not in names]
    # Goods could appear and vanish at a node whose balance the sheet does not show.
    makes = (node.make for node in map(network.node, network.nodes.ids) if node.make and node.sell)
    is_open = any(not make.slopes[0] for make in makes) or len(graph.parts) > 1
    if len(unused) > 1 or (is_open and not programme.maximised):
        return None
    if not solve(network, watch=watch).cost:
        return None
    network = options.balanced(network)
    sentence = tr(
        "No Solver model is saved, so the formulas on {sheet} were read as one: {target} is the "
        "total, {changing} may change, and {constraints} must hold."
    ).format(
        sheet=quoted(book.tabs[tab].name),
        target=programme.target.address,
        changing=listed(model.changing),
        constraints=listed(model.constraints, 12),
    )
    doubts = [Doubt(tr("These numbers were not read: {cells}.", cells=cell)) for cell in unused]
    notes = [*mismatches, *doubts, sentence, *_totals(book, programme, network, watch), *notes]
    return Opened(network, notes=notes, format="xlsx")


def read_model(
    sheet: Sheet, wanted: Sequence[str], options: ReadOptions, notes: list[str], watch: Watch
) -> Opened | None:
    """The first model on the `wanted` sheets that is not out of date; or `None`, and a note."""
    assert isinstance(sheet, BookSheet)
    outdated: dict[str, Stale] = {}
    for at, name in enumerate(map(quoted, wanted)):
        tab = [tab.name for tab in sheet.book.tabs].index(wanted[at])
        try:
            with placed(sheet.file), placed(tr("sheet {name}", name=name)):
                opened = _opened(sheet.book, tab, options, watch)
        except Stale as stale:
            outdated[name] = stale
            continue
        sentence = tr("The Solver model on {sheet} no longer fits its cells ({name}).")
        opened.notes[:0] = [Doubt(sentence.format(sheet=k, name=v)) for k, v in outdated.items()]
        if others := list(map(quoted, wanted[at + 1 :])):
            sentence = tr("The model on {sheet} was read. Others are on {others} (--sheet).")
            opened.notes.append(sentence.format(sheet=name, others=listed(others)))
        return opened
    sentence = tr(
        "The Solver model on {sheet} no longer fits its cells ({name}), so the tables were "
        "read instead, without its constraints."
    )
    notes += [Doubt(sentence.format(sheet=k, name=v)) for k, v in outdated.items()]
    return None


def _mismatches(book: Workbook, programme: Programme) -> list[str]:
    """Raises the mismatch, unless the workbook itself says that its saved values are not final."""
    if not (mismatch := programme.mismatch):
        return []
    if not book.uncomputed:
        reason = tr("{reason} (if that is out of date, recalculate and save)", reason=mismatch)
        raise Refusal(reason, mismatch.cell)
    cell = book.address(mismatch.cell, programme.tab)
    return [Doubt(tr("Check {cell}: {reason}.", cell=cell, reason=mismatch))]


def _opened(book: Workbook, tab: int, options: ReadOptions, watch: Watch) -> Opened:
    watch.begin(tr("Reading the Solver model"))
    sheet = quoted(book.tabs[tab].name)
    notes = [
        tr("The Solver model on {sheet} was read. Arcs are named by their cells.", sheet=sheet)
    ]
    try:
        programme = read_programme(book, tab, saved_names(book, tab), watch)
        mismatches = _mismatches(book, programme)
        graph = recognise(programme, watch)
        network = build(graph, label(book, graph, watch), notes, watch)
    except Refusal as refusal:
        home = f"--sheet {shlex.quote(book.tabs[tab].name)} " if tab else ""
        message = tr(
            "{reason}; change the Solver model, or point at the cells to read them without it "
            "({options}, and for a list of arcs also --from RANGE --to RANGE)",
            reason=refusal,
            options=f"{home}--costs RANGE --supplies RANGE --demands RANGE",
        )
        place = tr("cell {cell}", cell=book.address(refusal.cell, tab))
        raise InputError(message).at(place) from None
    network = options.balanced(network)
    network = network if network.has_gains else evened_out(network, notes)
    if cells := [cell.address for cell in graph.switches]:
        sentence = tr("The yes-or-no cells {cells} were read as switches that open or shut flows.")
        notes.insert(1, sentence.format(cells=listed(cells)))
    notes[1:1] = _totals(book, programme, network, watch)
    return Opened(network, notes=mismatches + notes, format="xlsx")


def _totals(book: Workbook, programme: Programme, network: Network, watch: Watch) -> list[str]:
    cell = book.address(programme.target, programme.tab)
    notes = []
    if programme.maximised:
        notes.append(
            tr("The model maximises {cell}, so a profit appears as a negative cost.", cell=cell)
        )
    if isinstance(saved := saved_value(book.text(programme.target)), Exact):
        # What keeps it from being solved is said when the user solves it.
        with suppress(InputError):
            solution = solve(network, watch=watch.quiet(), time_limit=_SECONDS_TO_COMPARE)
            notes += _compared(cell, saved, solution, programme.maximised)
    return notes


def _compared(cell: str, saved: Exact, solution: Solution, is_maximised: bool) -> list[str]:
    shown = brief(rounded(saved, 12), 12)
    if solution.status in ("feasible", "unknown"):
        sentence = tr(
            "The sheet was saved with {saved} in {cell}. Solve to see if that is the best."
        )
        return [sentence.format(cell=cell, saved=shown)]
    if solution.cost is None:
        return []
    best = -solution.cost if is_maximised else solution.cost
    if max(best - saved, saved - best) <= (solution.tolerance or 0) * max(best, -best):
        best = saved
    sentence = tr("The best value of {cell} is {best}; the sheet was saved with {saved}.")
    return [sentence.format(cell=cell, best=brief(rounded(best, 12), 12), saved=shown)]

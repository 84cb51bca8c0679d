"""A report as one HTML file, with no scripts and nothing to fetch."""

import threading
import time
from base64 import b64encode
from collections.abc import Callable, Iterator
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import TypeVar

import numpy as np

from pwlgui.analysis import answer_tables, needs
from pwlgui.analysis.answer_tables import Figure
from pwlgui.analysis.changes.rankings import bottlenecks, in_runs
from pwlgui.analysis.changes.ties import tie_note
from pwlgui.analysis.comparison import compare
from pwlgui.analysis.curves.amount_curve import amount_curve
from pwlgui.analysis.curves.cost_curves import NoCurve
from pwlgui.analysis.going_short.shortages import shortages
from pwlgui.drawing.shown_period import shown
from pwlgui.formats.exchange import Export
from pwlgui.formats.files.atomic import write_text
from pwlgui.formats.picture import illustration
from pwlgui.formats.report import markup
from pwlgui.formats.report.charts import curve_svg
from pwlgui.formats.report.markup import heading, paragraph
from pwlgui.formats.report.over_time import over_time
from pwlgui.model.errors import Cancelled
from pwlgui.model.needs import Needs, obstacle
from pwlgui.model.scenarios.scenario import BALANCE_NAMES
from pwlgui.model.solution import Solution
from pwlgui.model.table import Table
from pwlgui.model.text import tr
from pwlgui.model.verdict import fine_print, price_note
from pwlgui.model.watch import Watch
from pwlgui.solvers.convex import prepare

Result = TypeVar("Result")

MOST_ROWS = 2000
MOST_VECTOR_ARCS = 2000
MOST_DRAWN_ARCS = 20_000
SECONDS_A_SECTION = 10.0
_MOST_RANKED = 50


def write(path: Path, export: Export, key: str, watch: Watch) -> list[str]:
    report = _Report(export, watch)
    write_text(path, report.page(export.network.details.title or path.stem))
    return report.notes


class _Report:
    def __init__(self, export: Export, watch: Watch) -> None:
        self.notes: list[str] = []
        self._export = export
        self._watch = watch

    def page(self, title: str) -> Iterator[str]:
        export, network = self._export, self._export.network
        summed, totals = shown(network, export.optimum, None)
        yield markup.opening(title) + self._answer()
        yield self._picture()
        if totals:
            yield from self._results(totals)
        else:
            arcs = answer_tables.arc_table(summed, np.arange(len(summed.arcs)))
            yield self._titled(arcs, self._over_periods())
        if export.answer:
            prepare(network, self._watch)  # Compiling must not use up a section's time.
            if totals and totals.unmet.magnitude:
                yield self._section(tr("Who goes short"), self._shortages)
            if totals:
                yield self._section(tr("Bottlenecks"), self._bottlenecks)
            if not network.periods:
                yield self._section(tr("Cost curve"), self._curve, needs.COST_CURVES)
            if export.base.scenarios:
                yield self._section(tr("Scenarios"), self._scenarios)
        if totals and totals.whole:
            yield from over_time(totals.entire, MOST_ROWS, self._watch)
        yield heading(tr("The network")) + paragraph(network.details.description)
        balance = Figure(tr("Balance"), tr(BALANCE_NAMES[network.balance]))
        figures = [balance, *answer_tables.particulars(network, export.answer)]
        yield markup.figures(figures, numeric=False)
        yield "</body></html>\n"

    def _left_out(self, sentence: str) -> str:
        self.notes.append(sentence)
        return paragraph(sentence, "note")

    def _answer(self) -> str:
        export, answer = self._export, self._export.answer
        status, beside = answer_tables.status_text(export.network, answer), ""
        if export.optimum:
            result, split, amounts = answer_tables.outcome(export.optimum)
            lead = paragraph(f"{result.title} {markup.figure_text(result)}", "result")
            lead += paragraph(status) + paragraph(tie_note(export.optimum, self._watch), "note")
            lead += paragraph(" ".join(fine_print(export.optimum)), "note")
            beside = markup.figures(split) + markup.figures(amounts)
        elif answer:
            lead = paragraph(status, "result alarming") + paragraph(answer.message)
        else:
            lead = paragraph(status, "result")
            lead += self._left_out(tr("The network is not solved, so the report has no results."))
        if export.scenario is not None:
            lead += markup.figures([Figure(tr("Scenario"), export.scenario)], numeric=False)
        return f'<section class="answer"><div>{lead}</div>{beside}</section>\n'

    def _picture(self) -> str:
        kind = "svg" if len(self._export.network.arcs) <= MOST_VECTOR_ARCS else "png"
        picture, excuse = illustration(self._export, kind, MOST_DRAWN_ARCS, self._watch)
        if picture is None:
            return self._left_out(excuse or tr("The report has no picture."))
        media, data = "image/svg+xml" if kind == "svg" else "image/png", b64encode(picture).decode()
        return f'<img alt="{escape(tr("The network"))}" src="data:{media};base64,{data}">\n'

    def _results(self, totals: Solution) -> Iterator[str]:
        yield self._titled(answer_tables.site_table(totals))
        yield heading(tr("Flows")) + self._over_periods() + self._flows(totals)
        yield self._titled(answer_tables.activity_table(totals))
        yield self._titled(
            answer_tables.terminal_table(totals), paragraph(price_note(totals), "note")
        )

    def _over_periods(self) -> str:
        if len(self._export.network.periods) < 2:
            return ""
        sentence = tr("Amounts are totals of all periods, and costs per unit are averages.")
        return paragraph(sentence, "note")

    def _flows(self, totals: Solution) -> str:
        """The largest first, and the idle arcs collapsed."""
        flows, count = totals.entire.flow_column, len(totals.network.arcs)
        carried = np.abs(flows.floats).reshape(totals.entire.network.period_count, count).sum(0)
        is_used = answer_tables.in_use(totals)
        used, idle = np.flatnonzero(is_used), np.flatnonzero(~is_used)
        used = used[np.argsort(-carried[used], kind="stable")]
        text = self._table(answer_tables.flow_table(totals, used[:MOST_ROWS]))
        if len(used) > MOST_ROWS:
            sentence = tr("The report lists the {shown} busiest of {count} arcs in use.")
            text += self._left_out(sentence.format(shown=f"{MOST_ROWS:,}", count=f"{len(used):,}"))
        if not used.size:
            text = paragraph(tr("No arc carries flow."))
        if idle.size:
            listing = self._table(answer_tables.arc_table(totals.network, idle))
            text += markup.collapsible(tr("Idle arcs ({count})", count=f"{len(idle):,}"), listing)
        return text

    def _section(self, title: str, make: Callable[[Watch], str], needed: Needs = ()) -> str:
        if found := obstacle(self._export.network, needed):
            return heading(title) + paragraph(found.sentence, "note")
        self._watch.begin(title)
        text = _in_time(make, self._watch)
        if text is None:
            sentence = tr(
                "“{title}” was left out: it takes too long on a network this large.", title=title
            )
            text = self._left_out(sentence)
        return heading(title) + text

    def _shortages(self, watch: Watch) -> str:
        assert self._export.optimum is not None
        note = (
            tr("The cause shown is for the worst period.") if self._export.network.periods else ""
        )
        table = shortages(self._export.optimum, watch).table
        return paragraph(note, "note") + markup.table(table, _MOST_RANKED)

    def _bottlenecks(self, watch: Watch) -> str:
        assert self._export.optimum is not None
        ranking = bottlenecks(self._export.optimum, watch)
        if self._export.network.periods:
            ranking = in_runs(ranking)
        return paragraph(ranking.note, "note") + markup.table(ranking.table, _MOST_RANKED)

    def _curve(self, watch: Watch) -> str:
        try:
            curve = amount_curve(self._export.network, watch)
        except NoCurve as reason:
            return paragraph(str(reason), "note")
        unit = self._export.network.details.cost_unit
        corners = markup.table(replace(curve.table(), money=(1, 2), cost_unit=unit), _MOST_RANKED)
        return curve_svg(curve) + markup.collapsible(tr("Corner points of the curve"), corners)

    def _scenarios(self, watch: Watch) -> str:
        base = self._export.base
        seconds = SECONDS_A_SECTION / 2 / (len(base.scenarios) + 1)
        return self._table(compare(base, "auto", watch, self._export.plans, seconds).summary)

    def _titled(self, table: Table, note: str = "") -> str:
        return heading(table.title) + note + self._table(table) if table.rows else ""

    def _table(self, table: Table) -> str:
        self._watch.check()
        if len(table.rows) > MOST_ROWS:
            sentence = tr(
                "The report's longest tables are cut short. Export a workbook to get them in full."
            )
            self.notes += [sentence] * (sentence not in self.notes)
        return markup.table(table, MOST_ROWS)


def _in_time(work: Callable[[Watch], Result], watch: Watch) -> Result | None:
    """`None` if the work had to be stopped for taking too long."""
    inner, finished = Watch(), threading.Event()
    deadline = time.monotonic() + SECONDS_A_SECTION

    def guard() -> None:
        while not watch.cancelled and time.monotonic() < deadline:
            if finished.wait(0.02):
                return
        inner.cancel()

    thread = threading.Thread(target=guard, daemon=True)
    thread.start()
    try:
        return work(inner)
    except Cancelled:
        watch.check()
        return None
    finally:
        finished.set()
        thread.join()

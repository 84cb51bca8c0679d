"""The report's plots of a plan: all of it, each node and each arc, period by period."""

from collections.abc import Callable, Iterator

import numpy as np

from pwlgui.analysis.answer_tables import period_table, transit_table
from pwlgui.analysis.histories import Chart, arc_charts, node_charts, plan_courses
from pwlgui.formats.report import markup
from pwlgui.formats.report.charts import history_figure
from pwlgui.model.solution import Solution
from pwlgui.model.text import tr
from pwlgui.model.values.decimals import Decimals, Floats
from pwlgui.model.verdict import price_note
from pwlgui.model.watch import Watch

MOST_PLOTTED = 12
_MOST_UNFOLDED = 24


def over_time(optimum: Solution, most_rows: int, watch: Watch) -> Iterator[str]:
    network = optimum.network
    details, periods = network.details, network.periods

    def plots(charts: list[Chart]) -> str:
        watch.check()
        figures = (
            history_figure(
                chart, periods, details.cost_unit if chart.key == "price" else details.flow_unit
            )
            for chart in charts
        )
        return f'<div class="plots">{"".join(figures)}</div>\n'

    def size(cells: Decimals) -> Floats:
        return np.asarray(np.abs(cells.floats).reshape(len(periods), -1).sum(axis=0))

    def node_plots(rows: list[int]) -> str:
        charts = "".join(
            markup.heading(network.nodes.ids[row], 3) + plots(node_charts(network, optimum, row))
            for row in rows
        )
        return charts and charts + markup.paragraph(price_note(optimum), "note")

    def arc_plots(rows: list[int]) -> str:
        charts = [
            Chart(chart.key, network.arc_title(row), chart.courses)
            for row in rows
            for chart in arc_charts(network, optimum, row)
        ]
        return markup.heading(tr("Arcs"), 3) + plots(charts)

    *amounts, money = plan_courses(optimum)
    stock = [course for course in amounts if course.key == "store"]
    whole = (
        Chart("amounts", tr("Amounts"), [course for course in amounts if course not in stock]),
        Chart("stock", tr("In stock"), stock),
        Chart("price", money.title, [money]),
    )
    yield markup.heading(tr("Over time")) + plots([chart for chart in whole if chart.courses])
    table = period_table(optimum)
    listing = markup.table(table, most_rows)
    yield listing if len(periods) <= _MOST_UNFOLDED else markup.collapsible(table.title, listing)
    doings = sum(map(size, optimum.amounts.values()), size(optimum.outflow) + size(optimum.unmet))
    yield _busiest(doings, node_plots, tr("These are the {shown} busiest of {count} nodes in use."))
    flows = size(optimum.flow_column)
    yield _busiest(flows, arc_plots, tr("These are the {shown} busiest of {count} arcs in use."))
    if (delayed := transit_table(optimum)).rows:
        note = tr(
            "On these arcs, what leaves in one period arrives in a later one. The flow and its "
            "cost are counted in the period of departure."
        )
        listing = markup.table(delayed, most_rows)
        yield markup.heading(delayed.title) + markup.paragraph(note, "note")
        is_short = len(delayed.rows) <= _MOST_UNFOLDED
        yield listing if is_short else markup.collapsible(delayed.title, listing)


def _busiest(sizes: Floats, plot: Callable[[list[int]], str], sentence: str) -> str:
    count = np.count_nonzero(sizes)
    rows = sorted(np.argsort(-sizes, kind="stable")[: min(count, MOST_PLOTTED)].tolist())
    note = sentence.format(shown=len(rows), count=f"{count:,}") if count > len(rows) else ""
    return plot(rows) + markup.paragraph(note, "note") if rows else ""

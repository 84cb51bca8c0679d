"""A cost curve, and amounts over time, as small SVG charts."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from itertools import groupby
from math import ceil, floor, log10

from pwlgui.analysis.curves.cost_curves import CostCurve
from pwlgui.analysis.histories import Chart, Course
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import Number, brief, exact

_WIDTH, _HEIGHT = 720, 340
_LEFT, _RIGHT, _TOP, _BOTTOM = 100, 680, 34, 290
_MOST_DOTS = 60
_PLOT_WIDTH, _PLOT_HEIGHT, _NAMED_PERIODS, _LONGEST_NAME = 320, 170, 4, 9
_DASHED, _DOTTED = "6 4", "2 3"
_STROKES = {
    "limit": ("#c94f00", _DASHED),
    "lower": ("#5c6875", _DOTTED),
    "supply": ("#0b7a58", "10 3"),
    "demand": ("#5c6875", _DASHED),
    "through": ("#5c6875", _DOTTED),
    "sell": ("#7a3db8", "8 3 2 3"),
    "shortage": ("#b3261e", "3 1"),
    "lost": ("#c94f00", "1 2"),
    **dict.fromkeys(("arrives", "gained"), ("#0b7a58", "8 3 2 3")),
}


@dataclass(frozen=True)
class _Axis:
    """Round ticks that enclose the values, laid from `start` to `stop` on the page."""

    ticks: list[Number]
    start: int
    stop: int

    @staticmethod
    def over(values: list[Number], start: int, stop: int) -> "_Axis":
        low, high = min(values), max(values)
        span = Fraction(high - low or max(high, -high, 1))
        power = Fraction(10) ** floor(log10(span.numerator) - log10(span.denominator) - 0.7)
        step = next(power * factor for factor in (1, 2, 5, 10) if span <= 6 * power * factor)
        first = floor(low / step)
        last = max(first + 1, ceil(high / step))
        return _Axis([exact(step * tick) for tick in range(first, last + 1)], start, stop)

    def at(self, value: Number) -> float:
        share = Fraction(value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + float(share) * (self.stop - self.start), 1)


def _text(x: float, y: float, anchor: str, text: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'


def curve_svg(curve: CostCurve) -> str:
    points = list(curve.points)
    if curve.final_slope is not None:
        x, cost = points[-1]
        reach = max(x - points[0][0], (curve.current or 0) - x) * Fraction(5, 4) or 1
        points.append((x + reach, cost + curve.final_slope * reach))
    across = _Axis.over([x for x, _ in points], _LEFT, _RIGHT)
    up = _Axis.over([cost for _, cost in points], _BOTTOM, _TOP)
    parts = []
    for tick in across.ticks:
        parts.append(f'<path d="M{across.at(tick)} {_TOP}V{_BOTTOM}" stroke="#e4e8ed"/>')
        parts.append(_text(across.at(tick), _BOTTOM + 18, "middle", brief(tick)))
    for tick in up.ticks:
        parts.append(f'<path d="M{_LEFT} {up.at(tick)}H{_RIGHT}" stroke="#e4e8ed"/>')
        parts.append(_text(_LEFT - 8, up.at(tick) + 4, "end", brief(tick)))
    parts.append(_text((_LEFT + _RIGHT) / 2, _HEIGHT - 8, "middle", curve.x_label))
    parts.append(_text(_LEFT - 8, _TOP - 18, "end", tr("Total cost")))
    places = [(across.at(x), up.at(cost)) for x, cost in points]
    line = " ".join(dict.fromkeys(f"{x},{y}" for x, y in places))
    parts.append(f'<polyline points="{line}" fill="none" stroke="#1f62d0" stroke-width="2"/>')
    for left, top in places[: len(curve.points)] if len(places) <= _MOST_DOTS else ():
        parts.append(f'<circle cx="{left}" cy="{top}" r="3" fill="#1f62d0"/>')
    if curve.current is not None and (now := curve.cost_at(curve.current)) is not None:
        left, top = across.at(curve.current), up.at(now)
        ring = 'r="6" fill="none" stroke="#c94f00" stroke-width="2"'
        parts.append(f'<circle cx="{left}" cy="{top}" {ring}/>')
        parts.append(_text(left - 10, top - 8, "end", tr("now")))
    return (
        f'<svg role="img" aria-label="{escape(tr("Cost curve"))}" width="{_WIDTH}" '
        f'height="{_HEIGHT}" viewBox="0 0 {_WIDTH} {_HEIGHT}" font-size="12" fill="#5c6875">'
        f"{''.join(parts)}</svg>\n"
    )


def history_figure(chart: Chart, periods: Sequence[str], unit: str) -> str:
    """Each course as a level stretch for each period, under its title and over its legend."""
    values = [value for course in chart.courses for value in course.values if value is not None]
    up = _Axis.over([0, *values], _PLOT_HEIGHT - 24, 28)
    left = 12 + 6 * max(len(brief(tick)) for tick in up.ticks)
    right, title = _PLOT_WIDTH - 8, f"{chart.title} ({unit})" if unit else chart.title
    step = (right - left) / len(periods)
    parts = [f'<g font-size="13" fill="#1c2530">{_text(0, 14, "start", title)}</g>']
    for tick in up.ticks:
        parts.append(f'<path d="M{left} {up.at(tick)}H{right}" stroke="#e4e8ed"/>')
        parts.append(_text(left - 5, up.at(tick) + 4, "end", brief(tick)))
    for period in range(0, len(periods), ceil(len(periods) / _NAMED_PERIODS)):
        name, x = periods[period], round(left + (period + 0.5) * step, 1)
        name = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
        parts.append(f'<path d="M{x} {up.start}v4" stroke="#9aa4af"/>')
        parts.append(_text(x, _PLOT_HEIGHT - 8, "middle", name))
    parts += [_line(each, _stairs(each, up, left, step)) for each in reversed(chart.courses)]
    legend = (
        f'<span><svg width="22" height="8">{_line(one, "M0 4H22")}</svg> {escape(one.title)}</span>'
        for one in chart.courses
        if one.title != chart.title or len(chart.courses) > 1
    )
    return (
        f'<figure><svg role="img" aria-label="{escape(title)}" width="{_PLOT_WIDTH}" '
        f'height="{_PLOT_HEIGHT}" viewBox="0 0 {_PLOT_WIDTH} {_PLOT_HEIGHT}" font-size="11" '
        f'fill="#5c6875">{"".join(parts)}</svg>'
        f"<figcaption>{' '.join(legend)}</figcaption></figure>\n"
    )


def _stairs(course: Course, up: _Axis, left: float, step: float) -> str:
    """A path with a gap where there is no limit."""
    moves, period, joined = [], 0, False
    for value, run in groupby(course.values):
        start, period = period, period + len(list(run))
        if value is not None:
            moves.append(
                f"V{up.at(value)}" if joined else f"M{left + start * step:.1f} {up.at(value)}"
            )
            moves.append(f"H{left + period * step:.1f}")
        joined = value is not None
    return "".join(moves)


def _line(course: Course, path: str) -> str:
    colour, dashes = _STROKES.get(course.key, ("#1f62d0", "none"))
    stroke = f'stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
    return f'<path d="{path}" fill="none" {stroke}/>'

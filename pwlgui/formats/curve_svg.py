"""A cost curve as a small SVG chart."""

from dataclasses import dataclass
from fractions import Fraction
from html import escape
from math import ceil, floor, log10

from pwlgui.analysis.cost_curves import CostCurve
from pwlgui.model.numbers import Number, brief, exact
from pwlgui.model.text import tr

_WIDTH, _HEIGHT = 720, 340
_LEFT, _RIGHT, _TOP, _BOTTOM = 100, 680, 34, 290
_MOST_DOTS = 60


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

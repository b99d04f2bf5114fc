"""Small line plots as SVG, for curves that grow while a widget runs."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ..messages import number
from .markup import h
from .model import text_width, tick_step
from .svg import canvas, label, line


class Series(NamedTuple):
    values: Sequence[float]  # at 0, 1, 2, ...
    name: str
    ink: str
    dashes: str | None = None
    width: float = 2.5


def lines_svg(
    series: Sequence[Series],
    last: int,
    x_name: str,
    width: int,
    height: int,
    span: tuple[float, float] | None = None,
) -> Markup:
    """Lines over 0..`last`. A named series stands in the legend; one of a single value is a dot."""
    values = [value for s in series for value in s.values] or [0]
    low, high = span or (min(values), max(values))
    step = tick_step(high - low or 1, max(2, height // 45))
    low, high = math.floor(low / step) * step, math.ceil(high / step) * step
    high, last = max(high, low + step), max(last, 1)
    left, right, top, bottom = 46, width - 14, 26, height - (36 if x_name else 18)

    def at(x: float, y: float) -> tuple[float, float]:
        return left + (right - left) * x / last, bottom - (bottom - top) * (y - low) / (high - low)

    parts = []
    for k in range(round((high - low) / step) + 1):
        y = at(0, low + k * step)[1]
        parts += [
            line(left, y, right, y, opacity=0.2),
            label(left - 6, y, number(round(low + k * step, 9)), "end", font_size=12),
        ]
    if x_name:
        ticks = range(0, last + 1, max(1, round(tick_step(last, 8))))
        parts += [label(at(x, 0)[0], bottom + 11, x, font_size=12) for x in ticks]
        parts.append(label((left + right) / 2, bottom + 27, x_name, font_size=13))
    x = 4.0
    for s in series:
        style = {"stroke": s.ink, "stroke_width": s.width, "stroke_dasharray": s.dashes}
        kept = [*range(0, len(s.values), 1 + len(s.values) // 300), len(s.values) - 1] if s.values else []
        points = " ".join("{:.1f},{:.1f}".format(*at(i, s.values[i])) for i in kept)
        parts.append(h("polyline", points=points, fill="none", stroke_linecap="round", **style))
        if s.name:
            parts += [line(x, 9, x + 18, 9, **style), label(x + 22, 9, s.name, "start", font_size=13)]
            x += 30 + 11.5 * text_width(s.name)
    return canvas(width, height, ", ".join(s.name for s in series if s.name), parts)

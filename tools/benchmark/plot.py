"""Draws the time against size on logarithmic axes, as SVG."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from statistics import linear_regression

from .machine import BenchError
from .results import Result, Status

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#555555", "#cc79a7", "#e69f00")
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 500, 20, 340

Curve = dict[int, float]  # Seconds by size.


@dataclass(frozen=True)
class _Axis:
    least: float
    most: float
    start: float
    end: float

    def place(self, value: float) -> str:
        share = math.log(value / self.least) / math.log(self.most / self.least)
        return f"{self.start + share * (self.end - self.start):.1f}"

    def ticks(self, multiples: Sequence[int]) -> Iterator[float]:
        for power in range(-6, 9):
            values = (multiple * 10.0**power for multiple in multiples)
            yield from (value for value in values if self.least <= value <= self.most)


def curves(results: Sequence[Result]) -> dict[str, Curve]:
    """One for each variant of lacuna, and one for the best peer."""
    found: dict[str, Curve] = defaultdict(dict)
    for result in results:
        for name, outcome in result.lacuna.items():
            if outcome.status is Status.OK:
                found[name][result.size] = outcome.seconds
        if best := result.best_peer():
            found["best peer"][result.size] = result.peers[best].seconds
    return {name: dict(sorted(curve.items())) for name, curve in found.items() if len(curve) > 1}


def exponent(curve: Curve) -> float:
    """The slope of the least-squares line through the logarithms."""
    return linear_regression([*map(math.log, curve)], [*map(math.log, curve.values())]).slope


def _text(x: object, y: object, words: str, anchor: str, colour: str = "black") -> str:
    return (f'<text x="{x}" y="{y}" dy="4" text-anchor="{anchor}" fill="{colour}">'
            f"{escape(words)}</text>")


def draw(results: Sequence[Result]) -> str:
    drawn = curves(results)
    if not drawn:
        raise BenchError("a plot needs systems of two sizes or more")
    sizes = [size for curve in drawn.values() for size in curve]
    times = [time for curve in drawn.values() for time in curve.values()]
    x = _Axis(min(sizes) / 1.1, max(sizes) * 1.1, _LEFT, _RIGHT)
    y = _Axis(min(times) / 1.5, max(times) * 1.5, _BOTTOM, _TOP)
    parts = ['<svg xmlns="http://www.w3.org/2000/svg" width="680" height="390" '
             'font-family="sans-serif" font-size="13">',
             '<rect width="680" height="390" fill="white"/>',
             _text((_LEFT + _RIGHT) // 2, _BOTTOM + 35, "unknowns", "middle")]
    for size in x.ticks((1, 2, 5)):
        parts.append(f'<path d="M{x.place(size)} {_TOP}V{_BOTTOM}" stroke="#ddd"/>')
        parts.append(_text(x.place(size), _BOTTOM + 14, f"{size:,.0f}", "middle"))
    for time in y.ticks((1,)):
        parts.append(f'<path d="M{_LEFT} {y.place(time)}H{_RIGHT}" stroke="#ddd"/>')
        parts.append(_text(_LEFT - 6, y.place(time), f"{time:g} s", "end"))
    for index, (name, curve) in enumerate(drawn.items()):
        colour = _COLOURS[index % len(_COLOURS)]
        points = [(x.place(size), y.place(time)) for size, time in curve.items()]
        line = " ".join(map(",".join, points))
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{cx}" cy="{cy}" r="3" fill="{colour}"/>' for cx, cy in points]
        label = f"{name}, slope {exponent(curve):.2f}"
        parts.append(_text(_RIGHT + 12, _TOP + 20 * (index + 1), label, "start", colour))
    return "\n".join([*parts, "</svg>\n"])

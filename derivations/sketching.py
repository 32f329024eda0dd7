"""Strokes that the lessons' sketches share. Black and white follow the page's ink and paper."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc
from numpy.typing import ArrayLike

Point = tuple[float, float]

WATER, ACCENT, SOLID = "C0", "C1", "C5"
_HEAD = {"shrinkA": 0, "shrinkB": 0, "mutation_scale": 11}


def water(axes: Axes, x: ArrayLike, surface: ArrayLike, bottom: ArrayLike) -> None:
    x, surface, bottom = np.broadcast_arrays(x, surface, bottom)
    axes.fill_between(x, bottom, surface, color=WATER, alpha=0.16, linewidth=0)
    axes.plot(x, surface, color=WATER)


def solid(axes: Axes, x: ArrayLike, y: ArrayLike) -> None:
    axes.fill(x, y, facecolor="white", linewidth=0, zorder=2.2)
    axes.fill(x, y, facecolor=SOLID, alpha=0.4, linewidth=0, zorder=2.3)
    axes.fill(x, y, fill=False, edgecolor="black", linewidth=1.1, zorder=2.4)


def block(axes: Axes, left: float, right: float, bottom: float, top: float) -> None:
    solid(axes, [left, right, right, left], [bottom, bottom, top, top])


def bed(axes: Axes, left: float, right: float, level: float, thickness: float = 0.25) -> None:
    axes.fill_between([left, right], level - thickness, level, color="C4", alpha=0.3, linewidth=0)
    axes.plot([left, right], [level, level], color="black", linewidth=1.1)


def guide(axes: Axes, start: Point, end: Point) -> None:
    """A thin dashed line, such as still-water level."""
    axes.plot(*zip(start, end, strict=True), color="black", linewidth=0.7, dashes=(5, 4), zorder=3)


def label(axes: Axes, at: Point, text: str, offset: Point = (0, 0), **style: Any) -> None:
    """Text beside a point. The offset is in points, and the text lies on that side."""
    across = ("right", "center", "left")[int(np.sign(offset[0])) + 1]
    along = ("top", "center", "bottom")[int(np.sign(offset[1])) + 1]
    axes.annotate(text, at, offset, textcoords="offset points", ha=across, va=along, **style)


def _line(axes: Axes, start: Point, end: Point, **style: Any) -> None:
    axes.update_datalim([start, end])
    axes.annotate("", end, start, arrowprops=_HEAD | style, annotation_clip=False)


def arrow(
    axes: Axes,
    start: Point,
    end: Point,
    text: str = "",
    offset: Point = (4, 0),
    color: str = ACCENT,
) -> None:
    """A velocity or a force, named at its head."""
    _line(axes, start, end, arrowstyle="-|>", color=color, linewidth=1.4)
    label(axes, end, text, offset, color=color)


def span(axes: Axes, start: Point, end: Point, text: str, offset: Point = (4, 0)) -> None:
    """A dimension, named at its middle."""
    _line(axes, start, end, arrowstyle="<|-|>", color="black", linewidth=0.7, mutation_scale=8)
    label(axes, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, offset)


def angle(axes: Axes, at: Point, radius: float, start: float, end: float, text: str) -> None:
    """An arc between two directions, in degrees."""
    size = 2 * radius
    axes.add_patch(Arc(at, size, size, theta1=start, theta2=end, linewidth=0.8, zorder=3))
    middle = np.radians((start + end) / 2)
    outside = radius + 0.22
    label(axes, (at[0] + outside * np.cos(middle), at[1] + outside * np.sin(middle)), text)


def frame(axes: Axes, at: Point, size: float, across: str = "$x$", up: str = "$z$") -> None:
    arrow(axes, at, (at[0] + size, at[1]), across, (1, -3), "black")
    arrow(axes, at, (at[0], at[1] + size), up, (3, 0), "black")


def wave_train(axes: Axes, x: ArrayLike, surface: ArrayLike, depth: float, length: float) -> None:
    """A wave with a crest at x = 0, with its height, length, depth and celerity marked."""
    x, surface = np.asarray(x), np.asarray(surface)
    crest, trough = surface.max(), surface.min()
    water(axes, x, surface, -depth)
    bed(axes, x[0], x[-1], -depth)
    guide(axes, (x[0], 0), (x[-1], 0))
    guide(axes, (0, crest), (length, crest))
    span(axes, (length / 2, trough), (length / 2, crest), "")
    label(axes, (length / 2, crest / 2), "$H$", (4, 0))
    span(axes, (0, crest + 0.7), (length, crest + 0.7), "$L$", (0, 3))
    span(axes, (x[0] + 0.4, -depth), (x[0] + 0.4, 0), "$h$")
    arrow(axes, (length + 0.3, crest + 0.3), (length + 1.1, crest + 0.3), "$c$")
    arrow(axes, (0, 0), (0.9, 0), "$x$", (1, -3), "black")
    arrow(axes, (0, 0), (0, crest + 0.5), "$z$", (-4, 0), "black")


def perforated_wall(axes: Axes, sea: float = 0.35, chamber: float = -0.3) -> None:
    """A wall from x = 0 to 0.5 and a chamber as far as 3, in a depth of 2.6."""
    x = np.linspace(-6, 0, 120)
    water(axes, x, sea * np.cos(1.2 * x), -2.6)
    x = np.linspace(0.5, 3, 50)
    water(axes, x, chamber * np.cos(0.5 * (x - 3)), -2.6)
    axes.fill_between([0, 0.5], -2.6, 0, color=WATER, alpha=0.16, linewidth=0)
    bed(axes, -6, 3.6, -2.6)
    for level in np.arange(-2.6, 1, 0.55):
        block(axes, 0, 0.5, level, level + 0.33)
    block(axes, 3, 3.6, -2.6, 1.03)
    guide(axes, (-6, 0), (3, 0))
    span(axes, (-5.6, -2.6), (-5.6, 0), "$h$")
    span(axes, (0, 1.3), (0.5, 1.3), "$l_1$", (0, 3))
    span(axes, (0.5, 1.3), (3, 1.3), "$l_2$", (0, 3))

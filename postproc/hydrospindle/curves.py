"""Charts of a table's columns against one of them: histories, and values along the shaft."""
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from . import plots
from .plots import Axes, Figure
from .quantities import Unit
from .reader import Array, Part

MAX_POINTS = 3000


class Panel(NamedTuple):
    name: str
    unit: Unit
    curves: dict[str, Array]  # by their labels, in SI


def columns_like(part: Part, start: str, end: str, order: Sequence[str] = ()) -> dict[str, Array]:
    """The columns whose names start and end so, by what stands between; first those that are in `order`."""
    names = [name[len(start):len(name) - len(end)] for name in part if name.startswith(start) and name.endswith(end)]
    names.sort(key=lambda name: order.index(name) if name in order else len(order))
    return {name: part[f"{start}{name}{end}"] for name in names}


def envelope(values: Array) -> Array:
    """The rows to draw: all, or of a long curve the least and the greatest of each stretch, so that no peak is lost."""
    if len(values) <= MAX_POINTS:
        return np.arange(len(values))
    stretches = np.array_split(np.arange(len(values)), MAX_POINTS // 2)
    peaks = [rows[pick(values[rows])] for rows in stretches for pick in (np.argmin, np.argmax)]
    return np.array(sorted({0, len(values) - 1, *peaks}))


def draw_panel(axes: Axes, along: Array, title: str, panel: Panel) -> None:
    """The legend stands to the right."""
    plots.chart(axes, panel.unit.title(panel.name), title)
    lines = []
    for values in panel.curves.values():
        rows = envelope(values)
        lines += axes.plot(along[rows], panel.unit.of(values[rows]).round(7), linewidth=1.2)
    if 1 < len(lines) <= 10 or len(lines) == 1 and any(panel.curves):
        plots.legend(axes, lines, [plots.plain(label, 22) for label in panel.curves], loc="center left",
                     bbox_to_anchor=(1, 0.5), labelspacing=0.2 if len(lines) > 6 else 0.5)


def stacked(along: Array, title: str, panels: Sequence[Panel]) -> tuple[Figure, list[Axes]]:
    """One under the other, on the same horizontal axis. A panel without curves is left out."""
    shown, height, step = [panel for panel in panels if panel.curves], 1.5, 2.05
    figure = plots.sheet(step * len(shown) + 0.3)
    stack = [plots.place(figure, 0.75, 0.32 + step * index, 6.6, height) for index in range(len(shown))]
    for axes, panel in zip(stack, shown):
        draw_panel(axes, along, title * (axes is stack[-1]), panel)
        if np.ptp(along) > 0:
            axes.set_xlim(along.min(), along.max())
    return figure, stack

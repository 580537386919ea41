"""A carriage's bearings and loads as the program understood them, to scale."""
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import plots
from .film_chart import traced
from .marks import Label, draw_force, in_millimetres, put_labels
from .page import Picture
from .plots import BLUE, INK, STEEL, Axes
from .reader import Array, Tree


def pad_curves(spec: Tree, loops: Sequence[Any]) -> list[Array]:
    """Boundaries on a carriage's bearing, in the carriage's axes."""
    curves = []
    for loop in loops:
        u, v = (np.array(loop) if spec["type"] == "pad" else traced(loop)).T
        if spec["type"] == "pad":
            own = np.column_stack([u, v, 0 * u])
        elif spec["type"] == "thrust":
            own = np.column_stack([v * np.cos(u), v * np.sin(u), 0 * u])
        else:
            first, last = np.array(spec["diameter"]) / 2
            side = math.hypot(spec.get("length", 1), last - first)
            radius, z = ((first * np.cos(v / first), first * np.sin(v / first)) if spec["type"] == "sphere" else
                         ((first + last) / 2 + v * (last - first) / side, v * spec["length"] / side))
            own = np.column_stack([radius * np.cos(u), radius * np.sin(u), z])
        curves.append(spec["centre"] + own @ np.array(spec["axes"]))
    return curves


def draw_bearing(axes: Axes, spec: Tree, plane: list[int], reach: float) -> None:
    """A pad that is seen on edge has an arrow, the way that it pushes."""
    layout, centre = spec.get("layout", {}), np.array(spec["centre"])[plane]
    push = np.array(spec["axes"][2])[plane] * (spec["type"] in ("pad", "thrust"))
    is_on_edge = np.hypot(*push) > 0.5
    axes.plot(*centre, "" if layout else "s", color=INK)
    for curve in pad_curves(spec, layout.get("outline", [])):
        axes.plot(*curve[:, plane].T, color=BLUE if is_on_edge else INK, linewidth=2.5 if is_on_edge else 0.8)
        if spec["type"] == "pad":
            axes.fill(*curve[:, plane].T, color=STEEL, linewidth=0)
    for curve in pad_curves(spec, [loop for loops in layout.get("pockets", []) for loop in loops]):
        axes.plot(*curve[:, plane].T, color=BLUE, linewidth=0.8)
    if is_on_edge:
        plots.arrow(axes, centre - 0.1 * reach * push, centre, BLUE, linewidth=1, mutation_scale=9)
        axes.update_datalim([centre - 0.1 * reach * push])


def draw_view(axes: Axes, case: Tree, plane: list[int]) -> None:
    reach = max(0.05, *(float(np.abs(spec["centre"]).max()) for spec in case["bearings"].values()))
    for spec in case["bearings"].values():
        draw_bearing(axes, spec, plane, reach)
    for load in case["carriage"].get("loads", []):
        force = np.array(load.get("force", [0, 0, 0]))[[*plane, 3 - sum(plane)]]
        draw_force(axes, np.array(load["point"])[plane].tolist(), force.tolist(), 0.3 * reach)
    axes.set(xlabel=f"{'xyz'[plane[0]]}, mm", ylabel=f"{'xyz'[plane[1]]}, mm")
    axes.spines[["top", "right"]].set_visible(False)
    in_millimetres(axes.xaxis)
    in_millimetres(axes.yaxis)


def carriage_picture(case: Tree) -> Picture:
    height, widths = 4.4, (4.7, 3.3)
    figure = plots.sheet(height + 0.8)
    views = [plots.place(figure, left, 0.3, width, height, title=title)
             for left, width, title in zip((0.7, 6.2), widths, ("From above", "From +x"))]
    for axes, plane in zip(views, ([0, 1], [1, 2])):
        draw_view(axes, case, plane)
    boxes = [axes.dataLim.frozen() for axes in views]
    inch = max(max(box.width / (width - 0.3), box.height / (height - 1.1)) for box, width in zip(boxes, widths))
    for axes, box, width in zip(views, boxes, widths):
        axes.set(xlim=box.intervalx.mean() + width * inch * np.array([-0.5, 0.5]),
                 ylim=box.intervaly.mean() + height * inch * np.array([-0.5, 0.5]))
    labels = [Label(plots.plain(name, 24), spec["centre"][0], spec["centre"][1], is_straight=True)
              for name, spec in case["bearings"].items()]
    middle = boxes[0].intervaly.mean()
    put_labels(views[0], [label for label in labels if label.y >= middle], boxes[0].y1 + 0.3 * inch, inch, True)
    put_labels(views[0], [label for label in labels if label.y < middle], boxes[0].y0 - 0.3 * inch, inch, False)
    return Picture("carriage", figure, "To scale. A blue arrow is the way that a pad pushes the carriage. Loads are "
                   "red, with a cross if they act into the page and a dot if out of it.")

"""What the drawings, which are in metres, are marked with: forces, and labels with leaders."""
import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Optional

import numpy as np

from . import plots
from .plots import INK, RED, Axes
from .quantities import numbers
from .reader import Array


class Label(NamedTuple):
    text: str
    x: float
    y: float
    colour: str = INK
    is_straight: bool = False  # its leader, which otherwise runs upright from the part


def draw_force(axes: Axes, point: Sequence[float], force: Optional[Sequence[float]], reach: float) -> None:
    """`force` is to the right, up, and out of the page: an arrow in the page, and a dot or a cross for the rest."""
    right, up, out = np.array(force) / np.linalg.norm(force) if force and any(force) else (0, 0, 0)
    if math.hypot(right, up) > 0.05:
        tip = np.array(point) + reach * np.array([right, up]) / math.hypot(right, up)**0.5
        plots.arrow(axes, point, tuple(tip), RED)
        axes.update_datalim([tip])
    is_across = abs(out) > 0.05
    axes.plot(*point, "o", color=RED, markerfacecolor="white" if is_across else RED, markersize=9 if is_across else 4,
              zorder=9)
    if is_across:
        axes.plot(*point, "." if out > 0 else "x", color=RED, markersize=5, zorder=9)


def spread(places: Array, widths: Array, low: float, high: float) -> Array:
    """Moves labels, which are in rising order, as little as will keep them apart and between the limits."""
    offsets = np.cumsum(widths) - widths / 2
    blocks: list[list[float]] = []
    for wish in places - offsets:
        blocks.append([wish])
        while len(blocks) > 1 and np.mean(blocks[-2]) > np.mean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    starts = np.concatenate([np.full(len(block), np.mean(block)) for block in blocks])
    return np.asarray(np.clip(starts, low, max(low, high - widths.sum())) + offsets)


def put_labels(axes: Axes, labels: list[Label], level: float, inch: float, is_above: bool) -> None:
    """In a row at that level, with a leader to each part. `inch` is in metres."""
    labels = sorted(labels, key=lambda label: label.x)
    if not labels:
        return
    widths = np.array([0.075 * max(map(len, label.text.split("\n"))) + 0.15 for label in labels]) * inch
    shrink = min(1, np.ptp(axes.get_xlim()) / widths.sum())
    for label, x in zip(labels, spread(np.array([label.x for label in labels]), shrink * widths, *axes.get_xlim())):
        knee = level - (0.15 if is_above else -0.15) * inch
        axes.plot([label.x, label.x, x], [label.y, label.y if label.is_straight else knee, level], color=label.colour,
                  alpha=0.5, linewidth=0.6, zorder=1, marker="." * label.is_straight, markevery=[0])
        axes.text(x, level + (0.03 if is_above else -0.03) * inch, label.text, ha="center", color=label.colour,
                  va="bottom" if is_above else "top", fontsize=8.5 * shrink)


def in_millimetres(axis: Any) -> None:
    axis.set_major_formatter(lambda value, _: numbers([round(1e3 * value, 6)])[0])

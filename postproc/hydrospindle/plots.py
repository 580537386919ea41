"""The look that all figures share. They are laid out in inches, which is several times faster than solving for it."""
import io
import math
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib
import matplotlib.figure
import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from .reader import Array

Figure = Any
Axes = Any

WIDTH = 9.6
INK, GREY, FAINT, STEEL = "#1d2630", "#6b7681", "#e4e8ec", "#d5dbe1"
BLUE, ORANGE, GREEN, RED = "#1b6fb3", "#e07b1a", "#2e8b57", "#c0302b"
COLOURS = (BLUE, ORANGE, GREEN, RED, "#8560b5", "#8c6146", "#d268ad", GREY)
TAG = {"boxstyle": "round,pad=0.2", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}

matplotlib.rcdefaults()
matplotlib.rcParams.update({
    "font.size": 9, "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"], "text.color": INK,
    "text.parse_math": False,  # a user's $ is a dollar
    "axes.titlesize": 9.5, "axes.titleweight": "bold", "axes.titlelocation": "left", "axes.titley": 1.0,
    "axes.edgecolor": GREY, "axes.labelcolor": INK, "axes.linewidth": 0.7, "axes.axisbelow": True,
    "axes.formatter.useoffset": False, "axes.formatter.limits": (-5, 7), "grid.color": FAINT,
    "axes.prop_cycle": matplotlib.cycler(color=COLOURS), "lines.linewidth": 1.6, "lines.markersize": 4,
    "xtick.color": GREY, "ytick.color": GREY, "xtick.labelcolor": INK, "ytick.labelcolor": INK,
    "xtick.labelsize": 8, "ytick.labelsize": 8, "legend.fontsize": 8.5, "legend.frameon": False,
    "svg.fonttype": "none", "svg.hashsalt": "hydrospindle"})


def sheet(height: float) -> Figure:
    return matplotlib.figure.Figure(figsize=(WIDTH, height))


def place(figure: Figure, left: float, top: float, width: float, height: float, **options: Any) -> Axes:
    """Axes whose upper left corner is that many inches from the sheet's."""
    across, down = figure.get_size_inches()
    return figure.add_axes((left / across, 1 - (top + height) / down, width / across, height / down), **options)


def chart(axes: Axes, title: str, along: str = "") -> Axes:
    """The title says what rises, so that no label stands on its side."""
    axes.set(title=plain(title), xlabel=plain(along))
    axes.grid(True)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def charts(count: int, columns: int = 3, height: float = 1.9, above: float = 0) -> tuple[Figure, list[Axes]]:
    """A sheet of like charts, with space `above` them for a legend."""
    columns = 2 if count == 4 and columns > 2 else min(columns, count)
    pitch, step = WIDTH / columns, height + 0.95
    figure = sheet(above + step * math.ceil(count / columns) - 0.1)
    return figure, [place(figure, 0.65 + pitch * (index % columns), above + 0.32 + step * (index // columns),
                          pitch - 0.85, height) for index in range(count)]


def plain(text: str, most: int = 90) -> str:
    """A user's text, fit for a label. XML has no way to write a control character."""
    shown = "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)
    return shown if len(shown) <= most else f"{shown[:most - 1]}…"


def legend(owner: Any, handles: Sequence[Any], labels: Sequence[str], **options: Any) -> None:
    # Matplotlib drops a label that starts with an underscore, so the texts are set afterwards.
    box = owner.legend(handles, ["-"] * len(labels), **options)
    for text, label in zip(box.get_texts(), labels):
        text.set_text(plain(label))


def logarithmic(axes: Axes, name: str) -> None:
    """Makes the axis "x" or "y" logarithmic, with plain numbers on it."""
    axes.set(**{f"{name}scale": "log"})
    axis = getattr(axes, f"{name}axis")
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def shades(name: str, start: float = 0.0, end: float = 0.85) -> Any:
    """A colour map without its darkest end, so that black outlines show on all of it."""
    return ListedColormap(matplotlib.colormaps[name](np.linspace(start, end, 256)))


def bands(values: Array, count: int = 12) -> Array:
    """Round levels that cover the values; or none, if these are all but the same."""
    finite = values[np.isfinite(values)]
    if not finite.size or np.ptp(finite) <= max(2e-4 * np.abs(finite).max(), 1e-9):
        return np.zeros(0)
    margin = 1e-6 * np.ptp(finite)
    return np.asarray(MaxNLocator(count, steps=[1, 2, 2.5, 5, 10]).tick_values(finite.min() + margin,
                                                                               finite.max() - margin))


def fill_as_pixels(axes: Axes) -> None:
    """Filled contours make a smaller file so. Lines and texts stay as they are."""
    axes.set_axisbelow(False)
    axes.set_rasterization_zorder(1.5)


def colour_bar(axes: Axes, filled: Any, levels: Array, is_upright: bool) -> None:
    inches = axes.get_position().size * axes.figure.get_size_inches()
    max_ticks = inches[1] / 0.2 if is_upright else inches[0] / 0.45
    bar = axes.figure.colorbar(filled, cax=axes, orientation="vertical" if is_upright else "horizontal",
                               ticks=levels[::math.ceil(len(levels) / max_ticks)])
    bar.outline.set_linewidth(0.5)


def arrow(axes: Axes, tail: Any, tip: Any, colour: str, **style: Any) -> None:
    axes.annotate("", tuple(tip), tuple(tail), annotation_clip=False, zorder=8, arrowprops={
        "arrowstyle": "-|>", "color": colour, "linewidth": 1.5, "shrinkA": 0, "shrinkB": 0, **style})


def render(figure: Figure, file_type: str) -> bytes:
    stream = io.BytesIO()
    blank = {"Date": None, "Creator": None, "Format": None, "Type": None} if file_type == "svg" else {}
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser has the font
        figure.savefig(stream, format=file_type, dpi=170, metadata=blank)
    return stream.getvalue()

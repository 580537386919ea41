"""A sleeve bearing from its end: the pressure round it, its load, and the shaft in a magnified clearance."""
import math

import numpy as np
from matplotlib.patches import Circle, Wedge

from . import plots
from .film_chart import DRAIN, Chart, busiest_row
from .plots import BLUE, GREY, INK, RED, STEEL, Axes
from .quantities import DEG, N
from .reader import Array


def draw_end_view(axes: Axes, chart: Chart, speed: float) -> None:
    """The bore has a radius of 1, and the clearance is drawn as 0.16 of it."""
    row = busiest_row(chart)
    pressure, region = chart.field("pressure")[:, row], chart.region[:, row]
    reach = 1.16 + 0.55 * np.maximum(pressure, 0) / max(pressure.max(), 1e-9)
    rim = np.exp(1j * chart.u)
    lobes = np.concatenate([reach * rim, 1.16 * rim[::-1]])
    axes.fill(lobes.real, lobes.imag, color=BLUE, alpha=0.25, linewidth=0)
    axes.plot((reach * rim).real, (reach * rim).imag, color=BLUE, linewidth=1)
    axes.add_patch(Wedge((0, 0), 1.16, *DEG.of([chart.start, chart.start + chart.span]),
                         width=0.16, color=GREY, linewidth=0))
    for is_cut, colour, depth in ((region >= 0, BLUE, 1.1), (region == DRAIN, "white", 1.17)):
        for run in np.split(np.arange(len(rim)), np.flatnonzero(np.diff(is_cut)) + 1):
            cut = np.concatenate([0.995 * rim[run], depth * rim[run][::-1]])
            if is_cut[run[0]]:
                axes.fill(cut.real, cut.imag, color=colour, linewidth=0)
    clearance = chart.spec.get("clearance") or float(np.median(chart.field("gap")))
    shift = np.array(chart.results["position"][:2]) / clearance
    centre = 0.16 * shift / max(1, float(np.hypot(*shift))) * (chart.kind != "arc_pad")
    axes.add_patch(Circle(centre, 0.84, facecolor=STEEL, edgecolor=INK, linewidth=0.8))
    axes.plot(0, 0, "+", color=GREY, markersize=9)
    axes.plot(*centre, ".", color=INK)
    draw_drive(axes, chart, centre, speed)
    axes.set(xlim=(-1.8, 1.8), ylim=(-1.8, 1.8), title="From the tail: x right, y up")
    axes.set_axis_off()


def draw_drive(axes: Axes, chart: Chart, centre: Array, speed: float) -> None:
    """The load that the film carries, and on the far side from it the sense of rotation."""
    load = -complex(*chart.results["force"][:2])
    is_loaded = abs(load) > 1e-7 * (chart.results.get("max_pressure") or 0) * np.ptp(chart.v)**2
    way, middle = load / abs(load) if is_loaded else -1j, complex(*centre)
    if is_loaded:
        tip, label = middle + 0.75 * way, middle - 0.34j * math.copysign(1, way.imag or -1)
        plots.arrow(axes, tuple(centre), (tip.real, tip.imag), RED)
        axes.text(label.real, label.imag, N.show(abs(load), 3), color=RED, ha="center", va="center", fontsize=8)
    if speed:
        sense = math.copysign(1, speed)
        tail, tip = (middle + 0.64j * math.copysign(1, -way.imag or 1) * np.exp(0.55j * sense * end) for end in (-1, 1))
        plots.arrow(axes, (tail.real, tail.imag), (tip.real, tip.imag), GREY, linewidth=1,
                    connectionstyle=f"arc3,rad={0.28 * sense}")

"""The report on run-out: the error motion, the part that it turns, and what each order of lobes passes on."""
import math
from typing import Any

import numpy as np

from . import plots, tables
from .curves import columns_like
from .page import Picture, Section, tag
from .plots import BLUE, GREY, Axes
from .quantities import DEG, UM, largest, numbers
from .reader import Array, Design, Part


def draw_part(axes: Axes, angles: Array, deviation: Array) -> None:
    """As a roundness tester plots it: magnified, between the circles that just hold it."""
    span = max(float(np.ptp(deviation)), 1e-12)
    radii, round_ = 1 + 0.45 * (deviation - deviation.min()) / span, np.linspace(0, 2 * math.pi, 100)
    for radius in (1, radii.max()):
        axes.plot(radius * np.cos(round_), radius * np.sin(round_), "--", color=GREY, linewidth=0.7)
    axes.fill(radii * np.cos(angles), radii * np.sin(angles), facecolor=plots.FAINT, edgecolor=BLUE, linewidth=1.5)
    axes.text(0, 0, f"{UM.show(np.ptp(deviation), 3)}\nout of round", ha="center", va="center")
    axes.set(xlim=(-1.55, 1.55), ylim=(-1.55, 1.55), title="The turned part")
    axes.set_axis_off()


def draw_bars(axes: Axes, orders: Array, series: dict[str, Array]) -> None:
    series = {name: values for name, values in series.items() if largest(values)} or series
    width = 0.8 / len(series)
    bars = [axes.bar(orders + width * (index + 0.5) - 0.4, np.nan_to_num(values), width)
            for index, values in enumerate(series.values())]
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.grid(False, axis="x")
    axes.set_ylim(0, 1.25 * largest(list(series.values())) or 1)
    plots.legend(axes, bars, [plots.plain(name, 16) for name in series], loc="upper right", ncol=min(len(bars), 3),
                 handlelength=1, columnspacing=1)


def runout_picture(design: Design, owner: str, motion: Part, harmonics: Part) -> Picture:
    figure = plots.sheet(5.9)
    axes = plots.chart(plots.place(figure, 0.75, 0.32, 5.6, 2.1), UM.title("Error motion"), "angle of the shaft, deg")
    for axis in "xyz":
        axes.plot(DEG.of(motion["angle"]), UM.of(motion[f"{owner}.{axis}"]).round(7), label=axis, linewidth=1.3)
    axes.set(xlim=(0, 360), xticks=range(0, 361, 45))
    axes.legend(loc="lower right", bbox_to_anchor=(1, 0.98), ncol=3, borderaxespad=0)
    draw_part(plots.place(figure, 6.9, 0.32, 2.4, 2.4), motion["angle"], motion[f"{owner}.part_deviation"])
    factors = columns_like(harmonics, "", ".averaging_factor", list(design.summary["bearings"]))
    if "shaft" not in design.summary and "carriage" not in design.summary:
        factors = {owner: factors[owner]}
    amplitudes = {way: UM.of(harmonics[f"{owner}.{way}_amplitude"]).round(7) for way in ("radial", "axial")}
    known = np.isfinite(list(factors.values())).any(axis=0)
    known |= amplitudes["radial"] > 0.02 * largest(amplitudes["radial"])
    rows = slice(max(np.flatnonzero(known), default=7) + 1)
    for left, title, series in ((0.75, UM.title("Amplitude of the motion"), amplitudes),
                                (5.55, "Averaging factor: 1 follows the lobes", factors)):
        draw_bars(plots.chart(plots.place(figure, left, 3.45, 3.8, 1.9), title, "order: lobes, or times a revolution"),
                  harmonics["order"][rows], {name: values[rows] for name, values in series.items()})
    return Picture(f"runout_{owner}", figure, "")


def runout_section(design: Design) -> Section:
    motion, harmonics = design.parts.get("runout/table"), design.parts.get("runout_harmonics/table")
    blocks: list[Any] = []
    for owner, results in (design.summary.get("runout") or {}).items():
        blocks.append(tag("h3", f"{owner}, with the tool at {numbers(DEG.of([results['tool_angle']]))[0]} deg"))
        if motion and harmonics and f"{owner}.x" in motion:
            blocks.append(runout_picture(design, owner, motion, harmonics))
        blocks.append(tables.value_table("runout.NAME", results, (
            "total_runout", "radial_error", "axial_error", "tilt_error", "roundness"), "Peak to valley"))
    return Section("Run-out", blocks)

"""Along the shaft: how it moves, what bends it, and what the nose's movement is made of."""
from typing import Optional

import numpy as np

from . import plots
from .drawing import spindle_bearings
from .marks import spread
from .page import Picture
from .plots import BLUE, GREEN, GREY, INK, ORANGE, Axes
from .quantities import MM, MPA, NM, UM, largest, numbers
from .reader import Design, Tree
from .solid_plots import axis_line


def mark_supports(axes: Axes, design: Design, has_names: bool = False) -> None:
    specs = sorted(spindle_bearings(design).items(), key=lambda item: float(item[1]["at"]))
    for _, spec in specs:
        half = spec.get("length", 0) / 2
        axes.axvspan(*MM.of([spec["at"] - half, spec["at"] + half]), color=BLUE, alpha=0.08, linewidth=0)
        axes.axvline(MM.of(spec["at"]), color=GREY, linewidth=0.6, linestyle="--")
    if not has_names or not specs:
        return
    names = [plots.plain(name, 24) for name, _ in specs]
    inch = np.ptp(axes.get_xlim()) / (axes.get_position().width * plots.WIDTH)
    widths = np.array([0.068 * len(name) + 0.1 for name in names]) * inch
    for name, z in zip(names, spread(MM.of([spec["at"] for _, spec in specs]), widths, *axes.get_xlim())):
        axes.text(z, 1.01, name, transform=axes.get_xaxis_transform(), ha="center", va="bottom", fontsize=8, color=GREY)


def deflection_picture(design: Design) -> Optional[Picture]:
    line = design.parts.get("shaft/line")
    if not line and "shaft" not in design.bodies:
        return None
    z, moved = (line["z"], line["displacement"]) if line else axis_line(design.bodies["shaft"])
    figure = plots.sheet(3.4)
    axes = plots.chart(plots.place(figure, 0.65, 0.5, 8.2, 2.4), "", "z from the nose, mm")
    axes.set_title(UM.title("Displacement of the axis"), pad=20)
    axes.axhline(0, color=INK, linewidth=0.7)
    for axis, style in enumerate(({"color": BLUE}, {"color": ORANGE}, {"color": GREEN, "linewidth": 1})):
        axes.plot(MM.of(z), UM.of(moved[:, axis]).round(6), label="xyz"[axis], **style)
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    mark_supports(axes, design, has_names=True)
    return Picture("deflection", figure, "From the ground, with weight and misalignment."
                   + ("" if line else " The axis is fitted to slices of the solid."))


def stress_picture(design: Design) -> Optional[Picture]:
    line = design.parts.get("shaft/line")
    if not line:
        return None
    figure, (left, right) = plots.charts(2, height=1.8)
    z, moment = MM.of(line["z"]), line["moment"].round(6)
    plots.chart(left, NM.title("Moment"), "z, mm")
    left.plot(z, np.hypot(moment[:, 0], moment[:, 1]), label="bending")
    left.plot(z, np.abs(moment[:, 2]), label="torque")
    left.legend(loc="lower right", bbox_to_anchor=(1, 0.98), ncol=2, borderaxespad=0)
    plots.chart(right, MPA.title("Von Mises stress, nominal"), "z, mm")
    right.plot(z, MPA.of(line["stress"]).round(9))
    for axes in (left, right):
        mark_supports(axes, design)
    return Picture("moment_and_stress", figure, "The table's peaks leave out the workpiece." * bool(line["z"][0] < 0))


def budget_parts(budget: Tree) -> list[tuple[str, float, str]]:
    """Each part's label, movement and colour, from the greatest; but none that is under a thousandth."""
    groups = {"bearings": ("bearing", BLUE), "seats": ("seat of", GREEN), "bodies": ("body", ORANGE),
              "frame": ("frame:", GREY)}
    parts = [(f"{word} {name}", part["movement"], colour) for group, (word, colour) in groups.items()
             for name, part in budget.get(group, {}).items()]
    parts += [(name.replace("growth", "thermal growth"), part["movement"],
               ORANGE if name in ("bending", "shear", "stretch") else GREY)
              for name, part in budget.items() if name not in groups and isinstance(part, dict) and "movement" in part]
    most = max((abs(part[1] or 0) for part in parts), default=0)
    return sorted((part for part in parts if abs(part[1] or 0) > max(1e-3 * most, 1e-12)), key=lambda part: -part[1])


def budget_picture(budget: Tree) -> Optional[Picture]:
    parts = budget_parts(budget)
    if not parts:
        return None
    labels, movements, colours = zip(*parts)
    height = 0.26 * len(parts) + 0.1
    figure = plots.sheet(height + 0.65)
    title = f"Compliance budget: why the nose moves {UM.show(budget['total'], 3)}"
    title += ", with the frame" * bool(budget.get("frame"))
    axes = plots.chart(plots.place(figure, 2.3, 0.3, 6.2, height), title)
    axes.barh(range(len(parts)), UM.of(movements), color=colours, height=0.65)
    axes.axvline(0, color=INK, linewidth=0.7)
    axes.set(yticks=range(len(parts)), yticklabels=[plots.plain(label, 32) for label in labels],
             ylim=(len(parts) - 0.4, -0.6))
    axes.grid(False, axis="y")
    has_shares = abs(budget["total"] or 0) > 1e-3 * largest(movements)
    for row, (movement, text) in enumerate(zip(movements, numbers(UM.of(movements), 3))):
        share = f", {100 * movement / budget['total']:.0f} %".replace("-", "−") if has_shares else ""
        axes.annotate(f"{text} µm{share}", (UM.of(max(0, movement)), row), (4, 0), textcoords="offset points",
                      va="center", fontsize=8)
    direction = ", ".join(numbers([round(share, 2) for share in budget["direction"]], 3))
    frame = " The frame is counted here, and not in the nose's displacement." if budget.get("frame") else ""
    return Picture("budget", figure, f"Along ({direction}), the way that it moves. A negative part moves it back."
                   + frame)

"""The report on vibration: modes, the Campbell diagram, the response, and a run in time."""
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import plots, tables
from .curves import Panel, columns_like, envelope, stacked
from .page import Picture, Section, note, side_by_side, table
from .plots import BLUE, GREEN, GREY, INK, ORANGE, RED, Axes
from .quantities import COMPLIANCE, DEG, HZ, MM, MPA, PERCENT, RPM, UM, largest, numbers, unit_for
from .reader import Array, Design, Part, Tree
from .shaft_plots import mark_supports

MAX_SHAPES = 9
BRANCH_COLOURS = {"forward": BLUE, "backward": ORANGE, "planar": GREEN, "axial, torsion and others": GREY}


def kind_of(mode: Tree) -> str:
    return f"{mode['kind']}, {mode['whirl']}".removesuffix(", none")


def mode_shape(line: Part, number: int, kind: str) -> Array:
    """Along the direction and at the instant at which it moves most; or its twist."""
    name = f"mode_{number}_rotation" if kind == "torsion" else f"mode_{number}"
    moved = (line[name] + 1j * line[f"{name}_imaginary"])[:, {"torsion": [2], "axial": [2]}.get(kind, [0, 1])]
    point, axis = np.unravel_index(np.abs(moved).argmax(), moved.shape)
    return np.asarray((moved[:, axis] / (moved[point, axis] or 1)).real)


def shapes_picture(design: Design, line: Part, modes: Sequence[Tree]) -> list[Picture]:
    shown = [(number, mode) for number, mode in enumerate(modes)
             if mode["kind"] in ("bending", "axial", "torsion") and f"mode_{number}" in line][:MAX_SHAPES]
    if not shown:
        return []
    figure, panels = plots.charts(len(shown), height=0.95)
    for axes, (number, mode) in zip(panels, shown):
        plots.chart(axes, f"#{number}: {HZ.show(mode['frequency'], 3)}", "z, mm")
        axes.set_title(kind_of(mode), loc="right", fontsize=8, fontweight="normal")
        axes.axhline(0, color=INK, linewidth=0.7)
        axes.plot(MM.of(line["z"]), mode_shape(line, number, mode["kind"]))
        axes.set(ylim=(-1.1, 1.1), yticks=[])
        mark_supports(axes, design)
    return [Picture("mode_shapes", figure, "Each at the instant and in the direction of its greatest movement.")]


def modes_section(design: Design) -> Section:
    modes, stability = design.summary.get("modes") or [], design.summary.get("stability") or {}
    line = design.parts.get("modes/line")
    blocks: list[Any] = shapes_picture(design, line, modes) if line else []
    listed = table(["mode", HZ.title("frequency"), PERCENT.title("damping ratio"), "kind"], (
        [f"#{number}", *numbers([mode["frequency"]]), *numbers(PERCENT.of([mode["damping_ratio"]]), 3), kind_of(mode)]
        for number, mode in enumerate(modes)), (0, 3))
    loops = tables.list_table("stability.loops.NAME.x", "control loop", (
        (f"{name} {axis}", loop) for name, axes in stability.get("loops", {}).items() for axis, loop in axes.items()),
        ("gain_margin", "gain_margin_frequency", "phase_margin", "crossover_frequency", "peak_sensitivity"))
    blocks += [listed, loops]
    if stability.get("least_damping_ratio") is not None:
        blocks.append(note(f"The equilibrium is {'stable' if stability['is_stable'] else 'unstable'}. Its least "
                           f"damping ratio is {PERCENT.show(stability['least_damping_ratio'], 3)}, at "
                           f"{HZ.show(stability['frequency'], 3)}."))
    return Section("Modes and stability", blocks)


def draw_branches(axes: Axes, damping: Axes, sheet: Part, branches: Sequence[Tree]) -> None:
    speeds, drawn = RPM.of(sheet["speed"]), {}
    for index, branch in enumerate(branches):
        kind = branch["whirl"].replace("none", "planar") if branch["kind"] == "bending" else list(BRANCH_COLOURS)[-1]
        style = {"color": BRANCH_COLOURS[kind], "linewidth": 1.3, "marker": ".", "markersize": 3}
        drawn[kind], = axes.plot(speeds, sheet[f"branches.{index}.frequency"], **style)
        damping.plot(speeds, PERCENT.of(sheet[f"branches.{index}.damping_ratio"]).round(6), **style)
    high = axes.get_ylim()[1]
    turning = np.linspace(speeds[0], speeds[-1], 400)
    drawn["once a revolution"], = axes.plot(turning, turning / 60, "--", color=INK, linewidth=0.9)
    least = min((np.nanmin(sheet[f"branches.{index}.frequency"]) for index in range(len(branches))), default=0)
    if high > 30 * least > 0:
        plots.logarithmic(axes, "y")
    axes.set_ylim((0.6 * least, 1.3 * high) if high > 30 * least > 0 else (0, high))
    plots.legend(axes, list(drawn.values()), list(drawn), loc="upper left", bbox_to_anchor=(1, 1))
    damping.axhline(0, color=INK, linewidth=0.7)


def campbell_picture(design: Design, sheet: Part, results: Tree) -> Picture:
    has_orbit, speeds = "nose_orbit" in sheet, RPM.of(sheet["speed"])
    figure = plots.sheet(6 + 2.05 * has_orbit)
    stack = [plots.chart(plots.place(figure, 0.75, top, 6.6, height), title) for top, height, title in (
        (0.32, 3.1, HZ.title("Frequency")), (3.97, 1.5, PERCENT.title("Damping ratio")),
        (6.02, 1.5, UM.title("Radius of the nose's orbit under the unbalance")))[:2 + has_orbit]]
    draw_branches(stack[0], stack[1], sheet, results.get("branches") or [])
    critical = RPM.of([entry["speed"] for entry in results.get("critical_speeds") or []])
    stack[0].plot(critical, critical / 60, "o", color=RED, markerfacecolor="none", markersize=7)
    if has_orbit:
        stack[2].plot(speeds, UM.of(sheet["nose_orbit"]), ".-")
    onset, running = results.get("whirl_onset", {}).get("speed"), abs(design.case.get("speed", 0))
    for axes in stack:
        axes.set_xlim(speeds[0], speeds[-1])
        axes.axvline(RPM.of(running), color=GREY, linestyle=":")
        if onset is not None:
            axes.axvspan(RPM.of(onset), speeds[-1], color=RED, alpha=0.08, linewidth=0)
    stack[-1].set_xlabel(RPM.title("speed"))
    return Picture("campbell", figure, "The dotted line is the case's speed." + " Critical speeds are circled." * bool(
        critical.size) + " The shading starts where it becomes unstable." * (onset is not None))


def campbell_section(design: Design) -> Section:
    results, sheet = design.summary.get("campbell"), design.parts.get("campbell/modes")
    if not results or not sheet:
        return Section("", [])
    crossings = ((kind_of(entry), entry) for entry in results.get("critical_speeds") or [])
    critical = tables.list_table("campbell.critical_speeds.0", "mode", crossings,
                                 ("speed", "damping_ratio", "nose_orbit"), "Critical speeds")
    onset = tables.value_table("campbell.whirl_onset", results.get("whirl_onset", {}),
                               ("speed", "frequency", "whirl_ratio"), "Onset of whirl")
    return Section("Campbell diagram", [campbell_picture(design, sheet, results), side_by_side(critical, onset)])


def response_picture(sheet: Part, is_logarithmic: bool) -> Picture:
    points = [point for point in ("nose", "tool") if f"{point}.xx.magnitude" in sheet]
    figure, frequency, pitch = plots.sheet(4.7), sheet["frequency"], plots.WIDTH / len(points)
    for column, point in enumerate(points):
        size = plots.chart(plots.place(figure, 0.75 + pitch * column, 0.32, pitch - 1, 2.2),
                           COMPLIANCE.title(f"Compliance at the {point}"))
        phase = plots.chart(plots.place(figure, 0.75 + pitch * column, 3.1, pitch - 1, 1.1, sharex=size),
                            DEG.title("Phase"), HZ.title("frequency"))
        for axis, colour in zip("xyz", plots.COLOURS):
            style = {"color": colour, "linewidth": 1.2, "linestyle": "--" if axis == "y" else "-"}  # y may lie on x
            values = COMPLIANCE.of(sheet[f"{point}.{axis}{axis}.magnitude"])
            rows = envelope(values)
            rows = rows[values[rows] > 1e-7 * largest(values)]
            if rows.size:
                size.plot(frequency[rows], values[rows], label=axis, **style)
                # A passive part lags by up to half a turn, so the jump is put a quarter of a turn from that.
                lag = (DEG.of(sheet[f"{point}.{axis}{axis}.phase"][rows]) + 270) % 360 - 270
                phase.plot(frequency[rows], lag, **style)
        plots.logarithmic(size, "y")
        if is_logarithmic:
            plots.logarithmic(size, "x")
        phase.set(yticks=[-180, -90, 0], xlim=frequency[[0, -1]])
        size.legend(loc="lower right", bbox_to_anchor=(1, 0.98), ncol=3, borderaxespad=0, handlelength=1,
                    columnspacing=1)
    return Picture("response", figure, "The frequency response function: the movement along each axis for a harmonic "
                   "force along the same axis.")


def response_section(design: Design) -> Section:
    results, sheet = design.summary.get("response") or {}, design.parts.get("response/compliance")
    unbalance = design.summary.get("unbalance") or {}
    is_logarithmic = design.case.get("response", {}).get("spacing") == "log"
    blocks = [tables.value_table(f"response.{point}", results.get(point, {}),
                                 ("least_stiffness", "least_stiffness_frequency"), f"At the {point}")
              for point in ("nose", "tool")]
    blocks += [tables.value_table("response.chatter", results.get("chatter", {}),
                                  ("depth", "width", "frequency", "specific_cutting_force"),
                                  "Free of chatter at every speed"),
               tables.value_table("unbalance", unbalance, ("amount", "force", "nose_orbit", "tool_orbit"), "Unbalance"),
               tables.list_table("unbalance.bearings.NAME", "bearing", unbalance.get("bearings", {}).items(),
                                 ("orbit", "force"), "Under the unbalance")]
    return Section("Response", [*([response_picture(sheet, is_logarithmic)] if sheet else []), side_by_side(*blocks)])


def history_picture(design: Design, history: Part) -> Picture:
    bearings, time = list(design.summary["bearings"]), unit_for("s", history["time"])
    gaps = columns_like(history, "bearings.", ".min_gap", bearings)
    forces = {name: np.linalg.norm([history[f"bearings.{name}.force.{axis}"] for axis in range(3)], axis=0)
              for name in columns_like(history, "bearings.", ".force.0", bearings)}
    tightest = min(gaps, key=lambda name: float(np.nanmin(gaps[name])), default="")
    pockets = columns_like(history, f"bearings.{tightest}.pockets.", ".pressure")
    figure, _ = stacked(time.of(history["time"]), time.title("time"), [
        Panel("Displacement of the nose", UM, columns_like(history, "nose.", "")),
        Panel("Displacement of the tool", UM, columns_like(history, "tool.", "")),
        Panel("Force of each support", unit_for("N", list(forces.values())), forces), Panel("Least gap", UM, gaps),
        Panel(f"Pockets of {plots.plain(tightest, 24)}", MPA, {f"#{name}": each for name, each in pockets.items()})])
    return Picture("transient", figure, "")


def transient_section(design: Design) -> Section:
    results, history = design.summary.get("transient"), design.parts.get("transient/history")
    if not results:
        return Section("", [])
    values = tables.value_table("transient", results, (
        "end_time", "peak_movement", "nose_orbit", "tool_orbit", "settling_time", "lift_off_time", "touchdown_time"))
    bearings = tables.list_table("transient.bearings.NAME", "bearing", results.get("bearings", {}).items(),
                                 ("max_force", "min_gap", "min_gap_time", "error_estimate"))
    pictures = [history_picture(design, history)] if history else []
    return Section("In time", [*pictures, side_by_side(values, bearings)])

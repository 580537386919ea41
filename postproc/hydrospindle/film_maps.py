"""A film's fields as maps, with its pockets on them."""
from collections.abc import Sequence
from typing import Any, Optional

import numpy as np
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator, MultipleLocator

from . import plots
from .end_view import draw_end_view
from .film_chart import DRAIN, LAND, TURN, Chart, busiest_row
from .page import Picture
from .plots import BLUE, GREY, INK, STEEL, Axes, Figure
from .quantities import DEG, MM, MPA, Unit, field_unit
from .reader import Array, Design, Film

FLAT_ASPECTS = (0.25, 3)  # of height to width, between which a flat face is drawn to scale
# Each field's title and colours.
FIELDS = {"pressure": ("Pressure", plots.shades("YlGnBu")),
          "gap": ("Gap", plots.shades("Oranges", 0.75, 0.0)),
          "temperature": ("Temperature", plots.shades("YlOrRd")),
          "gap_change": ("Gap from deformation", plots.shades("Purples", 0.05, 0.75)),
          "filling": ("Oil in the gap", plots.shades("Greens", 0.0, 0.7))}


def draw_outlines(axes: Axes, chart: Chart) -> None:
    if chart.layout is None:  # stored by an earlier release, so traced from the nodes
        for inside in (chart.region >= 0, chart.region == DRAIN):
            if inside.any():
                axes.contour(chart.x, chart.y, inside, [0.9], colors=INK, linewidths=0.9)
        return
    for kind, style in (("pockets", "-"), ("steps", "--"), ("drains", "-")):
        for curve in chart.curves([loop for shape in chart.layout[kind] for loop in shape]):
            axes.plot(*curve.T, style, color=INK, linewidth=0.9)
            if kind == "drains":
                axes.fill(*curve.T, facecolor="white", edgecolor=GREY, hatch="////", linewidth=0)


def draw_face(axes: Axes, chart: Chart) -> Optional[Any]:
    """Sets the window, and returns the outline that a flat face is cut to."""
    if chart.is_sleeve:
        axes.set(xlim=DEG.of([chart.start, chart.start + chart.span]), ylim=MM.of(chart.v[[0, -1]]))
        axes.xaxis.set_major_locator(MultipleLocator(45) if chart.span == TURN else MaxNLocator(8, steps=[1, 2, 5, 10]))
        return None
    axes.set(xlim=1.03 * np.array([chart.x.min(), chart.x.max()]), ylim=1.03 * np.array([chart.y.min(), chart.y.max()]))
    axes.spines[:].set_visible(False)
    if chart.layout is None:
        return None
    loops = chart.curves(chart.layout["outline"])
    areas = [np.sum(loop[:-1, 0] * loop[1:, 1] - loop[1:, 0] * loop[:-1, 1]) for loop in loops]
    loops[1:] = [loop[::-1] if area * areas[0] > 0 else loop for loop, area in zip(loops[1:], areas[1:])]
    edge = Path.make_compound_path(*(Path(loop, closed=True) for loop in loops))
    return axes.add_patch(PathPatch(edge, fill=False, edgecolor=INK, linewidth=0.9, zorder=2))


def draw_map(axes: Axes, bar: Axes, chart: Chart, name: str) -> None:
    title, colours = FIELDS[name]
    unit = field_unit(name, chart.film.units[name], chart.field(name))
    values, edge = unit.of(chart.field(name)), draw_face(axes, chart)
    levels = plots.bands(values)
    plots.fill_as_pixels(axes)
    axes.set_title(unit.title(title))
    if levels.size:
        nudge = 1e-7 * np.ptp(levels)  # so that a pocket exactly on a level is of one colour
        filled = axes.contourf(chart.x, chart.y, np.clip(values - nudge, levels[0] + nudge, levels[-1] - nudge),
                               levels, cmap=colours)
        plots.colour_bar(bar, filled, levels, chart.is_sleeve)
    else:
        filled = axes.contourf(chart.x, chart.y, np.zeros_like(values), [-1, 1], colors=[colours(0.6)])
        axes.set_title(f"{title}: {Unit(unit.symbol).show(np.nanmean(values))} everywhere")
        bar.remove()
    for band in getattr(filled, "collections", [filled]) if edge else []:
        band.set_clip_path(edge)
    draw_outlines(axes, chart)
    axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    if name == "pressure":
        mark_pockets(axes, chart)
    if name == "gap" and levels.size:
        mark_least(axes, chart, values)


def mark_least(axes: Axes, chart: Chart, values: Array) -> None:
    """Of nodes that tie, the one nearest to the middle of the map."""
    is_shown = np.abs(chart.u - chart.start - chart.span / 2) <= chart.span / 2 + 1e-9
    values = np.where(is_shown[:, None] | (not chart.is_sleeve), values, np.inf)
    ties = values <= values.min() * (1 + 1e-6)
    x, y = chart.x[ties], chart.y[ties]
    nearest = np.argmin(np.hypot(x - np.mean(axes.get_xlim()), y - np.mean(axes.get_ylim())))
    axes.plot(x[nearest], y[nearest], "x", color=INK, markersize=7, markeredgewidth=1.5, clip_on=False)


def mark_pockets(axes: Axes, chart: Chart) -> None:
    pockets = chart.results.get("pockets", [])
    for number, pocket in enumerate(pockets if len(pockets) <= 32 else []):
        middle = chart.pocket_middle(number)
        pressure = f": {MPA.of(pocket['pressure']):.2f}" if len(pockets) <= 8 else ""
        if middle:
            axes.text(*middle, f"#{number}{pressure}", ha="center", va="center", fontsize=7.5, bbox=plots.TAG)
    if chart.results.get("cavitated_share") and "filling" not in chart.film:
        is_empty = (chart.field("pressure") <= 0) & (chart.region == LAND)
        is_empty[:, [0, -1]] = is_empty[:, [1, -2]]
        axes.contourf(chart.x, chart.y, is_empty, [0.5, 1.5], colors=[STEEL], zorder=1.2)


def draw_profile(axes: Axes, chart: Chart) -> None:
    """The pressure across a thrust face, or along a pad, through its peak."""
    pressure = MPA.of(chart.field("pressure"))
    if chart.kind == "thrust":
        peaks = pressure.max(axis=1)
        lines = np.flatnonzero(peaks >= (1 - 1e-9) * peaks.max())
        middle = np.angle(np.sum((np.exp(1j * chart.u) * np.gradient(chart.u))[lines])) * (len(lines) < len(peaks))
        line = lines[np.argmax(np.cos(chart.u[lines] - middle))]
        along, values = MM.of(chart.v), pressure[line]
        where, label = f"{DEG.of(chart.u[line]).round() % 360:.0f} deg", "radius, mm"
    else:
        row = busiest_row(chart)
        along, values = MM.of(chart.u), pressure[:, row]
        where, label = f"y = {round(float(MM.of(chart.v[row]))) + 0:d} mm".replace("-", "−"), "x, mm"
    plots.chart(axes, f"Pressure at {where}, MPa", label)
    axes.fill_between(along, values, color=BLUE, alpha=0.2, linewidth=0)
    axes.plot(along, values)


def sleeve_sheet(chart: Chart, names: Sequence[str], speed: float) -> Figure:
    width = 5.5
    height = min(max(width * chart.aspect(), 1.15), 2.0)
    figure = plots.sheet(len(names) * (height + 0.6) + 0.2)
    across = {"cone": "along the side, mm", "sphere": "along the meridian, mm"}.get(chart.kind, "z from centre, mm")
    for index, name in enumerate(names):
        top = 0.3 + index * (height + 0.6)
        axes = plots.place(figure, 0.7, top, width, height)
        draw_map(axes, plots.place(figure, 0.8 + width, top, 0.12, height), chart, name)
        axes.set_ylabel(across, fontsize=8)
        axes.set_xlabel("angle from +x towards +y, deg" if name == names[-1] else "", fontsize=8)
    draw_end_view(plots.place(figure, 7.1, 0.3, 2.5, 2.5), chart, speed)
    return figure


def flat_sheet(chart: Chart, names: Sequence[str]) -> Figure:
    width = 2.45
    height = min(max(width * chart.aspect(), 0.9), width)
    rows = len(names) // 3 + 1
    figure = plots.sheet(rows * (height + 1.25))
    for index, name in enumerate([*names, None]):
        left, top = 0.65 + 3.2 * (index % 3), 0.3 + (height + 1.25) * (index // 3)
        is_true = FLAT_ASPECTS[0] < chart.aspect() < FLAT_ASPECTS[1]
        axes = plots.place(figure, left, top, width, height, aspect="equal" if name and is_true else "auto")
        if name is None:
            draw_profile(axes, chart)
            continue
        draw_map(axes, plots.place(figure, left, top + height + 0.5, width - 0.15, 0.11), chart, name)
        axes.set_xlabel("x, mm", fontsize=8, labelpad=1)
        axes.set_ylabel("y, mm", fontsize=8, labelpad=0)
    return figure


def varies(film: Film, name: str) -> bool:
    values = film[name]
    return bool(plots.bands(field_unit(name, film.units[name], values).of(values)).size)


def film_picture(design: Design, name: str) -> Picture:
    film = design.films[name]
    chart = Chart(film, design.case.get("bearings", {}).get(name, {}), design.summary["bearings"][name])
    names = [field for field in FIELDS if field in ("pressure", "gap") or field in film and varies(film, field)]
    figure = sleeve_sheet(chart, names, design.case.get("speed", 0)) if chart.is_sleeve else flat_sheet(chart, names)
    layout = chart.layout or {}
    low, high = (0.15, 0.45) if chart.is_sleeve else FLAT_ASPECTS
    is_lumped = design.case.get("thermal", {}).get("model") == "effective"
    remarks = ["The effective model has one temperature for the pockets, and one for the lands." * is_lumped,
               "The maps are means over a revolution, without the journal's lobes, which the tables' least gap has."
               * ("shaft_form" in chart.spec and "runout" in design.summary),
               "Steps are dashed." if layout.get("steps") else "",
               "Drains are hatched." if layout.get("drains") else "",
               "The film is cavitated where it is grey."
               if chart.results.get("cavitated_share") and "filling" not in film else "",
               "The maps are stretched to fit." * (not low < chart.aspect() < high),
               "" if chart.layout else "The outlines are traced from the grid."]
    return Picture(f"film_{name}", figure, " ".join(filter(None, remarks)))

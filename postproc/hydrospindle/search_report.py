"""The report on an optimisation: the best design or the Pareto set, among the designs that were tried."""
from collections.abc import Iterator, Sequence
from typing import Any, Optional

import numpy as np

from . import plots
from .page import Html, Picture, Section, note, side_by_side, table
from .plots import BLUE, GREY, RED, Axes
from .quantities import UNNAMED, counted
from .reader import Array, Table, Tree, find
from .sweep_report import Column, bearing_names, column_of, design_table, main_results, read_column
from .tables import outcome

Search = dict[str, Array]
SLACK = 1.001e-3  # constraints are met to this share of their limits


def search_columns(search: Search, units: Tree, bearings: Sequence[str]) -> tuple[list[Column], list[Column]]:
    """The variables, and the objectives followed by the constraints."""
    names = list(search)
    split = names.index("status")
    variables, aims = ([column_of(path, units.get(path, UNNAMED), search[path], is_result, bearings)
                        for path in paths] for paths, is_result in ((names[:split], False), (names[split + 1:], True)))
    return variables, aims


def meets(values: Any, constraint: Tree) -> Array:
    sign, limit = (1, constraint["max"]) if "max" in constraint else (-1, constraint["min"])
    return np.asarray(sign * (np.array(values, dtype=float) - limit) <= SLACK * abs(limit))


def draw_tried(axes: Axes, along: Array, values: Array, is_allowed: Array) -> None:
    for rows, colour, label in ((~is_allowed, GREY, "beyond a constraint"), (is_allowed, BLUE, "allowed")):
        if np.isfinite(values[rows]).any():
            axes.plot(along[rows], values[rows], "o", color=colour, alpha=0.45, markeredgewidth=0, label=label,
                      rasterized=len(values) > 400)


def search_picture(variables: Sequence[Column], objective: Column, is_allowed: Array, best: Tree) -> Picture:
    shown = list(variables[:8])
    figure, panels = plots.charts(len(shown) + 1, above=0.3)
    draw_tried(plots.chart(panels[0], objective.title, "designs tried"), np.arange(len(is_allowed)) + 1,
               objective.values, is_allowed)
    value = objective.unit.of(find(best, "objective.value"))
    panels[0].axhline(value, color=RED, linewidth=0.8)
    for axes, variable in zip(panels[1:], shown):
        draw_tried(plots.chart(axes, "", variable.title), variable.values, objective.values, is_allowed)
        axes.plot(variable.unit.of(best["variables"][variable.path]), value, "*", color=RED, markersize=13,
                  label="chosen")
    figure.legend(*panels[1].get_legend_handles_labels(), loc="upper center", ncol=3, borderaxespad=0)
    return Picture("search", figure, "The optimum is local: another may lie where few designs were tried.")


def optimum_section(summary: Tree, search: Optional[Search]) -> Section:
    best = summary.get("optimize")
    if not best:
        return Section("", [])
    units, bearings, limits = best.get("units", {}), list(summary["bearings"]), best.get("constraints") or []

    def shown(path: str, values: Sequence[float], is_result: bool) -> tuple[str, list[str]]:
        column = column_of(path, units.get(path, UNNAMED), np.array(values, float), is_result, bearings)
        return column.label, [f"{text} {column.unit.symbol}" for text in column.texts(slice(None))]

    variables = [[path, *shown(path, [value], False)[1], "at its bound" * (path in (best.get("at_bound") or []))]
                 for path, value in best["variables"].items()]
    label, texts = shown(best["objective"]["result"], [best["objective"]["value"]], True)
    aims = [[label, *texts, "objective", ""]]
    for limit in limits:
        label, texts = shown(limit["result"], [limit["value"], limit.get("max", limit.get("min"))], True)
        aims.append([label, texts[0], f"at {'most' if 'max' in limit else 'least'} {texts[1]}",
                     outcome(bool(meets(limit["value"], limit)))])
    blocks: list[Any] = [side_by_side(table(["variable", "chosen", ""], variables, (0, 2)),
                                      table(["result", "value", "", ""], aims, (0, 2, 3)))]
    if search and len(search["status"]) == best["evaluations"]:
        columns, (objective, *_) = search_columns(search, units, bearings)
        is_allowed = np.all([search["status"] == "ok", *(meets(search[limit["result"]], limit) for limit in limits)], 0)
        blocks.append(search_picture(columns, objective, is_allowed, best))
    return Section("Optimisation", [*blocks, note(f"{counted(int(best['evaluations']), 'design')} were tried. The rest "
                                                  "of this page is on the chosen one.")])


def pareto_picture(objectives: Sequence[Column], variables: Sequence[Column], search: Search) -> Picture:
    rising, along = objectives
    rows = -(-len(variables) // 3)
    figure = plots.sheet(4.3 + 2.3 * rows)
    axes = plots.chart(plots.place(figure, 0.65, 0.32, 8.75, 3.4), rising.title, along.title)
    axes.plot(along.unit.of(search[along.path]), rising.unit.of(search[rising.path]), "o", color=GREY, alpha=0.3,
              markersize=3, markeredgewidth=0, label="tried, within the constraints or not", rasterized=True)
    order = np.argsort(along.values)
    axes.plot(along.values[order], rising.values[order], "o-", color=RED, markersize=5, label="Pareto set")
    for number, place in enumerate(zip(along.values, rising.values) if len(order) <= 30 else []):
        axes.annotate(f"#{number}", place, (-5, 5), textcoords="offset points", ha="right", fontsize=8)
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncol=2, borderaxespad=0)
    pitch = plots.WIDTH / min(3, len(variables))
    for index, variable in enumerate(variables):
        panel = plots.place(figure, 0.65 + pitch * (index % 3), 4.65 + 2.3 * (index // 3), pitch - 0.85, 1.4)
        plots.chart(panel, variable.title, along.title).plot(along.values[order], variable.values[order], "o-")
    return Picture("pareto", figure, "No design in the set is better than another in both objectives. Below it are "
                   "the variables that give each.")


def pareto_sections(front: Table, search: Search) -> Iterator[Section]:
    aims = [read_column(front, path) for path in list(search)[list(search).index("status") + 1:] if path in front]
    variables = [read_column(front, path) for path in front.swept]
    paths = [aim.path for aim in aims]
    rest = [column for column in main_results(front) if column.path not in paths]
    pictures = [pareto_picture(aims[:2], variables, search)] if len(aims) > 1 else []
    yield Section("Pareto set", [*pictures, *design_table(front, aims + rest[:4])])


def tried_table(search: Search) -> Html:
    """Of a search that found nothing."""
    variables, aims = search_columns(search, {}, bearing_names(list(search)))
    columns, rows = variables + aims, slice(200)
    return table([*(column.title for column in columns), "status"],
                 zip(*(column.texts(rows) for column in columns), search["status"][rows]), [len(columns)])

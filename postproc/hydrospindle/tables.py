"""The summary's numbers as tables, in engineering units."""
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .page import Html, side_by_side, table, tag
from .quantities import AXES, MM, NM, N, label_of, largest, numbers, unit_of
from .reader import Tree, find

MAX_COLUMNS = 6
# What the table of bearings shows, in order. A * stands for each axis along which some bearing acts.
BEARING_ROWS = ("force.*", "position.*", "stiffness.*.*", "damping.*.*", "eccentricity", "attitude_angle", "min_gap",
                "max_pressure", "cavitated_share", "flow", "pumping_power", "friction_power", "friction_torque",
                "friction_force", "bush.max_opening", "collar.max_opening", "contact_pressure", "life",
                "dynamic_load_rating", "grid.error_estimate")


def bearing_label(path: str) -> str:
    ring = path.partition(".")[0]
    return f"{ring} " * (ring in ("bush", "collar")) + label_of(f"bearings.NAME.{path}")


def acts_along(bearing: Tree, axis: int) -> bool:
    return bool(find(bearing, f"stiffness.{axis}.{axis}") or find(bearing, f"force.{axis}"))


def bearing_value(bearing: Tree, path: str) -> Any:
    axis = path.rpartition(".")[2]
    if axis.isdigit() and not acts_along(bearing, int(axis)):
        return None
    if path == "attitude_angle" and (bearing.get("eccentricity") or 0) < 1e-6:
        return None
    return None if path.startswith("stiffness") and bearing["type"] == "pinned" else find(bearing, path)


def bearing_rows(bearings: Sequence[Tree]) -> list[list[str]]:
    rows = [["type", *(bearing["type"].replace("_", " ") for bearing in bearings), ""]]
    for pattern in BEARING_ROWS:
        paths = [pattern.replace("*", str(axis)) for axis in range(3 if "*" in pattern else 1)]
        unit = unit_of(f"bearings.NAME.{paths[0]}")
        values = unit.of([[bearing_value(bearing, path) for bearing in bearings] for path in paths])
        texts = np.reshape(numbers(values.ravel(), 2 if "error" in pattern else 4), values.shape)
        if largest(values) > 0 or pattern in ("force.*", "position.*"):
            rows += [[bearing_label(path), *row, unit.symbol] for path, row in zip(paths, texts) if set(row) != {"–"}]
    return rows


def bearing_tables(bearings: Tree) -> list[Html]:
    names = list(bearings)
    parts = np.array_split(np.arange(len(names)), -(-len(names) // MAX_COLUMNS)) if names else []
    return [table(["", *(names[i] for i in part), ""], bearing_rows([bearings[names[i]] for i in part]),
                  (0, len(part) + 1)) for part in parts]


def value_table(owner: str, results: Tree, paths: Iterable[str], caption: str = "") -> Html:
    """A row for each path that has a value. A vector's components stand side by side.

    `owner` is where the summary has the results, with any word for a name and 0 for an entry of a list."""
    rows = []
    for path in paths:
        value = find(results, path)
        if value is None or np.isnan(np.array(value, dtype=float)).all():
            continue
        label, unit = label_of(f"{owner}.{path}"), unit_of(f"{owner}.{path}", value)
        texts = numbers(unit.of(value).ravel())
        rows.append([label + " x, y, z" * (len(texts) == 3), ", ".join(texts), unit.symbol])
    return table(["", "", ""], rows, (0, 2), caption)


def list_table(owner: str, first: str, entries: Iterable[tuple[str, Tree]], paths: Iterable[str],
               caption: str = "") -> Html:
    """A row for each entry, and a column for each path that some entry has. `owner` is as in `value_table`."""
    listed = list(entries)
    head, columns = [first], [[name for name, _ in listed]]
    for path in paths:
        given = [find(entry, path) for _, entry in listed]
        label, unit = label_of(f"{owner}.{path}"), unit_of(f"{owner}.{path}", given)
        values = unit.of(given)
        if np.isfinite(values).any():
            head.append(unit.title(label))
            columns.append(numbers(values))
    return table(head, zip(*columns), caption=caption) if len(head) > 1 else Html()


def pocket_table(bearing: Tree) -> Html:
    restrictor = ("resistance", "diameter", "length", "gap", "opening", "gain", "setting", "nozzle_gap",
                  "reynolds_number")
    pockets = ((f"#{number}", pocket) for number, pocket in enumerate(bearing.get("pockets", [])))
    return list_table("bearings.NAME.pockets.0", "pocket", pockets,
                      ["pressure", "flow", *(f"restrictor.{name}" for name in restrictor)])


def matrix_tables(owner: str, results: Tree) -> Html:
    """Displacements and tilts apart, as their units differ. summary.json has the cross-coupled terms between them."""
    tables = []
    for name in ("stiffness", "damping"):
        matrix = np.array(results.get(name) or np.zeros((5, 5)), dtype=float)
        for axes in (range(3), range(3, len(matrix))):
            shown = unit_of(f"{owner}.{name}.{axes[0]}.{axes[0]}")
            used = [axis for axis in axes if largest(matrix[axis, list(axes)]) > 0]
            cells = np.reshape(numbers(shown.of(matrix[np.ix_(used, used)]).ravel()), (len(used), len(used)))
            names = [AXES[axis] for axis in used]
            tables.append(table(["", *names], ([axis, *row] for axis, row in zip(names, cells)),
                                caption=shown.title(name.capitalize())))
    return side_by_side(*tables)


def load_table(specs: Sequence[Tree], acting: Sequence[Tree]) -> Html:
    """The loads on a shaft as they act, with their moments about the axis."""
    if not acting:
        return Html()
    forces, moments = (np.reshape(numbers(np.ravel([load[key] for load in acting])), (-1, 3))
                       for key in ("force", "moment"))
    specs = specs or [{}] * len(acting)
    places = numbers(MM.of([spec.get("at") for spec in specs]))
    return table(["load", "z, mm", *(N.title(f"F{axis}") for axis in "xyz"), *(NM.title(f"M{axis}") for axis in "xyz")],
                 ([spec.get("type", "load"), place, *force, *moment]
                  for spec, place, force, moment in zip(specs, places, forces, moments)))


def rules_of(summary: Tree) -> list[tuple[str, str, str, str, Any]]:
    """Each design rule's name, place, value and limit, and whether it is met, which is None without a limit."""
    rules = []
    for rule, places in (find(summary, "shaft.design_rules") or {}).items():
        unit = unit_of(f"shaft.design_rules.{rule}.NAME.value")
        rules += [(rule.replace("_", " "), place, unit.show(entry["value"], 3),
                   "none given" if entry["limit"] is None else unit.show(entry["limit"], 3), entry["met"])
                  for place, entry in places.items()]
    return rules


def outcome(is_met: Any) -> str:
    return "" if is_met is None else "met" if is_met else tag("span", "not met", class_="unmet")


def rule_table(summary: Tree) -> Html:
    return table(["rule", "at", "value", "limit", ""], ([*rule[:4], outcome(rule[4])] for rule in rules_of(summary)),
                 (0, 1, 4), "Design rules")

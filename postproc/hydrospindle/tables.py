"""The summary's numbers as tables, in engineering units."""
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .page import Html, side_by_side, table, tag
from .quantities import (AXES, DAMPING, MM, NM, RESULTS, SECONDS, STIFFNESS, TILTED, UM, URAD, N, Unit, largest,
                         numbers, unit_for)
from .reader import Tree, find

MOST_COLUMNS = 6
# What the table of bearings shows, in order. A * stands for each axis along which some bearing acts.
BEARING_ROWS = ("force.*", "position.*", "stiffness.*.*", "damping.*.*", "eccentricity", "attitude_angle", "min_gap",
                "max_pressure", "cavitated_share", "flow", "pumping_power", "friction_power", "friction_torque",
                "friction_force", "bush.max_opening", "collar.max_opening", "contact_pressure", "life",
                "dynamic_load_rating", "grid.error_estimate")


def label_of(path: str) -> tuple[str, Unit]:
    """Of a path within a bearing, a pocket or the shaft."""
    words = path.split(".")
    axes = [int(word) for word in words if word.isdigit()]
    *owners, name = [word for word in words if not word.isdigit()]
    label, unit = RESULTS[name]
    owner = [word for word in owners if word in ("bush", "collar")]
    return " ".join([*owner, label, "".join(AXES[axis] for axis in axes)]).strip(), unit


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
        unit = label_of(paths[0])[1]
        values = unit.of([[bearing_value(bearing, path) for bearing in bearings] for path in paths])
        texts = np.reshape(numbers(values.ravel(), 2 if "error" in pattern else 4), values.shape)
        if largest(values) > 0 or pattern in ("force.*", "position.*"):
            rows += [[label_of(path)[0], *row, unit.symbol] for path, row in zip(paths, texts) if set(row) != {"–"}]
    return rows


def bearing_tables(bearings: Tree) -> list[Html]:
    names = list(bearings)
    parts = np.array_split(np.arange(len(names)), -(-len(names) // MOST_COLUMNS)) if names else []
    return [table(["", *(names[i] for i in part), ""], bearing_rows([bearings[names[i]] for i in part]),
                  (0, len(part) + 1)) for part in parts]


def value_table(results: Tree, paths: Iterable[str], caption: str = "") -> Html:
    """A row for each path that has a value. A vector's components stand side by side."""
    rows = []
    for path in paths:
        value, (label, unit) = find(results, path), label_of(path)
        if value is None or np.isnan(unit.of(value)).all():
            continue
        unit = unit_for("s", value) if unit == SECONDS else unit
        texts = numbers(unit.of(value).ravel())
        rows.append([label + " x, y, z" * (len(texts) == 3), ", ".join(texts), unit.symbol])
    return table(["", "", ""], rows, (0, 2), caption)


def list_table(first: str, entries: Iterable[tuple[str, Tree]], paths: Iterable[str], caption: str = "") -> Html:
    """A row for each entry, and a column for each path that some entry has."""
    listed = list(entries)
    head, columns = [first], [[name for name, _ in listed]]
    for path in paths:
        label, unit = label_of(path)
        given = [find(entry, path) for _, entry in listed]
        unit = unit_for("s", given) if unit == SECONDS else unit
        values = unit.of(given)
        if np.isfinite(values).any():
            head.append(unit.title(label))
            columns.append(numbers(values))
    return table(head, zip(*columns), caption=caption) if len(head) > 1 else Html()


def pocket_table(bearing: Tree) -> Html:
    restrictor = ("resistance", "diameter", "length", "gap", "opening", "gain", "setting", "nozzle_gap",
                  "reynolds_number")
    return list_table("pocket", ((f"#{number}", pocket) for number, pocket in enumerate(bearing.get("pockets", []))),
                      ["pressure", "flow", *(f"restrictor.{name}" for name in restrictor)])


def matrix_tables(results: Tree) -> Html:
    """Displacements and tilts apart, as their units differ. summary.json also has the terms that join them."""
    tables = []
    for name, unit in (("stiffness", STIFFNESS), ("damping", DAMPING)):
        matrix = np.array(results.get(name) or np.zeros((5, 5)), dtype=float)
        for axes, shown in ((range(3), unit), (range(3, len(matrix)), TILTED[unit])):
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
        unit = URAD if "slope" in rule else UM
        named = enumerate(places) if isinstance(places, list) else places.items()
        rules += [(rule.replace("_", " "), str(place), unit.show(entry["value"], 3),
                   "none given" if entry["limit"] is None else unit.show(entry["limit"], 3), entry["met"])
                  for place, entry in named]
    return rules


def outcome(is_met: Any) -> str:
    return "" if is_met is None else "met" if is_met else tag("span", "not met", class_="unmet")


def rule_table(summary: Tree) -> Html:
    return table(["rule", "at", "value", "limit", ""], ([*rule[:4], outcome(rule[4])] for rule in rules_of(summary)),
                 (0, 1, 4), "Design rules")

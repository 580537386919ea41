"""The report on heat: the balance, the temperatures, and the warm-up."""
from typing import Any

import numpy as np

from . import tables
from .curves import Panel, columns_like, stacked
from .page import Picture, Section, side_by_side
from .quantities import CELSIUS, MM, RPM, UM, unit_for
from .reader import Design, Part
from .shaft_plots import mark_supports


def shaft_picture(design: Design, line: Part) -> Picture:
    figure, (axes,) = stacked(MM.of(line["z"]), "z from the nose, mm",
                              [Panel("Temperature of the shaft", CELSIUS, {"": line["temperature"]})])
    mark_supports(axes, design)
    return Picture("shaft_temperature", figure, "")


def heat_section(design: Design) -> Section:
    thermal, line = design.summary.get("thermal"), design.parts.get("shaft/line")
    if not thermal:
        return Section("", [])
    bearings = tables.list_table("bearings.NAME", "bearing", design.summary["bearings"].items(), (
        "inlet_temperature", "mean_temperature", "peak_temperature", "outlet_temperature", "temperature_error",
        "viscosity", "hot_clearance", "inner_ring_temperature", "outer_ring_temperature"))
    balance = tables.value_table("thermal", thermal, ("heat_input", "heat_to_oil", "heat_to_air", "heat_to_coolant",
                                                      "cooling_power", "highest_speed"), "Balance")
    parts = tables.list_table("thermal.bodies.NAME", "part", [*thermal.get("bodies", {}).items(), *(
        (name, {"mean_temperature": wall["temperature"]}) for name, wall in thermal.get("walls", {}).items())],
        ("mean_temperature", "peak_temperature"), "Bodies and walls")
    nose = tables.value_table("shaft", design.summary.get("shaft", {}),
                              ("nose_elastic_displacement", "nose_thermal_displacement"), "Nose")
    blocks: list[Any] = [bearings, side_by_side(balance, parts, nose)]
    if line and "temperature" in line and np.ptp(line["temperature"]) > 1e-3:
        blocks.append(shaft_picture(design, line))
    return Section("Heat", blocks)


def warm_up_section(design: Design) -> Section:
    results, history = design.summary.get("warm_up"), design.parts.get("warm_up/table")
    if not results:
        return Section("", [])
    blocks: list[Any] = []
    if history:
        bearings, time = list(design.summary["bearings"]), unit_for("s", history["time"])
        drift = columns_like(history, "shaft.nose_thermal_displacement.", "")
        temperatures = {**columns_like(history, "bearings.", ".outlet_temperature", bearings),
                        **columns_like(history, "bearings.", ".inner_ring_temperature", bearings),
                        **columns_like(history, "thermal.bodies.", ".mean_temperature"),
                        **columns_like(history, "thermal.walls.", ".temperature")}
        figure, _ = stacked(time.of(history["time"]), time.title("time"), [
            Panel("Drift of the nose", UM, dict(zip("xyz", drift.values()))),
            Panel("Temperature", CELSIUS, temperatures),
            Panel("Least gap", UM, columns_like(history, "bearings.", ".min_gap", bearings)),
            Panel("Speed", RPM, {"": history["speed"]} if np.ptp(history["speed"]) else {})])
        blocks.append(Picture("warm_up", figure, "A film's temperature is that of its outlet, a rolling bearing's that "
                              "of its inner ring, and a body's its mean."))
    return Section("Warm-up", [*blocks, tables.value_table("warm_up", results, (
        "end_time", "nose_thermal_displacement", "max_drift", "settling_time", "min_gap", "contact_time",
        "contact_speed"))])

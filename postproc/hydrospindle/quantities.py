"""What results are called, and the units in which an engineer reads them."""
import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple, Optional

import numpy as np

from .reader import Array


class Unit(NamedTuple):
    symbol: str
    size: float = 1  # in SI
    zero: float = 0

    def of(self, si: Any) -> Array:
        return np.asarray((np.array(si, dtype=float) - self.zero) / self.size)

    def title(self, name: str) -> str:
        return f"{name}, {self.symbol}" if self.symbol else name

    def show(self, si: Any, digits: int = 4) -> str:
        """One value or a vector, with the symbol."""
        return f"{', '.join(numbers(self.of(si).ravel(), digits))} {self.symbol}".strip()


NUMBER, PERCENT = Unit(""), Unit("%", 1e-2)
UM, MM, DEG, URAD = Unit("µm", 1e-6), Unit("mm", 1e-3), Unit("deg", math.pi / 180), Unit("µrad", 1e-6)
N, KN, NM, W, KW = Unit("N"), Unit("kN", 1e3), Unit("N m"), Unit("W"), Unit("kW", 1e3)
MPA, LPM, KG, HOURS = Unit("MPa", 1e6), Unit("L/min", 1e-3 / 60), Unit("kg"), Unit("h", 3600)
RPM, HZ, CELSIUS, KELVIN = Unit("rpm", math.pi / 30), Unit("Hz"), Unit("°C", 1, 273.15), Unit("K")
STIFFNESS, TILT_STIFFNESS = Unit("N/µm", 1e6), Unit("N m/mrad", 1e3)
DAMPING, TILT_DAMPING = Unit("N s/mm", 1e3), Unit("N m s/rad")
COMPLIANCE, VISCOSITY, SECONDS = Unit("µm/kN", 1e-9), Unit("mPa s", 1e-3), Unit("s")

AXES = ("x", "y", "z", "rx", "ry", "rz")
TILTED = {UM: URAD, N: NM, STIFFNESS: TILT_STIFFNESS, DAMPING: TILT_DAMPING}

# Each result's name in the summary: its label, and its unit. A label of "" is the name with spaces.
RESULTS = {name: (label or name.replace("_", " "), unit) for unit, labels in {
    UM: {"position": "", "pad_position": "pad's movement", "min_gap": "least gap", "gap": "", "nozzle_gap": "",
         "nose_displacement": "", "nose_deflection": "", "tool_displacement": "", "max_opening": "opening",
         "max_displacement": "greatest displacement", "gap_change": "gap from deformation", "hot_clearance": "",
         "nose_elastic_displacement": "displacement when cold", "nose_thermal_displacement": "thermal drift",
         "max_drift": "greatest drift", "nose_orbit": "radius of the nose's orbit", "orbit": "radius of the orbit",
         "tool_orbit": "radius of the tool's orbit", "peak_movement": "", "total_runout": "total run-out",
         "radial_error": "radial error motion", "axial_error": "axial error motion", "roundness": "out of round"},
    MM: {"diameter": "bore", "length": "", "tool_point": "", "max_stress_at": "peak stress at", "depth": "depth of cut",
         "width": "width of chip"},
    DEG: {"attitude_angle": "", "contact_angle": "", "phase_margin": ""},
    URAD: {"nose_rotation": "", "tilt_error": "tilt error motion"},
    N: {"force": "", "carried_load": "", "friction_force": "", "max_element_load": "greatest element load",
        "equivalent_load": "", "dynamic_load_rating": "", "lift_off_load": "lift-off load",
        "max_force": "greatest force"},
    NM: {"moment": "", "friction_torque": "", "max_bending_moment": "peak bending moment", "drive_torque": ""},
    W: {"friction_power": "", "pumping_power": "", "total_power": "power into the oil", "pump_power": "",
        "heat_input": "heat made", "heat_to_oil": "carried off by the oil", "heat_to_air": "carried off by the air",
        "heat_to_coolant": "carried off by coolants", "cooling_power": "oil cooler needed"},
    MPA: {"pressure": "", "max_pressure": "peak pressure", "contact_pressure": "", "max_stress": "peak stress",
          "pump_pressure": "", "specific_cutting_force": ""},
    LPM: {"flow": "", "relief_flow": ""},
    STIFFNESS: {"stiffness": "", "nose_stiffness": "", "tool_stiffness": "", "least_stiffness": ""},
    DAMPING: {"damping": ""},
    KG: {"mass": ""},
    HOURS: {"life": "life L10"},
    PERCENT: {"error_estimate": "grid error, about", "cavitated_share": "cavitated", "damping_ratio": "",
              "least_damping_ratio": ""},
    CELSIUS: {f"{kind}temperature": "" for kind in ("", "inlet_", "mean_", "peak_", "outlet_", "inner_ring_",
                                                    "outer_ring_")},
    VISCOSITY: {"viscosity": ""},
    RPM: {"speed": "", "highest_speed": "highest steady speed", "contact_speed": "speed at contact"},
    HZ: {"frequency": "", "least_stiffness_frequency": "at the frequency", "gain_margin_frequency": "at",
         "crossover_frequency": "at"},
    SECONDS: {"end_time": "followed for", "settling_time": "", "lift_off_time": "lift-off at", "min_gap_time": "at",
              "touchdown_time": "touchdown at", "contact_time": "contact at"},
    Unit("g mm", 1e-6): {"amount": ""},
    Unit("MPa min/L", 6e10): {"resistance": ""},
    NUMBER: {"eccentricity": "", "safety_factor": "", "load_factor": "", "reynolds_number": "Reynolds number",
             "opening": "", "setting": "valve setting", "gain": "", "loaded_elements": "", "nodes": "", "elements": "",
             "Kw": "load coefficient Kw", "KQ": "flow coefficient KQ", "Ks": "stiffness coefficient Ks",
             "Kf": "friction coefficient Kf", "sommerfeld": "Sommerfeld number", "whirl_ratio": "",
             "gain_margin": "", "peak_sensitivity": ""},
}.items() for name, label in labels.items()}

BY_SI_UNIT = {"1": NUMBER, "Pa": MPA, "m3/s": LPM, "m3": Unit("cm³", 1e-6), "Pa s": VISCOSITY, "rad/s": RPM,
              "m2/s": Unit("cSt", 1e-6), "N/m": STIFFNESS, "N m/rad": TILT_STIFFNESS, "N s/m": DAMPING,
              "m/N": COMPLIANCE}


def largest(values: Any) -> float:
    sizes = np.abs(np.array(values, dtype=float))
    return float(sizes[np.isfinite(sizes)].max(initial=0))


def unit_for(si_unit: str, values: Any, name: str = "") -> Unit:
    """The usual unit for values of that size."""
    size = largest(values)
    if si_unit == "rad/s" and "frequency" in name:
        return Unit("Hz", 2 * math.pi)
    if si_unit == "s":
        return Unit("ms", 1e-3) if size < 1 else SECONDS if size < 600 else Unit("min", 60) if size < 1e4 else HOURS
    if si_unit == "K":
        return CELSIUS if size > 200 else KELVIN
    choices = {"m": (UM, 5e-4, MM), "rad": (URAD, 0.01, DEG), "N": (N, 1e4, KN), "W": (W, 1e4, KW),
               "Pa": (MPA, 1e10, Unit("GPa", 1e9))}
    if si_unit in choices:
        small, limit, large = choices[si_unit]
        return small if size < limit else large
    return BY_SI_UNIT.get(si_unit, Unit(si_unit))


def describe(path: str, si_unit: str, values: Any, is_result: bool = True) -> tuple[str, Unit]:
    """The label and the unit of a dotted path, as "front: stiffness xy" for bearings.front.stiffness.0.1."""
    indices = re.search(r"(\.\d)*$", path) if is_result else None
    axes = [int(index) for index in indices[0].split(".")[1:]] if indices else []
    *owners, name = path[:len(path) - 2 * len(axes)].removeprefix("bearings.").split(".")
    if not is_result:
        return ".".join([*owners, name]), unit_for(si_unit, values, name)
    label, unit = RESULTS.get(name, (name.replace("_", " "), None))
    if axes and min(axes) > 2 and unit in TILTED:
        unit = TILTED[unit]
    elif unit is None or si_unit != "SI" and unit in (N, W, SECONDS) or any(axis > 2 for axis in axes):
        unit = unit_for(si_unit, values, name)
    is_spatial = name not in ("gap_change", "lift_off_load", "cells") and all(axis < len(AXES) for axis in axes)
    label = f"{label} {''.join(AXES[axis] if is_spatial else str(axis) for axis in axes)}".strip()
    owner = " ".join(word for word in owners if word not in ("shaft", "totals", "coefficients"))
    return f"{owner}: {label}" if owner else label, unit


def numbers(values: Iterable[Optional[float]], digits: int = 4, noise: float = 1e-6) -> list[str]:
    """All to the same decimal place, at which the largest has that many digits. What is below `noise` shows as 0."""
    listed = np.array(list(values), dtype=float)
    size = largest(listed)
    if size >= 1e7 or noise < size < 1e-3:
        return [f"{value:.{digits}g}".replace("-", "−") if np.isfinite(value) else "–" for value in listed]
    is_whole = all(abs(value - round(value)) <= noise for value in listed[np.isfinite(listed)])
    places = 0 if is_whole else max(0, digits - 1 - math.floor(math.log10(size * (1 + 1e-9))))
    return [f"{round(value, places) + 0.0:.{places}f}".replace("-", "−") if np.isfinite(value) else "–"
            for value in listed]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"

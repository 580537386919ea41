"""Labels and numbers as an engineer reads them, from the program's table of results."""
import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple, Optional

import numpy as np

from .reader import Array
from .result_table import Quantity, is_frequency_key, look_up, size_and_zero, usual_field_unit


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


def usual_unit(si: str, usual: str) -> Unit:
    """One of the program's, with its symbol as it is printed."""
    symbol = re.sub(r"\bu(?=m|rad)", "µ", usual).replace("degC", "°C").replace("m3", "m³")
    return Unit(symbol, *size_and_zero(si, usual))


NUMBER, PERCENT = usual_unit("1", ""), usual_unit("1", "%")
UM, MM = usual_unit("m", "um"), usual_unit("m", "mm")
URAD, DEG = usual_unit("rad", "urad"), usual_unit("rad", "deg")
N, NM, W, KG = usual_unit("N", "N"), usual_unit("N m", "N m"), usual_unit("W", "W"), usual_unit("kg", "kg")
MPA, LPM = usual_unit("Pa", "MPa"), usual_unit("m3/s", "L/min")
RPM, HZ = usual_unit("rad/s", "rpm"), usual_unit("Hz", "Hz")
CELSIUS, KELVIN = usual_unit("K", "degC"), usual_unit("K", "K")
STIFFNESS, COMPLIANCE = usual_unit("N/m", "N/um"), usual_unit("m/N", "um/kN")
MILLISECONDS, HOURS = usual_unit("s", "ms"), usual_unit("s", "h")

AXES = ("x", "y", "z", "rx", "ry", "rz")
UNNAMED = "SI"  # the unit of a column for which its file has no name

# The units that go by size: each with the size in SI up to which it serves.
BY_SIZE = {"s": ((1, MILLISECONDS), (600, Unit("s")), (1e4, Unit("min", 60)), (math.inf, HOURS)),
           "K": ((200, KELVIN), (math.inf, CELSIUS)),
           "m": ((5e-4, UM), (math.inf, MM)),
           "rad": ((0.01, URAD), (math.inf, DEG)),
           "N": ((1e4, N), (math.inf, Unit("kN", 1e3))),
           "W": ((1e4, W), (math.inf, Unit("kW", 1e3))),
           "Pa": ((1e10, MPA), (math.inf, usual_unit("Pa", "GPa")))}
BY_SI_UNIT = {si: usual_unit(si, usual) for si, usual in {
    "1": "", "m3/s": "L/min", "m3": "cm3", "Pa s": "mPa s", "rad/s": "rpm", "m2/s": "cSt", "N/m": "N/um",
    "N m/rad": "N m/mrad", "N s/m": "N s/mm", "m/N": "um/kN"}.items()}


def largest(values: Any) -> float:
    sizes = np.abs(np.array(values, dtype=float))
    return float(sizes[np.isfinite(sizes)].max(initial=0))


def unit_for(si_unit: str, values: Any) -> Unit:
    """The usual unit for values of that size."""
    if si_unit in BY_SIZE:
        return next(unit for limit, unit in BY_SIZE[si_unit] if largest(values) < limit)
    return BY_SI_UNIT.get(si_unit, Unit(si_unit))


def key_unit(path: str, si_unit: str, values: Any) -> Unit:
    """Of a key of the case."""
    return usual_unit("rad/s", "Hz") if is_frequency_key(path) else unit_for(si_unit, values)


def field_unit(name: str, si_unit: str, values: Any) -> Unit:
    """Of a mesh's field, from the unit that its file gives it."""
    usual = usual_field_unit(name, si_unit)
    return unit_for(si_unit, values) if usual is None else usual_unit(si_unit, usual)


def quantity_at(path: str) -> Quantity:
    quantity = look_up(path)
    if quantity is None:
        raise KeyError(path)
    return quantity


def unit_of(path: str, values: Any = 1) -> Unit:
    """Of a number of the summary, by its full path. Durations differ so widely that theirs goes by the values."""
    quantity = quantity_at(path)
    unit = usual_unit(quantity.si, quantity.usual)
    return unit_for("s", values) if unit == MILLISECONDS else unit


def label_of(path: str) -> str:
    """Likewise, as "stiffness xy" for bearings.front.stiffness.0.1."""
    quantity = quantity_at(path)
    has_axes = min(quantity.shape, default=0) >= 3
    return f"{quantity.label} {''.join(AXES[index] if has_axes else str(index) for index in quantity.indices)}".strip()


def title_of(path: str, lone_bearing: Optional[str] = None) -> str:
    """The label after its owner, as "front: stiffness xy". A lone bearing goes without its name."""
    steps = path.removeprefix(f"bearings.{lone_bearing}." if lone_bearing else "").removeprefix("bearings.").split(".")
    owners = steps[:-1 - len(quantity_at(path).indices)]
    owner = " ".join(word for word in owners if word not in ("shaft", "totals", "coefficients"))
    return f"{owner}: {label_of(path)}" if owner else label_of(path)


def column_unit(path: str, si_unit: str, values: Any) -> Unit:
    """Of a result in a table, from the unit that its file gives it. Loads and powers go by their size."""
    quantity = look_up(path)
    if quantity is None or not quantity.si or si_unit not in (quantity.si, UNNAMED):
        return unit_for(si_unit, values)
    return unit_for(quantity.si, values) if quantity.si in ("N", "W") else unit_of(path, values)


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

"""The program's table of results, by path. result_table.json is what `hydrospindle results --json` prints."""
import json
import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, Optional, Union

TABLE = json.loads(Path(__file__).with_name("result_table.json").read_text(encoding="utf-8"))
ENTRIES = {entry["path"]: entry for entry in TABLE["quantities"]}
# A name may hold dots, so it matches anything, and as little as it can.
WILDCARDS = {"NAME": "(.+?)", "N": r"\d+"}


class Quantity(NamedTuple):
    """A result, or one entry of it. A whole vector or matrix has the units of its first entry."""
    label: str
    shape: tuple[int, ...]
    indices: tuple[int, ...]
    si: str  # "" if it is no number, and "varies" if the results give its unit beside it
    usual: str  # the unit in which an engineer reads it, in ASCII


@lru_cache(maxsize=None)
def expression_of(pattern: str) -> "re.Pattern[str]":
    """Its groups are the names in a path, and last the indices."""
    steps = r"\.".join(WILDCARDS.get(step, step) for step in pattern.split("."))
    rank = len(ENTRIES[pattern].get("shape", ()))
    return re.compile(rf"{steps}((?:\.\d+){{0,{rank}}})", re.IGNORECASE | re.DOTALL)


def quantity_of(pattern: str, indices: tuple[int, ...]) -> Optional[Quantity]:
    entry = ENTRIES[pattern]
    shape = tuple(entry.get("shape", ()))
    if any(index >= size for index, size in zip(indices, shape)):
        return None
    row, column, *_ = (*indices, 0, 0)
    place: int = row * shape[1] + column if len(shape) == 2 else row

    def pick(units: Union[str, list[str]]) -> str:
        return units if isinstance(units, str) else units[place]

    return Quantity(entry["label"], shape, indices, pick(entry.get("si", "")), pick(entry.get("usual", "")))


@lru_cache(maxsize=None)
def look_up(path: str) -> Optional[Quantity]:
    """By a full path of the summary, such as `bearings.front.stiffness.0.3`; None if the table has no such value.

    Where a path can be read in two ways, the shorter names win, as they do in the program."""
    found = []
    for pattern in ENTRIES:
        match = None if is_holder(pattern) else expression_of(pattern).fullmatch(path)
        if match:
            *names, indices = match.groups()
            quantity = quantity_of(pattern, tuple(map(int, indices.split(".")[1:])))
            found += [([len(name) for name in names], quantity)] if quantity else []
    return min(found, key=lambda reading: reading[0])[1] if found else None


@lru_cache(maxsize=None)
def is_holder(pattern: str) -> bool:
    return any(other.startswith(f"{pattern}.") for other in ENTRIES)


def is_map(pattern: str) -> bool:
    """Whether the members at a path of the table, such as `thermal.walls`, have names of the user's choice."""
    return f"{pattern}.NAME" in ENTRIES


def member_pattern(pattern: str, name: str) -> str:
    """The path in the table of a member of what is at `pattern`, which is "" at the root."""
    step = "NAME" if is_map(pattern) else "N" if f"{pattern}.N" in ENTRIES else name
    return f"{pattern}.{step}" if pattern else step


def usual_field_unit(name: str, si: str) -> Optional[str]:
    """Of a mesh's field that has that name and that unit in its file."""
    return next((field["usual"] for field in TABLE["fields"] if (field["name"], field["si"]) == (name, si)), None)


def is_frequency_key(path: str) -> bool:
    """Whether a key of the case counts cycles, and not turns of the shaft. Its path may have indices in it."""
    patterns = (r"(\.\d+)?\.".join(WILDCARDS.get(step, step) for step in key.split("."))
                for key in TABLE["frequency_keys"])
    return any(re.fullmatch(pattern, path, re.IGNORECASE | re.DOTALL) for pattern in patterns)


def size_and_zero(si: str, usual: str) -> tuple[float, float]:
    """Of a usual unit, in SI."""
    unit = next(unit for unit in TABLE["units"] if (unit["si"], unit["usual"]) == (si, usual))
    return unit["size"], unit["zero"]

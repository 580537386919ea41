"""Works out a scene from the results, and has ParaView run ../scene.py on it.

ParaView may have a Python of its own, without h5py, so the scene goes to it as plain JSON.
"""
import json
import math
import os
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Optional, Union
from urllib.parse import unquote
from xml.etree import ElementTree

import numpy as np

from .film_chart import traced
from .quantities import HZ, field_unit, largest
from .reader import Array, Design, Film, Part, ResultsError, Table, Tree
from .solid_plots import axis_line

SCRIPT = Path(__file__).resolve().parents[1] / "scene.py"
SHOWN_MOVEMENT = 0.035  # of the scene's size
DEGREE = 12             # of the polynomial for the bent axis
LIFT = 0.002            # of the scene's size: how far a film is drawn off the face that it wets


def has_display() -> bool:
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def shaft_line(design: Design) -> Optional[tuple[Array, Array]]:
    line = design.parts.get("shaft/line")
    if line:
        return line["z"], line["displacement"]
    return axis_line(design.bodies["shaft"]) if "shaft" in design.bodies else None


def mode_line(design: Design, number: int) -> tuple[Array, Array]:
    line = design.parts.get("modes/line")
    if not line or f"mode_{number}" not in line:
        raise ResultsError(f"{design.path} has no mode {number}; they count from 0, in a case with 'modes: 10'")
    return line["z"], line[f"mode_{number}"]


def round_down(factor: float) -> float:
    decade = 10.0**math.floor(math.log10(factor))
    return max(step * decade for step in (1, 2, 5) if step * decade <= factor * (1 + 1e-9))


def bending(line: tuple[Array, Array], magnify: float) -> str:
    """ParaView's formula for a point's movement as its section follows the axis, which is fitted by a polynomial.

    The shaft and its films share it, and so stay together. The shaft's own field would not do: magnified, its twist
    widens it through the films.
    """
    z, moved = line
    middle, half = (z[0] + z[-1]) / 2, (z[-1] - z[0]) / 2
    nodes = np.cos(np.linspace(0, math.pi, 80))
    free = f"((coordsZ-({middle:.12g}))/{half:.12g})"
    within = f"max(-1,min(1,{free}))"

    def horner(terms: Array) -> str:
        return "(" * len(terms) + f")*{within}+".join(f"({term:.12g})" for term in terms) + ")"

    fits = [np.polyfit(nodes, magnify * np.interp(middle + half * nodes, z, each), DEGREE) for each in moved.T]
    (x, y, along), (slope_x, slope_y) = map(horner, fits), (horner(np.polyder(fit)) for fit in fits[:2])
    return (f"({x}+{slope_x}*({free}-{within}))*iHat+({y}+{slope_y}*({free}-{within}))*jHat"
            f"+({along}-({slope_x}*coordsX+{slope_y}*coordsY)/{half:.12g})*kHat")


def lifted(film: Film, results: Tree, lift: float) -> str:
    """ParaView's formula for a film's points, that far off the shaft."""
    if results["type"] == "thrust":
        return f"coords+({-math.copysign(lift, results['force'][2]):.9g})*kHat"
    points = film["points"]
    return f"coords+{lift / np.hypot(points[..., 0], points[..., 1]).max():.9g}*(coordsX*iHat+coordsY*jHat)"


def pocket_edges(film: Film, spec: Tree) -> list[list[float]]:
    """Each outline as x, y, z after each other, placed between the grid's nodes."""
    u, v, points = film["u"], film["v"], film["points"]
    if film.is_round:
        u, points = np.append(u, u[0] + 2 * math.pi), np.concatenate([points, points[:1]])
    edges = []
    for loop in (loop for loops in spec.get("layout", {}).get("pockets", []) for loop in loops):
        along, across = (traced(loop) if film.is_round else np.array(loop)).T
        along = (along - u[0]) % (2 * math.pi) + u[0] if film.is_round else along
        places = [np.interp(values, lines, range(len(lines))) for values, lines in ((along, u), (across, v))]
        i, j = (np.minimum(place.astype(int), len(lines) - 2) for place, lines in zip(places, (u, v)))
        s, t = (places[0] - i)[:, None], (places[1] - j)[:, None]
        edge = (1 - s) * ((1 - t) * points[i, j] + t * points[i, j + 1]) + s * (
            (1 - t) * points[i + 1, j] + t * points[i + 1, j + 1])
        edges.append(edge.round(7).ravel().tolist())
    return edges


def meshes_of(design: Design) -> dict[str, Part]:
    return {path: part for path, part in design.parts.items() if "cells" in part and part.time is None}


def colouring(designs: Sequence[Design], field: str) -> Tree:
    meshes = [part for design in designs for part in meshes_of(design).values()]
    known = sorted({name for part in meshes for name in part} - {"points", "cells", "u", "v", "stress"})
    if field not in known:
        raise ResultsError(f"no part has the field '{field}'; use one of {', '.join(known)}")
    holders = [part for part in meshes if field in part]
    is_vector = holders[0][field].ndim == holders[0]["points"].ndim
    sizes = (np.linalg.norm(part[field], axis=-1) if is_vector else part[field] for part in holders)
    ranges = np.array([(np.nanmin(size), np.nanmax(size)) for size in sizes])
    limits = [ranges.min() * (abs(ranges.min()) > 0.02 * abs(ranges.max())), ranges.max()]
    unit = field_unit(field, holders[0].units[field], limits)
    return {"title": unit.title(field.replace("_", " ")).replace("µ", "u"), "range": unit.of(limits).round(6).tolist(),
            "formula": f"({'mag' * is_vector}({field})-{unit.zero})/{unit.size:.12g}"}


def some_designs(sweep: Table) -> list[Design]:
    """Enough, from the first to the last, to set the colours' range."""
    solved = np.flatnonzero(sweep["status"] == "ok")
    if not len(solved) or not sweep.path.with_suffix(".xdmf").exists():
        raise ResultsError(f"{sweep.path} is a table without fields; add 'fields: true' to a sweep, or run one design")
    return [sweep.design(int(solved[index])) for index in np.unique(np.linspace(0, len(solved) - 1, 30).astype(int))]


def block_order(index_file: Path) -> list[str]:
    """The paths of the parts of the first step, as ParaView's blocks. Their names need not differ."""
    paths = []
    for _, element in ElementTree.iterparse(index_file):
        if element.tag == "Geometry":
            paths.append(unquote(element.findtext("DataItem", "").partition(".h5:/")[2].removesuffix("/points")))
        elif element.get("CollectionType") == "Spatial":
            break
    return paths


def describe_part(design: Design, path: str, lift: float, magnify: float, has_edges: bool) -> Tree:
    part = design.parts[path]
    if isinstance(part, Film):
        results, spec = design.summary["bearings"][part.name], design.case.get("bearings", {}).get(part.name, {})
        return {"name": part.name, "kind": "film", "place": lifted(part, results, lift),
                "edge_place": lifted(part, results, 1.3 * lift), "edges": pocket_edges(part, spec) if has_edges else []}
    if path in ("shaft/body", "bodies/shaft"):
        return {"name": "shaft", "kind": "shaft", "place": "coords"}
    return {"name": part.name, "kind": "body",
            "place": f"coords+{magnify:.9g}*displacement" if "displacement" in part else "coords"}


def describe_scene(results: Union[Design, Table], field: Optional[str], magnify: Optional[float],
                   mode: Optional[int] = None) -> Tree:
    """A sweep opens as a series whose time is the row, without its movements."""
    designs = [results] if isinstance(results, Design) else some_designs(results)
    design, is_series = designs[0], isinstance(results, Table)
    meshes, is_row = meshes_of(design), design.path.stem.isdigit()
    if not meshes:
        raise ResultsError(f"{design.path} has no film, shaft or body to draw; hydrospindle report shows what it has")
    index_file = design.path.resolve().parents[2] / "sweep.xdmf" if is_row else design.path.with_suffix(".xdmf")
    if not index_file.exists():
        raise ResultsError(f"{index_file} is missing, and ParaView reads the fields through it; run the case again")
    field = field or (f"mode_{mode}" if mode is not None else "pressure" if design.films else "von_mises_stress")
    corners = np.array([extreme(part["points"].reshape(-1, 3), axis=0) for part in meshes.values()
                        for extreme in (np.min, np.max)])
    size = float(np.linalg.norm(np.ptp(corners, axis=0)))
    line = shaft_line(design) if mode is None else mode_line(design, mode)
    moved = largest(line[1] if line else [largest(body.get("displacement", 0)) for body in design.bodies.values()])
    if mode is not None:  # whose largest movement is 1
        magnify = 2 * SHOWN_MOVEMENT * size * (1 if magnify is None else magnify)
    elif is_series or moved < 1e-12:
        magnify = 0
    elif magnify is None:
        magnify = round_down(SHOWN_MOVEMENT * size / moved)
    parts = [{**describe_part(design, path, LIFT * size * bool(line), magnify * (mode is None), not is_series),
              "block": block, "has_field": field in meshes[path]}
             for block, path in enumerate(block_order(index_file)) if path in meshes]
    state = "" if design.status == "ok" else f" ({design.status.replace('_', ' ')}: no valid answer)"
    remark = f"movements x {magnify:g}" * bool(magnify) if mode is None else (
        f"mode {mode}: {HZ.show(design[f'modes.{mode}.frequency'], 3)}, {design[f'modes.{mode}.kind']}")
    is_flat = all(bearing["type"] in ("pad", "thrust") for bearing in design.summary["bearings"].values())
    return {"file": str(index_file.resolve()), "time": int(design.path.stem) if is_row else None, "parts": parts,
            "colours": colouring(designs, field), "title": f"{design.title}{state}",
            "remark": remark, "bending": line and bending(line, magnify),
            "box": [corners.min(axis=0).tolist(), corners.max(axis=0).tolist()],
            "axis": line and [float(line[0][0]), float(line[0][-1])],
            "is_z_up": "carriage" in design.summary or is_flat and not line and not design.bodies}


def find_program(name: str, package: str) -> str:
    path = shutil.which(name)
    if not path:
        raise OSError(f"view needs {name}, which is not on the PATH; on Debian install {package}")
    return path


def run_scene(command: list[str], scene: Tree, folder: Path, quiet: bool) -> "subprocess.CompletedProcess[str]":
    (folder / "scene.json").write_text(json.dumps(scene))
    # Debian's ParaView takes its libraries from beside the first python3 on the PATH.
    path = f"{Path(command[-2]).parent}{os.pathsep}{os.environ.get('PATH', '')}"
    # ParaView starts an MPI of its own, which must not take itself for a rank of the user's job.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("OMPI_", "PMIX_", "PMI_"))}
    return subprocess.run(command, env={**inherited, "PATH": path, "HYDROSPINDLE_SCENE": str(folder / "scene.json")},
                          stdin=subprocess.DEVNULL, capture_output=quiet, text=True, errors="replace")


def open_window(scene: Tree) -> int:
    with tempfile.TemporaryDirectory() as folder:
        command = [find_program("paraview", "paraview and python3-paraview"), f"--script={SCRIPT}"]
        return int(run_scene(command, scene, Path(folder), False).returncode != 0)


def save_picture(scene: Tree, path: Path) -> None:
    """A ParaView that was built without X needs no display, so Xvfb is used only if it is there."""
    from .report import write_whole
    command = [find_program("pvbatch", "paraview and python3-paraview"), str(SCRIPT)]
    if not os.environ.get("DISPLAY") and shutil.which("xvfb-run"):
        # Xvfb would start afresh after ParaView's first probe of it, and refuse the window meanwhile.
        command = ["xvfb-run", "-a", "-s", "-screen 0 1920x1200x24 -noreset", *command]
    with tempfile.TemporaryDirectory() as folder:
        picture = Path(folder) / "view.png"
        ended = run_scene(command, {**scene, "picture": str(picture)}, Path(folder), True)
        if not picture.exists():
            last = "\n".join(ended.stderr.strip().splitlines()[-8:])
            raise OSError(f"ParaView made no picture; on Debian it needs python3-paraview, xvfb and xauth\n{last}")
        write_whole(path, picture.read_bytes())

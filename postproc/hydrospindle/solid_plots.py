"""Solid bodies in section: their stress and their movement."""
from typing import NamedTuple

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection

from . import plots
from .page import Picture
from .plots import INK, Axes
from .quantities import CELSIUS, MM, MPA, UM
from .reader import Array, Design, Part

# Straight tetrahedra that fill each kind of cell, by its number of nodes. A quadratic cell's corners are cut off
# at its mid-side nodes, which leaves an octahedron of a tetrahedron, and a cuboctahedron of a hexahedron.
HEX_CORNERS = [(0, 8, 11, 16), (1, 8, 9, 17), (2, 9, 10, 18), (3, 10, 11, 19),
               (4, 12, 15, 16), (5, 12, 13, 17), (6, 13, 14, 18), (7, 14, 15, 19)]
HEX_FACES = [(8, 9, 10, 11), (12, 13, 14, 15), (8, 17, 12, 16), (9, 18, 13, 17), (10, 19, 14, 18), (11, 16, 15, 19)]
HEX_SHELL = [corner[1:] for corner in HEX_CORNERS]
HEX_SHELL += [half for a, b, c, d in HEX_FACES for half in ((a, b, c), (a, c, d))]
PIECES = {4: [(0, 1, 2, 3)],
          8: [(0, 1, 2, 6), (0, 2, 3, 6), (0, 3, 7, 6), (0, 7, 4, 6), (0, 4, 5, 6), (0, 5, 1, 6)],
          10: [(0, 4, 6, 7), (1, 4, 5, 8), (2, 5, 6, 9), (3, 7, 8, 9),
               (4, 9, 5, 6), (4, 9, 6, 7), (4, 9, 7, 8), (4, 9, 8, 5)],
          20: HEX_CORNERS + [(8, *face) for face in HEX_SHELL if 8 not in face]}
# With a tetrahedron's nodes sorted, those below the plane first: the cut edges of each triangle, by how many are below.
TRIANGLES = {1: [[(0, 1), (0, 2), (0, 3)]], 3: [[(0, 3), (1, 3), (2, 3)]],
             2: [[(0, 2), (0, 3), (1, 3)], [(0, 2), (1, 3), (1, 2)]]}


class Cut(NamedTuple):
    """Triangles whose corners each lie a share of the way along an edge of the mesh."""
    edges: Array   # [triangle, corner, end]
    shares: Array  # [triangle, corner]
    places: Array  # [triangle, corner, (z, across)]

    def values(self, nodal: Array) -> Array:
        shares = self.shares.reshape(*self.shares.shape, *[1] * (nodal.ndim - 1))
        return np.asarray((1 - shares) * nodal[self.edges[..., 0]] + shares * nodal[self.edges[..., 1]])

    def draw_plain(self, axes: Axes, colour: str, order: float) -> None:
        """An outline shows where no triangle covers it."""
        sides = self.places[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2, 2)
        style = {"snap": False, "capstyle": "round", "joinstyle": "round", "rasterized": True}
        axes.add_collection(LineCollection(sides, colors=INK, linewidths=2, zorder=order, **style))
        axes.add_collection(PolyCollection(self.places, color=colour, linewidths=0.9, zorder=order + 0.01, **style))


def cut(body: Part, normal: int) -> Cut:
    """By the plane x = 0 or y = 0, or through the middle of a body that lies to one side of it."""
    points, cells = body["points"], body["cells"]
    heights = points[:, normal]
    is_astride = heights.min() < 0 < heights.max()
    heights = heights - (1e-6 * np.ptp(heights) if is_astride else heights.min() + 0.5001 * np.ptp(heights))
    cells = cells[(heights[cells].min(axis=1) < 0) & (heights[cells].max(axis=1) >= 0)]
    pieces = cells[:, PIECES[cells.shape[1]]].reshape(-1, 4)
    pieces = np.take_along_axis(pieces, np.argsort(heights[pieces], axis=1), axis=1)
    below = (heights[pieces] < 0).sum(axis=1)
    edges = np.concatenate([pieces[below == count][:, np.array(shape)].reshape(-1, 3, 2)
                            for count, shape in TRIANGLES.items()])
    low, high = heights[edges[..., 0]], heights[edges[..., 1]]
    found = Cut(edges, low / (low - high), np.zeros(0))
    return found._replace(places=found.values(points[:, [2, 1 - normal]]))


def axis_line(body: Part, intervals: int = 40) -> tuple[Array, Array]:
    """The z and the displacement of a solid shaft's axis, from a linear fit to the nodes of each slice."""
    points, moved = body["points"], body["displacement"]
    along = points[:, 2]
    reach = max(np.ptp(along) / intervals, 1.01 * np.diff(np.unique(along.round(9))).max())
    z = np.linspace(along.min(), along.max(), intervals + 1)
    line = []
    for plane in z:
        near = np.abs(along - plane) <= reach
        terms = np.column_stack([np.ones(near.sum()), points[near] - (0, 0, plane)])
        line.append(np.linalg.lstsq(terms, moved[near], rcond=None)[0][0])
    return z, np.array(line)


def draw_cut(axes: Axes, bar: Axes, section: Cut, values: Array, colours: str) -> None:
    corners = MM.of(section.places).reshape(-1, 2)
    levels = plots.bands(values)
    levels = levels if levels.size else values.max() + np.array([-1.0, 1.0])
    plots.fill_as_pixels(axes)
    filled = axes.tricontourf(*corners.T, np.arange(len(corners)).reshape(-1, 3),
                              np.clip(values.ravel(), levels[0], levels[-1]), levels,
                              cmap=plots.shades(colours, 0.1, 1))
    plots.colour_bar(bar, filled, levels, True)
    axes.spines[["top", "right"]].set_visible(False)
    axes.use_sticky_edges = False
    axes.margins(0.03)


def body_picture(design: Design, name: str) -> Picture:
    body = design.bodies[name]
    moved = body["displacement"] if "displacement" in body else np.zeros((len(body["points"]), 3))
    normal = int(np.abs(moved[:, 0]).max() > 1.5 * np.abs(moved[:, 1]).max())
    section = cut(body, normal)
    maps = [(MPA.title("Von Mises stress"), MPA.of(body["von_mises_stress"]), "YlOrRd"),
            (UM.title("Displacement"), UM.of(np.linalg.norm(moved, axis=1)), "YlGnBu")]
    if "temperature" in body:
        maps.append((CELSIUS.title("Temperature"), CELSIUS.of(body["temperature"]), "YlOrRd"))
    aspect = np.ptp(section.places[..., 1]) / np.ptp(section.places[..., 0])
    height = min(max(3.4 * aspect, 1.3), 3.0)
    figure = plots.sheet((height + 0.85) * ((len(maps) + 1) // 2))
    for index, (title, values, colours) in enumerate(maps):
        left, top = 0.65 + 4.8 * (index % 2), 0.3 + (height + 0.85) * (index // 2)
        axes = plots.place(figure, left, top, 3.4, height, title=title, xlabel="z, mm")
        axes.set_ylabel(f"{'yx'[normal]}, mm", labelpad=0)
        draw_cut(axes, plots.place(figure, left + 3.5, top, 0.12, height), section, section.values(values), colours)
        axes.set_aspect("equal", "datalim")
    return Picture(f"body_{name}", figure, f"Section across {'xy'[normal]}. The body's peaks may lie outside it."
                   + " The displacement includes twist." * (name == "shaft"))

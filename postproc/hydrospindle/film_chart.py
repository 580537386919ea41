"""A film laid flat: a sleeve unrolled, and a flat face as seen from +z."""
import math
from collections.abc import Sequence
from typing import Any, Optional

import numpy as np

from .quantities import DEG, MM
from .reader import Array, Film, Tree

TURN = 2 * math.pi
MAX_LINES = 700  # of a grid, each way; a page shows no more
LAND, DRAIN = -1, -2


def traced(loop: Any) -> Array:
    """A boundary in (angle, v), with points enough to look round when it is bent."""
    corners = np.array(loop, dtype=float)
    counts = np.ceil(np.abs(np.diff(corners[:, 0])) / 0.03).astype(int) + 1
    return np.vstack([*(np.linspace(start, end, count, endpoint=False)
                        for start, end, count in zip(corners, corners[1:], counts)), corners[-1]])


class Chart:
    """A film's (u, v) as the plane of a map, with the window of angles that the map shows."""

    def __init__(self, film: Film, spec: Tree, results: Tree) -> None:
        self.film, self.spec, self.results, self.kind = film, spec, results, results["type"]
        self.layout: Optional[Tree] = spec.get("layout")
        self.is_sleeve = film.is_round and self.kind != "thrust"
        u, v = film["u"], film["v"]
        self.rows = np.unique(np.linspace(0, len(v) - 1, MAX_LINES).round().astype(int))
        self.lines = np.unique(np.linspace(0, len(u) - 1, MAX_LINES).round().astype(int))
        self.u, self.v = u[self.lines], v[self.rows]
        self.start, self.span = self._window() if self.is_sleeve else (u[0], TURN)
        if film.is_round:
            turns = np.concatenate([self.u + TURN * turn for turn in range(-3, 3)])
            first, last = np.searchsorted(turns, (self.start + 1e-9, self.start + self.span - 1e-9))
            self.u, self.lines = turns[first - 1:last + 1], np.tile(self.lines, 6)[first - 1:last + 1]
        self.x, self.y = self.flat(*np.meshgrid(self.u, self.v, indexing="ij"))
        self.region = self.field("region")

    def _window(self) -> tuple[float, float]:
        """A partial pad's own arc; otherwise a turn from the land before the first pocket."""
        u, region = self.film["u"], self.film["region"]
        if self.kind == "arc_pad":
            own = np.flatnonzero((region != DRAIN).any(axis=1) & (region == LAND).any(axis=1))
            span = self.spec.get("arc", u[min(own[-1] + 1, len(u) - 1)] - u[max(own[0] - 1, 0)])
            return math.remainder(self.spec.get("angle", u[max(own[0] - 1, 0)] + span / 2), TURN) - span / 2, span
        is_pocket = (region >= 0).any(axis=1)
        if is_pocket.all() or not is_pocket.any():
            return 0.0, TURN
        behind = (np.angle(np.exp(1j * u[(region == 0).any(axis=1)]).sum()) - u) % TURN
        order = np.argsort(behind)
        land = int(np.argmin(is_pocket[order]))
        after = land + int(np.argmax(np.append(is_pocket[order][land:], True)))
        middle = u[order[land]] - min((behind[order[after - 1]] - behind[order[land]]) / 2, TURN / 8)
        return math.remainder(middle, TURN) - (TURN if math.remainder(middle, TURN) > 0.1 else 0), TURN

    def field(self, name: str) -> Array:
        return self.film[name][np.ix_(self.lines, self.rows)]

    def flat(self, u: Any, v: Any) -> tuple[Array, Array]:
        if self.kind == "thrust":
            return MM.of(v * np.cos(u)), MM.of(v * np.sin(u))
        return (DEG if self.is_sleeve else MM).of(u), MM.of(v)

    def curves(self, loops: Sequence[Any]) -> list[Array]:
        """On a sleeve, each is also drawn a turn or two on, for the window to cut out."""
        found = [traced(loop) if self.kind == "thrust" else np.array(loop) for loop in loops]
        turns = range(-2, 2) if self.is_sleeve else [0]
        return [np.column_stack(self.flat(loop[:, 0] + TURN * turn, loop[:, 1])) for loop in found for turn in turns
                if not self.is_sleeve or self.start - TURN * turn <= loop[:, 0].max()
                and loop[:, 0].min() <= self.start + self.span - TURN * turn]

    def aspect(self) -> float:
        """The true height over the width."""
        if not self.is_sleeve:
            return float(np.ptp(self.y) / np.ptp(self.x))
        points = self.film["points"][:, len(self.film["v"]) // 2]
        radius = np.linalg.norm(points[1] - points[0]) / np.diff(self.film["u"][:2])[0]
        return float(np.ptp(self.v) / (radius * self.span))

    def pocket_middle(self, pocket: int) -> Optional[tuple[float, float]]:
        """The middle of its widest stretch in the window. A ring has its label above the axis."""
        inside = self.region == pocket
        if not inside.any():
            return None
        if self.kind == "thrust" and inside[:, 0].all() and self.v[0] == 0:
            return 0, 0
        x, y = self.x[inside], self.y[inside]
        middle = np.array([x.min() + x.max(), y.min() + y.max()]) / 2
        nearest = np.unravel_index(np.argmin(np.hypot(self.x - middle[0], self.y - middle[1])), inside.shape)
        if self.kind == "thrust" and not inside.any(axis=1).all():
            angles = np.sort(self.u[inside.any(axis=1)] % TURN)
            gaps = np.diff(angles, append=angles[0] + TURN)
            is_narrow = self.v[0] > 0.55 * self.v[-1] and (self.region.max(axis=1)[inside.any(axis=1)] == pocket).all()
            radius = 0.6 * self.v[0] if is_narrow else self.v[inside.any(axis=0)][[0, -1]].mean()
            x, y = self.flat(angles[gaps.argmax()] + gaps.max() / 2 + math.pi, radius)
            return float(x), float(y)
        if inside[nearest]:
            return middle[0], middle[1]
        above = (np.abs(x - middle[0]) <= np.abs(x - middle[0]).min() + 0.05 * np.ptp(x)) & (y >= middle[1])
        return (middle[0], (y[above].min() + y[above].max()) / 2) if above.any() else (x[0], y[0])


def busiest_row(chart: Chart) -> int:
    """Of the lines along the sliding direction with the most pressure, the middle one."""
    pressure = np.abs(chart.field("pressure"))
    peaks = pressure.max(axis=0)
    rows = np.flatnonzero(peaks >= 0.999 * peaks.max())
    in_pockets = rows[(chart.region[:, rows] >= 0).any(axis=0)]
    rows = in_pockets if in_pockets.size else rows
    rows = np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1)[0]
    return int(rows[np.argmin(np.abs(chart.v[rows] - chart.v[rows[[0, -1]]].mean()))])

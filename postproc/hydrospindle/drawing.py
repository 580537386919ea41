"""The spindle as the program understood it, in section and to scale."""
import math
from collections.abc import Sequence
from typing import Any, Optional

import numpy as np

from . import plots
from .marks import Label, draw_force, in_millimetres, put_labels
from .page import Picture
from .plots import BLUE, GREY, INK, RED, STEEL, Axes, Figure
from .quantities import KG, MM, unit_for
from .reader import Array, Design, Tree
from .solid_plots import cut

BRONZE, SUPPORT, POCKET, PALE = "#d9b777", "#9aa6b2", "#9fcdf0", "#eef1f4"


def both_sides(axes: Axes, z: Any, radius: Any, colour: str, **style: Any) -> None:
    """A ring in section."""
    for side in (1, -1):
        axes.fill(z, side * np.array(radius), **{"facecolor": colour, "edgecolor": INK, "linewidth": 0.7, **style})


def ring(axes: Axes, z: Sequence[float], radii: Sequence[float], colour: str, **style: Any) -> None:
    both_sides(axes, [z[0], z[1], z[1], z[0]], [radii[0], radii[0], radii[1], radii[1]], colour, **style)


def shaft_profile(design: Design) -> Array:
    """Rows of z, outer radius and bore radius, two at each step; none for a shaft from a mesh."""
    shaft, line = design.case.get("shaft"), design.parts.get("shaft/line")
    if shaft is None:
        return np.column_stack([line["z"], line["diameter"] / 2, line["bore"] / 2]) if line else np.zeros((0, 3))
    rows, z = [], 0.0
    for section in shaft.get("sections", []):
        for end in (0, 1):
            rows.append((z + end * section["length"], section["diameter"][end] / 2, section["bore"][end] / 2))
        z += section["length"]
    return np.array(rows).reshape(-1, 3)


class SideView:
    """The plane x = 0, in metres, with z to the right and y up."""

    def __init__(self, design: Design) -> None:
        self.design, self.profile, self.shaft = design, shaft_profile(design), design.case.get("shaft", {})
        self.figure = plots.sheet(4)
        self.axes = plots.place(self.figure, 0, 0, 1, 1)
        self.above: list[Label] = []
        self.below: list[Label] = []
        self.points = design.bodies["shaft"]["points"] if "shaft" in design.bodies else np.zeros((0, 3))
        places = [spec["at"] for spec in design.case.get("bearings", {}).values()]
        self.length = max(0.01, *self.profile[:, 0], *places, self.points[:, 2].max(initial=0))
        self.wall = 0.02 * self.length  # of the parts that are only symbols

    def radius_at(self, z: float) -> float:
        work = self.shaft.get("workpiece")
        if z < 0:
            return float(np.interp(z, [-work["length"], 0], work["diameter"])) / 2 if work else 0
        if len(self.profile):
            return min(float(np.interp(z + nudge, *self.profile[:, :2].T)) for nudge in (-1e-9, 1e-9))
        near = self.points[np.abs(self.points[:, 2] - z) < 0.02 * self.length]
        return float(np.hypot(near[:, 0], near[:, 1]).max(initial=self.wall))

    def draw_tube(self, z: Any, outer: Any, bore: Any, colour: str) -> None:
        if np.any(bore):
            both_sides(self.axes, [*z, *z[::-1]], [*outer, *bore[::-1]], colour, zorder=3)
            for end in (0, -1):
                self.axes.plot([z[end]] * 2, [-bore[end], bore[end]], color=INK, linewidth=0.7)
        else:
            self.axes.fill([*z, *z[::-1]], [*outer, *-outer[::-1]], facecolor=colour, edgecolor=INK, linewidth=0.7,
                           zorder=3)

    def draw_shaft(self) -> None:
        for name, colour, order in (("housing", PALE, 0.5), ("shaft", STEEL, 3)):
            if name in self.design.bodies and (name == "housing" or not len(self.profile)):
                section = cut(self.design.bodies[name], 0)
                section.draw_plain(self.axes, colour, order)
        if len(self.profile):
            self.draw_tube(self.profile[:, 0], self.profile[:, 1], self.profile[:, 2], STEEL)
        for start, first, _, end, last, _ in self.profile.reshape(-1, 6).tolist() if self.shaft else []:
            sizes = " to ".join(f"{MM.of(2 * radius):.4g}" for radius in dict.fromkeys((first, last)))
            if end - start > 0.011 * len(sizes) * self.length + 0.02 * self.length:
                self.axes.text((start + end) / 2, 0, f"⌀{sizes}", ha="center", va="center", fontsize=7.5, zorder=6,
                               bbox=dict(plots.TAG, alpha=1))
        work = self.shaft.get("workpiece")
        if work:
            self.draw_tube([-work["length"], 0], np.array(work["diameter"]) / 2, np.array(work["bore"]) / 2, PALE)
            self.below.append(Label("workpiece", -work["length"] / 2, -self.radius_at(-work["length"] / 2)))

    def draw_arm(self, z: float, y: float, colour: str) -> None:
        """What stands ahead of the nose and the workpiece, or off the shaft, acts through a rigid arm."""
        if z < -self.shaft.get("workpiece", {}).get("length", 0) or abs(y) > self.radius_at(z):
            self.axes.plot([max(z, 0), z, z], [0, 0, y], ":", color=colour, linewidth=1.3, zorder=5)

    def draw_disc(self, disc: Tree) -> None:
        at, radius = disc["at"], disc.get("diameter", 0) / 2
        if radius and disc.get("width"):
            ends = [at - disc["width"] / 2, at + disc["width"] / 2]
            if disc.get("bore"):
                ring(self.axes, ends, [disc["bore"] / 2, radius], PALE, zorder=3)
            else:
                self.draw_tube(ends, np.full(2, radius), np.zeros(2), PALE)
        else:
            radius = 0
            self.axes.plot(at, 0, "o", color=GREY, markersize=10, zorder=6)
        self.below.append(Label(KG.show(disc["mass"], 3), at, -radius, GREY))

    def draw_sleeve(self, spec: Tree) -> float:
        at, wall = spec["at"], self.wall
        if spec["type"] == "sphere":
            latitudes = np.linspace(spec["latitude"][0], spec["latitude"][1], 30)
            z, radius = at + spec["diameter"][0] / 2 * np.sin(latitudes), spec["diameter"][0] / 2 * np.cos(latitudes)
        else:
            z, radius = at + spec["length"] * np.array([-0.5, 0.5]), np.array(spec["diameter"]) / 2
        outer = spec["bush"]["outer_diameter"] / 2 if "bush" in spec else radius.max() + wall
        sides = [math.copysign(1, math.sin(spec["angle"]))] if spec["type"] == "arc_pad" else [1, -1]
        inner = np.minimum([self.radius_at(each) for each in z], radius)
        both_sides(self.axes, [*z, *z[::-1]], [*radius, *inner[::-1]], PALE, zorder=2)
        for side in sides:
            self.axes.fill([*z, z[-1], z[0]], side * np.array([*radius, outer, outer]), edgecolor=INK, linewidth=0.7,
                           facecolor=BRONZE if "bush" in spec else SUPPORT, zorder=2)
            self.axes.plot(z, side * radius, color=BLUE, linewidth=2, zorder=5, solid_capstyle="butt")
            for span in pocket_spans(spec):
                ends = self.along_sleeve(spec, span)
                depth = np.interp(ends, z, radius)
                self.axes.fill([*ends, *ends[::-1]], side * np.array([*depth, *depth[::-1] + 0.4 * wall]),
                               facecolor=POCKET, edgecolor=BLUE, linewidth=0.6, zorder=4)
        return float(outer * sides[0])

    @staticmethod
    def along_sleeve(spec: Tree, span: Sequence[float]) -> Array:
        """The z of points from one v to another."""
        v, diameters = np.linspace(span[0], span[1], 12), spec["diameter"]
        if spec["type"] == "sphere":
            return np.asarray(spec["at"] + diameters[0] / 2 * np.sin(2 * v / diameters[0]))
        return np.asarray(spec["at"] + v * spec["length"] / math.hypot(spec["length"], np.ptp(diameters) / 2))

    def draw_thrust(self, spec: Tree) -> float:
        at, way = spec["at"], 1 if spec.get("pushes", "+z") == "+z" else -1
        radii = [spec["inner_diameter"] / 2, spec["outer_diameter"] / 2]
        ring(self.axes, [at, at - way * self.wall], radii, SUPPORT, zorder=3.5)
        if "collar" in spec or self.radius_at(at + way * 1e-6) < 0.99 * radii[1]:
            thickness = spec.get("collar", {}).get("thickness", 0.5 * self.wall)
            ring(self.axes, [at, at + way * thickness], [self.radius_at(at + way * 1e-6), radii[1]], PALE, zorder=2)
        for span in pocket_spans(spec):
            ring(self.axes, [at, at - way * 0.4 * self.wall], span, POCKET, edgecolor=BLUE, zorder=4)
        for side in (1, -1):
            self.axes.plot([at, at], side * np.array(radii), color=BLUE, linewidth=2, zorder=5, solid_capstyle="butt")
        return float(radii[1])

    def draw_rolling(self, spec: Tree) -> float:
        size, pitch = spec.get("ball_diameter") or spec["roller_diameter"], spec["pitch_diameter"] / 2
        rows, width = spec.get("rows", 1), spec.get("roller_length", size)
        for row in range(rows):
            at = spec["at"] + (row - (rows - 1) / 2) * spec.get("spacing", 0)
            ends = at + min(0.8 * width, spec.get("spacing", math.inf) / 2) * np.array([-1, 1])
            ring(self.axes, ends, [pitch + 0.35 * size, pitch + 0.9 * size], SUPPORT, zorder=2)
            ring(self.axes, ends, [min(self.radius_at(at), pitch - 0.8 * size), pitch - 0.35 * size], SUPPORT, zorder=2)
            if spec["type"] == "roller":
                ring(self.axes, [at - width / 2, at + width / 2], [pitch - size / 2, pitch + size / 2], "white",
                     zorder=4)
                continue
            round_ = np.linspace(0, 2 * math.pi, 40)
            both_sides(self.axes, at + size / 2 * np.cos(round_), pitch + size / 2 * np.sin(round_), "white", zorder=4)
            reach = 0.9 * size * np.array([-1, 1])
            for side in (1, -1):  # the line of contact, along which the ball pushes the shaft inwards
                self.axes.plot(at - row_pushes(spec, row) * reach * math.sin(spec["contact_angle"]),
                               side * (pitch + reach * math.cos(spec["contact_angle"])), color=INK, linewidth=0.6,
                               zorder=5)
        return float(pitch + 0.9 * size)

    def draw_symbol(self, spec: Tree) -> float:
        """A pin as a triangle, and a spring as a zigzag on a ground line."""
        at, radius, wall = spec["at"], self.radius_at(spec["at"]), self.wall
        if spec["type"] == "pinned":
            both_sides(self.axes, at + wall * np.array([0, -0.7, 0.7]), radius + wall * np.array([0, 1.4, 1.4]),
                       SUPPORT)
            return float(radius + 1.4 * wall)
        across = wall * np.array([0, 0, 0.4, -0.4, 0.4, -0.4, 0, 0, -0.7, 0.7])
        along = wall * np.array([0, 0.4, 0.55, 0.85, 1.15, 1.45, 1.6, 2, 2, 2])
        is_axial = not spec.get("radial_stiffness") and spec.get("axial_stiffness")
        for side in (1, -1):
            z, y = ([at, *at + along], [radius, *radius + wall + across]) if is_axial else (at + across, radius + along)
            self.axes.plot(z, side * np.array(y), color=INK, linewidth=1, zorder=5)
        return float(radius + (1 if is_axial else 2) * wall)

    def draw_bearing(self, name: str, spec: Tree) -> None:
        draw = {"thrust": self.draw_thrust, "ball": self.draw_rolling, "roller": self.draw_rolling,
                "spring": self.draw_symbol, "pinned": self.draw_symbol}.get(spec["type"], self.draw_sleeve)
        reach = draw(spec)
        self.draw_arm(spec["at"], 0, INK)
        (self.above if reach >= 0 else self.below).append(
            Label(f"{plots.plain(name, 24)}\nz = {MM.of(spec['at']):.5g}".replace("= -", "= −"), spec["at"], reach))

    def draw_load(self, spec: Tree, force: Optional[Sequence[float]]) -> None:
        kind, at = spec.get("type", "force"), spec["at"]
        y = spec["diameter"] / 2 * math.sin(spec["angle"]) if kind in ("cut", "gear") else spec.get("y", 0)
        self.draw_arm(at, y, RED)
        draw_force(self.axes, (at, y), force and (force[2], force[1], -force[0]), 0.09 * self.length)
        size = float(np.linalg.norm(force or 0))
        text = f"{kind} {unit_for('N', 10 * size).show(size, 3)}" if size else "moment" if "moment" in spec else kind
        self.below.append(Label(text, at, y, RED))


def row_pushes(spec: Tree, row: int) -> int:
    """The way along z that a row of balls pushes the shaft."""
    if spec.get("arrangement") not in ("back_to_back", "face_to_face"):
        return 1 if spec.get("pushes", "+z") == "+z" else -1
    from_rear = spec["rows"] - 1 - row
    return -1 if 2 * (row if spec["arrangement"] == "back_to_back" else from_rear) < spec["rows"] else 1


def pocket_spans(spec: Tree) -> set[tuple[float, float]]:
    """The range of v of each row of pockets."""
    spans = set()
    for loops in spec.get("layout", {}).get("pockets", []):
        across = [v for loop in loops for _, v in loop]
        is_central = min(across) == max(across)
        spans.add((0 if is_central else round(min(across), 6), round(max(across), 6)))
    return spans


def finish(view: SideView) -> Figure:
    """Scales the drawing to the sheet, and the sheet's height to the drawing."""
    axes, box = view.axes, view.axes.dataLim.frozen()
    inch = max(box.width / (plots.WIDTH - 1.2), box.height / 5.2)
    low, high = box.y0 - (0.65 if view.below else 0.2) * inch, box.y1 + 0.75 * inch
    height = (high - low) / inch
    view.figure.set_size_inches(plots.WIDTH, height + 0.5)
    axes.set_position((0.02, 0.5 / (height + 0.5), 0.96, height / (height + 0.5)))
    axes.set(xlim=(box.x0 + box.x1) / 2 + 0.48 * plots.WIDTH * inch * np.array([-1, 1]), ylim=(low, high), yticks=[],
             xlabel="z from the nose, mm")
    axes.spines[["left", "top", "right"]].set_visible(False)
    in_millimetres(axes.xaxis)
    axes.plot([box.x0 - 0.2 * inch, box.x1 + 0.2 * inch], [0, 0], color=GREY, linewidth=0.6, zorder=5,
              linestyle=(0, (14, 3, 2, 3)))
    put_labels(axes, view.above, box.y1 + 0.3 * inch, inch, True)
    put_labels(axes, view.below, box.y0 - 0.3 * inch, inch, False)
    return view.figure


def bearings_from_films(design: Design) -> dict[str, Tree]:
    """What results of an earlier release tell of their journals' and thrust faces' places."""
    specs: dict[str, Tree] = {}
    for name, film in design.films.items():
        points, results = film["points"][0], design.summary["bearings"][name]
        diameters, z = 2 * np.hypot(points[[0, -1], 0], points[[0, -1], 1]), points[[0, -1], 2]
        if results["type"] == "thrust":
            specs[name] = {"type": "thrust", "at": z[0], "inner_diameter": diameters[0], "outer_diameter": diameters[1],
                           "pushes": "+z" if results["force"][2] > 0 else "-z"}
        elif results["type"] in ("journal", "cone"):
            specs[name] = {"type": "cone", "at": z.mean(), "length": z[1] - z[0], "diameter": diameters}
    return specs


def spindle_bearings(design: Design) -> dict[str, Tree]:
    specs: dict[str, Tree] = design.case.get("bearings") or bearings_from_films(design)
    return specs


def spindle_picture(design: Design) -> Picture:
    view = SideView(design)
    view.draw_shaft()
    for disc in view.shaft.get("discs", []):
        view.draw_disc(disc)
    for name, spec in spindle_bearings(design).items():
        view.draw_bearing(name, spec)
    acting = design.summary.get("shaft", {}).get("loads", [])
    for index, spec in enumerate(design.case.get("loads", [])):
        view.draw_load(spec, acting[index]["force"] if index < len(acting) else None)
    caption = ("Section at x = 0, to scale, with y up. Films are blue, and pockets and pads are turned into the "
               "section. A load that acts along +x, into the page, has a cross, and along −x a dot." if design.case else
               "These results are of an earlier release, which kept only the shaft and its films. Run the case again "
               "to see its other supports, its discs and its loads.")
    return Picture("spindle", finish(view), caption)

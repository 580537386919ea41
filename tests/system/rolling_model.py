"""Rolling bearings element by element, apart from the program: a bearing is a case's entry, in SI."""
import numpy as np
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

FRONT = {"type": "ball", "balls": 25, "ball_diameter": 11.906e-3, "pitch_diameter": 0.12,
         "contact_angle": np.radians(15)}
REAR = {**FRONT, "balls": 23, "ball_diameter": 9.525e-3, "pitch_diameter": 82.5e-3}
PAIR = {**FRONT, "arrangement": "back_to_back", "spacing": 0.024, "preload": 790}
ROLLER = {"type": "roller", "rollers": 28, "roller_diameter": 0.011, "roller_length": 0.012, "pitch_diameter": 0.125}
STEEL_SOFTNESS = (1 - 0.3**2) / 210e9
# The way each row pushes the shaft along z, from the nose.
SETS = {("back_to_back", 2): [-1, 1], ("back_to_back", 3): [-1, -1, 1], ("back_to_back", 4): [-1, -1, 1, 1],
        ("face_to_face", 2): [1, -1], ("face_to_face", 3): [1, -1, -1]}


def hertz(rolling_curvature, groove_curvature, softness):
    """The approach and the peak pressure under 1 N, by the curvature sum and difference."""
    total = rolling_curvature + groove_curvature

    def difference(k):
        m = 1 - 1 / k**2
        return ((k * k + 1) * ellipe(m) - 2 * ellipk(m)) / ((k * k - 1) * ellipe(m))
    k = brentq(lambda k: difference(k) - (rolling_curvature - groove_curvature) / total, 1.001, 100)
    first, second, size = ellipk(1 - 1 / k**2), ellipe(1 - 1 / k**2), np.cbrt(1.5 * softness / total)
    major, minor = size * np.cbrt(2 * k * k * second / np.pi), size * np.cbrt(2 * second / (np.pi * k))
    return first / np.pi * np.cbrt(np.pi / (2 * k * k * second)) * size**2 * total, 1.5 / (np.pi * major * minor)


def row_places(bearing, rows):
    return (np.arange(rows) - (rows - 1) / 2) * bearing.get("spacing", 0)


def spokes(count):
    angles = 2 * np.pi * np.arange(count) / count
    return np.c_[np.cos(angles), np.sin(angles), np.zeros(count)]


class Balls:
    def __init__(self, bearing):
        self.bearing, self.angle, d = bearing, bearing["contact_angle"], bearing["ball_diameter"]
        ball = bearing.get("ball_material", {"youngs_modulus": 210e9, "poisson_ratio": 0.3})
        softness = STEEL_SOFTNESS + (1 - ball["poisson_ratio"]**2) / ball["youngs_modulus"]
        gamma = d * np.cos(self.angle) / bearing["pitch_diameter"]
        inner, outer = bearing.get("inner_conformity", 0.52), bearing.get("outer_conformity", 0.53)
        contacts = np.array([hertz(2 / (d * (1 - gamma)), (2 - 1 / inner) / d, softness),
                             hertz(2 / (d * (1 + gamma)), (2 - 1 / outer) / d, softness)])
        self.constant, self.pressure = contacts[:, 0].sum()**-1.5, contacts[:, 1].max()
        self.inner, self.outer = (inner - 0.5) * d, (outer - 0.5) * d
        arrangement = bearing.get("arrangement", "single")
        rows = bearing.get("rows", 1 if arrangement == "single" else 2)
        self.signs = SETS.get((arrangement, rows), [-1 if bearing.get("pushes") == "-z" else 1] * rows)
        self.offsets = {sign: self.offset(sign, np.zeros(5), 0, 0) for sign in self.signs}

    def row(self, index, q, offset):
        """The row's force and moment on the shaft, and its balls' loads."""
        sign, out = self.signs[index], spokes(self.bearing["balls"])
        normal = np.cos(self.angle) * out - [0, 0, sign * np.sin(self.angle)]
        balls = self.bearing["pitch_diameter"] / 2 * out + [0, 0, row_places(self.bearing, len(self.signs))[index]]
        inner_centres, outer_centres = balls + self.inner * normal, balls - self.outer * normal
        between = inner_centres + q[:3] + np.cross([*q[3:], 0], inner_centres) - outer_centres - [0, 0, sign * offset]
        between -= np.cross([0, 0, 1], out) * np.sum(np.cross([0, 0, 1], out) * between, axis=1, keepdims=True)
        if not self.bearing.get("hold_contact_angle") and self.angle < np.pi / 2:
            normal = between / np.linalg.norm(between, axis=1, keepdims=True)
        loads = self.constant * np.maximum(np.sum(between * normal, axis=1) - self.inner - self.outer, 0)**1.5
        forces = -loads[:, None] * normal
        return np.r_[forces.sum(axis=0), np.cross(inner_centres, forces).sum(axis=0)[:2]], loads

    def offset(self, sign, q, spring, start):
        """Where a side's balls balance the preload, less what its spring has relaxed since `start`."""
        def excess(offset):
            pushed = sum(self.row(i, q, offset)[0][2] for i, way in enumerate(self.signs) if way == sign)
            return sign * pushed - self.bearing["preload"] + spring * (offset - start)
        return brentq(excess, -1.2e-4, 3e-4, xtol=1e-18) if self.bearing.get("preload") else 0

    def rows(self, q):
        offsets = dict(self.offsets)
        if self.bearing.get("preload_type") == "spring":
            sliding = max(self.signs)
            offsets[sliding] = self.offset(sliding, q, self.bearing.get("preload_stiffness", 0), offsets[sliding])
        return [self.row(index, q, offsets[sign]) for index, sign in enumerate(self.signs)]

    def force(self, q):
        return sum(force for force, _ in self.rows(np.asarray(q, float)))


class Rollers:
    """Palmgren's law, in N and mm, on many slices."""

    def __init__(self, bearing):
        self.bearing = bearing

    def force(self, q):
        bearing, slices = self.bearing, 200
        along = bearing["roller_length"] * ((np.arange(slices) + 0.5) / slices - 0.5)
        z = np.add.outer(row_places(bearing, bearing.get("rows", 1)), along).ravel()
        points, out = np.outer(z, [0, 0, 1]), spokes(bearing["rollers"])
        squeezed = (np.asarray(q[:3]) + np.cross([*q[3:], 0], points)) @ out.T - bearing.get("radial_clearance", 0) / 2
        loads = 35948 * (1e3 * bearing["roller_length"])**(8 / 9) * np.maximum(1e3 * squeezed, 0)**(10 / 9) / slices
        return np.r_[-(loads @ out).sum(axis=0), -np.cross(points, loads @ out).sum(axis=0)[:2]]


def model_of(bearing):
    return Balls(bearing) if bearing["type"] == "ball" else Rollers(bearing)


def stiffness(model, q):
    steps = 1e-9 * np.array([1, 1, 1, 20, 20])
    return np.array([(model.force(q - step) - model.force(q + step)) / (2 * step.sum()) for step in np.diag(steps)]).T

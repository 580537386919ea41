"""A shaft on springs by the displacement method, apart from the program's force method. Cases here are in SI."""
import numpy as np

UNITS = {name: unit for unit, names in {
    "m": "at length diameter bore width x y z spacing drive_at runout_tolerance mesh_size ball_diameter "
         "pitch_diameter roller_diameter roller_length radial_clearance inner_diameter outer_diameter",
    "rad": "rx ry angle contact_angle pressure_angle helix_angle",
    "N": "force preload dynamic_load_rating tangential radial axial",
    "N m": "moment torque", "kg": "mass", "kg/m3": "density", "m/s2": "gravity", "m/N": "compliance",
    "Pa": "youngs_modulus yield_strength", "N m/rad": "tilt_stiffness",
    "N/m": "radial_stiffness axial_stiffness preload_stiffness",
}.items() for name in names.split()}
STEEL = {"youngs_modulus": 210e9, "poisson_ratio": 0.3, "density": 7850, "yield_strength": 305e6}
AXES = ["x", "y", "z", "rx", "ry"]
RATES = ["radial_stiffness", "radial_stiffness", "axial_stiffness", "tilt_stiffness", "tilt_stiffness"]


def with_units(node, key=None):
    """The case as the program reads it: each bare number gets its key's SI unit."""
    if isinstance(node, dict):
        return {name: with_units(value, name) for name, value in node.items()}
    if isinstance(node, (list, tuple, np.ndarray)):
        return [with_units(value, key) for value in node]
    return f"{float(node)!r} {UNITS[key]}" if key in UNITS and not isinstance(node, str) else node


def area(diameter, bore=0.0):
    return np.pi / 4 * (diameter**2 - bore**2)


def inertia(diameter, bore=0.0):
    return np.pi / 64 * (diameter**4 - bore**4)


def cowper(diameter, bore, nu):
    m2 = (bore / diameter)**2
    return 6 * (1 + nu) * (1 + m2)**2 / ((7 + 6 * nu) * (1 + m2)**2 + (20 + 12 * nu) * m2)


def element(h, diameter, bore, material, shear):
    """Timoshenko's exact prismatic element; each node has x, y, z, rx, ry, rz."""
    young, nu = material["youngs_modulus"], material["poisson_ratio"]
    rigidity, a, i = young / (2 + 2 * nu), area(diameter, bore), inertia(diameter, bore)
    phi = 12 * young * i / (cowper(diameter, bore, nu) * rigidity * a * h * h) if shear else 0
    near, far = (4 + phi) * h * h, (2 - phi) * h * h
    plane = young * i / (h**3 * (1 + phi)) * np.array(
        [[12, 6 * h, -12, 6 * h], [6 * h, near, -6 * h, far], [-12, -6 * h, 12, -6 * h], [6 * h, far, -6 * h, near]])
    k, flip, bar = np.zeros((12, 12)), np.array([1, -1, 1, -1]), np.array([[1, -1], [-1, 1]]) / h
    for dofs, block in [([0, 4, 6, 10], plane), ([1, 3, 7, 9], plane * np.outer(flip, flip)),
                        ([2, 8], young * a * bar), ([5, 11], 2 * rigidity * i * bar)]:
        k[np.ix_(dofs, dofs)] = block
    return k


class Beam:
    """Solves a case whose supports are springs and whose stations are multiples of `step`."""

    def __init__(self, case, step):
        shaft = case["shaft"]
        lengths = ([shaft["workpiece"]] if "workpiece" in shaft else []) + shaft["sections"]
        self.step, self.front = step, -shaft.get("workpiece", {"length": 0})["length"]
        size = 6 * (round(sum(length["length"] for length in lengths) / step) + 1)
        self.matrix, self.loads, self.mass = np.zeros((size, size)), np.zeros(size), 0.0
        self.gravity, first = np.array(case.get("gravity", [0, 0, 0])), 0
        for length in lengths:
            first = self.add_length(first, length, length.get("material", shaft["material"]), shaft.get("shear", True))
        for disc in shaft.get("discs", []):
            self.loads += self.load({"at": disc["at"], "force": disc["mass"] * self.gravity})
            self.mass += disc["mass"]
        self.loads += sum(self.load(load) for load in case.get("loads", []))
        self.springs = dict(case["bearings"])
        if "tailstock" in shaft:
            self.springs["tailstock"] = {"at": self.front, **shaft["tailstock"]}
        for spring in self.springs.values():
            dofs, rates, offsets = self.spring(spring)
            self.matrix[dofs, dofs] += rates
            self.loads[dofs] += rates * offsets
        self.free = np.arange(size) != (self.node(shaft["drive_at"]) + 5 if "drive_at" in shaft else size - 1)
        self.movement = self.solve(self.loads)

    def add_length(self, first, length, material, shear):
        count, h = round(length["length"] / self.step), self.step
        for n in range(count):
            diameter, bore = (np.interp(n + 0.5, [0, count], np.broadcast_to(length.get(key, 0), 2))
                              for key in ("diameter", "bore"))
            dofs = slice(first + 6 * n, first + 6 * n + 12)
            self.matrix[dofs, dofs] += element(h, diameter, bore, material, shear)
            mass = material["density"] * area(diameter, bore) * h
            end_moment = np.cross([0, 0, h / 12], mass * self.gravity)
            self.loads[dofs] += np.r_[mass * self.gravity / 2, end_moment, mass * self.gravity / 2, -end_moment]
            self.mass += mass
        return first + 6 * count

    def node(self, z):
        return 6 * max(round((z - self.front) / self.step), 0)

    def load(self, load):
        """The nodal loads of a force and a moment, carried to the nearest node."""
        first, vector = self.node(load["at"]), np.zeros(len(self.loads))
        arm = [load.get("x", 0), load.get("y", 0), load["at"] - self.front - first // 6 * self.step]
        force = np.array(load.get("force", [0, 0, 0]))
        vector[first:first + 6] = np.r_[force, np.cross(arm, force) + load.get("moment", 0)]
        return vector

    def spring(self, spring):
        """Its unknowns, its rates in series with its seat, and where it is slack."""
        own = np.array([spring.get(rate, 0) for rate in RATES])
        seat = np.array([spring.get("seat", {}).get(rate, np.inf) for rate in RATES])
        offsets = np.array([spring.get("misalignment", {}).get(axis, 0) for axis in AXES])
        return self.node(spring["at"]) + np.arange(5), own / (1 + own / seat), offsets

    def solve(self, loads):
        movement = np.zeros(len(loads))
        movement[self.free] = np.linalg.solve(self.matrix[np.ix_(self.free, self.free)], loads[self.free])
        return movement

    def at(self, z):
        return self.movement[self.node(z):self.node(z) + 6]

    def reaction(self, name):
        dofs, rates, offsets = self.spring(self.springs[name])
        return rates * (offsets - self.movement[dofs])

    def probes(self, place):
        """Unit forces along x, y and z at a place; also what measures its displacement."""
        return np.array([self.load({**place, "force": unit}) for unit in np.eye(3)])

    def compliance(self, place):
        probes = self.probes(place)
        return probes @ np.array([self.solve(probe) for probe in probes]).T


def assert_close(found, expected, tolerance):
    """To a share of the largest expected value."""
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())

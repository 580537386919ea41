"""Independent models for the tests of dynamics: a rotor in finite elements, and a circular pad in closed form."""
import numpy as np
from beam_model import area, cowper, inertia
from conftest import read_table

E, NU, RHO = 210e9, 0.3, 7850
SHEAR = E / (2 * (1 + NU))
RPM = np.pi / 30


def columns(result, name):
    rows = read_table(result.folder / f"{name}.csv")
    return {key: np.array([np.nan if row[key] == "" else row[key] for row in rows]) for key in rows[0]}


def compliance(result, point="nose"):
    """The frequencies in rad/s, and the complex compliance as [frequency, movement, force]."""
    table = columns(result, "response")
    entries = [[table[f"{point}.{i}{j}.real"] + 1j * table[f"{point}.{i}{j}.imaginary"] for j in "xyz"] for i in "xyz"]
    return 2 * np.pi * table["frequency"], np.moveaxis(entries, 2, 0)


def modes_of(result, kind="bending"):
    return [mode for mode in result.summary["modes"] if mode["kind"] == kind]


def frequencies(result, kind="bending"):
    return [mode["frequency"] for mode in modes_of(result, kind)]


class Rotor:
    """Quadratic Timoshenko elements in the complex coordinates x + i y and their slope: M u'' + D u' + K u = f."""

    def __init__(self, nodes, section, speed):
        self.z, self.speed = np.union1d(nodes, (nodes[1:] + nodes[:-1]) / 2), speed
        self.M, self.D, self.K = np.zeros((3, 2 * len(self.z), 2 * len(self.z)), complex)
        for k, (start, h) in enumerate(zip(nodes, np.diff(nodes))):
            for points in (2, 3):  # two points for the stiffness, against locking
                for x, weight in zip(*np.polynomial.legendre.leggauss(points)):
                    self.add_point(slice(4 * k, 4 * k + 6), x, h, weight * h / 2, points == 2,
                                   *section(start + h * (x + 1) / 2))

    def add_point(self, at, x, h, length, is_stiffness, diameter, bore):
        shapes = np.array([x * (x - 1) / 2, 1 - x * x, x * (x + 1) / 2])
        slopes = np.array([2 * x - 1, -4 * x, 2 * x + 1]) / h
        moved, turned = np.kron(shapes, [1, 0]), np.kron(shapes, [0, 1])
        bent, sheared = np.kron(slopes, [0, 1]), np.kron(slopes, [1, 0]) - turned
        a, i = length * area(diameter, bore), length * inertia(diameter, bore)
        if is_stiffness:
            self.K[at, at] += E * i * np.outer(bent, bent)
            self.K[at, at] += cowper(diameter, bore, NU) * SHEAR * a * np.outer(sheared, sheared)
        else:
            self.M[at, at] += RHO * (a * np.outer(moved, moved) + i * np.outer(turned, turned))
            self.D[at, at] -= 2j * self.speed * RHO * i * np.outer(turned, turned)

    def point(self, z):
        """The movement at z, through a rigid arm if that is off the shaft, and the slope."""
        node, moved, turned = np.argmin(abs(self.z - z)), np.zeros(len(self.M)), np.zeros(len(self.M))
        moved[2 * node:2 * node + 2], turned[2 * node + 1] = (1, z - self.z[node]), 1
        return moved, turned

    def add_disc(self, z, mass, polar, diametral):
        moved, turned = self.point(z)
        self.M += mass * np.outer(moved, moved) + diametral * np.outer(turned, turned)
        self.D -= 1j * self.speed * polar * np.outer(turned, turned)

    def receptance(self, frequency, supports, z):
        """`supports` maps a z to its impedance at this frequency."""
        matrix = self.K + 1j * frequency * self.D - frequency ** 2 * self.M
        for at, impedance in supports.items():
            matrix = matrix + impedance * np.outer(self.point(at)[0], self.point(at)[0])
        return self.point(z)[0] @ np.linalg.solve(matrix, self.point(z)[0])


class Pad:
    """A rigid shaft that stands on a circular thrust pad with a central pocket, under its own weight."""
    inner, outer, clearance, mu, supply, bulk = 0.03, 0.05, 30e-6, 0.03, 2e6, 1e9
    effective_area = np.pi * (outer ** 2 - inner ** 2) / (2 * np.log(outer / inner))
    mass = effective_area * supply / 2 / 9.81  # which leaves the gap at the clearance

    def conductance(self, gap):
        return np.pi * gap ** 3 / (6 * self.mu * np.log(self.outer / self.inner))

    def squeeze(self, gap):
        ring = self.outer ** 2 - self.inner ** 2
        return 1.5 * np.pi * self.mu / gap ** 3 * (self.outer ** 4 - self.inner ** 4
                                                   - ring ** 2 / np.log(self.outer / self.inner))

    def compliance(self, s, volume=0.0, admittance=0.0, flow_by_gap=0.0):
        """The last two are what a regulator adds to the inflow, by the pocket's pressure and by the gap."""
        centred = self.conductance(self.clearance)
        fall = (1.5 * centred * self.supply / self.clearance + self.effective_area * s - flow_by_gap) / (
            2 * centred + volume / self.bulk * s - admittance)
        return 1 / (self.mass * s * s + self.squeeze(self.clearance) * s + self.effective_area * fall)

    def case(self, **feed):
        return {"gravity": [0, 0, "-9.81 m/s2"],
                "fluid": {"viscosity": "30 mPa s", "density": "870 kg/m3", "bulk_modulus": "1 GPa"},
                "shaft": {"model": "rigid", "material": "steel", "sections": {"length": "400 mm", "diameter": "100 mm"},
                          "discs": {"at": "200 mm", "mass": f"{self.mass - RHO * area(0.1) * 0.4} kg"}},
                "bearings": {
                    "pad": {"type": "thrust", "at": "0 mm", "inner_diameter": 0, "outer_diameter": "100 mm",
                            "clearance": "30 um", "pockets": {"shape": "circle", "diameter": "60 mm"},
                            "grid": {"cells": [8, 120]},
                            "feed": {"type": "capillary", "supply_pressure": "2 MPa", "pressure_ratio": 0.5, **feed}},
                    **{name: {"type": "spring", "at": at, "radial_stiffness": "1000 N/um",
                              "radial_damping": "100 N s/mm"} for name, at in (("low", "0 mm"), ("high", "400 mm"))}}}


class Block:
    """A rigid shaft with a disc in its middle, on a damped spring at each end."""
    length, stiffness = 0.4, 20e6
    mass = RHO * area(0.05) * length + 40
    polar = 2 * RHO * inertia(0.05) * length + 0.6
    diametral = RHO * length * (inertia(0.05) + area(0.05) * length ** 2 / 12) + 2.5
    tilt_stiffness = stiffness * length ** 2 / 2

    def case(self, damping=0.0, speed=0.0, **more):
        rates = {"type": "spring", "radial_stiffness": "20 N/um", "radial_damping": f"{damping} N s/m",
                 "axial_stiffness": "20 N/um", "axial_damping": f"{damping} N s/m"}
        return {"speed": f"{speed} rad/s",
                "shaft": {"model": "rigid", "material": "steel", "sections": {"length": "400 mm", "diameter": "50 mm"},
                          "discs": {"at": "200 mm", "mass": "40 kg", "polar_inertia": "0.6 kg m2",
                                    "diametral_inertia": "2.5 kg m2"}},
                "bearings": {"left": {"at": "0 mm", **rates}, "right": {"at": "400 mm", **rates}}, **more}

    def compliance(self, frequency, damping):
        """At its middle."""
        return 1 / (2 * self.stiffness + 2j * damping * frequency - self.mass * frequency ** 2)

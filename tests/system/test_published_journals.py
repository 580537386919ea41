"""Plain journal bearings against two published tables, read from reprints."""
from math import degrees, pi

import numpy as np
import pytest
from conftest import REFERENCE
from scipy import sparse
from scipy.sparse.linalg import spsolve
from validation import against, validates

RADIUS, CLEARANCE, VISCOSITY, REVOLUTIONS = 0.05, 100e-6, 0.02, 50

# Raimondi and Boyd (1958), L/D = 1: eccentricity, S, attitude, (R/c) f, W / (L D pmax).
RAIMONDI_BOYD = [
    (0.1, 1.33, 79.5, 26.4, 0.540),
    (0.2, 0.631, 74.02, 12.8, 0.529),
    (0.4, 0.264, 63.10, 5.79, 0.484),
    (0.6, 0.121, 50.58, 3.22, 0.415),
    (0.8, 0.0446, 36.24, 1.70, 0.313),
    (0.9, 0.0188, 26.45, 1.05, 0.247)]

# Lund and Thomsen (1978), L/D = 0.5: S, eccentricity, attitude, Kxx, Kxy, Kyx, Kyy, Bxx, Bxy, Byy.
LUND_THOMSEN = [
    (1.656, 0.244, 65.85, 1.69, 5.06, -2.20, 1.95, 9.93, 2.15, 4.80),
    (0.917, 0.372, 57.45, 2.12, 4.01, -1.30, 1.85, 7.70, 2.06, 3.23),
    (0.580, 0.477, 51.01, 2.67, 3.70, -0.78, 1.75, 6.96, 1.94, 2.40),
    (0.244, 0.655, 40.25, 4.21, 3.74, -0.13, 1.64, 6.87, 1.82, 1.54)]


def load_at(sommerfeld, length):
    return VISCOSITY * REVOLUTIONS * length * 2 * RADIUS * (RADIUS / CLEARANCE)**2 / sommerfeld


@pytest.mark.parametrize("row", RAIMONDI_BOYD)
@validates("Plain journal bearings", "Raimondi and Boyd (1958), L/D = 1, at the eccentricity e")
def test_raimondi_and_boyd(run, row):
    eccentricity, sommerfeld, attitude, friction, peak = row
    bearing = run(REFERENCE / "raimondi_boyd.yaml", f"bearings.plain.position.x={eccentricity * CLEARANCE} m").bearing
    load = load_at(bearing["coefficients"]["sommerfeld"], 0.1)
    at = f"e = {eccentricity}"
    assert bearing["coefficients"]["sommerfeld"] == against(sommerfeld, f"{at}: Sommerfeld number", rel=0.02)
    assert degrees(bearing["attitude_angle"]) == against(attitude, f"{at}: attitude", "deg", abs=0.7)
    assert bearing["friction_torque"] / (load * CLEARANCE) == against(friction, f"{at}: (R/c) f", rel=0.02)
    if eccentricity != 0.8:  # see the next test
        assert load / (0.01 * bearing["max_pressure"]) == against(peak, f"{at}: W / (L D pmax)", rel=0.02)


def solve_apart(eccentricity, along=240, across=60):
    """Load over peak pressure for L/D = 1, by plain differences in units of the radius and the clearance."""
    step = 2 * pi / along
    angles = step * np.arange(1, along)
    between = 1 + eccentricity * np.cos(step * (np.arange(along) + 0.5))
    round_, axial = (sparse.diags([1, -1], [0, -1], (count, count - 1)) for count in (along, across))
    matrix = (sparse.kron(round_.T @ sparse.diags(between**3) @ round_ / step**2, sparse.eye(across - 1))
              + sparse.kron(sparse.diags((1 + eccentricity * np.cos(angles))**3), axial.T @ axial * across**2 / 4))
    source = np.repeat(-np.diff(between) / step, across - 1)
    full, before = source > 0, None
    while not np.array_equal(full, before):
        pressure = np.zeros_like(source)
        pressure[full] = spsolve(matrix.tocsr()[full][:, full], source[full])
        full, before = np.where(full, pressure >= 0, matrix @ pressure < source), full
    load = abs(np.repeat(np.exp(1j * angles), across - 1) @ pressure) * step * 2 / across
    return load / (4 * pressure.max())


@pytest.mark.quick
@validates("Plain journal bearings", "One entry of that table is outside its allowance: it has 0.313, which is 2.1 % "
           "under this solver. The reference here is a separate finite-difference program in the test")
def test_peak_pressure_where_the_table_is_off(run):
    bearing = run(REFERENCE / "raimondi_boyd.yaml", "bearings.plain.position.x=80 um").bearing
    assert np.hypot(*bearing["force"][:2]) / (0.01 * bearing["max_pressure"]) == against(
        solve_apart(0.8), "e = 0.8: W / (L D pmax)", rel=2e-3)


@pytest.mark.parametrize("row", LUND_THOMSEN)
@validates("Plain journal bearings", "Lund and Thomsen (1978): two grooves, L/D = 0.5, at the Sommerfeld number S. "
           "x is along the load, K = k c / W and B = b c ω / W")
def test_lund_and_thomsen(run, row):
    load = load_at(row[0], 0.05)
    bearing = run(REFERENCE / "lund_thomsen.yaml", f"bearings.plain.load.x={load} N").bearing
    stiffness = [bearing["stiffness"][i][j] * CLEARANCE / load for i, j in ((0, 0), (0, 1), (1, 0), (1, 1))]
    damping = [bearing["damping"][i][j] * CLEARANCE * 2 * pi * REVOLUTIONS / load for i, j in ((0, 0), (0, 1), (1, 1))]
    names = [f"S = {row[0]}: {name}" for name in "eccentricity attitude Kxx Kxy Kyx Kyy Bxx Bxy Byy".split()]
    assert bearing["eccentricity"] == against(row[1], names[0], rel=0.02)
    assert degrees(bearing["attitude_angle"]) == against(row[2], names[1], "deg", abs=0.7)
    assert stiffness + damping == against(row[3:], names[2:], rel=0.06, abs=0.06)

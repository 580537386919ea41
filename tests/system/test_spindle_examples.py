"""Worked examples from machine-tool design theses, recomputed; and the shipped spindles."""
import numpy as np
import pytest
import yaml
from beam_model import assert_close, inertia, with_units
from comparison import approx
from conftest import CASES, REFERENCE, program
from rolling_model import FRONT, PAIR, REAR, Balls, stiffness
from validation import against, validates

THESES = validates("Shafts and spindles", "Worked examples from machine-tool design theses, recomputed rather than "
                   "read from the original papers. All have E = 210 GPa and, unless said, no shear")
CATALOGUE = validates("Rolling bearings", "A motor spindle's bearings, from a design thesis, with a maker's ratings "
                      "and lives")
CALIBRATION = validates("Calibration", "This is no validation. The motor spindle's example does not give the grooves "
                        "of its pair of ball bearings, so their conformity of 0.5175 "
                        "[is fitted](rolling-bearings.md#calibration) to the stiffness that it is compared with")
SHIPPED = ["heavy_lathe", "heavy_lathe_rolling_thrust", "motor_spindle", "vertical_lathe", "belt_driven_spindle",
           "gearbox_shaft"]
SHORT_SPAN = ["shaft.sections.1.length=263 mm", "bearings.rear.at=358 mm"]


@pytest.mark.parametrize("name, settings, expected", [
    ("as built", ["shaft.shear=false"], 124.4e6), ("at its best span", ["shaft.shear=false", *SHORT_SPAN], 132.9e6),
    ("with shear", [], 116.9e6)])
@THESES
def test_motor_spindle_stiffness(run, name, settings, expected):
    shaft = run(REFERENCE / "motor_spindle.yaml", *settings).summary["shaft"]
    # To its last digit: 124.456 is cut to 124.4.
    assert shaft["nose_stiffness"][:2] == against(
        [expected] * 2, f"motor spindle {name}: nose stiffness", "N/µm", 1e6, abs=0.1e6)


def test_motor_spindle_stiffness_in_closed_form(run):
    overhang, span = 0.095, 0.39
    bending = overhang**2 / (3 * 210e9) * (overhang / inertia(0.1, 0.05) + span / inertia(0.076, 0.05))
    supports = (1 + overhang / span)**2 / 456.6e6 + (overhang / span)**2 / 384.6e6
    shaft = run(REFERENCE / "motor_spindle.yaml", "shaft.shear=false").summary["shaft"]
    assert shaft["nose_stiffness"][0] == approx(1 / (bending + supports))


@pytest.mark.parametrize("bearing, rating, load, hours", [(FRONT, 51.5e3, 2565, 14989), (REAR, 34.5e3, 810, 143090)])
@CATALOGUE
def test_motor_spindle_bearing_life(run, bearing, rating, load, hours):
    """The axial load keeps the row together, and is too small to count in the equivalent load."""
    bearing = {**bearing, "load": {"x": f"{load} N", "z": f"{-0.35 * load} N"}}
    bearings = {"given": {**bearing, "dynamic_load_rating": rating}, "computed": bearing}
    found = run(with_units({"speed": "9000 rpm", "bearings": bearings})).summary["bearings"]
    assert found["given"]["life"] / 3600 == against(hours, f"life at {load} N and 9000 rpm", "h", abs=0.5)
    # A catalogue's rating rests on the maker's own grooves and steel, so the standard's only comes near it.
    assert found["computed"]["dynamic_load_rating"] == against(
        rating, f"rating of {bearing['balls']} balls, from the geometry", "kN", 1e3, rel=0.03)


@CALIBRATION
def test_axial_stiffness_of_a_preloaded_pair(run):
    """A conformity of 0.5175 is fitted to the example's 148 N/um. So that figure shows only that a usual groove can
    give it, as does the catalogues' rule that a ball yields 0.436 (Q^2 / D)^(1/3) um, in N and mm. The check without
    a fit is the last: the default grooves, which are more open and so softer, against the separate model."""
    pair = {**PAIR, "contact_angle": "16.1 deg", "hold_contact_angle": True}
    bearings = {"close": {**pair, "inner_conformity": 0.5175, "outer_conformity": 0.5175}, "default": pair}
    found = run(with_units({"bearings": bearings})).summary["bearings"]
    close, default = (bearing["stiffness"][2][2] for bearing in found.values())
    sine = np.sin(np.radians(16.1))
    assert close == approx(3 * 790 * sine / (0.436e-6 * np.cbrt((790 / 25 / sine)**2 / 11.906)), rel=0.01)
    assert close == against(148e6, "axial stiffness of the pair at 790 N", "N/µm", 1e6, rel=0.01)
    assert default == approx(stiffness(Balls({**pair, "contact_angle": np.radians(16.1)}), np.zeros(5))[2, 2])


@THESES
def test_vertical_lathe_on_five_springs(run):
    springs = {f"at{z}": {"type": "spring", "at": (80 + z) / 1e3, "radial_stiffness": 1e3 / 2.817e-6}
               for z in (0, 40, 90, 505, 545)}
    section = {"length": 0.625, "diameter": (64 * 4.77e6 / (np.pi * 210e9))**0.25}
    summary = run(with_units({"shaft": {"shear": False, "material": "steel", "sections": [section]},
                              "bearings": springs, "loads": [{"at": 0, "force": [-1, 0, 0]}]})).summary
    assert summary["shaft"]["nose_stiffness"][0] == against(
        474.38e6, "vertical lathe on five springs: nose stiffness", "N/µm", 1e6, abs=0.005e6)
    assert [spring["force"][0] for spring in summary["bearings"].values()] == against(
        [0.518386, 0.414912, 0.301816, -0.109435, -0.125679], [f"vertical lathe: reaction {k}" for k in "12345"],
        abs=1e-6)


@THESES
def test_belt_driven_spindle(run):
    summary = run(CASES / "belt_driven_spindle.yaml").summary
    assert [-pin["force"][0] for pin in summary["bearings"].values()] == against(
        [3852.88, -858.32], [f"belt-driven spindle: {end} reaction" for end in ("front", "rear")], "N", abs=0.005)
    assert summary["shaft"]["nose_displacement"][0] == against(
        24.403e-6, "belt-driven spindle: nose deflection", "µm", 1e-6, abs=0.0005e-6)


@THESES
def test_gearbox_shaft(run):
    summary = run(CASES / "gearbox_shaft.yaml", "loads.0={at: 200 mm, force: [-988 N, -988 N, 0 N]}").summary
    assert_close([pin["force"] for pin in summary["bearings"].values()], [[520, 520, 0], [468, 468, 0]], 1e-8)
    assert summary["shaft"]["max_bending_moment"] == against(132.4, "gearbox shaft: bending moment", "N m", abs=0.05)
    under_gear = run(CASES / "gearbox_shaft.yaml").summary["bearings"]
    assert [-pin["force"][1] for pin in under_gear.values()] == against(
        [520, 468], [f"gearbox shaft: reaction {k}" for k in "12"], "N")


@pytest.mark.parametrize("cut, force", [("depth: 5 mm, feed: 1.2 mm/rev, cutting_speed: 129.6 m/min", 8291),
                                        ("power: 27.2 kW, cutting_speed: 500 m/min", 3264)])
@THESES
def test_cutting_force(run, cut, force):
    summary = run(CASES / "vertical_lathe.yaml", f"loads.0={{type: cut, at: 0 mm, diameter: 100 mm, {cut}}}").summary
    assert -summary["shaft"]["loads"][0]["force"][1] == against(
        force, f"cutting force from its {cut.split(':')[0]}", "N", abs=0.5)


def test_heavy_lathe_carries_its_loads(run):
    summary = run(CASES / "heavy_lathe.yaml").summary
    shaft = summary["shaft"]
    cut, gear = shaft["loads"]
    assert cut["force"] + cut["moment"][2:] == approx([-7500, 15000, 3000, 9000])
    assert shaft["drive_torque"] == approx(0, abs=1e-6)
    assert_close(np.sum([bearing["force"] for bearing in summary["bearings"].values()], axis=0),
                 [0, 9.81 * shaft["mass"], 0] - np.add(cut["force"], gear["force"]), 1e-6)


@pytest.mark.ranks(3)
@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_spindle_is_sound_and_the_same_on_three_ranks(run, name):
    result = run(CASES / f"{name}.yaml")
    summary = result.summary
    assert summary["warnings"] == [] and result.err == ""
    assert summary["newton_steps"] <= 10
    assert "met at" in result.out and "NOT MET" not in result.out
    lines = result.out.splitlines()
    assert len(lines) <= 60 and max(map(len, lines[:-1])) <= 100
    shared = run(CASES / f"{name}.yaml", ranks=3).summary
    for key in ("nose_displacement", "nose_stiffness", "max_stress"):
        assert_close(shared["shaft"][key], summary["shaft"][key], 1e-7)
    assert_close(*([bearing["force"] for bearing in each["bearings"].values()] for each in (shared, summary)), 1e-7)


def test_check_shows_what_was_filled_in():
    shaft = yaml.safe_load(program("check", CASES / "heavy_lathe.yaml").stdout)["shaft"]
    assert shaft["material"]["youngs_modulus"] == "210 GPa"
    assert shaft["drive_at"] == "1160 mm"
    assert shaft["discs"][2]["bore"] == "260 mm"
    assert "pushes" not in program("check", CASES / "motor_spindle.yaml").stdout  # its pairs push both ways

"""Heat in whole machines: housings from CAD, pads, rotary tables and heavily loaded plain bearings."""
import math
import re

import pytest
from comparison import approx
from conftest import CASES, load_case, read_table
from meshing import gmsh


def warmed(name, wall):
    """An example on a thinning oil, with all its bearings in one wall."""
    case = load_case(CASES / name)
    case.update(fluid={"grade": "ISO VG 22"}, thermal={"supply_temperature": "30 degC", "walls": {"frame": wall}})
    for bearing in case["bearings"].values():
        bearing.update(fixed_wall="frame", grid={"cells": [32, 12]})
    return case


@pytest.mark.needs("gmsh")
def test_housing_whose_volumes_are_all_named_grows_from_its_base(run, tmp_path):
    geometry = """SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 20, 20, 100}; Physical Volume("casting") = {1};
        Physical Surface("base") = {5}; Mesh.MeshSizeMax = 20;"""
    summary = run({
        "housing": {
            "mesh": gmsh(tmp_path, geometry, "-order", "2"), "held": "base",
            "materials": {"casting": {"name": "steel", "poisson_ratio": 0}}
        }, "thermal": {"bodies": {"housing": {"conditions": {"temperature": "30 degC"}}}}
    }).summary
    corner = math.hypot(0.1, 0.01, 0.01)
    assert summary["bodies"]["housing"]["max_displacement"] == approx(11.5e-6 * 10 * corner, rel=0.02)


def test_pads_of_a_rotary_table_follow_a_stints_speed(run):
    case = warmed("forms/rotary_table.yaml", {"material": "steel", "mass": "1 kg", "conductance": "10 W/K"})
    steady = run(case, "speed=100 rpm").summary["bearings"]["east"]["outlet_temperature"]
    result = run(case, "thermal.warm_up={schedule: [{duration: 1 h, speed: 100 rpm}], frames: 0}")
    assert read_table(result.folder / "warm_up.csv")[-1]["bearings.east.outlet_temperature"] == approx(steady, abs=0.02)
    assert steady > result.summary["bearings"]["east"]["outlet_temperature"] + 5


def test_floating_pad_ahead_of_the_shaft_cools_back_to_the_cold_machine(run):
    """The wall's growth at the pad is more than the pad's gap."""
    case = warmed("forms/faceplate_pad.yaml", {"material": "steel", "temperature": "35 degC"})
    warm = run(case, "thermal.bodies.shaft.conditions.temperature=35 degC")
    cold = run(case, "thermal=null", "fluid.temperature=30 degC",
               *(f"bearings.{name}.fixed_wall=null" for name in case["bearings"]))
    assert "its rim is ahead of the shaft" in warm.err
    assert warm.summary["shaft"]["nose_elastic_displacement"] == approx(
        cold.summary["shaft"]["nose_displacement"], abs=1e-10)


@pytest.mark.quick
def test_outer_ring_lies_behind_its_fit_in_a_wall(run):
    case = load_case(CASES / "motor_spindle.yaml")
    case["thermal"] = {"walls": {"frame": {"temperature": "20 degC"}}}
    case["bearings"]["front"]["fixed_wall"] = "frame"
    front = run(case, "speed=1000 rpm").bearing
    area = math.pi * (0.12 + 2 * 0.011906) * (0.024 + 0.12 / 4)
    assert front["outer_ring_temperature"] - 293.15 == approx(front["friction_power"] / (5000 * area), rel=1e-3)


@pytest.mark.ranks(3)
def test_field_settles_where_a_groove_drives_hot_oil_back(run):
    case = """
speed: 3000 rpm
fluid: {grade: ISO VG 32}
thermal: {supply_temperature: 40 degC, model: field}
bearings:
  plain: {type: journal, diameter: 100 mm, length: 80 mm, clearance: 75 um, cavitation: elrod, load: {y: -50 kN},
    pockets: {shape: rectangle, angle: 90 deg, arc: 18 deg, length: 60 mm},
    feed: {type: pressure, supply_pressure: 2 bar}, grid: {cells: [64, 16]}}
"""
    one, three = (run(case, ranks=ranks).bearing for ranks in (1, 3))
    assert one["outlet_temperature"] - 313.15 == approx(one["total_power"] / (870 * 1900 * one["flow"]), rel=1e-4)
    assert three["peak_temperature"] == approx(one["peak_temperature"], abs=0.02)


@pytest.mark.parametrize("given, conductance", [("25 W/K", 25), (None, 1.18 * math.sqrt(7 + math.log(math.pi / 2)))])
def test_heat_crosses_from_ring_to_ring(run, given, conductance):
    """The inner ring has no other way out for its half."""
    rollers = run("""
speed: 3000 rpm
thermal: {walls: {inner: {}, outer: {conductance: 10 W/K}}}
bearings:
  set: {type: roller, rollers: 20, roller_diameter: 10 mm, roller_length: 10 mm, pitch_diameter: 100 mm,
    load: {y: 2 kN}, moving_wall: inner, fixed_wall: outer}
""", *[f"bearings.set.ring_conductance={given}"] * bool(given)).bearing
    assert rollers["inner_ring_temperature"] - rollers["outer_ring_temperature"] == approx(
        rollers["friction_power"] / 2 / conductance, rel=1e-4)


def test_warm_up_that_closes_a_gap_ends_with_a_frame(run):
    case = warmed("four_pocket_journal.yaml", {"material": {"name": "steel", "expansion": 0}, "mass": "1 kg"})
    case["thermal"]["walls"]["journal"] = {"material": "steel", "mass": "20 kg", "power": "5 kW"}
    case["bearings"]["front"]["moving_wall"] = "journal"
    result = run(case, "thermal.warm_up={schedule: [{duration: 1 h}], frames: 2, tolerance: 0.2 K}", code=3)
    times = re.findall(r'<Time Value="(.*?)"', (result.folder / "warm_up.xdmf").read_text())
    assert list(map(float, times)) == approx([0, result.summary["warm_up"]["contact_time"]], rel=1e-4)

"""Cones, spheres, partial pads, Elrod's rule and sensors on solid bodies."""
import math

import numpy as np
import pytest
from comparison import approx
from conftest import CASES, load_case
from meshing import fields, gmsh
from scipy.interpolate import interpn
from test_feeds_on_a_shaft import NOSE_CONTROL, spindle
from validation import against, validates

FORMS = CASES / "forms"
GRID = {"grid": {"cells": [64, 32]}}


def cones(model, sections):
    cone = {**load_case(FORMS / "cone.yaml")["bearings"]["front"], **GRID}
    del cone["load"]
    return {"fluid": {"viscosity": "15 mPa s", "density": "860 kg/m3"},
            "shaft": {"model": model, "material": "steel", "mesh_size": "45 mm", "sections": sections},
            "bearings": {"front": {**cone, "at": "100 mm"},
                         "rear": {**cone, "at": "400 mm", "diameter": ["150 mm", "90 mm"]}},
            "loads": {"at": 0, "force": ["1 kN", "-2 kN", "2 kN"]}}


def test_cones_on_a_solid_shaft_are_near_those_on_a_beam(run):
    sections = [{"length": f"{length} mm", "diameter": [f"{front} mm", f"{rear} mm"]}
                for length, front, rear in ((50, 90, 90), (100, 90, 150), (200, 150, 150), (100, 150, 90))]
    solid, beam = (run(cones(model, sections)) for model in ("solid", "beam"))
    assert solid.summary["shaft"]["nose_stiffness"] == approx(beam.summary["shaft"]["nose_stiffness"], rel=0.06)
    # Its coarser mesh has a single layer, and must still be a guide.
    assert solid.summary["bodies"]["shaft"]["error_estimate"] < 0.03
    # The body's own solve must move its face by what the film's gap has changed.
    film, body = fields(solid, "bearings/front"), fields(solid, "bodies/shaft")
    x, y, z = body["points"].T
    on_face = (abs(np.hypot(x, y) - 0.06 - 0.3 * (z - 0.1)) < 1e-6) & (abs(z - 0.1) < 0.045)
    normals = np.transpose([-x / (np.hypot(x, y) + 1e-30), -y / (np.hypot(x, y) + 1e-30), 0.3 + 0 * z]) / 1.09**0.5
    angles = film["u"][0] + (np.arctan2(y, x) - film["u"][0]) % (2 * np.pi)
    rows = film["gap"].reshape(len(film["u"]), -1)
    gaps = interpn((np.append(film["u"], film["u"][0] + 2 * np.pi), film["v"]), np.vstack([rows, rows[:1]]),
                   np.transpose([angles, (z - 0.1) * 1.09**0.5])[on_face])
    assert np.sum(normals * body["displacement"], axis=1)[on_face] == approx(gaps - 30e-6, abs=4e-8)
    assert on_face.sum() > 50 and solid.bearing["gap_change"][1] > 1e-7


def test_a_cone_that_the_sections_leave_out_is_a_rigid_ring(run):
    result = run(cones("solid", {"length": "450 mm", "diameter": "85 mm"}))
    assert "taken as a rigid ring" in result.err and "gap_change" not in result.bearing


@pytest.mark.needs("gmsh")
@validates("Solid bodies", "Lamé's thick hollow sphere under pressure, held on its outside.")
def test_a_spherical_seat_opens_as_lame_says(run, tmp_path):
    """A groove fills nearly all of the zone, and u = A (b^3 / r^2 - r) at its equator."""
    geometry = """SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 0, 50}; Sphere(2) = {0, 0, 0, 62};
        BooleanDifference(3) = {Volume{2}; Delete;}{Volume{1}; Delete;}; Physical Volume("body") = {3};
        seat() = Surface In BoundingBox{-51, -51, -51, 51, 51, 51}; outside() = Surface{:}; outside() -= {seat()};
        Physical Surface("seat") = seat(); Physical Surface("outside") = outside(); Mesh.MeshSizeMax = 14;
        Mesh.HighOrderOptimize = 1;"""
    case = load_case(FORMS / "sphere.yaml")
    case["bearings"]["front"].update(
        diameter="100 mm", latitude=["-70 deg", "70 deg"], pockets={"shape": "ring", "length": "115 mm"},
        feed={"type": "pressure", "supply_pressure": "5 MPa"}, housing_group="seat", **GRID)
    del case["bearings"]["front"]["load"]
    case["housing"] = {"mesh": gmsh(tmp_path, geometry, "-order", "2"), "held": "outside",
                       "material": {"youngs_modulus": "100 GPa", "poisson_ratio": 0.3, "density": 0}}
    film = fields(run(case, "speed=0"), "bearings/front")
    bulk, shear, cube = 100e9 / (3 * 0.4), 100e9 / 2.6, (62 / 50)**3
    assert film["gap_change"][np.abs(film["points"][:, 2]) < 0.01].mean() == against(
        5e6 * 0.05 * (cube - 1) / (3 * bulk + 4 * shear * cube), "opening of a spherical seat", "µm", 1e-6, rel=0.01)


@pytest.mark.parametrize("settings", [[], ["bearings.pad.pressing_force=null"]], ids=["pressed", "fixed"])
def test_a_partial_pad_relieves_a_solid_shaft_as_it_does_a_beam(run, settings):
    grids = [f"bearings.{name}.grid.tolerance=2 %" for name in ("front", "rear", "pad")]
    solid, beam = (run(FORMS / "faceplate_pad.yaml", *settings, *grids, "shaft.mesh_size=90 mm",
                       f"shaft.model={model}").summary["bearings"] for model in ("solid", "beam"))
    assert solid["pad"]["force"][1] == approx(beam["pad"]["force"][1], rel=0.01)
    assert sum(bearing["force"][1] for bearing in solid.values()) == approx(
        9.81 * (2000 + 7850 * math.pi * (0.11**2 - 0.05**2)), rel=1e-3)


def test_elrod_in_a_bush(run):
    def solve(x):
        return run({"speed": "600 rpm", "fluid": {"viscosity": "20 mPa s", "density": "870 kg/m3"}, "bearings": {"b": {
            "type": "journal", "diameter": "100 mm", "length": "60 mm", "clearance": "30 um", "cavitation": "elrod",
            "pockets": {"shape": "circle", "diameter": "20 mm", "angle": "150 deg"}, "grid": {"cells": [48, 16]},
            "feed": {"type": "pressure", "supply_pressure": "0.2 MPa"}, "position": {"x": f"{x} um"},
            "bush": {"outer_diameter": "140 mm", "mesh_size": "30 mm",
                     "material": {"name": "bronze", "youngs_modulus": "10 GPa"}}}}}).bearing
    below, middle, above = solve(14.95), solve(15), solve(15.05)
    assert middle["cavitated_share"] > 0.1 and middle["flow_balance"] < 1e-8
    assert np.array(middle["stiffness"])[:2, 0] == approx(np.subtract(below["force"], above["force"])[:2] / 1e-7,
                                                          rel=0.01)
    assert abs(middle["force"][1]) < 0.95 * abs(middle["rigid"]["force"][1])


def test_a_sensor_behind_the_nose_of_a_solid_shaft(run):
    """The tool point reads the same band of the surface."""
    case = spindle({**NOSE_CONTROL, "sensor_at": "45 mm"}, (500, -1500), "solid")
    shaft = run(case, "shaft.mesh_size=40 mm", "shaft.tool_point.at=45 mm").summary["shaft"]
    assert shaft["nose_displacement"][1] < -1e-7
    assert shaft["tool_displacement"][:2] == approx([0, 0], abs=1e-10)

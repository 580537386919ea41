"""Conduction and growth: closed forms, and NAFEMS T3, T4 and LE11."""
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, load_case
from meshing import STEEL, fields, gmsh
from validation import against, validates

ZERO, EXPANSION, CONDUCTIVITY = 273.15, 11.5e-6, 45


def bar(model, *conditions, convection=0):
    spring = {"type": "spring", "radial_stiffness": "100 N/um"}
    return {
        "shaft": {"model": model, "material": "steel", **({"mesh_size": "14 mm"} if model == "solid" else {}),
                  "sections": {"length": "500 mm", "diameter": "40 mm", "bore": "16 mm"}},
        "bearings": {"front": {**spring, "at": "100 mm"},
                     "rear": {**spring, "at": "400 mm", "axial_stiffness": "100 N/um"}},
        "thermal": {"bodies": {"shaft": {"convection": f"{convection} W/(m2 K)", "conditions": list(conditions)}}}}


@validates("Heat", "Free growth: a shaft 30 K warmer, held along z 400 mm from its nose.")
@pytest.mark.parametrize("model", ["beam", "rigid", "solid"])
def test_free_growth(run, model):
    result = run(bar(model, {"temperature": "50 degC"}))
    shaft = result.summary["shaft"]
    assert shaft["nose_displacement"][2] == against(-EXPANSION * 30 * 0.4, f"nose of a {model} shaft", "um", 1e-6,
                                                    rel=1e-4)
    assert shaft["nose_thermal_displacement"] == approx(shaft["nose_displacement"], abs=1e-12)
    assert shaft["budget"]["growth"]["share"] == approx(1, rel=1e-6)
    assert shaft["max_stress"] < 1e-3 * 210e9 * EXPANSION * 30
    body = fields(result, "bodies/shaft" if model == "solid" else "shaft/body")
    points = body["points"] - (0 if model == "solid" else body["displacement"])
    assert body["displacement"] == approx(EXPANSION * 30 * (points - [0, 0, 0.4]), abs=2e-8)


@validates("Heat", "A tube as a fin, warmed at one end: the closed form, and its integral for the growth.")
@pytest.mark.parametrize("model, ranks", [("beam", 1), ("solid", 1), ("solid", 3)])
def test_fin(run, model, ranks):
    case = bar(model, {"face": "rear", "power": "10 W"}, {"face": "front", "convection": 0},
               {"face": "rear", "convection": 0}, convection=12)
    summary = run(case, ranks=ranks).summary
    area, rim = np.pi / 4 * (0.04**2 - 0.016**2), np.pi * 0.056
    m = np.sqrt(12 * rim / (CONDUCTIVITY * area))
    rise = 10 / (CONDUCTIVITY * area * m * np.sinh(0.5 * m))
    name = f"{model}{' on 3 ranks' * (ranks > 1)}"
    assert summary["thermal"]["bodies"]["shaft"]["peak_temperature"] - ZERO - 20 == against(
        rise * np.cosh(0.5 * m), f"rise of the warm end, {name}", "K", rel=3e-3)
    assert summary["shaft"]["nose_thermal_displacement"][2] == against(-EXPANSION * rise * np.sinh(0.4 * m) / m,
                                                                       f"drift, {name}", "um", 1e-6, rel=3e-3)
    assert summary["thermal"]["heat_to_air"] == approx(10, rel=1e-6)


@pytest.mark.quick
def test_growth_between_two_held_ends_makes_a_force(run):
    summary = run(bar("beam", {"temperature": "30 degC"}), "bearings.front.axial_stiffness=100 N/um").summary
    compliance = 2 / 100e6 + 0.3 / (210e9 * np.pi / 4 * (0.04**2 - 0.016**2))
    assert summary["bearings"]["front"]["force"][2] == approx(EXPANSION * 10 * 0.3 / compliance, rel=1e-6)


@pytest.mark.quick
def test_wall_carries_the_spindle_from_its_anchor(run):
    shaft = run(bar("beam"),
                "thermal.walls.bed={material: steel, temperature: 30 degC, anchor: [50 mm, -300 mm, 500 mm]}",
                "bearings.front.fixed_wall=bed", "bearings.rear.fixed_wall=bed").summary["shaft"]
    assert shaft["nose_thermal_displacement"] == approx(EXPANSION * 10 * np.array([-0.05, 0.3, -0.1]), rel=1e-5)


def block(folder, size, cells, material, *conditions, held="x0", **thermal):
    """A housing alone, in hexahedra, with its faces named by axis and end."""
    faces = "\n".join(f'Physical Surface("{axis}{end}") = Surface In BoundingBox{{' + ", ".join(
        str((end * size[k] if k == i else top * size[k]) + (2 * top - 1) * 1e-4) for top in (0, 1)
        for k in range(3)) + "};" for i, axis in enumerate("xy") for end in (0, 1))
    mesh = gmsh(
        folder, f"""Point(1) = {{0, 0, 0}}; Extrude{{{size[0]}, 0, 0}}{{Point{{1}}; Layers{{{cells[0]}}};}}
        Extrude{{0, {size[1]}, 0}}{{Curve{{1}}; Layers{{{cells[1]}}}; Recombine;}}
        Extrude{{0, 0, {size[2]}}}{{Surface{{5}}; Layers{{1}}; Recombine;}}
        Physical Volume("all") = {{1}}; Mesh.SecondOrderIncomplete = 1; {faces}""", "-order", "2", unit="m")
    return {"housing": {"mesh": mesh, "material": {**STEEL, "expansion": 0, **material}, "held": held},
            "thermal": {"bodies": {"housing": {"conditions": list(conditions)}}, **thermal}}


def at_point(body, name, point):
    return body[name][np.argmin(np.linalg.norm(body["points"] - point, axis=1))]


@pytest.mark.needs("gmsh")
@validates("Heat", "NAFEMS T3, T4 and LE11, from reprints.")
def test_nafems_t3(run, tmp_path):
    history = [{"time": f"{time} s", "temperature": f"{100 * np.sin(np.pi * time / 40)} degC"}
               for time in np.arange(0, 32.1, 0.5)]
    case = block(tmp_path, (0.1, 0.01, 0.01), (20, 1),
                 {"conductivity": "35 W/(m K)", "heat_capacity": "440.5 J/(kg K)", "density": "7200 kg/m3"},
                 {"group": "x0", "temperature": "0 degC"}, {"group": "x1", "history": history},
                 warm_up={"schedule": "32 s", "start_temperature": "0 degC", "frames": 1, "tolerance": "0.003 K"})
    body = fields(run(case), "warm_up/frames/1/bodies/housing")
    assert at_point(body, "temperature", [0.08, 0, 0]) - ZERO == against(36.6, "T3: at 0.08 m after 32 s", "C", abs=0.1)


@pytest.mark.needs("gmsh")
@validates("Heat", "NAFEMS T3, T4 and LE11, from reprints.")
def test_nafems_t4(run, tmp_path):
    cooled = [{"group": group, "convection": "750 W/(m2 K)", "temperature": "0 degC"} for group in ("x1", "y1")]
    result = run(
        block(tmp_path, (0.6, 1, 0.05), (12, 20), {"conductivity": "52 W/(m K)"},
              {"group": "y0", "temperature": "100 degC"}, *cooled))
    found = at_point(fields(result, "bodies/housing"), "temperature", [0.6, 0.2, 0]) - ZERO
    assert found == against(18.3, "T4: at (0.6, 0.2) m", "C", abs=0.1)
    assert not result.summary["warnings"]


LE11 = """
    Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1.4, 0, 0}; Point(4) = {Sqrt(1.46), 0, Sqrt(0.5)};
    Point(5) = {1, 0, 1.3971}; Point(6) = {1, 0, 1.7971}; Point(7) = {Sqrt(0.5), 0, 1.7971};
    Point(8) = {Sqrt(0.5), 0, Sqrt(0.5)};
    Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Line(4) = {5, 6}; Line(5) = {6, 7}; Line(6) = {7, 8};
    Circle(7) = {8, 1, 2}; Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
    MeshSize{:} = 0.12; MeshSize{2} = 0.04; Mesh.RecombineAll = 1; Mesh.RecombinationAlgorithm = 3;
    made() = Extrude{{0, 0, 1}, {0, 0, 0}, Pi / 2}{Surface{1}; Layers{5}; Recombine;};
    Physical Volume("all") = {made(1)}; Physical Surface("y0") = {1}; Physical Surface("x0") = {made(0)};
    Physical Surface("ends") = {made(2), made(6)}; Mesh.SecondOrderIncomplete = 1;
    """


@pytest.mark.needs("gmsh")
@validates("Heat", "NAFEMS T3, T4 and LE11, from reprints.")
def test_nafems_le11(run, tmp_path):
    held = [{"group": group, "directions": way} for group, way in (("x0", "x"), ("y0", "y"), ("ends", "z"))]
    field = {"temperature": "20 degC", "gradient": [0, 0, "1 K/m"], "radial_gradient": "1 K/m"}
    material = {**STEEL, "expansion": "2.3e-4 1/K", "conductivity": "50 W/(m K)"}
    housing = {"mesh": gmsh(tmp_path, LE11, "-order", "2", unit="m"), "held": held, "material": material}
    result = run({"housing": housing, "thermal": {"bodies": {"housing": {"conditions": field}}}})
    found = at_point(fields(result, "bodies/housing"), "stress", [1, 0, 0])[2]
    assert found == against(-105e6, "LE11: axial stress at (1, 0, 0) m", "MPa", 1e6, rel=0.02)


GIVEN = "bearings.front.feed={type: capillary, supply_pressure: 4 MPa, diameter: 0.5 mm, length: 60 mm}"
OIL = ["fluid.heat_capacity=1900 J/(kg K)", "fluid.conductivity=0.13 W/(m K)", "bearings.front.grid.cells=[96, 32]"]


def assert_same_film(warm, cold, rel):
    assert warm["position"][:3] == approx(cold["position"][:3], rel=rel, abs=1e-10)
    for key in ("flow", "min_gap", "friction_power"):
        assert warm[key] == approx(cold[key], rel=rel), key
    assert warm["stiffness"][1][1] == approx(cold["stiffness"][1][1], rel=rel)


@pytest.mark.parametrize("feed", [GIVEN, "bearings.front.feed={type: internal, supply_pressure: 4 MPa, length: 4 mm}"])
def test_warm_journal_is_one_with_less_clearance(run, feed):
    case = REFERENCE / "journal_loaded.yaml"
    geometry = load_case(case)["bearings"]["front"]
    clearance = 1e-6 * float(geometry["clearance"].split()[0]) - EXPANSION * 8 * 1e-3 * float(
        geometry["diameter"].split()[0]) / 2
    warm = run(case, *OIL, feed,
               "thermal={supply_temperature: 20 degC, walls: {journal: {material: steel, temperature: 28 degC}}}",
               "bearings.front.moving_wall=journal").bearing
    assert warm["hot_clearance"] == approx(clearance, rel=1e-6)
    assert_same_film(warm, run(case, *OIL, feed, f"bearings.front.clearance={clearance} m").bearing, 2e-3)


def test_bush_in_a_wall_of_its_own_metal_grows_freely(run):
    case, bush = REFERENCE / "bronze_bush.yaml", [
        "bearings.front.bush.material=bronze", "bearings.front.bush.mesh_size=20 mm"
    ]
    geometry = load_case(case)["bearings"]["front"]
    clearance = 1e-6 * float(geometry["clearance"].split()[0]) + 18.5e-6 * 5 * 1e-3 * float(
        geometry["diameter"].split()[0]) / 2
    warm = run(
        case, *OIL, *bush, GIVEN, "bearings.front.fixed_wall=case",
        "thermal={supply_temperature: 20 degC, walls: {case: {material: bronze, temperature: 25 degC}}, "
        "bodies: {front_bush: {conditions: {temperature: 25 degC}}}}")
    cold = run(case, *OIL, *bush, GIVEN, f"bearings.front.clearance={clearance} m")
    assert warm.bearing["hot_clearance"] == approx(clearance, rel=1e-4)
    assert_same_film(warm.bearing, cold.bearing, 3e-3)
    assert warm.summary["bodies"]["front_bush"]["max_stress"] == approx(
        cold.summary["bodies"]["front_bush"]["max_stress"], rel=0.01)


ROLLER = {
    "type": "roller", "rollers": 20, "roller_diameter": "10 mm", "roller_length": "10 mm", "pitch_diameter": "100 mm",
    "load": {"y": "2 kN"}
}
WARM_RING = ("thermal={walls: {inner: {material: steel, temperature: 26 degC}, "
             "outer: {material: steel, temperature: 21 degC}}}")
RINGS = ["bearings.set.moving_wall=inner", "bearings.set.fixed_wall=outer", "bearings.set.ring_conductance=0"]


def test_warm_inner_ring_preloads_rollers(run):
    warm = run({"bearings": {"set": ROLLER}}, WARM_RING, *RINGS).bearing
    tight = run({"bearings": {"set": ROLLER}}, f"bearings.set.radial_clearance={-EXPANSION * 5 * 0.1} m").bearing
    assert warm["stiffness"][1][1] == approx(tight["stiffness"][1][1], rel=1e-6)


def test_back_to_back_balls_keep_their_preload_where_the_contact_lines_meet(run):
    """Growth is then a scaling about that point, which slides each groove along its tangent."""
    balls = {
        "type": "ball", "balls": 20, "ball_diameter": "10 mm", "pitch_diameter": "100 mm", "contact_angle": "25 deg",
        "arrangement": "back_to_back", "preload": "500 N", "hold_contact_angle": True
    }

    def gain(spacing, *settings):
        case = {"bearings": {"set": {**balls, "spacing": f"{spacing} mm"}}}
        return run(case, *settings, WARM_RING, *RINGS).bearing["stiffness"][2][2] / run(
            case, *settings).bearing["stiffness"][2][2]

    assert gain(100 / np.tan(np.radians(25))) == approx(1, rel=1e-6)
    assert 1.1 < gain(20) < gain(20, "bearings.set.arrangement=face_to_face")


@pytest.mark.quick
def test_rolling_bearings_heat_both_rings_by_palmgren(run):
    summary = run({"speed": "3000 rpm", "bearings": {"set": {**ROLLER, "friction_coefficient": 0}}}, *RINGS,
                  "thermal={walls: {inner: {conductance: 2 W/K}, outer: {conductance: 10 W/K}}}").summary
    power = 1e-10 * 2 * (20 * 3000)**(2 / 3) * 100**3 * 100 * np.pi
    assert summary["bearings"]["set"]["friction_power"] == approx(power, rel=1e-9)
    assert summary["bearings"]["set"]["inner_ring_temperature"] == approx(ZERO + 20 + power / 4, abs=1e-6)


def test_heavy_lathe_as_a_beam_and_as_a_solid(run):
    case, coarse = CASES / "heat/heavy_lathe.yaml", [
        f"bearings.{name}.grid.tolerance=3 %" for name in ("front", "rear", "thrust_front", "thrust_rear")
    ]
    beam = run(case, *coarse).summary
    solid = run(case, *coarse, "shaft.model=solid", "shaft.mesh_size=90 mm", "thermal.model=field").summary
    assert solid["shaft"]["nose_thermal_displacement"] == approx(beam["shaft"]["nose_thermal_displacement"], abs=3e-6)
    assert solid["shaft"]["nose_thermal_displacement"][:2] == approx(beam["shaft"]["nose_thermal_displacement"][:2],
                                                                     rel=0.05)
    assert solid["bearings"]["front"]["hot_clearance"] == approx(beam["bearings"]["front"]["hot_clearance"], abs=0.5e-6)
    cold = run({key: value for key, value in load_case(case).items() if key != "thermal"} | {
        "bearings": {
            name: {key: value for key, value in bearing.items() if key != "fixed_wall"}
            for name, bearing in load_case(case)["bearings"].items()
        }
    }, *coarse, "fluid.temperature=25 degC").summary
    assert beam["shaft"]["nose_elastic_displacement"] == approx(cold["shaft"]["nose_displacement"], abs=2e-8)
    for summary in (beam, solid):
        assert summary["thermal"]["energy_balance"] < 1e-5
        assert summary["shaft"]["budget"]["total"] == approx(summary["shaft"]["nose_deflection"], rel=1e-4)

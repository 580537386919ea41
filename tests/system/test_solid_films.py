"""Films whose faces deform."""
import shutil
import subprocess

import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, load_case
from meshing import STEEL, fields, gmsh, tube
from scipy.interpolate import interpn
from test_output import open_in_paraview
from validation import against, validates

CLOSED = validates("Solid bodies", "Closed forms")
BUSH = REFERENCE / "bronze_bush.yaml"
COARSE = ["bearings.front.bush.mesh_size=20 mm"]
FIXED_GRID = ["bearings.front.grid.cells=[108, 51]"]
SOFT = ["bearings.front.feed.supply_pressure=22 MPa", "bearings.front.bush.material.youngs_modulus=8 GPa", *COARSE]


def floating(model="solid", size="50 mm"):
    """On its journals alone."""
    case = load_case(REFERENCE / "hydrostatic_spindle.yaml")
    del case["bearings"]["thrust"]
    case["loads"] = [{"at": 0, "force": ["7.5 kN", "10 kN", 0]}]
    case["shaft"].update(model=model, mesh_size=size)
    return case


def thrust(pushes, **more):
    return {"type": "thrust", "pushes": pushes, "inner_diameter": "200 mm", "outer_diameter": "300 mm",
            "clearance": "30 um", "feed": {"type": "capillary", "supply_pressure": "6 MPa", "pressure_ratio": 0.5},
            "pockets": {"count": 4, "shape": "sector", "arc": "70 deg", "inner_diameter": "235 mm",
                        "outer_diameter": "265 mm", "corner_radius": "5 mm"}, **more}


@CLOSED
def test_bush_opens_as_lame_says(run):
    """A groove fills nearly all of a long bush, whose middle is then in plane strain."""
    result = run(BUSH, "speed=0", "bearings.front.position=null", "bearings.front.length=600 mm",
                 "bearings.front.pockets={shape: ring, length: 570 mm}")
    film, mu = fields(result, "bearings/front"), 105e9 / 2.68
    lame = 2 * mu * 0.34 / 0.32
    give = 0.05 * (0.08**2 - 0.05**2) / (2 * (lame + mu) * 0.05**2 + 2 * mu * 0.08**2)
    opening = give * result.bearing["max_pressure"]
    assert film["gap_change"][np.abs(film["points"][:, 2]) < 0.06].mean() == against(
        opening, "long bush in plane strain: opening", "µm", 1e-6, rel=3e-3)
    assert film["gap"] == approx(25e-6 + film["gap_change"])


@pytest.mark.quick
def test_body_takes_the_films_force_and_moment(run):
    result = run(BUSH, *COARSE, "bearings.front.position={x: 3 um, y: -8 um, rx: 0.1 mrad}")
    bearing, body = result.bearing, result.summary["bodies"]["front_bush"]
    assert -np.array(body["force"]) == approx(bearing["force"], abs=1e-9 * 4e4)
    assert -np.array(body["moment"]) == approx(bearing["moment"], abs=1e-9 * 4e4 * 0.05)


@pytest.mark.parametrize("axis, column, centre, step", [("y", 1, -8e-6, 2e-7), ("rx", 3, 0, 4e-6)])
def test_stiffness_with_deformation_matches_differences(run, axis, column, centre, step):
    below, bearing, above = (run(BUSH, *SOFT, *FIXED_GRID, f"bearings.front.position.{axis}={centre + change} "
                                 + ("m" if axis == "y" else "rad")).bearing for change in (-step, 0, step))
    slopes = (np.array(below["force"] + below["moment"][:2]) - (above["force"] + above["moment"][:2])) / (2 * step)
    found, arms = np.array(bearing["stiffness"])[:, column], np.array([1, 1, 1, 0.05, 0.05])
    assert found / arms == approx(slopes / arms, abs=2e-3 * np.abs(found / arms).max())
    assert found[column] < 0.8 * bearing["rigid"]["stiffness"][column][column]


def test_damping_with_deformation_matches_a_turning_load(run):
    """A centred plain journal that whirls at w feels what one that spins at -2 w feels at rest."""
    plain = ["bearings.front.pockets=null", "bearings.front.feed=null", "bearings.front.position=null",
             "bearings.front.cavitation=none", "speed=0", *SOFT[1:], *FIXED_GRID]
    whirling = run(BUSH, *plain, "whirl_frequency=100 rad/s").bearing
    spinning = run(BUSH, *plain, "speed=200 rad/s").bearing
    assert whirling["stiffness"][0][0] == approx(spinning["stiffness"][0][0], rel=5e-3)
    assert whirling["damping"][0][0] * 100 == approx(spinning["stiffness"][0][1], rel=5e-3)
    assert whirling["damping"][0][0] < 0.8 * whirling["rigid"]["damping"][0][0]


def test_rigid_values_are_those_without_the_bush(run):
    elastic, rigid = run(BUSH, *COARSE).bearing, run(BUSH, "bearings.front.bush=null").bearing
    assert {"flow", "stiffness", "damping"} <= set(elastic["rigid"])
    assert elastic["rigid"] == {key: rigid[key] for key in elastic["rigid"]}
    assert elastic["flow"] > rigid["flow"] and elastic["force"][1] < rigid["force"][1]


def test_soft_bush_at_22_mpa_under_load(run):
    result = run(BUSH, *SOFT, "bearings.front.position=null", "bearings.front.load.y=-30 kN")
    assert result.summary["newton_steps"] <= 15 and result.bearing["gap_change"][1] > 10e-6
    assert result.bearing["bush"]["max_opening"] == approx(result.bearing["gap_change"][1], rel=2e-3)
    place = "bearings.front.position={{x: {} m, y: {} m}}".format(*result.bearing["position"])
    assert run(BUSH, *SOFT, place).bearing["force"] == approx([0, 30e3, 0], abs=60)


def test_overloaded_bush_gives_the_load_that_it_carries(run):
    settings = [*COARSE, "speed=0", "bearings.front.position=null", "bearings.front.contact_gap=3 um",
                "bearings.front.grid.tolerance=1 %"]
    carried = run(BUSH, *settings, "bearings.front.load.y=-1 MN", code=3).bearing["carried_load"][1]
    assert run(BUSH, *settings, f"bearings.front.load.y={0.98 * carried} N").bearing["min_gap"] < 4.5e-6
    run(BUSH, *settings, f"bearings.front.load.y={1.02 * carried} N", code=3)


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("order, near", [("2", 0.01), ("1", 0.1)])
def test_housing_from_a_file_is_the_bush_and_shows_no_facets(run, tmp_path, order, near):
    own, case = run(BUSH).bearing, load_case(BUSH)
    case["housing"] = {"mesh": gmsh(tmp_path, tube(50, 80, -50, 50, 12), "-order", order), "held": "outside",
                       "material": case["bearings"]["front"].pop("bush")["material"]}
    result = run(case, "bearings.front.housing_group=bore")
    assert result.bearing["gap_change"][1] == approx(own["gap_change"][1], rel=near)
    assert result.bearing["force"] == approx(own["force"], abs=near / 10 * own["force"][1])
    assert -np.array(result.summary["bodies"]["housing"]["force"]) == approx(result.bearing["force"], abs=1e-6)


@pytest.mark.ranks(3)
def test_shaft_floats_on_its_films_alone_on_any_ranks(run):
    alone, shared = (run(floating(), ranks=ranks) for ranks in (1, 3))
    shaft = alone.summary["shaft"]
    assert alone.summary["newton_steps"] <= 15
    assert shaft["nose_stiffness"] == approx(run(floating("beam")).summary["shaft"]["nose_stiffness"], rel=0.1)
    for key in ("nose_displacement", "nose_stiffness", "max_stress"):
        assert shared.summary["shaft"][key] == approx(shaft[key], rel=1e-4, abs=1e-11)
    moved = [fields(result, "bodies/shaft")["displacement"] for result in (alone, shared)]
    assert np.abs(moved[0] - moved[1]).max() < 1e-4 * np.abs(moved[0]).max()


def test_gap_is_the_shafts_displacement(run):
    result = run(floating(size="35 mm"))
    body, film = fields(result, "bodies/shaft"), fields(result, "bearings/front")
    x, y, z = body["points"].T
    on_journal = (np.abs(np.hypot(x, y) - 0.1) < 1e-9) & (np.abs(z - 0.27) < 0.09)
    points, moved = body["points"][on_journal], body["displacement"][on_journal]
    angles = (np.arctan2(points[:, 1], points[:, 0]) - film["u"][0]) % (2 * np.pi) + film["u"][0]
    gaps = interpn((film["u"], film["v"]), film["gap"].reshape(len(film["u"]), -1), (angles, points[:, 2] - 0.27),
                   bounds_error=False, fill_value=None)
    assert gaps == approx(50e-6 - (moved[:, :2] * points[:, :2]).sum(axis=1) / 0.1, abs=0.05e-6)
    assert np.ptp(gaps) > 10e-6


@pytest.mark.parametrize("model", ["solid", "beam"])
def test_nose_stiffness_in_bushes_matches_differences(run, model):
    case = floating(model, "70 mm")
    for bearing in case["bearings"].values():
        bearing.update(bush={"outer_diameter": "300 mm", "mesh_size": "50 mm", "material": {
            "name": "bronze", "youngs_modulus": "10 GPa"}}, grid={"cells": [96, 40]})
    below, middle, above = (run(case, f"loads.0.force.1={force} kN").summary["shaft"] for force in (9, 10, 11))
    slope = (np.array(above["nose_displacement"]) - below["nose_displacement"]) / 2000
    assert [row[1] for row in middle["nose_compliance"]][:2] == approx(slope[:2], abs=3e-3 * slope[1])
    assert middle["budget"]["total"] == approx(middle["nose_deflection"], rel=1e-4)


@CLOSED
def test_thin_collar_bends_as_a_plate(run):
    """Kirchhoff's annular plate, clamped at its bore, under the film's own pressure."""
    bearing = thrust("+z", collar={"thickness": "4 mm", "material": STEEL, "mesh_size": "6 mm"}, clearance="100 um",
                     pockets={"shape": "ring", "inner_diameter": "235 mm", "outer_diameter": "265 mm"},
                     feed={"type": "pressure", "supply_pressure": "20 kPa"})
    result = run({"fluid": {"viscosity": "20 mPa s", "density": "870 kg/m3"}, "bearings": {"b": bearing}})
    film, r = fields(result, "bearings/b"), np.linspace(0.1, 0.15, 2001)

    def integral(values):
        return np.concatenate([[0], np.cumsum(values[1:] + values[:-1])]) * (r[1] - r[0]) / 2
    load = integral(np.interp(r, film["v"], film["pressure"][:len(film["v"])]) * r)
    curvatures = integral(-(load[-1] - load) / r) / (210e9 * 0.004**3 / (12 * 0.91))
    slopes = [integral(values * r) / r for values in (curvatures, np.ones_like(r))]
    free = (curvatures[-1] - 0.7 * slopes[0][-1] / 0.15) / (1 - 0.7 * slopes[1][-1] / 0.15)
    assert result.bearing["collar"]["max_opening"] == against(
        integral(slopes[0] - free * slopes[1])[-1], "thin collar as Kirchhoff's plate: opening", "µm", 1e-6, rel=0.03)


@pytest.mark.quick
def test_opposed_films_share_a_collar(run):
    case = floating("rigid")
    collar = {"thickness": "25 mm", "material": "steel", "mesh_size": "25 mm"}
    case["bearings"].update(fore=thrust("+z", at="500 mm", collar=collar), aft=thrust("-z", at="525 mm"))
    summary = run(case, "loads.0.force=[0, 0, 20 kN]", "gravity=null").summary
    fore, aft = (summary["bearings"][name] for name in ("fore", "aft"))
    assert list(summary["bodies"]) == ["fore_collar"]
    assert summary["bodies"]["fore_collar"]["force"][2] == approx(-20e3, rel=1e-4)
    assert fore["gap_change"][0] < -0.2e-6 and aft["gap_change"][1] > 0.2e-6
    assert summary["shaft"]["budget"]["bodies"]["fore_collar"]["share"] > 0.05


def test_thrust_film_without_a_face_has_a_rigid_collar(run):
    case = floating(size="70 mm")
    case["bearings"].update(fore=thrust("+z", at="500 mm"), aft=thrust("-z", at="525 mm"))
    result = run(case, "loads.0.force.2=5 kN")
    assert "bearings.fore: no face of the shaft" in result.err
    assert sum(result.summary["bearings"][name]["force"][2] for name in ("fore", "aft")) == approx(-5000, rel=1e-4)


@pytest.mark.ranks(2)
def test_heavy_lathe_needs_only_the_word_solid(run):
    usual = run(CASES / "heavy_lathe.yaml", "shaft.model=solid", ranks=2).summary
    finer = run(CASES / "heavy_lathe.yaml", "shaft.model=solid", "shaft.mesh_size=18 mm", ranks=2).summary
    assert usual["warnings"] == [] and usual["newton_steps"] <= 15
    assert finer["bodies"]["shaft"]["nodes"] > 2.5 * usual["bodies"]["shaft"]["nodes"]
    assert finer["shaft"]["nose_stiffness"] == approx(usual["shaft"]["nose_stiffness"], rel=0.01)


@pytest.mark.ranks(2)
@pytest.mark.needs("calculix", "gmsh", "paraview")
@validates("Solid bodies", "CalculiX 2.20, on the exported deck of `cases/headstock.yaml`")
def test_headstock_agrees_with_calculix_and_opens_in_paraview(run, tmp_path):
    shutil.copy(CASES / "headstock.yaml", tmp_path)
    subprocess.run(["gmsh", "-3", "-v", "1", CASES / "headstock.geo", "-o", tmp_path / "headstock.msh"], check=True)
    result = run(tmp_path / "headstock.yaml", "shaft.mesh_size=45 mm", "shaft.sections.3.bore=0",
                 "solids.method=mesh", ranks=2,
                 flags=["--export", tmp_path / "deck.inp"])
    subprocess.run(["ccx", "deck"], cwd=tmp_path, check=True, stdout=subprocess.DEVNULL, timeout=200)
    theirs = np.loadtxt(tmp_path / "deck.dat", skiprows=3)[:, 1:]
    (_, blocks), = open_in_paraview(result.folder / "results.xdmf")
    assert result.summary["warnings"] == [] and result.summary["newton_steps"] <= 15
    for name, body in result.summary["bodies"].items():
        own = fields(result, f"bodies/{name}")["displacement"]
        worst = np.abs(own - theirs[:len(own)]).argmax()
        assert own.flat[worst] == against(
            theirs.flat[worst], f"{name}: the displacement that differs most", "µm", 1e-6, abs=1e-3 * np.abs(own).max())
        theirs = theirs[len(own):]
        assert (blocks[name]["points"], blocks[name]["cells"]) == (body["nodes"], body["elements"])
        assert blocks[name]["von_mises_stress"][1] == approx(body["max_stress"])
        assert blocks[name]["stress"][0] < 0 < blocks[name]["stress"][1]
    assert len(theirs) == 0


@pytest.mark.needs("gmsh")
def test_springs_in_a_housing_feel_its_give(run, tmp_path):
    """A tube, held at one end and pulled at the other through a spring."""
    housing = {"mesh": gmsh(tmp_path, tube(50, 60, 0, 400, 20) + 'Physical Surface("rear") = '
                            "Surface In BoundingBox{-61, -61, 399, 61, 61, 401};", "-order", "2"),
               "material": {**STEEL, "poisson_ratio": 0}, "held": "front"}
    spring = {"type": "spring", "at": "400 mm", "axial_stiffness": "2000 N/um", "housing_group": "rear"}
    summary = run({"shaft": {"model": "rigid", "sections": [{"length": "400 mm", "diameter": "80 mm"}]},
                   "housing": housing, "loads": [{"at": 0, "force": [0, 0, "1 kN"]}],
                   "bearings": {"end": spring}}).summary
    tube_compliance = 0.4 / (210e9 * np.pi * (0.06**2 - 0.05**2))
    assert summary["shaft"]["nose_displacement"][2] == approx(1000 * (tube_compliance + 0.5e-9), rel=1e-3)
    assert summary["shaft"]["budget"]["bodies"]["housing"]["movement"] == approx(1000 * tube_compliance, rel=1e-3)

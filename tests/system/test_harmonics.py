"""Bodies of revolution by harmonics: against finer sections, the mesh in 3D, CalculiX and closed forms."""
import subprocess

import numpy as np
import pytest
from comparison import approx
from conftest import REFERENCE, load_case, read_table
from meshing import STEEL, fields
from random_bodies import compliances, random_body
from validation import against, validates

CLOSED = validates("Solid bodies", "Closed forms")
IN_3D = "solids.method=mesh"
BRONZE = {"youngs_modulus": "105 GPa", "poisson_ratio": 0.34, "density": "8800 kg/m3"}
HEATED_BRONZE = {**BRONZE, "conductivity": "60 W/(m K)", "heat_capacity": "380 J/(kg K)", "expansion": "18 um/(m K)"}
WARM_ON_ONE_SIDE = {"temperature": "20 degC", "gradient": ["100 K/m", 0, 0]}


def only_body(result):
    (body,) = result.summary["bodies"].values()
    return body


def stepped_shaft():
    """Solid at its nose, and loaded in every direction."""
    sections = [{"length": "80 mm", "diameter": ["70 mm", "60 mm"]},
                {"length": "160 mm", "diameter": "80 mm", "bore": "30 mm", "material": BRONZE}]
    return {"shaft": {"model": "solid", "material": STEEL, "sections": sections}, "speed": "3000 rpm",
            "gravity": [0, "-9.81 m/s2", 0],
            "loads": [{"at": 0, "force": ["3 kN", "-2 kN", "4 kN"], "moment": [0, 0, "200 N m"]}],
            "bearings": {"front": {"type": "pinned", "at": "120 mm", "holds_axially": True},
                         "rear": {"type": "pinned", "at": "240 mm"}}}


def bush(**ring):
    case = load_case(REFERENCE / "bronze_bush.yaml")
    case["bearings"]["front"].update(grid={"cells": [48, 20]}, position={"x": "4 um", "y": "-8 um", "rx": "0.05 mrad"})
    case["bearings"]["front"]["bush"].update(ring)
    return case


def warm_bush(conditions, **thermal):
    case = bush(material=HEATED_BRONZE, outer_diameter="130 mm")
    case["fluid"].update(heat_capacity="1900 J/(kg K)", conductivity="0.13 W/(m K)")
    case["bearings"]["front"]["feed"]["supply_pressure"] = "1 MPa"
    case["thermal"] = {"supply_temperature": "20 degC", "bodies": {"front_bush": {"conditions": conditions}}, **thermal}
    return case


@pytest.mark.parametrize("seed", [10, 12, 20, 23])
def test_error_estimate_is_honest_and_within_the_tolerance(run, seed):
    """A thin collar, and the bush, the stubby shaft and the thin tube that were the worst of many."""
    usual, fine = run(random_body(seed)), run(random_body(seed), "solids.tolerance=0.05 %")
    estimate = only_body(usual)["error_estimate"]
    error = np.abs(np.array(compliances(usual)) / compliances(fine) - 1).max()
    assert estimate / 4 < error < 1.3 * estimate
    assert only_body(fine)["error_estimate"] < 5e-4 < estimate < 5e-3
    assert usual.summary["warnings"] == []


def test_mesh_size_that_misses_the_tolerance_is_warned_of(run):
    result = run(stepped_shaft(), "shaft.mesh_size=40 mm", "solids.tolerance=0.05 %")
    assert only_body(result)["error_estimate"] > 5e-4
    assert [warning["code"] for warning in result.summary["warning_details"]] == ["body_unresolved"]


@pytest.mark.needs("calculix")
@pytest.mark.parametrize("name, case, size", [("shaft", stepped_shaft(), "shaft.mesh_size=20 mm"),
                                              ("bush", bush(held="front"), "bearings.front.bush.mesh_size=20 mm")])
@validates("Solid bodies", "CalculiX 2.20, in 3D on the exported deck of a body that was solved by harmonics")
def test_harmonics_agree_with_calculix(run, tmp_path, name, case, size):
    result = run(case, size, flags=["--export", tmp_path / "deck.inp"])
    subprocess.run(["ccx", "deck"], cwd=tmp_path, check=True, stdout=subprocess.DEVNULL, timeout=200)
    theirs = np.loadtxt(tmp_path / "deck.dat", skiprows=3)[:, 1:]
    own = fields(result, f"bodies/{next(iter(result.summary['bodies']))}")["displacement"]
    worst = np.abs(own - theirs).argmax()
    assert own.flat[worst] == against(
        theirs.flat[worst], f"{name}: the displacement that differs most", "µm", 1e-6, abs=5e-3 * np.abs(own).max())


def test_shaft_is_that_of_the_mesh_in_3d(run):
    """Without a sharp corner, at which the mesh would converge slowly."""
    case = stepped_shaft()
    case["shaft"]["sections"][0].update(diameter="50 mm", fillet="12 mm")
    case["shaft"]["sections"][1].update(bore=0, material=STEEL)
    own, meshed = (run(case, *settings).summary["shaft"] for settings in ([], [IN_3D, "shaft.mesh_size=16 mm"]))
    for key in ("nose_displacement", "nose_rotation"):
        assert own[key] == approx(meshed[key], rel=5e-3), key


def test_bush_is_that_of_the_mesh_in_3d(run):
    own, meshed = run(bush()).bearing, run(bush(mesh_size="14 mm"), IN_3D).bearing
    assert own["force"] == approx(meshed["force"], abs=2e-3 * meshed["force"][1])
    assert own["flow"] == approx(meshed["flow"], rel=1e-3)
    assert own["bush"]["max_opening"] == approx(meshed["bush"]["max_opening"], rel=5e-3)


def middle_of_long_bush(run, conditions):
    """Its fields where it is in plane strain, and each node's radius and cosine. The oil neither presses nor cools."""
    case = warm_bush(conditions)
    case["bearings"]["front"].update(length="600 mm", position={"x": 0}, pockets={"shape": "ring", "length": "570 mm"})
    case["fluid"]["conductivity"] = "1e-6 W/(m K)"
    body = fields(run(case, "speed=0", "bearings.front.feed.supply_pressure=1 kPa"), "bodies/front_bush")
    is_middle = np.abs(body["points"][:, 2]) < 0.06
    middle = {name: body[name][is_middle] for name in ("points", "temperature", "displacement")}
    radius = np.hypot(*middle["points"][:, :2].T)
    return middle, radius, middle["points"][:, 0] / radius


@CLOSED
def test_bush_conducts_round_its_axis(run):
    body, radius, cosine = middle_of_long_bush(run, {"face": "outer", **WARM_ON_ONE_SIDE})
    rise = 100 * (radius + 0.05**2 / radius) / (1 + (0.05 / 0.065)**2) * cosine
    worst = np.abs(body["temperature"] - 293.15 - rise).argmax()
    assert body["temperature"][worst] - 293.15 == against(
        rise[worst], "bush that is warm on one side: the temperature that differs most", "K", abs=0.005)


@CLOSED
def test_bush_that_is_warm_on_one_side_grows_as_michell_says(run):
    """Free growth, and Michell's terms in cos t that bring the outer face back and leave the bore free."""
    body, radius, cosine = middle_of_long_bush(run, WARM_ON_ONE_SIDE)
    inner, outer, kappa, free = 0.05, 0.065, 3 - 4 * 0.34, 1.34 * 18e-6 * 100 / 2

    def radial(r):
        return free * r**2 - free * outer**2 * ((kappa - 2) * r**2 + inner**4 / r**2) / (
            kappa * outer**2 + inner**4 / outer**2)
    on_side = (cosine > 1 - 1e-9) & (radius < inner + 1e-9)
    assert body["displacement"][on_side, 0].mean() == against(
        radial(inner) - radial(outer), "bush that is warm on one side: the bore's movement", "µm", 1e-6, rel=3e-3)


def test_warm_film_heats_a_bush_as_in_3d(run):
    case = warm_bush([{"face": "outer", "convection": "300 W/(m2 K)"}], model="field")
    own, meshed = (run(case, "speed=400 rpm", *settings) for settings in (
        [], [IN_3D, "bearings.front.bush.mesh_size=16 mm"]))
    rises = [fields(result, "bodies/front_bush")["temperature"] - 293.15 for result in (own, meshed)]
    assert [rises[0].min(), rises[0].max()] == approx([rises[1].min(), rises[1].max()], rel=0.01)
    assert own.bearing["force"] == approx(meshed.bearing["force"], abs=5e-3 * meshed.bearing["force"][1])


def test_bush_warms_up_from_its_own_start_as_in_3d(run):
    case = warm_bush([{"face": "outer", "convection": "2000 W/(m2 K)", "temperature": "30 degC",
                       "gradient": ["100 K/m", "-60 K/m", 0]}],
                     warm_up={"schedule": [{"duration": "40 s"}], "start_temperature": "26 degC", "tolerance": "0.1 K"})
    own, meshed = (read_table(run(case, *settings).folder / "warm_up.csv") for settings in (
        [], [IN_3D, "bearings.front.bush.mesh_size=25 mm"]))
    for column in (f"thermal.bodies.front_bush.{kind}_temperature" for kind in ("mean", "peak")):
        assert own[0][column] == approx(299.15, abs=1e-3)
        assert own[-1][column] == approx(meshed[-1][column], abs=0.03)
    assert own[-1]["bearings.front.min_gap"] == approx(meshed[-1]["bearings.front.min_gap"], rel=0.01)


@CLOSED
def test_thin_ring_has_hoppes_ovalling_modes(run):
    """Without Poisson's ratio, its width does not matter."""
    soft = {"type": "spring", "radial_stiffness": "1 N/mm", "axial_stiffness": "1 N/mm"}
    modes = run({"shaft": {"model": "solid", "material": {**STEEL, "poisson_ratio": 0},
                           "sections": [{"length": "40 mm", "diameter": "200 mm", "bore": "194 mm"}]},
                 "bearings": {"front": {**soft, "at": 0}, "rear": {**soft, "at": "40 mm"}},
                 "modes": {"count": 13}}).summary["modes"]
    local = [mode["frequency"] for mode in modes if mode["kind"] == "local"]
    waves = np.array([2, 2, 3, 3, 4, 4])
    hoppe = waves * (waves**2 - 1) / np.hypot(waves, 1) * 0.003 * np.sqrt(210e9 / 12 / 7800) / 0.0985**2 / (2 * np.pi)
    assert local[:2] + local[4:] == against(
        hoppe, [f"thin ring: mode of {count} waves" for count in waves], "Hz", rel=5e-3)


@pytest.mark.ranks(3)
@pytest.mark.parametrize("case", [
    {**stepped_shaft(), "speed": 0, "modes": {"count": 3}},
    warm_bush([{"face": "outer", "temperature": "25 degC", "gradient": ["50 K/m", "-30 K/m", 0]}], model="field")])
def test_any_ranks_give_the_same(run, case):
    alone, shared = (run(case, ranks=ranks) for ranks in (1, 3))
    for key in ("error_estimate", "harmonics", "section_elements", "max_displacement", "max_stress"):
        assert only_body(shared)[key] == approx(only_body(alone)[key], rel=1e-4), key
    for mode, other in zip(alone.summary.get("modes", []), shared.summary.get("modes", []), strict=True):
        assert other["frequency"] == approx(mode["frequency"], rel=1e-5)
    own, other = (fields(result, f"bodies/{next(iter(alone.summary['bodies']))}") for result in (alone, shared))
    for name, field in own.items():
        assert np.abs(other[name] - field).max() <= 1e-4 * np.abs(field).max(), name

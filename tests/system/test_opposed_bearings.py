"""Regulators between two bearings, governed floating pads, and integral action on a carriage."""
import math

import numpy as np
import pytest
from comparison import approx
from conftest import CASES, load_case
from test_feeds import AREA, CLEARANCE, RATIO, SUPPLY, sinc

PAIRED, GOVERNED = CASES / "feeds" / "paired_thrust.yaml", CASES / "forms" / "governed_guideway.yaml"
FLUID = {"viscosity": "20 mPa s", "density": "870 kg/m3", "bulk_modulus": "1 GPa"}
ROUND = {"clearance": "30 um", "pockets": {"shape": "circle", "diameter": "50 mm"}}
ROUND_PAD = {"type": "pad", "outline": {"shape": "circle", "diameter": "100 mm"}, **ROUND}
CAPILLARY = {"type": "capillary", **RATIO}
FOLLOWER = {"type": "follower", "nozzle_gap": "20 um", "nozzle_gain": 2, "gain": 0.1}


def faces(feed, load):
    """The circular pad of the feeds' tests, twice."""
    face = {"type": "thrust", "outer_diameter": "100 mm", **ROUND}
    return {"fluid": FLUID,
            "shaft": {"model": "rigid", "material": "steel", "sections": {"length": "0.2 m", "diameter": "50 mm"}},
            "bearings": {"a": {**face, "at": "50 mm", "feed": {**feed, "paired_with": "b"}},
                         "b": {**face, "at": "90 mm", "pushes": "-z"}},
            "loads": [{"at": 0, "force": [0, 0, f"{-load} N"]}]}


def pads(main, keeper, load):
    return {"fluid": FLUID, "carriage": {"type": "linear", "loads": {"force": [0, 0, f"{-load} N"]}},
            "bearings": {"a": {**ROUND_PAD, "centre": [0, 0, 0], **main},
                         "b": {**ROUND_PAD, "centre": [0, 0, "-50 mm"], "normal": "-z", **keeper}}}


def pressure(summary, name):
    return summary["bearings"][name]["pockets"][0]["pressure"]


# At half the supply, 4 dp / ps = dG / G + 3 (the closing over the clearance), with dG / G as in test_feeds.py.
@pytest.mark.parametrize("feed, by_pressure, by_movement", [
    ({"type": "double_membrane", "gain": 0.5}, 3, 0),
    ({"type": "double_membrane", "gain": 0.8}, 4.8, 0),
    ({"type": "floating_ring", "gain": 0.5, "arc": "120 deg"}, 3 * sinc(2 * math.pi / 3), 0),
    (FOLLOWER, 0.6, 3 * 2 * 1.5 * 1.5)], ids=["membrane", "negative", "ring", "follower"])
def test_stiffness_of_a_pair(run, feed, by_pressure, by_movement):
    expected = 2 * AREA * SUPPLY * (3 + by_movement) / (CLEARANCE * (4 - by_pressure))
    result = run(faces({**feed, **RATIO}, 1))
    assert -1 / result.summary["shaft"]["nose_displacement"][2] == approx(expected, rel=2e-3)
    assert result.summary["shaft"]["nose_stiffness"][2] == approx(expected, rel=2e-3)
    assert 2 * result.bearing["stiffness"][2][2] == approx(expected, rel=2e-3)
    assert ("negative compliance" in result.err) == (expected < 0) and "run away" not in result.err
    carriage = run(pads({"feed": {**feed, **RATIO, "paired_with": "b"}}, {}, 1)).summary["carriage"]
    assert [carriage["stiffness"][2][2], 1 / carriage["compliance"][2][2]] == approx([expected] * 2, rel=2e-3)


@pytest.mark.quick
def test_self_adjusting_faces(run):
    """Both restrictors are alike and drop the other's pressure, so p^2 h^3 is the same on both sides."""
    result = run(faces({"type": "self_adjusting", "supply_pressure": "4 MPa"}, AREA * SUPPLY / 2))
    summary, (a, b) = result.summary, result.summary["bearings"].values()
    assert [pressure(summary, "a"), pressure(summary, "b")] == approx([3e6, 1e6], rel=2e-3)
    assert pressure(summary, "a") + pressure(summary, "b") == approx(SUPPLY, rel=1e-7)
    assert (b["min_gap"] / a["min_gap"])**3 == approx((pressure(summary, "a") / pressure(summary, "b"))**2, rel=1e-4)
    assert "regulators" not in result.err


def test_damping_of_a_pair(run):
    """The pockets pump their effective area against the pair's admittance; the lands add a constant."""
    def damping(gain):
        return run(faces({"type": "double_membrane", "gain": gain, **RATIO}, 0)).bearing["damping"][2][2]
    conductance = math.pi * CLEARANCE**3 / (6 * 0.02 * math.log(2))
    assert damping(0.5) - damping(0) == approx(AREA**2 / conductance * (2 / (4 - 3) - 2 / 4), rel=3e-3)


@pytest.mark.parametrize("feed", [{"type": "self_adjusting"}, {**FOLLOWER, "pressure_ratio": 0.5, "sensor_at": 0}],
                         ids=lambda feed: feed["type"])
def test_compliance_matches_differences_on_a_shared_supply(run, feed):
    def shaft(share):
        case = load_case(PAIRED)
        case["supply"] = {"pressure": "4 MPa", "flow": "5 L/min", "relief_rise": "1 MPa"}
        case["bearings"]["front"]["feed"] = {**feed, "paired_with": "rear"}
        case["loads"].append({"at": 0, "force": [0, f"{share} N", f"{3 * share} N"]})
        return run(case, *(f"bearings.{name}.grid.cells=[64, 16]" for name in ("front", "rear"))).summary["shaft"]
    moved = np.subtract(shaft(10)["nose_displacement"], shaft(-10)["nose_displacement"]) / 20
    assert np.array(shaft(0)["nose_compliance"]) @ [0, 1, 3] == approx(moved, rel=1e-3, abs=1e-14)


def test_stiffness_of_pads_that_are_not_in_line(run):
    two = {"pockets": [{"shape": "circle", "diameter": "25 mm", "y": f"{y} mm"} for y in (-22, 22)],
           "grid": {"cells": [40, 40]}}
    case = pads({**two, "feed": {"type": "double_membrane", "gain": 0.4, **RATIO, "paired_with": "b"}},
                {**two, "centre": ["5 mm", "8 mm", "-50 mm"], "self_aligning": True}, 500)
    summary = run(case).summary
    stiffness, compliance = (np.array(summary["carriage"][key], float)[2:5, 2:5] for key in ("stiffness", "compliance"))
    assert stiffness @ compliance == approx(np.eye(3), abs=1e-4)


def test_governor_holds_the_main_gap(run):
    """The main pad carries A p0 whatever the load, and the keeper makes up the rest."""
    keeper = {"feed": CAPILLARY, "pressing_force": "10 kN", "governor": "a"}
    for load in (-1000, 2000, 6000):
        result = run(pads({"feed": CAPILLARY}, keeper, load))
        a, b = result.summary["bearings"].values()
        assert a["min_gap"] == approx(CLEARANCE, rel=1e-4) and "stop" not in result.err
        assert b["force"][2] == approx(AREA * SUPPLY / 2 - load, abs=10)
    for load, force in ((-3000, 10e3), (9000, 1e3)):
        result = run(pads({"feed": CAPILLARY}, keeper, load))
        share = (load + force) / (AREA * SUPPLY)
        assert result.bearing["min_gap"] == approx(CLEARANCE * (1 / share - 1)**(1 / 3), rel=2e-3)
        assert "governor is on its stop" in result.err


@pytest.mark.quick
def test_a_piston_multiplies_stiffness_and_damping(run):
    """With the piston's area Ap = pressing_force / band, the main pad takes A / (A + Ap) of more load."""
    keeper = {"feed": CAPILLARY, "pressing_force": "8 kN", "governor": {"bearing": "a", "band": "1 MPa"}}
    summary = run(pads({"feed": CAPILLARY}, keeper, 4000)).summary
    main, whole = summary["bearings"]["a"], summary["carriage"]
    assert pressure(summary, "a") == approx((4000 + 8000 + 8e-3 * 2e6) / (AREA + 8e-3), rel=1e-3)
    expected = main["stiffness"][2][2] * (1 + 8e-3 / AREA)
    assert [whole["stiffness"][2][2], 1 / whole["compliance"][2][2]] == approx([expected] * 2, rel=1e-3)
    admittance = main["flow"] * (1 / pressure(summary, "a") + 1 / (SUPPLY - pressure(summary, "a")))
    assert summary["bearings"]["b"]["damping"][2][2] == approx(8e-3 * AREA / admittance, rel=2e-3)


@pytest.mark.parametrize("twist", [0, 3])
def test_four_governed_pads(run, twist):
    """A twisted rail cannot leave all four gaps alone, and puts governors on their stops."""
    result = run(GOVERNED, f"bearings.main_1.misalignment.z={twist} um")
    gaps = [result.summary["bearings"][f"main_{k}"]["min_gap"] for k in range(1, 5)]
    assert (gaps == approx([25e-6] * 4, rel=1e-3)) == (twist == 0) == ("on its stop" not in result.err)


def test_integral_action_on_a_table(run):
    case = load_case(CASES / "forms" / "rotary_table.yaml")
    control = {"type": "feedback", "law": "pi", "band": "10 um", "pressure_ratio": 0.4}
    for name in ("east", "north", "west", "pivot"):
        case["bearings"][name]["feed"] = control
    table = run(case).summary["carriage"]
    assert table["position"] == approx([0] * 6, abs=1e-11) and table["control_limit"]["cause"] == "valve"
    case["bearings"]["south"]["feed"] = control
    assert "is pi on 'south'" in run(case, code=2).err


@pytest.mark.parametrize("path, setting, words", [
    (PAIRED, "bearings.front.feed.paired_with=back", "no other bearing has that name"),
    (PAIRED, "bearings.front.feed.paired_with=radial", "two thrust faces or two pads"),
    (PAIRED, "bearings.rear.pushes=+z", "do not push against each other"),
    (PAIRED, "bearings.rear.pockets.count=3", "lay both out alike"),
    (PAIRED, "bearings.rear.feed={type: pump, flow: 1 L/min}", "another's feed is paired_with"),
    (PAIRED, "bearings.front.feed.type=floating_ring", "arc: is missing"),
    (GOVERNED, "bearings.keeper_1.pressing_force=null", "the most that the governor"),
    (GOVERNED, "bearings.keeper_1.governor=keeper_2", "floats itself"),
    (GOVERNED, "bearings.main_1.normal=-z", "do not push against each other"),
    (GOVERNED, "bearings.main_1.feed={type: pump, flow: 0.1 L/min}", "give the one to hold")])
def test_refuses(run, path, setting, words):
    assert words in run(path, setting, code=2).err


def test_pair_on_an_elastic_collar(run):
    def solve(load):
        return run(PAIRED, f"loads.0.force=[0, 0, {load} N]", "bearings.front.feed.gain=0.3",
                   "bearings.front.collar={thickness: 40 mm, material: bronze, mesh_size: 30 mm}",
                   *(f"bearings.{name}.grid.cells=[64, 16]" for name in ("front", "rear"))).summary
    middle, below, above = solve(8000), solve(7900), solve(8100)
    moved = above["shaft"]["nose_displacement"][2] - below["shaft"]["nose_displacement"][2]
    assert middle["shaft"]["nose_stiffness"][2] == approx(200 / moved, rel=2e-3)

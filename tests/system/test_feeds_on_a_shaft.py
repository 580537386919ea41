"""Regulators, sensors and a shared supply in a whole spindle."""
import copy

import numpy as np
import pytest
from comparison import approx
from conftest import CASES, load_case

FEEDS = CASES / "feeds"
RATIO = {"supply_pressure": "4 MPa", "pressure_ratio": 0.5}
CAPILLARY = {"type": "capillary", **RATIO}
NOSE_CONTROL = {"type": "feedback", "law": "pi", "band": "10 um", "sensor_at": "0 mm", **RATIO}


def spindle(feed, force=(1000, -3000), model="beam", rear_feed=CAPILLARY):
    def journal(at, own):
        return {"type": "journal", "at": at, "diameter": "100 mm", "length": "100 mm", "clearance": "30 um",
                "pockets": {"count": 4, "shape": "rectangle", "arc": "60 deg", "length": "70 mm"},
                "feed": copy.deepcopy(own), "grid": {"cells": [64, 24]}}
    return {"speed": "200 rpm", "fluid": {"viscosity": "20 mPa s", "density": "870 kg/m3"},
            "shaft": {"model": model, "material": "steel", "sections": {"length": "550 mm", "diameter": "100 mm"}},
            "bearings": {"front": journal("120 mm", feed), "rear": journal("480 mm", rear_feed)},
            "loads": [{"at": "0 mm", "force": [f"{force[0]} N", f"{force[1]} N", 0]}]}


def nose(result):
    return np.array(result.summary["shaft"]["nose_displacement"][:2])


def check_compliance(run, make):
    result = run(make((1000, -3000)))
    difference = (nose(run(make((1000, -2990)))) - nose(run(make((1000, -3010))))) / 20
    compliance = [row[1] for row in result.summary["shaft"]["nose_compliance"][:2]]
    assert compliance == approx(difference, abs=1e-3 * difference[1])
    return result


@pytest.mark.parametrize("name", ["slot", "internal", "membrane", "double_membrane", "self_adjusting", "floating_ring",
                                  "follower", "nose follower", "nose feedback"])
def test_nose_compliance_matches_differences(run, name):
    feed = load_case(FEEDS / f"{name.split()[-1]}.yaml")["bearings"]["front"]["feed"]
    if name.startswith("nose"):
        feed = {**feed, "sensor_at": "-20 mm", **({"law": "p", "band": "20 um"} if "law" in feed else {})}
    check_compliance(run, lambda force: spindle(feed, force))


@pytest.mark.parametrize("flow", [2, 0.7])
def test_two_bearings_share_a_supply(run, flow):
    def make(force):
        shared = {"type": "capillary", "pressure_ratio": 0.5}
        return {**spindle(shared, force, rear_feed=shared),
                "supply": {"pressure": "4 MPa", "flow": f"{flow} L/min", "line_diameter": "2 mm", "line_length": "1 m"}}
    summary = check_compliance(run, make).summary
    supply, drawn = summary["supply"], summary["totals"]["flow"]
    assert drawn + supply["relief_flow"] == approx(flow / 6e4, rel=1e-6)
    assert supply["pump_pressure"] - supply["pressure"] == approx(128 * 0.02 / (np.pi * 2e-3**4) * drawn, rel=1e-6)
    assert (supply["relief_flow"] == 0) == (supply["pump_pressure"] < 3.99e6) == (flow < 1)
    assert summary["totals"]["pumping_power"] == approx(supply["pressure"] * drawn, rel=1e-9)


@pytest.mark.quick
@pytest.mark.parametrize("ranks", [1, 3])
def test_integral_action_holds_the_nose_still(run, ranks):
    result = run(spindle(NOSE_CONTROL), ranks=ranks)
    assert nose(result) == approx([0, 0], abs=1e-11)
    assert result.summary["shaft"]["nose_stiffness"][:2] == [None, None]
    assert result.bearing["position"][1] > 1e-6  # against the load, by what the shaft bends


def test_control_runs_out_at_the_load_reported(run):
    limit = run(spindle(NOSE_CONTROL)).summary["shaft"]["control_limit"]
    assert (limit["cause"], limit["bearing"]) == ("valve", "front")
    below, beyond = (run(spindle(NOSE_CONTROL, share * limit["load_factor"] * np.array([1000, -3000])))
                     for share in (0.998, 1.002))
    assert nose(below) == approx([0, 0], abs=1e-11) and "end of its travel" not in below.err
    assert nose(beyond)[1] < -1e-9 and "end of its travel" in beyond.err


@pytest.mark.quick
def test_the_gap_may_run_out_first(run):
    case = spindle(NOSE_CONTROL)
    case["bearings"]["front"]["contact_gap"] = "22 um"
    limit = run(case).summary["shaft"]["control_limit"]
    assert (limit["cause"], limit["bearing"]) == ("gap", "front")
    case["loads"][0]["force"] = ["10 kN", "-30 kN", 0]
    assert run(case, code=3).summary["shaft"]["load_factor"] == approx(limit["load_factor"] / 10, rel=1e-3)


def test_sensor_on_a_solid_shaft(run):
    case = spindle({**NOSE_CONTROL, "sensor_at": "-50 mm"}, (500, -1500), "solid")
    shaft = run(case, "shaft.mesh_size=35 mm").summary["shaft"]
    (x, y, _), (rx, ry, _) = shaft["nose_displacement"], shaft["nose_rotation"]
    assert abs(y) > 1e-7 and [x - 0.05 * ry, y + 0.05 * rx] == approx([0, 0], abs=1e-3 * abs(y))


@pytest.mark.parametrize("name", ["double_membrane", "internal"])
def test_stiffness_in_an_elastic_bush_matches_differences(run, name):
    def solve(load):
        return run(FEEDS / f"{name}.yaml", f"bearings.front.load.y={load} N", "bearings.front.grid.cells=[96, 32]",
                   "bearings.front.bush={outer_diameter: 140 mm, material: bronze, mesh_size: 25 mm}").bearing
    middle, moved = solve(-5000), np.subtract(solve(-4800)["position"], solve(-5200)["position"])
    assert np.array(middle["stiffness"])[:2] @ moved == approx([0, 400], abs=4)
    assert middle["stiffness"][1][1] != approx(middle["rigid"]["stiffness"][1][1], rel=0.01)


@pytest.mark.parametrize("case, words", [
    (spindle(CAPILLARY, rear_feed=NOSE_CONTROL), "push the wrong way"),
    (spindle({**NOSE_CONTROL, "sensor_at": "300 mm"}, rear_feed={**NOSE_CONTROL, "sensor_at": "300 mm"}),
     "would fight"),
    (spindle({**NOSE_CONTROL, "sensor_at": "1 m"}), "behind the tail")])
def test_refuses(run, case, words):
    assert words in run(case, code=2).err


@pytest.mark.ranks(2)
def test_heavy_lathe_comparison(run):
    rows = run(FEEDS / "heavy_lathe_feeds.yaml", ranks=2).rows
    places = np.array([[row[f"shaft.nose_displacement.{i}"] for i in (0, 1)] for row in rows]).reshape(6, 5, 2)
    capillary, orifice, pump, membrane, internal, feedback = np.linalg.norm(places[:, 2] - places[:, 0], axis=1)
    assert capillary > orifice > max(pump, internal) and min(pump, internal) > membrane > 1e-6
    assert feedback < 1e-10
    flows = [row["bearings.front.flow"] for row in rows[::5]]
    assert flows == approx([flows[0]] * 6, rel=0.08)

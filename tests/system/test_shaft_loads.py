"""The size and the sign of each kind of load."""
import numpy as np
import pytest
from beam_model import assert_close, with_units
from comparison import approx

SHAFT = {"shaft": {"material": "steel", "sections": [{"length": 0.4, "diameter": 0.08}]},
         "bearings": {"front": {"type": "pinned", "at": 0.1, "holds_axially": True},
                      "rear": {"type": "pinned", "at": 0.4}}}
CUT = {"type": "cut", "at": -0.05, "diameter": 0.2}
GEAR = {"type": "gear", "at": 0.2, "diameter": 0.2, "torque": 100}
TAN_20, TURNING = np.tan(np.radians(20)), 10 * 92 * 4 * 0.5**0.8 * (np.pi * 0.2 * 300)**-0.1
HELICAL = [-1000 * TAN_20 / np.cos(np.radians(30)), 1000, -1000 * np.tan(np.radians(30))]


@pytest.mark.parametrize("speed, load, point, force, torque", [
    # At +x the surface moves along +y if the speed is positive, and the tool holds it back.
    (300, {**CUT, "tangential": 900, "radial": 300, "axial": 200}, [0.1, 0], [-300, -900, 200], -90),
    (-300, {**CUT, "tangential": 900, "radial_ratio": 0.5}, [0.1, 0], [-450, 900, 0], 90),
    (0, {**CUT, "tangential": 900, "axial_ratio": "-10 %", "angle": "90 deg"}, [0, 0.1], [900, 0, -90], -90),
    (0, {**CUT, "tangential": -900, "radial_ratio": 0.5}, [0.1, 0], [-450, 900, 0], 90),
    (-300, {**CUT, "power": f"{np.pi} kW"}, [0.1, 0], [-400, 1000, 300], 100),
    (300, {**CUT, "depth": "4 mm", "feed": "0.5 mm/rev", "cp": 92, "feed_exponent": 0.8, "speed_exponent": -0.1},
     [0.1, 0], TURNING * np.array([-0.4, -1, 0.3]), -0.1 * TURNING),
    (0, {"type": "belt", "at": 0.3, "diameter": 0.2, "torque": -100, "angle": "-90 deg", "pull_factor": 2},
     [0, 0], [0, -2000, 0], -100),
    (0, GEAR, [0.1, 0], [-1000 * TAN_20, 1000, 0], 100),
    (0, {**GEAR, "torque": -100, "angle": "90 deg"}, [0, 0.1], [1000, -1000 * TAN_20, 0], -100),
    # A right-hand screw that is turned about +z by its shaft, so resisted, advances along +z; here it is driven.
    (0, {**GEAR, "helix_angle": "30 deg"}, [0.1, 0], HELICAL, 100),
    (0, {"at": -0.2, "x": 0.03, "y": -0.04, "force": [100, 200, 300]}, [0.03, -0.04], [100, 200, 300], 10),
])
def test_load_and_its_reactions(run, speed, load, point, force, torque):
    summary = run(with_units({"speed": f"{speed} rpm", **SHAFT, "loads": [load]})).summary
    shaft = summary["shaft"]
    assert_close(shaft["loads"][0]["force"], force, 1e-9)
    assert_close(shaft["loads"][0]["moment"], [*np.cross([*point, 0], force)[:2], torque], 1e-9)
    assert shaft["drive_torque"] == approx(-torque)
    about_front = np.cross([*point, load["at"] - 0.1], force)
    rear = np.array([-about_front[1], about_front[0], 0]) / 0.3
    assert_close([pin["force"] for pin in summary["bearings"].values()], [-rear - force, rear], 1e-7)
    assert shaft.get("tool_point") == (approx([*point, -0.05]) if load.get("type") == "cut" else None)


@pytest.mark.quick
def test_torque_twists_the_shaft_only_as_far_as_the_drive(run):
    case = with_units({**SHAFT, "loads": [{"at": 0, "moment": [0, 0, 500]}]})
    twists = [run(case, *setting).summary["shaft"]["nose_rotation"][2] for setting in ([], ["shaft.drive_at=100 mm"])]
    assert twists == approx(500 * np.array([0.4, 0.1]) / (210e9 / 2.6 * np.pi / 32 * 0.08**4))

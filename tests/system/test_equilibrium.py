"""Finding the position under a load, and the end of the load that can be carried."""
from math import cos, hypot, pi, log, sin

import pytest
from comparison import approx
from conftest import CASES, REFERENCE, load_case

JOURNAL = CASES / "four_pocket_journal.yaml"


def with_pose(path, **pose):
    case = load_case(path)
    bearing, = case["bearings"].values()
    for key in ("load", "position"):
        bearing.pop(key, None)
    bearing.update(pose)
    return case


@pytest.mark.parametrize("path, clearance, speed, angle", [
    (JOURNAL, 30, "0 rpm", 0.7), (JOURNAL, 30, "100 rpm", 4.0), (JOURNAL, 30, "-600 rpm", 2.2),
    (REFERENCE / "lund_thomsen.yaml", 100, "3000 rpm", 0.3)])
def test_load_gives_back_an_eccentricity_of_097(run, path, clearance, speed, angle):
    place = [0.97e-6 * clearance * share for share in (cos(angle), sin(angle))]
    held = with_pose(path, position={"x": f"{place[0]} m", "y": f"{place[1]} m"})
    force = run(held, f"speed={speed}").bearing["force"]
    loaded = run(with_pose(path, load={"x": f"{-force[0]} N", "y": f"{-force[1]} N"}), f"speed={speed}").bearing
    assert loaded["force"] == approx(force, abs=1e-6 * hypot(*force))
    assert loaded["position"][:2] == approx(place, abs=3e-9 * clearance)


def test_newton_needs_few_steps(run):
    assert run(JOURNAL).summary["newton_steps"] <= 8


@pytest.mark.quick
def test_position_and_load_on_different_axes(run):
    bearing = run(with_pose(JOURNAL, position={"x": "4 um"}, load={"y": "3 kN", "rx": "10 N m"})).bearing
    assert bearing["position"][0] == approx(4e-6)
    assert [bearing["force"][1], *bearing["moment"]] == approx([-3000, -10, 0, 0], abs=1e-3)


def test_reversed_speed_mirrors_the_answer(run):
    forward, back = (run(JOURNAL, f"speed={speed} rpm").bearing for speed in (600, -600))
    assert back["position"][:2] == approx([-forward["position"][0], forward["position"][1]], rel=1e-6)
    assert [back[key] for key in ("flow", "friction_power", "attitude_angle")] == approx(
        [forward[key] for key in ("flow", "friction_power", "attitude_angle")], rel=1e-6)


@pytest.mark.quick
def test_overloaded_pad_carries_its_supply_pressure(run):
    result = run(with_pose(REFERENCE / "circular_pad.yaml", load={"z": "-50 kN"}), code=3)
    most = 4e6 * pi * (0.06**2 - 0.0335**2) / (2 * log(0.06 / 0.0335))
    assert result.summary["status"] == "contact"
    assert result.bearing["carried_load"][2] == approx(-most, rel=3e-3)
    assert "bearings.pad touch" in result.err and "of the 50000 N" in result.err


@pytest.mark.parametrize("speed", ["0 rpm", "10 rpm", "600 rpm"])
def test_carried_load_is_the_limit(run, speed):
    def solve(load, code):
        return run(JOURNAL, f"speed={speed}", f"bearings.front.load.y={load} N", "bearings.front.grid.tolerance=0.3 %",
                   "bearings.front.contact_gap=0.6 um", code=code)
    carried = solve(-5e6, 3).bearing["carried_load"]
    assert carried[0] == approx(0, abs=1)
    assert solve(0.98 * carried[1], 0).bearing["min_gap"] > 0.6e-6
    assert solve(1.02 * carried[1], 3).summary["status"] == "contact"


def test_plain_bearing_at_rest_carries_nothing(run):
    assert run(REFERENCE / "lund_thomsen.yaml", "speed=0", code=3).bearing["carried_load"] == [0] * 5


def test_load_that_pulls_a_pad_off_is_explained(run):
    result = run(with_pose(REFERENCE / "circular_pad.yaml", load={"z": "1 kN"}), code=3)
    assert result.summary["status"] == "not_converged"
    assert "leaves bearings.pad along +z" in result.err


@pytest.mark.quick
def test_failed_linear_solve_is_no_answer(run):
    result = run(JOURNAL, flags=["-film_pc_type", "none", "-film_ksp_max_it", "2"], code=3)
    assert (result.summary["status"], result.summary["bearings"]) == ("not_converged", {})


@pytest.mark.quick
def test_a_failed_film_solver_is_not_blamed_on_the_regulators(run):
    result = run(CASES / "feeds/feedback.yaml", flags=["-film_pc_type", "none", "-film_ksp_max_it", "2"], code=3)
    assert "the film's linear solver did not converge" in result.err and "gain" not in result.err


@pytest.mark.quick
def test_a_solid_refuses_a_method_that_does_not_test_its_answer(run):
    result = run(CASES / "heavy_lathe.yaml", "shaft.model=solid", "solids.method=mesh",
                 flags=["-solid_ksp_type", "preonly"], code=3)
    assert "-solid_ksp_type can only be cg" in result.err

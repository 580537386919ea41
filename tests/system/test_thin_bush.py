"""A bush that snaps open by several clearances under its film's pressure."""
import pytest
from comparison import approx
from conftest import REFERENCE

pytestmark = pytest.mark.quick

THIN = [f"bearings.front.{setting}" for setting in (
    "bush.outer_diameter=104 mm", "bush.held=ends", "bush.mesh_size=20 mm", "grid={cells: [64, 24]}")]


def solve(run, *settings):
    result = run(REFERENCE / "bronze_bush.yaml", *THIN, *(f"bearings.front.{setting}" for setting in settings))
    assert result.summary["newton_steps"] < 60
    assert result.bearing["gap_change"][1] > 3 * 25e-6
    return result.bearing


def test_the_force_at_a_position_is_the_load_that_moves_it_there(run):
    force = solve(run, "position.y=-20 um")["force"]
    free = solve(run, "position=null", f"load={{x: {-force[0]} N, y: {-force[1]} N}}")
    assert free["position"][:2] == approx([0, -20e-6], abs=0.05e-6)


def test_wide_lands_are_not_drawn_into_contact(run):
    """The held ends hardly move, so the least gap stays near the rigid bearing's 17 um."""
    assert solve(run, "pockets.count=3", "pockets.arc=50 deg", "feed.pressure_ratio=0.8")["min_gap"] > 15e-6

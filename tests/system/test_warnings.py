"""A model that is used outside its range says so, on the terminal and in the summary."""
import pytest
from conftest import CASES

JOURNAL = CASES / "four_pocket_journal.yaml"
FRONT = "bearings.front."


@pytest.mark.quick
def test_sound_design_has_none(run):
    result = run(JOURNAL)
    assert (result.summary["warnings"], result.err) == ([], "")


@pytest.mark.parametrize("settings, words", [
    (["fluid.viscosity=1 mPa s", FRONT + "feed.preferred_diameter=0.5 mm"], "capillary is not laminar"),
    ([FRONT + "feed.preferred_diameter=0.2 mm"], "too short for its law"),
    ([FRONT + "feed.type=orifice", "fluid.viscosity=200 mPa s"], "discharge coefficient is not constant"),
    ([FRONT + "pockets.depth=0.1 mm"], "too shallow"),
    (["speed=6000 rpm"], "flow in a pocket is turbulent"),
    (["speed=6000 rpm"], "oil would warm"),
    (["speed=20000 rpm", "fluid.viscosity=1 mPa s"], "film is not laminar"),
    ([FRONT + "load.y=-60 kN", FRONT + "cavitation=none"], "below a vacuum"),
    ([FRONT + "load.y=-60 kN"], "of the film cavitates"),
    ([FRONT + "feed.supply_pressure=80 MPa"], "oil thickens"),
    ([FRONT + "load=null", FRONT + "position.y=29.8 um", "speed=0"], "under the contact gap")])
def test_warns(run, settings, words):
    result = run(JOURNAL, *settings)
    assert words in result.err
    assert any(warning.startswith("bearings.front: ") and words in warning for warning in result.summary["warnings"])


@pytest.mark.quick
def test_mistyped_petsc_option(run):
    assert "-film_ksp_typo was not used" in run(JOURNAL, flags=["-film_ksp_typo", "cg"]).err

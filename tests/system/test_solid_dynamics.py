"""A solid shaft's Campbell diagrams and transients."""
import numpy as np
import pytest
from comparison import approx
from conftest import kill_at_checkpoint
from rotor_model import columns
from test_warnings_of_states import warned

SLENDER = """
speed: 3000 rpm
shaft:
  material: steel
  damping_ratio: 0.02
  sections: {length: 600 mm, diameter: 30 mm}
  discs: {at: 200 mm, mass: 15 kg, polar_inertia: 0.1 kg m2, diametral_inertia: 0.05 kg m2}
bearings:
  left: {type: spring, at: 30 mm, radial_stiffness: 5 N/um, axial_stiffness: 100 N/um, radial_damping: 2000 N s/m}
  right: {type: spring, at: 570 mm, radial_stiffness: 5 N/um, radial_damping: 2000 N s/m}
"""
# So thin a wall that the film's face deforms by a good part of its gap.
TUBE = """
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}
shaft:
  model: solid
  material: steel
  damping_ratio: 0.02
  sections: {length: 600 mm, diameter: 100 mm, bore: 70 mm}
  discs: {at: -30 mm, diameter: 250 mm, width: 60 mm}
bearings:
  front:
    type: journal
    at: 100 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    grid: {cells: [48, 16]}
  rear: {type: spring, at: 500 mm, radial_stiffness: 500 N/um, axial_stiffness: 500 N/um}
"""
MODELS = ("shaft.model=solid", "shaft.model=beam")
BUSH = "bearings.front.bush={outer_diameter: 140 mm, material: bronze}"
UNBALANCE = "unbalance={amount: 100 g mm, at: 200 mm}"


def test_a_slender_solid_has_the_beams_critical_speeds(run):
    solid, beam = (run(SLENDER, model, UNBALANCE, "modes=4", "campbell={to: 6000 rpm, count: 4}").summary["campbell"]
                   for model in MODELS)
    assert [found["whirl"] for found in solid["critical_speeds"]] == ["backward", "forward"]
    for found, expected in zip(solid["critical_speeds"], beam["critical_speeds"]):
        assert found["speed"] == approx(expected["speed"], rel=3e-3)
    assert solid["critical_speeds"][1]["nose_orbit"] == approx(beam["critical_speeds"][1]["nose_orbit"], rel=1e-2)


def test_a_row_has_the_modes_and_the_orbit_of_a_run_at_its_speed(run):
    asked = ("loads={at: 0 mm, force: [0 N, 3 kN, 0 N]}", "modes=4", UNBALANCE)
    at_rest = run(TUBE, *asked, "campbell={to: 9000 rpm, count: 3}")
    diagram, error = columns(at_rest, "campbell"), at_rest.summary["campbell"]["basis_error"]
    assert error < 0.01
    turning = run(TUBE, *asked, "speed=9000 rpm")
    last_row = sorted(values[-1] for name, values in diagram.items() if name.endswith(".frequency"))
    assert last_row[:4] == approx([mode["frequency"] for mode in turning.summary["modes"]], rel=error)
    assert diagram["nose_orbit"][-1] == approx(turning.summary["unbalance"]["nose_orbit"], rel=1e-3)


def test_a_slender_solid_rings_and_yields_as_the_beam_does(run):
    step = "transient={duration: 30 ms, events: {type: load_step, at: 200 mm, force: [0 N, 5 kN, 0 N], ramp: 1 ms}}"
    solid, beam = (run(SLENDER, model, step, "shaft.material={name: steel, yield_strength: 300 MPa}")
                   for model in MODELS)
    found, expected = (np.array(columns(result, "transient")["bearings.left.force.1"]) for result in (solid, beam))
    assert found == approx(expected, abs=0.02 * max(abs(expected)))
    found, expected = ([warning["value"] for warning in warned(result, "shaft_yields", "shaft")]
                       for result in (solid, beam))
    assert len(found) == 1 and found == approx(expected, rel=1e-2)


@pytest.mark.parametrize("bodies", [(), ("shaft.model=beam", BUSH)], ids=["shaft", "bush"])
def test_a_load_step_ends_at_the_static_gap_under_pressures_unlike_the_first(run, bodies):
    step = "transient={duration: 2 s, events: {type: load_step, force: [0 N, 9 kN, 0 N], ramp: 5 ms}}"
    history = columns(run(TUBE, *bodies, step), "transient")
    static = run(TUBE, *bodies, "loads={at: 0 mm, force: [0 N, 9 kN, 0 N]}").summary
    assert history["nose.y"][-1] == approx(static["shaft"]["nose_displacement"][1], rel=1e-3)
    assert history["bearings.front.min_gap"][-1] == approx(static["bearings"]["front"]["min_gap"], rel=2e-2)


def test_a_killed_run_resumes(run, tmp_path):
    case, folder = tmp_path / "tube.yaml", tmp_path / "killed"
    step = "{type: load_step, force: [0 N, 1 kN, 0 N], ramp: 2 ms}"
    case.write_text(TUBE + f"transient: {{duration: 4 ms, events: {step}}}")
    kill_at_checkpoint(case, folder / "checkpoint.h5")
    resumed, whole = run(case, folder=folder, flags=["--resume"]), run(case)
    assert "resuming" in resumed.err and resumed.summary["warnings"] == whole.summary["warnings"]
    assert columns(resumed, "transient")["nose.y"] == approx(columns(whole, "transient")["nose.y"], abs=1e-11)

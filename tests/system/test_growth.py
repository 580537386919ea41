"""Growth with heat and speed, and the pockets' own oil, in each analysis that they touch."""
import math

from comparison import approx
from conftest import leaves, read_table
from meshing import fields

TUBE = """
speed: 11000 rpm
fluid: {viscosity: 2 mPa s, density: 820 kg/m3}
loads: [{at: -50 mm, force: [2 kN, 1 kN, 0 N]}]
shaft: {material: {name: steel}, shear: false, sections: {length: 600 mm, diameter: 100 mm, bore: 70 mm}}
bearings:
  front: {type: journal, at: 100 mm, diameter: 100 mm, length: 100 mm, clearance: 25 um,
          grid: {cells: [24, 10], spacing: uniform},
          pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, depth: 3 mm},
          feed: {type: capillary, supply_pressure: 4 MPa, diameter: 0.4 mm, length: 100 mm}}
  rear: {type: spring, at: 500 mm, radial_stiffness: 500 N/um, axial_stiffness: 500 N/um}
"""
ANALYSES = ["modes.count=2", "unbalance={grade: 2.5, at: 0 mm}", "shaft.damping_ratio=1 %",
            "bearings.front.shaft_form={harmonics: [{order: 3, amplitude: 0.2 um}]}",
            "transient={duration: 1 ms, events: [{type: load_step, ramp: 0.5 ms}]}"]
RESULTS = ["shaft.nose_deflection", "bearings.front.flow", "bearings.front.damping.0.0", "modes.0.frequency",
           "modes.0.damping_ratio", "unbalance.nose_orbit", "transient.peak_movement", "runout.nose.radial_error"]
WORKPIECE = """
shaft:
  material: steel
  sections: {length: 300 mm, diameter: 100 mm}
  workpiece: {length: 100 mm, diameter: 80 mm}
  tool_point: {at: -100 mm, x: 40 mm}
thermal: {bodies: {shaft: {convection: 0, conditions: [{power: 500 W}, {face: rear, convection: 1e-3 W/(m2 K)}]}}}
bearings:
  front: {type: pinned, at: 0 mm, holds_axially: true}
  rear: {type: pinned, at: 300 mm}
"""
HEAT_CAPACITY = 7850 * 470 * math.pi / 4 * (0.1**2 * 0.3 + 0.08**2 * 0.1)


def results_of(result):
    found = leaves(result.summary)
    return {path: found[path] for path in RESULTS}


def tube_growth(poisson_ratio):
    shape = (3 + poisson_ratio) * 0.035**2 + (1 - poisson_ratio) * 0.05**2
    return 7850 * (11000 * math.pi / 30)**2 * 0.05 * shape / (4 * 210e9)


def test_every_analysis_sees_only_the_clearance_that_is_left(run):
    """Without shear, Poisson's ratio changes the journal's growth, by 1 um here, and not the bending."""
    steel = run(TUBE, *ANALYSES)
    assert steel.bearing["centrifugal_growth"] == approx(tube_growth(0.3), rel=1e-9)
    wider = 25e-6 + tube_growth(-0.9) - tube_growth(0.3)
    other = run(TUBE, *ANALYSES, "shaft.material.poisson_ratio=-0.9", f"bearings.front.clearance={wider} m")
    assert results_of(other) == approx(results_of(steel), rel=2e-3)


def test_growth_can_be_left_out(run):
    settings = ["shaft.centrifugal_growth=false", f"bearings.front.clearance={25e-6 - tube_growth(0.3)} m"]
    assert run(TUBE, *settings).bearing["flow"] == approx(run(TUBE).bearing["flow"], rel=1e-6)


def test_campbell_diagram_grows_the_journal_at_each_speed(run):
    diagram = run(TUBE, "speed=0", "modes.count=2", "campbell={to: 11000 rpm, count: 2}")
    columns = fields(diagram, "campbell/modes")
    fast = run(TUBE, "modes.count=2").summary["modes"][0]
    nearest = min((column[-1] for name, column in columns.items() if name.endswith(".frequency") and column[-1] > 0),
                  key=lambda frequency: abs(frequency - fast["frequency"]))
    assert nearest == approx(fast["frequency"], rel=2e-3)


def test_growth_that_takes_up_the_clearance_is_named(run):
    closed = run(TUBE, "speed=30000 rpm", *ANALYSES, code=3)
    assert "the journal of bearings.front grows by 26.7" in closed.err and closed.summary["status"] == "contact"
    assert "totals" not in closed.summary
    assert [row["status"] for row in run(TUBE, "sweep={speed: [0 rpm, 30000 rpm]}").rows] == ["ok", "contact"]
    stopped = run(TUBE, "speed=1000 rpm", "fluid.heat_capacity=1900 J/(kg K)", "fluid.conductivity=0.13 W/(m K)",
                  "thermal={supply_temperature: 20 degC, bodies: {shaft: {convection: 20 W/(m2 K)}}}",
                  "thermal.warm_up.schedule=[1 s, {duration: 1 s, speed: 30000 rpm}]", code=3).summary["warm_up"]
    assert (stopped["contact_bearing"], stopped["contact_time"]) == ("front", 1)


def test_pockets_own_oil_counts_as_a_volume_does(run):
    soft = ["fluid.bulk_modulus=0.2 GPa", *ANALYSES]
    volume = math.pi * 0.1 / 6 * 0.07 * 0.003
    own = results_of(run(TUBE, *soft))
    assert own == approx(results_of(run(TUBE, *soft, f"bearings.front.feed.volume={volume} m3")), rel=1e-5)
    assert own["modes.0.damping_ratio"] < 0.9 * run(TUBE, *ANALYSES).summary["modes"][0]["damping_ratio"]


def test_tool_point_grows_in_a_warm_up_which_stops_at_250_degc(run):
    """The shaft is all but adiabatic, so it warms evenly and has no steady state."""
    result = run(WORKPIECE, "thermal.warm_up={schedule: [10 h], frames: 0}", code=3)
    rows = read_table(result.folder / "warm_up.csv")
    growths = [0.04 * 11.5e-6 * 500 * row["time"] / HEAT_CAPACITY for row in rows]
    assert [row["shaft.tool_displacement.0"] for row in rows] == approx(growths, abs=1e-7)
    assert result.summary["warm_up"]["end_time"] == approx(230 * HEAT_CAPACITY / 500, rel=5e-3)
    assert rows[-1]["thermal.bodies.shaft.peak_temperature"] <= 523.15


def test_warm_up_is_the_same_in_a_sweep_which_writes_no_frames(run):
    settings = ["thermal.bodies.shaft.convection=200 W/(m2 K)", "thermal.warm_up={schedule: [20 min], frames: 7}"]
    alone = run(WORKPIECE, *settings).summary["warm_up"]
    swept = run(WORKPIECE, *settings, "sweep={shaft.tool_point.x: [40 mm]}").rows[0]
    assert swept["warm_up.steps"] == alone["steps"]
    assert swept["warm_up.max_drift"] == approx(alone["max_drift"], rel=1e-8)

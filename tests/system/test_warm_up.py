"""Temperatures in time, clearances that close, and what is refused."""
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, read_table
from meshing import fields
from test_heat_of_bodies import EXPANSION, ZERO, bar
from test_heat_of_films import PLAIN
from test_output import open_in_paraview
from validation import against, validates

FAST = CASES / "heat/fast_spindle.yaml"
COARSE = [f"bearings.{name}.grid.cells=[24, 12]" for name in ("front", "rear", "thrust_front", "thrust_rear")]


@validates("Heat", "An evenly warmed shaft follows 1 - exp(-t / tau), and cools likewise.")
@pytest.mark.parametrize("ranks", [1, 3])
def test_shaft_warms_and_cools(run, ranks):
    case = bar("beam", {"power": "10 W"}, {"face": "front", "convection": 0}, {"face": "rear", "convection": 0},
               convection=5)
    result = run(case, "thermal.warm_up={schedule: [2 h, {duration: 1 h, power_share: 0}], frames: 3}", ranks=ranks)
    rows = read_table(result.folder / "warm_up.csv")
    conductance = 5 * np.pi * 0.056 * 0.5
    constant = 7850 * 470 * np.pi / 4 * (0.04**2 - 0.016**2) * 0.5 / conductance
    times = np.array([row["time"] for row in rows])
    drift = EXPANSION * 0.4 * 10 / conductance * (np.exp(-times / constant) -
                                                  np.exp(-np.maximum(times - 7200, 0) / constant))
    assert [row["shaft.nose_thermal_displacement.2"] for row in rows] == approx(drift, abs=0.4e-6)
    assert result.summary["warm_up"]["max_drift"] == against(-drift.min(),
                                                             f"drift after 2 h, on {ranks} rank{'s' * (ranks > 1)}",
                                                             "um", 1e-6, rel=5e-3)
    assert fields(result,
                  "warm_up/frames/2/shaft/line")["temperature"] == approx(ZERO + 20 - drift.min() / (0.4 * EXPANSION),
                                                                          abs=0.1)


@pytest.mark.needs("paraview")
def test_long_warm_up_ends_in_the_steady_state(run):
    result = run(
        FAST, *COARSE,
        "thermal.warm_up={schedule: [{duration: 5 min, speed: -3000 rpm}, 3 h], frames: 2, tolerance: 0.05 K}")
    summary, rows = result.summary, read_table(result.folder / "warm_up.csv")
    assert summary["warm_up"]["nose_thermal_displacement"] == approx(summary["shaft"]["nose_thermal_displacement"],
                                                                     abs=2e-8)
    assert rows[-1]["bearings.front.outlet_temperature"] == approx(summary["bearings"]["front"]["outlet_temperature"],
                                                                   abs=0.02)
    assert [rows[0]["speed"], rows[-1]["speed"]] == approx(np.array([-3000, 8000]) * np.pi / 30)
    steps = open_in_paraview(result.folder / "warm_up.xdmf")
    assert [time for time, _ in steps] == [0, 5550, 11100]
    peaks = [list(blocks.values())[-1]["temperature"][1] for _, blocks in (steps[0], steps[-1])]
    assert peaks == approx([ZERO + 20, summary["thermal"]["bodies"]["shaft"]["peak_temperature"]], abs=0.1)
    run(REFERENCE / "circular_pad.yaml", folder=result.folder)
    assert not list(result.folder.glob("warm_up.*"))


SEIZING = {"fluid": PLAIN["fluid"],
           "thermal": {"supply_temperature": "20 degC", "walls": {"journal": {"material": "steel", "mass": "5 kg"}}},
           "bearings": {"plain": {**PLAIN["bearings"]["plain"], "clearance": "20 um", "moving_wall": "journal"}}}


@pytest.mark.quick
def test_clearance_closes_at_a_time(run):
    result = run(SEIZING, "thermal.walls.journal.power=100 W", "thermal.warm_up.schedule=1 h", code=3)
    assert result.summary["status"] == "contact" and "22.5 min into the warm-up" in result.err
    assert result.summary["warm_up"]["contact_time"] == approx(0.99 * 20e-6 / (EXPANSION * 0.03) * 5 * 470 / 100,
                                                               rel=3e-3)


@validates("Heat", "A centred journal that sheds its friction through a conductance G seizes above the speed at which "
           "2 pi mu w^2 R^4 L alpha / G = c^2 / 4.")
def test_clearance_closes_at_a_speed(run):
    limit = np.sqrt(20e-6**2 / 4 * 4 / (2 * np.pi * 0.02 * 0.03**4 * 0.06 * EXPANSION))
    cooled = "thermal.walls.journal.conductance=4 W/K"
    result = run(SEIZING, cooled, f"speed={1.2 * limit} rad/s", code=3)
    assert result.summary["status"] == "contact" and "heat closes the gap at" in result.err
    assert result.summary["thermal"]["highest_speed"] == against(limit, "highest speed", "rpm", np.pi / 30, rel=0.01)
    assert result.summary["thermal"]["energy_balance"] < 1e-6 and 10e-6 < result.bearing["hot_clearance"] < 12e-6
    assert run(SEIZING, cooled, f"speed={0.8 * limit} rad/s").bearing["hot_clearance"] == approx(16e-6, rel=1e-3)


@pytest.mark.parametrize("setting, words", [
    ("thermal.supply_temperature=30", "has no unit"),
    ("thermal.supply_temperature=30 K", "between -50 and 200 degC"),
    ("fluid.grade=VG 33", "ISO VG 2, 3"),
    ("fluid.viscosity=3 cSt", "keep one of them"),
    ("fluid.temperature=40 degC", "beside thermal"),
    ("fluid={viscosity: 3 cSt, density: 850 kg/m3}", "heat_capacity: is missing"),
    ("fluid={viscosity: 3 cSt, density: 850 kg/m3, heat_capacity: 2 kJ/(kg K)}", "conductivity: is missing"),
    ("fluid={density: 850 kg/m3, viscosity_points: [{temperature: 40 degC, viscosity: 3 cSt}, "
     "{temperature: 100 degC, viscosity: 5 cSt}]}", "rises with the temperature"),
    ("bearings.front.fixed_wall=casing", "not in thermal.walls"),
    ("bearings.front.moving_wall=housing", "on a shaft"),
    ("thermal.walls.spare={}", "is not used"),
    ("thermal.bodies.housing={}", "is no body of this case"),
    ("thermal.walls.housing={conductance: 5 W/K}", "a warm-up needs it"),
    ("shaft.material={youngs_modulus: 200 GPa, poisson_ratio: 0.3, density: 7800 kg/m3}", "`expansion`"),
    ("thermal.bodies.shaft.conditions.0.temperature=30 degC", "beside power"),
    ("thermal.bodies.shaft.conditions.0={power: 5 W, from: 2 m}", "meets no free part"),
    ("thermal.bodies.shaft.conditions.0={power: 5 W, group: rotor}", "needs a mesh from a file"),
])
def test_bad_input(run, setting, words):
    assert words in run(FAST, setting, code=2).err


def test_warnings(run):
    step = REFERENCE / "adiabatic_step.yaml"
    assert "stays constant" in run(step, "speed=900 rpm").err
    table = "[{temperature: 20 degC, viscosity: 80 cSt}, {temperature: 35 degC, viscosity: 40 cSt}]"
    err = run(step, f"fluid={{density: 870 kg/m3, heat_capacity: 2 kJ/(kg K), viscosity_table: {table}}}",
              "speed=1200 rpm").err
    assert "beyond where the viscosity is known" in err and "use 'model: field'" in err
    assert "only its bore is described" in run(CASES / "heat/heavy_lathe.yaml", *COARSE, "thermal.bodies={}").err

"""The oil's viscosity, and the heat of films: closed forms, a separate integration, and Ferron's measurements."""
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, leaves, load_case
from meshing import fields
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from validation import against, validates

ZERO = 273.15
STEP, JOURNAL = REFERENCE / "adiabatic_step.yaml", REFERENCE / "journal_loaded.yaml"
WARM = ["fluid={grade: ISO VG 32}", "thermal={supply_temperature: 30 degC}"]
CAPACITY = 870 * 1900
# The viscosity halves in 10 K.
HALVING = ("fluid={density: 870 kg/m3, heat_capacity: 1900 J/(kg K), viscosity_table: "
           "[{temperature: 30 degC, viscosity: 32 mPa s}, {temperature: 80 degC, viscosity: 1 mPa s}]}")


def viscosity_at(run, fluid, temperature):
    """In cSt, from the flow of a pad at a fixed pressure."""
    flows = [
        run(STEP_PAD, f"fluid={{{keys}, density: 1000 kg/m3}}").bearing["flow"]
        for keys in ("viscosity: 1 cSt", f"{fluid}, temperature: {temperature}")
    ]
    return flows[0] / flows[1]


STEP_PAD = {key: value for key, value in load_case(STEP).items() if key != "thermal"}
POINTS = "[{temperature: 40 degC, viscosity: 32 cSt}, {temperature: 100 degC, viscosity: 5.4 cSt}]"


@validates("Heat", "ASTM D341, for an oil of 32 cSt at 40 C and 5.4 cSt at 100 C.")
def test_astm_d341(run):
    found = viscosity_at(run, f"viscosity_points: {POINTS}", "20 degC")
    assert found == against(86, "viscosity at 20 C", "cSt", abs=0.5)


@pytest.mark.parametrize("fluid, temperature, expected", [("grade: ISO VG 46", "104 degF", 46),
                                                          ("grade: vg68", "100 degC", 8.5),
                                                          ("grade: 2", "313.15 K", 2.2),
                                                          (f"viscosity_table: {POINTS}", "70 degC", np.sqrt(32 * 5.4))])
def test_grades_and_tables(run, fluid, temperature, expected):
    assert viscosity_at(run, fluid, temperature) == approx(expected, rel=1e-6)


@pytest.mark.quick
@validates("Heat", "Between adiabatic walls the oil warms by (pumping + friction power) / (rho c Q).")
@pytest.mark.parametrize("model", ["effective", "field"])
def test_adiabatic_rise(run, model):
    bearing = run(JOURNAL, *WARM, f"thermal.model={model}", "speed=-900 rpm").bearing
    rise = (bearing["pumping_power"] + bearing["friction_power"]) / (CAPACITY * bearing["flow"])
    assert bearing["outlet_temperature"] - ZERO - 30 == against(rise, f"rise in a loaded journal, {model}", "K",
                                                                rel=1e-6)
    assert ZERO + 30 < bearing["inlet_temperature"] < bearing["mean_temperature"] < bearing["peak_temperature"]


def test_constant_viscosity_leaves_the_forces_as_they_are(run):
    grid = "bearings.front.grid.cells=[144, 68]"  # or else only the cold film is extrapolated
    cold = leaves(run(JOURNAL, grid).bearing)
    warm = leaves(run(JOURNAL, grid, "thermal={model: field, supply_temperature: 30 degC}",
                      "fluid.heat_capacity=2 kJ/(kg K)").bearing)
    assert {key: warm[key] for key in cold} == approx(cold, rel=1e-9, abs=1e-9)
    small = ["position.0", "position.1", "min_gap", "flow"]
    assert [warm[key] for key in small] == approx([cold[key] for key in small], rel=1e-9)


def integrated_step(speed, resistance, supply=8e6, gap=25e-6, radii=(0.032, 0.06)):
    """The step bearing along its radius: flow, load, friction power and outlet temperature."""

    def slopes(r, state, flow):
        viscosity = 0.032 * 2**(-state[1] / 10)
        fall, shear = 6 * viscosity * flow / (np.pi * r * gap**3), 2 * np.pi * r**3 * viscosity * speed**2 / gap
        return [-fall, (fall + shear / flow) / CAPACITY, 2 * np.pi * r * state[0], shear]

    def rim(flow):
        pocket = supply - resistance * flow
        start = [pocket, (supply - pocket) / CAPACITY, np.pi * radii[0]**2 * pocket, 0]
        return solve_ivp(slopes, radii, start, args=(flow, ), rtol=1e-9, atol=1e-9).y[:, -1]

    flow = brentq(lambda flow: rim(flow)[0], 1e-7, supply / resistance, xtol=1e-16)
    return flow, rim(flow)[2], rim(flow)[3], 30 + rim(flow)[1]


@pytest.mark.quick
@validates("Heat",
           "A step bearing whose viscosity halves in 10 K, integrated along its radius by SciPy. The restrictor "
           "is sized, and stays, at the supply's temperature.")
@pytest.mark.parametrize("model, tolerance", [("field", 0.01), ("effective", 0.08)])
def test_step_bearing_with_thinning_oil(run, model, tolerance):
    bearing = run(STEP, HALVING, f"thermal.model={model}", "speed=600 rpm", "bearings.step.grid.cells=[8, 160]").bearing
    flow, load, friction, outlet = integrated_step(20 * np.pi, 6 * 0.032 * np.log(60 / 32) / (np.pi * 25e-6**3))
    assert bearing["flow"] == against(flow, f"flow, {model}", "L/min", 1e-3 / 60, rel=tolerance)
    assert bearing["force"][2] == against(load, f"load, {model}", "kN", 1e3, rel=tolerance)
    assert bearing["friction_power"] == against(friction, f"friction power, {model}", "W", rel=tolerance)
    assert bearing["outlet_temperature"] - ZERO - 30 == against(outlet - 30, f"rise, {model}", "K", rel=tolerance)


PLAIN = {"speed": "3000 rpm",
         "fluid": {"viscosity": "20 mPa s", "density": "870 kg/m3", "heat_capacity": "1900 J/(kg K)",
                   "conductivity": "0.13 W/(m K)"},
         "thermal": {"supply_temperature": "30 degC"},
         "bearings": {"plain": {"type": "journal", "diameter": "60 mm", "length": "60 mm", "clearance": "50 um"}}}


@pytest.mark.quick
@validates("Heat", "Couette flow between a cooled bore and an insulated journal, which is mu U^2 / 2k the warmer.")
@pytest.mark.parametrize("model", ["effective", "field"])
def test_couette_flow_between_walls(run, model):
    thermal = run(PLAIN, f"thermal.model={model}", "thermal.walls={bore: {temperature: 25 degC}, journal: {}}",
                  "bearings.plain.fixed_wall=bore", "bearings.plain.moving_wall=journal").summary["thermal"]
    rise = thermal["walls"]["journal"]["temperature"] - ZERO - 25
    assert rise == against(0.02 * (100 * np.pi * 0.03)**2 / 0.26, f"journal over bore, {model}", "K", rel=2e-3)
    assert thermal["heat_to_coolant"] == approx(thermal["heat_input"], rel=1e-4)


def test_heat_with_no_way_out_is_no_answer(run):
    result = run(PLAIN, code=3)
    assert result.summary["status"] == "not_converged" and "runs away" in result.err


@pytest.mark.parametrize("model", ["effective", "field"])
def test_flushed_drains_carry_no_hot_oil_over(run, model):
    grooved = [
        f"thermal.model={model}", "bearings.plain.drains={count: 2, arc: 20 deg}", "bearings.plain.position.y=-1 um",
        "bearings.plain.grid.cells=[48, 96]"
    ]
    bearing = run(PLAIN, *grooved, "thermal.carry_over=0 %").bearing
    dragged = 2 * 100 * np.pi * 0.03 * 0.06 * 50e-6 / 2
    assert bearing["inlet_temperature"] == approx(ZERO + 30, abs=0.05)
    assert bearing["outlet_temperature"] - ZERO - 30 == approx(bearing["friction_power"] / (CAPACITY * dragged),
                                                               rel=0.03)
    half = run(PLAIN, *grooved, "thermal.carry_over=50 %").bearing
    assert half["inlet_temperature"] - ZERO - 30 == approx(bearing["outlet_temperature"] - ZERO - 30, rel=0.05)


@pytest.mark.parametrize("case, extra", [("forms/guideway.yaml", []), ("forms/sphere.yaml", []),
                                         ("forms/faceplate_pad.yaml", []), ("feeds/supply.yaml", []),
                                         ("forms/shallow_pockets.yaml", []), ("forms/turbulent_journal.yaml", []),
                                         ("feeds/double_membrane.yaml", []),
                                         ("../tests/reference/raimondi_boyd.yaml", []),
                                         ("../tests/reference/lund_thomsen.yaml", ["cavitation=gumbel"])])
def test_energy_balances_in_every_form(run, case, extra):
    case = load_case(CASES / case)
    case.pop("sweep", None)
    case["fluid"]["heat_capacity"] = "1900 J/(kg K)"
    name = next(iter(case["bearings"]))
    for bearing in case["bearings"].values():
        bearing["grid"] = {"cells": [48, 24]}
    summary = run(case, "thermal={model: field, supply_temperature: 30 degC}",
                  *(f"bearings.{name}.{setting}" for setting in extra)).summary
    assert summary["thermal"]["heat_to_oil"] == approx(summary["totals"]["total_power"], rel=1e-4)
    assert summary["thermal"]["cooling_power"] == approx(
        summary["supply"]["pump_power"] +
        summary["totals"]["friction_power"] if "supply" in summary else summary["totals"]["total_power"], rel=1e-4)


@pytest.mark.ranks(3)
def test_field_is_the_same_on_three_ranks(run):
    settings = [
        *WARM, "thermal.model=field", "speed=900 rpm", "thermal.walls.case={conductance: 5 W/K, material: bronze}",
        "bearings.front.fixed_wall=case", "bearings.front.grid.cells=[48, 16]"
    ]
    one, three = run(JOURNAL, *settings), run(JOURNAL, *settings, ranks=3)
    assert fields(three,
                  "bearings/front")["temperature"] == approx(fields(one, "bearings/front")["temperature"], abs=1e-4)
    assert three.bearing["position"] == approx(one.bearing["position"], rel=1e-5, abs=1e-12)


def test_supply_temperature_is_swept_in_celsius(run):
    rows = run(STEP, "sweep={thermal.supply_temperature: {from: 0 degC, to: 40 degC, count: 3}}").rows
    assert [row["bearings.step.outlet_temperature"] for row in rows] == approx([285.715, 305.715, 325.715], abs=0.02)


@validates("Heat",
           "Ferron, Frene and Boncompain (1983), measured, from a third party's digitisation. Nothing is fitted; "
           "[Heat](heat.md#ferrons-bearing) lists the assumptions.")
@pytest.mark.parametrize("rpm, load, pressure, temperature", [(2000, 4, 1.26, 49.0), (4000, 6, 1.83, 57.9)])
def test_ferrons_bearing(run, rpm, load, pressure, temperature):
    result = run(CASES / "heat/ferron.yaml", f"speed={rpm} rpm", f"bearings.journal.load.y=-{load} kN",
                 "bearings.journal.grid={cells: [96, 32]}", "bearings.journal.bush.mesh_size=17 mm")
    bush = result.summary["thermal"]["bodies"]["journal_bush"]
    assert result.bearing["max_pressure"] / 1e6 == against(pressure, f"peak pressure at {rpm} rpm", "MPa", rel=0.1)
    assert bush["peak_temperature"] - ZERO == against(temperature, f"peak of the bush at {rpm} rpm", "C", abs=3)
    assert result.summary["thermal"]["energy_balance"] < 1e-4

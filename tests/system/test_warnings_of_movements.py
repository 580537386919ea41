"""The checks of a shaft that moves, of lands that waves pass, and of a solid that warms up."""
import math

import pytest
from comparison import approx
from test_heat_of_bodies import bar
from test_run_out import journal, lobes
from test_warnings_of_states import warned

YIELD, YOUNG, DENSITY, LENGTH, DIAMETER = 300e6, 210e9, 7850, 0.6, 0.02
INERTIA = math.pi * DIAMETER**4 / 64
MODULUS = 2 * INERTIA / DIAMETER
MASS_PER_LENGTH = DENSITY * math.pi * DIAMETER**2 / 4


def span(density=DENSITY, **blocks):
    material = {"youngs_modulus": f"{YOUNG} Pa", "poisson_ratio": 0.3, "density": f"{density} kg/m3",
                "yield_strength": f"{YIELD} Pa"}
    return {"shaft": {"material": material, "shear": False, "rotary_inertia": False, "damping_ratio": 0,
                      "sections": {"length": f"{LENGTH} m", "diameter": f"{DIAMETER} m"}},
            "bearings": {"left": {"type": "pinned", "at": "0 m", "holds_axially": True},
                         "right": {"type": "pinned", "at": f"{LENGTH} m"}}, **blocks}


@pytest.mark.quick
def test_sudden_load_doubles_the_stress_and_the_slope(run):
    """A heavy disc on a light span swings to twice its static deflection, half a period after the step."""
    mass, force = 50, 1200
    period = 2 * math.pi * math.sqrt(mass * LENGTH**3 / (48 * YOUNG * INERTIA))
    step = {"type": "load_step", "at": "0.3 m", "force": [f"{force} N", "0 N", "0 N"]}
    case = span(1, transient={"duration": f"{period} s", "events": [step]})
    case["shaft"]["discs"] = [{"at": "0.3 m", "mass": f"{mass} kg"}]
    result = run(case)
    [yields], [slope] = warned(result, "shaft_yields", "shaft"), warned(result, "slope_large", "shaft")
    assert yields["value"] == approx(YIELD / (2 * force * LENGTH / 4 / MODULUS), rel=0.01)
    assert slope["value"] == approx(2 * force * LENGTH**2 / (16 * YOUNG * INERTIA), rel=0.01)
    assert yields["analysis"] == "transient" and yields["span"]["worst_at"] == approx(period / 2, rel=0.1)
    assert period / 4 < yields["span"]["from"] < period / 2 < yields["span"]["to"] < 3 * period / 4
    gentle = run(case, "transient.events.0.force=[700 N, 0 N, 0 N]")
    assert not warned(gentle, "shaft_yields", "shaft") and not warned(gentle, "slope_large", "shaft")


@pytest.mark.quick
@pytest.mark.parametrize("speed, amount", [(600, 1.5e-3), (1500, 2e-2)])
def test_unbalance_bends_a_span_below_and_above_its_critical_speed(run, speed, amount):
    """The moment is F (sin(b x) / cos(b L / 2) + sinh(b x) / cosh(b L / 2)) / (4 b) up to the middle."""
    b = (MASS_PER_LENGTH * speed**2 / (YOUNG * INERTIA))**0.25
    half = b * LENGTH / 2
    shape = max(abs(math.sin(half * i / 100) / math.cos(half) + math.sinh(half * i / 100) / math.cosh(half))
                for i in range(101))
    case = span(speed=f"{speed} rad/s", unbalance={"amount": f"{amount} kg m", "at": "0.3 m"})
    [yields] = warned(run(case), "shaft_yields", "shaft")
    assert yields["analysis"] == "unbalance"
    assert yields["value"] == approx(YIELD * MODULUS * 4 * b / (amount * speed**2 * shape), rel=0.005)
    assert not warned(run(case, f"unbalance.amount={0.9 * amount * yields['value']} kg m"), "shaft_yields", "shaft")


def test_gyroscopic_rotor_has_the_same_stress_from_either_end_and_in_time(run):
    """Forces are summed from the nose, so a wrong moment of the disc would show when the rotor is turned round."""
    def safety(disc, plane, **blocks):
        case = span(speed="200 rad/s", unbalance={"amount": "0.2 kg m", "at": f"{plane} m"}, **blocks)
        case["shaft"].update(damping_ratio=0.02, rotary_inertia=True, discs=[
            {"at": f"{disc} m", "mass": "5 kg", "polar_inertia": "0.4 kg m2", "diametral_inertia": "0.2 kg m2"}])
        return {warning["analysis"]: warning["value"] for warning in warned(run(case), "shaft_yields", "shaft")}

    found = safety(0.1, 0.2, transient={"duration": "0.6 s", "events": [{"type": "unbalance", "ramp": "0.5 s"}]})
    assert found["unbalance"] == approx(safety(0.5, 0.4)["unbalance"], rel=1e-3)
    assert found["transient"] == approx(found["unbalance"], rel=0.02)


@pytest.mark.quick
def test_campbell_diagram_checks_the_shaft_at_a_damped_critical_speed(run):
    """A disc on a light span whirls there at U / (2 zeta m), which neither its own speed nor a row shows."""
    mass, amount, ratio = 50, 0.02, 0.02
    stiffness = 48 * YOUNG * INERTIA / LENGTH**3
    critical = math.sqrt(stiffness / mass)
    case = span(1, speed="10 rad/s", unbalance={"amount": f"{amount} kg m", "at": "0.3 m"},
                campbell={"to": f"{3 * critical} rad/s", "count": 3})
    case["shaft"]["discs"] = [{"at": "0.3 m", "mass": f"{mass} kg"}]
    damper = {"type": "spring", "at": "0.3 m", "radial_stiffness": "1 N/m",
              "radial_damping": f"{2 * ratio * mass * critical} N s/m"}
    [yields] = warned(run({**case, "bearings": {**case["bearings"], "damper": damper}}), "shaft_yields", "shaft")
    assert yields["analysis"] == "campbell" and yields["span"]["worst_at"] == approx(critical, rel=1e-3)
    force = stiffness * amount / (2 * ratio * mass)
    assert yields["value"] == approx(YIELD / (force * LENGTH / 4 / MODULUS), rel=0.01)
    assert not warned(run(case), "shaft_yields", "shaft")  # an undamped one has no orbit to check


def test_campbell_diagram_tells_where_an_orbit_is_too_large_for_its_film(run):
    film = {**journal(load=None, at="300 mm")["bearings"]["b"], "grid": {"cells": [48, 12]}}
    case = span(speed="10 rad/s", fluid=journal()["fluid"], unbalance={"amount": "0.5 kg m", "at": "0.3 m"},
                campbell={"to": "300 rad/s", "count": 3})
    case["bearings"]["b"] = film
    [found] = warned(run(case), "orbit_large", "unbalance")
    assert found["analysis"] == "campbell" and found["span"]["worst_at"] == approx(300)
    [own] = warned(run(case, "speed=300 rad/s"), "orbit_large", "unbalance")
    assert "span" not in own and own["value"] == approx(found["value"], rel=1e-3)


def test_run_out_strains_a_weak_shaft(run):
    film = journal(load=None, at="300 mm", shaft_form=lobes(3, size=2), grid={"cells": [48, 12]})["bearings"]["b"]
    case = span(speed="60 rad/s", fluid=journal()["fluid"])
    case["bearings"]["b"] = film
    assert not warned(run(case), "shaft_yields", "shaft")
    result = run(case, "shaft.material.yield_strength=20 kPa")
    assert [warning["analysis"] for warning in warned(result, "shaft_yields", "shaft")] == ["runout"]


def held_lobed_journal(cavitation):
    """Short, centred and without pockets, so its pressure is the waves' alone."""
    case = journal(speed=300, pockets=None, feed=None, load=None, length="5 mm", cavitation=cavitation,
                   shaft_form=lobes(3, size=3), grid={"cells": [96, 16]})
    case["fluid"]["viscosity"] = "100 mPa s"
    return case


@pytest.mark.parametrize("ranks", [1, 3])
def test_waves_pull_a_short_journal_below_vacuum(run, ranks):
    """A wave a of order k raises 3 mu k S a L^2 / (4 c^3) in the middle."""
    [warning] = warned(run(held_lobed_journal("none"), ranks=ranks), "film_below_vacuum", "bearings.b")
    assert warning["value"] == approx(-3 * 0.1 * 3 * 300 * 3e-6 * 0.005**2 / (4 * 30e-6**3), rel=0.02)


def test_waves_cavitate_lands_that_have_too_little_pressure(run):
    [warning] = warned(run(held_lobed_journal("reynolds")), "waves_cavitate", "bearings.b")
    assert warning["value"] == approx(1)
    fed = journal(speed=600, grid={"cells": [72, 20]})
    assert not warned(run(fed, f"bearings.b.shaft_form={lobes(8, size=0.1)}"), "waves_cavitate", "bearings.b")
    assert warned(run(fed, f"bearings.b.shaft_form={lobes(8, size=3)}"), "waves_cavitate", "bearings.b")


def test_solid_is_checked_at_the_end_of_a_stage_between_frames(run):
    case = bar("solid", {"face": "rear", "temperature": "120 degC"})
    case["shaft"].update(material={"name": "steel", "yield_strength": "10 MPa"}, mesh_size="40 mm",
                         sections={"length": "80 mm", "diameter": "40 mm"})
    case["bearings"]["front"]["at"], case["bearings"]["rear"]["at"] = "20 mm", "60 mm"
    case["thermal"]["warm_up"] = {"schedule": ["5 s", "5 s"], "frames": 0, "tolerance": "1 K"}
    [warning] = [found for found in run(case).summary["warning_details"]
                 if found["code"] == "body_yields" and found.get("analysis") == "warm_up"]
    assert [warning["span"]["from"], warning["span"]["to"]] == approx([5, 10])

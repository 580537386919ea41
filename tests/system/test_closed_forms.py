"""Bearings and feeds against formulas derived by hand."""
from math import log, pi, sqrt

import numpy as np
import pytest
from comparison import approx
from validation import against, validates

CLOSED = validates("Films", "Closed forms, derived for the tests")
MU, RHO, SUPPLY, GAP = 0.03, 870, 4e6, 25e-6
INNER, OUTER = 0.0335, 0.06
AREA = pi * (OUTER**2 - INNER**2) / (2 * log(OUTER / INNER))  # load over pocket pressure
CONDUCTANCE = pi * GAP**3 / (6 * MU * log(OUTER / INNER))
FACES = {"pad": {"type": "pad", "outline": {"shape": "circle", "diameter": "120 mm"}},
         "thrust": {"type": "thrust", "outer_diameter": "120 mm"}}
HELD = {"type": "pressure", "supply_pressure": "4 MPa"}


def case_of(bearing, **more):
    return {"fluid": {"viscosity": "30 mPa s", "density": "870 kg/m3"}, **more,
            "bearings": {"b": {"clearance": "25 um", **bearing}}}


def circular_pad(feed, face="pad", **more):
    return case_of({**FACES[face], "pockets": {"shape": "circle", "diameter": "67 mm"}, "feed": feed}, **more)


def journal(**more):
    return {"type": "journal", "diameter": "100 mm", "length": "60 mm", **more}


def restrictor(kind, ratio):
    return {"type": kind, "supply_pressure": "4 MPa", "pressure_ratio": ratio}


@pytest.mark.quick
@pytest.mark.parametrize("face", FACES)
@pytest.mark.parametrize("feed, pressure, stiffness", [
    (restrictor("capillary", 0.4), 0.4 * SUPPLY, 3 * 0.6),
    (restrictor("orifice", 0.4), 0.4 * SUPPLY, 6 * 0.6 / 1.6),
    ({"type": "pump", "flow": "1e-6 m3/s"}, 1e-6 / CONDUCTANCE, 3),
    (HELD, SUPPLY, 0)])
@CLOSED
def test_circular_pad(run, face, feed, pressure, stiffness):
    pad = run(circular_pad(feed, face)).bearing
    load, flow = AREA * pressure, CONDUCTANCE * pressure
    name = f"circular pad, {feed['type']} feed"
    assert pad["force"][:2] == approx([0, 0])
    assert pad["force"][2] == against(load, f"{name}: load", "N", rel=1e-3)
    assert pad["flow"] == against(flow, f"{name}: flow", "cm3/s", 1e-6, rel=1e-3)
    assert pad["stiffness"][2][2] * GAP / load == against(stiffness, f"{name}: k h / W", rel=1e-3, abs=1e-9)
    assert pad["pumping_power"] == approx(flow * (pressure if feed["type"] == "pump" else SUPPLY), rel=1e-3)
    assert pad["flow_balance"] < 1e-10


@pytest.mark.parametrize("face", FACES)
@CLOSED
def test_circular_pad_converges_at_second_order(run, face):
    """Where an edge falls within its cell scatters the error, so it is averaged over many pockets."""
    counts = [20, 40, 80, 160]
    rows = run(circular_pad(HELD, face, sweep={
        "bearings.b.grid": [{"cells": [count, count], "spacing": "uniform"} for count in counts],
        "bearings.b.pockets.diameter": {"from": "41 mm", "to": "83 mm", "count": 20}})).rows
    inner, flow, load = (np.array([row[f"bearings.b.{key}"] for row in rows]).reshape(len(counts), -1)
                         for key in ("pockets.diameter", "flow", "force.2"))
    ratio = np.log(2 * OUTER / inner)
    for errors in (flow * 6 * MU * ratio / (pi * GAP**3 * SUPPLY) - 1,
                   load * 2 * ratio / (pi * SUPPLY * (OUTER**2 - inner**2 / 4)) - 1):
        order = -np.polyfit(np.log(counts), np.log(np.linalg.norm(errors, axis=1)), 1)[0]
        assert order == against(2, f"circular {face}: order of convergence", abs=0.15)


def test_restrictor_that_is_reported_gives_the_ratio(run):
    flow, drop = CONDUCTANCE * 0.4 * SUPPLY, 0.6 * SUPPLY
    tube = run(circular_pad(restrictor("capillary", 0.4))).bearing["pockets"][0]["restrictor"]
    hole = run(circular_pad(restrictor("orifice", 0.4))).bearing["pockets"][0]["restrictor"]
    assert tube["resistance"] == approx(drop / flow, rel=1e-3)
    assert 128 * MU * tube["length"] / (pi * tube["diameter"]**4) == approx(drop / flow, rel=1e-3)
    assert 0.6 * pi / 4 * hole["diameter"]**2 * sqrt(2 * drop / RHO) == approx(flow, rel=1e-3)
    for made in ({"type": "capillary", "diameter": f"{tube['diameter']} m", "length": f"{tube['length']} m"},
                 {"type": "orifice", "diameter": f"{hole['diameter']} m"}):
        pad = run(circular_pad({**made, "supply_pressure": "4 MPa"})).bearing
        assert pad["pockets"][0]["pressure"] == approx(0.4 * SUPPLY, rel=1e-3)


@pytest.mark.parametrize("pushes, sign", [("+z", 1), ("-z", -1)])
def test_load_sets_the_gap(run, pushes, sign):
    pad = run(circular_pad(restrictor("capillary", 0.5), "thrust"), f"bearings.b.pushes={pushes}",
              f"bearings.b.load.z={-sign * 0.9 * SUPPLY * AREA} N").bearing
    assert pad["position"][2] == approx(sign * GAP * ((1 / 0.9 - 1)**(1 / 3) - 1), rel=2e-3)


@pytest.mark.parametrize("face", FACES)
@CLOSED
def test_squeeze_film_of_a_full_circle(run, face):
    damping = run(case_of({**FACES[face], "cavitation": "none"})).bearing["damping"]
    assert damping[2][2] == against(
        1.5 * pi * MU * OUTER**4 / GAP**3, "squeezed disc: damping", "N s/mm", 1e3, rel=5e-3)
    assert [damping[3][3], damping[4][4]] == against(
        [pi * MU * OUTER**6 / (8 * GAP**3)] * 2, "squeezed disc: tilt damping", "N m s/rad", rel=5e-3)


@pytest.mark.quick
@pytest.mark.parametrize("frequency", [0, 40])
@CLOSED
def test_impedance_with_trapped_oil(run, frequency):
    case = circular_pad({**restrictor("capillary", 0.5), "volume": "50 cm3"}, whirl_frequency=f"{frequency} Hz")
    pad = run(case, "fluid.bulk_modulus=1 GPa").bearing
    lands = 1.5 * pi * MU / GAP**3 * (OUTER**4 - INNER**4 - (OUTER**2 - INNER**2)**2 / log(OUTER / INNER))
    rate = 2j * pi * max(frequency, 1e-6)
    pocket = AREA * (1.5 * SUPPLY * CONDUCTANCE / GAP + rate * AREA) / (2 * CONDUCTANCE + rate * 50e-6 / 1e9)
    assert pad["stiffness"][2][2] == against(
        pocket.real, f"trapped oil at {frequency} Hz: stiffness", "N/µm", 1e6, rel=2e-3)
    assert pad["damping"][2][2] == against(
        pocket.imag / rate.imag + lands, f"trapped oil at {frequency} Hz: damping", "N s/mm", 1e3, rel=5e-3)


@CLOSED
def test_eccentric_annular_slot(run):
    bearing = run(case_of(journal(pockets={"shape": "ring", "length": "20 mm"}, feed=HELD,
                                  position={"x": "9 um", "y": "12 um"}))).bearing
    resistance = 12 * MU * 0.02 / (0.05 * (2 * pi * GAP**3 + 3 * pi * GAP * 15e-6**2))
    assert bearing["flow"] == against(2 * SUPPLY / resistance, "eccentric slot: flow", "cm3/s", 1e-6, rel=1e-3)
    assert bearing["min_gap"] == approx(10e-6)


def test_oil_flows_back_through_a_weaker_feed(run):
    pockets = [{"shape": "circle", "diameter": "30 mm", "feed": HELD},
               {"shape": "ring", "inner_diameter": "40 mm", "outer_diameter": "60 mm",
                "feed": {"type": "orifice", "supply_pressure": "1 MPa", "diameter": "0.1 mm"}}]
    result = run(case_of({**FACES["thrust"], "pockets": pockets}))
    ring = result.bearing["pockets"][1]
    inner, outer = (pi * GAP**3 / (6 * MU * log(ratio)) for ratio in (40 / 30, 120 / 60))
    assert ring["flow"] == approx(-0.6 * pi / 4 * 1e-8 * sqrt(2 * (ring["pressure"] - 1e6) / RHO))
    assert ring["flow"] == approx(outer * ring["pressure"] - inner * (SUPPLY - ring["pressure"]), rel=2e-3)
    assert "oil flows back out through the feed of pocket 1" in result.err


@pytest.mark.quick
@CLOSED
def test_friction_of_lands_and_pockets(run):
    pockets = {"count": 4, "shape": "rectangle", "width": "50 mm", "length": "40 mm"}
    case = case_of(journal(pockets=pockets, feed=HELD), speed="20 rad/s")
    floors, height = 4 * 0.05 * 0.04, 1e-3 + GAP
    lands = MU * (pi * 0.1 * 0.06 - floors) / GAP
    assert run(case).bearing["friction_power"] == against(lands, "journal: friction of the lands", "W", rel=1e-6)
    deep = run(case, "bearings.b.pockets.depth=1 mm").bearing
    assert deep["pocket_friction_power"] == against(
        MU * floors * (4 - 3 * GAP / height) / height, "journal: friction of the pockets", "W", rel=1e-6)
    assert deep["friction_torque"] * 20 == approx(lands + deep["pocket_friction_power"], rel=1e-6)


@CLOSED
def test_friction_of_a_thrust_face_and_a_pad(run):
    thrust = run(circular_pad(HELD, "thrust", speed="-20 rad/s")).bearing
    assert thrust["friction_torque"] == against(
        pi * MU * 20 * (OUTER**4 - INNER**4) / (2 * GAP), "thrust face: friction", "N m", rel=1e-3)
    pad = run(circular_pad(HELD), "bearings.b.velocity=-0.5 m/s").bearing
    assert pad["friction_force"] == against(MU * 0.5 * pi * (OUTER**2 - INNER**2) / GAP, "pad: friction", "N", rel=1e-3)


@pytest.mark.quick
@pytest.mark.parametrize("cavitation", ["none", "gumbel"])
@CLOSED
def test_short_journal_follows_ocvirk(run, cavitation):
    bearing = run(case_of(journal(length="2 mm", cavitation=cavitation, position={"x": "12.5 um"}),
                          speed="100 rad/s")).bearing
    unit = MU * 100 * 0.05 * 0.002**3 / GAP**2
    half = [-unit * 0.5**2 / 0.75**2, unit * pi * 0.5 / (4 * 0.75**1.5), 0]
    force, film = (half, "half") if cavitation == "gumbel" else ([0, 2 * half[1], 0], "full")
    assert bearing["force"] == against(force, f"Ocvirk's short journal, {film} film: force", "N", rel=3e-3, abs=1e-9)


@pytest.mark.quick
def test_coefficients_follow_their_definitions(run):
    pockets = {"count": 4, "shape": "rectangle", "arc": "60 deg", "length": "40 mm"}
    bearing = run(case_of(journal(pockets=pockets, feed=restrictor("capillary", 0.5), load={"y": "-2 kN"}),
                          speed="60 rpm")).bearing
    full_load = SUPPLY * 0.1 * 0.06
    assert bearing["coefficients"] == approx({
        "Kw": 2000 / full_load, "KQ": bearing["flow"] * MU / (SUPPLY * GAP**3),
        "Ks": bearing["stiffness"][1][1] * GAP / full_load,
        "Kf": bearing["friction_power"] * GAP / (MU * (0.1 * pi)**2 * pi * 0.1 * 0.06),
        "sommerfeld": MU * 0.1 * 0.06 / 2000 * (0.05 / GAP)**2}, rel=1e-5)

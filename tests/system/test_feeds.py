"""Each restrictor and regulator against a limit derived by hand; docs/feeds.md has the laws."""
import math
import re

import numpy as np
import pytest
from comparison import approx
from conftest import CASES, leaves, load_case
from scipy.integrate import quad
from validation import against, validates

CLOSED = validates("Feeds", "A circular pad in closed form, and a drained journal's linearised flow balance")
FEEDS = CASES / "feeds"
SUPPLY, VISCOSITY, CLEARANCE = 4e6, 0.02, 30e-6
RATIO = {"supply_pressure": "4 MPa", "pressure_ratio": 0.5}
# The circular pad's effective area, and its conductance at the clearance.
AREA = math.pi * (0.05**2 - 0.025**2) / (2 * math.log(2))
CONDUCTANCE = math.pi * CLEARANCE**3 / (6 * VISCOSITY * math.log(2))


def alone(bearing, **more):
    return {"fluid": {"viscosity": "20 mPa s", "density": "870 kg/m3"},
            "bearings": {"b": {"clearance": "30 um", **bearing}}, **more}


def pad(feed, pressure=None, **more):
    """Under the load that gives its pocket that pressure."""
    load = {"load": {"z": f"{-pressure * AREA} N"}} if pressure else {}
    return alone({"type": "thrust", "outer_diameter": "100 mm", "pockets": {"shape": "circle", "diameter": "50 mm"},
                  "feed": feed, "grid": {"tolerance": "0.01 %"}, **load}, **more)


def journal(feed, **more):
    """Drains part its four pockets, so that each has a flow balance of its own."""
    return alone({"type": "journal", "diameter": "100 mm", "length": "100 mm", "feed": feed,
                  "pockets": {"count": 4, "shape": "rectangle", "arc": "60 deg", "length": "70 mm"},
                  "drains": {"count": 4, "angle": "45 deg", "arc": 0}, "grid": {"cells": [96, 32]}, **more})


def pressures(bearing):
    return np.array([pocket["pressure"] for pocket in bearing["pockets"]])


def restrictors(bearing, key):
    return [pocket["restrictor"][key] for pocket in bearing["pockets"]]


def sinc(arc):
    return math.sin(arc / 2) / (arc / 2)


@pytest.mark.quick
@CLOSED
def test_slot(run):
    conductance = 0.03 * 50e-6**3 / (12 * VISCOSITY * 0.01)
    found = run(pad({"type": "slot", "supply_pressure": "4 MPa", "width": "30 mm", "gap": "50 um", "length": "10 mm"}))
    assert pressures(found.bearing) == against(
        [SUPPLY * conductance / (conductance + CONDUCTANCE)], "slot: pocket pressure", "MPa", 1e6, rel=2e-4)


@pytest.mark.parametrize("gain", [0, 1, 4 / 3, 1.6])
@CLOSED
def test_membrane_passes_through_infinite_stiffness(run, gain):
    feed = {"type": "membrane", "gain": gain, **RATIO}
    result = run(pad(feed, 2e6))
    capillary = 3 * 2e6 * AREA * 0.5 / CLEARANCE
    assert capillary / result.bearing["stiffness"][2][2] == against(
        1 - 0.75 * gain, f"membrane of gain {gain:.3g}: compliance over a capillary's", abs=3e-4)
    assert "unstable" not in result.err
    assert gain == 4 / 3 or ("negative compliance" in result.err) == (gain > 4 / 3)
    # At any pressure, the film passes p h^3 and the membrane (ps - p) g^3.
    gap = CLEARANCE * (1 + gain * 0.15) * (0.35 / 0.65)**(1 / 3)
    assert run(pad(feed, 2.6e6)).bearing["min_gap"] == approx(gap, rel=2e-4)


def test_membrane_on_its_stop_is_a_fixed_restrictor(run):
    result = run(pad({"type": "membrane", "gain": 1, "most_opening": 1.1, **RATIO}, 3e6))
    assert result.bearing["min_gap"] == approx(CLEARANCE * 1.1 / 3**(1 / 3), rel=2e-4)
    assert result.bearing["stiffness"][2][2] == approx(3 * 3e6 * AREA * 0.25 / result.bearing["min_gap"], rel=5e-4)
    assert "on its stop" in result.err


@pytest.mark.quick
@CLOSED
def test_membrane_from_its_dimensions(run):
    """The plate's centre, by Green's function under the true pressure."""
    pocket, a, inner, outer, rigidity = 2.4e6, 0.012, 0.0015, 0.0025, 210e9 * 1.3e-3**3 / (12 * 0.91)

    def lift(r):
        pressure = pocket + (SUPPLY - pocket) * min(max(math.log(outer / r) / math.log(outer / inner), 0), 1)
        return pressure * 2 * math.pi * r * (a * a - r * r + 2 * r * r * math.log(r / a)) / (16 * math.pi * rigidity)
    gap = 11e-6 + quad(lift, 0, a, points=[inner, outer], epsabs=1e-15)[0]
    found = run(pad(load_case(FEEDS / "membrane.yaml")["bearings"]["front"]["feed"], pocket)).bearing
    assert restrictors(found, "gap") == against([gap], "membrane from its dimensions: gap", "µm", 1e-6, rel=1e-4)
    assert found["flow"] == approx(math.pi * gap**3 * (SUPPLY - pocket) / (6 * VISCOSITY * math.log(5 / 3)), rel=5e-4)


@pytest.mark.parametrize("case", [pad({"type": "membrane", "gain": 1.6, **RATIO}),
                                  journal({"type": "membrane", "gain": 1.6, **RATIO}, load={"y": "-10 N"})],
                         ids=["held still", "all pockets together"])
def test_unstable_balance_is_flagged(run, case):
    assert "balance of its regulators is unstable" in run(case).err


def test_collapse_under_load_is_no_answer(run):
    case = journal({"type": "membrane", "gain": 1.5, **RATIO}, load={"x": "15 kN", "y": "-60 kN"})
    assert "may be unstable" in run(case, code=3).err


# At half the supply, a pocket's balance is 4 dp / ps = dG / G + (the film's part), with G the feed's conductance.
# Each row has dG / G for a unit dp / ps, and for a movement of a clearance towards the pocket.
@pytest.mark.quick
@pytest.mark.parametrize("feed, by_pressure, by_movement", [
    ({"type": "membrane", "gain": 0.8}, 3 * 0.8, 0),
    ({"type": "double_membrane", "gain": 0.5}, 3 * 2 * 0.5, 0),
    ({"type": "floating_ring", "gain": 0.5, "arc": "120 deg"}, 3 * 2 * 0.5 * sinc(2 * math.pi / 3), 0),
    ({"type": "internal"}, 0, 3 * sinc(math.pi / 3)),
    ({"type": "feedback", "law": "p", "band": "10 um"}, 0, 3 * 0.7 * 3),
    ({"type": "feedback", "law": "p", "band": "10 um", "valve": "spool", "travel": 0.5}, 0, 0.5 * 3),
    ({"type": "follower", "nozzle_gap": "20 um", "nozzle_gain": 2, "gain": 0.1}, 3 * 2 * 0.1, 3 * 2 * 1.5 * 1.5)],
    ids=lambda value: value["type"] if isinstance(value, dict) else "")
@CLOSED
def test_small_movement_against_a_capillary(run, feed, by_pressure, by_movement):
    def rise(given):
        found = run(journal({**given, **RATIO}, position={"x": "0.003 um"})).bearing
        return (pressures(found)[0] - pressures(found)[2]) / (2 * SUPPLY * 1e-4), found
    (fixed, _), (regulated, found) = rise({"type": "capillary"}), rise(feed)
    assert regulated == against(
        (4 * fixed + by_movement) / (4 - by_pressure),
        f"{feed['type']}: rise of the pocket's pressure, (dp / ps) / (dx / c)", rel=1e-4)
    assert found["stiffness"][0][0] == approx(-found["force"][0] / 3e-9, rel=2e-3)


@pytest.mark.quick
def test_throttling_land_is_an_annular_slot_with_the_local_gap(run):
    feed = {"type": "internal", "supply_pressure": "4 MPa", "length": "5 mm", "arc": "90 deg", "z": "40 mm"}
    found = run(journal(feed, position={"x": "6 um", "ry": "-100 urad"})).bearing
    for pocket, resistance in enumerate(restrictors(found, "resistance")):
        middle = pocket * math.pi / 2 + math.pi
        cubes = quad(lambda a: (30 - 2 * math.cos(a))**3, middle - math.pi / 4, middle + math.pi / 4)[0] * 1e-18
        assert resistance == approx(12 * VISCOSITY * 0.005 / (0.05 * cubes), rel=1e-8)


def test_self_adjusting_pair_keeps_half_the_supply(run):
    feed = {"type": "self_adjusting", "supply_pressure": "4 MPa", "diameter": "0.5 mm", "length": "80 mm"}
    tight, loose = (run(journal(feed, clearance=clearance)).bearing for clearance in ("20 um", "40 um"))
    assert restrictors(loose, "opening") == approx(8 * np.array(restrictors(tight, "opening")), rel=1e-6)
    loaded = run(journal(feed, load={"x": "2 kN", "y": "-6 kN"}), "fluid.viscosity=7 mPa s").bearing
    assert pressures(loaded)[:2] + pressures(loaded)[2:] == approx([SUPPLY] * 2, rel=1e-9)
    assert restrictors(loaded, "resistance")[1] == approx(restrictors(loaded, "resistance")[3], rel=1e-9)
    assert "on its stop" in run(journal({**feed, "least_opening": 0.9}, clearance="20 um")).err


@pytest.mark.parametrize("valve, most", [("membrane", 1.5**3), ("spool", 2)])
def test_integral_action_holds_the_gap_until_the_valve_runs_out(run, valve, most):
    feed = {"type": "feedback", "law": "pi", "band": "5 um", "travel": 0.5, "valve": valve, **RATIO}
    found = run(pad(feed, 2.4e6)).bearing
    assert found["position"][2] == approx(0, abs=1e-12)
    assert restrictors(found, "setting") == approx([2 * (1.5**(1 / 3) - 1) if valve == "membrane" else 2 / 3], rel=1e-3)
    limit = {"load_factor": approx(4 / 2.4 * most / (1 + most), rel=5e-4), "cause": "valve", "bearing": "b"}
    assert found["control_limit"] == limit
    beyond = run(pad(feed, 3.6e6))
    assert beyond.bearing["min_gap"] == approx(CLEARANCE * (most / 9)**(1 / 3), rel=1e-3)
    assert "end of its travel" in beyond.err
    assert beyond.bearing["control_limit"]["load_factor"] == approx(4 / 3.6 * most / (1 + most), rel=5e-4)
    raised = run(pad({**feed, "set_point": {"z": "2 um"}}, 2e6)).bearing
    assert raised["position"][2] == approx(2e-6, rel=1e-6)


@pytest.mark.quick
@CLOSED
def test_supply_with_line_loss_and_relief_valve(run):
    """They are resistances in series with the capillary, from the pressure at which the valve passes all."""
    supply = {"pressure": "4 MPa", "flow": "6 cm3/s", "relief_rise": "1 MPa", "line_diameter": "1 mm",
              "line_length": "0.2 m"}
    line = 128 * VISCOSITY * 0.2 / (math.pi * 1e-12)
    flow = (5e6 - 2.2e6) / (1 / CONDUCTANCE + line + 1e6 / 6e-6)
    summary = run(pad({"type": "capillary", "pressure_ratio": 0.5}, 2.2e6, supply=supply)).summary
    found = summary["bearings"]["b"]
    assert [summary["supply"][key] for key in ("flow", "relief_flow", "pressure")] == approx(
        [flow, 6e-6 - flow, 2.2e6 + flow / CONDUCTANCE], rel=3e-4)
    assert found["stiffness"][2][2] == against(
        3 * 2.2e6 * AREA * (1 - 2.2 / 5) / found["min_gap"], "supply with a line and a relief valve: stiffness",
        "N/µm", 1e6, rel=5e-4)


@CLOSED
def test_exhausted_supply_is_a_pump(run):
    result = run(pad({"type": "capillary", "pressure_ratio": 0.5}, 2e6,
                     supply={"pressure": "4 MPa", "flow": "1 cm3/s"}))
    gap = CLEARANCE * (1e-6 / (2e6 * CONDUCTANCE))**(1 / 3)
    assert result.bearing["min_gap"] == against(gap, "exhausted supply: gap", "µm", 1e-6, rel=2e-4)
    assert result.bearing["stiffness"][2][2] == approx(3 * 2e6 * AREA / gap, rel=5e-4)
    assert "pump's whole flow" in result.err


def test_turbulent_line_warns(run):
    supply = {"pressure": "4 MPa", "flow": "9 L/min", "line_diameter": "2 mm", "line_length": "1 m"}
    case = pad({"type": "capillary", "pressure_ratio": 0.5}, supply=supply)
    assert "supply: the flow in its line is not laminar" in run(case, "fluid.viscosity=1 mPa s").err


def test_trapped_volume(run):
    """With a pump, Z = (k + i w b) / (1 + i w V / (B G)), apart from the lands' own squeeze."""
    case = pad({"type": "pump", "flow": f"{2e6 * CONDUCTANCE} m3/s", "volume": "20 cm3"}, whirl_frequency="10 Hz")
    found, w = run(case, "fluid.bulk_modulus=1 GPa").bearing, 20 * math.pi
    impedance = (3 * 2e6 * AREA / CLEARANCE + 1j * w * AREA**2 / CONDUCTANCE) / (1 + 1j * w * 2e-14 / CONDUCTANCE)
    assert found["stiffness"][2][2] == approx(impedance.real, rel=5e-4)


@pytest.mark.ranks(3)
@pytest.mark.parametrize("path", sorted({*FEEDS.glob("*.yaml")} - {FEEDS / "heavy_lathe_feeds.yaml"}),
                         ids=lambda path: path.stem)
def test_shipped_case_is_the_same_on_three_ranks(run, path):
    one, three = run(path, "sweep=null") if "sweep" in load_case(path) else run(path), run(path, ranks=3)
    assert one.summary["warnings"] == []
    if "sweep" in load_case(path):
        assert {row["status"] for row in three.rows} == {"ok"}
        three = run(path, "sweep=null", ranks=3)
    wanted = {key: value for key, value in leaves(one.bearing).items()
              if re.search(r"pressure|stiffness.[01].[01]", key)}
    assert {key: leaves(three.bearing)[key] for key in wanted} == approx(wanted, rel=1e-6)


def test_gain_can_be_swept(run):
    case = {**pad({"type": "membrane", "gain": 0, **RATIO}, 2.6e6), "sweep": {"bearings.b.feed.gain": [0, 1, 2]}}
    gaps = [row["bearings.b.min_gap"] for row in run(case).rows]
    assert np.array(gaps) / gaps[0] == approx([1, 1.15, 1.3], rel=2e-4)


@pytest.mark.parametrize("name, setting, words", [
    ("slot", "feed.gap=20 mm", "20 gaps wide"), ("slot", "feed.supply_pressure=4000 MPa", "gap is not laminar"),
    ("internal", "feed.pressure_ratio=0.1", "force on its throttling lands"),
    ("membrane", "feed.sill_diameter=[3 mm, 9 mm]", "a quarter as wide"),
    ("membrane", "feed.thickness=0.3 mm", "it stretches"),
    ("follower", "feed={type: follower, nozzle_gap: 1 um, nozzle_gain: 0.01, supply_pressure: 4 MPa, "
     "pressure_ratio: 0.5}", "touches the reference edge")])
def test_warns_outside_its_range(run, name, setting, words):
    assert words in run(FEEDS / f"{name}.yaml", f"bearings.front.{setting}").err


@pytest.mark.parametrize("name, setting, key, fix", [
    ("double_membrane", "pockets.count=3", "feed.type", "even count"),
    ("double_membrane", "feed.gain=null", "feed.gain", "is missing"),
    ("membrane", "feed.gain=1", "feed.gain", "remove it"),
    ("membrane", "feed.thickness=null", "feed.thickness", "is missing"),
    ("membrane", "feed.sill_diameter=[5 mm, 3 mm]", "feed.sill_diameter", "inner, outer"),
    ("membrane", "feed.supply_pressure=0", "feed.supply_pressure", "needs a supply"),
    ("slot", "feed.supply_pressure=null", "feed.supply_pressure", "add it"),
    ("membrane", "pockets={count: 50, shape: circle, diameter: 3 mm}", "feed", "use fewer"),
    ("feedback", "pockets={shape: ring, length: 9 mm}", "feed.type", "is a ring"),
    ("internal", "feed.z=60 mm", "feed.z", "keep within"),
    ("internal", "feed.arc=100 deg", "feed.arc", "use at most"),
    ("feedback", "load=null", "feed.law", "give a load"),
    ("feedback", "feed.sensor_at=0", "feed.sensor_at", "no shaft"),
    ("feedback", "feed.set_point.z=1 um", "feed.set_point.z", "remove it")])
def test_refuses(run, name, setting, key, fix):
    assert re.search(rf"bearings\.front\.{key}: .*{fix}", run(FEEDS / f"{name}.yaml", f"bearings.front.{setting}",
                                                              code=2).err)


def test_supply_must_be_used_and_solved_as_one(run):
    case = pad({"type": "capillary", **RATIO}, supply={"pressure": "4 MPa", "flow": "1 L/min"})
    assert re.search(r"\.yaml:\d+:\d+: supply: is not used", run(case, code=2).err)
    del case["bearings"]["b"]["feed"]["supply_pressure"]
    case["bearings"]["c"] = case["bearings"]["b"]
    assert "add a shaft" in run(case, code=2).err


def test_negative_damping_warns(run):
    """With the trapped oil's S = V / bulk modulus, a pad's damping goes as A - S (3 Q / h) / (its admittance)."""
    def damping(share):
        volume = share * AREA * 2 * CONDUCTANCE / (3 * CONDUCTANCE * SUPPLY / 2 / CLEARANCE) * 1e9
        result = run(pad({"type": "capillary", **RATIO, "volume": f"{volume} m3"}), "fluid.bulk_modulus=1 GPa")
        return result.bearing["damping"][2][2] < 0, "damping along z is negative" in result.err
    assert damping(0.9) == (False, False) and damping(1.5) == (True, True)


def test_turbulent_outflow_warns(run):
    result = run(pad({"type": "pressure", "supply_pressure": "4 MPa"}), "fluid.viscosity=0.5 mPa s")
    reynolds = 870 * result.bearing["flow"] / (0.5e-3 * math.pi * 0.05)
    assert f"too fast to be laminar (Reynolds number {reynolds:.0f}," in result.err


def test_self_adjusting_pairs_do_not_hold_a_cone_axially(run):
    result = run(CASES / "forms" / "cone.yaml", "bearings.front.load=null", "speed=0",
                 "bearings.front.feed={type: self_adjusting, supply_pressure: 5 MPa}")
    assert abs(result.bearing["stiffness"][2][2]) < 1e-6 * result.bearing["stiffness"][0][0]
    assert "no stiffness along z" in result.err


def test_integral_action_needs_pockets_along_each_axis(run):
    assert "cannot push along every axis" in run(FEEDS / "feedback.yaml", "bearings.front.pockets.count=2", code=2).err

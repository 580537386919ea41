"""A shaft in its films: the coupling, the stiffness, the budget, the design rules, and spindles with no answer."""
import h5py
import numpy as np
import pytest
from beam_model import STEEL, Beam, assert_close, with_units
from comparison import approx
from conftest import CASES, REFERENCE, leaves, load_case

FEED = {"type": "capillary", "supply_pressure": "4 MPa", "pressure_ratio": 0.5}
SPRING = {"type": "spring", "radial_stiffness": 4e8}
BAR = {"material": "steel", "sections": [{"length": 0.4, "diameter": 0.08}]}
THRUST = {"type": "thrust", "inner_diameter": "90 mm", "outer_diameter": "170 mm", "clearance": "30 um", "feed": FEED,
          "pockets": {"count": 4, "shape": "sector", "arc": "60 deg", "inner_diameter": 0.115, "outer_diameter": 0.145},
          "grid": {"cells": [64, 20]}}
FLUID = {"viscosity": "20 mPa s", "density": "870 kg/m3"}


def on_fixed_grids(path):
    """Quick, and smooth under a change of load."""
    case = load_case(path)
    for bearing in case["bearings"].values():
        if "clearance" in bearing:
            bearing["grid"] = {"cells": [96, 32]}
    return case


def lathe():
    return on_fixed_grids(REFERENCE / "hydrostatic_spindle.yaml")


def mixed():
    """Films, balls, a seat, a misalignment, a workpiece and a tailstock."""
    case = on_fixed_grids(CASES / "heavy_lathe_rolling_thrust.yaml")
    case["shaft"].update(workpiece={"length": "2 m", "diameter": "250 mm"}, tailstock={"radial_stiffness": "200 N/um"})
    case["bearings"]["front"]["seat"] = {"radial_stiffness": "5000 N/um", "tilt_stiffness": "3e7 N m/rad"}
    case["bearings"]["rear"]["misalignment"] = {"x": "10 um", "rx": "20 urad"}
    return case


def test_the_bent_axis_sets_the_gap_and_the_pressure_bends_the_beam(run):
    case = lathe()
    case["shaft"]["mesh_size"] = "2 mm"
    result = run(case)
    sections = [{"length": length, "diameter": diameter, "bore": 0.08}
                for length, diameter in [(0.12, 0.26), (0.32, 0.2), (0.66, 0.16)]]
    clamp = {"at": 1.1, "radial_stiffness": 1e15, "axial_stiffness": 1e15, "tilt_stiffness": 1e15}
    beam = Beam({"gravity": [0, -9.81, 0], "loads": [{"at": 0, "force": [7500, 10000, 3000]}],
                 "shaft": {"material": STEEL, "sections": sections}, "bearings": {"tail": clamp}}, 0.01)
    with h5py.File(result.folder / "results.h5") as file:
        z, axis = file["shaft/line/z"][()], file["shaft/line/displacement"][()]
        for name, clearance in [("front", 50e-6), ("rear", 40e-6)]:
            film = file["bearings"][name]
            points = film["points"][()]
            radius = np.hypot(*points[0, :2])
            moved = np.transpose([np.interp(points[:, 2], z, axis[:, i]) for i in (0, 1)])
            assert_close(film["gap"], clearance - np.sum(moved * points[:, :2], axis=1) / radius, 2e-4)
            cells = film["cells"][()]
            corners, pressures = points[cells], film["pressure"][()][cells].mean(axis=1)
            areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2
            for centre, push in zip(corners.mean(axis=1), pressures * areas):
                beam.loads += beam.load({"at": centre[2], "force": -push * centre * [1, 1, 0] / np.hypot(*centre[:2])})
    # Clamped at its tail, the model differs from the shaft by a rigid movement.
    bent = beam.solve(beam.loads).reshape(-1, 6)[:, :2]
    nodes = np.arange(len(bent)) * 0.01
    found = np.transpose([np.interp(nodes, z, axis[:, i]) for i in (0, 1)])

    def from_chord(shape):
        return shape - shape[0] - np.outer(nodes / nodes[-1], shape[-1] - shape[0])
    assert_close(from_chord(found), from_chord(bent), 0.01)


@pytest.mark.parametrize("path", [REFERENCE / "hydrostatic_spindle.yaml", CASES / "heavy_lathe.yaml",
                                  CASES / "motor_spindle.yaml"], ids=lambda path: path.stem)
def test_a_very_stiff_beam_is_the_rigid_shaft(run, path):
    case = on_fixed_grids(path)
    stiff = run(case, "shaft.material={youngs_modulus: 2.1e11 GPa, poisson_ratio: 0.3, density: 7850 kg/m3}").summary
    rigid = run(case, "shaft.model=rigid").summary
    for key in ("nose_displacement", "nose_rotation", "nose_stiffness"):
        assert_close(stiff["shaft"][key], rigid["shaft"][key], 1e-5)
    assert list(rigid["bearings"]) == list(case["bearings"])
    for name, bearing in rigid["bearings"].items():
        for key in ("force", "stiffness"):
            assert_close(stiff["bearings"][name][key], bearing[key], 1e-5)
    assert rigid["shaft"]["budget"]["bending"]["movement"] == 0


@pytest.mark.parametrize("place", ["nose", "tool"])
@pytest.mark.parametrize("make", [mixed, lambda: load_case(CASES / "motor_spindle.yaml")], ids=["mixed", "balls"])
def test_stiffness_is_the_change_of_movement_with_load(run, make, place):
    case = make()
    shaft = run(case).summary["shaft"]
    point = dict(zip(["x", "y", "at"], shaft["tool_point"])) if place == "tool" else {"at": 0}

    def moved(force):
        pushed = {**case, "loads": [*case["loads"], with_units({**point, "force": force})]}
        result = run(pushed, flags=["-equilibrium_snes_atol", "1e-11"])
        return np.array(result.summary["shaft"][f"{place}_displacement"])
    compliance = np.transpose([(moved(2 * unit) - moved(-2 * unit)) / 4 for unit in np.eye(3)])
    assert_close(shaft[f"{place}_compliance"], compliance, 1e-4)
    assert shaft[f"{place}_stiffness"] == approx(1 / np.diag(compliance), rel=1e-4)


@pytest.mark.quick
def test_opposed_thrust_films_share_the_load_as_they_do_alone(run):
    bearings = {"a": {**SPRING, "at": 0.1}, "b": {**SPRING, "at": 0.4},
                "forward": {**THRUST, "at": 0.2}, "back": {**THRUST, "at": 0.25, "pushes": "-z"}}
    summary = run(with_units({"fluid": FLUID, "shaft": BAR, "bearings": bearings,
                              "loads": [{"at": 0, "force": [0, 0, 9000]}]})).summary
    forward, back = summary["bearings"]["forward"], summary["bearings"]["back"]
    assert forward["force"][2] + back["force"][2] == approx(-9000)
    collar = 0.05 / (210e9 * np.pi / 4 * 0.08**2)
    assert forward["position"][2] - back["position"][2] == approx(-back["force"][2] * collar)
    # With capillaries at half the supply, the force goes as 2 / (1 + (h / clearance)^3).
    centred = run(with_units({"fluid": FLUID, "bearings": {"alone": THRUST}})).bearing["force"][2]
    for film in (forward, back):
        assert abs(film["force"][2]) == approx(2 * centred / (1 + (film["min_gap"] / 30e-6)**3), rel=1e-5)
    pair = forward["stiffness"][2][2] + 1 / (collar + 1 / back["stiffness"][2][2])
    assert 1 / summary["shaft"]["nose_stiffness"][2] == approx(4 * collar + 1 / pair)
    assert summary["shaft"]["budget"]["direction"] == [0, 0, 1]
    assert summary["newton_steps"] <= 6


@pytest.mark.quick
def test_many_films_converge_together(run):
    """Fed and plain journals, one of them out of line, under a shaft that statics alone cannot place."""
    plain = {"type": "journal", "diameter": 0.08, "length": 0.06, "clearance": "25 um", "grid": {"cells": [64, 20]}}
    fed = {**plain, "feed": FEED, "pockets": {"count": 4, "shape": "rectangle", "arc": "50 deg", "length": 0.04}}
    bearings = {"a": {**fed, "at": 0.04}, "b": {**fed, "at": 0.12, "misalignment": {"x": 8e-6}},
                "c": {**plain, "at": 0.28}, "d": {**fed, "at": 0.36},
                "forward": {**THRUST, "at": 0.19}, "back": {**THRUST, "at": 0.21, "pushes": "-z"}}
    result = run(with_units({"speed": "900 rpm", "fluid": FLUID, "shaft": BAR, "bearings": bearings,
                             "loads": [{"at": -0.05, "force": [2000, -4000, 3000]}]}))
    summary = result.summary
    assert summary["newton_steps"] <= 10
    assert_close(np.sum([film["force"] for film in summary["bearings"].values()], axis=0), [-2000, 4000, -3000], 1e-6)
    assert np.abs(summary["shaft"]["residual_moment"]).max() < 1e-3
    assert result.out.count("Supports") == 2  # five to a table


def shares(budget):
    found = leaves(budget)
    return {path.rsplit(".", 1)[0]: value for path, value in found.items() if path.endswith(".movement")}


@pytest.mark.quick
def test_budget_sums_to_the_whole(run):
    case = {**mixed(), "frame": {"column": "0.5 um/kN", "bed": ["0.2 um/kN", "0.1 um/kN", "0.3 um/kN"]}}
    shaft = run(case).summary["shaft"]
    budget, parts = shaft["budget"], shares(shaft["budget"])
    direction, cut = np.array(budget["direction"]), np.array([-7500, 15000, 3000])
    assert direction * shaft["nose_deflection"] == approx([*shaft["nose_displacement"][:2], 0])
    assert [parts["frame.column"], parts["frame.bed"]] == approx(
        [direction @ (0.5e-9 * cut), direction @ ([0.2e-9, 0.1e-9, 0.3e-9] * cut)])
    assert budget["total"] == approx(shaft["nose_deflection"] + parts["frame.column"] + parts["frame.bed"], rel=1e-6)
    assert sum(parts.values()) == approx(budget["total"])
    assert sum(value for path, value in leaves(budget).items() if path.endswith(".share")) == approx(1)
    assert all(parts[name] != 0 for name in ("bending", "shear", "seats.front", "misalignment", "bearings.tailstock"))


def test_budget_of_an_overhung_shaft(run):
    bearings = {"front": {**SPRING, "at": 0.1, "seat": {"radial_stiffness": 1e9}},
                "rear": {**SPRING, "at": 0.4, "misalignment": {"y": 3e-6}}}
    case = {"shaft": BAR, "bearings": bearings, "loads": [{"at": 0, "force": [0, -900, 0]}]}
    shaft = run(with_units(case)).summary["shaft"]
    rigidity, shearing = 210e9 * np.pi / 64 * 0.08**4, 7.8 / 8.8 * 210e9 / 2.6 * np.pi / 4 * 0.08**2
    assert shares(shaft["budget"]) == approx({
        "bending": 900 * 0.1**2 * 0.4 / (3 * rigidity), "shear": 900 * 0.1 * (4 / 3) / shearing, "stretch": 0,
        "bearings.front": 900 * (4 / 3)**2 / 4e8, "bearings.rear": 900 / 9 / 4e8, "seats.front": 900 * (4 / 3)**2 / 1e9,
        "misalignment": 1e-6})


@pytest.mark.parametrize("tilt, slope_met, across_met",
                         [(70e-6, True, True), (90e-6, True, False), (310e-6, False, False)])
def test_rules_for_a_film(run, tilt, slope_met, across_met):
    """The journal, 200 mm long with 50 um of clearance, is tilted about a shaft that cannot follow it."""
    front = {**lathe()["bearings"]["front"], "misalignment": {"rx": 0.6 * tilt, "ry": 0.8 * tilt}}
    pins = {"a": {"type": "pinned", "at": 0}, "b": {"type": "pinned", "at": 0.4}}
    result = run(with_units({"fluid": FLUID, "shaft": {**BAR, "model": "rigid"}, "bearings": {"front": front, **pins}}))
    rules = result.summary["shaft"]["design_rules"]
    assert rules["film_slope"] == {"front": {"value": approx(tilt), "limit": 3e-4, "met": slope_met}}
    assert rules["film_misalignment"] == {
        "front": {"value": approx(0.2 * tilt), "limit": approx(50e-6 / 3), "met": across_met}}
    assert rules["deflection"]["nose"]["met"] is None and "not checked" in result.out
    assert result.out.count("NOT MET") == 2 - slope_met - across_met


@pytest.mark.parametrize("force, slope_met, nose_met", [(3e3, True, True), (30e3, True, False), (50e3, False, False)])
def test_rules_for_rolling_supports_and_the_nose(run, force, slope_met, nose_met):
    pins = {"rear": {"type": "pinned", "at": 0.4}, "front": {"type": "pinned", "at": 0.1}}
    case = {"shaft": {**BAR, "shear": False, "runout_tolerance": 30e-6}, "bearings": pins,
            "loads": [{"at": 0, "force": [0.6 * force, 0.8 * force, 0]}]}
    rules = run(with_units(case)).summary["shaft"]["design_rules"]
    bending = force * 0.1 / (3 * 210e9 * np.pi / 64 * 0.08**4)
    assert rules == {"rolling_slope": {"front": {"value": approx(0.3 * bending), "limit": 1e-3, "met": slope_met}},
                     "deflection": {"nose": {"value": approx(0.04 * bending), "limit": approx(1e-5), "met": nose_met}}}


def test_a_sweep_tells_which_designs_meet_a_rule(run):
    case = {**load_case(CASES / "belt_driven_spindle.yaml"), "sweep": {"shaft.sections.1.diameter": ["60 mm", "70 mm"]}}
    assert [row["shaft.design_rules.deflection.nose.met"] for row in run(case).rows] == [0, 1]


@pytest.mark.parametrize("bearings, case, message", [
    ({"a": {**SPRING, "at": 0}, "b": {**SPRING, "at": 0.4}}, {"loads": [{"at": 0, "force": [5, 0, -70]}]},
     "along z, where its loads come to -70 N; add a thrust bearing"),
    ({"a": {**SPRING, "at": 0}, "b": {**SPRING, "at": 0.4}}, {"gravity": [0, 0, 9.81]}, "along z"),
    ({"a": {"type": "spring", "at": 0, "axial_stiffness": 1e8}}, {"loads": [{"at": 0, "force": [0, 5, 0]}]}, "along y"),
    ({"a": {**SPRING, "at": 0.1}, "b": {**SPRING, "at": 0.1}}, {"loads": [{"at": 0, "force": [50, 0, 0]}]},
     "against tilting about y, where its loads come to -5 N m; add a second radial support")])
def test_a_direction_that_nothing_holds_is_named(run, bearings, case, message):
    result = run(with_units({"shaft": BAR, "bearings": bearings, **case}), code=2)
    assert f"nothing holds the shaft {message}" in result.err


def test_a_shaft_that_leaves_its_only_thrust_film_is_told_so(run):
    bearings = {"a": {**SPRING, "at": 0}, "b": {**SPRING, "at": 0.4}, "collar": {**THRUST, "at": 0.2}}
    result = run(with_units({"fluid": FLUID, "shaft": BAR, "bearings": bearings,
                             "loads": [{"at": 0, "force": [0, 0, 100]}]}), code=3)
    assert "leaves bearings.collar along +z: nothing holds it that way" in result.err
    assert "shaft" not in result.summary


def test_contact_gives_the_share_of_the_load_that_is_carried(run):
    def loaded(share):
        return {**lathe(), "loads": with_units([{"at": 0, "force": [0, -200e3 * share, 0]}])}
    result = run(loaded(1), code=3)
    summary = result.summary
    shaft, share = summary["shaft"], summary["shaft"]["load_factor"]
    assert summary["status"] == "contact" and f"at most {100 * share:.3g} % of the loads" in result.err
    assert "bearings.front touch" in result.err and "CONTACT" in result.out
    assert summary["bearings"]["front"]["min_gap"] == approx(0.5e-6, rel=1e-3)
    carried = sum(bearing["force"][1] for bearing in summary["bearings"].values()) - 9.81 * shaft["mass"]
    assert [carried, -shaft["loads"][0]["force"][1]] == approx([200e3 * share] * 2)
    assert 0.5e-6 < run(loaded(0.99 * share)).summary["bearings"]["front"]["min_gap"] < 1.5e-6
    assert run(loaded(1.01 * share), code=3).summary["shaft"]["load_factor"] == approx(1 / 1.01, rel=1e-3)


def test_contact_from_misalignment_alone(run):
    result = run(lathe(), "bearings.front.misalignment.rx=2 mrad", code=3)
    assert result.summary["status"] == "contact" and "no share of the loads can be carried" in result.err


@pytest.mark.parametrize("name, setting, warning", [
    ("heavy_lathe", "shaft.sections.5.diameter=240 mm", "bearings.rear: the shaft, of 240 mm there, does not fit"),
    ("motor_spindle", "bearings.front.spacing=150 mm", "bearings.front: its rows are far apart"),
    ("gearbox_shaft", "loads.0.torque=5 kN m", "beyond the small movements")])
def test_warns_outside_the_model(run, name, setting, warning):
    assert warning in run(on_fixed_grids(CASES / f"{name}.yaml"), setting).err

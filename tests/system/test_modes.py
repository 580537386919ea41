"""Modes, their shapes, the Campbell diagram and the onset of whirl."""
import h5py
import numpy as np
import pytest
from beam_model import area, cowper, inertia
from comparison import approx
from conftest import CASES, leaves
from rotor_model import E, NU, RHO, RPM, SHEAR, Block, Pad, columns, frequencies, modes_of
from validation import against, validates

DYNAMICS = CASES / "dynamics"


def pinned_beam(diameter, count, **shaft):
    return {"shaft": {"material": "steel", "sections": {"length": "1 m", "diameter": f"{diameter} m"}, **shaft},
            "bearings": {"left": {"type": "pinned", "at": "0 m", "holds_axially": True},
                         "right": {"type": "pinned", "at": "1 m"}}, "modes": {"count": count}}


def timoshenko_whirl(diameter, number, speed):
    """The backward and the forward frequency, in Hz, of a simply supported beam of 1 m."""
    k, i, shear = number * np.pi, inertia(diameter), cowper(diameter, 0, NU) * SHEAR * area(diameter)
    sideways = np.poly1d([-RHO * area(diameter), 0, shear * k * k])
    tilting = np.poly1d([-RHO * i, 2 * RHO * i * speed, E * i * k * k + shear])
    return sorted(abs((sideways * tilting - (shear * k) ** 2).roots) / (2 * np.pi))[:2]


@pytest.mark.quick
@validates("Dynamics", "A pinned steel bar of 1 m by 50 mm in closed form, as Euler and Bernoulli's beam.")
def test_a_slender_beam_has_its_closed_form_frequencies(run):
    result = run(pinned_beam(0.05, 16, shear=False))
    first = np.pi / 2 * np.sqrt(E * inertia(0.05) / (RHO * area(0.05)))
    assert frequencies(result)[:10:2] == against([first * n * n for n in range(1, 6)],
                                                 [f"bending {n}" for n in range(1, 6)], "Hz", rel=1e-5)
    assert frequencies(result)[1:10:2] == approx(frequencies(result)[:10:2], rel=1e-9)
    for kind, modulus in (("axial", E), ("torsion", SHEAR)):
        assert frequencies(result, kind)[0] == against(np.sqrt(modulus / RHO) / 4, kind, "Hz", rel=1e-5)
    assert {(mode["whirl"], mode["damping_ratio"]) for mode in result.summary["modes"]} == {("none", 0)}


@validates("Dynamics", "A pinned bar of 1 m by 150 mm at 30,000 rpm in closed form, as Timoshenko's beam.")
@pytest.mark.parametrize("sense", [1, -1])
def test_a_spinning_thick_beam_has_its_closed_form_frequencies(run, sense):
    result = run(pinned_beam(0.15, 12), f"speed={sense * 30000} rpm")
    wanted = [value for n in (1, 2, 3) for value in timoshenko_whirl(0.15, n, 30000 * RPM)]
    names = [f"{whirl} {n}" for n in (1, 2, 3) for whirl in ("backward", "forward")]
    assert frequencies(result)[:6] == (against(wanted, names, "Hz", rel=1e-5) if sense > 0 else approx(wanted, 1e-5))
    assert [mode["whirl"] for mode in modes_of(result)[:6]] == ["backward", "forward"] * 3


def test_many_supports_and_no_supports_are_resolved_alike(run):
    case = pinned_beam(0.01, 2, shear=False)
    first = np.pi / 2 * np.sqrt(E * inertia(0.01) / (RHO * area(0.01)))
    case["bearings"] = {f"b{k}": {"type": "pinned", "at": f"{k / 5} m"} for k in range(6)}
    assert frequencies(run(case))[0] == approx(25 * first, rel=1e-5)
    case["bearings"] = {"thread": {"type": "spring", "at": "500 mm", "axial_stiffness": "1000 N/um"}}
    free = run(case)
    assert frequencies(free) == approx([first * (4.7300407 / np.pi) ** 2] * 2, rel=1e-5)
    assert free.summary["stability"]["is_stable"]


@pytest.mark.ranks(3)
@validates("Dynamics", "Example 5.9.1 of Friswell, Penny, Garvey and Lees, *Dynamics of Rotating Machines*, at "
                       "4000 rpm, read from a reprint.")
def test_two_discs_match_the_textbook_on_any_ranks(run):
    one, three = (run(DYNAMICS / "two_discs.yaml", "campbell.count=4", ranks=ranks) for ranks in (1, 3))
    assert frequencies(one)[:5] == against([13.5902, 13.9738, 40.072, 46.9046, 95.5216],
                                           [f"mode {n}" for n in range(1, 6)], "Hz", rel=2e-4)
    for key in ("modes", "campbell"):
        assert leaves(three.summary[key]) == approx(leaves(one.summary[key]), rel=1e-9)


def test_a_discs_size_gives_its_inertia(run):
    sized = run(DYNAMICS / "two_discs.yaml", "campbell=null",
                "shaft.discs.0={at: 0.5 m, diameter: 280 mm, width: 7 cm}")
    assert frequencies(sized) == approx(frequencies(run(DYNAMICS / "two_discs.yaml", "campbell=null")), rel=1e-4)


def test_damped_springs_give_their_damping_and_overdamped_roots_are_no_modes(run):
    block = Block()
    natural = np.sqrt(2 * block.stiffness / block.mass)
    result = run(block.case(0.4 * natural * block.mass, modes=10))
    translations = [mode for mode in result.summary["modes"] if mode["damping_ratio"] == approx(0.4, rel=1e-9)]
    assert [mode["kind"] for mode in translations] == ["bending", "bending", "axial"]
    assert translations[0]["frequency"] == approx(natural * np.sqrt(1 - 0.16) / (2 * np.pi), rel=1e-9)
    assert len(result.summary["modes"]) == 5
    assert len(run(block.case(1.05 * natural * block.mass, modes=10)).summary["modes"]) == 2  # the tilts alone


def test_a_well_damped_mode_on_springs_stays_one_at_speed(run):
    block = Block()
    natural = np.sqrt(2 * block.stiffness / block.mass)
    modes = run(block.case(0.9 * natural * block.mass, natural, modes=10)).summary["modes"]
    assert sorted(mode["kind"] for mode in modes if mode["damping_ratio"] == approx(0.9)) == ["axial", *["bending"] * 2]


def test_a_heavy_disc_hides_no_mode_of_twist(run):
    case = pinned_beam(0.02, 30)
    case["shaft"]["discs"] = {"at": "0 m", "mass": "100 kg", "polar_inertia": "5 kg m2"}
    # The disc all but clamps its end, as the drive does the other.
    assert frequencies(run(case), "torsion")[:3] == approx(
        [np.sqrt(2 * SHEAR * inertia(0.02) / 5) / (2 * np.pi), *np.sqrt(SHEAR / RHO) * np.array([0.5, 1])], rel=1e-4)


def test_a_shaft_without_mass_has_the_modes_of_its_disc(run):
    case = pinned_beam(0.02, 10, shear=False, material={"name": "steel", "density": "0 kg/m3"},
                       discs={"at": "0.5 m", "mass": "10 kg"})
    stiffness = np.array([48 * E * inertia(0.02)] * 2 + [2 * E * area(0.02)])
    assert [mode["frequency"] for mode in run(case).summary["modes"]] == approx(
        np.sqrt(stiffness / 10) / (2 * np.pi), rel=1e-5)
    assert "has no mass" in run(case, "shaft.discs=null", code=2).err
    assert "use a beam" in run(case, "shaft.model=solid", "shaft.shear=null", code=2).err


def test_shapes_are_stored_along_the_axis_and_on_the_mesh(run):
    result = run(pinned_beam(0.05, 4), "speed=3000 rpm")
    with h5py.File(result.folder / "results.h5") as file:
        for group, z in (("modes/line", file["modes/line/z"][:]), ("shaft/body", file["shaft/body/points"][:, 2])):
            forward = file[group]["mode_1"][:] + 1j * file[group]["mode_1_imaginary"][:]
            assert abs(forward[:, 0]) == approx(np.sin(np.pi * z), abs=2e-3)
            assert forward[:, 1] == approx(-1j * forward[:, 0], abs=1e-6)
    assert 'Name="mode_3"' in (result.folder / "results.xdmf").read_text()


@pytest.mark.quick
@validates("Dynamics", "A rigid rotor on two springs in closed form, whose forward cone crosses its cylinder.")
def test_campbell_follows_modes_through_a_crossing(run):
    block = Block()
    result = run(block.case(speed=100, campbell={"to": "2000 rad/s", "count": 11}))
    table, summary = columns(result, "campbell"), result.summary["campbell"]
    half = table["speed"] * block.polar / (2 * block.diametral)
    middle, level = np.sqrt(half ** 2 + block.tilt_stiffness / block.diametral), 2 * block.stiffness / block.mass
    wanted = [middle - half, middle + half] + [np.sqrt(level) + 0 * half] * 3
    assert wanted[1][0] < wanted[2][0] < wanted[1][-1]
    for number, values in enumerate(wanted):
        assert 2 * np.pi * table[f"branches.{number}.frequency"] == approx(values, rel=1e-8)
    assert [branch["whirl"] for branch in summary["branches"]] == ["backward", "forward"] * 2 + ["none"]
    cones = [np.sqrt(block.tilt_stiffness / (block.diametral + sign * block.polar)) for sign in (1, -1)]
    assert [critical["speed"] for critical in summary["critical_speeds"]] == against(
        [*cones, np.sqrt(level), np.sqrt(level)],
        [f"critical speed, {whirl} {shape}" for shape in ("cone", "cylinder") for whirl in ("backward", "forward")],
        "rpm", RPM, rel=1e-5)
    assert summary["whirl_onset"]["speed"] is None


@validates("Dynamics", "A rigid rotor in plain bearings. The reference is the threshold that Routh's criterion gives "
                       "for the eight coefficients that the static solve reports at the speed found.")
def test_a_plain_bearing_whirls_near_half_speed(run):
    result = run(DYNAMICS / "oil_whirl.yaml", "campbell={from: 0 rpm, to: 14000 rpm, count: 5}")
    onset = result.summary["campbell"]["whirl_onset"]
    assert 0.45 < onset["whirl_ratio"] < 0.53 and "no equilibrium at 0 rpm" in result.err
    beyond, at = (run(DYNAMICS / "oil_whirl.yaml", "campbell=null", f"speed={share * onset['speed']} rad/s")
                  for share in (1.1, 1))
    k, c = (np.array(at.bearing[key])[:2, :2] for key in ("stiffness", "damping"))
    stiffness = (k[0, 0] * c[1, 1] + k[1, 1] * c[0, 0] - k[0, 1] * c[1, 0] - k[1, 0] * c[0, 1]) / np.trace(c)
    square = np.linalg.det(k - stiffness * np.eye(2)) / np.linalg.det(c)
    assert onset["frequency"] == against(np.sqrt(square) / (2 * np.pi), "whirl at the onset", "Hz", rel=1e-3)
    assert at.summary["shaft"]["mass"] == against(2 * stiffness / square, "mass at the threshold", "kg", rel=2e-3)
    growing = min(beyond.summary["modes"], key=lambda mode: mode["damping_ratio"])
    assert growing["damping_ratio"] < 0 and growing["whirl"] == "forward"
    assert not beyond.summary["stability"]["is_stable"] and "grows" in beyond.err


def test_a_turning_film_does_not_make_modes_of_overdamped_roots(run):
    coarse = [f"bearings.{name}.grid.tolerance=2 %" for name in ("front", "rear", "thrust_front", "thrust_rear")]
    result = run(CASES / "heavy_lathe.yaml", "modes=4", *coarse)
    assert result.summary["modes"][0]["frequency"] > 50


@pytest.mark.ranks(3)
@validates("Dynamics", "A steel bar of 1 m by 100 mm in quadratic solid elements, with a disc on its nose and soft "
                       "springs, against the beam.")
def test_a_solid_shaft_has_the_beams_modes_on_any_ranks(run):
    case = {"shaft": {"material": "steel", "sections": {"length": "1 m", "diameter": "100 mm"}, "mesh_size": "60 mm",
                      "discs": {"at": "0 m", "mass": "5 kg", "polar_inertia": "0.02 kg m2"}},
            "bearings": {"left": {"type": "spring", "at": "0.2 m", "radial_stiffness": "20 N/um",
                                  "axial_stiffness": "30 N/um", "radial_damping": "2 N s/mm"},
                         "right": {"type": "spring", "at": "0.9 m", "radial_stiffness": "20 N/um"}},
            "modes": 8, "response": {"to": "10 Hz", "count": 2}}
    beam, solid, shared = run(case), run(case, "shaft.model=solid"), run(case, "shaft.model=solid", ranks=3)
    found, kinds = ([mode[key] for mode in solid.summary["modes"]] for key in ("frequency", "kind"))
    assert kinds == [mode["kind"] for mode in beam.summary["modes"]] and len(set(kinds)) == 3
    assert found == against([mode["frequency"] for mode in beam.summary["modes"]],
                            [f"mode {n + 1}, {kind}" for n, kind in enumerate(kinds)], "Hz", rel=5e-3)
    assert [mode["frequency"] for mode in shared.summary["modes"]] == approx(found, rel=1e-4)
    assert columns(solid, "response")["nose.xx.real"][0] == approx(solid.summary["shaft"]["nose_compliance"][0][0],
                                                                   1e-4)
    with h5py.File(shared.folder / "results.h5") as file:
        assert file[f"bodies/shaft/mode_{kinds.index('axial')}"][:, 2] == approx(1, abs=0.03)


@pytest.mark.quick
def test_a_spinning_solid_splits_its_modes_as_the_beam_does(run):
    case = {"speed": "30000 rpm", "modes": 2,
            "shaft": {"material": "steel", "sections": {"length": "600 mm", "diameter": "100 mm"},
                      "mesh_size": "60 mm"},
            "bearings": {"soft": {"type": "spring", "at": "300 mm", "radial_stiffness": "1000 N/um",
                                  "tilt_stiffness": "200 N m/mrad"}}}
    beam, solid = run(case), run(case, "shaft.model=solid")
    assert np.diff(frequencies(solid)) == approx(np.diff(frequencies(beam)), rel=0.02)
    assert [mode["whirl"] for mode in modes_of(solid)] == ["backward", "forward"]


def test_a_valves_own_resonance_is_told_from_the_shafts(run):
    result = run(DYNAMICS / "position_control.yaml", "transient=null", "modes=6", "bearings.front.feed.lag=1 ms",
                 "loads=null", "bearings.front.grid.cells=[48, 16]")
    ratio = 1e-3 * 120 * np.pi
    assert frequencies(result, "feed") == approx([120 * np.sqrt(1 - ratio ** 2)] * 2, rel=1e-6)


def test_a_lag_that_no_result_has_is_said_to_be_left_out(run):
    case = Pad().case(type="membrane", gain=0.9, lag="4 ms")
    assert "follow at once" in run(case).err and "follow at once" not in run(case, "modes=1").err


@validates("Dynamics", "A thin ring in solid elements, against Hoppe's closed form for its oval mode.")
def test_a_thin_tube_has_local_modes(run):
    result = run({"shaft": {"model": "solid", "material": {"name": "steel", "poisson_ratio": 0}, "mesh_size": "12 mm",
                            "sections": {"length": "20 mm", "diameter": "205 mm", "bore": "195 mm"}},
                  "bearings": {"soft": {"type": "spring", "at": "10 mm", "radial_stiffness": "1 N/mm"}}, "modes": 4})
    oval = np.sqrt(E * 0.005 ** 2 / (12 * RHO * 0.1 ** 4) * 36 / 5) / (2 * np.pi)
    assert frequencies(result, "local")[0] == against(oval, "oval mode", "Hz", rel=1e-2)


def test_modes_can_be_swept_and_optimised(run):
    case = pinned_beam(0.05, 2, shear=False)
    rows = run({**case, "sweep": {"shaft.sections.diameter": ["50 mm", "100 mm"]}}).rows
    assert rows[1]["modes.0.frequency"] == approx(2 * rows[0]["modes.0.frequency"], rel=1e-5)
    best = run({**case, "optimize": {"variables": {"shaft.sections.diameter": {"from": "30 mm", "to": "120 mm"}},
                                     "minimize": "shaft.mass",
                                     "constraints": {"modes.0.frequency": {"min": "0.15 kHz"}}}})
    assert best.summary["modes"][0]["frequency"] == approx(150, rel=2e-3)

"""The choice of grid, its error estimate, the classical method, and the sharing out among ranks."""
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, leaves
from random_bearings import random_case

JOURNAL = CASES / "four_pocket_journal.yaml"


def true_error(found, exact):
    """Of the results that the estimate covers, weighted as docs/theory.md says."""
    def off(key, least=0.0):
        one, other = np.array(found[key]), np.array(exact[key])
        if one.ndim == 2:
            one, other = one[:3, :3], other[:3, :3]
        return np.abs(one - other).max() / max(np.abs(other).max(), least, 1e-300)
    pressures = [abs(one["pressure"] - other["pressure"]) / max(other["pressure"], 0.2 * exact["max_pressure"])
                 for one, other in zip(found["pockets"], exact["pockets"])]
    # The pressures in a journal all but cancel. This is a fiftieth of less than their sum.
    least_force = 0.02 * exact["max_pressure"] * 0.004 if exact["type"] == "journal" else 0
    return max(*pressures, off("force", least_force), off("flow"), off("friction_power"), 0.2 * off("damping"),
               0.2 * off("stiffness", (least_force + 0.02 * abs(exact["force"][2])) / 30e-6))


def single_grid(run, seed, cells):
    return run(random_case(seed), f"bearings.b.grid.cells={cells}", flags=["-film_direct_limit", "999999"]).bearing


def test_estimate_is_honest_on_random_geometries(run):
    ratios = []
    for seed in range(24):
        found = run(random_case(seed)).bearing
        if found["cavitated_share"]:
            finer = single_grid(run, seed, [round(2.5 * count) for count in found["grid"]["cells"]])
            error = true_error(found, finer) / (1 - 2.5**-2)
        else:
            error = true_error(found, run(random_case(seed), "bearings.b.grid.tolerance=0.01 %").bearing)
        assert found["grid"]["error_estimate"] <= 1e-3
        ratios.append(error / found["grid"]["error_estimate"])
    assert max(ratios) < 1.5
    assert np.mean(np.array(ratios) <= 1) >= 0.9
    assert np.median(ratios) > 1 / 3  # a pair converges at third order, and is estimated at second


@pytest.mark.parametrize("seed", [4, 9, 11])
def test_extrapolation_is_nearer_to_a_fine_grid_than_its_own_grid_is(run, seed):
    found = run(random_case(seed)).bearing
    cells = found["grid"]["cells"]
    exact = single_grid(run, seed, [5 * count for count in cells])
    assert true_error(found, exact) < found["grid"]["error_estimate"] + exact["grid"]["error_estimate"]
    assert true_error(found, exact) < true_error(single_grid(run, seed, cells), exact)


@pytest.mark.quick
def test_tighter_tolerance_is_met(run):
    pad = run(REFERENCE / "circular_pad.yaml", "bearings.pad.grid.tolerance=0.005 %").bearing
    assert pad["grid"]["error_estimate"] <= 5e-5
    assert pad["flow"] == approx(np.pi * 25e-6**3 * 2e6 / (6 * 0.03 * np.log(120 / 67)), rel=5e-5)


def test_stiffness_with_a_cavity_matches_wide_differences(run):
    case, settings = REFERENCE / "raimondi_boyd.yaml", ["bearings.plain.position.x=90 um"]
    stiffness = np.array(run(case, *settings).bearing["stiffness"])[:2, :2]
    for column, (axis, centre) in enumerate([("x", 90), ("y", 0)]):
        below, above = (np.array(run(case, *settings, f"bearings.plain.position.{axis}={centre + step} um",
                                     "bearings.plain.grid.cells=[600, 120]").bearing["force"][:2])
                        for step in (-0.4, 0.4))
        assert stiffness[:, column] == approx((below - above) / 0.8e-6, abs=5e-3 * stiffness.max())


def test_fixed_grid_is_kept_and_a_coarse_one_warns(run):
    result = run(JOURNAL, "bearings.front.grid.cells=[25, 9]")
    assert result.bearing["grid"]["cells"] == [25, 9]
    assert "estimated error" in result.err


def test_classical_method_is_near_the_default_and_says_how_near(run):
    default, classical = run(JOURNAL).bearing, run(JOURNAL, "bearings.front.grid.method=classical").bearing
    assert 1e-6 < classical["flow_balance"] < 0.02
    assert 1e-3 < abs(classical["flow"] / default["flow"] - 1) < classical["grid"]["error_estimate"] < 0.03
    assert classical["position"] == approx(default["position"], rel=0.03, abs=1e-12)


@pytest.mark.quick
def test_classical_method_converges_to_the_closed_form(run):
    pad = run(REFERENCE / "circular_pad.yaml", "bearings.pad.grid={method: classical, cells: [60, 60]}").bearing
    assert pad["force"][2] == approx(np.pi * 2e6 * (0.06**2 - 0.0335**2) / (2 * np.log(120 / 67)), rel=5e-3)


def assert_same(one, other):
    """To 1e-8 of the largest entry of each result."""
    for key, value in one.items():
        if value == []:  # a plain bearing's pockets
            assert other[key] == []
        elif key != "flow_balance":
            found, wanted = leaves(other[key], key), leaves(value, key)
            is_array = isinstance(value, list) and key != "pockets"
            floor = 1e-8 * max(map(abs, wanted.values())) if is_array else 1e-8 if key == "grid" else 1e-20
            is_moment = key == "moment"  # which is rounding about 0 in a bearing that is not tilted
            assert found == approx(wanted, rel=1e-8, abs=1e-6 if is_moment else floor, bound=is_moment)


@pytest.mark.ranks(4)
@pytest.mark.parametrize("case, settings, flags", [
    (JOURNAL, [], []),
    (JOURNAL, [], ["-film_direct_limit", "0"]),
    (JOURNAL, ["bearings.front.grid={method: classical, cells: [64, 20]}"], []),
    (REFERENCE / "lund_thomsen.yaml", [], []),
    (REFERENCE / "thrust_sectors.yaml", [], []),
    (REFERENCE / "guideway_pad.yaml", [], []),
    (REFERENCE / "circular_pad.yaml", ["bearings.pad.grid={cells: [4, 4]}"], [])])
def test_answer_is_the_same_on_1_to_4_ranks(run, case, settings, flags):
    alone = run(case, *settings, flags=flags).bearing
    for ranks in (2, 3, 4):
        assert_same(alone, run(case, *settings, flags=flags, ranks=ranks).bearing)


@pytest.mark.quick
def test_multigrid_agrees_with_the_factorisation(run):
    assert_same(run(JOURNAL).bearing, run(JOURNAL, flags=["-film_direct_limit", "0"]).bearing)

"""The optimiser against known optima, and against a sweep."""
import h5py
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, load_case, program, read_table
from validation import against, validates

KNOWN = validates("Sweeps and optimisation", "Optima that are known: in closed form, and from a design thesis")
PAD, SPAN = CASES / "best_pad_pocket.yaml", CASES / "best_span.yaml"
POCKET, LENGTH = "bearings.pad.pockets.diameter", "bearings.front.pockets.length"


@pytest.mark.ranks(2)
@KNOWN
def test_circular_pad(run):
    """Pumping power over load squared goes as ln(1 / r) / (1 - r^2)^2."""
    ratios = np.linspace(0.1, 0.9, 8001)
    best = ratios[np.argmin(-np.log(ratios) / (1 - ratios**2)**2)]
    result = run(PAD, ranks=2)
    assert best == approx(0.53, abs=0.005)
    assert result.summary["optimize"]["variables"][POCKET] / 0.1 == against(
        best, "circular pad of least pumping power: ratio of the diameters", abs=0.003)
    assert result.bearing["min_gap"] == approx(25e-6, rel=1e-3)
    assert len(read_table(result.folder / "optimize.csv")) == result.summary["optimize"]["evaluations"]


def test_changes_of_a_coarse_grid_do_not_mislead_it(run):
    for seed in (1, 2, 3):
        found = run(PAD, "bearings.pad.grid.tolerance=1 %", f"optimize.seed={seed}").summary["optimize"]
        assert found["variables"][POCKET] / 0.1 == approx(0.5335, abs=0.01)


@pytest.mark.quick
@pytest.mark.ranks(3)
@KNOWN
def test_motor_spindle_span_on_any_ranks(run):
    summary = run(SPAN).summary
    assert summary["optimize"]["variables"]["shaft.sections.1.length"] == against(
        0.263, "motor spindle: stiffest span", "mm", 1e-3, abs=5e-4)
    assert summary["shaft"]["nose_stiffness"][0] == approx(132.9e6, abs=0.05e6)
    assert run(SPAN, ranks=3).summary["optimize"] == summary["optimize"]


@pytest.mark.ranks(2)
def test_stiffest_pockets_beat_every_sample_within_the_power(run):
    case = load_case(CASES / "stiffest_pockets.yaml")
    best = run(case, ranks=2)
    case["sweep"] = {"samples": {"count": 150, "seed": 7, "ranges": case.pop("optimize")["variables"]}}
    rivals = [row["bearings.front.stiffness.0.0"] for row in run(case, ranks=2).rows
              if row["bearings.front.pumping_power"] <= 30]
    assert best.bearing["pumping_power"] == approx(30, rel=1e-3) and best.summary["warnings"] == []
    assert len(rivals) > 20 and best.bearing["stiffness"][0][0] > max(rivals)


@pytest.mark.ranks(2)
def test_pareto_set_is_beaten_by_no_design_of_a_sweep(run):
    def merits(rows):
        return np.array([[row["bearings.front.stiffness.0.0"], -row["bearings.front.total_power"]] for row in rows])
    case = load_case(CASES / "stiffness_against_heat.yaml")
    front = merits(read_table(run(case, ranks=2).folder / "pareto.csv"))
    case["sweep"] = {key: {**bounds, "count": 9} for key, bounds in case.pop("optimize")["variables"].items()}
    rivals = merits(run(case, ranks=2).rows)
    assert len(front) == 6 and (np.diff(front, axis=0) * [-1, 1] > 0).all()
    for member in front:
        assert not (rivals > member + 2e-3 * abs(member)).all(axis=1).any()
    assert (front.max(axis=0) > rivals.max(axis=0) - 2e-3 * abs(rivals.max(axis=0))).all()


def test_search_stops_beside_impossible_designs_and_says_so(run):
    result = run(CASES / "four_pocket_journal.yaml", "bearings.front.grid.tolerance=1 %",
                 "optimize={variables: {bearings.front.pockets.corner_radius: {from: 1 mm, to: 50 mm}},"
                 " minimize: bearings.front.flow}")
    assert result.summary["optimize"]["variables"]["bearings.front.pockets.corner_radius"] == approx(0.0262, abs=5e-4)
    assert "impossible" in result.err


def test_constraints_that_cannot_be_met(run):
    case = load_case(SPAN)
    case["optimize"]["constraints"] = {"shaft.nose_stiffness.1": {"min": "500 N/um"}}
    result = run(case, code=3)
    assert result.summary["status"] == "not_converged" and "meets the constraints" in result.err


def test_bounds_take_units_and_unusual_ones_also_bare_numbers(run):
    case = load_case(PAD)
    case["optimize"].update(evaluations=10, samples=2, constraints={
        "bearings.pad.flow": {"max": "60 L/min"}, "bearings.pad.coefficients.Kw": {"max": 5},
        "bearings.pad.stiffness.2.3": {"min": -1e12, "max": "1e9 N/mrad"}})
    found = run(case).summary["optimize"]
    assert [bound.get("max", bound.get("min")) for bound in found["constraints"]] == approx([1e-3, 5, -1e12, 1e12])
    assert found["units"]["bearings.pad.stiffness.2.3"] == "N/rad"


def test_pareto_set_keeps_the_warnings_of_its_search_through_a_merge(run):
    def stored_warnings():
        with h5py.File(folder / "pareto.h5") as file:
            details = file["warning_details"].values()
            return list(file["warnings"].asstr()), [entry["code"].asstr()[()] for entry in details]
    folder = run(CASES / "stiffness_against_heat.yaml", "optimize.evaluations=10", "optimize.samples=4",
                 "optimize.points=2").folder
    texts, codes = stored_warnings()
    assert codes == ["search_unsettled"] and "did not settle" in texts[0]
    (folder / "pareto.h5").unlink()
    assert program("merge", folder).returncode == 0
    assert stored_warnings() == (texts, codes)


@pytest.mark.parametrize("change, words", [
    ({"minimize": "bearings.pad.pumping_powr"}, "did you mean bearings.pad.pumping_power"),
    ({"maximize": ["bearings.pad.flow", "bearings.pad.min_gap"]}, "one or two results"),
    ({"constraints": {"bearings.pad.flow": {"max": "2 kW"}}}, "L/min"),
    ({"constraints": {"bearings.pad.force": {"max": "2 kN"}}}, "did you mean bearings.pad.force.0?"),
    ({"constraints": {"bearings.pad.stiffness": {"min": "2 N/um"}}}, "did you mean bearings.pad.stiffness.0.0?"),
    ({"constraints": {"bearings.pad.flow": {"below": "2 L/min"}}}, "use min or max"),
    ({"variables": {"bearings.pad.pockets.count": {"from": 1, "to": 4}}}, "whole number"),
    ({"variables": {POCKET: {"from": "10 mm"}}}, "to: is missing")])
def test_bad_block_is_refused(run, change, words):
    case = load_case(PAD)
    case["optimize"].update(change)
    result = run(case, code=2)
    assert words in result.err and ": optimize" in result.err and not result.folder.exists()

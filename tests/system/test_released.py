"""What a release has stored opens whole, and its cases give the same answers; see tests/released/README.md."""
import collections
import json
import math
import re
import shutil

import h5py
import hydrospindle
import numpy as np
import pytest
from comparison import approx
from conftest import ROOT, leaves, program, read_table

STORED = ROOT / "tests/released/format-1"
DESIGNS = ["bearing", "spindle", "warm_up", "optimum"]
# What the release left out, and is switched off to compare with it.
AS_RELEASED = {"spindle": ["shaft.centrifugal_growth=false"]}
SHARE = 1e-6
BASIS_TOLERANCE = 1e-3
HEAT_SHARE = 2e-3  # of the heat to the oil, for the 0.01 K that a step may be off
ROUNDING = 1e-13  # of a result in SI that is 0 by symmetry
# These tell of the solve and not of the machine, so they only have to be there.
OF_THE_SOLVE = re.compile(r"steps$|evaluations$|residual_|_balance$|warnings|reason$")
# The release left its reduced shaft unchecked. What that spoiled by more than SHARE has tests of its own.
OF_THE_BASIS = {"spindle": re.compile(r"damping_ratio$|chatter.(width|depth)$|\.phase$|branches.2.frequency$|"
                                      r"(^|/)nose_orbit$|^modes/line/|/mode_")}
NOTHING = re.compile(r"(?!)")
FIGURES = {"bearing": ["film front", "runout front"],
           "spindle": ["spindle", "film front", "deflection", "mode shapes", "response", "campbell"],
           "warm_up": ["film front", "warm up"], "optimum": ["search", "spindle", "deflection"]}


def arrays_of(path):
    """Each dataset of numbers, apart from the summary's."""
    with h5py.File(path) as file:
        names = []
        file.visit(names.append)
        return {name: file[name][()] for name in names if not name.startswith(("case", "summary"))
                and isinstance(file[name], h5py.Dataset) and file[name].dtype.kind in "fiu"}


def assert_same(found, stored, corrected=NOTHING, share=SHARE):
    """Each stored name has its value, to a share of the largest in its vector, matrix or column."""
    def family(name):
        return re.sub(r"(\.\d+)+$", "", name)
    largest = collections.defaultdict(float)
    for name, value in stored.items():
        if isinstance(value, float):
            largest[family(name)] = max(largest[family(name)], abs(value))
    assert stored and [name for name in stored if name not in found] == []
    for name, value in stored.items():
        if OF_THE_SOLVE.search(family(name)) or corrected.search(family(name)):
            continue
        if isinstance(value, float):
            assert abs(found[name] - value) <= share * largest[family(name)] + ROUNDING, name
        else:
            assert found[name] == value, name


def assert_same_array(found, stored, share, path):
    largest = np.abs(stored[np.isfinite(stored)]).max(initial=0)
    np.testing.assert_allclose(found, stored, rtol=0, atol=share * largest + ROUNDING, err_msg=path)


def cells_of(path):
    return {f"{name}.{number}": cell for number, row in enumerate(read_table(path)) for name, cell in row.items()}


def assert_same_table(folder, stored, corrected=NOTHING):
    assert len(read_table(folder / stored.name)) == len(read_table(stored))
    assert_same(cells_of(folder / stored.name), cells_of(stored), corrected)


def copy_of(name, tmp_path):
    return shutil.copytree(STORED / name, tmp_path / name)


@pytest.mark.quick
@pytest.mark.parametrize("name", DESIGNS)
def test_reader_gives_all_of_a_design(name):
    summary, arrays = json.loads((STORED / name / "summary.json").read_text()), arrays_of(STORED / name / "results.h5")
    with hydrospindle.load(STORED / name) as design:
        read = leaves(design.summary)
        for path, value in leaves(summary).items():
            assert read[path] == (approx(value, rel=1e-14) if isinstance(value, float) else value), path
        assert design.case_text == (STORED / f"{name}.yaml").read_text()
        assert list(design.case["bearings"]) == list(summary["bearings"])
        fields = {f"{path}/{field}": part[field] for path, part in design.parts.items() for field in part}
    assert arrays and sorted(fields) == sorted(arrays)
    for path, values in arrays.items():
        np.testing.assert_array_equal(fields[path].ravel(), values.ravel(), path)


@pytest.mark.quick
def test_reader_gives_all_of_a_sweep():
    rows = read_table(STORED / "sweep/sweep.csv")
    with hydrospindle.load(STORED / "sweep") as table:
        assert (len(table), table.columns) == (6, list(rows[0]))
        assert table.swept == ["bearings.pad.feed.type", "bearings.pad.load.z"]
        assert table.unit("bearings.pad.flow") == "m3/s"
        for name in table.columns:
            blank = math.nan if table.unit(name) else ""
            cells = [blank if row[name] == "" else row[name] for row in rows]
            assert list(table[name]) == approx(cells, rel=1e-14, nan_ok=True), name


def report_of(name, tmp_path):
    result = program("report", copy_of(name, tmp_path))
    assert result.returncode == 0, result.stderr
    return (tmp_path / name / "report.html").read_text()


@pytest.mark.parametrize("name", [pytest.param("bearing", marks=pytest.mark.quick), "spindle", "warm_up", "optimum"])
def test_report_of_a_design(name, tmp_path):
    page, summary = report_of(name, tmp_path), json.loads((STORED / name / "summary.json").read_text())
    assert f"<h1>{summary['title']}</h1>" in page
    assert set(FIGURES[name]) <= set(re.findall(r'alt="(.*?)"', page))


def test_report_of_a_sweep(tmp_path):
    page = report_of("sweep", tmp_path)
    assert "4 of 6 designs solved" in page and "<img" in page


@pytest.mark.quick
def test_finished_shards_merge(tmp_path):
    folder = copy_of("shards_finished", tmp_path)
    result = program("merge", folder)
    assert result.returncode == 0, result.stderr
    assert_same_table(folder, STORED / "sweep/sweep.csv")
    assert hydrospindle.load(folder).unit("bearings.pad.flow") == "m3/s"


@pytest.mark.quick
def test_interrupted_shard_resumes_and_merges(run, tmp_path):
    folder = copy_of("shards_interrupted", tmp_path)
    early = program("merge", folder)
    assert early.returncode == 1 and "2 of the 6" in early.stderr and "shard 2/2" in early.stderr
    assert "2 of 3 designs are left" in run(STORED / "sweep.yaml", folder=folder,
                                            flags=["--shard", "2/2", "--resume"]).out
    assert program("merge", folder).returncode == 0
    assert_same_table(folder, STORED / "sweep/sweep.csv")


def test_interrupted_transient_resumes(run, tmp_path):
    resumed = run(STORED / "transient.yaml", folder=copy_of("transient_interrupted", tmp_path), flags=["--resume"])
    assert "resuming the transient" in resumed.err
    whole = run(STORED / "transient.yaml").summary["transient"]
    for name in ("peak_movement", "min_gap"):
        assert resumed.summary["transient"][name] == approx(whole[name], rel=SHARE)


def test_finished_sweep_resumes_with_nothing_left(run, tmp_path):
    result = run(STORED / "sweep.yaml", folder=copy_of("sweep", tmp_path), flags=["--resume"])
    assert "0 of 6 designs are left" in result.out and "an earlier build made the rows" in result.err
    assert_same_table(result.folder, STORED / "sweep/sweep.csv")


@pytest.mark.quick
@pytest.mark.parametrize("name", ["bearing", "spindle", "optimum"])
def test_design_gives_the_same_answers(run, name):
    result, stored = run(STORED / f"{name}.yaml", *AS_RELEASED.get(name, [])), STORED / name
    summary = json.loads((stored / "summary.json").read_text())
    assert {path.name for path in stored.iterdir()} <= {path.name for path in result.folder.iterdir()}
    corrected = OF_THE_BASIS.get(name, NOTHING)
    assert_same(leaves(result.summary), leaves(summary), corrected)
    for table in set(stored.glob("*.csv")) - {stored / "optimize.csv"}:  # which is the path of the search
        assert_same_table(result.folder, table, corrected)
    found = arrays_of(result.folder / "results.h5")
    for path, values in arrays_of(stored / "results.h5").items():
        if path.endswith("safety_factor"):  # which is mere rounding where there is no stress
            assert_same_array(1 / found[path], 1 / values, SHARE, path)
        elif not corrected.search(path):
            assert_same_array(found[path], values, SHARE, path)


@pytest.mark.quick
def test_warm_up_has_moved_only_by_its_correction(run):
    """The release missed the oil that is dragged beside an edge, which is 0.007 K on this coarse grid. It also took
    other steps, so only the tables' last rows are at one time."""
    result, stored = run(STORED / "warm_up.yaml"), STORED / "warm_up"
    assert {path.name for path in stored.iterdir()} <= {path.name for path in result.folder.iterdir()}
    assert_same(leaves(result.summary), leaves(json.loads((stored / "summary.json").read_text())), share=HEAT_SHARE)
    found, arrays = arrays_of(result.folder / "results.h5"), arrays_of(stored / "results.h5")
    # The stored one ends 0.3 % above the release's own with a hundredth of the tolerance, which is this.
    arrays["warm_up/table/bearings.front.heat_to_oil"][-1] = 147.974
    for path, values in arrays.items():
        rows = slice(-1, None) if path.startswith("warm_up/table/") else slice(None)
        assert_same_array(found[path][rows], values[rows], HEAT_SHARE, path)
    assert list(read_table(result.folder / "warm_up.csv")[0]) == list(read_table(stored / "warm_up.csv")[0])


@pytest.fixture
def spindle(run):
    return run(STORED / "spindle.yaml", *AS_RELEASED["spindle"])


@pytest.mark.quick
def test_lightly_damped_mode_is_that_of_the_releases_wider_basis(spindle):
    """The stored damping of the axial mode is 0.43 % high. The values here are the release's with 40 modes."""
    first, axial, third = spindle.summary["modes"]
    assert [first["damping_ratio"], third["damping_ratio"]] == approx([0.57900735, 0.01], rel=SHARE)
    assert axial["damping_ratio"] == approx(3.6960326e-5, rel=axial["basis_error"])


@pytest.mark.quick
def test_other_results_of_the_basis_have_moved_by_less_than_its_tolerance(spindle):
    stored = json.loads((STORED / "spindle/summary.json").read_text())
    assert spindle.summary["response"]["chatter"] == approx(stored["response"]["chatter"], rel=BASIS_TOLERANCE)
    least = stored["stability"]["least_damping_ratio"]
    assert spindle.summary["stability"]["least_damping_ratio"] == approx(least, rel=BASIS_TOLERANCE)
    found, arrays = arrays_of(spindle.folder / "results.h5"), arrays_of(STORED / "spindle/results.h5")
    places, stored_places = (each["modes/line/z"] for each in (found, arrays))
    for path in filter(OF_THE_BASIS["spindle"].search, arrays):
        values = found[path]
        if path.startswith("modes/line/"):
            columns = values.reshape(len(places), -1).T
            values = np.column_stack([np.interp(stored_places, places, column) for column in columns])
        assert_same_array(values.reshape(arrays[path].shape), arrays[path], BASIS_TOLERANCE, path)


@pytest.mark.quick
def test_sweep_gives_the_same_answers(run):
    assert_same_table(run(STORED / "sweep.yaml").folder, STORED / "sweep/sweep.csv")

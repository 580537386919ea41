"""What a sweep runs, and the table that it gives."""
import os
import pty
import subprocess

import h5py
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, launcher, leaves, load_case, program, read_table
from validation import against, validates

JOURNAL = CASES / "four_pocket_journal.yaml"
ARC, LENGTH, LOAD = (f"bearings.front.{key}" for key in ("pockets.arc", "pockets.length", "load.y"))
SPRING = {"bearings": {"s": {"type": "spring", "radial_stiffness": "100 N/um", "load": {"x": "1 N"}}}}
RATE, PUSH = "bearings.s.radial_stiffness", "bearings.s.load.x"
MIXED = {"speed": ["0 rpm"], "bearings.front.pockets.count": [3, 5, 7], LOAD: ["-1 kN", "-90 kN"]}


def journal(sweep):
    return {**load_case(JOURNAL), "sweep": sweep}


def spring_designs(run, sweep):
    rows = run({**SPRING, "sweep": sweep}).rows
    for row in rows:
        assert row["bearings.s.position.0"] == approx(row.get(PUSH, 1) / row.get(RATE, 1e8))
    return np.array([[row.get(RATE, 1e8) / 1e6, row.get(PUSH, 1)] for row in rows])


def test_lists_and_ranges_cross_with_the_last_key_fastest(run):
    designs = spring_designs(run, {RATE: {"from": "1 N/um", "to": "0.1 N/nm", "count": 3, "scale": "log"},
                                   PUSH: {"from": "1 kN", "to": 0, "count": 2}})
    assert designs == approx(np.array([[rate, push] for rate in (1, 10, 100) for push in (1000, 0)]))


def test_keys_that_change_together(run):
    together = {RATE: ["1 N/um", "2 N/um", "4 N/um"], PUSH: {"from": "1 N", "to": "3 N", "count": 3}}
    assert spring_designs(run, {"together": together}) == approx(np.array([[1, 1], [2, 2], [4, 3]]))


@pytest.mark.parametrize("text", [f"{RATE} [N/um],{PUSH}\n5,1 kN\n7,-2 N\n",
                                  f'\ufeff{RATE};"{PUSH} [kN]"\r\n\r\n5 N/um; 1\r\n;\r\n7e6 N/m;-2 N\r\n'])
def test_designs_from_a_csv_file(run, tmp_path, text):
    (tmp_path / "my designs.csv").write_text(text)
    assert spring_designs(run, {"designs": "my designs.csv"}) == approx(np.array([[5, 1000], [7, -2]]))


@pytest.mark.quick
def test_latin_hypercube_fills_each_stratum_once_and_follows_its_seed(run):
    ranges = {RATE: {"from": "1 N/um", "to": "1e4 N/um", "scale": "log"}, PUSH: {"from": "10 N", "to": "50 N"}}
    first, again, other = (spring_designs(run, {"samples": {"count": 40, "seed": seed, "ranges": ranges}})
                           for seed in (5, 5, 6))
    strata = np.floor([10 * np.log10(first[:, 0]), first[:, 1] - 10])
    assert (np.sort(strata) == np.arange(40)).all() and abs(np.corrcoef(strata)[0, 1]) < 0.5
    assert (first == again).all() and (first != other).all()


@pytest.mark.quick
def test_row_is_the_summary_of_a_single_run(run):
    row = run(journal({"bearings.front.feed.type": ["capillary", "orifice"], ARC: ["40 deg", "50 deg"]})).rows[2]
    single = leaves(run(JOURNAL, "bearings.front.feed.type=orifice", f"{ARC}=40 deg").summary)
    assert list(row)[:3] == ["bearings.front.feed.type", ARC, "status"]
    assert list(row.values())[:3] == ["orifice", approx(np.radians(40)), "ok"]
    numbers = {path: value for path, value in single.items() if isinstance(value, (int, float))}
    assert len(numbers) > 50 and {path: row[path] for path in numbers} == numbers


def test_design_without_an_answer_is_a_row_with_its_reason(run):
    result = run(journal(MIXED))
    assert [row["status"] for row in result.rows] == ["ok", "contact", "ok", "contact", "invalid", "invalid"]
    assert "carries at most" in result.rows[1]["reason"] and "overlaps" in result.rows[4]["reason"]
    assert result.rows[1]["bearings.front.flow"] == "" and result.rows[1]["bearings.front.carried_load.1"] < 0
    assert [row["bearings.front.pockets.4.flow"] != "" for row in result.rows[:3]] == [False, False, True]
    assert "2 ok, 2 contact, 2 invalid" in result.out
    adrift = {**load_case(REFERENCE / "circular_pad.yaml"), "sweep": {"bearings.pad.load.z": ["1 kN", "-1 kN"]}}
    assert [row["status"] for row in run(adrift, "bearings.pad.position=null").rows] == ["not_converged", "ok"]


@pytest.mark.quick
def test_hdf5_table_is_the_csv(run):
    result = run(journal(MIXED))
    with h5py.File(result.folder / "sweep.h5") as file:
        assert list(file["columns"].asstr()) == list(result.rows[0])
        assert sorted(file["table"]) == sorted(result.rows[0])
        assert file["table/bearings.front.flow"].attrs["unit"] == b"m3/s"
        for name, column in file["table"].items():
            cells = [row[name] for row in result.rows]
            if column.dtype == float:
                assert column[()] == approx([np.nan if cell == "" else cell for cell in cells], nan_ok=True)
            else:
                assert list(column.asstr()) == cells


@pytest.mark.ranks(4)
def test_table_does_not_depend_on_the_ranks_or_the_order(run):
    alone = run(journal(MIXED))
    assert (run(journal(MIXED), ranks=3).folder / "sweep.csv").read_text() == (alone.folder / "sweep.csv").read_text()
    backwards = run(journal({key: values[::-1] for key, values in MIXED.items()}))
    assert backwards.rows[::-1] == alone.rows
    in_teams = run(journal(MIXED), ranks=4, flags=["--ranks-per-design", "2"])
    for key in ("status", "bearings.front.position.1", "bearings.front.flow", "bearings.front.carried_load.1"):
        assert [row[key] for row in in_teams.rows] == approx([row[key] for row in alone.rows], rel=1e-8, abs=0)


@pytest.mark.ranks(2)
def test_mpi_without_one_sided_calls(run, monkeypatch):
    alone = run(journal(MIXED))
    monkeypatch.setenv("OMPI_MCA_osc", "^sm,rdma,pt2pt,ucx")
    result = run(journal(MIXED), ranks=2)
    assert result.rows == alone.rows and "dealt out in turn" in result.err


def test_users_text_stays_text(run):
    rows = run({**SPRING, "sweep": {"title": ['=1+1, "two"', "plain"]}}).rows
    assert [row["title"] for row in rows] == ['\'=1+1, "two"', "plain"]


@pytest.mark.ranks(2)
@validates("Sweeps and optimisation", "FreeFem++, on 100 pocket geometries of a loaded journal, in SI")
def test_pocket_sweep_agrees_with_finite_elements(run):
    peers = read_table(REFERENCE / "pocket_sweep.freefem.csv")
    rows = run(REFERENCE / "pocket_sweep.yaml", ranks=2).rows
    assert len(rows) == len(peers) == 100
    columns = ["position.0", "position.1", "flow", "stiffness.0.0", "stiffness.1.1", "damping.1.1"]
    for row, peer in zip(rows, peers):
        assert [row[f"bearings.front.{name}"] for name in columns] == against(
            list(peer.values())[2:], [f"`{name}`" for name in columns], rel=4e-3)


@pytest.mark.parametrize("sweep, words", [
    ({"bearings.front.clearence": ["1 um"]}, "did you mean 'clearance'"),
    ({"bearings.rear.clearance": ["1 um"]}, "has no 'rear'"),
    ({ARC: [40, 50]}, "unit"),
    ({ARC: []}, "is empty"),
    ({ARC: {"from": "40 deg", "to": "50 deg"}}, "count: is missing"),
    ({LOAD: {"from": 0, "to": "1 kN", "count": 3, "scale": "log"}}, "neither 0"),
    ({"together": {ARC: ["40 deg"], LENGTH: ["40 mm", "50 mm"]}}, "give each as many"),
    ({"designs": "nowhere.csv"}, "cannot be read")])
def test_bad_sweep_is_refused_before_any_solve(run, sweep, words):
    result = run(journal(sweep), code=2)
    assert words in result.err and ": sweep" in result.err and not result.folder.exists()


def test_bad_csv_names_its_line(run, tmp_path):
    (tmp_path / "designs.csv").write_text(f"{ARC} [deg]\n40\n4o\n")
    assert "designs.csv:3:1:" in run(journal({"designs": "designs.csv"}), code=2).err


def test_check_counts_the_designs():
    assert "sweep: 100 designs" in program("check", REFERENCE / "pocket_sweep.yaml").stdout


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("on_terminal", [True, False])
def test_progress_is_a_bar_on_a_terminal_and_lines_in_a_log(tmp_path, ranks, on_terminal):
    reading, writing = pty.openpty() if on_terminal else os.pipe()
    endless = "sweep.speed={from: 0, to: 600 rpm, count: 1000}"
    with subprocess.Popen([*launcher(ranks), REFERENCE / "pocket_sweep.yaml", "-o", tmp_path, "--set", endless],
                          stdin=subprocess.DEVNULL, stderr=writing) as process:
        os.close(writing)
        shown = b""
        while b" left" not in shown and process.poll() is None:
            shown += os.read(reading, 200)
        process.terminate()
    os.close(reading)
    assert b" of 100000 designs, " in shown and (b"\r[" in shown) == on_terminal


@pytest.mark.quick
def test_each_result_column_has_its_unit_and_warnings_have_none_of_their_own(run):
    result = run(journal({"speed": ["100 rpm"]}), "bearings.front.grid.cells=[16, 6]")
    with h5py.File(result.folder / "sweep.h5") as file:
        units = {name: column.attrs["unit"].decode() for name, column in file["table"].items()
                 if "unit" in column.attrs}
        assert set(file["table"]) - set(units) == {"status", "reason", "warnings"}
    assert result.rows[0]["warnings"] and not [name for name in units if name.startswith("warning")]
    assert "SI" not in units.values()
    expected = {"coefficients.Kw": "1", "stiffness.0.1": "N/m", "stiffness.0.3": "N/rad", "stiffness.3.0": "N m/m",
                "damping.3.3": "N m s/rad", "pockets.0.restrictor.resistance": "Pa s/m3"}
    assert {name: units[f"bearings.front.{name}"] for name in expected} == expected

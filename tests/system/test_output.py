"""The files of a run: what they hold, that ParaView opens them, and that a bad run spoils none."""
import json
import pathlib
import resource
import signal
import subprocess

import h5py
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, full_disk, leaves, load_case, program

JOURNAL = CASES / "four_pocket_journal.yaml"
FILES = ["results.h5", "results.xdmf", "summary.json"]


def contents(folder):
    return [(folder / name).read_bytes() for name in FILES]


def open_in_paraview(path):
    probe = pathlib.Path(__file__).with_name("paraview_probe.py")
    result = subprocess.run(["pvbatch", probe, path.resolve()], capture_output=True, text=True, timeout=200)
    assert "FOUND" in result.stdout, result.stderr
    return json.loads(result.stdout.split("FOUND")[1].splitlines()[0])


@pytest.mark.quick
def test_terminal_is_short_and_in_engineering_units(run):
    result = run(JOURNAL)
    assert len(result.out.splitlines()) < 25
    assert f"{result.bearing['flow'] * 6e4:.4f}  L/min" in result.out
    assert f"{result.bearing['stiffness'][1][1] / 1e6:.1f}" in result.out


@pytest.mark.quick
def test_hdf5_holds_the_case_and_the_summary(run):
    result = run(JOURNAL, "speed=100 rpm")
    with h5py.File(result.folder / "results.h5") as file:
        assert (file.attrs["format"], file.attrs["version"]) == (b"hydrospindle-results", 1)
        assert file["case/text"].asstr()[()] == JOURNAL.read_text()
        assert list(file["case/overrides"].asstr()) == ["speed=100 rpm"]
        for key in ("stiffness", "force", "flow"):
            assert file[f"summary/bearings/front/{key}"][()] == approx(np.array(result.bearing[key]))
        assert {name: field.attrs["unit"].decode() for name, field in file["bearings/front"].items()} == {
            "points": "m", "cells": "1", "pressure": "Pa", "gap": "m", "region": "1", "u": "rad", "v": "m"}


def stored_leaves(group):
    """Each value under an HDF5 group, by its dotted path, with NaN as None."""
    def tree(node):
        if isinstance(node, h5py.Group):
            return {name: tree(member) for name, member in node.items()}
        return np.asarray(node.asstr()[()] if node.dtype == object else node[()]).tolist()
    return {path: None if value != value else value for path, value in leaves(tree(group)).items()}


@pytest.mark.quick
@pytest.mark.parametrize("settings, has_warnings", [((), False), (("bearings.front.grid.cells=[16, 6]",), True)])
def test_hdf5_summary_is_the_whole_of_the_json_one(run, settings, has_warnings):
    result = run(JOURNAL, *settings)
    summary = result.summary
    assert bool(summary["warning_details"]) == has_warnings
    with h5py.File(result.folder / "results.h5") as file:
        assert len(file["summary/warnings"]) == len(file["summary/warning_details"]) == len(summary["warnings"])
        assert stored_leaves(file["summary"]) == approx(leaves(summary), rel=1e-14, abs=0)


@pytest.mark.quick
@pytest.mark.ranks(3)
def test_fields_give_the_force_and_do_not_depend_on_the_ranks(run):
    result = run(JOURNAL, ranks=3)
    with h5py.File(result.folder / "results.h5") as file, h5py.File(run(JOURNAL).folder / "results.h5") as alone:
        film = {name: field[()] for name, field in file["bearings/front"].items()}
        assert list(alone["bearings/front"]) == list(film)
        for name, field in alone["bearings/front"].items():
            assert np.allclose(film[name], field[()], rtol=1e-8, atol=1e-8 * np.abs(film[name]).max())
    corners = film["points"][film["cells"]]
    outward = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2
    assert -film["pressure"][film["cells"]].mean(axis=1) @ outward == approx(result.bearing["force"], abs=10)
    assert film["gap"] == approx(30e-6 - film["points"][:, :2] @ result.bearing["position"][:2] / 0.05)
    assert len(result.bearing["pockets"]) == 4
    for number, pocket in enumerate(result.bearing["pockets"]):
        assert film["pressure"][film["region"] == number] == approx(pocket["pressure"])


@pytest.mark.ranks(2)
@pytest.mark.needs("paraview")
def test_paraview_opens_each_part_in_its_place(run):
    case, name = load_case(REFERENCE / "hydrostatic_spindle.yaml"), 'rear <a&b> "/: ü'
    case["bearings"][name] = case["bearings"].pop("rear")
    result = run(case, ranks=2)
    (_, blocks), = open_in_paraview(result.folder / "results.xdmf")
    assert set(blocks) == {"front", name, "shaft"}
    assert blocks["shaft"]["bounds"][4:] == approx([0, 1.1], abs=1e-4)
    for part, radius, ends in (("front", 0.1, [0.17, 0.37]), (name, 0.08, [0.9, 1.04])):
        bearing, block = result.summary["bearings"][part], blocks[part]
        along, across = bearing["grid"]["cells"]
        assert (block["cells"], block["points"]) == (along * across, along * (across + 1))
        assert block["bounds"] == approx([-radius, radius, -radius, radius, *ends], abs=2e-4)
        assert block["pressure"] == approx([0, bearing["max_pressure"]])
        assert block["gap"][0] == approx(bearing["min_gap"], rel=1e-3)


@pytest.mark.ranks(2)
@pytest.mark.needs("paraview")
def test_paraview_steps_through_a_sweep(run):
    result = run(JOURNAL, "sweep={fields: true, bearings.front.pockets.arc: [40 deg, 95 deg, 60 deg]}", ranks=2)
    steps = open_in_paraview(result.folder / "sweep.xdmf")
    assert [step for step, _ in steps] == [0, 2]
    for step, blocks in steps:
        film, = blocks.values()
        assert film["pressure"][1] == approx(result.rows[int(step)]["bearings.front.max_pressure"])


def test_summary_has_only_finite_numbers(run):
    summary = run(JOURNAL, "speed=0", "bearings.front.load=null").summary
    assert (summary["format"], summary["version"], summary["status"]) == ("hydrospindle-results", 1, "ok")
    numbers = [value for value in leaves(summary).values() if isinstance(value, float)]
    assert len(numbers) > 50 and np.isfinite(numbers).all()


@pytest.mark.quick
def test_bad_input_and_contact_keep_the_earlier_results(run):
    folder = run(JOURNAL).folder
    earlier = contents(folder)
    run(JOURNAL, "speed=fast", folder=folder, code=2)
    assert contents(folder) == earlier
    assert run(JOURNAL, "speed=0", "bearings.front.load.y=1 MN", folder=folder, code=3).summary["status"] == "contact"
    assert contents(folder / "previous") == earlier


def test_failed_write_keeps_the_earlier_results(run):
    folder = run(JOURNAL).folder
    earlier = contents(folder)
    result = program(JOURNAL, "-o", folder, "--set", "speed=0",
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200000, 200000)))
    assert result.returncode == 1 and "cannot write" in result.stderr
    assert contents(folder) == earlier


@pytest.mark.quick
@pytest.mark.parametrize("file, written", [("results.h5", 20000), ("results.xdmf", 0), ("summary.json", 0)])
def test_run_killed_while_writing_keeps_the_earlier_results(run, file, written):
    folder = run(JOURNAL).folder
    earlier = contents(folder)
    killed = program(JOURNAL, "-o", folder, "--set", "speed=0",
                     env={**full_disk(file, written), "FULL_DISK_KILLS": "1"})
    assert killed.returncode == -signal.SIGKILL and (folder / f".{file}.part").exists()
    assert contents(folder) == earlier
    assert run(JOURNAL, folder=folder).summary["status"] == "ok"
    assert sorted(path.name for path in folder.iterdir()) == FILES


def test_large_grid_is_announced(run):
    assert "solving front on 900 x 300 cells" in run(JOURNAL, "bearings.front.grid.cells=[900, 300]").err


@pytest.mark.parametrize("ranks", [1, 2])
def test_folder_that_cannot_be_made(run, tmp_path, ranks):
    (tmp_path / "file").write_text("")
    assert "choose another with -o" in run(JOURNAL, folder=tmp_path / "file/inside", ranks=ranks, code=1).err

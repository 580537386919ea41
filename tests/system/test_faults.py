"""Full disks, folders that take no files, faults on one rank, and names that look like code."""
import csv
import os
import subprocess
import xml.etree.ElementTree

import h5py
import pytest
from conftest import CASES, PROGRAM, ROOT, full_disk, load_case, program
from meshing import gmsh

JOURNAL = CASES / "four_pocket_journal.yaml"
COARSE = ["--set", "bearings.front.grid.cells=[32, 12]"]
SWEEP = ["--set", "sweep={speed: [0 rpm, 9 rpm], fields: true}"]
MESH = (ROOT / "tests/fuzz/inputs/mesh/hexahedron_22.txt").read_text()
HOUSING = "housing: {mesh: {file: part.msh, unit: mm}, material: steel, held: foot}\n"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("file, room, ranks", [
    ("results.h5", 0, 1), ("results.h5", 20000, 1), ("results.h5", 20000, 2), ("results.h5", -1, 1),
    ("results.xdmf", 0, 1), ("summary.json", 0, 2)])
def test_full_disk_leaves_the_earlier_results(tmp_path, file, room, ranks):
    assert program(JOURNAL, "-o", tmp_path, *COARSE).returncode == 0
    earlier = contents(tmp_path)
    room = room if room >= 0 else len(earlier[tmp_path / file]) - 3000
    result = program(JOURNAL, "-o", tmp_path, *COARSE, "--set", "speed=0", ranks=ranks, env=full_disk(file, room))
    assert result.returncode == 1 and "cannot write" in result.stderr and file in result.stderr, result.stderr
    assert contents(tmp_path) == earlier


@pytest.mark.quick
def test_full_disk_leaves_the_earlier_curves(tmp_path):
    line = [CASES / "gearbox_shaft.yaml", "-o", tmp_path, "--set", "response={from: 1 Hz, to: 900 Hz, count: 5}"]
    assert program(*line).returncode == 0
    earlier = contents(tmp_path)
    assert tmp_path / "response.csv" in earlier
    assert program(*line, "--set", "title=later", env=full_disk("response.csv", 0)).returncode == 1
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("file", ["0-0.csv", "1.h5", "sweep.h5", "sweep.csv", "sweep.xdmf"])
def test_full_disk_leaves_the_earlier_sweep_and_resumes(tmp_path, file):
    line = [JOURNAL, "-o", tmp_path, *COARSE, *SWEEP]
    assert program(*line).returncode == 0
    earlier = {path: data for path, data in contents(tmp_path).items() if "rows" not in path.parts}
    assert {tmp_path / "sweep.csv", tmp_path / "sweep.h5"} <= set(earlier)
    line += ["--set", "bearings.front.load.y=1 kN"]
    result = program(*line, env=full_disk(file, 100))
    assert result.returncode == 1 and "No space left" in result.stderr, result.stderr
    assert earlier.items() <= contents(tmp_path).items()
    assert "2 designs: 2 ok" in program(*line, "--resume").stdout


@pytest.mark.parametrize("flags", [[], SWEEP])
def test_folder_that_takes_no_files_is_found_before_the_solve(tmp_path, flags):
    result = program(JOURNAL, "-o", tmp_path, *flags, env=full_disk(str(tmp_path), 0))
    assert (result.returncode, result.stdout, contents(tmp_path)) == (1, "", {})
    assert "cannot write in" in result.stderr


def housing_in(folder, mesh=MESH):
    folder.mkdir(exist_ok=True)
    (folder / "case.yaml").write_text(HOUSING)
    if mesh:
        (folder / "part.msh").write_bytes(mesh if isinstance(mesh, bytes) else mesh.encode())
    return folder


def test_deck_that_cannot_be_written_is_found_before_the_solve(tmp_path):
    result = program("case.yaml", "--export", "part.msh/deck.inp", cwd=housing_in(tmp_path))
    assert (result.returncode, result.stdout) == (1, "") and "with --export" in result.stderr


@pytest.mark.ranks(2)
@pytest.mark.parametrize("mesh, flags, code, words", [
    (None, [], 2, "on rank 1, but not on rank 0"),
    (MESH + "\n", ["--set", "sweep={housing.material: [steel]}"], 2, "differs between the ranks"),
    (MESH, [], 1, "not every rank can write")], ids=["no mesh", "another mesh", "no folder"])
def test_ranks_that_see_different_files_do_not_hang(tmp_path, mesh, flags, code, words):
    first, second = (["-n", "1", "-wdir", folder, PROGRAM, "case.yaml", *flags]
                     for folder in (housing_in(tmp_path / "a"), housing_in(tmp_path / "b", mesh)))
    result = subprocess.run(["mpirun", "--oversubscribe", *first, ":", *second], capture_output=True, text=True,
                            stdin=subprocess.DEVNULL, timeout=100)
    assert result.returncode == code and result.stderr.count(words) == 1, result.stderr


def test_lone_run_shares_no_temporary_folder(tmp_path):
    # Open MPI's would be made in here, and another run could remove it meanwhile.
    (tmp_path / "file").write_text("")
    result = program("check", JOURNAL, env={**os.environ, "TMPDIR": str(tmp_path / "file")})
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.quick
def test_mesh_saved_by_a_windows_editor(tmp_path):
    housing_in(tmp_path, MESH.replace("foot", "лапа").replace("\n", "\r\n").encode("cp1251"))
    assert program("check", "case.yaml", "--set", "housing.held=лапа", cwd=tmp_path).returncode == 0


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("body", [
    "housing: {mesh: MESH, material: steel, held: foot}",
    "shaft: {model: solid, mesh: MESH, material: steel}\nbearings: {a: {type: pinned, at: 0}}"])
def test_volumes_that_share_only_an_edge(run, tmp_path, body):
    mesh = gmsh(tmp_path, """SetFactory("OpenCASCADE");
        Box(1) = {-5, -5, 0, 10, 10, 10}; Box(2) = {5, -5, 10, 10, 10, 10}; Coherence;
        Physical Volume("body") = {1, 2}; Physical Surface("foot") = Surface In BoundingBox{-6, -6, -1, 6, 6, 1};
        Mesh.MeshSizeMin = 10;""")
    assert "share only an edge or a point at (5, " in run(body.replace("MESH", str(mesh)), code=2).err


NAMES = ['=cmd|" /C calc"!A0', "../up", "..", "a/b:c", "<x>&amp;]]>'\x1b", "%s%n%2F", "line\nbreak,;", "a.b"]


def test_names_and_titles_stay_text(run):
    case = load_case(JOURNAL)
    bearing = {**case["bearings"]["front"], "grid": {"cells": [24, 8]}}
    case.update(title=NAMES[0], bearings={name: bearing for name in NAMES})
    result = run(case)
    assert (result.summary["title"], list(result.summary["bearings"])) == (NAMES[0], NAMES)
    with h5py.File(result.folder / "results.h5") as file:
        assert sorted(group.attrs["name"].decode() for group in file["bearings"].values()) == sorted(NAMES)
        index = xml.etree.ElementTree.parse(result.folder / "results.xdmf")
        assert len(index.findall(".//Grid[@GridType='Uniform']")) == len(NAMES)
        assert {item.text.split(":")[1] in file for item in index.iter("DataItem")} == {True}
    swept = run({**case, "sweep": {"title": ["=1+1", "@x", "-2+3", "\t+y"]}})
    with open(swept.folder / "sweep.csv", newline="") as file:
        rows = list(csv.reader(file))
    assert len(rows) == 5 and len({len(row) for row in rows}) == 1
    assert [row[0] for row in rows[1:]] == ["'=1+1", "'@x", "'-2+3", "' +y"]
    assert not [name for name in rows[0] if name[0] in "=+-@"]
    with h5py.File(swept.folder / "sweep.h5") as file:
        assert all(isinstance(column, h5py.Dataset) for column in file["table"].values())
        assert len(file["table"]) == len(rows[0])

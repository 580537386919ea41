"""Meshes and bodies that cannot be used are refused by name, before any solve."""
import pathlib
import random
import re

import pytest
from conftest import CASES, REFERENCE, load_case, program
from meshing import gmsh, tube

TUBE = tube(50, 80, -50, 50, 25)


@pytest.fixture
def housed(tmp_path):
    case = load_case(CASES / "four_pocket_journal.yaml")
    case["bearings"]["front"]["housing_group"] = "bore"
    case["housing"] = {"mesh": gmsh(tmp_path, TUBE, "-order", "2"), "material": "cast_iron", "held": "outside"}
    return case


def refusal(run, case, *settings, **options):
    result = run(case, *settings, code=2, **options)
    assert re.fullmatch(r".*\.yaml:\d+:\d+: [\w.]+: .*\n", result.err) and not result.folder.exists()
    return result.err


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("setting, words", [
    ("bearings.front.housing_group=bor", "no group 'bor'; use one of 'bore', 'front', 'outside', 'body'"),
    ("bearings.front.housing_group=body", "is a Physical Volume; name a Physical Surface"),
    ("bearings.front.housing_group=outside", "has no face of the housing opposite it"),
    ("bearings.front.length=130 mm", "has no face of the housing opposite it"),
    ("bearings.front.diameter=96 mm", "the face of the housing lies up to"),
    ("housing.mesh.unit=m", "the mesh's unit"),
    ("housing.mesh.unit=kg", "no unit of length"),
    ("housing.mesh.unit=null", "unit: is missing"),
    ("housing.mesh.file=nowhere.msh", "nowhere.msh cannot be read"),
    ("housing.held={group: front, directions: z}", "free to move"),
    ("housing.material=null", "material: is missing"),
    ("housing.materials={bore: steel}", "name a Physical Volume"),
    ("housing.loads={group: front}", "give a force, a moment or a pressure"),
    ("housing=null", "needs a housing"),
    ("bearings.front.bush={outer_diameter: 150 mm, material: bronze}", "beside bush"),
    ("bearings.front.grid.method=classical", "with a solid body")])
def test_bad_housing(run, housed, setting, words):
    assert words in refusal(run, housed, setting)


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("geometry, options, words", [
    (TUBE, ["-bin"], "binary"), (TUBE, ["-order", "3"], "of order 1 or 2"), (TUBE, ["-format", "msh40"], "msh41"),
    (TUBE.replace('Physical Volume("body") = {3};', ""), [], "put the body in a Physical Volume"),
    (TUBE + 'Box(9) = {200, 0, 0, 20, 20, 20}; Physical Volume("loose") = {9};', [], "free to move at (2")],
    ids=["binary", "cubic", "old", "no volume", "loose"])
def test_mesh_that_was_made_wrongly(run, housed, tmp_path, geometry, options, words):
    housed["housing"]["mesh"] = gmsh(tmp_path, geometry, *options)
    assert words in refusal(run, housed)


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("radius, low, high, code", [(55, -30, 30, 0), (55, -50, 30, 2), (45, -30, 30, 2)])
def test_bore_may_be_cut_away_only_under_pockets(run, housed, tmp_path, radius, low, high, code):
    housed["housing"]["mesh"] = gmsh(tmp_path, f"""SetFactory("OpenCASCADE");
        Cylinder(1) = {{0, 0, -50, 0, 0, 100, 80}};
        Cylinder(2) = {{0, 0, -60, 0, 0, {low + 60}, 50}};
        Cylinder(3) = {{0, 0, {low}, 0, 0, {high - low}, {radius}}};
        Cylinder(4) = {{0, 0, {high}, 0, 0, 50, 50}};
        BooleanDifference(5) = {{Volume{{1}}; Delete;}}{{Volume{{2:4}}; Delete;}};
        Physical Volume("body") = {{5}};
        Physical Surface("bore") = Surface In BoundingBox{{-56, -56, -51, 56, 56, 51}};
        Physical Surface("outside") = Surface In BoundingBox{{-81, -81, 49, 81, 81, 51}};
        Mesh.MeshSizeMax = 15;""", "-order", "2", "-optimize_ho")
    result = run(housed, "bearings.front.pockets={shape: ring, length: 60 mm}", code=code)
    assert ("the face of the housing lies up to" in result.err) == (code == 2)


@pytest.mark.quick
def test_collar_must_meet_its_opposing_film(run):
    collar = "bearings.thrust_front.collar={thickness: 59.9 mm, material: steel}"
    assert "make them meet" in refusal(run, CASES / "heavy_lathe.yaml", collar)


@pytest.mark.needs("gmsh")
def test_file_cut_off_anywhere(run, housed):
    path = pathlib.Path(housed["housing"]["mesh"]["file"])
    text = path.read_text()
    for length in [20, 60, 400, len(text) - 20, *random.Random(1).sample(range(20, len(text) - 20), 8)]:
        path.write_text(text[:length])
        assert re.search(r"\.msh:\d+: the file is cut off", refusal(run, housed))


@pytest.mark.needs("gmsh")
def test_inverted_element(run, housed, tmp_path):
    housed["housing"]["mesh"] = gmsh(tmp_path, TUBE)
    path = pathlib.Path(housed["housing"]["mesh"]["file"])
    *lines, last, end = path.read_text().splitlines()
    tag, first, second, *rest = last.split()
    path.write_text("\n".join([*lines, " ".join([tag, second, first, *rest]), end, ""]))
    assert "an inverted or flat element at (" in refusal(run, housed)


@pytest.mark.needs("gmsh")
def test_windows_line_ends_and_check(run, housed, tmp_path):
    before = run(housed).bearing
    path = pathlib.Path(housed["housing"]["mesh"]["file"])
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert run(housed).bearing == before
    assert "housing_group: bore" in program("check", tmp_path / "case0.yaml").stdout


@pytest.mark.needs("gmsh")
def test_resume_refuses_a_changed_mesh(run, housed, tmp_path):
    housed["sweep"] = {"speed": ["0 rpm"]}
    first = run(housed)
    assert first.rows[0]["bearings.front.gap_change.1"] > 0
    pathlib.Path(housed["housing"]["mesh"]["file"]).write_text(pathlib.Path(gmsh(tmp_path, TUBE)["file"]).read_text())
    assert "has changed" in run(housed, folder=first.folder, flags=["--resume"], code=2).err


@pytest.mark.parametrize("settings, words", [
    (["shaft.sections.1.bore=170 mm", "shaft.sections.2.diameter=160 mm"], "does not touch the section ahead"),
    (["shaft.mesh_size=0.2 mm"], "over 5 million elements"),
    (["bearings.front.bush={outer_diameter: 190 mm, material: bronze}"], "more than the journal's"),
    (["bearings.front.shaft_group=journal"], "needs shaft.mesh"),
    (["shaft.mesh={file: a.msh, unit: mm}"], "beside mesh")])
def test_bad_shaft(run, settings, words):
    assert words in refusal(run, REFERENCE / "hydrostatic_spindle.yaml", "shaft.model=solid", *settings)


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("low, words", [(0, "the face of the shaft lies"), (20, "its nose at z = 0")])
def test_shaft_mesh_in_the_wrong_place(run, tmp_path, low, words):
    case = load_case(REFERENCE / "hydrostatic_spindle.yaml")
    mesh = gmsh(tmp_path, tube(40, 95, low, 1100, 50), "-order", "2")
    case["shaft"] = {"model": "solid", "material": "steel", "mesh": mesh}
    assert words in refusal(run, case)


def test_export_needs_a_body_and_one_design(run, tmp_path):
    flags = ["--export", tmp_path / "deck.inp"]
    assert "no solid body" in refusal(run, CASES / "four_pocket_journal.yaml", flags=flags)
    assert "for one design" in refusal(run, CASES / "pocket_sweep.yaml", flags=flags)

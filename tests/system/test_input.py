"""What a user may type wrongly, in the case file or on the command line."""
import re

import pytest
from comparison import approx
from conftest import CASES, ROOT, program

JOURNAL = CASES / "four_pocket_journal.yaml"
TEXT = JOURNAL.read_text()


def line_of(text, part):
    return text[:text.index(part)].count("\n") + 1


@pytest.mark.parametrize("old, new, key, fix", [
    ("clearance: 30 um", "clearance: 30", "bearings.front.clearance", "unit"),
    ("clearance: 30 um", "clearance: 30 kg", "bearings.front.clearance", "um"),
    ("clearance: 30 um", "clearance: -30 um", "bearings.front.clearance", "greater than zero"),
    ("clearance: 30 um", "clearance: .nan", "bearings.front.clearance", "number"),
    ("clearance: 30 um", "clearance: NaN um", "bearings.front.clearance", "number"),
    ("clearance: 30 um", "clearance: 30 mm", "bearings.front.clearance", "check its unit"),
    ("clearance: 30 um", "clearence: 30 um", "bearings.front.clearence", "did you mean 'clearance'"),
    ("clearance: 30 um", "velocity: 1 m/s\n    clearance: 30 um", "bearings.front.velocity", "remove it"),
    ("clearance: 30 um", "length: 90 mm", "bearings.front.length", "given twice"),
    ("type: journal", "type: jornal", "bearings.front.type", "use journal"),
    ("count: 4", "count: 2.5", "bearings.front.pockets.count", "whole number"),
    ("corner_radius: 6 mm", "corner_radius: 60 mm", "bearings.front.pockets.corner_radius", "use at most"),
    ("pressure_ratio: 0.5", "pressure_ratio: 1.5", "bearings.front.feed.pressure_ratio", "between"),
    ("load: {y: -5 kN}", "position: {y: -31 um}", "bearings.front.position", "beyond the clearance"),
    ("load: {y: -5 kN}", "position: {rx: 1 mrad}", "bearings.front.position", "beyond the clearance"),
    ("load: {y: -5 kN}", "load: {z: -5 kN}", "bearings.front.load.z", "remove it"),
    ("speed: 600 rpm", "gravity: [0, 0, 0]", "gravity", "no shaft")])
def test_error_names_file_line_key_and_fix(run, old, new, key, fix):
    result = run(TEXT.replace(old, new), code=2)
    assert re.fullmatch(rf".*case0\.yaml:{line_of(TEXT, old)}:\d+: {re.escape(key)}: .*{fix}.*\n", result.err)
    assert result.out == "" and not result.folder.exists()


@pytest.mark.parametrize("setting, words", [
    ("pockets.arc=90 deg", "pocket 1 overlaps or touches pocket 0"),
    ("pockets.length=100 mm", "pocket 0 leaves the bearing's surface"),
    ("pockets.z=20 mm", "pocket 0 leaves the bearing's surface"),
    ("drains={count: 4, angle: 20 deg, arc: 0}", "a drain overlaps or touches pocket 0"),
    ("pockets=[{shape: circle, diameter: 40 mm}, {shape: circle, diameter: 5 mm}]", "pocket 1 overlaps"),
    ("pockets={shape: polygon, points: [[0, 0], [9 mm, 9 mm], [9 mm, 0], [0, 9 mm]]}", "cross or repeat"),
    ("feed=null", "feed: is missing"),
    ("feed.diameter=1 mm", "beside pressure_ratio"),
    ("feed.volume=1 cm3", "bulk_modulus: is missing"),
    ("position.y=1 um", "also fixed by position.y"),
    ("grid={cells: [64, 32], tolerance: 1 %}", "beside cells"),
    ("clearance.x=1 um", "is a single value")])
def test_impossible_bearing_is_refused_by_name(run, setting, words):
    assert words in run(JOURNAL, f"bearings.front.{setting}", code=2).err


@pytest.mark.parametrize("text, words", [
    ("", "holds no keys"), ("- 1\n", "holds no keys"), ("bearings: {a: [\n", "check the brackets"),
    (TEXT.replace("0.5}", "[0,5 %]}"), "decimal point"), (TEXT + "---\nspeed: 0\n", "second document")])
def test_broken_yaml(run, text, words):
    assert re.match(rf".*case0\.yaml:\d+:\d+: .*{words}", run(text, code=2).err)


@pytest.mark.quick
@pytest.mark.ranks(3)
def test_error_is_printed_once_on_many_ranks(run):
    assert run(JOURNAL, "speed=5", ranks=3, code=2).err.count("has no unit") == 1


@pytest.mark.parametrize("arguments, words", [
    ([], "no case file"), (["nowhere.yaml"], "nowhere.yaml: cannot be read"), ([JOURNAL, "--sett", "a=1"], "--set?"),
    ([JOURNAL, "--set", "speed"], "KEY=VALUE"), ([JOURNAL, "-o"], "needs a value"), ([JOURNAL, "--resume"], "sweep"),
    ([JOURNAL, "--set", "speed=5", "rpm"], "quote a value"), ([JOURNAL, "--shard", "0/2"], "from 1"),
    ([JOURNAL, "--export", "case.yaml"], "ends in .inp")])
def test_bad_command_line(tmp_path, arguments, words):
    result = program(*arguments, cwd=tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert words in result.stderr


@pytest.mark.quick
def test_other_units_give_the_same_answer(run):
    other = run(JOURNAL, "speed=10 Hz", f"fluid.viscosity={20 / 0.87} cSt", f"bearings.front.diameter={100 / 25.4} in",
                "bearings.front.feed.supply_pressure=40 bar", "bearings.front.feed.pressure_ratio=50 %").bearing
    assert other["position"] == approx(run(JOURNAL).bearing["position"], rel=1e-8)


@pytest.mark.quick
def test_check_shows_the_case_and_solves_nothing(tmp_path):
    result = program("check", JOURNAL, "--set", "bearings.front.clearance=0.025 mm", cwd=tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (0, [])
    assert "clearance: 25 um" in result.stdout and "cavitation: reynolds" in result.stdout
    assert program("check", JOURNAL, "--set", "bearings.front.pockets.count=7").returncode == 2


def test_help_version_and_the_default_folder(tmp_path):
    assert "--set KEY=VALUE" in program("--help").stdout
    assert re.fullmatch(r"hydrospindle \d+\.\d+\.\d+\n", program("--version").stdout)
    assert program(JOURNAL, cwd=tmp_path).returncode == 0
    assert (tmp_path / "results/four_pocket_journal/summary.json").exists()


@pytest.mark.quick
def test_case_reference_is_the_table_of_keys():
    wanted = program("keys").stdout
    assert (ROOT / "docs/case-reference.md").read_text() == wanted, "run scripts/generate"

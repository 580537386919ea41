"""Templates and the schema: what a new user starts from."""
import json

import jsonschema
import pytest
import yaml
from conftest import CASES, REFERENCE, ROOT, load_case, program

TEMPLATES = sorted(path.stem for path in (CASES / "templates").glob("*.yaml"))
SCHEMA = ROOT / "docs/case.schema.json"


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(SCHEMA.read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


# The tutorial's test solves the others.
@pytest.mark.parametrize("name", sorted(set(TEMPLATES) - {"pad", "journal", "sweep", "spindle"}))
def test_template_solves_without_a_warning(run, tmp_path, name):
    assert program("new", name, cwd=tmp_path).returncode == 0
    first, rest = (tmp_path / f"{name}.yaml").read_text().split("\n", 1)
    assert first == f"# yaml-language-server: $schema={SCHEMA}"
    assert rest == (CASES / "templates" / f"{name}.yaml").read_text()
    assert "warning" not in run(tmp_path / f"{name}.yaml").err


@pytest.mark.quick
def test_new_lists_the_templates_and_names_the_nearest(tmp_path):
    assert [line.split()[0] for line in program("new").stdout.splitlines()[2:]] == TEMPLATES
    for name, nearest in (("spindel", "spindle"), ("../templates/pad", "did you mean")):
        refused = program("new", name, cwd=tmp_path)
        assert refused.returncode == 2 and nearest in refused.stderr
    assert program("new", "pad", tmp_path / "no" / "folder.yaml").returncode == 1
    assert not list(tmp_path.iterdir())


def test_new_never_overwrites(tmp_path):
    mine, link = tmp_path / "my case.yaml", tmp_path / "link.yaml"
    mine.write_text("a week's work")
    link.symlink_to(mine)
    for words in ([mine], ["-o", mine], [link]):
        refused = program("new", "pad", *words)
        assert refused.returncode == 2 and "exists" in refused.stderr
    assert mine.read_text() == "a week's work"


@pytest.mark.quick
def test_schema_is_the_table_of_keys():
    assert SCHEMA.read_text() == program("schema").stdout, "run scripts/generate"


def test_schema_and_reference_have_the_same_keys(validator):
    sections = {**validator.schema["definitions"], "case": validator.schema}
    tables = (ROOT / "docs/case-reference.md").read_text().split("\n## ")[1:]
    assert len(tables) > 20
    for table in tables:
        title, *lines = table.splitlines()
        section = sections[title.replace(" ", "_")]
        assert list(section.get("anyOf", [section])[-1]["properties"]) == [
            line.split("`")[1] for line in lines if line.startswith("| `")]


def test_schema_passes_every_shipped_case(validator):
    paths = [*CASES.rglob("*.yaml"), *REFERENCE.glob("*.yaml")]
    assert len(paths) > 50
    for path in paths:
        assert [error.message for error in validator.iter_errors(load_case(path))] == [], path


@pytest.mark.parametrize("written, changed, is_valid", [
    ("clearance: 30 um", "clearence: 30 um", False), ("clearance: 30 um", "clearance: 30", False),
    ("clearance: 30 um", "clearance: 30,5 um", True), ("    length: 100 mm\n", "", False),
    ("type: capillary", "type: pump", False), ("count: 4 ", "count: 0 ", False),
    ("shape: rectangle", "shape: square", False), ("type: journal", "type: Journal", True),
    ("600 rpm", "600 1/min", True), ("600 rpm", "0", True), ("30 um", "3e-5m", True), ("0.5 ", "50 % ", True)])
def test_schema_agrees_with_the_program(validator, tmp_path, written, changed, is_valid):
    text = (CASES / "templates/journal.yaml").read_text()
    assert written in text
    (tmp_path / "case.yaml").write_text(text.replace(written, changed))
    assert (program("check", tmp_path / "case.yaml").returncode == 0) == is_valid
    assert validator.is_valid(yaml.safe_load(text.replace(written, changed))) == is_valid


def test_slips_on_the_command_line_point_the_way():
    for words, fix in (([], "hydrospindle new"), (["reprot", "results"], "did you mean report")):
        refused = program(*words)
        assert refused.returncode == 2 and fix in refused.stderr

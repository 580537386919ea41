"""Files as people save and type them give the clean file's result, or a message that names the cause."""
import os
import re

import h5py
import pytest
from comparison import approx
from conftest import CASES, program

JOURNAL = CASES / "four_pocket_journal.yaml"
TEXT = JOURNAL.read_text()
CYRILLIC = {" mm": " мм", " um": " мкм", " MPa": " МПа", " rpm": " об/хв", " kN": " кН", " deg": "°",
            "mPa s": "мПа·с", "kg/m3": "кг/м3"}
SIGNS = {" um": "µm", " deg": "°", "kg/m3": "kg/m³", "-5": "–5", ": ": ":\xa0"}
SPRING = "bearings:\n  Main Spring: {type: spring, radial_stiffness: 1 N/um, load: {x: 1 N}}\n"
RATE, PUSH = "bearings.Main Spring.radial_stiffness", "bearings.Main Spring.load.x"


def replaced(pairs, text=TEXT):
    for old, new in pairs.items():
        assert old in text
        text = text.replace(old, new)
    return text


def in_other_case(change):
    return re.sub(r"(?!front)\b[a-z_]+(?=:)|journal|rectangle|capillary", lambda word: change(word[0]), TEXT)


def check(tmp_path, content, *arguments):
    path = tmp_path / "моя папка" / "my case.yaml"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return program("check", path, *arguments)


def without_title(result):
    assert result.returncode == 0, result.stderr
    return [line for line in result.stdout.splitlines() if not line.startswith("title")]


@pytest.fixture(scope="module")
def clean():
    return without_title(program("check", JOURNAL))


VARIANTS = {
    "mark and CRLF": TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": replaced(CYRILLIC).encode("utf-16"),
    "UTF-16 unmarked": TEXT.encode("utf-16-be"),
    "Windows-1251": replaced(CYRILLIC).encode("cp1251"),
    "Windows-1252": replaced(SIGNS).encode("cp1252"),
    "tabs": replaced({"  ": "\t", ": ": ":\t"}),
    "tabs among spaces": replaced({"    ": "\t"}),
    "pasted": replaced({"  ": "\xa0\xa0", " mm": "\u202fmm", "-5": "−5", " um": " μm", "speed": "\u200bspeed"}),
    "capitals": in_other_case(str.upper),
    "words": in_other_case(lambda word: word.replace("_", " ").title()),
    "decimal commas": replaced({"30 um": "0,03 mm", "0.5": "0,5", "-5 kN": "−0,005 MN"}),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_variant_is_the_clean_case(tmp_path, clean, name):
    assert without_title(check(tmp_path, VARIANTS[name])) == clean


@pytest.mark.quick
def test_names_keep_their_letters_and_results_are_utf8(run, tmp_path):
    case = tmp_path / "case.yaml"
    case.write_bytes(("title: Шпиндель – 1\n" + SPRING.replace("Main Spring", "Передня")).encode("cp1251"))
    result = run(case, folder=tmp_path / "my results")
    assert (result.summary["title"], list(result.summary["bearings"])) == ("Шпиндель – 1", ["Передня"])
    assert "read as Windows-1251" in result.err
    with h5py.File(result.folder / "results.h5") as file:
        assert "Передня" in file["case/text"].asstr()[()]


def test_a_file_name_in_a_code_page_is_stored_as_utf8(run, tmp_path):
    case = tmp_path / os.fsdecode("étude.yaml".encode("cp1252"))
    case.write_text(SPRING + f"sweep:\n  {PUSH}: [1 N, 2 N]")
    with h5py.File(run(case, os.fsdecode("title=étude".encode("cp1252"))).folder / "sweep.h5") as file:
        assert file["case/file"].asstr()[()].endswith("/?tude.yaml")
        assert list(file["case/overrides"].asstr()) == ["title=?tude"]


@pytest.mark.parametrize("content, place, words", [
    (SPRING + "Speed: 1 rpm\nspeed: 2 rpm", "4:8", "given twice, first on line 3"),
    (SPRING.replace("1 N}", "1,500 N}"), "2:67", "thousands or decimals"),
    (SPRING + f"sweep:\n  {PUSH}: [20,30 N]", "4:36", "a comma stands between two digits"),
    (TEXT + "sweep:\n  bearings.front.feed.pressure_ratio: [0,4, 0,5]", r"\d+:42", "a comma stands between two digits"),
    (SPRING + "gravity: [0,0,9,81]\nshaft: {}", r"3:\d+", "a comma stands between two digits"),
    ("bearings:\n  a:\n    type: spring\n    load:\n      x: 1 N\n  b:\n\ttype: spring\n    x: [", r"\d+:\d+", "tabs"),
    (("title: Шпиндель\n" + SPRING).encode() + b"# \xb5m", "4:3", "in UTF-8, but this character is not"),
    ('title: "\\uFFFF"', "1:8", "non-character"),
    (b"PK\3\4\0\0", "1:1", "spreadsheet"),
    (SPRING.encode("utf-16")[:-1], r"2:\d+", "in UTF-16LE, but")])
def test_ambiguity_is_named(tmp_path, content, place, words):
    result = check(tmp_path, content)
    assert result.returncode == 2 and re.search(rf"my case\.yaml:{place}: .*{words}", result.stderr), result.stderr


def test_tab_whose_width_matters_is_refused(tmp_path):
    text = "shaft:\n    sections:\n        length: 1 m\n\tmodel: rigid\n"
    assert "how wide a tab is" in check(tmp_path, text).stderr


def test_whole_numbers_need_no_spaces(tmp_path):
    result = check(tmp_path, TEXT + "sweep: {bearings.front.pockets.count: [4,3]}",
                   "--set", "bearings.front.grid.cells=[128,40]")
    assert "[128, 40]" in result.stdout and "2 designs" in result.stdout


def test_dotted_keys_in_another_case(run):
    sweep = "SWEEP:\n  Bearings.MAIN SPRING.Load: [{X: 2 N}, {X: 3 N}]\n  Speed: {From: 0, To: 1 rpm, Count: 2}\n"
    rows = run(SPRING + sweep, "BEARINGS.main spring.Radial-Stiffness=0,5 Н/мкм").rows
    assert [row["bearings.Main Spring.position.0"] for row in rows] == approx([4e-6, 4e-6, 6e-6, 6e-6])
    best = run(SPRING + "Optimize:\n  Variables: {Bearings.Main Spring.Load.X: {FROM: 1 N, TO: 9 N}}\n"
               "  Maximize: Bearings.Main Spring.Position.0\n"
               "  Constraints: {Bearings.Main Spring.Force.0: {Min: −4 N}}\n").summary
    assert best["optimize"]["variables"] == {PUSH: approx(4, rel=2e-3)}


def designs(run, tmp_path, content, **options):
    (tmp_path / "my designs.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return run(SPRING + "sweep: {designs: my designs.csv}", **options)


@pytest.mark.quick
@pytest.mark.parametrize("content", [
    f"Варианты, март;;\r\n\r\n{RATE}, Н/мкм;{PUSH.upper()} (кН);\r\n0,5;1,250;\r\n;;\r\n7;-2;\r\n".encode("cp1251"),
    f"Speed\tstudy\r\n{RATE}\t{PUSH} [N]\r\n0.5 N/µm\t1250\r\n7e6 N/m\t−2000\r\n".encode("utf-16"),
    f'sep=,\nNo,"{RATE} [N/um]", {PUSH},Notes\n1,"0,5", 1.25 kN,"soft, cheap"\n\n2,7, -2 kN,'])
def test_table_as_a_spreadsheet_saves_it(run, tmp_path, content):
    rows = designs(run, tmp_path, content).rows
    assert [row[key] for row in rows for key in (RATE, PUSH)] == approx([0.5e6, 1250, 7e6, -2000])


@pytest.mark.parametrize("content, words", [
    (f"{RATE} [N/um],{PUSH} [N]\n0,5,1\n", "2:3: .*decimal comma"),
    (f"{RATE} [N/um];{PUSH} [N]\n0,5;1.250\n", "2:2: .*thousands separator"),
    (f"{RATE} [N/um];{PUSH} [N]\n5;1,250\n", "2:2: .*thousands or decimals"),
    (f"{PUSH} [N]\n1\n#N/A\n", "3:1: .*not a finite number"),
    (f"Designs\n{PUSH}x [N]\n1\n", "2:1: .*did you mean"),
    ("1;2\n3;4\n", "1:1: .*no headings")])
def test_table_that_could_be_misread(run, tmp_path, content, words):
    assert re.search(rf"my designs\.csv:{words}", designs(run, tmp_path, content, code=2).err)

"""The installed program, library and manual, moved away from where they were put. scripts/check-install
goes further: it builds a clone, and tries the Debian package."""
import json
import os
import pathlib
import re
import subprocess

import pytest
from conftest import PROGRAM, program

pytestmark = pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="a sanitized library needs a sanitized caller")


def output(*command, **options):
    result = subprocess.run([*map(str, command)], capture_output=True, text=True, timeout=200, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    output("cmake", "--install", pathlib.Path(PROGRAM).parent, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def test_template_is_solved_and_reported(prefix, tmp_path):
    installed = prefix / "bin/hydrospindle"
    template = sorted((prefix / "share/hydrospindle/cases/templates").glob("*journal*.yaml"))[0].stem
    output(installed, "new", template, "my case.yaml", cwd=tmp_path)
    assert str(prefix) in (tmp_path / "my case.yaml").read_text()
    output(installed, "my case.yaml", cwd=tmp_path)
    output(installed, "report", "results/my case", "-o", "page.html", cwd=tmp_path)
    assert "data:image/" in (tmp_path / "page.html").read_text()


@pytest.mark.ranks(2)
def test_example_builds_with_pkg_config_and_agrees_with_the_program(prefix, tmp_path):
    cases = prefix / "share/hydrospindle/cases"
    found = {**os.environ, "PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig")))}
    flags = output("pkg-config", "--cflags", "--libs", "hydrospindle", env=found).split()
    output("cc", "-std=c99", "-Wall", "-Werror", cases / "library/clearances.c", *flags, "-o", tmp_path / "example")
    lines = output("mpirun", "--oversubscribe", "-n", 2, tmp_path / "example", cases / "four_pocket_journal.yaml")
    output(prefix / "bin/hydrospindle", cases / "four_pocket_journal.yaml", "-o", tmp_path)
    front = json.loads((tmp_path / "summary.json").read_text())["bearings"]["front"]
    assert f"30 um: {front['stiffness'][1][1] / 1e6:.1f} N/um, {front['flow'] * 6e4:.4f} L/min" in lines


def test_only_the_header_is_public(prefix):
    header, = prefix.rglob("*.h")
    library, = prefix.rglob("libhydrospindle.so")
    exported = re.findall(r" [^A] (\w+)", output("nm", "-D", "--defined-only", library))
    assert set(exported) == set(re.findall(r"(hydrospindle_\w+)\(", header.read_text()))


def test_man_page_has_every_command_and_flag(prefix):
    page = prefix / "share/man/man1/hydrospindle.1"
    result = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=300n", page], capture_output=True,
                            text=True)
    usage = program("--help").stdout
    words = re.findall(r"--[a-z-]+", usage) + re.findall(r"^  hydrospindle ([a-z]+)", usage, re.MULTILINE)
    assert result.stderr == "" and len(words) > 12
    assert [word for word in words if not re.search(rf"^ {{7}}(\S+, )*{word}\b", result.stdout, re.MULTILINE)] == []

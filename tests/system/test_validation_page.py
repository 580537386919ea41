"""The script that writes the validation page."""
import subprocess

from conftest import ROOT


def test_page_has_what_the_script_finds():
    found = subprocess.run([ROOT / "scripts/validate", "test_spindle_examples.py", "-k", "belt_driven"], text=True,
                           capture_output=True, check=True).stdout
    assert "| belt-driven spindle: nose deflection, µm | 24.403 | 24.40" in found
    page = (ROOT / "docs/validation.md").read_text()
    assert [line for line in found.splitlines() if line not in page] == [], "run scripts/validate"

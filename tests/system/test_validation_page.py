"""The script that writes the validation page, and the comparison that it logs."""
import subprocess

import numpy as np
from conftest import ROOT
from validation import against


def test_comparison_keeps_its_tolerance():
    assert 1.009 == against(1, "one", rel=0.01) and np.array([1, 2.01]) == against([1, 2], "two", rel=0.01)
    assert not 1.011 == against(1, "one", rel=0.01) and not [1, float("nan")] == against([1, 2], "two", abs=9)


def test_page_has_what_the_script_finds():
    found = subprocess.run([ROOT / "scripts/validate", "test_spindle_examples.py", "-k", "belt_driven"], text=True,
                           capture_output=True, check=True).stdout
    assert "| belt-driven spindle: nose deflection, µm | 24.403 | 24.40" in found
    page = (ROOT / "docs/validation.md").read_text()
    assert [line for line in found.splitlines() if line not in page] == [], "run scripts/validate"

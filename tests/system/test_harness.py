"""The tests' own tools refuse a comparison that cannot fail, and a test that takes more than it declares."""
import math
import pathlib
import re
import subprocess

import numpy as np
import pytest
from comparison import EmptyComparison, approx
from conftest import program
from validation import against

pytestmark = pytest.mark.quick


def test_comparison_keeps_its_tolerance():
    assert 1.009 == against(1, "one", rel=0.01) and np.array([1, 2.01]) == against([1, 2], "two", rel=0.01)
    assert not 1.011 == against(1, "one", rel=0.01) and not [1, math.nan] == against([1, 2], "two", abs=0.5)


@pytest.mark.parametrize("compare", [approx, lambda value, **tolerance: against(value, "name", **tolerance)])
def test_tiny_values_keep_their_relative_tolerance(compare):
    assert [1.0009e-15, 2] == compare([1e-15, 2], rel=1e-3)
    assert not [1.002e-15, 2] == compare([1e-15, 2], rel=1e-3) and not 1.00001e-9 == compare(1e-9)


@pytest.mark.parametrize("tolerance", [{"abs": 3}, {"rel": 1}, {"rel": 1e-3, "abs": 2}])
def test_tolerance_beyond_the_value_must_be_declared_a_bound(tolerance):
    with pytest.raises(EmptyComparison):
        approx([-2, 1], **tolerance)
    with pytest.raises(EmptyComparison):
        against(-2, "name", **tolerance)
    assert 0 == against(-2, "name", bound=True, **tolerance) and not 9 == against(-2, "name", bound=True, **tolerance)


def test_each_value_of_the_validation_page_is_judged_alone():
    with pytest.raises(EmptyComparison):
        against([100, 0.1], "name", abs=1)


@pytest.mark.parametrize("nothing", [[], {}, np.zeros((0, 3))])
def test_nothing_is_no_reference(nothing):
    with pytest.raises(EmptyComparison):
        approx(nothing)
    with pytest.raises(EmptyComparison):
        against(list(nothing), "name")


def test_no_test_uses_pytests_own_approx():
    files = list(pathlib.Path(__file__).parent.glob("test_*.py"))
    assert len(files) > 1
    assert [path.name for path in files if re.search(r"pytest(\.| import .*)approx", path.read_text())] == []


def test_undeclared_ranks_and_programs_are_refused():
    with pytest.raises(pytest.fail.Exception, match=r"ranks\(2\)"):
        program("--version", ranks=2)
    with pytest.raises(pytest.fail.Exception, match='needs."gmsh"'):
        subprocess.run(["gmsh", "--version"])

"""Marks the comparisons that docs/validation.md shows, so that the page and the tests share their cases.

    @validates("Plain journal bearings", "Raimondi and Boyd (1958), read from a reprint")
    def test_load(run):
        assert run(CASE).bearing["force"][0] == against(13.1e3, "load at eccentricity 0.6", "kN", 1e3, rel=0.02)

`against` compares each value as `approx` of comparison.py does, so it refuses a tolerance as large as its value unless
given `bound=True`. scripts/validate loads this file as a plugin of pytest, which then runs only the marked tests, and
logs what they compare.
"""
import json

import numpy as np
from comparison import EmptyComparison, approx

COMPARED = []


def validates(topic, source):
    """`topic` is a heading of the page. `source` says what the reference is, in a sentence or two of Markdown; or it
    is a function that does so from the test's parameters."""
    def mark(test):
        test.validates = {"topic": topic, "source": source}
        return test
    return mark


class against:
    """A reference value, or several under one name or a name each. The page shows value / scale, in `unit`."""
    __array_ufunc__ = None  # so that NumPy leaves the comparison to this class

    def __init__(self, expected, names, unit="", scale=1, **tolerance):
        self.expected, self.names, self.unit, self.scale = np.ravel(expected).tolist(), names, unit, scale
        if not self.expected:
            raise EmptyComparison(f"{names}: there is nothing to compare")
        self.wanted = [approx(value, **tolerance) for value in self.expected]

    def __eq__(self, found):
        found = np.ravel(found).tolist()
        names = [self.names] * len(found) if isinstance(self.names, str) else self.names
        COMPARED.extend({"name": name, "unit": self.unit, "reference": wanted.expected / self.scale,
                         "found": value / self.scale, "allowed": wanted.tolerance / self.scale}
                        for name, wanted, value in zip(names, self.wanted, found, strict=True))
        return found == self.wanted

    def __repr__(self):
        return f"{self.names}: {self.wanted}"


def pytest_addoption(parser):
    parser.addoption("--validation-log", help="the file that gets a line of JSON for each marked test")


def pytest_collection_modifyitems(items):
    items[:] = [item for item in items if hasattr(item.function, "validates")]


def pytest_runtest_teardown(item):
    record = {**item.function.validates, "rows": COMPARED}
    if callable(record["source"]):
        record["source"] = record["source"](**item.callspec.params)
    with open(item.config.getoption("validation_log"), "a") as log:
        print(json.dumps(record), file=log)
    COMPARED.clear()

"""Cases whose values come from independent programs or from the literature; each file names its source.

Each value comes with its tolerance, in SI. One of 0 is a bound; any other is checked to a share of itself.
"""
import json

import pytest
from conftest import REFERENCE, leaves
from hydrospindle.quantities import title_of, unit_of
from validation import against, validates


def expected(name):
    return json.loads((REFERENCE / f"{name}.expected.json").read_text())


def source_of(name, **_):
    return f"[{name}](../tests/reference/{name}.yaml), against {expected(name)['source']}"


@pytest.mark.parametrize("ranks", [pytest.param(1, marks=pytest.mark.quick), 3])
@pytest.mark.parametrize("name", sorted(path.name.split(".")[0] for path in REFERENCE.glob("*.expected.json")))
@validates("Reference cases", source_of)
def test_matches_reference(run, name, ranks):
    found = leaves(run(REFERENCE / f"{name}.yaml", ranks=ranks).summary)
    values = expected(name)["values"]
    assert values
    for path, (value, tolerance) in values.items():
        label, unit = title_of(path), unit_of(path, value)
        assert found[path] == against(value, label, "K" if unit.zero else unit.symbol, unit.size, abs=tolerance), path

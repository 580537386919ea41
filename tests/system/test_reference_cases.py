"""Cases whose values come from independent programs or from the literature; each file names its source."""
import json

import pytest
from conftest import REFERENCE, leaves
from hydrospindle.quantities import describe
from validation import against, validates


def expected(name):
    return json.loads((REFERENCE / f"{name}.expected.json").read_text())


def source_of(name, **_):
    return f"[{name}](../tests/reference/{name}.yaml), against {expected(name)['source']}"


@pytest.mark.parametrize("ranks", [1, 3])
@pytest.mark.parametrize("name", sorted(path.name.split(".")[0] for path in REFERENCE.glob("*.expected.json")))
@validates("Reference cases", source_of)
def test_matches_reference(run, name, ranks):
    found = leaves(run(REFERENCE / f"{name}.yaml", ranks=ranks).summary)
    for path, (value, tolerance) in expected(name)["values"].items():
        label, unit = describe(path, "SI", value)
        assert found[path] == against(value, label, "K" if unit.zero else unit.symbol, unit.size, abs=tolerance), path

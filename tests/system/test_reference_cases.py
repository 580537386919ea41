"""Cases whose values come from independent programs or from the literature; each file names its source."""
import json

import pytest
from conftest import REFERENCE, leaves


@pytest.mark.parametrize("ranks", [1, 3])
@pytest.mark.parametrize("name", sorted(path.name.split(".")[0] for path in REFERENCE.glob("*.expected.json")))
def test_matches_reference(run, name, ranks):
    found = leaves(run(REFERENCE / f"{name}.yaml", ranks=ranks).summary)
    for path, (value, tolerance) in json.loads((REFERENCE / f"{name}.expected.json").read_text())["values"].items():
        assert found[path] == pytest.approx(value, abs=tolerance), path

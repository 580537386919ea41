"""The shipped design charts run whole, and show what theory says that they must."""
import numpy as np
import pytest
from comparison import approx
from conftest import CASES


def chart(run, name, *settings):
    """Kw, KQ and Ks: a row for each curve, and a column for each eccentricity."""
    rows = run(CASES / "charts" / f"{name}.yaml", *settings, ranks=2).rows
    assert {row["status"] for row in rows} == {"ok"}
    assert [row["bearings.journal.eccentricity"] for row in rows] == approx(list(np.arange(10) / 10) * 5)
    return (np.array([row[f"bearings.journal.coefficients.{key}"] for row in rows]).reshape(5, 10)
            for key in ("Kw", "KQ", "Ks"))


@pytest.mark.ranks(2)
@pytest.mark.parametrize("name", ["load_by_length", "load_by_pocket_angle", "load_by_land_width"])
def test_load_rises_from_nothing_at_the_slope_of_the_stiffness(run, name):
    load, _, stiffness = chart(run, name)
    assert load[:, 0] == approx(0, abs=1e-4)
    assert load[:, 1] == approx(0.1 * (stiffness[:, 0] + stiffness[:, 1]) / 2, rel=0.01)
    assert (np.diff(load[:, :8]) > 0).all()


@pytest.mark.ranks(2)
def test_flow_falls_with_length_whatever_the_oil_and_supply(run):
    _, flow, _ = chart(run, "flow_by_length")
    _, other, _ = chart(run, "flow_by_length", "fluid.viscosity=7 mPa s", "bearings.journal.feed.supply_pressure=1 MPa")
    assert (np.diff(flow, axis=0) < 0).all()
    assert other == approx(flow, rel=1e-6)
    # With pockets all the way round, the two end lands would pass pi D ratio / (6 land).
    assert 70 / 90 < flow[2, 0] / (np.pi * 100 * 0.5 / (6 * 10)) < 1

"""A cavity that opens in a film which is extrapolated from a pair of grids."""
from typing import Any

from comparison import approx
from conftest import read_table

FINE_GRID = "bearings.front.grid.cells=[240, 100]"
JOURNAL = {"type": "journal", "diameter": "100 mm", "length": "100 mm", "clearance": "40 um",
           "pockets": {"count": 4, "shape": "rectangle", "arc": "30 deg", "length": "50 mm", "corner_radius": "6 mm"},
           "feed": {"type": "capillary", "supply_pressure": "1 MPa", "pressure_ratio": 0.5}}


def test_cavity_that_reaches_a_pocket_is_found_from_the_start(run: Any) -> None:
    case = {"speed": "1000 rpm", "fluid": {"viscosity": "70 mPa s", "density": "870 kg/m3"},
            "bearings": {"front": {**JOURNAL, "position": {"y": "-30 um"}}}}
    found, exact = run(case).bearing, run(case, FINE_GRID).bearing
    assert found["cavitated_share"] > 0.1
    assert found["force"][:2] == approx(exact["force"][:2], rel=3e-3)


def test_warm_up_goes_on_when_its_speed_opens_a_cavity(run: Any) -> None:
    """The grids are chosen at rest, where the film is full."""
    case = {"fluid": {"grade": "ISO VG 32"},
            "thermal": {"supply_temperature": "25 degC", "ambient_temperature": "20 degC",
                        "walls": {"housing": {"material": "steel", "mass": "60 kg", "conductance": "10 W/K"}},
                        "warm_up": {"schedule": [{"duration": "20 s", "speed": "1000 rpm"}], "frames": 1}},
            "bearings": {"front": {**JOURNAL, "fixed_wall": "housing", "position": {"y": "-30 um"}}}}
    result = run(case)
    assert result.bearing["cavitated_share"] == 0
    found = read_table(result.folder / "warm_up.csv")[-1]
    exact = read_table(run(case, FINE_GRID).folder / "warm_up.csv")[-1]
    assert found["bearings.front.mean_temperature"] == approx(exact["bearings.front.mean_temperature"], abs=0.01)
    assert found["bearings.front.heat_to_oil"] == approx(exact["bearings.front.heat_to_oil"], rel=3e-3)

"""Every pocket shape, by solving one bearing in two ways that share no grid."""
from math import pi

import pytest
from comparison import approx
from conftest import CASES

FLUID = {"viscosity": "30 mPa s", "density": "870 kg/m3"}
TRIANGLE = [(-12, -8), (14, -3), (-2, 11)]


def points(corners):
    return [[f"{along} mm", f"{across} mm"] for along, across in corners]


def alike(**keys):
    return keys, keys


def turned(shape, width, length, **more):
    """At the angle 0 of a thrust face, the sliding direction is y."""
    return ({"shape": shape, "width": width, "length": length, **more},
            {"shape": shape, "width": length, "length": width, **more})


SHAPES = {
    "circle": alike(shape="circle", diameter="30 mm"),
    "ring": alike(shape="ring", inner_diameter="22 mm", outer_diameter="36 mm"),
    "rectangle": turned("rectangle", "34 mm", "22 mm"),
    "rounded": turned("rectangle", "34 mm", "22 mm", corner_radius="5 mm"),
    "ellipse": turned("ellipse", "40 mm", "20 mm"),
    "polygon": ({"shape": "polygon", "points": points(TRIANGLE)},
                {"shape": "polygon", "points": points(corner[::-1] for corner in TRIANGLE)})}


def solve_disc(run, face, pockets):
    bearing = run({"fluid": FLUID, "bearings": {"b": {
        **face, "clearance": "30 um", "pockets": pockets, "position": {"rx": "0.1 mrad", "ry": "-0.15 mrad"},
        "feed": {"type": "pump", "flow": "0.1 L/min"}, "grid": {"tolerance": "0.2 %"}}}}).bearing
    return [bearing["force"][2], *(pocket["pressure"] for pocket in bearing["pockets"])], bearing["moment"]


def assert_thrust_matches_pad(run, on_thrust, on_pad):
    polar, polar_moment = solve_disc(run, {"type": "thrust", "outer_diameter": "120 mm"}, on_thrust)
    pad = {"type": "pad", "outline": {"shape": "circle", "diameter": "120 mm"}}
    square, square_moment = solve_disc(run, pad, on_pad)
    assert polar == approx(square, rel=4e-3)
    assert polar_moment == approx(square_moment, abs=4e-3 * 0.06 * square[0])


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("radius, count", [(0, 1), (3, 1), (14, 1), (34, 3)])
def test_polar_grid_matches_square_grid(run, name, radius, count):
    on_thrust, on_pad = SHAPES[name]
    place = {"count": count, "angle": "25 deg"}
    assert_thrust_matches_pad(run, {**on_thrust, **place, "pitch_diameter": f"{2 * radius} mm"},
                              {**on_pad, **place, "x": f"{radius} mm"})


@pytest.mark.parametrize("corner", ["0 mm", "4 mm"])
def test_sectors_on_both_grids(run, corner):
    sectors = {"shape": "sector", "count": 3, "angle": "-10 deg", "arc": "70 deg", "inner_diameter": "50 mm",
               "outer_diameter": "95 mm", "corner_radius": corner}
    assert_thrust_matches_pad(run, sectors, sectors)


@pytest.mark.parametrize("name", ["circle", "rounded", "ellipse", "polygon"])
def test_journal_between_drains_is_a_pad_rolled_up(run, name):
    common = {"clearance": "30 um", "pockets": SHAPES[name][0], "feed": {"type": "pump", "flow": "0.1 L/min"}}
    bearings = run({"fluid": FLUID, "speed": "10 rad/s", "bearings": {
        "rolled": {"type": "journal", "diameter": "100 mm", "length": "50 mm", **common,
                   "drains": {"angle": "180 deg", "arc": "270 deg"}},
        "flat": {"type": "pad", "outline": {"shape": "rectangle", "width": f"{25 * pi} mm", "length": "50 mm"},
                 **common}}}).summary["bearings"]
    assert bearings["rolled"]["max_pressure"] == approx(bearings["flat"]["max_pressure"], rel=2e-3)


@pytest.mark.quick
def test_turning_the_whole_bearing_turns_the_answer(run):
    case = CASES / "four_pocket_journal.yaml"
    upright = run(case, "bearings.front.pockets.count=3", "bearings.front.pockets.angle=-20 deg").bearing
    on_side = run(case, "bearings.front.pockets.count=3", "bearings.front.pockets.angle=70 deg",
                  "bearings.front.load={x: 5 kN}").bearing
    assert on_side["position"][:2] == approx([-upright["position"][1], upright["position"][0]], rel=1e-3)
    assert [pocket["flow"] for pocket in on_side["pockets"]] == approx(
        [pocket["flow"] for pocket in upright["pockets"]], rel=1e-3)

"""A state at another speed than the case's is that of a case with that speed."""
import pytest
from comparison import approx
from conftest import read_table
from rotor_model import columns, frequencies

pytestmark = pytest.mark.quick

LOBED = """
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}
shaft:
  material: steel
  sections: {length: 600 mm, diameter: 100 mm, bore: 40 mm}
  discs: {at: -30 mm, diameter: 250 mm, width: 60 mm}
bearings:
  front:
    type: journal
    at: 100 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm}
    feed: &feed {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    grid: {tolerance: 1 %}
    shaft_form: {harmonics: {order: 2, amplitude: 3 um}}
  rear: {type: journal, at: 500 mm, diameter: 100 mm, length: 100 mm, clearance: 25 um, pockets: *pockets, feed: *feed,
         grid: {tolerance: 1 %}}
"""
HEAT = ("fluid={grade: VG 10}", "thermal={supply_temperature: 40 degC, bodies: {shaft: {convection: 30 W/(m2 K)}}}")


def bending_pair(values):
    return sorted(value for value in values if 500 < value < 700)


def roots(table, row):
    pairs = ((values[row], table[key.replace("frequency", "damping_ratio")][row])
             for key, values in table.items() if key.endswith(".frequency"))
    return [value for pair in sorted(pair for pair in pairs if pair[0] > 0)[:4] for value in pair]


def test_lobes_stand_at_rest_and_pass_at_speed_in_a_campbell_diagram(run):
    results = [run(LOBED, f"speed={speed} rpm", "modes=6", "campbell={to: 1200 rpm, count: 2}") for speed in (0, 1200)]
    at_rest, turning = (bending_pair(frequencies(result)) for result in results)
    assert at_rest == approx([590.5, 640.7], abs=2) and turning == approx([607.1, 610.1], abs=2)
    for result in results:
        branches = [values for key, values in columns(result, "campbell").items() if key.endswith(".frequency")]
        assert bending_pair(branch[0] for branch in branches) == approx(at_rest, rel=1e-4)
        assert bending_pair(branch[1] for branch in branches) == approx(turning, rel=1e-4)


def test_and_in_a_warm_up(run):
    stages = "[{duration: 1 ms, speed: 100 rpm}, {duration: 1 ms, speed: 0 rpm}]"
    tables = [columns(run(LOBED, f"speed={speed} rpm", *HEAT, f"thermal.warm_up={{schedule: {stages}}}",
                          "loads={at: 0 mm, force: [1 kN, 0 N, 0 N]}", "bearings.front.grid={cells: [32, 10]}",
                          "bearings.rear.grid={cells: [32, 10]}"), "warm_up") for speed in (0, 100)]
    noses = [table["shaft.nose_displacement.0"][[0, -1]] for table in tables]
    assert noses[0] == approx(noses[1], rel=1e-3)
    assert noses[0][0] != approx(noses[0][1], rel=1e-2)


def test_a_stage_of_a_warm_up_at_which_the_shaft_whips_is_warned_of(run):
    result = run(LOBED, "speed=100 rpm", *HEAT, "shaft.discs={at: -100 mm, mass: 500 kg}",
                 "bearings.front.grid={cells: [32, 10]}", "bearings.rear.grid={cells: [32, 10]}",
                 "thermal.warm_up={schedule: {duration: 1 ms, speed: 9000 rpm}}")
    assert [each["analysis"] for each in result.summary["warning_details"] if each["code"] == "unstable"] == ["warm_up"]


def test_so_is_each_design_of_a_sweep(run):
    result = run(LOBED, "shaft.discs={at: -100 mm, mass: 500 kg}", "bearings.front.shaft_form=null",
                 "sweep={speed: [100 rpm, 9000 rpm]}")
    assert ["unstable" in (row["warnings"] or "") for row in read_table(result.folder / "sweep.csv")] == [False, True]


@pytest.mark.parametrize("settings", [
    ("loads={at: 0 mm, force: [1 kN, 0 N, 0 N]}",),
    ("loads={at: 0 mm, force: [8 kN, 0 N, 0 N]}", "bearings.front.shaft_form=null"),  # whose journal moves far
    (HEAT[0], "thermal={supply_temperature: 40 degC}", "bearings.front.shaft_form=null")])
def test_a_row_of_a_campbell_diagram_does_not_depend_on_its_neighbours(run, settings):
    """Among many rows it is reached from the last, and among two it is solved from rest."""
    many, few = (columns(run(LOBED, "speed=1000 rpm", "modes=4", *settings, f"campbell={{{speeds}}}"), "campbell")
                 for speeds in ("to: 2400 rpm, count: 13", "from: 200 rpm, to: 2000 rpm, count: 2"))
    assert roots(many, 1) == approx(roots(few, 0), rel=1e-4)
    assert roots(many, 10) == approx(roots(few, 1), rel=1e-4)


def test_nor_does_one_with_a_soft_bush_after_many_rows(run):
    """A basis is enriched in only so many rounds, and each row takes one or more of them.

    Two bases agree on a film's response to about the square of their 2 % in energy."""
    settings = ("speed=1000 rpm", "modes=4", "bearings.front.shaft_form=null", "bearings.front.grid={cells: [48, 16]}",
                "bearings.rear.grid={cells: [32, 10]}", "loads={at: 0 mm, force: [50 N, 0 N, 0 N]}",
                "bearings.front.bush={outer_diameter: 130 mm, material: {name: bronze, youngs_modulus: 3 GPa}}")
    many, few = (columns(run(LOBED, *settings, f"campbell={{{speeds}}}"), "campbell")
                 for speeds in ("to: 2400 rpm, count: 49", "from: 1150 rpm, to: 2350 rpm, count: 2"))
    assert roots(many, 23) == approx(roots(few, 0), rel=5e-4)

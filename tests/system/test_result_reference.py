"""The reference page and Python's table both follow the program's table of results."""
import math

import pytest
from comparison import approx
from conftest import CASES, ROOT, leaves, program
import hydrospindle
from hydrospindle.quantities import UNNAMED, column_unit, key_unit, title_of, unit_of
from hydrospindle.result_table import look_up

pytestmark = pytest.mark.quick


@pytest.mark.parametrize("path, flags", [("docs/result-reference.md", []),
                                         ("postproc/hydrospindle/result_table.json", ["--json"])])
def test_stored_copy_is_up_to_date(path, flags):
    command = ["results", *flags]
    assert (ROOT / path).read_text() == program(*command).stdout, "run scripts/generate"


def test_folder_is_sent_to_the_report():
    refused = program("results", "results/pad")
    assert (refused.returncode, refused.stdout) == (2, "") and "hydrospindle report DIR" in refused.stderr


@pytest.mark.parametrize("case", ["run_out", "dynamics/lathe_response", "dynamics/oil_whirl", "forms/rotary_table",
                                  "best_pad_pocket"])
def test_table_has_each_value_of_a_summary(run, case):
    for path, value in leaves(run(CASES / f"{case}.yaml").summary).items():
        quantity = look_up(path)
        assert quantity and len(quantity.indices) == len(quantity.shape), path
        assert value is None or bool(quantity.si) != isinstance(value, str), path


@pytest.mark.parametrize("case, sweep", [("heavy_lathe_rolling_thrust", "speed=[10 rpm]"),
                                         ("forms/rotary_table", "fluid.density=[870 kg/m3]")])
def test_python_and_the_program_agree_on_units(run, case, sweep):
    table = hydrospindle.load(run(CASES / f"{case}.yaml", f"sweep.{sweep}").folder)
    units = {path: table.unit(path) for path in table.columns if table.unit(path) and path not in table.swept}
    assert {"N/rad", "N m/m", "N m s/rad"} <= set(units.values())
    assert {path: look_up(path).si for path in units} == units


@pytest.mark.parametrize("path, title, symbol, size", [
    ("bearings.front.stiffness.0.1", "front: stiffness xy", "N/µm", 1e6),
    ("bearings.no.1.stiffness.1.3", "no 1: stiffness yrx", "N/mrad", 1e3),
    ("bearings.no.1.stiffness.3.1", "no 1: stiffness rxy", "N m/µm", 1e6),
    ("bearings.force.position.4", "force: position ry", "µrad", 1e-6),
    ("bearings.front.pockets.12.restrictor.length", "front pockets 12 restrictor: length", "mm", 1e-3),
    ("bearings.front.lift_off_load.1", "front: lift-off load 1", "N", 1),
    ("bearings.front.coefficients.kq", "front: flow coefficient KQ", "", 1),
    ("carriage.compliance.5.5", "carriage: compliance rzrz", "µrad/(kN m)", 1e-9),
    ("shaft.design_rules.film_slope.a.value", "design_rules film_slope a: slope", "µrad", 1e-6),
    ("shaft.design_rules.deflection.nose.value", "design_rules deflection nose: value", "µm", 1e-6),
    ("campbell.whirl_onset.speed", "campbell whirl_onset: speed", "rpm", math.pi / 30)])
def test_whole_path_decides(path, title, symbol, size):
    assert (title_of(path), *unit_of(path)) == (title, symbol, approx(size, rel=1e-12), 0)


@pytest.mark.parametrize("path", ["min_gap", "shaft", "shaft.flow", "bearings.front.stiffness.5.0", "totals.flow.0"])
def test_nothing_is_guessed(path):
    assert look_up(path) is None


def test_column_follows_its_file():
    """The first release named no unit for cross-coupled tilts, and a later one may have results that are new."""
    assert column_unit("bearings.front.stiffness.0.4", UNNAMED, 1).symbol == "N/mrad"
    assert column_unit("bearings.front.novelty", "Pa", 1e6).symbol == "MPa"


@pytest.mark.parametrize("key, symbol", [("response.to", "Hz"), ("campbell.to", "rpm"), ("speed", "rpm"),
                                         ("bearings.a.pockets.1.feed.natural_frequency", "Hz")])
def test_swept_key_counts_cycles_or_turns_as_its_row_says(key, symbol):
    assert key_unit(key, "rad/s", [100.0]).symbol == symbol

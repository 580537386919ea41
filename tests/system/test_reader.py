"""The Python reader, and the geometry that the pictures rest on."""
import math

import numpy as np
import pytest
from comparison import approx
from conftest import CASES, REFERENCE, leaves, load_case
from matplotlib.path import Path
import hydrospindle
from hydrospindle import carriage_drawing, drawing, solid_plots, view


@pytest.mark.ranks(2)
def test_summary_is_the_json(run):
    result = run(CASES / "heavy_lathe_rolling_thrust.yaml", ranks=2)
    with hydrospindle.load(result.folder) as design:
        found, wanted = leaves(design.summary), leaves(result.summary)
        assert found == approx({path: float(value) if isinstance(value, bool) else value
                                for path, value in wanted.items()}, rel=1e-14, abs=0)
        assert list(design.summary["bearings"]) == list(result.summary["bearings"])
        assert design["bearings.front.stiffness"].shape == (5, 5) and math.isnan(design["message"])
        with pytest.raises(KeyError):
            design["shaft.nose_stifness"]
        film = design.films["front"]
        assert film["points"][..., 0] == approx(0.14 * np.cos(film["u"])[:, None] + 0 * film["v"])
        assert film["pressure"][film["region"] == 2] == approx(design["bearings.front.pockets.2.pressure"])
        assert design.case["speed"] == approx(-160 * math.pi / 30)
        assert design.case["bearings"]["front"]["clearance"] == 50e-6


@pytest.mark.quick
def test_table_is_the_csv(run):
    result = run(CASES / "templates/pad.yaml", "sweep={bearings.pad.load.z: [-5 kN, -30 kN], fields: true}")
    table = hydrospindle.load(result.folder)
    assert table.columns == list(result.rows[0]) and table.swept == ["bearings.pad.load.z"]
    assert list(table["status"]) == ["ok", "contact"] and table.unit("totals.flow") == "m3/s"
    assert table["totals.flow"] == approx([result.rows[0]["totals.flow"], math.nan], nan_ok=True)
    assert table.design(0).case["bearings"]["pad"]["load"] == {"z": -5000}


@pytest.mark.quick
def test_names_that_are_numbers_stay_names(run):
    result = run(CASES / "templates/heat.yaml", "thermal.warm_up=null", "bearings.front.grid={cells: [32, 10]}",
                 "thermal.walls={'0': {conductance: 10 W/K}}", "bearings.front.fixed_wall='0'",
                 "bearings.front.moving_wall=null")
    assert list(hydrospindle.load(result.folder).summary["thermal"]["walls"]) == ["0"]


@pytest.mark.parametrize("path", [CASES / "forms/cone.yaml", CASES / "forms/sphere.yaml",
                                  REFERENCE / "thrust_sectors.yaml", REFERENCE / "guideway_pad.yaml"])
def test_outlines_enclose_each_pockets_nodes(run, path):
    (name,) = load_case(path)["bearings"]
    design = hydrospindle.load(run(path, f"bearings.{name}.grid={{tolerance: 2 %}}").folder)
    film = design.films[name]
    nodes = np.stack(np.meshgrid(film["u"], film["v"], indexing="ij"), axis=-1).reshape(-1, 2)
    assert len(design.case["bearings"][name]["layout"]["pockets"]) == film["region"].max() + 1 > 0
    for pocket, (loop,) in enumerate(design.case["bearings"][name]["layout"]["pockets"]):
        middle, own = np.mean(loop[:-1], axis=0), film["region"].ravel() == pocket
        if film.is_round:
            nodes[:, 0] = (nodes[:, 0] - middle[0] + math.pi) % (2 * math.pi) - math.pi + middle[0]
        wider, narrower = (Path(middle + scale * (loop - middle)).contains_points(nodes) for scale in (1.001, 0.999))
        assert narrower.any() and wider[own].all() and own[narrower].all()


def test_carriages_drawing_is_where_its_films_are(run):
    design = hydrospindle.load(run(CASES / "forms/rotary_table.yaml").folder)
    assert len(design.case["bearings"]) == 5
    for name, spec in design.case["bearings"].items():
        drawn = np.vstack(carriage_drawing.pad_curves(spec, spec["layout"]["outline"]))
        points = design.films[name]["points"].reshape(-1, 3)
        assert np.quantile(drawn, [0, 1], axis=0) == approx(np.quantile(points, [0, 1], axis=0), abs=1e-4)


@pytest.mark.parametrize("arrangement", ["back_to_back", "face_to_face"])
def test_lines_of_contact_lean_as_the_rows_push(run, arrangement):
    design = hydrospindle.load(run(CASES / "motor_spindle.yaml", f"bearings.rear.arrangement={arrangement}",
                                   "bearings.rear.rows=3").folder)
    assert [drawing.row_pushes(design.case["bearings"]["rear"], row) for row in range(3)] == [
        np.sign(row["force"][2]) for row in design["bearings.rear.rows"]]


def test_section_and_axis_of_a_solid_and_the_scenes_bending(run):
    beam, solid = (hydrospindle.load(run(CASES / "best_span.yaml", "optimize=null", "shaft.shear=true", *more).folder)
                   for more in ([], ["shaft.model=solid", "shaft.mesh_size=25 mm"]))
    section = solid_plots.cut(solid.bodies["shaft"], 0)
    sides = section.places[:, 1:] - section.places[:, :1]
    assert np.abs(np.linalg.det(sides)).sum() / 2 == approx(0.095 * 0.05 + 0.39 * 0.026, rel=0.01)
    assert section.values(solid.bodies["shaft"]["points"])[..., 0] == approx(0, abs=1e-6)
    z, moved = solid_plots.axis_line(solid.bodies["shaft"])
    assert moved[0, :2] == approx(solid["shaft.nose_displacement"][:2], rel=0.01)
    line = beam.parts["shaft/line"]
    assert moved[:, 0] == approx(np.interp(z, line["z"], line["displacement"][:, 0]), abs=0.08 * moved[0, 0])
    scene = view.describe_scene(beam, None, 1000)
    names = dict(zip(("iHat", "jHat", "kHat"), np.eye(3)), coordsX=0, coordsY=0)
    drawn = [eval(scene["bending"], {**names, "coordsZ": at}) for at in line["z"]]
    assert np.array(drawn) == approx(1000 * line["displacement"], abs=5 * moved[0, 0])

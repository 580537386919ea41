"""The elastic solver alone: the patch test, closed forms, NAFEMS LE10, and the beam."""
import numpy as np
import pytest
from comparison import approx
from meshing import STEEL, fields, gmsh, tube
from validation import against, validates

CLOSED = validates("Solid bodies", "Closed forms")
YOUNG, POISSON, DENSITY = 210e9, 0.3, 7800

# A cube of 100 mm, split along a skew line so that its hexahedra are distorted too.
CUBE = """
    Point(1) = {0, 0, 0}; Point(2) = {30, 0, 0}; Point(3) = {100, 0, 0};
    Point(4) = {100, 100, 0}; Point(5) = {75, 100, 0}; Point(6) = {0, 100, 0};
    For i In {1:6}
      Line(i) = {i, i % 6 + 1};
    EndFor
    Line(7) = {2, 5};
    Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
    Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
    Mesh.MeshSizeMax = 40;
    If (hexahedra)
      Transfinite Curve{:} = 4 Using Progression 1.3; Transfinite Surface{:}; Recombine Surface{:};
      Extrude{0, 0, 100}{Surface{1, 2}; Layers{{1, 1}, {0.3, 1}}; Recombine;}
    Else
      Extrude{0, 0, 100}{Surface{1, 2};}
    EndIf
    Physical Volume("left") = {1}; Physical Volume("right") = {2};
    Physical Surface("x0") = Surface In BoundingBox{-1, -1, -1, 1, 101, 101};
    Physical Surface("y0") = Surface In BoundingBox{-1, -1, -1, 101, 1, 101};
    Physical Surface("z0") = Surface In BoundingBox{-1, -1, -1, 101, 101, 1};
    Physical Surface("x1") = Surface In BoundingBox{99, -1, -1, 101, 101, 101};
    Physical Surface("y1") = Surface In BoundingBox{-1, 99, -1, 101, 101, 101};
    Physical Surface("z1") = Surface In BoundingBox{-1, -1, 99, 101, 101, 101};
    """
SYMMETRY = [{"group": f"{axis}0", "directions": axis} for axis in "xyz"]

QUARTER_RING = """
    Point(1) = {0, 0, 0}; Point(2) = {50, 0, 0}; Point(3) = {80, 0, 0}; Point(4) = {0, 80, 0}; Point(5) = {0, 50, 0};
    Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
    Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
    made() = Extrude{0, 0, 20}{Surface{1};};
    Physical Volume("ring") = {made(1)}; Physical Surface("bore") = {made(5)};
    Physical Surface("x0") = {made(4)}; Physical Surface("y0") = {made(2)}; Physical Surface("z0") = {1};
    Mesh.MeshSizeMax = 6;
    """

LE10 = """
    Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {3.25, 0, 0};
    Point(4) = {0, 2.75, 0}; Point(5) = {0, 1, 0};
    Line(1) = {2, 3}; Ellipse(2) = {3, 1, 3, 4}; Line(3) = {4, 5}; Ellipse(4) = {5, 1, 2, 2};
    Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
    If (hexahedra)
      Transfinite Curve{1, -3} = 11 Using Progression 1.2; Transfinite Curve{2, -4} = 17 Using Progression 1.1;
      Transfinite Surface{1}; Recombine Surface{1};
      up() = Extrude{0, 0, 0.3}{Surface{1}; Layers{3}; Recombine;};
      down() = Extrude{0, 0, -0.3}{Surface{1}; Layers{3}; Recombine;};
    Else
      MeshSize{3:5} = 0.2; MeshSize{2} = 0.04;
      up() = Extrude{0, 0, 0.3}{Surface{1};};
      down() = Extrude{0, 0, -0.3}{Surface{1};};
    EndIf
    Physical Volume("plate") = {up(1), down(1)};
    Physical Surface("top") = {up(0)};
    Physical Surface("y0") = {up(2), down(2)};
    Physical Surface("outer") = {up(3), down(3)};
    Physical Surface("x0") = {up(4), down(4)};
    Physical Curve("mid_line") = {2};
    """


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("hexahedra, options, flags", [
    (0, [], []), (0, ["-order", "2"], []), (1, [], []), (1, ["-order", "2"], []),
    (1, ["-order", "2", "-string", "Mesh.SecondOrderIncomplete = 1;"], []),
    (0, ["-order", "2", "-format", "msh22"], []), (0, ["-order", "2"], ["-solid_direct_limit", "100"])])
@CLOSED
def test_patch(run, tmp_path, hexahedra, options, flags):
    loads = [{"group": "x1", "pressure": "-30 MPa"}, {"group": "y1", "pressure": "10 MPa"},
             {"group": "z1", "force": [0, 0, "500 kN"]}]
    mesh = gmsh(tmp_path, f"hexahedra = {hexahedra};" + CUBE, *options)
    result = run({"housing": {"mesh": mesh, "material": STEEL, "held": SYMMETRY, "loads": loads}}, flags=flags)
    body, stress, exact = fields(result, "bodies/housing"), np.array([30e6, -10e6, 50e6]), 1e-4 if flags else 1e-9
    strain = ((1 + POISSON) * stress - POISSON * stress.sum()) / YOUNG
    assert np.abs(body["displacement"] - body["points"] * strain).max() < exact * 0.1 * strain.max()
    assert np.abs(body["stress"] - [*stress, 0, 0, 0]).max() < exact * 50e6
    assert body["von_mises_stress"] == against(
        np.full(len(body["points"]), np.sqrt(2800) * 1e6),
        f"patch test, {'iterative' if flags else 'direct'} solver: stress", "MPa", 1e6, rel=exact)
    assert ("too stiff" in result.err) == ("-order" not in options)


@pytest.mark.needs("gmsh")
def test_each_volume_has_its_material_and_its_weight(run, tmp_path):
    mesh = gmsh(tmp_path, "hexahedra = 1;" + CUBE, "-order", "2")
    materials = {name: {"youngs_modulus": f"{70 * k} GPa", "poisson_ratio": 0, "density": f"{2000 * k} kg/m3"}
                 for name, k in (("left", 1), ("right", 3))}
    case = on_springs([{"length": "1 m", "diameter": "50 mm"}], gravity=[0, 0, "-10 m/s2"],
                      housing={"mesh": mesh, "materials": materials, "held": "z0"})
    result = run(case, "shaft.model=beam")
    body, summary = fields(result, "bodies/housing"), result.summary["bodies"]["housing"]
    z = body["points"][:, 2]
    assert summary["mass"] == approx(2 * 0.525 + 6 * 0.475)
    assert summary["force"] == approx([0, 0, -10 * summary["mass"]], abs=1e-9)
    assert body["displacement"][:, 2] == approx(-2000 * 10 / 70e9 * (0.1 * z - z**2 / 2), abs=1e-17)


@pytest.mark.ranks(2)
@pytest.mark.needs("gmsh")
@CLOSED
def test_lame_cylinder(run, tmp_path):
    result = run({"housing": {"mesh": gmsh(tmp_path, QUARTER_RING, "-order", "2"), "material": STEEL,
                              "held": SYMMETRY, "loads": {"group": "bore", "pressure": "20 MPa"}}}, ranks=2)
    body = fields(result, "bodies/housing")
    radius, mean = np.hypot(*body["points"][:, :2].T), 20e6 * 50**2 / (80**2 - 50**2)
    swing = mean * (0.08 / radius)**2
    outwards = (body["displacement"][:, :2] * body["points"][:, :2]).sum(axis=1) / radius
    assert outwards == against(
        radius * ((1 - POISSON) * mean + (1 + POISSON) * swing) / YOUNG, "Lamé's cylinder: displacement", "µm", 1e-6,
        rel=2e-3)
    assert body["von_mises_stress"] == against(
        np.sqrt(mean**2 + 3 * swing**2), "Lamé's cylinder: stress", "MPa", 1e6, rel=0.02)


@pytest.mark.needs("gmsh")
@pytest.mark.parametrize("hexahedra", [0, 1])
@validates("Solid bodies", "NAFEMS LE10: a thick plate under pressure")
def test_nafems_le10(run, tmp_path, hexahedra):
    held = [*SYMMETRY[:2], {"group": "outer", "directions": "xy"}, {"group": "mid_line", "directions": "z"}]
    mesh = gmsh(tmp_path, f"hexahedra = {hexahedra};" + LE10, "-order", "2", unit="m")
    body = fields(run({"housing": {"mesh": mesh, "material": STEEL, "held": held,
                                   "loads": {"group": "top", "pressure": "1 MPa"}}}), "bodies/housing")
    node = np.linalg.norm(body["points"] - [2, 0, 0.3], axis=1).argmin()
    assert body["stress"][node, 1] == against(
        -5.38e6, f"stress yy, on {'hexahedra' if hexahedra else 'tetrahedra'}", "MPa", 1e6, rel=0.02)


def on_springs(sections, **more):
    return {"shaft": {"model": "solid", "material": STEEL, "sections": sections}, "bearings": {
        "front": {"type": "spring", "at": "300 mm", "radial_stiffness": "50 N/um", "axial_stiffness": "900 N/um"},
        "rear": {"type": "pinned", "at": "900 mm"}}, **more}


@pytest.mark.parametrize("sections", [
    [{"length": "1000 mm", "diameter": "50 mm"}],
    [{"length": "400 mm", "diameter": ["44 mm", "50 mm"], "bore": ["0 mm", "20 mm"]},
     {"length": "600 mm", "diameter": "48 mm", "bore": "24 mm", "material": "bronze"}]])
def test_slender_solid_shaft_is_a_beam(run, sections):
    case = on_springs(sections, gravity=[0, "-9.81 m/s2", 0], loads=[
        {"at": "-50 mm", "x": "40 mm", "force": ["300 N", "-200 N", "900 N"]},
        {"type": "gear", "at": "600 mm", "diameter": "200 mm", "torque": "20 N m"}])
    case["shaft"].update(mesh_size="15 mm", discs=[{"at": "700 mm", "mass": "20 kg"}],
                         tool_point={"at": 0, "y": "60 mm"})
    solid, beam = run(case).summary, run(case, "shaft.model=beam").summary
    for key in ("nose_displacement", "nose_rotation", "nose_stiffness", "tool_displacement", "tool_stiffness", "mass"):
        assert solid["shaft"][key] == approx(beam["shaft"][key], rel=0.01, abs=1e-8), key
    assert solid["bearings"]["front"]["force"] == approx(beam["bearings"]["front"]["force"], rel=1e-3)
    for name, bearing in beam["bearings"].items():
        assert solid["bearings"][name]["position"][3:] == approx(bearing["position"][3:], rel=0.05), name
    assert solid["shaft"]["budget"]["total"] == approx(solid["shaft"]["nose_deflection"], rel=1e-4)
    assert solid["shaft"]["residual_force"] + solid["shaft"]["residual_moment"] == approx([0] * 6, abs=1e-3)


@pytest.mark.parametrize("change", [
    {"sections": [{"length": "295 mm", "diameter": "60 mm"}, {"length": "5 mm", "diameter": "200 mm"},
                  {"length": "700 mm", "diameter": "60 mm"}]},
    {"workpiece": {"length": "20 mm", "diameter": "240 mm"}}])
def test_flange_beside_a_support_or_the_nose_carries_nothing(run, change):
    case = on_springs([{"length": "1 m", "diameter": "60 mm"}])
    case["shaft"].update(change, mesh_size="20 mm")
    solid, beam = (run(case, f"shaft.model={model}").summary["shaft"] for model in ("solid", "beam"))
    assert solid["nose_stiffness"] == approx(beam["nose_stiffness"], rel=0.06)


@pytest.mark.parametrize("bore", [0, 0.03])
@CLOSED
def test_spinning_shaft_widens(run, bore):
    result = run(on_springs([{"length": "1000 mm", "diameter": "100 mm", "bore": f"{2 * bore} m"}], speed="1000 rad/s"),
                 "shaft.mesh_size=20 mm")
    body = fields(result, "bodies/shaft")
    radius = np.hypot(*body["points"][:, :2].T)
    rim = (np.abs(radius - 0.05) < 1e-9) & (np.abs(body["points"][:, 2] - 0.5) < 0.1)
    outwards = (body["displacement"][rim, :2] * body["points"][rim, :2]).sum(axis=1) / 0.05
    exact = DENSITY * 1e6 * 0.05 / (4 * YOUNG) * ((3 + POISSON) * bore**2 + (1 - POISSON) * 0.05**2)
    assert outwards == against(
        np.full(len(outwards), exact), f"spinning {'tube' if bore else 'bar'}: radial growth", "µm", 1e-6, rel=5e-3)


@pytest.mark.ranks(2)
@pytest.mark.needs("gmsh")
def test_shaft_from_a_file_is_the_shaft_from_sections(run, tmp_path):
    case = on_springs([{"length": "1000 mm", "diameter": "140 mm", "bore": "60 mm"}], gravity=[0, "-9.81 m/s2", 0],
                      loads=[{"at": 0, "force": ["3 kN", 0, "1 kN"]}])
    own = run(case)
    mesh = gmsh(tmp_path, tube(30, 70, 0, 1000, 25), "-order", "2")
    case["shaft"] = {"model": "solid", "mesh": mesh, "materials": {"body": STEEL}}
    case["loads"][0]["group"] = "front"
    meshed = run(case, ranks=2)
    for key in ("nose_displacement", "nose_stiffness", "mass"):
        assert meshed.summary["shaft"][key] == approx(own.summary["shaft"][key], rel=5e-3), key
    body = fields(meshed, "bodies/shaft")
    nose = body["displacement"][np.abs(body["points"][:, 2]) < 1e-9].mean(axis=0)
    assert nose[:2] == approx(meshed.summary["shaft"]["nose_displacement"][:2], rel=5e-3)

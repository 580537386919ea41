"""The beam on springs and pins, against closed forms and against finite elements."""
import h5py
import numpy as np
import pytest
from beam_model import STEEL, Beam, area, assert_close, cowper, inertia, with_units
from comparison import approx
from validation import against, validates

CLOSED = validates("Shafts and spindles", "Beams in closed form")
E, G, RHO = 210e9, 210e9 / 2.6, 7850
L, D, BORE = 0.4, 0.08, 0.05
CLAMP = {"type": "spring", "radial_stiffness": 1e18, "axial_stiffness": 1e18, "tilt_stiffness": 1e18}


def cantilever(force=(0, 0, 0), moment=(0, 0, 0), section=None, **shaft):
    section = section or {"length": L, "diameter": D, "bore": BORE}
    return {"shaft": {"material": "steel", "sections": [section], **shaft},
            "bearings": {"clamp": {**CLAMP, "at": L}}, "loads": [{"at": 0, "force": force, "moment": moment}]}


def read_part(result, name):
    with h5py.File(result.folder / "results.h5") as file:
        return {field: values[()] for field, values in file["shaft"][name].items()}


@pytest.mark.quick
@pytest.mark.parametrize("shear", [True, False])
@CLOSED
def test_hollow_cantilever_bends_stretches_and_twists(run, shear):
    shaft = run(with_units(cantilever([1000, -400, 3000], [0, 0, 200], shear=shear))).summary["shaft"]
    a, i = area(D, BORE), inertia(D, BORE)
    bending, shearing = L**3 / (3 * E * i), shear * L / (cowper(D, BORE, 0.3) * G * a)
    compliance = np.array([bending + shearing, bending + shearing, L / (E * a)])
    assert shaft["nose_displacement"] == approx(compliance * [1000, -400, 3000], rel=1e-6)
    assert shaft["nose_stiffness"] == against(
        1 / compliance, f"hollow cantilever {'with' if shear else 'without'} shear: stiffness", "N/µm", 1e6, rel=1e-6)
    turn = L**2 / (2 * E * i)
    assert shaft["nose_rotation"] == approx([-400 * turn, -1000 * turn, 200 * L / (2 * G * i)], rel=1e-6)
    assert shaft["budget"]["shear"]["share"] == approx(shearing / (bending + shearing), abs=1e-6)
    assert shaft["drive_torque"] == approx(-200)


@pytest.mark.parametrize("tip", [0.04, 0.004])
@CLOSED
def test_cone_as_cantilever(run, tip):
    case = cantilever([10, 0, 30], [0, 0, 2], {"length": L, "diameter": [tip, D]}, shear=False)
    shaft = run(with_units(case)).summary["shaft"]
    assert shaft["nose_displacement"] == approx(
        [10 * 64 * L**3 / (3 * np.pi * E * tip * D**3), 0, 30 * 4 * L / (np.pi * E * tip * D)], rel=1e-6)
    twist = 2 * 32 * L * (tip**2 + tip * D + D**2) / (3 * np.pi * G * tip**3 * D**3)
    assert shaft["nose_rotation"][2] == against(twist, "conical cantilever: twist", "µrad", 1e-6, rel=1e-6)
    assert shaft["mass"] == approx(RHO * np.pi * L * (tip**2 + tip * D + D**2) / 12)


def test_own_weight(run):
    summary = run(with_units({**cantilever(), "gravity": [0, -9.81, 4]})).summary
    a, per_length = area(D, BORE), RHO * area(D, BORE)
    sag = L**4 / (8 * E * inertia(D, BORE)) + L**2 / (2 * cowper(D, BORE, 0.3) * G * a)
    assert summary["shaft"]["nose_displacement"] == approx(
        [0, -9.81 * per_length * sag, 4 * per_length * L**2 / (2 * E * a)], rel=1e-6)
    assert summary["bearings"]["clamp"]["force"] == approx([0, 9.81 * per_length * L, -4 * per_length * L])


def test_a_disc_is_bored_to_what_carries_it(run):
    discs = [{"at": 0.1, "diameter": 0.3, "width": 0.02},
             {"at": -0.05, "diameter": 0.2, "width": 0.03, "material": "bronze"},
             {"at": -0.3, "diameter": 0.1, "width": 0.04, "material": "cast iron"}]
    case = cantilever(discs=discs, workpiece={"length": 0.1, "diameter": 0.06})
    summary = run(with_units({**case, "gravity": [10, 0, 0]})).summary
    masses = np.array([RHO * L * area(D, BORE), RHO * 0.1 * area(0.06), RHO * 0.02 * area(0.3, D),
                       8800 * 0.03 * area(0.2, 0.06), 7200 * 0.04 * area(0.1)])
    assert summary["shaft"]["mass"] == approx(masses.sum())
    centres = np.array([L / 2, -0.05, 0.1, -0.05, -0.3])
    assert summary["bearings"]["clamp"]["moment"][1] == approx(10 * masses @ (L - centres))


@CLOSED
def test_workpiece_between_chuck_and_tailstock(run):
    """A propped cantilever, loaded at its middle: the prop takes 5/16, and the middle moves 7 F L^3 / (768 E I)."""
    case = cantilever(model="beam", shear=False, workpiece={"length": 0.6, "diameter": 0.05},
                      tailstock={"radial_stiffness": 1e18}, tool_point={"at": -0.3})
    case["bearings"]["clamp"]["at"], case["loads"] = 0, [{"at": -0.3, "force": [800, 0, 0]}]
    summary = run(with_units(case)).summary
    assert summary["bearings"]["tailstock"]["force"] == approx([-250, 0, 0], rel=1e-6)
    assert summary["shaft"]["tool_stiffness"][0] == against(
        768 * E * inertia(0.05) / (7 * 0.6**3), "propped workpiece: stiffness", "N/µm", 1e6, rel=1e-6)


def test_middle_pin_out_of_line(run):
    pins = {name: {"type": "pinned", "at": at} for name, at in [("a", 0), ("b", L / 2), ("c", L)]}
    pins["b"]["misalignment"] = {"y": 20e-6}
    summary = run(with_units({"shaft": cantilever(shear=False)["shaft"], "bearings": pins})).summary
    force = 20e-6 * 48 * E * inertia(D, BORE) / L**3
    assert [pin["force"][1] for pin in summary["bearings"].values()] == approx([-force / 2, force, -force / 2])


def random_shaft(seed):
    """Every feature at once, with its stations on multiples of 20 mm."""
    random = np.random.default_rng(seed)

    def between(low, high, size=None):
        return random.uniform(low, high, size)

    def station(low, high):
        return 0.02 * int(random.integers(low, high))

    def rates():
        return {"radial_stiffness": between(1e8, 1e9), "axial_stiffness": between(1e8, 1e9),
                "tilt_stiffness": between(1e4, 1e6)}

    sections = [{"length": 0.16, "diameter": between(0.07, 0.1), "bore": between(0, 0.05)} for _ in range(3)]
    sections[1].update(diameter=between(0.08, 0.1, 2), bore=between(0.03, 0.05, 2))
    sections[2]["material"] = {"youngs_modulus": 110e9, "poisson_ratio": 0.25, "density": 7000}
    shaft = {"material": STEEL, "shear": seed % 3 > 0, "sections": sections, "drive_at": station(5, 24),
             "discs": [{"at": station(-12, 24), "mass": between(5, 50)} for _ in range(2)],
             "tool_point": {"at": station(-8, 3), "x": between(-0.1, 0.1), "y": between(-0.1, 0.1)}}
    if seed % 2:
        shaft["workpiece"] = {"length": 0.2, "diameter": between(0.04, 0.08)}
    if seed % 4 == 1:
        shaft["tailstock"] = rates()
    bearings = {f"b{i}": {"type": "spring", "at": station(6 * i, 6 * i + 7), **rates(), "seat": rates(), "misalignment":
                          dict(zip(["x", "y", "z", "rx", "ry"], between(-1e-5, 1e-5, 5)))} for i in range(2 + seed % 3)}
    loads = [{"at": station(low, high), "x": between(-0.1, 0.1), "y": between(-0.1, 0.1),
              "force": between(-3e3, 3e3, 3), "moment": between(-200, 200, 3)} for low, high in [(-14, 0), (0, 25)]]
    return {"gravity": between(-10, 10, 3), "shaft": shaft, "bearings": bearings, "loads": loads}


@pytest.mark.parametrize("seed", range(6))
@validates("Shafts and spindles", "Timoshenko elements in the test, on random shafts with every feature")
def test_random_shaft_matches_finite_elements(run, seed):
    case = random_shaft(seed)
    case["shaft"]["mesh_size"] = 0.0200001
    result, beam = run(with_units(case)), Beam(case, 0.02 / 6)
    shaft, tool = result.summary["shaft"], case["shaft"]["tool_point"]
    tolerance = 1e-4  # the elements' steps on the taper
    nose = beam.at(0)[:3]
    assert shaft["nose_displacement"] == against(
        nose, "nose displacement", "µm", 1e-6, abs=tolerance * np.abs(nose).max())
    assert_close(shaft["nose_rotation"], beam.at(0)[3:], tolerance)
    assert_close(shaft["nose_compliance"], beam.compliance({"at": 0}), tolerance)
    assert_close(shaft["tool_displacement"], beam.probes(tool) @ beam.movement, tolerance)
    assert_close(shaft["tool_compliance"], beam.compliance(tool), tolerance)
    assert shaft["mass"] == approx(beam.mass, rel=tolerance)
    assert_close([bearing["force"] + bearing["moment"][:2] for bearing in result.summary["bearings"].values()],
                 [beam.reaction(name) for name in beam.springs], tolerance)
    assert np.abs(shaft["residual_force"] + shaft["residual_moment"]).max() < 1e-6
    line = read_part(result, "line")
    on_nodes = np.abs(line["z"] / 0.02 - np.round(line["z"] / 0.02)) < 1e-6
    expected = np.array([beam.at(z) for z in line["z"][on_nodes]])
    assert len(expected) >= 25
    assert_close(line["displacement"][on_nodes], expected[:, :3], tolerance)
    assert_close(line["rotation"][on_nodes], expected[:, 3:], tolerance)


def test_rigid_shaft_is_a_lever(run):
    springs = {"front": {"type": "spring", "at": 0.1, "radial_stiffness": 4e8},
               "rear": {"type": "spring", "at": 0.4, "radial_stiffness": 2e8}}
    case = {"shaft": {"model": "rigid", "sections": [{"length": L, "diameter": D}]}, "bearings": springs,
            "loads": [{"at": 0, "force": [900, 0, 0]}]}
    shaft = run(with_units(case)).summary["shaft"]
    front, rear = (4 / 3)**2 / 4e8, (1 / 3)**2 / 2e8
    assert shaft["nose_stiffness"] == approx([1 / (front + rear), 1 / (front + rear), 0])
    assert [part["movement"] for part in shaft["budget"]["bearings"].values()] == approx([900 * front, 900 * rear])


def test_a_spring_reports_its_rates(run):
    damping = {"radial_damping": "3 N s/mm", "axial_damping": "2 N s/mm", "tilt_damping": "5 N m s/rad"}
    case = cantilever()
    case["bearings"]["clamp"].update(radial_stiffness=4e8, axial_stiffness=1e8, tilt_stiffness=2e5, **damping)
    spring = run(with_units(case)).bearing
    assert spring["stiffness"] == approx(np.diag([4e8, 4e8, 1e8, 2e5, 2e5]))
    assert spring["damping"] == approx(np.diag([3e3, 3e3, 2e3, 5, 5]))


@pytest.mark.quick
def test_stress_and_safety_along_the_shaft(run):
    result = run(with_units(cantilever([3000, 4000, 20000], [0, 0, 1500])))
    line, shaft, i = read_part(result, "line"), result.summary["shaft"], inertia(D, BORE)
    z, axial, torsion = line["z"], 20000 / area(D, BORE), 1500 * D / (4 * i)
    assert_close(line["force"], np.tile([3000, 4000, 20000], (len(z), 1)), 1e-9)
    assert_close(line["moment"], np.c_[4000 * z, -3000 * z, np.full(len(z), 1500)], 1e-9)
    at_fibre = np.sqrt((axial + 5000 * z * D / (2 * i))**2 + 3 * torsion**2)
    first_moment = (D**3 - BORE**3) / 12
    at_neutral_axis = np.sqrt(axial**2 + 3 * (torsion + 5000 * first_moment / (i * (D - BORE)))**2)
    assert at_fibre[0] < at_neutral_axis < at_fibre[-1]
    assert line["stress"] == approx(np.maximum(at_fibre, at_neutral_axis))
    assert line["safety_factor"] == approx(305e6 / line["stress"])
    assert [shaft[key] for key in ("max_stress", "max_stress_at", "safety_factor", "max_bending_moment")] == approx(
        [at_fibre[-1], L, 305e6 / at_fibre[-1], 5000 * L])


def test_stress_is_taken_on_the_thin_side_of_a_step(run):
    sections = [{"length": 0.3, "diameter": 0.04}, {"length": 0.1, "diameter": 0.08}]
    result = run(with_units(cantilever([7000, 0, 0], sections=sections)))
    assert result.summary["shaft"]["max_stress"] == approx(7000 * 0.3 * 0.02 / inertia(0.04))
    assert result.summary["shaft"]["max_stress_at"] == approx(0.3)
    assert "the shaft yields (safety factor 0.91)" in result.err


def test_no_safety_factor_if_a_section_has_no_yield_strength(run):
    unknown = {"youngs_modulus": 70e9, "poisson_ratio": 0.33, "density": 2700}
    sections = [{"length": 0.1, "diameter": 0.08}, {"length": 0.3, "diameter": 0.04, "material": unknown}]
    assert run(with_units(cantilever([1000, 0, 0], sections=sections))).summary["shaft"]["safety_factor"] is None


def test_the_body_is_the_bent_tube(run):
    result = run(with_units(cantilever([2000, 0, 0], [0, 0, 300], shear=False)))
    body, i = read_part(result, "body"), inertia(D, BORE)
    x, y, z = (body["points"] - body["displacement"]).T
    assert np.unique(np.hypot(x, y).round(9)) == approx([BORE / 2, D / 2])
    sag, slope = 2000 * (L - z)**2 * (2 * L + z) / (6 * E * i), -2000 * (L**2 - z**2) / (2 * E * i)
    twist = 300 * (L - z) / (2 * G * i)
    assert_close(body["displacement"], np.c_[sag - twist * y, twist * x, -slope * x], 1e-6)
    normal = -2000 * z * x / i  # pushed along +x, its +x side shortens
    assert_close(body["axial_stress"], normal, 1e-6)
    assert_close(body["von_mises_stress"], np.hypot(normal, np.sqrt(3) * 300 * np.hypot(x, y) / (2 * i)), 1e-6)
    corners = np.c_[x, y, z][body["cells"]]
    faces = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2
    volumes = np.sum(faces * (corners[:, 4] - corners[:, 0]), axis=1)
    assert volumes.min() > 0
    assert volumes.sum() == approx(area(D, BORE) * L * np.sinc(2 / 24))  # of a 24-sided tube
    assert 'Name="shaft"' in (result.folder / "results.xdmf").read_text()

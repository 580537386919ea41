"""The compliance against frequency, chatter, unbalance, and the margins of control loops."""
import h5py
import numpy as np
import pytest
from comparison import approx
from conftest import CASES, load_case
from rotor_model import RPM, Block, Pad, Rotor, columns, compliance
from test_feeds_on_a_shaft import CAPILLARY, FEEDS, NOSE_CONTROL, RATIO, spindle
from validation import against, validates

STATIC = "response={to: 500 Hz, count: 3}"


def feed_of(name, **more):
    return {**load_case(FEEDS / f"{name}.yaml")["bearings"]["front"]["feed"], **more}


def coarse(case):
    for bearing in case["bearings"].values():
        if "clearance" in bearing:
            bearing["grid"] = {"cells": [48, 16]}
    return case


def mounted():
    case = spindle(CAPILLARY)
    case["shaft"].update(workpiece={"length": "300 mm", "diameter": ["40 mm", "70 mm"]},
                         tailstock={"radial_stiffness": "50 N/um", "axial_stiffness": "80 N/um"},
                         tool_point={"at": "-130 mm", "x": "20 mm", "y": "15 mm"}, drive_at="300 mm")
    case["bearings"]["front"].update(seat={"radial_stiffness": "900 N/um", "tilt_stiffness": "800 N m/mrad"},
                                     misalignment={"y": "4 um", "rx": "60 urad"})
    return case


def in_a_bush():
    case = spindle(CAPILLARY)
    case["bearings"]["front"]["bush"] = {"outer_diameter": "150 mm", "material": "bronze", "mesh_size": "30 mm"}
    return case


def on_one_supply():
    shared = {"type": "orifice", "pressure_ratio": 0.5}
    return {**spindle(shared, (9000, 0), rear_feed=shared),
            "supply": {"pressure": "4 MPa", "flow": "2 L/min", "relief_rise": "2 MPa"}}


def paired():
    case = spindle(CAPILLARY)
    case["loads"][0]["force"][2] = "2 kN"
    face = {"type": "thrust", "inner_diameter": "105 mm", "outer_diameter": "170 mm", "clearance": "30 um",
            "pockets": {"count": 3, "shape": "sector", "arc": "80 deg", "inner_diameter": "125 mm",
                        "outer_diameter": "150 mm"}}
    feed = {"type": "double_membrane", "paired_with": "behind", "gain": 0.5, "lag": "2 ms", **RATIO}
    case["bearings"].update(ahead={**face, "at": "250 mm", "feed": feed},
                            behind={**face, "at": "280 mm", "pushes": "-z"})
    return coarse(case)


MACHINES = {
    "seats, workpiece and tailstock": mounted, "bush": in_a_bush, "shared supply": on_one_supply, "paired": paired,
    "films and balls": lambda: coarse(load_case(CASES / "heavy_lathe_rolling_thrust.yaml")),
    "balls": lambda: load_case(CASES / "motor_spindle.yaml"),
    "floating pad": lambda: coarse(load_case(CASES / "forms" / "faceplate_pad.yaml")),
    "cavities": lambda: {**load_case(CASES / "dynamics" / "oil_whirl.yaml"), "campbell": None},
    "internal": lambda: spindle(feed_of("internal")),
    "nose feedback": lambda: spindle({**NOSE_CONTROL, "law": "pd", "derivative_time": "1 ms", "lag": "1 ms"}),
    **{name: lambda name=name: spindle(feed_of(name, lag="3 ms"))
       for name in ("membrane", "double_membrane", "self_adjusting", "floating_ring", "follower")}}


@pytest.mark.parametrize("name", MACHINES)
def test_the_response_at_zero_frequency_is_the_static_compliance(run, name):
    result = run({key: value for key, value in MACHINES[name]().items() if value}, STATIC)
    for point in ["nose", *["tool"] * ("tool_compliance" in result.summary["shaft"])]:
        static, found = np.array(result.summary["shaft"][f"{point}_compliance"], float), compliance(result, point)[1][0]
        held = np.ix_(*[~np.isnan(static[0])] * 2)
        assert np.isnan(found[0]).tolist() == np.isnan(static[0]).tolist()
        assert found[held] == approx(static[held], abs=1e-6 * abs(static[held]).max())


@validates("Dynamics", "A spinning shaft with a taper, a bore, a workpiece, two discs, a seat and dampers, against "
                       "quadratic Timoshenko elements.")
def test_a_rotor_responds_as_finite_elements_do(run):
    result = run("""
speed: 6000 rpm
shaft:
  material: steel
  workpiece: {length: 100 mm, diameter: 50 mm}
  sections: [{length: 200 mm, diameter: [90 mm, 70 mm], bore: 30 mm}, {length: 300 mm, diameter: 60 mm, bore: 30 mm}]
  discs: [{at: -150 mm, mass: 3 kg, polar_inertia: 0.01 kg m2, diametral_inertia: 0.008 kg m2},
          {at: 500 mm, mass: 6 kg, polar_inertia: 0.04 kg m2}]
bearings:
  front: {type: spring, at: 80 mm, radial_stiffness: 300 N/um, radial_damping: 40 N s/mm,
          seat: {radial_stiffness: 700 N/um}}
  rear: {type: spring, at: 420 mm, radial_stiffness: 100 N/um, radial_damping: 10 N s/mm}
response: {to: 1500 Hz, from: 300 Hz, count: 5}
""")
    rotor = Rotor(np.linspace(-0.1, 0.5, 61),
                  lambda z: (0.05, 0) if z < 0 else (0.09 - 0.1 * z, 0.03) if z < 0.2 else (0.06, 0.03), 6000 * RPM)
    rotor.add_disc(-0.15, 3, 0.01, 0.008)
    rotor.add_disc(0.5, 6, 0.04, 0.02)
    omegas, found = compliance(result)
    for sense, name in ((1, "forward"), (-1, "backward")):
        wanted = np.array([rotor.receptance(w, {0.08: 1 / (1 / (300e6 + 40e3j * w) + 1 / 700e6),
                                                0.42: 100e6 + 10e3j * w}, 0) for w in sense * omegas])
        circular = found[:, 0, 0] + sense * 1j * found[:, 1, 0]
        assert circular == approx(wanted if sense > 0 else wanted.conj(), rel=1e-3)
        assert abs(circular[::2]) == against(abs(wanted[::2]), [f"{name}, {f} Hz" for f in (300, 900, 1500)], "um/kN",
                                             1e-9, rel=1e-3)
    with h5py.File(result.folder / "results.h5") as file:
        assert file["response/compliance/nose.yx.imaginary"][:] == approx(found[:, 1, 0].imag, rel=1e-12)


def test_the_films_act_with_the_impedance_that_they_report(run):
    case = spindle({**CAPILLARY, "volume": "60 cm3"}, model="rigid")
    case["fluid"]["bulk_modulus"] = "1 GPa"
    case["shaft"]["sections"]["length"], case["shaft"]["discs"] = "600 mm", {"at": "300 mm", "mass": "500 kg"}
    result = run(case, "whirl_frequency=200 Hz", "response={to: 200 Hz, count: 2}")
    w, own = 400 * np.pi, result.summary["shaft"]["mass"] - 500
    polar = own * 0.1 ** 2 / 8
    matrix = -w * w * np.diag([own + 500] * 2 + [polar / 2 + own * 0.6 ** 2 / 12] * 2).astype(complex)
    matrix[2, 3], matrix[3, 2] = 1j * w * polar * 200 * RPM * np.array([1, -1])

    def lever(z):
        return np.array([[1, 0, 0, z - 0.3], [0, 1, 0.3 - z, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
    for bearing, z in zip(result.summary["bearings"].values(), (0.12, 0.48)):
        impedance = np.array(bearing["stiffness"]) + 1j * w * np.array(bearing["damping"])
        matrix += lever(z).T @ impedance[np.ix_([0, 1, 3, 4], [0, 1, 3, 4])] @ lever(z)
    assert compliance(result)[1][1, :2, :2] == approx((lever(0) @ np.linalg.solve(matrix, lever(0).T))[:2, :2],
                                                      rel=1e-8)


@pytest.mark.quick
@validates("Dynamics", "A mass on a circular pad in closed form, with trapped oil, and a membrane that has mass, "
                       "damping and a swept volume.")
def test_a_regulated_pad_responds_as_its_closed_form(run):
    pad = Pad()
    result = run(pad.case(type="membrane", gain=0.9, volume="20 cm3", lag="4 ms", natural_frequency="80 Hz",
                          swept_volume="2 mm3"), "response={from: 2 Hz, to: 250 Hz, count: 4, spacing: log}")
    omegas, found = compliance(result)
    s = 1j * omegas
    opening = 0.9 / pad.supply / (1 + 4e-3 * s + (s / (160 * np.pi)) ** 2)
    wanted = pad.compliance(s, 20e-6, (1.5 * pad.conductance(pad.clearance) * pad.supply - 2e-9 * s) * opening)
    assert found[:, 2, 2] == approx(wanted, rel=1e-3)
    assert abs(found[:, 2, 2]) == against(abs(wanted), [f"{f} Hz" for f in (2, 10, 50, 250)], "um/kN", 1e-9, rel=1e-3)


@pytest.mark.quick
@validates("Dynamics", "The same pad under PID control of its gap, with lags in the sensor and the valve.")
def test_margins_are_those_of_the_loops_closed_form(run):
    pad = Pad()
    case = pad.case(type="feedback", law="pid", band="8 um", integral_time="20 ms", derivative_time="1 ms", lag="5 ms",
                    natural_frequency="60 Hz", sensor_lag="1 ms", volume="20 cm3")
    stability = run(case, "modes=1").summary["stability"]
    s = 2j * np.pi * np.geomspace(0.1, 1000, 200001)
    centred = pad.conductance(pad.clearance)
    control = (1 + 1 / (0.02 * s) + 1e-3 * s / (1 + 1e-4 * s)) / (1 + 1e-3 * s) / 8e-6
    flow = 1.5 * 0.7 * centred * pad.supply / (1 + 5e-3 * s + (s / (120 * np.pi)) ** 2)
    gain = control * flow * pad.effective_area / (2 * centred + 20e-15 * s) * pad.compliance(s, 20e-6)
    crossover, turned = np.argmax(abs(gain) < 1), np.argmax((gain.imag > 0) & (gain.real < 0))
    loop = stability["loops"]["pad"]["z"]
    assert stability["is_stable"]
    assert loop["gain_margin"] == against(1 / abs(gain[turned]), "gain margin", rel=2e-3)
    assert loop["phase_margin"] == against(np.angle(-gain[crossover]), "phase margin", "deg", np.pi / 180, rel=2e-3)
    assert [loop["crossover_frequency"], loop["gain_margin_frequency"], loop["peak_sensitivity"]] == approx(
        [*abs(s[[crossover, turned]]) / (2 * np.pi), abs(1 / (1 + gain)).max()], rel=5e-3)
    for share in (0.97, 1.03):
        tight = run(case, "modes=1",
                    f"bearings.pad.feed.band={8 / (share * loop['gain_margin'])} um").summary["stability"]
        assert tight["is_stable"] == (share < 1)
        assert tight["loops"]["pad"]["z"]["gain_margin"] == approx(1 / share, rel=1e-4)


@pytest.mark.quick
@validates("Dynamics", "One mass on damped springs in closed form, at a damping ratio of 2 %.")
def test_least_stiffness_chatter_and_unbalance_of_one_mass(run):
    block, ratio, speed = Block(), 0.02, 600.0
    k, natural = 2 * block.stiffness, np.sqrt(2 * block.stiffness / block.mass)
    damping = ratio * natural * block.mass
    cut = {"type": "cut", "at": "200 mm", "diameter": 0, "angle": "30 deg", "tangential": "1 kN", "radial": "400 N",
           "axial": "300 N"}
    summary = run(block.case(damping, speed, loads=cut, unbalance={"grade": 6.3}, response={
        "to": "400 Hz", "count": 7, "specific_cutting_force": "2 GPa", "entering_angle": "60 deg"})).summary
    tool, chatter = summary["response"]["tool"], summary["response"]["chatter"]
    assert tool["least_stiffness"] == against([2 * ratio * np.sqrt(1 - ratio ** 2) * k] * 3,
                                              [f"least stiffness, {axis}" for axis in "xyz"], "N/um", 1e6, rel=1e-7)
    assert tool["least_stiffness_frequency"] == approx([natural * np.sqrt(1 - 2 * ratio ** 2) / (2 * np.pi)] * 3, 1e-5)
    width = 2 * k * ratio * (1 + ratio) / (2e9 * (0.4 * 0.5 + 0.3 * np.sqrt(0.75)))
    assert chatter["depth"] == against(width * np.sqrt(0.75), "chatter-free depth", "mm", 1e-3, rel=1e-7)
    assert chatter["frequency"] == approx(natural * np.sqrt(1 + 2 * ratio) / (2 * np.pi), rel=1e-5)
    force = block.mass * 6.3e-3 * speed
    orbit = force * abs(block.compliance(speed, damping))
    assert summary["unbalance"]["nose_orbit"] == against(orbit, "orbit at G 6.3", "um", 1e-6, rel=1e-8)
    assert summary["unbalance"]["bearings"]["left"]["force"] == approx(orbit * abs(k / 2 + 1j * damping * speed), 1e-8)


def test_a_couple_of_unbalances_drives_the_forward_cone_at_each_speed(run):
    block = Block()
    planes = [{"amount": "100 g mm", "at": f"{at} mm", "angle": f"{angle} deg"} for at,
              angle in ((100, 20), (300, 200))]
    table = columns(run(block.case(speed=-1, unbalance=planes, campbell={"to": "600 rad/s", "count": 3})), "campbell")
    square = table["speed"] ** 2
    tilt = 1e-4 * 0.2 * square / (block.tilt_stiffness - (block.diametral - block.polar) * square)
    assert table["nose_orbit"] == approx(0.2 * tilt, rel=1e-8)


def test_an_undamped_peak_is_said_to_be_so(run):
    result = run(Block().case(response={"to": "400 Hz"}))
    assert result.summary["response"]["nose"]["least_stiffness"] == [0, 0, 0] and "nothing damps" in result.err


@pytest.mark.ranks(3)
def test_the_shipped_lathe_is_the_same_on_three_ranks_and_leaves_no_stale_table(run):
    case = CASES / "dynamics" / "lathe_response.yaml"
    one, three = run(case), run(case, ranks=3)
    assert not one.summary["warnings"]
    assert compliance(three, "tool")[1] == approx(compliance(one, "tool")[1], rel=1e-6, abs=1e-15)
    chatter = one.summary["response"]["chatter"]
    assert np.nanmin(columns(one, "response")["chatter_width"]) == approx(chatter["width"], rel=1e-2)
    main_force = abs(one.summary["shaft"]["loads"][0]["force"][1])
    assert chatter["specific_cutting_force"] == approx(0.75 * main_force / 0.25e-6)
    assert not (run(case, "response=null", folder=one.folder).folder / "response.csv").exists()

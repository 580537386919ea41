"""Ball and roller bearings, against a model of their own, closed forms and the tables of ISO 281."""
import numpy as np
import pytest
from beam_model import AXES, Beam, STEEL, assert_close, with_units
from comparison import approx
from rolling_model import FRONT, PAIR, ROLLER, STEEL_SOFTNESS, Balls, model_of, stiffness
from scipy.integrate import quad
from scipy.optimize import fsolve
from validation import against, validates

KNOWN = validates("Rolling bearings", "Closed forms, and the factors of ISO 281 as commonly reprinted")
CERAMIC = {"youngs_modulus": 320e9, "poisson_ratio": 0.26, "density": 3200}
THRUST = {**FRONT, "contact_angle": np.pi / 2}
ARMS = np.array([1, 1, 1, 0.06, 0.06])
BEARINGS = {
    "single": {**FRONT, "preload": 900},
    "single_back": {**FRONT, "preload": 900, "pushes": "-z", "contact_angle": np.radians(40)},
    "tandem": {**PAIR, "arrangement": "tandem", "rows": 3},
    "back_to_back": PAIR,
    "face_to_face": {**PAIR, "arrangement": "face_to_face"},
    "triple": {**PAIR, "rows": 3},
    "triple_face_to_face": {**PAIR, "rows": 3, "arrangement": "face_to_face"},
    "four": {**PAIR, "rows": 4, "contact_angle": np.radians(25)},
    "held": {**PAIR, "hold_contact_angle": True},
    "ceramic": {**PAIR, "ball_material": CERAMIC, "inner_conformity": 0.56, "outer_conformity": 0.52},
    "constant_force": {**PAIR, "preload_type": "spring"},
    "on_spring": {**PAIR, "preload_type": "spring", "preload_stiffness": 2e7},
    "single_on_spring": {**FRONT, "pushes": "-z", "preload": 900, "preload_type": "spring", "preload_stiffness": 5e6},
    "thrust_pair": {**PAIR, "contact_angle": np.pi / 2, "preload": 4000},
    "roller": ROLLER,
    "roller_with_play": {**ROLLER, "radial_clearance": 6e-6},
    "roller_preloaded": {**ROLLER, "radial_clearance": -5e-6, "rows": 2, "spacing": 0.02},
}


def solve_alone(run, bearings, **case):
    """Each bearing stands alone, with its `load` in N and N m."""
    bearings = {name: dict(bearing) for name, bearing in bearings.items()}
    for bearing in bearings.values():
        if "load" in bearing:
            bearing["load"] = {axis: f"{value} {'N m' if axis[0] == 'r' else 'N'}"
                               for axis, value in bearing["load"].items()}
    return run(with_units({**case, "bearings": bearings})).summary


def solve_one(run, bearing, **load):
    return solve_alone(run, {"b": {**bearing, "load": load}})["bearings"]["b"]


@pytest.mark.parametrize("seed", range(3))
@validates("Rolling bearings", "A separate ball-by-ball model in the test, for every arrangement")
def test_force_and_stiffness_match_the_model(run, seed):
    q = np.random.default_rng(seed).uniform(-1, 1, 5) * [6e-6, 6e-6, 5e-6, 1e-4, 1e-4]
    places = {name: q * [name != "thrust_pair", name != "thrust_pair", "roller" not in name, 1, 1] for name in BEARINGS}
    found = solve_alone(run, {name: {**bearing, "position": dict(zip(AXES, places[name]))}
                              for name, bearing in BEARINGS.items()})["bearings"]
    for name, bearing in BEARINGS.items():
        model, result, is_ball = model_of(bearing), found[name], bearing["type"] == "ball"
        # The program cuts a roller into 32 slices, and the model into 200.
        assert_close((result["force"] + result["moment"][:2]) / ARMS, model.force(places[name]) / ARMS,
                     1e-6 if is_ball else 1e-3)
        assert_close(result["stiffness"] / np.outer(ARMS, ARMS), stiffness(model, places[name]) / np.outer(ARMS, ARMS),
                     1e-4 if is_ball else 5e-3)
        for row, (force, loads) in zip(result["rows"], model.rows(places[name]), strict=True) if is_ball else []:
            assert row["force"] == approx(force[:3], abs=0.01)
            assert row["loaded_elements"] == np.count_nonzero(loads)
            assert row["max_element_load"] == against(loads.max(), "greatest ball load", "N", rel=1e-5)
            assert row["contact_pressure"] == against(
                model.pressure * np.cbrt(loads.max()), "contact pressure", "MPa", 1e6, rel=1e-5)


def test_back_to_back_resists_tilt_as_its_load_centres_say(run):
    """Each row acts where its lines of contact meet the axis: outside the pair back to back, inside face to face."""
    held = {**PAIR, "hold_contact_angle": True}
    found = solve_alone(run, {"o": held, "x": {**held, "arrangement": "face_to_face"}})["bearings"]
    for name, sign in [("o", 1), ("x", -1)]:
        k = np.diag(found[name]["stiffness"])
        assert k[3] / k[0] == approx((0.012 + sign * 0.06 * np.tan(FRONT["contact_angle"]))**2)
        assert k[0] / k[2] == approx(0.5 / np.tan(FRONT["contact_angle"])**2)


@pytest.mark.quick
@KNOWN
def test_pair_lifts_off_at_two_to_the_three_halves_of_its_preload(run):
    held = solve_one(run, {**PAIR, "hold_contact_angle": True}, z=0)
    assert held["lift_off_load"] == against([790 * 2**1.5] * 2, "preloaded pair: lift-off load", "N")


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("bearing", [BEARINGS["triple"], {**PAIR, "preload_type": "spring", "preload_stiffness": 5e7}])
def test_a_row_lifts_off_at_the_reported_load(run, bearing, side):
    load = solve_one(run, bearing, z=0)["lift_off_load"][side] * (1 - 2 * side)
    summary = solve_alone(run, {"below": {**bearing, "load": {"z": 0.999 * load}},
                                "above": {**bearing, "load": {"z": 1.001 * load}}})
    freed = 0 if side else -1
    assert [result["rows"][freed]["loaded_elements"] for result in summary["bearings"].values()] == [25, 0]
    assert summary["warnings"] and all("bearings.above: row" in text for text in summary["warnings"])


def test_spring_preload_keeps_its_force(run):
    result = solve_one(run, BEARINGS["constant_force"], z=3000)
    assert [row["force"][2] for row in result["rows"]] == approx([-3790, 790])
    assert result["lift_off_load"] == [None, approx(790)]


def test_spring_preload_gives_way(run):
    case = with_units({"bearings": {"b": {**BEARINGS["constant_force"], "load": {"z": "-800 N"}}}})
    assert "leaves bearings.b along -z" in run(case, code=3).err


@pytest.mark.quick
@KNOWN
def test_most_loaded_roller_and_its_pressure(run):
    """Without play the top roller carries 4.08 F / Z; its pressure is that of two cylinders."""
    result = solve_one(run, ROLLER, x=20000)
    load = result["rows"][0]["max_element_load"]
    assert load == against(4.08 * 20000 / 28, "most loaded roller, 4.08 F / Z", "N", rel=3e-3)
    curvature = 2 / 0.011 + 2 / (0.125 - 0.011)
    assert result["contact_pressure"] == approx(np.sqrt(load / 0.012 * curvature / (2 * np.pi * STEEL_SOFTNESS)))


def test_play_softens_a_roller_bearing_and_preload_stiffens_it(run):
    plays = {"loose": 20e-6, "snug": 0, "tight": -10e-6}
    found = solve_alone(run, {name: {**ROLLER, "radial_clearance": play, "load": {"y": 2000}}
                              for name, play in plays.items()})
    loose, snug, tight = found["bearings"].values()
    assert loose["position"][1] > 10e-6 + snug["position"][1]
    assert loose["stiffness"][1][1] < snug["stiffness"][1][1] < tight["stiffness"][1][1]
    assert tight["rows"][0]["loaded_elements"] == 28
    assert found["newton_steps"] <= 3 * 8


@pytest.mark.quick
@KNOWN
def test_ratings_from_geometry_match_the_tables(run):
    """The standard's fc, at D cos(angle) / pitch diameter = 0.1, or D / pitch diameter at 90 degrees."""
    def ball(degrees, diameter=0.01):
        cosine = np.cos(np.radians(degrees)) if degrees < 90 else 1
        return {"type": "ball", "balls": 12, "ball_diameter": diameter, "pitch_diameter": 10 * diameter * cosine,
                "contact_angle": np.radians(degrees)}
    balls, slant = 1.3 * 12**(2 / 3), np.cos(np.radians(25))**0.7
    expected = {"radial": (ball(25), 55.5 * slant * balls * 10**1.8),
                "large": (ball(25, 0.03), 55.5 * slant * balls * 3.647 * 30**1.4),
                "slanted": (ball(60), 74.2 * 0.5**0.7 * np.sqrt(3) * balls * 10**1.8),
                "flat": (ball(90), 73.3 * balls * 10**1.8),
                "roller": ({**ROLLER, "pitch_diameter": 0.11}, 1.1 * 84.2 * 12**(7 / 9) * 28**0.75 * 11**(29 / 27))}
    found = solve_alone(run, {name: bearing for name, (bearing, _) in expected.items()})["bearings"]
    assert [found[name]["dynamic_load_rating"] for name in expected] == against(
        [rating for _, rating in expected.values()], [f"load rating, {name}" for name in expected], "kN", 1e3, rel=2e-3)


def test_equivalent_loads(run):
    def loaded(degrees, radial, axial):
        return {**FRONT, "contact_angle": np.radians(degrees), "load": {"x": radial, "z": -axial}}
    at_step = 0.689 * 25 * 11.906**2  # where the table for 15 degrees has Y = 1.30
    expected = {"radial": (loaded(25, 3000, 1900), 3000), "axial": (loaded(25, 1000, 2000), 0.41 * 1000 + 0.87 * 2000),
                "steep": (loaded(40, 1000, 2000), 0.35 * 1000 + 0.57 * 2000),
                "shallow": (loaded(15, 1000, at_step), 0.44 * 1000 + 1.30 * at_step),
                "thrust": (loaded(60, 1000, 5000), 0.92 * 1000 + 5000), "flat": (loaded(90, 0, 5000), 5000)}
    found = solve_alone(run, {name: bearing for name, (bearing, _) in expected.items()}, speed="-1200 rpm")["bearings"]
    for name, (_, load) in expected.items():
        assert found[name]["rows"][0]["equivalent_load"] == approx(load, rel=1e-3)
        life = 1e6 * (found[name]["dynamic_load_rating"] / found[name]["rows"][0]["equivalent_load"])**3
        assert [found[name]["life_revolutions"], found[name]["life"]] == approx([life, life / 20])


def test_like_rows_rate_as_one_bearing_does_in_the_standard(run):
    tandem = {**FRONT, "contact_angle": np.radians(25), "arrangement": "tandem", "spacing": 0.024}
    found = solve_alone(run, {"balls": {**tandem, "load": {"z": -4000}},
                              "rollers": {**ROLLER, "rows": 2, "spacing": 0.02, "load": {"x": 9000}}})["bearings"]
    balls, rollers = found.values()
    assert balls["life_revolutions"] == approx(1e6 * (2**0.7 * balls["dynamic_load_rating"] / (0.87 * 4000))**3)
    assert rollers["life_revolutions"] == approx(1e6 * (2**(7 / 9) * rollers["dynamic_load_rating"] / 9000)**(10 / 3))
    assert balls["life"] is None  # at rest


def test_preload_counts_against_a_roller_bearing(run):
    """Rollers that all carry Q wear as under the radial load whose fourth-power mean roller load is Q."""
    row = solve_one(run, {**ROLLER, "radial_clearance": -8e-6}, x=0)["rows"][0]

    def mean(power):
        return quad(lambda angle: np.cos(angle)**power, 0, np.pi / 2)[0] / np.pi
    assert row["max_element_load"] == approx(35948 * 12**(8 / 9) * 0.004**(10 / 9))
    assert row["equivalent_load"] == approx(28 * row["max_element_load"] * mean(19 / 9) / mean(40 / 9)**0.25, rel=5e-3)


def test_tilt_counts_against_a_flat_thrust_bearing(run):
    result = solve_one(run, THRUST, z=-6000, ry=150)
    loads = Balls(THRUST).rows(np.array(result["position"]))[0][1]
    assert result["rows"][0]["equivalent_load"] == approx(25 * np.cbrt(np.mean(loads**3)), rel=1e-5)
    assert result["rows"][0]["equivalent_load"] > 1.2 * 6000


@pytest.mark.parametrize("bearing, speed, warning", [
    ({**THRUST, "load": {"z": -4e5}}, "0 rpm", "over the static limit"),
    ({**FRONT, "load": {"x": 1000, "z": -10}}, "0 rpm", "near its low shoulder"),
    ({**ROLLER, "position": {"rx": 2e-3}}, "0 rpm", "loads the rollers' ends"),
    (PAIR, "20000 rpm", "centrifugal force"),
    ({**ROLLER, "radial_clearance": 1e-5}, "0 rpm", "no roller is loaded")])
def test_warns_outside_the_model(run, bearing, speed, warning):
    assert warning in " ".join(solve_alone(run, {"b": bearing}, speed=speed)["warnings"])


SHAFTS = {
    "pair_and_roller": {"front": {**PAIR, "at": 0.1, "rows": 3}, "rear": {**BEARINGS["roller_with_play"], "at": 0.46}},
    "clamped_singles": {"front": {**FRONT, "at": 0.1, "pushes": "-z", "preload": 2500},
                        "rear": {**FRONT, "at": 0.46, "preload": 2500}},
    "spring_at_the_rear": {"front": {**PAIR, "at": 0.1, "arrangement": "tandem", "pushes": "-z", "preload": 0},
                           "rear": {**FRONT, "at": 0.46, "preload": 1800, "preload_type": "spring"}},
    "rollers_and_thrust": {"front": {**BEARINGS["roller_preloaded"], "at": 0.06},
                           "thrust": {**BEARINGS["thrust_pair"], "at": 0.14}, "rear": {**ROLLER, "at": 0.46}},
}


@pytest.mark.parametrize("name", SHAFTS)
def test_shaft_on_rolling_bearings_matches_the_models(run, name):
    case = {"shaft": {"material": STEEL, "sections": [{"length": 0.5, "diameter": 0.1, "bore": 0.06}]},
            "bearings": SHAFTS[name], "loads": [{"at": -0.04, "x": 0.03, "force": [-1300, 3200, 1000]}]}
    summary = run(with_units(case)).summary
    # The elements rest on stand-in springs, whose force the bearings' own then replaces.
    stand_in = {"radial_stiffness": 3e8, "axial_stiffness": 1e8, "tilt_stiffness": 1e5}
    beam = Beam({**case, "bearings": {key: {"at": b["at"], **stand_in} for key, b in SHAFTS[name].items()}}, 0.02)
    dofs, rates = (np.concatenate([beam.spring(spring)[i] for spring in beam.springs.values()]) for i in (0, 1))
    influence = np.array([beam.solve(np.eye(len(beam.loads))[dof]) for dof in dofs]).T
    models = [model_of(bearing) for bearing in SHAFTS[name].values()]

    def movement(q):
        forces = np.concatenate([model.force(own) for model, own in zip(models, q.reshape(-1, 5))])
        return beam.movement + influence @ (forces + rates * q)
    q = 1e-6 * fsolve(lambda q: 1e6 * movement(1e-6 * q)[dofs] - q, 1e6 * beam.movement[dofs])
    assert_close(summary["shaft"]["nose_displacement"], movement(q)[:3], 5e-4)
    assert_close([bearing["force"] for bearing in summary["bearings"].values()],
                 [model.force(own)[:3] for model, own in zip(models, q.reshape(-1, 5))], 5e-4)
    assert summary["newton_steps"] <= 10

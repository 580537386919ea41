"""Seeded bearings of every type, shape and feed, sliding and out of centre. Sizes are in mm."""
import math
import random

FLUID = {"viscosity": "20 mPa s", "density": "870 kg/m3"}


def mm(value):
    return f"{value:.5f} mm"


def random_feed(rng):
    supply = f"{rng.uniform(2, 8):.2f} MPa"
    return rng.choice([
        {"type": "capillary", "supply_pressure": supply, "pressure_ratio": round(rng.uniform(0.3, 0.7), 2)},
        {"type": "capillary", "supply_pressure": supply, "diameter": "0.5 mm", "length": mm(rng.uniform(50, 300))},
        {"type": "orifice", "supply_pressure": supply, "pressure_ratio": round(rng.uniform(0.3, 0.7), 2)},
        {"type": "pump", "flow": f"{rng.uniform(0.1, 0.3):.3f} L/min"},
        {"type": "pressure", "supply_pressure": supply}])


def random_shape(rng, along, across):
    """A shape within a box of that size."""
    width, length = along * rng.uniform(0.3, 1), across * rng.uniform(0.3, 1)
    corners = rng.randint(3, 7)
    points = [[mm(width / 2 * reach * math.cos(angle)), mm(length / 2 * reach * math.sin(angle))]
              for angle, reach in ((math.tau * (k + rng.uniform(0, 0.4)) / corners, rng.uniform(0.6, 1))
                                   for k in range(corners))]
    rectangle = {"shape": "rectangle", "width": mm(width), "length": mm(length)}
    return rng.choice([
        rectangle, {**rectangle, "corner_radius": mm(min(width, length) * rng.uniform(0.02, 0.49))},
        {**rectangle, "shape": "ellipse"}, {"shape": "circle", "diameter": mm(min(width, length))},
        {"shape": "polygon", "points": points}])


def round_axis(rng, circumference, across):
    count, angle = rng.randint(3, 6), rng.uniform(0, 90)
    parts = {"pockets": {"count": count, "angle": f"{angle:.3f} deg",
                         **random_shape(rng, 0.75 * circumference / count, across)}}
    if rng.random() < 0.3:
        parts["drains"] = {"count": count, "angle": f"{angle + 180 / count:.3f} deg", "arc": rng.choice([0, "4 deg"])}
    return parts


def random_position(rng, shifts, arm):
    """It takes up to 70 % of a clearance of 30 um."""
    position = {axis: f"{rng.uniform(-10, 10):.3f} um" for axis in shifts}
    return {**position, **{axis: f"{rng.uniform(-5, 5) / arm:.5f} mrad" for axis in ("rx", "ry")}}


def random_journal(rng):
    length = rng.uniform(40, 150)
    return {"type": "journal", "diameter": "100 mm", "length": mm(length),
            **round_axis(rng, 100 * math.pi, 0.9 * length), "position": random_position(rng, "xy", length / 2)}


def random_thrust(rng):
    inner = rng.uniform(70, 120)
    across = (200 - inner) / 2
    return {"type": "thrust", "inner_diameter": mm(inner), "outer_diameter": "200 mm",
            "pushes": rng.choice(["+z", "-z"]), **round_axis(rng, 0.8 * inner * math.pi, 0.7 * across),
            "position": random_position(rng, "z", 100)}


def random_pad(rng):
    width, length = rng.uniform(100, 200), rng.uniform(60, 120)
    outline = {"shape": rng.choice(["rectangle", "ellipse"]), "width": mm(width), "length": mm(length)}
    pockets = [{**random_shape(rng, 0.3 * width, 0.6 * length), "x": mm(side * 0.2 * width)} for side in (-1, 1)]
    return {"type": "pad", "outline": outline, "pockets": pockets, "velocity": f"{rng.uniform(-1, 1):.3f} m/s",
            "position": random_position(rng, "z", 100)}


def random_case(seed):
    rng = random.Random(seed)
    bearing = (random_journal, random_thrust, random_pad)[seed % 3](rng)
    speed = 0 if bearing["type"] == "pad" else rng.choice([0, rng.uniform(-500, 500)])
    return {"fluid": FLUID, "speed": f"{speed:.1f} rpm",
            "bearings": {"b": {**bearing, "clearance": "30 um", "feed": random_feed(rng)}}}

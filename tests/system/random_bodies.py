"""Seeded random bodies of revolution, and the compliances by which their meshes are judged. Lengths are in mm."""
import math
import random

import numpy as np
from meshing import fields

OIL = {"viscosity": "20 mPa s", "density": "870 kg/m3"}
HELD = ["outer", "ends", "front", "rear"]


def mm(length):
    return f"{length:.4f} mm"


def spread(dice, low, high):
    return math.exp(dice.uniform(math.log(low), math.log(high)))


def feed(pressure):
    """In kPa: so low that the deformation changes the film little."""
    return {"type": "capillary", "supply_pressure": f"{pressure} kPa", "pressure_ratio": 0.5}


def journal(dice, diameter, length, pressure, **more):
    count = dice.choice([3, 4, 6, 8])
    return {"type": "journal", "diameter": mm(diameter), "length": mm(length), "clearance": "40 um",
            "feed": feed(pressure),
            "pockets": {"count": count, "shape": "rectangle", "arc": f"{dice.uniform(0.4, 0.8) * 360 / count:.1f} deg",
                        "length": mm(dice.uniform(0.4, 0.85) * length)}, "grid": {"cells": [96, 32]}, **more}


def random_section(dice, bore):
    diameter = dice.uniform(70, 150)
    far_end = diameter * dice.uniform(0.8, 1.2) if dice.random() < 0.3 else diameter
    return {"length": spread(dice, 15, 250), "diameter": [diameter, far_end], "bore": bore * dice.choice([1, 1, 0.6]),
            "material": dice.choice(["steel", "steel", "steel", "bronze"])}


def shaft_case(sections, bearings):
    written = [{**section, "length": mm(section["length"]), "diameter": [mm(end) for end in section["diameter"]],
                "bore": mm(section["bore"])} for section in sections]
    return {"shaft": {"model": "solid", "sections": written}, "bearings": bearings,
            "loads": [{"at": 0, "force": ["100 N", 0, 0]}]}


def on_pins(dice, sections):
    length = sum(section["length"] for section in sections)
    return shaft_case(sections, {
        "front": {"type": "pinned", "at": mm(dice.uniform(0.1, 0.4) * length), "holds_axially": True},
        "rear": {"type": "pinned", "at": mm(dice.uniform(0.7, 0.99) * length)}})


def stepped_shaft(dice):
    bore = dice.choice([0, dice.uniform(10, 52)])
    return on_pins(dice, [random_section(dice, bore) for _ in range(dice.randint(3, 6))])


def thin_tube(dice):
    bore = 100 - 2 * spread(dice, 1, 6)
    return on_pins(dice, [{"length": dice.uniform(40, 200), "diameter": [diameter, diameter], "bore": bore,
                           "material": "steel"} for diameter in (100, dice.uniform(102, 140), 100)])


def shaft_on_films(dice):
    bore = dice.choice([0, dice.uniform(20, 52)])
    sections, bearings = [random_section(dice, bore)], {}
    for name in ("front", "rear"):
        diameter, length = dice.uniform(62, 110), dice.uniform(40, 120)
        middle = sum(section["length"] for section in sections) + length / 2 + 2
        bearings[name] = journal(dice, diameter, length, 1000, at=mm(middle))
        sections += [{"length": length + 4, "diameter": [diameter, diameter], "bore": bore, "material": "steel"},
                     random_section(dice, bore)]
    return {**shaft_case(sections, bearings), "fluid": OIL}


def bush(dice):
    ring = {"outer_diameter": mm(100 + 2 * spread(dice, 1.5, 60)), "material": "bronze", "held": dice.choice(HELD)}
    pressure = 5000 if ring["held"] == "outer" else 100
    bearing = journal(dice, 100, spread(dice, 30, 160), pressure, bush=ring,
                      position={"y": f"{dice.uniform(0, 25):.1f} um"})
    return {"fluid": OIL, "bearings": {"b": bearing}}


def collar(dice):
    outer, count = dice.uniform(130, 240), dice.choice([3, 4, 6])
    land = dice.uniform(0.15, 0.35) * (outer - 100)
    pockets = {"count": count, "shape": "sector", "arc": f"{270 / count} deg", "inner_diameter": mm(100 + land),
               "outer_diameter": mm(outer - land)}
    ring = {"thickness": mm(spread(dice, 3, 40)), "material": "steel", "bore": mm(dice.choice([100, 80]))}
    return {"fluid": OIL, "bearings": {"b": {
        "type": "thrust", "inner_diameter": "100 mm", "outer_diameter": mm(outer), "clearance": "40 um",
        "feed": feed(20),
        "pockets": pockets, "collar": ring, "grid": {"cells": [96, 32]}, "position": {"rx": "0.1 mrad"}}}}


KINDS = [stepped_shaft, bush, thin_tube, collar, shaft_on_films, bush, stepped_shaft]


def random_body(seed):
    return KINDS[seed % len(KINDS)](random.Random(seed))


def ring_compliance(result):
    """The pressure's work on the face, over the integral of its square."""
    film = fields(result, "bearings/b")
    radii = np.hypot(*film["points"][:, :2].T)
    areas = np.outer(np.gradient(film["u"]), np.gradient(film["v"])).ravel() * radii
    return (areas * film["pressure"] * film["gap_change"]).sum() / (areas * film["pressure"]**2).sum()


def compliances(result):
    """Of the body alone: a ring's under its film, or a shaft's at its nose."""
    shaft = result.summary.get("shaft")
    if not shaft:
        return [ring_compliance(result)]
    if "flow" in result.bearing:
        return [shaft["budget"]["bodies"]["shaft"]["movement"]]
    return [shaft["nose_compliance"][0][0], shaft["nose_compliance"][2][2]]

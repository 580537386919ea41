"""Bad shafts, supports and loads are refused with the file, the line, the key and the fix."""
import re

import pytest
from conftest import program

CASE = """\
speed: 100 rpm
gravity: [0, -9.81 m/s2, 0]
shaft:
  material: steel
  sections:
    - {length: 100 mm, diameter: 80 mm, bore: 30 mm}
    - {length: 300 mm, diameter: 70 mm}
  discs:
    - {at: 200 mm, diameter: 200 mm, width: 20 mm}
  drive_at: 350 mm
bearings:
  front: {type: ball, at: 80 mm, balls: 20, ball_diameter: 12 mm, pitch_diameter: 110 mm, contact_angle: 15 deg,
    arrangement: back_to_back, spacing: 20 mm, preload: 500 N}
  rear: {type: roller, at: 380 mm, rollers: 20, roller_diameter: 9 mm, roller_length: 9 mm, pitch_diameter: 90 mm}
loads:
  - {type: cut, at: -20 mm, diameter: 100 mm, tangential: 1 kN}
  - {type: gear, at: 300 mm, diameter: 150 mm, torque: 50 N m}
"""
FAULTS = [
    ("bore: 30 mm", "bore: 80 mm", 6, "shaft.sections.0.bore", "less than the diameter"),
    ("diameter: 70 mm}", "diameter: [70 mm, 20 mm], bore: 30 mm}", 7, "shaft.sections.1.bore", "the diameter, 20 mm"),
    ("length: 300 mm", "length: 300", 7, "shaft.sections.1.length", "mm"),
    ("material: steel", "material: steal", 4, "shaft.material", "use custom, steel, cast_iron or bronze"),
    ("material: steel", "material: {youngs_modulus: 200 GPa}", 4, "shaft.material.poisson_ratio", "name a material"),
    ("material: steel", "model: beam", 3, "shaft.material", "such as 'material: steel'"),
    ("material: steel", "model: rigid\n  shear: false", 5, "shaft.shear", "remove it"),
    ("diameter: 200 mm, width", "diameter: 60 mm, width", 9, "shaft.discs.0.diameter", "the disc's bore, 70 mm"),
    ("width: 20 mm", "mass: 2 kg", 9, "shaft.discs.0.diameter", "beside mass; remove it"),
    ("drive_at: 350 mm", "drive_at: 450 mm", 10, "shaft.drive_at", "lengthen the shaft"),
    ("drive_at: 350 mm", "tailstock: {radial_stiffness: 9 N/um}", 3, "shaft.workpiece", "a tailstock needs one"),
    ("drive_at: 350 mm", "mesh_size: 1 um", 10, "shaft.mesh_size", "use a larger one"),
    ("at: 80 mm", "at: 5 mm", 12, "bearings.front.at", "reaches z = -5 mm, off the shaft"),
    ("balls: 20", "balls: 40", 12, "bearings.front.ball_diameter", "or fewer"),
    ("spacing: 20 mm", "spacing: 10 mm", 13, "bearings.front.spacing", "use at least 12 mm"),
    ("spacing: 20 mm", "rows: 1", 13, "bearings.front.rows", "two or more"),
    ("spacing: 20 mm", "spacing: 20 mm, pushes: +z", 13, "bearings.front.pushes", "remove it"),
    ("preload: 500 N", "preload: 0 N, preload_type: spring", 13, "bearings.front.preload", "needs its force"),
    ("preload: 500 N", "preload_stiffness: 1 N/um", 13, "bearings.front.preload_stiffness", "remove it"),
    ("at: 380 mm, ", "", 14, "bearings.rear.at", "add it"),
    ("90 mm}", "90 mm, radial_clearance: 5 mm}", 14, "bearings.rear.radial_clearance", "check its unit"),
    ("90 mm}", "90 mm, seat: {axial_stiffness: 9 N/um}}", 14, "bearings.rear.seat.axial_stiffness", "remove it"),
    ("90 mm}", "90 mm, misalignment: {z: 9 um}}", 14, "bearings.rear.misalignment.z", "remove it"),
    ("90 mm}", "90 mm, load: {x: 9 N}}", 14, "bearings.rear.load", "remove it"),
    ("tangential: 1 kN", "tangential: 1 kN, power: 1 kW", 16, "loads.0", "give the one you know"),
    ("tangential: 1 kN", "depth: 2 mm", 16, "loads.0.feed", "the feed per revolution"),
    ("100 mm, tangential: 1 kN", "0 mm, power: 1 kW", 16, "loads.0.cutting_speed", "give it"),
    ("1 kN", "1 kN, radial: 1 N, radial_ratio: 0.2", 16, "loads.0.radial_ratio", "remove it"),
    ("at: 300 mm", "at: 500 mm", 17, "loads.1.at", "move it"),
    ("diameter: 150 mm", "diameter: 0 mm", 17, "loads.1.diameter", "must be greater"),
    ("type: gear, at: 300 mm, diameter: 150 mm, torque: 50 N m", "at: 300 mm", 17, "loads.1.force", "a moment or both"),
]


def test_the_sound_case_solves(run):
    assert run(CASE).summary["status"] == "ok"


@pytest.mark.parametrize("good, bad, line, key, fix", FAULTS, ids=[fault[3] for fault in FAULTS])
def test_refuses(tmp_path, good, bad, line, key, fix):
    path = tmp_path / "spindle.yaml"
    path.write_text(CASE.replace(good, bad, 1))
    result = program("run", path, "-o", tmp_path / "out")
    assert result.returncode == 2 and not (tmp_path / "out").exists()
    assert re.fullmatch(rf"{re.escape(str(path))}:{line}:\d+: {re.escape(key)}: .*{re.escape(fix)}.*\n", result.stderr)


@pytest.mark.quick
def test_a_disc_without_a_density_is_not_taken_as_weightless(run):
    settings = ["shaft.material=null", "shaft.sections.0.material=steel", "shaft.sections.1.material=steel"]
    assert "shaft.discs.0.material: is missing" in run(CASE, *settings, code=2).err

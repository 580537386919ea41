"""Bodies of revolution by harmonics: against finer sections, the mesh in 3D, CalculiX and closed forms."""
import subprocess

import numpy as np
import pytest
from comparison import approx
from conftest import REFERENCE, load_case, read_table
from meshing import STEEL, fields
from random_bodies import compliances, random_body
from validation import against, validates

CLOSED = validates("Solid bodies", "Closed forms")
IN_3D = "solids.method=mesh"
BRONZE = {"youngs_modulus": "105 GPa", "poisson_ratio": 0.34, "density": "8800 kg/m3"}
HEATED_BRONZE = {**BRONZE, "conductivity": "60 W/(m K)", "heat_capacity": "380 J/(kg K)", "expansion": "18 um/(m K)"}


def only_body(result):
    (body,) = result.summary["bodies"].values()
    return body


def stepped_shaft():
    """Solid at its nose, and loaded in every direction."""
    sections = [{"length": "80 mm", "diameter": ["70 mm", "60 mm"]},
                {"length": "160 mm", "diameter": "80 mm", "bore": "30 mm", "material": BRONZE}]
    return {"shaft": {"model": "solid", "material": STEEL, "sections": sections}, "speed": "3000 rpm",
            "gravity": [0, "-9.81 m/s2", 0],
            "loads": [{"at": 0, "force": ["3 kN", "-2 kN", "4 kN"], "moment": [0, 0, "200 N m"]}],
            "bearings": {"front": {"type": "pinned", "at": "120 mm", "holds_axially": True},
                         "rear": {"type": "pinned", "at": "240 mm"}}}


def bush(**ring):
    case = load_case(REFERENCE / "bronze_bush.yaml")
    case["bearings"]["front"].update(grid={"cells": [48, 20]}, position={"x": "4 um", "y": "-8 um", "rx": "0.05 mrad"})
    case["bearings"]["front"]["bush"].update(ring)
    return case


def warm_bush(conditions, **thermal):
    case = bush(material=HEATED_BRONZE, outer_diameter="130 mm")
    case["fluid"].update(heat_capacity="1900 J/(kg K)", conductivity="0.13 W/(m K)")
    case["bearings"]["front"]["feed"]["supply_pressure"] = "1 MPa"
    case["thermal"] = {"supply_temperature": "20 degC", "bodies": {"front_bush": {"conditions": conditions}}, **thermal}
    return case


@pytest.mark.parametrize("seed", [10, 12, 20, 23])
def test_error_estimate_is_honest_and_within_the_tolerance(run, seed):
    """A thin collar, and the bush, the stubby shaft and the thin tube that were the worst of many."""
    usual, fine = run(random_body(seed)), run(random_body(seed), "solids.tolerance=0.05 %")
    estimate = only_body(usual)["error_estimate"]
    error = np.abs(np.array(compliances(usual)) / compliances(fine) - 1).max()
    assert estimate / 4 < error < 1.3 * estimate
    assert only_body(fine)["error_estimate"] < 5e-4 < estimate < 5e-3
    assert usual.summary["warnings"] == []


def test_mesh_size_that_misses_the_tolerance_is_warned_of(run):
    result = run(stepped_shaft(), "shaft.mesh_size=40 mm", "solids.tolerance=0.05 %")
    assert only_body(result)["error_estimate"] > 5e-4
    assert [warning["code"] for warning in result.summary["warning_details"]] == ["body_unresolved"]


@pytest.mark.needs("calculix")
@pytest.mark.parametrize("name, case, size", [("shaft", stepped_shaft(), "shaft.mesh_size=20 mm"),
                                              ("bush", bush(held="front"), "bearings.front.bush.mesh_size=20 mm")])
@validates("Solid bodies", "CalculiX 2.20, in 3D on the exported deck of a body that was solved by harmonics")
def test_harmonics_agree_with_calculix(run, tmp_path, name, case, size):
    result = run(case, size, flags=["--export", tmp_path / "deck.inp"])
    subprocess.run(["ccx", "deck"], cwd=tmp_path, check=True, stdout=subprocess.DEVNULL, timeout=200)
    theirs = np.loadtxt(tmp_path / "deck.dat", skiprows=3)[:, 1:]
    own = fields(result, f"bodies/{next(iter(result.summary['bodies']))}")["displacement"]
    worst = np.abs(own - theirs).argmax()
    assert own.flat[worst] == against(
        theirs.flat[worst], f"{name}: the displacement that differs most", "µm", 1e-6, abs=5e-3 * np.abs(own).max())

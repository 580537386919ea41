"""Fillets on a solid shaft: their stresses, their mass, and those that are refused."""
import numpy as np
import pytest
from comparison import approx
from conftest import CASES
from meshing import STEEL, fields
from validation import against, validates

THIN, THICK, FILLET = 0.05, 0.075, 0.005  # m
PETERSON = "Pilkey's fits to Peterson's charts of a shouldered round bar, which are from measurements"
TIPTON = "Tipton, Sorem and Rolovic's fit (1996) for a shouldered round bar. Peterson's older chart is 12 % lower"
# For each load: its key and direction, the nominal stress of a unit of it, the factor, and its source.
LOADS = {
    "tension": ({"force": [0, 0, "-1 N"]}, 4 / (np.pi * THIN**2), 2.07, TIPTON),
    "bending": ({"moment": [0, "1 N m", 0]}, 32 / (np.pi * THIN**3), 1.743, PETERSON),
    "torsion": ({"moment": [0, 0, "1 N m"]}, 16 / (np.pi * THIN**3), 1.413, PETERSON),
}


def shouldered(load="tension"):
    sections = [{"length": "100 mm", "diameter": f"{THIN} m", "fillet": f"{FILLET} m"},
                {"length": "120 mm", "diameter": f"{THICK} m"}]
    clamp = {"type": "spring", "at": "220 mm", "radial_stiffness": "1000 N/um", "axial_stiffness": "1000 N/um",
             "tilt_stiffness": "1e7 N m/rad"}
    return {"shaft": {"model": "solid", "material": STEEL, "sections": sections}, "bearings": {"clamp": clamp},
            "loads": [{"at": 0, **LOADS[load][0]}]}


def peak_principal_stress(result):
    tensors = fields(result, "bodies/shaft")["stress"][:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3)
    return np.linalg.eigvalsh(tensors).max()


@pytest.mark.parametrize("load", LOADS)
@validates("Solid bodies", lambda load: LOADS[load][3])
def test_stress_concentration_at_a_shoulder(run, load):
    _, nominal, factor, _ = LOADS[load]
    assert peak_principal_stress(run(shouldered(load))) / nominal == against(
        factor, f"fillet in {load}, D/d = 1.5 and r/d = 0.1: stress concentration", rel=0.05)


def test_peak_stress_converges(run):
    usual, fine = (run(shouldered("bending"), f"solids.tolerance={tolerance} %").summary["bodies"]["shaft"]
                   for tolerance in (0.5, 0.05))
    assert fine["section_elements"] > 2 * usual["section_elements"]
    assert usual["max_stress"] == approx(fine["max_stress"], rel=0.015)
    assert 0.1 - FILLET <= usual["max_stress_at"][2] < 0.1


@pytest.mark.parametrize("method, size", [("harmonics", 10), ("mesh", 20)])
def test_fillet_that_fills_its_shoulder_adds_its_mass(run, method, size):
    radius = (THICK - THIN) / 2
    masses = [run(shouldered(), f"shaft.sections.0.fillet={fillet} m", f"solids.method={method}",
                  f"shaft.mesh_size={size} mm").summary["shaft"]["mass"] for fillet in (0, radius)]
    centroid = THIN / 2 + radius * (10 - 3 * np.pi) / (12 - 3 * np.pi)
    assert masses[1] - masses[0] == approx(7800 * 2 * np.pi * centroid * (1 - np.pi / 4) * radius**2, rel=0.01)


@pytest.mark.parametrize("fillet, words", [
    ("13 mm", "does not fit the shoulder at z = 100 mm; make it at most 12.5 mm"), ("1 um", "is too small to mesh")])
def test_fillet_that_cannot_be_made_is_refused(run, fillet, words):
    assert f"fillet: {words}" in run(shouldered(), f"shaft.sections.0.fillet={fillet}", code=2).err


def test_fillet_without_a_shoulder_is_warned_of(run):
    assert "give it to the thinner one" in run(shouldered(), "shaft.sections.1.fillet=2 mm").err


def test_fillet_under_a_journal_is_refused(run):
    case = CASES / "solid_spindle_sweep.yaml"
    refused = run(case, "sweep=null", "bearings.front.at=82 mm", code=2)
    assert "fillet: reaches 2 mm into the bearing 'front'" in refused.err


def test_peak_at_a_sharp_corner_does_not_grow_with_the_mesh(run):
    usual, fine = (run(shouldered("bending"), "shaft.sections.0.fillet=0 mm", f"solids.tolerance={tolerance} %")
                   .summary["bodies"]["shaft"]["max_stress"] for tolerance in (0.5, 0.03))
    assert usual > 1.1 * LOADS["bending"][1] and fine == approx(usual, rel=0.25)


def test_slender_bar_keeps_its_compliance_from_rounding(run):
    spring = {"type": "spring", "radial_stiffness": "1000 N/um"}
    case = {"shaft": {"material": STEEL, "sections": [{"length": "2 m", "diameter": "10 mm"}]},
            "bearings": {"front": {**spring, "at": "0.4 m"}, "rear": {**spring, "at": "1.8 m"}}}
    beam, solid = (run(case, f"shaft.model={model}").summary["shaft"]["nose_stiffness"][:2]
                   for model in ("beam", "solid"))
    assert solid == approx(beam, rel=2e-3)

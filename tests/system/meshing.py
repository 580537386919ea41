"""Meshes from Gmsh, and the bodies in a run's results."""
import subprocess

import h5py

STEEL = {"youngs_modulus": "210 GPa", "poisson_ratio": 0.3, "density": "7800 kg/m3"}


def gmsh(folder, geometry, *options, unit="mm"):
    """Meshes the text of a .geo file, and returns a case's `mesh` key."""
    path = folder / f"mesh{len(list(folder.glob('*.geo')))}.geo"
    path.write_text(geometry + "\n")
    subprocess.run(["gmsh", "-3", "-v", "1", path, *options], check=True, timeout=100, stdout=subprocess.DEVNULL)
    return {"file": str(path.with_suffix(".msh")), "unit": unit}


def fields(result, part):
    with h5py.File(result.folder / "results.h5") as file:
        return {name: field[()] for name, field in file[part].items()}


def tube(inner, outer, low, high, size):
    """A tube along z with the groups `body`, `bore`, `outside` and `front`."""
    def within(radius, end):
        reach = radius + 0.1
        return f"Surface In BoundingBox{{{-reach}, {-reach}, {low - 0.1}, {reach}, {reach}, {end + 0.1}}}"
    return f"""SetFactory("OpenCASCADE");
        Cylinder(1) = {{0, 0, {low}, 0, 0, {high - low}, {outer}}};
        Cylinder(2) = {{0, 0, {low}, 0, 0, {high - low}, {inner}}};
        BooleanDifference(3) = {{Volume{{1}}; Delete;}}{{Volume{{2}}; Delete;}};
        Physical Volume("body") = {{3}};
        bore() = {within(inner, high)};
        front() = {within(outer, low)};
        outside() = Surface{{:}};
        outside() -= {{bore(), front()}};
        outside() -= Surface In BoundingBox{{-1e4, -1e4, {high - .1}, 1e4, 1e4, {high + .1}}};
        Physical Surface("bore") = bore();
        Physical Surface("front") = front();
        Physical Surface("outside") = outside();
        Mesh.MeshSizeMax = {size};
        Mesh.MeshSizeFromCurvature = 16;
        """

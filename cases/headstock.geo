// An illustrative cast-iron headstock with a bronze liner in its front bore, in mm and in the spindle's axes.
// Mesh it with:  gmsh -3 cases/headstock.geo
SetFactory("OpenCASCADE");

// A box with a thick wall at each bearing, on a base plate.
Box(1) = {-170, -220, 120, 340, 390, 620};
Box(2) = {-130, -170, 280, 260, 300, 340};
Box(3) = {-220, -260, 120, 440, 40, 620};
Cylinder(4) = {0, 0, 120, 0, 0, 160, 100};
Cylinder(5) = {0, 0, 620, 0, 0, 120, 60};
BooleanUnion(6) = {Volume{1}; Delete;}{Volume{3}; Delete;};
BooleanDifference(7) = {Volume{6}; Delete;}{Volume{2, 4, 5}; Delete;};

Cylinder(8) = {0, 0, 120, 0, 0, 160, 100};
Cylinder(9) = {0, 0, 120, 0, 0, 160, 80};
BooleanDifference(10) = {Volume{8}; Delete;}{Volume{9}; Delete;};
// This makes the liner and the casting share their nodes. Without it the liner would be a loose piece.
BooleanFragments{Volume{7, 10}; Delete;}{}

// The case file refers to these names. Pockets and oil holes are left out of the bores.
Physical Volume("casting") = {7};
Physical Volume("liner") = {10};
Physical Surface("base") = Surface In BoundingBox{-221, -261, 119, 221, -259, 741};
Physical Surface("front_bore") = Surface In BoundingBox{-81, -81, 119, 81, 81, 281};
Physical Surface("rear_bore") = Surface In BoundingBox{-61, -61, 619, 61, 61, 741};
Physical Surface("top") = Surface In BoundingBox{-171, 169, 119, 171, 171, 741};

Mesh.ElementOrder = 2;
Mesh.MeshSizeMax = 55;
Mesh.MeshSizeFromCurvature = 20;

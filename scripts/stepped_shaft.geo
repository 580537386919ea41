// The benchmark's hollow stepped shaft, in mm. -clmax sets the size of its elements.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 120, 130};
Cylinder(2) = {0, 0, 120, 0, 0, 320, 100};
Cylinder(3) = {0, 0, 440, 0, 0, 660, 80};
Cylinder(4) = {0, 0, 0, 0, 0, 1100, 40};
BooleanUnion(5) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};
BooleanDifference(6) = {Volume{5}; Delete;}{Volume{4}; Delete;};
Physical Volume("shaft") = {6};
Mesh.ElementOrder = 2;

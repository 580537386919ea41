# A spindle, its films and its headstock, all deforming together. The dimensions are illustrative.
# First mesh the headstock:  gmsh -3 cases/headstock.geo
title: Solid spindle in a cast headstock
speed: 400 rpm
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {viscosity: 15 mPa s, density: 865 kg/m3}
shaft:
  model: solid   # `beam` also works, and is faster
  material: steel
  sections:
    - {length: 100 mm, diameter: 220 mm, bore: 60 mm}
    - {length: 220 mm, diameter: 160 mm, bore: 60 mm}
    - {length: 260 mm, diameter: 140 mm, bore: 60 mm}
    - {length: 200 mm, diameter: 120 mm, bore: 60 mm}
housing:
  mesh: {file: headstock.msh, unit: mm}
  materials: {casting: cast_iron, liner: bronze}
  held: base
  loads: {group: top, force: [0 N, -1 kN, 0 N]}   # a motor stands on it
bearings:
  front:
    type: journal
    at: 200 mm
    diameter: 160 mm
    length: 160 mm
    clearance: 35 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 115 mm, corner_radius: 10 mm}
    feed: {type: capillary, supply_pressure: 8 MPa, pressure_ratio: 0.5}
    housing_group: front_bore
  rear:
    type: journal
    at: 680 mm
    diameter: 120 mm
    length: 120 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 85 mm, corner_radius: 8 mm}
    feed: {type: capillary, supply_pressure: 8 MPa, pressure_ratio: 0.5}
    housing_group: rear_bore
  thrust: {type: spring, at: 720 mm, axial_stiffness: 1500 N/um, housing_group: rear_bore}
loads:
  - {type: cut, at: -100 mm, diameter: 300 mm, tangential: 8 kN, radial: 3 kN, axial: 2 kN}

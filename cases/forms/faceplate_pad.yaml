# A pad under the rim of a heavy faceplate takes most of its weight off the front bearing. It is pressed on with a
# set force, so it follows the rim and adds no stiffness. Without `pressing_force` it would be a third support.
title: A spindle with a pad under its faceplate
speed: 100 rpm
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {viscosity: 28 mPa s, density: 870 kg/m3}
shaft:
  material: steel
  sections: {length: 1000 mm, diameter: 220 mm, bore: 100 mm}
  discs: {at: -100 mm, mass: 2000 kg}
bearings:
  front:
    type: journal
    at: 150 mm
    diameter: 220 mm
    length: 160 mm
    clearance: 45 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 65 deg, length: 115 mm, corner_radius: 12 mm}
    feed: &feed {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
  rear: {type: journal, at: 900 mm, diameter: 220 mm, length: 160 mm, clearance: 45 um, pockets: *pockets, feed: *feed}
  pad:
    type: arc_pad
    at: -100 mm
    diameter: 600 mm
    length: 80 mm
    arc: 30 deg
    angle: -90 deg         # underneath
    clearance: 40 um       # at its centre, where the restrictors are sized
    bore_clearance: 0 um   # ground to the rim's own radius
    self_aligning: true
    pressing_force: 18 kN
    pockets:               # four, to make it stiff against rocking; angles count from the pad's centre
      - {shape: rectangle, angle: -7 deg, z: -18 mm, arc: 9 deg, length: 20 mm, corner_radius: 5 mm}
      - {shape: rectangle, angle: 7 deg, z: -18 mm, arc: 9 deg, length: 20 mm, corner_radius: 5 mm}
      - {shape: rectangle, angle: -7 deg, z: 18 mm, arc: 9 deg, length: 20 mm, corner_radius: 5 mm}
      - {shape: rectangle, angle: 7 deg, z: 18 mm, arc: 9 deg, length: 20 mm, corner_radius: 5 mm}
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.4}

# A carriage that slides along x: four main pads under it, two floating keepers, and two opposed pairs at the side.
# The keepers are pressed on with a set force, so an error in the rail's thickness leaves the main gap as it is.
title: A carriage on hydrostatic guideways
fluid: {viscosity: 40 mPa s, density: 870 kg/m3}
supply: {pressure: 3 MPa, flow: 2 L/min}
carriage:
  type: linear
  velocity: 10 m/min
  loads:
    - {force: [0 kN, 0 kN, -12 kN]}                                 # its weight
    - {point: [100 mm, 0 mm, 300 mm], force: [1 kN, 2 kN, -3 kN]}   # the cut
bearings:
  main_1:
    type: pad
    centre: [300 mm, 250 mm, 0 mm]
    normal: +z
    clearance: 25 um
    outline: &face {shape: rectangle, width: 120 mm, length: 60 mm}
    pockets: &pocket {shape: rectangle, width: 90 mm, length: 30 mm, corner_radius: 6 mm}
    feed: &feed {type: capillary, pressure_ratio: 0.4}
  main_2: {type: pad, centre: [-300 mm, 250 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  main_3: {type: pad, centre: [300 mm, -250 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  main_4: {type: pad, centre: [-300 mm, -250 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  keeper_1: {type: pad, centre: [0 mm, 250 mm, -60 mm], normal: -z, clearance: 25 um, pressing_force: 4 kN,
    outline: *face, pockets: *pocket, feed: *feed}
  keeper_2: {type: pad, centre: [0 mm, -250 mm, -60 mm], normal: -z, clearance: 25 um, pressing_force: 4 kN,
    outline: *face, pockets: *pocket, feed: *feed}
  side_1: {type: pad, centre: [300 mm, 200 mm, -30 mm], normal: -y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  side_2: {type: pad, centre: [-300 mm, 200 mm, -30 mm], normal: -y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  side_3: {type: pad, centre: [300 mm, -200 mm, -30 mm], normal: +y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  side_4: {type: pad, centre: [-300 mm, -200 mm, -30 mm], normal: +y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}

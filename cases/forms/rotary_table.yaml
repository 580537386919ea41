# A table that rests by its weight on an open ring of four pads, and is centred by a journal bearing.
title: A rotary table on pads
speed: 10 rpm
fluid: {viscosity: 40 mPa s, density: 870 kg/m3}
supply: {pressure: 3 MPa, flow: 2 L/min}
carriage:
  type: rotary
  loads:
    - {force: [0 kN, 0 kN, -20 kN]}                                 # its weight, with the work
    - {point: [300 mm, 0 mm, 200 mm], force: [-1 kN, 2 kN, -2 kN]}  # the cut
bearings:
  east:
    type: pad
    centre: [500 mm, 0 mm, 0 mm]
    normal: +z
    clearance: 25 um
    outline: &face {shape: rectangle, width: 120 mm, length: 60 mm}
    pockets: &pocket {shape: rectangle, width: 90 mm, length: 30 mm, corner_radius: 6 mm}
    feed: &feed {type: capillary, pressure_ratio: 0.4}
  north: {type: pad, centre: [0 mm, 500 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  west: {type: pad, centre: [-500 mm, 0 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  south: {type: pad, centre: [0 mm, -500 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  pivot:
    type: journal
    centre: [0 mm, 0 mm, -50 mm]
    diameter: 160 mm
    length: 80 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 65 deg, length: 50 mm, corner_radius: 6 mm}
    feed: *feed

# An open guideway whose gaps stay as they are under the cut. Opposite each main pad floats a keeper, which a valve
# eases by as much as the load on that pad has grown.
title: Floating pads that hold the main gap
fluid: {viscosity: 40 mPa s, density: 870 kg/m3}
carriage:
  type: linear
  velocity: 10 m/min
  loads:
    - {force: [0 kN, 0 kN, -8 kN]}                                      # its weight
    - {point: [100 mm, 50 mm, 300 mm], force: [0 kN, 0 kN, -4 kN]}      # the cut
bearings:
  main_1:
    type: pad
    centre: [300 mm, 250 mm, 0 mm]
    clearance: 25 um
    outline: &face {shape: rectangle, width: 120 mm, length: 60 mm}
    pockets: &pocket {shape: rectangle, width: 90 mm, length: 30 mm, corner_radius: 6 mm}
    feed: &feed {type: capillary, supply_pressure: 3 MPa, pressure_ratio: 0.5}
  main_2: {type: pad, centre: [-300 mm, 250 mm, 0 mm], clearance: 25 um, outline: *face, pockets: *pocket, feed: *feed}
  main_3: {type: pad, centre: [300 mm, -250 mm, 0 mm], clearance: 25 um, outline: *face, pockets: *pocket, feed: *feed}
  main_4: {type: pad, centre: [-300 mm, -250 mm, 0 mm], clearance: 25 um, outline: *face, pockets: *pocket, feed: *feed}
  keeper_1: {type: pad, centre: [300 mm, 250 mm, -60 mm], normal: -z, pressing_force: 8 kN, governor: main_1,
    clearance: 25 um, outline: *face, pockets: *pocket, feed: *feed}
  keeper_2: {type: pad, centre: [-300 mm, 250 mm, -60 mm], normal: -z, pressing_force: 8 kN, governor: main_2,
    clearance: 25 um, outline: *face, pockets: *pocket, feed: *feed}
  keeper_3: {type: pad, centre: [300 mm, -250 mm, -60 mm], normal: -z, pressing_force: 8 kN, governor: main_3,
    clearance: 25 um, outline: *face, pockets: *pocket, feed: *feed}
  keeper_4: {type: pad, centre: [-300 mm, -250 mm, -60 mm], normal: -z, pressing_force: 8 kN, governor: main_4,
    clearance: 25 um, outline: *face, pockets: *pocket, feed: *feed}

# A carriage that slides on pads.
# It travels along x, and z is up. A pad's `normal` is the way that it pushes the carriage.
title: A carriage on four pads, guided at the side
fluid: {viscosity: 40 mPa s, density: 870 kg/m3}
supply: {pressure: 3 MPa, flow: 2 L/min}   # one pump for every feed without a `supply_pressure`

carriage:
  type: linear          # or `rotary`, a table that turns about z at `speed`
  velocity: 10 m/min
  loads:
    - {force: [0 kN, 0 kN, -18 kN]}                                # its weight, which presses it on
    - {point: [100 mm, 0 mm, 300 mm], force: [1 kN, 1 kN, -2 kN]}  # the cut

bearings:
  main_1:
    type: pad
    centre: [300 mm, 250 mm, 0 mm]
    normal: +z
    clearance: 25 um
    # A name after & lets the other pads repeat a value, with *.
    outline: &face {shape: rectangle, width: 120 mm, length: 60 mm}
    pockets: &pocket {shape: rectangle, width: 90 mm, length: 30 mm, corner_radius: 6 mm}
    feed: &feed {type: capillary, pressure_ratio: 0.35}
  main_2: {type: pad, centre: [-300 mm, 250 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  main_3: {type: pad, centre: [300 mm, -250 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  main_4: {type: pad, centre: [-300 mm, -250 mm, 0 mm], normal: +z, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  # Two opposed pairs hold it across its travel and against yaw.
  side_1: {type: pad, centre: [300 mm, 200 mm, -40 mm], normal: -y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  side_2: {type: pad, centre: [-300 mm, 200 mm, -40 mm], normal: -y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  side_3: {type: pad, centre: [300 mm, -200 mm, -40 mm], normal: +y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}
  side_4: {type: pad, centre: [-300 mm, -200 mm, -40 mm], normal: +y, clearance: 25 um,
    outline: *face, pockets: *pocket, feed: *feed}

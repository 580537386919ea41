# One cone carries radial and axial load. It has two rows of pockets, which also makes it stiff against tilt.
title: A conical bearing with two rows of pockets
fluid: {viscosity: 15 mPa s, density: 860 kg/m3}
speed: 400 rpm
bearings:
  front:
    type: cone
    diameter: [90 mm, 150 mm]  # at low z and at high z, so it pushes the shaft towards +z
    length: 100 mm
    clearance: 30 um           # normal to the face
    pockets:                   # a row is an entry; `z` and `length` are along the axis
      - {count: 4, z: -23 mm, shape: rectangle, arc: 62 deg, length: 28 mm, corner_radius: 5 mm}
      - {count: 4, z: 23 mm, shape: rectangle, arc: 62 deg, length: 28 mm, corner_radius: 5 mm}
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
    load: {y: -6 kN, z: -22 kN}

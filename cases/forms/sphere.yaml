# A zone of a sphere carries radial and axial load, and lets the shaft tilt freely about the sphere's centre.
title: A spherical bearing
fluid: {viscosity: 15 mPa s, density: 860 kg/m3}
speed: 400 rpm
bearings:
  front:
    type: sphere
    diameter: 160 mm
    latitude: [-60 deg, -5 deg]  # on the low-z side of the equator, so it pushes the shaft towards +z
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 62 deg, length: 45 mm, corner_radius: 5 mm}
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
    load: {y: -5 kN, z: -28 kN}

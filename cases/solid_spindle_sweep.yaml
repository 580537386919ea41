# Pockets of a front bearing, swept on a shaft that is a 3D solid. The pockets change and the shaft does not, so its
# section is meshed and factored once, for all the designs. The dimensions are illustrative.
title: Pockets of the front bearing on a solid spindle
speed: 1000 rpm
fluid: {viscosity: 12 mPa s, density: 860 kg/m3}

shaft:
  model: solid
  material: steel
  sections:  # from the nose
    - {length: 30 mm, diameter: 140 mm, bore: 40 mm}                 # the flange
    - {length: 170 mm, diameter: 100 mm, bore: 40 mm, fillet: 4 mm}  # the front journal
    - {length: 300 mm, diameter: 80 mm, bore: 40 mm, fillet: 4 mm}   # the rear journal

bearings:
  front:
    type: journal
    at: 110 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: capillary, supply_pressure: 6 MPa, pressure_ratio: 0.5}
  rear:
    type: journal
    at: 440 mm
    diameter: 80 mm
    length: 80 mm
    clearance: 25 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 56 mm, corner_radius: 5 mm}
    feed: {type: capillary, supply_pressure: 6 MPa, pressure_ratio: 0.5}
  thrust: {type: spring, at: 200 mm, axial_stiffness: 1000 N/um}

loads:
  - {at: -50 mm, force: [0 kN, -3 kN, 1 kN]}

sweep:
  bearings.front.pockets.arc: {from: 45 deg, to: 70 deg, count: 3}
  bearings.front.pockets.length: {from: 55 mm, to: 80 mm, count: 3}

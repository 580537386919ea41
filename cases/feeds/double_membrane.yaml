# One membrane lies between the sills of two opposite pockets, and opens one as it closes the other.
title: A journal bearing with double-sided membranes
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: double_membrane, supply_pressure: 4 MPa, pressure_ratio: 0.5, gain: 0.6}
    load: {y: -5 kN}

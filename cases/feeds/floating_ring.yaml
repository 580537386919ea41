# The difference of two opposite pockets' pressures moves a ring, whose gap meters both.
title: A journal bearing with floating-ring regulators
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    # The gain is the ring's eccentricity for a difference as large as the supply.
    feed: {type: floating_ring, supply_pressure: 4 MPa, pressure_ratio: 0.5, gain: 0.6, arc: 90 deg}
    load: {y: -5 kN}

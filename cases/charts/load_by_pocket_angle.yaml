# Design chart: the load of a six-pocket journal bearing, for five angles that a pocket spans.
# Plot bearings.journal.coefficients.Kw against bearings.journal.eccentricity; docs/theory.md defines it.
# At rest, it does not depend on the bearing's size, the oil or the supply pressure.
title: Load coefficient by pocket angle, for six pockets
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
bearings:
  journal:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 6, shape: rectangle, arc: 45 deg, length: 80 mm}   # x points at the middle of one
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
sweep:
  bearings.journal.pockets.arc: [15 deg, 25 deg, 35 deg, 45 deg, 55 deg]
  bearings.journal.position.x: {from: 0 um, to: 27 um, count: 10}   # eccentricity 0 to 0.9

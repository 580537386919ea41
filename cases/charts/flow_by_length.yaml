# Design chart: the flow of a four-pocket journal bearing, for five ratios of length to diameter.
# Plot bearings.journal.coefficients.KQ against bearings.journal.eccentricity; docs/theory.md defines it.
# At rest, it does not depend on the bearing's size, the oil or the supply pressure.
title: Flow coefficient by L/D
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
bearings:
  journal:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 70 deg, length: 80 mm}   # x points at the middle of one
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
sweep:
  together:   # L/D from 0.5 to 2, with each end land a tenth of the length
    bearings.journal.length: [50 mm, 75 mm, 100 mm, 150 mm, 200 mm]
    bearings.journal.pockets.length: [40 mm, 60 mm, 80 mm, 120 mm, 160 mm]
  bearings.journal.position.x: {from: 0 um, to: 27 um, count: 10}   # eccentricity 0 to 0.9

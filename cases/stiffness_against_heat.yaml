# Two objectives give a Pareto set: the stiffest pockets for each amount of heat put into the oil.
title: Stiffness against power of a four-pocket journal bearing
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}
speed: 600 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm, depth: 1.5 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
optimize:
  variables:
    bearings.front.pockets.length: {from: 40 mm, to: 88 mm}
    bearings.front.feed.supply_pressure: {from: 2 MPa, to: 6 MPa}
  maximize: bearings.front.stiffness.0.0
  minimize: bearings.front.total_power
  points: 6

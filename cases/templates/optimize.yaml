# The best design of one bearing within limits, or a Pareto set.
# The case is an ordinary one. Variables are its keys, and the aims are paths in summary.json.
title: The stiffest journal bearing for its power
speed: 600 rpm
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}

bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}

optimize:
  variables:
    bearings.front.clearance: {from: 20 um, to: 45 um}
    bearings.front.feed.supply_pressure: {from: 2 MPa, to: 10 MPa}
  maximize: bearings.front.stiffness.0.0   # row x, column x
  # minimize: totals.flow                  # a second objective gives a Pareto set
  constraints:
    totals.total_power: {max: 200 W}       # pumping and friction, which all heats the oil

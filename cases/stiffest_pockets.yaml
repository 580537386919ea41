# The stiffest pockets and restrictors for a given pumping power. The bearing is centred and at rest, so
# the answer is its hydrostatic stiffness alone; add a speed and a load to optimise it at work.
title: Stiffest four-pocket journal bearing for 30 W of pumping power
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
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
    bearings.front.pockets.arc: {from: 20 deg, to: 80 deg}
    bearings.front.pockets.length: {from: 30 mm, to: 90 mm}
    bearings.front.feed.pressure_ratio: {from: 0.2, to: 0.8}
    bearings.front.feed.supply_pressure: {from: 2 MPa, to: 10 MPa}
  maximize: bearings.front.stiffness.0.0
  constraints:
    bearings.front.pumping_power: {max: 30 W}

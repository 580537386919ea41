# The pocket that carries a load on a given film for the least pumping power. The textbook answer is a
# pocket of 0.53 of the pad's diameter.
title: Circular pad with the least pumping power
fluid: {viscosity: 30 mPa s, density: 870 kg/m3}
bearings:
  pad:
    type: pad
    outline: {shape: circle, diameter: 100 mm}
    clearance: 25 um
    pockets: {shape: circle, diameter: 80 mm}
    feed: {type: pump, flow: 0.05 L/min}
    load: {z: -10 kN}
optimize:
  variables:
    bearings.pad.pockets.diameter: {from: 10 mm, to: 90 mm}
    bearings.pad.feed.flow: {from: 0.01 L/min, to: 0.3 L/min, scale: log}
  minimize: bearings.pad.pumping_power
  constraints:
    bearings.pad.min_gap: {min: 25 um}

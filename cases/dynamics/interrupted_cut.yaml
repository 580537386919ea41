# The tool crosses two keyways in each turn, and the chuck is out of balance.
title: An interrupted cut with an unbalanced chuck
speed: 1200 rpm
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}
shaft:
  material: steel
  damping_ratio: 2 %
  sections: {length: 600 mm, diameter: 100 mm, bore: 45 mm}
  discs: {at: 0 mm, diameter: 250 mm, width: 80 mm}
bearings:
  front:
    type: journal
    at: 130 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 8 mm}
    feed: &feed {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
  rear: {type: journal, at: 520 mm, diameter: 100 mm, length: 100 mm, clearance: 25 um, pockets: *pockets, feed: *feed}
loads:
  - {type: cut, at: -60 mm, diameter: 80 mm, tangential: 1500 N, radial: 600 N}
unbalance: {amount: 5000 g mm, at: 0 mm}
transient:
  duration: 200 ms
  tolerance: 0.1 %
  events:
    - {type: unbalance}
    - {type: interrupted_cut, slots: 2, duty: 80 %, ramp: 1 ms}

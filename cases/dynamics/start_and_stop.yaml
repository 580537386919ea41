# A spindle that rests on its bearings until the pump starts, and sinks back on them when it fails.
title: Lift-off, and the loss of supply
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {viscosity: 28 mPa s, density: 870 kg/m3}
supply: {pressure: 4 MPa, flow: 3 L/min}
shaft:
  model: rigid
  material: steel
  sections: {length: 1000 mm, diameter: 200 mm, bore: 80 mm}
  discs: {at: -80 mm, mass: 1200 kg}  # faceplate and work
bearings:
  front:
    type: journal
    at: 150 mm
    diameter: 200 mm
    length: 180 mm
    clearance: 45 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 60 deg, length: 130 mm, corner_radius: 12 mm}
    feed: &feed {type: capillary, pressure_ratio: 0.5}
  rear: {type: journal, at: 880 mm, diameter: 200 mm, length: 180 mm, clearance: 45 um, pockets: *pockets, feed: *feed}
transient:
  duration: 5 s
  events:
    - {type: pump_start, ramp: 500 ms}
    - {type: supply_loss, time: 2 s, ramp: 100 ms}

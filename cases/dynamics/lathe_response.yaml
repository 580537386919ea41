# A small lathe's spindle with a bar in its chuck: its modes, its compliance against frequency, the cut that
# cannot chatter, and what a usual unbalance does. The dimensions are illustrative.
title: Modes, response and chatter of a lathe spindle
speed: 1200 rpm
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {viscosity: 10 mPa s, density: 860 kg/m3, bulk_modulus: 1.4 GPa}
shaft:
  material: steel
  damping_ratio: 1 %  # without it nothing would damp the twist, or much of the bar's bending
  sections:
    - {length: 60 mm, diameter: 140 mm, bore: 45 mm}
    - {length: 540 mm, diameter: 100 mm, bore: 45 mm}
  discs: {at: 20 mm, diameter: 250 mm, width: 80 mm}  # the chuck
  workpiece: {length: 200 mm, diameter: 60 mm}
bearings:
  front:
    type: journal
    at: 130 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 8 mm}
    feed: &feed {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5, volume: 15 cm3}
  rear: {type: journal, at: 520 mm, diameter: 100 mm, length: 100 mm, clearance: 25 um, pockets: *pockets, feed: *feed}
  thrust: {type: spring, at: 220 mm, axial_stiffness: 800 N/um, axial_damping: 20 N s/mm}
loads:
  - {type: cut, at: -180 mm, diameter: 60 mm, depth: 1 mm, feed: 0.25 mm}
modes: {count: 8}
response: {to: 2000 Hz, entering_angle: 60 deg}
unbalance: {grade: 2.5, at: 20 mm}

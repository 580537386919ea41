# The spindle of heavy_lathe.yaml, with a double-direction ball thrust bearing in place of the oil-borne collar.
# It needs half the oil, but its life is finite and it is less stiff. The dimensions are illustrative.
title: Heavy lathe spindle on hydrostatic journals and a ball thrust bearing
speed: -160 rpm
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {viscosity: 28 mPa s, density: 870 kg/m3}

shaft:
  material: steel
  sections:
    - {length: 80 mm, diameter: 380 mm, bore: 100 mm}
    - {length: 300 mm, diameter: 280 mm, bore: 100 mm}
    - {length: 420 mm, diameter: 260 mm, bore: 100 mm}  # carries the thrust bearing and the gear
    - {length: 120 mm, diameter: [260 mm, 220 mm], bore: 100 mm}
    - {length: 240 mm, diameter: 220 mm, bore: 100 mm}
  discs:  # the faceplate, the work and the gear
    - {at: -60 mm, diameter: 1250 mm, width: 120 mm, material: cast_iron}
    - {at: -180 mm, mass: 1020 kg}
    - {at: 700 mm, diameter: 900 mm, width: 120 mm}
  runout_tolerance: 50 um

bearings:
  front:
    type: journal
    at: 220 mm
    diameter: 280 mm
    length: 240 mm
    clearance: 50 um
    pockets: {count: 4, shape: rectangle, arc: 65 deg, length: 180 mm, corner_radius: 15 mm}
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
  rear:
    type: journal
    at: 1050 mm
    diameter: 220 mm
    length: 160 mm
    clearance: 45 um
    pockets: {count: 4, shape: rectangle, arc: 65 deg, length: 115 mm, corner_radius: 12 mm}
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
  # Two flat rows clamped against each other. At 90 deg they hold nothing across the axis, so they do not
  # fight the journals. A row lifts off at about 2.8 times the preload.
  thrust:
    type: ball
    at: 450 mm
    balls: 36
    ball_diameter: 22 mm
    pitch_diameter: 310 mm
    contact_angle: 90 deg
    arrangement: back_to_back
    spacing: 50 mm
    preload: 8 kN
    seat: {axial_stiffness: 10000 N/um}  # the housing's shoulder

loads:
  - {type: cut, at: -240 mm, diameter: 1200 mm, angle: 0 deg, tangential: 15 kN, radial: 7.5 kN, axial: 3 kN}
  - {type: gear, at: 700 mm, diameter: 900 mm, angle: 90 deg, torque: -9 kN m}

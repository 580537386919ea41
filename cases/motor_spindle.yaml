# A milling spindle with its motor between two preloaded pairs of angular-contact ball bearings.
# The span, the bearings' sizes and the cut follow a worked example; the rest is illustrative.
title: Motor spindle on preloaded ball bearings
speed: 9000 rpm

shaft:
  material: steel
  sections:
    - {length: 125 mm, diameter: 100 mm, bore: 50 mm}
    - {length: 330 mm, diameter: 76 mm, bore: 50 mm}  # under the rotor
    - {length: 60 mm, diameter: 65 mm, bore: 50 mm}
  drive_at: 290 mm  # the motor takes up the cut's torque
  runout_tolerance: 100 um

bearings:
  front:
    type: ball
    at: 95 mm  # the middle of the pair
    balls: 25
    ball_diameter: 11.906 mm
    pitch_diameter: 120 mm
    contact_angle: 15 deg
    arrangement: back_to_back  # resists tilt more than face_to_face does
    spacing: 24 mm             # the rings' width, as they touch
    preload: 790 N
    dynamic_load_rating: 51.5 kN  # of one row, from the catalogue; without it, from the geometry
  # The rear pair is preloaded within itself. Its housing slides, so that the warm shaft can grow: a very
  # soft axial seat.
  rear:
    type: ball
    at: 485 mm
    balls: 23
    ball_diameter: 9.525 mm
    pitch_diameter: 82.5 mm
    contact_angle: 15 deg
    arrangement: back_to_back
    spacing: 18 mm
    preload: 500 N
    dynamic_load_rating: 34.5 kN
    seat: {axial_stiffness: 0.1 N/um}

loads:
  # The main force is the power over the cutting speed. By default the radial force is 0.4 of it, and the
  # axial 0.3. Each cut is a duty of its own: the life is for this one, at this speed, without a pause.
  - {type: cut, at: 0 mm, diameter: 17.7 mm, power: 27.2 kW, cutting_speed: 500 m/min}

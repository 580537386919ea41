# A shaft in a vertical lathe's gearbox: a spur gear between two simple supports, and a coupling at the end.
# The span and the tooth's 988 N are a worked example's, with reactions of 520 N and 468 N in that plane.
# The diameters are illustrative. Here the "nose" is merely the end at z = 0: look at the stress, and at the
# tool point, which is put on the gear.
title: Gearbox shaft with a spur gear

shaft:
  material: {name: steel, yield_strength: 490 MPa}  # quenched and tempered
  sections:
    - {length: 50 mm, diameter: 30 mm}
    - {length: 320 mm, diameter: 36 mm}
    - {length: 90 mm, diameter: 30 mm}
  drive_at: 460 mm  # the coupling, which takes up the gear's torque
  tool_point: {at: 200 mm}

bearings:
  left: {type: pinned, at: 20 mm, holds_axially: true}
  right: {type: pinned, at: 400 mm}

loads:
  # The mating gear lies along +x. It pushes the tooth round with 2 torque / diameter, and away from itself.
  # A helix_angle would add an axial force, and its moment.
  - {type: gear, at: 200 mm, diameter: 200 mm, angle: 0 deg, torque: 98.8 N m, pressure_angle: 20 deg}

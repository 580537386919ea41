# A vertical lathe's spindle on five rolling bearings, each given by the stiffness in its catalogue.
# Five supports are more than statics can share a load among: the shaft's bending decides it.
# The nose is at the top, so z points down. The chuck and the axial stiffness are illustrative.
title: Vertical lathe spindle on five bearings
speed: 165 rpm
gravity: [0 m/s2, 0 m/s2, 9.81 m/s2]

shaft:
  material: steel
  sections:
    - {length: 80 mm, diameter: 170 mm, bore: 80 mm}
    - {length: 300 mm, diameter: 140 mm, bore: 80 mm}
    - {length: 245 mm, diameter: 130 mm, bore: 80 mm}
  discs: {at: -50 mm, mass: 120 kg}  # the chuck and the work
  runout_tolerance: 100 um

bearings:
  front1: {type: spring, at: 80 mm, radial_stiffness: 355 N/um, axial_stiffness: 300 N/um}
  front2: {type: spring, at: 120 mm, radial_stiffness: 355 N/um, axial_stiffness: 300 N/um}
  front3: {type: spring, at: 170 mm, radial_stiffness: 355 N/um, axial_stiffness: 300 N/um}
  rear1: {type: spring, at: 585 mm, radial_stiffness: 355 N/um}
  rear2: {type: spring, at: 625 mm, radial_stiffness: 355 N/um}

loads:
  # Rough turning of steel, by the turning formula. The cutting speed follows from the speed and the diameter.
  # Ahead of the nose, the cut acts through a rigid arm.
  - {type: cut, at: -60 mm, diameter: 250 mm, depth: 5 mm, feed: 1.2 mm/rev}

# A first sizing of a belt-driven spindle, as done by hand: rigid supports and no shear. It is a worked example,
# whose reactions are 3852.88 N and 858.32 N, and whose nose moves 24.403 um.
# Next, remove `shear: false` and give the supports their stiffness: both make the nose move further.
title: Belt-driven spindle on pinned supports

shaft:
  shear: false
  material: steel
  sections:
    - {length: 120 mm, diameter: 75 mm, bore: 42 mm}  # the overhang
    - {length: 360 mm, diameter: 70 mm, bore: 42 mm}  # the span, and 60 mm to the pulley
  runout_tolerance: 80 um

bearings:
  front: {type: pinned, at: 120 mm, holds_axially: true}
  rear: {type: pinned, at: 420 mm}

loads:
  - {at: 0 mm, force: [2782.37 N, 0 N, 0 N], moment: [0 N m, 0 N m, -7.073 N m]}  # the cut
  # The belt pulls towards the motor, at `angle`, with pull_factor x 2 torque / diameter = 212.19 N.
  - {type: belt, at: 480 mm, diameter: 100 mm, angle: 0 deg, torque: 7.073 N m, pull_factor: 1.5}

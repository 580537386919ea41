# The span that makes a spindle's nose stiffest: a short one levers on the bearings, and a long one bends.
title: Best span of a motor spindle
shaft:
  shear: false
  material: {youngs_modulus: 210 GPa, poisson_ratio: 0.3, density: 7850 kg/m3}
  sections:
    - {length: 95 mm, diameter: 100 mm, bore: 50 mm}
    - {length: 390 mm, diameter: 76 mm, bore: 50 mm}
bearings:
  front: {type: spring, at: 95 mm, radial_stiffness: 456.6 N/um, axial_stiffness: 135 N/um}
  rear: {type: spring, at: 485 mm, radial_stiffness: 384.6 N/um}
loads:
  - {at: 0 mm, force: [3260 N, -1304 N, 978 N]}
optimize:
  variables:
    together:  # the rear bearing stays at the end of the shaft
      shaft.sections.1.length: {from: 100 mm, to: 600 mm}
      bearings.rear.at: {from: 195 mm, to: 695 mm}
  maximize: shaft.nose_stiffness.0

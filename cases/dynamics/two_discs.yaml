# Example 5.9.1 of Friswell, Penny, Garvey and Lees, Dynamics of Rotating Machines.
title: Two discs on a spinning shaft
speed: 4000 rpm
shaft:
  material: {youngs_modulus: 211 GPa, poisson_ratio: 0.29926, density: 7810 kg/m3}
  sections: {length: 1500 mm, diameter: 50 mm}
  discs:
    - {at: 500 mm, mass: 32.59 kg, polar_inertia: 0.32956 kg m2, diametral_inertia: 0.17809 kg m2}
    - {at: 1000 mm, mass: 51.525 kg, polar_inertia: 0.80508 kg m2, diametral_inertia: 0.42358 kg m2}
bearings:
  left: {type: spring, at: 0 mm, radial_stiffness: 1 N/um, axial_stiffness: 100 N/um}
  right: {type: spring, at: 1500 mm, radial_stiffness: 1 N/um}
modes: {count: 12}
campbell: {to: 4500 rpm}

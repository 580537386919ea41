# The oil behind each pocket is a spring in series with the film's damper, so both coefficients depend on frequency.
title: Stiffness and damping against frequency
fluid: {viscosity: 20 mPa s, density: 870 kg/m3, bulk_modulus: 1.2 GPa}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5, volume: 10 cm3}
    load: {y: -5 kN}
sweep:
  whirl_frequency: [0 Hz, 10 Hz, 30 Hz, 100 Hz, 300 Hz]

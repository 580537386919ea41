# Opposite nozzles face a reference edge on the shaft, and their back pressures move a double-sided membrane:
# position feedback without electronics. On a shaft, `sensor_at` puts the edge elsewhere, such as on the faceplate.
title: A journal bearing with a hydraulic follower
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: follower, supply_pressure: 4 MPa, pressure_ratio: 0.5, nozzle_gap: 20 um, nozzle_gain: 2}
    load: {y: -5 kN}

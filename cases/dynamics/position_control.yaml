# Sensors at the nose drive the front bearing's valves. The cut comes on, and the controller brings the nose back.
title: A load step under PID control
speed: 300 rpm
fluid: {viscosity: 20 mPa s, density: 870 kg/m3, bulk_modulus: 1.4 GPa}
shaft:
  material: steel
  damping_ratio: 1 %
  sections: {length: 550 mm, diameter: 100 mm}
  discs: {at: 0 mm, diameter: 250 mm, width: 60 mm}
bearings:
  front:
    type: journal
    at: 120 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 8 mm}
    feed:
      type: feedback
      supply_pressure: 4 MPa
      pressure_ratio: 0.5
      volume: 10 cm3
      sensor_at: 0 mm
      sensor_lag: 0.2 ms
      law: pid
      band: 10 um
      integral_time: 30 ms
      derivative_time: 1 ms
      lag: 3 ms                  # the valves
      natural_frequency: 120 Hz
      stroke_time: 10 ms
  rear:
    type: journal
    at: 480 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: *pockets
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5, volume: 10 cm3}
loads:
  - {at: 0 mm, force: [800 N, -2000 N, 0 N]}
transient:
  duration: 300 ms
  events: {type: load_step, time: 10 ms, ramp: 5 ms}

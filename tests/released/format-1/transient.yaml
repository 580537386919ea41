title: A load step on a spindle
speed: 1200 rpm
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}
shaft:
  material: steel
  damping_ratio: 1 %
  mesh_size: 150 mm
  sections: {length: 600 mm, diameter: 100 mm, bore: 40 mm}
  discs: {at: 30 mm, diameter: 250 mm, width: 60 mm}
bearings:
  front:
    type: journal
    at: 130 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm}
    feed: {type: orifice, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    grid: {cells: [24, 8]}
  rear: {type: ball, at: 520 mm, balls: 25, ball_diameter: 12 mm, pitch_diameter: 130 mm, contact_angle: 15 deg,
         arrangement: back_to_back, spacing: 24 mm, preload: 800 N}
loads: {type: cut, at: -50 mm, diameter: 60 mm, depth: 2 mm, feed: 0.25 mm}
transient:
  duration: 30 ms
  checkpoint_interval: 10 ms
  events: {type: load_step, time: 2 ms, ramp: 15 ms}

# A whole spindle: a shaft that bends in two journals and a pair of thrust faces, under a cut.
# z runs from the nose, at 0, to the tail, and y is up. `hydrospindle keys` describes every key.
title: A lathe spindle on hydrostatic bearings
speed: 600 rpm
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]   # without it nothing has weight

fluid:
  viscosity: 10 mPa s   # at the running temperature
  density: 860 kg/m3

shaft:
  model: beam           # `solid` meshes it in 3D, and lets the films squeeze it
  material: steel
  sections:             # from the nose; a taper has `diameter: [from, to]`
    - {length: 40 mm, diameter: 140 mm, bore: 40 mm}    # the flange
    - {length: 130 mm, diameter: 100 mm, bore: 40 mm}   # the front journal
    - {length: 30 mm, diameter: 160 mm, bore: 40 mm}    # the thrust collar
    - {length: 260 mm, diameter: 90 mm, bore: 40 mm}
    - {length: 140 mm, diameter: 80 mm, bore: 40 mm}    # the rear journal
  discs:
    - {at: -35 mm, diameter: 250 mm, width: 70 mm}      # the chuck
  runout_tolerance: 40 um   # the nose should move by at most a third of it

bearings:               # by names of your choice; `at` is the z of each one's centre
  front:
    type: journal
    at: 100 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um    # radial
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    # Each capillary is sized to put its pocket at half the supply. `&feed` lets the others repeat this.
    feed: &feed {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
  thrust_front:         # the collar's two faces press against each other
    type: thrust
    at: 170 mm
    pushes: +z
    inner_diameter: 106 mm
    outer_diameter: 160 mm
    clearance: 25 um
    pockets: &sectors {count: 4, shape: sector, arc: 70 deg, inner_diameter: 126 mm, outer_diameter: 140 mm,
      corner_radius: 3 mm}
    feed: *feed
  thrust_rear:
    type: thrust
    at: 200 mm
    pushes: -z
    inner_diameter: 106 mm
    outer_diameter: 160 mm
    clearance: 25 um
    pockets: *sectors
    feed: *feed
  rear:
    type: journal       # or spring, ball, roller, cone and others
    at: 520 mm
    diameter: 80 mm
    length: 80 mm
    clearance: 25 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 56 mm, corner_radius: 5 mm}
    feed: *feed

loads:                  # also `belt`, `gear`, or a plain {at, force, moment}
  # The tool stands on the -x side, 100 mm ahead of the nose. The drive takes the torque at the tail.
  - {type: cut, at: -100 mm, diameter: 120 mm, angle: 180 deg, tangential: 2 kN, radial: 0.8 kN, axial: 0.6 kN}

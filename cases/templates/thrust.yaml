# One annular thrust face with sector pockets.
# Every value carries its unit. `hydrospindle check` shows the case as understood, and `hydrospindle keys` every key.
title: A thrust face with four pockets
speed: 600 rpm          # about +z

fluid:
  viscosity: 10 mPa s   # at the running temperature
  density: 860 kg/m3

bearings:
  thrust:               # any name
    type: thrust
    pushes: +z          # a face pushes one way only; a spindle takes an opposed pair
    inner_diameter: 110 mm
    outer_diameter: 180 mm
    clearance: 25 um    # the gap for which the restrictors are sized
    pockets:            # one `ring` would be simpler to make, but would not resist tilt
      count: 4
      shape: sector
      arc: 70 deg
      inner_diameter: 132 mm
      outer_diameter: 158 mm
      corner_radius: 4 mm
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    load: {z: -20 kN, rx: 50 N m}   # a moment frees the tilts

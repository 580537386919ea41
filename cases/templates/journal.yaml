# One journal bearing with four pockets, turning under a load.
# Every value carries its unit. `hydrospindle check` shows the case as understood, and `hydrospindle keys` every key.
title: A four-pocket journal bearing
speed: 600 rpm          # about +z

fluid:
  viscosity: 10 mPa s   # at the running temperature
  density: 860 kg/m3

bearings:
  front:                # any name
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um    # radial
    pockets:
      count: 4          # spread evenly, the first on +x; `angle` turns them
      shape: rectangle  # or circle, ellipse, polygon
      arc: 60 deg
      length: 70 mm
      corner_radius: 6 mm
      depth: 1.5 mm     # gives the pocket's floor its friction
    # drains: {count: 4, angle: 45 deg, arc: 5 deg}   # grooves between the pockets
    feed:
      type: capillary   # or orifice, pump, membrane and others
      supply_pressure: 4 MPa
      pressure_ratio: 0.5   # sizes each capillary to put its pocket at half the supply, centred and at rest
    load: {y: -5 kN}    # the position is solved for; `position: {y: -10 um}` would fix it instead

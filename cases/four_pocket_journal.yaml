# A hydrostatic journal bearing under load: where does the shaft sit, how stiff is it, and what
# restrictors, oil flow and power does it need?
title: Four-pocket journal bearing
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}   # about ISO VG 22 at 40 C
speed: 600 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um      # radial
    pockets:
      count: 4
      angle: 0 deg        # of the first pocket's centre, from +x towards +y
      shape: rectangle
      arc: 60 deg
      length: 70 mm
      corner_radius: 6 mm
      depth: 2 mm         # counts the friction over the pockets' floors
    # Each capillary is sized to hold its pocket at half the supply with the shaft centred.
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    load: {y: -5 kN}      # or hold the shaft and get the force, with position: {y: -5 um}

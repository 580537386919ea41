# Each pocket is fed over a land on the far side of the journal. The movement that closes a pocket's gap opens
# its land, so the bearing is stiffer than with capillaries, and has nothing to clog.
title: A journal bearing with internal throttling
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    # The lands lie near one end, so a tilt changes their gaps too.
    feed: {type: internal, supply_pressure: 4 MPa, pressure_ratio: 0.5, z: 45 mm}
    load: {y: -5 kN}

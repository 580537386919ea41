# Slots are fixed laminar restrictors, like capillaries, but short enough to be cut into the bush.
title: A journal bearing fed through slots
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    # The ratio sizes each slot's length, which is printed.
    feed: {type: slot, supply_pressure: 4 MPa, pressure_ratio: 0.5, width: 30 mm, gap: 50 um}
    load: {y: -5 kN}

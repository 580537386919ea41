# No restrictors: oil enters by a groove round the middle, and leaves over shallow steps and then the end lands.
# A step's resistance changes less with the gap than a land's, which centres the journal.
title: A stepped journal bearing
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}
speed: 1500 rpm
bearings:
  front:
    type: journal
    diameter: 80 mm
    length: 80 mm
    clearance: 20 um
    pockets: {shape: ring, length: 6 mm}
    steps: {count: 6, shape: rectangle, arc: 45 deg, length: 66 mm, depth: 25 um}
    feed: {type: pressure, supply_pressure: 4 MPa}
    load: {y: -3 kN}

# Sensors on the gap drive a spool valve for each pocket. With integral action the journal stays at its set point
# until a valve runs out, and the results tell at what load. heavy_lathe_feeds.yaml senses the faceplate instead.
title: A journal bearing with position feedback
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: feedback, valve: spool, law: pi, band: 5 um, travel: 70 %, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    load: {y: -5 kN}

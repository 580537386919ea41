# Many designs of one bearing, for charts.
# The case is an ordinary one. Its `sweep` block names keys by their dotted paths, and all combinations run.
title: Clearance and pressure ratio of a journal bearing
speed: 600 rpm
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}

bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    load: {y: -5 kN}

sweep:
  bearings.front.feed.pressure_ratio: [0.3, 0.5, 0.7]           # a list
  bearings.front.clearance: {from: 20 um, to: 50 um, count: 7}  # a range; it may have `scale: log`
  # fields: true   # also keeps each design's pressures, for `hydrospindle view`

# One hundred pocket geometries of a loaded journal bearing. Each is a row of sweep.csv.
title: One hundred pocket geometries of a loaded four-pocket journal bearing
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 600 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, angle: 0 deg, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    load: {y: -5 kN}
sweep:
  bearings.front.pockets.arc: {from: 39 deg, to: 66 deg, count: 10}
  bearings.front.pockets.length: {from: 46 mm, to: 82 mm, count: 10}

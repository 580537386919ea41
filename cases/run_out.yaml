# How true a spindle runs on journals that are not round. Four pockets pass on three and five lobes, and average out
# an oval; six pockets would average out three lobes as well.
title: Run-out of a spindle with lobed journals
speed: 600 rpm
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}
shaft:
  material: steel
  sections: {length: 600 mm, diameter: 100 mm, bore: 30 mm}
  discs: {at: -30 mm, diameter: 200 mm, width: 60 mm}  # the chuck
  tool_point: {at: -120 mm, x: 25 mm}                  # where the part is turned
bearings:
  front:
    type: journal
    at: 100 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: &feed {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    shaft_form:
      profile: run_out_journal.csv  # a roundness trace; this one is made up
    housing_form:
      harmonics: {order: 2, amplitude: 1 um, angle: 45 deg}
      taper: 2 um
  rear:
    type: journal
    at: 500 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: *pockets
    feed: *feed
    shaft_form:
      harmonics:
        - {order: 2, amplitude: 0.8 um}
        - {order: 3, amplitude: 0.3 um, angle: 20 deg}
runout: {orders: 12}

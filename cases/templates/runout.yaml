# How true a spindle runs on journals that are not round.
# Four pockets average out an oval, and pass on three and five lobes; try `count: 6`, with a smaller `arc`.
title: Run-out of a spindle with lobed journals
speed: 600 rpm
fluid: {viscosity: 10 mPa s, density: 860 kg/m3}

shaft:
  material: steel
  sections: {length: 600 mm, diameter: 100 mm, bore: 30 mm}
  tool_point: {at: -120 mm, x: 25 mm}   # where the part is turned

bearings:
  front:
    type: journal
    at: 100 mm
    diameter: 100 mm
    length: 100 mm
    clearance: 25 um
    pockets: &pockets {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: &feed {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    shaft_form:           # of the journal, which turns; `profile: trace.csv` takes a measured one
      harmonics:          # an amplitude is half of peak to valley
        - {order: 2, amplitude: 0.8 um}
        - {order: 3, amplitude: 0.3 um, angle: 20 deg}
    housing_form: {taper: 2 um}   # of the bore, on the radius
  rear: {type: journal, at: 500 mm, diameter: 100 mm, length: 100 mm, clearance: 25 um, pockets: *pockets, feed: *feed}

runout: {orders: 6}       # also tells how much each order up to this would pass on

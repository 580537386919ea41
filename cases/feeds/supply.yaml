# A real pump, with a relief valve and a line. The sweep warms the oil until the bearing takes all that the pump
# gives, and the pressure falls.
title: A journal bearing on a small pump
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
supply: {pressure: 4 MPa, flow: 0.8 L/min, relief_rise: 0.3 MPa, line_diameter: 4 mm, line_length: 3 m}
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    # Without a supply_pressure it draws on the supply above.
    feed: {type: capillary, diameter: 0.7 mm, length: 300 mm}
    load: {y: -5 kN}
sweep:
  fluid.viscosity: [30 mPa s, 20 mPa s, 10 mPa s]

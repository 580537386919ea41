# A piston scales the restrictors of two opposite pockets to keep their mean at half the supply. The sweep shows
# that it does so whatever the clearance is, where a fixed capillary would suit only one.
title: Self-adjusting restrictors make up for the clearance
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    # The capillary that each restrictor equals with its piston in the middle.
    feed: {type: self_adjusting, supply_pressure: 4 MPa, diameter: 0.5 mm, length: 80 mm}
    load: {y: -5 kN}
sweep:
  bearings.front.clearance: [20 um, 30 um, 40 um]

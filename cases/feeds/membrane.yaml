# A steel membrane over a sill opens as its pocket's pressure rises. The results give the gain that these dimensions
# come to; `{type: membrane, supply_pressure: 4 MPa, pressure_ratio: 0.5, gain: 1}` asks for one instead.
title: A journal bearing with membrane restrictors
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
speed: 300 rpm
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed:
      type: membrane
      supply_pressure: 4 MPa
      diameter: 24 mm               # where it is clamped
      thickness: 1.3 mm
      sill_diameter: [3 mm, 5 mm]
      gap: 11 um                    # over the sill, with no pressure
      most_opening: 1.8             # a stop behind the membrane
    load: {y: -5 kN}

# One double-sided membrane for each two pockets across a thrust collar. The second face has no feed of its own.
title: Two thrust faces on double-sided membranes
speed: 300 rpm
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
shaft: {model: rigid, material: steel, sections: {length: 400 mm, diameter: 100 mm}}
bearings:
  front:
    type: thrust
    at: 100 mm
    pushes: +z
    inner_diameter: 110 mm
    outer_diameter: 190 mm
    clearance: 30 um
    pockets: &pockets {count: 4, shape: sector, arc: 65 deg, inner_diameter: 135 mm, outer_diameter: 165 mm,
      corner_radius: 5 mm}
    feed: {type: double_membrane, paired_with: rear, supply_pressure: 4 MPa, pressure_ratio: 0.5, gain: 0.5}
  rear: {type: thrust, at: 140 mm, pushes: -z, inner_diameter: 110 mm, outer_diameter: 190 mm, clearance: 30 um,
    pockets: *pockets}
  radial: {type: spring, at: 120 mm, radial_stiffness: 2000 N/um}
loads:
  - {at: 0 mm, force: [0 kN, -1 kN, 8 kN]}

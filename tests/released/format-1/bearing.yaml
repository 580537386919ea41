title: A loaded journal with a lobed shaft
speed: 300 rpm
fluid: {viscosity: 20 mPa s, density: 870 kg/m3}
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, angle: 10 deg, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    shaft_form: {harmonics: {order: 3, amplitude: 0.5 um}}
    load: {x: 1 kN, y: -5 kN}
    grid: {cells: [32, 10]}

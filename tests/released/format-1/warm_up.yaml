title: A journal that warms up
speed: 1500 rpm
fluid: {grade: ISO VG 10}
thermal:
  supply_temperature: 25 degC
  walls:
    housing: {material: cast_iron, mass: 60 kg, conductance: 10 W/K}
    shaft: {material: steel, mass: 30 kg, conductance: 5 W/K}
  warm_up: {schedule: [{duration: 10 min, speed: 500 rpm}, 20 min], frames: 1}
bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    fixed_wall: housing
    moving_wall: shaft
    load: {y: -5 kN}
    grid: {cells: [24, 8]}

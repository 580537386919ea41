# The spindle of ../heavy_lathe.yaml once it is warm: how hot its oil runs, and where its nose has gone.
# With --set shaft.model=solid --set thermal.model=field it is solved in 3D, with the films' temperature fields.
# With --set 'thermal.warm_up={schedule: [{duration: 8 h}]}' it is followed through a shift.
title: Heavy lathe spindle, warm
speed: -160 rpm  # the top speed; this way round, the work comes down onto the tool
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {grade: ISO VG 32}

thermal:
  model: effective  # or field, for the temperature all over each film
  supply_temperature: 25 degC
  ambient_temperature: 20 degC
  bodies:
    shaft: {convection: 15 W/(m2 K)}
  walls:
    # The casting as one lump: 7 m2 in still air. It stands on the bed, 650 mm under the axis, so the axis rises
    # as it warms.
    headstock: {material: cast_iron, mass: 3200 kg, conductance: 60 W/K, anchor: [0 mm, -650 mm, 600 mm]}

shaft:
  material: steel
  sections:  # from the nose
    - {length: 80 mm, diameter: 380 mm, bore: 100 mm}             # the flange
    - {length: 340 mm, diameter: 280 mm, bore: 100 mm}            # the front journal
    - {length: 60 mm, diameter: 400 mm, bore: 100 mm}             # the thrust collar
    - {length: 320 mm, diameter: 260 mm, bore: 100 mm}            # the gear's seat
    - {length: 120 mm, diameter: [260 mm, 220 mm], bore: 100 mm}  # a taper
    - {length: 240 mm, diameter: 220 mm, bore: 100 mm}            # the rear journal
  discs:
    - {at: -60 mm, diameter: 1250 mm, width: 120 mm, material: cast_iron}  # the faceplate
    - {at: -180 mm, mass: 1020 kg}                                         # the work, 10 kN
    - {at: 700 mm, diameter: 900 mm, width: 120 mm}                        # the gear
  runout_tolerance: 50 um

bearings:
  front:
    type: journal
    at: 220 mm
    diameter: 280 mm
    length: 240 mm
    clearance: 50 um  # radial
    pockets: {count: 4, shape: rectangle, arc: 65 deg, length: 180 mm, corner_radius: 15 mm}
    fixed_wall: headstock
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
  rear:
    type: journal
    at: 1050 mm
    diameter: 220 mm
    length: 160 mm
    clearance: 45 um
    pockets: {count: 4, shape: rectangle, arc: 65 deg, length: 115 mm, corner_radius: 12 mm}
    fixed_wall: headstock
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
  # The collar's two faces press against each other, which gives the pair its stiffness both ways.
  thrust_front:
    type: thrust
    at: 420 mm
    pushes: +z
    inner_diameter: 290 mm
    outer_diameter: 400 mm
    clearance: 40 um
    pockets: {count: 4, shape: sector, arc: 70 deg, inner_diameter: 325 mm, outer_diameter: 365 mm, corner_radius: 8 mm}
    fixed_wall: headstock
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.4}
  thrust_rear:  # takes the feed force
    type: thrust
    at: 480 mm
    pushes: -z
    inner_diameter: 290 mm
    outer_diameter: 400 mm
    clearance: 40 um
    pockets: {count: 4, shape: sector, arc: 70 deg, inner_diameter: 325 mm, outer_diameter: 365 mm, corner_radius: 8 mm}
    fixed_wall: headstock
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.4}

loads:
  # 15 kN on a diameter of 1.2 m is a torque of 9 kN m, which the gear supplies. Its pinion is above it.
  - {type: cut, at: -240 mm, diameter: 1200 mm, angle: 0 deg, tangential: 15 kN, radial: 7.5 kN, axial: 3 kN}
  - {type: gear, at: 700 mm, diameter: 900 mm, angle: 90 deg, torque: -9 kN m}

# The spindle of ../heavy_lathe.yaml with six feeds on its front bearing, each under a rising cut. Plot the column
# shaft.nose_deflection of sweep.csv against the cutting force. All six pass the same flow when centred.
title: Nose deflection against load on the heavy lathe, for six feeds
speed: -160 rpm  # the top speed; this way round, the work comes down onto the tool
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
fluid: {viscosity: 28 mPa s, density: 870 kg/m3}  # ISO VG 32 at 40 C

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
  drive_at: 700 mm
  runout_tolerance: 50 um

bearings:
  front:
    type: journal
    at: 220 mm
    diameter: 280 mm
    length: 240 mm
    clearance: 50 um  # radial
    pockets: {count: 4, shape: rectangle, arc: 65 deg, length: 180 mm, corner_radius: 15 mm}
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
  rear:
    type: journal
    at: 1050 mm
    diameter: 220 mm
    length: 160 mm
    clearance: 45 um
    pockets: {count: 4, shape: rectangle, arc: 65 deg, length: 115 mm, corner_radius: 12 mm}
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
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.4}
  thrust_rear:  # takes the feed force
    type: thrust
    at: 480 mm
    pushes: -z
    inner_diameter: 290 mm
    outer_diameter: 400 mm
    clearance: 40 um
    pockets: {count: 4, shape: sector, arc: 70 deg, inner_diameter: 325 mm, outer_diameter: 365 mm, corner_radius: 8 mm}
    feed: {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.4}

loads:
  # The other components grow with the main one. The drive takes the torque, without a side force.
  - {type: cut, at: -240 mm, diameter: 1200 mm, angle: 0 deg, tangential: 15 kN, radial_ratio: 0.5, axial_ratio: 0.2}

sweep:
  bearings.front.feed:
    - {type: capillary, supply_pressure: 5 MPa, pressure_ratio: 0.5}
    - {type: orifice, supply_pressure: 5 MPa, pressure_ratio: 0.5}
    - {type: pump, flow: 0.77 L/min}
    - {type: membrane, supply_pressure: 5 MPa, pressure_ratio: 0.5, gain: 1}
    - {type: internal, supply_pressure: 5 MPa, pressure_ratio: 0.5}
    # Sensors at the nose hold it still: the journal moves in its clearance, against the shaft's bending.
    - {type: feedback, law: pi, band: 10 um, sensor_at: 0 mm, supply_pressure: 5 MPa, pressure_ratio: 0.5}
  loads.0.tangential: [0 kN, 7.5 kN, 15 kN, 22.5 kN, 30 kN]

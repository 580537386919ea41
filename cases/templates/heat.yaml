# A journal bearing with its heat: how warm the oil runs, and how long that takes.
# The same `thermal` block goes with a whole spindle, and then gives the nose's drift; see cases/heat.
title: A journal bearing, warming up
speed: 1500 rpm

fluid: {grade: ISO VG 10}   # its viscosity follows the temperature; or give `viscosity_points`

thermal:
  model: effective          # one temperature for the pockets and one for the lands; `field` gives a map
  supply_temperature: 25 degC
  ambient_temperature: 20 degC
  walls:                    # parts at one temperature each; without any, the oil takes all the heat
    housing: {material: cast_iron, mass: 60 kg, conductance: 10 W/K}
    shaft: {material: steel, mass: 30 kg, conductance: 5 W/K}
  warm_up:                  # leave it out for the steady state alone
    schedule:
      - {duration: 10 min, speed: 500 rpm}
      - {duration: 50 min}  # at the case's speed

bearings:
  front:
    type: journal
    diameter: 100 mm
    length: 100 mm
    clearance: 30 um        # when cold
    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm, corner_radius: 6 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    fixed_wall: housing
    moving_wall: shaft
    load: {y: -5 kN}

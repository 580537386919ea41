# The plain bearing that Ferron, Frene and Boncompain (1983) measured; docs/heat.md lists what is assumed.
title: Ferron's plain journal bearing
speed: 2000 rpm
fluid:
  density: 860 kg/m3
  heat_capacity: 2000 J/(kg K)
  conductivity: 0.13 W/(m K)
  viscosity_table:  # 27.7 (3.287 - 3.064 t + 0.777 t^2) mPa s, with t = T / 40 C
    - {temperature: 38 degC, viscosity: 29.845 mPa s}
    - {temperature: 41 degC, viscosity: 26.668 mPa s}
    - {temperature: 44 degC, viscosity: 23.733 mPa s}
    - {temperature: 47 degC, viscosity: 21.039 mPa s}
    - {temperature: 50 degC, viscosity: 18.588 mPa s}
    - {temperature: 53 degC, viscosity: 16.380 mPa s}
    - {temperature: 56 degC, viscosity: 14.413 mPa s}
    - {temperature: 59 degC, viscosity: 12.688 mPa s}
    - {temperature: 62 degC, viscosity: 11.206 mPa s}
    - {temperature: 65 degC, viscosity: 9.966 mPa s}
    - {temperature: 68 degC, viscosity: 8.967 mPa s}
    - {temperature: 71 degC, viscosity: 8.211 mPa s}

thermal:
  model: field
  supply_temperature: 40 degC
  ambient_temperature: 40 degC
  bodies:
    journal_bush: {convection: 80 W/(m2 K)}
  walls:
    shaft: {}  # at one temperature, and it loses no heat

bearings:
  journal:
    type: journal
    diameter: 100 mm
    length: 80 mm
    clearance: 145 um
    pockets: {shape: rectangle, angle: 90 deg, arc: 18 deg, length: 70 mm}
    feed: {type: pressure, supply_pressure: 0.7 bar}
    cavitation: elrod
    grid: {tolerance: 1 %}
    load: {y: -4 kN}
    moving_wall: shaft
    bush:
      outer_diameter: 200 mm
      material: {name: bronze, conductivity: 250 W/(m K), expansion: 0}

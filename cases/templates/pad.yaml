# One flat pad under a load: the simplest hydrostatic bearing.
# Every value carries its unit. `hydrospindle check` shows the case as understood, and `hydrospindle keys` every key.
title: A circular pad

fluid:
  viscosity: 28 mPa s   # at the running temperature; 32 cSt would also do
  density: 870 kg/m3

bearings:
  pad:                  # any name
    type: pad           # flat, in the x-y plane; it pushes the moving part along +z
    outline: {shape: circle, diameter: 120 mm}   # or {shape: rectangle, width: 120 mm, length: 60 mm}
    clearance: 25 um    # the gap for which the restrictor is sized
    pockets: {shape: circle, diameter: 64 mm}    # one entry or a list; `x` and `y` move one off the centre
    feed:
      type: capillary   # or orifice, pump, membrane and others
      supply_pressure: 4 MPa
      pressure_ratio: 0.5   # sizes the capillary to put the pocket at half the supply, at the clearance
    load: {z: -15 kN}   # the gap is solved for; `position: {z: -5 um}` would fix it instead
    # velocity: 10 m/min    # of the moving face, along x

title: A pad on two feeds, up to an overload
fluid: {viscosity: 30 mPa s, density: 870 kg/m3}
bearings:
  pad:
    type: pad
    outline: {shape: circle, diameter: 100 mm}
    clearance: 25 um
    pockets: {shape: circle, diameter: 50 mm}
    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}
    load: {z: -5 kN}
    grid: {cells: [12, 12]}
sweep:
  bearings.pad.feed.type: [capillary, orifice]
  bearings.pad.load.z: [-5 kN, -10 kN, -30 kN]

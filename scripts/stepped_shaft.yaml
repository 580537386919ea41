title: The benchmark's hollow stepped shaft, on springs
gravity: [0 m/s2, -9.81 m/s2, 0 m/s2]
shaft: {model: solid, material: steel, mesh: {file: stepped_shaft.msh, unit: mm}}
bearings:
  front: {type: spring, at: 270 mm, radial_stiffness: 2000 N/um, axial_stiffness: 2000 N/um}
  rear: {type: spring, at: 970 mm, radial_stiffness: 1000 N/um}
loads:
  - {at: 0 mm, force: [7500 N, 15000 N, 3000 N]}

title: The stiffest span of a shaft on springs
shaft:
  material: steel
  mesh_size: 250 mm
  sections: {length: 500 mm, diameter: 80 mm, bore: 40 mm}
bearings:
  front: {type: spring, at: 100 mm, radial_stiffness: 450 N/um, axial_stiffness: 150 N/um}
  rear: {type: spring, at: 480 mm, radial_stiffness: 380 N/um}
loads: {at: 0 mm, force: [1 kN, 0 N, 0 N]}
optimize:
  variables: {bearings.rear.at: {from: 200 mm, to: 500 mm}}
  maximize: shaft.nose_stiffness.0

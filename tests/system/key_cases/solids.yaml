# Elastic bodies. key_meshes.py writes the meshes.
_solids:
  parts:
    - &elastic {youngs_modulus: 120 GPa, poisson_ratio: 0.28, density: 7700 kg/m3, yield_strength: 400 MPa}
    - &conducting {conductivity: 40 W/(m K), heat_capacity: 450 J/(kg K), expansion: 12 um/(m K)}
    - &heated {convection: 500 W/(m2 K), conditions: {power: 20 W}}
_small_film: {bearings: {b: {grid: {cells: [12, 4]}}}}
_bush:
  like: journal _small_film
  bearings: {b: {bush: {outer_diameter: 140 mm, material: bronze, mesh_size: 90 mm}}}
bush:
  like: _bush
  bearings:
    b: {bush: {outer_diameter: 140 mm, held: outer -> ends, mesh_size: 90 mm -> 40 mm,
        material: {name: bronze -> steel}}}
_collar:
  like: thrust _small_film
  bearings: {b: {collar: {thickness: 40 mm, material: steel, mesh_size: 90 mm}}}
collar:
  like: _collar
  bearings:
    b: {collar: {thickness: 40 mm, bore: 100 mm, outer_diameter: 190 mm, mesh_size: 90 mm -> 30 mm,
                 material: {name: steel -> bronze}}}
_warm_bush: {like: _bush _warm_oil _warming, speed: 100 rpm, thermal: {bodies: {b_bush: *heated}}}
_warm_collar: {like: _collar _warm_oil _warming, thermal: {bodies: {b_collar: *heated}}}
bush_material:
  like: _warm_bush
  bearings: {b: {bush: {material: {name: steel, <<: [*elastic, *conducting]}}}}
collar_material:
  like: _warm_collar
  bearings: {b: {collar: {material: {name: steel, <<: [*elastic, *conducting]}}}}

_housing:
  housing: {mesh: {file: housing.msh, unit: mm}, material: cast_iron, held: {group: rear},
            loads: {group: front, pressure: 1 MPa}}
housing:
  like: _housing
  housing:
    mesh: {file: housing.msh -> thick_housing.msh, unit: mm -> cm}
    held: [{group: rear -> outside_1}, {group: outside_0, directions: x -> z}]
    loads: {group: front -> bore_0, pressure: 1 MPa, force: [1 kN, 2 kN, 3 kN], moment: [100 N m, 200 N m, 300 N m]}
    material: {name: cast_iron -> steel}
    materials: {ring_1: {name: steel -> bronze}}
_warm_housing:
  like: spring _on_shaft _housing _warming
  bearings: {b: {housing_group: bore_0}}
  thermal: {bodies: {housing: *heated}}
housing_materials:
  like: _warm_housing
  housing:
    material: {name: steel, <<: [*elastic, *conducting], yield_strength: 200 MPa}
    materials: {ring_1: {name: steel, <<: [*elastic, *conducting], yield_strength: 400 MPa -> 40 MPa}}
warm_housing:
  like: _housing
  thermal: {bodies: {housing: {conditions: {group: bore_0 -> front, temperature: 30 degC, radial_gradient: 20 K/m}}}}
housed:
  each: journal arc_pad spring pinned ball roller
  like: _on_shaft _housing
  bearings: {b: {housing_group: null -> bore_0}}
housed_cone:
  like: cone _on_shaft _housing
  housing: {mesh: {file: cone_housing.msh}}
  bearings: {b: {housing_group: null -> bore_0}}
housed_thrust:
  like: thrust _on_shaft _housing
  housing: {mesh: {file: thrust_housing.msh}, held: {group: front}, loads: null}
  bearings: {b: {housing_group: null -> rear}}
housed_sphere:
  like: sphere _on_shaft _housing
  housing: {mesh: {file: sphere_housing.msh}}
  bearings: {b: {housing_group: null -> bore}}

_meshed:
  like: _weighed
  shaft: {model: solid, sections: null, mesh: {file: shaft.msh, unit: mm}}
meshed_shaft:
  like: _meshed
  shaft: {mesh: {file: shaft.msh -> thick_shaft.msh, unit: mm -> cm}, materials: {ring_0: {name: steel -> bronze}}}
  loads: {group: front -> outside_0}
shaft_materials:
  like: _meshed _warming
  thermal: {bodies: {shaft: *heated}}
  shaft: {materials: {ring_0: {name: steel, <<: [*elastic, *conducting], yield_strength: 100 MPa}}}
loads_on_mesh:
  each: cut belt gear
  like: _meshed
  loads: {at: 20 mm, force: null, group: outside_0 -> bore_0}
supports_on_mesh:
  each: spring pinned ball roller arc_pad
  like: _on_shaft _meshed
  bearings: {b: {shaft_group: null -> outside_1}}
# A film finds its face of the shaft by itself, so a group can only confirm that.
_journal_on_mesh: {like: journal _on_shaft _meshed}
_thrust_on_mesh: {like: thrust _on_shaft _meshed, shaft: {mesh: {file: thrust_shaft.msh}}, bearings: {b: {at: 0 mm}}}
_cone_on_mesh: {like: cone _on_shaft _meshed, shaft: {mesh: {file: cone_shaft.msh}}}
_sphere_on_mesh: {like: sphere _on_shaft _meshed, shaft: {mesh: {file: sphere_shaft.msh}}}
films_on_mesh:
  each: _journal_on_mesh _thrust_on_mesh _cone_on_mesh _sphere_on_mesh
  bearings: {b: {shaft_group: null -> rear => invalid}}
solid_shaft:
  like: _solid
  shaft: {mesh_size: 150 mm -> 60 mm, shear: true -> false => warnings}
solids:
  like: _solid
  shaft: {mesh_size: null}
  solids: {tolerance: 5 % -> 0.3 %}
solids_method:
  like: _solid
  solids: {method: harmonics -> mesh}
fillets:
  like: _solid
  shaft:
    sections: [{length: 200 mm, diameter: 80 mm, bore: 50 mm, fillet: 8 mm, bore_fillet: 8 mm},
               {length: 200 mm, diameter: 100 mm, bore: 30 mm}]
workpiece_fillets:
  like: _solid
  shaft: {workpiece: {length: 100 mm, diameter: 80 mm, bore: 50 mm, fillet: 8 mm, bore_fillet: 8 mm}}

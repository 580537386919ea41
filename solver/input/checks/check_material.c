#include "solver/input/checks/check_material.h"

// Handbook values in SI: normalised C45 steel, grey iron EN-GJL-250 (0.1 % proof stress), tin bronze CuSn12.
static const Material NAMED_MATERIALS[] = {
    [MATERIAL_STEEL] = {.youngs_modulus = 210e9,
                        .poisson_ratio = 0.3,
                        .density = 7850,
                        .yield_strength = 305e6,
                        .conductivity = 45,
                        .heat_capacity = 470,
                        .expansion = 11.5e-6},
    [MATERIAL_CAST_IRON] = {.youngs_modulus = 110e9,
                            .poisson_ratio = 0.26,
                            .density = 7200,
                            .yield_strength = 165e6,
                            .conductivity = 48,
                            .heat_capacity = 460,
                            .expansion = 11e-6},
    [MATERIAL_BRONZE] = {.youngs_modulus = 100e9,
                         .poisson_ratio = 0.34,
                         .density = 8800,
                         .yield_strength = 150e6,
                         .conductivity = 55,
                         .heat_capacity = 380,
                         .expansion = 18.5e-6},
};

static void fill_from_name(Material *material) {
  const Material *named = &NAMED_MATERIALS[material->name];
  material->youngs_modulus = or_else(material->youngs_modulus, named->youngs_modulus);
  material->poisson_ratio = or_else(material->poisson_ratio, named->poisson_ratio);
  material->density = or_else(material->density, named->density);
  material->yield_strength = or_else(material->yield_strength, named->yield_strength);
  material->conductivity = or_else(material->conductivity, named->conductivity);
  material->heat_capacity = or_else(material->heat_capacity, named->heat_capacity);
  material->expansion = or_else(material->expansion, named->expansion);
}

bool check_material(const Reader *reader, Material *material, const Material *fallback) {
  if (!material->source && fallback) {
    *material = *fallback;
    material->source = NULL;
    return true;
  }
  if (material->name != MATERIAL_GIVEN) {
    fill_from_name(material);
    return true;
  }
  if (!material->source) return true;
  const char *fix = "give it, or name a material such as steel";
  return need_key(reader, material->source, "youngs_modulus", fix) &&
         need_key(reader, material->source, "poisson_ratio", fix) &&
         need_key(reader, material->source, "density", fix);
}

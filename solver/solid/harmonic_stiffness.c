#include "solver/solid/harmonic_stiffness.h"

#include "solver/base/vector.h"

// The integrals over r dr dz of the products of two nodes' functions: N / r, dN/dr and dN/dz.
enum { OVER_R, ALONG_R, ALONG_Z };

static PolynomialBlock pair_stiffness(double p[3][3], Lame lame) {
  const double lambda = lame.lambda, mu = lame.mu, full = lambda + 2 * mu;
  const double hoop = p[OVER_R][OVER_R], radial = p[ALONG_R][ALONG_R], axial = p[ALONG_Z][ALONG_Z];
  const double crossed = p[OVER_R][ALONG_R] + p[ALONG_R][OVER_R];
  PolynomialBlock pair = {0};
  double(*constant)[3] = pair.of_power[0].at, (*linear)[3] = pair.of_power[1].at;
  constant[0][0] = full * (radial + hoop) + lambda * crossed + mu * axial;
  constant[1][1] = mu * (radial + hoop - crossed + axial);
  constant[2][2] = full * axial + mu * radial;
  constant[0][2] = lambda * (p[ALONG_R][ALONG_Z] + p[OVER_R][ALONG_Z]) + mu * p[ALONG_Z][ALONG_R];
  constant[2][0] = lambda * (p[ALONG_Z][ALONG_R] + p[ALONG_Z][OVER_R]) + mu * p[ALONG_R][ALONG_Z];
  linear[0][1] = (full + mu) * hoop + lambda * p[ALONG_R][OVER_R] - mu * p[OVER_R][ALONG_R];
  linear[1][0] = (full + mu) * hoop + lambda * p[OVER_R][ALONG_R] - mu * p[ALONG_R][OVER_R];
  linear[1][2] = lambda * p[OVER_R][ALONG_Z] - mu * p[ALONG_Z][OVER_R];
  linear[2][1] = lambda * p[ALONG_Z][OVER_R] - mu * p[OVER_R][ALONG_Z];
  for (int i = 0; i < 3; i++) pair.of_power[2].at[i][i] = (i == 1 ? full : mu) * hoop;
  return pair;
}

void section_stiffness(const SolidMesh *section, const Element *element, const Rule *rule, Lame lame,
                       PolynomialBlock pairs[SECTION_NODES][SECTION_NODES]) {
  double products[SECTION_NODES][SECTION_NODES][3][3] = {0};
  for (const ShapeFunctions *shapes = rule->at; shapes < rule->at + rule->count; shapes++) {
    const SectionPoint point = section_point(section, element, shapes);
    const double weight = shapes->weight * point.jacobian * point.radius;
    double functions[SECTION_NODES][3];
    for (int a = 0; a < SECTION_NODES; a++) {
      functions[a][OVER_R] = shapes->values[a] / point.radius;
      functions[a][ALONG_R] = point.along_r[a];
      functions[a][ALONG_Z] = point.along_z[a];
    }
    for (int a = 0; a < SECTION_NODES; a++)
      for (int b = 0; b < SECTION_NODES; b++)
        for (int i = 0; i < 3; i++) add_scaled(products[a][b][i], weight * functions[a][i], functions[b]);
  }
  for (int a = 0; a < SECTION_NODES; a++)
    for (int b = 0; b < SECTION_NODES; b++) pairs[a][b] = pair_stiffness(products[a][b], lame);
}

// On the axis each ratio to r is its limit there, the slope.
void section_add_stress(const Element *element, const ShapeFunctions *shapes, const SectionPoint *point,
                        Lame lame, int harmonic, const double *moved, double stress[STRESS_COMPONENTS]) {
  double over_r[3] = {0}, along_r[3] = {0}, along_z[3] = {0};
  for (int a = 0; a < SECTION_NODES; a++) {
    const double *own = moved + (size_t)3 * element->nodes[a];
    add_scaled(over_r, point->radius > 0 ? shapes->values[a] / point->radius : point->along_r[a], own);
    add_scaled(along_r, point->along_r[a], own);
    add_scaled(along_z, point->along_z[a], own);
  }
  const double n = harmonic;
  const double stretches[3] = {along_r[0], over_r[0] + n * over_r[1], along_z[2]};
  const double shears[3] = {along_r[1] - over_r[1] - n * over_r[0], along_z[1] - n * over_r[2],
                            along_z[0] + along_r[2]};
  const double dilatation = stretches[0] + stretches[1] + stretches[2];
  for (int i = 0; i < 3; i++) {
    stress[i] += lame.lambda * dilatation + 2 * lame.mu * stretches[i];
    stress[3 + i] += lame.mu * shears[i];
  }
}

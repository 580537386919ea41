// Nodes and elements are numbered from 1, body after body as the summary lists them. Units are SI.
#include "solver/output/deck.h"

#include "solver/base/vector.h"
#include "solver/output/files.h"

#include <string.h>

static const char *const TYPES[ELEMENT_KINDS] = {
    [TET4] = "C3D4", [TET10] = "C3D10", [HEX8] = "C3D8", [HEX20] = "C3D20", [WEDGE15] = "C3D15"};
enum { PER_LINE = 16 };

typedef struct {
  FILE *stream;
  const Body *body;
  const LoadedBody *state;
  int number, first_node, first_element;
} Writer;

static void write_elements(const Writer *writer, int material, ElementKind kind) {
  const SolidMesh *mesh = writer->body->mesh;
  for (int e = 0, written = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    if (element->material != material || element->kind != kind) continue;
    if (!written++)
      fprintf(writer->stream, "*ELEMENT, TYPE=%s, ELSET=B%dM%d\n", TYPES[kind], writer->number, material);
    fprintf(writer->stream, "%d", writer->first_element + e);
    for (int a = 0; a < ELEMENTS[kind].nodes; a++)
      fprintf(writer->stream, a + 1 == PER_LINE ? ",\n%d" : ", %d", writer->first_node + element->nodes[a]);
    fputc('\n', writer->stream);
  }
}

static bool is_used(const SolidMesh *mesh, int material) {
  for (int e = 0; e < mesh->elements.count; e++)
    if (mesh->elements.at[e].material == material) return true;
  return false;
}

static void write_model(const Writer *writer) {
  const Body *body = writer->body;
  FILE *stream = writer->stream;
  fprintf(stream, "** Body %d: ", writer->number);
  for (const char *at = body->name; *at; at++) fputc(*at >= ' ' && *at <= '~' ? *at : '?', stream);
  fputs("\n*NODE, NSET=NALL\n", stream);
  for (int node = 0; node < body->mesh->nodes.count; node++) {
    const double *at = body->mesh->nodes.at[node].at;
    fprintf(stream, "%d, %.12e, %.12e, %.12e\n", writer->first_node + node, at[0], at[1], at[2]);
  }
  for (int m = 0, b = writer->number; m < body->materials.count; m++) {
    const Material *material = &body->materials.at[m];
    if (!is_used(body->mesh, m)) continue;
    for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) write_elements(writer, m, kind);
    fprintf(stream, "*MATERIAL, NAME=B%dM%d\n*ELASTIC\n%.12e, %.12e\n*DENSITY\n%.12e\n", b, m,
            material->youngs_modulus, material->poisson_ratio, material->density);
    fprintf(stream, "*SOLID SECTION, ELSET=B%dM%d, MATERIAL=B%dM%d\n", b, m, b, m);
  }
}

static void write_supports(const Writer *writer) {
  const LoadedBody *state = writer->state;
  fputs("*BOUNDARY\n", writer->stream);
  for (int node = 0, pin = 0; node < writer->body->mesh->nodes.count; pin += writer->body->held[node++] != 0)
    for (int k = 0; k < 3; k++)
      if (writer->body->held[node] >> k & 1)
        fprintf(writer->stream, "%d, %d, %d, %.12e\n", writer->first_node + node, k + 1, k + 1,
                pin < state->pins ? state->pinned[pin][k] : 0);
}

static void write_forces(const Writer *writer) {
  const NodalForces *forces = &writer->state->forces;
  const int nodes = writer->body->mesh->nodes.count;
  Vertex *sums = NEW(Vertex, nodes);
  for (int i = 0; i < forces->count; i++) add_scaled(sums[forces->at[i].node].at, 1, forces->at[i].force);
  for (int i = 0, written = 0; i < 3 * nodes; i++) {
    if (sums[i / 3].at[i % 3] == 0) continue;
    if (!written++) fputs("*CLOAD\n", writer->stream);
    fprintf(writer->stream, "%d, %d, %.12e\n", writer->first_node + i / 3, i % 3 + 1, sums[i / 3].at[i % 3]);
  }
  free(sums);
}

static void write_loads(const Writer *writer) {
  const Body *body = writer->body;
  const double *g = body->gravity, weight = norm3(g);
  write_supports(writer);
  write_forces(writer);
  for (int m = 0; m < body->materials.count; m++) {
    if (weight > 0 && is_used(body->mesh, m))
      fprintf(writer->stream, "*DLOAD\nB%dM%d, GRAV, %.12e, %.12e, %.12e, %.12e\n", writer->number, m, weight,
              g[0] / weight, g[1] / weight, g[2] / weight);
    if (body->spin != 0 && is_used(body->mesh, m))
      fprintf(writer->stream, "*DLOAD\nB%dM%d, CENTRIF, %.12e, 0., 0., 0., 0., 0., 1.\n", writer->number, m,
              body->spin * body->spin);
  }
}

static void for_each_body(FILE *stream, const Case *spec, const Results *results,
                          void (*write)(const Writer *)) {
  Writer writer = {.stream = stream, .first_node = 1, .first_element = 1};
  for (int i = 0; i < results->loaded_bodies.count; i++) {
    writer.number = i + 1;
    writer.state = &results->loaded_bodies.at[i];
    writer.body = &spec->bodies.at[writer.state->body];
    write(&writer);
    writer.first_node += writer.body->mesh->nodes.count;
    writer.first_element += writer.body->mesh->elements.count;
  }
}

void deck_write(const char *path, const Case *spec, const Results *results) {
  char *folder = path_beside(path, ".");
  make_folder(folder);
  const char *slash = strrchr(path, '/');
  Draft draft = draft_create(folder, slash ? slash + 1 : path);
  FILE *stream = draft_open(&draft);
  fputs("*HEADING\nhydrospindle " HYDROSPINDLE_VERSION ", in m, kg, s and N\n", stream);
  for_each_body(stream, spec, results, write_model);
  fputs("*STEP\n*STATIC\n", stream);
  for_each_body(stream, spec, results, write_loads);
  fputs("*NODE PRINT, NSET=NALL\nU\n*NODE FILE\nU\n*EL FILE\nS\n*END STEP\n", stream);
  draft_finish(&draft);
  draft_publish(&draft);
  free(folder);
}

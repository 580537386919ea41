// Nodes and elements are numbered from 1, body after body as the summary lists them. Units are SI.
#include "solver/output/deck.h"

#include "solver/base/vector.h"
#include "solver/output/files.h"

#include <string.h>

static const char *const ELEMENT_TYPES[ELEMENT_KINDS] = {
    [TET4] = "C3D4", [TET10] = "C3D10", [HEX8] = "C3D8", [HEX20] = "C3D20", [WEDGE15] = "C3D15"};
enum { ENTRIES_PER_LINE = 16 }; // the most that the format allows

typedef struct {
  FILE *stream;
  const Body *body;
  const LoadedBody *loaded;
  const SolidMesh *mesh;
  const unsigned char *held;
  int number; // of the body; its material m has the element set B<number>M<m>
  int first_node, first_element;
} Writer;

static void write_element(const Writer *writer, int index) {
  const Element *element = &writer->mesh->elements.at[index];
  fprintf(writer->stream, "%d", writer->first_element + index);
  for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) {
    const bool starts_line = a + 1 == ENTRIES_PER_LINE;
    fprintf(writer->stream, ",%c%d", starts_line ? '\n' : ' ', writer->first_node + element->nodes[a]);
  }
  fputc('\n', writer->stream);
}

static void write_elements(const Writer *writer, int material, ElementKind kind) {
  const SolidMesh *mesh = writer->mesh;
  bool has_heading = false;
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    if (element->material != material || element->kind != kind) continue;
    if (!has_heading)
      fprintf(writer->stream, "*ELEMENT, TYPE=%s, ELSET=B%dM%d\n", ELEMENT_TYPES[kind], writer->number,
              material);
    has_heading = true;
    write_element(writer, e);
  }
}

static bool is_used(const SolidMesh *mesh, int material) {
  for (int e = 0; e < mesh->elements.count; e++)
    if (mesh->elements.at[e].material == material) return true;
  return false;
}

static void write_material(const Writer *writer, int index) {
  const Material *material = &writer->body->materials.at[index];
  FILE *stream = writer->stream;
  fprintf(stream, "*MATERIAL, NAME=B%dM%d\n", writer->number, index);
  fprintf(stream, "*ELASTIC\n%.12e, %.12e\n", material->youngs_modulus, material->poisson_ratio);
  fprintf(stream, "*DENSITY\n%.12e\n", material->density);
  fprintf(stream, "*SOLID SECTION, ELSET=B%dM%d, MATERIAL=B%dM%d\n", writer->number, index, writer->number,
          index);
}

static void write_model(const Writer *writer) {
  const Body *body = writer->body;
  FILE *stream = writer->stream;
  fprintf(stream, "** Body %d: ", writer->number);
  for (const char *at = body->name; *at; at++) {
    const bool is_printable_ascii = *at >= ' ' && *at <= '~';
    fputc(is_printable_ascii ? *at : '?', stream);
  }
  fputs("\n*NODE, NSET=NALL\n", stream);
  for (int node = 0; node < writer->mesh->nodes.count; node++) {
    const double *at = writer->mesh->nodes.at[node].at;
    fprintf(stream, "%d, %.12e, %.12e, %.12e\n", writer->first_node + node, at[0], at[1], at[2]);
  }
  for (int m = 0; m < body->materials.count; m++) {
    if (!is_used(writer->mesh, m)) continue;
    for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) write_elements(writer, m, kind);
    write_material(writer, m);
  }
}

// The held nodes of a body that floats are its pins, which are put where the solve has left them.
static void write_supports(const Writer *writer) {
  const LoadedBody *loaded = writer->loaded;
  int pin = 0;
  fputs("*BOUNDARY\n", writer->stream);
  for (int node = 0; node < writer->mesh->nodes.count; node++) {
    const unsigned held_axes = writer->held[node];
    if (!held_axes) continue;
    for (int k = 0; k < 3; k++) {
      if (!(held_axes & (1U << k))) continue;
      const double displacement = pin < loaded->pins ? loaded->pinned[pin][k] : 0;
      fprintf(writer->stream, "%d, %d, %d, %.12e\n", writer->first_node + node, k + 1, k + 1, displacement);
    }
    pin++;
  }
}

static void write_forces(const Writer *writer) {
  const NodalForces *forces = &writer->loaded->forces;
  const int nodes = writer->mesh->nodes.count;
  Vertex *sums = NEW(Vertex, nodes);
  for (int i = 0; i < forces->count; i++) add_scaled(sums[forces->at[i].node].at, 1, forces->at[i].force);
  bool has_heading = false;
  for (int node = 0; node < nodes; node++)
    for (int k = 0; k < 3; k++) {
      if (sums[node].at[k] == 0) continue;
      if (!has_heading) fputs("*CLOAD\n", writer->stream);
      has_heading = true;
      fprintf(writer->stream, "%d, %d, %.12e\n", writer->first_node + node, k + 1, sums[node].at[k]);
    }
  free(sums);
}

// Its weight, and the centrifugal force about the z axis.
static void write_body_forces(const Writer *writer, int material) {
  const Body *body = writer->body;
  const double *gravity = body->gravity;
  const double magnitude = norm3(gravity);
  if (magnitude > 0)
    fprintf(writer->stream, "*DLOAD\nB%dM%d, GRAV, %.12e, %.12e, %.12e, %.12e\n", writer->number, material,
            magnitude, gravity[0] / magnitude, gravity[1] / magnitude, gravity[2] / magnitude);
  if (body->spin != 0)
    fprintf(writer->stream, "*DLOAD\nB%dM%d, CENTRIF, %.12e, 0., 0., 0., 0., 0., 1.\n", writer->number,
            material, body->spin * body->spin);
}

static void write_loads(const Writer *writer) {
  write_supports(writer);
  write_forces(writer);
  for (int m = 0; m < writer->body->materials.count; m++)
    if (is_used(writer->mesh, m)) write_body_forces(writer, m);
}

static void for_each_body(FILE *stream, const Case *spec, const Results *results,
                          void (*write)(const Writer *)) {
  Writer writer = {.stream = stream, .first_node = 1, .first_element = 1};
  for (int i = 0; i < results->loaded_bodies.count; i++) {
    writer.number = i + 1;
    writer.loaded = &results->loaded_bodies.at[i];
    writer.body = &spec->bodies.at[writer.loaded->body];
    writer.mesh = writer.loaded->mesh ? writer.loaded->mesh : writer.body->mesh;
    writer.held = writer.loaded->held ? writer.loaded->held : writer.body->held;
    write(&writer);
    writer.first_node += writer.mesh->nodes.count;
    writer.first_element += writer.mesh->elements.count;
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

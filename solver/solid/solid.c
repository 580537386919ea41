#include "solver/solid/solid.h"

#include "solver/base/vector.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/ranks.h"
#include "solver/solid/state.h"

void solid_load_add(SolidLoad *sum, double factor, const SolidLoad *load) {
  sum->body_share += factor * load->body_share;
  sum->heat_share += factor * load->heat_share;
  if (factor == 0) return;
  for (int i = 0; i < load->forces.count; i++) {
    NodalForce scaled = {.node = load->forces.at[i].node};
    add_scaled(scaled.force, factor, load->forces.at[i].force);
    PUSH(sum->forces, scaled);
  }
}

static NodeRun share_nodes(MPI_Comm comm, const SolidMesh *mesh) {
  int rank, size;
  MPI_Comm_rank(comm, &rank);
  MPI_Comm_size(comm, &size);
  const int64_t nodes = mesh->nodes.count;
  const int first = (int)(nodes * rank / size);
  const int end = (int)(nodes * (rank + 1) / size);
  return (NodeRun){.comm = comm, .mesh = mesh, .first = first, .count = end - first};
}

static Error build_model(MPI_Comm comm, SolidModel *model) {
  if (solid_mesh_is_section(model->body->mesh)) {
    TRY(harmonic_model_build(model));
    model->drawn = share_nodes(comm, model->drawn.mesh);
    return SUCCESS;
  }
  model->drawn = share_nodes(comm, model->body->mesh);
  return mesh_model_build(comm, model);
}

Error solid_model_create(MPI_Comm comm, const Body *body, SolidModel **created) {
  SolidModel *model = *created = NEW(SolidModel, 1);
  model->body = body;
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &model->rules[kind]);
  return error_in(build_model(comm, model), body->name);
}

void solid_model_destroy(SolidModel *model) {
  if (!model) return;
  harmonic_model_free(model);
  multigrid_destroy(model->multigrid);
  block_matrix_destroy(model->matrix);
  free(model->elements.at);
  free(model->weights);
  free(model->spin_forces);
  free(model);
}

Solid *solid_create(const SolidModel *model) {
  Solid *solid = NEW(Solid, 1);
  solid->model = model;
  solid->count = model->count;
  solid->body_forces = NEW(double, (size_t)3 * model->count);
  solid_set_spin(solid, model->body->spin);
  return solid;
}

const SolidMesh *solid_mesh(const Solid *solid) { return solid->model->mesh; }

const Footprint *solid_footprint(const Solid *solid, const Mate *mate) {
  const SolidModel *model = solid->model;
  for (int i = 0; i < model->footprints.count; i++)
    if (model->body->mates.at[i] == mate) return model->footprints.at[i];
  return mate->footprint;
}

void solid_set_spin(Solid *solid, double spin) {
  const SolidModel *model = solid->model;
  for (size_t i = 0; i < (size_t)3 * model->count; i++)
    solid->body_forces[i] = model->weights[i] + spin * spin * model->spin_forces[i];
}

void solid_destroy(Solid *solid) {
  if (!solid) return;
  free(solid->basis);
  free(solid->made_counts.at);
  free(solid->body_forces);
  free(solid->rises);
  free(solid->heat_forces);
  free(solid);
}

// Of forces on every rank's own nodes, times a factor.
static void spread_resultant(const Solid *solid, double factor, const double *forces, const double origin[3],
                             double wrench[6]) {
  const SolidModel *model = solid->model;
  memset(wrench, 0, 6 * sizeof(double));
  if (factor == 0) return;
  for (int node = model->first; node < model->first + model->count; node++)
    node_add_wrench(model->mesh, node, origin, forces + solid_offset(model, node), wrench);
  for (int i = 0; i < 6; i++) wrench[i] *= factor;
  sum_over_ranks(solid->model->comm, wrench, 6);
}

void solid_spread_resultant(const Solid *solid, const double *forces, const double origin[3],
                            double wrench[6]) {
  spread_resultant(solid, 1, forces, origin, wrench);
}

void solid_resultant(const Solid *solid, const SolidLoad *load, const double origin[3], double wrench[6]) {
  const SolidModel *model = solid->model;
  spread_resultant(solid, load->body_share, solid->body_forces, origin, wrench);
  for (int i = 0; i < load->forces.count; i++) {
    const NodalForce *entry = &load->forces.at[i];
    node_add_wrench(model->mesh, entry->node, origin, entry->force, wrench);
  }
}

static bool has_node(const Solid *solid, int node) {
  return node >= solid->model->first && node < solid->model->first + solid->count;
}

static void add_strided(double factor, const double *values, size_t count, int stride, double *sum) {
  if (factor == 0 || !values) return;
  for (size_t i = 0; i < count; i++) sum[i * stride] += factor * values[i];
}

void solid_add_load(const Solid *solid, const SolidLoad *load, int stride, double *forces) {
  const SolidModel *model = solid->model;
  for (int i = 0; i < load->forces.count; i++) {
    const NodalForce *entry = &load->forces.at[i];
    if (has_node(solid, entry->node))
      add_strided(1, entry->force, 3, stride, forces + solid_offset(model, entry->node) * stride);
  }
  add_strided(1, load->spread, (size_t)3 * load->spread_nodes, stride, forces);
  add_strided(load->heat_share, solid->heat_forces, (size_t)3 * solid->heated_count, stride, forces);
  add_strided(load->body_share, solid->body_forces, (size_t)3 * model->count, stride, forces);
}

void solid_add_forces(const Solid *solid, double factor, const NodalForces *added, double *forces) {
  const SolidModel *model = solid->model;
  for (int i = 0; i < added->count; i++) {
    const NodalForce *entry = &added->at[i];
    if (has_node(solid, entry->node))
      add_scaled(forces + solid_offset(model, entry->node), factor, entry->force);
  }
}

static const double *at_node(const Solid *solid, const double *displacement, int node) {
  const SolidModel *model = solid->model;
  static const double ELSEWHERE[3] = {0};
  return has_node(solid, node) ? displacement + solid_offset(model, node) : ELSEWHERE;
}

double solid_work(const Solid *solid, const SolidLoad *load, const double *displacement) {
  const SolidModel *model = solid->model;
  const bool is_hot = load->heat_share != 0 && solid->rises;
  if (load->body_share == 0 && load->forces.count == 0 && !is_hot) return 0;
  double work = 0;
  if (load->body_share != 0)
    work += load->body_share * dot(solid->body_forces, displacement, 3 * model->count);
  if (is_hot) work += load->heat_share * dot(solid->heat_forces, displacement, 3 * solid->heated_count);
  for (int i = 0; i < load->forces.count; i++)
    work += dot3(load->forces.at[i].force, at_node(solid, displacement, load->forces.at[i].node));
  sum_over_ranks(solid->model->comm, &work, 1);
  return work;
}

void solid_surface_mode(const Solid *solid, const Footprint *footprint, const double *displacement,
                        double *mode) {
  const SolidModel *model = solid->model;
  const int stride = model->mesh->nodes.count, nodes = footprint->nodes.count;
  const int terms = (int)clamp((double)solid->count / stride, 1, footprint->terms);
  Vertex *moved = NEW(Vertex, (size_t)terms * nodes);
  for (int term = 0; term < terms; term++)
    for (int i = 0; i < nodes; i++)
      add_scaled(moved[term * nodes + i].at, 1,
                 at_node(solid, displacement, term * stride + footprint->nodes.at[i]));
  sum_over_ranks(model->comm, moved->at, 3 * terms * nodes);
  footprint_gather(footprint, moved, terms, mode);
  free(moved);
}

void solid_add_rigid(const Solid *solid, const double origin[3], const double movement[6],
                     double *displacement) {
  const SolidModel *model = solid->model;
  for (int node = model->first; node < model->first + model->count; node++)
    node_add_rigid(model->mesh, node, origin, movement, displacement + solid_offset(model, node));
}

#include "solver/heat/oil_faces.h"

// An edge's own temperature counts in full once its inflow is this share of what the cell sends on.
static const double FULL_INFLOW = 0.5;
static const double ROUNDING = 1e-6; // of the flows through a cell: less than this leaves by no face
// Where oil is dragged along an edge, the cell beside it has its mean at its centroid: this share of its
// node's distance from the edge.
static const double CENTROID_SHARE = 0.75;
enum { RESOLVED_NODES = 3 }; // across a land; a streak is blurred over fewer

static int axis_of(const Link *link) { return link->sweep > 0 ? U : V; }

// That after line i, or before it. Round an axis the last comes before the first.
static double cell_length(const Doubles *lines, int i, int face) {
  const int before = i > 0 ? i - 1 : lines->count - 2;
  const int cell = face == FACE_AFTER ? i : before;
  return lines->at[cell + 1] - lines->at[cell];
}

static void measure_faces(const FilmGrid *grid, const double *shares, const int lines[2], NodeFaces faces) {
  for (int axis = U; axis <= V; axis++)
    for (int k = 0; k < FACES_PER_AXIS; k++) {
      CellFace *face = &faces[axis][k];
      if (face->link >= 0)
        face->length = shares[face->link] * cell_length(&grid->lines[axis], lines[axis], k);
    }
}

NodeFaces *oil_faces_create(const FilmGrid *grid) {
  NodeFaces *faces = allocate((size_t)grid->nodes, sizeof *faces);
  double *shares = NEW(double, grid->links.count);
  for (int node = 0; node < grid->nodes; node++) faces[node][V][FACE_BEFORE].link = -1;
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    if (film_grid_is_node(grid, link->from))
      faces[link->from - grid->regions][axis_of(link)][FACE_AFTER].link = l;
    if (film_grid_is_node(grid, link->to))
      faces[link->to - grid->regions][axis_of(link)][FACE_BEFORE].link = l;
    shares[l] = 1;
  }
  for (int c = 0; c < grid->cuts.count; c++) shares[grid->cuts.at[c].link] = grid->cuts.at[c].share;
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (film_grid_is_node(grid, junction))
        measure_faces(grid, shares, (int[]){line, j}, faces[junction - grid->regions]);
    }
  free(shares);
  return faces;
}

// A net flow mixes as much as its own size already, by taking the face's temperature from upstream.
double oil_stream_mixing(const FilmGrid *grid, const Stream *stream) {
  if (stream->counterflow <= stream->flow) return 0;
  const bool starts_inside = stream->from >= REGION_POCKET && stream->from < grid->junctions;
  const bool ends_inside = stream->to >= REGION_POCKET && stream->to < grid->junctions;
  return starts_inside && ends_inside ? stream->counterflow - stream->flow : 0;
}

typedef struct {
  const OilField *field;
  const FilmGrid *grid;
  FaceRule rule;
  double *offsets[2][FACES_PER_AXIS]; // [junction]: a face's temperature less its cell's
} Reconstruction;

// What lies beyond a face.
typedef struct {
  int cell;
  bool is_region;
  double outflow, length;
} Neighbour;

static inline Neighbour neighbour_of(const Reconstruction *self, int cell, int axis, int k) {
  const CellFace *face = &self->field->faces[cell - self->grid->regions][axis][k];
  if (face->link < 0) return (Neighbour){.cell = REGION_OUTSIDE, .is_region = true};
  const Stream *stream = &self->field->flows->film.energy.streams[face->link];
  const bool leaves = stream->from == cell;
  const int other = leaves ? stream->to : stream->from;
  return (Neighbour){.cell = other,
                     .is_region = oil_cell_is_region(self->grid, other),
                     .outflow = leaves ? stream->flow : -stream->flow,
                     .length = face->length};
}

// From behind a cell to the cell. An edge has its region's temperature only where the oil comes in, and is
// taken as no nearer than the face ahead, or else a node that grazes it would have any slope.
static inline double slope_behind(const Reconstruction *self, int cell, Neighbour behind, Neighbour ahead) {
  const double rise = self->field->temperatures[cell] - self->field->temperatures[behind.cell];
  if (!behind.is_region) return rise / behind.length;
  const double inflow = -behind.outflow;
  if (inflow <= 0) return 0;
  const double weight = inflow < FULL_INFLOW * ahead.outflow ? inflow / (FULL_INFLOW * ahead.outflow) : 1;
  return weight * rise / fmax(behind.length, ahead.is_region ? ahead.length : ahead.length / 2);
}

static inline double van_albada(double a, double b) {
  return a * b > 0 ? a * b * (a + b) / (a * a + b * b) : 0;
}

// The face is half way to the next node.
static double offset_on_land(const Reconstruction *self, int cell, Neighbour behind, Neighbour ahead) {
  const double before = slope_behind(self, cell, behind, ahead);
  const double after =
      (self->field->temperatures[ahead.cell] - self->field->temperatures[cell]) / ahead.length;
  const double slope = self->rule == FACES_LIMITED ? van_albada(before, after) : (before + 3 * after) / 4;
  return slope * ahead.length / 2;
}

// The face is the edge itself, and the slope of the cell behind stands in for one beyond it.
static double offset_at_edge(const Reconstruction *self, int cell, Neighbour behind, Neighbour ahead,
                             const double *offsets) {
  const double last = slope_behind(self, cell, behind, ahead);
  if (behind.is_region) return last * ahead.length;
  const double earlier = 2 * offsets[behind.cell] / behind.length;
  const double slope = self->rule == FACES_LIMITED ? van_albada(earlier, last) : last + 4 * (last - earlier);
  return slope * ahead.length;
}

static void find_offsets_on_lands(const Reconstruction *self) {
  for (int cell = self->grid->regions; cell < film_grid_first_ghost(self->grid); cell++)
    for (int axis = U; axis <= V; axis++) {
      const Neighbour sides[] = {neighbour_of(self, cell, axis, FACE_BEFORE),
                                 neighbour_of(self, cell, axis, FACE_AFTER)};
      for (int k = 0; k < FACES_PER_AXIS; k++)
        if (!sides[k].is_region)
          self->offsets[axis][k][cell] = offset_on_land(self, cell, sides[1 - k], sides[k]);
    }
}

static double flow_through(const Reconstruction *self, int cell) {
  double sum = 0;
  for (int axis = U; axis <= V; axis++)
    for (int k = 0; k < FACES_PER_AXIS; k++) sum += fabs(neighbour_of(self, cell, axis, k).outflow);
  return sum / 2;
}

// Whether enough nodes lie in a row behind a face along v to tell a slope from a blurred streak.
static bool is_land_resolved(const Reconstruction *self, int cell, int k) {
  for (int nodes = 1; nodes < RESOLVED_NODES; nodes++) {
    const Neighbour behind = neighbour_of(self, cell, V, 1 - k);
    if (behind.is_region) return false;
    cell = behind.cell;
  }
  return true;
}

// Of oil that leaves a cell over an edge. It is no more above the cell than the cell's heat makes it, shared
// among all the oil that passes, or on a resolved land given to this oil alone.
static double leaving_temperature(const Reconstruction *self, int cell, int axis, int k) {
  const OilField *field = self->field;
  const double outflow = neighbour_of(self, cell, axis, k).outflow;
  const double passing = flow_through(self, cell);
  if (!(outflow > ROUNDING * passing)) return -INFINITY;
  const double flow = axis == V && is_land_resolved(self, cell, k) ? outflow : passing;
  const double heat =
      field->flows->heats[cell] + field->flows->film.energy.lands[cell - self->grid->regions].pressure_heat;
  const double offset = (axis == V ? CENTROID_SHARE : 1) * self->offsets[axis][k][cell];
  return field->temperatures[cell] + fmin(offset, heat / (field->capacity * flow));
}

// Returns the highest temperature at which oil crosses them outwards.
static double find_offsets_at_edges(const Reconstruction *self) {
  const FilmGrid *grid = self->grid;
  double peak = -INFINITY;
  for (int c = 0; c < grid->cuts.count; c++) {
    const Link *link = &grid->links.at[grid->cuts.at[c].link];
    const int k = link->from >= grid->regions ? FACE_AFTER : FACE_BEFORE;
    const int cell = k == FACE_AFTER ? link->from : link->to;
    if (!film_grid_is_node(grid, cell)) continue;
    const Neighbour ahead = neighbour_of(self, cell, axis_of(link), k);
    double *offsets = self->offsets[axis_of(link)][k];
    offsets[cell] =
        offset_at_edge(self, cell, neighbour_of(self, cell, axis_of(link), 1 - k), ahead, offsets);
    peak = fmax(peak, leaving_temperature(self, cell, axis_of(link), k));
  }
  return peak;
}

// What one cell loses the next gains, so the energy balances whatever the offsets are.
static void carry_offsets(const Reconstruction *self, FaceTransport *transport) {
  const FilmGrid *grid = self->grid;
  const OilFlows *flows = self->field->flows;
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const Stream *stream = &flows->film.energy.streams[l];
    const double at_start = self->offsets[axis_of(link)][FACE_AFTER][link->from];
    const double at_end = self->offsets[axis_of(link)][FACE_BEFORE][link->to];
    const bool is_forward = stream->from == link->from || stream->to == link->to;
    const double upstream = is_forward ? at_start : at_end, downstream = is_forward ? at_end : at_start;
    const double carried =
        stream->flow * upstream + oil_stream_mixing(grid, stream) * (upstream - downstream);
    transport->gains[stream->from] -= carried;
    if (oil_cell_is_ghost(grid, stream->to)) continue;
    transport->gains[stream->to] += flows->kept[stream->to] * carried;
    transport->lost += (1 - flows->kept[stream->to]) * carried;
  }
}

static Error reconstruct(const Reconstruction *self, FaceTransport *transport) {
  TRY(film_heat_share(self->field->support, self->field->temperatures));
  find_offsets_on_lands(self);
  for (int axis = U; axis <= V; axis++)
    for (int k = 0; k < FACES_PER_AXIS; k++)
      TRY(film_heat_share(self->field->support, self->offsets[axis][k]));
  transport->peak = find_offsets_at_edges(self);
  carry_offsets(self, transport);
  return SUCCESS;
}

Error oil_faces_transport(const OilField *field, FaceRule rule, FaceTransport *transport) {
  Reconstruction self = {.field = field, .grid = film_heat_grid(field->support), .rule = rule};
  const size_t junctions = (size_t)self.grid->junctions;
  double *offsets = NEW(double, junctions * 2 * FACES_PER_AXIS);
  for (int axis = U; axis <= V; axis++)
    for (int k = 0; k < FACES_PER_AXIS; k++)
      self.offsets[axis][k] = offsets + (axis * FACES_PER_AXIS + k) * junctions;
  *transport = (FaceTransport){.gains = NEW(double, field->flows->cells)};
  const Error error = reconstruct(&self, transport);
  free(offsets);
  return error;
}

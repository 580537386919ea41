#include "solver/output/xdmf.h"

#include "solver/output/store.h"

#include <string.h>

static const char OPENING[] =
    "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<Xdmf Version=\"3.0\">\n<Domain>\n";
static const char CLOSING[] = "</Domain>\n</Xdmf>\n";

static json_t *describe_frame(MPI_Comm comm, const Parts *parts, int frame) {
  json_t *list = json_array();
  for (int i = 0; i < parts->count; i++) {
    const Part *part = &parts->at[i];
    if (!part->corners || part->frame != frame) continue;
    int64_t counts[2] = {part->point_count, part->cell_count};
    MPI_Allreduce(MPI_IN_PLACE, counts, 2, MPI_INT64_T, MPI_SUM, comm);
    json_t *entry = append_object(list), *fields = put_object(entry, "fields");
    char *path = store_part_path(part);
    put_text(entry, "name", strcmp(part->group, "shaft") == 0 ? part->group : part->name);
    put_text(entry, "path", path);
    put_integer(entry, "points", counts[0]);
    put_integer(entry, "cells", counts[1]);
    put_integer(entry, "corners", part->corners);
    put_text(entry, "topology", part->topology);
    for (int k = 0; k < part->fields.count; k++)
      put_integer(fields, part->fields.at[k].name, part->fields.at[k].components);
    free(path);
  }
  return list;
}

json_t *xdmf_describe(MPI_Comm comm, const Parts *parts) { return describe_frame(comm, parts, 0); }

json_t *xdmf_describe_frames(MPI_Comm comm, const Parts *parts) {
  json_t *frames = json_array();
  for (const Part *part = parts->at; part < parts->at + parts->count; part++) {
    if (part->frame <= (int)json_array_size(frames)) continue;
    json_t *frame = append_object(frames);
    put_number(frame, "time", part->time);
    json_object_set_new(frame, "parts", describe_frame(comm, parts, part->frame));
  }
  return frames;
}

// XML has no way to write a control character.
static void write_escaped(FILE *stream, const char *text) {
  for (const unsigned char *at = (const unsigned char *)text; *at; at++)
    fprintf(stream, strchr("<>&\"'", *at) ? "&#%d;" : "%c", *at < ' ' ? ' ' : *at);
}

typedef struct {
  FILE *stream;
  const char *data_file, *path;
} Block;

static void write_item(const Block *block, const char *name, const char *type, double rows, int columns) {
  fprintf(block->stream, "<DataItem Format=\"HDF\" NumberType=\"%s\" Precision=\"8\" Dimensions=\"%.0f", type,
          rows);
  if (columns > 1) fprintf(block->stream, " %d", columns);
  fprintf(block->stream, "\">%s:%s/%s</DataItem>", block->data_file, block->path, name);
}

static void write_block(FILE *stream, const json_t *part, const char *data_file) {
  const Block block = {stream, data_file, get_text(part, "path")};
  const double points = get_number(part, "points"), cells = get_number(part, "cells");
  const int corners = (int)get_number(part, "corners");
  fputs(" <Grid GridType=\"Uniform\" Name=\"", stream);
  write_escaped(stream, get_text(part, "name"));
  fprintf(stream, "\">\n  <Topology TopologyType=\"%s\" NumberOfElements=\"%.0f\">",
          get_text(part, "topology"), cells);
  write_item(&block, "cells", "Int", cells, corners);
  fputs("</Topology>\n  <Geometry GeometryType=\"XYZ\">", stream);
  write_item(&block, "points", "Float", points, 3);
  fputs("</Geometry>\n", stream);
  const char *name;
  json_t *components;
  json_object_foreach(json_object_get(part, "fields"), name, components) {
    const int count = (int)json_integer_value(components);
    fprintf(stream, "  <Attribute Name=\"%s\" Center=\"Node\" AttributeType=\"%s\">", name,
            count == 1   ? "Scalar"
            : count == 3 ? "Vector"
                         : "Matrix");
    write_item(&block, name, "Float", points, count);
    fputs("</Attribute>\n", stream);
  }
  fputs(" </Grid>\n", stream);
}

// `step` is negative outside a series.
void xdmf_add_step(FILE *stream, const json_t *parts, const char *data_file, double step) {
  fputs("<Grid Name=\"results\" GridType=\"Collection\" CollectionType=\"Spatial\">\n", stream);
  if (step >= 0) fprintf(stream, " <Time Value=\"%.15g\"/>\n", step);
  for (size_t i = 0; i < json_array_size(parts); i++)
    write_block(stream, json_array_get(parts, i), data_file);
  fputs("</Grid>\n", stream);
}

void xdmf_write(FILE *stream, const json_t *parts, const char *data_file) {
  fputs(OPENING, stream);
  xdmf_add_step(stream, parts, data_file, -1);
  fputs(CLOSING, stream);
}

void xdmf_begin_series(FILE *stream, const char *name) {
  fprintf(stream, "%s<Grid Name=\"%s\" GridType=\"Collection\" CollectionType=\"Temporal\">\n", OPENING,
          name);
}

void xdmf_end_series(FILE *stream) { fprintf(stream, "</Grid>\n%s", CLOSING); }

void xdmf_write_frames(FILE *stream, const json_t *frames, const char *data_file) {
  xdmf_begin_series(stream, "warm_up");
  for (size_t i = 0; i < json_array_size(frames); i++)
    xdmf_add_step(stream, json_object_get(json_array_get(frames, i), "parts"), data_file,
                  get_number(json_array_get(frames, i), "time"));
  xdmf_end_series(stream);
}

#include "solver/output/xdmf.h"

#include "solver/base/text.h"
#include "solver/output/results_file.h"

#include <inttypes.h>
#include <string.h>

static const char OPENING[] =
    "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<Xdmf Version=\"3.0\">\n<Domain>\n";
static const char CLOSING[] = "</Domain>\n</Xdmf>\n";
static const char STEP_OPENING[] =
    "<Grid Name=\"results\" GridType=\"Collection\" CollectionType=\"Spatial\">\n";

static XdmfBlock describe_part(MPI_Comm comm, const Part *part) {
  int64_t counts[] = {part->point_count, part->cell_count};
  MPI_Allreduce(MPI_IN_PLACE, counts, LENGTH(counts), MPI_INT64_T, MPI_SUM, comm);
  const bool is_shaft = strcmp(part->group, "shaft") == 0;
  XdmfBlock block = {.name = copy_text(is_shaft ? part->group : part->name),
                     .path = results_file_part_path(part),
                     .topology = copy_text(part->topology),
                     .points = counts[0],
                     .cells = counts[1],
                     .corners = part->corners};
  for (int f = 0; f < part->fields.count; f++) {
    const Field *field = &part->fields.at[f];
    PUSH(block.fields, (XdmfField){.name = copy_text(field->name), .components = field->components});
  }
  return block;
}

XdmfStep xdmf_describe(MPI_Comm comm, const Parts *parts, int frame) {
  XdmfStep step = {0};
  for (int i = 0; i < parts->count; i++) {
    const Part *part = &parts->at[i];
    if (part->frame != frame) continue;
    step.time = part->time;
    if (part->corners) PUSH(step.blocks, describe_part(comm, part));
  }
  return step;
}

void xdmf_step_free(XdmfStep *step) {
  for (int i = 0; i < step->blocks.count; i++) {
    XdmfBlock *block = &step->blocks.at[i];
    for (int f = 0; f < block->fields.count; f++) free(block->fields.at[f].name);
    free(block->fields.at);
    free(block->name);
    free(block->path);
    free(block->topology);
  }
  free(step->blocks.at);
}

// XML has no way to write a control character.
static void write_escaped(FILE *stream, const char *text) {
  for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
    if (strchr("<>&\"'", *at))
      fprintf(stream, "&#%d;", *at);
    else
      fputc(*at < ' ' ? ' ' : *at, stream);
  }
}

typedef struct {
  FILE *stream;
  const char *data_file;
  const XdmfBlock *block;
} Writer;

// Points at one of the block's datasets.
static void write_item(const Writer *writer, const char *name, const char *type, int64_t rows, int columns) {
  FILE *stream = writer->stream;
  fprintf(stream, "<DataItem Format=\"HDF\" NumberType=\"%s\" Precision=\"8\" Dimensions=\"%" PRId64, type,
          rows);
  if (columns > 1) fprintf(stream, " %d", columns);
  fprintf(stream, "\">%s:%s/%s</DataItem>", writer->data_file, writer->block->path, name);
}

static const char *attribute_type(int components) {
  if (components == 1) return "Scalar";
  return components == 3 ? "Vector" : "Matrix";
}

static void write_block(const Writer *writer) {
  FILE *stream = writer->stream;
  const XdmfBlock *block = writer->block;
  fputs(" <Grid GridType=\"Uniform\" Name=\"", stream);
  write_escaped(stream, block->name);
  fprintf(stream, "\">\n  <Topology TopologyType=\"%s\" NumberOfElements=\"%" PRId64 "\">", block->topology,
          block->cells);
  write_item(writer, "cells", "Int", block->cells, block->corners);
  fputs("</Topology>\n  <Geometry GeometryType=\"XYZ\">", stream);
  write_item(writer, "points", "Float", block->points, 3);
  fputs("</Geometry>\n", stream);
  for (int f = 0; f < block->fields.count; f++) {
    const XdmfField *field = &block->fields.at[f];
    fprintf(stream, "  <Attribute Name=\"%s\" Center=\"Node\" AttributeType=\"%s\">", field->name,
            attribute_type(field->components));
    write_item(writer, field->name, "Float", block->points, field->components);
    fputs("</Attribute>\n", stream);
  }
  fputs(" </Grid>\n", stream);
}

static void write_blocks(FILE *stream, const XdmfStep *step, const char *data_file) {
  for (int i = 0; i < step->blocks.count; i++)
    write_block(&(Writer){.stream = stream, .data_file = data_file, .block = &step->blocks.at[i]});
}

void xdmf_write(FILE *stream, const XdmfStep *step, const char *data_file) {
  fprintf(stream, "%s%s", OPENING, STEP_OPENING);
  write_blocks(stream, step, data_file);
  fprintf(stream, "</Grid>\n%s", CLOSING);
}

void xdmf_begin_series(FILE *stream, const char *name) {
  fprintf(stream, "%s<Grid Name=\"%s\" GridType=\"Collection\" CollectionType=\"Temporal\">\n", OPENING,
          name);
}

void xdmf_add_step(FILE *stream, const XdmfStep *step, const char *data_file) {
  fprintf(stream, "%s <Time Value=\"%.15g\"/>\n", STEP_OPENING, step->time);
  write_blocks(stream, step, data_file);
  fputs("</Grid>\n", stream);
}

void xdmf_end_series(FILE *stream) { fprintf(stream, "</Grid>\n%s", CLOSING); }

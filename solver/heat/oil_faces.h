// The oil's temperature on the faces of a field's cells, which makes the field of second order. The circuit
// has each stream at the temperature of the cell that it leaves, and what the face differs by is added to its
// loads. Calls are collective.
#pragma once
#include "solver/heat/oil_flows.h"

enum { FACE_BEFORE, FACE_AFTER, FACES_PER_AXIS };

typedef struct {
  int link;      // -1 towards the centre of a disc
  double length; // of the link, in its own coordinate
} CellFace;

// [node][axis][face]; to be freed.
typedef CellFace NodeFaces[2][FACES_PER_AXIS];
NodeFaces *oil_faces_create(const FilmGrid *grid);

// How a face's temperature follows from the slopes before and after its cell.
typedef enum {
  FACES_LIMITED,   // by van Albada's mean of the two, which makes no new extremes
  FACES_QUADRATIC, // by the parabola through three cells
} FaceRule;

typedef struct {
  const Support *support;
  const OilFlows *flows;
  const NodeFaces *faces;
  double capacity;      // rho c
  double *temperatures; // [cell]; those of the ghosts are filled in
} OilField;

// What the faces add to the streams, as flows times temperatures. Each is this rank's part.
typedef struct {
  double *gains; // [cell]; to be freed
  double lost;   // with the oil that leaves the bearing
  double peak;   // the highest temperature at which oil leaves a land
} FaceTransport;

Error oil_faces_transport(const OilField *field, FaceRule rule, FaceTransport *transport);
// The part of a stream's counterflow that mixes its ends; 0 unless those are lands or pockets.
double oil_stream_mixing(const FilmGrid *grid, const Stream *stream);

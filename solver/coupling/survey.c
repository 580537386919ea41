#include "solver/coupling/survey.h"

#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"

// A pressure is new if this share of it lies outside those kept. A body smooths it, so far less of the
// deformation does.
static const double NEW_SHARE = 0.03;
static const double TOLERANCE = 1e-2; // of the bases under those, in the energy norm

// Of one face, as forces on its coupling grid.
typedef struct {
  int member, face;
  ARRAY(SolidLoad) loads;
  Doubles span; // [load][point], orthonormal
} Patterns;

struct Survey {
  ARRAY(Patterns) faces;
  bool is_full; // a face met more patterns than a film has shapes
};

Survey *survey_create(const Bodies *bodies) {
  Survey *survey = NEW(Survey, 1);
  for (int m = 0; m < bodies->members.count; m++)
    for (int f = 0; f < bodies->members.at[m].faces.count; f++)
      PUSH(survey->faces, (Patterns){.member = m, .face = f});
  if (survey->faces.count) return survey;
  free(survey);
  return NULL;
}

void survey_destroy(Survey *survey) {
  if (!survey) return;
  for (Patterns *patterns = survey->faces.at; patterns < survey->faces.at + survey->faces.count; patterns++) {
    for (int i = 0; i < patterns->loads.count; i++) free(patterns->loads.at[i].forces.at);
    free(patterns->loads.at);
    free(patterns->span.at);
  }
  free(survey->faces.at);
  free(survey);
}

static void note_face(Survey *survey, Patterns *patterns, const Face *face) {
  const int known = patterns->loads.count;
  double *forces = NEW(double, face->points);
  film_flex_forces(face->support, forces);
  const double min_length = NEW_SHARE * sqrt(dot(forces, forces, face->points));
  const bool is_new = matrix_orthonormalise(patterns->span.at, known, face->points, min_length, forces);
  if (is_new && known == MAX_SHAPES) {
    survey->is_full = true;
  } else if (is_new) {
    for (int point = 0; point < face->points; point++) PUSH(patterns->span, forces[point]);
    PUSH(patterns->loads, (SolidLoad){0});
    face_add_pressure(face, &patterns->loads.at[known]);
  }
  free(forces);
}

void survey_note(Survey *survey, const Bodies *bodies) {
  for (Patterns *patterns = survey->faces.at; patterns < survey->faces.at + survey->faces.count; patterns++)
    note_face(survey, patterns, &bodies->members.at[patterns->member].faces.at[patterns->face]);
}

Error survey_enrich(const Survey *survey, Bodies *bodies) {
  bodies->is_short |= survey->is_full;
  for (int i = 0; i < survey->faces.count; i++) {
    const Patterns *patterns = &survey->faces.at[i];
    Solid *solid = bodies->members.at[patterns->member].solid;
    const Error error = solid_enrich_basis(solid, patterns->loads.at, patterns->loads.count, TOLERANCE);
    if (failed(error)) return bodies_keep_error(bodies, error);
  }
  return SUCCESS;
}

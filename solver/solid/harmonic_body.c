#include "solver/solid/harmonic_body.h"

#include "solver/base/hash.h"
#include "solver/base/number.h"
#include "solver/base/text.h"
#include "solver/solid/trial_loads.h"

// Of the tolerance, that the trial loads must meet. The rest is for real loads that are harder, and for the
// harmonics that are left out.
static const double TRIAL_SHARE = 0.85;
// The error falls about as this power of the size: faster where the stress is smooth, and slower at a corner.
static const double USUAL_ORDER = 3;
static const double MIN_REFINEMENT = 1.1, MAX_REFINEMENT = 2.5; // of the size, in one round
enum { MAX_ELEMENTS = 8000 };                                   // which take about 50 MB for each harmonic
enum { MAX_KEPT = 32 };                                         // bodies that no machine uses

// From the oldest.
static ARRAY(HarmonicBody *) kept;

static void destroy(HarmonicBody *body) {
  mesh_pair_free(&body->meshes);
  swept_free(&body->swept);
  free(body->name);
  free(body);
}

// Drops those that no machine uses: all if `name` is NULL, or else those of that name, and the oldest of too
// many.
static void drop_idle(const char *name) {
  int count = 0;
  for (int i = 0; i < kept.count; i++) {
    HarmonicBody *body = kept.at[i];
    const bool is_stale = !name || strcmp(body->name, name) == 0 || i < kept.count - MAX_KEPT;
    if (body->users == 0 && is_stale)
      destroy(body);
    else
      kept.at[count++] = body;
  }
  kept.count = count;
}

static PetscErrorCode drop_all(void) {
  drop_idle(NULL);
  free(kept.at);
  memset(&kept, 0, sizeof kept);
  return 0;
}

static uint64_t hash_body(const Body *body) {
  const double choice[] = {body->tolerance, body->keeps_size};
  uint64_t hash = hash_numbers(profile_hash(&body->profile), choice, LENGTH(choice));
  for (int m = 0; m < body->materials.count; m++) {
    const double elasticity[] = {body->materials.at[m].youngs_modulus, body->materials.at[m].poisson_ratio};
    hash = hash_numbers(hash, elasticity, LENGTH(elasticity));
  }
  return hash;
}

static Error choose_meshes(const Body *body, HarmonicBody *chosen) {
  const double wanted = TRIAL_SHARE * body->tolerance;
  Profile profile = body->profile;
  while (true) {
    chosen->meshes = mesh_pair_create(&profile, body->materials.at);
    TRY(trial_loads_error(&chosen->meshes, &profile, &chosen->trial));
    if (body->keeps_size || chosen->trial.error <= fmax(wanted, chosen->trial.rounding)) return SUCCESS;
    const double needed = MIN_REFINEMENT * pow(chosen->trial.error / wanted, 1 / USUAL_ORDER);
    const double allowed = sqrt((double)MAX_ELEMENTS / mesh_pair_fine(&chosen->meshes)->elements.count);
    if (allowed < MIN_REFINEMENT) return SUCCESS;
    profile.size /= fmin(needed, fmin(allowed, MAX_REFINEMENT));
    mesh_pair_free(&chosen->meshes);
  }
}

static Error create(const Body *body, HarmonicBody **created) {
  if (!kept.at) TRY_PETSC(PetscRegisterFinalize(drop_all));
  drop_idle(body->name);
  HarmonicBody *own = NEW(HarmonicBody, 1);
  const Error error = choose_meshes(body, own);
  if (failed(error)) {
    destroy(own);
    return error;
  }
  own->swept = section_sweep(mesh_pair_fine(&own->meshes), body->profile.sectors);
  own->name = copy_text(body->name);
  own->hash = hash_body(body);
  PUSH(kept, own);
  *created = own;
  TRY_PETSC(PetscInfo(NULL, "%s: meshed its section in %d elements\n", body->name,
                      mesh_pair_fine(&own->meshes)->elements.count));
  return SUCCESS;
}

Error harmonic_body_acquire(const Body *body, HarmonicBody **acquired) {
  const uint64_t hash = hash_body(body);
  *acquired = NULL;
  for (int i = 0; i < kept.count; i++)
    if (kept.at[i]->hash == hash) *acquired = kept.at[i];
  const Error error = *acquired ? SUCCESS : create(body, acquired);
  if (*acquired) (*acquired)->users++;
  return error;
}

void harmonic_body_release(HarmonicBody *body) {
  if (body) body->users--;
}

#include "solver/support/film/film_lobes.h"

#include "solver/support/film/film_support.h"

typedef struct {
  Layout layout;        // first, as the film's gap modes point to it. It borrows all that it points to
  FormErrors *switched; // the case's errors of form the other way; NULL until a speed needs them
} LobedLayout;

static bool has_lobes(const Layout *layout) { return layout->form && layout->form->moving.orders > 1; }

// NULL without lobes.
static LobedLayout *lobed_layout(const Support *support) {
  return has_lobes(&support->spec->film->layout) ? (LobedLayout *)film_support_of(support)->modes.layout
                                                 : NULL;
}

// A grid keeps its links' places only if waves may pass it.
void film_lobes_create(Support *support) {
  const Layout *given = &support->spec->film->layout;
  if (!has_lobes(given)) return;
  LobedLayout *own = NEW(LobedLayout, 1);
  own->layout = *given;
  if (!given->passing_orders) own->layout.passing_orders = given->form->moving.orders - 1;
  film_support_of(support)->modes.layout = &own->layout;
}

void film_lobes_destroy(Support *support) {
  LobedLayout *own = lobed_layout(support);
  if (!own) return;
  form_errors_destroy(own->switched);
  free(own);
}

// The grid stays, since the heat balance may have cells on it.
static void renew_link_errors(const FilmGrid *grid, const FormErrors *form) {
  for (int l = 0; l < grid->link_errors.count; l++) {
    const LinkPlace *place = &grid->places.at[l];
    grid->link_errors.at[l] = form_errors_at(form, place->u, place->width, place->v);
  }
}

// With a `runout` key, a shaft at rest turns infinitely slowly.
void film_lobes_follow_speed(Support *support) {
  const FilmPair *pair = &film_support_of(support)->film;
  FormErrors *given = support->spec->film->layout.form;
  LobedLayout *own = lobed_layout(support);
  const bool turns = support->speed != 0 || support->in_case->runout.source;
  if (!own || turns == own->layout.form->turns) return;
  if (!own->switched) own->switched = form_errors_switched(given);
  own->layout.form = turns == given->turns ? given : own->switched;
  for (int i = 0; i < pair->count; i++) renew_link_errors(film_grid(pair->films[i]), own->layout.form);
}

/* Virial coefficients: B2 and B3 of any model, and all that is known of those of hard bodies.
 * `source` is a KBP_VIRIAL_ number. */
#ifndef KBP_VIRIALS_H
#define KBP_VIRIALS_H

#include "models/mixing/hard_mixture.h"

/* Of the mole fractions in f->x. */
int32_t fluid_virial(fluid *f, int32_t source, int order, double temperature, double *value,
                     report *r);

int32_t hard_cross_virial(const model *m, int32_t source, const int pair[2], const int counts[2],
                          double *value, report *r);

#endif

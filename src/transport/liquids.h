/* The ideal solution of the model's pure liquids, against which a phase is measured. */
#ifndef KBP_TRANSPORT_LIQUIDS_H
#define KBP_TRANSPORT_LIQUIDS_H

#include "transport/curves.h"

typedef struct {
    double entropy, volume;
    /* 1 for a mixture of true liquids, and 0 for a pure compound or with much dissolved gas. */
    double blended;
} ideal_solution;

/* `entropies` and `volumes` receive those of the compounds that are present. */
ideal_solution ideal_solution_of(const transport_curves *t, const double *x, double temperature,
                                 double *entropies, double *volumes);

/* At which a saturated liquid is taken: Wilson's vapour pressure, which is the same for every
 * model. A liquid hardly feels its error. */
double liquid_pressure(const transport_scales *scales, double temperature);

#endif

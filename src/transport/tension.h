/* The surface tension between a liquid and its vapour. docs/transport.md has the equations. */
#ifndef KBP_TENSION_H
#define KBP_TENSION_H

#include "transport/curves.h"

typedef struct {
    double temperature;
    double liquid_density, vapor_density;
    const double *liquid, *vapor; /* mole fractions */
} phase_boundary;

/* From the list and c->tension.gaps. False if either has too few points. */
bool make_tension_curves(compound_curves *c, const point_list *list);

/* The first term of a pair that has none. */
double usual_adsorption(const transport_curves *t, int i, int j);

/* `r` may be null. */
double surface_tension(transport_curves *t, const phase_boundary *between, report *r);

#endif

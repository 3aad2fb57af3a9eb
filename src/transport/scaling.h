/* Viscosity and thermal conductivity by residual-entropy scaling. docs/transport.md has the
 * equations. */
#ifndef KBP_SCALING_H
#define KBP_SCALING_H

#include "models/fluid.h"
#include "transport/liquids.h"

/* All that they need of a phase. */
typedef struct {
    const double *x;
    double temperature, density;
    double entropy;         /* residual, over -R; positive unless the density is zero */
    ideal_solution liquids; /* that the phase is measured against */
    double entropy_slope;   /* in ln(density) */
    double z, stiffness;    /* the second is d(p/RT)/d(rho) */
    double heating;         /* (dp/dT)/(rho R) */
    double cv;              /* over R; for conductivity only */
} flow_state;

static inline double residual_entropy(const fluid *f)
{
    return f->a + f->temperature * f->a_T;
}

/* Of a fluid evaluated with WANT_T and WANT_SECOND. `ideal_cp` is over R. The state keeps
 * parts in the work vectors, so only the last one can be used. */
flow_state flow_state_of(transport_curves *t, const fluid *f, double ideal_cp);

/* The ordinate of the dense curve at which a pure compound has `value`, less any enhancement. */
double scaled_ordinate(const compound_curves *c, list_kind kind, const flow_state *s, double value);

/* How much of the hot curve counts at a temperature. */
double hot_share(const compound_curves *c, list_kind kind, double temperature);

/* The terms of a pair that has none. */
const double *usual_flow_terms(const transport_curves *t, list_kind kind, int i, int j);

/* Without the critical enhancement. `r` may be null. */
double flow_property(transport_curves *t, list_kind kind, const flow_state *s, report *r);

/* What conductivity gains near a critical point. */
double critical_enhancement(const transport_curves *t, const flow_state *s, double viscosity);

#endif

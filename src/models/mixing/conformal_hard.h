/* The parts of the conformal rules on a hard-body reference that more than one file needs. */
#ifndef KBP_HARD_CONFORMAL_H
#define KBP_HARD_CONFORMAL_H

#include "models/mixing/hard_mixture.h"

var vdw_hard_alpha(fluid *f, hard_stage *stage, var density, derivative_order order);
double vdw_hard_virial(const fluid *f, const hard_stage *stage, const double *b, int n);
double kb_hard_virial(const fluid *f, const hard_stage *stage, const double *b, int n);

#endif

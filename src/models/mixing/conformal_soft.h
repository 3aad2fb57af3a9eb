/* The rules `kb` and `average`, taken literally, on a Lennard-Jones reference. */
#ifndef KBP_CONFORMAL_SOFT_H
#define KBP_CONFORMAL_SOFT_H

#include "models/fluid.h"
#include "models/mixing/kb_volume.h"
#include "models/pure/lennard_jones.h"

enum { SOFT_INNER_STEPS = 96 };

typedef struct {
    const lj_equation *reference;
    double share;
    var temperature; /* reduced, by the van der Waals rule */
    var coefficients[KB_COEFFICIENTS];
    bool equal_sizes;    /* of the compounds that are present */
    double root_ends;    /* a reduced density; infinite until it is met */
    double volume_ratio; /* sigma_x^3 over the van der Waals one, from the last alpha */
} soft_rule;

/* `rho` is the reduced density by the van der Waals rule. */
var soft_rule_alpha(fluid *f, soft_rule *rule, var rho, derivative_order order);

#endif

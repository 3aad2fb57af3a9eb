/* The Kirkwood-Buff term of a solute at infinite dilution in a Lennard-Jones solvent:
 * mu = mu_vdw + (h - 1)^2 Q (Hamad, Mansoori and Ely, Eq. 35). */
#ifndef KBP_DILUTE_LIMIT_H
#define KBP_DILUTE_LIMIT_H

#include "models/pure/lennard_jones.h"

typedef struct {
    double q, by_log_temperature, by_density;
    bool crosses_poles; /* the path passes a spinodal, and Q is a principal value */
    bool near_critical; /* it passes near the critical point, where Q diverges */
} dilute_term;

/* False if the integral does not exist: on a spinodal, or on the critical isotherm. */
bool dilute_limit(const lj_equation *reference, double temperature, double rho, dilute_term *term);

#endif

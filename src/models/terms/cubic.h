/* Cubic equations, p = RT/(v - b) - a/((v + d1 b)(v + d2 b)), with van der Waals mixing. */
#ifndef KBP_CUBIC_H
#define KBP_CUBIC_H

#include "models/model.h"

typedef struct {
    double d1, d2;
    double omega_a, omega_b;
    double critical_packing; /* b/v at the critical point */
    double kappa[3];         /* a polynomial in the acentric factor */
} cubic_equation;

extern const cubic_equation peng_robinson, soave_redlich_kwong;

#endif

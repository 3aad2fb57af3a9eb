/* The direct route for one fluid, in place of its tape. Those that give false leave the state to
 * the tape. */
#ifndef KBP_DIRECT_ONE_STATE_H
#define KBP_DIRECT_ONE_STATE_H

#include "models/fluid.h"

void direct_fluid_layout(fluid *f, arena *a);

/* After the fluid's sums. */
bool direct_fluid_mix(fluid *f);

bool direct_fluid_point(fluid *f, pressure_kind kind, isotherm_point *point);

/* Sets alpha, its two derivatives in density, and the weights of the state sums. Gives the
 * gradient, or null. */
const double *direct_fluid_gradient(fluid *f, double rho, derivative_order order);

/* As tape_curvature, after a gradient of ORDER_SECOND. */
void direct_fluid_curvature(const fluid *f, const double *directions, int width, double *products);

#endif

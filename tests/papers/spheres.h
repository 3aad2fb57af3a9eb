/* What the suites on the papers share. In descriptions ' stands for ". */
#ifndef KBP_TEST_SPHERES_H
#define KBP_TEST_SPHERES_H

#include "support/support.h"

#include <math.h>

#define PI 3.14159265358979323846

/* Compounds a and b, with the diameters 1 and `ratio`, under the model that `keys` name. */
kbp_workspace *open_pair(const char *keys, double ratio);

/* The first value of a quantity at T = 1; `x` is the mole fraction of a. NaN after a failure. */
double at_packing(kbp_workspace *w, int32_t quantity, double packing, double x);
/* Both values of a quantity that has one for each compound. */
void pair_at_packing(kbp_workspace *w, int32_t quantity, double packing, double x,
                     double values[2]);

/* b_n: the coefficient of the packing fraction to the power n - 1. */
double reduced_virial(kbp_workspace *w, int32_t source, int order, double x);
double cross_virial(kbp_workspace *w, int32_t source, int first_count, int second_count);

#endif

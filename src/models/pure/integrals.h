/* alpha is the integral of (Z - 1)/eta. These are the integrals that hard-body equations need, each
 * as a series at eta that keeps its digits as eta goes to zero. */
#ifndef KBP_HARD_INTEGRALS_H
#define KBP_HARD_INTEGRALS_H

#include "models/pure/hard_fluid.h"

/* The function with this value and this slope. */
series series_with_slope(double value, series slope);

/* The derivative, whose last term is not known and is left zero. */
series series_slope(series f);

/* alpha and b_n for Z - 1 = eta N(eta)/(1 - eta)^power. */
series rational_alpha(const double numerator[NUMERATOR_TERMS], int power, double eta);
double rational_virial(const double numerator[NUMERATOR_TERMS], int power, int n);

/* L(x) = -ln(1 - x)/x - 1 = x/2 + x^2/3 + ..., for x below 1. */
series log_remainder(double x);

/* The integral from 0 to eta of a function whose nearest singularity is at 1. */
double packing_integral(double (*function)(const hard_fluid *pure, double eta),
                        const hard_fluid *pure, double eta);

double binomial(int n, int k);

#endif

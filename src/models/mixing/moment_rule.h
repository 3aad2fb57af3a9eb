/* Mixtures whose Z - 1 is a sum of functions of the packing fraction, each weighted by moments of
 * the diameters. In three dimensions the weights are 1, m1 = M1 M2/M3 and m2 = M2^3/M3^2. */
#ifndef KBP_MOMENT_RULE_H
#define KBP_MOMENT_RULE_H

#include "models/mixing/hard_mixture.h"

/* The share of each of these terms in a function. Z_s is the pure fluid's. */
typedef struct {
    double pure;            /* Z_s - 1 */
    double pure_times_eta;  /* eta (Z_s - 1) */
    double free_volume;     /* eta/(1 - eta) */
    double surface;         /* eta/(1 - eta)^2 */
    double virial;          /* eta^2/(1 - eta)^2 */
    double compressibility; /* eta^2/(1 - eta)^3 */
    double chemical;        /* -3 (ln(1 - eta)/eta + (1 - 3 eta/2)/(1 - eta)^2) */
} packing_function;

enum { RULE_WEIGHTS = 3 };

void moment_rule_in_three_dimensions(hard_setup *setup);

void moment_rule_mix(tape *t, hard_stage *stage);
var moment_rule_alpha(fluid *f, hard_stage *stage, var density, derivative_order order);
double moment_rule_virial(const fluid *f, const hard_stage *stage, const double *b, int n);
double moment_rule_cross_virial(const hard_setup *setup, const double *b, const double sizes[2],
                                const int counts[2]);

/* The members of a hard_mixture, from an array of RULE_WEIGHTS functions. */
#define MOMENT_RULE(functions, weights)                                                            \
    .prepare = (weights), .mix = moment_rule_mix, .alpha = moment_rule_alpha,                      \
    .virial = moment_rule_virial, .cross_virial = moment_rule_cross_virial,                        \
    .constants = (functions)

/* The pure fluid of a rule that brings its own, where all three weights are 1. */
series moment_rule_pure_alpha(const hard_fluid *pure, double eta);
double moment_rule_pure_virial(const hard_fluid *pure, int n);
#define MOMENT_RULE_PURE(functions)                                                                \
    .alpha = moment_rule_pure_alpha, .virial = moment_rule_pure_virial, .pole = 1,                 \
    .constants = (functions)

#endif

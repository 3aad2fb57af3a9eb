/* The generated tables behind the built-in k_ij: one set for each model. */
#ifndef KBP_INTERACTION_SETS_H
#define KBP_INTERACTION_SETS_H

#include "package/traits.h"

#include <math.h>
#include <stdint.h>

/* Each coefficient is given for k_ij at 298.15 K, and for its rise over 100 K. */
enum { AT_ROOM, PER_100_K, PREDICTIONS };
enum { TRAIT_PRODUCTS = TRAITS * (TRAITS + 1) / 2 };

typedef struct {
    double response[PREDICTIONS][LEADING_TRAITS];
    /* Its part in the uncertainty of ln H, as the more and as the less volatile of a pair. */
    double solute_spread, solvent_spread;
} compound_terms;

typedef struct {
    int16_t first, second; /* rising indices of built-in compounds */
    double constant, linear, inverse, henry_uncertainty;
} fitted_pair;

typedef struct {
    const char *name; /* of the core, or of the cubic */
    double form[PREDICTIONS][TRAIT_PRODUCTS];
    /* For a compound without data. A solute's is per unit of m sqrt(epsilon/200 K). */
    double new_solute_spread, new_solvent_spread;
    int compound_count, pair_count;
    const compound_terms *compounds; /* by built-in index; a spread is NaN without data */
    const fitted_pair *pairs;        /* sorted */
} interaction_set;

extern const interaction_set average_set, kb_set, bmcsl_set, none_set, peng_robinson_set,
    soave_redlich_kwong_set;

#endif

/* Which liquids count as water's. */
#ifndef KBP_AQUEOUS_H
#define KBP_AQUEOUS_H

#include "models/model.h"

/* The index of water among the compounds, or -1. */
int water_index(const model *m);

/* Water, or another compound that forms hydrogen bonds. */
bool is_water_like(const model *m, int index);

/* The sum of their mole fractions. */
double water_like_share(const model *m, const double *x);

/* Whether a liquid has water, and is more than half water-like. */
bool is_aqueous(const model *m, const double *x);

/* In a flash result, the aqueous liquid that is richest in water, or -1. */
int aqueous_block(const model *m, const double *result);

#endif

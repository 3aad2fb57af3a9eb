/* Hard bodies as a model of their own. Its stage is a hard_stage. */
#ifndef KBP_HARD_BODIES_H
#define KBP_HARD_BODIES_H

#include "models/mixing/hard_mixture.h"

/* The term's parameters. */
typedef struct {
    hard_setup setup;
    double unit_volume; /* of a body with the unit diameter */
} hard_parameters;

/* The packing fraction over the density, of a hard-body model that has been mixed. */
double hard_filled_volume(const fluid *f);

#endif

/* Every combination of reference, mixing rule and core that the catalogs allow. */
#ifndef KBP_TEST_EVERY_MODEL_H
#define KBP_TEST_EVERY_MODEL_H

#include "support/calls.h"

typedef struct {
    char name[200];
    kbp_workspace *workspace;
    int32_t count;
    bool literal; /* kb or average on a Lennard-Jones reference: slow, and only for hot fluids */
    double temperature, density; /* a dense, stable state of any composition */
} listed_model;

/* Fails the test if a listed reference, rule or core is part of no model. */
void for_every_model(void (*check)(const listed_model *model));

#endif

/* The direct route: the default model's terms with their derivatives written out, which is several
 * times as fast as the tape. It takes the usual packages and states. For any other, and for every
 * refusal, it answers "not mine" and the tape takes over. tests/models/direct.c holds the two
 * together. */
#ifndef KBP_DIRECT_PLAN_H
#define KBP_DIRECT_PLAN_H

#include "models/mixing/kb_volume.h"
#include "models/terms/association.h"
#include "models/terms/correction.h"

/* All the variables that those terms may have. Up to the state sums they are set by mixing. */
enum {
    V_MOMENTS,
    V_SEGMENTS = V_MOMENTS,
    V_CRITICAL = V_MOMENTS + KB_MOMENTS + 1,
    V_HELIUM = V_CRITICAL + HELIUM,
    V_ENERGY,
    V_SIZE,
    MIXED_SUMS,
    V_DELTAS = MIXED_SUMS,
    V_BONDS = V_DELTAS + DELTA_SUMS,
    V_DENSITY = V_BONDS + BOND_SUMS,
    V_TEMPERATURE,
    DIRECT_VARIABLES,
    NOT_A_VARIABLE = -1
};

struct direct_plan {
    int place[DIRECT_VARIABLES];        /* among the model's variables */
    double lone[MIXED_SUMS];            /* the values of those that a lone compound does without */
    double virial_nodes[DENSITY_NODES]; /* the slopes of the correction's basis at zero density */
    double unit_volume;
    double carried;  /* the relative change of density over which the core is carried */
    double kb_share; /* 0 without a core */
    const correction_parameters *correction;
    const association_parameters *association; /* or null */
};

INLINE bool has_variable(const direct_plan *plan, int which)
{
    return plan->place[which] != NOT_A_VARIABLE;
}

/* For four states, if the model's weights do not vary with temperature. */
extern const struct group_route direct_group_route;

/* For a model that is filled. False if the route cannot take it. */
bool plan_direct_route(const model *m, direct_plan *plan);

#endif

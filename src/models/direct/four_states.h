/* The direct route for four states at once, one in each lane. */
#ifndef KBP_DIRECT_FOUR_STATES_H
#define KBP_DIRECT_FOUR_STATES_H

#include "models/fluid.h"

typedef struct fluid_group fluid_group;

/* Null if the model has no such route, and while measuring. */
fluid_group *group_layout(arena *a, const model *m);

/* The mole fractions of each compound, to be set before a mix. */
lanes *group_fractions(fluid_group *g);

/* Null unless all four are this route's. */
const four_isotherms *group_mix(fluid_group *g, const double temperatures[LANES]);

/* As fluid_point. Clears the lanes of `mine` that are not this route's. */
void group_points(fluid_group *g, pressure_kind kind, four_points *points, lane_mask *mine);

/* As fluid_evaluate, and likewise. */
void group_evaluate(fluid_group *g, const double rho[LANES], int wanted, newton *sigma_solver,
                    lane_mask *mine);

/* Gives a fluid the state and the results of one lane. It can be read, and warned about; to
 * evaluate it again takes a fluid_mix. */
void group_give(const fluid_group *g, int lane, fluid *f);

#endif

/* Four states at once, one in each lane. A model's route for them takes the usual states, and
 * leaves the others to a fluid. */
#ifndef KBP_GROUP_H
#define KBP_GROUP_H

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

/* For a model that has `exact_density`: as that. */
void group_exact_densities(const fluid_group *g, const lanes *ideal_density, bool liquid,
                           lanes *rho);

/* As fluid_evaluate, and likewise. */
void group_evaluate(fluid_group *g, const double rho[LANES], int wanted, newton *sigma_solver,
                    lane_mask *mine);

/* Gives a fluid the state and the results of one lane. It can be read, and warned about; to
 * evaluate it again takes a fluid_mix. */
void group_give(const fluid_group *g, int lane, fluid *f);

#endif

/* The direct route for four states at once, one in each lane. Functions give a bit for each lane
 * that is theirs; the others are left to a fluid. */
#ifndef KBP_DIRECT_FOUR_STATES_H
#define KBP_DIRECT_FOUR_STATES_H

#include "models/fluid.h"

enum { ALL_LANES = (1 << LANES) - 1 };

typedef struct fluid_group fluid_group;

/* Null if the model has no such route, and while measuring. */
fluid_group *group_layout(arena *a, const model *m);

/* Mole fractions, for the next mix. */
void group_set(fluid_group *g, int lane, const double *x);

/* All four or none. */
bool group_mix(fluid_group *g, const double temperatures[LANES]);

const isotherm *group_isotherm(const fluid_group *g, int lane);

/* As from fluid_pressure. */
typedef struct {
    double rho[LANES];
    double a[LANES], ideal_density[LANES], slope[LANES];
} group_points;

unsigned group_pressure(fluid_group *g, group_points *points);

/* As fluid_evaluate. */
unsigned group_evaluate(fluid_group *g, const double rho[LANES], int wanted, newton *sigma_solver);

/* Gives a fluid the state and the results of one lane. It can be read, and warned about; to
 * evaluate it again takes a fluid_mix. */
void group_give(const fluid_group *g, int lane, fluid *f);

#endif

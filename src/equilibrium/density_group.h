/* The densities of four states at their pressures. */
#ifndef KBP_DENSITY_GROUP_H
#define KBP_DENSITY_GROUP_H

#include "models/direct/four_states.h"

/* After group_mix, by the steps and choices of find_density. Gives a bit for each lane that has its
 * root in `rho`; the others have a harmless density there, and are left to find_density. */
unsigned find_group_densities(fluid_group *g, double gas_constant, const double temperatures[LANES],
                              const double pressures[LANES], int side, double rho[LANES]);

#endif

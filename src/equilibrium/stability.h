/* The tangent-plane test: Michelsen, Fluid Phase Equilib. 9, 1 (1982). */
#ifndef KBP_STABILITY_H
#define KBP_STABILITY_H

#include "equilibrium/solver.h"

/* A distance, over RT, that counts as below the plane. Fugacities are equal to a tenth of it. */
#define UNSTABLE_DISTANCE (-1e-9)
#define FUGACITY_TOLERANCE 1e-10

/* Tests the solver's phases, which are evaluated and in equilibrium. Stops at the first trial that
 * shows them unstable. Uses the spare slot. */
stability test_stability(solver *s);

/* Takes every trial to its stationary point. Gives the lowest distance other than the phase's own,
 * with the mole fractions there in the spare slot; without one, 0 and the phase's own. */
stability find_stationary_points(solver *s, double *distance);

void stability_warn(solver *s, stability outcome);

#endif

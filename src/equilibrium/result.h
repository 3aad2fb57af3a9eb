/* The solver's phases as an answer: their labels, their checks, and the array that callers get. */
#ifndef KBP_RESULT_H
#define KBP_RESULT_H

#include "equilibrium/solver.h"

/* Phases that differ by less are one. Two that close differ in tangent-plane distance by less than
 * rounding, and the equations have false solutions there. */
#define LEAST_SEPARATION 1e-3

/* The largest relative difference in density or in the mole fraction of a compound in the feed. */
double phase_separation(const solver *s, const phase *a, const phase *b);

/* Density on a scale that every composition shares. */
INLINE double crowding(const phase *ph)
{
    return ph->f.rho / ph->f.isotherm.critical_density;
}

/* The index of the phase that is the vapour, or -1. */
int vapor_index(const solver *s);

/* The vapour first, then liquids by rising mass density. */
void sort_phases(solver *s);

/* A molar quantity of all phases together. The ideal gas must be at their temperature. */
double overall(solver *s, int which);

/* The balance, equal fugacities and distinct phases, judged apart from the solver that found them.
 */
int32_t check_equilibrium(solver *s);

/* Warnings about the phases. */
void result_warn(solver *s);

void store_result(const solver *s, double *result);

/* Sets the phases of a result, and mixes them at `temperature`; their densities are only guesses.
 */
bool load_result(solver *s, const double *result, double temperature, double pressure);

INLINE double *saved_result(const solver *s, int index)
{
    return s->saved_results + index * KBP_RESULT_LENGTH(s->count);
}

#endif

/* Below T* = 0.8 the Lennard-Jones and contact equations have no data, and grow false loops, though
 * many liquids last to T* = 0.4. So they are never taken much below that: with b = 1/T* they see
 *
 *     b' = b/(1 + (0.8 b)^8)^(1/8),
 *
 * and the rest of the way is made up by the form that dense liquids follow (Rosenfeld and Tarazona,
 * Mol. Phys. 95, 141, 1998, with the exponent rounded to a half):
 *
 *     alpha = (b - b') u(rho*) + 2 (sqrt b - sqrt b') c(rho*).
 *
 * It acts on the share of segments whose compounds have a correction, and leaves others as they
 * are. */
#ifndef KBP_COLD_LIQUID_H
#define KBP_COLD_LIQUID_H

#include "models/terms/segments.h"

#define FLOOR_TEMPERATURE 0.8
#define COLDEST_TEMPERATURE 0.05
#define COLD_DENSITY_LIMIT 1.16

/* u and c, for each segment and less for each bond. They are fitted to the energy and cv of the two
 * equations from T* = 0.85 to 1.1, with the least of u at rho* = 1.1. */
enum { SEGMENT_U, BOND_U, SEGMENT_C, BOND_C, COLD_PARTS, COLD_POWERS = 8, HIGHEST_COLD_POWER = 10 };
static const double cold_powers[COLD_POWERS] = {1, 2, 3, 4, 5, 6, HIGHEST_COLD_POWER, 0};
static const double cold_coefficients[COLD_PARTS][COLD_POWERS] = {
    [SEGMENT_U] = {-9.552, 1.499, 0, 0, 0, -2.801, 1.413},
    [BOND_U] = {-1.266, 0.006, 0, 0, 0, -0.19, 0.131},
    [SEGMENT_C] = {0, 2.307, 0, 0, 0.781},
    [BOND_C] = {0, 0.046, 0, 0, 0.978}};

/* `scale` is rho over rho*. */
INLINE void widen_for_cold(real_isotherm *line, real scale, real true_temperature, double share)
{
    line->limit += share * real_greater(real_of(0), COLD_DENSITY_LIMIT * scale - line->limit);
    line->liquid_guess +=
        share * 0.2 * real_greater(real_of(0), FLOOR_TEMPERATURE - true_temperature) * scale;
}

#endif

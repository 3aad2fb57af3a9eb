/* The terms dispersion, chain and cold-liquid together: alpha = m segment + (m - 1) bond, where
 * both are functions of beta = 1/T* and rho*. */
#ifndef KBP_DIRECT_CHAINS_H
#define KBP_DIRECT_CHAINS_H

#include "models/pure/contact.h"
#include "models/terms/cold_liquid.h"
#include "numerics/moving.h"

enum { DENSITY_POWERS = 7 };
static const int density_powers[DENSITY_POWERS] = {1, 2, 3, 4, 5, 6, 10};

/* All that depends on beta alone. The first three multiply those powers of rho*. */
typedef struct {
    log_series segment[DENSITY_POWERS], bond[DENSITY_POWERS], contact[CONTACT_ORDER];
    log_series second_virial;
    real core_volume, core_slope, core_curvature; /* the last two are of its logarithm */
    real seen_temperature;
} chain_factors;

/* The temperature that the equations see: its powers in halves, and its logarithm. */
enum { COLDEST_HALF_POWER = -8, WARMEST_HALF_POWER = 1 };
typedef struct {
    log_series halves[WARMEST_HALF_POWER - COLDEST_HALF_POWER + 1], log;
} temperature_powers;

INLINE log_series half_power(const temperature_powers *seen, int half_exponent)
{
    return seen->halves[half_exponent - COLDEST_HALF_POWER];
}

INLINE void temper_directly(real beta, real root_beta, temperature_powers *seen)
{
    real square = (FLOOR_TEMPERATURE * FLOOR_TEMPERATURE) * beta * beta;
    real excess = 1 + (square * square) * (square * square);
    real kept = 1 / excess;
    real root_ratio = real_sqrt(real_sqrt(real_sqrt(real_sqrt(excess))));
    real warm = root_ratio / root_beta;
    real cold = root_beta / root_ratio;
    real slope = -kept; /* of ln T in ln beta */
    real curvature = 8 * kept * (1 - kept);
    real powers[1 - COLDEST_HALF_POWER] = {real_of(1), cold};
    UNROLLED
    for (int k = 2; k <= -COLDEST_HALF_POWER; k++) {
        powers[k] = powers[k / 2] * powers[k - k / 2];
    }
    UNROLLED
    for (int half = COLDEST_HALF_POWER; half <= WARMEST_HALF_POWER; half++) {
        seen->halves[half - COLDEST_HALF_POWER] =
            half == 0 ? (log_series){.v = powers[0]}
                      : log_through(power_series(half > 0 ? warm : powers[-half], half / 2.0),
                                    slope, curvature);
    }
    seen->log = (log_series){2 * real_log(warm), slope, curvature};
}

INLINE log_series sum_of_terms(const temperature_powers *seen, const kn_term *terms, int count)
{
    log_series sum = {0};
    UNROLLED
    for (int k = 0; k < count; k++) {
        sum = log_sum(sum, terms[k].c, half_power(seen, terms[k].half_exponent));
    }
    return sum;
}

INLINE void keep(log_series *kept, log_series f, bool second)
{
    if (second) {
        kept->dd = f.dd;
    } else {
        kept->v = f.v;
        kept->d = f.d;
    }
}

/* Second derivatives are seldom needed, and take a call of their own with `second`. */
INLINE void find_chain_factors(real beta, bool second, chain_factors *factors)
{
    real root_beta = real_sqrt(beta);
    temperature_powers seen;
    temper_directly(beta, root_beta, &seen);
    log_series rise = log_sum(power_series(beta, 1), -1, half_power(&seen, -2));
    log_series root_rise = log_sum(power_series(root_beta, 0.5), -1, half_power(&seen, -1));
    UNROLLED
    for (int k = 0; k < DENSITY_POWERS; k++) {
        const log_series none = {0};
        const lanes cold = cold_coefficients[density_powers[k]];
        int column = density_powers[k] - KN_LOWEST_POWER;
        log_series segment =
            log_sum(log_sum(none, cold[SEGMENT_U], rise), 2 * cold[SEGMENT_C], root_rise);
        log_series contact = none;
        UNROLLED
        for (int i = 0; i < KN_ROWS; i++) {
            if (column >= 0 && column < KN_POWERS) {
                segment = log_sum(segment, kn_polynomial[i][column],
                                  half_power(&seen, kn_half_exponents[i] - 2));
            }
        }
        keep(&factors->segment[k], segment, second);
        keep(&factors->bond[k],
             log_sum(log_sum(none, -cold[BOND_U], rise), -2 * cold[BOND_C], root_rise), second);
        if (k < CONTACT_ORDER) {
            UNROLLED
            for (int j = 0; j < CONTACT_ORDER; j++) {
                contact = log_sum(contact, contact_table[k][j], half_power(&seen, -2 * j));
            }
            keep(&factors->contact[k], contact, second);
        }
    }
    keep(&factors->second_virial, sum_of_terms(&seen, kn_second_virial, KN_VIRIAL_TERMS), second);
    log_series d =
        log_sum(sum_of_terms(&seen, kn_diameter, KN_DIAMETER_TERMS), KN_DIAMETER_BY_LOG, seen.log);
    real inverse = 1 / d.v;
    if (second) {
        factors->core_curvature = 3 * (d.dd - d.d * d.d * inverse) * inverse;
        return;
    }
    factors->core_volume = (PI / 6 * d.v) * (d.v * d.v);
    factors->core_slope = 3 * d.d * inverse;
    factors->seen_temperature = half_power(&seen, 1).v * half_power(&seen, 1).v;
}

/* Kolafa and Nezbeda's hard spheres. */
INLINE log_series hard_spheres_at(real eta)
{
    real inverse = 1 / (1 - eta);
    real ratio = eta * inverse;
    real pole = ratio * inverse * inverse;
    real z_less_one = pole * (4 + eta * (-2 + eta * (1.0 / 3 - 2.0 / 3 * eta)));
    return (log_series){
        5.0 / 3 * real_log_1p(-eta, inverse) +
            ratio * inverse * (34.0 / 6 + eta * (-33.0 / 6 + 4.0 / 6 * eta)),
        z_less_one, pole * (4 + eta * (-4 + eta * (1 - 8.0 / 3 * eta))) + 3 * ratio * z_less_one};
}

/* False where the contact value is not positive. */
INLINE truth chains_at(const chain_factors *factors, real rho, log_surface *segment,
                       log_surface *bond)
{
    log_series hard = hard_spheres_at(rho * factors->core_volume);
    log_series heated = log_through(hard, factors->core_slope, factors->core_curvature);
    log_surface f = {hard.v, hard.d, hard.dd, heated.d, factors->core_slope * hard.dd, heated.dd};
    log_surface h = {0};
    log_surface g = {0}; /* less 1 */
    real powers[COLD_POWERS] = {[1] = rho};
    UNROLLED
    for (int j = 2; j < COLD_POWERS; j++) {
        powers[j] = powers[j / 2] * powers[j - j / 2];
    }
    UNROLLED
    for (int k = 0; k < DENSITY_POWERS; k++) {
        int j = density_powers[k];
        log_series power = power_series(powers[j], j);
        f = add_product(f, factors->segment[k], power);
        if (cold_coefficients[j][BOND_U] != 0 || cold_coefficients[j][BOND_C] != 0) {
            h = add_product(h, factors->bond[k], power);
        }
        if (k < CONTACT_ORDER) {
            g = add_product(g, factors->contact[k], power);
        }
    }
    real exponent = -KN_DAMPING * powers[2];
    real damped = rho * real_exp(exponent);
    real rate = 1 + 2 * exponent;
    *segment =
        add_product(f, factors->second_virial,
                    (log_series){damped, damped * rate, damped * (rate * rate + 4 * exponent)});
    real inverse = 1 / (1 + g.v);
    real by_t = g.t * inverse;
    real by_r = g.r * inverse;
    *bond = (log_surface){h.v - real_log_1p(g.v, inverse),     h.r - by_r,
                          h.rr - g.rr * inverse + by_r * by_r, h.t - by_t,
                          h.tr - g.tr * inverse + by_t * by_r, h.tt - g.tt * inverse + by_t * by_t};
    return g.v > -1;
}

#endif

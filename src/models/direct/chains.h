/* The terms dispersion, chain and cold-liquid together: alpha = m segment + (m - 1) bond, where
 * both are functions of beta = 1/T* and rho*. Their polynomials have a node for each of
 * `cold_powers`. */
#ifndef KBP_DIRECT_CHAINS_H
#define KBP_DIRECT_CHAINS_H

#include "models/pure/contact.h"
#include "models/terms/cold_liquid.h"
#include "numerics/moving.h"

/* What multiplies each power of rho*, and its two derivatives in ln beta. */
typedef struct {
    real at[3][COLD_POWERS];
} by_power;

/* All that depends on beta and m alone. */
typedef struct {
    by_power whole, bond, contact;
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

/* sum += row f, at some nodes. */
INLINE void add_row(lanes sum[3], const double *row, int k, log_series f)
{
    if (NODE_STEP > 1 || row[k] != 0) {
        sum[0] += nodes_of(row, k) * f.v;
        sum[1] += nodes_of(row, k) * f.d;
        sum[2] += nodes_of(row, k) * f.dd;
    }
}

/* Second derivatives are seldom needed, and take a call of their own with `second`. */
INLINE void find_chain_factors(real beta, real segments, bool second, chain_factors *factors)
{
    real root_beta = real_sqrt(beta);
    temperature_powers seen;
    temper_directly(beta, root_beta, &seen);
    log_series rise = log_sum(power_series(beta, 1), -1, half_power(&seen, -2));
    log_series root_rise = log_sum(power_series(2 * root_beta, 0.5), -2, half_power(&seen, -1));
    UNROLLED
    EACH_NODE (k, COLD_POWERS) {
        lanes segment[3] = {{0}};
        lanes less_bond[3] = {{0}};
        lanes contact[3] = {{0}};
        add_row(segment, cold_coefficients[SEGMENT_U], k, rise);
        add_row(segment, cold_coefficients[SEGMENT_C], k, root_rise);
        add_row(less_bond, cold_coefficients[BOND_U], k, rise);
        add_row(less_bond, cold_coefficients[BOND_C], k, root_rise);
        UNROLLED
        for (int i = 0; i < KN_ROWS; i++) {
            add_row(segment, kn_polynomial[i], k, half_power(&seen, kn_half_exponents[i] - 2));
        }
        UNROLLED
        for (int j = 0; j < CONTACT_ORDER; j++) {
            add_row(contact, contact_table[j], k, half_power(&seen, -2 * j));
        }
        UNROLLED
        for (int order = 0; order < 3; order++) {
            if ((order == 2) != second) {
                continue;
            }
            AT(factors->whole.at[order], k) =
                segments * segment[order] - (segments - 1) * less_bond[order];
            AT(factors->bond.at[order], k) = -less_bond[order];
            AT(factors->contact.at[order], k) = contact[order];
        }
    }
    log_series virial = sum_of_terms(&seen, kn_second_virial, KN_VIRIAL_TERMS);
    log_series d =
        log_sum(sum_of_terms(&seen, kn_diameter, KN_DIAMETER_TERMS), KN_DIAMETER_BY_LOG, seen.log);
    real inverse = 1 / d.v;
    if (second) {
        factors->second_virial.dd = virial.dd;
        factors->core_curvature = 3 * (d.dd - d.d * d.d * inverse) * inverse;
        return;
    }
    factors->second_virial.v = virial.v;
    factors->second_virial.d = virial.d;
    factors->core_volume = (PI / 6 * d.v) * (d.v * d.v);
    factors->core_slope = 3 * d.d * inverse;
    factors->seen_temperature = half_power(&seen, 1).v * half_power(&seen, 1).v;
}

/* Kolafa and Nezbeda's hard spheres. */
INLINE log_series hard_spheres_at(real eta, bool with_value)
{
    real inverse = 1 / (1 - eta);
    real ratio = eta * inverse;
    real pole = ratio * inverse * inverse;
    real z_less_one = pole * (4 + eta * (-2 + eta * (1.0 / 3 - 2.0 / 3 * eta)));
    log_series f = {.d = z_less_one,
                    .dd = pole * (4 + eta * (-4 + eta * (1 - 8.0 / 3 * eta))) +
                          3 * ratio * z_less_one};
    if (with_value) {
        f.v = 5.0 / 3 * real_log_1p(-eta, inverse) +
              ratio * inverse * (34.0 / 6 + eta * (-33.0 / 6 + 4.0 / 6 * eta));
    }
    return f;
}

/* Over the first `count` nodes. */
INLINE log_surface polynomial_at(const by_power *f, const lanes *powers, int count)
{
    lanes sums[6] = {{0}};
    UNROLLED
    EACH_NODE (k, count) {
        lanes power = powers[k / NODE_STEP];
        lanes slope = nodes_of(cold_powers, k) * power;
        sums[0] += AT(f->at[0], k) * power;
        sums[1] += AT(f->at[0], k) * slope;
        sums[2] += AT(f->at[0], k) * (nodes_of(cold_powers, k) * slope);
        sums[3] += AT(f->at[1], k) * power;
        sums[4] += AT(f->at[1], k) * slope;
        sums[5] += AT(f->at[2], k) * power;
    }
    return (log_surface){node_sum(sums[0]), node_sum(sums[1]), node_sum(sums[2]),
                         node_sum(sums[3]), node_sum(sums[4]), node_sum(sums[5])};
}

INLINE void raise_density(real rho, lanes *powers)
{
    real square = rho * rho;
    real fourth = square * square;
    real fifth = fourth * rho;
#ifdef FOUR_STATES
    const lanes all_powers[] = {rho,   square,          square * rho, fourth,
                                fifth, fourth * square, fifth * fifth};
#else
    const lanes all_powers[] = {{rho, square, square * rho, fourth},
                                {fifth, fourth * square, fifth * fifth, 0}};
#endif
    UNROLLED
    EACH_NODE (k, COLD_POWERS - 1) {
        powers[k / NODE_STEP] = all_powers[k / NODE_STEP];
    }
}

/* `whole` is alpha. Without `with_values`, only derivatives are given. False where the contact
 * value is not positive. */
INLINE truth chains_at(const chain_factors *factors, real segments, real rho, bool with_values,
                       log_surface *whole, log_surface *bond)
{
    log_series hard = hard_spheres_at(rho * factors->core_volume, with_values);
    log_series heated = log_through(hard, factors->core_slope, factors->core_curvature);
    real exponent = -KN_DAMPING * rho * rho;
    real damped = rho * real_exp(exponent);
    real rate = 1 + 2 * exponent;
    log_surface segment = add_product(
        (log_surface){hard.v, hard.d, hard.dd, heated.d, factors->core_slope * hard.dd, heated.dd},
        factors->second_virial,
        (log_series){damped, damped * rate, damped * (rate * rate + 4 * exponent)});
    lanes powers[COLD_POWERS / NODE_STEP];
    raise_density(rho, powers);
    log_surface g = polynomial_at(&factors->contact, powers, CONTACT_ORDER); /* less 1 */
    real inverse = 1 / (1 + g.v);
    log_surface log_g = {.r = g.r * inverse, .t = g.t * inverse};
    log_g.rr = g.rr * inverse - log_g.r * log_g.r;
    log_g.tr = g.tr * inverse - log_g.t * log_g.r;
    log_g.tt = g.tt * inverse - log_g.t * log_g.t;
    if (with_values) {
        log_g.v = real_log_1p(g.v, inverse);
    }
    *whole = add_surface(
        add_surface(polynomial_at(&factors->whole, powers, COLD_POWERS - 1), segments, segment),
        1 - segments, log_g);
    *bond = add_surface(polynomial_at(&factors->bond, powers, COLD_POWERS - 1), real_of(-1), log_g);
    return g.v > -1;
}

#endif

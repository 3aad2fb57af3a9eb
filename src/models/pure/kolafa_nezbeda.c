#include "models/pure/kolafa_nezbeda.h"

#include "models/pure/lennard_jones.h"

enum { CORE_VOLUME, SECOND_VIRIAL, POLYNOMIAL_TERMS };

HOT static void at_temperature(double temperature, lj_terms *terms)
{
    thermal virial = {0};
    UNROLLED
    for (int k = 0; k < KN_VIRIAL_TERMS; k++) {
        virial += kn_second_virial[k].c * lj_power(temperature, kn_second_virial[k].half_exponent);
    }
    terms->c[SECOND_VIRIAL] = virial;
    UNROLLED
    for (int j = 0; j < KN_POWERS; j++) {
        thermal sum = {0};
        UNROLLED
        for (int i = 0; i < KN_ROWS; i++) {
            sum += kn_polynomial[i][KN_LOWEST_POWER + j - 1] *
                   lj_power(temperature, kn_half_exponents[i] - 2);
        }
        terms->c[POLYNOMIAL_TERMS + j] = sum;
    }
    terms->c[CORE_VOLUME] = lj_core_volume(temperature);
}

INLINE surface formula(const lj_terms *terms, double rho, int order)
{
    (void)order;
    const thermal *c = terms->c + POLYNOMIAL_TERMS;
    const thermal by_power[KN_LOWEST_POWER + KN_POWERS] = {{0}, {0}, c[0], c[1], c[2], c[3], c[4]};
    surface alpha = surface_polynomial(by_power, KN_LOWEST_POWER + KN_POWERS, rho);

    series damping =
        series_gaussian(exp(-KN_DAMPING * rho * rho), -2 * KN_DAMPING * rho, -KN_DAMPING);
    alpha =
        surface_add(alpha, terms->c[SECOND_VIRIAL], series_product(POLYNOMIAL(rho, 0, 1), damping));

    double eta = rho * terms->c[CORE_VOLUME][0];
    series hard = series_sum(5.0 / 3, series_log_gap(eta), 1.0 / 6,
                             series_product(POLYNOMIAL(eta, 0, 34, -33, 4), series_pole(eta, 2)));
    return surface_add_scaled(alpha, hard, rho, terms->c[CORE_VOLUME]);
}

LJ_ORDERS(kolafa_nezbeda, formula)

const lj_equation kolafa_nezbeda = {
    .at_temperature = at_temperature,
    .alpha = kolafa_nezbeda_alpha,
    .deep_alpha = kolafa_nezbeda_deep_alpha,
    .lowest_temperature = 0.5,
    .lowest_for_chains = 0.6,
    .fitted_low = 0.68,
    .fitted_high = 20,
    .false_loops_below = 0.6,
    .inverse_critical_temperature = {0.74646, 0.66707, -0.22061, -0.55708, -0.20829},
    .critical_density = {0.31077, 0.02206, -0.35944, -0.11359}};

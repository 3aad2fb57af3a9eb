/* Kolafa and Nezbeda, Fluid Phase Equilib. 100, 1 (1994): hard spheres, a second virial term and
 * a polynomial. */
#include "models/pure/lennard_jones.h"

#define DAMPING 1.92907278

enum { CORE_VOLUME, SECOND_VIRIAL, POLYNOMIAL_TERMS, LOWEST_POWER = 2, POWERS = 5, ROWS = 4 };

static const struct {
    int half_exponent;
    double c;
} second_virial[] = {{-7, -0.58544978}, {-6, 0.43102052},  {-5, 0.87361369}, {-4, -4.13749995},
                     {-3, 2.90616279},  {-2, -7.02181962}, {0, 0.02459877}};

/* C_ij of T^(i/2) rho^j: a row for each i, and j from 2 to 6. */
static const int half_exponents[ROWS] = {0, -1, -2, -4};
static const double polynomial[ROWS][POWERS] = {
    {2.01546797, -28.17881636, 28.28313847, -10.42402873, 0},
    {-19.58371655, 75.62340289, -120.70586598, 93.92740328, -27.37737354},
    {29.34470520, -112.3535693, 170.64908980, -123.06669187, 34.42288969},
    {-13.37031968, 65.38059570, -115.09233113, 88.91973082, -25.62099890}};

HOT static void at_temperature(double temperature, lj_terms *terms)
{
    thermal virial = {0};
    UNROLLED
    for (unsigned k = 0; k < sizeof second_virial / sizeof *second_virial; k++) {
        virial += second_virial[k].c * lj_power(temperature, second_virial[k].half_exponent);
    }
    terms->c[SECOND_VIRIAL] = virial;
    UNROLLED
    for (int j = 0; j < POWERS; j++) {
        thermal sum = {0};
        UNROLLED
        for (int i = 0; i < ROWS; i++) {
            sum += polynomial[i][j] * lj_power(temperature, half_exponents[i] - 2);
        }
        terms->c[POLYNOMIAL_TERMS + j] = sum;
    }
    terms->c[CORE_VOLUME] = lj_core_volume(temperature);
}

INLINE surface formula(const lj_terms *terms, double rho, int order)
{
    (void)order;
    const thermal *c = terms->c + POLYNOMIAL_TERMS;
    const thermal by_power[LOWEST_POWER + POWERS] = {{0}, {0}, c[0], c[1], c[2], c[3], c[4]};
    surface alpha = surface_polynomial(by_power, LOWEST_POWER + POWERS, rho);

    series damping = series_gaussian(exp(-DAMPING * rho * rho), -2 * DAMPING * rho, -DAMPING);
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

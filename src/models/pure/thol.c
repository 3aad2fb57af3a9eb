/* Thol, Rutkai, Koester, Lustig, Span and Vrabec, J. Phys. Chem. Ref. Data 45, 023101 (2016):
 * alpha = sum n tau^t delta^d exp(-delta^l - eta (delta - epsilon)^2 - beta (tau - gamma)^2),
 * without delta^l where l is 0. Four terms are worked on at a time. */
#include "models/pure/lennard_jones.h"

#define REDUCING_T 1.32
#define REDUCING_RHO 0.31

enum { GROUPS = LJ_TERMS / LANES, HIGHEST_POWER = 5 };

static const double n[LJ_TERMS] = {0.005208073, 2.186252,     -2.161016,  1.4527,      -2.041792,
                                   0.18695286,  -0.6208625,   -0.568839,  -0.80055922, 0.10901431,
                                   -0.4974561,  -0.090988445, -1.4667177, 1.891469,    -0.1383701,
                                   -0.3869645,  0.1265702,    0.605781,   1.179189,    -0.47732679,
                                   -9.9218575,  -0.5747932,   0.003772923};
static const double t[LJ_TERMS] = {1.0,  0.32,  0.505, 0.672, 0.843, 0.898, 1.205, 1.786,
                                   2.77, 1.786, 2.59,  1.294, 2.83,  2.548, 4.65,  1.385,
                                   1.46, 1.351, 0.66,  1.496, 1.83,  1.616, 4.97};
static const double d[LJ_TERMS] = {4, 1, 1, 2, 2, 3, 1, 1, 3, 2, 2, 5,
                                   1, 1, 2, 3, 3, 2, 1, 2, 3, 1, 1};
static const double l[LJ_TERMS] = {0, 0, 0, 0, 0, 0, 1, 2, 2, 1, 2, 1,
                                   0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
static const double eta[LJ_TERMS] = {0,     0,     0,     0,     0,     0,     0,    0,
                                     0,     0,     0,     0,     2.067, 1.522, 8.82, 1.722,
                                     0.679, 1.883, 3.925, 2.461, 28.2,  0.753, 0.82};
static const double beta[LJ_TERMS] = {0,     0,     0,    0,    0,     0,     0,    0,
                                      0,     0,     0,    0,    0.625, 0.638, 3.91, 0.156,
                                      0.157, 0.153, 1.16, 1.73, 383,   0.112, 0.119};
static const double gamma_[LJ_TERMS] = {0,    0,     0,    0,    0,    0,    0,    0,
                                        0,    0,     0,    0,    0.71, 0.86, 1.94, 1.48,
                                        1.49, 1.945, 3.02, 1.11, 1.17, 1.33, 0.24};
static const double epsilon[LJ_TERMS] = {0,     0,     0,    0,     0,      0,     0,   0,
                                         0,     0,     0,    0,     0.2053, 0.409, 0.6, 1.203,
                                         1.829, 1.397, 1.39, 0.539, 0.934,  2.369, 2.43};

INLINE lanes group(const double *column, int g)
{
    const double *c = column + g * LANES;
    return (lanes){c[0], c[1], c[2], c[3]};
}

/* For each group, the part of the exponent that is free of delta, then the factor in tau's first
 * two Taylor coefficients in dT/T, over its value. */
HOT static void at_temperature(double temperature, lj_terms *terms)
{
    double tau = REDUCING_T / temperature;
    double log_tau = log(tau);
    UNROLLED
    for (int g = 0; g < GROUPS; g++) {
        lanes offset = tau - group(gamma_, g);
        lanes pull = group(beta, g) * offset;
        lanes slope = 2 * tau * pull - group(t, g);
        lanes curvature = group(t, g) * 0.5 - tau * (2 * pull + tau * group(beta, g));
        lanes exponent = group(t, g) * log_tau - pull * offset -
                         group(eta, g) * group(epsilon, g) * group(epsilon, g);
        /* Only the one narrow Gaussian can go out of range. */
        terms->c[3 * g] =
            beta[g * LANES] > 100 ? lanes_pick(exponent < -300, splat(-300), exponent) : exponent;
        terms->c[3 * g + 1] = slope;
        terms->c[3 * g + 2] = curvature + 0.5 * slope * slope;
    }
}

/* Each term's delta^(d - j), times the binomial coefficient: the series of delta^d. */
INLINE lanes power_series(const double *powers, int g, int j)
{
    lanes factor = splat(1);
    UNROLLED
    for (int k = 0; k < j; k++) {
        factor *= (group(d, g) - (double)k) / ((k + 1) * REDUCING_RHO);
    }
    lanes value;
    UNROLLED
    for (int k = 0; k < LANES; k++) {
        int exponent = (int)d[g * LANES + k] - j;
        value[k] = powers[exponent > 0 ? exponent : 0];
    }
    return group(n, g) * factor * value;
}

INLINE surface formula(const lj_terms *terms, double rho, int order)
{
    const double scale = 1 / REDUCING_RHO;
    double delta = rho * scale;
    double powers[HIGHEST_POWER + 1] = {1};
    UNROLLED
    for (int k = 1; k <= HIGHEST_POWER; k++) {
        powers[k] = powers[k - 1] * delta;
    }
    lanes sums[SERIES_TERMS][3] = {{{0}}};
    UNROLLED
    for (int g = 0; g < GROUPS; g++) {
        /* The exponent in delta is a quadratic, whatever the term. */
        lanes square = -group(eta, g) - lanes_pick(group(l, g) == 2, splat(1), splat(0));
        lanes linear = 2 * group(eta, g) * group(epsilon, g) -
                       lanes_pick(group(l, g) == 1, splat(1), splat(0));
        lanes half_slope = square * delta + linear;
        lanes value = lanes_exp_within(terms->c[3 * g] + half_slope * delta);
        lanes slope = (square * delta + half_slope) * scale;
        lanes e[SERIES_TERMS] = {splat(1), slope};
        EACH_TERM (k) {
            if (k > 1) {
                e[k] = (slope * e[k - 1] + 2 * scale * scale * square * e[k - 2]) * (1.0 / k);
            }
            lanes term = {0};
            UNROLLED
            for (int j = 0; j <= k; j++) {
                term += e[k - j] * power_series(powers, g, j);
            }
            term *= value;
            sums[k][0] += term;
            sums[k][1] += term * terms->c[3 * g + 1];
            sums[k][2] += term * terms->c[3 * g + 2];
        }
    }
    surface alpha;
    EACH_TERM (k) {
        alpha.c[k] = (thermal){lanes_sum(sums[k][0]), k < order ? lanes_sum(sums[k][1]) : 0,
                               k < order - 1 ? lanes_sum(sums[k][2]) : 0, 0};
    }
    return alpha;
}

LJ_ORDERS(thol, formula)

const lj_equation thol = {
    .at_temperature = at_temperature,
    .alpha = thol_alpha,
    .deep_alpha = thol_deep_alpha,
    .lowest_temperature = 0.5,
    .lowest_for_chains = 0.6,
    .fitted_low = 0.661,
    .fitted_high = 9,
    .false_loops_below = 1.4,
    .inverse_critical_temperature = {0.75758, 0.69312, -0.22949, -0.61965, -0.24856},
    .critical_density = {0.31297, 0.23012, 0.18004, 0.23862}};

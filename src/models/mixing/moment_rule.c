#include "models/mixing/moment_rule.h"

#include "models/fluid.h"
#include "models/pure/integrals.h"

enum { COMMON_POWER = 3 };

/* The rational terms together, as eta N(eta)/(1 - eta)^3. */
#define RATIONAL_PART(g)                                                                           \
    {                                                                                              \
        (g)->free_volume + (g)->surface,                                                           \
            (g)->virial + (g)->compressibility - 2 * (g)->free_volume - (g)->surface,              \
            (g)->free_volume - (g)->virial, 0                                                      \
    }

/* Without the terms in the pure fluid. */
static series closed_alpha(const packing_function *g, double eta)
{
    const double numerator[] = RATIONAL_PART(g);
    series alpha = rational_alpha(numerator, COMMON_POWER, eta);
    if (g->chemical == 0) {
        return alpha;
    }
    series ratio = series_product(POLYNOMIAL(eta, 0, 1), series_pole(eta, 1));
    return series_sum(1, alpha, g->chemical, series_sum(1.5, ratio, -3, log_remainder(eta)));
}

static double closed_virial(const packing_function *g, int n)
{
    const double numerator[] = RATIONAL_PART(g);
    return rational_virial(numerator, COMMON_POWER, n) +
           g->chemical * 3 * (1.0 / n + (n - 3) / 2.0);
}

static double function_virial(const packing_function *g, const double *b, int n)
{
    return closed_virial(g, n) + g->pure * b[n] + (n > 2 ? g->pure_times_eta * b[n - 1] : 0);
}

series moment_rule_pure_alpha(const hard_fluid *pure, double eta)
{
    const packing_function *functions = pure->equation->constants;
    series alpha = {{0}};
    for (int k = 0; k < RULE_WEIGHTS; k++) {
        alpha = series_sum(1, alpha, 1, closed_alpha(&functions[k], eta));
    }
    return alpha;
}

double moment_rule_pure_virial(const hard_fluid *pure, int n)
{
    const packing_function *functions = pure->equation->constants;
    double b = 0;
    for (int k = 0; k < RULE_WEIGHTS; k++) {
        b += closed_virial(&functions[k], n);
    }
    return b;
}

void moment_rule_in_three_dimensions(hard_setup *setup)
{
    setup->term_count = RULE_WEIGHTS;
    setup->terms[0] = (moment_term){0, 1, {0, 3, 3}};
    setup->terms[1] = (moment_term){1, 1, {1, 2, 3}};
    setup->terms[2] = (moment_term){2, 1, {2, 2, 2}};
}

void moment_rule_mix(tape *t, hard_stage *stage)
{
    const hard_setup *setup = stage->setup;
    const var *m = stage->moments;
    var sums[RULE_WEIGHTS] = {constant(0), constant(0), constant(0)};
    for (int i = 0; i < setup->term_count; i++) {
        const moment_term *term = &setup->terms[i];
        var product = mul(t, m[term->moments[0]], mul(t, m[term->moments[1]], m[term->moments[2]]));
        sums[term->weight] = combine(t, 1, sums[term->weight], term->scale, product);
    }
    for (int k = 0; k < RULE_WEIGHTS; k++) {
        stage->results[k] = over_power(t, 1, sums[k], m[setup->pure.dimension], 2);
    }
}

static double pure_z_less_one(const hard_fluid *pure, double eta)
{
    return eta * pure->equation->alpha(pure, eta).c[1];
}

/* The integral of Z_s - 1, from alpha_s. */
static series pure_times_eta_alpha(const hard_fluid *pure, series alpha, double eta)
{
    return series_with_slope(packing_integral(pure_z_less_one, pure, eta),
                             series_product(POLYNOMIAL(eta, 0, 1), series_slope(alpha)));
}

var moment_rule_alpha(fluid *f, hard_stage *stage, var density, derivative_order order)
{
    (void)order;
    const hard_setup *setup = stage->setup;
    const hard_fluid *pure = &setup->pure;
    const packing_function *functions = setup->rule->constants;
    tape *t = &f->tape;
    var eta = mul(t, density, stage->moments[pure->dimension]);
    if (!hard_below_pole(f, pure, eta.v)) {
        return constant(NAN);
    }
    const series zero = {{0}};
    series own = setup->rule->pure == NULL ? pure->equation->alpha(pure, eta.v) : zero;
    series raised =
        functions[0].pure_times_eta != 0 ? pure_times_eta_alpha(pure, own, eta.v) : zero;
    var alpha = constant(0);
    for (int k = 0; k < RULE_WEIGHTS; k++) {
        const packing_function *g = &functions[k];
        series part = series_sum(1, closed_alpha(g, eta.v), 1,
                                 series_sum(g->pure, own, g->pure_times_eta, raised));
        alpha = add(t, alpha, mul(t, stage->results[k], of_series(t, eta, part)));
    }
    return alpha;
}

double moment_rule_virial(const fluid *f, const hard_stage *stage, const double *b, int n)
{
    (void)f;
    const packing_function *functions = stage->setup->rule->constants;
    double sum = 0;
    for (int k = 0; k < RULE_WEIGHTS; k++) {
        sum += stage->results[k].v * function_virial(&functions[k], b, n);
    }
    return sum * pow(stage->moments[stage->setup->pure.dimension].v, n - 1);
}

/* The mean of size_i^(a - d) size_j^(b - d) size_k^(c - d) over three different bodies of n. */
static double mean_over_triples(const moment_term *term, int d, const double sizes[2],
                                const int counts[2])
{
    double mean = 0;
    for (int species = 0; species < 8; species++) {
        int left[2] = {counts[0], counts[1]};
        double product = 1;
        for (int draw = 0; draw < 3; draw++) {
            int s = species >> draw & 1;
            product *= left[s] * pow(sizes[s], term->moments[draw] - d) / (left[0] + left[1]);
            left[s]--;
        }
        mean += product;
    }
    return mean;
}

/* B_n is a sum of products of n moments, all but three of them M_d. Its coefficient for given
 * numbers of bodies is the mean over the ways to hand the bodies to the moments. */
double moment_rule_cross_virial(const hard_setup *setup, const double *b, const double sizes[2],
                                const int counts[2])
{
    const packing_function *functions = setup->rule->constants;
    int d = setup->pure.dimension;
    double sum = 0;
    for (int i = 0; i < setup->term_count; i++) {
        const moment_term *term = &setup->terms[i];
        sum += term->scale * mean_over_triples(term, d, sizes, counts) *
               function_virial(&functions[term->weight], b, counts[0] + counts[1]);
    }
    return sum * pow(sizes[0], d * counts[0]) * pow(sizes[1], d * counts[1]);
}

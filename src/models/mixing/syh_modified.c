/* Santos, Yuste and Lopez de Haro (2001), Eqs. 33, 34 and 39: two compounds, exact when their sizes
 * are infinitely far apart. With j the other compound and eta_i the partial packing, Z - 1 is
 * linear in
 *
 *     P_i = (Z_s(eta) - 1) x_i/sigma_j^d       R = (Z_s(eta) - 1) x1 x2/M_d
 *     Q_i = x_i (Z_s(eta_i/(1 - eta_j))/(1 - eta_j) - 1)/sigma_j^d
 *     S = eta/(1 - eta) x1 x2/M_d,
 *
 * and so are alpha and each virial coefficient, in the like parts of these. */
#include "models/fluid.h"
#include "models/mixing/hard_mixture.h"
#include "models/pure/integrals.h"

/* Below this distance, a difference of alpha is better taken from its slope. */
#define CLOSE_PACKINGS 3e-6

/* EXCESS is P - Q, whose weight is vast when the sizes are far apart. */
enum { EXCESS, Q = EXCESS + 2, R = Q + 2, S, PARTS };

static double combination(int d, const double sizes[2], const double part[PARTS])
{
    if (d == 2) {
        return part[Q + 1] * sizes[0] * sizes[0] + part[Q] * sizes[1] * sizes[1] +
               (part[EXCESS] + part[EXCESS + 1]) * sizes[0] * sizes[1];
    }
    double t = ldexp(1, d - 1);
    double k = (t - d) / (t - 1);
    double right[2]; /* of (d - 2) c_i - k c_j */
    for (int i = 0; i < 2; i++) {
        right[i] = t * part[S] - d * part[R] + (d - k) * part[EXCESS + i];
    }
    double c[2];
    for (int i = 0; i < 2; i++) {
        c[i] = ((d - 2) * right[i] + k * right[1 - i]) / ((d - 2) * (d - 2) - k * k);
    }
    double sum = 0;
    for (int i = 0, j = 1; i < 2; i++, j--) {
        double e = (part[EXCESS + i] - c[j]) / (t - 1);
        double power = pow(sizes[j], d - 1);
        sum += (part[Q + i] * sizes[j] + c[i] * sizes[i]) * power +
               e * sizes[j] * (pow(sizes[0] + sizes[1], d - 1) - power);
    }
    return sum;
}

/* alpha_s(eta) - alpha_s(eta - distance), given the first. */
static var rise(fluid *f, const hard_fluid *pure, var eta, var whole, var distance)
{
    tape *t = &f->tape;
    if (distance.v > CLOSE_PACKINGS * (1 - eta.v)) {
        return sub(t, whole, hard_pure_alpha(f, pure, sub(t, eta, distance)));
    }
    var middle = combine(t, 1, eta, -0.5, distance);
    return mul(t, distance,
               of_series(t, middle, series_slope(pure->equation->alpha(pure, middle.v))));
}

static var alpha(fluid *f, hard_stage *stage, var density, derivative_order order)
{
    (void)order;
    tape *t = &f->tape;
    const hard_fluid *pure = &stage->setup->pure;
    int d = pure->dimension;
    const double sizes[] = {1, hard_size(stage->setup, f->model, 1)};
    const double volumes[] = {1, pow(sizes[1], d)};
    const var x[] = {hard_own_sum(f, stage, 0, 0), hard_own_sum(f, stage, 0, 1)};
    const var partial[] = {mul(t, density, x[0]), mul_by(t, volumes[1], density, x[1])};
    var eta = add(t, partial[0], partial[1]);
    var whole = hard_pure_alpha(f, pure, eta);
    if (isnan(whole.v)) {
        return whole;
    }
    var parts[PARTS];
    for (int i = 0, j = 1; i < 2; i++, j--) {
        /* From eta down to eta_i/(1 - eta_j). */
        var distance =
            over(t, mul(t, partial[j], affine(t, -1, eta, 1)), affine(t, -1, partial[j], 1));
        var excess = add(t, rise(f, pure, eta, whole, distance),
                         of_series(t, partial[j], series_log_gap(partial[j].v)));
        parts[EXCESS + i] = mul_by(t, 1 / volumes[j], x[i], excess);
        parts[Q + i] = mul_by(t, 1 / volumes[j], x[i], sub(t, whole, excess));
    }
    var pairs = over(t, mul(t, x[0], x[1]), stage->moments[d]);
    parts[R] = mul(t, pairs, whole);
    parts[S] = mul_by(t, -1, pairs, of_series(t, eta, series_log_gap(eta.v)));
    var sum = constant(0);
    for (int k = 0; k < PARTS; k++) {
        double only[PARTS] = {0};
        only[k] = 1;
        sum = combine(t, 1, sum, combination(d, sizes, only), parts[k]);
    }
    return sum;
}

/* Eqs. 7 and 27 to 31. */
static double cross_virial(const hard_setup *setup, const double *b, const double sizes[2],
                           const int counts[2])
{
    int d = setup->pure.dimension;
    int n = counts[0] + counts[1];
    double part[PARTS];
    double scale = 1;
    for (int i = 0; i < 2; i++) {
        part[EXCESS + i] = counts[i] * (b[n] - b[counts[i]]) / n;
        part[Q + i] = counts[i] * b[counts[i]] / n;
        scale *= pow(sizes[i], d * (counts[i] - 1));
    }
    part[S] = (double)counts[0] * counts[1] / (n * (n - 1));
    part[R] = b[n] * part[S];
    return scale * combination(d, sizes, part);
}

static double virial(const fluid *f, const hard_stage *stage, const double *b, int n)
{
    const double sizes[] = {1, hard_size(stage->setup, f->model, 1)};
    double sum = 0;
    for (int first = 0; first <= n; first++) {
        sum += binomial(n, first) * pow(f->x[0], first) * pow(f->x[1], n - first) *
               cross_virial(stage->setup, b, sizes, (const int[]){first, n - first});
    }
    return sum;
}

static double mole_fraction(int k, bool itself, double size, double other_size)
{
    (void)k;
    (void)size;
    (void)other_size;
    return itself;
}

static int32_t check(const model_spec *spec, report *r)
{
    if (spec->count != 2 || spec->dimension < 2) {
        return report_fail(
            r, KBP_ERROR_DESCRIPTION,
            "mixing \"syh-modified\" is for two compounds in two or more dimensions; "
            "\"syh\" takes any");
    }
    return KBP_OK;
}

const hard_mixture syh_modified = {.takes = TAKES_DIMENSIONS,
                                   .sums_per_compound = 1,
                                   .own_weight = mole_fraction,
                                   .check = check,
                                   .alpha = alpha,
                                   .virial = virial,
                                   .cross_virial = cross_virial};

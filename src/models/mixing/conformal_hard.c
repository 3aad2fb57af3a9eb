/* The conformal rules of Hamad, Mansoori and Ely on a hard-body reference.
 *
 * Let eta be the packing fraction by the van der Waals rule, y that of the hypothetical fluid,
 * s(y) its d(p/kT)/d(rho), and W = y/eta = 1 + share (w - 1), where w solves the quartic of
 * kb_volume.h at Delta(y). Integrating Eqs. 25 and 26 by parts, with r = y/(eta W(y)):
 *
 *     alpha = integral from 0 to Y of s'(y) (r - 1 - ln r) dy.
 *
 * Delta is explicit at every node. Only the end Y, where r = 1, is implicit; as the integrand has a
 * double zero there, Y can be held still in first and second derivatives. */
#include "models/mixing/conformal_hard.h"
#include "models/fluid.h"
#include "numerics/quadrature.h"

/* Below this packing the third virial term is exact to rounding, and the integral is not. */
#define DILUTE_PACKING 1e-8

enum { INPUTS = 1 + KB_COEFFICIENTS, MOST_STEPS = 100 };

var vdw_hard_alpha(fluid *f, hard_stage *stage, var density, derivative_order order)
{
    (void)order;
    stage->volume_ratio = 1;
    return hard_pure_alpha(f, &stage->setup->pure, mul(&f->tape, density, stage->vdw_volume));
}

const hard_mixture vdw_hard = {.takes = TAKES_DIMENSIONS | TAKES_SHAPES | TAKES_LIJ,
                               .alpha = vdw_hard_alpha,
                               .virial = vdw_hard_virial};

typedef struct {
    const hard_fluid *pure;
    double share, eta;
    double c[KB_COEFFICIENTS];
    double slope; /* of the last residual in w */
} rule_state;

/* s - 1 and ds/dy from the series of alpha. */
INLINE void stiffness_of(series a, double y, double *excess, double *slope)
{
    *excess = 2 * y * (a.c[1] + y * a.c[2]);
    *slope = 2 * a.c[1] + y * (8 * a.c[2] + 6 * y * a.c[3]);
}

INLINE void stiffness_at(const hard_fluid *pure, const double *y, int count, double *s,
                         double *slope)
{
    if (pure->equation->stiffness != NULL) {
        pure->equation->stiffness(y, count, s, slope);
        return;
    }
    for (int k = 0; k < count; k++) {
        stiffness_of(pure->equation->alpha(pure, y[k]), y[k], &s[k], &slope[k]);
        s[k] += 1;
    }
}

/* For Delta from -1 to 0 the quartic's roots are real, and the one wanted is the largest. This is
 * the root of their summed squares: just above it, from where Newton's method cannot miss. */
#define ROOT_BOUND_SQUARED(quartic) ((quartic)[3] * (quartic)[3] - 2 * (quartic)[2])

INLINE lanes volume_at_nodes(const lanes *quartic)
{
    lanes w = lanes_sqrt(ROOT_BOUND_SQUARED(quartic));
    for (int k = 0; k < MOST_STEPS; k++) {
        lanes f = (((w + quartic[3]) * w + quartic[2]) * w + quartic[1]) * w + quartic[0];
        lanes step = f / (((4 * w + 3 * quartic[3]) * w + 2 * quartic[2]) * w + quartic[1]);
        w -= step;
        if (!(lanes_sum(step * step) > 1e-17)) {
            break;
        }
    }
    return w;
}

/* The rule at the state itself, as an equation in w. */
HOT static bool end_residual(void *data, const double *w, double *residual)
{
    rule_state *rule = data;
    lanes y = splat(rule->eta * (1 + rule->share * (*w - 1)));
    lanes s;
    lanes slope;
    if (!(y[0] < 1)) {
        return false;
    }
    stiffness_at(rule->pure, (double *)&y, LANES, (double *)&s, (double *)&slope);
    double inverse = 1 / s[0];
    kb_residual f = kb_equation(rule->c, *w, inverse - 1);
    double scale = 1 / (*w * *w * *w * *w);
    rule->slope =
        (f.by_w - f.by_delta * slope[0] * inverse * inverse * rule->eta * rule->share) * scale;
    *residual = f.f * scale;
    return s[0] >= 1;
}

static bool end_jacobian(void *data, const double *w, double *matrix)
{
    (void)w;
    *matrix = ((const rule_state *)data)->slope;
    return true;
}

/* Closes in on w from above. A pressure is second order in the error left, so that serves a density
 * search as it is; for a result, KINSOL goes on from there. */
INLINE bool find_end(fluid *f, rule_state *rule, derivative_order order, double *w)
{
    static const newton_problem problem = {.residual = end_residual,
                                           .jacobian = end_jacobian,
                                           .tolerance = 2e-13,
                                           .most_iterations = 8};
    const double tight[] = KB_QUARTIC(rule->c, -1.0);
    double bound = sqrt(ROOT_BOUND_SQUARED(tight));
    double residual = 0;
    if (!(rule->eta * (1 + rule->share * (bound - 1)) < 0.99)) {
        const lanes wide[] = KB_QUARTIC(rule->c, splat(-1));
        bound = volume_at_nodes(wide)[0]; /* the volume at the pole */
    }
    *w = bound;
    for (int k = 0; k < MOST_STEPS; k++) {
        if (!end_residual(rule, w, &residual)) {
            return false;
        }
        double step = residual / rule->slope;
        *w = step > -1e-3 && step < 0.5 * (*w - 1) + 1e-3 ? *w - step : (*w + 1) / 2;
        if (fabs(step) < 3e-5) {
            return order == ORDER_DENSITY || f->shared->sigma_solver == NULL ||
                   newton_solve(f->shared->sigma_solver, &problem, rule, 1, w);
        }
    }
    return false;
}

/* The parts of the integral that differ from the van der Waals rule's, and their derivatives in
 * the coefficients. */
typedef struct {
    lanes log_part;     /* of s' ln W */
    lanes inverse_part; /* of s' y (1/W - 1) */
    lanes first[KB_COEFFICIENTS], with_eta[KB_COEFFICIENTS];
    lanes second[KB_COEFFICIENTS][KB_COEFFICIENTS];
} integrals;

/* F is linear in each coefficient, so w's derivatives follow from F's terms and their slopes. */
INLINE void add_derivatives(const rule_state *rule, const lanes *quartic, lanes delta, lanes w,
                            lanes weight, lanes r, lanes inverse, derivative_order order,
                            integrals *sums)
{
    lanes f_w = ((4 * w + 3 * quartic[3]) * w + 2 * quartic[2]) * w + quartic[1];
    lanes d1 = -delta / f_w;
    lanes d2 = d1 * delta;
    const lanes by[] = {d1 * w * w * (w - 1), d2 * w * (w - 1), d1 * w * w, d2 * w, d2 * delta};
    lanes rate = rule->share * inverse; /* of ln W in w */
    lanes level = weight * rate * (1 - r);
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        sums->first[a] += level * by[a];
    }
    if (order < ORDER_SECOND) {
        return;
    }
    const lanes slope[] = {d1 * w * (3 * w - 2), d2 * (2 * w - 1), 2 * d1 * w, d2, splat(0)};
    lanes f_ww = (12 * w + 6 * quartic[3]) * w + 2 * quartic[2];
    lanes outer = 0.5 * (weight * rate * rate * (2 * r - 1) - level * f_ww / f_w);
    lanes half[KB_COEFFICIENTS];
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        half[a] = outer * by[a] + level * slope[a];
        sums->with_eta[a] += weight * rate * r * by[a];
        UNROLLED
        for (int b = 0; b <= a; b++) {
            sums->second[a][b] += half[a] * by[b] + half[b] * by[a];
        }
    }
}

INLINE void add_panel(const rule_state *rule, double from, double to, derivative_order order,
                      integrals *sums)
{
    double y[GAUSS_POINTS];
    double s[GAUSS_POINTS];
    double slope[GAUSS_POINTS];
    UNROLLED
    for (int k = 0; k < GAUSS_POINTS; k += LANES) {
        AT(y, k) = from + (to - from) * AT(gauss_nodes, k);
    }
    stiffness_at(rule->pure, y, GAUSS_POINTS, s, slope);
    for (int k = 0; k < GAUSS_POINTS; k += LANES) {
        lanes delta = 1 / AT(s, k) - 1;
        const lanes quartic[] = KB_QUARTIC(rule->c, delta);
        lanes w = volume_at_nodes(quartic);
        lanes ratio = 1 + rule->share * (w - 1);
        lanes inverse = 1 / ratio;
        lanes weight = (to - from) * AT(gauss_weights, k) * AT(slope, k);
        sums->log_part += weight * lanes_log(ratio);
        sums->inverse_part += weight * AT(y, k) * (inverse - 1);
        if (order > ORDER_DENSITY) {
            add_derivatives(rule, quartic, delta, w, weight, AT(y, k) * inverse / rule->eta,
                            inverse, order, sums);
        }
    }
}

/* Panels shrink towards the pole at 1, and towards 0, just below which w has a branch point when
 * the sizes are far apart. */
INLINE void integrate_to(const rule_state *rule, double end, derivative_order order,
                         integrals *sums)
{
    double first_panel = 0.25 / (4 * fabs(rule->c[KB_Q1]) + fabs(rule->c[KB_N1]) + 0.4);
    double to = end;
    for (int k = 0; k < MOST_STEPS && to > 0; k++) {
        double from = greater(to - 1.2 * (1 - to), to > first_panel ? to / 3 : 0);
        add_panel(rule, from, to, order, sums);
        to = from;
    }
}

static var dilute_alpha(fluid *f, hard_stage *stage, var eta)
{
    /* w = 1 - q1 Delta + ..., and Delta = -2 b2 eta + ... */
    const hard_fluid *pure = &stage->setup->pure;
    double b2 = pure->equation->alpha(pure, 0).c[1];
    double rate = 2 * b2 * stage->setup->kb_share;
    var shift = mul(&f->tape, eta, stage->results[KB_Q1]);
    stage->volume_ratio = 1 + rate * shift.v;
    return add(&f->tape, hard_pure_alpha(f, pure, eta),
               mul_by(&f->tape, rate * b2 / 3, eta, shift));
}

INLINE var integral_alpha(fluid *f, hard_stage *stage, var eta, derivative_order order)
{
    rule_state rule = {&stage->setup->pure, stage->setup->kb_share, eta.v, {0}, 0};
    var inputs[INPUTS] = {eta};
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        inputs[1 + a] = stage->results[a];
        rule.c[a] = stage->results[a].v;
    }
    double w = 1;
    if (!find_end(f, &rule, order, &w)) {
        return fluid_refuse(f,
                            "at a van der Waals packing fraction of %g, the Kirkwood-Buff rule "
                            "puts the hypothetical fluid at or past its pole",
                            eta.v, 0);
    }
    double excess_ratio = rule.share * (w - 1);
    stage->volume_ratio = 1 + excess_ratio;
    double end = eta.v * stage->volume_ratio;
    integrals sums = {0};
    integrate_to(&rule, end, order, &sums);

    /* With W = 1 the integral is closed. */
    series a = rule.pure->equation->alpha(rule.pure, end);
    double z_less_one = end * a.c[1];
    double s_less_one = 0;
    double unused = 0;
    stiffness_of(a, end, &s_less_one, &unused);
    double inverse = 1 / eta.v;
    double inverse_part = lanes_sum(sums.inverse_part) * inverse;
    double value = a.c[0] - z_less_one * excess_ratio +
                   s_less_one * (excess_ratio - log1p(excess_ratio)) + lanes_sum(sums.log_part) +
                   inverse_part;
    double mean_r = stage->volume_ratio * (s_less_one - z_less_one) + inverse_part; /* of s' r */

    wide_step *step = NULL;
    var result = tape_wide(&f->tape, inputs, INPUTS, value, &step);
    step->d[0] = (s_less_one - mean_r) * inverse;
    step->dd[0][0] = (2 * mean_r - s_less_one) * inverse * inverse;
    UNROLLED
    for (int i = 0; order > ORDER_DENSITY && i < KB_COEFFICIENTS; i++) {
        step->d[1 + i] = lanes_sum(sums.first[i]);
        UNROLLED
        for (int j = 0; order == ORDER_SECOND && j <= i; j++) {
            step->dd[0][1 + i] = step->dd[1 + i][0] = lanes_sum(sums.with_eta[i]) * inverse;
            step->dd[1 + i][1 + j] = step->dd[1 + j][1 + i] = lanes_sum(sums.second[i][j]);
        }
    }
    return result;
}

HOT static var kb_alpha(fluid *f, hard_stage *stage, var density, derivative_order order)
{
    var eta = mul(&f->tape, density, stage->vdw_volume);
    if (eta.v < DILUTE_PACKING) {
        return dilute_alpha(f, stage, eta);
    }
    switch (order) {
    case ORDER_DENSITY:
        return integral_alpha(f, stage, eta, ORDER_DENSITY);
    case ORDER_FIRST:
        return integral_alpha(f, stage, eta, ORDER_FIRST);
    default:
        return integral_alpha(f, stage, eta, ORDER_SECOND);
    }
}

static void kb_mix(tape *t, hard_stage *stage)
{
    kb_coefficients(t, stage->moments, stage->vdw_volume, stage->results);
}

const hard_mixture kb_hard = {.highest_moment = KB_MOMENTS,
                              .takes = TAKES_SHAPES,
                              .mix = kb_mix,
                              .alpha = kb_alpha,
                              .virial = kb_hard_virial};

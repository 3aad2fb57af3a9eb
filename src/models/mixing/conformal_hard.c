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
#include "models/pure/carnahan_starling.h"
#include "numerics/quadrature.h"

/* Below this packing the third virial term is exact to rounding, and the integral is not. */
#define DILUTE_PACKING 1e-8

/* Sizes are alike if no coefficient is larger. Then w is near 1, and its series is a safe start up
 * to this packing. */
#define ALIKE 0.15
#define DENSEST_ALIKE 0.7
/* Four and eight nodes are as good as twelve below these packings, and eight are enough for a rough
 * evaluation up to the third. */
#define FOUR_NODES_BELOW 0.025
#define EIGHT_NODES_BELOW 0.25
#define ROUGH_NODES_BELOW 0.55
/* Unequal sizes bring the branch point nearer, as a higher packing would. */
#define REACH_BY_SPREAD 6
/* The last of Newton's steps in w, at a node and at the end. */
#define NODE_STEP 3e-8
#define END_STEP 3e-5

/* Gauss-Legendre nodes and weights on [0, 1]. */
static const double four_nodes[2][4] = {
    {0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262},
    {0.17392742256872687, 0.32607257743127305, 0.32607257743127305, 0.17392742256872687}};
static const double eight_nodes[2][8] = {
    {0.019855071751231856, 0.10166676129318664, 0.2372337950418355, 0.4082826787521751,
     0.591717321247825, 0.7627662049581645, 0.8983332387068134, 0.9801449282487682},
    {0.05061426814518809, 0.11119051722668719, 0.1568533229389437, 0.181341891689181,
     0.181341891689181, 0.1568533229389437, 0.11119051722668719, 0.05061426814518809}};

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

/* Functions that take `usual` are compiled twice. With it, the reference is Carnahan and Starling's
 * and the sizes are alike, as in a real fluid's core. */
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

/* Delta and ds/dy in the first `count` lanes. */
INLINE void stiffness_at(const hard_fluid *pure, bool usual, lanes y, int count, lanes *delta,
                         lanes *slope)
{
    if (usual || pure->equation == &carnahan_starling) {
        carnahan_starling_stiffness(y, delta, slope);
        return;
    }
    *delta = *slope = splat(0);
    for (int k = 0; k < count; k++) {
        double excess = 0;
        double by_y = 0;
        stiffness_of(pure->equation->alpha(pure, y[k]), y[k], &excess, &by_y);
        (*delta)[k] = 1 / (1 + excess) - 1;
        (*slope)[k] = by_y;
    }
}

/* For Delta from -1 to 0 the quartic's roots are real, and the one wanted is the largest. This is
 * the root of their summed squares: just above it, from where Newton's method cannot miss. */
#define ROOT_BOUND_SQUARED(quartic) ((quartic)[3] * (quartic)[3] - 2 * (quartic)[2])

/* w to second order in the variance of the diameters. */
INLINE lanes volume_series(const double *c, lanes delta)
{
    return 1 - delta * (c[KB_Q1] + delta * (c[KB_Q2] + c[KB_Q1] * (c[KB_Q1] - c[KB_N1])));
}

INLINE lanes volume_at_nodes(const lanes *quartic, lanes w)
{
    for (int k = 0; k < MOST_STEPS; k++) {
        lanes square = w * w;
        lanes f = (square + quartic[3] * w + quartic[2]) * square + (quartic[1] * w + quartic[0]);
        lanes step = f / ((4 * w + 3 * quartic[3]) * square + (2 * quartic[2] * w + quartic[1]));
        w -= step;
        if (!(lanes_sum(step * step) > NODE_STEP * NODE_STEP)) {
            break;
        }
    }
    return w;
}

/* The rule at the state itself, as an equation in w. */
INLINE bool end_equation(rule_state *rule, bool usual, double w, double *residual)
{
    double y = rule->eta * (1 + rule->share * (w - 1));
    lanes delta;
    lanes slope;
    if (!(y < 1)) {
        return false;
    }
    stiffness_at(rule->pure, usual, splat(y), 1, &delta, &slope);
    double inverse = 1 + delta[0];
    kb_residual f = kb_equation(rule->c, w, delta[0]);
    double scale = usual ? 1 : 1 / (w * w * w * w);
    rule->slope =
        (f.by_w - f.by_delta * slope[0] * inverse * inverse * rule->eta * rule->share) * scale;
    *residual = f.f * scale;
    return inverse > 0 && inverse <= 1;
}

HOT static bool end_residual(void *data, const double *w, double *residual)
{
    return end_equation(data, false, *w, residual);
}

static bool end_jacobian(void *data, const double *w, double *matrix)
{
    (void)w;
    *matrix = ((const rule_state *)data)->slope;
    return true;
}

INLINE double first_end(const rule_state *rule, bool usual)
{
    if (usual) {
        lanes delta;
        lanes slope;
        carnahan_starling_stiffness(splat(rule->eta), &delta, &slope);
        return volume_series(rule->c, delta)[0];
    }
    const lanes at_pole[] = KB_QUARTIC(rule->c, splat(-1));
    lanes bound = lanes_sqrt(ROOT_BOUND_SQUARED(at_pole));
    return rule->eta * (1 + rule->share * (bound[0] - 1)) < 0.99
               ? bound[0]
               : volume_at_nodes(at_pole, bound)[0];
}

/* A pressure is second order in the error left by these steps, so that serves a search as it is;
 * for a result, KINSOL goes on from there. */
INLINE bool find_end(fluid *f, rule_state *rule, bool usual, derivative_order order, double *end)
{
    static const newton_problem problem = {.residual = end_residual,
                                           .jacobian = end_jacobian,
                                           .tolerance = 2e-13,
                                           .most_iterations = 8};
    double w = first_end(rule, usual);
    double residual = 0;
    for (int k = 0; k < MOST_STEPS && end_equation(rule, usual, w, &residual); k++) {
        double step = residual / rule->slope;
        w = usual || (step > -1e-3 && step < 0.5 * (w - 1) + 1e-3) ? w - step : (w + 1) / 2;
        if (fabs(step) < END_STEP) {
            *end = w;
            if (order == ORDER_DENSITY || f->rough || f->shared->sigma_solver == NULL) {
                return true;
            }
            rule_state for_kinsol = *rule; /* so that `rule` itself can stay in registers */
            return newton_solve(f->shared->sigma_solver, &problem, &for_kinsol, 1, end);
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

/* ln W and 1/W. */
INLINE lanes log_of_ratio(lanes ratio, bool usual, lanes *inverse)
{
    if (!usual) {
        *inverse = 1 / ratio;
        return lanes_log(ratio);
    }
    lanes both = 1 / (ratio * (ratio + 1));
    *inverse = (ratio + 1) * both;
    return lanes_log_ratio((ratio - 1) * ratio * both);
}

typedef struct {
    const double *nodes, *weights;
    int count;
} gauss_rule;

INLINE void add_panel(const rule_state *rule, bool usual, gauss_rule gauss, double from, double to,
                      derivative_order order, integrals *sums)
{
    for (int k = 0; k < gauss.count; k += LANES) {
        lanes y = from + (to - from) * AT(gauss.nodes, k);
        lanes delta;
        lanes slope;
        lanes inverse;
        stiffness_at(rule->pure, usual, y, LANES, &delta, &slope);
        const lanes quartic[] = KB_QUARTIC(rule->c, delta);
        lanes w = volume_at_nodes(quartic, usual ? volume_series(rule->c, delta)
                                                 : lanes_sqrt(ROOT_BOUND_SQUARED(quartic)));
        lanes weight = (to - from) * AT(gauss.weights, k) * slope;
        sums->log_part += weight * log_of_ratio(1 + rule->share * (w - 1), usual, &inverse);
        sums->inverse_part += weight * y * (inverse - 1);
        if (order > ORDER_DENSITY) {
            add_derivatives(rule, quartic, delta, w, weight, y * inverse * (1 / rule->eta), inverse,
                            order, sums);
        }
    }
}

/* Panels shrink towards the pole at 1, and towards 0, just below which w has a branch point when
 * the sizes are far apart. */
INLINE void integrate_to(const rule_state *rule, bool usual, bool rough, double end,
                         derivative_order order, integrals *sums)
{
    double reach = end * (1 + REACH_BY_SPREAD * fabs(rule->c[KB_Q1]));
    if (usual && reach < (rough ? ROUGH_NODES_BELOW : EIGHT_NODES_BELOW)) {
        add_panel(rule, true,
                  reach < FOUR_NODES_BELOW ? (gauss_rule){four_nodes[0], four_nodes[1], 4}
                                           : (gauss_rule){eight_nodes[0], eight_nodes[1], 8},
                  0, end, order, sums);
        return;
    }
    const gauss_rule gauss = {gauss_nodes, gauss_weights, GAUSS_POINTS};
    double first_panel = 0.25 / (4 * fabs(rule->c[KB_Q1]) + fabs(rule->c[KB_N1]) + 0.4);
    double to = end;
    for (int k = 0; k < MOST_STEPS && to > 0; k++) {
        double from = greater(to - 1.2 * (1 - to), to > first_panel ? to / 3 : 0);
        add_panel(rule, usual, gauss, from, to, order, sums);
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

INLINE var integral_alpha(fluid *f, hard_stage *stage, var eta, bool usual, derivative_order order)
{
    rule_state rule = {&stage->setup->pure, stage->setup->kb_share, eta.v, {0}, 0};
    var inputs[INPUTS] = {eta};
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        inputs[1 + a] = stage->results[a];
        rule.c[a] = stage->results[a].v;
    }
    double w = 1;
    if (!find_end(f, &rule, usual, order, &w)) {
        return fluid_refuse(f,
                            "at a van der Waals packing fraction of %g, the Kirkwood-Buff rule "
                            "puts the hypothetical fluid at or past its pole",
                            eta.v, 0);
    }
    double excess_ratio = rule.share * (w - 1);
    stage->volume_ratio = 1 + excess_ratio;
    double end = eta.v * stage->volume_ratio;
    integrals sums = {0};
    integrate_to(&rule, usual, f->rough, end, order, &sums);

    /* With W = 1 the integral is closed. */
    series a = usual ? carnahan_starling_alpha(end) : rule.pure->equation->alpha(rule.pure, end);
    double z_less_one = end * a.c[1];
    double s_less_one = 0;
    double unused = 0;
    stiffness_of(a, end, &s_less_one, &unused);
    double inverse = 1 / eta.v;
    double inverse_part = lanes_sum(sums.inverse_part) * inverse;
    double log_ratio =
        usual ? lanes_log_ratio(splat(excess_ratio / (2 + excess_ratio)))[0] : log1p(excess_ratio);
    double value = a.c[0] - z_less_one * excess_ratio + s_less_one * (excess_ratio - log_ratio) +
                   lanes_sum(sums.log_part) + inverse_part;
    double mean_r = stage->volume_ratio * (s_less_one - z_less_one) + inverse_part; /* of s' r */

    double by_eta = (s_less_one - mean_r) * inverse;
    double curvature = (2 * mean_r - s_less_one) * inverse * inverse;
    if (order == ORDER_DENSITY) {
        return unary(&f->tape, eta, value, by_eta, curvature);
    }
    wide_step *step = NULL;
    var result = tape_wide(&f->tape, inputs, INPUTS, value, &step);
    step->d[0] = by_eta;
    step->dd[0][0] = curvature;
    UNROLLED
    for (int i = 0; i < KB_COEFFICIENTS; i++) {
        step->d[1 + i] = lanes_sum(sums.first[i]);
        UNROLLED
        for (int j = 0; order == ORDER_SECOND && j <= i; j++) {
            step->dd[0][1 + i] = step->dd[1 + i][0] = lanes_sum(sums.with_eta[i]) * inverse;
            step->dd[1 + i][1 + j] = step->dd[1 + j][1 + i] = lanes_sum(sums.second[i][j]);
        }
    }
    return result;
}

HOT static var general_alpha(fluid *f, hard_stage *stage, var eta, derivative_order order)
{
    return order == ORDER_DENSITY ? integral_alpha(f, stage, eta, false, ORDER_DENSITY)
                                  : integral_alpha(f, stage, eta, false, order);
}

HOT static var kb_alpha(fluid *f, hard_stage *stage, var density, derivative_order order)
{
    var eta = mul(&f->tape, density, stage->vdw_volume);
    if (eta.v < DILUTE_PACKING) {
        return dilute_alpha(f, stage, eta);
    }
    double spread = greater(fabs(stage->results[KB_Q1].v), fabs(stage->results[KB_N1].v));
    if (stage->setup->pure.equation != &carnahan_starling || !(spread < ALIKE) ||
        !(eta.v * (1 + stage->setup->kb_share * spread) < DENSEST_ALIKE)) {
        return general_alpha(f, stage, eta, order);
    }
    switch (order) {
    case ORDER_DENSITY:
        return integral_alpha(f, stage, eta, true, ORDER_DENSITY);
    case ORDER_FIRST:
        return integral_alpha(f, stage, eta, true, ORDER_FIRST);
    default:
        return integral_alpha(f, stage, eta, true, ORDER_SECOND);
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

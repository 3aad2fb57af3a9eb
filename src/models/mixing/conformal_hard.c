/* The conformal rules on any hard-body reference, as steps on the tape. */
#include "models/mixing/conformal_hard.h"
#include "models/fluid.h"
#include "models/mixing/kb_alike.h"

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
    kb_rule rule;
    const hard_fluid *pure;
} general_rule;

/* s - 1 and ds/dy from the series of alpha. */
INLINE void stiffness_of(series a, double y, double *excess, double *slope)
{
    *excess = 2 * y * (a.c[1] + y * a.c[2]);
    *slope = 2 * a.c[1] + y * (8 * a.c[2] + 6 * y * a.c[3]);
}

/* Delta and ds/dy in the first `count` lanes. */
INLINE void stiffness_at(const hard_fluid *pure, lanes y, int count, lanes *delta, lanes *slope)
{
    if (pure->equation == &carnahan_starling) {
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

INLINE lanes volume_at_nodes(const lanes *quartic, lanes w)
{
    for (int k = 0; k < KB_MOST_STEPS; k++) {
        lanes step = volume_step(quartic, w);
        w -= step;
        if (are_last_steps(step * step)) {
            break;
        }
    }
    return w;
}

INLINE bool end_equation(general_rule *general, double w, double *residual)
{
    kb_rule *rule = &general->rule;
    double y = rule->eta * (1 + rule->share * (w - 1));
    lanes delta;
    lanes slope;
    if (!(y < 1)) {
        return false;
    }
    stiffness_at(general->pure, splat(y), 1, &delta, &slope);
    double scale = 1 / (w * w * w * w);
    *residual = kb_end_equation(rule, w, delta[0], slope[0]) * scale;
    rule->slope *= scale;
    return 1 + delta[0] > 0 && 1 + delta[0] <= 1;
}

HOT static bool end_residual(void *data, const double *w, double *residual)
{
    return end_equation(data, *w, residual);
}

INLINE double first_end(const kb_rule *rule)
{
    const lanes at_pole[] = KB_QUARTIC(rule->c, splat(-1));
    lanes bound = lanes_sqrt(ROOT_BOUND_SQUARED(at_pole));
    return rule->eta * (1 + rule->share * (bound[0] - 1)) < 0.99
               ? bound[0]
               : volume_at_nodes(at_pole, bound)[0];
}

/* As find_alike_end. */
INLINE bool find_end(general_rule *general, newton *finisher, double *end)
{
    static const newton_problem problem = {.residual = end_residual,
                                           .jacobian = end_jacobian,
                                           .diagonal = true,
                                           .tolerance = END_RESIDUAL,
                                           .most_iterations = KB_MOST_ITERATIONS};
    double w = first_end(&general->rule);
    double residual = 0;
    for (int k = 0; k < KB_MOST_STEPS && end_equation(general, w, &residual); k++) {
        double step = residual / general->rule.slope;
        w = step > -1e-3 && step < 0.5 * (w - 1) + 1e-3 ? w - step : (w + 1) / 2;
        if (fabs(step) < END_STEP_IN_W) {
            *end = w;
            return finisher == NULL || newton_solve(finisher, &problem, general, 1, end);
        }
    }
    return false;
}

INLINE void add_panel(const general_rule *general, double from, double to, derivative_order order,
                      kb_sums *sums)
{
    const kb_rule *rule = &general->rule;
    for (int k = 0; k < GAUSS_POINTS; k += LANES) {
        kb_nodes at = {.y = from + (to - from) * AT(gauss_nodes, k)};
        stiffness_at(general->pure, at.y, LANES, &at.delta, &at.weight);
        at.weight *= (to - from) * AT(gauss_weights, k);
        const lanes quartic[] = KB_QUARTIC(rule->c, at.delta);
        at.w = volume_at_nodes(quartic, lanes_sqrt(ROOT_BOUND_SQUARED(quartic)));
        lanes ratio = 1 + rule->share * (at.w - 1);
        at.inverse = 1 / ratio;
        at.log_ratio = lanes_log(ratio);
        add_nodes(rule, &at, order, sums);
    }
}

HOT static bool general_energy(general_rule general, newton *finisher, derivative_order order,
                               kb_energy *energy)
{
    const kb_rule *rule = &general.rule;
    double w = 1;
    if (!find_end(&general, finisher, &w)) {
        return false;
    }
    double excess = rule->share * (w - 1);
    double end = rule->eta * (1 + excess);
    kb_sums sums = {0};
    double to = end;
    for (int k = 0; k < KB_MOST_STEPS && to > 0; k++) {
        double from = panel_start(rule, to);
        add_panel(&general, from, to, order, &sums);
        to = from;
    }
    series a = general.pure->equation->alpha(general.pure, end);
    kb_reference reference = {a.c[0], end * a.c[1], 0};
    double unused = 0;
    stiffness_of(a, end, &reference.s_less_one, &unused);
    finish_integral(rule, &sums, reference, excess, log1p(excess), order, energy);
    return true;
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

INLINE var record_energy(tape *t, const hard_stage *stage, var eta, const kb_energy *energy,
                         derivative_order order)
{
    enum { INPUTS = 1 + KB_COEFFICIENTS };
    if (order == ORDER_DENSITY) {
        return unary(t, eta, energy->value, energy->by_eta, energy->curvature);
    }
    var inputs[INPUTS] = {eta};
    memcpy(inputs + 1, stage->results, KB_COEFFICIENTS * sizeof *inputs);
    wide_step *step = NULL;
    var result = tape_wide(t, inputs, INPUTS, energy->value, &step);
    step->d[0] = energy->by_eta;
    step->dd[0][0] = energy->curvature;
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        step->d[1 + a] = energy->first[a];
        for (int b = 0; order == ORDER_SECOND && b < KB_COEFFICIENTS; b++) {
            step->dd[0][1 + a] = step->dd[1 + a][0] = energy->with_eta[a];
            step->dd[1 + a][1 + b] = energy->second[a][b];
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
    const hard_fluid *pure = &stage->setup->pure;
    kb_rule rule = {.share = stage->setup->kb_share, .eta = eta.v};
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        rule.c[a] = stage->results[a].v;
    }
    newton *finisher = order == ORDER_DENSITY || f->rough ? NULL : f->shared->sigma_solver;
    kb_energy energy;
    bool found = false;
    if (pure->equation != &carnahan_starling || !is_alike(&rule)) {
        found = general_energy((general_rule){rule, pure}, finisher, order, &energy);
    } else if (order == ORDER_DENSITY) {
        found = alike_energy(&rule, NULL, f->rough, ORDER_DENSITY, &energy);
    } else {
        found = alike_energy(&rule, finisher, f->rough, order, &energy);
    }
    if (!found) {
        return fluid_refuse(f,
                            "at a van der Waals packing fraction of %g, the Kirkwood-Buff rule "
                            "puts the hypothetical fluid at or past its pole",
                            eta.v, 0);
    }
    stage->volume_ratio = energy.volume_ratio;
    return record_energy(&f->tape, stage, eta, &energy, order);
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

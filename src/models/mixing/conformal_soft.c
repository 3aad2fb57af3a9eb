/* The rule gives only s = s_ref(T* W, rho* W), where W = 1 + share (w - 1) and w solves the quartic
 * of kb_volume.h at that same s. So KINSOL finds w at each node of
 *
 *     alpha = integral from 0 to 1 of (s(u rho) - 1)(1/u - 1) du,
 *
 * and each node is differentiated on a tape of its own. */
#include "models/mixing/conformal_soft.h"

#include "models/mixing/dilute_limit.h"
#include "numerics/quadrature.h"

#define INTEGRAL_TOLERANCE 1e-10
/* A density search keeps this far from the end, where the integrand is nearly singular. */
#define ROOT_END_MARGIN 0.98
/* Below this density the third virial term is exact to rounding. */
#define DILUTE_DENSITY 1e-9

enum { AT_RHO, AT_T, AT_COEFFICIENTS, INPUTS = AT_COEFFICIENTS + KB_COEFFICIENTS };

typedef struct {
    fluid *f;
    const soft_rule *rule;
    double rho;
    derivative_order order;
    double c[KB_COEFFICIENTS];
    double u, w;    /* the last node */
    double slope;   /* of the last residual in w */
    surface excess; /* s - 1 there */
} path;

static double ratio_of(const path *p, double w)
{
    return 1 + p->rule->share * (w - 1);
}

static bool node_residual(void *data, const double *w, double *residual)
{
    path *p = data;
    double ratio = ratio_of(p, *w);
    double rho = p->u * p->rho * ratio;
    evaluator *e = p->f->shared;
    e->patience -= e->first_refusal.format != NULL;
    if (!(*w > 0.3 && *w < 10 && rho < 1.5)) {
        return false;
    }
    lj_terms terms;
    p->rule->reference->at_temperature(p->rule->temperature.v * ratio, &terms);
    p->excess = lj_stiffness(p->rule->reference, &terms, rho);
    double s = 1 + p->excess.c[0][0];
    double s_by_w = (p->excess.c[0][1] + rho * p->excess.c[1][0]) * p->rule->share / ratio;
    kb_residual f = kb_equation(p->c, *w, -p->excess.c[0][0] / s);
    p->slope = f.by_w - f.by_delta * s_by_w / (s * s);
    *residual = f.f;
    return s > 0;
}

static bool node_jacobian(void *data, const double *w, double *matrix)
{
    (void)w;
    *matrix = ((const path *)data)->slope;
    return true;
}

/* Follows the root from the last node to `u`, in steps short enough to stay on it. */
static bool move_to(path *p, double u)
{
    enum { MOST_STEPS = 60 };
    static const newton_problem problem = {.residual = node_residual,
                                           .jacobian = node_jacobian,
                                           .tolerance = 1e-13,
                                           .most_iterations = 10};
    double reached = p->u;
    double length = u - reached;
    for (int k = 0; k < MOST_STEPS; k++) {
        double w = p->w;
        bool last = fabs(length) >= fabs(u - reached);
        p->u = last ? u : reached + length;
        if (!newton_solve(p->f->shared->sigma_solver, &problem, p, 1, &w) || !(p->slope > 0) ||
            fabs(w - p->w) > 0.05) {
            length /= 2;
            continue;
        }
        p->w = w;
        reached = p->u;
        if (last) {
            return true;
        }
    }
    p->u = reached;
    return false;
}

/* s - 1 at the node, with the volume w. Steps below keep w's value, so the series stands. */
static var excess_on(tape *t, const path *p, var w)
{
    var ratio = affine(t, p->rule->share, w, 1 - p->rule->share);
    var temperature = mul(t, variable(AT_T, p->rule->temperature.v), ratio);
    return of_surface(t, temperature, mul_by(t, p->u, variable(AT_RHO, p->rho), ratio), &p->excess);
}

/* The integrand, then its gradient, then the lower triangle of its Hessian. */
static bool integrand_at(void *data, double u, double *values)
{
    path *p = data;
    if (!move_to(p, u)) {
        return false;
    }
    evaluator *e = p->f->shared;
    tape *t = &e->inner;
    tape_restart(t);
    var c[KB_COEFFICIENTS];
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        c[a] = variable(AT_COEFFICIENTS + a, p->c[a]);
    }
    /* Each Newton step from the root makes one more order of w's derivatives right. */
    var w = constant(p->w);
    for (int k = 0; k < 2; k++) {
        var excess = excess_on(t, p, w);
        var delta = over_power(t, -1, excess, affine(t, 1, excess, 1), 1);
        w = combine(t, 1, w, -1 / p->slope, kb_equation_on(t, c, w, delta));
        w.v = p->w;
    }
    var result = affine(t, 1 / u - 1, excess_on(t, p, w), 0);
    values[0] = result.v;
    if (tape_overflowed(t)) {
        return false;
    }
    if (p->order == ORDER_DENSITY) {
        tape_along(t, t->variable_count + 1, result, &values[1], &values[2]);
        return true;
    }
    const double *gradient = tape_gradient(t, &e->sweeps, result);
    double hessian[WIDE_INPUTS * WIDE_INPUTS] = {0};
    if (p->order == ORDER_SECOND) {
        double identity[WIDE_INPUTS * WIDE_INPUTS] = {0};
        for (int i = 0; i < WIDE_INPUTS; i++) {
            identity[i * (WIDE_INPUTS + 1)] = 1;
        }
        tape_curvature(t, &e->sweeps, result, identity, WIDE_INPUTS, hessian);
    } else {
        double by_rho = 0;
        tape_along(t, t->variable_count + 1, result, &by_rho, &hessian[0]);
    }
    double *next = values + 1 + INPUTS;
    for (int i = 0; i < INPUTS; i++) {
        values[1 + i] = gradient[i];
        for (int j = 0; j <= i; j++) {
            *next++ = hessian[i * WIDE_INPUTS + j];
        }
    }
    return true;
}

static var integral_alpha(fluid *f, soft_rule *rule, var rho, derivative_order order)
{
    evaluator *e = f->shared;
    if (e->patience <= 0) {
        f->trouble = e->first_refusal;
        return constant(NAN);
    }
    path p = {.f = f, .rule = rule, .rho = rho.v, .order = order, .w = 1};
    var inputs[INPUTS] = {rho, rule->temperature};
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        inputs[AT_COEFFICIENTS + a] = rule->coefficients[a];
        p.c[a] = rule->coefficients[a].v;
    }
    const integrand function = {
        integrand_at, &p, order == ORDER_DENSITY ? 3 : 1 + INPUTS + INPUTS * (INPUTS + 1) / 2};
    double sums[MOST_INTEGRANDS] = {0};
    /* Finding the root's end is far cheaper than integrating up to it, and is done only once. */
    bool exists = rho.v < rule->root_ends && move_to(&p, 1);
    double end_volume = p.w;
    if (exists) {
        p.u = 0;
        p.w = 1;
        exists = integrate(&function, 0, 1, INTEGRAL_TOLERANCE, sums);
    }
    if (!exists) {
        rule->root_ends = rho.v < rule->root_ends ? ROOT_END_MARGIN * p.u * rho.v : rule->root_ends;
        fluid_refuse(f,
                     "the Kirkwood-Buff rule has no root past a reduced density of about "
                     "%.2g at reduced temperature %.3g; use mixing \"vdw\" with \"core\", "
                     "which carries the rule into liquids",
                     rule->root_ends, rule->temperature.v);
        e->first_refusal = e->first_refusal.format != NULL ? e->first_refusal : f->trouble;
        return constant(NAN);
    }
    rule->volume_ratio = ratio_of(&p, end_volume);
    wide_step *step = NULL;
    var result = tape_wide(&f->tape, inputs, INPUTS, sums[0], &step);
    const double *next = order == ORDER_DENSITY ? sums + 2 : sums + 1 + INPUTS;
    for (int i = 0; i < INPUTS; i++) {
        step->d[i] = sums[1 + i];
        for (int j = 0; j <= i; j++) {
            step->dd[i][j] = step->dd[j][i] = *next++;
        }
    }
    return result;
}

/* To first order in q1, w = 1 - q1 Delta and alpha = alpha_ref + share q1 Q. That is exact for a
 * solute at zero in a solvent of one size, and at vanishing density. */
static var first_order_alpha(fluid *f, soft_rule *rule, var rho, const surface *q)
{
    tape *t = &f->tape;
    lj_terms terms;
    surface reference;
    rule->reference->at_temperature(rule->temperature.v, &terms);
    rule->reference->alpha(&terms, rho.v, &reference);
    var q1 = rule->coefficients[KB_Q1];
    q1.v = rule->equal_sizes ? 0 : q1.v;
    rule->volume_ratio = 1;
    return add(t, of_surface(t, rule->temperature, rho, &reference),
               mul_by(t, rule->share, q1, of_surface(t, rule->temperature, rho, q)));
}

/* Q = (2/3) B2 (B2 + T B2') rho^2 + ..., of whose slopes in T only the value's order is kept. */
static surface low_density_q(const soft_rule *rule, double rho)
{
    lj_terms terms;
    surface a;
    rule->reference->at_temperature(rule->temperature.v, &terms);
    rule->reference->alpha(&terms, 0, &a);
    thermal b = a.c[1];
    thermal scaled = {b[0] + b[1], 2 * (b[1] + b[2]), 0, 0};
    return surface_add((surface){{{0}}}, 2.0 / 3 * thermal_product(b, scaled),
                       POLYNOMIAL(rho, 0, 0, 1));
}

var soft_rule_alpha(fluid *f, soft_rule *rule, var rho, derivative_order order)
{
    surface q = {{{0}}};
    if (rho.v < DILUTE_DENSITY) {
        q = low_density_q(rule, rho.v);
        return first_order_alpha(f, rule, rho, &q);
    }
    if (!rule->equal_sizes) {
        return integral_alpha(f, rule, rho, order);
    }
    if (order > ORDER_DENSITY) {
        dilute_term term;
        if (!dilute_limit(rule->reference, rule->temperature.v, rho.v, &term)) {
            return fluid_refuse(f,
                                "the Kirkwood-Buff limit for an absent compound diverges at "
                                "reduced temperature %g and density %g",
                                rule->temperature.v, rho.v);
        }
        f->near_pole = term.near_critical;
        if (order == ORDER_SECOND && !term.crosses_poles && !term.near_critical) {
            return integral_alpha(f, rule, rho, order);
        }
        f->dilute_limit = true;
        q.c[0] = (thermal){term.q, term.by_log_temperature, 0, 0};
        q.c[1] = (thermal){term.by_density, 0, 0, 0};
    }
    return first_order_alpha(f, rule, rho, &q);
}

/* The integral of kb_integral.h on Carnahan and Starling's spheres whose sizes are alike, as in a
 * real fluid's core. Then w is near 1, and its series is a safe start. */
#ifndef KBP_KB_ALIKE_H
#define KBP_KB_ALIKE_H

#include "models/mixing/kb_integral.h"
#include "models/pure/carnahan_starling.h"
#include "numerics/newton.h"
#include "numerics/quadrature.h"

/* Sizes are alike if no coefficient is larger than the first; that holds up to the second packing.
 */
#define ALIKE 0.15
#define DENSEST_ALIKE 0.7
/* Four and eight nodes are as good as twelve below these packings, and eight are enough for a rough
 * evaluation up to the third. */
#define FOUR_NODES_BELOW 0.025
#define EIGHT_NODES_BELOW 0.25
#define ROUGH_NODES_BELOW 0.55
#define ROUGH_QUADRATURE 1e-9
/* Below this q1, the series for w is within the last step at the end. */
#define SERIES_AT_THE_END 0.007
/* Unequal sizes bring the branch point nearer, as a higher packing would. */
#define REACH_BY_SPREAD 6

/* Gauss-Legendre nodes and weights on [0, 1]. */
static const double four_nodes[2][4] = {
    {0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262},
    {0.17392742256872687, 0.32607257743127305, 0.32607257743127305, 0.17392742256872687}};
static const double eight_nodes[2][8] = {
    {0.019855071751231856, 0.10166676129318664, 0.2372337950418355, 0.4082826787521751,
     0.591717321247825, 0.7627662049581645, 0.8983332387068134, 0.9801449282487682},
    {0.05061426814518809, 0.11119051722668719, 0.1568533229389437, 0.181341891689181,
     0.181341891689181, 0.1568533229389437, 0.11119051722668719, 0.05061426814518809}};

INLINE truth is_alike(const kb_rule *rule)
{
    real largest = real_greater(real_abs(rule->c[KB_Q1]), real_abs(rule->c[KB_N1]));
    return (largest < ALIKE) & (rule->eta >= DILUTE_PACKING) &
           (rule->eta * (1 + rule->share * largest) < DENSEST_ALIKE);
}

/* w to second order in the variance of the diameters. */
INLINE lanes volume_series(const real *c, lanes delta)
{
    return 1 - delta * (c[KB_Q1] + delta * (c[KB_Q2] + c[KB_Q1] * (c[KB_Q1] - c[KB_N1])));
}

INLINE real alike_end_equation(kb_rule *rule, real w)
{
    lanes delta;
    lanes slope;
    carnahan_starling_stiffness(spread(rule->eta * (1 + rule->share * (w - 1))), &delta, &slope);
    return kb_end_equation(rule, w, first_node(delta), first_node(slope));
}

HOT static bool alike_end_residual(void *data, const double *w, double *residual)
{
    *(real *)residual = alike_end_equation(data, *(const real *)w);
    return true;
}

/* A pressure is second order in the error left by these steps, so that serves a search as it is;
 * for a result they go further, and `finisher` has the last word. */
INLINE bool find_alike_end(kb_rule *rule, real w, newton *finisher, real *end)
{
    static const newton_problem problem = {.residual = alike_end_residual,
                                           .jacobian = end_jacobian,
                                           .diagonal = true,
                                           .tolerance = END_RESIDUAL,
                                           .most_iterations = KB_MOST_ITERATIONS};
    for (int k = 0; k < KB_MOST_STEPS; k++) {
        real residual = alike_end_equation(rule, w);
        real step = residual / rule->slope;
        w -= step;
        if (all(real_abs(step) < (finisher == NULL ? END_STEP_IN_W : NODE_STEP_IN_W))) {
            *end = w;
            if (finisher == NULL) {
                return true;
            }
            kb_rule for_kinsol = *rule; /* so that `rule` itself can stay in registers */
            return newton_solve(finisher, &problem, &for_kinsol, END_UNKNOWNS, (double *)end);
        }
    }
    return false;
}

typedef struct {
    const double *nodes, *weights;
    int count;
} gauss_rule;

INLINE void add_alike_panel(const kb_rule *rule, gauss_rule gauss, real from, real to,
                            derivative_order order, kb_sums *sums)
{
    /* Each step is taken at all the nodes before the next, so that none waits for a division. */
    kb_nodes nodes[GAUSS_POINTS / NODE_STEP];
    kb_nodes *end = nodes + gauss.count / NODE_STEP;
    for (kb_nodes *at = nodes; at < end; at++) {
        int k = (int)(at - nodes) * NODE_STEP;
        at->y = from + (to - from) * nodes_of(gauss.nodes, k);
        carnahan_starling_stiffness(at->y, &at->delta, &at->weight);
        at->weight *= (to - from) * nodes_of(gauss.weights, k);
        at->w = volume_series(rule->c, at->delta);
    }
    for (int k = 0; k < KB_MOST_STEPS; k++) {
        lanes squares = {0};
        for (kb_nodes *at = nodes; at < end; at++) {
            const lanes quartic[] = KB_QUARTIC(rule->c, at->delta);
            lanes step = volume_step(quartic, at->w);
            at->w -= step;
            squares += step * step;
        }
        if (are_last_steps(squares)) {
            break;
        }
    }
    for (const kb_nodes *solved = nodes; solved < end; solved++) {
        kb_nodes at = *solved;
        lanes ratio = 1 + rule->share * (at.w - 1);
        lanes both = 1 / (ratio * (ratio + 1));
        at.inverse = (ratio + 1) * both;
        at.log_ratio = lanes_log_ratio((ratio - 1) * ratio * both);
        add_nodes(rule, &at, order, sums);
    }
}

INLINE kb_reference carnahan_starling_at(real y)
{
    real inverse = 1 / (1 - y);
    real square = inverse * inverse;
    return (kb_reference){y * (4 - 3 * y) * square, y * (4 - 2 * y) * inverse * square,
                          y * (8 - 2 * y) * square * square};
}

/* What the rule adds to the van der Waals rule's Z and d(p/kT)/d(rho). */
typedef struct {
    real z, slope;
    real doubt, slope_doubt; /* bounds on their errors */
} core_sketch;

/* A stand-in for a density search, at a tenth of the cost: W by its series, four nodes up to eta
 * itself, and a parabola for the rest of the way to the end. The bounds were fitted to the errors
 * for q1 up to 0.1 and eta up to 0.6. */
INLINE core_sketch sketch_core(const kb_rule *rule)
{
    real eta = rule->eta;
    lanes delta;
    lanes slope;
    lanes sum = {0};
    UNROLLED
    EACH_NODE (k, 4) {
        lanes y = eta * nodes_of(four_nodes[0], k);
        carnahan_starling_stiffness(y, &delta, &slope);
        lanes excess = rule->share * (volume_series(rule->c, delta) - 1);
        sum += (nodes_of(four_nodes[1], k) * y * slope) * (excess - excess * excess);
    }
    carnahan_starling_stiffness(spread(eta), &delta, &slope);
    real excess = rule->share * first_node(volume_series(rule->c, delta) - 1);
    real stiffening = first_node(slope) * eta * excess;
    real pole = 1 / (1 - eta);
    real crowding = eta * eta * pole;
    real shortfall =
        0.0095 * crowding * crowding * crowding; /* of four nodes, to a fifth of itself */
    real z = node_sum(sum) * (1 + shortfall) + 0.5 * stiffening * excess;
    real q1 = rule->c[KB_Q1];
    /* On the way to the end s' grows, by about 6/(1 - eta) of itself, and so does W. */
    real softness = 1 + first_node(delta);
    real growth =
        3 * eta * excess * pole + rule->share * q1 * first_node(slope) * eta * softness * softness;
    return (core_sketch){z, stiffening * (1 + growth),
                         real_abs(z) * (0.3 * shortfall + 15 * rule->share * q1 * q1 * eta),
                         real_abs(stiffening) *
                             (eta * real_abs(excess) + 30 * excess * excess + q1 * q1)};
}

/* Four leave about 6 q1 eta^9 in alpha. */
INLINE truth takes_four_nodes(const kb_rule *rule, real reach, bool rough)
{
    real cube = reach * reach * reach;
    return rough ? (6 * real_abs(rule->c[KB_Q1]) * cube * cube * cube < ROUGH_QUADRATURE) &
                       (reach < EIGHT_NODES_BELOW)
                 : reach < FOUR_NODES_BELOW;
}

/* For a rule that is_alike. `finisher` is null in a search. */
INLINE bool alike_energy(kb_rule *rule, newton *finisher, bool rough, derivative_order order,
                         kb_energy *energy)
{
    lanes delta;
    lanes slope;
    carnahan_starling_stiffness(spread(rule->eta), &delta, &slope);
    real w = first_node(volume_series(rule->c, delta));
    bool serves = rough && all(real_abs(rule->c[KB_Q1]) < SERIES_AT_THE_END);
    if (!serves && !find_alike_end(rule, w, finisher, &w)) {
        return false;
    }
    real excess = rule->share * (w - 1);
    real end = rule->eta * (1 + excess);
    real reach = rule->eta * (1 + (REACH_BY_SPREAD + rule->share) * real_abs(rule->c[KB_Q1]));
    bool short_way = all(reach < (rough ? ROUGH_NODES_BELOW : EIGHT_NODES_BELOW));
    gauss_rule gauss = !short_way ? (gauss_rule){gauss_nodes, gauss_weights, GAUSS_POINTS}
                       : all(takes_four_nodes(rule, reach, rough))
                           ? (gauss_rule){four_nodes[0], four_nodes[1], 4}
                           : (gauss_rule){eight_nodes[0], eight_nodes[1], 8};
    kb_sums sums = {0};
    real to = end;
    do {
        real from = real_of(0);
        if (!short_way) {
            from = panel_start(rule, to);
        }
        add_alike_panel(rule, gauss, from, to, order, &sums);
        to = from;
    } while (any(to > 0));
    finish_integral(rule, &sums, carnahan_starling_at(end), excess,
                    first_node(lanes_log_ratio(spread(excess / (2 + excess)))), order, energy);
    return true;
}

/* The same to first order, from the energy at a packing that is very near: only the end is found
 * anew. The slope of eta^2 d(alpha)/d(eta) is s - 1 there, so the trapezoidal rule carries it on.
 */
INLINE bool carry_energy(kb_rule *rule, newton *finisher, const kb_energy *near, kb_energy *energy)
{
    real w = 1 + (near->volume_ratio - 1) * (1 / rule->share);
    if (!find_alike_end(rule, w, finisher, &w)) {
        return false;
    }
    real change = rule->eta - near->eta;
    real inverse = 1 / rule->eta;
    energy->eta = rule->eta;
    energy->volume_ratio = 1 + rule->share * (w - 1);
    energy->s_less_one = carnahan_starling_at(rule->eta * energy->volume_ratio).s_less_one;
    real z_less_one = (near->eta * near->eta * near->by_eta +
                       0.5 * (near->s_less_one + energy->s_less_one) * change) *
                      inverse;
    energy->by_eta = z_less_one * inverse;
    energy->curvature = (energy->s_less_one - 2 * z_less_one) * inverse * inverse;
    energy->value = near->value + 0.5 * (near->by_eta + energy->by_eta) * change;
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        energy->first[a] = near->first[a] + near->with_eta[a] * change;
    }
    return true;
}

#endif

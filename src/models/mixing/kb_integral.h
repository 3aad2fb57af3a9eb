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
#ifndef KBP_KB_INTEGRAL_H
#define KBP_KB_INTEGRAL_H

#include "models/mixing/kb_volume.h"
#include "models/model.h"

#include <string.h>

/* Below this packing the third virial term is exact to rounding, and the integral is not. */
#define DILUTE_PACKING 1e-8
/* The last of Newton's steps in w, at a node and at the end; and what KINSOL leaves at the end. */
#define NODE_STEP_IN_W 3e-8
#define END_STEP_IN_W 3e-5
#define END_RESIDUAL 2e-13

enum { KB_MOST_STEPS = 100, KB_MOST_ITERATIONS = 8 };

typedef struct {
    double share;
    real eta;
    real c[KB_COEFFICIENTS];
    real slope; /* of the last residual at the end, in w */
} kb_rule;

/* The parts of the integral that differ from the van der Waals rule's, and their derivatives in
 * the coefficients. */
typedef struct {
    lanes log_part;     /* of s' ln W */
    lanes inverse_part; /* of s' y (1/W - 1) */
    lanes first[KB_COEFFICIENTS], with_eta[KB_COEFFICIENTS];
    lanes second[KB_COEFFICIENTS][KB_COEFFICIENTS];
} kb_sums;

/* alpha, and its derivatives in eta and the coefficients as far as they were asked for. */
typedef struct {
    real eta, volume_ratio, s_less_one; /* at the end */
    real value, by_eta, curvature;
    real first[KB_COEFFICIENTS], with_eta[KB_COEFFICIENTS];
    real second[KB_COEFFICIENTS][KB_COEFFICIENTS];
} kb_energy;

/* The reference at the end: alpha, Z - 1 and s - 1. */
typedef struct {
    real alpha, z_less_one, s_less_one;
} kb_reference;

/* The rule at the state itself, as an equation in w, given Delta and ds/dy there. */
INLINE real kb_end_equation(kb_rule *rule, real w, real delta, real stiffening)
{
    kb_residual f = kb_equation(rule->c, w, delta);
    rule->slope =
        f.by_w - f.by_delta * stiffening * (1 + delta) * (1 + delta) * (rule->eta * rule->share);
    return f.f;
}

/* KINSOL has an unknown for each state. */
enum { END_UNKNOWNS = LANES / NODE_STEP };

/* `data` starts with the rule. */
static inline bool end_jacobian(void *data, const double *w, double *matrix)
{
    (void)w;
    memcpy(matrix, &((const kb_rule *)data)->slope, sizeof(real));
    return true;
}

/* Newton's step, which is to be subtracted. */
INLINE lanes volume_step(const lanes *quartic, lanes w)
{
    lanes square = w * w;
    lanes f = (square + quartic[3] * w + quartic[2]) * square + (quartic[1] * w + quartic[0]);
    return f / ((4 * w + 3 * quartic[3]) * square + (2 * quartic[2] * w + quartic[1]));
}

INLINE bool are_last_steps(lanes squares)
{
    return !(lanes_sum(squares) > NODE_STEP_IN_W * NODE_STEP_IN_W);
}

/* F is linear in each coefficient, so w's derivatives follow from F's terms and their slopes. */
INLINE void add_derivatives(const kb_rule *rule, const lanes *quartic, lanes delta, lanes w,
                            lanes weight, lanes r, lanes inverse, derivative_order order,
                            kb_sums *sums)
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
        sums->with_eta[a] += (weight * rate * r) * by[a];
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
        UNROLLED
        for (int b = 0; b <= a; b++) {
            sums->second[a][b] += half[a] * by[b] + half[b] * by[a];
        }
    }
}

/* Nodes at y. `weight` includes ds/dy; `log_ratio` and `inverse` are ln W and 1/W. */
typedef struct {
    lanes y, weight, delta, w, log_ratio, inverse;
} kb_nodes;

INLINE void add_nodes(const kb_rule *rule, const kb_nodes *at, derivative_order order,
                      kb_sums *sums)
{
    sums->log_part += at->weight * at->log_ratio;
    sums->inverse_part += at->weight * at->y * (at->inverse - 1);
    if (order > ORDER_DENSITY) {
        const lanes quartic[] = KB_QUARTIC(rule->c, at->delta);
        add_derivatives(rule, quartic, at->delta, at->w, at->weight,
                        at->y * at->inverse * (1 / rule->eta), at->inverse, order, sums);
    }
}

/* Panels shrink towards the pole at 1, and towards 0, just below which w has a branch point when
 * the sizes are far apart. */
INLINE real panel_start(const kb_rule *rule, real to)
{
    real first_panel = 0.25 / (4 * real_abs(rule->c[KB_Q1]) + real_abs(rule->c[KB_N1]) + 0.4);
    return real_greater(to - 1.2 * (1 - to), pick(to > first_panel, to * (1.0 / 3), real_of(0)));
}

/* With W = 1 the integral is closed, and the sums make up the rest. At the end, W is 1 + `excess`.
 */
INLINE void finish_integral(const kb_rule *rule, const kb_sums *sums, kb_reference end, real excess,
                            real log_ratio, derivative_order order, kb_energy *energy)
{
    real inverse = 1 / rule->eta;
    real inverse_part = node_sum(sums->inverse_part) * inverse;
    real mean_r = (1 + excess) * (end.s_less_one - end.z_less_one) + inverse_part; /* of s' r */
    energy->eta = rule->eta;
    energy->volume_ratio = 1 + excess;
    energy->s_less_one = end.s_less_one;
    energy->value = end.alpha - end.z_less_one * excess + end.s_less_one * (excess - log_ratio) +
                    node_sum(sums->log_part) + inverse_part;
    energy->by_eta = (end.s_less_one - mean_r) * inverse;
    energy->curvature = (2 * mean_r - end.s_less_one) * inverse * inverse;
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        if (order >= ORDER_FIRST) {
            energy->first[a] = node_sum(sums->first[a]);
            energy->with_eta[a] = node_sum(sums->with_eta[a]) * inverse;
        }
        if (order == ORDER_SECOND) {
            UNROLLED
            for (int b = 0; b <= a; b++) {
                energy->second[a][b] = energy->second[b][a] = node_sum(sums->second[a][b]);
            }
        }
    }
}

#endif

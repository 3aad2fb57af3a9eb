/* The direct route's two stages: what is free of density, and each term at one density. */
#ifndef KBP_DIRECT_ALPHA_H
#define KBP_DIRECT_ALPHA_H

#include "models/direct/chains.h"
#include "models/direct/density_sum.h"
#include "models/direct/plan.h"
#include "models/direct/sizes.h"
#include "models/fluid.h"
#include "models/mixing/kb_alike.h"

/* In a thinner gas, derivatives in ln rho lose the digits of the second one in rho. */
#define THINNEST_DIRECT 1e-6
#define HARMLESS_DENSITY 0.1
/* The relative change of density over which a rough core is carried. */
#define ROUGHLY_CARRIED 1e-4

typedef struct {
    _Alignas(ARENA_ALIGNMENT) thermal_basis psi;
    real by_density[2][DENSITY_NODES]; /* the mixture's correction, and its slope in tau */
    real by_ratio[DENSITY_NODES];      /* the first, for density_sum_at */
    chain_factors chains;
    real temperature, sums[MIXED_SUMS];
    real inverses[MIXED_SUMS], per_vdw; /* of those whose logarithms are needed */
    real beta, tau;
    real reduced_per_rho, delta_per_rho, eta_per_rho;
    real coefficients[KB_COEFFICIENTS];
    kb_energy last_core; /* of the last exact point; its eta is 0 if there is none */
    bool last_core_is_rough;

    /* The owner's memory. `weights` has a row of `stride` for each of the model's state sums. */
    int stride;
    const real *x;
    real *weights;
    real (*own)[DENSITY_NODES]; /* each compound's correction at this tau */
    bond_stage *sites;
} direct_stage;

typedef struct {
    real rho;
    log_series alpha; /* in rho */
    log_surface chains, bond, correction;
    log_series core; /* for each segment, in eta */
    kb_energy mixture;
    bonds hydrogen;
    real contact_slope, contact_curvature; /* of the association's ln g, in ln eta */
} direct_point;

INLINE void direct_stage_layout(direct_stage *stage, arena *a, const model *m)
{
    const association_parameters *association = m->direct->association;
    void *own = arena_take(a, (size_t)m->count, sizeof *stage->own);
    void *sites = arena_take(a, 1, association != NULL ? bond_stage_size(association->count) : 0);
    if (stage != NULL) {
        stage->own = own;
        stage->sites = sites;
    }
}

INLINE real *weights_of(const model *m, const direct_stage *stage, int which)
{
    return stage->weights + (m->direct->place[which] - FIRST_SUM - m->linear_count) * stage->stride;
}

/* Helium's weight less x, and two derivatives in x. */
INLINE void helium_excess_at(real x, real excess[3])
{
    const double *c = helium_excess;
    excess[0] = x * (c[1] + x * (c[2] + x * c[3]));
    excess[1] = c[1] + x * (2 * c[2] + 3 * c[3] * x);
    excess[2] = 2 * c[2] + 6 * c[3] * x;
}

INLINE real correction_weight(const model *m, const direct_stage *stage, int i)
{
    if (i != m->direct->correction->helium) {
        return stage->x[i];
    }
    real excess[3];
    helium_excess_at(stage->x[i], excess);
    return stage->x[i] + excess[0];
}

/* The orders that are not kept are not worked out. */
INLINE void keep_psi(direct_stage *stage, const thermal_basis *psi, int order)
{
    UNROLLED
    EACH_NODE (k, THERMAL_NODES) {
        AT(stage->psi.at[order], k) = AT(psi->at[order], k);
    }
}

INLINE void mix_corrections(const model *m, direct_stage *stage)
{
    lanes mixed[2][DENSITY_NODES / NODE_STEP] = {{{0}}};
    for (int i = 0; i < m->count; i++) {
        real slope[DENSITY_NODES];
        sum_two_orders(m->spec.compounds[i].correction, &stage->psi, 0, stage->own[i], slope);
        real weight = correction_weight(m, stage, i);
        UNROLLED
        EACH_NODE (j, DENSITY_NODES) {
            mixed[0][j / NODE_STEP] += weight * AT(stage->own[i], j);
            mixed[1][j / NODE_STEP] += weight * AT(slope, j);
        }
    }
    UNROLLED
    EACH_NODE (j, DENSITY_NODES) {
        AT(stage->by_density[0], j) = mixed[0][j / NODE_STEP];
        AT(stage->by_density[1], j) = mixed[1][j / NODE_STEP];
        AT(stage->by_ratio, j) = mixed[0][j / NODE_STEP] * ratio_scales(j);
    }
}

/* `sums` are the model's. False for a state that is not this route's. */
INLINE truth direct_mix(const model *m, direct_stage *stage, real temperature, const real *sums)
{
    const direct_plan *plan = m->direct;
    real *s = stage->sums;
    real *inverses = stage->inverses;
    UNROLLED
    for (int k = 0; k < MIXED_SUMS; k++) {
        s[k] = has_variable(plan, k) ? sums[plan->place[k] - FIRST_SUM] : real_of(plan->lone[k]);
    }
    real additive =
        0.25 * s[V_SEGMENTS] * s[V_MOMENTS + 3] + 0.75 * s[V_MOMENTS + 1] * s[V_MOMENTS + 2];
    s[V_SIZE] = has_variable(plan, V_SIZE) ? s[V_SIZE] : additive;
    UNROLLED
    for (int k = 0; k < MIXED_SUMS; k++) {
        if (k == V_SEGMENTS || (k >= V_CRITICAL && k != V_HELIUM)) {
            inverses[k] = 1 / s[k];
        }
    }
    real per_segment = inverses[V_SEGMENTS];
    stage->temperature = temperature;
    stage->last_core.eta = real_of(0);
    stage->beta = s[V_ENERGY] / (temperature * s[V_SIZE]);
    truth mine = (stage->beta > 1 / LJ_HIGHEST_T) & (stage->beta < 1 / COLDEST_TEMPERATURE);
    if (!all(mine)) {
        return mine;
    }
    stage->tau = s[V_CRITICAL + CRITICAL_T] * per_segment * stage->beta;
    thermal_basis psi;
    thermal_basis_at(stage->tau, &psi);
    keep_psi(stage, &psi, 0);
    keep_psi(stage, &psi, 1);
    find_chain_factors(stage->beta, s[V_SEGMENTS], false, &stage->chains);
    stage->per_vdw = s[V_SEGMENTS] * s[V_SEGMENTS] / additive;
    stage->reduced_per_rho = plan->unit_volume * s[V_SIZE] * per_segment;
    stage->delta_per_rho = plan->unit_volume * s[V_SIZE] * inverses[V_CRITICAL + CRITICAL_DENSITY];
    stage->eta_per_rho = plan->unit_volume * additive * per_segment * stage->chains.core_volume;
    if (plan->kb_share > 0) {
        size_steps sizes;
        sizes.per_vdw = (moving){.v = stage->per_vdw};
        UNROLLED
        for (int k = 1; k <= KB_MOMENTS; k++) {
            sizes.m[k] = (moving){.v = s[V_MOMENTS + k] * per_segment};
        }
        find_coefficients(&sizes);
        UNROLLED
        for (int a = 0; a < KB_COEFFICIENTS; a++) {
            stage->coefficients[a] = sizes.c[a].v;
        }
        mine &= (real_abs(sizes.c[KB_Q1].v) < ALIKE) & (real_abs(sizes.c[KB_N1].v) < ALIKE);
    }
    mix_corrections(m, stage);
    if (plan->association != NULL) {
        mix_sites(plan->association, stage->sites, stage->x, temperature);
    }
    return mine;
}

INLINE kb_rule rule_at(const direct_plan *plan, const direct_stage *stage, real rho)
{
    kb_rule rule = {.share = plan->kb_share, .eta = rho * stage->eta_per_rho};
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        rule.c[a] = stage->coefficients[a];
    }
    return rule;
}

/* A lane that is not this route's goes on at a harmless density, and is marked in `mine`. */
INLINE kb_rule harmless_rule_at(const direct_plan *plan, const direct_stage *stage, real rho,
                                truth *mine)
{
    kb_rule rule = rule_at(plan, stage, rho);
    *mine &= is_alike(&rule);
    if (!all(*mine)) {
        rule.eta = pick(*mine, rule.eta, real_of(HARMLESS_DENSITY));
    }
    return rule;
}

/* Sets the stage's last core. */
HOT static bool integrate_core(direct_stage *stage, const kb_rule *given, newton *finisher,
                               bool rough)
{
    kb_rule rule = *given;
    stage->last_core_is_rough = rough;
    return alike_energy(&rule, finisher, rough, ORDER_FIRST, &stage->last_core);
}

/* The mixture less its own pure fluid. */
INLINE log_series core_of(const kb_energy *mixture)
{
    kb_reference pure = carnahan_starling_at(mixture->eta);
    real slope = mixture->eta * mixture->by_eta;
    return (log_series){mixture->value - pure.alpha, slope - pure.z_less_one,
                        slope + mixture->eta * mixture->eta * mixture->curvature -
                            (pure.s_less_one - pure.z_less_one)};
}

INLINE void core_at(const direct_plan *plan, direct_stage *stage, newton *finisher, bool rough,
                    derivative_order order, direct_point *at, truth *mine)
{
    kb_rule rule = harmless_rule_at(plan, stage, at->rho, mine);
    const kb_energy *last = &stage->last_core;
    bool found = false;
    if (order == ORDER_SECOND) {
        found = alike_energy(&rule, finisher, rough, ORDER_SECOND, &at->mixture);
    } else if ((rough || !stage->last_core_is_rough) &&
               all(real_abs(rule.eta - last->eta) <
                   (rough ? ROUGHLY_CARRIED : plan->carried) * rule.eta)) {
        found = carry_energy(&rule, finisher, last, &at->mixture);
    } else {
        const kb_rule given = rule;
        found = integrate_core(stage, &given, finisher, rough);
        at->mixture = *last;
    }
    *mine &= truth_of(found);
    at->core = core_of(&at->mixture);
}

/* Each compound's Delta, and for second derivatives its slopes in ln tau and ln delta. Gives the
 * mixture's second derivative in tau. */
INLINE real weigh_corrections(const model *m, const direct_stage *stage, real delta,
                              const density_basis *phi, derivative_order order)
{
    bool has_sums = has_variable(m->direct, V_DELTAS);
    real *weights = has_sums ? weights_of(m, stage, V_DELTAS) : NULL;
    for (int i = 0; has_sums && i < m->count; i++) {
        weights[DELTA * stage->stride + i] = sum_over_density_nodes(stage->own[i], phi->at[0]);
    }
    real curvature = real_of(0);
    for (int i = 0; order == ORDER_SECOND && i < m->count; i++) {
        real first[DENSITY_NODES];
        real second[DENSITY_NODES];
        sum_two_orders(m->spec.compounds[i].correction, &stage->psi, 1, first, second);
        curvature += correction_weight(m, stage, i) * sum_over_density_nodes(second, phi->at[0]);
        if (has_sums) {
            weights[DELTA_BY_TAU * stage->stride + i] =
                stage->tau * sum_over_density_nodes(first, phi->at[0]);
            weights[DELTA_BY_DELTA * stage->stride + i] =
                delta * sum_over_density_nodes(stage->own[i], phi->at[1]);
        }
    }
    return curvature;
}

INLINE log_surface correction_at(const model *m, const direct_stage *stage, real delta,
                                 derivative_order order)
{
    if (order == ORDER_DENSITY) {
        log_series f = density_sum_at(stage->by_ratio, delta);
        return (log_surface){.v = f.v, .r = f.d, .rr = f.dd};
    }
    density_basis phi;
    density_basis_at(delta, &phi);
    log_surface f = {.v = sum_over_density_nodes(stage->by_density[0], phi.at[0]),
                     .r = delta * sum_over_density_nodes(stage->by_density[0], phi.at[1])};
    f.rr = f.r + delta * delta * sum_over_density_nodes(stage->by_density[0], phi.at[2]);
    f.t = stage->tau * sum_over_density_nodes(stage->by_density[1], phi.at[0]);
    f.tr = stage->tau * delta * sum_over_density_nodes(stage->by_density[1], phi.at[1]);
    f.tt = f.t + stage->tau * stage->tau * weigh_corrections(m, stage, delta, &phi, order);
    return f;
}

/* Gives the term's alpha in rho. */
INLINE log_series association_at(const model *m, const direct_stage *stage, real eta,
                                 derivative_order order, bool with_value, direct_point *at,
                                 truth *mine)
{
    bonds *b = &at->hydrogen;
    real inverse = 1 / (1 - eta);
    real half_inverse = 1 / (2 - eta);
    b->y = at->rho * (1 - 0.5 * eta) * inverse * (inverse * inverse);
    at->contact_slope = eta * (3 * inverse - half_inverse);
    at->contact_curvature = eta * (3 * inverse * inverse - 2 * half_inverse * half_inverse);
    *mine &= find_bonds(m->direct->association, stage->sites, b);
    bool weighs = order > ORDER_DENSITY && has_variable(m->direct, V_BONDS);
    hold_bonds(m->direct->association, stage->sites, b, with_value,
               weighs ? weights_of(m, stage, V_BONDS) : NULL, stage->stride);
    real donors = b->pull[DONORS][0];
    real acceptors = b->pull[ACCEPTORS][0];
    real by_yy = b->by_yy + donors * (b->follow[DONORS] * donors + 2 * b->follow_both * acceptors) +
                 b->follow[ACCEPTORS] * acceptors * acceptors;
    return log_through((log_series){b->value, b->y * b->by_y, b->y * (b->by_y + b->y * by_yy)},
                       1 + at->contact_slope, at->contact_curvature);
}

/* After direct_mix, for a density up to `limit`: the first part of a point, with no core yet. False
 * for a state that is not this route's. */
INLINE truth start_point(const direct_stage *stage, real rho, real limit, direct_point *at)
{
    truth mine = (rho * stage->reduced_per_rho > THINNEST_DIRECT) & (rho <= limit);
    at->rho = rho;
    if (!all(mine)) {
        at->rho = pick(mine, rho, HARMLESS_DENSITY * limit);
    }
    at->core = (log_series){0};
    return mine;
}

/* The other terms, and the sum. */
INLINE truth finish_point(const model *m, const direct_stage *stage, derivative_order order,
                          bool with_value, truth mine, direct_point *at)
{
    const direct_plan *plan = m->direct;
    real rho = at->rho;
    real reduced = rho * stage->reduced_per_rho;
    real segments = stage->sums[V_SEGMENTS];
    mine &= chains_at(&stage->chains, segments, reduced, with_value, &at->chains, &at->bond);
    at->correction = correction_at(m, stage, rho * stage->delta_per_rho, order);
    at->alpha = (log_series){at->chains.v + segments * at->core.v + at->correction.v,
                             at->chains.r + segments * at->core.d + at->correction.r,
                             at->chains.rr + segments * at->core.dd + at->correction.rr};
    if (plan->association != NULL) {
        at->alpha = log_sum(at->alpha, 1,
                            association_at(m, stage, reduced * stage->chains.core_volume, order,
                                           with_value, at, &mine));
    }
    return mine & (real_abs(at->alpha.dd) < INFINITY);
}

/* `finisher` is the solver for sigma_x, or null in a search. */
INLINE truth direct_at(const model *m, direct_stage *stage, real rho, real limit, newton *finisher,
                       bool rough, derivative_order order, direct_point *at)
{
    truth mine = start_point(stage, rho, limit, at);
    if (order == ORDER_SECOND) {
        find_chain_factors(stage->beta, stage->sums[V_SEGMENTS], true, &stage->chains);
        thermal_basis psi;
        thermal_basis_at(stage->tau, &psi);
        keep_psi(stage, &psi, 2);
    }
    if (m->direct->kb_share > 0) {
        core_at(m->direct, stage, finisher, rough, order, at, &mine);
    }
    return finish_point(m, stage, order, true, mine, at);
}

/* At `result->rho`. */
INLINE truth direct_pressure_at(const model *m, direct_stage *stage, real limit, bool rough,
                                pressure_kind kind, direct_point *at, real_point *result)
{
    truth mine = start_point(stage, result->rho, limit, at);
    real segments = stage->sums[V_SEGMENTS];
    result->doubt = result->slope_doubt = real_of(0);
    if (m->direct->kb_share > 0) {
        const kb_rule rule = harmless_rule_at(m->direct, stage, at->rho, &mine);
        if (kind == SKETCHED) {
            core_sketch sketch = sketch_core(&rule);
            at->core = (log_series){.d = sketch.z, .dd = sketch.slope - sketch.z};
            result->doubt = at->rho * segments * sketch.doubt + 1e-200;
            result->slope_doubt = segments * sketch.slope_doubt;
        } else {
            const kb_rule given = rule; /* so that `rule` itself can stay in registers */
            mine &= truth_of(integrate_core(stage, &given, NULL, rough));
            at->core = core_of(&stage->last_core);
        }
    }
    bool with_value = kind != SKETCHED || m->direct->kb_share == 0;
    mine = finish_point(m, stage, ORDER_DENSITY, with_value, mine, at);
    result->ideal_density = at->rho * (1 + at->alpha.d);
    result->slope = 1 + at->alpha.d + at->alpha.dd;
    if (with_value) {
        result->a = at->alpha.v;
    }
    return mine;
}

/* Of all terms but the core, whose own is zero. */
INLINE real second_virial_of(const model *m, const direct_stage *stage)
{
    const chain_factors *c = &stage->chains;
    real segments = stage->sums[V_SEGMENTS];
    lanes correction = {0};
    UNROLLED
    EACH_NODE (j, DENSITY_NODES) {
        correction += AT(stage->by_density[0], j) * nodes_of(m->direct->virial_nodes, j);
    }
    real chains = c->whole.at[0][0] + segments * (c->second_virial.v + 4 * c->core_volume) -
                  (segments - 1) * c->contact.at[0][0];
    real b = stage->reduced_per_rho * chains + stage->delta_per_rho * node_sum(correction);
    return m->direct->association == NULL
               ? b
               : b - stage->sites->strengths[DONORS] * stage->sites->strengths[ACCEPTORS];
}

/* What the terms' first stages would say. `shifts` is the sum of the correction's. */
INLINE void describe_directly(const model *m, const direct_stage *stage, real shifts,
                              real_isotherm *line)
{
    real true_temperature = 1 / stage->beta;
    real scale = 1 / stage->reduced_per_rho;
    describe_isotherm(line, &kolafa_nezbeda, stage->sums[V_SEGMENTS], scale,
                      stage->chains.seen_temperature, stage->temperature * stage->beta);
    widen_for_cold(line, scale, true_temperature, 1);
    place_critical_point(line, shifts * stage->inverses[V_SEGMENTS], 1 / stage->delta_per_rho);
    line->second_virial = second_virial_of(m, stage);
}

/* And what their warnings and fluid_conformal read, of the state in one lane. */
INLINE void give_segments(const direct_stage *stage, int lane, segment_fluid *s)
{
    s->segments.v = in_lane(&stage->sums[V_SEGMENTS], lane);
    s->true_temperature.v = 1 / in_lane(&stage->beta, lane);
    s->temperature.v = in_lane(&stage->chains.seen_temperature, lane);
    s->volume.v = in_lane(&stage->reduced_per_rho, lane);
}

#endif

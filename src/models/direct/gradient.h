/* The chain rule from the direct route's terms to the model's variables. It is written for the
 * gradient; the rates that come along with it are the Hessian times a direction.
 *
 * With m the segments, V and E the pair sums, v the additive volume and C the critical sums, every
 * argument of a term is a product, so it is done in logarithms:
 *
 *     beta = E/(T V)    rho* ~ rho V/m    eta ~ rho m v core_volume(beta)
 *     tau = C_T beta/m    delta ~ rho V/C_rho    y = rho g(rho* core_volume(beta)) */
#ifndef KBP_DIRECT_GRADIENT_H
#define KBP_DIRECT_GRADIENT_H

#include "models/direct/alpha.h"

/* The rates of those logarithms, or alpha's derivatives in them. */
#define LOGARITHMS(type)                                                                           \
    struct {                                                                                       \
        type rho, temperature, segments, vdw, size, beta, reduced, core_volume, tau, delta;        \
    }

typedef struct {
    const model *model;
    const direct_stage *stage;
    const direct_point *at;
    const lanes *rates; /* of the variables */
    moving segments, per_segment;
    size_steps sizes;
    LOGARITHMS(lanes) rate;
    LOGARITHMS(moving) by;
    moving by_moment[KB_MOMENTS + 1];
    moving *gradient;
} chain_rule;

INLINE lanes log_rate(const chain_rule *c, int which)
{
    return c->rates[which] * c->stage->inverses[which];
}

INLINE void push_rates(chain_rule *c, real per_rho, real per_kelvin)
{
    const direct_stage *stage = c->stage;
    c->rate.rho = c->rates[V_DENSITY] * per_rho;
    c->rate.temperature = c->rates[V_TEMPERATURE] * per_kelvin;
    c->rate.segments = log_rate(c, V_SEGMENTS);
    c->segments = (moving){stage->sums[V_SEGMENTS], c->rates[V_SEGMENTS]};
    c->per_segment = reciprocal(stage->inverses[V_SEGMENTS], c->rate.segments);
    UNROLLED
    for (int k = 1; k <= KB_MOMENTS; k++) {
        c->sizes.m[k] =
            times((moving){stage->sums[V_MOMENTS + k], c->rates[V_MOMENTS + k]}, c->per_segment);
        c->by_moment[k] = (moving){0};
    }
    c->rate.vdw = additive_volume(c->sizes.m).d * stage->per_vdw;
    c->sizes.per_vdw = reciprocal(stage->per_vdw, c->rate.vdw);
    c->rate.size = has_variable(c->model->direct, V_SIZE) ? log_rate(c, V_SIZE)
                                                          : c->rate.vdw + 2 * c->rate.segments;
    c->rate.beta = log_rate(c, V_ENERGY) - c->rate.temperature - c->rate.size;
    c->rate.reduced = c->rate.rho + c->rate.size - c->rate.segments;
    c->rate.core_volume = stage->chains.core_slope * c->rate.beta;
    c->rate.tau = log_rate(c, V_CRITICAL + CRITICAL_T) + c->rate.beta - c->rate.segments;
    c->rate.delta = c->rate.rho + c->rate.size - log_rate(c, V_CRITICAL + CRITICAL_DENSITY);
}

INLINE void pull_chains(chain_rule *c)
{
    /* The chains' alpha is linear in m, with m d(alpha)/dm = alpha + bond. */
    log_surface by_log_m = add_surface(c->at->chains, real_of(1), c->at->bond);
    moving_surface chains = move_surface(&c->at->chains, c->rate.beta, c->rate.reduced);
    c->by.segments = move_surface(&by_log_m, c->rate.beta, c->rate.reduced).v;
    c->by.beta = chains.t;
    c->by.reduced = chains.r;
    c->by.segments.d += by_log_m.v * c->rate.segments;
    c->by.beta.d += by_log_m.t * c->rate.segments;
    c->by.reduced.d += by_log_m.r * c->rate.segments;
    c->by.rho = c->by.temperature = c->by.vdw = c->by.core_volume = (moving){0};
}

INLINE void pull_core(chain_rule *c)
{
    const kb_energy *mixture = &c->at->mixture;
    log_series core = c->at->core;
    lanes eta_rate = c->rate.rho + c->rate.segments + c->rate.vdw + c->rate.core_volume;
    moving value = {core.v, core.d * eta_rate};
    moving by_eta = {core.d, core.dd * eta_rate};
    moving by_c[KB_COEFFICIENTS];
    find_coefficients(&c->sizes);
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        real with_eta = mixture->eta * mixture->with_eta[a];
        moving slope = {mixture->first[a], with_eta * eta_rate};
        UNROLLED
        for (int b = 0; b < KB_COEFFICIENTS; b++) {
            slope.d += mixture->second[a][b] * c->sizes.c[b].d;
        }
        by_c[a] = times(c->segments, slope);
        value.d += mixture->first[a] * c->sizes.c[a].d;
        by_eta.d += with_eta * c->sizes.c[a].d;
    }
    c->by.segments = plus(c->by.segments, times(c->segments, plus(value, by_eta)));
    c->by.rho = c->by.vdw = c->by.core_volume = times(c->segments, by_eta);
    pull_coefficients(&c->sizes, by_c, c->by_moment, &c->by.vdw);
}

INLINE void pull_correction(chain_rule *c)
{
    moving_surface correction = move_surface(&c->at->correction, c->rate.tau, c->rate.delta);
    c->by.tau = correction.t;
    c->by.delta = correction.r;
    c->by.tau.d += c->rates[V_DELTAS + DELTA_BY_TAU];
    c->by.delta.d += c->rates[V_DELTAS + DELTA_BY_DELTA];
    c->gradient[V_DELTAS + DELTA] = (moving){.v = real_of(1)};
    c->gradient[V_DELTAS + DELTA_BY_TAU] = (moving){.d = c->rate.tau};
    c->gradient[V_DELTAS + DELTA_BY_DELTA] = (moving){.d = c->rate.delta};
    c->gradient[V_HELIUM] = (moving){0};
    if (has_variable(c->model->direct, V_HELIUM)) {
        const real *own =
            weights_of(c->model, c->stage, V_DELTAS) + c->model->direct->correction->helium;
        real by_tau = own[DELTA_BY_TAU * c->stage->stride];
        real by_delta = own[DELTA_BY_DELTA * c->stage->stride];
        real excess[3];
        helium_excess_at(c->stage->sums[V_HELIUM], excess);
        c->gradient[V_HELIUM] =
            times((moving){excess[1], excess[2] * c->rates[V_HELIUM]},
                  (moving){*own, by_tau * c->rate.tau + by_delta * c->rate.delta});
        c->by.tau.d += excess[1] * by_tau * c->rates[V_HELIUM];
        c->by.delta.d += excess[1] * by_delta * c->rates[V_HELIUM];
    }
}

INLINE void pull_association(chain_rule *c)
{
    const bonds *b = &c->at->hydrogen;
    const lanes *sums = c->rates + V_BONDS;
    lanes eta_rate = c->rate.reduced + c->rate.core_volume;
    moving y = {b->y, b->y * (c->rate.rho + c->at->contact_slope * eta_rate)};
    moving temperature = {c->stage->temperature, c->rates[V_TEMPERATURE]};
    moving by_y = {b->by_y, b->by_yy * y.d + b->by_yT * temperature.d};
    moving by_T = {b->by_T, b->by_yT * y.d + b->by_TT * temperature.d + sums[BOND_PART_BY_T]};
    lanes g[KINDS];
    EACH_KIND (kind) {
        g[kind] =
            b->pull[kind][0] * y.d + b->pull[kind][1] * temperature.d + sums[BOND_FREE + kind];
    }
    EACH_KIND (kind) {
        lanes follows = b->follow[kind] * g[kind] + b->follow_both * g[1 - kind];
        by_y.d += b->pull[kind][0] * follows - b->free[1 - kind] * sums[BOND_FREE + kind];
        by_T.d += b->pull[kind][1] * follows;
        c->gradient[V_BONDS + BOND_FREE + kind] = (moving){.d = follows - b->free[1 - kind] * y.d};
    }
    c->gradient[V_BONDS + BOND_PART] = (moving){.v = real_of(1)};
    c->gradient[V_BONDS + BOND_PART_BY_T] = (moving){.d = temperature.d};
    moving by_log_y = times(y, by_y);
    moving by_eta =
        times(by_log_y, (moving){c->at->contact_slope, c->at->contact_curvature * eta_rate});
    c->by.rho = plus(c->by.rho, by_log_y);
    c->by.reduced = plus(c->by.reduced, by_eta);
    c->by.core_volume = plus(c->by.core_volume, by_eta);
    c->by.temperature = times(temperature, by_T);
}

INLINE void set_from_logarithm(chain_rule *c, int which, moving by_log)
{
    c->gradient[which] = times(by_log, reciprocal(c->stage->inverses[which], log_rate(c, which)));
}

INLINE void pull_products(chain_rule *c, real per_rho, real per_kelvin)
{
    const chain_factors *chains = &c->stage->chains;
    const moving *m = c->sizes.m;
    moving core_slope = {chains->core_slope, chains->core_curvature * c->rate.beta};
    moving by_beta = plus(plus(c->by.beta, c->by.tau), times(c->by.core_volume, core_slope));
    moving by_densities = plus(c->by.reduced, c->by.delta);
    moving by_segments = minus(c->by.segments, plus(c->by.reduced, c->by.tau));
    c->by.size = minus(by_densities, by_beta);
    if (!has_variable(c->model->direct, V_SIZE)) {
        c->by.vdw = plus(c->by.vdw, c->by.size);
        by_segments = plus(by_segments, scaled(2, c->by.size));
    }
    moving by_vdw = times(c->by.vdw, c->sizes.per_vdw);
    c->by_moment[1] = plus(c->by_moment[1], scaled(0.75, times(by_vdw, m[2])));
    c->by_moment[2] = plus(c->by_moment[2], scaled(0.75, times(by_vdw, m[1])));
    c->by_moment[3] = plus(c->by_moment[3], scaled(0.25, by_vdw));
    UNROLLED
    for (int k = 1; k <= KB_MOMENTS; k++) {
        c->gradient[V_MOMENTS + k] = times(c->by_moment[k], c->per_segment);
        by_segments = minus(by_segments, times(c->by_moment[k], m[k]));
    }
    set_from_logarithm(c, V_SEGMENTS, by_segments);
    set_from_logarithm(c, V_SIZE, c->by.size);
    set_from_logarithm(c, V_ENERGY, by_beta);
    set_from_logarithm(c, V_CRITICAL + CRITICAL_T, c->by.tau);
    set_from_logarithm(c, V_CRITICAL + CRITICAL_DENSITY, scaled(-1, c->by.delta));
    c->gradient[V_DENSITY] = times(plus(c->by.rho, by_densities), reciprocal(per_rho, c->rate.rho));
    c->gradient[V_TEMPERATURE] =
        times(minus(c->by.temperature, by_beta), reciprocal(per_kelvin, c->rate.temperature));
}

INLINE void differentiate_directly(const model *m, const direct_stage *stage,
                                   const direct_point *at, const lanes *rates, moving *gradient)
{
    chain_rule c;
    c.model = m;
    c.stage = stage;
    c.at = at;
    c.rates = rates;
    c.gradient = gradient;
    real per_rho = 1 / at->rho;
    real per_kelvin = 1 / stage->temperature;
    push_rates(&c, per_rho, per_kelvin);
    pull_chains(&c);
    if (m->direct->kb_share > 0) {
        pull_core(&c);
    }
    pull_correction(&c);
    UNROLLED
    for (int k = 0; k < BOND_SUMS; k++) {
        gradient[V_BONDS + k] = (moving){0};
    }
    if (m->direct->association != NULL) {
        pull_association(&c);
    }
    pull_products(&c, per_rho, per_kelvin);
}

/* `d` has a place for each of the model's variables. */
INLINE void direct_gradient(const model *m, const direct_stage *stage, const direct_point *at,
                            real *d)
{
    static const lanes still[DIRECT_VARIABLES];
    moving gradient[DIRECT_VARIABLES];
    differentiate_directly(m, stage, at, still, gradient);
    UNROLLED
    for (int k = 0; k < DIRECT_VARIABLES; k++) {
        if (has_variable(m->direct, k)) {
            d[m->direct->place[k]] = gradient[k].v;
        }
    }
}

/* The Hessian times the directions in the lanes. Those and `products` have a row for each of the
 * model's variables, `width` apart. */
INLINE void direct_curvature(const model *m, const direct_stage *stage, const direct_point *at,
                             const double *directions, int width, double *products)
{
    const direct_plan *plan = m->direct;
    lanes rates[DIRECT_VARIABLES];
    moving gradient[DIRECT_VARIABLES];
    UNROLLED
    for (int k = 0; k < DIRECT_VARIABLES; k++) {
        rates[k] = has_variable(plan, k) ? AT(directions, plan->place[k] * width) : splat(0);
    }
    differentiate_directly(m, stage, at, rates, gradient);
    UNROLLED
    for (int k = 0; k < DIRECT_VARIABLES; k++) {
        if (has_variable(plan, k)) {
            AT(products, plan->place[k] * width) = gradient[k].d;
        }
    }
}

#endif

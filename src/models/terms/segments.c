/* With m the mean number of segments, and T* and rho* by the van der Waals rule on segments:
 *
 *     alpha = m (alpha_LJ(T*, rho*) + alpha_core) + (1 - m) ln g(T*, rho*).
 *
 * alpha_core is a hard-sphere mixture less its own pure fluid by the van der Waals rule, both on
 * the segments' hard cores. */
#include "models/terms/segments.h"

#include "models/fluid.h"
#include "models/mixing/conformal_soft.h"
#include "models/mixing/hard_mixture.h"
#include "models/pure/contact.h"

#include <stddef.h>

/* Linear sum k is sum_i x_i m_i sigma_i^k, with sigma in `unit`. The pair sum is
 * sum_ij x_i x_j m_i m_j epsilon_ij sigma_ij^3. */
typedef struct {
    const lj_equation *reference;
    double unit, unit_volume;
    double lowest_temperature; /* reduced */
    bool chains;
    double pure_segments, pure_inverse_epsilon; /* a lone compound needs no sums */
    bool has_core, has_literal_rule;            /* neither if all segments have one size */
    hard_setup core;
} segment_parameters;

typedef struct {
    var segments, temperature;
    var volume; /* rho* over rho */
    var core_volume;
    lj_terms terms;
    contact_terms contact;
    hard_stage core;
    soft_rule literal;
} segment_stage;

static int32_t check(const model *m, report *r)
{
    const model_spec *spec = &m->spec;
    if (spec->core != NULL && !spec->core->serves_as_core) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "\"%s\" cannot be a core: that takes a three-dimensional rule for any "
                           "number of compounds, other than \"vdw\"",
                           spec->core->label.name);
    }
    if (spec->core != NULL && spec->mixing->kb_share != 0) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "core \"%s\" goes with mixing \"vdw\" only: with \"%s\" it would count "
                           "the size correction twice",
                           spec->core->label.name, spec->mixing->label.name);
    }
    int32_t status = model_require(m, offsetof(compound, sigma), "sigma", r);
    if (status == KBP_OK) {
        status = model_require(m, offsetof(compound, epsilon), "epsilon", r);
    }
    return status != KBP_OK ? status
                            : model_require(m, offsetof(compound, segments), "segments", r);
}

/* In reduced units. */
INLINE pure_critical chain_critical(const lj_equation *reference, double segments)
{
    double y = 1 / sqrt(segments) - 1;
    return (pure_critical){
        1 / series_polynomial(reference->inverse_critical_temperature, 5, y).c[0],
        series_polynomial(reference->critical_density, 4, y).c[0], NAN, NAN};
}

static void fill_sums(model *m, const segment_parameters *p)
{
    const compound *c = m->spec.compounds;
    for (int i = 0; i < m->count; i++) {
        double weight = c[i].segments;
        for (int k = 0; k < m->sum_count; k++) {
            m->weights[k * m->stride + i] = weight;
            weight *= c[i].sigma / p->unit;
        }
        for (int j = 0; m->pairs != NULL && j < m->count; j++) {
            double sigma = (c[i].sigma + c[j].sigma) / (2 * p->unit);
            m->pairs[i * m->stride + j] = c[i].segments * c[j].segments *
                                          sqrt(c[i].epsilon * c[j].epsilon) * sigma * sigma * sigma;
        }
        pure_critical reduced = chain_critical(p->reference, c[i].segments);
        m->critical[i] =
            (pure_critical){reduced.temperature * c[i].epsilon,
                            reduced.density / (c[i].segments * model_volume(m, c[i].sigma)), 0,
                            0.215 * pow(c[i].segments, 0.7) - 0.25};
        m->critical[i].pressure =
            0.35 * m->critical[i].density * m->gas_constant * m->critical[i].temperature;
    }
}

static int32_t create(model *m, report *r)
{
    const model_spec *spec = &m->spec;
    int32_t status = check(m, r);
    if (status != KBP_OK) {
        return status;
    }
    segment_parameters p = {.reference = spec->reference->equation,
                            .unit = spec->compounds[0].sigma};
    p.unit_volume = model_volume(m, p.unit);
    bool sizes_differ = false;
    for (int i = 0; i < m->count; i++) {
        p.chains = p.chains || spec->compounds[i].segments != 1;
        sizes_differ = sizes_differ || spec->compounds[i].sigma != p.unit;
    }
    p.lowest_temperature =
        p.chains ? p.reference->lowest_for_chains : p.reference->lowest_temperature;
    p.has_core = sizes_differ && spec->core != NULL;
    p.has_literal_rule = sizes_differ && spec->mixing->kb_share > 0;
    p.pure_segments = spec->compounds[0].segments;
    p.pure_inverse_epsilon = 1 / spec->compounds[0].epsilon;
    int highest_moment = m->count > 1 ? 3 : -1;
    int steps = 32;
    if (p.has_core) {
        hard_setup_init(&p.core, spec, spec->core, &carnahan_starling);
        highest_moment = p.core.highest_moment;
        steps += highest_moment + hard_setup_steps(&p.core, m->count);
        m->implicit_sigma = spec->core->kb_share > 0;
    } else if (p.has_literal_rule) {
        highest_moment = KB_MOMENTS;
        steps += KB_MOMENTS + KB_STEPS;
        m->inner_tape_capacity = SOFT_INNER_STEPS;
        m->most_flashes = 50;
        m->implicit_sigma = true;
    }
    int core_sums = p.has_core ? hard_setup_sums(&p.core, m->count) : 0;
    status = model_allocate(m, highest_moment + 1 + core_sums, m->count > 1, sizeof p, r);
    if (status == KBP_OK) {
        fill_sums(m, &p);
        if (p.has_core) {
            hard_setup_fill(&p.core, m, true);
        }
        *(segment_parameters *)m->parameters = p;
        m->tape_capacity = FIRST_SUM + m->sum_count + steps;
        m->stage_size = sizeof(segment_stage);
        m->uses_segments = true;
    }
    return status;
}

/* The moments of the diameters over segments, and the van der Waals volume from `size`. */
INLINE var segment_moments(fluid *f, var size, int highest, var *moments)
{
    var segments = fluid_sum(f, 0);
    moments[0] = constant(1);
    for (int k = 1; k <= highest; k++) {
        moments[k] = over(&f->tape, fluid_sum(f, k), segments);
    }
    return over_power(&f->tape, 1, size, segments, 2);
}

static bool present_sizes_equal(const fluid *f)
{
    double size = 0;
    for (int i = 0; i < f->model->count; i++) {
        if (f->x[i] > 0) {
            if (size != 0 && f->model->spec.compounds[i].sigma != size) {
                return false;
            }
            size = f->model->spec.compounds[i].sigma;
        }
    }
    return true;
}

static void mix_literal_rule(fluid *f, var size)
{
    const segment_parameters *p = f->model->parameters;
    segment_stage *stage = f->stage;
    var moments[KB_MOMENTS + 1];
    var vdw_volume = segment_moments(f, size, KB_MOMENTS, moments);
    stage->literal = (soft_rule){.reference = p->reference,
                                 .share = f->model->spec.mixing->kb_share,
                                 .temperature = stage->temperature,
                                 .root_ends = INFINITY,
                                 .equal_sizes = present_sizes_equal(f)};
    kb_coefficients(&f->tape, moments, vdw_volume, stage->literal.coefficients);
}

INLINE void mix_core(fluid *f, var size)
{
    const segment_parameters *p = f->model->parameters;
    segment_stage *stage = f->stage;
    tape *t = &f->tape;
    stage->core.setup = &p->core;
    stage->core.bodies = stage->segments;
    stage->core.vdw_volume = segment_moments(f, size, p->core.highest_moment, stage->core.moments);
    if (p->core.rule->mix != NULL) {
        p->core.rule->mix(t, &stage->core);
    }
    var per_segment = of_thermal(t, stage->temperature, lj_core_volume(stage->temperature.v));
    stage->core_volume = mul_by(t, p->unit_volume, stage->segments, per_segment);
}

INLINE void describe_isotherm(fluid *f)
{
    const segment_parameters *p = f->model->parameters;
    const segment_stage *stage = f->stage;
    double reduced_t = stage->temperature.v;
    double scale = 1 / stage->volume.v;
    pure_critical critical = chain_critical(p->reference, stage->segments.v);
    double closeness = lesser(1, reduced_t / critical.temperature);
    double liquid = 0.98 - (0.98 - 1.7 * critical.density) * closeness * closeness;
    f->isotherm =
        (isotherm){.limit = lj_density_limit(reduced_t) * scale,
                   .critical_density = critical.density * scale,
                   .critical_temperature = f->temperature * critical.temperature / reduced_t,
                   .liquid_guess = liquid * scale};
    if (reduced_t < p->reference->false_loops_below) {
        f->isotherm.false_low = 0.15 * scale;
        f->isotherm.false_high = (reduced_t < 0.65 ? 0.92 : 0.5) * scale;
    }
}

HOT static bool mix(fluid *f)
{
    const segment_parameters *p = f->model->parameters;
    segment_stage *stage = f->stage;
    tape *t = &f->tape;
    var size = constant(0);
    if (f->model->count == 1) {
        stage->segments = constant(p->pure_segments);
        stage->temperature = affine(t, p->pure_inverse_epsilon, fluid_temperature(f), 0);
        stage->volume = constant(p->pure_segments * p->unit_volume);
    } else {
        stage->segments = fluid_sum(f, 0);
        /* m^2 sum_ij x_i x_j sigma_ij^3, over segment fractions */
        size = combine(t, 0.25, mul(t, stage->segments, fluid_sum(f, 3)), 0.75,
                       mul(t, fluid_sum(f, 1), fluid_sum(f, 2)));
        stage->temperature = over(t, mul(t, fluid_temperature(f), size), fluid_pair_sum(f));
        stage->volume = over_power(t, p->unit_volume, size, stage->segments, 1);
    }
    double reduced_t = stage->temperature.v;
    if (!(reduced_t > p->lowest_temperature - 1e-12 && reduced_t < LJ_HIGHEST_T + 1e-10)) {
        fluid_refuse(
            f,
            "the reduced temperature T/epsilon_x is %.4g, and the model's domain is from %g "
            "to 200 (T = %g)",
            reduced_t, p->lowest_temperature);
        return false;
    }
    p->reference->at_temperature(reduced_t, &stage->terms);
    if (p->chains) {
        contact_at_temperature(reduced_t, &stage->contact);
    }
    if (p->has_core) {
        mix_core(f, size);
    } else if (p->has_literal_rule) {
        mix_literal_rule(f, size);
    }
    describe_isotherm(f);
    return true;
}

INLINE var core_alpha(fluid *f, var rho, derivative_order order)
{
    const segment_parameters *p = f->model->parameters;
    segment_stage *stage = f->stage;
    tape *t = &f->tape;
    var density = mul(t, rho, stage->core_volume);
    var pure = hard_pure_alpha(f, &p->core.pure, mul(t, density, stage->core.vdw_volume));
    return sub(t, p->core.rule->alpha(f, &stage->core, density, order), pure);
}

HOT static var alpha(fluid *f, var rho, derivative_order order)
{
    const segment_parameters *p = f->model->parameters;
    segment_stage *stage = f->stage;
    tape *t = &f->tape;
    var reduced_rho = mul(t, rho, stage->volume);
    var per_segment;
    if (p->has_literal_rule) {
        per_segment = soft_rule_alpha(f, &stage->literal, reduced_rho, order);
    } else {
        surface reference;
        p->reference->alpha(&stage->terms, reduced_rho.v, &reference);
        per_segment = of_surface(t, stage->temperature, reduced_rho, &reference);
    }
    if (p->has_core) {
        per_segment = add(t, per_segment, core_alpha(f, rho, order));
    }
    if (!p->chains) {
        return per_segment;
    }
    surface contact = contact_excess(&stage->contact, reduced_rho.v);
    var log_g = log_1p(t, of_surface(t, stage->temperature, reduced_rho, &contact));
    return add(t, mul(t, stage->segments, sub(t, per_segment, log_g)), log_g);
}

static void warn(const fluid *f, report *r)
{
    const model_spec *spec = &f->model->spec;
    const segment_parameters *p = f->model->parameters;
    const segment_stage *stage = f->stage;
    double reduced_t = stage->temperature.v;
    double crowding = f->rho / f->isotherm.critical_density;
    /* The second virial coefficient holds at any high temperature, so a thin gas is let off. */
    if (reduced_t < p->reference->fitted_low ||
        (reduced_t > p->reference->fitted_high && crowding > 0.3)) {
        report_warn(r, KBP_WARN_EXTRAPOLATED,
                    "%s is used outside its fitted range, at reduced temperature %.3g",
                    spec->reference->label.name, reduced_t);
    }
    double closeness = f->temperature / f->isotherm.critical_temperature;
    if (!spec->reduced && closeness > 0.92 && closeness < 1.05 && crowding > 0.25 && crowding < 2) {
        report_warn(r, KBP_WARN_NEAR_CRITICAL,
                    "the state is near the critical point, which the model puts a few per cent "
                    "too high in temperature",
                    NULL, 0);
    }
    if (f->near_pole) {
        report_warn(r, KBP_WARN_NEAR_CRITICAL,
                    "the Kirkwood-Buff limit for an absent compound diverges at the solvent's "
                    "critical temperature, which is close",
                    NULL, 0);
    }
}

static void conformal(fluid *f, one_fluid *result)
{
    const segment_parameters *p = f->model->parameters;
    const segment_stage *stage = f->stage;
    double ratio = p->has_literal_rule ? stage->literal.volume_ratio : 1;
    double vdw_volume = stage->volume.v / (p->unit_volume * stage->segments.v);
    lj_terms terms;
    p->reference->at_temperature(stage->temperature.v * ratio, &terms);
    double excess = lj_stiffness(p->reference, &terms, f->rho * stage->volume.v * ratio).c[0][0];
    *result = (one_fluid){
        .sigma = model_length(f->model, p->unit * cbrt(vdw_volume * ratio)),
        .epsilon = f->temperature / (stage->temperature.v * ratio),
        .delta = -excess / (1 + excess),
        .packing = f->rho * stage->volume.v * lj_core_volume(stage->temperature.v)[0] *
                   (f->model->count > 1 ? f->sums[3] / (stage->segments.v * vdw_volume) : 1)};
}

const model_equations segment_equations = {
    .create = create, .mix = mix, .alpha = alpha, .warn = warn, .conformal = conformal};

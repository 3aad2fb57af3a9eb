#include "models/terms/cold_liquid.h"

#include "models/terms/registry.h"

typedef struct {
    var weights[COLD_PARTS];
    double share;
} cold_stage;

static int32_t plan(const model *m, term_use *use, report *r)
{
    (void)r;
    int corrected = count_corrected(m);
    use->idle = corrected == 0;
    use->linear_sums = corrected < m->count;
    use->stage_size = sizeof(cold_stage);
    return KBP_OK;
}

/* The dispersion term calls this for the temperature that the equations are to see. */
HOT static var temper(fluid *f, const term_use *use)
{
    const segment_fluid *s = segments_of(f);
    cold_stage *stage = stage_of(f, use);
    tape *t = &f->tape;
    double inverse = 1 / s->true_temperature.v;
    double ratio = FLOOR_TEMPERATURE * inverse;
    double square = ratio * ratio;
    double eighth = square * square * square * square;
    double kept = 1 / (1 + eighth);
    double tempered = inverse * sqrt(sqrt(sqrt(kept)));
    var beta = over(t, constant(1), s->true_temperature);
    var seen = unary(t, s->true_temperature, tempered, -tempered * inverse * kept,
                     tempered * inverse * inverse * kept * (9 * kept - 7));
    stage->share = 1;
    if (use->linear_sums > 0) {
        var share = over(t, fluid_sum(f, use->first_sum), s->segments);
        seen = add(t, beta, mul(t, share, sub(t, seen, beta)));
        stage->share = share.v;
    }
    var bonds = {s->segments.v - 1, s->segments.step};
    var rise = sub(t, beta, seen);
    var root_rise = combine(t, 2, sqrt_of(t, beta), -2, sqrt_of(t, seen));
    stage->weights[SEGMENT_U] = mul(t, s->segments, rise);
    stage->weights[BOND_U] = mul_by(t, -1, bonds, rise);
    stage->weights[SEGMENT_C] = mul(t, s->segments, root_rise);
    stage->weights[BOND_C] = mul_by(t, -1, bonds, root_rise);
    return over(t, constant(1), seen);
}

static void fill(model *m, const term_use *use)
{
    segment_setup *setup = m->terms[0].parameters;
    setup->temper = temper;
    setup->tempering = use;
    for (int i = 0; use->linear_sums > 0 && i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        m->weights[use->first_sum * m->stride + i] = c->correction != NULL ? c->segments : 0;
    }
}

static bool mix(fluid *f, const term_use *use)
{
    const segment_fluid *s = segments_of(f);
    if (!(s->true_temperature.v >= COLDEST_TEMPERATURE)) {
        fluid_refuse(f,
                     "the reduced temperature T/epsilon_x is %.4g, and the model's domain starts "
                     "at %g (T = %g), far below freezing",
                     s->true_temperature.v, COLDEST_TEMPERATURE);
        return false;
    }
    widen_for_cold(&f->isotherm, 1 / s->volume.v, s->true_temperature.v,
                   ((const cold_stage *)stage_of(f, use))->share);
    return true;
}

HOT static var alpha(fluid *f, const term_use *use, var rho, derivative_order order)
{
    (void)rho;
    const cold_stage *stage = stage_of(f, use);
    const var *w = stage->weights;
    var density = segments_of(f)->density;
    lanes by_power[HIGHEST_COLD_POWER + 1] = {{0}}; /* a lane for each part */
    UNROLLED
    for (int k = 0; k < COLD_POWERS; k++) {
        const double(*c)[COLD_POWERS] = cold_coefficients;
        by_power[(int)cold_powers[k]] = (lanes){c[0][k], c[1][k], c[2][k], c[3][k]};
    }
    surface parts = surface_polynomial(by_power, HIGHEST_COLD_POWER + 1, density.v);
    lanes weights = {w[0].v, w[1].v, w[2].v, w[3].v};
    double value = lanes_sum(weights * parts.c[0]);
    double slope = lanes_sum(weights * parts.c[1]);
    double curvature = 2 * lanes_sum(weights * parts.c[2]);
    if (order == ORDER_DENSITY) {
        return unary(&f->tape, density, value, slope, curvature);
    }
    wide_step *step = NULL;
    const var inputs[] = {w[0], w[1], w[2], w[3], density};
    var result = tape_wide(&f->tape, inputs, COLD_PARTS + 1, value, &step);
    for (int k = 0; k < COLD_PARTS; k++) {
        step->d[k] = parts.c[0][k];
        AT(step->dd[k], 0) = splat(0);
        step->dd[k][COLD_PARTS] = step->dd[COLD_PARTS][k] = parts.c[1][k];
    }
    step->d[COLD_PARTS] = slope;
    step->dd[COLD_PARTS][COLD_PARTS] = curvature;
    return result;
}

const model_term cold_liquid_term = {
    .label = {"cold-liquid", "Carries the chain below the temperatures of the Lennard-Jones data",
              "after Rosenfeld and Tarazona, Mol. Phys. 95, 141 (1998)", "T* from 0.05"},
    .plan = plan,
    .fill = fill,
    .mix = mix,
    .alpha = alpha};

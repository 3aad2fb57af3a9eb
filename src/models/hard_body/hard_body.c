/* A hard-body fluid as a model of its own. */
#include "models/hard_body/hard_body.h"

#include "models/fluid.h"

#include <stddef.h>

typedef struct {
    hard_setup setup;
    double unit;        /* of diameter */
    double unit_volume; /* of a body with that diameter */
} hard_parameters;

void hard_setup_init(hard_setup *setup, const mixing_record *mixing, const hard_equation *reference,
                     int dimension)
{
    const hard_mixture *rule = mixing->hard_mixture;
    *setup = (hard_setup){.rule = rule,
                          .kb_share = mixing->kb_share,
                          .pure = {rule->pure != NULL ? rule->pure : reference, dimension},
                          .highest_moment = rule->highest_moment};
}

var hard_pure_alpha(fluid *f, const hard_fluid *pure, var eta)
{
    if (!(eta.v < 1)) {
        return fluid_refuse(f, "packing fraction %g is at or past the model's pole at %g", eta.v,
                            1);
    }
    return of_series(&f->tape, eta, pure->equation->alpha(pure, eta.v));
}

static int32_t check(const model *m, report *r)
{
    const model_spec *spec = &m->spec;
    if (spec->core != NULL) {
        return report_fail(r, KBP_ERROR_DESCRIPTION, "\"core\" is for Lennard-Jones references");
    }
    if (spec->mixing->own_pure_fluid == (spec->reference != NULL)) {
        return report_fail(r, KBP_ERROR_DESCRIPTION, "mixing \"%s\" takes %s reference",
                           spec->mixing->label.name, spec->reference != NULL ? "no" : "a");
    }
    if (spec->dimension != 3 || spec->lij != NULL || !isnan(spec->nonsphericity) ||
        spec->virial_count > 0) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "this model is for additive spheres in three dimensions");
    }
    return model_require(m, offsetof(compound, sigma), "sigma", r);
}

static int32_t create(model *m, report *r)
{
    const model_spec *spec = &m->spec;
    int32_t status = check(m, r);
    if (status != KBP_OK) {
        return status;
    }
    hard_parameters p = {.unit = spec->compounds[0].sigma};
    p.unit_volume = PI / 6 * model_volume(m, p.unit);
    hard_setup_init(&p.setup, spec->mixing,
                    spec->reference != NULL ? spec->reference->equation : NULL, spec->dimension);
    status = model_allocate(m, p.setup.highest_moment, false, sizeof p, r);
    if (status != KBP_OK) {
        return status;
    }
    *(hard_parameters *)m->parameters = p;
    for (int i = 0; i < m->count; i++) {
        for (int k = 1; k <= p.setup.highest_moment; k++) {
            m->weights[(k - 1) * m->stride + i] = pow(spec->compounds[i].sigma / p.unit, k);
        }
    }
    m->tape_capacity = FIRST_SUM + m->sum_count + 8 + p.setup.rule->tape_steps;
    m->implicit_sigma = spec->mixing->kb_share > 0;
    m->stage_size = sizeof(hard_stage);
    return KBP_OK;
}

static bool mix(fluid *f)
{
    const hard_parameters *p = f->model->parameters;
    hard_stage *stage = f->stage;
    tape *t = &f->tape;
    var *m = stage->moments;
    stage->setup = &p->setup;
    m[0] = constant(1);
    for (int k = 1; k <= p->setup.highest_moment; k++) {
        m[k] = fluid_sum(f, k - 1);
    }
    stage->vdw_volume = combine(t, 0.25, m[3], 0.75, mul(t, m[1], m[2]));
    if (p->setup.rule->mix != NULL) {
        p->setup.rule->mix(t, stage);
    }
    double limit = 1 / (p->unit_volume * m[3].v);
    f->isotherm =
        (isotherm){.limit = limit, .critical_density = limit / 4, .liquid_guess = limit / 2};
    return true;
}

static var alpha(fluid *f, var rho, derivative_order order)
{
    const hard_parameters *p = f->model->parameters;
    return p->setup.rule->alpha(f, f->stage, affine(&f->tape, p->unit_volume, rho, 0), order);
}

static void conformal(fluid *f, one_fluid *result)
{
    const hard_parameters *p = f->model->parameters;
    const hard_stage *stage = f->stage;
    *result = (one_fluid){NAN, NAN, NAN, f->rho * p->unit_volume * stage->moments[3].v};
    if (!isnan(p->setup.kb_share)) {
        double volume = stage->vdw_volume.v * stage->volume_ratio;
        result->sigma = model_length(f->model, p->unit * cbrt(volume));
        result->delta = -f->rho * (2 * f->a_r + f->rho * f->a_rr) / fluid_slope(f);
    }
}

const model_equations hard_body_equations = {
    .create = create, .mix = mix, .alpha = alpha, .conformal = conformal};

#include "models/direct/one_state.h"

#include "models/direct/gradient.h"

struct direct_fluid {
    direct_stage stage;
    direct_point point; /* of the last evaluation to second order */
};

void direct_fluid_layout(fluid *f, arena *a)
{
    const model *m = f->model;
    f->direct = arena_take(a, 1, sizeof *f->direct);
    direct_stage *stage = f->direct != NULL ? &f->direct->stage : NULL;
    direct_stage_layout(stage, a, m);
    if (stage != NULL) {
        stage->x = f->x;
        stage->weights = f->shared->weights.linear[0] + m->linear_count * m->stride;
        stage->stride = m->stride;
    }
}

HOT bool direct_fluid_mix(fluid *f)
{
    const model *m = f->model;
    direct_stage *stage = &f->direct->stage;
    if (!direct_mix(m, stage, f->temperature, f->sums)) {
        return false;
    }
    describe_directly(m, stage, 0, dot(m->direct->correction->shifts, f->x, m->stride),
                      segments_of(f), &f->isotherm);
    return true;
}

INLINE bool evaluate(fluid *f, double rho, derivative_order order, direct_point *at)
{
    newton *finisher = order == ORDER_DENSITY || f->rough ? NULL : f->shared->sigma_solver;
    if (!direct_at(f->model, &f->direct->stage, rho, f->isotherm.limit, finisher, f->rough, order,
                   at)) {
        return false;
    }
    double inverse = 1 / rho;
    f->rho = rho;
    f->trouble.format = NULL;
    f->a = at->alpha.v;
    f->a_r = at->alpha.d * inverse;
    f->a_rr = (at->alpha.dd - at->alpha.d) * inverse * inverse;
    return true;
}

HOT bool direct_fluid_pressure(fluid *f, double rho)
{
    direct_point at;
    return evaluate(f, rho, ORDER_DENSITY, &at);
}

HOT const double *direct_fluid_gradient(fluid *f, double rho, derivative_order order)
{
    const model *m = f->model;
    const direct_stage *stage = &f->direct->stage;
    direct_point *at = &f->direct->point;
    if (!(order == ORDER_FIRST ? evaluate(f, rho, ORDER_FIRST, at)
                               : evaluate(f, rho, ORDER_SECOND, at))) {
        return NULL;
    }
    for (int k = m->linear_count; k < m->weighted_count; k++) {
        f->sums[k] = dot(f->shared->weights.linear[0] + k * m->stride, f->x, m->stride);
    }
    direct_gradient(m, stage, at, f->shared->sweeps.adjoint);
    return f->shared->sweeps.adjoint;
}

HOT void direct_fluid_curvature(const fluid *f, const double *directions, int width,
                                double *products)
{
    for (int first = 0; first < width; first += LANES) {
        direct_curvature(f->model, &f->direct->stage, &f->direct->point, directions + first, width,
                         products + first);
    }
}

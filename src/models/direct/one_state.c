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
    describe_directly(m, stage, dot(m->direct->correction->shifts, f->x, m->stride), &f->isotherm);
    give_segments(stage, 0, segments_of(f));
    return true;
}

HOT bool direct_fluid_point(fluid *f, pressure_kind kind, isotherm_point *point)
{
    direct_point at;
    f->rho = point->rho;
    f->trouble.format = NULL;
    return direct_pressure_at(f->model, &f->direct->stage, f->isotherm.limit, f->rough, kind, &at,
                              point);
}

INLINE const double *gradient_at(fluid *f, double rho, derivative_order order, direct_point *at)
{
    direct_stage *stage = &f->direct->stage;
    newton *finisher = f->rough ? NULL : f->shared->sigma_solver;
    if (!direct_at(f->model, stage, rho, f->isotherm.limit, finisher, f->rough, order, at)) {
        return NULL;
    }
    double inverse = 1 / rho;
    f->rho = rho;
    f->trouble.format = NULL;
    f->a = at->alpha.v;
    f->a_r = at->alpha.d * inverse;
    f->a_rr = (at->alpha.dd - at->alpha.d) * inverse * inverse;
    direct_gradient(f->model, stage, at, f->shared->sweeps.adjoint);
    return f->shared->sweeps.adjoint;
}

HOT static const double *first_order_gradient(fluid *f, double rho)
{
    direct_point at = {0};
    return gradient_at(f, rho, ORDER_FIRST, &at);
}

HOT static const double *second_order_gradient(fluid *f, double rho)
{
    return gradient_at(f, rho, ORDER_SECOND, &f->direct->point);
}

const double *direct_fluid_gradient(fluid *f, double rho, derivative_order order)
{
    return order == ORDER_FIRST ? first_order_gradient(f, rho) : second_order_gradient(f, rho);
}

HOT void direct_fluid_curvature(const fluid *f, const double *directions, int width,
                                double *products)
{
    for (int first = 0; first < width; first += LANES) {
        direct_curvature(f->model, &f->direct->stage, &f->direct->point, directions + first, width,
                         products + first);
    }
}

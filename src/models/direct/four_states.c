#define FOUR_STATES
#include "models/direct/gradient.h"
#include "models/group_route.h"

/* Helium's weights vary, so its sum is never here. */
_Static_assert(V_HELIUM <= (int)MOST_LINEAR_SUMS &&
                   DIRECT_VARIABLES - 1 <= (int)MOST_GROUP_VARIABLES,
               "a group must have room for the sums");

typedef struct {
    direct_stage stage;
    direct_point point; /* of the last evaluation to second order */
} direct_group;

static void layout(fluid_group *g, arena *a)
{
    direct_group *own = g->stage = arena_take(a, 1, sizeof *own);
    direct_stage_layout(own != NULL ? &own->stage : NULL, a, g->model);
    if (own != NULL) {
        own->stage.weights = g->state_weights;
        own->stage.stride = g->model->count;
        own->stage.x = g->x;
    }
}

INLINE direct_stage *stage_in(const fluid_group *g)
{
    return &((direct_group *)g->stage)->stage;
}

/* The model's first matrix has k_ij in it already, unless that varies. */
INLINE void weigh_attractions(fluid_group *g, lanes temperature)
{
    const model *m = g->model;
    lanes inverse = 1 / temperature;
    lanes inverse_part = {0};
    for (int i = 0; i < m->count; i++) {
        lanes parts[3];
        attraction_row(g, i, g->x, parts);
        g->pair_weights[i] = 2 * (parts[0] - parts[1] * temperature - parts[2] * inverse);
        g->heated_weights[i] = 2 * (parts[2] * inverse * inverse - parts[1]);
        inverse_part += parts[2] * g->x[i];
    }
    g->energy_by_T = 0.5 * mean_of(g, g->heated_weights);
    g->energy_by_TT = -2 * inverse_part * inverse * inverse * inverse;
}

HOT static bool mix(fluid_group *g)
{
    const model *m = g->model;
    for (int k = 0; k < m->pair_count; k++) {
        lanes *weights = g->pair_weights + k * m->count;
        if (k == 0 && m->pairs_vary) {
            weigh_attractions(g, g->temperature);
        } else {
            for (int i = 0; i < m->count; i++) {
                weights[i] = 2 * weighted_sum(g, m->pairs + (k * m->count + i) * m->stride);
            }
        }
        g->sums[m->weighted_count + k] = 0.5 * mean_of(g, weights);
    }
    if (!all(direct_mix(m, stage_in(g), g->temperature, g->sums))) {
        return false;
    }
    describe_directly(m, stage_in(g), weighted_sum(g, m->direct->correction->shifts),
                      &g->isotherms);
    return true;
}

HOT static void points(fluid_group *g, pressure_kind kind, four_points *result, lane_mask *mine)
{
    direct_point at;
    *mine &=
        direct_pressure_at(g->model, stage_in(g), g->isotherms.limit, false, kind, &at, result);
}

INLINE truth gradient_at(fluid_group *g, newton *sigma_solver, derivative_order order,
                         direct_point *at, lanes *d)
{
    truth mine = direct_at(g->model, stage_in(g), g->rho, g->isotherms.limit, sigma_solver, false,
                           order, at);
    direct_gradient(g->model, stage_in(g), at, d);
    g->alpha = at->alpha;
    return mine;
}

HOT static void evaluate(fluid_group *g, derivative_order order, newton *sigma_solver,
                         lanes *gradient, lane_mask *mine)
{
    if (order == ORDER_SECOND) {
        *mine &= gradient_at(g, sigma_solver, ORDER_SECOND, &((direct_group *)g->stage)->point,
                             gradient);
    } else {
        direct_point at = {0}; /* which can stay in registers */
        *mine &= gradient_at(g, sigma_solver, ORDER_FIRST, &at, gradient);
    }
}

HOT static void curve(const fluid_group *g, const lanes *direction, lanes *product)
{
    const direct_group *own = g->stage;
    direct_curvature(g->model, &own->stage, &own->point, (const double *)direction, LANES,
                     (double *)product);
}

static void give(const fluid_group *g, int lane, fluid *f)
{
    give_segments(stage_in(g), lane, segments_of(f));
}

const group_route direct_group_route = {.layout = layout,
                                        .mix = mix,
                                        .points = points,
                                        .evaluate = evaluate,
                                        .curve = curve,
                                        .give = give};

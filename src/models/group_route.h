/* What a model must supply to be evaluated at four states at once. For files with FOUR_STATES. */
#ifndef KBP_GROUP_ROUTE_H
#define KBP_GROUP_ROUTE_H

#include "models/group.h"
#include "numerics/moving.h"

enum { MOST_LINEAR_SUMS = 9, MOST_GROUP_VARIABLES = 20 };

struct fluid_group {
    four_isotherms isotherms;
    lanes temperature, rho;
    lanes sums[MOST_GROUP_VARIABLES];
    log_series alpha;                /* in rho */
    lanes energy_by_T, energy_by_TT; /* of the first pair sum */
    lanes a_r, a_T, a_rr, a_TT, a_Tr;
    const model *model;
    void *stage;                         /* the route's own */
    double (*weights)[MOST_LINEAR_SUMS]; /* the model's, by compound; then zeros */
    /* If the first pair sum varies: W_ij = factor_i factor_j ([0] - [1] T - [2]/T). */
    double (*attractions)[3];
    lanes *factors; /* null for ones */
    lanes *x;
    lanes *state_weights; /* a row for each state sum */
    /* For each compound: twice its row of each pair sum, and the rate of the first with T. */
    lanes *pair_weights, *heated_weights;
    int evaluated;
    lanes *mu, *mu_r, *mu_T, *mu_n;
};

typedef struct group_route {
    /* Sets `stage`, and `factors` if it has them. */
    void (*layout)(fluid_group *g, arena *a);
    /* After the linear sums: sets the pair sums, their weights and the isotherms. */
    bool (*mix)(fluid_group *g);
    /* Optional, if `mix` leaves out the rates with T. */
    void (*heat)(fluid_group *g);
    void (*points)(fluid_group *g, pressure_kind kind, four_points *points, lane_mask *mine);
    void (*exact_densities)(const fluid_group *g, const lanes *ideal_density, bool liquid,
                            lanes *rho);
    /* At `rho`: sets alpha and the state weights, and writes the gradient in the model's variables.
     */
    void (*evaluate)(fluid_group *g, derivative_order order, newton *sigma_solver, lanes *gradient,
                     lane_mask *mine);
    /* After ORDER_SECOND: the Hessian times a direction. */
    void (*curve)(const fluid_group *g, const lanes *direction, lanes *product);
    /* Optional: fills in what the terms' warnings read. */
    void (*give)(const fluid_group *g, int lane, fluid *f);
} group_route;

INLINE lanes weighted_sum(const fluid_group *g, const double *weights)
{
    lanes sum = weights[0] * g->x[0];
    for (int i = 1; i < g->model->count; i++) {
        sum += weights[i] * g->x[i];
    }
    return sum;
}

INLINE lanes mean_of(const fluid_group *g, const lanes *values)
{
    lanes sum = values[0] * g->x[0];
    for (int i = 1; i < g->model->count; i++) {
        sum += values[i] * g->x[i];
    }
    return sum;
}

/* Row i of the three parts of the attractions, times a vector. */
INLINE void attraction_row(const fluid_group *g, int i, const lanes *vector, lanes parts[3])
{
    int count = g->model->count;
    double(*row)[3] = g->attractions + i * count;
    parts[0] = parts[1] = parts[2] = splat(0);
    for (int j = 0; j < count; j++) {
        UNROLLED
        for (int part = 0; part < 3; part++) {
            parts[part] += row[j][part] * vector[j];
        }
    }
}

#endif

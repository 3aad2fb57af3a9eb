/* The sums and the derivatives in amounts are those of fluid.c, which has its lanes in compounds.
 */
#define FOUR_STATES
#include "models/direct/four_states.h"

#include "models/direct/gradient.h"

/* Helium's weights vary, so it has no place here. */
enum { MOST_LINEAR_SUMS = V_HELIUM };

struct fluid_group {
    direct_stage stage;
    direct_point point;
    four_isotherms isotherms;
    lanes sums[DIRECT_VARIABLES];
    lanes energy_by_T, energy_by_TT;
    lanes a_r, a_T, a_rr, a_TT, a_Tr;
    const model *model;
    double (*weights)[MOST_LINEAR_SUMS]; /* the model's, by compound; then zeros */
    double (*attractions)[3];            /* if k_ij varies: W_ij = [0] - [1] T - [2]/T */
    lanes *x;
    /* For each compound: twice its row of each pair sum, and the rate of the first with T. */
    lanes *pair_weights, *heated_weights;
    int evaluated;
    lanes *mu, *mu_r, *mu_T, *mu_n;
};

static void gather_weights(fluid_group *g)
{
    const model *m = g->model;
    for (int i = 0; i < m->count; i++) {
        for (int k = 0; k < m->linear_count; k++) {
            g->weights[i][k] = m->weights[k * m->stride + i];
        }
        for (int j = 0, at = i * m->stride; m->pairs_vary && j < m->count; j++, at++) {
            double *parts = g->attractions[i * m->count + j];
            parts[0] = m->pairs[at] * (1 - m->kij[0][at]);
            parts[1] = m->pairs[at] * m->kij[1][at];
            parts[2] = m->pairs[at] * m->kij[2][at];
        }
    }
}

fluid_group *group_layout(arena *a, const model *m)
{
    if (m->direct == NULL || m->weights_vary) {
        return NULL;
    }
    size_t count = (size_t)m->count;
    size_t stride = (size_t)m->stride;
    fluid_group *placed = arena_take(a, 1, sizeof *placed);
    fluid_group measured;
    fluid_group *g = placed != NULL ? placed : &measured;
    g->model = m;
    lanes **vectors[] = {&g->x, &g->heated_weights, &g->mu, &g->mu_r, &g->mu_T};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++) {
        *vectors[k] = arena_take(a, stride, sizeof(lanes));
    }
    g->weights = arena_take(a, count, sizeof *g->weights);
    g->attractions = arena_take(a, m->pairs_vary ? count * count : 0, sizeof *g->attractions);
    if (placed != NULL) {
        gather_weights(g);
    }
    g->pair_weights = arena_take(a, (size_t)m->pair_count * count, sizeof(lanes));
    g->mu_n = arena_take(a, count * stride, sizeof(lanes));
    g->stage.weights =
        arena_take(a, (size_t)(m->weighted_count - m->linear_count) * count, sizeof(lanes));
    g->stage.stride = m->count;
    g->stage.x = g->x;
    direct_stage_layout(&g->stage, a, m);
    return placed;
}

lanes *group_fractions(fluid_group *g)
{
    return g->x;
}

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

/* The model's first matrix has k_ij in it already, unless that varies. */
INLINE void weigh_attractions(fluid_group *g, lanes temperature)
{
    const model *m = g->model;
    lanes inverse = 1 / temperature;
    lanes inverse_part = {0};
    for (int i = 0; i < m->count; i++) {
        lanes parts[3] = {{0}};
        double(*row)[3] = g->attractions + i * m->count;
        for (int j = 0; j < m->count; j++) {
            UNROLLED
            for (int part = 0; part < 3; part++) {
                parts[part] += row[j][part] * g->x[j];
            }
        }
        g->pair_weights[i] = 2 * (parts[0] - parts[1] * temperature - parts[2] * inverse);
        g->heated_weights[i] = 2 * (parts[2] * inverse * inverse - parts[1]);
        inverse_part += parts[2] * g->x[i];
    }
    g->energy_by_T = 0.5 * mean_of(g, g->heated_weights);
    g->energy_by_TT = -2 * inverse_part * inverse * inverse * inverse;
}

HOT const four_isotherms *group_mix(fluid_group *g, const double temperatures[LANES])
{
    const model *m = g->model;
    lanes temperature = AT(temperatures, 0);
    lanes sums[MOST_LINEAR_SUMS] = {{0}};
    for (int i = 0; i < m->count; i++) {
        UNROLLED
        for (int k = 0; k < MOST_LINEAR_SUMS; k++) {
            sums[k] += g->weights[i][k] * g->x[i];
        }
    }
    UNROLLED
    for (int k = 0; k < MOST_LINEAR_SUMS; k++) {
        g->sums[k] = sums[k];
    }
    for (int k = 0; k < m->pair_count; k++) {
        lanes *weights = g->pair_weights + k * m->count;
        if (k == 0 && m->pairs_vary) {
            weigh_attractions(g, temperature);
        } else {
            for (int i = 0; i < m->count; i++) {
                weights[i] = 2 * weighted_sum(g, m->pairs + (k * m->count + i) * m->stride);
            }
        }
        g->sums[m->weighted_count + k] = 0.5 * mean_of(g, weights);
    }
    if (!all(direct_mix(m, &g->stage, temperature, g->sums))) {
        return NULL;
    }
    describe_directly(m, &g->stage, weighted_sum(g, m->direct->correction->shifts), &g->isotherms);
    return &g->isotherms;
}

HOT void group_points(fluid_group *g, pressure_kind kind, four_points *points, lane_mask *mine)
{
    direct_point at;
    *mine &= direct_pressure_at(g->model, &g->stage, g->isotherms.limit, false, kind, &at, points);
}

/* result_i = common + sum_k by_variable_k slope_ki, over the sums. */
HOT static void in_amounts(const fluid_group *g, const lanes *by_variable, const lanes *common,
                           lanes *result)
{
    const model *m = g->model;
    const lanes *by_sum = by_variable + FIRST_SUM;
    int count = m->count;
    lanes start = *common;
    for (int k = 0; k < m->weighted_count + m->pair_count; k++) {
        start -= (k < m->weighted_count ? 1.0 : 2.0) * by_sum[k] * g->sums[k];
    }
    lanes by_linear[MOST_LINEAR_SUMS];
    UNROLLED
    for (int k = 0; k < MOST_LINEAR_SUMS; k++) {
        by_linear[k] = k < m->linear_count ? by_sum[k] : splat(0);
    }
    for (int i = 0; i < count; i++) {
        lanes sum = start;
        UNROLLED
        for (int k = 0; k < MOST_LINEAR_SUMS; k++) {
            sum += by_linear[k] * g->weights[i][k];
        }
        for (int k = m->linear_count; k < m->weighted_count; k++) {
            sum += by_sum[k] * g->stage.weights[(k - m->linear_count) * count + i];
        }
        for (int k = 0; k < m->pair_count; k++) {
            sum += by_sum[m->weighted_count + k] * g->pair_weights[k * count + i];
        }
        result[i] = sum;
    }
}

HOT static void curve(const fluid_group *g, const lanes *direction, lanes *product)
{
    direct_curvature(g->model, &g->stage, &g->point, (const double *)direction, LANES,
                     (double *)product);
}

INLINE lanes pair_entry(const fluid_group *g, int k, int i, int j)
{
    const model *m = g->model;
    if (k > 0 || !m->pairs_vary) {
        return splat(m->pairs[(k * m->count + i) * m->stride + j]);
    }
    const double *parts = g->attractions[i * m->count + j];
    return parts[0] - parts[1] * g->stage.temperature - parts[2] / g->stage.temperature;
}

/* The part of n d(mu_i)/dn_j that is compound i's alone. */
INLINE lanes own_part(const fluid_group *g, const lanes *d, int i)
{
    const model *m = g->model;
    lanes own = g->point.alpha.d;
    for (int k = 0; k < m->pair_count; k++) {
        int sum = m->weighted_count + k;
        own -= d[FIRST_SUM + sum] * (g->pair_weights[k * m->count + i] - g->sums[sum]);
    }
    return own;
}

INLINE void second_in_amounts(fluid_group *g, const lanes *d)
{
    const model *m = g->model;
    int count = m->count;
    for (int j = 0; j < count; j++) {
        lanes slopes[DIRECT_VARIABLES] = {[VARIABLE_RHO] = g->point.rho};
        lanes product[DIRECT_VARIABLES];
        for (int k = 0; k < m->weighted_count + m->pair_count; k++) {
            slopes[FIRST_SUM + k] =
                k < m->linear_count ? g->weights[j][k] - g->sums[k]
                : k < m->weighted_count
                    ? g->stage.weights[(k - m->linear_count) * count + j] - g->sums[k]
                    : g->pair_weights[(k - m->weighted_count) * count + j] - 2 * g->sums[k];
        }
        curve(g, slopes, product);
        lanes *row = g->mu_n + j * m->stride;
        lanes common = g->point.rho * product[VARIABLE_RHO] + own_part(g, d, j);
        in_amounts(g, product, &common, row);
        for (int i = 0; i < count; i++) {
            row[i] += own_part(g, d, i);
            for (int k = 0; k < m->pair_count; k++) {
                row[i] += 2 * d[FIRST_SUM + m->weighted_count + k] * pair_entry(g, k, i, j);
            }
        }
    }
}

INLINE void differentiate_further(fluid_group *g, const lanes *d, int wanted)
{
    const model *m = g->model;
    lanes rho = g->point.rho;
    lanes direction[DIRECT_VARIABLES] = {[VARIABLE_RHO] = splat(1)};
    lanes product[DIRECT_VARIABLES];
    curve(g, direction, product);
    lanes common = 2 * g->a_r + rho * g->a_rr;
    in_amounts(g, product, &common, g->mu_r);
    if ((wanted & WANT_T) != 0) {
        int energy = m->direct->place[V_ENERGY];
        direction[VARIABLE_RHO] = splat(0);
        direction[VARIABLE_T] = splat(1);
        if (m->pairs_vary) {
            direction[energy] = g->energy_by_T;
        }
        curve(g, direction, product);
        g->a_Tr = product[VARIABLE_RHO];
        g->a_TT = product[VARIABLE_T];
        common = g->a_T + rho * g->a_Tr;
        in_amounts(g, product, &common, g->mu_T);
        if (m->pairs_vary) {
            g->a_TT += product[energy] * g->energy_by_T + d[energy] * g->energy_by_TT;
            for (int i = 0; i < m->count; i++) {
                g->mu_T[i] += d[energy] * (g->heated_weights[i] - 2 * g->energy_by_T);
            }
        }
    }
    if ((wanted & WANT_AMOUNTS) == WANT_AMOUNTS) {
        second_in_amounts(g, d);
    }
}

INLINE truth gradient_at(fluid_group *g, lanes rho, newton *sigma_solver, derivative_order order,
                         direct_point *at, lanes *d)
{
    truth mine =
        direct_at(g->model, &g->stage, rho, g->isotherms.limit, sigma_solver, false, order, at);
    direct_gradient(g->model, &g->stage, at, d);
    return mine;
}

HOT void group_evaluate(fluid_group *g, const double rho[LANES], int wanted, newton *sigma_solver,
                        lane_mask *mine)
{
    const model *m = g->model;
    direct_point *at = &g->point;
    lanes d[DIRECT_VARIABLES];
    if ((wanted & WANT_SECOND) != 0) {
        *mine &= gradient_at(g, AT(rho, 0), sigma_solver, ORDER_SECOND, at, d);
    } else {
        direct_point first = {0}; /* which can stay in registers */
        *mine &= gradient_at(g, AT(rho, 0), sigma_solver, ORDER_FIRST, &first, d);
        at->rho = first.rho;
        at->alpha = first.alpha;
    }
    for (int k = m->linear_count; k < m->weighted_count; k++) {
        g->sums[k] = mean_of(g, g->stage.weights + (k - m->linear_count) * m->count);
    }
    lanes inverse = 1 / at->rho;
    lanes common = at->alpha.v + at->alpha.d;
    g->evaluated = wanted;
    g->a_r = at->alpha.d * inverse;
    g->a_rr = (at->alpha.dd - at->alpha.d) * inverse * inverse;
    g->a_T = d[VARIABLE_T];
    if (m->pairs_vary) {
        g->a_T += d[m->direct->place[V_ENERGY]] * g->energy_by_T;
    }
    in_amounts(g, d, &common, g->mu);
    if ((wanted & WANT_SECOND) != 0) {
        differentiate_further(g, d, wanted);
    }
    *mine &= lanes_abs(g->mu[0]) < INFINITY;
}

/* Whole vectors, which is how they will be read. */
INLINE void copy_lane(double *to, const lanes *from, int lane, int stride)
{
    const double *column = (const double *)from + lane;
    for (int i = 0; i < stride; i += LANES, column += LANES * LANES) {
        AT(to, i) = (lanes){column[0], column[LANES], column[2 * LANES], column[3 * LANES]};
    }
}

HOT void group_give(const fluid_group *g, int lane, fluid *f)
{
    const model *m = g->model;
    f->taped = f->dilute_limit = f->near_pole = false;
    f->evaluated = g->evaluated;
    f->temperature = g->stage.temperature[lane];
    f->rho = g->point.rho[lane];
    const four_isotherms *lines = &g->isotherms;
    f->isotherm = (isotherm){.limit = lines->limit[lane],
                             .critical_density = lines->critical_density[lane],
                             .critical_temperature = lines->critical_temperature[lane]};
    give_segments(&g->stage, lane, segments_of(f));
    f->a = g->point.alpha.v[lane];
    f->a_r = g->a_r[lane];
    f->a_rr = g->a_rr[lane];
    f->a_T = g->a_T[lane];
    copy_lane(f->x, g->x, lane, m->stride);
    copy_lane(f->mu, g->mu, lane, m->stride);
    if ((g->evaluated & WANT_SECOND) != 0) {
        f->a_TT = g->a_TT[lane];
        f->a_Tr = g->a_Tr[lane];
        copy_lane(f->mu_r, g->mu_r, lane, m->stride);
        copy_lane(f->mu_T, g->mu_T, lane, m->stride);
    }
    for (int i = 0; (g->evaluated & WANT_AMOUNTS) == WANT_AMOUNTS && i < m->count; i++) {
        copy_lane(f->mu_n + i * m->stride, g->mu_n + i * m->stride, lane, m->stride);
    }
}

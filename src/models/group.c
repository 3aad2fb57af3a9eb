/* The sums and the derivatives in amounts are those of fluid.c and further.c, which have their
 * lanes in compounds. */
#define FOUR_STATES
#include "models/group_route.h"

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
            parts[1] = m->kij[1] != NULL ? m->pairs[at] * m->kij[1][at] : 0;
            parts[2] = m->kij[1] != NULL ? m->pairs[at] * m->kij[2][at] : 0;
        }
    }
}

fluid_group *group_layout(arena *a, const model *m)
{
    if (m->group_route == NULL) {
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
    g->state_weights =
        arena_take(a, (size_t)(m->weighted_count - m->linear_count) * count, sizeof(lanes));
    m->group_route->layout(g, a);
    return placed;
}

lanes *group_fractions(fluid_group *g)
{
    return g->x;
}

HOT const four_isotherms *group_mix(fluid_group *g, const double temperatures[LANES])
{
    const model *m = g->model;
    g->temperature = AT(temperatures, 0);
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
    return m->group_route->mix(g) ? &g->isotherms : NULL;
}

void group_points(fluid_group *g, pressure_kind kind, four_points *points, lane_mask *mine)
{
    g->model->group_route->points(g, kind, points, mine);
}

void group_exact_densities(const fluid_group *g, const lanes *ideal_density, bool liquid,
                           lanes *rho)
{
    g->model->group_route->exact_densities(g, ideal_density, liquid, rho);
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
            sum += by_sum[k] * g->state_weights[(k - m->linear_count) * count + i];
        }
        for (int k = 0; k < m->pair_count; k++) {
            sum += by_sum[m->weighted_count + k] * g->pair_weights[k * count + i];
        }
        result[i] = sum;
    }
}

INLINE lanes pair_entry(const fluid_group *g, int k, int i, int j)
{
    const model *m = g->model;
    if (k > 0 || !m->pairs_vary) {
        return splat(m->pairs[(k * m->count + i) * m->stride + j]);
    }
    const double *parts = g->attractions[i * m->count + j];
    lanes entry = parts[0] - parts[1] * g->temperature - parts[2] / g->temperature;
    return g->factors != NULL ? entry * g->factors[i] * g->factors[j] : entry;
}

/* The part of n d(mu_i)/dn_j that is compound i's alone. */
INLINE lanes own_part(const fluid_group *g, const lanes *d, int i)
{
    const model *m = g->model;
    lanes own = g->alpha.d;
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
        lanes slopes[MOST_GROUP_VARIABLES] = {[VARIABLE_RHO] = g->rho};
        lanes product[MOST_GROUP_VARIABLES];
        for (int k = 0; k < m->weighted_count + m->pair_count; k++) {
            slopes[FIRST_SUM + k] =
                k < m->linear_count ? g->weights[j][k] - g->sums[k]
                : k < m->weighted_count
                    ? g->state_weights[(k - m->linear_count) * count + j] - g->sums[k]
                    : g->pair_weights[(k - m->weighted_count) * count + j] - 2 * g->sums[k];
        }
        m->group_route->curve(g, slopes, product);
        lanes *row = g->mu_n + j * m->stride;
        lanes common = g->rho * product[VARIABLE_RHO] + own_part(g, d, j);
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
    lanes rho = g->rho;
    lanes direction[MOST_GROUP_VARIABLES] = {[VARIABLE_RHO] = splat(1)};
    lanes product[MOST_GROUP_VARIABLES];
    m->group_route->curve(g, direction, product);
    lanes common = 2 * g->a_r + rho * g->a_rr;
    in_amounts(g, product, &common, g->mu_r);
    if ((wanted & WANT_T) != 0) {
        int energy = FIRST_SUM + m->weighted_count;
        direction[VARIABLE_RHO] = splat(0);
        direction[VARIABLE_T] = splat(1);
        if (m->pairs_vary) {
            direction[energy] = g->energy_by_T;
        }
        m->group_route->curve(g, direction, product);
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

HOT void group_evaluate(fluid_group *g, const double rho[LANES], int wanted, newton *sigma_solver,
                        lane_mask *mine)
{
    const model *m = g->model;
    lanes d[MOST_GROUP_VARIABLES];
    g->rho = AT(rho, 0);
    m->group_route->evaluate(g, (wanted & WANT_SECOND) != 0 ? ORDER_SECOND : ORDER_FIRST,
                             sigma_solver, d, mine);
    if ((wanted & WANT_T) != 0 && m->group_route->heat != NULL) {
        m->group_route->heat(g);
    }
    for (int k = m->linear_count; k < m->weighted_count; k++) {
        g->sums[k] = mean_of(g, g->state_weights + (k - m->linear_count) * m->count);
    }
    lanes inverse = 1 / g->rho;
    lanes common = g->alpha.v + g->alpha.d;
    g->evaluated = wanted;
    g->a_r = g->alpha.d * inverse;
    g->a_rr = (g->alpha.dd - g->alpha.d) * inverse * inverse;
    g->a_T = d[VARIABLE_T];
    if (m->pairs_vary) {
        g->a_T += d[FIRST_SUM + m->weighted_count] * g->energy_by_T;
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
    f->temperature = g->temperature[lane];
    f->rho = g->rho[lane];
    const four_isotherms *lines = &g->isotherms;
    f->isotherm = (isotherm){.limit = lines->limit[lane],
                             .critical_density = lines->critical_density[lane],
                             .critical_temperature = lines->critical_temperature[lane]};
    if (m->group_route->give != NULL) {
        m->group_route->give(g, lane, f);
    }
    f->a = g->alpha.v[lane];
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

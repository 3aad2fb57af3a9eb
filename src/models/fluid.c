#include "models/fluid.h"

#define EACH_LANE(i, m) for (int i = 0, end = (m)->stride; (i) < end; (i) += LANES)

void evaluator_layout(evaluator *e, arena *a, const model *m)
{
    size_t stride = (size_t)m->stride;
    size_t variables = (size_t)padded(FIRST_SUM + m->sum_count);
    e->model = m;
    e->pair_temperature[0] = e->pair_temperature[1] = NAN;
    for (int order = 0; order < 3; order++) {
        e->pair[order] = arena_doubles(a, m->pairs != NULL ? (size_t)m->count * stride : 0);
        e->factor[order] = arena_doubles(a, stride);
    }
    tape_layout(&e->inner, a, WIDE_INPUTS, m->inner_tape_capacity + 1);
    tape_scratch_layout(&e->sweeps, a, (int)greater(m->tape_capacity, m->inner_tape_capacity));
    e->hessian = arena_doubles(a, variables * variables);
    e->slopes = arena_doubles(a, variables * stride);
    e->curved = arena_doubles(a, variables * stride);
    e->linear_part = arena_doubles(a, stride);
    e->row = arena_doubles(a, stride);
}

void fluid_layout(fluid *f, arena *a, evaluator *shared)
{
    const model *m = shared->model;
    size_t stride = (size_t)m->stride;
    f->model = m;
    f->shared = shared;
    tape_layout(&f->tape, a, FIRST_SUM + m->sum_count, m->tape_capacity);
    f->stage = arena_take(a, 1, m->stage_size);
    f->sums = arena_doubles(a, (size_t)m->sum_count);
    f->pair_row = arena_doubles(a, stride);
    f->x = arena_doubles(a, stride);
    f->mu = arena_doubles(a, stride);
    f->mu_r = arena_doubles(a, stride);
    f->mu_T = arena_doubles(a, stride);
    f->mu_n = arena_doubles(a, (size_t)m->count * stride);
}

INLINE bool pairs_vary(const model *m)
{
    return m->kij[1] != NULL || m->equations->pair_factors != NULL;
}

INLINE lanes one_less_kij(const model *m, int at, double temperature, double inverse)
{
    lanes value = 1 - AT(m->kij[0], at);
    if (m->kij[1] != NULL) {
        value -= AT(m->kij[1], at) * temperature + AT(m->kij[2], at) * inverse;
    }
    return value;
}

HOT static void update_pairs(evaluator *e, double temperature)
{
    const model *m = e->model;
    const double *factor = e->factor[0];
    if (m->equations->pair_factors != NULL) {
        m->equations->pair_factors(m, temperature, e->factor);
    } else {
        EACH_LANE (j, m) {
            AT(e->factor[0], j) = splat(1);
        }
    }
    const model local = *m;
    double *pair = e->pair[0];
    for (int i = 0; i < local.count; i++) {
        EACH_LANE (j, &local) {
            int at = i * local.stride + j;
            AT(pair, at) = AT(local.pairs, at) * factor[i] * AT(factor, j) *
                           one_less_kij(&local, at, temperature, 1 / temperature);
        }
    }
    e->pair_temperature[0] = temperature;
}

INLINE void need_pairs(evaluator *e, double temperature)
{
    if (e->pair_temperature[0] != temperature &&
        (pairs_vary(e->model) || isnan(e->pair_temperature[0]))) {
        update_pairs(e, temperature);
    }
}

HOT static void update_pair_derivatives(evaluator *e, double temperature)
{
    const model local = *e->model;
    const model *m = &local;
    double inverse = 1 / temperature;
    double *const *factor = e->factor;
    for (int i = 0; i < m->count; i++) {
        double own[3] = {factor[0][i], factor[1][i], factor[2][i]};
        EACH_LANE (j, m) {
            int at = i * m->stride + j;
            lanes f = own[0] * AT(factor[0], j);
            lanes f_T = own[1] * AT(factor[0], j) + own[0] * AT(factor[1], j);
            lanes f_TT = own[2] * AT(factor[0], j) + 2 * own[1] * AT(factor[1], j) +
                         own[0] * AT(factor[2], j);
            lanes g = one_less_kij(m, at, temperature, inverse);
            lanes first = f_T * g;
            lanes second = f_TT * g;
            if (m->kij[1] != NULL) {
                lanes bend = AT(m->kij[2], at) * (inverse * inverse);
                lanes g_T = bend - AT(m->kij[1], at);
                first += f * g_T;
                second += 2 * (f_T * g_T - f * bend * inverse);
            }
            AT(e->pair[1], at) = AT(m->pairs, at) * first;
            AT(e->pair[2], at) = AT(m->pairs, at) * second;
        }
    }
    e->pair_temperature[1] = temperature;
}

/* product = matrix x, for a symmetric matrix. Returns x' matrix x. */
INLINE double quadratic_form(const model *m, const double *matrix, const double *x, double *product)
{
    int stride = m->stride;
    int count = m->count;
    lanes whole = {0};
    for (int j = 0; j < stride; j += LANES) {
        lanes sum = {0};
        for (int i = 0; i < count; i++) {
            sum += x[i] * AT(matrix, i * stride + j);
        }
        AT(product, j) = sum;
        whole += sum * AT(x, j);
    }
    return lanes_sum(whole);
}

HOT bool fluid_mix(fluid *f, double temperature)
{
    const model *m = f->model;
    f->temperature = temperature;
    for (int k = 0; k < m->sum_count; k++) {
        f->sums[k] = dot(m->weights + k * m->stride, f->x, m->stride);
    }
    if (m->pairs != NULL) {
        need_pairs(f->shared, temperature);
        f->pair_sum = quadratic_form(m, f->shared->pair[0], f->x, f->pair_row);
    }
    tape_restart(&f->tape);
    bool inside = m->equations->mix(f);
    f->mixed_steps = f->tape.count;
    return inside;
}

INLINE var record(fluid *f, double rho, derivative_order order)
{
    if (!(rho <= f->isotherm.limit)) {
        return fluid_refuse(f,
                            "density %g is past the model's limit of %g at this temperature "
                            "and composition",
                            rho, f->isotherm.limit);
    }
    tape_rewind(&f->tape, f->mixed_steps);
    f->trouble.format = NULL;
    f->dilute_limit = f->near_pole = false;
    f->rho = rho;
    var alpha = f->model->equations->alpha(f, variable(VARIABLE_RHO, rho), order);
    return tape_overflowed(&f->tape) ? fluid_refuse(f, "the model outgrew its tape", 0, 0) : alpha;
}

HOT bool fluid_pressure(fluid *f, double rho, double *ideal_density, double *slope)
{
    var alpha = record(f, rho, ORDER_DENSITY);
    if (!isfinite(alpha.v)) {
        return false;
    }
    f->a = alpha.v;
    tape_along(&f->tape, f->mixed_steps, alpha, &f->a_r, &f->a_rr);
    *ideal_density = rho * fluid_z(f);
    *slope = fluid_slope(f);
    return isfinite(*slope);
}

/* Below, the slope of a variable is n d(variable)/dn_i at fixed T and V: the density itself, the
 * weight less the sum for a linear sum, and twice (row less sum) for the pair sum. */

INLINE void first_in_amounts(fluid *f, const double *d)
{
    const model *m = f->model;
    int stride = m->stride;
    int sums = m->sum_count;
    double by_pair = 2 * d[VARIABLE_PAIR_SUM];
    double common = f->a + f->rho * f->a_r - by_pair * f->pair_sum;
    for (int k = 0; k < sums; k++) {
        common -= d[FIRST_SUM + k] * f->sums[k];
    }
    for (int i = 0; i < stride; i += LANES) {
        lanes mu = common + by_pair * AT(f->pair_row, i);
        for (int k = 0; k < sums; k++) {
            mu += d[FIRST_SUM + k] * AT(m->weights, k * stride + i);
        }
        AT(f->mu, i) = mu;
    }
}

/* Fills the slopes, and curved[k] = sum_l hessian[k][l] slopes[l]. */
INLINE void chain_to_amounts(fluid *f, int variables)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    int stride = m->stride;
    int width = padded(variables);
    double *slopes = e->slopes;
    for (int i = 0; i < stride; i += LANES) {
        AT(slopes, VARIABLE_RHO * stride + i) = splat(f->rho);
        AT(slopes, VARIABLE_PAIR_SUM * stride + i) = 2 * (AT(f->pair_row, i) - f->pair_sum);
        for (int k = FIRST_SUM; k < variables; k++) {
            AT(slopes, k * stride + i) =
                AT(m->weights, (k - FIRST_SUM) * stride + i) - f->sums[k - FIRST_SUM];
        }
        for (int k = 0; k < variables; k++) {
            const double *row = e->hessian + k * width;
            lanes sum = splat(row[VARIABLE_RHO] * f->rho);
            for (int l = VARIABLE_PAIR_SUM; l < variables; l++) {
                sum += row[l] * AT(slopes, l * stride + i);
            }
            AT(e->curved, k * stride + i) = sum;
        }
    }
}

INLINE void second_in_amounts(fluid *f, const double *d, int variables)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    int stride = m->stride;
    int count = m->count;
    const double *slopes = e->slopes;
    const double *curved = e->curved;
    double by_pair = d[VARIABLE_PAIR_SUM];
    /* The first-order terms come in pairs, one for i and one for j; those of linear sums cancel. */
    double *own = e->linear_part;
    for (int j = 0; j < stride; j += LANES) {
        AT(own, j) =
            f->rho * f->a_r - by_pair * (AT(slopes, VARIABLE_PAIR_SUM * stride + j) + f->pair_sum);
    }
    const double *pair = m->pairs != NULL ? e->pair[0] : f->pair_row;
    int pair_stride = m->pairs != NULL ? stride : 0;
    for (int j = 0; j < stride; j += LANES) {
        lanes column = AT(own, j) + f->rho * AT(curved, VARIABLE_RHO * stride + j);
        for (int i = 0; i < count; i++) {
            lanes sum = column + own[i] + 2 * by_pair * AT(pair, i * pair_stride + j);
            for (int k = VARIABLE_PAIR_SUM; k < variables; k++) {
                sum += slopes[k * stride + i] * AT(curved, k * stride + j);
            }
            AT(f->mu_n, i * stride + j) = sum;
        }
    }
}

/* The pair sum moves with temperature too, when its matrix does. */
INLINE void in_temperature(fluid *f, const double *d, bool second)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    double by_pair = d[VARIABLE_PAIR_SUM];
    double sum_T = 0;
    double sum_TT = 0;
    if (m->pairs != NULL && pairs_vary(m)) {
        if (e->pair_temperature[1] != f->temperature) {
            update_pair_derivatives(e, f->temperature);
        }
        sum_TT = second ? quadratic_form(m, e->pair[2], f->x, e->row) : 0;
        sum_T = quadratic_form(m, e->pair[1], f->x, e->row);
    }
    f->a_T = d[VARIABLE_T] + by_pair * sum_T;
    if (!second) {
        return;
    }
    int width = padded(FIRST_SUM + m->sum_count);
    const double *in_T = e->hessian + VARIABLE_T * width;
    const double *in_pair = e->hessian + VARIABLE_PAIR_SUM * width;
    f->a_Tr = in_T[VARIABLE_RHO] + sum_T * in_pair[VARIABLE_RHO];
    f->a_TT = in_T[VARIABLE_T] + by_pair * sum_TT +
              sum_T * (2 * in_T[VARIABLE_PAIR_SUM] + sum_T * in_pair[VARIABLE_PAIR_SUM]);
    EACH_LANE (i, m) {
        AT(f->mu_T, i) = f->a_T + AT(e->curved, VARIABLE_T * m->stride + i) +
                         sum_T * AT(e->curved, VARIABLE_PAIR_SUM * m->stride + i) +
                         2 * by_pair * (AT(e->row, i) - sum_T);
    }
}

HOT bool fluid_evaluate(fluid *f, double rho, int wanted)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    bool second = (wanted & WANT_SECOND) != 0;
    var alpha = record(f, rho, second ? ORDER_SECOND : ORDER_FIRST);
    if (!isfinite(alpha.v)) {
        return false;
    }
    const double *d = tape_gradient(&f->tape, &e->sweeps, alpha);
    f->result = alpha;
    f->a = alpha.v;
    f->a_r = d[VARIABLE_RHO];
    first_in_amounts(f, d);
    if (wanted != WANT_MU && m->pairs != NULL) {
        need_pairs(e, f->temperature);
    }
    if (second) {
        int variables = FIRST_SUM + m->sum_count;
        tape_hessian(&f->tape, &e->sweeps, alpha, e->hessian);
        chain_to_amounts(f, variables);
        f->a_rr = e->hessian[0];
        EACH_LANE (i, m) {
            AT(f->mu_r, i) = 2 * f->a_r + AT(e->curved, VARIABLE_RHO * m->stride + i);
        }
        if ((wanted & WANT_AMOUNTS) == WANT_AMOUNTS) {
            second_in_amounts(f, d, variables);
        }
    }
    if ((wanted & WANT_T) != 0) {
        in_temperature(f, d, second);
    }
    return isfinite(total(f->mu, m->stride));
}

int32_t fluid_explain(const fluid *f, report *r)
{
    if (f->trouble.format == NULL) {
        return report_fail(r, KBP_ERROR_DOMAIN, "the model has no finite value at T = %g, rho = %g",
                           f->temperature, f->rho);
    }
    return report_fail(r, KBP_ERROR_DOMAIN, f->trouble.format, f->trouble.values[0],
                       f->trouble.values[1]);
}

double fluid_slope_now(fluid *f)
{
    double by_rho = 0;
    tape_along(&f->tape, f->mixed_steps, f->result, &by_rho, &f->a_rr);
    return fluid_slope(f);
}

void compound_warn(const model *m, int index, report *r)
{
    const compound *c = &m->spec.compounds[index];
    if (c->estimated && m->uses_segments) {
        report_warn(r, KBP_WARN_ESTIMATED,
                    "the parameters of %.100s are estimated from its constants, not fitted",
                    c->name, 0);
    }
    if (c->hydrogen_bonding) {
        report_warn(r, KBP_WARN_HYDROGEN_BONDING,
                    "the model has no hydrogen bonding, so results with %.100s may be far off",
                    c->name, 0);
    }
}

void fluid_warn(const fluid *f, bool absent_too, report *r)
{
    const model *m = f->model;
    if (m->equations->warn != NULL) {
        m->equations->warn(f, r);
    }
    for (int i = 0; m->doubtful_compounds && i < m->count; i++) {
        if (absent_too || f->x[i] > 0) {
            compound_warn(m, i, r);
        }
    }
}

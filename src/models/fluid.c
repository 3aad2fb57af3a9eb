#include "models/fluid.h"

#define EACH_LANE(i, m) for (int(i) = 0, end = (m)->stride; (i) < end; (i) += LANES)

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
    e->identity = arena_doubles(a, variables * variables);
    e->directions = arena_doubles(a, variables * variables);
    e->products = arena_doubles(a, variables * variables);
    for (size_t k = 0; e->identity != NULL && k < variables; k++) {
        e->identity[k * (variables + 1)] = 1;
    }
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

/* Gives a number that is finite only if all the results are. */
INLINE double first_in_amounts(fluid *f, const double *d)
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
    return common;
}

INLINE void fill_slopes(fluid *f)
{
    const model *m = f->model;
    double *slopes = f->shared->slopes;
    int stride = m->stride;
    int sums = m->sum_count;
    for (int i = 0; i < stride; i += LANES) {
        AT(slopes, VARIABLE_RHO * stride + i) = splat(f->rho);
        AT(slopes, VARIABLE_PAIR_SUM * stride + i) = 2 * (AT(f->pair_row, i) - f->pair_sum);
        for (int k = 0; k < sums; k++) {
            AT(slopes, (FIRST_SUM + k) * stride + i) = AT(m->weights, k * stride + i) - f->sums[k];
        }
    }
}

/* The Hessian in the tape's variables, times the directions of density, of temperature and of each
 * amount. Each has a row for every variable. */
typedef struct {
    const double *in_rho, *in_T;
    int width;
    const double *in_amounts;
    int amounts_width;
} curvature;

/* With few compounds, or none, the tape is swept in just those directions. */
INLINE curvature sweep_directions(fluid *f, int compounds, double sum_T)
{
    evaluator *e = f->shared;
    int stride = f->model->stride;
    int width = padded(compounds + 2);
    double *directions = e->directions;
    for (int k = 0, variables = f->tape.variable_count; k < variables; k++) {
        double *row = directions + k * width;
        AT(row, width - LANES) = splat(0);
        for (int i = 0; i < compounds; i += LANES) {
            AT(row, i) = AT(e->slopes, k * stride + i);
        }
        row[width - 2] = row[width - 1] = 0;
    }
    directions[VARIABLE_RHO * width + width - 2] = 1;
    directions[VARIABLE_T * width + width - 1] = 1;
    directions[VARIABLE_PAIR_SUM * width + width - 1] = sum_T;
    tape_curvature(&f->tape, &e->sweeps, f->result, directions, width, e->products);
    return (curvature){e->products + width - 2, e->products + width - 1, width, e->products, width};
}

/* With many, it is swept in its own variables, whose number does not grow. */
INLINE curvature sweep_variables(fluid *f, double sum_T)
{
    evaluator *e = f->shared;
    int stride = f->model->stride;
    int variables = f->tape.variable_count;
    int width = padded(variables);
    tape_curvature(&f->tape, &e->sweeps, f->result, e->identity, width, e->products);
    for (int k = 0; k < variables; k++) {
        double *row = e->products + k * width;
        row[VARIABLE_T] += sum_T * row[VARIABLE_PAIR_SUM];
        for (int i = 0; i < stride; i += LANES) {
            lanes sum = splat(row[VARIABLE_RHO] * f->rho);
            for (int l = VARIABLE_PAIR_SUM; l < variables; l++) {
                sum += row[l] * AT(e->slopes, l * stride + i);
            }
            AT(e->curved, k * stride + i) = sum;
        }
    }
    return (curvature){e->products + VARIABLE_RHO, e->products + VARIABLE_T, width, e->curved,
                       stride};
}

INLINE void second_in_amounts(fluid *f, const double *d, curvature c)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    int stride = m->stride;
    int count = m->count;
    int variables = f->tape.variable_count;
    const double *slopes = e->slopes;
    double by_pair = d[VARIABLE_PAIR_SUM];
    /* The first-order terms come in pairs, one for i and one for j; those of linear sums cancel. */
    double *own = e->linear_part;
    for (int j = 0; j < stride; j += LANES) {
        AT(own, j) =
            f->rho * f->a_r - by_pair * (AT(slopes, VARIABLE_PAIR_SUM * stride + j) + f->pair_sum);
    }
    const double *pair = m->pairs != NULL ? e->pair[0] : f->pair_row;
    int pair_stride = m->pairs != NULL ? stride : 0;
    double *mu_n = f->mu_n;
    for (int j = 0; j < stride; j += LANES) {
        lanes column = AT(own, j) + f->rho * AT(c.in_amounts, VARIABLE_RHO * c.amounts_width + j);
        lanes with_pair = AT(c.in_amounts, VARIABLE_PAIR_SUM * c.amounts_width + j);
        for (int i = 0; i < count; i++) {
            lanes sum = column + own[i] + 2 * by_pair * AT(pair, i * pair_stride + j) +
                        slopes[VARIABLE_PAIR_SUM * stride + i] * with_pair;
            for (int k = FIRST_SUM; k < variables; k++) {
                sum += slopes[k * stride + i] * AT(c.in_amounts, k * c.amounts_width + j);
            }
            AT(mu_n, i * stride + j) = sum;
        }
    }
}

/* The pair sum moves with temperature too, when its matrix does. Leaves the rows of its slope. */
INLINE double pair_sum_slope(fluid *f, double *second)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    if (m->pairs == NULL || !pairs_vary(m)) {
        return 0;
    }
    if (e->pair_temperature[1] != f->temperature) {
        update_pair_derivatives(e, f->temperature);
    }
    *second = quadratic_form(m, e->pair[2], f->x, e->row);
    return quadratic_form(m, e->pair[1], f->x, e->row);
}

/* Everything beyond WANT_MU. `d` is the gradient. */
HOT static void differentiate_further(fluid *f, const double *d, int wanted)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    double by_pair = d[VARIABLE_PAIR_SUM];
    double sum_TT = 0;
    if (m->pairs != NULL) {
        need_pairs(e, f->temperature);
    }
    double sum_T = (wanted & WANT_T) != 0 ? pair_sum_slope(f, &sum_TT) : 0;
    f->a_T = d[VARIABLE_T] + by_pair * sum_T;
    if ((wanted & WANT_SECOND) == 0) {
        return;
    }
    int variables = f->tape.variable_count;
    int stride = m->stride;
    int compounds = (wanted & WANT_AMOUNTS) == WANT_AMOUNTS ? m->count : 0;
    fill_slopes(f);
    curvature c = compounds + 2 <= padded(variables) ? sweep_directions(f, compounds, sum_T)
                                                     : sweep_variables(f, sum_T);
    f->a_rr = c.in_rho[VARIABLE_RHO * c.width];
    f->a_Tr = c.in_T[VARIABLE_RHO * c.width];
    f->a_TT = c.in_T[VARIABLE_T * c.width] + sum_T * c.in_T[VARIABLE_PAIR_SUM * c.width] +
              by_pair * sum_TT;
    for (int i = 0; i < stride; i += LANES) {
        lanes mu_r = splat(2 * f->a_r + f->rho * f->a_rr);
        lanes mu_T = f->a_T + f->rho * f->a_Tr + 2 * by_pair * (AT(e->row, i) - sum_T);
        for (int k = VARIABLE_PAIR_SUM; k < variables; k++) {
            mu_r += c.in_rho[k * c.width] * AT(e->slopes, k * stride + i);
            mu_T += c.in_T[k * c.width] * AT(e->slopes, k * stride + i);
        }
        AT(f->mu_r, i) = mu_r;
        AT(f->mu_T, i) = mu_T;
    }
    if (compounds > 0) {
        second_in_amounts(f, d, c);
    }
}

HOT bool fluid_evaluate(fluid *f, double rho, int wanted)
{
    var alpha = record(f, rho, (wanted & WANT_SECOND) != 0 ? ORDER_SECOND : ORDER_FIRST);
    if (!isfinite(alpha.v)) {
        return false;
    }
    const double *d = tape_gradient(&f->tape, &f->shared->sweeps, alpha);
    f->result = alpha;
    f->evaluated = wanted;
    f->a = alpha.v;
    f->a_r = d[VARIABLE_RHO];
    bool finite = isfinite(first_in_amounts(f, d));
    if (wanted != WANT_MU) {
        differentiate_further(f, d, wanted);
    }
    return finite;
}

int32_t fluid_explain(const fluid *f, report *r)
{
    if (f->trouble.format == NULL) {
        return report_fail(r, KBP_ERROR_DOMAIN, "the model has no finite value at T = %g, rho = %g",
                           f->temperature, f->rho);
    }
    return report_fail(r, KBP_ERROR_DOMAIN, f->trouble.format, f->trouble.values[0],
                       f->trouble.values[1], f->temperature);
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
        report_warn(
            r, KBP_WARN_HYDROGEN_BONDING,
            "the model has no hydrogen bonding or dimers, so results with %.100s may be far off",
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

void fluid_conformal(fluid *f, one_fluid *result)
{
    f->model->equations->conformal(f, result);
}

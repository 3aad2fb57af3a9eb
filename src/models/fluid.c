/* Sums the terms, and turns derivatives in the tape's variables into derivatives in amounts.
 * docs/development.md has the derivation, in the same words.
 *
 * The slope of a variable is n d(variable)/dn_i at fixed T and V: the density itself, the weight
 * less the sum for a linear or state sum, and twice (row less sum) for a pair sum. */
#include "models/direct/one_state.h"
#include "models/term.h"

#include <string.h>

INLINE int variables_of(const model *m)
{
    return FIRST_SUM + m->weighted_count + m->pair_count;
}

static void weights_layout(sum_weights *w, arena *a, const model *m)
{
    size_t stride = (size_t)m->stride;
    size_t pair_size = (size_t)(m->pair_count * m->count) * stride;
    for (int order = 0; order < 3; order++) {
        int sums = order == 0 ? m->weighted_count : m->weights_vary * m->linear_count;
        w->linear[order] = arena_doubles(a, (size_t)sums * stride);
        w->pairs[order] = m->pairs_vary ? arena_doubles(a, pair_size) : m->pairs;
        w->scratch[order] = arena_doubles(a, stride);
    }
    if (w->scratch[0] != NULL) {
        memcpy(w->linear[0], m->weights, (size_t)m->linear_count * stride * sizeof(double));
        if (m->pairs_vary) {
            memcpy(w->pairs[0], m->pairs, pair_size * sizeof(double));
        }
    }
}

void evaluator_layout(evaluator *e, arena *a, const model *m)
{
    size_t stride = (size_t)m->stride;
    size_t variables = (size_t)padded(variables_of(m));
    e->model = m;
    e->weighed_at[0] = e->weighed_at[1] = NAN;
    set_patience(e, ENDLESS_PATIENCE);
    weights_layout(&e->weights, a, m);
    tape_layout(&e->inner, a, WIDE_INPUTS, m->inner_tape_capacity + 1);
    tape_scratch_layout(&e->sweeps, a, (int)greater(m->tape_capacity, m->inner_tape_capacity + 1));
    e->identity = arena_doubles(a, variables * variables);
    e->directions = arena_doubles(a, variables * variables);
    e->products = arena_doubles(a, variables * variables);
    for (size_t k = 0; e->identity != NULL && k < variables; k++) {
        e->identity[k * (variables + 1)] = 1;
    }
    e->slopes = arena_doubles(a, variables * stride);
    e->curved = arena_doubles(a, variables * stride);
    e->heating = arena_doubles(a, variables);
    e->linear_part = arena_doubles(a, stride);
    e->row = arena_doubles(a, stride);
    e->drift = arena_doubles(a, stride);
}

void fluid_layout(fluid *f, arena *a, evaluator *shared)
{
    const model *m = shared->model;
    size_t stride = (size_t)m->stride;
    f->model = m;
    f->shared = shared;
    tape_layout(&f->tape, a, variables_of(m), m->tape_capacity);
    f->stage = arena_take(a, 1, m->stage_size);
    f->sums = arena_doubles(a, (size_t)m->weighted_count + (size_t)m->pair_count);
    f->pair_rows = arena_doubles(a, (size_t)m->pair_count * stride);
    f->x = arena_doubles(a, stride);
    f->mu = arena_doubles(a, stride);
    f->mu_r = arena_doubles(a, stride);
    f->mu_T = arena_doubles(a, stride);
    f->mu_n = arena_doubles(a, (size_t)m->count * stride);
    if (m->direct != NULL) {
        direct_fluid_layout(f, a);
    }
}

static void weigh_terms(evaluator *e, double temperature, bool slopes)
{
    const model *m = e->model;
    for (const term_use *use = m->terms; use < m->terms + m->term_count; use++) {
        if (use->weights_vary || use->pairs_vary) {
            use->term->weigh(m, use, temperature, slopes, &e->weights);
        }
    }
    e->weighed_at[slopes] = temperature;
    if (m->weights_vary) { /* such terms write weights and derivatives together */
        e->weighed_at[!slopes] = temperature;
    }
}

INLINE void need_weights(evaluator *e, double temperature, bool slopes)
{
    if (e->weighed_at[slopes] != temperature) {
        weigh_terms(e, temperature, slopes);
    }
}

INLINE const double *pair_matrix(const evaluator *e, int order, int k)
{
    return e->weights.pairs[order] + k * e->model->count * e->model->stride;
}

/* sum + sum_k factors[k] rows[k], for four columns. */
INLINE lanes combine_rows(lanes sum, const double *factors, const double *rows, int count,
                          intptr_t stride)
{
    lanes other = {0}; /* two sums do not wait for each other */
    const double *end = factors + count;
    for (; end - factors > 1; factors += 2, rows += 2 * stride) {
        sum += factors[0] * AT(rows, 0);
        other += factors[1] * AT(rows, stride);
    }
    return factors < end ? sum + other + *factors * AT(rows, 0) : sum + other;
}

/* product = matrix x, for a symmetric matrix. Returns x' matrix x. */
INLINE double quadratic_form(const model *m, const double *matrix, const double *x, double *product)
{
    int stride = m->stride;
    int count = m->count;
    lanes whole = {0};
    for (intptr_t j = 0; j < stride; j += LANES) {
        lanes sum = combine_rows(splat(0), x, matrix + j, count, stride);
        AT(product, j) = sum;
        whole += sum * AT(x, j);
    }
    return lanes_sum(whole);
}

/* Sets the sums from `first` up to `end`, four at a time while there are so many. */
INLINE void weigh_fractions(fluid *f, int first, int end)
{
    int stride = f->model->stride;
    const double *weights = f->shared->weights.linear[0];
    int k = first;
    for (; k + LANES <= end; k += LANES) {
        lanes sums[LANES] = {{0}};
        for (int i = 0; i < stride; i += LANES) {
            UNROLLED
            for (int row = 0; row < LANES; row++) {
                sums[row] += AT(weights, (k + row) * stride + i) * AT(f->x, i);
            }
        }
        AT(f->sums, k) = lanes_sums(sums);
    }
    for (; k < end; k++) {
        f->sums[k] = dot(weights + k * stride, f->x, stride);
    }
}

INLINE bool record_first_stage(fluid *f)
{
    const model *m = f->model;
    f->taped = true;
    tape_restart(&f->tape);
    bool inside = m->terms[0].term->mix(f, m->terms);
    for (int k = 1; k < m->term_count && inside; k++) {
        const term_use *use = &m->terms[k];
        inside = use->term->mix == NULL || use->term->mix(f, use);
    }
    f->mixed = tape_position(&f->tape);
    return inside;
}

HOT bool fluid_mix(fluid *f, double temperature)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    int stride = m->stride;
    f->temperature = temperature;
    need_weights(e, temperature, false);
    weigh_fractions(f, 0, m->linear_count);
    for (int k = 0, sums = m->pair_count; k < sums; k++) {
        f->sums[m->weighted_count + k] =
            quadratic_form(m, pair_matrix(e, 0, k), f->x, f->pair_rows + k * stride);
    }
    f->taped = false;
    return (f->direct != NULL && direct_fluid_mix(f)) || record_first_stage(f);
}

INLINE var record(fluid *f, double rho, derivative_order order)
{
    if (!(rho <= f->isotherm.limit)) {
        return fluid_refuse(f,
                            "density %g is past the model's limit of %g at this temperature "
                            "and composition",
                            rho, f->isotherm.limit);
    }
    if (!f->taped && !record_first_stage(f)) {
        return constant(NAN);
    }
    tape_rewind(&f->tape, f->mixed);
    f->trouble.format = NULL;
    f->dilute_limit = f->near_pole = false;
    f->rho = rho;
    const model *m = f->model;
    var density = variable(VARIABLE_RHO, rho);
    var alpha = m->terms[0].term->alpha(f, m->terms, density, order);
    for (int k = 1; k < m->term_count && !isnan(alpha.v); k++) {
        alpha = add(&f->tape, alpha, m->terms[k].term->alpha(f, &m->terms[k], density, order));
    }
    return tape_overflowed(&f->tape) ? fluid_refuse(f, "the model outgrew its tape", 0, 0) : alpha;
}

HOT static bool taped_point(fluid *f, isotherm_point *at)
{
    var alpha = record(f, at->rho, ORDER_DENSITY);
    if (!isfinite(alpha.v)) {
        return false;
    }
    f->a = alpha.v;
    tape_along(&f->tape, f->mixed.count, alpha, &f->a_r, &f->a_rr);
    *at = (isotherm_point){f->rho, f->rho * fluid_z(f), fluid_slope(f), .a = f->a};
    return isfinite(at->slope);
}

bool fluid_point(fluid *f, pressure_kind kind, isotherm_point *at)
{
    return (!f->taped && direct_fluid_point(f, kind, at)) || taped_point(f, at);
}

bool fluid_pressure(fluid *f, double rho, double *ideal_density, double *slope)
{
    isotherm_point at = {.rho = rho};
    bool inside = fluid_point(f, EXACT, &at);
    *ideal_density = at.ideal_density;
    *slope = at.slope;
    f->a = at.a;
    return inside;
}

/* mu_i = alpha + sum_k d_k slope_ki. Gives a number that is finite only if all the results are. */
INLINE double first_in_amounts(fluid *f, const double *d)
{
    const model *m = f->model;
    int stride = m->stride;
    int sums = m->weighted_count;
    int pairs = m->pair_count;
    const double *by_sum = d + FIRST_SUM;
    const double *weights = f->shared->weights.linear[0];
    double common = f->a + f->rho * f->a_r;
    for (int k = 0; k < pairs; k++) {
        common -= 2 * by_sum[sums + k] * f->sums[sums + k];
    }
    /* Two groups of compounds at a time; the last may be done twice. */
    double means = 0;
    for (int i = 0; i < stride; i += 2 * LANES) {
        int next = i + LANES < stride ? i + LANES : i;
        lanes mu[2] = {splat(common), splat(common)};
        means = 0;
        for (int k = 0; k < pairs; k++) {
            mu[0] += 2 * by_sum[sums + k] * AT(f->pair_rows, k * stride + i);
            mu[1] += 2 * by_sum[sums + k] * AT(f->pair_rows, k * stride + next);
        }
        const double *row = weights;
        for (int k = 0; k < sums; k++, row += stride) {
            means += by_sum[k] * f->sums[k];
            mu[0] += by_sum[k] * AT(row, i);
            mu[1] += by_sum[k] * AT(row, next);
        }
        AT(f->mu, i) = mu[0] - means;
        AT(f->mu, next) = mu[1] - means;
    }
    return common - means;
}

INLINE void fill_slopes(fluid *f)
{
    const model *m = f->model;
    int stride = m->stride;
    int sums = m->weighted_count;
    int pairs = m->pair_count;
    double *slopes = f->shared->slopes;
    double *of_sums = slopes + FIRST_SUM * stride;
    const double *weights = f->shared->weights.linear[0];
    for (int i = 0; i < stride; i += LANES) {
        AT(slopes, VARIABLE_RHO * stride + i) = splat(f->rho);
        for (int k = 0; k < sums; k++) {
            AT(of_sums, k * stride + i) = AT(weights, k * stride + i) - f->sums[k];
        }
        for (int k = 0; k < pairs; k++) {
            AT(of_sums, (sums + k) * stride + i) =
                2 * (AT(f->pair_rows, k * stride + i) - f->sums[sums + k]);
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

INLINE void sweep(fluid *f, const double *directions, int width)
{
    evaluator *e = f->shared;
    if (f->taped) {
        tape_curvature(&f->tape, &e->sweeps, f->result, directions, width, e->products);
    } else {
        direct_fluid_curvature(f, directions, width, e->products);
    }
}

/* With few compounds, or none, the tape is swept in just those directions, then in density, and
 * with `heated` in temperature. */
INLINE curvature sweep_directions(fluid *f, int compounds, bool heated)
{
    evaluator *e = f->shared;
    int stride = f->model->stride;
    int width = padded(compounds + 1 + heated);
    double *directions = e->directions;
    for (int k = 0, variables = f->tape.variable_count; k < variables; k++) {
        double *row = directions + k * width;
        AT(row, width - LANES) = splat(0);
        for (int i = 0; i < compounds; i += LANES) {
            AT(row, i) = AT(e->slopes, k * stride + i);
        }
        row[compounds] = k == VARIABLE_RHO;
        if (heated) {
            row[compounds + 1] = e->heating[k];
        }
    }
    sweep(f, directions, width);
    return (curvature){e->products + compounds, e->products + compounds + 1, width, e->products,
                       width};
}

/* With many, it is swept in its own variables, whose number does not grow. */
INLINE curvature sweep_variables(fluid *f)
{
    evaluator *e = f->shared;
    int stride = f->model->stride;
    int variables = f->tape.variable_count;
    int width = padded(variables);
    sweep(f, e->identity, width);
    for (int k = 0; k < variables; k++) {
        double *row = e->products + k * width;
        row[VARIABLE_T] = dot(row, e->heating, width);
        for (int i = 0; i < stride; i += LANES) {
            lanes sum = splat(row[VARIABLE_RHO] * f->rho);
            for (int l = FIRST_SUM; l < variables; l++) {
                sum += row[l] * AT(e->slopes, l * stride + i);
            }
            AT(e->curved, k * stride + i) = sum;
        }
    }
    return (curvature){e->products + VARIABLE_RHO, e->products + VARIABLE_T, width, e->curved,
                       stride};
}

/* n d(mu_i)/dn_j = slope_i' H slope_j + own_i + own_j + sum over pair sums of 2 d_k W_ij. */
INLINE void second_in_amounts(fluid *f, const double *d, curvature c, int pairs)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    int stride = m->stride;
    int count = m->count;
    int variables = f->tape.variable_count;
    int first_pair = variables - pairs;
    const double *slopes = e->slopes;
    const double *matrices = e->weights.pairs[0];
    double *own = e->linear_part;
    for (int j = 0; j < stride; j += LANES) {
        lanes sum = splat(f->rho * f->a_r);
        for (int k = first_pair; k < variables; k++) {
            sum -= d[k] * (AT(slopes, k * stride + j) + f->sums[k - FIRST_SUM]);
        }
        AT(own, j) = sum;
    }
    double *mu_n = f->mu_n;
    for (int j = 0; j < stride; j += LANES) {
        lanes column = AT(own, j) + f->rho * AT(c.in_amounts, VARIABLE_RHO * c.amounts_width + j);
        for (int i = 0; i < count; i++) {
            lanes sum = column + own[i];
            for (int k = 0; k < pairs; k++) {
                sum += 2 * d[first_pair + k] * AT(matrices, (k * count + i) * stride + j) +
                       slopes[(first_pair + k) * stride + i] *
                           AT(c.in_amounts, (first_pair + k) * c.amounts_width + j);
            }
            for (int k = FIRST_SUM; k < first_pair; k++) {
                sum += slopes[k * stride + i] * AT(c.in_amounts, k * c.amounts_width + j);
            }
            AT(mu_n, i * stride + j) = sum;
        }
    }
}

/* Sums move with temperature too, when their weights do. Sets each variable's rate in e->heating,
 * and in e->drift what the moving weights add to d(mu_i)/dT. Gives what they add to a_TT. */
INLINE double heat_sums(fluid *f, const double *d)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    int stride = m->stride;
    double second = 0;
    need_weights(e, f->temperature, true);
    clear(e->drift, stride);
    for (int k = 0; m->weights_vary && k < m->linear_count; k++) {
        const double *rates = e->weights.linear[1] + k * stride;
        double by_sum = d[FIRST_SUM + k];
        double rate = e->heating[FIRST_SUM + k] = dot(rates, f->x, stride);
        second += by_sum * dot(e->weights.linear[2] + k * stride, f->x, stride);
        f->a_T += by_sum * rate;
        for (int i = 0; i < stride; i += LANES) {
            AT(e->drift, i) += by_sum * (AT(rates, i) - rate);
        }
    }
    for (int k = 0; m->pairs_vary && k < m->pair_count; k++) {
        int index = FIRST_SUM + m->weighted_count + k;
        second += d[index] * quadratic_form(m, pair_matrix(e, 2, k), f->x, e->row);
        double rate = e->heating[index] = quadratic_form(m, pair_matrix(e, 1, k), f->x, e->row);
        f->a_T += d[index] * rate;
        for (int i = 0; i < stride; i += LANES) {
            AT(e->drift, i) += 2 * d[index] * (AT(e->row, i) - rate);
        }
    }
    return second;
}

/* Everything beyond WANT_MU. `d` is the gradient. */
HOT static void differentiate_further(fluid *f, const double *d, int wanted)
{
    const model *m = f->model;
    evaluator *e = f->shared;
    e->heating[VARIABLE_T] = 1;
    f->a_T = d[VARIABLE_T];
    double a_TT = (wanted & WANT_T) != 0 ? heat_sums(f, d) : 0;
    if ((wanted & WANT_SECOND) == 0) {
        return;
    }
    int variables = f->tape.variable_count;
    int stride = m->stride;
    int compounds = (wanted & WANT_AMOUNTS) == WANT_AMOUNTS ? m->count : 0;
    fill_slopes(f);
    curvature c = compounds + 2 <= padded(variables)
                      ? sweep_directions(f, compounds, (wanted & WANT_T) != 0)
                      : sweep_variables(f);
    f->a_rr = c.in_rho[VARIABLE_RHO * c.width];
    for (int i = 0; i < stride; i += LANES) {
        lanes mu_r = splat(2 * f->a_r + f->rho * f->a_rr);
        for (int k = FIRST_SUM; k < variables; k++) {
            mu_r += c.in_rho[k * c.width] * AT(e->slopes, k * stride + i);
        }
        AT(f->mu_r, i) = mu_r;
    }
    if ((wanted & WANT_T) != 0) {
        f->a_Tr = c.in_T[VARIABLE_RHO * c.width];
        for (int k = VARIABLE_T; k < variables; k++) {
            a_TT += e->heating[k] * c.in_T[k * c.width];
        }
        f->a_TT = a_TT;
        for (int i = 0; i < stride; i += LANES) {
            lanes mu_T = f->a_T + f->rho * f->a_Tr + AT(e->drift, i);
            for (int k = FIRST_SUM; k < variables; k++) {
                mu_T += c.in_T[k * c.width] * AT(e->slopes, k * stride + i);
            }
            AT(f->mu_T, i) = mu_T;
        }
    }
    if (compounds > 0 && m->pair_count == 1) { /* the usual case, unrolled */
        second_in_amounts(f, d, c, 1);
    } else if (compounds > 0) {
        second_in_amounts(f, d, c, m->pair_count);
    }
}

HOT bool fluid_evaluate(fluid *f, double rho, int wanted)
{
    need_weights(f->shared, f->temperature, false); /* another fluid may have moved them */
    derivative_order order = (wanted & WANT_SECOND) != 0 ? ORDER_SECOND : ORDER_FIRST;
    const double *d = f->taped ? NULL : direct_fluid_gradient(f, rho, order);
    if (d != NULL) {
        weigh_fractions(f, f->model->linear_count, f->model->weighted_count);
    } else {
        f->result = record(f, rho, order);
        if (!isfinite(f->result.v)) {
            return false;
        }
        d = tape_gradient(&f->tape, &f->shared->sweeps, f->result);
        f->a = f->result.v;
        f->a_r = d[VARIABLE_RHO];
    }
    f->evaluated = wanted;
    bool finite = isfinite(first_in_amounts(f, d));
    if (wanted != WANT_MU) {
        differentiate_further(f, d, wanted);
    }
    return finite;
}

double fluid_slope_now(fluid *f)
{
    double by_rho = 0;
    if (f->taped) {
        tape_along(&f->tape, f->mixed.count, f->result, &by_rho, &f->a_rr);
    }
    return fluid_slope(f);
}

void fluid_conformal(fluid *f, one_fluid *result)
{
    const term_use *use = f->model->terms;
    *result = (one_fluid){NAN, NAN, NAN, NAN};
    if (use->term->conformal != NULL) {
        use->term->conformal(f, use, result);
    }
}

bool lone_fluid_create(lone_fluid *lone, const model *m)
{
    *lone = (lone_fluid){0};
    for (int pass = 0; pass < 2; pass++) {
        if (pass == 1 && !arena_allocate(&lone->memory)) {
            return false;
        }
        evaluator_layout(&lone->shared, &lone->memory, m);
        fluid_layout(&lone->f, &lone->memory, &lone->shared);
    }
    return true;
}

/* A tape counts the steps that it has no room for. The first compound alone, above its critical
 * temperature, is inside every domain; a thin and a dense state take a term's different ways. */
int measure_tape(const model *m)
{
    enum { OTHER_BRANCHES = 12 };
    model unsized = *m;
    unsized.tape_capacity = variables_of(m) + 1;
    lone_fluid lone;
    if (!lone_fluid_create(&lone, &unsized)) {
        return 0;
    }
    fluid *f = &lone.f;
    f->x[0] = 1;
    fluid_mix(f, m->critical[0].temperature > 0 ? 2 * m->critical[0].temperature : 1);
    intptr_t most = 0;
    for (int dense = 0; dense < 2; dense++) {
        record(f, 0.3 * dense * f->isotherm.limit, dense ? ORDER_DENSITY : ORDER_SECOND);
        most = f->tape.count > most ? f->tape.count : most;
    }
    free(lone.memory.base);
    return (int)most + OTHER_BRANCHES;
}

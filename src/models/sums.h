/* The weights of an evaluator's sums, and products with them. */
#ifndef KBP_SUMS_H
#define KBP_SUMS_H

#include "models/fluid.h"

void weigh_terms(evaluator *e, double temperature, bool slopes);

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

#endif

/* One term of alpha = A_res/NkT. docs/development.md has a worked example.
 *
 * A term records its formula on a tape in two stages, so that a density search repeats only the
 * second. It sees the composition through sums of three kinds:
 *
 *     linear   sum_i x_i w_i          w fixed, or a function of T
 *     pair     sum_ij x_i x_j W_ij    likewise; W symmetric
 *     state    sum_i x_i w_i          w set at each evaluation, for the few compounds that have one
 *
 * fluid.c turns the derivatives in those into derivatives in amounts. */
#ifndef KBP_TERM_H
#define KBP_TERM_H

#include "models/fluid.h"

struct model_term {
    model_label label;
    /* Refuses what the term cannot take, and fills in the first part of `use`. */
    int32_t (*plan)(const model *m, term_use *use, report *r);
    /* Fills in its parameters and weights. The terms before it have been filled. */
    void (*fill)(model *m, const term_use *use);
    /* If its weights vary: writes them, or with `slopes` their two derivatives in T. Where linear
     * weights vary, it writes all three at once. */
    void (*weigh)(const model *m, const term_use *use, double temperature, bool slopes,
                  const sum_weights *weights);
    /* Optional, the first stage: all that is free of density, and its say on f->isotherm. False
     * outside its domain. */
    bool (*mix)(fluid *f, const term_use *use);
    /* The second stage. NaN outside its domain. */
    var (*alpha)(fluid *f, const term_use *use, var rho, derivative_order order);
    /* Optional: warnings about the state last evaluated. */
    void (*warn)(const fluid *f, const term_use *use, report *r);
    /* Optional: the hypothetical pure fluid at that state. */
    void (*conformal)(fluid *f, const term_use *use, one_fluid *result);
};

/* The term's own results of its first stage. */
INLINE void *stage_of(const fluid *f, const term_use *use)
{
    return (char *)f->stage + use->stage_offset;
}

/* The first term's parameters. Its stage is f->stage. */
INLINE const void *leading_parameters(const model *m)
{
    return m->terms[0].parameters;
}

/* Where a term writes the weights of its state sum `k`. Those it leaves alone are zero. */
INLINE double *state_weights(const fluid *f, const term_use *use, int k)
{
    return f->shared->weights.linear[0] + (use->first_state_sum + k) * f->model->stride;
}

/* A state sum less its value, once its weights are written. With f_i(u) a function for each
 * compound, the sums of f_i and of df_i/du give sum_i x_i f_i(u) to second order:
 *
 *     F(u) + change(sum of f) + change(sum of df/du) change(u),   F taken at fixed x. */
INLINE var state_sum_change(fluid *f, const term_use *use, int k)
{
    int index = use->first_state_sum + k;
    f->sums[index] = dot(state_weights(f, use, k), f->x, f->model->stride);
    return variable(FIRST_SUM + index, 0);
}

/* Fails unless every compound has this positive parameter, at `offset` in its record. */
int32_t model_require(const model *m, size_t offset, const char *what, report *r);

bool model_has_term(const model *m, const model_term *which);

#endif

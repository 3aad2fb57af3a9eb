/* The matrix of a pair sum that carries k_ij: base_ij factor_i(T) factor_j(T) (1 - k_ij(T)). */
#ifndef KBP_ATTRACTION_H
#define KBP_ATTRACTION_H

#include "models/model.h"

INLINE lanes one_less_kij(const model *m, int at, double temperature, double inverse)
{
    lanes value = 1 - AT(m->kij[0], at);
    if (m->kij[1] != NULL) {
        value -= AT(m->kij[1], at) * temperature + AT(m->kij[2], at) * inverse;
    }
    return value;
}

/* A null `factor` stands for ones. */
INLINE void attraction_at(const model *shared, const double *base, const double *factor,
                          double temperature, double *matrix)
{
    const model m = {.count = shared->count,
                     .stride = shared->stride,
                     .kij = {shared->kij[0], shared->kij[1], shared->kij[2]}};
    for (int i = 0; i < m.count; i++) {
        for (int j = 0; j < m.stride; j += LANES) {
            int at = i * m.stride + j;
            lanes value = AT(base, at);
            value = factor != NULL ? value * factor[i] * AT(factor, j) : value;
            AT(matrix, at) = value * one_less_kij(&m, at, temperature, 1 / temperature);
        }
    }
}

/* Its two derivatives in T, from the factors and theirs. */
INLINE void attraction_slopes(const model *shared, const double *base, double *const *factor,
                              double temperature, double *first, double *second)
{
    const model m = {.count = shared->count,
                     .stride = shared->stride,
                     .kij = {shared->kij[0], shared->kij[1], shared->kij[2]}};
    double inverse = 1 / temperature;
    for (int i = 0; i < m.count; i++) {
        for (int j = 0; j < m.stride; j += LANES) {
            int at = i * m.stride + j;
            lanes f = splat(1);
            lanes f_T = {0};
            lanes f_TT = {0};
            if (factor != NULL) {
                f = factor[0][i] * AT(factor[0], j);
                f_T = factor[1][i] * AT(factor[0], j) + factor[0][i] * AT(factor[1], j);
                f_TT = factor[2][i] * AT(factor[0], j) + 2 * factor[1][i] * AT(factor[1], j) +
                       factor[0][i] * AT(factor[2], j);
            }
            lanes g = one_less_kij(&m, at, temperature, inverse);
            lanes slope = f_T * g;
            lanes curvature = f_TT * g;
            if (m.kij[1] != NULL) {
                lanes bend = AT(m.kij[2], at) * (inverse * inverse);
                lanes g_T = bend - AT(m.kij[1], at);
                slope += f * g_T;
                curvature += 2 * (f_T * g_T - f * bend * inverse);
            }
            AT(first, at) = AT(base, at) * slope;
            AT(second, at) = AT(base, at) * curvature;
        }
    }
}

#endif

/* The Kirkwood-Buff volume rule of Hamad, Mansoori and Ely, J. Chem. Phys. 86, 1478 (1987), Eq. 17:
 * x'(I + (Delta/v) S X)^-1 1 = 1/(1 + Delta), with S_ij = sigma_ij^3.
 *
 * With additive diameters S has rank 4, and for w = v/v_vdw the rule becomes a quartic:
 *
 *     F = (w^2 - w)(w^2 + n1 Delta w + n2 Delta^2) + Delta (q1 w^2 + q2 Delta w + q3 Delta^2) = 0.
 *
 * Its five coefficients depend on the moments of the diameters alone, and vanish if those are all
 * equal. For two compounds it factors into w^2 and the paper's Eq. 20. */
#ifndef KBP_KB_VOLUME_H
#define KBP_KB_VOLUME_H

#include "numerics/real.h"
#include "numerics/tape.h"

enum { KB_N1, KB_N2, KB_Q1, KB_Q2, KB_Q3, KB_COEFFICIENTS, KB_MOMENTS = 6 };

/* `moments` has M_k at index k, from 1 to 6. */
void kb_coefficients(tape *t, const var *moments, var vdw_volume, var *coefficients);

/* F as a polynomial in w, lowest power first. These work on doubles and on lanes. */
#define KB_QUARTIC(c, delta)                                                                       \
    {                                                                                              \
        (c)[KB_Q3] * (delta) * (delta) * (delta), ((c)[KB_Q2] - (c)[KB_N2]) * (delta) * (delta),   \
            ((c)[KB_Q1] - (c)[KB_N1] + (c)[KB_N2] * (delta)) * (delta), (c)[KB_N1] * (delta)-1,    \
            0 * (delta) + 1                                                                        \
    }

/* F, and its slopes in w and Delta. */
typedef struct {
    real f, by_w, by_delta;
} kb_residual;

INLINE kb_residual kb_equation(const real *c, real w, real delta)
{
    const real in_w[] = KB_QUARTIC(c, delta);
    real square = w * w;
    return (kb_residual){(square + in_w[3] * w + in_w[2]) * square + (in_w[1] * w + in_w[0]),
                         (4 * w + 3 * in_w[3]) * square + (2 * in_w[2] * w + in_w[1]),
                         square * (c[KB_N1] * (w - 1) + c[KB_Q1]) +
                             delta *
                                 (2 * w * (c[KB_N2] * (w - 1) + c[KB_Q2]) + 3 * c[KB_Q3] * delta)};
}

/* F on a tape. */
var kb_equation_on(tape *t, const var *c, var w, var delta);

#endif

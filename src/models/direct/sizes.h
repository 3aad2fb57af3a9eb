/* The five coefficients of the Kirkwood-Buff quartic from the moments of the diameters, by the
 * steps of kb_volume.c; and the same steps backwards, which give a gradient in the moments. */
#ifndef KBP_DIRECT_SIZES_H
#define KBP_DIRECT_SIZES_H

#include "models/mixing/kb_volume.h"
#include "numerics/moving.h"

#define CROSS_WEIGHT (3.0 / 8)
#define EACH_POWER(a)                                                                              \
    UNROLLED                                                                                       \
    for (int(a) = 1; (a) <= 3; (a)++)

typedef struct {
    moving m[KB_MOMENTS + 1];
    moving per_vdw;
    moving k[4][4], g[4];
    moving q1, minor, cross;
    moving scales[KB_COEFFICIENTS], c[KB_COEFFICIENTS];
} size_steps;

INLINE moving additive_volume(const moving *m)
{
    return plus(scaled(0.25, m[3]), scaled(0.75, times(m[1], m[2])));
}

/* r_a u */
INLINE moving by_r(const size_steps *s, int a, moving u)
{
    return a == 3 ? scaled(1.0 / 8, u) : times(scaled(CROSS_WEIGHT, s->m[3 - a]), u);
}

INLINE moving along_r(const size_steps *s, const moving *u)
{
    return plus(plus(by_r(s, 1, u[1]), by_r(s, 2, u[2])), by_r(s, 3, u[3]));
}

/* From `m` and `per_vdw`. */
INLINE void find_coefficients(size_steps *s)
{
    const double c = CROSS_WEIGHT;
    moving(*k)[4] = s->k;
    moving *g = s->g;
    EACH_POWER (a) {
        EACH_POWER (b) {
            k[a][b] = b < a ? k[b][a] : minus(s->m[a + b], times(s->m[a], s->m[b]));
        }
        g[a] = along_r(s, k[a]);
    }
    s->q1 = along_r(s, g);
    s->minor = minus(times(k[1][2], k[1][2]), times(k[1][1], k[2][2]));
    s->cross = times(g[1], g[2]);
    moving q2 = minus(times(s->q1, k[1][2]), s->cross);
    moving q3 = plus(minus(times(s->q1, s->minor), scaled(2, times(k[1][2], s->cross))),
                     plus(times(k[2][2], times(g[1], g[1])), times(k[1][1], times(g[2], g[2]))));
    moving square = times(s->per_vdw, s->per_vdw);
    s->scales[KB_N1] = scaled(2 * c, s->per_vdw);
    s->scales[KB_N2] = scaled(c * c, square);
    s->scales[KB_Q1] = square;
    s->scales[KB_Q2] = times(s->scales[KB_N1], square);
    s->scales[KB_Q3] = times(s->scales[KB_N2], square);
    const moving unscaled[] = {k[1][2], s->minor, s->q1, q2, q3};
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        s->c[a] = times(s->scales[a], unscaled[a]);
    }
}

/* Carries a gradient in the coefficients back to the moments and to ln v_vdw, and adds it there. */
INLINE void pull_coefficients(const size_steps *s, const moving *by_c, moving *by_moment,
                              moving *by_log_vdw)
{
    static const double vdw_powers[KB_COEFFICIENTS] = {1, 2, 2, 3, 4};
    const moving k12 = s->k[1][2];
    const moving *g = s->g;
    moving w[KB_COEFFICIENTS];
    UNROLLED
    for (int a = 0; a < KB_COEFFICIENTS; a++) {
        w[a] = times(by_c[a], s->scales[a]);
        *by_log_vdw = minus(*by_log_vdw, scaled(vdw_powers[a], times(by_c[a], s->c[a])));
    }
    moving by_q1 = plus(w[KB_Q1], plus(times(w[KB_Q2], k12), times(w[KB_Q3], s->minor)));
    moving by_minor = plus(w[KB_N2], times(w[KB_Q3], s->q1));
    moving less_by_cross = plus(w[KB_Q2], scaled(2, times(w[KB_Q3], k12)));
    moving by_k12 = plus(plus(w[KB_N1], times(w[KB_Q2], s->q1)),
                         scaled(2, minus(times(by_minor, k12), times(w[KB_Q3], s->cross))));
    moving by_g[4];
    moving by_diagonal[3];
    by_g[3] = by_r(s, 3, by_q1);
    UNROLLED
    for (int a = 1; a <= 2; a++) {
        int other = 3 - a;
        by_g[a] = plus(by_r(s, a, by_q1),
                       minus(scaled(2, times(times(w[KB_Q3], g[a]), s->k[other][other])),
                             times(less_by_cross, g[other])));
        by_diagonal[a] =
            minus(times(times(w[KB_Q3], g[other]), g[other]), times(by_minor, s->k[other][other]));
    }
    EACH_POWER (a) {
        if (a < 3) { /* r_a has the other of the first two moments */
            moving by_r_a = times(by_q1, g[a]);
            EACH_POWER (b) {
                by_r_a = plus(by_r_a, times(by_g[b], s->k[a][b]));
            }
            by_moment[3 - a] = plus(by_moment[3 - a], scaled(CROSS_WEIGHT, by_r_a));
        }
        EACH_POWER (b) {
            if (b >= a) {
                moving by_k = by_r(s, b, by_g[a]);
                by_k = b > a ? plus(by_k, by_r(s, a, by_g[b])) : by_k;
                by_k = b < 3 ? plus(by_k, a == b ? by_diagonal[a] : by_k12) : by_k;
                by_moment[a + b] = plus(by_moment[a + b], by_k);
                by_moment[a] = minus(by_moment[a], times(by_k, s->m[b]));
                by_moment[b] = minus(by_moment[b], times(by_k, s->m[a]));
            }
        }
    }
}

#endif

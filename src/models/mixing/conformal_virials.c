/* Virial coefficients of the conformal rules, to any order. The Kirkwood-Buff rule is solved as a
 * power series in the van der Waals packing fraction. */
#include "models/mixing/conformal_hard.h"

double vdw_hard_virial(const fluid *f, const hard_stage *stage, const double *b, int n)
{
    (void)f;
    return b[n] * pow(stage->vdw_volume.v, n - 1);
}

typedef struct {
    double c[HIGHEST_VIRIAL];
} expansion;

/* f g + shift */
static expansion times_plus(expansion f, expansion g, double shift)
{
    expansion h = {{shift}};
    for (int k = 0; k < HIGHEST_VIRIAL; k++) {
        for (int j = 0; j <= k; j++) {
            h.c[k] += f.c[j] * g.c[k - j];
        }
    }
    return h;
}

/* a f + b g */
static expansion weighted(double a, expansion f, double b, expansion g)
{
    for (int k = 0; k < HIGHEST_VIRIAL; k++) {
        f.c[k] = a * f.c[k] + b * g.c[k];
    }
    return f;
}

/* 1/f, for an f that starts with 1. */
static expansion reciprocal(expansion f)
{
    expansion h = {{1}};
    for (int k = 1; k < HIGHEST_VIRIAL; k++) {
        for (int j = 1; j <= k; j++) {
            h.c[k] -= f.c[j] * h.c[k - j];
        }
    }
    return h;
}

/* The equation of kb_volume.h, with u = Delta/w:
 * w = 1 - u (q1 + q2 u + q3 u^2/w)/(1 + n1 u + n2 u^2). */
static expansion next_volume(const var *c, expansion delta, expansion w)
{
    const expansion one = {{1}};
    expansion inverse = reciprocal(w);
    expansion u = times_plus(delta, inverse, 0);
    expansion top = weighted(c[KB_Q2].v, one, c[KB_Q3].v, times_plus(u, inverse, 0));
    top = times_plus(u, times_plus(u, top, c[KB_Q1].v), 0);
    expansion bottom = times_plus(u, weighted(c[KB_N1].v, one, c[KB_N2].v, u), 1);
    return weighted(1, one, -1, times_plus(top, reciprocal(bottom), 0));
}

double kb_hard_virial(const fluid *f, const hard_stage *stage, const double *b, int n)
{
    (void)f;
    const expansion one = {{1}};
    const expansion eta = {{0, 1}};
    double share = stage->setup->kb_share;
    expansion w = one;
    expansion s = one;
    for (int round = 1; round < n; round++) { /* each makes one more term exact */
        expansion y = times_plus(eta, weighted(1 - share, one, share, w), 0);
        s = (expansion){{0}};
        for (int k = n; k >= 1; k--) {
            s = times_plus(s, y, k * b[k]);
        }
        w = next_volume(stage->results, weighted(1, reciprocal(s), -1, one), w);
    }
    return s.c[n - 1] / n * pow(stage->vdw_volume.v, n - 1);
}

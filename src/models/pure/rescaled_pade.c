/* Z = P3(eta)/(Q3(eta) (1 - eta)^3), the [3/3] Pade form that has b_2 to b_7 = 4, 10, 18.36477,
 * 28.2245, 39.739 and 53.539 (Santos, Yuste and Lopez de Haro 2001, Tables 1 and 4). */
#include "models/pure/integrals.h"

enum { Q_TERMS = 4, N_TERMS = 6 };

/* Q3 has no root near [0, 1]. */
static const double q[Q_TERMS] = {1, -0.3308756520389577, 0.6771138068989064, -0.01748594734361349};
/* (P3 - Q3 (1 - eta)^3)/eta */
static const double n[N_TERMS] = {4,
                                  -3.323502608155831,
                                  3.734976531673541,
                                  -2.4146749147665174,
                                  0.7295716489297469,
                                  -0.01748594734361349};

/* Divides a power series by a cubic, in place. */
static void divide(double *terms, int count, const double *divisor)
{
    for (int k = 0; k < count; k++) {
        for (int j = 1; j <= k && j < Q_TERMS; j++) {
            terms[k] -= divisor[j] * terms[k - j];
        }
        terms[k] /= divisor[0];
    }
}

INLINE series slope_series(double eta)
{
    series f = series_product(series_polynomial(n, N_TERMS, eta), series_pole(eta, 3));
    series divisor = series_polynomial(q, Q_TERMS, eta);
    divide(f.c, SERIES_TERMS, divisor.c);
    return f;
}

static double slope(const hard_fluid *pure, double eta)
{
    (void)pure;
    return slope_series(eta).c[0];
}

static series alpha(const hard_fluid *pure, double eta)
{
    return series_with_slope(packing_integral(slope, pure, eta), slope_series(eta));
}

static double virial(const hard_fluid *pure, int order)
{
    (void)pure;
    double terms[HIGHEST_VIRIAL] = {0};
    for (int k = 0; k <= order - 2; k++) {
        for (int j = 0; j <= k && j < N_TERMS; j++) {
            terms[k] += n[j] * binomial(k - j + 2, 2);
        }
    }
    divide(terms, order - 1, q);
    return terms[order - 2];
}

const hard_equation rescaled_pade = {.alpha = alpha, .virial = virial, .pole = 1};

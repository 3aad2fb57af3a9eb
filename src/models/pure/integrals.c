#include "models/pure/integrals.h"

#include "numerics/quadrature.h"

/* Beyond this the closed form of L loses under three digits, in its fourth derivative. */
#define LOG_SERIES_RADIUS 0.25

enum { LOG_SERIES_TERMS = 40 };

double binomial(int n, int k)
{
    double value = k >= 0 && k <= n;
    for (int i = 1; i <= k; i++) {
        value = value * (n - k + i) / i;
    }
    return value;
}

series series_with_slope(double value, series slope)
{
    series f = {{value}};
    for (int k = 1; k < SERIES_TERMS; k++) {
        f.c[k] = slope.c[k - 1] / k;
    }
    return f;
}

series series_slope(series f)
{
    series slope = {{0}};
    for (int k = 1; k < SERIES_TERMS; k++) {
        slope.c[k - 1] = k * f.c[k];
    }
    return slope;
}

series rational_alpha(const double numerator[NUMERATOR_TERMS], int power, double eta)
{
    /* In powers of 1 - eta, the numerator integrates term by term. */
    series at_pole = series_polynomial(numerator, NUMERATOR_TERMS, 1);
    double log_gap = log1p(-eta);
    double value = 0;
    for (int k = 0; k < NUMERATOR_TERMS; k++) {
        int exponent = k + 1 - power;
        double integral = exponent == 0 ? -log_gap : -expm1(exponent * log_gap) / exponent;
        value += (k % 2 == 0 ? 1 : -1) * at_pole.c[k] * integral;
    }
    return series_with_slope(value,
                             series_product(series_polynomial(numerator, NUMERATOR_TERMS, eta),
                                            series_pole(eta, power)));
}

double rational_virial(const double numerator[NUMERATOR_TERMS], int power, int n)
{
    double b = 0;
    for (int k = 0; k < NUMERATOR_TERMS && k <= n - 2; k++) {
        b += numerator[k] * binomial(n - 3 - k + power, power - 1);
    }
    return b;
}

series log_remainder(double x)
{
    series f = {{0}};
    if (fabs(x) < LOG_SERIES_RADIUS) {
        for (int n = LOG_SERIES_TERMS; n >= 0; n--) {
            for (int k = SERIES_TERMS - 1; k > 0; k--) {
                f.c[k] = f.c[k] * x + f.c[k - 1];
            }
            f.c[0] = f.c[0] * x + (n > 0 ? 1.0 / (n + 1) : 0);
        }
        return f;
    }
    series gap = series_log_gap(x);
    for (int k = 0; k < SERIES_TERMS; k++) {
        f.c[k] = -(gap.c[k] + (k > 0 ? f.c[k - 1] : 0)) / x;
    }
    f.c[0] -= 1;
    return f;
}

double packing_integral(double (*function)(const hard_fluid *pure, double eta),
                        const hard_fluid *pure, double eta)
{
    double sum = 0;
    for (double to = eta; to > 0;) {
        double width = lesser(to, 1 - to); /* no wider than its distance from the pole */
        to -= width;
        for (int k = 0; k < GAUSS_POINTS; k++) {
            sum += width * gauss_weights[k] * function(pure, to + width * gauss_nodes[k]);
        }
    }
    return sum;
}

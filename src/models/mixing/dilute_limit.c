/* Q = Z - 1 - u - F = P0 - P1/rho, where Pn is the integral from 0 to rho of r^n g(r) dr and
 * g = (1 - 1/s)(T s_T + r s_r)/r.
 *
 * g has a simple pole at each spinodal. Gauss nodes that lie evenly about a pole give its principal
 * value. For the slope in T those nodes move with the pole, which keeps the pole simple. */
#include "models/mixing/dilute_limit.h"

#include "numerics/bracket.h"
#include "numerics/quadrature.h"

#define INTEGRAL_TOLERANCE 1e-9
#define WIDEST_POLE_PANEL 0.02
#define NEAR_CRITICAL_STIFFNESS 0.05

enum { MOST_POLES = 8, SCAN_POINTS = 48, P0 = 0, P1, P0_BY_T, P1_BY_T, INTEGRALS };

typedef struct {
    const lj_equation *reference;
    lj_terms terms;
    double drift; /* of the nodes, d(rho)/d(ln T) */
    int pole_count;
    double poles[MOST_POLES];
    bool near_critical;
} isotherm_path;

static surface excess_at(const isotherm_path *p, double rho)
{
    return lj_stiffness(p->reference, &p->terms, rho);
}

static double stiffness(void *data, double rho)
{
    return 1 + excess_at(data, rho).c[0][0];
}

static double stiffness_slope(void *data, double rho)
{
    return excess_at(data, rho).c[1][0];
}

static bool integrand_at(void *data, double r, double *values)
{
    const isotherm_path *p = data;
    surface e = excess_at(p, r);
    double s = 1 + e.c[0][0];
    double s_T = e.c[0][1]; /* in ln T, as below */
    double s_r = e.c[1][0];
    double scaling = s_T + r * s_r;
    /* Changes with ln T, at a node that drifts. */
    double ds = s_T + p->drift * s_r;
    double d_scaling =
        s_T + 2 * e.c[0][2] + r * e.c[1][1] + p->drift * (e.c[1][1] + s_r + 2 * r * e.c[2][0]);
    values[P1] = e.c[0][0] / s * scaling;
    values[P0] = values[P1] / r;
    values[P1_BY_T] = ds / (s * s) * scaling + e.c[0][0] / s * d_scaling;
    values[P0_BY_T] = (values[P1_BY_T] - p->drift * values[P0]) / r;
    return isfinite(values[P0_BY_T]);
}

static void add_pole_between(isotherm_path *p, double a, double b)
{
    double at_a = stiffness(p, a);
    double at_b = stiffness(p, b);
    if ((at_a > 0) != (at_b > 0) && p->pole_count < MOST_POLES) {
        p->poles[p->pole_count++] = bracketed_root(stiffness, p, a, at_a, b, at_b, 0);
    }
}

/* Splitting at each turning point of s finds pairs of poles however close they are. */
static void find_poles(isotherm_path *p, double rho)
{
    double a = 0;
    double slope_a = stiffness_slope(p, a);
    for (int k = 1; k <= SCAN_POINTS; k++) {
        double b = rho * k / SCAN_POINTS;
        double slope_b = stiffness_slope(p, b);
        if ((slope_a > 0) != (slope_b > 0)) {
            double turn = bracketed_root(stiffness_slope, p, a, slope_a, b, slope_b, 1e-12);
            p->near_critical =
                p->near_critical || fabs(stiffness(p, turn)) < NEAR_CRITICAL_STIFFNESS;
            add_pole_between(p, a, turn);
            a = turn;
        }
        add_pole_between(p, a, b);
        a = b;
        slope_a = slope_b;
    }
}

static bool add_pole_panel(isotherm_path *p, const integrand *f, double pole, double half_width,
                           double *sums)
{
    surface e = excess_at(p, pole);
    double drift = -e.c[0][1] / e.c[1][0];
    double low[INTEGRALS];
    double high[INTEGRALS];
    p->drift = drift;
    bool finite = integrate_panel(f, pole - half_width, pole + half_width, sums) &&
                  integrand_at(p, pole - half_width, low) &&
                  integrand_at(p, pole + half_width, high);
    p->drift = 0;
    if (finite) { /* the neighbouring panels' ends move too */
        sums[P0_BY_T] -= drift * (high[P0] - low[P0]);
        sums[P1_BY_T] -= drift * (high[P1] - low[P1]);
    }
    return finite;
}

bool dilute_limit(const lj_equation *reference, double temperature, double rho, dilute_term *term)
{
    isotherm_path p = {.reference = reference};
    reference->at_temperature(temperature, &p.terms);
    find_poles(&p, rho);
    const integrand f = {integrand_at, &p, INTEGRALS};
    double sums[INTEGRALS] = {0};
    double from = 0;
    for (int k = 0; k < p.pole_count; k++) {
        double pole = p.poles[k];
        double room = fmin(pole - (k > 0 ? p.poles[k - 1] : 0),
                           (k + 1 < p.pole_count ? p.poles[k + 1] : rho) - pole);
        double half_width = fmin(WIDEST_POLE_PANEL, room / 3);
        if (!integrate(&f, from, pole - half_width, INTEGRAL_TOLERANCE, sums) ||
            !add_pole_panel(&p, &f, pole, half_width, sums)) {
            return false;
        }
        from = pole + half_width;
    }
    if (!integrate(&f, from, rho, INTEGRAL_TOLERANCE, sums)) {
        return false;
    }
    *term = (dilute_term){.q = sums[P0] - sums[P1] / rho,
                          .by_log_temperature = sums[P0_BY_T] - sums[P1_BY_T] / rho,
                          .by_density = sums[P1] / (rho * rho),
                          .crosses_poles = p.pole_count > 0,
                          .near_critical = p.near_critical};
    return true;
}

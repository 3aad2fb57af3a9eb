#include "theory/henry_routes.h"

#include "models/mixing/dilute_limit.h"
#include "models/terms/registry.h"
#include "numerics/quadrature.h"

#include <kbprop/theory.h>

#define INTEGRAL_TOLERANCE 1e-9

enum { MOST_STEPS = 200 };

/* Residual, and over kT. */
typedef struct {
    double rho, z, stiffness, energy, mu;
} pure_state;

static pure_state state_at(const lj_equation *reference, const lj_terms *terms, double rho)
{
    surface a;
    reference->alpha(terms, rho, &a);
    double z = 1 + rho * a.c[1][0];
    return (pure_state){rho, z, 2 * z - 1 + 2 * rho * rho * a.c[2][0], -a.c[0][1],
                        a.c[0][0] + z - 1};
}

static bool inside_domain(const lj_equation *reference, double temperature)
{
    return temperature >= reference->lowest_temperature && temperature <= LJ_HIGHEST_T;
}

/* Newton's method from one end of an isotherm, whose curvature keeps it from passing the first
 * root. False if that branch has none. */
static bool branch_root(const lj_equation *reference, const lj_terms *terms, double ideal_density,
                        double start, pure_state *root)
{
    double middle = reference->critical_density[0];
    double rho = start;
    for (int k = 0; k < MOST_STEPS && rho >= 0 && (rho > middle) == (start > middle); k++) {
        *root = state_at(reference, terms, rho);
        double step = (rho * root->z - ideal_density) / root->stiffness;
        if (!(root->stiffness > 0) || (k == 0 && start > middle && step < 0)) {
            break;
        }
        if (fabs(step) <= 1e-12 * rho) {
            return true;
        }
        rho -= step;
    }
    return false;
}

/* The hypothetical pure fluid with sigma^3 = `volume` and epsilon sigma^3 = `attraction`. False
 * unless it is a stable liquid at the solvent's temperature and pressure. */
static bool liquid_at(const lj_equation *reference, double temperature, double ideal_density,
                      double volume, double attraction, pure_state *liquid)
{
    double reduced_t = temperature * volume / attraction;
    if (!inside_domain(reference, reduced_t) ||
        reduced_t * reference->inverse_critical_temperature[0] >= 1) {
        return false;
    }
    lj_terms terms;
    reference->at_temperature(reduced_t, &terms);
    pure_state vapor;
    return branch_root(reference, &terms, ideal_density * volume, lj_density_limit(reduced_t),
                       liquid) &&
           (!branch_root(reference, &terms, ideal_density * volume, 0, &vapor) ||
            liquid->mu + log(liquid->rho / vapor.rho) <= vapor.mu);
}

/* The mixtures between the solvent and the pure solute, at the solvent's T and p. */
typedef struct {
    const lj_equation *reference;
    double temperature, ideal_density;
    double solute_volume, h, f;
    bool by_eq20;
    double reached; /* the last mole fraction tried */
} mixture_path;

static double vdw_volume(const mixture_path *p, double x1)
{
    return x1 * x1 * p->solute_volume + (1 - x1) * (2 * x1 * p->h + 1 - x1);
}

static bool mixture_at(mixture_path *p, double x1, pure_state *liquid)
{
    double x2 = 1 - x1;
    double attraction = p->f * x1 * (p->f * x1 * p->solute_volume + 2 * x2 * p->h) + x2 * x2;
    p->reached = x1;
    return liquid_at(p->reference, p->temperature, p->ideal_density, vdw_volume(p, x1), attraction,
                     liquid);
}

static bool integrand_at(void *data, double x1, double *value)
{
    mixture_path *p = data;
    pure_state liquid;
    if (!mixture_at(p, x1, &liquid)) {
        return false;
    }
    double c = p->solute_volume - 2 * p->h + 1;
    double x2_delta = (1 - x1) * (1 / liquid.stiffness - 1);
    double volume = vdw_volume(p, x1);
    if (p->by_eq20) {
        double half = (volume - c * x1 * x2_delta) / 2;
        volume = half + sqrt(half * half + (p->solute_volume - p->h * p->h) * x1 * x2_delta);
    }
    double bottom = volume + c * x1 * x2_delta;
    *value = c * x2_delta / bottom;
    return bottom > 0; /* or the liquid would split */
}

/* Eq. 49, which holds for ln phi. */
static int32_t kb_integral(const lj_equation *reference, bool by_eq20, const route_state *solute,
                           const pure_state *solvent, double *mu, report *r)
{
    double size = 2 * cbrt(solute->h) - 1;
    mixture_path path = {reference,
                         solute->temperature,
                         solvent->rho * solvent->z,
                         size * size * size,
                         solute->h,
                         solute->f,
                         by_eq20,
                         0};
    const integrand f = {integrand_at, &path, 1};
    pure_state end;
    double integral = 0;
    if (!(solvent->z > 0) || !mixture_at(&path, 0, &end) || fabs(end.rho - solvent->rho) > 1e-6 ||
        !mixture_at(&path, 1, &end) || !integrate(&f, 0, 1, INTEGRAL_TOLERANCE, &integral)) {
        return report_fail(r, KBP_ERROR_NO_SOLUTION,
                           "kb-integral needs one stable liquid at every composition, and there is "
                           "none at a solute fraction of %.3g",
                           path.reached);
    }
    *mu = end.mu + log(solvent->z / end.z) + integral;
    return KBP_OK;
}

/* The routes that add a share of (h - 1)^2 Q to the van der Waals one. */
static int32_t quadratic_route(const lj_equation *reference, int32_t route,
                               const route_state *solute, const pure_state *solvent, double *mu,
                               report *r)
{
    double growth = solute->h - 1;
    *mu = solvent->mu + 2 * solute->h * (solute->f - 1) * solvent->energy +
          2 * growth * (solvent->z - 1);
    if (route == KBP_ROUTE_VDW || growth == 0) {
        return KBP_OK;
    }
    dilute_term term;
    if (!dilute_limit(reference, solute->temperature, solute->density, &term)) {
        return report_fail(r, KBP_ERROR_DOMAIN,
                           "the Kirkwood-Buff term diverges at T = %g and rho = %g",
                           solute->temperature, solute->density);
    }
    if (term.near_critical) {
        report_warn(r, KBP_WARN_NEAR_CRITICAL,
                    "the Kirkwood-Buff term diverges at the solvent's critical temperature, which "
                    "is close",
                    NULL, 0);
    }
    *mu += (route == KBP_ROUTE_AVERAGE ? 0.5 : 1) * growth * growth * term.q;
    if (route == KBP_ROUTE_AVERAGE_PUBLISHED) {
        *mu += growth / 2 * (solvent->z - 1 - solvent->energy);
    }
    return KBP_OK;
}

int32_t henry_route(const reference_record *reference, int32_t route, const route_state *solute,
                    double *mu, report *r)
{
    if (reference == NULL || reference->term != &dispersion_term) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE, "the routes need a Lennard-Jones reference");
    }
    const lj_equation *equation = reference->equation;
    double temperature = solute->temperature;
    if (!inside_domain(equation, temperature) || solute->density > lj_density_limit(temperature)) {
        return report_fail(
            r, KBP_ERROR_DOMAIN,
            "temperature %g and density %g, both reduced, are outside the domain: %s", temperature,
            solute->density, reference->label.domain);
    }
    if (temperature < equation->fitted_low || temperature > equation->fitted_high) {
        report_warn(r, KBP_WARN_EXTRAPOLATED,
                    "%s is used outside its fitted range, at reduced temperature %.3g",
                    reference->label.name, temperature);
    }
    lj_terms terms;
    equation->at_temperature(temperature, &terms);
    pure_state solvent = state_at(equation, &terms, solute->density);
    if (!(solvent.stiffness > 0)) {
        report_warn(r, KBP_WARN_UNSTABLE, "the solvent is inside its spinodal", NULL, 0);
    }
    if (route == KBP_ROUTE_KB_SCALING) {
        *mu = solute->h * solvent.mu;
        return solute->f == 1
                   ? KBP_OK
                   : report_fail(r, KBP_ERROR_UNAVAILABLE, "kb-scaling is for f = 1 only");
    }
    if (route == KBP_ROUTE_KB_INTEGRAL || route == KBP_ROUTE_KB_INTEGRAL_EQ20) {
        return kb_integral(equation, route == KBP_ROUTE_KB_INTEGRAL_EQ20, solute, &solvent, mu, r);
    }
    return quadratic_route(equation, route, solute, &solvent, mu, r);
}

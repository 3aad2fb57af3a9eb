#include "theory/virials.h"

#include "models/terms/hard_bodies.h"
#include "models/terms/registry.h"

#include <kbprop/theory.h>

static const hard_setup *setup_of(const model *m)
{
    return &((const hard_parameters *)leading_parameters(m))->setup;
}

/* From the unit in which the rules work. */
static double in_package_units(const model *m, int order, double value)
{
    return value * pow(((const hard_parameters *)leading_parameters(m))->unit_volume, order - 1);
}

static int32_t pure_virials(const model *m, int32_t source, int order, double *b, report *r)
{
    const model_spec *spec = &m->spec;
    const hard_fluid *pure = &setup_of(m)->pure;
    if (source == KBP_VIRIAL_KNOWN && spec->mixing->own_pure_fluid) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE,
                           "mixing \"%s\" has its own pure fluid, and takes no known coefficients",
                           spec->mixing->label.name);
    }
    b[0] = b[1] = 1;
    for (int n = 2; n <= order; n++) {
        if (source == KBP_VIRIAL_MODEL) {
            b[n] = pure->equation->virial(pure, n);
        } else if (n - 2 < spec->virial_count) {
            b[n] = spec->virials[n - 2];
        } else {
            b[n] = hard_is_spherical(spec) ? sphere_virial(pure->dimension, n) : NAN;
        }
        if (isnan(b[n])) {
            return report_fail(r, KBP_ERROR_UNAVAILABLE,
                               "b%d of these bodies is not known; list it under \"virials\"", n);
        }
    }
    return KBP_OK;
}

static int32_t check_exact(const model *m, int order, report *r)
{
    if (!hard_is_spherical(&m->spec) || order > (m->spec.dimension == 3 ? 3 : 2)) {
        return report_fail(
            r, KBP_ERROR_UNAVAILABLE,
            "exact coefficients are those of spheres: B2, and in three dimensions B3");
    }
    return KBP_OK;
}

/* Andrews and Ellerby, Eq. 16. */
static double exact_second(const model *m, int i, int j)
{
    int d = m->spec.dimension;
    return ldexp(pow(hard_contact(setup_of(m), m, i, j), d), d - 1);
}

/* Their Eq. 20, summed over the orders of three spheres. It holds only while the three contact
 * distances make a triangle; beyond that, the two shorter ones decide alone. */
static double exact_third(const model *m, int i, int j, int k)
{
    const int corners[] = {i, j, k, i};
    double side[3];
    for (int s = 0; s < 3; s++) {
        side[s] = hard_contact(setup_of(m), m, corners[s], corners[s + 1]);
    }
    double sum = 0;
    for (int s = 0; s < 3; s++) {
        double a = side[s];
        double b = side[(s + 1) % 3];
        double c = side[(s + 2) % 3];
        double cubes = b * b * b * c * c * c;
        if (a >= b + c) {
            return 64.0 / 3 * cubes;
        }
        sum += a * a * (a * a * (a * a - 9 * (b * b + c * c)) + 6 * b * b * c * c) + 16 * cubes;
    }
    return 2.0 / 3 * sum;
}

static double exact_virial(const fluid *f, int order)
{
    const model *m = f->model;
    double sum = 0;
    for (int i = 0; i < m->count; i++) {
        for (int j = 0; j <= i; j++) {
            double pair = f->x[i] * f->x[j] * (j < i ? 2 : 1);
            sum += order == 2 ? pair * exact_second(m, i, j) : 0;
            for (int k = 0; order == 3 && pair > 0 && k < m->count; k++) {
                sum += pair * f->x[k] * exact_third(m, i, j, k);
            }
        }
    }
    return sum;
}

static int32_t hard_virial(const fluid *f, int32_t source, int order, double *value, report *r)
{
    const model *m = f->model;
    double b[HIGHEST_VIRIAL + 1];
    bool exact = source == KBP_VIRIAL_EXACT;
    int32_t status = exact ? check_exact(m, order, r) : pure_virials(m, source, order, b, r);
    if (status == KBP_OK) {
        *value = in_package_units(m, order,
                                  exact ? exact_virial(f, order)
                                        : setup_of(m)->rule->virial(f, f->stage, b, order));
    }
    return status;
}

int32_t fluid_virial(fluid *f, int32_t source, int order, double temperature, double *value,
                     report *r)
{
    if (!fluid_mix(f, temperature)) {
        return fluid_explain(f, r);
    }
    if (model_has_term(f->model, &hard_bodies_term)) {
        return hard_virial(f, source, order, value, r);
    }
    if (source != KBP_VIRIAL_MODEL || order > 3) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE,
                           "a model that is not of hard bodies gives only its own B2 and B3");
    }
    /* alpha = B2 rho + B3 rho^2/2 + ... */
    if (!fluid_evaluate(f, 0, WANT_SECOND)) {
        return fluid_explain(f, r);
    }
    *value = order == 2 ? f->a_r : f->a_rr;
    fluid_warn(f, false, r);
    return KBP_OK;
}

static double exact_cross_virial(const model *m, const int pair[2], const int counts[2])
{
    int first = pair[counts[0] < 1];
    int second = pair[counts[0] < 2];
    return counts[0] + counts[1] == 2 ? exact_second(m, first, second)
                                      : exact_third(m, first, second, pair[counts[0] < 3]);
}

int32_t hard_cross_virial(const model *m, int32_t source, const int pair[2], const int counts[2],
                          double *value, report *r)
{
    if (!model_has_term(m, &hard_bodies_term)) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE, "B(n1,n2) is for hard bodies");
    }
    const hard_setup *setup = setup_of(m);
    int order = counts[0] + counts[1];
    double b[HIGHEST_VIRIAL + 1];
    bool exact = source == KBP_VIRIAL_EXACT;
    if (!exact && setup->rule->cross_virial == NULL) {
        return report_fail(
            r, KBP_ERROR_UNAVAILABLE,
            "mixing \"%s\" has no B(n1,n2): that needs a B_n which is a polynomial of degree n "
            "in the mole fractions",
            m->spec.mixing->label.name);
    }
    int32_t status = exact ? check_exact(m, order, r) : pure_virials(m, source, order, b, r);
    if (status != KBP_OK) {
        return status;
    }
    /* Each rule that has these coefficients has the exact second one. */
    const double sizes[] = {hard_size(setup, m, pair[0]), hard_size(setup, m, pair[1])};
    *value =
        in_package_units(m, order,
                         exact || order == 2 ? exact_cross_virial(m, pair, counts)
                                             : setup->rule->cross_virial(setup, b, sizes, counts));
    return KBP_OK;
}

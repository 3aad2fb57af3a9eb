#include "properties/state.h"

#include "properties/fugacity.h"

/* ln phi is what simulators call for most, so it takes the solvers' own route, four at a time.
 * Gives the number of values, or 0 for any other property. */
INLINE int fugacity_property(const state *s, int32_t property, double *values)
{
    const fluid *f = s->fluid;
    int count = f->model->count;
    switch (property) {
    case KBP_Q_LNPHI: {
        double log_z = s->z < 0.99 || s->z > 1.01 ? log(s->z) : log1p(f->rho * f->a_r);
        for (int i = 0; i < count; i += LANES) {
            AT(values, i) = AT(f->mu, i) - log_z;
        }
        return count;
    }
    case KBP_Q_PHI:
        for (int i = 0; i < count; i += LANES) {
            AT(values, i) = lanes_exp(AT(f->mu, i)) / s->z;
        }
        return count;
    case KBP_Q_LNPHI + KBP_D_T:
        lnphi_by_temperature(f, s->z, values);
        return count;
    case KBP_Q_LNPHI + KBP_D_P:
        lnphi_by_log_pressure(f, s->z, values);
        for (int i = 0; i < count; i += LANES) {
            AT(values, i) /= s->pressure;
        }
        return count;
    case KBP_Q_LNPHI + KBP_D_N:
        for (int i = 0; i < count; i++) {
            lnphi_amount_row(f, i, 1 / s->amount, values + i * count);
        }
        return count * count;
    default:
        return 0;
    }
}

static int32_t other_property(const state *s, int32_t property, double *values, report *r)
{
    const quantity *q = &quantities[property & QUANTITY_BITS];
    if (q->along != NULL) {
        first_order_property(s, property, values);
    } else if (q->scalar != NULL) {
        *values = q->scalar(s);
    } else if (q->array != NULL) {
        q->array(s, values);
    } else {
        return q->fallible(s, values, r);
    }
    return KBP_OK;
}

static int32_t no_value(const state *s, int32_t property, report *r)
{
    char name[PROPERTY_NAME_SIZE];
    property_name(property, name);
    int needs = plan_of(property).needs;
    if ((needs & NEEDS_CONFORMAL) != 0) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE, "this model has no %s", name);
    }
    if ((needs & NEEDS_MASS) != 0 && is_by_amounts(property & ~QUANTITY_BITS)) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE, "%s needs every compound's molar mass", name);
    }
    return report_fail(r, KBP_ERROR_NO_SOLUTION,
                       "%s has no value at T = %g, rho = %g, where p = %g", name,
                       s->fluid->temperature, s->fluid->rho, s->pressure);
}

static int32_t bound_values(const state *s, const int32_t *properties, int count, double *values,
                            report *r)
{
    for (int k = 0; k < count; k++) {
        const double *end = values + property_length(properties[k], s->fluid->model->count);
        for (; values < end; values++) {
            if (isnan(*values)) {
                return no_value(s, properties[k], r);
            }
            if (fabs(*values) >= KBP_UNBOUNDED) {
                *values = copysign(KBP_UNBOUNDED, *values);
                report_warn(r, KBP_WARN_UNBOUNDED,
                            "a value that follows from %s is infinite, and is given as %g",
                            quantities[properties[k] & QUANTITY_BITS].label.name, *values);
            }
        }
    }
    return KBP_OK;
}

HOT int32_t state_properties(const state *s, const int32_t *properties, int count, double *values,
                             report *r)
{
    double *next = values;
    for (int k = 0; k < count; k++) {
        int length = s->pressure > 0 ? fugacity_property(s, properties[k], next) : 0;
        if (length == 0) {
            int32_t status = other_property(s, properties[k], next, r);
            if (status != KBP_OK) {
                return status;
            }
            length = property_length(properties[k], s->fluid->model->count);
        }
        next += length;
    }
    lanes size = AT(next, 0) = splat(0);
    for (const double *at = values; at < next; at += LANES) {
        size += lanes_abs(AT(at, 0));
    }
    return lanes_sum(size) < KBP_UNBOUNDED ? KBP_OK : bound_values(s, properties, count, values, r);
}

void whole_sums(const state *s, double fraction, int needs, double sums[PHASE_SUM_COUNT])
{
    sums[KBP_Q_T] = s->fluid->temperature;
    sums[KBP_Q_P] = s->pressure;
    for (int which = KBP_Q_V; which < PHASE_SUM_COUNT; which++) {
        if ((quantities[which].needs & ~(needs | HAS_DERIVATIVES)) == 0) {
            sums[which] += fraction * scalar_property(s, which);
        }
    }
    sums[KBP_Q_RHO] = 1 / sums[KBP_Q_V];
    sums[KBP_Q_RHO_MASS] = sums[KBP_Q_MOLAR_MASS] / sums[KBP_Q_V];
}

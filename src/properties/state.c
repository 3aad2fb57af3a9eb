#include "properties/state.h"

#include "numerics/linear.h"
#include "properties/fugacity.h"
#include "properties/hard_quantities.h"

/* Stands for zero density in the Kirkwood-Buff integrals, which are ratios of vanishing terms. */
#define VANISHING_DENSITY 1e-40

static void scaled_copy(double *values, double scale, const double *from, int count)
{
    for (int i = 0; i < count; i++) {
        values[i] = scale * from[i];
    }
}

INLINE void fill_row(const state *s, int i, double scale, double *values)
{
    amount_row row = lnphi_by_amounts(s->fluid, i);
    for (int j = 0, count = s->fluid->model->count; j < count; j += LANES) {
        AT(values, j) = scale * row_at(row, j);
    }
}

/* The inverse of d(mu_i/RT)/d(rho_j) is rho_i delta_ij + rho_i rho_j G_ij. With C the residual
 * part of that matrix, G = -(I + C diag(rho))^-1 C, which stays finite as rho_i goes to zero. */
static void kirkwood_buff_integrals(const state *s, double *values)
{
    const fluid *f = s->fluid;
    int count = f->model->count;
    int stride = f->model->stride;
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < stride; j++) {
            s->matrix[i * stride + j] = (i == j) + f->mu_n[i * stride + j] * f->x[j];
        }
    }
    bool regular = lu_factor(s->matrix, count, s->pivots);
    for (int j = 0; j < count; j++) {
        copy(s->vector, f->mu_n + j * stride, stride);
        if (regular) {
            lu_solve(s->matrix, count, s->pivots, s->vector);
        }
        scaled_copy(values + j * count, regular ? -1 / f->rho : NAN, s->vector, count);
    }
}

static void thermodynamic_factor(const state *s, double *values)
{
    const fluid *f = s->fluid;
    int count = f->model->count;
    for (int i = 0; i < count; i++) {
        fill_row(s, i, 1, s->vector);
        for (int j = 0; j < count; j++) {
            values[i * count + j] = (i == j) + f->x[i] * (s->vector[j] - s->vector[count - 1]);
        }
    }
}

/* The mixture's value less the mean of its pure compounds'. */
static double excess(const state *s, int which)
{
    const fluid *f = s->fluid;
    double t = f->temperature;
    double rt = f->model->gas_constant * t;
    pure_state mean = {0};
    for (int i = 0; i < f->model->count; i++) {
        if (f->x[i] > 0) {
            mean.lnphi += f->x[i] * s->pure[i].lnphi;
            mean.by_temperature += f->x[i] * s->pure[i].by_temperature;
            mean.volume += f->x[i] * s->pure[i].volume;
        }
    }
    if (which == KBP_Q_V_EXCESS) {
        return 1 / f->rho - mean.volume;
    }
    double g = scalar_property(s, KBP_Q_G_DEP) - rt * mean.lnphi;
    if (which == KBP_Q_G_EXCESS) {
        return g;
    }
    double h = rt * (enthalpy_departure(f) + t * mean.by_temperature);
    return which == KBP_Q_H_EXCESS ? h : (h - g) / t;
}

static double second_order_scalar(const state *s, int which)
{
    const fluid *f = s->fluid;
    switch (which) {
    case KBP_Q_T:
        return f->temperature;
    case KBP_Q_CP:
        return scalar_property(s, KBP_Q_H + KBP_D_T);
    case KBP_Q_CV:
        return scalar_property(s, KBP_Q_U + KBP_D_T_AT_V);
    case KBP_Q_SPEED_OF_SOUND:
        return sqrt(scalar_property(s, KBP_Q_H + KBP_D_T) /
                    scalar_property(s, KBP_Q_U + KBP_D_T_AT_V) /
                    scalar_property(s, KBP_Q_RHO_MASS + KBP_D_P));
    case KBP_Q_JOULE_THOMSON:
        return -scalar_property(s, KBP_Q_H + KBP_D_P) / scalar_property(s, KBP_Q_H + KBP_D_T);
    case KBP_Q_COMPRESSIBILITY:
        return scalar_property(s, KBP_Q_RHO + KBP_D_P) / f->rho;
    case KBP_Q_EXPANSIVITY:
        return (s->z / f->temperature + f->rho * f->a_Tr) / fluid_slope(f);
    case KBP_Q_S_RES:
        return -f->model->gas_constant * (f->a + f->temperature * f->a_T);
    case KBP_Q_P_RES:
        return f->model->gas_constant * f->temperature * f->rho * f->rho * f->a_r;
    case KBP_Q_V_DEP:
        return s->z > 0 ? f->a_r / s->z : NAN;
    case KBP_Q_SIGMA_X:
        return s->conformal.sigma;
    case KBP_Q_EPSILON_X:
        return s->conformal.epsilon;
    case KBP_Q_DELTA_X:
        return s->conformal.delta;
    case KBP_Q_PACKING:
        return s->conformal.packing;
    default:
        return excess(s, which);
    }
}

static void second_order_property(const state *s, int which, double *values)
{
    const model *m = s->fluid->model;
    switch (which) {
    case KBP_Q_V_PARTIAL:
        partial_molar(s, KBP_Q_V, values);
        break;
    case KBP_Q_H_PARTIAL:
        partial_molar(s, KBP_Q_H, values);
        break;
    case KBP_Q_S_PARTIAL:
        partial_molar(s, KBP_Q_S, values);
        break;
    case KBP_Q_KB_INTEGRAL:
        kirkwood_buff_integrals(s, values);
        break;
    case KBP_Q_THERMO_FACTOR:
        thermodynamic_factor(s, values);
        break;
    case KBP_Q_CP_IDEAL:
        scaled_copy(values, m->gas_constant, s->gas->cp, m->count);
        break;
    case KBP_Q_H_IDEAL:
        scaled_copy(values, m->gas_constant, s->gas->h, m->count);
        break;
    case KBP_Q_S_IDEAL:
        scaled_copy(values, m->gas_constant, s->gas->s, m->count);
        break;
    default:
        *values = second_order_scalar(s, which);
    }
}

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
            fill_row(s, i, 1 / s->amount, values + i * count);
        }
        return count * count;
    default:
        return 0;
    }
}

static int32_t other_property(const state *s, int32_t property, double *values, report *r)
{
    fluid *f = s->fluid;
    if (is_hard_quantity(property)) {
        return hard_quantity(f, property, values, r);
    }
    if ((plan_of(property).needs & HAS_DERIVATIVES) != 0) {
        first_order_property(s, property, values);
        return KBP_OK;
    }
    bool limit = property == KBP_Q_KB_INTEGRAL && f->rho == 0;
    if (limit && !fluid_evaluate(f, VANISHING_DENSITY * f->isotherm.limit, WANT_AMOUNTS)) {
        return fluid_explain(f, r);
    }
    second_order_property(s, property, values);
    return limit && !fluid_evaluate(f, 0, WANT_MASK) ? fluid_explain(f, r) : KBP_OK;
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

/* The quantities that have no derivatives of their own. */
#include "properties/formulas.h"

#include "numerics/linear.h"
#include "properties/fugacity.h"

/* Stands for zero density in the Kirkwood-Buff integrals, which are ratios of vanishing terms. */
#define VANISHING_DENSITY 1e-40

static void scaled_copy(double *values, double scale, const double *from, int count)
{
    for (int i = 0; i < count; i++) {
        values[i] = scale * from[i];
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

int32_t values_kb_integral(const state *s, double *values, report *r)
{
    fluid *f = s->fluid;
    bool limit = f->rho == 0;
    if (limit && !fluid_evaluate(f, VANISHING_DENSITY * f->isotherm.limit, WANT_AMOUNTS)) {
        return fluid_explain(f, r);
    }
    kirkwood_buff_integrals(s, values);
    return limit && !fluid_evaluate(f, 0, WANT_MASK) ? fluid_explain(f, r) : KBP_OK;
}

void values_thermo_factor(const state *s, double *values)
{
    const fluid *f = s->fluid;
    int count = f->model->count;
    for (int i = 0; i < count; i++) {
        lnphi_amount_row(f, i, 1, s->vector);
        for (int j = 0; j < count; j++) {
            values[i * count + j] = (i == j) + f->x[i] * (s->vector[j] - s->vector[count - 1]);
        }
    }
}

static void of_ideal_gases(const state *s, const double *over_r, double *values)
{
    scaled_copy(values, s->fluid->model->gas_constant, over_r, s->fluid->model->count);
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

#define FORMULA(name, expression)                                                                  \
    double value_##name(const state *s)                                                            \
    {                                                                                              \
        const fluid *f = s->fluid;                                                                 \
        (void)f;                                                                                   \
        return expression;                                                                         \
    }

FORMULA(temperature, f->temperature)
FORMULA(cp, scalar_property(s, KBP_Q_H + KBP_D_T))
FORMULA(cv, scalar_property(s, KBP_Q_U + KBP_D_T_AT_V))
FORMULA(speed_of_sound,
        sqrt(value_cp(s) / value_cv(s) / scalar_property(s, KBP_Q_RHO_MASS + KBP_D_P)))
FORMULA(joule_thomson, -scalar_property(s, KBP_Q_H + KBP_D_P) / value_cp(s))
FORMULA(compressibility, scalar_property(s, KBP_Q_RHO + KBP_D_P) / f->rho)
FORMULA(expansivity, (s->z / f->temperature + f->rho * f->a_Tr) / fluid_slope(f))
FORMULA(s_res, -f->model->gas_constant *(f->a + f->temperature * f->a_T))
FORMULA(p_res, f->model->gas_constant * f->temperature * f->rho * f->rho * f->a_r)
FORMULA(v_dep, s->z > 0 ? f->a_r / s->z : NAN)
FORMULA(sigma_x, s->conformal.sigma)
FORMULA(epsilon_x, s->conformal.epsilon)
FORMULA(delta_x, s->conformal.delta)
FORMULA(packing, s->conformal.packing)
FORMULA(g_excess, excess(s, KBP_Q_G_EXCESS))
FORMULA(h_excess, excess(s, KBP_Q_H_EXCESS))
FORMULA(s_excess, excess(s, KBP_Q_S_EXCESS))
FORMULA(v_excess, excess(s, KBP_Q_V_EXCESS))
FORMULA(cp_mass, value_cp(s) / scalar_property(s, KBP_Q_MOLAR_MASS))
FORMULA(cv_mass, value_cv(s) / scalar_property(s, KBP_Q_MOLAR_MASS))
FORMULA(viscosity, s->viscosity)
FORMULA(conductivity, s->conductivity)
FORMULA(kinematic_viscosity, s->viscosity / scalar_property(s, KBP_Q_RHO_MASS))
FORMULA(prandtl, s->viscosity *value_cp_mass(s) / s->conductivity)
FORMULA(thermal_diffusivity, s->conductivity / (f->rho * value_cp(s)))

void values_v_partial(const state *s, double *values)
{
    partial_molar(s, KBP_Q_V, values);
}

void values_h_partial(const state *s, double *values)
{
    partial_molar(s, KBP_Q_H, values);
}

void values_s_partial(const state *s, double *values)
{
    partial_molar(s, KBP_Q_S, values);
}

void values_cp_ideal(const state *s, double *values)
{
    of_ideal_gases(s, s->gas->cp, values);
}

void values_h_ideal(const state *s, double *values)
{
    of_ideal_gases(s, s->gas->h, values);
}

void values_s_ideal(const state *s, double *values)
{
    of_ideal_gases(s, s->gas->s, values);
}

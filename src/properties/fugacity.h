/* ln phi and its derivatives at constant pressure, from an evaluated fluid. `z` is p/(rho R T): in
 * a liquid at low pressure, the pressure that was asked for gives it far better than the model's
 * own sum does. Arrays are padded, and their padding is finite but not zero. */
#ifndef KBP_FUGACITY_H
#define KBP_FUGACITY_H

#include "models/fluid.h"

/* The difference of the two Z is the first-order correction for a density that is slightly off. */
INLINE void log_fugacity_coefficients(const fluid *f, double z, double *lnphi)
{
    double shift = z - fluid_z(f) - log(z);
    for (int i = 0, end = f->model->stride; i < end; i += LANES) {
        AT(lnphi, i) = AT(f->mu, i) + shift;
    }
}

/* Partial molar volumes times density. Needs WANT_SECOND. */
INLINE lanes volume_shares(const fluid *f, int i)
{
    return (1 + f->rho * AT(f->mu_r, i)) * (1 / fluid_slope(f));
}

/* d(ln phi)/d(ln p) = z share - 1, without the cancellation in a thin gas. */
INLINE void lnphi_by_log_pressure(const fluid *f, double z, double *slopes)
{
    double scale = f->rho / fluid_slope(f);
    double common = f->a_r + f->rho * f->a_rr;
    for (int i = 0, end = f->model->stride; i < end; i += LANES) {
        AT(slopes, i) = scale * (z * AT(f->mu_r, i) - common);
    }
}

/* Needs WANT_T too. */
INLINE void lnphi_by_temperature(const fluid *f, double z, double *slopes)
{
    double inverse = 1 / f->temperature;
    double heating = f->rho * f->a_Tr;
    lnphi_by_log_pressure(f, z, slopes);
    for (int i = 0, end = f->model->stride; i < end; i += LANES) {
        AT(slopes, i) = AT(f->mu_T, i) - AT(slopes, i) * inverse - volume_shares(f, i) * heating;
    }
}

/* Row i of n d(ln phi_i)/dn_j is that of mu_n, plus shift + factor mu_r[j]. */
typedef struct {
    const double *mu_n, *mu_r;
    double shift, factor;
} amount_row;

/* Needs WANT_AMOUNTS. */
INLINE amount_row lnphi_by_amounts(const fluid *f, int i)
{
    double excess = f->rho * (2 * f->a_r + f->rho * f->a_rr);
    double inverse = 1 / (1 + excess);
    double own = f->rho * f->mu_r[i];
    return (amount_row){f->mu_n + i * f->model->stride, f->mu_r, (excess - own) * inverse,
                        -(1 + own) * f->rho * inverse};
}

INLINE lanes row_at(amount_row row, int j)
{
    return AT(row.mu_n, j) + row.shift + row.factor * AT(row.mu_r, j);
}

INLINE void lnphi_amount_row(const fluid *f, int i, double scale, double *values)
{
    amount_row row = lnphi_by_amounts(f, i);
    for (int j = 0, count = f->model->count; j < count; j += LANES) {
        AT(values, j) = scale * row_at(row, j);
    }
}

/* (h - h_ideal)/RT. Needs WANT_T. */
INLINE double enthalpy_departure(const fluid *f)
{
    return f->rho * f->a_r - f->temperature * f->a_T;
}

#endif

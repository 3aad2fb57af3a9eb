/* Eq. 36 gives each compound, with z = eta/theta,
 *
 *     mu_i = -ln(1 - eta) + beta_i z/((1 - z)(1 - Delta_i z)).
 *
 * These do not obey the Maxwell relations, so the model is the alpha whose pressure is Eq. 41: the
 * mean of sum x_i mu_i over densities from 0 to rho. With L of integrals.h,
 *
 *     alpha = eta - (1 - eta) L(eta) + sum x_i beta_i (L(z) - L(Delta_i z))/(1 - Delta_i),
 *
 * in which Eq. 41's singularity at Delta_i = 0 is gone. */
#include "models/mixing/andrews_ellerby.h"

#include "models/fluid.h"
#include "models/pure/integrals.h"

#define PURE_BETA (7 * CLOSE_PACKING)
#define PURE_DELTA (29.0 / 14 * CLOSE_PACKING - 1)

enum { SUM_FRACTION, SUM_JAMMED, SUMS };

double jammed_volume(double size, double other_size)
{
    return (1 + 15.0 / 14 * lesser(1, size / other_size)) * other_size * other_size * other_size;
}

static double own_weight(int k, bool itself, double size, double other_size)
{
    return k == SUM_FRACTION ? itself : jammed_volume(size, other_size);
}

static series core_alpha(double eta)
{
    return series_sum(1, POLYNOMIAL(eta, 0, 1), 1,
                      series_product(POLYNOMIAL(eta, -1, 1), log_remainder(eta)));
}

/* One compound's share of b_n. */
static double compound_virial(double beta, double delta, int n)
{
    double geometric = (1 - pow(delta, n - 1)) / (1 - delta);
    return (1 + (n - 1) * beta * geometric / pow(CLOSE_PACKING, n - 1)) / n;
}

/* L(rate eta) in eta. */
static series scaled_remainder(double rate, double eta)
{
    series f = log_remainder(rate * eta);
    for (int k = 1; k < SERIES_TERMS; k++) {
        f.c[k] *= pow(rate, k);
    }
    return f;
}

static series pure_alpha(const hard_fluid *pure, double eta)
{
    (void)pure;
    series shell = series_sum(1, scaled_remainder(1 / CLOSE_PACKING, eta), -1,
                              scaled_remainder(PURE_DELTA / CLOSE_PACKING, eta));
    return series_sum(1, core_alpha(eta), PURE_BETA / (1 - PURE_DELTA), shell);
}

static double pure_virial(const hard_fluid *pure, int n)
{
    (void)pure;
    return compound_virial(PURE_BETA, PURE_DELTA, n);
}

static const hard_equation pure_fluid = {
    .alpha = pure_alpha, .virial = pure_virial, .pole = CLOSE_PACKING};

static var alpha(fluid *f, hard_stage *stage, var density, derivative_order order)
{
    (void)order;
    tape *t = &f->tape;
    const var *m = stage->moments;
    var eta = mul(t, density, m[3]);
    if (!hard_below_pole(f, &stage->setup->pure, eta.v)) {
        return constant(NAN);
    }
    var z = affine(t, 1 / CLOSE_PACKING, eta, 0);
    var remainder = of_series(t, z, log_remainder(z.v));
    var sum = constant(0);
    for (int i = 0; i < f->model->count; i++) {
        double size = hard_size(stage->setup, f->model, i);
        /* beta_i M3/theta, by Eq. 39; Delta_i, by Eq. 40 */
        var shell =
            affine(t, 1, combine(t, 3 * size, m[2], 3 * size * size, m[1]), size * size * size);
        var jammed = over(t, hard_own_sum(f, stage, SUM_JAMMED, i), m[3]);
        var delta = affine(t, CLOSE_PACKING, jammed, -1);
        var inner = mul(t, delta, z);
        var ratio = over(t, sub(t, remainder, of_series(t, inner, log_remainder(inner.v))),
                         affine(t, -1, delta, 1));
        sum = add(t, sum, mul(t, mul(t, hard_own_sum(f, stage, SUM_FRACTION, i), shell), ratio));
    }
    return combine(t, 1, of_series(t, eta, core_alpha(eta.v)), CLOSE_PACKING, over(t, sum, m[3]));
}

static double virial(const fluid *f, const hard_stage *stage, const double *b, int n)
{
    (void)b;
    const var *m = stage->moments;
    const double *jammed = f->sums + stage->setup->first_sum + SUM_JAMMED * f->model->count;
    double scale = CLOSE_PACKING / m[3].v;
    double sum = 0;
    for (int i = 0; i < f->model->count; i++) {
        double size = hard_size(stage->setup, f->model, i);
        double shell = size * (3 * m[2].v + size * (3 * m[1].v + size));
        sum += f->x[i] * compound_virial(scale * shell, scale * jammed[i] - 1, n);
    }
    return sum * pow(m[3].v, n - 1);
}

const hard_mixture andrews_ellerby = {.pure = &pure_fluid,
                                      .sums_per_compound = SUMS,
                                      .own_weight = own_weight,
                                      .alpha = alpha,
                                      .virial = virial};

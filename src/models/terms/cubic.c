#include "models/terms/cubic.h"

#include "models/fluid.h"

#include <stddef.h>

/* The constants are the exact roots of the critical conditions. */
const cubic_equation peng_robinson = {.d1 = 2.4142135623730950488,
                                      .d2 = -0.4142135623730950488,
                                      .omega_a = 0.45723552892138218938,
                                      .omega_b = 0.077796073903888455972,
                                      .critical_packing = 0.25307658654159946,
                                      .kappa = {0.37464, 1.54226, -0.26992}};
const cubic_equation soave_redlich_kwong = {.d1 = 1,
                                            .d2 = 0,
                                            .omega_a = 0.42748023354034140439,
                                            .omega_b = 0.086640349964957721589,
                                            .critical_packing = 0.25992104989487316,
                                            .kappa = {0.480, 1.574, -0.176}};

/* Past this b/v the pressure is some 1e5 times the critical one. */
#define PACKING_LIMIT 0.9999

/* sqrt(a_i(T)/a_i(Tc)) = |start_i - rate_i sqrt(T)|; the two arrays follow one another. */
typedef struct {
    cubic_equation equation;
    double start_and_rate[];
} cubic_parameters;

typedef struct {
    var attraction; /* a/(bRT) */
} cubic_stage;

static int32_t check(const model *m, report *r)
{
    const model_spec *spec = &m->spec;
    if (spec->mixing->kb_share != 0 || spec->core != NULL) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "reference \"%s\" takes only mixing \"vdw\" and core \"none\"",
                           spec->reference->label.name);
    }
    for (int i = 0; i < m->count; i++) {
        if (!isfinite(spec->compounds[i].acentric_factor)) {
            return report_fail(r, KBP_ERROR_DESCRIPTION,
                               "this model needs Tc_K, pc_Pa and omega for %.100s",
                               spec->compounds[i].name);
        }
    }
    int32_t status = model_require(m, offsetof(compound, critical_temperature), "Tc_K", r);
    return status != KBP_OK ? status
                            : model_require(m, offsetof(compound, critical_pressure), "pc_Pa", r);
}

/* a/R at the critical temperature. */
static double critical_attraction(const model *m, const cubic_equation *equation, int i)
{
    const compound *c = &m->spec.compounds[i];
    return equation->omega_a * m->gas_constant * c->critical_temperature * c->critical_temperature /
           c->critical_pressure;
}

static int32_t create(model *m, report *r)
{
    int32_t status = check(m, r);
    if (status == KBP_OK) {
        size_t size = sizeof(cubic_parameters) + 2 * (size_t)m->stride * sizeof(double);
        status = model_allocate(m, 1, true, size, r);
    }
    if (status != KBP_OK) {
        return status;
    }
    const cubic_equation *equation = m->spec.reference->equation;
    cubic_parameters *p = m->parameters;
    p->equation = *equation;
    for (int i = 0; i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        double kappa = series_polynomial(equation->kappa, 3, c->acentric_factor).c[0];
        p->start_and_rate[i] = 1 + kappa;
        p->start_and_rate[m->stride + i] = kappa / sqrt(c->critical_temperature);
        m->weights[i] =
            equation->omega_b * m->gas_constant * c->critical_temperature / c->critical_pressure;
        m->critical[i] =
            (pure_critical){c->critical_temperature, equation->critical_packing / m->weights[i],
                            c->critical_pressure, c->acentric_factor};
        for (int j = 0; j < m->count; j++) {
            m->pairs[i * m->stride + j] =
                sqrt(critical_attraction(m, equation, i) * critical_attraction(m, equation, j));
        }
    }
    m->tape_capacity = 16;
    m->stage_size = sizeof(cubic_stage);
    return KBP_OK;
}

HOT static void pair_factors(const model *m, double temperature, double *factors[3])
{
    const cubic_parameters *p = m->parameters;
    double root = sqrt(temperature);
    for (int i = 0; i < m->stride; i += LANES) {
        lanes fall = AT(p->start_and_rate, m->stride + i) * root;
        lanes factor = AT(p->start_and_rate, i) - fall;
        fall = lanes_pick(factor < 0, -fall, fall);
        AT(factors[0], i) = lanes_abs(factor);
        AT(factors[1], i) = fall * (-0.5 / temperature);
        AT(factors[2], i) = fall * (0.25 / (temperature * temperature));
    }
}

HOT static bool mix(fluid *f)
{
    const cubic_equation *equation = f->model->parameters;
    cubic_stage *stage = f->stage;
    tape *t = &f->tape;
    var b = fluid_sum(f, 0);
    stage->attraction = over(t, fluid_pair_sum(f), mul(t, b, fluid_temperature(f)));
    /* The loop closes where a/(bRT) has its critical value. */
    double critical_share = stage->attraction.v * (equation->omega_b / equation->omega_a);
    f->isotherm = (isotherm){.limit = PACKING_LIMIT / b.v,
                             .critical_density = equation->critical_packing / b.v,
                             .critical_temperature = f->temperature * critical_share,
                             .liquid_guess = 0.8 / b.v};
    return true;
}

HOT static var alpha(fluid *f, var rho, derivative_order order)
{
    (void)order;
    const cubic_equation *equation = f->model->parameters;
    const cubic_stage *stage = f->stage;
    tape *t = &f->tape;
    var eta = mul(t, rho, fluid_sum(f, 0));
    /* ln((1 + d1 eta)/(1 + d2 eta))/(d1 - d2), whose slope is the reciprocal of the product. */
    double gap = equation->d1 - equation->d2;
    double lower = 1 + equation->d2 * eta.v;
    double upper = 1 + equation->d1 * eta.v;
    double slope = 1 / (lower * upper);
    var well = unary(t, eta, log1p(gap * eta.v / lower) / gap, slope,
                     -(equation->d1 * lower + equation->d2 * upper) * slope * slope);
    var repulsion = of_series(t, eta, series_log_gap(eta.v));
    return combine(t, -1, repulsion, -1, mul(t, stage->attraction, well));
}

/* With B = pb/RT and q = a/(bRT), the equation is a cubic in eta = b rho:
 * (eta - B (1 - eta))(1 + d1 eta)(1 + d2 eta) - q eta^2 (1 - eta) = 0.
 * It rises through the vapour and liquid roots, and Halley's method closes in on the one wanted
 * from outside, where the cubic bends away from the axis. */
HOT static double exact_density(const fluid *f, double ideal_density, bool liquid)
{
    enum { MOST_STEPS = 100 };
    const cubic_equation *equation = f->model->parameters;
    double q = ((const cubic_stage *)f->stage)->attraction.v;
    double b = f->sums[0];
    double big_b = ideal_density * b;
    double sum = equation->d1 + equation->d2;
    double product = equation->d1 * equation->d2;
    const double c[] = {-big_b, 1 + big_b - big_b * sum, (1 + big_b) * sum - big_b * product - q,
                        (1 + big_b) * product + q};
    /* It is -B at 0 and positive at 1. Its turning points tell which roots exist. */
    double low = 0;
    double high = 1;
    double discriminant = c[2] * c[2] - 3 * c[3] * c[1];
    if (discriminant > 0 && c[2] < 0 && c[3] > 0 && c[1] > 0) {
        double far = sqrt(discriminant) - c[2];
        double peak = c[1] / far;
        double trough = far / (3 * c[3]);
        bool has_vapor = peak >= 1 || series_polynomial(c, 4, peak).c[0] > 0;
        bool has_liquid = trough < 1 && series_polynomial(c, 4, trough).c[0] < 0;
        if (has_liquid && (liquid || !has_vapor)) {
            low = trough;
        } else {
            high = lesser(peak, 1);
        }
    }
    double eta = low > 0 ? 0.4 * low + 0.6 : lesser(big_b / c[1], 0.5 * high);
    eta = eta > 0 ? eta : 0.5;
    for (int k = 0; k < MOST_STEPS; k++) {
        series y = series_polynomial(c, 4, eta);
        *(y.c[0] < 0 ? &low : &high) = eta;
        double step = y.c[0] * y.c[1] / (y.c[0] * y.c[2] - y.c[1] * y.c[1]);
        if (fabs(step) <= 1e-6 * eta * lesser(1, y.c[1]) &&
            fabs(y.c[0] * y.c[2]) < 0.1 * y.c[1] * y.c[1]) {
            return (eta + step) / b;
        }
        eta = eta + step > low && eta + step < high ? eta + step : (low + high) / 2;
    }
    return eta / b;
}

static void conformal(fluid *f, one_fluid *result)
{
    (void)f;
    *result = (one_fluid){NAN, NAN, NAN, NAN};
}

const model_equations cubic_equations = {.create = create,
                                         .mix = mix,
                                         .alpha = alpha,
                                         .exact_density = exact_density,
                                         .pair_factors = pair_factors,
                                         .conformal = conformal};

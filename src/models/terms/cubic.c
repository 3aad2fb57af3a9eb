#include "models/terms/cubic.h"

#include "models/attraction.h"
#include "models/terms/registry.h"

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
    bool shifted;
    double start_and_rate[];
} cubic_parameters;

typedef struct {
    var attraction; /* a/(bRT) */
} cubic_stage;

/* The linear sums. The volume is the equation's own less the shift (Peneloux, Rauzy and Freze,
 * Fluid Phase Equilib. 8, 7, 1982). */
enum { COVOLUME, SHIFT };

INLINE double density_at(double packing, double covolume, double shift)
{
    return packing / (covolume - shift * packing);
}

static int32_t check(const model *m, report *r)
{
    const model_spec *spec = &m->spec;
    if (refuse_hard_body_parts(spec, r) != KBP_OK) {
        return r->status;
    }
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

static double covolume(const model *m, const cubic_equation *equation, int i)
{
    const compound *c = &m->spec.compounds[i];
    return equation->omega_b * m->gas_constant * c->critical_temperature / c->critical_pressure;
}

static int32_t plan(const model *m, term_use *use, report *r)
{
    use->linear_sums = m->spec.volume_shift ? 2 : 1;
    use->pair_sums = 1;
    use->pairs_vary = true;
    use->parameter_size = sizeof(cubic_parameters) + 2 * (size_t)m->stride * sizeof(double);
    use->stage_size = sizeof(cubic_stage);
    int32_t status = check(m, r);
    for (int i = 0; status == KBP_OK && m->spec.volume_shift && i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        if (!(fabs(c->volume_shift) < 0.9 * covolume(m, m->spec.reference->equation, i))) {
            return report_fail(r, KBP_ERROR_DESCRIPTION,
                               "the volume shift of %.100s is %g m3/mol, which is as large as its "
                               "covolume",
                               c->name, c->volume_shift);
        }
    }
    return status;
}

static double exact_density(const fluid *f, double ideal_density, bool liquid);

static void fill(model *m, const term_use *use)
{
    const cubic_equation *equation = m->spec.reference->equation;
    cubic_parameters *p = use->parameters;
    p->equation = *equation;
    p->shifted = m->spec.volume_shift;
    m->exact_density = exact_density;
    for (int i = 0; i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        double kappa = series_polynomial(equation->kappa, 3, c->acentric_factor).c[0];
        p->start_and_rate[i] = 1 + kappa;
        p->start_and_rate[m->stride + i] = kappa / sqrt(c->critical_temperature);
        double b = m->weights[COVOLUME * m->stride + i] = covolume(m, equation, i);
        double shift = p->shifted ? (m->weights[SHIFT * m->stride + i] = c->volume_shift) : 0;
        m->critical[i] = (pure_critical){c->critical_temperature,
                                         density_at(equation->critical_packing, b, shift),
                                         c->critical_pressure, c->acentric_factor};
        for (int j = 0; j < m->count; j++) {
            m->pairs[i * m->stride + j] =
                sqrt(critical_attraction(m, equation, i) * critical_attraction(m, equation, j));
        }
    }
}

HOT static void weigh(const model *m, const term_use *use, double temperature, bool slopes,
                      const sum_weights *weights)
{
    const cubic_parameters *p = use->parameters;
    double *const *factors = weights->scratch;
    double root = sqrt(temperature);
    for (int i = 0; i < m->stride; i += LANES) {
        lanes fall = AT(p->start_and_rate, m->stride + i) * root;
        lanes factor = AT(p->start_and_rate, i) - fall;
        fall = lanes_pick(factor < 0, -fall, fall);
        AT(factors[0], i) = lanes_abs(factor);
        AT(factors[1], i) = fall * (-0.5 / temperature);
        AT(factors[2], i) = fall * (0.25 / (temperature * temperature));
    }
    if (slopes) {
        attraction_slopes(m, m->pairs, factors, temperature, weights->pairs[1], weights->pairs[2]);
    } else {
        attraction_at(m, m->pairs, factors[0], temperature, weights->pairs[0]);
    }
}

HOT static bool mix(fluid *f, const term_use *use)
{
    const cubic_parameters *p = use->parameters;
    const cubic_equation *equation = &p->equation;
    cubic_stage *stage = f->stage;
    tape *t = &f->tape;
    var b = fluid_sum(f, COVOLUME);
    stage->attraction = over(t, fluid_pair_sum(f, 0), mul(t, b, fluid_temperature(f)));
    /* The loop closes where a/(bRT) has its critical value. */
    double critical_share = stage->attraction.v * (equation->omega_b / equation->omega_a);
    lanes packings = {PACKING_LIMIT, equation->critical_packing, 0.8, 0};
    lanes densities = packings / (p->shifted ? b.v - f->sums[SHIFT] * packings : splat(b.v));
    f->isotherm = (isotherm){.limit = densities[0],
                             .critical_density = densities[1],
                             .critical_temperature = f->temperature * critical_share,
                             .liquid_guess = densities[2]};
    return true;
}

INLINE var unshifted_alpha(fluid *f, const cubic_equation *equation, var rho)
{
    const cubic_stage *stage = f->stage;
    tape *t = &f->tape;
    var eta = mul(t, rho, fluid_sum(f, COVOLUME));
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

HOT static var alpha(fluid *f, const term_use *use, var rho, derivative_order order)
{
    (void)order;
    const cubic_parameters *p = use->parameters;
    if (!p->shifted) {
        return unshifted_alpha(f, &p->equation, rho);
    }
    tape *t = &f->tape;
    var growth = mul(t, rho, fluid_sum(f, SHIFT));
    var own = unshifted_alpha(f, &p->equation, over(t, rho, affine(t, 1, growth, 1)));
    return sub(t, own, log_1p(t, growth));
}

/* With B = pb/RT and q = a/(bRT), the equation is a cubic in eta = b rho:
 * (eta - B (1 - eta))(1 + d1 eta)(1 + d2 eta) - q eta^2 (1 - eta) = 0.
 * It rises through the vapour and liquid roots, and Halley's method closes in on the one wanted
 * from outside, where the cubic bends away from the axis. */
HOT static double packing_root(const fluid *f, double ideal_density, bool liquid)
{
    enum { MOST_STEPS = 100 };
    const cubic_equation *equation = leading_parameters(f->model);
    double q = ((const cubic_stage *)f->stage)->attraction.v;
    double b = f->sums[COVOLUME];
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
            return eta + step;
        }
        eta = eta + step > low && eta + step < high ? eta + step : (low + high) / 2;
    }
    return eta;
}

static double exact_density(const fluid *f, double ideal_density, bool liquid)
{
    const cubic_parameters *p = leading_parameters(f->model);
    return density_at(packing_root(f, ideal_density, liquid), f->sums[COVOLUME],
                      p->shifted ? f->sums[SHIFT] : 0);
}

const model_term cubic_term = {
    .label = {"cubic", "A cubic equation with van der Waals mixing, and an optional volume shift",
              "that of the reference; Peneloux, Rauzy and Freze, Fluid Phase Equilib. 8, 7 (1982)",
              "any T; b/v up to 0.9999"},
    .plan = plan,
    .fill = fill,
    .weigh = weigh,
    .mix = mix,
    .alpha = alpha};

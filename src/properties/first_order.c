/* The quantities that are first derivatives of the Helmholtz energy. Each is written once, in dual
 * numbers, and its derivative is taken along a direction in T, density and amounts. */
#include "properties/formulas.h"

/* Stands for infinity inside formulas, where zero times it must be zero. */
#define VAST 1e250

INLINE dual plus(dual a, dual b)
{
    return (dual){a.v + b.v, a.d + b.d};
}

INLINE dual minus(dual a, dual b)
{
    return (dual){a.v - b.v, a.d - b.d};
}

INLINE dual times(dual a, dual b)
{
    return (dual){a.v * b.v, a.d * b.v + a.v * b.d};
}

INLINE dual scaled(double c, dual a)
{
    return (dual){c * a.v, c * a.d};
}

INLINE dual exponential(dual a)
{
    double value = exp(a.v);
    return (dual){value, value * a.d};
}

/* For one mole of the state. */
typedef struct state_direction direction;
struct state_direction {
    const state *state;
    bool moves;
    double heating;     /* dT */
    double compression; /* d(rho) from the change of volume alone */
    double log_compression;
    int added;           /* the compound of which one mole is added, or -1 */
    double log_pressure; /* d(ln p), or NaN if the volume is what is held */
};

static double reciprocal(double x)
{
    return x != 0 ? 1 / x : VAST;
}

static double logarithm(double x)
{
    return x != 0 ? log(x) : -VAST;
}

static direction direction_of(const state *s, int derivative, int added)
{
    const fluid *f = s->fluid;
    direction d = {.state = s, .moves = derivative != 0, .added = added, .log_pressure = NAN};
    switch (derivative) {
    case KBP_D_T:
        d.heating = 1;
        d.log_compression = -(s->z / f->temperature + f->rho * f->a_Tr) / fluid_slope(f);
        d.log_pressure = 0;
        break;
    case KBP_D_P:
        d.compression = 1 / (f->model->gas_constant * f->temperature * fluid_slope(f));
        d.log_compression = d.compression * reciprocal(f->rho);
        d.log_pressure = reciprocal(s->pressure);
        return d;
    case KBP_D_N:
        d.log_compression = -(1 + f->rho * f->mu_r[added]) / fluid_slope(f);
        d.log_pressure = 0;
        break;
    case KBP_D_T_AT_V:
        d.heating = 1;
        break;
    case KBP_D_V:
        d.log_compression = -f->rho;
        break;
    default:
        break;
    }
    d.compression = f->rho * d.log_compression;
    return d;
}

/* Terms that a direction does not have may not have been evaluated. */
#define IF_HEATED(d, term) ((d)->heating != 0 ? (term) : 0)
#define IF_ADDED(d, term) ((d)->added >= 0 ? (term) : 0)
#define DUAL(d, value, change) ((dual){(value), (d)->moves ? (change) : 0})

static dual rt(const direction *d)
{
    const fluid *f = d->state->fluid;
    return scaled(f->model->gas_constant, (dual){f->temperature, d->heating});
}

static dual density(const direction *d)
{
    double rho = d->state->fluid->rho;
    return (dual){rho, d->compression + IF_ADDED(d, rho)};
}

/* Of rho R T, the pressure of the ideal gas at this density. */
static double log_ideal_change(const direction *d)
{
    return d->log_compression + IF_ADDED(d, 1) + d->heating / d->state->fluid->temperature;
}

static dual log_ideal_pressure(const direction *d)
{
    return (dual){logarithm(d->state->fluid->rho * rt(d).v), log_ideal_change(d)};
}

static dual alpha(const direction *d)
{
    const fluid *f = d->state->fluid;
    return DUAL(d, f->a,
                IF_HEATED(d, f->a_T) + f->a_r * d->compression +
                    IF_ADDED(d, f->mu[d->added] - f->a));
}

/* u_res/RT */
static dual energy(const direction *d)
{
    const fluid *f = d->state->fluid;
    dual a_T = DUAL(d, f->a_T,
                    IF_HEATED(d, f->a_TT) + f->a_Tr * d->compression +
                        IF_ADDED(d, f->mu_T[d->added] - f->a_T));
    return times((dual){-f->temperature, -d->heating}, a_T);
}

static dual z_less_one(const direction *d)
{
    const fluid *f = d->state->fluid;
    double z = d->state->z;
    /* In a liquid at low pressure Z is a small difference, which a held pressure gives exactly. */
    if (!isnan(d->log_pressure) && z < 0.5) {
        return (dual){z - 1, z * (d->log_pressure - log_ideal_change(d))};
    }
    return DUAL(d, f->rho * f->a_r,
                IF_HEATED(d, f->rho * f->a_Tr) + (f->a_r + f->rho * f->a_rr) * d->compression +
                    IF_ADDED(d, f->rho * (f->mu_r[d->added] - f->a_r)));
}

static dual log_z(const direction *d)
{
    dual excess = z_less_one(d);
    double z = d->state->z;
    return (dual){z < 0.5 ? log(z) : log1p(excess.v), z > 0 ? excess.d / z : NAN};
}

static dual mu_res(const direction *d, int i)
{
    const fluid *f = d->state->fluid;
    return DUAL(d, f->mu[i],
                IF_HEATED(d, f->mu_T[i]) + f->mu_r[i] * d->compression +
                    IF_ADDED(d, f->mu_n[i * f->model->stride + d->added]));
}

static dual fraction(const direction *d, int i)
{
    double x = d->state->fluid->x[i];
    return (dual){x, IF_ADDED(d, (i == d->added) - x)};
}

static dual log_fraction(const direction *d, int i)
{
    double x = d->state->fluid->x[i];
    return (dual){logarithm(x), IF_ADDED(d, i == d->added ? reciprocal(x) - 1 : -1)};
}

static dual mass(const direction *d)
{
    const fluid *f = d->state->fluid;
    double mean = 0;
    for (int i = 0; i < f->model->count; i++) {
        mean += f->x[i] > 0 ? f->x[i] * molar_mass(f->model, i) : 0;
    }
    return (dual){mean, IF_ADDED(d, molar_mass(f->model, d->added) - mean)};
}

static dual enthalpy_departure(const direction *d)
{
    return times(rt(d), plus(energy(d), z_less_one(d)));
}

static dual enthalpy(const direction *d)
{
    const fluid *f = d->state->fluid;
    const ideal_gas *gas = d->state->gas;
    int stride = f->model->stride;
    double mean = dot(f->x, gas->h, stride);
    dual ideal = {mean,
                  IF_HEATED(d, dot(f->x, gas->cp, stride)) + IF_ADDED(d, gas->h[d->added] - mean)};
    return plus(scaled(f->model->gas_constant, ideal), enthalpy_departure(d));
}

static dual entropy(const direction *d)
{
    const fluid *f = d->state->fluid;
    const ideal_gas *gas = d->state->gas;
    int stride = f->model->stride;
    lanes mixing = {0};
    for (int i = 0; i < stride; i += LANES) {
        mixing += AT(f->x, i) * lanes_log(AT(f->x, i));
    }
    double mean = dot(f->x, gas->s, stride) - lanes_sum(mixing);
    dual ideal = {mean + log(reference_pressure(f->model)),
                  IF_HEATED(d, dot(f->x, gas->cp, stride) / f->temperature) +
                      IF_ADDED(d, gas->s[d->added] - logarithm(f->x[d->added]) - mean)};
    return scaled(f->model->gas_constant,
                  plus(minus(ideal, log_ideal_pressure(d)), minus(energy(d), alpha(d))));
}

static dual compressibility_factor(const direction *d)
{
    return (dual){d->state->z, z_less_one(d).d};
}

static dual gibbs_energy(const direction *d)
{
    return minus(enthalpy(d), times((dual){d->state->fluid->temperature, d->heating}, entropy(d)));
}

static dual pressure(const direction *d)
{
    double p = d->state->pressure;
    if (!isnan(d->log_pressure)) {
        return (dual){p, d->log_pressure != 0};
    }
    return (dual){p, times(times(density(d), rt(d)), compressibility_factor(d)).d};
}

static dual lnphi(const direction *d, int i)
{
    return minus(mu_res(d, i), log_z(d));
}

static dual log_fugacity(const direction *d, int i)
{
    return plus(plus(log_fraction(d, i), log_ideal_pressure(d)), mu_res(d, i));
}

static dual chemical_potential(const direction *d, int i)
{
    const fluid *f = d->state->fluid;
    const ideal_gas *gas = d->state->gas;
    double t = f->temperature;
    dual ideal = {gas->h[i] / t - gas->s[i] - log(reference_pressure(f->model)),
                  -d->heating * gas->h[i] / (t * t)};
    return times(rt(d), plus(ideal, log_fugacity(d, i)));
}

static dual lngamma(const direction *d, int i)
{
    const pure_state *pure = &d->state->pure[i];
    double log_pressure =
        isnan(d->log_pressure) ? pressure(d).d / d->state->pressure : d->log_pressure;
    return minus(lnphi(d, i), (dual){pure->lnphi, d->heating * pure->by_temperature +
                                                      log_pressure * pure->by_log_pressure});
}

static dual volume(const direction *d)
{
    return scaled(reciprocal(d->state->fluid->rho),
                  (dual){1, -d->log_compression - IF_ADDED(d, 1)});
}

static dual flow_work(const direction *d)
{
    return times(rt(d), compressibility_factor(d));
}

static dual per_mass(const direction *d, dual molar)
{
    dual m = mass(d);
    return (dual){molar.v / m.v, (molar.d - molar.v * m.d / m.v) / m.v};
}

#define FORMULA(name, expression)                                                                  \
    dual along_##name(const direction *d, int i)                                                   \
    {                                                                                              \
        (void)i;                                                                                   \
        return expression;                                                                         \
    }

FORMULA(p, pressure(d))
FORMULA(rho, density(d))
FORMULA(v, volume(d))
FORMULA(z, compressibility_factor(d))
FORMULA(molar_mass, mass(d))
FORMULA(rho_mass, times(density(d), mass(d)))
FORMULA(h, enthalpy(d))
FORMULA(s, entropy(d))
FORMULA(u, minus(enthalpy(d), flow_work(d)))
FORMULA(g, gibbs_energy(d))
FORMULA(a, minus(gibbs_energy(d), flow_work(d)))
FORMULA(a_res, alpha(d))
FORMULA(h_dep, enthalpy_departure(d))
FORMULA(s_dep,
        scaled(d->state->fluid->model->gas_constant, plus(minus(energy(d), alpha(d)), log_z(d))))
FORMULA(g_dep, times(rt(d), minus(plus(alpha(d), z_less_one(d)), log_z(d))))
FORMULA(mu_res, mu_res(d, i))
FORMULA(lnphi, lnphi(d, i))
FORMULA(phi, exponential(lnphi(d, i)))
FORMULA(fugacity, times(times(fraction(d, i), times(density(d), rt(d))), exponential(mu_res(d, i))))
FORMULA(lnfugacity, log_fugacity(d, i))
FORMULA(mu, chemical_potential(d, i))
FORMULA(lngamma, lngamma(d, i))
FORMULA(gamma, exponential(lngamma(d, i)))
FORMULA(activity, times(fraction(d, i), exponential(lngamma(d, i))))
FORMULA(v_mass, per_mass(d, volume(d)))
FORMULA(h_mass, per_mass(d, enthalpy(d)))
FORMULA(s_mass, per_mass(d, entropy(d)))
FORMULA(u_mass, per_mass(d, along_u(d, i)))
FORMULA(g_mass, per_mass(d, gibbs_energy(d)))
FORMULA(a_mass, per_mass(d, along_a(d, i)))

void first_order_property(const state *s, int32_t property, double *values)
{
    int which = property & QUANTITY_BITS;
    int derivative = property - which;
    int count = s->fluid->model->count;
    int rows = quantities[which].rank == 1 ? count : 1;
    int columns = is_by_amounts(derivative) ? count : 1;
    double scale = is_by_amounts(derivative) || derivative == KBP_D_V ? 1 / s->amount : 1;
    for (int j = 0; j < columns; j++) {
        direction d = direction_of(s, derivative, is_by_amounts(derivative) ? j : -1);
        for (int i = 0; i < rows; i++) {
            dual q = quantities[which].along(&d, i);
            values[i * columns + j] = d.moves ? q.d * scale : q.v;
        }
    }
}

void partial_molar(const state *s, int which, double *values)
{
    for (int i = 0; i < s->fluid->model->count; i++) {
        direction d = direction_of(s, KBP_D_N, i);
        dual q = quantities[which].along(&d, 0);
        values[i] = q.v + q.d;
    }
}

double scalar_property(const state *s, int32_t property)
{
    direction d = direction_of(s, property & ~QUANTITY_BITS, -1);
    dual q = quantities[property & QUANTITY_BITS].along(&d, 0);
    return d.moves ? q.d : q.v;
}

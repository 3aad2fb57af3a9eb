#include "properties/ideal_gas.h"

#define REFERENCE_TEMPERATURE 298.15

static bool has_modes(const compound *c)
{
    return !isnan(c->cp_limit);
}

bool has_heat_capacity(const model *m, int i)
{
    const compound *c = &m->spec.compounds[i];
    return m->spec.reduced || has_modes(c) || !isnan(c->cp[0]);
}

double heat_capacity_at(const compound *c, double temperature)
{
    double t = greater(c->cp_low, lesser(c->cp_high, temperature));
    double cp = has_modes(c) ? c->cp_limit : series_polynomial(c->cp, CP_TERMS, t).c[0];
    for (int k = 0; has_modes(c) && k < CP_MODES; k++) {
        double u = c->cp_modes[2 * k + 1] / (2 * t);
        cp += c->cp_modes[2 * k] * (u != 0 ? pow(u / sinh(u), 2) : 1);
    }
    return cp;
}

/* A polynomial runs wild outside its range, so cp stays there at its value on the edge. In reduced
 * units a compound with no cp has that of translation alone. */
INLINE void integrate_polynomial(ideal_gas *gas, int i, double temperature, double log_t)
{
    const model_spec *spec = &gas->model->spec;
    const compound *c = &spec->compounds[i];
    const double translation[CP_TERMS] = {1 + spec->dimension / 2.0};
    const double *a = isnan(c->cp[0]) ? translation : c->cp;
    double t = greater(c->cp_low, lesser(c->cp_high, temperature));
    double cp = series_polynomial(a, CP_TERMS, t).c[0];
    double h = POLYNOMIAL(t, 0, a[0], a[1] / 2, a[2] / 3, a[3] / 4, a[4] / 5).c[0];
    double s = POLYNOMIAL(t, 0, a[1], a[2] / 2, a[3] / 3, a[4] / 4).c[0];
    gas->cp[i] = cp;
    gas->h[i] = h + cp * (temperature - t) - gas->h_offset[i];
    gas->s[i] = s + (t == temperature ? a[0] * log_t : cp * log_t + (a[0] - cp) * log(t)) -
                gas->s_offset[i];
}

/* Einstein's functions, for four compounds. With n = 1/(exp(x) - 1) and x = theta/T, a mode has
 * cp/R = x^2 n (1 + n), h/R = theta n and s/R = x n + ln(1 + n). */
INLINE void integrate_modes(ideal_gas *gas, int i, double temperature, double log_t)
{
    const vibrations *v = &gas->vibrations;
    int stride = gas->model->stride;
    lane_mask cold = AT(v->low, i) > temperature;
    lane_mask hot = AT(v->high, i) < temperature;
    lanes t = lanes_pick(cold, AT(v->low, i), lanes_pick(hot, AT(v->high, i), splat(temperature)));
    lanes log_edge =
        lanes_pick(cold, AT(v->log_low, i), lanes_pick(hot, AT(v->log_high, i), splat(log_t)));
    lanes inverse = 1 / t;
    lanes cp = AT(v->limit, i);
    lanes h_over_t = cp;
    lanes s = cp * log_edge;
    for (int k = 0; k < v->count; k++) {
        lanes amplitude = AT(v->amplitude, k * stride + i);
        lanes x = AT(v->theta, k * stride + i) * inverse;
        lanes n = 1 / (lanes_exp_within(lanes_pick(x > 700, splat(700), x)) - 1);
        lanes energy = amplitude * x * n;
        cp += energy * x * (1 + n);
        h_over_t += energy;
        s += energy + amplitude * lanes_log(1 + n);
    }
    AT(gas->cp, i) = cp;
    AT(gas->h, i) = h_over_t * t + cp * (temperature - t) - AT(gas->h_offset, i);
    AT(gas->s, i) = s + cp * (log_t - log_edge) - AT(gas->s_offset, i);
}

HOT static void move_to(ideal_gas *gas, double temperature)
{
    const model *m = gas->model;
    double log_t = log(temperature);
    for (int i = 0; gas->vibrations.used && i < m->stride; i += LANES) {
        integrate_modes(gas, i, temperature, log_t);
    }
    for (int i = 0; i < m->count; i++) {
        if (!has_modes(&m->spec.compounds[i]) && has_heat_capacity(m, i)) {
            integrate_polynomial(gas, i, temperature, log_t);
        }
    }
    gas->temperature = temperature;
}

static void gather_modes(vibrations *v, const model *m)
{
    for (int i = 0; i < m->stride; i++) {
        const compound *c = &m->spec.compounds[i < m->count ? i : 0];
        bool used = i < m->count && has_modes(c);
        v->used |= used;
        v->limit[i] = used ? c->cp_limit : 0;
        v->low[i] = used ? c->cp_low : NAN;
        v->high[i] = used ? c->cp_high : NAN;
        v->log_low[i] = log(v->low[i]);
        v->log_high[i] = log(v->high[i]);
        int count = 0;
        for (int k = 0; k < CP_MODES; k++) {
            v->theta[k * m->stride + i] = 1e3; /* harmless where the amplitude stays zero */
            double amplitude = used ? c->cp_modes[2 * k] : 0;
            if (amplitude != 0 && c->cp_modes[2 * k + 1] == 0) {
                v->limit[i] += amplitude;
            } else if (amplitude != 0) {
                v->amplitude[count * m->stride + i] = amplitude;
                v->theta[count++ * m->stride + i] = fabs(c->cp_modes[2 * k + 1]);
            }
        }
        v->count = count > v->count ? count : v->count;
    }
}

void ideal_gas_layout(ideal_gas *gas, arena *a, const model *m)
{
    vibrations *v = &gas->vibrations;
    double **arrays[] = {&gas->cp,  &gas->h, &gas->s,  &gas->h_offset, &gas->s_offset,
                         &v->limit, &v->low, &v->high, &v->log_low,    &v->log_high};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) {
        *arrays[k] = arena_doubles(a, (size_t)m->stride);
    }
    v->amplitude = arena_doubles(a, CP_MODES * (size_t)m->stride);
    v->theta = arena_doubles(a, CP_MODES * (size_t)m->stride);
    gas->model = m;
    if (gas->cp != NULL) {
        v->used = false;
        v->count = 0;
        gather_modes(v, m);
        move_to(gas, m->spec.reduced ? 1 : REFERENCE_TEMPERATURE);
        copy(gas->h_offset, gas->h, m->stride);
        copy(gas->s_offset, gas->s, m->stride);
        for (int i = 0; i < m->count; i++) {
            gas->h_offset[i] -= m->spec.compounds[i].h_datum / GAS_CONSTANT;
            gas->s_offset[i] -= m->spec.compounds[i].s_datum / GAS_CONSTANT;
        }
    }
    gas->temperature = NAN;
}

int32_t ideal_gas_check(const model *m, const double *x, report *r)
{
    for (int i = 0; i < m->count; i++) {
        if (!has_heat_capacity(m, i) && (x == NULL || x[i] > 0)) {
            return report_fail(r, KBP_ERROR_UNAVAILABLE,
                               "this needs an ideal-gas heat capacity, and %.100s has none",
                               m->spec.compounds[i].name);
        }
    }
    return KBP_OK;
}

void ideal_gas_at(ideal_gas *gas, double temperature)
{
    if (gas->temperature != temperature) {
        move_to(gas, temperature);
    }
}

void ideal_gas_warn(const ideal_gas *gas, const double *x, report *r)
{
    for (int i = 0; i < gas->model->count; i++) {
        const compound *c = &gas->model->spec.compounds[i];
        if ((x == NULL || x[i] > 0) &&
            (gas->temperature < c->cp_low || gas->temperature > c->cp_high)) {
            report_warn(r, KBP_WARN_HEAT_CAPACITY,
                        "the ideal-gas heat capacity of %.100s is held constant beyond %g K",
                        c->name, gas->temperature < c->cp_low ? c->cp_low : c->cp_high);
        }
    }
}

#define DATUM_ADVICE                                                                               \
    "if h, s or u came from a table, set \"datum\" to the table's (iapws for steam; iir, ashrae "  \
    "or nbp for refrigerants)"

void datum_warn(const ideal_gas *gas, const double *x, report *r)
{
    const double hottest_process = 1000;
    const model *m = gas->model;
    bool too_cold = true;
    for (int i = 0; i < m->count; i++) {
        too_cold &= x[i] == 0 || gas->temperature < 0.8 * m->spec.compounds[i].triple_temperature;
    }
    if (!m->spec.reduced && (too_cold || gas->temperature > hottest_process)) {
        report_warn(r, KBP_WARN_HEAT_CAPACITY,
                    "with the datum \"%s\" the temperature is %.4g K, beyond the heat capacities' "
                    "data; " DATUM_ADVICE,
                    m->spec.datum != NULL ? m->spec.datum : "ideal-gas", gas->temperature);
    }
}

int32_t datum_explain(const model *m, int32_t status, report *r)
{
    if (m->spec.reduced || (status != KBP_ERROR_DOMAIN && status != KBP_ERROR_NO_SOLUTION &&
                            status != KBP_ERROR_CONVERGENCE)) {
        return status;
    }
    return report_fail(r, status, "%s; the datum is \"%s\": " DATUM_ADVICE, r->message,
                       m->spec.datum != NULL ? m->spec.datum : "ideal-gas");
}

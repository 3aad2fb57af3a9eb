#include "properties/ideal_gas.h"

#define REFERENCE_TEMPERATURE 298.15

static bool has_heat_capacity(const model *m, int i)
{
    return m->spec.reduced || !isnan(m->spec.compounds[i].cp[0]);
}

/* A polynomial runs wild outside its range, so cp stays there at its value on the edge. In reduced
 * units a compound with no cp has that of translation alone. */
INLINE void integrate_heat_capacity(ideal_gas *gas, int i, double temperature, double log_t)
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

HOT static void move_to(ideal_gas *gas, double temperature)
{
    double log_t = log(temperature);
    for (int i = 0; i < gas->model->count; i++) {
        if (has_heat_capacity(gas->model, i)) {
            integrate_heat_capacity(gas, i, temperature, log_t);
        }
    }
    gas->temperature = temperature;
}

void ideal_gas_layout(ideal_gas *gas, arena *a, const model *m)
{
    double **arrays[] = {&gas->cp, &gas->h, &gas->s, &gas->h_offset, &gas->s_offset};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) {
        *arrays[k] = arena_doubles(a, (size_t)m->stride);
    }
    gas->model = m;
    if (gas->cp != NULL) {
        move_to(gas, m->spec.reduced ? 1 : REFERENCE_TEMPERATURE);
        copy(gas->h_offset, gas->h, m->stride);
        copy(gas->s_offset, gas->s, m->stride);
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

/* Each compound as an ideal gas. h and s are zero at 298.15 K and 101325 Pa; in reduced units, at
 * T = 1 and p = 1. */
#ifndef KBP_IDEAL_GAS_H
#define KBP_IDEAL_GAS_H

#include "models/model.h"

#define ATMOSPHERE 101325.0

/* The heat capacities that are sums of modes, as arrays over the compounds. */
typedef struct {
    bool used;
    int count;                 /* the most modes that one compound has */
    double *amplitude, *theta; /* a row for each mode */
    double *limit, *low, *high, *log_low, *log_high;
} vibrations;

typedef struct {
    const model *model;
    double temperature; /* of the values below */
    /* Over R; zero for a compound with no heat capacity. s is at the reference pressure. */
    double *cp, *h, *s;
    double *h_offset, *s_offset;
    vibrations vibrations;
} ideal_gas;

void ideal_gas_layout(ideal_gas *gas, arena *a, const model *m);

void ideal_gas_at(ideal_gas *gas, double temperature);

bool has_heat_capacity(const model *m, int i);

/* Fails if a compound with x > 0 has no heat capacity; a null `x` stands for all compounds. */
int32_t ideal_gas_check(const model *m, const double *x, report *r);

/* Warns if one of those compounds is outside the range of its heat capacity. */
void ideal_gas_warn(const ideal_gas *gas, const double *x, report *r);

static inline double reference_pressure(const model *m)
{
    return m->spec.reduced ? 1 : ATMOSPHERE;
}

/* NaN if unknown. In reduced units a mass is 1 unless it is given. */
static inline double molar_mass(const model *m, int i)
{
    double mass = m->spec.compounds[i].molar_mass;
    return m->spec.reduced && isnan(mass) ? 1 : mass;
}

#endif

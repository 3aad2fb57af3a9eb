/* Each compound as an ideal gas. h and s are zero at 298.15 K and 101325 Pa, plus the offsets of
 * the package's datum; in reduced units, zero at T = 1 and p = 1. */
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

/* Over R, in SI units; NaN if it has none. */
double heat_capacity_at(const compound *c, double temperature);

/* Fails if a compound with x > 0 has no heat capacity; a null `x` stands for all compounds. */
int32_t ideal_gas_check(const model *m, const double *x, report *r);

/* Warns if one of those compounds is outside the range of its heat capacity. */
void ideal_gas_warn(const ideal_gas *gas, const double *x, report *r);

/* For a flash to a given h, s or u: a warning if the temperature that it found is absurd, and an
 * addition to its error. Both point to the datum. */
void datum_warn(const ideal_gas *gas, const double *x, report *r);
int32_t datum_explain(const model *m, int32_t status, report *r);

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

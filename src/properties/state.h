/* All that follows from alpha at one state. */
#ifndef KBP_STATE_H
#define KBP_STATE_H

#include "properties/ideal_gas.h"
#include "properties/quantities.h"

/* A compound alone at the state's T and p. */
typedef struct {
    double lnphi, by_temperature, by_log_pressure, volume;
} pure_state;

/* The caller fills in what the properties need. */
struct state {
    fluid *fluid; /* evaluated */
    double pressure, z;
    double amount; /* in total */
    const ideal_gas *gas;
    const pure_state *pure;
    one_fluid conformal;
    double viscosity, conductivity;
    /* Scratch memory: a square matrix, a vector and pivots. */
    double *matrix, *vector;
    int *pivots;
};

/* Writes the properties one after another, and uses four more places. Fails if one has no value;
 * one that is infinite becomes KBP_UNBOUNDED, with a warning. */
int32_t state_properties(const state *s, const int32_t *properties, int count, double *values,
                         report *r);

/* One of the quantities that have derivatives, unchecked. */
void first_order_property(const state *s, int32_t property, double *values);

/* One of those that has a single value, for one mole. */
double scalar_property(const state *s, int32_t property);

/* n d(Q)/dn_i + Q at constant T and p, for a molar quantity Q. */
void partial_molar(const state *s, int which, double *values);

/* Adds a phase that is `fraction` of the whole to `sums`, which start at zero. `needs` is what the
 * phase was prepared with. A row's `of_whole` then gives its value. */
void whole_sums(const state *s, double fraction, int needs, double sums[PHASE_SUM_COUNT]);

#endif

/* What a model is made from: plain parameters, and the names of its parts. */
#ifndef KBP_SPEC_H
#define KBP_SPEC_H

#include "base/report.h"

#define GAS_CONSTANT 8.31446261815324
#define AVOGADRO 6.02214076e23

enum { MAX_COMPOUNDS = 1000, MAX_VIRIALS = 16, CP_TERMS = 5, CP_MODES = 6 };

/* An unknown number is NaN. Units are SI, or reduced if the package says so. */
typedef struct {
    const char *name;
    const char *cas; /* empty if unknown */
    double segments;
    double sigma;      /* angstrom, as descriptions give it */
    double epsilon;    /* over k */
    double molar_mass; /* kg/mol */
    double critical_temperature, critical_pressure, acentric_factor;
    double triple_temperature;
    double cp[CP_TERMS]; /* ideal gas: cp/R = sum cp[k] T^k */
    /* Or else, unless the first is NaN: cp/R = cp_limit + sum a (u/sinh u)^2, u = theta/2T. */
    double cp_limit, cp_modes[2 * CP_MODES]; /* a, theta, a, theta, ... */
    double cp_low, cp_high;                  /* its range in T; NaN for no limit */
    bool estimated; /* segments, sigma and epsilon come from Tc, pc and omega */
    bool hydrogen_bonding, reacts_with_water;
} compound;

/* k_ij = constant + linear T + inverse/T. */
typedef struct {
    double constant, linear, inverse;
    /* Half the width of a 90 % interval of ln H; NaN if there is no basis for one. */
    double henry_uncertainty;
    int32_t source; /* KBP_KIJ_ */
} interaction;

typedef enum { FAMILY_LENNARD_JONES, FAMILY_CUBIC, FAMILY_HARD_BODY } model_family;

typedef struct {
    const char *name, *summary, *citation, *domain;
} model_label;

typedef struct {
    model_label label;
    model_family family;
    const void *equation; /* the family's own record */
} reference_record;

typedef struct {
    model_label label;
    bool own_pure_fluid; /* a hard-body mixture that takes no reference */
    bool serves_as_core;
    /* The share of the Kirkwood-Buff volume in sigma_x^3; NaN if the rule is not conformal. */
    double kb_share;
    const struct hard_mixture *hard_mixture;
} mixing_record;

/* The tables of src/models/registry.c; null past their ends. */
const reference_record *reference_at(int index);
const mixing_record *mixing_at(int index);

typedef struct {
    bool reduced;
    const reference_record *reference; /* null if the mixing rule has its own pure fluid */
    const mixing_record *mixing;
    const mixing_record *core; /* null for none */
    int count;
    const compound *compounds;
    const interaction *kij; /* count by count, symmetric; null for none */
    /* Hard bodies. */
    int dimension;
    double nonsphericity; /* NaN if not given */
    int virial_count;
    double virials[MAX_VIRIALS]; /* b_2, b_3, ... */
    const double *lij; /* count by count: sigma_ij = (1 - l_ij)(sigma_i + sigma_j)/2; or null */
} model_spec;

typedef struct model model;

/* Refuses, with the reason, parts that do not go together and parameters that the family needs
 * but lacks. The model copies `spec` itself, but what that points to must outlive it. */
int32_t model_create(const model_spec *spec, model **created, report *r);
void model_destroy(model *m);

#endif

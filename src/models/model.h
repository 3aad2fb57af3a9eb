/* A model is one function: alpha = A_res/NkT of temperature, density and a few sums over the
 * compounds. It is recorded on a tape in two stages, so that a density search repeats only the
 * second. fluid.h turns the tape's derivatives into those in amounts. */
#ifndef KBP_MODEL_H
#define KBP_MODEL_H

#include "models/spec.h"
#include "numerics/tape.h"

typedef struct fluid fluid;

/* How much of the tape will be read. A step that is dear may leave out the rest. */
typedef enum { ORDER_DENSITY, ORDER_FIRST, ORDER_SECOND } derivative_order;

/* What a density search needs to know of an isotherm. Only the limit must be exact. */
typedef struct {
    double limit;                /* the highest density of the domain */
    double critical_density;     /* of the mixture taken as a pure fluid */
    double critical_temperature; /* likewise; 0 if no isotherm has a loop */
    double liquid_guess;
    double false_low, false_high; /* loops that are not physical may lie between these */
} isotherm;

typedef struct {
    double sigma, epsilon, delta, packing; /* NaN where the model has none */
} one_fluid;

typedef struct {
    /* Fills in the sums of the model, and `parameters`. */
    int32_t (*create)(model *m, report *r);
    /* The first stage: all that is free of density, and f->isotherm. False outside the domain. */
    bool (*mix)(fluid *f);
    /* The second stage. NaN outside the domain. */
    var (*alpha)(fluid *f, var rho, derivative_order order);
    /* Optional: the density on one branch at p/RT in closed form; NaN if the branch has none. */
    double (*exact_density)(const fluid *f, double ideal_density, bool liquid);
    /* Optional: each compound's factor in the pair sum, and its two derivatives in T. */
    void (*pair_factors)(const model *m, double temperature, double *factors[3]);
    /* Optional: warnings about the state last evaluated. */
    void (*warn)(const fluid *f, report *r);
    /* The hypothetical pure fluid at the state last evaluated. */
    void (*conformal)(fluid *f, one_fluid *result);
} model_equations;

/* The tape's variables. Linear sum k is the variable FIRST_SUM + k. */
enum { VARIABLE_RHO, VARIABLE_T, VARIABLE_PAIR_SUM, FIRST_SUM };

typedef struct {
    double temperature, density, pressure;
    double acentric_factor;
} pure_critical;

struct model {
    model_spec spec;
    const model_equations *equations;
    int count, stride;
    double gas_constant;
    int sum_count;
    double *weights; /* linear sum k is sum_i x_i weights[k stride + i] */
    /* The pair sum is sum_ij x_i x_j pairs[i stride + j] (1 - k_ij) factor_i factor_j, or 0. */
    double *pairs;
    double *kij[3];          /* constant, linear and inverse terms; the last two null if all zero */
    pure_critical *critical; /* each compound's rough critical point in the model */
    int tape_capacity;
    int inner_tape_capacity; /* for a model that differentiates an integrand node by node */
    int most_flashes;        /* that one search may make; fewer where a failed flash is very slow */
    bool implicit_sigma;
    bool uses_segments;
    bool takes_packing; /* a state may be given by its packing fraction */
    /* Optional: the density on one branch at p/RT in closed form. */
    double (*exact_density)(const fluid *f, double ideal_density, bool liquid);
    size_t stage_size;
    void *parameters;
    bool doubtful_compounds; /* some are estimated, or form hydrogen bonds */
};

/* Makes zeroed room for the sums and for `parameters`; model_destroy frees it. */
int32_t model_allocate(model *m, int sum_count, bool pair_sum, size_t parameter_size, report *r);

/* Whatever the model has to say about a result near a critical point. */
void model_warn_near_critical(const model *m, report *r);

/* Whether results with compounds that form hydrogen bonds are to be doubted. */
bool model_lacks_association(const model *m);

/* Fails unless every compound has this positive parameter, at `offset` in its record. */
int32_t model_require(const model *m, size_t offset, const char *what, report *r);

/* The molar volume (or in reduced units the volume) of a cube with edge `sigma`. */
double model_volume(const model *m, double sigma);
/* `sigma` in metres, or as it is in reduced units. */
double model_length(const model *m, double sigma);

#endif

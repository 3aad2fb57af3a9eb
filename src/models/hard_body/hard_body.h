/* Hard bodies: pure fluids, mixtures of them, and the family of models that they make. */
#ifndef KBP_HARD_BODY_H
#define KBP_HARD_BODY_H

#include "models/mixing/kb_volume.h"
#include "models/model.h"

/* A pure fluid, with the constants that its package gives it. */
typedef struct hard_fluid hard_fluid;

typedef struct {
    /* alpha in the packing fraction. */
    series (*alpha)(const hard_fluid *pure, double eta);
    /* Optional, for speed: s = d(p/kT)/d(rho) and ds/d(eta) at `count` packings. */
    void (*stiffness)(const double *eta, int count, double *s, double *slope);
} hard_equation;

struct hard_fluid {
    const hard_equation *equation;
    int dimension;
};

typedef struct hard_mixture hard_mixture;

/* A mixing rule as one package uses it, for a model of its own or for a `core`. */
typedef struct {
    const hard_mixture *rule;
    double kb_share;
    hard_fluid pure;
    int highest_moment;
} hard_setup;

enum { MOST_MOMENTS = 16, HARD_RESULTS = 8 };

/* Diameters are in a unit of the package's choosing. */
typedef struct {
    const hard_setup *setup;
    var moments[MOST_MOMENTS + 1]; /* M_k at index k */
    var vdw_volume;                /* sum_ij x_i x_j sigma_ij^d */
    var results[HARD_RESULTS];     /* of the rule's `mix` */
    double volume_ratio;           /* sigma_x^d over the van der Waals one, from the last `alpha` */
} hard_stage;

struct hard_mixture {
    int highest_moment;        /* the least that it needs */
    const hard_equation *pure; /* its own pure fluid, or null if it takes a reference */
    int tape_steps;
    /* Optional: what does not depend on density. */
    void (*mix)(tape *t, hard_stage *stage);
    /* The packing fraction is `density` times M_d. */
    var (*alpha)(fluid *f, hard_stage *stage, var density, derivative_order order);
};

extern const hard_equation carnahan_starling;
extern const hard_mixture bmcsl, vdw_hard, kb_hard;
extern const model_equations hard_body_equations;

/* `reference` serves unless the rule has its own pure fluid. */
void hard_setup_init(hard_setup *setup, const mixing_record *mixing, const hard_equation *reference,
                     int dimension);

/* The pure fluid's alpha on a tape; NaN at or past its pole. */
var hard_pure_alpha(fluid *f, const hard_fluid *pure, var eta);

#endif

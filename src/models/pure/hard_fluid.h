/* Pure hard-body fluids. b_n is a reduced virial coefficient: Z = 1 + sum b_n eta^(n-1). */
#ifndef KBP_HARD_FLUID_H
#define KBP_HARD_FLUID_H

#include "models/spec.h"
#include "numerics/series.h"

enum { HIGHEST_VIRIAL = MAX_VIRIALS + 1, NUMERATOR_TERMS = 4 };

/* A pure fluid, with the constants that its package gives it. */
typedef struct hard_fluid hard_fluid;

typedef struct {
    /* alpha in the packing fraction. */
    series (*alpha)(const hard_fluid *pure, double eta);
    double (*virial)(const hard_fluid *pure, int n);
    /* Takes the package's dimension and shape. Without it, the bodies are spheres in three. */
    int32_t (*prepare)(hard_fluid *pure, const model_spec *spec, report *r);
    double pole;
    const void *constants;
} hard_equation;

struct hard_fluid {
    const hard_equation *equation;
    int dimension;
    double numerator[NUMERATOR_TERMS]; /* for `prepare` to set */
    double highest_packing;            /* the pole, or where the pressure stops rising */
};

extern const hard_equation carnahan_starling, py_virial, py_compressibility, py_mu, py_mu_c;
extern const hard_equation rescaled_pade, song_mason, boublik;

/* Spheres, by all that the package says of their shape and second virial coefficient. */
bool hard_is_spherical(const model_spec *spec);
/* The b_n of spheres from the literature; NaN if it is not known. */
double sphere_virial(int dimension, int n);

#endif

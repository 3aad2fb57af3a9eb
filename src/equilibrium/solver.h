/* The memory that calculations on one package use. */
#ifndef KBP_SOLVER_H
#define KBP_SOLVER_H

#include "equilibrium/density.h"
#include "properties/state.h"

#include <kbprop/equilibrium.h>

/* A fluid at a given pressure. */
typedef struct {
    fluid f;
    double pressure, z;
    double *lnphi;   /* its padding is finite, not zero */
    double fraction; /* of the whole */
    int side;        /* the branch that it is kept on as it changes */
    bool unsure;
} phase;

typedef struct {
    bool unstable;   /* the trial slot then has a phase below the plane, evaluated */
    bool incomplete; /* some trial left the model's domain, or did not settle */
} stability;

/* The phases of an answer, then one for trials, then one for pure compounds. */
enum { TRIAL = KBP_MAX_PHASES, SPARE, PHASE_SLOTS };

/* In padded vectors, or for the last in flash results. */
enum {
    STABILITY_VECTORS = 10,
    SPLIT_VECTORS = 25,
    SYSTEM_VECTORS = 23,
    CURVE_VECTORS = 5,
    CRITICAL_VECTORS = 3,
    SAVED_RESULTS = 5
};

/* The most unknowns of any equilibrium problem, padded. */
INLINE int most_unknowns(int stride)
{
    return (KBP_MAX_PHASES - 1) * stride + 2 * LANES;
}

typedef struct solver {
    const model *model;
    report *report;
    int count, stride;
    evaluator evaluator;
    ideal_gas gas;
    phase slots[PHASE_SLOTS];
    phase *phases[PHASE_SLOTS]; /* into the slots, so that phases can change places */
    int phase_count;
    stability verdict; /* on those phases */
    newton *newton;
    double *feed; /* mole fractions */
    pure_state *pure;
    double *matrix, *factors; /* square */
    int *pivots;
    /* Wilson's estimate: ln K = intercept - slope/T - ln p. */
    double *wilson_intercept, *wilson_slope;
    bool condenses; /* false for hard bodies */
    /* Each solver's own vectors, so that one may call another. */
    double *stability_work, *split_work, *system_work, *curve_work, *critical_work;
    double *saved_results;
    int *split_references;
    arena memory;
} solver;

/* Null if memory runs out. */
solver *solver_create(const model *m, report *r);
void solver_destroy(solver *s);

/* Sets T and p for the mole fractions in ph->f.x, finds the density on ph->side near `guess`, and
 * evaluates ln phi with `wanted`. False outside the domain. */
bool phase_at(phase *ph, double temperature, double pressure, double guess, double tolerance,
              int wanted);

/* The same at a density that is known. */
bool phase_evaluate(phase *ph, double rho, int wanted);

/* Whether a phase whose pressure rises with density is on neither true branch. Uses the spare. */
bool on_false_loop(solver *s, const phase *ph);

/* For the properties of an evaluated phase. The ideal gas must be at its temperature. */
INLINE state phase_state(solver *s, phase *ph)
{
    return (state){.fluid = &ph->f,
                   .pressure = ph->pressure,
                   .z = ph->z,
                   .amount = 1,
                   .gas = &s->gas,
                   .pure = s->pure,
                   .matrix = s->matrix,
                   .vector = s->factors,
                   .pivots = s->pivots};
}

INLINE void set_pure(const solver *s, double *x, int index)
{
    for (int i = 0; i < s->stride; i += LANES) {
        AT(x, i) = lanes_pick((lanes){0, 1, 2, 3} == (double)(index - i), splat(1), splat(0));
    }
}

#define EACH_GROUP_OF(i, s) for (int(i) = 0, end_ = (s)->stride; (i) < end_; (i) += LANES)

/* Hands out the next `count` vectors of a work area. */
INLINE double *carve(const solver *s, double **work, int count)
{
    double *start = *work;
    *work += (size_t)count * (size_t)s->stride;
    return start;
}

INLINE void swap_phases(solver *s, int a, int b)
{
    phase *kept = s->phases[a];
    s->phases[a] = s->phases[b];
    s->phases[b] = kept;
}

/* Gives the sum, and leaves `x` with the amounts over it. */
INLINE double normalize(const solver *s, const double *amounts, double *x)
{
    double sum = total(amounts, s->stride);
    EACH_GROUP_OF (i, s) {
        AT(x, i) = AT(amounts, i) / sum;
    }
    return sum;
}

INLINE lanes wilson_log_k(const solver *s, int i, double temperature, double log_pressure)
{
    return AT(s->wilson_intercept, i) - AT(s->wilson_slope, i) / temperature - log_pressure;
}

/* The one compound with x > 0, or -1. */
int sole_compound(const solver *s, const double *x);

#endif

/* One trial phase of the stability test, taken from its start down to a minimum. */
#ifndef KBP_TRIAL_H
#define KBP_TRIAL_H

#include "equilibrium/solver.h"

typedef enum { GOING, BELOW, SETTLED, KNOWN, LOST } trial_state;

typedef struct {
    solver *s;
    phase *trial;
    bool thorough, from_pure;
    double temperature, pressure;
    double *plane; /* ln(f/p) of the phases under test */
    double *known_log_x;
    double radii[KBP_MAX_PHASES]; /* NaN until needed */
    double *log_w;                /* of the trial's mole fractions */
    double *next, *log_next;      /* what substitution makes of them */
    double *unknowns, *anchor, *rung;
    double distance, movement, rho;
    trial_state state;
    /* Newton's method */
    double offset, objective, amount;
    int side;
    stability outcome;
    double lowest;
} search;

/* From log_next, which need not be normalized. */
INLINE bool normalize_next(search *t)
{
    lanes sum = {0};
    EACH_GROUP_OF (i, t->s) {
        sum += AT(t->next, i) = lanes_exp(AT(t->log_next, i));
    }
    double whole = lanes_sum(sum);
    double log_whole = log(whole);
    double inverse = 1 / whole;
    EACH_GROUP_OF (i, t->s) {
        AT(t->next, i) *= inverse;
        AT(t->log_next, i) -= log_whole;
    }
    return whole > 0;
}

/* Runs one trial from `next`. True if the search is over. */
bool run_trial(search *t, int side);

#endif

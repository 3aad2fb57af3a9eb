/* What a model tells a density search, of one state or of one in each lane. */
#ifndef KBP_ISOTHERM_H
#define KBP_ISOTHERM_H

#include "numerics/real.h"

/* Only the limit must be exact. */
#define ISOTHERM(type)                                                                             \
    struct {                                                                                       \
        type limit;                /* the highest density of the domain */                         \
        type critical_density;     /* of the mixture taken as a pure fluid */                      \
        type critical_temperature; /* likewise; 0 if no isotherm has a loop */                     \
        type liquid_guess;                                                                         \
        type false_low, false_high; /* loops that are not physical may lie between these */        \
        type second_virial;         /* or 0 */                                                     \
    }
typedef ISOTHERM(double) isotherm;

/* A search may take a sketch of a dear term while it is far from its root. */
typedef enum { EXACT, SKETCHED } pressure_kind;

#define ISOTHERM_POINT(type)                                                                       \
    struct {                                                                                       \
        type rho, ideal_density, slope;                                                            \
        type doubt, slope_doubt; /* bounds on the errors of those; 0 unless it is a sketch */      \
        type a;                  /* alpha, unless it is a sketch */                                \
    }
typedef ISOTHERM_POINT(double) isotherm_point;

typedef ISOTHERM(lanes) four_isotherms;
typedef ISOTHERM_POINT(lanes) four_points;

#ifdef FOUR_STATES
typedef four_isotherms real_isotherm;
typedef four_points real_point;
#else
typedef isotherm real_isotherm;
typedef isotherm_point real_point;
#endif

#endif

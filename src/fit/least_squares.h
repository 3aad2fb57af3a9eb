/* Least squares in a few parameters, by MINPACK's Levenberg-Marquardt method. */
#ifndef KBP_LEAST_SQUARES_H
#define KBP_LEAST_SQUARES_H

#include "base/report.h"

enum { MAX_PARAMETERS = 32 };

typedef struct {
    int parameter_count, row_count;
    /* Gives each row's deviation, or NaN where it has none. An error ends the search. */
    int32_t (*deviations)(void *context, const double *parameters, double *deviations);
    void *context;
} least_squares;

/* Starts from `parameters`, which should matter on a scale of about 0.1. */
int32_t minimize_deviations(const least_squares *problem, int steps, double *parameters,
                            bool *converged, report *r);

#endif

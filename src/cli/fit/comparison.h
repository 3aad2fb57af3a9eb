/* Measurements beside what a package calculates before a fit and after it. */
#ifndef KBP_CLI_COMPARISON_H
#define KBP_CLI_COMPARISON_H

#include "fit/measurements.h"

typedef struct {
    const session *session;
    const measurements *measurements;
    double *before, *after; /* 0 where there is no answer */
} comparison;

/* The mean of |calculated/measured - 1| in percent, over the rows of one kind or, if it is
 * negative, of all; NaN if none has an answer. */
double mean_deviation(const measurements *m, const double *calculated, int kind);

void comparison_summarize(const comparison *c, text *out);
void comparison_write_csv(const comparison *c, const char *path);
void comparison_plot(const comparison *c, const char *path);

#endif

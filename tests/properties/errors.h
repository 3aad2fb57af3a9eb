/* A collection of relative errors, and its quantiles. */
#ifndef KBP_TEST_ERRORS_H
#define KBP_TEST_ERRORS_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_ERRORS = 16000 };

typedef struct {
    int count;
    double percent[MOST_ERRORS];
} error_list;

/* A missing value counts as the worst. */
static inline void add_error(error_list *list, double calculated, double measured)
{
    double percent = 100 * fabs(log(calculated / measured));
    if (list->count < MOST_ERRORS) {
        list->percent[list->count++] = isnan(percent) ? INFINITY : percent;
    }
}

static inline int compare_errors(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline double error_quantile(error_list *list, double share)
{
    qsort(list->percent, (size_t)list->count, sizeof *list->percent, compare_errors);
    if (list->count == 0) {
        return NAN;
    }
    double position = share * (list->count - 1);
    return (list->percent[(int)floor(position)] + list->percent[(int)ceil(position)]) / 2;
}

/* Prints the list's figures, and gives its median. */
static inline double report_errors(error_list *list, const char *title)
{
    printf("\n  %s: %d points, median %.2f %%, 90th percentile %.2f %%, worst %.2f %%", title,
           list->count, error_quantile(list, 0.5), error_quantile(list, 0.9),
           error_quantile(list, 1));
    return error_quantile(list, 0.5);
}

#endif

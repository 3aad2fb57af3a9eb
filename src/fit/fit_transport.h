/* Fitting transport parameters. include/kbprop/transport.h has the layout of the data. */
#ifndef KBP_FIT_TRANSPORT_H
#define KBP_FIT_TRANSPORT_H

#include "package/package.h"

#include <kbprop/transport.h>

typedef struct {
    int first, second; /* the same compound unless a pair is fitted */
    const double *data;
    int row_count;
    int steps;
    double *calculated; /* per row; NaN where the package has no answer */
    report *first_failure;
} transport_fit;

/* `package` must come from a complete description, so that it owns its parameters. They change. */
int32_t fit_transport(kbp_package *package, const transport_fit *task, report *r);

#endif

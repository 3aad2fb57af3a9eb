/* Lines of text that tell a user what the solvers did. */
#ifndef KBP_TRACE_H
#define KBP_TRACE_H

#include "base/report.h"

#include <kbprop/equilibrium.h>

typedef struct {
    kbp_trace_function function; /* null if nobody listens */
    void *data;
    report line;
} tracer;

#define TRACING(s) __builtin_expect((s)->trace.function != NULL, 0)

/* `s` is a solver, and the format is as for report_fail. Nothing is evaluated unless it traces. */
#define TRACE(s, ...)                                                                              \
    do {                                                                                           \
        if (TRACING(s)) {                                                                          \
            report_fail(&(s)->trace.line, KBP_OK, __VA_ARGS__);                                    \
            (s)->trace.function((s)->trace.data, (s)->trace.line.message);                         \
        }                                                                                          \
    } while (0)

#endif

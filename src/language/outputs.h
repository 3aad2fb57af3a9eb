/* The values of named outputs, for the phases of a flash or for one phase alone. */
#ifndef KBP_OUTPUTS_H
#define KBP_OUTPUTS_H

#include "language/output_names.h"

typedef struct {
    bool is_vapor;
    double fraction;
    const double *amounts;
} phase_view;

enum { ALL_PHASES = -1, OUTPUT_VECTORS = 2 };

typedef struct output_subject output_subject;
struct output_subject {
    const kbp_package *package;
    report *report;
    int phase_count;
    phase_view phases[KBP_MAX_PHASES]; /* the vapour first, then liquids by rising mass density */
    /* A property of the phase at `place`, or of ALL_PHASES. It writes all values or none. */
    int32_t (*property)(const output_subject *subject, int place, int32_t code, double *values);
    /* Between the vapour and the liquid at `place`. */
    int32_t (*surface_tension)(const output_subject *subject, int place, double *tension);
    const void *context;
    double *memory; /* OUTPUT_VECTORS doubles for each compound */
};

/* Writes all values or none; `values` may be null. With a null `present`, an absent phase is an
 * error. */
int32_t output_values(const output_subject *subject, const output_plan *o, double *values,
                      bool *present);

#endif

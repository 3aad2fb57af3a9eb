/* Columns that pass through, but may be a part of the composition. docs/tables.md has the rules. */
#ifndef KBP_CLI_LEFT_OUT_H
#define KBP_CLI_LEFT_OUT_H

#include "input/table.h"
#include "run/catalog_names.h"

typedef enum {
    SUSPECT_NOT,
    SUSPECT_NUMBERS, /* of no known meaning */
    SUSPECT_UNIT,    /* in the unit of an amount */
    SUSPECT_NAME     /* such as C6+ or "others" */
} suspicion;

/* Of a heading that has no role; `amount_unit` is that of the amounts. Fails if the heading is a
 * compound, or nearly one. */
bool heading_suspicion(const catalog_names *known, const char *heading, column_contents contents,
                       int32_t amount_unit, suspicion *found, problem *why);

/* Fails if the row's amounts, whose numbers add up to `sum`, surely lack one of the `suspects`
 * (one for each column). If they only may, `why` gets a warning. */
bool check_left_out(const table *t, const record *row, const suspicion *suspects, double sum,
                    int32_t mark, problem *why);

#endif

/* One calculation for each of the states that one or two arguments hold. */
#ifndef KBP_SHEET_STATES_H
#define KBP_SHEET_STATES_H

#include "call.h"

enum { NO_ARGUMENT = -1 };

typedef struct {
    int first, second; /* arguments */
    int width;         /* cells per state */
    int table_columns; /* if the cells of a lone state make a table */
    /* Fills cells, which start as empty text. After false, all show the error. */
    bool (*calculate)(call *c, const void *request, double first, double second, sheet_cell *cells);
    const void *request;
    int32_t dimensions[2]; /* of the two arguments */
} state_loop;

/* States down a column give a row each, and states along a row a column each. A column and a row
 * give a grid. */
bool over_states(call *c, state_loop loop);

#endif

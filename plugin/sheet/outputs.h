/* The quantities that a call asks for, and the cells that each takes. */
#ifndef KBP_SHEET_OUTPUTS_H
#define KBP_SHEET_OUTPUTS_H

#include "cells.h"

enum { NO_OUTPUT = -1 }; /* a blank cell among the names */

typedef struct {
    int32_t code;
    int rank;          /* less the compounds that its name picks */
    bool is_phase_set; /* so it comes out as words */
    int32_t length, first;
    double *values;
    int offset, width; /* of its cells */
} output;

typedef struct {
    int count;
    output *items;
    int32_t compound;
    int width, table_columns;
} output_list;

bool plan_outputs(call *c, const word_list *names, int compound_argument, output_list *outputs);

/* Its values if `ok`, and the error if not. */
void put_output(call *c, const output_list *outputs, const output *o, bool ok, sheet_cell *cells);

#endif

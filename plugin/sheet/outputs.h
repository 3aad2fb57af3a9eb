/* The quantities that a call asks for, and the cells that each takes. */
#ifndef KBP_SHEET_OUTPUTS_H
#define KBP_SHEET_OUTPUTS_H

#include "cells.h"

enum { NO_OUTPUT = -1 }; /* a blank cell among the names */

typedef struct {
    int32_t property, rank;
    int kind, phase; /* for flashes */
    int length;      /* of `values` */
    double *values;
    int offset, width; /* of its cells */
} output;

typedef struct {
    int count;
    output *items;
    int32_t compound;
    int width, table_columns;
} output_list;

/* For the name of a library property. */
bool find_property(call *c, const char *name, output *found);

/* `find` sets an output's property and rank. */
bool plan_outputs(call *c, const word_list *names, int compound_argument,
                  bool (*find)(call *c, const char *name, output *found), output_list *outputs);

/* Its values if `ok`, and the error if not. */
void put_output(call *c, const output_list *outputs, const output *o, bool ok, sheet_cell *cells);

#endif

/* Text in aligned columns, for a person to read. */
#ifndef KBP_CLI_GRID_H
#define KBP_CLI_GRID_H

#include "base/text.h"

/* Starts as {0}. */
typedef struct {
    text cells; /* a tab ends a cell, and a line feed a row */
} grid;

void grid_cell(grid *g, const char *format, ...) PRINTF_LIKE(2);
/* Six digits; NaN leaves the cell empty. */
void grid_value(grid *g, double value);
void grid_end_row(grid *g);

/* Frees the grid. */
void grid_write(grid *g, const char *indent, text *out);

/* Adds a paragraph that is broken at spaces into lines of at most 100 columns. */
void add_wrapped(text *out, const char *indent, const char *paragraph);

#endif

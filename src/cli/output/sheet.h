/* A table of results: named columns of numbers, and a status and a message for each row. */
#ifndef KBP_CLI_SHEET_H
#define KBP_CLI_SHEET_H

#include "input/arguments.h"
#include "output/grid.h"

#include <stdint.h>

typedef struct {
    char *name;
    char *unit;
    const char *const *labels; /* if not null, a value is an index into these */
    bool names_unit;           /* it is not the SI one, so CSV has it in the heading */
} column;

/* Starts as {0}. NaN is an empty cell. */
typedef struct {
    column *columns;
    int width;
    int rows, capacity;
    double *values;
    int32_t *statuses;
    char **messages;
} sheet;

/* Columns come before rows. Returns the column's index. */
int sheet_add_column(sheet *s, const char *name, const char *unit, const char *const *labels);
/* Gives the column one of the library's units; KBP_UNIT_NONE leaves it in SI. */
void sheet_set_unit(sheet *s, int column_index, int32_t unit);
/* -1 if there is none. */
int sheet_find(const sheet *s, const char *name);
/* Returns the row's values, all NaN. `status` is one of the library's. */
double *sheet_add_row(sheet *s, int32_t status, const char *message);
double sheet_value(const sheet *s, int row, int column_index);
void sheet_free(sheet *s);

/* The library joins its warnings with semicolons, and one row may take several calls. */
void add_new_warnings(text *known, const char *message);

/* As CSV has it. The caller frees it. */
char *sheet_heading(const sheet *s, int column_index);

/* For rows that are written as they come, and not kept. */
void sheet_csv_header(const sheet *s, text *out);
void sheet_csv_row(const sheet *s, const double *values, int32_t status, const char *message,
                   text *out);

/* A value, or its label, for a person. */
void sheet_show_value(const sheet *s, int row, int column_index, grid *g);

/* --csv and --output, and --plot. */
extern const option output_options[];
extern const option plot_options[];

/* Writes aligned columns to a terminal and CSV to anything else. Returns the exit status. */
int sheet_print(const sheet *s, const arguments *given);

#endif

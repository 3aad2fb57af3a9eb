/* Reading cells as people fill them in. `argument` is an index into the call's arguments. */
#ifndef KBP_SHEET_CELLS_H
#define KBP_SHEET_CELLS_H

#include "call.h"

bool is_blank(const sheet_cell *cell);
/* A lone zero counts too, because Calc passes that for a reference to one empty cell. */
bool is_omitted(const call *c, int argument);
const char *argument_name(const call *c, int argument);
bool same_ignoring_case(const char *a, const char *b);
/* A copy without the spaces around it; null after a failure. */
char *trimmed(call *c, const char *text, size_t length);

/* Whether the cell is a number, or text that can be read as an amount: 1,5, 1.0D5, 5 wt%. */
bool holds_amount(const sheet_cell *cell);
/* A number with a unit of a KBP_DIMENSION_, or KBP_UNIT_NONE. */
bool measure_in_cell(call *c, int argument, const sheet_cell *cell, int32_t dimension,
                     double *number, int32_t *unit);
/* The same as the call's package takes it, once the amounts are read. */
bool value_in_cell(call *c, int argument, const sheet_cell *cell, int32_t dimension, double *value);

/* Trimmed, or null for a blank cell. */
bool text_in_cell(call *c, int argument, const sheet_cell *cell, const char **text);
/* The same for an argument of one cell. */
bool read_word(call *c, int argument, const char **word);

/* The place of the argument's word among `choices`, a list like "a|b,also b|c". Omitted, it is
 * the first if the argument is optional. */
bool read_option(call *c, int argument, const char *choices, int32_t *choice);
#define BRANCHES "any|normal|retrograde"

/* A row or a column of words, less the blank cells at its end; `fallback` if there are none. */
typedef struct {
    int count;
    const char **items; /* null for a blank cell */
} word_list;
bool read_words(call *c, int argument, const char *fallback, word_list *words);

#endif

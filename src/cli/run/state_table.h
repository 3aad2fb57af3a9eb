/* A table of states: which column is what, and a state from each row. Nothing here stops the
 * program, so it can be tried on any bytes. */
#ifndef KBP_CLI_STATE_TABLE_H
#define KBP_CLI_STATE_TABLE_H

#include "input/table.h"
#include "run/headings.h"
#include "run/left_out.h"

typedef struct {
    const session *session;
    const state_rule *rule;
    const state_options *options; /* what holds for every row; only first values count */
    unsigned chosen;              /* the variables to read, or 0 for all that the rule knows */
    const char *passed;           /* headings, separated by commas, that only pass; or null */
    int32_t mark;                 /* KBP_DECIMAL_UNKNOWN finds it from the table */
} state_table_settings;

typedef struct {
    state_table_settings settings;
    table *table;
    column_role *roles; /* one for each heading */
    column_contents *contents;
    suspicion *suspects;
    unsigned given;
    bool has_phase;
    int amount_count;
    int32_t usual_unit; /* that of most amounts */
    int basis_column;   /* whose cell may give the unit of a row's amounts; -1 if there is none */
    int32_t mark;
    record first; /* read to see whether it holds units */
    bool first_waits;
} state_table;

/* Takes over `source`. On failure there is nothing to close. */
bool state_table_open(state_table *t, table *source, const state_table_settings *settings,
                      problem *why);
void state_table_close(state_table *t);

table_step state_table_next(state_table *t, record *row, problem *why);

/* Threads may call this at the same time. `st->amounts` has room for every compound.
 * After a success, `why` is a warning or empty. */
bool state_table_read(const state_table *t, const record *row, state *st, problem *why);

/* By the row's first cell, such as "Total" or "Mean". */
typedef enum { ROW_STATE, ROW_AVERAGE, ROW_TOTAL } row_kind;
row_kind kind_of_row(const record *row);

#endif

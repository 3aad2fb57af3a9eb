/* A table of states: which column is what, and a state from each row. Nothing here stops the
 * program, so it can be tried on any bytes. */
#ifndef KBP_CLI_STATE_TABLE_H
#define KBP_CLI_STATE_TABLE_H

#include "input/table.h"
#include "run/headings.h"

typedef struct {
    const session *session;
    const state_rule *rule;
    const state_options *options; /* what holds for every row; only first values count */
    unsigned chosen;              /* the variables to read, or 0 for all that the rule knows */
    const char *passed;           /* headings, separated by commas, that only pass; or null */
    decimal_mark mark;            /* DECIMAL_UNKNOWN finds it from the table */
} state_table_settings;

typedef struct {
    state_table_settings settings;
    table *table;
    column_role *roles; /* one for each heading */
    unsigned given;
    bool has_amounts, has_phase;
    decimal_mark mark;
    record first; /* read to see whether it holds units */
    bool first_waits;
} state_table;

/* On failure there is nothing to close. */
bool state_table_open(state_table *t, byte_source source, const state_table_settings *settings,
                      problem *why);
void state_table_close(state_table *t);

table_step state_table_next(state_table *t, record *row, problem *why);

/* Threads may call this at the same time. `st->amounts` has room for every compound. */
bool state_table_read(const state_table *t, const record *row, state *st, problem *why);

/* Whether the row's first cell is a word such as "Total". */
bool looks_like_a_summary(const record *row);

#endif

/* What the heading of a column of states means. */
#ifndef KBP_CLI_HEADINGS_H
#define KBP_CLI_HEADINGS_H

#include "run/state.h"

typedef enum { COLUMN_PASSES, COLUMN_VARIABLE, COLUMN_AMOUNT, COLUMN_PHASE } column_kind;

typedef struct {
    column_kind kind;
    int index;        /* the variable or the compound */
    int rank;         /* of an amount: NAME comes before z[NAME], n[NAME] and x[NAME] */
    const unit *unit; /* null if the heading has none */
} column_role;

/* `wanted` is the set of variables to look for. Fails if the heading is known but its unit is not;
 * `role` is set then too. */
bool heading_role(const session *s, unsigned wanted, bool takes_phase, const char *heading,
                  column_role *role, problem *why);

/* Whether a heading that has no role starts with one of the variable's, or has one of its units. */
bool heading_resembles(const char *heading, variable v);

/* The built-in compounds and the package's own, under all their names. Starts as {0}. */
typedef struct {
    int count, capacity;
    char **names, **compounds;
} compound_names;
void compound_names_collect(compound_names *known, const session *s);
void compound_names_free(compound_names *known);

/* Fails if a heading that has no role is a compound, or nearly one. */
bool heading_may_pass(const compound_names *known, const char *heading, problem *why);

#endif

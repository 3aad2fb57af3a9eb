/* What the heading of a column of states means. */
#ifndef KBP_CLI_HEADINGS_H
#define KBP_CLI_HEADINGS_H

#include "input/heading_split.h"
#include "run/state.h"

typedef enum { COLUMN_PASSES, COLUMN_VARIABLE, COLUMN_AMOUNT, COLUMN_PHASE } column_kind;

typedef struct {
    column_kind kind;
    int index; /* the variable, or the compound or blend */
    int rank;  /* of an amount: NAME comes before z[NAME], n[NAME] and x[NAME] */
    int32_t unit;
} column_role;

/* `wanted` is the set of variables to look for. Fails if the heading is known but its unit is not;
 * `role` is set then too. */
bool heading_role(const session *s, unsigned wanted, bool takes_phase, const char *heading,
                  column_role *role, problem *why);

/* Whether a heading that has no role starts with one of the variable's, or has one of its units. */
bool heading_resembles(const char *heading, variable v);

/* The name in z[NAME], z(NAME), z_NAME or "z NAME", and the same with n and x. Returns the rank
 * of the prefix, or 0 if there is none. */
int strip_prefix(const char *heading, char name[HEADING_SIZE]);

/* The unit that a label such as "Component (wt%)" or "Mass percent" gives amounts, if any. */
int32_t unit_in_label(const char *label);

/* Whether `heading` is among `passed`, which are separated by commas; that may be null. */
bool is_passed(const char *passed, const char *heading);

#endif

/* The built-in compounds and blends, and a package's own compounds, under all their names. */
#ifndef KBP_CLI_CATALOG_NAMES_H
#define KBP_CLI_CATALOG_NAMES_H

#include "run/session.h"

typedef struct {
    char *key; /* the name as same_name sees it */
    char *name, *compound;
    bool is_member;
} catalog_name;

/* Starts as {0}. */
typedef struct {
    int count, capacity;
    catalog_name *items;
} catalog_names;

/* `s` may be null. */
void catalog_names_collect(catalog_names *known, const session *s);
void catalog_names_free(catalog_names *known);

/* These give the compound, or null. Short names in another case are other words: "No" is not
 * nitric oxide. */
const char *compound_named(const catalog_names *known, const char *name);
const char *compound_misspelt(const catalog_names *known, const char *name);

/* The caller frees it. Null past the last blend. */
char *blend_text(int index, int32_t field);

#endif

/* The quantities that --get names, where a calculation puts them, and the columns they make. */
#ifndef KBP_CLI_SELECTION_H
#define KBP_CLI_SELECTION_H

#include "run/display.h"

/* A quantity that a command works out itself. A list of them ends with {0}. */
typedef struct {
    const char *name;
    const char *unit;
    const char *summary;
    bool per_compound;
    const char *const *labels;
} own_quantity;

enum { NO_CATALOG = -1, MAX_PARTS = 3 };

typedef struct {
    const own_quantity *own;
    int32_t catalog; /* the library's quantities, or NO_CATALOG */
    /* Prefixes such as "vapor.", under which the catalog is offered again as parts 1, 2, ... */
    const char *prefixes[MAX_PARTS - 1];
    bool needs_prefix;
    bool of_flash;    /* the catalog is joined by the library's outputs of a flash */
    bool own_by_mass; /* the own molar quantities are per mole of the state's amounts */
} vocabulary;

/* The library's outputs or Henry quantities of one subject, one after another from `offset` on. */
typedef struct {
    int32_t *codes, *lengths;
    int count, offset, length;
    bool is_plain; /* one call gives them all */
} part;

/* One entry of --get. */
typedef struct {
    char *name, *unit, *summary;
    const char *const *labels;
    int32_t shown_unit; /* KBP_UNIT_NONE for SI */
    conversion change;  /* where the library does not convert it */
    int rank, part;
    int offset;       /* within its part, or of an own quantity within the results */
    int first, count; /* the elements that are wanted */
} request;

typedef struct {
    const vocabulary *vocabulary;
    int compound_count;
    request *requests;
    int request_count;
    part parts[MAX_PARTS];
    int length; /* of the results: own quantities, then the parts */
} selection;

/* Stops on a name that it does not know. */
void selection_parse(selection *sel, const session *s, const vocabulary *v, const char *list);
void selection_free(selection *sel);

int own_offset(const selection *sel, int own_index);
bool selection_has_own(const selection *sel, int own_index);
/* Where element `k` of the request is in the results. */
int request_position(const selection *sel, const request *r, int k);
/* As in "lnphi[methane]". The caller frees it. */
char *request_column_name(const session *s, const request *r, int k);

/* For --list. */
void vocabulary_list(const vocabulary *v, text *out);

#endif

/* A package as the Edit dialog has it: the compounds and the model that the user has chosen, over
 * the description that it started from. Nothing here needs Windows. */
#ifndef KBP_COM_DRAFT_H
#define KBP_COM_DRAFT_H

#include <kbprop/kbprop.h>

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    json_t *original;  /* a complete description, or null */
    json_t *compounds; /* names, in the order chosen */
    char model[64];    /* a reference, DRAFT_DEFAULT_MODEL, or empty to keep the original's */
} draft;

#define DRAFT_DEFAULT_MODEL "default"

/* `description` is complete JSON, or null for an empty package. False if memory ran out. */
bool draft_start(draft *d, const char *description);
void draft_end(draft *d);

int draft_count(const draft *d);
const char *draft_name(const draft *d, int position);

/* Gives the position of the compound, which may have been there already; -1 if memory ran out. */
int draft_add(draft *d, int32_t builtin);
void draft_remove(draft *d, int position);
/* Exchanges the compounds at `position` and after it. */
void draft_exchange(draft *d, int position);

/* The description to make a package from, for the caller to free; null if memory ran out.
 * With the original's model, all parameters of the compounds and pairs that stay are kept. With
 * another, built-in compounds and all pairs get built-in values, and the user's own compounds keep
 * their constants. */
char *draft_description(const draft *d);

/* Whether a reference has a liquid and a vapour, as those of hard bodies do not. */
bool is_model_of_real_fluids(const char *reference);

/* How well a built-in compound answers a search: by the whole of a name, synonym, formula or CAS
 * number, by the start of one, or by a part. Letter case does not count. */
typedef enum { MATCH_WHOLE, MATCH_START, MATCH_PART, MATCH_NONE } match;
match match_compound(int32_t builtin, const char *query);

#endif

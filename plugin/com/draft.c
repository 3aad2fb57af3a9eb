#include "draft.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 1024 };

typedef struct {
    char text[TEXT_SIZE];
} field;

static field builtin_field(int32_t builtin, int32_t which)
{
    field found = {""};
    (void)kbp_catalog_text(KBP_CATALOG_COMPOUNDS, builtin, which, found.text, TEXT_SIZE, NULL);
    return found;
}

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text == NULL ? "" : text;
}

/* The position in the original of the compound with this value of `key`, or -1. */
static int original_position(const draft *d, const char *key, const char *value)
{
    const json_t *compounds = json_object_get(d->original, "compounds");
    for (size_t k = 0; value[0] != '\0' && k < json_array_size(compounds); k++) {
        if (strcmp(text_at(json_array_get(compounds, k), key), value) == 0) {
            return (int)k;
        }
    }
    return -1;
}

static json_t *original_compound(const draft *d, const char *key, const char *value)
{
    int position = original_position(d, key, value);
    return position < 0 ? NULL
                        : json_array_get(json_object_get(d->original, "compounds"), position);
}

static int chosen_position(const draft *d, const char *name)
{
    for (int k = 0; name != NULL && k < draft_count(d); k++) {
        if (strcmp(draft_name(d, k), name) == 0) {
            return k;
        }
    }
    return -1;
}

bool draft_start(draft *d, const char *description)
{
    *d = (draft){NULL, json_array(), DRAFT_DEFAULT_MODEL};
    if (description == NULL) {
        return d->compounds != NULL;
    }
    d->model[0] = '\0';
    d->original = json_loads(description, 0, NULL);
    const json_t *compounds = json_object_get(d->original, "compounds");
    bool whole = compounds != NULL;
    for (size_t k = 0; whole && k < json_array_size(compounds); k++) {
        json_t *name = json_object_get(json_array_get(compounds, k), "name");
        whole = json_array_append(d->compounds, name) == 0;
    }
    return whole;
}

void draft_end(draft *d)
{
    json_decref(d->original);
    json_decref(d->compounds);
}

int draft_count(const draft *d)
{
    return (int)json_array_size(d->compounds);
}

const char *draft_name(const draft *d, int position)
{
    return json_string_value(json_array_get(d->compounds, (size_t)position));
}

int draft_add(draft *d, int32_t builtin)
{
    field name = builtin_field(builtin, KBP_TEXT_NAME);
    const json_t *known = original_compound(d, "cas", builtin_field(builtin, KBP_TEXT_CAS).text);
    const char *chosen = known != NULL ? text_at(known, "name") : name.text;
    if (chosen_position(d, chosen) < 0) {
        (void)json_array_append_new(d->compounds, json_string(chosen));
    }
    return chosen_position(d, chosen);
}

void draft_remove(draft *d, int position)
{
    (void)json_array_remove(d->compounds, (size_t)position);
}

void draft_exchange(draft *d, int position)
{
    if (position >= 0 && position + 1 < draft_count(d)) {
        json_t *first = json_incref(json_array_get(d->compounds, (size_t)position));
        (void)json_array_set(d->compounds, position, json_array_get(d->compounds, position + 1));
        (void)json_array_set_new(d->compounds, position + 1, first);
    }
}

// NOLINTNEXTLINE(misc-no-recursion): descriptions nest to eight levels at most
static void drop_unused_pairs(const draft *d, json_t *within)
{
    for (void *at = json_object_iter(within); at != NULL; at = json_object_iter_next(within, at)) {
        drop_unused_pairs(d, json_object_iter_value(at));
    }
    for (size_t k = json_array_size(within); k-- > 0;) {
        json_t *item = json_array_get(within, k);
        const json_t *pair = json_object_get(item, "pair");
        if (pair != NULL && (chosen_position(d, json_string_value(json_array_get(pair, 0))) < 0 ||
                             chosen_position(d, json_string_value(json_array_get(pair, 1))) < 0)) {
            (void)json_array_remove(within, k);
        } else {
            drop_unused_pairs(d, item);
        }
    }
}

/* The mixture that h and s refer to has an amount for each compound, by position. */
static bool carry_datum(const draft *d, json_t *made)
{
    json_t *datum = json_object_get(d->original, "datum");
    const json_t *before = json_object_get(d->original, "datum_amounts");
    if (datum != NULL && json_object_set(made, "datum", datum) < 0) {
        return false;
    }
    if (before == NULL) {
        return true;
    }
    json_t *amounts = json_array();
    bool whole = json_object_set_new(made, "datum_amounts", amounts) == 0;
    for (int k = 0; whole && k < draft_count(d); k++) {
        int position = original_position(d, "name", draft_name(d, k));
        double amount = position < 0 ? 0 : json_number_value(json_array_get(before, position));
        whole = json_array_append_new(amounts, json_real(amount)) == 0;
    }
    return whole;
}

static bool is_builtin(const json_t *compound)
{
    int32_t count = 0;
    (void)kbp_catalog_count(KBP_CATALOG_COMPOUNDS, &count);
    for (int32_t k = 0; k < count; k++) {
        if (strcmp(builtin_field(k, KBP_TEXT_NAME).text, text_at(compound, "name")) == 0) {
            return strcmp(builtin_field(k, KBP_TEXT_CAS).text, text_at(compound, "cas")) == 0;
        }
    }
    return false;
}

/* What was estimated for one model is left for the next to estimate anew. */
static json_t *for_another_model(json_t *compound)
{
    static const char *const estimates[] = {
        "segments",      "sigma_angstrom",      "epsilon_K",         "quantum_K",
        "donors",        "acceptors",           "correction_scales", "correction",
        "fitted_from_K", "volume_shift_m3_mol", "estimated",         "method"};
    if (is_builtin(compound)) {
        return json_incref(json_object_get(compound, "name"));
    }
    json_t *kept = json_copy(compound);
    bool has_constants = json_object_get(compound, "Tc_K") != NULL &&
                         json_object_get(compound, "pc_Pa") != NULL &&
                         json_object_get(compound, "omega") != NULL;
    if (has_constants && json_is_true(json_object_get(compound, "estimated"))) {
        for (size_t k = 0; k < sizeof estimates / sizeof *estimates; k++) {
            (void)json_object_del(kept, estimates[k]);
        }
    }
    return kept;
}

static json_t *with_original_model(const draft *d)
{
    json_t *made = json_deep_copy(d->original);
    drop_unused_pairs(d, made);
    return made;
}

static json_t *with_new_model(const draft *d)
{
    return strcmp(d->model, DRAFT_DEFAULT_MODEL) == 0 ? json_object()
                                                      : json_pack("{ss}", "reference", d->model);
}

char *draft_description(const draft *d)
{
    bool keeps_model = d->model[0] == '\0';
    json_t *made = keeps_model ? with_original_model(d) : with_new_model(d);
    json_t *compounds = json_array();
    bool whole = json_object_set_new(made, "compounds", compounds) == 0 && carry_datum(d, made);
    for (int k = 0; whole && k < draft_count(d); k++) {
        json_t *known = original_compound(d, "name", draft_name(d, k));
        json_t *entry = known == NULL ? json_string(draft_name(d, k))
                        : keeps_model ? json_incref(known)
                                      : for_another_model(known);
        whole = json_array_append_new(compounds, entry) == 0;
    }
    char *text = whole ? json_dumps(made, JSON_COMPACT) : NULL;
    json_decref(made);
    return text;
}

bool is_model_of_real_fluids(const char *reference)
{
    char description[TEXT_SIZE];
    kbp_package *package = NULL;
    (void)snprintf(description, sizeof description,
                   "{\"reference\": \"%s\", \"compounds\": [\"argon\"]}", reference);
    kbp_workspace *workspace = NULL;
    bool boils = kbp_package_create(description, &package, NULL, 0) >= 0 &&
                 kbp_workspace_create(package, &workspace) >= 0 &&
                 kbp_saturation(workspace, 0, KBP_FIXED_T, 110, NULL, NULL, NULL, NULL) >= 0;
    (void)kbp_workspace_destroy(workspace);
    (void)kbp_package_destroy(package);
    return boils;
}

static void lower(char *text)
{
    for (; *text != '\0'; text++) {
        *text = (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
    }
}

match match_compound(int32_t builtin, const char *query)
{
    field wanted;
    (void)snprintf(wanted.text, TEXT_SIZE, "%s", query + strspn(query, " "));
    size_t length = strlen(wanted.text);
    while (length > 0 && wanted.text[length - 1] == ' ') {
        wanted.text[--length] = '\0';
    }
    lower(wanted.text);
    match best = length == 0 ? MATCH_PART : MATCH_NONE;
    for (int32_t which = KBP_TEXT_NAME; length > 0 && which <= KBP_TEXT_CAS; which++) {
        field f = builtin_field(builtin, which);
        lower(f.text);
        for (const char *at = f.text; (at = strstr(at, wanted.text)) != NULL; at++) {
            bool starts = at == f.text || at[-1] == ';' ||
                          (at - f.text >= 2 && at[-1] == ' ' && at[-2] == ';');
            bool ends = at[length] == '\0' || at[length] == ';';
            match found = !starts ? MATCH_PART : ends ? MATCH_WHOLE : MATCH_START;
            best = found < best ? found : best;
        }
    }
    return best;
}

#include "run/headings.h"

#include "input/table.h"

#include <stdlib.h>
#include <string.h>

/* The name in z[NAME], z(NAME), z_NAME or "z NAME", and the same with n and x. */
static int strip_prefix(const char *heading, char name[HEADING_SIZE])
{
    static const char prefixes[] = "znx";
    const char *prefix = *heading != '\0' ? strchr(prefixes, lower_case(*heading)) : NULL;
    if (prefix == NULL || heading[1] == '\0' || strchr("[(_ ", heading[1]) == NULL) {
        return 0;
    }
    const char *rest = skip_spaces(heading + 1);
    size_t length = strlen(rest);
    bool bracketed = length > 2 && strchr("[(", *rest) && strchr("])", rest[length - 1]);
    size_t skipped = bracketed || *rest == '_';
    length -= skipped + bracketed;
    memcpy(name, rest + skipped, length);
    name[length] = '\0';
    return 1 + (int)(prefix - prefixes);
}

/* The library has the last word, as on a formula that two compounds share. It is asked only about
 * likely names, because after a miss it searches for the nearest one. */
static bool find_member(const session *s, const char *name, column_role *role)
{
    for (int k = 0; k < s->member_count; k++) {
        int i = s->members[k];
        int32_t found = -1;
        if ((same_name(name, s->names[i]) || name_among(name, s->aliases[i])) &&
            kbp_compound_find(s->workspace, name, &found) >= 0 && found == i) {
            *role = (column_role){.kind = COLUMN_AMOUNT, .index = i};
            return true;
        }
    }
    return false;
}

/* Short names in another case are other words: "No" is not nitric oxide. */
static bool is_telling(const char *name, const char *known)
{
    return strlen(known) > 3 || strpbrk(known, "0123456789") != NULL || strcmp(name, known) == 0;
}

static bool find_role(const session *s, unsigned wanted, bool takes_phase, const char *name,
                      column_role *role)
{
    bool is_member = find_member(s, name, role);
    if (is_member && strcmp(name, s->names[role->index]) == 0) {
        return true;
    }
    char bare[HEADING_SIZE];
    size_t length = strlen(name);
    length -= s->reduced && length > 0 && name[length - 1] == '*'; /* T*, as papers write it */
    memcpy(bare, name, length);
    bare[length] = '\0';
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        if ((wanted & SET(v)) != 0 && name_among(bare, variables[v].headings)) {
            *role = (column_role){.kind = COLUMN_VARIABLE, .index = (int)v};
            return true;
        }
    }
    if (takes_phase && same_name(name, "phase")) {
        *role = (column_role){.kind = COLUMN_PHASE};
        return true;
    }
    int rank = is_member ? 0 : strip_prefix(name, bare);
    if (rank > 0 && find_member(s, bare, role)) {
        role->rank = rank;
        return true;
    }
    return is_member;
}

bool heading_role(const session *s, unsigned wanted, bool takes_phase, const char *heading,
                  column_role *role, problem *why)
{
    for (heading_split split = {0}; heading_next_split(heading, &split);) {
        if (!find_role(s, wanted, takes_phase, split.name, role)) {
            continue;
        }
        if (same_name(split.unit, "")) {
            return true;
        }
        dimension of = role->kind == COLUMN_VARIABLE ? variable_dimension(s, (variable)role->index)
                       : role->kind == COLUMN_AMOUNT ? DIMENSION_AMOUNT
                                                     : DIMENSION_NONE;
        if (unit_parse(split.unit, of, &role->unit, why)) {
            return true;
        }
        if (split.bracketed) {
            return false;
        }
    }
    *role = (column_role){.kind = COLUMN_PASSES};
    return true;
}

bool heading_resembles(const char *heading, variable v)
{
    for (heading_split split = {0}; heading_next_split(heading, &split);) {
        const unit *found = NULL;
        problem ignored;
        if (name_among(split.name, variables[v].headings) ||
            (split.bracketed && unit_parse(split.unit, variables[v].of, &found, &ignored))) {
            return true;
        }
    }
    return false;
}

static void add_names(compound_names *known, const char *compound, const char *list)
{
    while (*list != '\0') {
        size_t length = strcspn(list, ";");
        if (known->count == known->capacity) {
            known->capacity = 2 * known->capacity + 1;
            known->names = resize(known->names, (size_t)known->capacity, sizeof *known->names);
            known->compounds =
                resize(known->compounds, (size_t)known->capacity, sizeof *known->compounds);
        }
        known->names[known->count] = trimmed_copy(list, length);
        known->compounds[known->count++] = formatted("%s", compound);
        list += length + (list[length] != '\0');
    }
}

void compound_names_collect(compound_names *known, const session *s)
{
    for (int i = 0; i < s->member_count; i++) {
        add_names(known, s->names[s->members[i]], s->names[s->members[i]]);
    }
    const int32_t fields[] = {KBP_TEXT_NAME, KBP_TEXT_SYNONYMS, KBP_TEXT_FORMULA, KBP_TEXT_CAS};
    int built_in = s->reduced ? 0 : catalog_count(KBP_CATALOG_COMPOUNDS);
    for (int i = 0; i < built_in; i++) {
        char *compound = catalog_text(KBP_CATALOG_COMPOUNDS, i, KBP_TEXT_NAME);
        for (int k = 0; k < LENGTH(fields); k++) {
            char *list = catalog_text(KBP_CATALOG_COMPOUNDS, i, fields[k]);
            add_names(known, compound, list);
            free(list);
        }
        free(compound);
    }
}

void compound_names_free(compound_names *known)
{
    for (int i = 0; i < known->count; i++) {
        free(known->names[i]);
        free(known->compounds[i]);
    }
    free(known->names);
    free(known->compounds);
}

static bool name_may_pass(const compound_names *known, const char *name, problem *why)
{
    for (int i = 0; i < known->count; i++) {
        if (same_name(name, known->names[i]) && is_telling(name, known->names[i])) {
            return fail(why, "%s is a compound, but not one of this mixture", known->compounds[i]);
        }
    }
    for (int i = 0; i < known->count; i++) {
        if (strlen(known->names[i]) > 4 && likely_misspelling(name, known->names[i])) {
            return fail(why, "is this %s, misspelt?", known->compounds[i]);
        }
    }
    return true;
}

bool heading_may_pass(const compound_names *known, const char *heading, problem *why)
{
    for (heading_split split = {0}; heading_next_split(heading, &split);) {
        const unit *ignored = NULL;
        if (!unit_parse(split.unit, DIMENSION_AMOUNT, &ignored, why)) {
            continue;
        }
        char bare[HEADING_SIZE];
        if (!name_may_pass(known, split.name, why) ||
            (strip_prefix(split.name, bare) > 0 && !name_may_pass(known, bare, why))) {
            return false;
        }
    }
    return true;
}

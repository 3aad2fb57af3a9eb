#include "run/catalog_names.h"

#include <stdlib.h>
#include <string.h>

char *blend_text(int index, int32_t field)
{
    char buffer[KBP_MESSAGE_SIZE];
    return kbp_blend_text(index, field, buffer, sizeof buffer, NULL) >= 0 ? formatted("%s", buffer)
                                                                          : NULL;
}

static char *copy_of(const char *string)
{
    return memcpy(allocate(strlen(string) + 1, 1), string, strlen(string) + 1);
}

static void add_names(catalog_names *known, const char *compound, const char *list)
{
    while (*list != '\0') {
        size_t length = strcspn(list, ";");
        if (known->count == known->capacity) {
            known->capacity = 2 * known->capacity + 1;
            known->items = resize(known->items, (size_t)known->capacity, sizeof *known->items);
        }
        char *name = trimmed_copy(list, length);
        known->items[known->count++] =
            (catalog_name){name_key(name), name, copy_of(compound), false};
        list += length + (list[length] != '\0');
    }
}

static void add_built_in(catalog_names *known)
{
    const int32_t fields[] = {KBP_TEXT_NAME, KBP_TEXT_SYNONYMS, KBP_TEXT_FORMULA, KBP_TEXT_CAS};
    for (int i = 0, count = catalog_count(KBP_CATALOG_COMPOUNDS); i < count; i++) {
        char *compound = catalog_text(KBP_CATALOG_COMPOUNDS, i, KBP_TEXT_NAME);
        for (int k = 0; k < LENGTH(fields); k++) {
            char *list = catalog_text(KBP_CATALOG_COMPOUNDS, i, fields[k]);
            add_names(known, compound, list);
            free(list);
        }
        free(compound);
    }
    char *blend = NULL;
    for (int i = 0; (blend = blend_text(i, KBP_TEXT_NAME)) != NULL; i++) {
        add_names(known, blend, blend);
        free(blend);
    }
}

static int by_key(const void *a, const void *b)
{
    return strcmp(((const catalog_name *)a)->key, ((const catalog_name *)b)->key);
}

void catalog_names_collect(catalog_names *known, const session *s)
{
    for (int i = 0; s != NULL && i < s->member_count; i++) {
        add_names(known, s->names[s->members[i]], s->names[s->members[i]]);
    }
    for (int i = 0; i < known->count; i++) {
        known->items[i].is_member = true;
    }
    if (s == NULL || !s->reduced) {
        add_built_in(known);
    }
    if (known->count > 0) {
        qsort(known->items, (size_t)known->count, sizeof *known->items, by_key);
    }
}

void catalog_names_free(catalog_names *known)
{
    for (int i = 0; i < known->count; i++) {
        free(known->items[i].key);
        free(known->items[i].name);
        free(known->items[i].compound);
    }
    free(known->items);
}

static bool is_telling(const char *name, const char *known)
{
    return strlen(known) > 2 || strpbrk(known, "0123456789") != NULL || strcmp(name, known) == 0;
}

const char *compound_named(const catalog_names *known, const char *name)
{
    catalog_name wanted = {.key = name_key(name)};
    const catalog_name *item =
        bsearch(&wanted, known->items, (size_t)known->count, sizeof wanted, by_key);
    while (item != NULL && item > known->items && by_key(item - 1, &wanted) == 0) {
        item--;
    }
    const char *compound = NULL;
    for (; item != NULL && item < known->items + known->count && by_key(item, &wanted) == 0;
         item++) {
        compound = is_telling(name, item->name) ? item->compound : compound;
    }
    free(wanted.key);
    return compound;
}

const char *compound_misspelt(const catalog_names *known, const char *name)
{
    const char *likeliest = NULL;
    int best = -1;
    for (const catalog_name *item = known->items; item < known->items + known->count; item++) {
        int rank = item->is_member + (strcmp(item->name, item->compound) == 0);
        if (rank > best && strlen(item->name) > 4 && strpbrk(item->name, "0123456789") == NULL &&
            likely_misspelling(name, item->name)) {
            likeliest = item->compound;
            best = rank;
        }
    }
    return likeliest;
}

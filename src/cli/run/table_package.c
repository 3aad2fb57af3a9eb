#include "run/table_package.h"

#include "base/system.h"
#include "run/catalog_names.h"
#include "run/headings.h"

#include <stdlib.h>
#include <string.h>

/* The name of the built-in compound or blend whose amounts a heading announces. */
static bool find_compound(const catalog_names *known, const char *heading, char name[HEADING_SIZE])
{
    for (heading_split split = {0}; heading_next_split(heading, &split);) {
        int32_t unit = KBP_UNIT_NONE;
        problem ignored;
        if (!unit_parse(split.unit, KBP_DIMENSION_AMOUNT, &unit, &ignored)) {
            continue;
        }
        memcpy(name, split.name, HEADING_SIZE);
        if (compound_named(known, name) != NULL ||
            (strip_prefix(split.name, name) > 0 && compound_named(known, name) != NULL)) {
            return true;
        }
    }
    return false;
}

static bool names_a_variable(const char *heading)
{
    for (heading_split split = {0}; heading_next_split(heading, &split);) {
        for (variable v = 0; v < VARIABLE_COUNT; v++) {
            int32_t unit = KBP_UNIT_NONE;
            problem ignored;
            if (name_among(split.name, variables[v].headings) &&
                unit_parse(split.unit, variables[v].of, &unit, &ignored)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_known(void *known, const char *cell)
{
    char name[HEADING_SIZE];
    return !is_number(cell) && (names_a_variable(cell) || find_compound(known, cell, name));
}

/* Two headings may name one compound in two ways, so the library says which it is. */
static void add_once(text *list, const char *name)
{
    session one;
    session_open(&one, name, NULL);
    const char *usual = one.count == 1 ? one.names[0] : name;
    if (!name_among(usual, text_string(list))) {
        text_format(list, "%s%s", list->length > 0 ? ";" : "", usual);
    }
    session_close(&one);
}

static char *compounds_of(const table_file *states, const arguments *given)
{
    catalog_names known = {0};
    catalog_names_collect(&known, NULL);
    problem why;
    if (!table_find_header(states->table, is_known, &known, &why)) {
        stop("%s is not a description, and as a table: %s", states->name, why.text);
    }
    const record *header = table_header(states->table);
    text list = {0};
    for (int i = 0; i < header->count; i++) {
        const char *heading = record_cell(header, i);
        char name[HEADING_SIZE];
        if (!is_passed(argument(given, "pass"), heading) && !names_a_variable(heading) &&
            find_compound(&known, heading, name)) {
            add_once(&list, name);
        }
    }
    catalog_names_free(&known);
    if (list.length == 0) {
        stop("%s: no heading is a built-in compound; give the PACKAGE before the table",
             states->name);
    }
    return list.bytes;
}

/* A description may have any name, and may be a plain list of compounds. */
static bool is_table(const char *path)
{
    const char *ending = strrchr(path, '.');
    if (ending == NULL || !name_among(ending, ".csv;.tsv;.tab;.txt;.dat;.prn;.xlsx;.xls;.ods")) {
        return strcmp(path, "-") == 0;
    }
    kbp_package *package = NULL;
    bool is_description = kbp_package_load(path, &package, NULL, 0) >= 0;
    (void)kbp_package_destroy(package);
    FILE *file = open_to_read(path);
    is_description |= file != NULL && fgetc(file) == '{';
    if (file != NULL) {
        (void)fclose(file);
    }
    return !is_description;
}

void session_open_with_table(session *s, const arguments *given)
{
    const char *package = given->operands[0];
    const char *path = given->operands[1];
    if (path != NULL ? strcmp(package, "auto") != 0 : !is_table(package)) {
        session_open(s, package, given);
        s->states.path = path;
        return;
    }
    table_file states = {.path = path != NULL ? path : package};
    table_file_open(&states);
    char *list = compounds_of(&states, given);
    session_open(s, list, given);
    s->states = states;
    free(list);
}

/* kbprop compounds: the built-in compounds and blends, a search among them, or one's card. */
#include "commands/commands.h"
#include "output/csv.h"
#include "output/output.h"
#include "output/sheet.h"
#include "run/catalog_names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *heading;
    int32_t field;
} text_field;

static const text_field compound_texts[] = {
    {"name", KBP_TEXT_NAME},         {"formula", KBP_TEXT_FORMULA},    {"cas", KBP_TEXT_CAS},
    {"synonyms", KBP_TEXT_SYNONYMS}, {"parameters", KBP_TEXT_SUMMARY}, {"source", KBP_TEXT_SOURCE}};
enum { BRIEF_TEXTS = 3, SEARCHED_TEXTS = 4, BRIEF_CONSTANTS = 4 };

static const struct {
    const char *heading;
    int32_t constant;
    double scale;
} constants[] = {
    {"M_g_mol", KBP_CONSTANT_MOLAR_MASS, 1e3},    {"Tc_K", KBP_CONSTANT_CRITICAL_TEMPERATURE, 1},
    {"pc_Pa", KBP_CONSTANT_CRITICAL_PRESSURE, 1}, {"omega", KBP_CONSTANT_ACENTRIC_FACTOR, 1},
    {"Tt_K", KBP_CONSTANT_TRIPLE_TEMPERATURE, 1}, {"Tb_K", KBP_CONSTANT_BOILING_TEMPERATURE, 1},
    {"segments", KBP_CONSTANT_SEGMENTS, 1},       {"sigma_angstrom", KBP_CONSTANT_SIGMA, 1e10},
    {"epsilon_K", KBP_CONSTANT_EPSILON, 1}};

/* The compounds to show: those of a package, or built-in ones, which are opened a few at a time. */
enum { AT_A_TIME = 8 };
typedef struct {
    char **packages;
    int count, compounds;
} shown_list;

static double constant_value(const session *s, int compound, int k)
{
    double value = NAN;
    (void)kbp_compound_constant(s->workspace, compound, constants[k].constant, &value);
    return number_tidy(value * constants[k].scale);
}

/* Whether `names` hold every word of `search`, whatever their case and hyphens. */
static bool matches(const char *names, const char *search)
{
    char *key = name_key(names);
    bool found = true;
    for (search = skip_spaces(search); *search != '\0' && found; search = skip_spaces(search)) {
        size_t length = strcspn(search, " ");
        char *word = trimmed_copy(search, length);
        char *part = name_key(word);
        found = strstr(key, part) != NULL;
        free(part);
        free(word);
        search += length;
    }
    free(key);
    return found;
}

static bool compound_matches(int index, const char *search)
{
    text names = {0};
    for (int k = 0; k < SEARCHED_TEXTS; k++) {
        char *field = catalog_text(KBP_CATALOG_COMPOUNDS, index, compound_texts[k].field);
        text_format(&names, "%s;", field);
        free(field);
    }
    bool found = matches(names.bytes, search);
    text_free(&names);
    return found;
}

static void add_shown(shown_list *list, const char *name)
{
    if (list->compounds++ % AT_A_TIME == 0) {
        list->packages = resize(list->packages, (size_t)list->count + 1, sizeof *list->packages);
        list->packages[list->count++] = formatted("%s", name);
        return;
    }
    char *before = list->packages[list->count - 1];
    list->packages[list->count - 1] = formatted("%s;%s", before, name);
    free(before);
}

static shown_list search_compounds(const char *search)
{
    shown_list list = {0};
    for (int i = 0, count = catalog_count(KBP_CATALOG_COMPOUNDS); i < count; i++) {
        if (compound_matches(i, search)) {
            char *name = catalog_text(KBP_CATALOG_COMPOUNDS, i, KBP_TEXT_NAME);
            add_shown(&list, name);
            free(name);
        }
    }
    return list;
}

static void free_shown(shown_list *list)
{
    for (int i = 0; i < list->count; i++) {
        free(list->packages[i]);
    }
    free(list->packages);
}

/* Compound -1 is the row of headings. */
static void add_csv_row(const session *s, int compound, text *out)
{
    for (int k = 0; k < LENGTH(compound_texts); k++) {
        char *field = compound >= 0 ? compound_text(s, compound, compound_texts[k].field) : NULL;
        csv_text(out, field != NULL ? field : compound_texts[k].heading);
        free(field);
    }
    for (int k = 0; k < LENGTH(constants); k++) {
        if (compound < 0) {
            csv_text(out, constants[k].heading);
        } else {
            csv_value(out, constant_value(s, compound, k));
        }
    }
    csv_end_row(out);
}

static void add_brief_row(const session *s, int compound, grid *g)
{
    for (int k = 0; k < BRIEF_TEXTS; k++) {
        char *field = compound >= 0 ? compound_text(s, compound, compound_texts[k].field) : NULL;
        grid_cell(g, "%s", field != NULL ? field : compound_texts[k].heading);
        free(field);
    }
    for (int k = 0; k < BRIEF_CONSTANTS; k++) {
        if (compound < 0) {
            grid_cell(g, "%s", constants[k].heading);
        } else {
            grid_value(g, constant_value(s, compound, k));
        }
    }
    grid_end_row(g);
}

static void add_card(const session *s, grid *g)
{
    for (int k = 0; k < LENGTH(compound_texts); k++) {
        char *field = compound_text(s, 0, compound_texts[k].field);
        grid_cell(g, "%s", compound_texts[k].heading);
        grid_cell(g, "%s", field);
        grid_end_row(g);
        free(field);
    }
    for (int k = 0; k < LENGTH(constants); k++) {
        grid_cell(g, "%s", constants[k].heading);
        grid_value(g, constant_value(s, 0, k));
        grid_end_row(g);
    }
}

static void add_compounds(const shown_list *list, bool as_csv, text *out)
{
    grid g = {0};
    for (int k = 0; k < list->count; k++) {
        session s;
        session_open(&s, list->packages[k], NULL);
        bool is_alone = list->count == 1 && s.count == 1 && !as_csv;
        for (int i = k == 0 ? -1 : 0; i < s.count && !is_alone; i++) {
            if (as_csv) {
                add_csv_row(&s, i, out);
            } else {
                add_brief_row(&s, i, &g);
            }
        }
        if (is_alone) {
            add_card(&s, &g);
        }
        session_close(&s);
    }
    grid_write(&g, "", out);
}

/* Returns how many there are. */
static int add_blends(const char *search, bool is_whole, text *out)
{
    grid g = {0};
    int found = 0;
    char *name = NULL;
    for (int i = 0; (name = blend_text(i, KBP_TEXT_NAME)) != NULL; i++) {
        if (is_whole ? same_name(name, search)
                     : same_name(search, "blends") || matches(name, search)) {
            char *composition = blend_text(i, KBP_TEXT_SUMMARY);
            grid_cell(&g, "%s", name);
            grid_cell(&g, "%s", composition);
            grid_end_row(&g);
            free(composition);
            found++;
        }
        free(name);
    }
    if (found > 0) {
        text_format(out, "%s%s\n", out->length > 0 ? "\n" : "", found > 1 ? "Blends:" : "Blend:");
    }
    grid_write(&g, "  ", out);
    return found;
}

/* A whole name means that compound alone: ethane, and not methane too. */
static bool is_whole_name(const char *word)
{
    kbp_package *package = NULL;
    bool known = kbp_package_create(word, &package, NULL, 0) >= 0;
    (void)kbp_package_destroy(package);
    const char *ending = strrchr(word, '.');
    return known || (ending != NULL && same_name(ending, ".json"));
}

static int run(const arguments *given)
{
    const char *word = given->operands[0] != NULL ? given->operands[0] : "";
    bool as_csv = argument(given, "csv") != NULL;
    bool is_whole = argument(given, "search") == NULL && is_whole_name(word);
    shown_list found = search_compounds(word);
    shown_list named = {0};
    add_shown(&named, word);
    text out = {0};
    add_compounds(is_whole ? &named : &found, as_csv, &out);
    int blends = as_csv ? 0 : add_blends(word, is_whole, &out);
    if (!is_whole && found.count + blends == 0) {
        add_compounds(&named, as_csv, &out); /* the library suggests the nearest name */
    }
    if (is_whole && !as_csv && found.compounds > 1) {
        text_format(&out, "\n%d compounds have this in a name; add --search to list them.\n",
                    found.compounds);
    }
    output_whole(argument(given, "output"), &out);
    free_shown(&found);
    free_shown(&named);
    return EXIT_SUCCESS;
}

static const option options[] = {{"search", NULL, "take even a whole name as a part of others"},
                                 {0}};

const command compounds_command = {
    .name = "compounds",
    .operands = "[WORD]",
    .summary = "List the built-in compounds and blends, search them, or show one",
    .details =
        "WORD is a name, synonym, formula or CAS number, or parts of one in any order; or a\n"
        "description file. One compound is shown with its sources and the quality of its fit.\n\n"
        "  kbprop compounds\n  kbprop compounds CO2\n  kbprop compounds 'methyl pent'\n"
        "  kbprop compounds blends",
    .options = {options, output_options},
    .run = run};

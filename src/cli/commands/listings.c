/* The commands that say what there is: compounds, models and describe. */
#include "commands/commands.h"
#include "input/units.h"
#include "output/csv.h"
#include "output/output.h"
#include "output/sheet.h"
#include "run/session.h"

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

static double constant_value(const session *s, int compound, int k)
{
    double value = NAN;
    (void)kbp_compound_constant(s->workspace, compound, constants[k].constant, &value);
    return number_tidy(value * constants[k].scale);
}

static bool contains(const char *string, const char *part)
{
    for (; *string != '\0'; string++) {
        size_t i = 0;
        while (part[i] != '\0' && lower_case(string[i]) == lower_case(part[i])) {
            i++;
        }
        if (part[i] == '\0') {
            return true;
        }
    }
    return false;
}

/* The built-in compounds that have `word` in a name, as a list that makes a package. */
static char *matching_compounds(const char *word)
{
    text list = {0};
    for (int i = 0, count = catalog_count(KBP_CATALOG_COMPOUNDS); i < count; i++) {
        bool matches = word == NULL;
        for (int k = 0; k < SEARCHED_TEXTS && !matches; k++) {
            char *field = catalog_text(KBP_CATALOG_COMPOUNDS, i, compound_texts[k].field);
            matches = contains(field, word);
            free(field);
        }
        char *name = catalog_text(KBP_CATALOG_COMPOUNDS, i, KBP_TEXT_NAME);
        if (matches) {
            text_format(&list, "%s%s", list.length > 0 ? "," : "", name);
        }
        free(name);
    }
    /* Without a match the word goes to the library, which suggests the nearest name. */
    return list.length > 0 ? list.bytes : formatted("%s", word != NULL ? word : "");
}

static void add_compounds_csv(const session *s, text *out)
{
    for (int i = -1; i < s->count; i++) {
        for (int k = 0; k < LENGTH(compound_texts); k++) {
            char *field = i >= 0 ? compound_text(s, i, compound_texts[k].field) : NULL;
            csv_text(out, field != NULL ? field : compound_texts[k].heading);
            free(field);
        }
        for (int k = 0; k < LENGTH(constants); k++) {
            if (i < 0) {
                csv_text(out, constants[k].heading);
            } else {
                csv_value(out, constant_value(s, i, k));
            }
        }
        csv_end_row(out);
    }
}

static void add_compound_card(const session *s, text *out)
{
    grid g = {0};
    for (int k = 0; k < LENGTH(compound_texts); k++) {
        char *field = compound_text(s, 0, compound_texts[k].field);
        grid_cell(&g, "%s", compound_texts[k].heading);
        grid_cell(&g, "%s", field);
        grid_end_row(&g);
        free(field);
    }
    for (int k = 0; k < LENGTH(constants); k++) {
        grid_cell(&g, "%s", constants[k].heading);
        grid_value(&g, constant_value(s, 0, k));
        grid_end_row(&g);
    }
    grid_write(&g, "", out);
}

static void add_compound_list(const session *s, text *out)
{
    grid g = {0};
    for (int i = -1; i < s->count; i++) {
        for (int k = 0; k < BRIEF_TEXTS; k++) {
            char *field = i >= 0 ? compound_text(s, i, compound_texts[k].field) : NULL;
            grid_cell(&g, "%s", field != NULL ? field : compound_texts[k].heading);
            free(field);
        }
        for (int k = 0; k < BRIEF_CONSTANTS; k++) {
            if (i < 0) {
                grid_cell(&g, "%s", constants[k].heading);
            } else {
                grid_value(&g, constant_value(s, i, k));
            }
        }
        grid_end_row(&g);
    }
    grid_write(&g, "", out);
}

/* A whole name means that compound alone: ethane, and not methane too. */
static bool is_compound(const char *word)
{
    kbp_package *package = NULL;
    bool known = word != NULL && kbp_package_create(word, &package, NULL, 0) >= 0;
    (void)kbp_package_destroy(package);
    return known;
}

static int run_compounds(const arguments *given)
{
    const char *word = given->operands[0];
    char *list = is_compound(word) ? formatted("%s", word) : matching_compounds(word);
    session s;
    session_open(&s, list, NULL);
    free(list);
    text out = {0};
    if (argument(given, "csv") != NULL) {
        add_compounds_csv(&s, &out);
    } else {
        (s.count == 1 ? add_compound_card : add_compound_list)(&s, &out);
    }
    output_whole(argument(given, "output"), &out);
    session_close(&s);
    return EXIT_SUCCESS;
}

static const text_field model_texts[] = {{"name", KBP_TEXT_NAME},
                                         {"summary", KBP_TEXT_SUMMARY},
                                         {"domain", KBP_TEXT_DOMAIN},
                                         {"source", KBP_TEXT_SOURCE}};
static const text_field model_kinds[] = {{"reference", KBP_CATALOG_REFERENCES},
                                         {"mixing", KBP_CATALOG_MIXING_RULES},
                                         {"core", KBP_CATALOG_CORES}};

typedef enum { MODEL_CSV, MODEL_LINE, MODEL_CARD } model_form;

static void add_model(const text_field *kind, int index, model_form form, text *out)
{
    char *fields[LENGTH(model_texts)];
    for (int k = 0; k < LENGTH(model_texts); k++) {
        fields[k] = catalog_text(kind->field, index, model_texts[k].field);
    }
    if (form == MODEL_CSV) {
        csv_text(out, kind->heading);
        for (int k = 0; k < LENGTH(model_texts); k++) {
            csv_text(out, fields[k]);
        }
        csv_end_row(out);
    } else if (form == MODEL_LINE) {
        text_format(out, "  %-21s %s\n", fields[0], fields[1]);
    } else {
        text_format(out, "%s %s\n", kind->heading, fields[0]);
        for (int k = 1; k < LENGTH(model_texts); k++) {
            char *line = formatted("%s: %s", model_texts[k].heading, fields[k]);
            add_wrapped(out, "  ", *fields[k] != '\0' ? line : "");
            free(line);
        }
    }
    for (int k = 0; k < LENGTH(model_texts); k++) {
        free(fields[k]);
    }
}

static int run_models(const arguments *given)
{
    const char *wanted = given->operands[0];
    model_form form = argument(given, "csv") != NULL ? MODEL_CSV
                      : wanted != NULL               ? MODEL_CARD
                                                     : MODEL_LINE;
    text out = {0};
    text_add(&out, form == MODEL_CSV ? "kind,name,summary,domain,source\n" : "");
    int found = 0;
    for (int k = 0; k < LENGTH(model_kinds); k++) {
        if (form == MODEL_LINE) {
            text_format(&out, "%s--%s\n", k > 0 ? "\n" : "", model_kinds[k].heading);
        }
        for (int i = 0; i < catalog_count(model_kinds[k].field); i++) {
            char *name = catalog_text(model_kinds[k].field, i, KBP_TEXT_NAME);
            if (wanted == NULL || same_name(wanted, name)) {
                add_model(&model_kinds[k], i, form, &out);
                found++;
            }
            free(name);
        }
    }
    if (found == 0) {
        stop("there is no model '%s'; kbprop models lists them", wanted);
    }
    output_whole(argument(given, "output"), &out);
    return EXIT_SUCCESS;
}

static int run_describe(const arguments *given)
{
    session s;
    session_open(&s, given->operands[0], given);
    char *description = package_text(&s, KBP_PACKAGE_DESCRIPTION);
    text out = {0};
    text_format(&out, "%.*s\n", (int)trimmed_length(description, strlen(description)), description);
    output_whole(argument(given, "output"), &out);
    free(description);
    session_close(&s);
    return EXIT_SUCCESS;
}

const command compounds_command = {
    .name = "compounds",
    .operands = "[WORD]",
    .summary = "List the built-in compounds, or show one",
    .details = "WORD is a name, synonym, formula or CAS number, or a part of one.\n\n"
               "  kbprop compounds\n  kbprop compounds xylene\n  kbprop compounds CO2",
    .options = {output_options},
    .run = run_compounds};

const command models_command = {
    .name = "models",
    .operands = "[NAME]",
    .summary = "List the models, or show one with its domain and source",
    .details = "A model is a reference (the pure fluid), a mixing rule and, for Lennard-Jones\n"
               "references, a rule for the repulsive cores.\n\n"
               "  kbprop models\n  kbprop models kolafa-nezbeda",
    .options = {output_options},
    .run = run_models};

static const option describe_options[] = {{"output", "FILE", "write the description there"}, {0}};

const command describe_command = {
    .name = "describe",
    .operands = "PACKAGE",
    .summary = "Write a package's complete description, to keep or to edit",
    .details =
        "The description holds every parameter, so it gives the same numbers in later releases.\n\n"
        "  kbprop describe methane,CO2 --reference peng-robinson --output gas.json",
    .options = {model_options, datum_options, describe_options},
    .run = run_describe};

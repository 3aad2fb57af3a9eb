#include "support/every_model.h"

#include <string.h>

enum { NAME_SIZE = 50, MOST_ENTRIES = 64, DESCRIPTION_SIZE = 2048 };

/* Tried in turn until the model takes one. Apostrophes become quotes. */
static const struct {
    const char *keys;
    int32_t count;
    double temperature, density;
} fillings[] = {
    {"'compounds': ['methane', 'CO2', 'propane'], 'kij': [{'pair': ['methane', 'CO2'], 'value': "
     "0.05, 'linear': 1e-4, 'inverse': -9}]",
     3, 700, 7000},
    {"'units': 'reduced', 'compounds': [{'name': 'a', 'sigma': 1}, {'name': 'b', 'sigma': 1.4}, "
     "{'name': 'c', 'sigma': 0.7}]",
     3, 1.3, 0.25},
    {"'units': 'reduced', 'compounds': [{'name': 'a', 'sigma': 1}, {'name': 'b', 'sigma': 1.4}]", 2,
     1.3, 0.25},
    {"'units': 'reduced', 'dimension': 1, 'compounds': [{'name': 'a', 'sigma': 1}, {'name': 'b', "
     "'sigma': 1.4}, {'name': 'c', 'sigma': 0.7}]",
     3, 1.3, 0.4},
    {"'units': 'reduced', 'compounds': [{'name': 'a', 'sigma': 1.1}]", 1, 1.3, 0.4}};

static bool try_model(const char *parts, bool soft, bool literal,
                      void (*check)(const listed_model *))
{
    for (int k = soft ? 0 : 1; k < (soft ? 1 : COUNT(fillings)); k++) {
        char description[DESCRIPTION_SIZE];
        (void)snprintf(description, sizeof description, "{%s%s}", parts, fillings[k].keys);
        for (char *quote = description; (quote = strchr(quote, '\'')) != NULL;) {
            *quote = '"';
        }
        kbp_package *package = NULL;
        if (kbp_package_create(description, &package, NULL, 0) >= 0) {
            listed_model model = {
                "", NULL, fillings[k].count, literal, fillings[k].temperature, fillings[k].density};
            (void)snprintf(model.name, sizeof model.name, "%s", parts);
            CU_ASSERT_EQUAL(kbp_workspace_create(package, &model.workspace), KBP_OK);
            unsigned failures = CU_get_number_of_failures();
            check(&model);
            if (CU_get_number_of_failures() != failures) {
                printf("\n  with %s", parts);
            }
            kbp_workspace_destroy(model.workspace);
            kbp_package_destroy(package);
            return true;
        }
    }
    return false;
}

typedef struct {
    int32_t count;
    char names[MOST_ENTRIES][NAME_SIZE];
    bool used[MOST_ENTRIES];
} listing;

static void read_catalog(int32_t catalog, listing *list)
{
    *list = (listing){0};
    CU_ASSERT_EQUAL(kbp_catalog_count(catalog, &list->count), KBP_OK);
    for (int32_t k = 0; k < list->count; k++) {
        kbp_catalog_text(catalog, k, KBP_TEXT_NAME, list->names[k], NAME_SIZE, NULL);
    }
}

static void assert_all_used(const listing *list)
{
    for (int32_t k = 0; k < list->count; k++) {
        if (!list->used[k]) {
            printf("\n  no model could be made with %s", list->names[k]);
            CU_FAIL("a listed name is not covered");
        }
    }
}

/* Whether the reference has an energy parameter, or critical constants. */
static bool is_soft(int32_t reference)
{
    char domain[KBP_MESSAGE_SIZE];
    kbp_catalog_text(KBP_CATALOG_REFERENCES, reference, KBP_TEXT_DOMAIN, domain, sizeof domain,
                     NULL);
    return strstr(domain, "packing") == NULL;
}

void for_every_model(void (*check)(const listed_model *model))
{
    static listing references;
    static listing rules;
    static listing cores;
    read_catalog(KBP_CATALOG_REFERENCES, &references);
    read_catalog(KBP_CATALOG_MIXING_RULES, &rules);
    read_catalog(KBP_CATALOG_CORES, &cores);
    char parts[4 * NAME_SIZE];
    for (int32_t m = 0; m < rules.count; m++) {
        (void)snprintf(parts, sizeof parts, "'mixing': '%s', ", rules.names[m]);
        rules.used[m] = try_model(parts, false, false, check);
        for (int32_t r = 0; r < references.count; r++) {
            bool soft = is_soft(r);
            (void)snprintf(parts, sizeof parts,
                           "'reference': '%s', 'mixing': '%s', 'core': 'none', ",
                           references.names[r], rules.names[m]);
            bool made = try_model(parts, soft, soft && strcmp(rules.names[m], "vdw") != 0, check);
            rules.used[m] |= made;
            references.used[r] |= made;
        }
    }
    for (int32_t c = 0; c < cores.count; c++) {
        (void)snprintf(parts, sizeof parts, "'core': '%s', ", cores.names[c]);
        cores.used[c] = try_model(parts, true, false, check);
    }
    assert_all_used(&references);
    assert_all_used(&rules);
    assert_all_used(&cores);
}

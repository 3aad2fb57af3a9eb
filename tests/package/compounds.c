/* The built-in compounds, and users' own. */
#include "packages.h"

#include <math.h>
#include <string.h>

enum { TEXT_SIZE = 1024, FIRST_RELEASE = 118 };

static const char *catalog_text(int32_t index, int32_t field, char text[TEXT_SIZE])
{
    CU_ASSERT_EQUAL(kbp_catalog_text(KBP_CATALOG_COMPOUNDS, index, field, text, TEXT_SIZE, NULL),
                    KBP_OK);
    return text;
}

static int32_t builtin_count(void)
{
    int32_t count = 0;
    kbp_catalog_count(KBP_CATALOG_COMPOUNDS, &count);
    CU_ASSERT(count >= 1000);
    return count;
}

static void every_alias_finds_its_compound(void)
{
    for (int i = 0; i < builtin_count(); i++) {
        char name[TEXT_SIZE];
        char aliases[TEXT_SIZE];
        catalog_text(i, KBP_TEXT_NAME, name);
        for (int field = KBP_TEXT_NAME; field <= KBP_TEXT_CAS; field++) {
            catalog_text(i, field, aliases);
            for (const char *alias = strtok(aliases, ";"); alias && field != KBP_TEXT_FORMULA;
                 alias = strtok(NULL, ";")) {
                char message[KBP_MESSAGE_SIZE] = "";
                kbp_package *package = NULL;
                if (kbp_package_create(alias, &package, message, sizeof message) < 0) {
                    if (field != KBP_TEXT_SYNONYMS || !strstr(message, "could be") ||
                        !strstr(message, name)) {
                        printf("\n  %s", message);
                        CU_FAIL("only a shorthand such as C4 may stand for several compounds");
                    }
                    continue;
                }
                kbp_workspace *workspace = workspace_of(package);
                char found[TEXT_SIZE] = "";
                kbp_compound_text(workspace, 0, KBP_TEXT_NAME, found, sizeof found, NULL);
                CU_ASSERT_STRING_EQUAL(found, name);
                kbp_workspace_destroy(workspace);
            }
        }
    }
}

static void a_package_finds_its_own_compounds(void)
{
    kbp_workspace *workspace = open_workspace("n-butane, CO2, R134a");
    const char *names[] = {"c4h10", "Carbon_Dioxide", "R-134A"};
    for (int i = 0; i < COUNT(names); i++) {
        int32_t index = -1;
        ASSERT_SUCCESS(workspace, kbp_compound_find(workspace, names[i], &index));
        CU_ASSERT_EQUAL(index, i);
    }
    ASSERT_MESSAGE(workspace, kbp_compound_find(workspace, "butan", NULL), KBP_ERROR_ARGUMENT,
                   "\"n-butane\"");
    ASSERT_RELATIVE(constant_of(workspace, 1, KBP_CONSTANT_MOLAR_MASS), 0.04401, 1e-4);
    ASSERT_MESSAGE(workspace,
                   kbp_compound_constant(workspace, 1, KBP_CONSTANT_BOILING_TEMPERATURE, NULL),
                   KBP_ERROR_UNAVAILABLE, "boiling point of carbon dioxide");
    kbp_workspace_destroy(workspace);
}

static void fitted_compounds_boil_where_they_should(void)
{
    int close = 0;
    for (int i = 0; i < builtin_count(); i++) {
        char name[TEXT_SIZE];
        kbp_workspace *workspace = open_workspace("%s", catalog_text(i, KBP_TEXT_CAS, name));
        double measured = 0;
        kbp_compound_constant(workspace, 0, KBP_CONSTANT_BOILING_TEMPERATURE, &measured);
        if (measured > 0) {
            double boiling = NAN;
            ASSERT_SUCCESS(workspace, kbp_saturation(workspace, 0, KBP_FIXED_P, 101325, &boiling,
                                                     NULL, NULL, NULL));
            /* Where the handbooks disagree, the compound's source has to say so. */
            char source[TEXT_SIZE];
            bool disputed = strstr(catalog_text(i, KBP_TEXT_SOURCE, source), "Beware") != NULL;
            if (!ASSERT_RELATIVE(boiling, measured, disputed && i >= FIRST_RELEASE ? 0.07 : 0.01)) {
                printf(" (%s)", name);
            }
            close += fabs(boiling / measured - 1) < 0.01;
        }
        kbp_workspace_destroy(workspace);
    }
    CU_ASSERT(close > 0.95 * builtin_count());
}

/* n-heptane boils at 371.5 K, where its liquid has 6130 mol/m3. */
static void constants_alone_give_a_fair_fluid(void)
{
    kbp_workspace *workspace = open_workspace(
        "{'compounds': [{'name': 'cut', 'Tc_K': 540.2, 'pc_Pa': 2.74e6, 'omega': 0.349}]}");
    double boiling = NAN;
    double density = NAN;
    int32_t status =
        kbp_saturation(workspace, 0, KBP_FIXED_P, 101325, &boiling, NULL, &density, NULL);
    ASSERT_MESSAGE(workspace, status, KBP_WARNING, "estimated");
    ASSERT_RELATIVE(boiling, 371.5, 0.005);
    ASSERT_RELATIVE(density, 6130, 0.03);
    kbp_workspace_destroy(workspace);
}

static void new_constants_rescale_the_builtin_parameters(void)
{
    kbp_workspace *builtin = open_workspace("n-hexane");
    double critical = constant_of(builtin, 0, KBP_CONSTANT_CRITICAL_TEMPERATURE);
    kbp_workspace *hotter =
        open_workspace("{'compounds': [{'name': 'hexane', 'Tc_K': %.17g}]}", 1.1 * critical);
    const double ratios[] = {1, cbrt(1.1), 1.1}; /* corresponding states */
    for (int i = 0; i < COUNT(ratios); i++) {
        ASSERT_RELATIVE(constant_of(hotter, 0, KBP_CONSTANT_SEGMENTS + i),
                        ratios[i] * constant_of(builtin, 0, KBP_CONSTANT_SEGMENTS + i), 1e-12);
    }
    kbp_workspace *given = open_workspace("{'compounds': [{'name': 'hexane', 'epsilon_K': 250}]}");
    CU_ASSERT_EQUAL(constant_of(given, 0, KBP_CONSTANT_EPSILON), 250);
    kbp_workspace *plain = open_workspace("{'reference': 'thol', 'compounds': ['hexane']}");
    CU_ASSERT_EQUAL(constant_of(given, 0, KBP_CONSTANT_SIGMA),
                    constant_of(plain, 0, KBP_CONSTANT_SIGMA));
    kbp_workspace_destroy(plain);
    kbp_workspace_destroy(given);
    kbp_workspace_destroy(hotter);
    kbp_workspace_destroy(builtin);
}

static void catalogs_end_where_they_say(void)
{
    for (int catalog = 0; catalog <= KBP_CATALOG_HENRY_QUANTITIES; catalog++) {
        int32_t count = 0;
        int32_t length = 0;
        kbp_catalog_count(catalog, &count);
        kbp_catalog_text(catalog, count - 1, KBP_TEXT_NAME, NULL, 0, &length);
        CU_ASSERT(length > 0);
        CU_ASSERT_EQUAL(kbp_catalog_text(catalog, count, KBP_TEXT_NAME, NULL, 0, NULL),
                        KBP_ERROR_ARGUMENT);
    }
    CU_ASSERT_EQUAL(kbp_catalog_count(-1, NULL), KBP_ERROR_ARGUMENT);
}

const test_case test_cases[] = {TEST(every_alias_finds_its_compound),
                                TEST(a_package_finds_its_own_compounds),
                                TEST(fitted_compounds_boil_where_they_should),
                                TEST(constants_alone_give_a_fair_fluid),
                                TEST(new_constants_rescale_the_builtin_parameters),
                                TEST(catalogs_end_where_they_say),
                                {NULL, NULL}};

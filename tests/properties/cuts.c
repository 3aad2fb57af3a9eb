#include "support/calls.h"

#include <string.h>

static double constant_of(kbp_workspace *workspace, int32_t compound, int32_t constant)
{
    double value = NAN;
    ASSERT_SUCCESS(workspace, kbp_compound_constant(workspace, compound, constant, &value));
    return value;
}

static void hydrocarbons_taken_as_cuts_get_their_own_constants(void)
{
    static const struct {
        const char *name;
        double mass, gravity, boiling;
    } cases[] = {{"n-heptane", 100.2, 0.688, 371.6},
                 {"n-decane", 142.3, 0.734, 447.3},
                 {"n-hexadecane", 226.4, 0.777, 560.0},
                 {"toluene", 92.1, 0.872, 383.8},
                 {"cyclohexane", 84.2, 0.783, 353.9}};
    for (int k = 0; k < COUNT(cases); k++) {
        kbp_workspace *w =
            open_workspace("{'compounds': [{'name': 'cut', 'M_g_mol': %g, 'specific_gravity': %g, "
                           "'Tb_K': %g}, '%s', "
                           "{'name': 'by mass', 'M_g_mol': %g, 'specific_gravity': %g}, "
                           "{'name': 'by boiling', 'Tb_K': %g, 'specific_gravity': %g}]}",
                           cases[k].mass, cases[k].gravity, cases[k].boiling, cases[k].name,
                           cases[k].mass, cases[k].gravity, cases[k].boiling, cases[k].gravity);
        ASSERT_RELATIVE(constant_of(w, 0, KBP_CONSTANT_CRITICAL_TEMPERATURE),
                        constant_of(w, 1, KBP_CONSTANT_CRITICAL_TEMPERATURE), 0.02);
        ASSERT_RELATIVE(constant_of(w, 0, KBP_CONSTANT_CRITICAL_PRESSURE),
                        constant_of(w, 1, KBP_CONSTANT_CRITICAL_PRESSURE), 0.1);
        ASSERT_RELATIVE(constant_of(w, 2, KBP_CONSTANT_BOILING_TEMPERATURE), cases[k].boiling,
                        0.05);
        ASSERT_RELATIVE(constant_of(w, 3, KBP_CONSTANT_MOLAR_MASS), cases[k].mass / 1000, 0.06);
        double boiling = 0;
        ASSERT_SUCCESS(w, kbp_saturation(w, 0, KBP_FIXED_P, 101325, &boiling, NULL, NULL, NULL));
        ASSERT_RELATIVE(boiling, cases[k].boiling, 0.01);
        test_state s = {w, KBP_GIVEN_PRESSURE, KBP_PHASE_LIQUID, 400, 1e6, {1}};
        test_values cp = values_of(&s, KBP_Q_CP_IDEAL);
        ASSERT_RELATIVE(cp.at[0], cp.at[1], 0.08);
        kbp_workspace_destroy(w);
    }
}

static void a_cut_flashes_at_a_given_enthalpy(void)
{
    kbp_workspace *w = open_workspace(
        "{'compounds': ['methane', {'name': 'C7+', 'M_g_mol': 105.3, 'specific_gravity': 0.737}]}");
    const double feed[] = {1, 1};
    const int32_t enthalpy = KBP_Q_H;
    double result[KBP_RESULT_LENGTH(2)];
    double h = 0;
    int32_t source = 0;
    ASSERT_SUCCESS(
        w, kbp_flash(w, KBP_FLASH_TP, 350, 3e6, 0, feed, 2, NULL, 0, result, COUNT(result)));
    ASSERT_SUCCESS(w, kbp_flash_properties(w, result, COUNT(result), &enthalpy, 1, &h, 1));
    ASSERT_SUCCESS(w,
                   kbp_flash(w, KBP_FLASH_PH, 3e6, h, 0, feed, 2, NULL, 0, result, COUNT(result)));
    ASSERT_RELATIVE(result[KBP_RESULT_T], 350, 1e-8);
    CU_ASSERT_EQUAL(result[KBP_RESULT_PHASE_COUNT], 2);
    ASSERT_SUCCESS(w, kbp_interaction(w, 0, 1, 350, NULL, &source));
    CU_ASSERT_EQUAL(source, KBP_KIJ_PREDICTED);
    kbp_workspace_destroy(w);
}

static void the_parts_of_a_plus_fraction_add_up_to_it(void)
{
    static char text[400000];
    for (int parts = 2; parts <= 17; parts += 5) {
        kbp_workspace *w = open_workspace("{'compounds': ['methane', {'name': 'C7+', 'M_g_mol': "
                                          "218, 'specific_gravity': 0.8515, 'split': %d}]}",
                                          parts);
        ASSERT_SUCCESS(w, kbp_package_text(w, KBP_PACKAGE_DESCRIPTION, text, sizeof text, NULL));
        kbp_workspace_destroy(w);
        kbp_package *package = NULL;
        CU_ASSERT_FATAL(kbp_package_create(text, &package, NULL, 0) == KBP_OK);
        kbp_workspace_create(package, &w);
        kbp_package_destroy(package);
        CU_ASSERT_EQUAL(compounds_in(w), 1 + parts);
        test_state s = {w, KBP_GIVEN_PRESSURE, KBP_PHASE_LIQUID, 288.71, 101325, {0}};
        ASSERT_SUCCESS(w, kbp_plus_fraction(w, "c7+", s.amounts, 1 + parts));
        CU_ASSERT_EQUAL(s.amounts[0], 0);
        ASSERT_RELATIVE(value_of(&s, KBP_Q_MOLAR_MASS), 0.218, 1e-12);
        ASSERT_MESSAGE(w, kbp_plus_fraction(w, "C10+", NULL, 0), KBP_ERROR_ARGUMENT,
                       "no such plus");
        kbp_workspace_destroy(w);
    }
}

static void impossible_cuts_are_named(void)
{
    static const char *const cases[][2] = {
        {"\"specific_gravity\": 0.8", "\"M_g_mol\", \"Tb_K\" or both"},
        {"\"M_g_mol\": 150", "specific_gravity"},
        {"\"M_g_mol\": 150, \"specific_gravity\": 800", "\"specific_gravity\" is 800"},
        {"\"M_g_mol\": 30, \"specific_gravity\": 0.8", "from 65 to 1000"},
        {"\"M_g_mol\": 105, \"specific_gravity\": 0.737, \"Tb_K\": 110", "\"Tb_K\" is 110"},
        {"\"M_g_mol\": 300, \"specific_gravity\": 0.75, \"Tb_K\": 380", "has about"},
        {"\"Tb_K\": 800, \"specific_gravity\": 0.62", "no hydrocarbon"},
        {"\"M_g_mol\": 85, \"specific_gravity\": 0.7, \"split\": 3", "lightest"},
        {"\"M_g_mol\": 200, \"specific_gravity\": 0.8, \"split\": 2.5", "is like"}};
    for (int k = 0; k < COUNT(cases); k++) {
        char text[200];
        char message[KBP_MESSAGE_SIZE];
        kbp_package *package = NULL;
        (void)snprintf(text, sizeof text, "{\"compounds\": [{\"name\": \"C7+\", %s}]}",
                       cases[k][0]);
        CU_ASSERT_EQUAL(kbp_package_create(text, &package, message, sizeof message),
                        KBP_ERROR_DESCRIPTION);
        CU_ASSERT(strstr(message, cases[k][1]) != NULL && strstr(message, "C7+") != NULL);
    }
}

const test_case test_cases[] = {TEST(hydrocarbons_taken_as_cuts_get_their_own_constants),
                                TEST(a_cut_flashes_at_a_given_enthalpy),
                                TEST(the_parts_of_a_plus_fraction_add_up_to_it),
                                TEST(impossible_cuts_are_named),
                                {NULL, NULL}};

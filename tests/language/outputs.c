/* The named outputs of a flash, against balances and the plain calls. */
#include "support/support.h"

#include <math.h>
#include <string.h>

enum { N = 4, FLASH = KBP_RESULT_LENGTH(N) };

static kbp_workspace *w;
static double result[FLASH];

/* Gas, oil and water; ethane is absent. */
static void flash_at(double temperature, double pressure)
{
    static const double feed[N] = {3, 0, 2, 5};
    w = open_workspace(
        "{'reference': 'peng-robinson', 'compounds': ['methane', 'ethane', 'n-decane', 'water'],"
        " 'builtin_kij': false, 'kij': [{'pair': ['n-decane', 'water'], 'value': 0.5}]}");
    ASSERT_SUCCESS(w, kbp_flash(w, KBP_FLASH_TP, temperature, pressure, KBP_BRANCH_ANY, feed, N,
                                NULL, 0, result, FLASH));
}

static double get(const char *prefix, const char *quantity)
{
    char name[64];
    (void)snprintf(name, sizeof name, "%s%s", prefix, quantity);
    int32_t output = 0, first = 0;
    double values[N * N] = {NAN};
    ASSERT_SUCCESS(w, kbp_output_find(w, name, NULL, &output, &first, NULL));
    ASSERT_SUCCESS(w, kbp_flash_output(w, result, FLASH, output, values, N * N, NULL));
    return values[first];
}

static void phases_add_up_by_mole_and_by_mass(void)
{
    static const char *const phases[] = {"vapor", "nonaqueous", "aqueous"};
    flash_at(320, 2e6);
    double water = 0, water_by_mass = 0, enthalpy = 0;
    for (int k = 0; k < COUNT(phases); k++) {
        water += get(phases[k], "_fraction") * get(phases[k], ".x[water]");
        water_by_mass += get(phases[k], ".mass_fraction") * get(phases[k], ".w[water]");
        enthalpy += get(phases[k], ".mass_fraction") * get(phases[k], ".h [kJ/kg]");
    }
    ASSERT_RELATIVE(water, 0.5, 1e-10);
    ASSERT_RELATIVE(get("overall.", "x[water] [mol%]"), 50, 1e-10);
    ASSERT_RELATIVE(water_by_mass, 5 * 18.015 / (3 * 16.043 + 2 * 142.28 + 5 * 18.015), 1e-4);
    ASSERT_RELATIVE(get("", "w[water]"), water_by_mass, 1e-10);
    ASSERT_RELATIVE(get("", "h [kJ/kg]"), enthalpy, 1e-10);
    ASSERT_RELATIVE(get("", "h_mass") / 1000, enthalpy, 1e-10);
    ASSERT_RELATIVE(get("aqueous.", "x[water] [g/L]"),
                    get("aqueous.", "rho_mass") * get("aqueous.", "w[water]"), 1e-12);
    ASSERT_RELATIVE(get("liquid.", "h_partial[water] in kJ/kg"),
                    get("liquid.", "h_partial[water]") / 18.015, 1e-4);
    kbp_workspace_destroy(w);
}

static void k_is_the_ratio_of_fugacity_coefficients(void)
{
    flash_at(320, 2e6);
    ASSERT_RELATIVE(get("", "K[methane]"), get("", "y[methane]") / get("", "x[methane]"), 0);
    ASSERT_RELATIVE(get("", "K[ethane]"),
                    get("liquid.", "phi[ethane]") / get("vapor.", "phi[ethane]"), 1e-8);
    ASSERT_RELATIVE(get("aqueous.", "K[ethane]"),
                    get("liquid2.", "phi[ethane]") / get("vapor.", "phi[ethane]"), 1e-8);
    kbp_workspace_destroy(w);
}

static void an_absent_phase_has_a_share_but_no_values(void)
{
    flash_at(600, 1e5);
    ASSERT_RELATIVE(get("", "aqueous_fraction"), 0, 0);
    int32_t output = 0, present = 1;
    double value = 7;
    ASSERT_SUCCESS(w, kbp_output_find(w, "aqueous.rho", NULL, &output, NULL, NULL));
    CU_ASSERT(kbp_flash_output(w, result, FLASH, output, &value, 1, &present) == KBP_OK &&
              !present && value == 7);
    ASSERT_MESSAGE(w, kbp_flash_output(w, result, FLASH, output, &value, 1, NULL),
                   KBP_ERROR_UNAVAILABLE, "no aqueous phase: the state is vapor");
    kbp_workspace_destroy(w);
}

static void three_liquids_each_have_their_outputs(void)
{
    flash_at(320, 2e6);
    result[KBP_RESULT_HEAD + KBP_BLOCK_PHASE] = KBP_PHASE_LIQUID;
    char words[32] = "";
    (void)kbp_phases_text((int32_t)get("", "phase"), words, sizeof words, NULL);
    CU_ASSERT_STRING_EQUAL(words, "liquid+liquid+liquid");
    ASSERT_RELATIVE(get("liquid3", "_fraction"),
                    result[KBP_RESULT_BLOCK(N, 2) + KBP_BLOCK_FRACTION], 0);
    ASSERT_RELATIVE(get("", "vapor_fraction"), 0, 0);
    kbp_workspace_destroy(w);
}

static void every_listed_name_is_found(void)
{
    flash_at(320, 2e6);
    char name[64];
    int32_t listed = KBP_FIRST_NAMED_OUTPUT;
    for (; kbp_output_text(listed, KBP_TEXT_NAME, name, sizeof name, NULL) == KBP_OK; listed++) {
        int32_t found = 0;
        CU_ASSERT(kbp_output_find(w, name, NULL, &found, NULL, NULL) == KBP_OK && found == listed);
    }
    CU_ASSERT(listed > KBP_FIRST_NAMED_OUTPUT + 10);
    /* No named output may hide a property. */
    for (int32_t code = 0; kbp_output_text(code, KBP_TEXT_NAME, name, sizeof name, NULL) == KBP_OK;
         code++) {
        int32_t found = 0;
        CU_ASSERT(kbp_output_find(w, name, NULL, &found, NULL, NULL) == KBP_OK && found == code);
    }
    kbp_workspace_destroy(w);
}

static void wrong_names_are_refused(void)
{
    static const char *const cases[][2] = {{"vapour_fraction", "\"vapor_fraction\""},
                                           {"vapor.K", "cannot follow"},
                                           {"y[argon]", "argon"},
                                           {"h[water]", "0 names in brackets"},
                                           {"h_mass [J/mol]", "cannot be given"},
                                           {"dh_dT [kJ/kg]", "no unit"},
                                           {"T [C", "not understood"}};
    flash_at(320, 2e6);
    for (int k = 0; k < COUNT(cases); k++) {
        ASSERT_MESSAGE(w, kbp_output_find(w, cases[k][0], NULL, NULL, NULL, NULL),
                       KBP_ERROR_ARGUMENT, cases[k][1]);
    }
    kbp_workspace_destroy(w);
}

const test_case test_cases[] = {TEST(phases_add_up_by_mole_and_by_mass),
                                TEST(k_is_the_ratio_of_fugacity_coefficients),
                                TEST(an_absent_phase_has_a_share_but_no_values),
                                TEST(three_liquids_each_have_their_outputs),
                                TEST(every_listed_name_is_found),
                                TEST(wrong_names_are_refused),
                                {NULL, NULL}};

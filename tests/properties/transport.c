/* Viscosity, thermal conductivity and surface tension against handbook values, and their limits. */
#include "support/calls.h"

#include <string.h>

static const char *const models[] = {"", "'reference': 'peng-robinson',",
                                     "'reference': 'soave-redlich-kwong', 'volume_shift': true,"};

static test_state at(const char *model, const char *compounds, double temperature, double pressure)
{
    return (test_state){open_workspace("{%s 'compounds': [%s]}", model, compounds),
                        KBP_GIVEN_PRESSURE,
                        KBP_PHASE_STABLE,
                        temperature,
                        pressure,
                        {1}};
}

/* At the bubble point of the state's amounts. */
static double tension_of(const test_state *s)
{
    double result[KBP_RESULT_LENGTH(3)];
    double tension = NAN;
    ASSERT_SUCCESS(s->workspace,
                   kbp_flash(s->workspace, KBP_FLASH_TQ, s->temperature, 0, 0, s->amounts,
                             compounds_in(s->workspace), NULL, 0, result, COUNT(result)));
    ASSERT_SUCCESS(s->workspace,
                   kbp_flash_surface_tension(s->workspace, result, COUNT(result), 0, &tension));
    return tension;
}

static void pure_fluids_have_their_handbook_values(void)
{
    static const struct {
        const char *name;
        double temperature, pressure, viscosity, conductivity, tension;
    } cases[] = {{"'nitrogen'", 300, 1e5, 17.89e-6, 0.02597, 0},
                 {"'hydrogen'", 300, 1e5, 8.94e-6, 0.1867, 0},
                 {"'methane'", 300, 1e7, 13.8e-6, 0.0447, 0},
                 {"'nitrogen'", 77.355, 1.1e5, 160.7e-6, 0.1448, 8.88e-3},
                 {"'toluene'", 298.15, 1e5, 0.554e-3, 0.131, 27.9e-3},
                 {"'n-decane'", 298.15, 1e5, 0.85e-3, 0.130, 23.4e-3},
                 {"'ethanol'", 298.15, 1e5, 1.08e-3, 0.165, 21.9e-3},
                 {"'water'", 298.15, 1e5, 0.890e-3, 0.6065, 71.97e-3}};
    for (int n = 0; n < COUNT(cases) * COUNT(models); n++) {
        int k = n / COUNT(models);
        test_state s =
            at(models[n % COUNT(models)], cases[k].name, cases[k].temperature, cases[k].pressure);
        double tolerance = n % COUNT(models) == 0 ? 0.03 : 0.05;
        ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), cases[k].viscosity, tolerance);
        ASSERT_RELATIVE(value_of(&s, KBP_Q_CONDUCTIVITY), cases[k].conductivity, tolerance);
        CU_ASSERT_EQUAL(warnings_of(s.workspace) & KBP_WARN_TRANSPORT, 0);
        if (cases[k].tension > 0) {
            ASSERT_RELATIVE(tension_of(&s), cases[k].tension, 0.02);
        }
        kbp_workspace_destroy(s.workspace);
    }
}

/* At 300 K and 1 atm. */
static void air_has_its_derived_properties(void)
{
    test_state s = at("", "'nitrogen', 'oxygen', 'argon'", 300, 101325);
    memcpy(s.amounts, (const double[]){0.7812, 0.2096, 0.0092}, 3 * sizeof(double));
    ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), 18.54e-6, 0.01);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_KINEMATIC_VISCOSITY), 15.75e-6, 0.01);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_CONDUCTIVITY), 0.02638, 0.02);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_PRANDTL), 0.707, 0.02);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_THERMAL_DIFFUSIVITY), 22.27e-6, 0.02);
    double thin = value_of(&s, KBP_Q_VISCOSITY);
    s.value = 0;
    ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), thin, 2e-3);
    kbp_workspace_destroy(s.workspace);
}

static void a_mixture_ends_in_its_pure_compounds(void)
{
    const int32_t properties[] = {KBP_Q_VISCOSITY, KBP_Q_CONDUCTIVITY};
    test_state pure = at("", "'ethanol'", 310, 2e7);
    test_state mixed = at("", "'n-heptane', 'ethanol', 'methane'", 310, 2e7);
    memcpy(mixed.amounts, (const double[]){1e-9, 1, 0}, 3 * sizeof(double));
    for (int k = 0; k < COUNT(properties); k++) {
        ASSERT_RELATIVE(value_of(&mixed, properties[k]), value_of(&pure, properties[k]), 1e-6);
    }
    ASSERT_RELATIVE(tension_of(&mixed), tension_of(&pure), 1e-6);

    /* Neither the order of the compounds nor earlier calls matter. */
    test_state reversed = at("", "'ethanol', 'n-heptane'", 310, 2e7);
    mixed.amounts[0] = reversed.amounts[1] = 0.3;
    ASSERT_RELATIVE(tension_of(&mixed), tension_of(&reversed), 1e-9);
    ASSERT_RELATIVE(value_of(&mixed, KBP_Q_VISCOSITY), value_of(&reversed, KBP_Q_VISCOSITY), 1e-9);
    kbp_workspace_destroy(pure.workspace);
    kbp_workspace_destroy(mixed.workspace);
    kbp_workspace_destroy(reversed.workspace);
}

/* At 20 C: 1.00 mPa s for water, 1.20 for ethanol, and 2.85 at 40 wt%. */
static void aqueous_ethanol_has_its_maximum(void)
{
    for (int k = 0; k < COUNT(models); k++) {
        test_state s = at(models[k], "'ethanol', 'water'", 293.15, 1e5);
        s.amounts[0] = 0.2068;
        s.amounts[1] = 0.7932;
        ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), 2.85e-3, 0.08);
        kbp_workspace_destroy(s.workspace);
    }
}

static void tension_vanishes_at_the_critical_point_of_a_mixture(void)
{
    for (int k = 0; k < COUNT(models); k++) {
        test_state s = at(models[k], "'methane', 'propane'", 0, 0);
        double critical = 0;
        s.amounts[1] = 2;
        ASSERT_SUCCESS(s.workspace,
                       kbp_critical_point(s.workspace, s.amounts, 2, &critical, NULL, NULL));
        double last = INFINITY;
        for (int n = 0; n < 6; n++) {
            s.temperature = critical - 100 / pow(3, n);
            double tension = tension_of(&s);
            CU_ASSERT(tension > 0 && tension < last / 2);
            last = tension;
        }
        CU_ASSERT(last < 2e-5);
        kbp_workspace_destroy(s.workspace);
    }
}

static void conductivity_peaks_near_the_critical_point(void)
{
    test_state s = at("", "'CO2'", 307, 10600);
    s.given = KBP_GIVEN_DENSITY;
    double near = value_of(&s, KBP_Q_CONDUCTIVITY);
    s.temperature = 360;
    CU_ASSERT(near > 1.3 * value_of(&s, KBP_Q_CONDUCTIVITY));
    kbp_workspace_destroy(s.workspace);
}

static void cold_compressed_helium_warns(void)
{
    test_values values;
    test_state s = at("", "'helium'", 15, 5e7);
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_VISCOSITY, &values), KBP_WARNING,
                   "cold helium");
    kbp_workspace_destroy(s.workspace);
}

#define HEPTANE "'name': 'mine', 'Tc_K': 540.2, 'pc_Pa': 2.74e6, 'omega': 0.35"

static void estimates_warn_and_are_near(void)
{
    test_values values;
    test_state s =
        at("", "{" HEPTANE ", 'M_g_mol': 100.2, 'cp': [5, 0.05]}, 'toluene'", 298.15, 1e5);
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_VISCOSITY, &values), KBP_WARNING,
                   "viscosity of dense mine is an estimate");
    ASSERT_RELATIVE(values.at[0], 0.39e-3, 0.3);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_CONDUCTIVITY), 0.123, 0.15);
    ASSERT_RELATIVE(tension_of(&s), 19.7e-3, 0.1);
    CU_ASSERT((warnings_of(s.workspace) & KBP_WARN_TRANSPORT) != 0);
    s.amounts[1] = 100;
    value_of(&s, KBP_Q_VISCOSITY);
    CU_ASSERT_EQUAL(warnings_of(s.workspace) & KBP_WARN_TRANSPORT, 0);
    kbp_workspace_destroy(s.workspace);
}

static void what_cannot_be_given_is_unavailable(void)
{
    test_values values;
    test_state s = at("", "{" HEPTANE "}", 298.15, 1e5);
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_VISCOSITY, &values), KBP_ERROR_UNAVAILABLE,
                   "molar mass");
    kbp_workspace_destroy(s.workspace);
    s = at("", "{" HEPTANE ", 'M_g_mol': 100.2}", 298.15, 1e5);
    CU_ASSERT(value_of(&s, KBP_Q_VISCOSITY) > 0);
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_CONDUCTIVITY, &values),
                   KBP_ERROR_UNAVAILABLE, "heat capacity");
    double result[KBP_RESULT_LENGTH(1)];
    ASSERT_SUCCESS(s.workspace, kbp_flash(s.workspace, KBP_FLASH_TP, 300, 1e5, 0, s.amounts, 1,
                                          NULL, 0, result, COUNT(result)));
    ASSERT_MESSAGE(s.workspace,
                   kbp_flash_surface_tension(s.workspace, result, COUNT(result), 0, values.at),
                   KBP_ERROR_UNAVAILABLE, "no vapour");
    kbp_workspace_destroy(s.workspace);
    s = at("'units': 'reduced',", "{'name': 'a', 'sigma': 1, 'epsilon': 1}", 2, 1);
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_VISCOSITY, &values), KBP_ERROR_UNAVAILABLE,
                   "reduced units");
    kbp_workspace_destroy(s.workspace);
}

static void given_points_are_met(void)
{
    test_state s = at("",
                      "{" HEPTANE ", 'M_g_mol': 100.2, 'cp': [5, 0.05], 'transport': {"
                      "'viscosity': [[280, 0.9e-3], [330, 0.45e-3]], 'conductivity': [[300, 0.15]],"
                      "'surface_tension': [[300, 0.025]], 'gas_viscosity': [[400, 9e-6]]}}",
                      280, 1e5);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), 0.9e-3, 3e-3);
    CU_ASSERT_EQUAL(warnings_of(s.workspace) & KBP_WARN_TRANSPORT, 0);
    s.temperature = 300;
    ASSERT_RELATIVE(value_of(&s, KBP_Q_CONDUCTIVITY), 0.15, 3e-3);
    ASSERT_RELATIVE(tension_of(&s), 0.025, 3e-3);
    s.temperature = 400;
    s.value = 0;
    ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), 9e-6, 1e-9);
    test_values values;
    s.temperature = 220;
    s.value = 1e5;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_VISCOSITY, &values), KBP_WARNING,
                   "end at 280 K");
    kbp_workspace_destroy(s.workspace);
}

static kbp_workspace *reopened(kbp_workspace *workspace)
{
    static char text[100000];
    kbp_package *package = NULL;
    kbp_workspace *copy = NULL;
    ASSERT_SUCCESS(workspace,
                   kbp_package_text(workspace, KBP_PACKAGE_DESCRIPTION, text, sizeof text, NULL));
    CU_ASSERT_PTR_NOT_NULL(strstr(text, "\"builtin_transport_pairs\": false"));
    CU_ASSERT_FATAL(kbp_package_create(text, &package, NULL, 0) == KBP_OK);
    kbp_workspace_create(package, &copy);
    kbp_package_destroy(package);
    return copy;
}

static void a_description_keeps_every_number(void)
{
    test_state s = at("'transport_pairs': [{'pair': ['mine', 'toluene'], 'viscosity': [0.3, 0.2], "
                      "'surface_tension': [1]}],",
                      "'toluene', 'ethanol', {" HEPTANE ", 'M_g_mol': 100.2, 'cp': [5, 0.05], "
                      "'transport': {'viscosity': [[280, 0.9e-3]]}}",
                      300, 1e5);
    s.amounts[1] = 0.1;
    s.amounts[2] = 2;
    test_state copy = s;
    copy.workspace = reopened(s.workspace);
    CU_ASSERT_EQUAL(value_of(&copy, KBP_Q_VISCOSITY), value_of(&s, KBP_Q_VISCOSITY));
    CU_ASSERT_EQUAL(value_of(&copy, KBP_Q_CONDUCTIVITY), value_of(&s, KBP_Q_CONDUCTIVITY));
    CU_ASSERT_EQUAL(tension_of(&copy), tension_of(&s));
    kbp_workspace_destroy(s.workspace);
    kbp_workspace_destroy(copy.workspace);
}

static void wrong_parameters_are_named(void)
{
    static const char *const cases[][2] = {
        {"\"transport\": {\"viscocity\": [[300, 1e-3]]}}]", "nearest is \"viscosity\""},
        {"\"transport\": {\"surface_tension\": [[300, 22]]}}]", "in N/m"},
        {"\"transport\": {\"viscosity\": [[600, 1e-3]]}}]", "not below the critical"},
        {"\"transport\": {\"viscosity\": [[300, 1e-3], [290, 2e-3]]}}]", "must rise"},
        {"\"transport\": {\"viscosity\": [300, 1e-3]}}]", "such as [T, value]"},
        {"\"transport\": 1}]", "must be like"},
        {"\"omega\": 0.3}], \"transport_pairs\": [{\"pair\": [\"hexane\", \"water\"]}]", "water"}};
    for (int k = 0; k < COUNT(cases); k++) {
        char text[300];
        char message[KBP_MESSAGE_SIZE];
        kbp_package *package = NULL;
        (void)snprintf(text, sizeof text, "{\"compounds\": [{\"name\": \"hexane\", %s}",
                       cases[k][0]);
        CU_ASSERT_EQUAL(kbp_package_create(text, &package, message, sizeof message),
                        KBP_ERROR_DESCRIPTION);
        CU_ASSERT_PTR_NOT_NULL(strstr(message, cases[k][1]));
    }
}

static test_state fitted(const test_state *s, int second, const double *data, int32_t length)
{
    test_state after = *s;
    kbp_package *package = NULL;
    ASSERT_SUCCESS(s->workspace, kbp_fit_transport(s->workspace, 0, second, data, length, 10,
                                                   &package, NULL, 0, NULL));
    CU_ASSERT_FATAL(kbp_workspace_create(package, &after.workspace) == KBP_OK);
    kbp_package_destroy(package);
    kbp_workspace_destroy(s->workspace);
    return after;
}

/* Cyclohexanol, which is ten times more viscous than its constants suggest. */
static void a_fit_predicts_a_point_that_it_has_not_seen(void)
{
    const double data[] = {KBP_TRANSPORT_VISCOSITY,       298.15, 0,   1, 57.5e-3, 1,
                           KBP_TRANSPORT_VISCOSITY,       348.15, 1e5, 1, 4.27e-3, 1,
                           KBP_TRANSPORT_VISCOSITY,       373.15, 0,   1, 1.98e-3, 1,
                           KBP_TRANSPORT_SURFACE_TENSION, 298.15, 0,   1, 32.9e-3, 1};
    test_state s =
        at("", "{'name': 'mine', 'Tc_K': 650, 'pc_Pa': 4.26e6, 'omega': 0.37, 'M_g_mol': 100.16}",
           323.15, 1e5);
    s = fitted(&s, 0, data, COUNT(data));
    ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), 12.3e-3, 0.12);
    CU_ASSERT_EQUAL(warnings_of(s.workspace) & KBP_WARN_TRANSPORT, 0);
    ASSERT_RELATIVE(tension_of(&s), 30.5e-3, 0.02);
    kbp_workspace_destroy(s.workspace);
}

/* Water with methanol at 20 C, at 20, 60 and 80 wt%; at 40 wt% it has 1.84 mPa s. */
static void a_pair_is_fitted(void)
{
    const double data[] = {KBP_TRANSPORT_VISCOSITY, 293.15, 1e5, 0.8768, 1.60e-3, 1,
                           KBP_TRANSPORT_VISCOSITY, 293.15, 1e5, 0.5425, 1.60e-3, 1,
                           KBP_TRANSPORT_VISCOSITY, 293.15, 1e5, 0.3078, 1.13e-3, 1};
    test_state s = at("'builtin_transport_pairs': false,", "'water', 'methanol'", 293.15, 1e5);
    test_values values;
    s.amounts[0] = 0.7274;
    s.amounts[1] = 0.2726;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_VISCOSITY, &values), KBP_WARNING,
                   "no pair parameter");
    s = fitted(&s, 1, data, COUNT(data));
    ASSERT_RELATIVE(value_of(&s, KBP_Q_VISCOSITY), 1.84e-3, 0.04);
    kbp_workspace_destroy(s.workspace);
}

const test_case test_cases[] = {TEST(pure_fluids_have_their_handbook_values),
                                TEST(air_has_its_derived_properties),
                                TEST(a_mixture_ends_in_its_pure_compounds),
                                TEST(aqueous_ethanol_has_its_maximum),
                                TEST(tension_vanishes_at_the_critical_point_of_a_mixture),
                                TEST(conductivity_peaks_near_the_critical_point),
                                TEST(cold_compressed_helium_warns),
                                TEST(estimates_warn_and_are_near),
                                TEST(what_cannot_be_given_is_unavailable),
                                TEST(given_points_are_met),
                                TEST(a_description_keeps_every_number),
                                TEST(wrong_parameters_are_named),
                                TEST(a_fit_predicts_a_point_that_it_has_not_seen),
                                TEST(a_pair_is_fitted),
                                {NULL, NULL}};

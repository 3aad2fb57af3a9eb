#include "support/calls.h"

#include <string.h>

typedef struct {
    kbp_workspace *workspace;
    int32_t method, given;
    double value;
    double solvent[3];
} henry_case;

static int32_t try_henry(const henry_case *c, double temperature, int32_t quantity, double *value)
{
    return kbp_henry(c->workspace, 0, c->solvent, compounds_in(c->workspace), c->method, c->given,
                     c->value, &temperature, 1, &quantity, 1, value, 1, NULL);
}

static double henry(const henry_case *c, double temperature, int32_t quantity)
{
    double value = NAN;
    ASSERT_SUCCESS(c->workspace, try_henry(c, temperature, quantity, &value));
    return value;
}

static henry_case saturated(const char *compounds)
{
    return (henry_case){
        open_workspace("%s", compounds), KBP_METHOD_AUTO, KBP_GIVEN_SATURATION, 0, {0, 1, 1}};
}

/* Measured: about 20 MPa. */
static void methane_in_hexane(void)
{
    double value = 0;
    char message[KBP_MESSAGE_SIZE] = "?";
    CU_ASSERT_EQUAL(kbp_henry_constant("CH4", "hexane", 298.15, &value, message, sizeof message),
                    KBP_OK);
    CU_ASSERT_STRING_EQUAL(message, "");
    ASSERT_RELATIVE(value, 20e6, 0.1);
    CU_ASSERT_EQUAL(kbp_henry_constant("methan", "hexane", 298.15, &value, message, sizeof message),
                    KBP_ERROR_DESCRIPTION);
    CU_ASSERT_PTR_NOT_NULL(strstr(message, "methane"));
}

/* ln(H/GPa) at 300, 400, 500 and 600 K: Table 6 of IAPWS G7-04. */
static void iapws_check_values(void)
{
    static const struct {
        const char *gas;
        double log_henry[4];
    } table[] = {{"helium", {2.6576, 2.1660, 1.1973, -0.1993}},
                 {"neon", {2.5134, 2.3512, 1.5952, 0.4659}},
                 {"argon", {1.4061, 1.8079, 1.1536, 0.0423}},
                 {"krypton", {0.8210, 1.4902, 0.9798, 0.0006}},
                 {"xenon", {0.2792, 1.1430, 0.5033, -0.7081}},
                 {"hydrogen", {1.9702, 1.8464, 1.0513, -0.1848}},
                 {"nitrogen", {2.1716, 2.3509, 1.4842, 0.1647}},
                 {"oxygen", {1.5024, 1.8832, 1.1630, -0.0276}},
                 {"carbon monoxide", {1.7652, 1.9939, 1.1250, -0.2382}},
                 {"carbon dioxide", {-1.7508, -0.5450, -0.6524, -1.3489}},
                 {"hydrogen sulfide", {-2.8784, -1.7083, -1.6074, -2.1319}},
                 {"methane", {1.4034, 1.7946, 1.0342, -0.2209}},
                 {"ethane", {1.1418, 1.8495, 0.8274, -0.8141}},
                 {"sulfur hexafluoride", {3.1445, 3.6919, 2.6749, 1.2402}}};
    for (int k = 0; k < COUNT(table); k++) {
        henry_case c = {open_workspace("%s,water", table[k].gas),
                        KBP_METHOD_AUTO,
                        KBP_GIVEN_SATURATION,
                        0,
                        {0, 1}};
        for (int n = 0; n < 4; n++) {
            ASSERT_CLOSE(log(henry(&c, 300 + 100 * n, KBP_HENRY_H) / 1e9) - table[k].log_henry[n],
                         0, 5e-5);
        }
        CU_ASSERT_EQUAL(henry(&c, 300, KBP_HENRY_METHOD), KBP_METHOD_IAPWS);
        CU_ASSERT_EQUAL(warnings_of(c.workspace), 0);
        kbp_workspace_destroy(c.workspace);
    }
}

static void water_outside_the_guideline_warns(void)
{
    double value = 0;
    henry_case c = saturated("ethane,water");
    ASSERT_RELATIVE(henry(&c, 298.15, KBP_HENRY_RHO) * 0.018015268, 997.0, 1e-4);
    ASSERT_RELATIVE(henry(&c, 373.124, KBP_HENRY_P), 101325, 1e-4);
    ASSERT_MESSAGE(c.workspace, try_henry(&c, 500, KBP_HENRY_H, &value), KBP_WARNING, "473.46");
    kbp_workspace_destroy(c.workspace);
    c = saturated("propane,water");
    c.method = KBP_METHOD_IAPWS;
    ASSERT_MESSAGE(c.workspace, try_henry(&c, 350, KBP_HENRY_H, &value), KBP_ERROR_UNAVAILABLE,
                   "propane");
    kbp_workspace_destroy(c.workspace);
}

static void only_a_model_without_association_warns_of_hydrogen_bonds(void)
{
    static const char *const pairs[] = {"'propane', 'water'", "'nitrogen', 'ethanol'",
                                        "'oxygen', 'water'"};
    for (int k = 0; k < 2 * COUNT(pairs); k++) {
        henry_case c = {open_workspace("{%s 'compounds': [%s]}",
                                       k % 2 == 1 ? "'reference': 'peng-robinson'," : "",
                                       pairs[k / 2]),
                        KBP_METHOD_AUTO,
                        KBP_GIVEN_PRESSURE,
                        1e7,
                        {0, 1}};
        henry(&c, 320, KBP_HENRY_H);
        CU_ASSERT_EQUAL((warnings_of(c.workspace) & KBP_WARN_HYDROGEN_BONDING) != 0, k % 2 == 1);
        kbp_workspace_destroy(c.workspace);
    }
}

static void a_solute_that_reacts_with_water_says_so(void)
{
    double value = 0;
    henry_case c = saturated("formaldehyde,water");
    ASSERT_MESSAGE(c.workspace, try_henry(&c, 300, KBP_HENRY_H, &value), KBP_WARNING, "effective");
    kbp_workspace_destroy(c.workspace);
    c = saturated("formaldehyde,toluene");
    henry(&c, 300, KBP_HENRY_H);
    CU_ASSERT_EQUAL(warnings_of(c.workspace) & KBP_WARN_REACTS, 0);
    kbp_workspace_destroy(c.workspace);
}

static void slopes_agree_with_differences(void)
{
    static const char *const packages[] = {"CO2,toluene", "hydrogen,n-pentane,n-decane",
                                           "oxygen,water"};
    const double t = 420;
    const double step = 0.01;
    for (int n = 0; n < COUNT(packages) * 2; n++) {
        henry_case c = saturated(packages[n / 2]);
        c.given = n % 2 == 0 ? KBP_GIVEN_SATURATION : KBP_GIVEN_PRESSURE;
        c.value = 2e6;
        double slope =
            log(henry(&c, t + step, KBP_HENRY_H) / henry(&c, t - step, KBP_HENRY_H)) / (2 * step);
        ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_DLNH_DT), slope, 1e-6);
        ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_DH_DT), slope * henry(&c, t, KBP_HENRY_H), 1e-6);
        if (c.given == KBP_GIVEN_PRESSURE) {
            ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_ENTHALPY), -R_GAS * t * t * slope, 1e-6);
        }
        kbp_workspace_destroy(c.workspace);
    }
}

/* Each convention against a flash with a trace of the gas. */
static void conventions_are_limits_of_a_flash(void)
{
    enum { COMPOUNDS = 3 };
    const double t = 380;
    const double x[] = {1e-9, 0.3, 0.7 - 1e-9};
    henry_case c = saturated("nitrogen,n-pentane,benzene");
    memcpy(c.solvent, (const double[]){0, 3, 7}, sizeof c.solvent);
    double result[KBP_RESULT_LENGTH(COMPOUNDS)];
    ASSERT_SUCCESS(c.workspace, kbp_flash(c.workspace, KBP_FLASH_TQ, t, 0, KBP_BRANCH_ANY, x,
                                          COMPOUNDS, NULL, 0, result, COUNT(result)));
    double y = result[KBP_RESULT_BLOCK(COMPOUNDS, 0) + KBP_BLOCK_X];
    double rho = result[KBP_RESULT_BLOCK(COMPOUNDS, 1) + KBP_BLOCK_DENSITY];
    test_state liquid = {c.workspace, KBP_GIVEN_DENSITY, 0, t, rho, {x[0], x[1], x[2]}};
    double f = value_of(&liquid, KBP_Q_FUGACITY);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_H), f / x[0], 1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_PARTIAL_PRESSURE), y * result[KBP_RESULT_P] / x[0],
                    1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_MOLALITY),
                    x[0] / (0.3 * 0.07214878 + 0.7 * 0.0781118) / f, 1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_CONCENTRATION), x[0] * rho / f, 1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_OSTWALD), x[0] * rho / (f / (R_GAS * t)), 1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_VOLATILITY), f / (R_GAS * t) / (x[0] * rho), 1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_SOLUBILITY), 101325 * x[0] / f, 1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_V_PARTIAL), value_of(&liquid, KBP_Q_V_PARTIAL), 1e-6);
    ASSERT_RELATIVE(henry(&c, t, KBP_HENRY_ENTHALPY),
                    value_of(&liquid, KBP_Q_H_PARTIAL) - value_of(&liquid, KBP_Q_H_IDEAL), 1e-6);
    kbp_workspace_destroy(c.workspace);
}

static void a_solvent_that_is_not_liquid_is_an_error(void)
{
    static const struct {
        const char *package;
        double temperature, pressure;
        const char *cause;
    } cases[] = {{"methane,n-hexane", 510, 0, "n-hexane is not liquid"},
                 {"methane,n-hexane", 350, 1e5, "boils"},
                 {"methane,benzene", 260, 0, "freezes"},
                 {"oxygen,water", 380, 1e5, "boils"},
                 {"oxygen,water", 650, 0, "not liquid"},
                 {"hydrogen,ethane,propane", 420, 0, "not liquid"},
                 {"hydrogen,ethane,propane", 280, 1e6, "boils"},
                 {"{'reference': 'peng-robinson', 'compounds': ['argon', 'water', 'n-decane']}",
                  300, 0, "splits"}};
    for (int k = 0; k < COUNT(cases); k++) {
        henry_case c = saturated(cases[k].package);
        c.given = cases[k].pressure > 0 ? KBP_GIVEN_PRESSURE : KBP_GIVEN_SATURATION;
        c.value = cases[k].pressure;
        double value = -1;
        ASSERT_MESSAGE(c.workspace, try_henry(&c, cases[k].temperature, KBP_HENRY_H, &value),
                       KBP_ERROR_NO_SOLUTION, cases[k].cause);
        CU_ASSERT_EQUAL(value, -1);
        kbp_workspace_destroy(c.workspace);
    }
}

static void the_literal_rule_serves_pure_solvents_only(void)
{
    henry_case c = saturated("{'mixing': 'kb', 'compounds': ['methane', 'n-hexane', 'benzene']}");
    double value = 0;
    ASSERT_MESSAGE(c.workspace, try_henry(&c, 300, KBP_HENRY_H, &value), KBP_ERROR_DOMAIN,
                   "\"core\"");
    c.solvent[2] = 0;
    double slope = log(henry(&c, 300.01, KBP_HENRY_H) / henry(&c, 299.99, KBP_HENRY_H)) / 0.02;
    ASSERT_RELATIVE(henry(&c, 300, KBP_HENRY_DLNH_DT), slope, 1e-6);
    kbp_workspace_destroy(c.workspace);
}

static void a_range_fails_whole_or_row_by_row(void)
{
    henry_case c = saturated("methane,n-hexane");
    const double temperatures[] = {300, 600, 350};
    const int32_t wanted[] = {KBP_HENRY_H, KBP_HENRY_P};
    double results[6] = {0};
    int32_t statuses[3];
    ASSERT_MESSAGE(c.workspace,
                   kbp_henry(c.workspace, 0, c.solvent, 2, c.method, c.given, 0, temperatures, 3,
                             wanted, 2, results, 6, NULL),
                   KBP_ERROR_NO_SOLUTION, "index 1");
    CU_ASSERT_EQUAL(results[0], 0);
    ASSERT_MESSAGE(c.workspace,
                   kbp_henry(c.workspace, 0, c.solvent, 2, c.method, c.given, 0, temperatures, 3,
                             wanted, 2, results, 6, statuses),
                   KBP_WARNING, "not liquid at 600");
    CU_ASSERT(statuses[0] == KBP_OK && statuses[1] == KBP_ERROR_NO_SOLUTION && results[2] == 0);
    CU_ASSERT_EQUAL(results[4], henry(&c, 350, KBP_HENRY_H));
    kbp_workspace_destroy(c.workspace);
}

const test_case test_cases[] = {TEST(methane_in_hexane),
                                TEST(iapws_check_values),
                                TEST(water_outside_the_guideline_warns),
                                TEST(only_a_model_without_association_warns_of_hydrogen_bonds),
                                TEST(a_solute_that_reacts_with_water_says_so),
                                TEST(slopes_agree_with_differences),
                                TEST(conventions_are_limits_of_a_flash),
                                TEST(a_solvent_that_is_not_liquid_is_an_error),
                                TEST(the_literal_rule_serves_pure_solvents_only),
                                TEST(a_range_fails_whole_or_row_by_row),
                                {NULL, NULL}};

/* The built-in k_ij. */
#include "packages.h"

#include <math.h>
#include <string.h>

static const char *const models[] = {"'core': 'average'",
                                     "'core': 'kb'",
                                     "'core': 'bmcsl'",
                                     "'core': 'none'",
                                     "'reference': 'peng-robinson'",
                                     "'reference': 'soave-redlich-kwong'"};

/* Of the first of two compounds in the second. */
static double henry(kbp_workspace *workspace, int32_t method, int32_t quantity, double temperature)
{
    const double solvent[] = {0, 1};
    double value = NAN;
    ASSERT_SUCCESS(workspace, kbp_henry(workspace, 0, solvent, 2, method, KBP_GIVEN_SATURATION, 0,
                                        &temperature, 1, &quantity, 1, &value, 1, NULL));
    return value;
}

static double model_henry(kbp_workspace *workspace, int32_t quantity, double temperature)
{
    return henry(workspace, KBP_METHOD_MODEL, quantity, temperature);
}

/* Helium's is from SolvaTUM (Hille et al., J. Chem. Phys. 150, 041710). */
static void every_model_meets_measured_pairs(void)
{
    for (int m = 0; m < COUNT(models); m++) {
        kbp_workspace *methane = open_workspace("{%s, 'compounds': ['CH4', 'hexane']}", models[m]);
        kbp_workspace *helium = open_workspace("{%s, 'compounds': ['He', 'heptane']}", models[m]);
        int32_t source = 0;
        kij_of(methane, 0, 1, 298.15, &source);
        CU_ASSERT_EQUAL(source, KBP_KIJ_FITTED);
        ASSERT_RELATIVE(model_henry(methane, KBP_HENRY_H, 298.15), 20e6, 0.05);
        ASSERT_RELATIVE(model_henry(helium, KBP_HENRY_H, 298.15), 407e6, 0.01);
        kbp_workspace_destroy(methane);
        kbp_workspace_destroy(helium);
    }
}

/* The tables know nothing of this solvent, which is n-octane; methane's H in it is 19.8 MPa. */
static void a_users_own_solvent_is_predicted(void)
{
    const char *octane = "{'name': 'cut', 'Tc_K': 568.7, 'pc_Pa': 2.49e6, 'omega': 0.398}";
    for (int m = 0; m < COUNT(models); m++) {
        kbp_workspace *workspace =
            open_workspace("{%s, 'compounds': ['CH4', %s]}", models[m], octane);
        int32_t source = 0;
        kij_of(workspace, 0, 1, 298.15, &source);
        CU_ASSERT_EQUAL(source, KBP_KIJ_PREDICTED);
        double error = log(model_henry(workspace, KBP_HENRY_H, 298.15) / 19.8e6);
        double width = model_henry(workspace, KBP_HENRY_UNCERTAINTY, 298.15);
        CU_ASSERT(fabs(error) < 0.1 && width > fabs(error) && width < 0.5);
        kbp_workspace_destroy(workspace);
    }
}

static double kij_between(const char *model, const char *first, const char *second, int32_t *source)
{
    kbp_workspace *workspace = open_workspace("{%s, 'compounds': [%s, %s]}", model, first, second);
    double kij = kij_of(workspace, 0, 1, 300, source);
    CU_ASSERT(kij == kij_of(workspace, 1, 0, 300, NULL) && kij_of(workspace, 0, 0, 300, NULL) == 0);
    kbp_workspace_destroy(workspace);
    return kij;
}

static void kij_is_symmetric_and_small_for_like_pairs(void)
{
    static const char *const alike[][2] = {{"'hexane'", "'heptane'"},
                                           {"'pentane'", "'decane'"},
                                           {"'toluene'", "'p-xylene'"},
                                           {"'ethanol'", "'1-propanol'"},
                                           {"'N2'", "'O2'"},
                                           {"'Ar'", "'O2'"},
                                           {"'N2'", "'CO'"},
                                           {"'ethane'", "'butane'"},
                                           {"'propylene'", "'propane'"}};
    for (int m = 0; m < COUNT(models); m++) {
        for (int i = 0; i < COUNT(alike); i++) {
            int32_t source = 0;
            double kij = kij_between(models[m], alike[i][0], alike[i][1], &source);
            if (source == KBP_KIJ_NONE || !(fabs(kij) < 0.02)) {
                printf("\n  %s with %s, %s: %g", alike[i][0], alike[i][1], models[m], kij);
                CU_FAIL("like compounds have a small k_ij");
            }
            CU_ASSERT_EQUAL(kij_between(models[m], alike[i][1], alike[i][0], NULL), kij);
        }
        CU_ASSERT_EQUAL(kij_between(models[m],
                                    "{'name': 'a', 'Tc_K': 500, 'pc_Pa': 3e6, 'omega': 0.3}",
                                    "{'name': 'b', 'Tc_K': 500, 'pc_Pa': 3e6, 'omega': 0.3}", NULL),
                        0);
    }
}

static void sources_follow_the_description(void)
{
    const char *bare = "{'name': 'a', 'sigma_angstrom': 3.4, 'epsilon_K': 120}";
    const struct {
        const char *model, *first, *second;
        int32_t source;
    } cases[] = {
        {"'builtin_kij': false", "'CH4'", "'hexane'", KBP_KIJ_NONE},
        {"'mixing': 'kb'", "'CH4'", "'hexane'", KBP_KIJ_NONE},
        {models[0], "'water'", "'hexane'", KBP_KIJ_FITTED},
        {models[0], "'water'", "'4-methylnonane'", KBP_KIJ_PREDICTED},
        {models[0], bare, "{'name': 'b', 'sigma_angstrom': 4, 'epsilon_K': 200}", KBP_KIJ_NONE},
        {models[0], bare, "'hexane'", KBP_KIJ_PREDICTED},
        {models[0], "'CH4'", "{'name': 'hexane', 'Tc_K': 507.4}", KBP_KIJ_FITTED},
        {models[0], "'CH4'", "{'name': 'hexane', 'Tc_K': 550}", KBP_KIJ_PREDICTED},
        {"'reference': 'thol'", "'CH4'", "'hexane'", KBP_KIJ_FITTED}};
    for (int i = 0; i < COUNT(cases); i++) {
        int32_t source = -1;
        double kij = kij_between(cases[i].model, cases[i].first, cases[i].second, &source);
        CU_ASSERT(source == cases[i].source && (kij == 0) == (source == KBP_KIJ_NONE));
    }
}

/* Hydrogen and nitrogen dissolve better in a warmer alkane; methane and carbon dioxide worse. */
static void slopes_have_the_measured_sign(void)
{
    const char *gases[] = {"H2", "N2", "CH4", "CO2"};
    const char *alkanes[] = {"heptane", "octane", "nonane", "decane", "dodecane", "hexadecane"};
    for (int g = 0; g < COUNT(gases); g++) {
        for (int a = 0; a < COUNT(alkanes); a++) {
            kbp_workspace *workspace = open_workspace("%s,%s", gases[g], alkanes[a]);
            for (int temperature = 300; temperature <= 340; temperature += 40) {
                double slope = model_henry(workspace, KBP_HENRY_DH_DT, temperature);
                if ((slope > 0) != (g >= 2)) {
                    printf("\n  %s in %s at %d K: %g", gases[g], alkanes[a], temperature, slope);
                    CU_FAIL("the wrong sign");
                }
            }
            kbp_workspace_destroy(workspace);
        }
    }
}

static void gases_in_water_follow_the_guideline(void)
{
    const char *gases[] = {"H2", "N2", "CH4", "CO2", "H2S"};
    for (int m = 0; m < COUNT(models); m++) {
        for (int g = 0; g < COUNT(gases); g++) {
            kbp_workspace *workspace =
                open_workspace("{%s, 'compounds': ['%s', 'water']}", models[m], gases[g]);
            ASSERT_RELATIVE(model_henry(workspace, KBP_HENRY_H, 330),
                            henry(workspace, KBP_METHOD_IAPWS, KBP_HENRY_H, 330), 0.03);
            kbp_workspace_destroy(workspace);
        }
    }
}

const test_case test_cases[] = {TEST(every_model_meets_measured_pairs),
                                TEST(a_users_own_solvent_is_predicted),
                                TEST(kij_is_symmetric_and_small_for_like_pairs),
                                TEST(sources_follow_the_description),
                                TEST(slopes_have_the_measured_sign),
                                TEST(gases_in_water_follow_the_guideline),
                                {NULL, NULL}};

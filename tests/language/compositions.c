/* Feeds by name, by mass and as blends. tests/language/cases.txt has more. */
#include "support/support.h"

#include <math.h>
#include <string.h>

enum { N = 4 };

/* Round molar masses, and one compound without any. */
static kbp_workspace *open_round(void)
{
    return open_workspace(
        "{'compounds': [{'name': 'methane', 'M_g_mol': 16}, {'name': 'CO2', 'M_g_mol': 44},"
        " {'name': 'H2S', 'M_g_mol': 34}, {'name': 'cut 7, heavy', 'Tc_K': 540, 'pc_Pa': 3e6, "
        "'omega': 0.3}]}");
}

static void each_form_gives_its_moles(void)
{
    static const struct {
        const char *text;
        double moles[N];
    } cases[] = {
        {"3, 1, 0, 2", {3, 1, 0, 2}},
        {"0,5; 0,25; 0; 0,25;", {0.5, 0.25, 0, 0.25}},
        {"CO2", {0, 1, 0, 0}},
        {"cut 7, heavy", {0, 0, 0, 1}},
        {"cut 7, heavy = 2\n74-82-8 = 1\n", {1, 0, 0, 2}},
        {"methane=32 g, CO2=1 mol", {2, 1, 0, 0}},
        {"methane=75%, CO2=0.25", {0.75, 0.25, 0, 0}},
        {"methane=16wt%, CO2=44wt%, cut 7, heavy=0", {0.5, 0.5, 0, 0}},
        {"methane=100, H2S=1000ppm", {99.9, 0, 0.1, 0}},
        {"methane=999 mol, H2S=1000ppm", {999, 0, 1, 0}},
        {"methane=750000ppm, CO2=250000ppm", {0.75, 0.25, 0, 0}},
        /* A standard cubic foot at 60 F is 1/379.48 lbmol, and 22.414 normal litres a mole. */
        {"methane=1 MMscfd", {1e6 / 379.48 * 453.59237, 0, 0, 0}},
        {"methane=22.414 Nm3/h", {1000, 0, 0, 0}}};
    kbp_workspace *w = open_round();
    for (int k = 0; k < COUNT(cases); k++) {
        double amounts[N] = {0};
        ASSERT_SUCCESS(w, kbp_composition_read(w, cases[k].text, NULL, 0, amounts, N));
        for (int i = 0; i < N; i++) {
            ASSERT_RELATIVE(amounts[i], cases[k].moles[i], k < COUNT(cases) - 2 ? 1e-14 : 2e-5);
        }
    }
    kbp_workspace_destroy(w);
}

static void traces_by_mole_and_by_mass_both_hold(void)
{
    kbp_workspace *w = open_round();
    double n[N] = {0};
    ASSERT_SUCCESS(
        w, kbp_composition_read(w, "methane=1, CO2=200000ppm, H2S=100000ppmw", NULL, 0, n, N));
    ASSERT_RELATIVE(n[1] / (n[0] + n[1] + n[2]), 0.2, 1e-13);
    ASSERT_RELATIVE(34 * n[2] / (16 * n[0] + 44 * n[1] + 34 * n[2]), 0.1, 1e-13);
    kbp_workspace_destroy(w);
}

static void what_is_unclear_is_refused(void)
{
    static const char *const cases[][2] = {{"1, 2", "amounts for only 2"},
                                           {"1, 2, 3, 4, 5", "more amounts"},
                                           {"methane, CO2=1", "methane has no amount"},
                                           {"methane=1, CH4=2", "two amounts"},
                                           {"methan=1", "methane"},
                                           {"methane=50%, CO2=50", "same unit"},
                                           {"methane=1,234; CO2=1", "ambiguous"},
                                           {"methane=", "missing"},
                                           {"methane=1, CO2=2e6ppm", "more than the whole"},
                                           {"methane=1e308kmol", "out of range"},
                                           {"R499A=1", "unknown blend"}};
    kbp_workspace *w = open_round();
    for (int k = 0; k < COUNT(cases); k++) {
        ASSERT_MESSAGE(w, kbp_composition_read(w, cases[k][0], NULL, 0, NULL, 0),
                       KBP_ERROR_ARGUMENT, cases[k][1]);
    }
    ASSERT_MESSAGE(w, kbp_composition_read(w, "cut 7, heavy=1kg", NULL, 0, NULL, 0),
                   KBP_ERROR_UNAVAILABLE, "molar mass of cut 7");
    kbp_workspace_destroy(w);
}

static void names_come_without_their_amounts(void)
{
    char names[64];
    CU_ASSERT(kbp_composition_names("air=0,5 kg; 2,2,4-trimethylpentane=1", names, sizeof names,
                                    NULL) == KBP_OK);
    CU_ASSERT_STRING_EQUAL(names, "air;2,2,4-trimethylpentane");
}

static void a_blend_adds_only_the_compounds_that_a_package_lacks(void)
{
    kbp_workspace *w = open_workspace(
        "{'compounds': ['R410A', 'R407C', {'name': 'R32', 'M_g_mol': 52}, 'dry air', 'N2']}");
    static const char *const expected[] = {"R125", "R134a", "R32", "argon", "oxygen", "nitrogen"};
    int32_t count = 0;
    CU_ASSERT(kbp_compound_count(w, &count) == KBP_OK && count == COUNT(expected));
    for (int i = 0; i < COUNT(expected); i++) {
        int32_t index = -1;
        CU_ASSERT(kbp_compound_find(w, expected[i], &index) == KBP_OK && index == i);
    }
    kbp_workspace_destroy(w);
}

static void a_compound_of_your_own_keeps_the_name_of_a_blend(void)
{
    kbp_workspace *w = open_workspace(
        "{'compounds': ['water', {'name': 'air', 'Tc_K': 132.5, 'pc_Pa': 3.79e6, 'omega': 0.03}]}");
    double amounts[2] = {0};
    ASSERT_SUCCESS(w, kbp_composition_read(w, "air=3", NULL, 0, amounts, 2));
    CU_ASSERT(amounts[0] == 0 && amounts[1] == 3);
    kbp_workspace_destroy(w);
}

const test_case test_cases[] = {TEST(each_form_gives_its_moles),
                                TEST(traces_by_mole_and_by_mass_both_hold),
                                TEST(what_is_unclear_is_refused),
                                TEST(names_come_without_their_amounts),
                                TEST(a_blend_adds_only_the_compounds_that_a_package_lacks),
                                TEST(a_compound_of_your_own_keeps_the_name_of_a_blend),
                                {NULL, NULL}};

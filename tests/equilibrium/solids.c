/* Warnings come where a solid or a hydrate is known to form, and not elsewhere. */
#include "equilibrium/judge.h"

static const char *const models[] = {PENG_ROBINSON, ""};

static bool warns(const mixture *m, double temperature, double pressure, int32_t bit)
{
    flash_result result;
    ASSERT_SUCCESS(m->workspace, flash_of(m, KBP_FLASH_TP, temperature, pressure, &result));
    return (warnings_of(m->workspace) & bit) != 0;
}

typedef struct {
    const char *names;
    double amounts[3], pressure;
    double temperature, margin; /* it appears within this of the measured temperature */
} onset;

static void check_onsets(const onset *cases, int count, int32_t bit)
{
    for (int k = 0; k < COUNT(models); k++) {
        for (const onset *c = cases; c < cases + count; c++) {
            mixture m = make_mixture(models[k], c->names, c->amounts);
            bool right = warns(&m, c->temperature - c->margin, c->pressure, bit) &&
                         !warns(&m, c->temperature + c->margin, c->pressure, bit);
            if (!right) {
                printf("\n    %s%s at %g K", models[k], c->names, c->temperature);
            }
            CU_ASSERT(right);
            kbp_workspace_destroy(m.workspace);
        }
    }
}

/* Dry ice sublimes at 194.7 K under 1 atm, and ice has 103 Pa at -20 C. Water under 1000 bar
 * freezes at 264.3 K. */
static void solids_form_where_they_are_measured_to(void)
{
    static const onset cases[] = {{"'CO2'", {1}, 101325, 194.7, 1},
                                  {"'water'", {1}, 101325, 273.15, 0.05},
                                  {"'water'", {1}, 1e8, 264.3, 3},
                                  {"'water', 'nitrogen'", {103.3, 101222}, 101325, 253.15, 4},
                                  {"'benzene'", {1}, 101325, 278.65, 0.3}};
    check_onsets(cases, COUNT(cases), KBP_WARN_MAY_FREEZE);
}

/* Liquid methane at 113 K holds a few hundred ppm of CO2. */
static void carbon_dioxide_freezes_out_of_liquid_methane(void)
{
    for (int n = 0; n < 2 * COUNT(models); n++) {
        mixture m =
            make_mixture(models[n / 2], "'methane', 'CO2'", AMOUNTS(1, n % 2 == 0 ? 2e-3 : 2e-5));
        CU_ASSERT_EQUAL(warns(&m, 113.15, 2e5, KBP_WARN_MAY_FREEZE), n % 2 == 0);
        kbp_workspace_destroy(m.workspace);
    }
}

/* Three-phase lines with free water, that of H2S near its upper end. */
static void hydrates_form_where_they_are_measured_to(void)
{
    static const onset cases[] = {{"'water', 'methane'", {1, 9}, 7.2e6, 283.2, 3},
                                  {"'water', 'propane'", {1, 9}, 0.3e6, 275.8, 3},
                                  {"'water', 'CO2'", {1, 9}, 2.04e6, 277.2, 3},
                                  {"'water', 'H2S'", {1, 9}, 2.1e6, 302.3, 3}};
    check_onsets(cases, COUNT(cases), KBP_WARN_HYDRATE);
}

static void no_hydrate_without_enough_water_or_a_former(void)
{
    mixture m = make_mixture("", "'water', 'methane', 'n-decane'", AMOUNTS(5e-6, 1, 0));
    CU_ASSERT_FALSE(warns(&m, 275, 7e6, KBP_WARN_HYDRATE));
    m.z[0] = m.z[2] = 0.5;
    m.z[1] = 0;
    CU_ASSERT_FALSE(warns(&m, 275, 7e6, KBP_WARN_HYDRATE));
    kbp_workspace_destroy(m.workspace);
}

static void an_absent_compound_brings_no_warning(void)
{
    for (int k = 0; k < COUNT(models); k++) {
        mixture m = make_mixture(models[k],
                                 "'methane', 'water', 'benzene', {'name': 'cut', 'Tc_K': 540, "
                                 "'pc_Pa': 2.9e6, 'omega': 0.31}",
                                 AMOUNTS(1, 0, 0, 0));
        test_state s = {m.workspace, KBP_GIVEN_PRESSURE, KBP_PHASE_STABLE, 260, 6e6, {1}};
        test_values values;
        flash_result result;
        CU_ASSERT_EQUAL(try_property(&s, KBP_Q_LNPHI, &values), KBP_OK);
        CU_ASSERT_EQUAL(try_property(&s, KBP_Q_H, &values), KBP_OK);
        CU_ASSERT_EQUAL(flash_of(&m, KBP_FLASH_TP, 260, 6e6, &result), KBP_OK);
        kbp_workspace_destroy(m.workspace);
    }
}

const test_case test_cases[] = {TEST(solids_form_where_they_are_measured_to),
                                TEST(carbon_dioxide_freezes_out_of_liquid_methane),
                                TEST(hydrates_form_where_they_are_measured_to),
                                TEST(no_hydrate_without_enough_water_or_a_former),
                                TEST(an_absent_compound_brings_no_warning),
                                {NULL, NULL}};

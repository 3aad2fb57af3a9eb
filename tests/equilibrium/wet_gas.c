/* The two dew points of a gas with water, and its envelope. */
#include "equilibrium/judge.h"

#include <string.h>

#define WET_GAS "'water', 'methane', 'propane', 'n-heptane'"

static const char *const models[] = {PENG_ROBINSON, ""};
static double rows[KBP_MAX_POINTS * (KBP_POINT_X + 4)];

static int32_t dew_point(const mixture *m, int32_t liquid, int32_t fixed, double value,
                         int32_t branch, flash_result *result)
{
    return kbp_dew_point(m->workspace, liquid, fixed, value, branch, m->z, m->count, result->at,
                         COUNT(result->at));
}

/* The amount of that liquid, or -1. Water is the first compound. */
static double amount_of(const mixture *m, const flash_result *result, int32_t liquid)
{
    for (int k = 0; k < (int)result->at[KBP_RESULT_PHASE_COUNT]; k++) {
        const double *block = block_of(m, result, k);
        if (block[KBP_BLOCK_PHASE] == KBP_PHASE_LIQUID &&
            (block[KBP_BLOCK_X] > 0.5) == (liquid == KBP_DEW_WATER)) {
            return block[KBP_BLOCK_FRACTION];
        }
    }
    return -1;
}

static double amount_at(const mixture *m, double temperature, double pressure, int32_t liquid)
{
    flash_result result = {{0}};
    ASSERT_SUCCESS(m->workspace, flash_of(m, KBP_FLASH_TP, temperature, pressure, &result));
    return amount_of(m, &result, liquid);
}

static flash_result checked_dew_point(const mixture *m, int32_t liquid, double pressure)
{
    flash_result result = {{0}};
    flash_result back = {{0}};
    if (ASSERT_SUCCESS(m->workspace,
                       dew_point(m, liquid, KBP_FIXED_P, pressure, KBP_BRANCH_ANY, &result))) {
        double temperature = result.at[KBP_RESULT_T];
        CU_ASSERT_PTR_NULL(judge_flash(m, &result, 12));
        CU_ASSERT_EQUAL(amount_of(m, &result, liquid), 0);
        CU_ASSERT(amount_at(m, temperature - 0.01, pressure, liquid) > 0);
        CU_ASSERT(amount_at(m, temperature + 0.01, pressure, liquid) < 0);
        ASSERT_SUCCESS(m->workspace,
                       dew_point(m, liquid, KBP_FIXED_T, temperature, KBP_BRANCH_NORMAL, &back));
        ASSERT_RELATIVE(back.at[KBP_RESULT_P], pressure, 1e-6);
    }
    return result;
}

static void either_liquid_may_come_first(void)
{
    for (int n = 0; n < 2 * COUNT(models); n++) {
        bool water_first = n % 2 == 0;
        mixture m = make_mixture(models[n / 2], WET_GAS,
                                 water_first ? AMOUNTS(0.01, 0.95, 0.038, 0.002)
                                             : AMOUNTS(0.001, 0.9, 0.069, 0.03));
        flash_result water = checked_dew_point(&m, KBP_DEW_WATER, 1e6);
        flash_result oil = checked_dew_point(&m, KBP_DEW_HYDROCARBON, 1e6);
        CU_ASSERT_EQUAL(water.at[KBP_RESULT_T] > oil.at[KBP_RESULT_T], water_first);
        CU_ASSERT_EQUAL(water.at[KBP_RESULT_PHASE_COUNT], water_first ? 2 : 3);
        CU_ASSERT_EQUAL(oil.at[KBP_RESULT_PHASE_COUNT], water_first ? 3 : 2);
        kbp_workspace_destroy(m.workspace);
    }
}

/* At 1 atm the gas is nearly ideal, and water's vapour pressure at 25 C is 3169.9 Pa (IAPWS-95). */
static void water_dew_point_of_moist_nitrogen(void)
{
    mixture m = make_mixture("", "'water', 'nitrogen'", AMOUNTS(3169.9, 101325 - 3169.9));
    ASSERT_CLOSE(checked_dew_point(&m, KBP_DEW_WATER, 101325).at[KBP_RESULT_T] - 298.15, 0, 0.2);
    kbp_workspace_destroy(m.workspace);
}

static void upper_hydrocarbon_dew_point(void)
{
    mixture m = make_mixture(PENG_ROBINSON, WET_GAS, AMOUNTS(0.01, 0.9, 0.07, 0.02));
    flash_result result = {{0}};
    ASSERT_SUCCESS(m.workspace, dew_point(&m, KBP_DEW_HYDROCARBON, KBP_FIXED_T, 310,
                                          KBP_BRANCH_RETROGRADE, &result));
    double pressure = result.at[KBP_RESULT_P];
    CU_ASSERT(amount_at(&m, 310, 0.999 * pressure, KBP_DEW_HYDROCARBON) > 0);
    CU_ASSERT(amount_at(&m, 310, 1.001 * pressure, KBP_DEW_HYDROCARBON) < 0);
    kbp_workspace_destroy(m.workspace);
}

static void missing_dew_points_are_named(void)
{
    flash_result result;
    mixture m = make_mixture(PENG_ROBINSON, WET_GAS, AMOUNTS(0, 0.9, 0.1, 0));
    ASSERT_MESSAGE(m.workspace, dew_point(&m, KBP_DEW_WATER, KBP_FIXED_P, 1e6, 0, &result),
                   KBP_ERROR_NO_SOLUTION, "has no water");
    memcpy(m.z, AMOUNTS(0.01, 0.89, 0.1, 0), 4 * sizeof *m.z);
    ASSERT_MESSAGE(m.workspace, dew_point(&m, KBP_DEW_HYDROCARBON, KBP_FIXED_T, 350, 0, &result),
                   KBP_ERROR_NO_SOLUTION, "no hydrocarbon dew point was found at T = 350");
    memcpy(m.z, AMOUNTS(1, 0, 0, 0), 4 * sizeof *m.z);
    ASSERT_MESSAGE(m.workspace, dew_point(&m, KBP_DEW_HYDROCARBON, KBP_FIXED_T, 350, 0, &result),
                   KBP_ERROR_NO_SOLUTION, "every liquid of this mixture is aqueous");
    kbp_workspace_destroy(m.workspace);
}

static int wet_envelope(const mixture *m)
{
    int32_t count = 0;
    ASSERT_SUCCESS(m->workspace,
                   kbp_wet_envelope(m->workspace, m->z, m->count, 0, rows, COUNT(rows), &count));
    return count;
}

/* With 4 % of nitrogen, CO2 has two phases up to about 80 bar. */
static void envelope_has_both_lines(void)
{
    for (int n = 0; n < 2 * COUNT(models); n++) {
        mixture m = make_mixture(models[n / 2], "'water', 'CO2', 'N2'",
                                 n % 2 == 0 ? AMOUNTS(0.0004, 0.9596, 0.04) : AMOUNTS(0.001, 1, 0));
        int by_kind[KBP_KIND_WATER_DEW + 1] = {0};
        double last_pressure = 0;
        for (int k = 0, count = wet_envelope(&m); k < count; k++) {
            const double *row = rows + k * (KBP_POINT_X + m.count);
            int kind = (int)row[KBP_POINT_KIND];
            by_kind[kind]++;
            if (kind == KBP_KIND_CRICONDENBAR) {
                CU_ASSERT(row[KBP_POINT_P] > 70e5 && row[KBP_POINT_P] < 105e5);
            } else if (kind == KBP_KIND_WATER_DEW) {
                CU_ASSERT(row[KBP_POINT_P] > last_pressure);
                last_pressure = row[KBP_POINT_P];
                CU_ASSERT(amount_at(&m, row[KBP_POINT_T] - 0.01, last_pressure, KBP_DEW_WATER) > 0);
                CU_ASSERT(amount_at(&m, row[KBP_POINT_T] + 0.01, last_pressure, KBP_DEW_WATER) < 0);
            }
        }
        CU_ASSERT_EQUAL(by_kind[KBP_KIND_CRITICAL], 1);
        CU_ASSERT(by_kind[KBP_KIND_DEW] > 10 && by_kind[KBP_KIND_BUBBLE] > 10);
        CU_ASSERT(by_kind[KBP_KIND_WATER_DEW] > 10);
        kbp_workspace_destroy(m.workspace);
    }
}

static void other_envelopes_are_plain(void)
{
    static double plain[COUNT(rows)];
    for (int k = 0; k < 2; k++) {
        mixture m = make_mixture(PENG_ROBINSON, "'water', 'methanol', 'methane', 'propane'",
                                 k == 0 ? AMOUNTS(0, 0, 0.6, 0.4) : AMOUNTS(0.2, 0.8, 0, 0));
        int32_t count = 0;
        ASSERT_SUCCESS(m.workspace,
                       kbp_envelope(m.workspace, m.z, m.count, 0, plain, COUNT(plain), &count));
        CU_ASSERT_EQUAL(wet_envelope(&m), count);
        for (int i = 0; i < count * (KBP_POINT_X + m.count); i++) {
            CU_ASSERT_EQUAL(rows[i], plain[i]);
        }
        kbp_workspace_destroy(m.workspace);
    }
}

const test_case test_cases[] = {TEST(either_liquid_may_come_first),
                                TEST(water_dew_point_of_moist_nitrogen),
                                TEST(upper_hydrocarbon_dew_point),
                                TEST(missing_dew_points_are_named),
                                TEST(envelope_has_both_lines),
                                TEST(other_envelopes_are_plain),
                                {NULL, NULL}};

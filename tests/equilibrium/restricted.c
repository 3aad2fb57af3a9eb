/* Flashes within some phases, and the trace. */
#include "equilibrium/judge.h"

#include <string.h>

static const char *const models[] = {PENG_ROBINSON, ""};

static int32_t within(const mixture *m, int vapors, int liquids, int32_t specification,
                      double first, double second, flash_result *result)
{
    return kbp_flash_within(m->workspace, vapors, liquids, specification, first, second,
                            KBP_BRANCH_ANY, m->z, m->count, NULL, 0, result->at, COUNT(result->at));
}

static int count_of(const mixture *m, const flash_result *result, int label)
{
    int count = 0;
    for (int k = 0; k < (int)result->at[KBP_RESULT_PHASE_COUNT]; k++) {
        count += block_of(m, result, k)[KBP_BLOCK_PHASE] == label;
    }
    return count;
}

static bool is_metastable(const mixture *m)
{
    return (warnings_of(m->workspace) & KBP_WARN_METASTABLE) != 0;
}

static void check_round_trips(const mixture *m, int vapors, int liquids, const flash_result *result)
{
    static const int32_t trips[][3] = {{KBP_FLASH_PH, KBP_Q_P, KBP_Q_H},
                                       {KBP_FLASH_PS, KBP_Q_P, KBP_Q_S},
                                       {KBP_FLASH_TV, KBP_Q_T, KBP_Q_V},
                                       {KBP_FLASH_UV, KBP_Q_U, KBP_Q_V}};
    for (int k = 0; k < COUNT(trips); k++) {
        flash_result back = {{0}};
        ASSERT_SUCCESS(m->workspace,
                       within(m, vapors, liquids, trips[k][0], property_of(m, result, trips[k][1]),
                              property_of(m, result, trips[k][2]), &back));
        CU_ASSERT(is_metastable(m));
        ASSERT_CLOSE(back.at[KBP_RESULT_T] - result->at[KBP_RESULT_T], 0, 1e-6);
        ASSERT_RELATIVE(back.at[KBP_RESULT_P], result->at[KBP_RESULT_P], 1e-5);
    }
}

/* The judge finds balance and equal fugacities, and only then the phase that was left out. */
static void two_of_three_phases(void)
{
    for (int n = 0; n < 2 * COUNT(models); n++) {
        int vapors = n % 2;
        mixture m = make_mixture(models[n / 2], "'methane', 'n-hexane', 'water'",
                                 vapors > 0 ? AMOUNTS(0.3, 0.66, 0.04) : AMOUNTS(0.05, 0.55, 0.4));
        flash_result all;
        flash_result two = {{0}};
        ASSERT_SUCCESS(m.workspace, flash_of(&m, KBP_FLASH_TP, 300, 1e6, &all));
        CU_ASSERT_EQUAL(all.at[KBP_RESULT_PHASE_COUNT], 3);
        ASSERT_MESSAGE(m.workspace, within(&m, vapors, 2 - vapors, KBP_FLASH_TP, 300, 1e6, &two),
                       KBP_WARNING, vapors > 0 ? "a liquid that was not" : "a vapour that was not");
        CU_ASSERT_EQUAL(count_of(&m, &two, KBP_PHASE_VAPOR), vapors);
        CU_ASSERT_EQUAL(count_of(&m, &two, KBP_PHASE_LIQUID), 2 - vapors);
        const char *fault = judge_flash(&m, &two, 6);
        CU_ASSERT(fault != NULL && strcmp(fault, PHASE_MISSED) == 0);
        CU_ASSERT(property_of(&m, &two, KBP_Q_G) > property_of(&m, &all, KBP_Q_G));
        check_round_trips(&m, vapors, 2 - vapors, &two);
        kbp_workspace_destroy(m.workspace);
    }
}

static void any_allowed_set_has_an_answer(void)
{
    static const int sets[][2] = {{1, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}};
    for (int n = 0; n < COUNT(sets) * COUNT(models); n++) {
        const int *set = sets[n / 2];
        mixture m =
            make_mixture(models[n % 2], "'methane', 'n-hexane', 'water'", AMOUNTS(0.3, 0.3, 0.4));
        flash_result result = {{0}};
        ASSERT_SUCCESS(m.workspace, within(&m, set[0], set[1], KBP_FLASH_TP, 300, 1e6, &result));
        CU_ASSERT_EQUAL(is_metastable(&m), set[0] + set[1] < 3);
        CU_ASSERT_EQUAL(result.at[KBP_RESULT_PHASE_COUNT], set[0] + set[1]);
        bool other_root = (warnings_of(m.workspace) & KBP_WARN_OTHER_ROOT) != 0;
        CU_ASSERT_EQUAL(count_of(&m, &result, KBP_PHASE_VAPOR) != set[0], other_root);
        kbp_workspace_destroy(m.workspace);
    }
}

static void allowed_equilibrium_is_the_plain_one(void)
{
    mixture m = gas_mixture(1, "");
    for (int k = 0; k < 3; k++) {
        flash_result plain;
        flash_result allowed = {{0}};
        double temperature = AMOUNTS(200, 280, 450)[k];
        ASSERT_SUCCESS(m.workspace, flash_of(&m, KBP_FLASH_TP, temperature, 6e6, &plain));
        ASSERT_SUCCESS(m.workspace,
                       within(&m, k > 0, k < 2, KBP_FLASH_TP, temperature, 6e6, &allowed));
        CU_ASSERT_FALSE(is_metastable(&m));
        for (int i = 0; i < KBP_RESULT_LENGTH(m.count); i++) {
            ASSERT_CLOSE(allowed.at[i], plain.at[i], 1e-12);
        }
    }
    kbp_workspace_destroy(m.workspace);
}

static void superheated_liquid_and_subcooled_vapor(void)
{
    for (int n = 0; n < 2 * COUNT(models); n++) {
        int vapors = n % 2;
        mixture m = make_mixture(models[n / 2], "'propane'", AMOUNTS(1));
        double pressure = vapors > 0 ? 1.2e6 : 0.8e6; /* it boils at 1.0 MPa */
        flash_result result = {{0}};
        ASSERT_SUCCESS(m.workspace,
                       within(&m, vapors, 1 - vapors, KBP_FLASH_TP, 300, pressure, &result));
        CU_ASSERT(is_metastable(&m));
        test_state root = {
            m.workspace, KBP_GIVEN_PRESSURE, vapors > 0 ? KBP_PHASE_VAPOR : KBP_PHASE_LIQUID,
            300,         pressure,           {1}};
        ASSERT_RELATIVE(property_of(&m, &result, KBP_Q_RHO), value_of(&root, KBP_Q_RHO), 1e-12);
        check_round_trips(&m, vapors, 1 - vapors, &result);
        kbp_workspace_destroy(m.workspace);
    }
}

static void vapor_fraction_with_one_liquid(void)
{
    mixture m =
        make_mixture(PENG_ROBINSON, "'methane', 'n-hexane', 'water'", AMOUNTS(.3, .68, .02));
    flash_result by_pressure;
    flash_result by_fraction = {{0}};
    ASSERT_SUCCESS(m.workspace, within(&m, 1, 1, KBP_FLASH_TP, 300, 1e6, &by_pressure));
    ASSERT_SUCCESS(m.workspace, within(&m, 1, 1, KBP_FLASH_TQ, 300,
                                       by_pressure.at[KBP_RESULT_VAPOR_FRACTION], &by_fraction));
    CU_ASSERT(is_metastable(&m));
    ASSERT_RELATIVE(by_fraction.at[KBP_RESULT_P], 1e6, 1e-7);
    ASSERT_MESSAGE(m.workspace, within(&m, 0, 2, KBP_FLASH_TQ, 300, 0, &by_fraction),
                   KBP_ERROR_ARGUMENT, "most_vapors is 0");
    ASSERT_MESSAGE(m.workspace, within(&m, 0, 0, KBP_FLASH_TP, 300, 1e6, &by_fraction),
                   KBP_ERROR_ARGUMENT, "both 0");
    kbp_workspace_destroy(m.workspace);
}

enum { TRACE_SIZE = 8192 };

static void KBP_CALL collect(void *data, const char *line)
{
    char *text = data;
    (void)snprintf(text + strlen(text), TRACE_SIZE - strlen(text), "%s\n", line);
}

static void trace_tells_the_steps_and_changes_nothing(void)
{
    mixture m = gas_mixture(0, NULL);
    char text[TRACE_SIZE] = "";
    flash_result traced = {{0}};
    flash_result quiet = {{0}};
    CU_ASSERT_EQUAL(kbp_workspace_trace(m.workspace, collect, text), KBP_OK);
    CU_ASSERT_EQUAL(flash_of(&m, KBP_FLASH_TP, 280, 3e6, &traced), KBP_OK);
    static const char *const steps[] = {"TP flash at 280 and 3000000\n",
                                        "trial from Wilson's K",
                                        "  unstable\n",
                                        "converged with 2 phases",
                                        "  stable\n",
                                        "answer",
                                        "vapour: fraction",
                                        "methane at 0.9"};
    const char *rest = text;
    for (int k = 0; k < COUNT(steps) && rest != NULL; k++) {
        rest = strstr(rest, steps[k]);
    }
    CU_ASSERT_PTR_NOT_NULL(rest);
    text[0] = '\0';
    kbp_workspace_trace(m.workspace, NULL, NULL);
    flash_of(&m, KBP_FLASH_TP, 280, 3e6, &quiet);
    CU_ASSERT_STRING_EQUAL(text, "");
    for (int i = 0; i < COUNT(quiet.at); i++) {
        CU_ASSERT_EQUAL(traced.at[i], quiet.at[i]);
    }
    kbp_workspace_destroy(m.workspace);
}

const test_case test_cases[] = {TEST(two_of_three_phases),
                                TEST(any_allowed_set_has_an_answer),
                                TEST(allowed_equilibrium_is_the_plain_one),
                                TEST(superheated_liquid_and_subcooled_vapor),
                                TEST(vapor_fraction_with_one_liquid),
                                TEST(trace_tells_the_steps_and_changes_nothing),
                                {NULL, NULL}};

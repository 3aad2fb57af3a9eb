/* States on which property libraries have failed their users, after public bug reports. Each runs
 * with Peng-Robinson and, where it has no water, with the default model. */
#include "equilibrium/judge.h"

#include <string.h>

#define FOR_BOTH_MODELS(k) for (int(k) = 0; (k) < COUNT(models); (k)++)

static const char *const models[] = {PENG_ROBINSON, ""};

enum { STARTS = 40 };

static flash_result judged(const mixture *m, int32_t specification, double first, double second)
{
    flash_result result = {{0}};
    if (ASSERT_SUCCESS(m->workspace, flash_of(m, specification, first, second, &result))) {
        const char *fault = judge_flash(m, &result, STARTS);
        if (fault != NULL) {
            printf("\n    %g, %g: %s", first, second, fault);
        }
        CU_ASSERT_PTR_NULL(fault);
    }
    return result;
}

static int phases_in(flash_result result)
{
    return (int)result.at[KBP_RESULT_PHASE_COUNT];
}

static void phase_under_the_cricondenbar(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture m = make_mixture(
            models[k],
            "'N2', 'CO2', 'methane', 'ethane', 'propane', 'isobutane', 'n-butane', "
            "'isopentane', 'n-pentane', 'n-hexane'",
            AMOUNTS(.0343, .0034, .6251, .1565, .1322, .0161, .0248, .0035, .0029, .0012));
        CU_ASSERT_EQUAL(phases_in(judged(&m, KBP_FLASH_TP, 273.15, 100e5)), 2);
        kbp_workspace_destroy(m.workspace);
    }
}

static void phase_near_the_critical_point(void)
{
    mixture m = gas_mixture(0, NULL);
    flash_result result = judged(&m, KBP_FLASH_TP, 327, 11.55e6);
    CU_ASSERT_EQUAL(phases_in(result), 2);
    ASSERT_CLOSE(result.at[KBP_RESULT_VAPOR_FRACTION], 0.245, 5e-4);
    kbp_workspace_destroy(m.workspace);
    /* Here the other phase lies down a curved valley, off the line that trials come in on. */
    m = gas_mixture(1, NULL);
    CU_ASSERT_EQUAL(phases_in(judged(&m, KBP_FLASH_TP, 318, 12e6)), 2);
    kbp_workspace_destroy(m.workspace);
    m = gas_mixture(0, "");
    judged(&m, KBP_FLASH_TP, 327, 11.55e6);
    kbp_workspace_destroy(m.workspace);
}

static void nearly_pure_incipient_phase(void)
{
    mixture m = make_mixture(PENG_ROBINSON, "'CO2', 'water'", AMOUNTS(0.995, 0.005));
    flash_result result = judged(&m, KBP_FLASH_TQ, 300, 0.9999);
    result = judged(&m, KBP_FLASH_TP, 300, result.at[KBP_RESULT_P]);
    CU_ASSERT_EQUAL(phases_in(result), 2);
    ASSERT_CLOSE(result.at[KBP_RESULT_VAPOR_FRACTION], 0.9999, 1e-9);
    CU_ASSERT(block_of(&m, &result, 1)[KBP_BLOCK_X + 1] > 0.98);
    kbp_workspace_destroy(m.workspace);
}

static void three_phases(void)
{
    mixture m = make_mixture(PENG_ROBINSON,
                             "'water', 'methane', 'propane', 'isobutane', 'n-butane', 'n-decane'",
                             AMOUNTS(.2, .2, .1, .1, .1, .3));
    flash_result result = judged(&m, KBP_FLASH_TP, 367.15, 25e5);
    CU_ASSERT_EQUAL(phases_in(result), 3);
    CU_ASSERT_EQUAL(block_of(&m, &result, 0)[KBP_BLOCK_PHASE], KBP_PHASE_VAPOR);
    CU_ASSERT(block_of(&m, &result, 1)[KBP_BLOCK_X + 5] > 0.3);
    CU_ASSERT(block_of(&m, &result, 2)[KBP_BLOCK_X] > 0.99);
    CU_ASSERT((warnings_of(m.workspace) & KBP_WARN_HYDROGEN_BONDING) != 0);
    CU_ASSERT_PTR_NULL(judge_round_trips(&m, &result));
    CU_ASSERT_EQUAL(phases_in(judged(&m, KBP_FLASH_TQ, 367.15, 0)), 3);
    kbp_workspace_destroy(m.workspace);
}

/* Two compounds have three phases at one temperature only, where the enthalpy jumps. */
static void three_phases_of_two_compounds(void)
{
    mixture m = make_mixture(PENG_ROBINSON, "'water', 'n-hexane'", AMOUNTS(0.5, 0.5));
    flash_result bubble = judged(&m, KBP_FLASH_PQ, 101325, 0);
    CU_ASSERT_EQUAL(phases_in(bubble), 3);
    flash_result boiling =
        judged(&m, KBP_FLASH_PH, 101325, property_of(&m, &bubble, KBP_Q_H) + 5000);
    CU_ASSERT_EQUAL(phases_in(boiling), 3);
    ASSERT_CLOSE(boiling.at[KBP_RESULT_T], bubble.at[KBP_RESULT_T], 1e-9);
    CU_ASSERT_PTR_NULL(judge_round_trips(&m, &boiling));
    kbp_workspace_destroy(m.workspace);
}

static void no_empty_twin_phase(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture m = make_mixture(models[k], "'propane', 'n-butane', 'n-pentane'",
                                 AMOUNTS(.5387, .4159, .0454));
        flash_result result = judged(&m, KBP_FLASH_TP, 329.84, 1.6006e6);
        CU_ASSERT_EQUAL(phases_in(result), 1);
        CU_ASSERT_EQUAL(block_of(&m, &result, 0)[KBP_BLOCK_PHASE], KBP_PHASE_LIQUID);
        kbp_workspace_destroy(m.workspace);
    }
}

/* The least vapour fraction that TP flashes find, within 3 % of the critical pressure. */
static double least_fraction(const mixture *m, double temperature, double critical_pressure)
{
    enum { PRESSURES = 300 };
    double least = 1;
    for (int k = 0; k < PRESSURES; k++) {
        flash_result result = {{0}};
        ASSERT_SUCCESS(m->workspace,
                       flash_of(m, KBP_FLASH_TP, temperature,
                                critical_pressure * (0.97 + 0.06 * k / PRESSURES), &result));
        least = phases_in(result) == 2 ? fmin(result.at[KBP_RESULT_VAPOR_FRACTION], least) : least;
    }
    return least;
}

/* Below the critical temperature every fraction exists, and above it only the higher ones. */
static void no_trivial_solution(void)
{
    static const double offsets[] = {-1, -0.3, -0.05, -0.01, -1e-3, 0, 1e-3, 0.01, 0.05, 0.3, 1};
    FOR_BOTH_MODELS(k)
    {
        mixture m = gas_mixture(k, k == 0 ? NULL : "");
        double critical[2] = {0};
        ASSERT_SUCCESS(m.workspace, kbp_critical_point(m.workspace, m.z, m.count, &critical[0],
                                                       &critical[1], NULL));
        for (int n = 0; n < COUNT(offsets); n++) {
            double temperature = critical[0] + offsets[n];
            double least = offsets[n] > 0 ? least_fraction(&m, temperature, critical[1]) : -1;
            for (int quarters = 0; quarters <= 4; quarters++) {
                flash_result result;
                int32_t status = flash_of(&m, KBP_FLASH_TQ, temperature, quarters / 4.0, &result);
                CU_ASSERT(status < 0 || judge_flash(&m, &result, STARTS) == NULL);
                /* So close, the phases of the line of one half are one by the checks. */
                if (fabs(offsets[n]) > (quarters == 2 ? 0.1 : 0.02) || quarters > 2) {
                    CU_ASSERT_EQUAL(status >= 0, quarters / 4.0 > least);
                }
            }
        }
        kbp_workspace_destroy(m.workspace);
    }
}

static flash_result on_branch(const mixture *m, int32_t specification, double value, int32_t branch)
{
    flash_result result = {{0}};
    ASSERT_SUCCESS(m->workspace, kbp_flash(m->workspace, specification, value, 1, branch, m->z,
                                           m->count, NULL, 0, result.at, COUNT(result.at)));
    CU_ASSERT_PTR_NULL(judge_flash(m, &result, STARTS));
    return result;
}

static void dew_point_of_separator_gas(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture m = gas_mixture(2, models[k]);
        flash_result result = judged(&m, KBP_FLASH_TP, 263, 41e5);
        memcpy(m.z, block_of(&m, &result, 0) + KBP_BLOCK_X, (size_t)m.count * sizeof *m.z);
        ASSERT_CLOSE(judged(&m, KBP_FLASH_PQ, 41e5, 1).at[KBP_RESULT_T] - 263, 0, 1e-6);
        ASSERT_RELATIVE(on_branch(&m, KBP_FLASH_TQ, 263, KBP_BRANCH_NORMAL).at[KBP_RESULT_P], 41e5,
                        1e-6);
        double upper = on_branch(&m, KBP_FLASH_TQ, 263, KBP_BRANCH_RETROGRADE).at[KBP_RESULT_P];
        CU_ASSERT(upper > 1.1 * 41e5); /* another dew point than the one above */
        CU_ASSERT_EQUAL(phases_in(judged(&m, KBP_FLASH_TP, 263, 0.999 * upper)), 2);
        CU_ASSERT_EQUAL(phases_in(judged(&m, KBP_FLASH_TP, 263, 1.001 * upper)), 1);
        ASSERT_MESSAGE(m.workspace,
                       kbp_flash(m.workspace, KBP_FLASH_TQ, 180, 1, KBP_BRANCH_RETROGRADE, m.z,
                                 m.count, NULL, 0, NULL, 0),
                       KBP_ERROR_NO_SOLUTION, "only on the normal branch");
        ASSERT_MESSAGE(m.workspace, flash_of(&m, KBP_FLASH_TQ, 300, 1, &result),
                       KBP_ERROR_NO_SOLUTION, "T = 300");
        kbp_workspace_destroy(m.workspace);
    }
}

static void narrow_boiling_mixture(void)
{
    static const double impurities[] = {0.5, 1e-3, 1e-7, 1e-12};
    for (int n = 0; n < COUNT(models) * COUNT(impurities); n++) {
        double impurity = impurities[n / 2];
        mixture m = make_mixture(models[n % 2], "'n-butane', 'isopentane'",
                                 AMOUNTS(1 - impurity, impurity));
        flash_result bubble = judged(&m, KBP_FLASH_PQ, 101325, 0);
        flash_result dew = judged(&m, KBP_FLASH_PQ, 101325, 1);
        flash_result result =
            judged(&m, KBP_FLASH_PH, 101325,
                   (property_of(&m, &bubble, KBP_Q_H) + property_of(&m, &dew, KBP_Q_H)) / 2);
        CU_ASSERT_EQUAL(phases_in(result), 2);
        ASSERT_CLOSE(result.at[KBP_RESULT_VAPOR_FRACTION], 0.5, 0.05);
        CU_ASSERT_PTR_NULL(judge_round_trips(&m, &result));
        kbp_workspace_destroy(m.workspace);
    }
}

static void check_inside_the_dome(const mixture *m, double pressure)
{
    static const int32_t quantities[][2] = {{KBP_FLASH_PH, KBP_Q_H}, {KBP_FLASH_PS, KBP_Q_S}};
    double temperature = 0;
    test_state liquid = {m->workspace, KBP_GIVEN_DENSITY, 0, 0, 0, {1}};
    test_state vapor = liquid;
    ASSERT_SUCCESS(m->workspace, kbp_saturation(m->workspace, 0, KBP_FIXED_P, pressure,
                                                &temperature, NULL, &liquid.value, &vapor.value));
    liquid.temperature = vapor.temperature = temperature;
    for (int n = 0; n < 6; n++) {
        double fraction = AMOUNTS(1e-4, 0.3, 0.999)[n / 2];
        const int32_t *which = quantities[n % 2];
        flash_result result = judged(m, which[0], pressure,
                                     fraction * value_of(&vapor, which[1]) +
                                         (1 - fraction) * value_of(&liquid, which[1]));
        ASSERT_CLOSE(result.at[KBP_RESULT_T] - temperature, 0, 1e-6);
        ASSERT_CLOSE(result.at[KBP_RESULT_VAPOR_FRACTION], fraction, 1e-6);
        CU_ASSERT_PTR_NULL(judge_round_trips(m, &result));
    }
}

static void pure_fluid_inside_the_dome(void)
{
    static const char *const fluids[] = {"'methane'", "'CO2'", "'n-decane'", "'R134a'"};
    static const double shares[] = {0.01, 0.3, 0.9, 0.994, 0.9999};
    for (int n = 0; n < COUNT(models) * COUNT(fluids); n++) {
        mixture m = make_mixture(models[n % 2], fluids[n / 2], AMOUNTS(1));
        double critical = 0;
        ASSERT_SUCCESS(m.workspace, kbp_critical_point(m.workspace, m.z, 1, NULL, &critical, NULL));
        for (int k = 0; k < COUNT(shares); k++) {
            check_inside_the_dome(&m, shares[k] * critical);
        }
        kbp_workspace_destroy(m.workspace);
    }
}

static void start_on_the_critical_point(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture m = make_mixture(models[k], "'CO2'", AMOUNTS(1));
        double start[2];
        ASSERT_SUCCESS(m.workspace,
                       kbp_critical_point(m.workspace, m.z, 1, &start[0], &start[1], NULL));
        flash_result result = judged(&m, KBP_FLASH_TP, 700, 0.994 * start[1]);
        ASSERT_SUCCESS(m.workspace, kbp_flash(m.workspace, KBP_FLASH_PH, 0.994 * start[1],
                                              property_of(&m, &result, KBP_Q_H), KBP_BRANCH_ANY,
                                              m.z, 1, start, 2, result.at, COUNT(result.at)));
        CU_ASSERT_EQUAL(phases_in(result), 1);
        ASSERT_CLOSE(result.at[KBP_RESULT_T] - 700, 0, 1e-6);
        result = judged(&m, KBP_FLASH_TP, start[0] * (1 + 1e-5), start[1]);
        CU_ASSERT_PTR_NULL(judge_round_trips(&m, &result));
        kbp_workspace_destroy(m.workspace);

        m = make_mixture(models[k], "'helium'", AMOUNTS(1));
        result = judged(&m, KBP_FLASH_TP, 300, 20e6);
        result = judged(&m, KBP_FLASH_PS, 10e6, property_of(&m, &result, KBP_Q_S));
        CU_ASSERT_EQUAL(phases_in(result), 1);
        ASSERT_RELATIVE(result.at[KBP_RESULT_T], 300 * pow(0.5, 0.4), 0.01);
        kbp_workspace_destroy(m.workspace);
    }
}

static void volume_with_a_light_gas(void)
{
    mixture m = make_mixture(PENG_ROBINSON, "'water', 'hydrogen'", AMOUNTS(6480, 251));
    flash_result result = judged(&m, KBP_FLASH_TV, 343.15, 0.35 / 6731);
    CU_ASSERT_EQUAL(phases_in(result), 2);
    ASSERT_RELATIVE(property_of(&m, &result, KBP_Q_V), 0.35 / 6731, 1e-9);
    kbp_workspace_destroy(m.workspace);
}

static void no_false_density_root(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture m = gas_mixture(0, k == 0 ? NULL : "");
        double rho[3];
        for (int n = 0; n < 3; n++) {
            test_state s = {m.workspace, KBP_GIVEN_PRESSURE, KBP_PHASE_STABLE, 219 + n,
                            12e6,        {0.6, 0.4}};
            rho[n] = value_of(&s, KBP_Q_RHO);
        }
        ASSERT_RELATIVE(rho[1], 15600, 0.1);
        ASSERT_RELATIVE(rho[1], (rho[0] + rho[2]) / 2, 1e-4);
        kbp_workspace_destroy(m.workspace);
    }
}

static void metastable_root_only_when_asked(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture m = make_mixture(models[k], "'methanol'", AMOUNTS(1));
        for (int32_t phase = KBP_PHASE_STABLE; phase <= KBP_PHASE_VAPOR; phase++) {
            const int32_t wanted = KBP_Q_Z;
            int32_t found = 0;
            double z = 0;
            ASSERT_SUCCESS(m.workspace, kbp_properties(m.workspace, KBP_GIVEN_PRESSURE, 300, 101325,
                                                       phase, m.z, 1, &wanted, 1, &z, 1, &found));
            CU_ASSERT_EQUAL(found, phase == KBP_PHASE_VAPOR ? KBP_PHASE_VAPOR : KBP_PHASE_LIQUID);
            CU_ASSERT(found == KBP_PHASE_VAPOR ? z > 0.8 : z < 0.01);
        }
        test_state s = {m.workspace, KBP_GIVEN_PRESSURE, KBP_PHASE_VAPOR, 300, 1e7, {1}};
        test_values values;
        ASSERT_MESSAGE(m.workspace, try_property(&s, KBP_Q_Z, &values), KBP_WARNING,
                       "no vapour root");
        kbp_workspace_destroy(m.workspace);
    }
}

static void zero_fractions(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture three =
            make_mixture(models[k], "'propane', 'nitrogen', 'n-decane'", AMOUNTS(1, 0, 0));
        mixture one = make_mixture(models[k], "'propane'", AMOUNTS(1));
        flash_result with_zeros = judged(&three, KBP_FLASH_TQ, 300, 0.4);
        flash_result alone = judged(&one, KBP_FLASH_TQ, 300, 0.4);
        ASSERT_RELATIVE(with_zeros.at[KBP_RESULT_P], alone.at[KBP_RESULT_P], 1e-11);
        ASSERT_RELATIVE(property_of(&three, &with_zeros, KBP_Q_S),
                        property_of(&one, &alone, KBP_Q_S), 1e-10);
        test_state s = {three.workspace, KBP_GIVEN_PRESSURE, KBP_PHASE_STABLE, 300, 2e6, {1, 0, 0}};
        test_values lnphi = values_of(&s, KBP_Q_LNPHI);
        CU_ASSERT(lnphi.at[1] > 1 && lnphi.at[1] < 5 && lnphi.at[2] < -5 && lnphi.at[2] > -12);
        kbp_workspace_destroy(three.workspace);
        kbp_workspace_destroy(one.workspace);
    }
}

static void no_memory_of_earlier_calls(void)
{
    FOR_BOTH_MODELS(k)
    {
        mixture m = gas_mixture(1, models[k]);
        flash_result first[KBP_FLASH_PQ + 1] = {{{0}}};
        flash_result base = judged(&m, KBP_FLASH_TP, 280, 5e6);
        const double values[][2] = {{280, 5e6},
                                    {5e6, property_of(&m, &base, KBP_Q_H)},
                                    {5e6, property_of(&m, &base, KBP_Q_S)},
                                    {280, 3e-4},
                                    {property_of(&m, &base, KBP_Q_U), 3e-4},
                                    {280, 0},
                                    {5e6, 1}};
        for (int round = 0; round < 2; round++) {
            for (int32_t n = 0; n <= KBP_FLASH_PQ; n++) {
                int32_t specification = round == 0 ? n : KBP_FLASH_PQ - n;
                flash_result result =
                    judged(&m, specification, values[specification][0], values[specification][1]);
                for (int i = 0; round > 0 && i < COUNT(result.at); i++) {
                    CU_ASSERT_EQUAL(result.at[i], first[specification].at[i]);
                }
                first[specification] = result;
            }
            ASSERT_SUCCESS(m.workspace, kbp_envelope(m.workspace, m.z, m.count, 0, NULL, 0, NULL));
        }
        kbp_workspace_destroy(m.workspace);
    }
}

/* A start far from the answer, even with other phases, changes nothing but the work. */
static void warm_starts_give_the_cold_answer(void)
{
    static const double states[][2] = {
        {280, 5e6}, {282, 5.1e6}, {200, 1e6}, {450, 1e6}, {220, 14e6}};
    FOR_BOTH_MODELS(k)
    {
        mixture m = gas_mixture(2, models[k]);
        for (int n = 0; n < COUNT(states) * COUNT(states); n++) {
            flash_result start = judged(&m, KBP_FLASH_TP, states[n / 5][0], states[n / 5][1]);
            flash_result cold;
            flash_of(&m, KBP_FLASH_TP, states[n % 5][0], states[n % 5][1], &cold);
            const double *at = states[n % 5];
            double fraction = cold.at[KBP_RESULT_VAPOR_FRACTION];
            const double values[][2] = {
                {at[0], at[1]},
                {at[1], property_of(&m, &cold, KBP_Q_H)},
                {at[1], property_of(&m, &cold, KBP_Q_S)},
                {at[0], property_of(&m, &cold, KBP_Q_V)},
                {property_of(&m, &cold, KBP_Q_U), property_of(&m, &cold, KBP_Q_V)},
                {at[0], fraction},
                {at[1], fraction}};
            for (int32_t specification = 0;
                 specification <= (phases_in(cold) > 1 ? KBP_FLASH_PQ : KBP_FLASH_UV);
                 specification++) {
                flash_result warm = start;
                ASSERT_SUCCESS(m.workspace,
                               kbp_flash(m.workspace, specification, values[specification][0],
                                         values[specification][1], KBP_BRANCH_ANY, m.z, m.count,
                                         warm.at, COUNT(warm.at), warm.at, COUNT(warm.at)));
                for (int i = 0; i < KBP_RESULT_LENGTH(m.count); i++) {
                    ASSERT_CLOSE(warm.at[i], cold.at[i], 1e-7);
                }
            }
        }
        kbp_workspace_destroy(m.workspace);
    }
}

/* Just inside the dew curve. Starts from Wilson's K and from the pure compounds all miss the
 * liquid. */
static void narrow_basin_near_a_critical_point(void)
{
    static const struct {
        const char *model, *names;
        double x, temperature, pressure;
    } cases[] = {
        {"'kij': [{'pair': ['a', 'b'], 'value': -0.0375859}], ",
         "{'name': 'a', 'segments': 3.1259, 'sigma_angstrom': 3.6645, 'epsilon_K': 356.48}, "
         "{'name': 'b', 'segments': 6.4501, 'sigma_angstrom': 3.9484, 'epsilon_K': 276.07}",
         0.418261, 775.56445, 2733985.2},
        {"'kij': [{'pair': ['a', 'b'], 'value': -0.1044298}], ",
         "{'name': 'a', 'segments': 7.1315, 'sigma_angstrom': 3.0109, 'epsilon_K': 233.5}, "
         "{'name': 'b', 'segments': 1.5423, 'sigma_angstrom': 3.8128, 'epsilon_K': 351.95}",
         0.4288, 652.28554, 4884479.9},
        {PENG_ROBINSON "'kij': [{'pair': ['carbon disulfide', 'R32'], 'value': 0.1903166}], ",
         "'carbon disulfide', 'R32'", 0.07408, 340.95137, 4053810.8}};
    for (int k = 0; k < COUNT(cases); k++) {
        mixture m =
            make_mixture(cases[k].model, cases[k].names, AMOUNTS(cases[k].x, 1 - cases[k].x));
        CU_ASSERT_EQUAL(
            phases_in(judged(&m, KBP_FLASH_TP, cases[k].temperature, cases[k].pressure)), 2);
        kbp_workspace_destroy(m.workspace);
    }
}

const test_case test_cases[] = {TEST(narrow_basin_near_a_critical_point),
                                TEST(phase_under_the_cricondenbar),
                                TEST(phase_near_the_critical_point),
                                TEST(nearly_pure_incipient_phase),
                                TEST(three_phases),
                                TEST(three_phases_of_two_compounds),
                                TEST(no_empty_twin_phase),
                                TEST(no_trivial_solution),
                                TEST(dew_point_of_separator_gas),
                                TEST(narrow_boiling_mixture),
                                TEST(pure_fluid_inside_the_dome),
                                TEST(start_on_the_critical_point),
                                TEST(volume_with_a_light_gas),
                                TEST(no_false_density_root),
                                TEST(metastable_root_only_when_asked),
                                TEST(zero_fractions),
                                TEST(no_memory_of_earlier_calls),
                                TEST(warm_starts_give_the_cold_answer),
                                {NULL, NULL}};

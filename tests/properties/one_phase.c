#include "support/calls.h"

static test_state at_pressure(const char *package, double temperature, double pressure)
{
    return (test_state){open_workspace("%s", package),
                        KBP_GIVEN_PRESSURE,
                        KBP_PHASE_STABLE,
                        temperature,
                        pressure,
                        {1, 2, 1}};
}

/* Textbook values at 300 K and 1 atm. */
static void gases_have_their_measured_properties(void)
{
    test_state s = at_pressure("nitrogen", 300, 101325);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_SPEED_OF_SOUND), 353.2, 2e-3);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_CP), 29.17, 3e-3);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_RHO_MASS), 1.1382, 1e-3);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_JOULE_THOMSON), 2.1e-6, 0.25);
    kbp_workspace_destroy(s.workspace);
    s = at_pressure("helium", 300, 101325);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_JOULE_THOMSON), -0.62e-6, 0.25);
    kbp_workspace_destroy(s.workspace);
}

static void the_ideal_gas_is_the_reference_state(void)
{
    test_state s = at_pressure("methane,ethane", 298.15, 1e-3);
    ASSERT_CLOSE(value_of(&s, KBP_Q_H), 0, 1e-5);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_S), R_GAS * (log(101325 / 1e-3) + log(3) - 2 * log(2) / 3),
                    1e-9);
    kbp_workspace_destroy(s.workspace);
    /* Far outside the model's domain, which the ideal gas does not mind. */
    s = at_pressure("{'compounds': [{'name': 'methane', 'cp': [3, 0.004], 'cp_Tmin_K': 50}]}", 2,
                    1e-3);
    test_values cp;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_CP_IDEAL, &cp), KBP_WARNING,
                   "constant beyond 50 K");
    s.temperature = 50;
    CU_ASSERT_EQUAL(value_of(&s, KBP_Q_CP_IDEAL), cp.at[0]);
    kbp_workspace_destroy(s.workspace);
}

static void specific_quantities_are_molar_ones_over_the_mass(void)
{
    const int32_t pairs[][2] = {{KBP_Q_V_MASS, KBP_Q_V},   {KBP_Q_H_MASS, KBP_Q_H},
                                {KBP_Q_S_MASS, KBP_Q_S},   {KBP_Q_U_MASS, KBP_Q_U},
                                {KBP_Q_G_MASS, KBP_Q_G},   {KBP_Q_A_MASS, KBP_Q_A},
                                {KBP_Q_CP_MASS, KBP_Q_CP}, {KBP_Q_CV_MASS, KBP_Q_CV}};
    test_state s = at_pressure("methane,nitrogen", 250, 5e6);
    const double mass = (0.0160428 + 2 * 0.02801348) / 3;
    for (int k = 0; k < COUNT(pairs); k++) {
        ASSERT_RELATIVE(value_of(&s, pairs[k][0]), value_of(&s, pairs[k][1]) / mass, 1e-5);
    }
    test_state more = s;
    test_state less = s;
    more.amounts[0] += 1e-5;
    less.amounts[0] -= 1e-5;
    ASSERT_RELATIVE(value_of(&s, KBP_Q_H_MASS + KBP_D_N),
                    (value_of(&more, KBP_Q_H_MASS) - value_of(&less, KBP_Q_H_MASS)) / 2e-5, 1e-7);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_H_MASS + KBP_D_T), value_of(&s, KBP_Q_CP_MASS), 1e-13);
    kbp_workspace_destroy(s.workspace);
}

static void a_missing_heat_capacity_blocks_only_what_needs_it(void)
{
    test_state s = at_pressure("{'compounds': ['methane', {'name': 'mine', 'segments': 1.6, "
                               "'sigma_angstrom': 3.6, 'epsilon_K': 192}]}",
                               300, 1e6);
    test_values values;
    CU_ASSERT(value_of(&s, KBP_Q_LNPHI + KBP_D_T) != 0 && value_of(&s, KBP_Q_H_DEP) < 0);
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_H, &values), KBP_ERROR_UNAVAILABLE,
                   "mine has none");
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_RHO_MASS, &values), KBP_ERROR_UNAVAILABLE,
                   "molar mass");
    ASSERT_MESSAGE(s.workspace,
                   kbp_flash(s.workspace, KBP_FLASH_PH, 1e6, 0, 0, s.amounts, 2, NULL, 0, NULL, 0),
                   KBP_ERROR_UNAVAILABLE, "heat capacity");
    s.amounts[1] = 0;
    CU_ASSERT(value_of(&s, KBP_Q_CP) > 0);
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_H_PARTIAL, &values), KBP_ERROR_UNAVAILABLE,
                   "mine has none");
    kbp_workspace_destroy(s.workspace);
}

static void excess_functions_are_differences_from_the_pure_liquids(void)
{
    test_state s = at_pressure("benzene,n-heptane", 300, 1e5);
    test_state pure[] = {s, s};
    pure[0].amounts[1] = pure[1].amounts[0] = 0;
    const int32_t pairs[][2] = {{KBP_Q_V_EXCESS, KBP_Q_V},
                                {KBP_Q_H_EXCESS, KBP_Q_H},
                                {KBP_Q_S_EXCESS, KBP_Q_S_DEP},
                                {KBP_Q_G_EXCESS, KBP_Q_G_DEP}};
    for (int k = 0; k < COUNT(pairs); k++) {
        int32_t of = pairs[k][1];
        ASSERT_RELATIVE(
            value_of(&s, pairs[k][0]),
            value_of(&s, of) - (value_of(&pure[0], of) + 2 * value_of(&pure[1], of)) / 3, 1e-8);
    }
    test_values lngamma = values_of(&s, KBP_Q_LNGAMMA);
    ASSERT_RELATIVE((lngamma.at[0] + 2 * lngamma.at[1]) / 3,
                    value_of(&s, KBP_Q_G_EXCESS) / (R_GAS * 300), 1e-9);
    kbp_workspace_destroy(s.workspace);
}

static void a_liquid_at_vanishing_pressure_keeps_its_digits(void)
{
    test_state s = at_pressure("n-hexadecane", 300, 1e-6);
    s.phase = KBP_PHASE_LIQUID;
    test_state higher = s;
    higher.value = 1e-3;
    ASSERT_CLOSE(value_of(&s, KBP_Q_LNPHI) - value_of(&higher, KBP_Q_LNPHI), log(1000), 1e-10);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_PHI + KBP_D_T) / value_of(&s, KBP_Q_PHI),
                    value_of(&higher, KBP_Q_LNPHI + KBP_D_T), 1e-9);
    kbp_workspace_destroy(s.workspace);
}

static void doubtful_states_warn(void)
{
    test_values values;
    test_state s = at_pressure("CO2,argon", 200, 8e6);
    s.amounts[1] = 0;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_WARNING,
                   "freezes at 216.592 K");
    s.temperature = 250;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_MU, &values), KBP_WARNING, "infinite");
    CU_ASSERT(fabs(values.at[0]) < 1e5 && values.at[1] == -KBP_UNBOUNDED);
    s.given = KBP_GIVEN_DENSITY;
    s.value = 14000;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_FUGACITY, &values), KBP_WARNING,
                   "cannot exist");
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_LNPHI, &values), KBP_ERROR_NO_SOLUTION,
                   "where p = -");
    kbp_workspace_destroy(s.workspace);
}

static void a_batch_equals_single_calls(void)
{
    enum { STATES = 3, REPEATS = 40, LENGTH = 4 * REPEATS };
    test_state s = at_pressure("methane,ethane", 0, 0);
    const double temperatures[STATES] = {250, 300, 350};
    const double pressures[STATES] = {1e6, 2e6, 3e6};
    const double amounts[] = {1, 2, 3, 4, 5, 6};
    int32_t wanted[REPEATS]; /* more than the workspace can hold back */
    for (int k = 0; k < REPEATS; k++) {
        wanted[k] = KBP_Q_LNPHI + KBP_D_N;
    }
    double results[STATES * LENGTH];
    ASSERT_SUCCESS(s.workspace, kbp_properties_batch(s.workspace, s.given, temperatures, pressures,
                                                     STATES, s.phase, amounts, 6, wanted, REPEATS,
                                                     results, COUNT(results), NULL));
    for (int k = 0; k < STATES; k++) {
        test_state one = {s.workspace,     s.given,      s.phase,
                          temperatures[k], pressures[k], {amounts[2 * k], amounts[2 * k + 1]}};
        CU_ASSERT_EQUAL(results[(k + 1) * LENGTH - 4], value_of(&one, wanted[0]));
    }
    kbp_workspace_destroy(s.workspace);
}

const test_case test_cases[] = {TEST(gases_have_their_measured_properties),
                                TEST(the_ideal_gas_is_the_reference_state),
                                TEST(specific_quantities_are_molar_ones_over_the_mass),
                                TEST(a_missing_heat_capacity_blocks_only_what_needs_it),
                                TEST(excess_functions_are_differences_from_the_pure_liquids),
                                TEST(a_liquid_at_vanishing_pressure_keeps_its_digits),
                                TEST(doubtful_states_warn),
                                TEST(a_batch_equals_single_calls),
                                {NULL, NULL}};

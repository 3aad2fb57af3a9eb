/* Every pure fluid of the default model has the isotherms of a real one. */
#include "packages.h"
#include "support/calls.h"

static double optional(kbp_workspace *workspace, int32_t constant, double otherwise)
{
    kbp_compound_constant(workspace, 0, constant, &otherwise);
    return otherwise;
}

/* How often dp/drho changes sign, up to a dense liquid's density. */
static int turns(kbp_workspace *workspace, double temperature, double densest)
{
    enum { STEPS = 150 };
    test_state state = {workspace, KBP_GIVEN_DENSITY, KBP_PHASE_STABLE, temperature, 0, {1}};
    int count = 0;
    double before = 0;
    bool rising = true;
    for (int step = 1; step <= STEPS; step++) {
        state.value = densest * step / STEPS;
        double pressure = value_of(&state, KBP_Q_P);
        count += (pressure > before) != rising;
        rising = pressure > before;
        before = pressure;
    }
    return count;
}

static void check_cv(kbp_workspace *workspace, double temperature, double lowest_pressure)
{
    test_state state = {workspace, KBP_GIVEN_PRESSURE, KBP_PHASE_STABLE, temperature, 0, {1}};
    double pc = constant_of(workspace, 0, KBP_CONSTANT_CRITICAL_PRESSURE);
    const double pressures[] = {0.99 * lowest_pressure, 1.01 * lowest_pressure, 1.5 * pc, 4 * pc};
    for (int k = 0; k < COUNT(pressures); k++) {
        state.value = pressures[k];
        CU_ASSERT(value_of(&state, KBP_Q_CV) > 0);
    }
}

/* Whether its vapour pressure reaches down to `coldest`. If not, the refusal has to help. */
static bool check_fluid(kbp_workspace *workspace, double coldest)
{
    static const double below[] = {0, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99};
    static const double above[] = {1.0002, 1.01, 1.1, 1.5, 2.5};
    const double one = 1;
    double tc = constant_of(workspace, 0, KBP_CONSTANT_CRITICAL_TEMPERATURE);
    double pc = constant_of(workspace, 0, KBP_CONSTANT_CRITICAL_PRESSURE);
    double critical[3] = {0};
    ASSERT_SUCCESS(workspace,
                   kbp_critical_point(workspace, &one, 1, critical, critical + 1, critical + 2));
    ASSERT_RELATIVE(critical[0], tc, 2e-4);
    ASSERT_RELATIVE(critical[1], pc, 2e-4);
    bool whole = true;
    double pressure = 0;
    for (int k = 0; k < COUNT(below); k++) {
        double temperature = coldest + below[k] * (tc - coldest);
        double before = pressure;
        double liquid = 0;
        int32_t status =
            kbp_saturation(workspace, 0, KBP_FIXED_T, temperature, NULL, &pressure, &liquid, NULL);
        if (status < 0 && temperature < 0.4 * tc) {
            ASSERT_MESSAGE(workspace, status, KBP_ERROR_DOMAIN, "peng-robinson");
            whole = false;
        } else if (ASSERT_SUCCESS(workspace, status)) {
            CU_ASSERT(pressure > before && pressure < pc);
            CU_ASSERT_EQUAL(turns(workspace, temperature, 1.03 * liquid), 2);
            check_cv(workspace, temperature, pressure);
        }
    }
    ASSERT_SUCCESS(workspace, kbp_saturation(workspace, 0, KBP_FIXED_T, 0.9999 * tc, NULL,
                                             &pressure, NULL, NULL));
    CU_ASSERT(pressure < pc && pressure > 0.99 * pc);
    for (int k = 0; k < COUNT(above); k++) {
        CU_ASSERT_EQUAL(turns(workspace, above[k] * tc, 3 * critical[2]), 0);
        CU_ASSERT(kbp_saturation(workspace, 0, KBP_FIXED_T, above[k] * tc, NULL, NULL, NULL, NULL) <
                  0);
        check_cv(workspace, above[k] * tc, pc);
    }
    return whole;
}

static void every_builtin_compound(void)
{
    int32_t count = 0;
    int limited = 0;
    kbp_catalog_count(KBP_CATALOG_COMPOUNDS, &count);
    CU_ASSERT(count > 1000);
    for (int32_t i = 0; i < count; i++) {
        char name[KBP_MESSAGE_SIZE];
        kbp_catalog_text(KBP_CATALOG_COMPOUNDS, i, KBP_TEXT_NAME, name, sizeof name, NULL);
        kbp_workspace *workspace = open_workspace("{'compounds': [\"%s\"]}", name);
        double tc = constant_of(workspace, 0, KBP_CONSTANT_CRITICAL_TEMPERATURE);
        unsigned failures = CU_get_number_of_failures();
        limited +=
            !check_fluid(workspace, optional(workspace, KBP_CONSTANT_TRIPLE_TEMPERATURE, 0.4 * tc));
        if (CU_get_number_of_failures() != failures) {
            printf("\n  in %s", name);
        }
        kbp_workspace_destroy(workspace);
    }
    CU_ASSERT(limited < 10);
}

static void users_compounds(void)
{
    static const char *const groups[] = {"", "", "", "'alcohol': 1", "'ketone': 1", "'acid': 1"};
    uint64_t seed = 13;
    for (int trial = 0; trial < 60; trial++) {
        const char *own = groups[trial % COUNT(groups)];
        double omega = (own[0] != '\0' ? 0.5 : -0.03) + 1.1 * pow(random_unit(&seed), 2);
        double tc =
            (own[0] != '\0' ? 450 : 100 + 350 * fmin(1, 4 * omega)) + 400 * random_unit(&seed);
        double pc = 8e6 * exp(-1.2 * omega - random_unit(&seed));
        kbp_workspace *workspace =
            open_workspace("{'compounds': [{'name': 'own', 'Tc_K': %g, 'pc_Pa': %g, 'omega': %g, "
                           "'cp': [%g], 'groups': {%s}}]}",
                           tc, pc, omega, 25 + 300 * omega, own);
        unsigned failures = CU_get_number_of_failures();
        CU_ASSERT(check_fluid(workspace, 0.4 * tc));
        double pressure = 0;
        kbp_saturation(workspace, 0, KBP_FIXED_T, 0.7 * tc, NULL, &pressure, NULL, NULL);
        ASSERT_CLOSE(-1 - log10(pressure / pc), omega, 0.002);
        if (CU_get_number_of_failures() != failures) {
            printf("\n  with Tc %g, pc %g, omega %g, %s", tc, pc, omega, own);
        }
        kbp_workspace_destroy(workspace);
    }
}

const test_case test_cases[] = {TEST(every_builtin_compound), TEST(users_compounds), {NULL, NULL}};

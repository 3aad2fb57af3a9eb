/* Seeded random states, sensible and absurd, over every model. Each call must return, and a success
 * must have finite numbers that satisfy the identities. KBPROP_ROUNDS multiplies their number. */
#include "support/every_model.h"

#include <stdlib.h>

static uint64_t seed;
static int successes;

static int rounds(int usual)
{
    const char *factor = getenv("KBPROP_ROUNDS");
    return factor == NULL ? usual : usual * (int)strtol(factor, NULL, 10);
}

static double log_uniform(double low, double high)
{
    return low * pow(high / low, random_unit(&seed));
}

static test_state random_state(const listed_model *m)
{
    bool absurd = random_unit(&seed) < 0.15;
    test_state s = {m->workspace,   KBP_GIVEN_DENSITY, KBP_PHASE_STABLE,
                    m->temperature, m->density,        {0}};
    s.temperature *= absurd ? log_uniform(1e-6, 1e6) : log_uniform(0.2, 1.2);
    s.value *= absurd ? log_uniform(1e-30, 1e3) : log_uniform(1e-3, 3);
    for (int i = 0; i < m->count; i++) {
        double kind = random_unit(&seed);
        s.amounts[i] = kind < 0.15 ? 0 : log_uniform(kind < 0.3 ? 1e-15 : 0.05, 1);
    }
    s.amounts[(int)(random_unit(&seed) * m->count)] += 0.1;
    double sum = s.amounts[0] + s.amounts[1] + s.amounts[2];
    for (int i = 0; i < m->count; i++) {
        s.amounts[i] /= sum;
    }
    return s;
}

static void show_if_failed(const test_state *s, unsigned failures_before)
{
    if (CU_get_number_of_failures() != failures_before) {
        printf("\n  at T = %.17g, %s = %.17g, x = %.17g, %.17g, %.17g", s->temperature,
               s->given == KBP_GIVEN_DENSITY ? "rho" : "p", s->value, s->amounts[0], s->amounts[1],
               s->amounts[2]);
    }
}

static void assert_every_success_is_finite(const test_state *s)
{
    int32_t count = 0;
    kbp_catalog_count(KBP_CATALOG_QUANTITIES, &count);
    for (int32_t quantity = 0; quantity < count; quantity++) {
        int32_t property = quantity + KBP_D_T * (int32_t)(random_unit(&seed) * 7);
        int32_t length = 0;
        if (kbp_property_shape(s->workspace, property, NULL, &length) < 0) {
            kbp_property_shape(s->workspace, property = quantity, NULL, &length);
        }
        test_values values;
        length = try_property(s, property, &values) < 0 ? 0 : length;
        for (int32_t k = 0; k < length; k++) {
            CU_ASSERT(fabs(values.at[k]) <= KBP_UNBOUNDED);
        }
    }
}

/* The sum of x_i times every `stride`th value, less `rest`, is zero beside the size of its terms.
 */
static void assert_mean(const test_state *s, int count, const double *values, int stride,
                        double rest)
{
    double sum = 0;
    double size = 1 + fabs(rest);
    for (int i = 0; i < count; i++) {
        sum += s->amounts[i] * values[i * stride];
        size += fabs(s->amounts[i] * values[i * stride]);
    }
    ASSERT_CLOSE((sum - rest) / size, 0, 1e-8);
}

static void require_successes(const listed_model *m, int least)
{
    if (successes < least) {
        printf("\n  only %d successes with %s", successes, m->name);
    }
    CU_ASSERT(successes >= least);
}

static void check_one_phase(const listed_model *m)
{
    successes = 0;
    for (int k = 0; k < rounds(m->literal ? 4 : 40); k++) {
        test_state s = random_state(m);
        unsigned failures = CU_get_number_of_failures();
        assert_every_success_is_finite(&s);
        test_values v;
        if (try_property(&s, KBP_Q_MU_RES, &v) >= 0) {
            successes++;
            assert_mean(&s, m->count, v.at, 1,
                        value_of(&s, KBP_Q_A_RES) + value_of(&s, KBP_Q_Z) - 1); /* Euler */
        }
        if (try_property(&s, KBP_Q_LNPHI + KBP_D_N, &v) >= 0) {
            for (int j = 0; j < m->count; j++) {
                assert_mean(&s, m->count, v.at + j, m->count, 0); /* Gibbs-Duhem */
            }
        }
        if (try_property(&s, KBP_Q_P, &v) >= 0 && v.at[0] > 0) {
            test_state by_pressure = s;
            by_pressure.given = KBP_GIVEN_PRESSURE;
            by_pressure.value = v.at[0];
            if (try_property(&by_pressure, KBP_Q_RHO, &v) >= 0) {
                test_state root = s;
                root.value = v.at[0];
                double stiffness = value_of(&root, KBP_Q_P + KBP_D_V) / root.value; /* V dp/dV */
                CU_ASSERT(stiffness <= 0);
                check_close(value_of(&root, KBP_Q_P), by_pressure.value, 1e-9, -stiffness, "p",
                            __FILE__, __LINE__);
            }
        }
        show_if_failed(&s, failures);
    }
    require_successes(m, m->literal ? 1 : 15);
}

static void assert_equilibrium(const test_state *feed, int count, const double *result)
{
    int phases = (int)result[KBP_RESULT_PHASE_COUNT];
    double amounts[MOST_TEST_COMPOUNDS] = {0};
    test_values first = {{0}};
    for (int k = 0; k < phases; k++) {
        const double *block = result + KBP_RESULT_BLOCK(count, k);
        test_state s = {feed->workspace,      KBP_GIVEN_DENSITY,        0,
                        result[KBP_RESULT_T], block[KBP_BLOCK_DENSITY], {0}};
        CU_ASSERT(block[KBP_BLOCK_FRACTION] >= 0 && block[KBP_BLOCK_FRACTION] <= 1);
        for (int i = 0; i < count; i++) {
            s.amounts[i] = block[KBP_BLOCK_X + i];
            amounts[i] += block[KBP_BLOCK_FRACTION] * s.amounts[i];
        }
        test_values ln_f = phases > 1 ? values_of(&s, KBP_Q_LN_FUGACITY) : first;
        first = k == 0 ? ln_f : first;
        for (int i = 0; i < count; i++) {
            if (s.amounts[i] > 1e-90 && first.at[i] > -KBP_UNBOUNDED) {
                ASSERT_CLOSE(ln_f.at[i] - first.at[i], 0, 1e-7);
            }
        }
    }
    for (int i = 0; i < count; i++) {
        ASSERT_RELATIVE(amounts[i], feed->amounts[i], 1e-8);
    }
}

/* Each specification takes its values from the state as one phase, which may be unstable. */
static void check_flash(const test_state *s, int count, int32_t specification)
{
    static const int32_t fixed[][2] = {{KBP_Q_T, KBP_Q_P}, {KBP_Q_P, KBP_Q_H}, {KBP_Q_P, KBP_Q_S},
                                       {KBP_Q_T, KBP_Q_V}, {KBP_Q_U, KBP_Q_V}, {KBP_Q_T, KBP_Q_T},
                                       {KBP_Q_P, KBP_Q_P}};
    double values[2] = {s->temperature, s->value};
    kbp_properties(s->workspace, s->given, s->temperature, s->value, 0, s->amounts, count,
                   fixed[specification], 2, values, 2, NULL);
    bool by_fraction = specification >= KBP_FLASH_TQ;
    values[1] = by_fraction ? fmax(0, fmin(1.4 * random_unit(&seed) - 0.2, 1)) : values[1];
    double result[KBP_RESULT_LENGTH(3)];
    if (kbp_flash(s->workspace, specification, values[0], values[1], KBP_BRANCH_ANY, s->amounts,
                  count, NULL, 0, result, COUNT(result)) < 0) {
        return;
    }
    successes++;
    assert_equilibrium(s, count, result);
    double found[2] = {NAN, NAN};
    ASSERT_SUCCESS(s->workspace, kbp_flash_properties(s->workspace, result, COUNT(result),
                                                      fixed[specification], 2, found, 2));
    found[1] = by_fraction ? result[KBP_RESULT_VAPOR_FRACTION] : found[1];
    for (int k = 0; k < 2; k++) {
        double floor = fixed[specification][k] >= KBP_Q_H ? R_GAS * result[KBP_RESULT_T] : 0;
        check_close(found[k], values[k], 1e-7, floor, "the specification", __FILE__, __LINE__);
    }
}

/* The literal rules integrate at each evaluation, so that other flashes take long. The first state
 * is the listed one, at which every model must succeed. */
static void check_flashes(const listed_model *m)
{
    test_state listed = {m->workspace,   KBP_GIVEN_DENSITY, KBP_PHASE_STABLE,
                         m->temperature, m->density,        {0}};
    for (int i = 0; i < m->count; i++) {
        listed.amounts[i] = 1.0 / m->count;
    }
    successes = 0;
    check_flash(&listed, m->count, KBP_FLASH_TP);
    require_successes(m, 1);
    for (int k = 0; k < rounds(m->literal ? 1 : 28); k++) {
        test_state s = random_state(m);
        unsigned failures = CU_get_number_of_failures();
        check_flash(&s, m->count, m->literal ? KBP_FLASH_TP : k % (KBP_FLASH_PQ + 1));
        show_if_failed(&s, failures);
    }
    require_successes(m, m->literal ? 1 : 6);
}

static void one_phase_successes_satisfy_the_identities(void)
{
    seed = 1;
    for_every_model(check_one_phase);
}

static void flash_successes_are_equilibria(void)
{
    seed = 2;
    for_every_model(check_flashes);
}

const test_case test_cases[] = {TEST(one_phase_successes_satisfy_the_identities),
                                TEST(flash_successes_are_equilibria),
                                {NULL, NULL}};

/* One checker for every model in the catalogs: a new model is covered by being listed. */
#include "support/every_model.h"

static test_state dense_state(const listed_model *m)
{
    return (test_state){m->workspace,   KBP_GIVEN_DENSITY, KBP_PHASE_STABLE,
                        m->temperature, m->density,        {1.3, 0.6, 0.8}};
}

static double total_amount(const test_state *s)
{
    double sum = 0;
    for (int i = 0; i < compounds_in(s->workspace); i++) {
        sum += s->amounts[i];
    }
    return sum;
}

/* The state with the derivative's variable scaled by `factor`; gives that variable's value too. */
static test_state moved(test_state s, int32_t derivative, int j, double factor, double *size)
{
    double amount = total_amount(&s);
    double volume = amount / s.value;
    if (derivative < KBP_D_T_AT_V) {
        s.value = value_of(&s, KBP_Q_P);
        s.given = KBP_GIVEN_PRESSURE;
    }
    double *variable = derivative == KBP_D_T || derivative == KBP_D_T_AT_V ? &s.temperature
                       : derivative == KBP_D_P                             ? &s.value
                       : derivative == KBP_D_V                             ? &volume
                                                                           : &s.amounts[j];
    *size = *variable;
    *variable *= factor;
    if (derivative >= KBP_D_T_AT_V) {
        s.value = total_amount(&s) / volume;
    }
    return s;
}

/* A difference of fourth order. */
static void check_derivative(const test_state *s, int32_t quantity, int32_t derivative, double step)
{
    static const double weights[][2] = {{-2, 1}, {-1, -8}, {1, 8}, {2, -1}};
    int32_t length = 0;
    kbp_property_shape(s->workspace, quantity, NULL, &length);
    int columns =
        derivative == KBP_D_N || derivative == KBP_D_N_AT_V ? compounds_in(s->workspace) : 1;
    test_values exact = values_of(s, quantity + derivative);
    test_values value = values_of(s, quantity);
    for (int j = 0; j < columns; j++) {
        double size = 0;
        double difference[MOST_TEST_COMPOUNDS] = {0};
        for (int k = 0; k < COUNT(weights); k++) {
            test_state near = moved(*s, derivative, j, 1 + weights[k][0] * step, &size);
            test_values there = values_of(&near, quantity);
            for (int i = 0; i < length; i++) {
                difference[i] += weights[k][1] * there.at[i] / (12 * step);
            }
        }
        for (int i = 0; i < length; i++) {
            /* s_dep of hard rods is zero at every state. */
            double floor = fabs(value.at[i]) + (quantity >= KBP_Q_MU_RES ||
                                                quantity == KBP_Q_A_RES || quantity == KBP_Q_S_DEP);
            if (!check_close(exact.at[i * columns + j] * size, difference[i], 1e-7, floor,
                             "a derivative", __FILE__, __LINE__)) {
                printf(" (property %#x)", (unsigned)(quantity + derivative));
            }
        }
    }
}

static void check_derivatives_by(const listed_model *m, double step)
{
    test_state s = dense_state(m);
    for (int32_t quantity = KBP_Q_P; quantity <= KBP_Q_ACTIVITY; quantity++) {
        /* Every other quantity is the same arithmetic on these, whatever the model. */
        bool basic = quantity == KBP_Q_P || quantity == KBP_Q_A_RES || quantity == KBP_Q_MU_RES ||
                     quantity == KBP_Q_H;
        for (int32_t derivative = KBP_D_T; derivative <= KBP_D_N_AT_V; derivative += KBP_D_T) {
            if (!m->literal || (basic && derivative >= KBP_D_T_AT_V)) {
                check_derivative(&s, quantity, derivative, step);
            }
        }
    }
}

static void check_derivatives(const listed_model *m)
{
    check_derivatives_by(m, 1e-3);
}

static double weighted(const test_state *s, const double *values, int stride)
{
    double sum = 0;
    for (int i = 0; i < compounds_in(s->workspace); i++) {
        sum += s->amounts[i] * values[i * stride];
    }
    return sum / total_amount(s);
}

static void check_sums(const listed_model *m)
{
    static const int32_t partials[][2] = {{KBP_Q_V_PARTIAL, KBP_Q_V},
                                          {KBP_Q_H_PARTIAL, KBP_Q_H},
                                          {KBP_Q_S_PARTIAL, KBP_Q_S},
                                          {KBP_Q_MU, KBP_Q_G}};
    test_state s = dense_state(m);
    for (int k = 0; k < COUNT(partials); k++) {
        test_values partial = values_of(&s, partials[k][0]);
        ASSERT_RELATIVE(weighted(&s, partial.at, 1), value_of(&s, partials[k][1]), 1e-10);
    }
    double z = value_of(&s, KBP_Q_Z);
    double p = value_of(&s, KBP_Q_P);
    double rt = p / (z * s.value);
    test_values v = values_of(&s, KBP_Q_LNPHI);
    ASSERT_CLOSE(weighted(&s, v.at, 1), value_of(&s, KBP_Q_G_DEP) / rt, 1e-11);
    v = values_of(&s, KBP_Q_LNPHI + KBP_D_T);
    ASSERT_CLOSE(-s.temperature * weighted(&s, v.at, 1), value_of(&s, KBP_Q_H_DEP) / rt, 1e-10);
    v = values_of(&s, KBP_Q_LNPHI + KBP_D_P);
    ASSERT_CLOSE(p * weighted(&s, v.at, 1), z - 1, 1e-10);
    v = values_of(&s, KBP_Q_LNPHI + KBP_D_N);
    for (int j = 0; j < m->count; j++) {
        ASSERT_CLOSE(weighted(&s, v.at + j, m->count), 0, 1e-10); /* Gibbs-Duhem */
        for (int i = 0; i < j; i++) {
            ASSERT_CLOSE(v.at[i * m->count + j], v.at[j * m->count + i], 1e-11);
        }
    }
    double compressibility = value_of(&s, KBP_Q_COMPRESSIBILITY);
    double expansivity = value_of(&s, KBP_Q_EXPANSIVITY);
    double cp = value_of(&s, KBP_Q_CP);
    double cv = value_of(&s, KBP_Q_CV);
    ASSERT_RELATIVE(cp - cv,
                    s.temperature * expansivity * expansivity / (compressibility * s.value), 1e-10);
    ASSERT_RELATIVE(value_of(&s, KBP_Q_JOULE_THOMSON),
                    (s.temperature * expansivity - 1) / (s.value * cp), 1e-9);
    ASSERT_RELATIVE(pow(value_of(&s, KBP_Q_SPEED_OF_SOUND), 2),
                    cp / (cv * compressibility * value_of(&s, KBP_Q_RHO_MASS)), 1e-10);
    /* Kirkwood and Buff: sum_j (delta_ij + rho_j G_ij) v_j = R T kappa, for each i. */
    test_values g = values_of(&s, KBP_Q_KB_INTEGRAL);
    v = values_of(&s, KBP_Q_V_PARTIAL);
    for (int i = 0; i < m->count; i++) {
        double sum = v.at[i];
        for (int j = 0; j < m->count; j++) {
            sum += s.value * s.amounts[j] / total_amount(&s) * g.at[i * m->count + j] * v.at[j];
        }
        ASSERT_RELATIVE(sum, rt * compressibility, 1e-9);
    }
}

static void assert_same(const test_state *a, const test_state *b, int32_t property, double scale,
                        double tolerance)
{
    int32_t length = 0;
    kbp_property_shape(a->workspace, property, NULL, &length);
    test_values first = values_of(a, property);
    test_values second = values_of(b, property);
    for (int k = 0; k < length; k++) {
        ASSERT_CLOSE(first.at[k], scale * second.at[k], tolerance);
    }
}

static void check_scaling(const listed_model *m)
{
    test_state s = dense_state(m);
    test_state more = s;
    for (int i = 0; i < m->count; i++) {
        more.amounts[i] *= 10;
    }
    assert_same(&s, &more, KBP_Q_LNPHI, 1, 1e-12);
    assert_same(&s, &more, KBP_Q_S, 1, 1e-12);
    assert_same(&s, &more, KBP_Q_LNPHI + KBP_D_N, 10, 1e-11);
}

static void check_zeros(const listed_model *m)
{
    for (int present = 0; present < m->count; present++) {
        test_state zero = dense_state(m);
        test_state trace = zero;
        for (int i = 0; i < m->count; i++) {
            zero.amounts[i] = i == present;
            trace.amounts[i] = i == present ? 1 : 1e-12;
        }
        assert_same(&zero, &trace, KBP_Q_LNPHI, 1, 1e-8);
        assert_same(&zero, &trace, KBP_Q_LNPHI + KBP_D_N, 1, 1e-8);
        assert_same(&zero, &trace, KBP_Q_KB_INTEGRAL, 1, 1e-8);
        assert_same(&zero, &trace, KBP_Q_H_PARTIAL, 1, 1e-8);
        assert_same(&zero, &trace, KBP_Q_S, 1, 1e-8);
        ASSERT_CLOSE(values_of(&zero, KBP_Q_LNGAMMA).at[present], 0, 1e-10);
        CU_ASSERT_EQUAL(values_of(&zero, KBP_Q_FUGACITY).at[(present + 1) % m->count] == 0,
                        m->count > 1);
    }
}

static void check_low_density(const listed_model *m)
{
    test_state zero = dense_state(m);
    zero.value = 0;
    CU_ASSERT_EQUAL(value_of(&zero, KBP_Q_Z), 1);
    CU_ASSERT_EQUAL(value_of(&zero, KBP_Q_LNPHI), 0);
    test_values limit = values_of(&zero, KBP_Q_KB_INTEGRAL);
    double mixed[MOST_TEST_COMPOUNDS] = {0};
    for (int i = 0; i < m->count; i++) {
        mixed[i] = weighted(&zero, limit.at + i * m->count, 1);
    }
    double second_virial = -weighted(&zero, mixed, 1) / 2;
    for (int power = 6; power <= 14; power += 2) {
        test_state thin = zero;
        double share = pow(10, -power);
        double tolerance = 300 * share + 1e-10;
        thin.value = m->density * share;
        ASSERT_RELATIVE(value_of(&thin, KBP_Q_A_RES) / thin.value, second_virial, tolerance);
        ASSERT_RELATIVE(value_of(&thin, KBP_Q_LNPHI) / value_of(&thin, KBP_Q_P),
                        value_of(&zero, KBP_Q_LNPHI + KBP_D_P), tolerance);
        ASSERT_RELATIVE(value_of(&thin, KBP_Q_LNPHI + KBP_D_P),
                        value_of(&zero, KBP_Q_LNPHI + KBP_D_P), tolerance);
        ASSERT_RELATIVE(value_of(&thin, KBP_Q_JOULE_THOMSON), value_of(&zero, KBP_Q_JOULE_THOMSON),
                        tolerance);
        ASSERT_RELATIVE(value_of(&thin, KBP_Q_KB_INTEGRAL), limit.at[0], tolerance);
    }
}

static void check_density_solver(const listed_model *m)
{
    static const double shares[] = {1e-9, 0.01, 0.3, 1};
    for (int k = 0; k < COUNT(shares); k++) {
        test_state s = dense_state(m);
        double rho = s.value *= shares[k];
        s.value = value_of(&s, KBP_Q_P);
        s.given = KBP_GIVEN_PRESSURE;
        ASSERT_RELATIVE(value_of(&s, KBP_Q_RHO), rho, 1e-12);
    }
}

/* Where hydrogen bonds and the cold-liquid term are at their strongest. */
static void cold_liquids_keep_the_identities(void)
{
    static const struct {
        const char *compounds;
        double temperature;
    } liquids[] = {{"water,methanol,acetone", 280},
                   {"acetic acid,chloroform,acetone", 300},
                   {"propane,ethane,propylene", 110},
                   {"MDEA,water,TEG", 310}};
    for (int k = 0; k < COUNT(liquids); k++) {
        listed_model m = {
            "", open_workspace("%s", liquids[k].compounds), 3, false, liquids[k].temperature, 1e8};
        test_state s = dense_state(&m);
        s.given = KBP_GIVEN_PRESSURE;
        m.density = value_of(&s, KBP_Q_RHO);
        check_derivatives_by(&m, 3e-5); /* a liquid is stiff */
        check_sums(&m);
        check_scaling(&m);
        kbp_workspace_destroy(m.workspace);
    }
}

#define OVER_EVERY_MODEL(name, check)                                                              \
    static void name(void)                                                                         \
    {                                                                                              \
        for_every_model(check);                                                                    \
    }
OVER_EVERY_MODEL(derivatives_agree_with_differences, check_derivatives)
OVER_EVERY_MODEL(sums_and_symmetries_hold, check_sums)
OVER_EVERY_MODEL(amounts_need_not_sum_to_one, check_scaling)
OVER_EVERY_MODEL(exact_zeros_give_the_dilute_limit, check_zeros)
OVER_EVERY_MODEL(low_density_keeps_its_precision, check_low_density)
OVER_EVERY_MODEL(pressure_gives_the_density_back, check_density_solver)

const test_case test_cases[] = {
    TEST(derivatives_agree_with_differences), TEST(cold_liquids_keep_the_identities),
    TEST(sums_and_symmetries_hold),           TEST(amounts_need_not_sum_to_one),
    TEST(exact_zeros_give_the_dilute_limit),  TEST(low_density_keeps_its_precision),
    TEST(pressure_gives_the_density_back),    {NULL, NULL}};

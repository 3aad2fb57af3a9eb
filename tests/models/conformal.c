/* The conformal rules against Hamad, Mansoori and Ely, J. Chem. Phys. 86, 1478 (1987). */
#include "support/calls.h"

/* A solute with (sigma_12/sigma_22)^3 = h and epsilon_12/epsilon_22 = f, in the Nicolas fluid. */
static kbp_workspace *solute_in_solvent(const char *mixing, const char *core, double h, double f)
{
    return open_workspace(
        "{'units': 'reduced', 'reference': 'nicolas', 'mixing': '%s', 'core': '%s', "
        "'compounds': [{'name': 'solute', 'sigma': %.17g, 'epsilon': %.17g}, "
        "{'name': 'solvent', 'sigma': 1, 'epsilon': 1}]}",
        mixing, core, 2 * cbrt(h) - 1, f * f);
}

static double dilute_mu(const char *mixing, const char *core, double t, double rho, double h,
                        double f)
{
    test_state s = {solute_in_solvent(mixing, core, h, f), KBP_GIVEN_DENSITY, 0, t, rho, {0, 1}};
    double mu = value_of(&s, KBP_Q_MU_RES);
    kbp_workspace_destroy(s.workspace);
    return mu;
}

static void equation_41_has_the_printed_coefficients(void)
{
    double pure = dilute_mu("vdw", "none", 1.2, 0.7, 1, 1);
    /* The paper cuts its first figure off, where it is -1.9865, and rounds the others. */
    CU_ASSERT_EQUAL((int)(1000 * pure), -1986);
    CU_ASSERT_EQUAL(lround(1000 * (dilute_mu("vdw", "none", 1.2, 0.7, 1, 2) - pure)), -7946);
    CU_ASSERT_EQUAL(lround(1000 * (dilute_mu("vdw", "none", 1.2, 0.7, 2, 1) - pure)), -485);
}

static void henry_routes_agree(void)
{
    static const struct {
        int column;
        const char *mixing, *core;
    } routes[] = {{4, "vdw", "none"}, {5, "kb", "none"},      {6, "average", "none"},
                  {10, "vdw", "kb"},  {11, "vdw", "average"}, {12, "vdw", "bmcsl"}};
    FILE *file = fopen(TESTS_DIR "/reference/henry_routes.csv", "r");
    CU_ASSERT_PTR_NOT_NULL_FATAL(file);
    csv_row row;
    int rows = 0;
    for (read_csv_row(file, &row); read_csv_row(file, &row) > 0; rows++) {
        for (int k = 0; k < COUNT(routes); k++) {
            double mu = dilute_mu(routes[k].mixing, routes[k].core, csv_number(&row, 0),
                                  csv_number(&row, 1), csv_number(&row, 2), csv_number(&row, 3));
            ASSERT_CLOSE(mu - csv_number(&row, routes[k].column), 0, 1e-6);
        }
    }
    CU_ASSERT_EQUAL(rows, 21);
    (void)fclose(file);
}

static void principal_value_has_exact_slopes(void)
{
    const double step = 1e-5;
    test_state s = {
        solute_in_solvent("kb", "none", 1.5, 1.1), KBP_GIVEN_DENSITY, 0, 1.1, 0.75, {0, 1}};
    test_state above = s;
    test_state below = s;
    above.temperature += step;
    below.temperature -= step;
    ASSERT_CLOSE(value_of(&s, KBP_Q_MU_RES + KBP_D_T_AT_V),
                 (value_of(&above, KBP_Q_MU_RES) - value_of(&below, KBP_Q_MU_RES)) / (2 * step),
                 1e-6);
    above = below = s;
    above.value = 1 / (1 / s.value + step);
    below.value = 1 / (1 / s.value - step);
    ASSERT_CLOSE(value_of(&s, KBP_Q_MU_RES + KBP_D_V),
                 (value_of(&above, KBP_Q_MU_RES) - value_of(&below, KBP_Q_MU_RES)) / (2 * step),
                 1e-6);
    test_values values;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_LNPHI + KBP_D_N, &values), KBP_ERROR_DOMAIN,
                   "core");
    s.temperature = 1.36;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_MU_RES, &values), KBP_WARNING, "diverges");
    kbp_workspace_destroy(s.workspace);
}

/* In an equimolar pair with size ratio 1.2, the root ends at these van der Waals densities. */
static void the_literal_rule_says_where_it_ends(void)
{
    static const double ends[][2] = {{1.2, 0.12}, {1.5, 0.20}};
    const double volume = (1 + 2 * pow(1.1, 3) + pow(1.2, 3)) / 4;
    test_values values;
    test_state s = {solute_in_solvent("kb", "none", pow(1.1, 3), 1),
                    KBP_GIVEN_DENSITY,
                    0,
                    1.7,
                    0.8 / volume,
                    {1, 1}};
    CU_ASSERT_EQUAL(try_property(&s, KBP_Q_Z, &values), KBP_OK);
    for (int k = 0; k < COUNT(ends); k++) {
        s.temperature = ends[k][0];
        s.value = (ends[k][1] - 0.015) / volume;
        CU_ASSERT_EQUAL(try_property(&s, KBP_Q_Z, &values), KBP_OK);
        s.value = (ends[k][1] + 0.015) / volume;
        ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_ERROR_DOMAIN,
                       "\"core\"");
        s.value = 0.7 / volume;
        ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_ERROR_DOMAIN,
                       "\"core\"");
    }
    s = (test_state){s.workspace, KBP_GIVEN_PRESSURE, KBP_PHASE_LIQUID, 1, 0.01, {1, 1}};
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_ERROR_DOMAIN, "\"core\"");
    s.phase = KBP_PHASE_STABLE;
    ASSERT_MESSAGE(s.workspace, try_property(&s, KBP_Q_Z, &values), KBP_WARNING, "no liquid");
    kbp_workspace_destroy(s.workspace);
}

/* Eq. 20, for two compounds with diameters 1 and `ratio`. */
static double equation_20(double ratio, double x1, double delta)
{
    double x2 = 1 - x1;
    double large = pow(ratio, 3);
    double cross = pow((1 + ratio) / 2, 3);
    double b =
        x1 * x1 + 2 * x1 * x2 * cross + x2 * x2 * large - (1 - 2 * cross + large) * x1 * x2 * delta;
    return (b + sqrt(b * b + 4 * (large - cross * cross) * x1 * x2 * delta)) / 2;
}

static void sigma_x_solves_equation_20(void)
{
    static const double cases[][3] = {
        {2, 0.5, 0.45}, {6, 0.5, 0.3}, {10, 0.999, 0.2}, {30, 0.99, 0.1}, {1.5, 0.2, 0.7}};
    for (int k = 0; k < COUNT(cases); k++) {
        double x1 = cases[k][1];
        test_state s = {
            open_workspace("{'units': 'reduced', 'reference': 'carnahan-starling', 'mixing': 'kb', "
                           "'compounds': [{'name': 'a', 'sigma': 1}, {'name': 'b', 'sigma': %g}]}",
                           cases[k][0]),
            KBP_GIVEN_PACKING,
            0,
            1,
            cases[k][2],
            {x1, 1 - x1}};
        double volume = pow(value_of(&s, KBP_Q_SIGMA_X), 3);
        double y = acos(-1) / 6 * value_of(&s, KBP_Q_RHO) * volume;
        double delta = (2 * y * y - 8 * y) / (1 + 4 * y + 4 * y * y - 4 * pow(y, 3) + pow(y, 4));
        ASSERT_RELATIVE(value_of(&s, KBP_Q_DELTA_X), delta, 1e-10);
        ASSERT_RELATIVE(volume, equation_20(cases[k][0], x1, delta), 1e-11);
        kbp_workspace_destroy(s.workspace);
    }
    test_state s = {
        solute_in_solvent("kb", "none", pow(1.1, 3), 1), KBP_GIVEN_DENSITY, 0, 2, 0.4, {0.7, 0.3}};
    double volume = pow(value_of(&s, KBP_Q_SIGMA_X), 3);
    ASSERT_RELATIVE(volume, equation_20(1.2, 0.3, value_of(&s, KBP_Q_DELTA_X)), 1e-11);
    ASSERT_RELATIVE(volume * value_of(&s, KBP_Q_EPSILON_X), equation_20(1.2, 0.3, 0), 1e-12);
    kbp_workspace_destroy(s.workspace);
}

const test_case test_cases[] = {TEST(equation_41_has_the_printed_coefficients),
                                TEST(henry_routes_agree),
                                TEST(principal_value_has_exact_slopes),
                                TEST(the_literal_rule_says_where_it_ends),
                                TEST(sigma_x_solves_equation_20),
                                {NULL, NULL}};

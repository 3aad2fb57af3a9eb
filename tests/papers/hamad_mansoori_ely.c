/* Hamad, Mansoori and Ely, J. Chem. Phys. 86, 1478 (1987). */
#include "spheres.h"

#define NICOLAS                                                                                    \
    "{'units': 'reduced', 'reference': 'nicolas', 'compounds': [{'name': 'a', 'sigma': 1, "        \
    "'epsilon': 1}]}"

static void the_two_rules_err_on_opposite_sides(void)
{
    const char *const keys[] = {"'reference': 'carnahan-starling', 'mixing': 'vdw'",
                                "'reference': 'carnahan-starling', 'mixing': 'kb'",
                                "'reference': 'carnahan-starling', 'mixing': 'average'"};
    const double percent[] = {-15.82, 29.00, 3.28};
    kbp_workspace *best = open_pair("'mixing': 'bmcsl'", 2);
    for (int k = 0; k < COUNT(keys); k++) {
        kbp_workspace *w = open_pair(keys[k], 2);
        double share = at_packing(w, KBP_Q_Z, 0.45, 0.5) / at_packing(best, KBP_Q_Z, 0.45, 0.5);
        ASSERT_CLOSE(100 * (share - 1) - percent[k], 0, 0.005);
        kbp_workspace_destroy(w);
    }
    kbp_workspace_destroy(best);
}

static void every_route_of_the_reference_file(void)
{
    const int32_t routes[] = {KBP_ROUTE_VDW,         KBP_ROUTE_KB,
                              KBP_ROUTE_AVERAGE,     KBP_ROUTE_AVERAGE_PUBLISHED,
                              KBP_ROUTE_KB_INTEGRAL, KBP_ROUTE_KB_SCALING};
    kbp_workspace *w = open_workspace(NICOLAS);
    FILE *file = fopen(TESTS_DIR "/reference/henry_routes.csv", "r");
    CU_ASSERT_PTR_NOT_NULL_FATAL(file);
    csv_row row;
    int rows = 0;
    for (read_csv_row(file, &row); read_csv_row(file, &row) > 0; rows++) {
        for (int k = 0; k < COUNT(routes); k++) {
            double mu = NAN;
            int32_t status = kbp_henry_route(w, routes[k], csv_number(&row, 0), csv_number(&row, 1),
                                             csv_number(&row, 2), csv_number(&row, 3), &mu);
            if (row.fields[4 + k][0] == '\0') {
                CU_ASSERT(status < 0 && isnan(mu));
            } else {
                ASSERT_CLOSE(mu - csv_number(&row, 4 + k), 0, 1e-6);
            }
        }
    }
    CU_ASSERT_EQUAL(rows, 21);
    (void)fclose(file);
    kbp_workspace_destroy(w);
}

static void equation_49_ends_where_the_solute_boils(void)
{
    kbp_workspace *w = open_workspace(NICOLAS);
    for (int32_t route = KBP_ROUTE_KB_INTEGRAL; route <= KBP_ROUTE_KB_INTEGRAL_EQ20; route++) {
        ASSERT_SUCCESS(w, kbp_henry_route(w, route, 1.2, 0.7, 0.40975, 1, NULL));
        ASSERT_MESSAGE(w, kbp_henry_route(w, route, 1.2, 0.7, 0.40965, 1, NULL),
                       KBP_ERROR_NO_SOLUTION, "liquid");
    }
    kbp_workspace_destroy(w);
}

/* The paper finds "almost the same result" with either volume. */
static void equation_49_hardly_depends_on_the_volume(void)
{
    kbp_workspace *w = open_workspace(NICOLAS);
    double mu[2] = {NAN, NAN};
    for (int k = 0; k < 2; k++) {
        ASSERT_SUCCESS(w, kbp_henry_route(w, KBP_ROUTE_KB_INTEGRAL + k, 1.2, 0.7, 1.5, 1, &mu[k]));
    }
    CU_ASSERT(mu[0] != mu[1] && fabs(mu[0] - mu[1]) < 0.01);
    kbp_workspace_destroy(w);
}

static void wrong_calls_are_refused(void)
{
    kbp_workspace *w = open_workspace(NICOLAS);
    ASSERT_MESSAGE(w, kbp_henry_route(w, 7, 1.2, 0.7, 1, 1, NULL), KBP_ERROR_ARGUMENT, "route");
    ASSERT_MESSAGE(w, kbp_henry_route(w, 0, 1.2, 0.7, NAN, 1, NULL), KBP_ERROR_ARGUMENT, "h is");
    ASSERT_MESSAGE(w, kbp_henry_route(w, 0, 300, 0.7, 1, 1, NULL), KBP_ERROR_DOMAIN, "reduced");
    kbp_workspace_destroy(w);
    w = open_pair("'mixing': 'bmcsl'", 2);
    ASSERT_MESSAGE(w, kbp_henry_route(w, 0, 1.2, 0.7, 1, 1, NULL), KBP_ERROR_UNAVAILABLE,
                   "Lennard-Jones");
    kbp_workspace_destroy(w);
}

const test_case test_cases[] = {TEST(the_two_rules_err_on_opposite_sides),
                                TEST(every_route_of_the_reference_file),
                                TEST(equation_49_ends_where_the_solute_boils),
                                TEST(equation_49_hardly_depends_on_the_volume),
                                TEST(wrong_calls_are_refused),
                                {NULL, NULL}};

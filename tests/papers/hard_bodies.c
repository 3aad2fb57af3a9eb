/* What holds for every hard-body model, and virial coefficients of the others. */
#include "spheres.h"

#include <string.h>

#define ON(reference, mixing) "'reference': '" reference "', 'mixing': '" mixing "'"

static const char *const models[] = {"'mixing': 'bmcsl'",
                                     "'mixing': 'py-virial'",
                                     "'mixing': 'py-compressibility'",
                                     "'mixing': 'py-mu'",
                                     "'mixing': 'py-mu-c'",
                                     "'mixing': 'andrews-ellerby'",
                                     "'mixing': 'rods'",
                                     ON("carnahan-starling", "vdw"),
                                     ON("carnahan-starling", "kb"),
                                     ON("rescaled-pade", "average"),
                                     ON("py-mu", "kb"),
                                     ON("py-mu-c", "syh"),
                                     ON("py-virial", "hamad"),
                                     ON("py-compressibility", "syh-modified"),
                                     ON("rescaled-pade", "barrio-solana"),
                                     ON("boublik", "kb") ", 'nonsphericity': 1.3",
                                     ON("song-mason", "average") ", 'nonsphericity': 1.3",
                                     ON("song-mason", "vdw") ", 'dimension': 2",
                                     ON("song-mason", "syh") ", 'dimension': 4",
                                     ON("song-mason", "syh-modified") ", 'dimension': 5"};

/* The coefficients come from formulas of their own, so their sum checks alpha, and it them. */
static void the_virial_series_sums_to_the_equation(void)
{
    const double packings[] = {1e-12, 1e-9, 1e-7, 1e-4, 0.02};
    for (int k = 0; k < COUNT(models); k++) {
        kbp_workspace *w = open_pair(models[k], 1.7);
        for (int i = 0; i < COUNT(packings); i++) {
            double alpha = 0;
            double mu = 0;
            for (int n = 17; n >= 2; n--) {
                double term = reduced_virial(w, KBP_VIRIAL_MODEL, n, 0.6) * pow(packings[i], n - 1);
                alpha += term / (n - 1);
                mu += term * n / (n - 1);
            }
            double each[2];
            pair_at_packing(w, KBP_Q_MU_RES, packings[i], 0.6, each);
            if (!ASSERT_RELATIVE(at_packing(w, KBP_Q_A_RES, packings[i], 0.6), alpha, 1e-14) ||
                !ASSERT_RELATIVE(0.6 * each[0] + 0.4 * each[1], mu, 1e-13)) {
                printf(" at %g with %s", packings[i], models[k]);
            }
        }
        kbp_workspace_destroy(w);
    }
}

static void the_pole_is_an_error(void)
{
    const double x[] = {1, 0};
    const int32_t z = KBP_Q_Z;
    for (int k = 0; k < COUNT(models); k++) {
        kbp_workspace *w = open_pair(models[k], 1.7);
        double pole = strstr(models[k], "andrews") != NULL ? 0.74048048969306104 : 1;
        for (int past = 0; past < 2; past++) {
            double value = 7;
            ASSERT_MESSAGE(w,
                           kbp_properties(w, KBP_GIVEN_PACKING, 1, pole + 0.3 * past, 0, x, 2, &z,
                                          1, &value, 1, NULL),
                           KBP_ERROR_DOMAIN, "packing fraction");
            CU_ASSERT(value == 7);
        }
        kbp_workspace_destroy(w);
    }
}

static void the_approach_to_the_pole_is_a_warning(void)
{
    const double x[] = {0.5, 0.5};
    const int32_t z = KBP_Q_Z;
    double value = 0;
    kbp_workspace *w = open_pair(ON("rescaled-pade", "syh-modified"), 1.4);
    CU_ASSERT_EQUAL(kbp_properties(w, KBP_GIVEN_PACKING, 1, 0.9, 0, x, 2, &z, 1, &value, 1, NULL),
                    KBP_OK);
    ASSERT_MESSAGE(w,
                   kbp_properties(w, KBP_GIVEN_PACKING, 1, 0.99, 0, x, 2, &z, 1, &value, 1, NULL),
                   KBP_WARNING, "lose digits");
    kbp_workspace_destroy(w);
}

static void a_rule_ends_where_its_pressure_stops_rising(void)
{
    const double x[] = {0.999, 0.001};
    const int32_t packing = KBP_Q_PACKING;
    kbp_workspace *w = open_pair(ON("py-virial", "hamad"), 20);
    ASSERT_MESSAGE(
        w, kbp_properties(w, KBP_GIVEN_PACKING, 1, 0.45, 0, x, 2, &packing, 1, NULL, 0, NULL),
        KBP_ERROR_DOMAIN, "stops rising");
    double found = NAN;
    ASSERT_SUCCESS(w, kbp_properties(w, KBP_GIVEN_PRESSURE, 1, at_packing(w, KBP_Q_P, 0.3, x[0]), 0,
                                     x, 2, &packing, 1, &found, 1, NULL));
    ASSERT_RELATIVE(found, 0.3, 1e-10);
    kbp_workspace_destroy(w);
}

/* Points among spheres add 1/(1 - eta) to their share of Z. */
static void sizes_far_apart_lose_no_digits(void)
{
    kbp_workspace *w = open_pair(ON("song-mason", "syh-modified") ", 'dimension': 5", 1e-9);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_Z, 0.1, 0.5),
                    (at_packing(w, KBP_Q_Z, 0.1, 1) + 1 / 0.9) / 2, 1e-8);
    kbp_workspace_destroy(w);
}

static void what_makes_no_sense_is_refused_with_the_reason(void)
{
    static const char *const cases[][2] = {
        {ON("carnahan-starling", "bmcsl"), "its own pure fluid"},
        {ON("nicolas", "hamad"), "for hard bodies"},
        {"'reference': 'nicolas', 'core': 'rods'", "core"},
        {"'reference': 'nicolas', 'core': 'syh-modified'", "core"},
        {ON("py-mu", "syh") ", 'core': 'kb'", "Lennard-Jones"},
        {ON("carnahan-starling", "syh") ", 'dimension': 2", "song-mason"},
        {"'mixing': 'py-mu', 'nonsphericity': 1.2", "song-mason"},
        {"'mixing': 'rods', 'dimension': 3", "one dimension"},
        {ON("song-mason", "kb") ", 'dimension': 2", "three dimensions"},
        {ON("song-mason", "syh") ", 'dimension': 9", "up to 8"},
        {ON("song-mason", "syh") ", 'dimension': 17", "limit"},
        {ON("song-mason", "syh-modified") ", 'dimension': 1", "two or more"},
        {ON("song-mason", "hamad") ", 'nonsphericity': 1.2", "for spheres"},
        {ON("song-mason", "vdw") ", 'nonsphericity': 1.2, 'dimension': 2", "three dimensions"},
        {ON("song-mason", "vdw") ", 'virials': [4, 10]", "b2, b3 and b4"},
        {ON("boublik", "vdw") ", 'virials': [4, 10, 18]", "only a nonsphericity"},
        {"'mixing': 'bmcsl', 'lij': [{'pair': ['a', 'b'], 'value': 0.1}]", "additive"}};
    for (int i = 0; i < COUNT(cases); i++) {
        char description[400];
        (void)snprintf(description, sizeof description,
                       "{'units': 'reduced', %s, 'compounds': [{'name': 'a', 'sigma': 1, "
                       "'epsilon': 1}, {'name': 'b', 'sigma': 2, 'epsilon': 1}]}",
                       cases[i][0]);
        for (char *quote = strchr(description, '\''); quote != NULL; quote = strchr(quote, '\'')) {
            *quote = '"';
        }
        kbp_package *package = NULL;
        char message[KBP_MESSAGE_SIZE] = "";
        if (kbp_package_create(description, &package, message, sizeof message) !=
                KBP_ERROR_DESCRIPTION ||
            strstr(message, cases[i][1]) == NULL) {
            printf("\n%s: %s", cases[i][0], message);
            CU_FAIL("a refusal");
        }
        kbp_package_destroy(package);
    }
}

static double alpha_at(kbp_workspace *w, double temperature, double rho, const double x[2])
{
    const int32_t alpha = KBP_Q_A_RES;
    double value = NAN;
    ASSERT_SUCCESS(w, kbp_properties(w, KBP_GIVEN_DENSITY, temperature, rho, 0, x, 2, &alpha, 1,
                                     &value, 1, NULL));
    kbp_workspace_destroy(w);
    return value;
}

static kbp_workspace *open_chains(const char *core)
{
    return open_workspace("{'units': 'reduced', 'reference': 'thol', 'core': '%s', 'compounds': ["
                          "{'name': 'a', 'sigma': 1, 'epsilon': 1}, {'name': 'b', 'sigma': 1.4, "
                          "'epsilon': 1, 'segments': 3}]}",
                          core);
}

/* A core is the hard mixture of the segments, less its own pure fluid by the van der Waals rule. */
static void each_rule_serves_as_a_core(void)
{
    const char *const rules[] = {"py-virial",    "py-compressibility", "py-mu", "py-mu-c",
                                 "bmcsl",        "andrews-ellerby",    "syh",   "hamad",
                                 "barrio-solana"};
    const double molecules[] = {0.5, 0.5};
    const double segments[] = {0.25, 0.75};
    const double one[] = {1, 0};
    /* Kolafa and Nezbeda's diameter at T* = 1 is the sum of its coefficients. */
    double density = 2 * 0.15 * pow(0.011117524 - 0.076383859 + 1.080142248 + 0.000693129, 3);
    double volume = 0.0625 + 0.375 * pow(1.2, 3) + 0.5625 * pow(1.4, 3);
    for (int k = 0; k < COUNT(rules); k++) {
        char keys[100];
        (void)snprintf(keys, sizeof keys, "%s'mixing': '%s'",
                       k >= 6 ? "'reference': 'carnahan-starling', " : "", rules[k]);
        double core = alpha_at(open_pair(keys, 1.4), 1, density, segments) -
                      alpha_at(open_pair(keys, 1.4), 1, density * volume, one);
        ASSERT_RELATIVE(alpha_at(open_chains(rules[k]), 1, 0.15, molecules) -
                            alpha_at(open_chains("none"), 1, 0.15, molecules),
                        2 * core, 1e-11);
    }
}

/* The exact values at T* = 2 are from Hirschfelder, Curtiss and Bird's Tables I-B and I-C. */
static void soft_models_have_two_virial_coefficients(void)
{
    const double pure = 1;
    double b[2] = {NAN, NAN};
    kbp_workspace *w = open_workspace("{'units': 'reduced', 'reference': 'thol', 'compounds': "
                                      "[{'name': 'a', 'sigma': 1, 'epsilon': 1}]}");
    for (int n = 2; n <= 3; n++) {
        ASSERT_SUCCESS(w, kbp_virial(w, KBP_VIRIAL_MODEL, n, 2, &pure, 1, &b[n - 2]));
    }
    ASSERT_RELATIVE(b[0], -0.62763 * 2 * PI / 3, 0.01);
    ASSERT_RELATIVE(b[1], 0.43710 * pow(2 * PI / 3, 2), 0.05);
    ASSERT_MESSAGE(w, kbp_virial(w, KBP_VIRIAL_MODEL, 4, 2, &pure, 1, b), KBP_ERROR_UNAVAILABLE,
                   "B2 and B3");
    ASSERT_MESSAGE(w, kbp_virial(w, KBP_VIRIAL_MODEL, 1, 2, &pure, 1, b), KBP_ERROR_ARGUMENT,
                   "order");
    kbp_workspace_destroy(w);

    const char *const keys[] = {"'core': 'average'", "'mixing': 'kb'",
                                "'reference': 'peng-robinson'"};
    const double x[] = {1, 2};
    for (int k = 0; k < COUNT(keys); k++) {
        w = open_workspace("{%s, 'compounds': ['nitrogen', 'propane']}", keys[k]);
        for (int n = 2; n <= 3; n++) {
            ASSERT_SUCCESS(w, kbp_virial(w, KBP_VIRIAL_MODEL, n, 500, x, 2, &b[n - 2]));
        }
        ASSERT_RELATIVE(2 * (alpha_at(w, 500, 1, x) - b[0]), b[1], 1e-3);
    }
}

const test_case test_cases[] = {TEST(the_virial_series_sums_to_the_equation),
                                TEST(the_pole_is_an_error),
                                TEST(the_approach_to_the_pole_is_a_warning),
                                TEST(a_rule_ends_where_its_pressure_stops_rising),
                                TEST(sizes_far_apart_lose_no_digits),
                                TEST(what_makes_no_sense_is_refused_with_the_reason),
                                TEST(each_rule_serves_as_a_core),
                                TEST(soft_models_have_two_virial_coefficients),
                                {NULL, NULL}};

/* Santos, Yuste and Lopez de Haro, Mol. Phys. 99, 1959 (2001), and Santos (2012). */
#include "spheres.h"

static const char *const rules[] = {"syh", "syh-modified", "hamad", "barrio-solana"};

static kbp_workspace *open_rule(const char *rule, const char *reference, int dimension,
                                double ratio)
{
    char keys[200];
    (void)snprintf(keys, sizeof keys, "'mixing': '%s', 'reference': '%s', 'dimension': %d", rule,
                   reference, dimension);
    return open_pair(keys, ratio);
}

/* Eq. 12, over v_d^(n-1). */
static double starred(kbp_workspace *w, int dimension, double ratio, int n1, int n2)
{
    double volume = 0.01 / at_packing(w, KBP_Q_RHO, 0.01, 1);
    return cross_virial(w, KBP_VIRIAL_KNOWN, n1, n2) / pow(volume, n1 + n2 - 1) /
           pow(ratio, dimension * (n2 - 1));
}

/* R_n is B*(1, n - 1) of Eq. 2 over the exact one, which the modified rule has, at ratio 0. */
static void table_two(void)
{
    const double printed[4][6] = {{1.032, 1.014, 0.999, 0.991, 0.989, 0.992},
                                  {1, 1.018, 1.001, 1.007, 1.023, 1.047},
                                  {0.944, 1.072, 1.078, 1.132},
                                  {0.883, 1.148, 1.452, 0.736}};
    const double ratio = 1e-6;
    for (int d = 2; d <= 5; d++) {
        kbp_workspace *original = open_rule("syh", "song-mason", d, ratio);
        kbp_workspace *modified = open_rule("syh-modified", "song-mason", d, ratio);
        for (int n = 3; n <= (d <= 3 ? 8 : 6); n++) {
            ASSERT_CLOSE(starred(original, d, ratio, 1, n - 1) /
                                 starred(modified, d, ratio, 1, n - 1) -
                             printed[d - 2][n - 3],
                         0, 5e-4);
        }
        kbp_workspace_destroy(original);
        kbp_workspace_destroy(modified);
    }
}

/* Z less the simulated one, in thousandths: the four rules on Carnahan-Starling, BMCSL, and the
 * four on the rescaled Pade form. */
static void tables_three_and_four(void)
{
    static const struct {
        double x, packing, simulated;
        int printed[9];
    } rows[] = {{0.0625, 0.3, 2.790, {-1, -9, -61, -16, -14, 4, -5, -50, -10}},
                {0.0625, 0.35, 3.473, {6, -11, -112, -24, -20, 14, -4, -95, -14}},
                {0.0625, 0.4, 4.410, {13, -19, -210, -43, -35, 25, -8, -186, -29}},
                {0.0625, 0.45, 5.722, {27, -33, -385, -76, -63, 43, -18, -353, -58}},
                {0.0625, 0.49, 7.158, {65, -36, -603, -102, -81, 84, -15, -564, -81}},
                {0.75, 0.3, 3.554, {-5, -6, -24, -10, -8, 3, 2, -13, -1}},
                {0.75, 0.35, 4.601, {-12, -14, -48, -21, -18, 1, -1, -32, -7}},
                {0.75, 0.4, 6.045, {-10, -14, -79, -27, -21, 10, 6, -55, -7}},
                {0.75, 0.45, 8.097, {-2, -11, -129, -33, -22, 25, 16, -96, -6}},
                {0.75, 0.49, 10.415, {-4, -21, -210, -56, -37, 28, 12, -171, -23}}};
    for (int column = 0; column < 9; column++) {
        kbp_workspace *w =
            column == 4 ? open_pair("'mixing': 'bmcsl'", 0.3)
                        : open_rule(rules[column % 5],
                                    column < 4 ? "carnahan-starling" : "rescaled-pade", 3, 0.3);
        for (int i = 0; i < COUNT(rows); i++) {
            double deviation =
                at_packing(w, KBP_Q_Z, rows[i].packing, rows[i].x) - rows[i].simulated;
            ASSERT_CLOSE(round(1000 * deviation), rows[i].printed[column], 0);
        }
        kbp_workspace_destroy(w);
    }
}

static void equations_44_and_53_to_56(void)
{
    const double b4 = 18.36477;
    const double a = 0.4;
    const double b31[] = {
        NAN, /* Eq. 53 is checked against Eq. 54 below */
        (1 + (28 - b4) * a + (5 * b4 - 59) * a * a + 30 * a * a * a) / 4,
        (b4 - 18 + 9 * a + 36 * a * a + 3 * (b4 - 9) * a * a * a) / 4,
        (b4 - 15 + (3 * b4 - 15) * a + (3 * b4 + 75) * a * a + (9 * b4 - 45) * a * a * a) / 16};
    for (int k = 0; k < COUNT(rules); k++) {
        kbp_workspace *w = open_rule(rules[k], "carnahan-starling", 3, a);
        ASSERT_RELATIVE(starred(w, 3, a, 2, 1), 1.0 / 3 + 2 * a + 5 * a * a + 8 * a * a * a / 3,
                        1e-13);
        if (k > 0) {
            ASSERT_RELATIVE(starred(w, 3, a, 3, 1), b31[k], 1e-13);
        } else { /* the two coincide if b4 is Carnahan and Starling's 18 */
            ASSERT_RELATIVE(cross_virial(w, KBP_VIRIAL_MODEL, 3, 1),
                            pow(PI / 6, 3) * (1 + 10 * a + 31 * a * a + 30 * a * a * a) / 4, 1e-13);
        }
        kbp_workspace_destroy(w);
    }
}

/* Eqs. 31 and 32. */
static void discs(void)
{
    const double b[] = {0, 1, 2, 3.12801775, 4.25785446, 5.336897};
    const double a = 0.3;
    kbp_workspace *w = open_rule("syh-modified", "song-mason", 2, a);
    for (int n1 = 1; n1 < 5; n1++) {
        double large = n1 * b[n1] / 5;
        double small = (5 - n1) * b[5 - n1] / 5;
        ASSERT_RELATIVE(starred(w, 2, a, n1, 5 - n1),
                        small + (b[5] - large - small) * a + large * a * a, 1e-13);
    }
    kbp_workspace_destroy(w);
}

/* Eq. 6. */
static void cross_coefficients_add_up_to_the_mixtures(void)
{
    for (int k = 0; k < COUNT(rules); k++) {
        for (int d = k < 2 ? 2 : 3; d <= (k < 2 ? 6 : 3); d++) {
            kbp_workspace *w = open_rule(rules[k], "song-mason", d, 0.6);
            for (int n = 2; n <= 10; n++) {
                const double x[] = {0.3, 0.7};
                double whole = NAN;
                ASSERT_SUCCESS(w, kbp_virial(w, KBP_VIRIAL_KNOWN, n, 1, x, 2, &whole));
                double sum = 0;
                double ways = 1;
                for (int n1 = 0; n1 <= n; ways = ways * (n - n1) / (n1 + 1), n1++) {
                    sum += ways * pow(x[0], n1) * pow(x[1], n - n1) *
                           cross_virial(w, KBP_VIRIAL_KNOWN, n1, n - n1);
                }
                ASSERT_RELATIVE(sum, whole, 1e-11);
            }
            ASSERT_MESSAGE(w, kbp_cross_virial(w, KBP_VIRIAL_KNOWN, 0, 6, 1, 5, NULL),
                           KBP_ERROR_UNAVAILABLE, "b11");
            kbp_workspace_destroy(w);
        }
    }
}

static void the_pade_form_has_the_coefficients_of_table_one(void)
{
    const double b[] = {4, 10, 18.36477, 28.2245, 39.739, 53.539};
    kbp_workspace *w = open_pair("'reference': 'rescaled-pade'", 1);
    for (int n = 2; n <= 7; n++) {
        ASSERT_RELATIVE(reduced_virial(w, KBP_VIRIAL_MODEL, n, 1), b[n - 2], 1e-13);
    }
    kbp_workspace_destroy(w);
}

/* Eqs. 1, 2, 4 and 5 of 2012, on both sides of where we change to a series. */
static void the_percus_yevick_routes(void)
{
    const char *const keys[] = {"'reference': 'py-virial'", "'reference': 'py-compressibility'",
                                "'reference': 'py-mu'", "'reference': 'py-mu-c'"};
    const double packings[] = {0.05, 0.2499, 0.2501, 0.5, 0.99};
    for (int k = 0; k < COUNT(keys); k++) {
        kbp_workspace *w = open_pair(keys[k], 1);
        for (int i = 0; i < COUNT(packings); i++) {
            double y = packings[i];
            const double z[] = {
                (1 + 2 * y + 3 * y * y) / pow(1 - y, 2), (1 + y + y * y) / pow(1 - y, 3),
                -9 * log1p(-y) / y - 8 * (1 - 31 * y / 16) / pow(1 - y, 2),
                -3.6 * log1p(-y) / y - (13 - 50 * y + 28 * y * y) / (5 * pow(1 - y, 3))};
            ASSERT_RELATIVE(at_packing(w, KBP_Q_Z, y, 1), z[k], 2e-13);
        }
        kbp_workspace_destroy(w);
    }
}

const test_case test_cases[] = {TEST(table_two),
                                TEST(tables_three_and_four),
                                TEST(equations_44_and_53_to_56),
                                TEST(discs),
                                TEST(cross_coefficients_add_up_to_the_mixtures),
                                TEST(the_pade_form_has_the_coefficients_of_table_one),
                                TEST(the_percus_yevick_routes),
                                {NULL, NULL}};

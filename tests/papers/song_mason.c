/* Song and Mason, Phys. Rev. A 41, 3121 (1990). */
#include "spheres.h"

static kbp_workspace *open_bodies(const char *reference, const char *shape, double aspect_ratio)
{
    char keys[200];
    (void)snprintf(keys, sizeof keys, "'reference': '%s', 'shape': '%s', 'aspect_ratio': %g",
                   reference, shape, aspect_ratio);
    return open_pair(keys, 1);
}

static void table_one(void)
{
    static const struct {
        const char *shape;
        double ratio, nonsphericity, song_mason, boublik;
    } rows[] = {{"prolate-spherocylinder", 2, 1.200, 33.99, 37.48},
                {"prolate-spherocylinder", 3, 1.500, 40.89, 53.50},
                {"prolate-spherocylinder", 4, 1.818, 47.62, 73.51},
                {"prolate-spherocylinder", 5, 2.143, 53.86, 97.12},
                {"prolate-spherocylinder", 6, 2.471, 59.51, 124.24},
                {"oblate-spherocylinder", 2, 1.129, 32.28, 34.09},
                {"oblate-spherocylinder", 2.5, 1.234, 34.80, 39.16},
                {"oblate-spherocylinder", 3, 1.348, 37.46, 45.04},
                {"oblate-spherocylinder", 4, 1.589, 42.84, 58.79},
                {"prolate-ellipsoid", 1.5, 1.059, 30.58, 30.92},
                {"prolate-ellipsoid", 2, 1.179, 33.50, 36.49},
                {"oblate-ellipsoid", 1.5, 1.059, 30.58, 30.92},
                {"oblate-ellipsoid", 2, 1.179, 33.50, 36.49}};
    for (int i = 0; i < COUNT(rows); i++) {
        kbp_workspace *own = open_bodies("song-mason", rows[i].shape, rows[i].ratio);
        kbp_workspace *other = open_bodies("boublik", rows[i].shape, rows[i].ratio);
        double nonsphericity = (reduced_virial(own, KBP_VIRIAL_MODEL, 2, 1) - 1) / 3;
        ASSERT_CLOSE(nonsphericity - rows[i].nonsphericity, 0, 5e-4);
        ASSERT_CLOSE(reduced_virial(own, KBP_VIRIAL_MODEL, 5, 1) - rows[i].song_mason, 0, 5e-3);
        ASSERT_CLOSE(reduced_virial(other, KBP_VIRIAL_MODEL, 5, 1) - rows[i].boublik, 0, 5e-3);
        kbp_workspace_destroy(own);
        kbp_workspace_destroy(other);
    }
}

static void equations_14_and_25(void)
{
    const double a = 1.5;
    const double y = 0.4;
    double gap = pow(1 - y, 3);
    kbp_workspace *w = open_bodies("song-mason", "prolate-spherocylinder", 3);
    ASSERT_RELATIVE(
        at_packing(w, KBP_Q_Z, y, 1),
        1 + y / gap *
                (1 + 3 * a - (2 + 3 * a - 3 * a * a) * y + (1 + 6.36477 * a - 7 * a * a) * y * y),
        1e-13);
    kbp_workspace_destroy(w);
    w = open_bodies("boublik", "prolate-spherocylinder", 3);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_Z, y, 1),
                    1 + y * ((1 + 3 * a) / (1 - y) + 3 * a * (1 + a) * y / pow(1 - y, 2) +
                             a * a * y * y * (7 - 2 * y) / (3 * gap)),
                    1e-13);
    kbp_workspace_destroy(w);
}

static void given_virial_coefficients_come_back_in_any_dimension(void)
{
    const double given[] = {5.5, 17, 30};
    for (int d = 1; d <= 12; d++) {
        char keys[200];
        (void)snprintf(keys, sizeof keys,
                       "'reference': 'song-mason', 'dimension': %d, 'virials': [5.5, 17, 30]", d);
        kbp_workspace *w = open_pair(keys, 1);
        for (int n = 2; n <= 4; n++) {
            ASSERT_RELATIVE(reduced_virial(w, KBP_VIRIAL_MODEL, n, 0.5), given[n - 2], 1e-12);
        }
        kbp_workspace_destroy(w);
    }
}

static void spheres_have_their_closed_form_coefficients(void)
{
    const double third[] = {1,   16.0 / 3 - 4 * sqrt(3) / PI,
                            10,  256.0 / 3 - 96 * sqrt(3) / PI,
                            106, 4096.0 / 3 - 9216 * sqrt(3) / (5 * PI),
                            1156};
    const double volumes[] = {
        1, PI / 4, PI / 6, PI * PI / 32, PI * PI / 60, PI * PI * PI / 384, PI * PI * PI / 840};
    for (int d = 1; d <= COUNT(third); d++) {
        char keys[200];
        (void)snprintf(keys, sizeof keys, "'reference': 'song-mason', 'dimension': %d", d);
        kbp_workspace *w = open_pair(keys, 1);
        ASSERT_RELATIVE(reduced_virial(w, KBP_VIRIAL_MODEL, 3, 1), third[d - 1], 2e-6);
        ASSERT_RELATIVE(at_packing(w, KBP_Q_RHO, 0.1, 1), 0.1 / volumes[d - 1], 1e-14);
        kbp_workspace_destroy(w);
    }
}

const test_case test_cases[] = {TEST(table_one),
                                TEST(equations_14_and_25),
                                TEST(given_virial_coefficients_come_back_in_any_dimension),
                                TEST(spheres_have_their_closed_form_coefficients),
                                {NULL, NULL}};

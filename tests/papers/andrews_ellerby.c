/* Andrews and Ellerby, J. Chem. Phys. 75, 3542 (1981). */
#include "spheres.h"

#define THETA (PI * sqrt(2) / 6)
#define AE "'mixing': 'andrews-ellerby'"
#define VDW "'reference': 'carnahan-starling', 'mixing': 'vdw'"

static const char *const columns[] = {AE, "'mixing': 'py-compressibility'", "'mixing': 'py-virial'",
                                      "'mixing': 'bmcsl'"};

/* Tables I, II and III. */
static const struct {
    double ratio, x, z, printed[4];
} tables[] = {{1.1, 0.5, 0.1577, {1.633, 1.639, 1.627, 1.635}},
              {1.1, 0.5, 0.1750, {1.729, 1.736, 1.726, 1.733}},
              {1.1, 0.5, 0.2188, {2.001, 2.016, 1.994, 2.008}},
              {1.1, 0.5, 0.2659, {2.354, 2.380, 2.337, 2.366}},
              {1.1, 0.5, 0.3152, {2.804, 2.852, 2.768, 2.824}},
              {1.1, 0.5, 0.3436, {3.110, 3.173, 3.055, 3.133}},
              {1.1, 0.5, 0.3668, {3.391, 3.471, 3.316, 3.419}},
              {1.1, 0.5, 0.4195, {4.150, 4.282, 4.009, 4.191}},
              {1.1, 0.5, 0.4731, {5.144, 5.351, 4.885, 5.196}},
              {1.1, 0.5, 0.5270, {6.460, 6.776, 5.995, 6.516}},
              {1.1, 0.5, 0.5305, {6.559, 6.881, 6.075, 6.612}},
              {1.1, 0.5, 0.5500, {7.153, 7.524, 6.557, 7.201}},
              {1.1, 0.5, 0.5688, {7.787, 8.208, 7.059, 7.825}},
              {1.1, 0.5, 0.5808, {8.231, 8.689, 7.408, 8.262}},
              {1.1, 0.5, 0.5866, {8.458, 8.930, 7.581, 8.480}},
              {1.1, 0.5, 0.6037, {9.169, 9.693, 8.120, 9.168}},
              {1.1, 0.5, 0.6197, {9.915, 10.491, 8.673, 9.885}},
              {1.1, 0.5, 0.6351, {10.705, 11.327, 9.242, 10.443}},
              {1.1, 0.5, 0.6496, {11.525, 12.194, 9.821, 11.403}},
              {1.1, 0.5, 0.6634, {12.387, 13.092, 10.410, 11.728}},
              {1.1, 0.5, 0.6887, {14.217, 14.968, 11.609, 13.848}},
              {1.1, 0.5, 0.7214, {17.164, 17.921, 13.423, 16.422}},
              {1.1, 0.5, 0.7784, {24.777, 24.980, 17.472, 22.477}},
              {1.1, 0.5, 0.7961, {28.136, 27.841, 19.029, 24.903}},
              {1.1, 0.5, 0.8353, {38.468, 35.843, 23.143, 31.610}},
              {1.1, 0.5, 0.8731, {55.171, 46.479, 28.248, 40.402}},
              {5.0 / 3, 0.5, 0.2121, {1.869, 1.885, 1.868, 1.879}},
              {5.0 / 3, 0.5, 0.2828, {2.351, 2.391, 2.343, 2.375}},
              {5.0 / 3, 0.5, 0.3536, {2.997, 3.078, 2.965, 3.040}},
              {5.0 / 3, 0.5, 0.4243, {3.881, 4.031, 3.786, 3.950}},
              {5.0 / 3, 0.5, 0.4950, {5.102, 5.380, 4.886, 5.216}},
              {5.0 / 3, 0.5, 0.5218, {5.696, 6.034, 5.397, 5.821}},
              {5.0 / 3, 0.5, 0.5657, {6.872, 7.331, 6.376, 7.013}},
              {5.0 / 3, 0.5, 0.6010, {8.062, 8.639, 7.322, 8.200}},
              {5.0 / 3, 0.25, 0.3536, {3.114, 3.178, 3.056, 3.138}},
              {5.0 / 3, 0.75, 0.3536, {2.949, 3.051, 2.940, 3.014}},
              {5.0 / 3, 0.875, 0.3536, {3.005, 3.111, 2.995, 3.072}},
              {5.0 / 3, 0.25, 0.4950, {5.384, 5.608, 5.076, 5.431}},
              {5.0 / 3, 0.75, 0.4950, {4.972, 5.312, 4.831, 5.152}},
              {3, 0.5, 0.3151, {2.374, 2.386, 2.332, 2.368}},
              {3, 0.5, 0.3635, {2.783, 2.804, 2.708, 2.772}},
              {3, 0.5, 0.4194, {3.376, 3.414, 3.239, 3.356}},
              {3, 0.5, 0.4839, {4.285, 4.352, 4.019, 4.241}},
              {3, 0.5, 0.5143, {4.828, 4.912, 4.467, 4.764}},
              {3, 0.5, 0.5933, {6.745, 6.873, 5.953, 6.566}},
              {3, 0.5, 0.6845, {10.514, 10.590, 8.514, 9.898}}};

static bool is_misprint(double z, int column)
{
    return (column == 3 && (z == 0.6351 || z == 0.6634)) || (column == 2 && z == 0.1577) ||
           (column == 0 && z == 0.4243);
}

/* z and Z are each good to one unit of their last digit: the paper does not always round to the
 * nearest. */
static void tables_one_to_three(void)
{
    for (int column = 0; column < COUNT(columns); column++) {
        for (int i = 0; i < COUNT(tables); i++) {
            kbp_workspace *w = open_pair(columns[column], tables[i].ratio);
            double low = at_packing(w, KBP_Q_Z, THETA * (tables[i].z - 1e-4), tables[i].x) - 1e-3;
            double high = at_packing(w, KBP_Q_Z, THETA * (tables[i].z + 1e-4), tables[i].x) + 1e-3;
            double printed = tables[i].printed[column];
            bool agrees = low <= printed && printed <= high;
            if (agrees == is_misprint(tables[i].z, column)) {
                printf("\n%s, ratio %.3g, z = %g: %g against %.4f to %.4f", columns[column],
                       tables[i].ratio, tables[i].z, printed, low, high);
                CU_FAIL("a table entry");
            }
            kbp_workspace_destroy(w);
        }
    }
}

static void third_virial_coefficient_is_off_as_the_paper_says(void)
{
    const double ratios[] = {1.1, 5.0 / 3, 3};
    const double percent[] = {-1.09, -2.66, 1.01};
    for (int i = 0; i < COUNT(ratios); i++) {
        kbp_workspace *w = open_pair(AE, ratios[i]);
        double share = reduced_virial(w, KBP_VIRIAL_MODEL, 3, 0.5) /
                       reduced_virial(w, KBP_VIRIAL_EXACT, 3, 0.5);
        ASSERT_CLOSE(100 * (share - 1) - percent[i], 0, 0.005);
        kbp_workspace_destroy(w);
    }
}

typedef struct {
    double beta[2], gamma[2];
} coefficients;

/* Eqs. 42 to 46. */
static coefficients binary(double x, double y)
{
    double scale = THETA / (x + (1 - x) * y * y * y);
    return (coefficients){
        {scale * (7 * x + (1 - x) * (pow(1 + y, 3) - y * y * y)),
         scale * (x * (pow(1 + y, 3) - 1) + 7 * (1 - x) * y * y * y)},
        {29 * scale / 14 * (x + (1 - x) * (14.0 / 29 + 15 / (29 * y)) * y * y * y),
         29 * THETA / 14}};
}

/* Eq. 41 as printed, or its limit where Delta is zero. */
static double printed_z(double z, double x, double y)
{
    coefficients c = binary(x, y);
    double sum = -log(1 - THETA * z) / (THETA * z);
    for (int i = 0; i < 2; i++) {
        double delta = c.gamma[i] - 1;
        double bottom = 1 - c.gamma[i] * z + delta * z * z;
        double logs =
            fabs(delta) < 1e-13
                ? -log(1 - z) - z
                : (c.gamma[i] / (1 - delta) * log((1 - delta * z) / (1 - z)) + log(bottom)) /
                      (2 * delta);
        sum += (i == 0 ? x : 1 - x) * c.beta[i] * (z / bottom - logs / z);
    }
    return sum;
}

static void equation_41_as_printed_at_every_state_of_the_tables(void)
{
    for (int i = 0; i < COUNT(tables); i++) {
        kbp_workspace *w = open_pair(AE, tables[i].ratio);
        ASSERT_RELATIVE(at_packing(w, KBP_Q_Z, THETA * tables[i].z, tables[i].x),
                        printed_z(tables[i].z, tables[i].x, tables[i].ratio), 1e-12);
        kbp_workspace_destroy(w);
    }
}

static void equation_41_holds_across_its_singularity(void)
{
    const double y = 4;
    double all_large = binary(0, y).gamma[0];
    double gap = 29 * THETA / 14 - 1;
    double x = (1 - all_large) * y * y * y / (gap + (1 - all_large) * y * y * y);
    ASSERT_CLOSE(binary(x, y).gamma[0], 1, 1e-14);
    kbp_workspace *w = open_pair(AE, y);
    double middle = at_packing(w, KBP_Q_Z, 0.6 * THETA, x);
    ASSERT_RELATIVE(middle, printed_z(0.6, x, y), 1e-13);
    for (int power = 8; power <= 15; power++) {
        double step = pow(10, -power);
        double mean = (at_packing(w, KBP_Q_Z, 0.6 * THETA, x - step) +
                       at_packing(w, KBP_Q_Z, 0.6 * THETA, x + step)) /
                      2;
        ASSERT_RELATIVE(mean, middle, 1e-13);
    }
    ASSERT_RELATIVE(at_packing(w, KBP_Q_Z, 0.6 * THETA, 0.5), printed_z(0.6, 0.5, y), 1e-12);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_Z, 0.6 * THETA, 0.99), printed_z(0.6, 0.99, y), 1e-12);
    kbp_workspace_destroy(w);
}

static void insertion_by_equations_36_and_57(void)
{
    const double z = 0.4;
    coefficients c = binary(0.3, 2);
    kbp_workspace *w = open_pair(AE, 2);
    double own[2];
    double speedy[2];
    pair_at_packing(w, KBP_Q_INSERTION, THETA * z, 0.3, own);
    pair_at_packing(w, KBP_Q_INSERTION_SPEEDY, THETA * z, 0.3, speedy);
    for (int i = 0; i < 2; i++) {
        double bottom = 1 - c.gamma[i] * z + (c.gamma[i] - 1) * z * z;
        ASSERT_RELATIVE(own[i], (1 - THETA * z) * exp(-c.beta[i] * z / bottom), 1e-13);
        ASSERT_RELATIVE(speedy[i], exp(-(THETA + c.beta[i]) * z / bottom), 1e-13);
    }
    /* The model's own potentials differ from these, but have the same mean. */
    double mu[2];
    pair_at_packing(w, KBP_Q_MU_RES, THETA * z, 0.3, mu);
    ASSERT_RELATIVE(0.3 * mu[0] + 0.7 * mu[1], -0.3 * log(own[0]) - 0.7 * log(own[1]), 1e-13);
    kbp_workspace_destroy(w);
}

static void insertion_by_equation_30(void)
{
    /* sigma_ab = 1.8 */
    kbp_workspace *w = open_pair(VDW ", 'lij': [{'pair': ['a', 'b'], 'value': -0.2}]", 2);
    double rho = at_packing(w, KBP_Q_RHO, 0.2, 0.5);
    double z = 0.2 / THETA;
    double pairs = (1 + 2 * pow(1.8, 3) + 8) / 4;
    double gamma = binary(0.5, 2).gamma[0];
    double shell = 8 * (1 + pow(1.8, 3)) / 2 - pairs;
    ASSERT_RELATIVE(at_packing(w, KBP_Q_INSERTION_NONADDITIVE, 0.2, 0.5),
                    (1 - PI / 6 * rho * pairs) *
                        exp(-PI / 6 * rho * shell / (1 - gamma * z + (gamma - 1) * z * z)),
                    1e-13);
    const double x[] = {0.5, 0.5};
    const int32_t additive = KBP_Q_INSERTION;
    ASSERT_MESSAGE(
        w, kbp_properties(w, KBP_GIVEN_PACKING, 1, 0.2, 0, x, 2, &additive, 1, NULL, 0, NULL),
        KBP_ERROR_UNAVAILABLE, "insertion_nonadditive");
    kbp_workspace_destroy(w);
}

static void rods_by_equations_23_to_26(void)
{
    for (int k = 0; k < 2; k++) {
        double contact = k == 0 ? 2 : 2.5;
        kbp_workspace *w =
            open_pair(k == 0 ? "'mixing': 'rods'"
                             : "'mixing': 'rods', 'lij': [{'pair': ['a', 'b'], 'value': -0.25}]",
                      3);
        double length = 0.16 + 0.48 * contact + 0.36 * 3;
        double rho = 0.7 / length;
        double probability = 0.3 * exp(-rho * (2 * (0.4 + 0.6 * contact) - length) / 0.3);
        ASSERT_RELATIVE(at_packing(w, KBP_Q_RHO, 0.7, 0.4), rho, 1e-14);
        ASSERT_RELATIVE(at_packing(w, KBP_Q_Z, 0.7, 0.4), 1 / 0.3, 1e-14);
        ASSERT_RELATIVE(at_packing(w, KBP_Q_INSERTION, 0.7, 0.4), probability, 1e-13);
        ASSERT_RELATIVE(at_packing(w, KBP_Q_MU_RES, 0.7, 0.4), -log(probability), 1e-13);
        kbp_workspace_destroy(w);
    }
}

/* B_aab is a third of the volume that a triangle of overlaps fills. With two a's at distance r,
 * the b has the lens of two spheres of radius sigma_ab. */
static double third_virial_by_quadrature(double contact)
{
    enum { STEPS = 20000 };
    double sum = 0;
    for (int k = 0; k < STEPS; k++) {
        double r = (k + 0.5) / STEPS;
        double overlap = fmax(0, 2 * contact - r);
        sum += 4 * PI * r * r * PI / 12 * (4 * contact + r) * overlap * overlap / STEPS;
    }
    return sum / 3;
}

static void exact_virial_coefficients_of_nonadditive_spheres(void)
{
    const double contacts[] = {1.5, 2.1, 0.9, 0.5, 0.3}; /* the last makes no triangle */
    for (int i = 0; i < COUNT(contacts); i++) {
        char keys[200];
        (void)snprintf(keys, sizeof keys, VDW ", 'lij': [{'pair': ['a', 'b'], 'value': %.17g}]",
                       1 - contacts[i] / 1.5);
        kbp_workspace *w = open_pair(keys, 2);
        ASSERT_RELATIVE(cross_virial(w, KBP_VIRIAL_EXACT, 1, 1), 2 * PI / 3 * pow(contacts[i], 3),
                        1e-13);
        ASSERT_RELATIVE(cross_virial(w, KBP_VIRIAL_EXACT, 2, 1),
                        third_virial_by_quadrature(contacts[i]), 1e-7);
        ASSERT_RELATIVE(cross_virial(w, KBP_VIRIAL_EXACT, 1, 2),
                        64 * third_virial_by_quadrature(contacts[i] / 2), 1e-7);
        ASSERT_RELATIVE(reduced_virial(w, KBP_VIRIAL_MODEL, 2, 0.3),
                        reduced_virial(w, KBP_VIRIAL_EXACT, 2, 0.3), 1e-13);
        kbp_workspace_destroy(w);
    }
    /* Eq. 22, for x = 1/4 and y = 2. */
    kbp_workspace *w = open_pair(VDW, 2);
    double sum = (0.75 * 137 + 2.5) / 16 + 0.5625 * 8 * (0.25 * 70 + 60);
    ASSERT_RELATIVE(reduced_virial(w, KBP_VIRIAL_EXACT, 3, 0.25), sum / (6.25 * 6.25), 1e-13);
    kbp_workspace_destroy(w);
}

static void excess_functions_of_equations_47_to_51(void)
{
    kbp_workspace *w = open_pair(AE, 2);
    double z = at_packing(w, KBP_Q_Z, 0.3, 1);
    double p = at_packing(w, KBP_Q_P, 0.3, 1);
    double mu = -log(at_packing(w, KBP_Q_INSERTION, 0.3, 1));
    ASSERT_RELATIVE(at_packing(w, KBP_Q_MU_RES, 0.3, 1), mu, 1e-13);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_G_DEP, 0.3, 1), mu - log(z), 1e-13);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_H_DEP, 0.3, 1), z - 1, 1e-13);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_S_RES, 0.3, 1), z - 1 - mu, 1e-13);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_S_DEP, 0.3, 1), z - 1 - mu + log(z), 1e-13);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_V_DEP, 0.3, 1), (z - 1) / p, 1e-13);
    ASSERT_RELATIVE(at_packing(w, KBP_Q_P_RES, 0.3, 1), p / z * (z - 1), 1e-13);
    kbp_workspace_destroy(w);
}

static double packing_at_pressure(kbp_workspace *w, double pressure, double x)
{
    const double amounts[] = {x, 1 - x};
    const int32_t quantity = KBP_Q_PACKING;
    double packing = NAN;
    ASSERT_SUCCESS(w, kbp_properties(w, KBP_GIVEN_PRESSURE, 1, pressure, 0, amounts, 2, &quantity,
                                     1, &packing, 1, NULL));
    return packing;
}

static void excess_functions_of_mixing_of_equations_52_to_56(void)
{
    const double x[] = {0.3, 0.7};
    kbp_workspace *w = open_pair(AE, 2);
    double p = at_packing(w, KBP_Q_P, 0.35, x[0]);
    double mixed[2];
    pair_at_packing(w, KBP_Q_INSERTION, 0.35, x[0], mixed);
    for (int same_pressure = 0; same_pressure < 2; same_pressure++) {
        double g = 0;
        double h = at_packing(w, KBP_Q_Z, 0.35, x[0]);
        for (int i = 0; i < 2; i++) {
            double packing = same_pressure ? packing_at_pressure(w, p, i == 0) : 0.35;
            double pure[2];
            pair_at_packing(w, KBP_Q_INSERTION, packing, i == 0, pure);
            g += x[i] * log(at_packing(w, KBP_Q_RHO, 0.35, x[0]) * pure[i] /
                            (at_packing(w, KBP_Q_RHO, packing, i == 0) * mixed[i]));
            h -= x[i] * at_packing(w, KBP_Q_Z, packing, i == 0);
        }
        int32_t first = same_pressure ? KBP_Q_G_EXCESS : KBP_Q_G_EXCESS_PACKING;
        ASSERT_RELATIVE(at_packing(w, first, 0.35, x[0]), g, 1e-10);
        ASSERT_RELATIVE(at_packing(w, first + 1, 0.35, x[0]), h, 1e-10);
        ASSERT_RELATIVE(at_packing(w, first + 2, 0.35, x[0]), h - g, 1e-10);
        if (same_pressure) {
            ASSERT_RELATIVE(at_packing(w, KBP_Q_V_EXCESS, 0.35, x[0]), h / p, 1e-10);
        }
    }
    kbp_workspace_destroy(w);
}

const test_case test_cases[] = {TEST(tables_one_to_three),
                                TEST(third_virial_coefficient_is_off_as_the_paper_says),
                                TEST(equation_41_as_printed_at_every_state_of_the_tables),
                                TEST(equation_41_holds_across_its_singularity),
                                TEST(insertion_by_equations_36_and_57),
                                TEST(insertion_by_equation_30),
                                TEST(rods_by_equations_23_to_26),
                                TEST(exact_virial_coefficients_of_nonadditive_spheres),
                                TEST(excess_functions_of_equations_47_to_51),
                                TEST(excess_functions_of_mixing_of_equations_52_to_56),
                                {NULL, NULL}};

#include "base/report.h"
#include "numerics/bracket.h"
#include "numerics/linear.h"
#include "numerics/newton.h"
#include "numerics/quadrature.h"
#include "numerics/tape.h"
#include "support/support.h"

static void exp_and_log_agree_with_the_c_library(void)
{
    uint64_t seed = 1;
    for (int k = 0; k < 20000; k++) {
        double x = (k % 2 == 0 ? 1399 : 2) * (random_unit(&seed) - 0.5);
        ASSERT_RELATIVE(lanes_exp(splat(x))[k % LANES], exp(x), 5e-16);
        ASSERT_RELATIVE(lanes_log(splat(exp(x)))[k % LANES], log(exp(x)), 5e-16);
    }
    CU_ASSERT_EQUAL(lanes_exp(splat(-2000))[0], 0);
    CU_ASSERT_EQUAL(lanes_log(splat(1))[0], 0);
    CU_ASSERT(isfinite(lanes_log(splat(0))[0]));
}

/* f = x y/z^2 + ln(1 + x z), differentiated by hand. */
static void the_tape_gives_exact_derivatives(void)
{
    const double x = 0.7;
    const double y = -1.3;
    const double z = 2.1;
    const double q = 1 + x * z;
    const double gradient[] = {y / (z * z) + z / q, x / (z * z), -2 * x * y / pow(z, 3) + x / q};
    const double xz = -2 * y / pow(z, 3) + 1 / (q * q);
    const double hessian[3][3] = {
        {-z * z / (q * q), 1 / (z * z), xz},
        {1 / (z * z), 0, -2 * x / pow(z, 3)},
        {xz, -2 * x / pow(z, 3), 6 * x * y / pow(z, 4) - x * x / (q * q)}};
    tape t;
    tape_scratch scratch;
    arena memory = {0};
    for (int pass = 0; pass < 2; pass++) {
        CU_ASSERT_FATAL(pass == 0 || arena_allocate(&memory));
        tape_layout(&t, &memory, 3, 10);
        tape_scratch_layout(&scratch, &memory, 10, false);
    }
    tape_restart(&t);
    var f = add(&t, over_power(&t, 1, mul(&t, variable(0, x), variable(1, y)), variable(2, z), 2),
                log_1p(&t, mul(&t, variable(0, x), variable(2, z))));
    const double *found = tape_gradient(&t, &scratch, f);
    const double identity[3 * LANES] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0};
    double products[3 * LANES];
    tape_curvature(&t, &scratch, f, identity, LANES, products);
    for (int i = 0; i < 3; i++) {
        ASSERT_CLOSE(found[i], gradient[i], 1e-15);
        for (int j = 0; j < 3; j++) {
            ASSERT_CLOSE(products[i * LANES + j], hessian[i][j], 1e-15);
        }
    }
    double along[2];
    tape_along(&t, t.variable_count + 1, f, &along[0], &along[1]);
    ASSERT_CLOSE(along[0], gradient[0], 1e-15);
    ASSERT_CLOSE(along[1], hessian[0][0], 1e-15);
    CU_ASSERT_FALSE(tape_overflowed(&t));
    for (int k = 0; k < 20; k++) {
        f = add(&t, f, f);
    }
    CU_ASSERT_TRUE(tape_overflowed(&t));
    free(memory.base);
}

/* The second-difference matrix, whose lowest eigenvalue and inverse are known. */
static void factors_solve_at_every_size(void)
{
    enum { MOST = 12 };
    for (int size = 1; size <= MOST; size++) {
        int stride = padded(size);
        double matrix[MOST * MOST] = {0};
        double factors[MOST * MOST];
        double by_cholesky[MOST] = {1};
        double by_lu[MOST] = {1};
        double vector[MOST];
        int pivots[MOST];
        for (int i = 0; i < size * size; i++) {
            int apart = abs(i / size - i % size);
            matrix[i / size * stride + i % size] = apart == 0 ? 2 : -(apart == 1);
        }
        double lowest = 2 - 2 * cos(PI / (size + 1));
        ASSERT_CLOSE(lowest_eigenvalue(matrix, size, factors, vector), lowest, 1e-14);
        CU_ASSERT_FALSE(cholesky_factor(matrix, size, -1.001 * lowest, factors));
        CU_ASSERT_TRUE(cholesky_factor(matrix, size, 0, factors));
        cholesky_solve(factors, size, by_cholesky);
        CU_ASSERT_TRUE(lu_factor(matrix, size, pivots));
        lu_solve(matrix, size, pivots, by_lu);
        for (int i = 0; i < size; i++) {
            ASSERT_CLOSE(by_cholesky[i], (size - i) / (size + 1.0), 1e-14);
            ASSERT_CLOSE(by_lu[i], (size - i) / (size + 1.0), 1e-14);
        }
    }
}

static bool peak(void *data, double x, double *value)
{
    (void)data;
    *value = 1 / (1e-6 + x * x);
    return true;
}

static double cosine_less_x(void *data, double x)
{
    (void)data;
    return cos(x) - x;
}

static void integrals_and_roots(void)
{
    double sum = 0;
    CU_ASSERT_TRUE(integrate(&(integrand){peak, NULL, 1}, -1, 2, 1e-10, &sum));
    ASSERT_RELATIVE(sum, 1e3 * (atan(1e3) + atan(2e3)), 1e-13);
    ASSERT_CLOSE(bracketed_root(cosine_less_x, NULL, 0, 1, 3, cos(3) - 3, 0), 0.7390851332151607,
                 1e-15);
}

/* u_i^2 = i + 1, for as many unknowns as `data` says. */
static bool squares(void *data, const double *u, double *f)
{
    for (int i = 0; i < *(int *)data; i++) {
        f[i] = u[i] * u[i] - (i + 1);
    }
    return u[0] < 3;
}

static bool squares_jacobian(void *data, const double *u, double *matrix)
{
    for (int i = 0; i < *(int *)data; i++) {
        matrix[i * (padded(*(int *)data) + 1)] = 2 * u[i];
    }
    return true;
}

static void one_kinsol_serves_every_size(void)
{
    const newton_problem problem = {.residual = squares,
                                    .jacobian = squares_jacobian,
                                    .tolerance = 1e-13,
                                    .most_iterations = 30};
    newton *solver = newton_create(9);
    CU_ASSERT_PTR_NOT_NULL_FATAL(solver);
    for (int k = 0; k < 9; k++) {
        int size = 1 + k * 4 % 9;
        double u[9] = {0.1, 1, 1, 1, 1, 1, 1, 1, 1}; /* the first step is refused, and halved */
        CU_ASSERT_TRUE(newton_solve(solver, &problem, &size, size, u));
        ASSERT_CLOSE(u[size - 1], sqrt(size), 1e-13);
    }
    newton_destroy(solver);
}

static void messages_are_cut_between_characters(void)
{
    report r;
    report_fail(&r, KBP_ERROR_ARGUMENT, "%.3s at %g %%, %d", "a\xC3\xA9\xC3\xA9", 0.25, -7);
    CU_ASSERT_STRING_EQUAL(r.message, "a\xC3\xA9 at 0.25 %, -7");
    char cut[3];
    text_copy(cut, sizeof cut, r.message);
    CU_ASSERT_STRING_EQUAL(cut, "a");
    CU_ASSERT_EQUAL(text_distance("Mehtane", "methanes"), 2);
}

const test_case test_cases[] = {TEST(exp_and_log_agree_with_the_c_library),
                                TEST(the_tape_gives_exact_derivatives),
                                TEST(factors_solve_at_every_size),
                                TEST(integrals_and_roots),
                                TEST(one_kinsol_serves_every_size),
                                TEST(messages_are_cut_between_characters),
                                {NULL, NULL}};

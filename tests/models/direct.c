/* The direct route against the tape, whose derivatives are automatic. */
#include "api/guard.h"
#include "equilibrium/solver.h"
#include "support/calls.h"

enum { STATES = 300 };

/* Between them they have every optional part of the route, and lack each. */
static const char *const packages[] = {
    "'compounds': ['methane', 'ethane', 'propane', 'n-butane', 'n-pentane']",
    "'compounds': ['water', 'methanol', 'acetone', 'CO2', 'benzene', 'ethanol', 'acetic acid']",
    "'compounds': ['helium', 'hydrogen', 'nitrogen', 'water']",
    "'compounds': ['methane', 'n-hexadecane'], 'builtin_kij': false",
    "'compounds': ['nitrogen', 'toluene', 'ammonia'], 'core': 'kb'",
    "'compounds': ['argon', 'n-decane'], 'core': 'none'",
    "'compounds': ['water']",
    "'compounds': ['propane']"};

static void compare(const fluid *direct, const fluid *taped, int wanted)
{
    const double tolerance = 2e-11;
    const model *m = direct->model;
    double rho = direct->rho;
    double t = direct->temperature;
    double size = 1 + fabs(fluid_slope(direct));
#define SAME(member, scale)                                                                        \
    ASSERT_CLOSE((scale)*direct->member / size, (scale)*taped->member / size, tolerance)
    SAME(a, 1);
    SAME(a_r, rho);
    SAME(a_T, t);
    for (int i = 0; i < m->count; i++) {
        SAME(mu[i], 1);
    }
    if ((wanted & WANT_SECOND) == 0) {
        return;
    }
    SAME(a_rr, rho * rho);
    SAME(a_Tr, rho * t);
    SAME(a_TT, t * t);
    for (int i = 0; i < m->count; i++) {
        SAME(mu_r[i], rho);
        SAME(mu_T[i], t);
        for (int j = 0; j < m->count; j++) {
            SAME(mu_n[i * m->stride + j], 1);
        }
    }
}

static void compare_isotherms(const isotherm *direct, const isotherm *taped)
{
    ASSERT_RELATIVE(direct->limit, taped->limit, 1e-13);
    ASSERT_RELATIVE(direct->critical_density, taped->critical_density, 1e-13);
    ASSERT_RELATIVE(direct->critical_temperature, taped->critical_temperature, 1e-13);
    ASSERT_RELATIVE(direct->liquid_guess, taped->liquid_guess, 1e-13);
    ASSERT_CLOSE(direct->false_high, taped->false_high, 0);
}

static void draw_fractions(fluid *f, uint64_t *seed)
{
    int count = f->model->count;
    for (int i = 0; i < count; i++) {
        f->x[i] = i > 0 && random_unit(seed) < 0.2 ? 0 : pow(0.01 + random_unit(seed), 3);
    }
    double sum = total(f->x, f->model->stride);
    for (int i = 0; i < count; i++) {
        f->x[i] /= sum;
    }
}

/* Gives whether the direct route took the state. */
static bool compare_at_random(fluid *direct, fluid *taped, int wanted, uint64_t *seed)
{
    draw_fractions(direct, seed);
    copy(taped->x, direct->x, direct->model->stride);
    double temperature = 60 * pow(20, random_unit(seed));
    bool mixed = fluid_mix(taped, temperature);
    CU_ASSERT_EQUAL(fluid_mix(direct, temperature), mixed);
    if (!mixed) {
        return false;
    }
    compare_isotherms(&direct->isotherm, &taped->isotherm);
    double share =
        random_unit(seed) < 0.7 ? 1.05 * random_unit(seed) : pow(1e-8, random_unit(seed));
    double rho = share * taped->isotherm.limit;
    bool inside = fluid_evaluate(taped, rho, wanted);
    double ideal_density = 0;
    double slope = 0;
    CU_ASSERT_EQUAL(fluid_pressure(direct, rho, &ideal_density, &slope), inside);
    CU_ASSERT_EQUAL(fluid_evaluate(direct, rho, wanted), inside);
    if (inside && !direct->taped) {
        compare(direct, taped, wanted);
        ASSERT_CLOSE(ideal_density / rho, fluid_z(taped), 1e-10);
        ASSERT_CLOSE(slope, fluid_slope(direct), 1e-7);
    }
    return inside && !direct->taped;
}

static void every_derivative_is_the_tapes(void)
{
    uint64_t seed = 18;
    for (int k = 0; k < COUNT(packages); k++) {
        kbp_workspace *workspace = open_workspace("{%s}", packages[k]);
        model without = *workspace->solver->model;
        without.direct = NULL;
        solver *other = solver_create(&without, &workspace->report);
        int taken = 0;
        for (int n = 0; n < STATES; n++) {
            taken += compare_at_random(&workspace->solver->phases[0]->f, &other->phases[0]->f,
                                       n % 3 == 0 ? WANT_T : WANT_T | WANT_AMOUNTS, &seed);
        }
        CU_ASSERT(taken > 0.6 * STATES);
        solver_destroy(other);
        kbp_workspace_destroy(workspace);
    }
}

const test_case test_cases[] = {TEST(every_derivative_is_the_tapes), {NULL, NULL}};

/* The heat capacity that is a sum of modes, against its definition and against quadrature. */
#include "properties/ideal_gas.h"
#include "support/support.h"

enum { COMPOUNDS = 5 };

static const compound compounds[COMPOUNDS] = {
    {.cp = {NAN}, .cp_limit = 4, .cp_modes = {2, 900, -0.5, 150}, .cp_low = 80, .cp_high = 1000},
    {.cp = {3, 0.01}, .cp_limit = NAN, .cp_low = NAN, .cp_high = NAN},
    {.cp = {NAN}, .cp_limit = 2.5, .cp_low = NAN, .cp_high = NAN},
    {.cp = {NAN}, .cp_limit = NAN, .cp_low = NAN, .cp_high = NAN},
    {.cp = {NAN},
     .cp_limit = 3.5,
     .cp_modes = {1, 50, 0, 0, 3, 700, 4, 1500, -5, 3000, 6, 90000},
     .cp_low = NAN,
     .cp_high = 400}};

static double by_definition(const compound *c, double temperature)
{
    if (isnan(c->cp_limit)) {
        return isnan(c->cp[0]) ? 0 : c->cp[0] + c->cp[1] * temperature;
    }
    double t = fmax(c->cp_low, fmin(c->cp_high, temperature));
    double cp = c->cp_limit;
    for (int k = 0; k < CP_MODES; k++) {
        double u = c->cp_modes[2 * k + 1] / (2 * t);
        cp += c->cp_modes[2 * k] != 0 ? c->cp_modes[2 * k] * pow(u / sinh(u), 2) : 0;
    }
    return cp;
}

static void modes_integrate_to_enthalpy_and_entropy(void)
{
    enum { STEPS = 20000 };
    const model m = {.spec = {.compounds = compounds}, .count = COMPOUNDS, .stride = 8};
    ideal_gas gas;
    arena memory = {0};
    ideal_gas_layout(&gas, &memory, &m);
    CU_ASSERT_FATAL(arena_allocate(&memory));
    ideal_gas_layout(&gas, &memory, &m);
    const double temperatures[] = {20, 150, 298.15, 700, 2000};
    for (int k = 0; k < COUNT(temperatures); k++) {
        ideal_gas_at(&gas, temperatures[k]);
        double step = log(temperatures[k] / 298.15) / STEPS;
        for (int i = 0; i < COMPOUNDS; i++) {
            double h = 0;
            double s = 0;
            for (int n = 0; n < STEPS; n++) {
                double t = 298.15 * exp((n + 0.5) * step);
                h += by_definition(&compounds[i], t) * t * step;
                s += by_definition(&compounds[i], t) * step;
            }
            ASSERT_CLOSE(gas.cp[i], by_definition(&compounds[i], temperatures[k]), 1e-13);
            ASSERT_CLOSE(gas.h[i], h, 1e-7);
            ASSERT_CLOSE(gas.s[i], s, 1e-7);
        }
    }
    CU_ASSERT(has_heat_capacity(&m, 2) && !has_heat_capacity(&m, 3));
    free(memory.base);
}

const test_case test_cases[] = {TEST(modes_integrate_to_enthalpy_and_entropy), {NULL, NULL}};

/* Santos, Yuste and Lopez de Haro (2001), Eqs. 2 and 3, in any dimension:
 * Z = 1 + 2^(1-d) D0 (Z_s - 1) + (1 - D0 + D1/2) eta/(1 - eta). */
#include "models/mixing/moment_rule.h"
#include "models/pure/integrals.h"

enum { OF_PURE, OF_FREE_VOLUME };

static const packing_function functions[RULE_WEIGHTS] = {
    [OF_PURE] = {.pure = 1}, [OF_FREE_VOLUME] = {.free_volume = 1}};

/* D_p = (M_(d+p-1)/M_d^2) sum over m from p to d - 1 of C(d + p - 1, m) M_(m-p+1) M_(d-m). */
static void add_d(hard_setup *setup, int p, int weight, double scale)
{
    int d = setup->pure.dimension;
    for (int m = p; m < d; m++) {
        setup->terms[setup->term_count++] =
            (moment_term){weight, scale * binomial(d + p - 1, m), {d + p - 1, m - p + 1, d - m}};
    }
}

static void prepare(hard_setup *setup)
{
    int d = setup->pure.dimension;
    setup->terms[setup->term_count++] = (moment_term){OF_FREE_VOLUME, 1, {0, d, d}};
    add_d(setup, 0, OF_PURE, ldexp(1, 1 - d));
    add_d(setup, 0, OF_FREE_VOLUME, -1);
    add_d(setup, 1, OF_FREE_VOLUME, 0.5);
}

const hard_mixture syh = {.takes = TAKES_DIMENSIONS, MOMENT_RULE(functions, prepare)};

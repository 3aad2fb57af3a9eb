/* Hard rods in random order (Andrews and Ellerby 1981, Eq. 25): Z = 1/(1 - rho sum x_i x_j
 * sigma_ij), which is the van der Waals rule on the exact pure fluid. It is exact for additive
 * lengths. */
#include "models/mixing/conformal_hard.h"

static series pure_alpha(const hard_fluid *pure, double eta)
{
    (void)pure;
    return series_sum(-1, series_log_gap(eta), 0, (series){{0}});
}

static double pure_virial(const hard_fluid *pure, int n)
{
    (void)pure;
    (void)n;
    return 1;
}

static const hard_equation pure_fluid = {.alpha = pure_alpha, .virial = pure_virial, .pole = 1};

static int32_t check(const model_spec *spec, report *r)
{
    if (spec->dimension != 1) {
        return report_fail(r, KBP_ERROR_DESCRIPTION, "mixing \"rods\" is for one dimension, not %d",
                           spec->dimension);
    }
    return KBP_OK;
}

const hard_mixture rods = {.pure = &pure_fluid,
                           .takes = TAKES_DIMENSIONS | TAKES_LIJ,
                           .check = check,
                           .alpha = vdw_hard_alpha,
                           .virial = vdw_hard_virial};

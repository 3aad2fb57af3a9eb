/* Boublik, J. Chem. Phys. 53, 471 (1970); Mansoori, Carnahan, Starling and Leland, ibid. 54, 1523
 * (1971). With m1 = M1 M2/M3 and m2 = M2^3/M3^2:
 * alpha = (m2 - 1) ln(1 - eta) + 3 m1 eta/(1 - eta) + m2 eta/(1 - eta)^2. */
#include "models/fluid.h"
#include "models/hard_body/hard_body.h"

enum { M1, M2 };

static void mix(tape *t, hard_stage *stage)
{
    const var *m = stage->moments;
    stage->results[M1] = over(t, mul(t, m[1], m[2]), m[3]);
    stage->results[M2] = over_power(t, 1, mul(t, m[2], mul(t, m[2], m[2])), m[3], 2);
}

static var alpha(fluid *f, hard_stage *stage, var density, derivative_order order)
{
    (void)order;
    tape *t = &f->tape;
    var eta = mul(t, density, stage->moments[3]);
    if (!(eta.v < 1)) {
        return fluid_refuse(f, "packing fraction %g is at or past the model's pole at %g", eta.v,
                            1);
    }
    series y = POLYNOMIAL(eta.v, 0, 1);
    series gap = series_log_gap(eta.v);
    var first = of_series(t, eta, series_product(y, series_pole(eta.v, 1)));
    var second = of_series(t, eta, series_sum(1, gap, 1, series_product(y, series_pole(eta.v, 2))));
    return sub(
        t, combine(t, 3, mul(t, stage->results[M1], first), 1, mul(t, stage->results[M2], second)),
        of_series(t, eta, gap));
}

const hard_mixture bmcsl = {3, &carnahan_starling, 16, mix, alpha};

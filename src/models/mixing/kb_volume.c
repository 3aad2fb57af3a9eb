#include "models/mixing/kb_volume.h"

/* Write u = (sigma, sigma^2, sigma^3) less its mean, and K for its covariance. Then
 * S_ij = v_vdw + r'(u_i + u_j) + c (u_i1 u_j2 + u_i2 u_j1), with r = (3 M_2, 3 M_1, 1)/8, c = 3/8,
 * and eliminating the constant direction leaves, with C that last form and t = Delta/v,
 *
 *     v = v_vdw - t r'(K^-1 + t C)^-1 r = v_vdw - t (q1 + q2 t + q3 t^2)/(1 + n1 t + n2 t^2). */
HOT void kb_coefficients(tape *shared_tape, const var *moments, var vdw_volume, var *coefficients)
{
    /* A local copy lets the compiler keep the tape's position in a register. */
    tape local = {.steps = shared_tape->steps,
                  .count = shared_tape->count,
                  .capacity = shared_tape->capacity};
    tape *t = &local;
    const double c = 3.0 / 8;
    const var *m = moments;
    var k[4][4];
    UNROLLED
    for (int a = 1; a <= 3; a++) {
        UNROLLED
        for (int b = a; b <= 3; b++) {
            k[a][b] = k[b][a] = sub(t, m[a + b], mul(t, m[a], m[b]));
        }
    }
    var g[4]; /* K r */
    UNROLLED
    for (int a = 1; a <= 3; a++) {
        g[a] =
            combine(t, c, add(t, mul(t, k[a][1], m[2]), mul(t, k[a][2], m[1])), 1.0 / 8, k[a][3]);
    }
    var q1 = combine(t, c, add(t, mul(t, g[1], m[2]), mul(t, g[2], m[1])), 1.0 / 8, g[3]);
    var minor = sub(t, mul(t, k[1][2], k[1][2]), mul(t, k[1][1], k[2][2])); /* n2/c^2 */
    var cross = mul(t, g[1], g[2]);
    var q2 = sub(t, mul(t, q1, k[1][2]), cross); /* over 2c */
    var spread = add(t, mul(t, k[2][2], mul(t, g[1], g[1])), mul(t, k[1][1], mul(t, g[2], g[2])));
    var q3 = add(t, combine(t, 1, mul(t, q1, minor), -2, mul(t, k[1][2], cross)), spread);

    coefficients[KB_N1] = over_power(t, 2 * c, k[1][2], vdw_volume, 1);
    coefficients[KB_N2] = over_power(t, c * c, minor, vdw_volume, 2);
    coefficients[KB_Q1] = over_power(t, 1, q1, vdw_volume, 2);
    coefficients[KB_Q2] = over_power(t, 2 * c, q2, vdw_volume, 3);
    coefficients[KB_Q3] = over_power(t, c * c, q3, vdw_volume, 4);
    shared_tape->count = local.count;
}

/* c2 w^2 + c1 Delta w + c0 Delta^2 */
static var quadratic(tape *t, var c2, var c1, var c0, var w, var delta)
{
    return add(t, mul(t, w, add(t, mul(t, c2, w), mul(t, c1, delta))),
               mul(t, c0, mul(t, delta, delta)));
}

var kb_equation_on(tape *t, const var *c, var w, var delta)
{
    var n = quadratic(t, constant(1), c[KB_N1], c[KB_N2], w, delta);
    var q = quadratic(t, c[KB_Q1], c[KB_Q2], c[KB_Q3], w, delta);
    return add(t, mul(t, mul(t, w, affine(t, 1, w, -1)), n), mul(t, delta, q));
}

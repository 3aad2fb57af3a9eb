#include "numerics/bracket.h"

#include <math.h>

/* Chandrupatla, Adv. Eng. Softw. 28, 145 (1997): inverse quadratic interpolation where the three
 * points allow it, else bisection. */
double bracketed_root(scalar_function *f, void *data, double a, double fa, double b, double fb,
                      double tolerance)
{
    enum { MOST_STEPS = 200 };
    double share = fmin(fmax(fa / (fa - fb), 0.01), 0.99);
    for (int step = 0; step < MOST_STEPS; step++) {
        double x = a + share * (b - a);
        double fx = f(data, x);
        if (isnan(fx)) {
            return NAN;
        }
        double c = a;
        double fc = fa;
        if ((fx > 0) != (fa > 0)) {
            c = b;
            fc = fb;
            b = a;
            fb = fa;
        }
        a = x;
        fa = fx;
        double least = (tolerance + 0x1p-51 * fabs(a)) / fabs(b - a);
        if (fa == 0 || least > 0.5) {
            break;
        }
        double xi = (a - b) / (c - b);
        double phi = (fa - fb) / (fc - fb);
        share = 0.5;
        if (phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi) {
            share = fa / (fb - fa) * fc / (fb - fc) +
                    (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb);
        }
        share = fmin(fmax(share, least), 1 - least);
    }
    return a;
}

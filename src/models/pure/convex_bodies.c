/* Song and Mason, Phys. Rev. A 41, 3121 (1990): their own equation and Boublik's. Both are
 * Z = 1 + eta N(eta)/(1 - eta)^d. */
#include "models/pure/integrals.h"

enum { SCAN_POINTS = 1000 };

static series alpha(const hard_fluid *pure, double eta)
{
    return rational_alpha(pure->numerator, pure->dimension, eta);
}

static double virial(const hard_fluid *pure, int n)
{
    return rational_virial(pure->numerator, pure->dimension, n);
}

/* For slender bodies and in many dimensions the numerator turns negative before the pole. The
 * domain ends where Z stops rising. */
static void find_highest_packing(hard_fluid *pure)
{
    for (int k = 1; k < SCAN_POINTS; k++) {
        double eta = (double)k / SCAN_POINTS;
        series a = alpha(pure, eta);
        if (a.c[1] + 2 * eta * a.c[2] <= 0) {
            pure->highest_packing = eta - (k > 1 ? 1.0 : 0.99) / SCAN_POINTS;
            return;
        }
    }
}

/* b_2, b_3 and b_4 at their own indices. */
static int32_t first_virials(const model_spec *spec, double b[5], report *r)
{
    double a = spec->nonsphericity;
    if (!isnan(a) && (spec->dimension != 3 || spec->virial_count > 0)) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "a nonsphericity or a shape is for three dimensions, and stands in "
                           "place of \"virials\"");
    }
    for (int n = 2; n <= 4; n++) {
        b[n] = spec->virial_count > 0 ? spec->virials[n - 2] : sphere_virial(spec->dimension, n);
    }
    if (!isnan(a)) { /* Eqs. 12, 17 and 19 */
        b[2] = 1 + 3 * a;
        b[3] = 1 + 6 * a + 3 * a * a;
        b[4] = 1 + (b[4] - 3) * a + 2 * a * a;
    }
    if (spec->virial_count == 1 || spec->virial_count == 2 || !(b[2] > 0 && b[3] > 0) ||
        isnan(b[4])) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "\"virials\" must list b2, b3 and b4, the first two positive; those of "
                           "spheres are built in up to 8 dimensions");
    }
    return KBP_OK;
}

/* Eqs. 8 to 10. */
static int32_t prepare_song_mason(hard_fluid *pure, const model_spec *spec, report *r)
{
    double b[5] = {0};
    int32_t status = first_virials(spec, b, r);
    if (status == KBP_OK) {
        int d = pure->dimension;
        pure->numerator[0] = b[2];
        pure->numerator[1] = b[3] - d * b[2];
        pure->numerator[2] = b[4] - d * b[3] + binomial(d, 2) * b[2];
        find_highest_packing(pure);
    }
    return status;
}

/* Eq. 14. */
static int32_t prepare_boublik(hard_fluid *pure, const model_spec *spec, report *r)
{
    if (spec->dimension != 3 || spec->virial_count > 0) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "\"boublik\" is for three dimensions and takes only a nonsphericity or "
                           "a shape; \"song-mason\" takes any dimension and \"virials\"");
    }
    double a = isnan(spec->nonsphericity) ? 1 : spec->nonsphericity;
    pure->numerator[0] = 1 + 3 * a;
    pure->numerator[1] = 3 * a * a - 3 * a - 2;
    pure->numerator[2] = 1 - 2 * a * a / 3;
    pure->numerator[3] = -2 * a * a / 3;
    return KBP_OK;
}

const hard_equation song_mason = {
    .alpha = alpha, .virial = virial, .prepare = prepare_song_mason, .pole = 1};
const hard_equation boublik = {
    .alpha = alpha, .virial = virial, .prepare = prepare_boublik, .pole = 1};

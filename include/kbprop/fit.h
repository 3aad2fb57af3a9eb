/* kbprop: fitting a compound's parameters, or a pair's k_ij, to measurements. */
#ifndef KBPROP_FIT_H
#define KBPROP_FIT_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A measurement is KBP_DATUM_LENGTH doubles. */
enum {
    KBP_DATUM_KIND = 0, /* KBP_MEASURED_ */
    KBP_DATUM_T = 1,
    KBP_DATUM_CONDITION = 2, /* p or x, as the kind says */
    KBP_DATUM_VALUE = 3,
    KBP_DATUM_WEIGHT =
        4, /* multiplies ln(calculated/measured); 0 for a row that is only compared */
    KBP_DATUM_LENGTH = 5
};

/* p is a pressure, or 0 for saturation. x is the liquid's mole fraction of the first compound. */
enum {
    KBP_MEASURED_VAPOR_PRESSURE = 0,
    KBP_MEASURED_LIQUID_DENSITY = 1,   /* at p */
    KBP_MEASURED_HENRY_FIRST = 2,      /* H of the first compound in the second, at p */
    KBP_MEASURED_HENRY_SECOND = 3,     /* H of the second in the first, at p */
    KBP_MEASURED_BUBBLE_PRESSURE = 4,  /* at x */
    KBP_MEASURED_VAPOR_COMPOSITION = 5 /* the first compound's y at the bubble point of x */
};

/* Both functions start from the workspace's package and leave it as it is.
 * - `data_count` counts doubles, at most KBP_DATUM_LENGTH * KBP_MAX_MEASUREMENTS.
 * - `steps` bounds the least-squares steps. With 0 nothing is changed, which gives the values
 *   before the fit. To show progress or to stop early, take a few steps at a time, each call on
 *   the package of the last, until `converged` is 1.
 * - `fitted` receives a new package, which the caller destroys.
 * - `calculated` receives that package's value for each measurement. Where it has none, the value
 *   is 0 and the call returns KBP_WARNING; if it has none at all, the call fails.
 * Unlike calculations, these allocate memory. */
enum { KBP_MAX_MEASUREMENTS = 100000 };

/* From vapour pressures and liquid densities: as many of segments, sigma and epsilon as the data
 * can fix; for a cubic, the acentric factor. */
KBP_API int32_t KBP_CALL kbp_fit_compound(kbp_workspace *workspace, int32_t compound,
                                          const double *data, int32_t data_count, int32_t steps,
                                          kbp_package **fitted, double *calculated,
                                          int32_t calculated_count, int32_t *converged);

/* From Henry constants and bubble points: the first `terms` (1 to 3) of k_ij = a + b T + c/T. With
 * KBP_FIT_LIJ added to `terms`, l_ij too; without, the pair keeps the l_ij that it has. */
enum { KBP_FIT_LIJ = 16 };
KBP_API int32_t KBP_CALL kbp_fit_pair(kbp_workspace *workspace, int32_t first, int32_t second,
                                      int32_t terms, const double *data, int32_t data_count,
                                      int32_t steps, kbp_package **fitted, double *calculated,
                                      int32_t calculated_count, int32_t *converged);

#ifdef __cplusplus
}
#endif
#endif

/* kbprop: surface tension, and fitting transport properties. Viscosity and thermal conductivity are
 * quantities of kbp_properties. docs/transport.md has the methods and their errors. */
#ifndef KBPROP_TRANSPORT_H
#define KBPROP_TRANSPORT_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The tension, in N/m, between a liquid and the vapour that is in equilibrium with it, as
 * kbp_saturation or kbp_flash gave them. Each phase has `amount_count` amounts. */
KBP_API int32_t KBP_CALL kbp_surface_tension(kbp_workspace *workspace, double temperature,
                                             double liquid_density, const double *liquid_amounts,
                                             double vapor_density, const double *vapor_amounts,
                                             int32_t amount_count, double *tension);

/* The same between the vapour of a flash result and its first liquid (`liquid` is 0) or its second
 * (1). KBP_ERROR_UNAVAILABLE if the result lacks either phase. */
KBP_API int32_t KBP_CALL kbp_flash_surface_tension(kbp_workspace *workspace,
                                                   const double *flash_result,
                                                   int32_t flash_result_count, int32_t liquid,
                                                   double *tension);

/* A measurement is KBP_TRANSPORT_DATUM_LENGTH doubles. */
enum {
    KBP_TRANSPORT_DATUM_KIND = 0, /* KBP_TRANSPORT_ */
    KBP_TRANSPORT_DATUM_T = 1,
    KBP_TRANSPORT_DATUM_P = 2, /* the stable phase there; or 0 for the liquid at its bubble point */
    KBP_TRANSPORT_DATUM_X = 3, /* the first compound's mole fraction; 1 for a pure compound */
    KBP_TRANSPORT_DATUM_VALUE = 4,
    KBP_TRANSPORT_DATUM_WEIGHT = 5, /* as KBP_DATUM_WEIGHT */
    KBP_TRANSPORT_DATUM_LENGTH = 6
};

enum {
    KBP_TRANSPORT_VISCOSITY = 0,
    KBP_TRANSPORT_CONDUCTIVITY = 1,
    KBP_TRANSPORT_SURFACE_TENSION = 2 /* at the bubble point, whatever p is */
};

/* Fits the transport parameters of one compound (`first` equals `second`) or of a pair, for each
 * kind that the data have. Any number of measurements will do: where they say nothing, the shape
 * of the present curves is kept. The other arguments are as in kbp_fit_pair. */
KBP_API int32_t KBP_CALL kbp_fit_transport(kbp_workspace *workspace, int32_t first, int32_t second,
                                           const double *data, int32_t data_count, int32_t steps,
                                           kbp_package **fitted, double *calculated,
                                           int32_t calculated_count, int32_t *converged);

#ifdef __cplusplus
}
#endif
#endif

/* kbprop: plus fractions. Petroleum cuts are given in a description; see docs/petroleum.md. */
#ifndef KBPROP_PETROLEUM_H
#define KBPROP_PETROLEUM_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* For a plus fraction that the description has split, such as "C7+": the share of its moles that
 * each compound of the package has. The shares sum to one. */
KBP_API int32_t KBP_CALL kbp_plus_fraction(kbp_workspace *workspace, const char *name,
                                           double *shares, int32_t share_count);

#ifdef __cplusplus
}
#endif
#endif

/* Carnahan and Starling, J. Chem. Phys. 51, 635 (1969): Z = (1 + y + y^2 - y^3)/(1 - y)^3.
 * The default model's core takes these inline. */
#ifndef KBP_CARNAHAN_STARLING_H
#define KBP_CARNAHAN_STARLING_H

#include "numerics/series.h"

INLINE series carnahan_starling_alpha(double y)
{
    return series_product(POLYNOMIAL(y, 0, 4, -3), series_pole(y, 2));
}

/* With s = d(p/kT)/d(rho) of Hamad, Mansoori and Ely, Eq. 23: Delta = 1/s - 1, and ds/dy. */
INLINE void carnahan_starling_stiffness(lanes y, lanes *delta, lanes *slope)
{
    lanes gap = 1 - y;
    lanes fourth = (gap * gap) * (gap * gap);
    lanes excess = y * (8 - 2 * y); /* (s - 1) gap^4 */
    lanes inverse = 1 / ((fourth + excess) * (fourth * gap));
    *delta = -excess * (fourth * gap) * inverse;
    *slope = (8 + y * (20 - 4 * y)) * (fourth + excess) * inverse;
}

#endif

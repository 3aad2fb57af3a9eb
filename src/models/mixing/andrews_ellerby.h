/* Andrews and Ellerby, J. Chem. Phys. 75, 3542 (1981). */
#ifndef KBP_ANDREWS_ELLERBY_H
#define KBP_ANDREWS_ELLERBY_H

#include "models/mixing/hard_mixture.h"

/* The packing fraction of the crystal (Eq. 38). */
#define CLOSE_PACKING 0.74048048969306104

/* Eqs. 33 to 35: the volume that a sphere of `other_size` takes, at low density, from one of
 * `size`, in units of a sphere with unit diameter. */
double jammed_volume(double size, double other_size);

#endif

/* A fluid's derivatives beyond the chemical potentials. */
#ifndef KBP_FURTHER_H
#define KBP_FURTHER_H

#include "models/fluid.h"

/* For fluid_evaluate. `d` is the gradient in the model's variables. */
void differentiate_further(fluid *f, const double *d, int wanted);

#endif

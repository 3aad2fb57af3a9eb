/* The quantities that only hard bodies have. */
#ifndef KBP_HARD_QUANTITIES_H
#define KBP_HARD_QUANTITIES_H

#include "models/fluid.h"

#include <kbprop/properties.h>

INLINE bool is_hard_quantity(int32_t property)
{
    return property >= KBP_Q_INSERTION && property <= KBP_Q_S_EXCESS_PACKING;
}

/* Of a fluid that has been evaluated. Other models are refused. */
int32_t hard_quantity(const fluid *f, int32_t quantity, double *values, report *r);

#endif

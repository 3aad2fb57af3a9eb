/* The host's floating-point traps, flags and rounding, put aside while we compute. */
#ifndef KBP_HOST_GUARD_H
#define KBP_HOST_GUARD_H

#include <kbprop/plugin/float_guard.h>

typedef kbp_float_guard host_guard;
#define guard_enter kbp_float_guard_enter
#define guard_leave kbp_float_guard_leave

#endif

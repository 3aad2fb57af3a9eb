/* Divides the feed between given phases at T and p, by minimizing the Gibbs energy. */
#ifndef KBP_SPLIT_H
#define KBP_SPLIT_H

#include "equilibrium/solver.h"

/* The solver's phases, up to four, are evaluated. With `balanced` they add up to the feed, and the
 * last is an empty one below their tangent plane; the Gibbs energy then only falls. Phases may
 * vanish; those left have equal fugacities. */
int32_t split_feed(solver *s, bool balanced);

#endif

/* What the searches for a state with a given fraction of one phase share. */
#ifndef KBP_FRACTION_SEARCH_H
#define KBP_FRACTION_SEARCH_H

#include "equilibrium/curve.h"
#include "equilibrium/settle.h"

typedef struct {
    solver *s;
    condition held;
    phase_kind kind;
    double fraction;
    int branch;
    bool other_branch; /* an answer on the branch not asked for is saved */
    stability other_verdict;
    int32_t obstacle; /* the last failure of a TP flash */
    int flashes, most_phases;
    curve curve;
} fraction_search;

/* Each gives true with the answer in the solver's phases. */

/* From those phases, of which number `index` is to have the fraction. */
bool try_phases(fraction_search *q, int index);

/* From TP flashes that start at this value of the quantity that is not held, and move the way that
 * the normal branch would lie. */
bool search_from_estimate(fraction_search *q, double value);

/* From TP flashes over all values of it. */
bool scan_flashes(fraction_search *q);

/* From closer ones about the feed's critical point, if that is near: regions are narrow there. */
bool scan_near_critical_point(fraction_search *q);

/* After all have failed: the answer on the other branch if any will do, or else the error. */
int32_t conclude_search(fraction_search *q);

#endif

/* Numbers for formulas that are written once and compiled twice: for one state, and, in a file that
 * defines FOUR_STATES, for a state in each lane.
 *
 * A sum over nodes goes in steps of NODE_STEP. With one state the lanes then hold four nodes, and
 * with four states they hold the same node of each. */
#ifndef KBP_REAL_H
#define KBP_REAL_H

#include "numerics/lanes.h"

INLINE bool any_lane(lane_mask condition)
{
    condition |= (lane_mask){condition[2], condition[3], condition[0], condition[1]};
    return (condition[0] | condition[1]) != 0;
}

#ifdef FOUR_STATES
typedef lanes real;
typedef lane_mask truth;
enum { NODE_STEP = 1 };

#define real_of splat
#define pick lanes_pick
#define any any_lane
#define real_abs lanes_abs
#define real_sqrt lanes_sqrt

INLINE lanes spread(real x)
{
    return x;
}

INLINE real first_node(lanes x)
{
    return x;
}

INLINE real node_sum(lanes x)
{
    return x;
}

INLINE lanes nodes_of(const double *table, int k)
{
    return splat(table[k]);
}

INLINE lanes gather_nodes(const real *array, const int *places)
{
    return array[*places];
}

INLINE void scatter_nodes(lanes x, const int *places, int most, real *array)
{
    (void)most;
    array[*places] = x;
}
#else
typedef double real;
typedef int truth;
enum { NODE_STEP = LANES };

#define spread splat
#define node_sum lanes_sum
#define real_abs fabs
#define real_sqrt sqrt

INLINE real real_of(double x)
{
    return x;
}

INLINE real pick(truth condition, real yes, real no)
{
    return condition ? yes : no;
}

INLINE bool any(truth condition)
{
    return condition;
}

INLINE real first_node(lanes x)
{
    return x[0];
}

INLINE lanes nodes_of(const double *table, int k)
{
    return AT(table, k);
}

INLINE lanes gather_nodes(const real *array, const int *places)
{
    return (lanes){array[places[0]], array[places[1]], array[places[2]], array[places[3]]};
}

/* Writes no more than `most`. */
INLINE void scatter_nodes(lanes x, const int *places, int most, real *array)
{
    UNROLLED
    for (int k = 0; k < LANES; k++) {
        if (k < most) {
            array[places[k]] = x[k];
        }
    }
}
#endif

#define EACH_NODE(k, count) for (int(k) = 0; (k) < (count); (k) += NODE_STEP)

/* The value for one state. */
INLINE double in_lane(const real *x, int lane)
{
    return ((const double *)x)[lane];
}

INLINE truth no(truth condition)
{
    return condition == 0;
}

INLINE truth truth_of(bool condition)
{
    return real_of(condition) > 0;
}

INLINE bool all(truth condition)
{
    return !any(no(condition));
}

/* With a NaN these give `b`. */
INLINE real real_lesser(real a, real b)
{
    return pick(a < b, a, b);
}

INLINE real real_greater(real a, real b)
{
    return pick(a > b, a, b);
}

/* These are inlined, so that a processor can work on several at once. */
INLINE real real_exp(real x)
{
    return first_node(lanes_exp_within(spread(x)));
}

INLINE real real_log(real x)
{
    return first_node(lanes_log(spread(x)));
}

/* ln(1 + x), given 1/(1 + x). The second term is what the sum loses to rounding. */
INLINE lanes lanes_log_1p(lanes x, lanes inverse)
{
    lanes sum = 1 + x;
    return lanes_log(sum) + (x - (sum - 1)) * inverse;
}

INLINE real real_log_1p(real x, real inverse)
{
    return first_node(lanes_log_1p(spread(x), spread(inverse)));
}

#endif

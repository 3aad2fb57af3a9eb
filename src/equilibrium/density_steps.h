/* The search for a density on one branch, a step at a time.
 *
 * Below the critical temperature the vapour branch is concave and the liquid branch convex, so
 * Newton's method that starts on a branch either finds its root or runs off its end. Pressures here
 * are over RT, which makes them the densities of an ideal gas. */
#ifndef KBP_DENSITY_STEPS_H
#define KBP_DENSITY_STEPS_H

#include "equilibrium/density.h"

enum { MOST_DENSITY_STEPS = 100 };

/* The longest steps: down the liquid branch, as a share of the density; up, as that share plus one
 * of the critical density; and among false loops, as a share of the domain. */
#define LONGEST_FALL 0.25
#define LONGEST_RISE 0.15
#define LONGEST_RISE_BY_CRITICAL 0.3
#define LONGEST_AMONG_FALSE_LOOPS 0.05
/* A curvature from points that are closer, relatively, is noise; a larger correction is no series.
 */
#define SHORTEST_SPAN 1e-5
#define LARGEST_CORRECTION 0.3
/* Bounds on rho p''/2p': in a dense fluid, and for each unit of slope beside a pole. */
#define DENSE_BEND 8
#define BEND_BY_SLOPE 1e-3
/* A liquid's is about this, times 1 + the second over its slope. */
#define TYPICAL_BEND 3.2
#define TYPICAL_SOFTNESS 2.5
#define CURVATURE_ROUNDING 1e-14
#define PRESSURE_ROUNDING 1e-14
/* Relative widths of a bracket at which it has closed: on a root, on the domain's limit, and on a
 * density that the model refuses. */
#define CLOSED_ON_ROOT 1e-15
#define CLOSED_ON_LIMIT 1e-9
#define CLOSED_ON_REFUSAL 1e-4
/* This near such a density, the search ends if its step is this many times the room left. */
#define NEAR_REFUSAL 0.2
#define HOPELESS_STEP 4
/* Factors for the next density, after one that was refused, and after a liquid that was too thin.
 */
#define RETREAT 0.7
#define THICKENING 1.15
#define LEAST_THICKENING 1.05
/* The share of the way to the domain's limit that is left by a step that would pass it. */
#define SHORT_OF_LIMIT 0.2
/* A guess between these multiples of the critical density is on neither branch for certain. */
#define DENSEST_VAPOR_GUESS 0.9
#define THINNEST_LIQUID_GUESS 1.1
/* No vapour branch reaches beyond the critical pressure, where Z is below this. */
#define HIGHEST_CRITICAL_Z 0.5

typedef struct {
    fluid *f;
    const isotherm *line;
    double target, tolerance;
    double rho;
    double last; /* the last density evaluated, at which alpha is `a` */
    double a;
    refusal trouble; /* from a density that the model refused */
} root_search;

typedef struct {
    double rho, ideal_density, slope;
} isotherm_point;

/* g/RT but for terms that all roots share. It is stationary in density at a root. */
INLINE double gibbs_energy(const root_search *search)
{
    return search->a + search->target / search->last + log(search->last);
}

/* The step may not be so long as to cross an unstable stretch onto a false loop. */
INLINE double shorten(const isotherm *line, double rho, double step)
{
    step =
        step < 0
            ? greater(step, rho > line->critical_density ? -LONGEST_FALL * rho : -rho)
            : lesser(step, LONGEST_RISE * rho + LONGEST_RISE_BY_CRITICAL * line->critical_density);
    if (line->false_high > 0) {
        double most = LONGEST_AMONG_FALSE_LOOPS * line->limit;
        if (step < 0) {
            return greater(step, lesser(line->false_high - rho, 0) - most);
        }
        return rho < line->false_high ? lesser(step, greater(line->false_low - rho, 0) + most)
                                      : step;
    }
    return step;
}

/* Half the second derivative of the cubic through this point and the last, over the slope. Before a
 * liquid's second point it is what is typical of liquids, and for a gas the last point is the
 * origin.
 */
INLINE double relative_curvature(isotherm_point now, isotherm_point before)
{
    double span = now.rho - before.rho;
    if (before.slope == 0) {
        return TYPICAL_BEND * (1 + TYPICAL_SOFTNESS / now.slope) / now.rho;
    }
    if (fabs(span) < SHORTEST_SPAN * now.rho) {
        return 0;
    }
    return ((2 * now.slope + before.slope) * span -
            3 * (now.ideal_density - before.ideal_density)) /
           (span * span * now.slope);
}

INLINE double curved_step(double step, double curvature)
{
    double correction = step * curvature;
    return fabs(correction) < LARGEST_CORRECTION ? step / (1 + correction - correction * correction)
                                                 : step;
}

/* Whether the error after the curved step is within the tolerance. */
INLINE bool close_enough(const root_search *search, isotherm_point at, isotherm_point before,
                         double step)
{
    /* An upper estimate of rho p''/2p', which makes the error after a straight step. */
    double bend =
        DENSE_BEND * lesser(1, at.rho / search->line->critical_density) * greater(1, 1 / at.slope) +
        BEND_BY_SLOPE * at.slope;
    double relative = fabs(step / at.rho);
    /* Each further derivative brings another such factor. */
    double span = fabs(1 - before.rho / at.rho);
    double left = span > SHORTEST_SPAN && before.rho > 0
                      ? lesser(1, greater(bend, 1) * (relative + greater(bend, 1) * span * span) +
                                      CURVATURE_ROUNDING / (span * span))
                      : 1;
    /* At a critical point the steps are noise before they are small. */
    return at.slope > 0 &&
           (left * bend * relative * relative < search->tolerance ||
            fabs(at.ideal_density - search->target) < PRESSURE_ROUNDING * search->target);
}

typedef enum { SEARCHING, ROOT_FOUND, NO_ROOT } search_progress;

/* The caller evaluates `at`, and a step then moves its density. */
typedef struct {
    isotherm_point at, before;
    double low, high;
    bool high_is_known;
    bool liquid;
    bool loops; /* with it the search ends where the branch does; without, it bisects through
                   anything */
    int count;
} root_steps;

INLINE root_steps start_steps(const root_search *search, bool liquid, bool loops)
{
    return (root_steps){.at = {search->rho, 0, 0},
                        .before = {0, 0, liquid ? 0 : 1},
                        .high = search->line->limit,
                        .liquid = liquid,
                        .loops = loops};
}

INLINE search_progress go_on(root_steps *s)
{
    return ++s->count < MOST_DENSITY_STEPS ? SEARCHING : NO_ROOT;
}

INLINE search_progress step_from_refusal(root_steps *s)
{
    s->high = s->at.rho;
    s->high_is_known = false;
    if (s->high - s->low < CLOSED_ON_REFUSAL * s->high) {
        return NO_ROOT;
    }
    s->at.rho = s->low > 0 ? (s->low + s->high) / 2 : RETREAT * s->high;
    return go_on(s);
}

/* `a` is alpha at the point. */
INLINE search_progress step_from_point(root_search *search, root_steps *s, double a)
{
    const isotherm_point at = s->at;
    /* A branch that is not quite concave or convex can be overshot, though it has a root. */
    if (at.slope <= 0 && s->loops &&
        !(s->before.rho > 0 && search->line->false_high == 0 &&
          (s->liquid ? s->high_is_known && at.ideal_density < search->target
                     : at.ideal_density > search->target))) {
        /* A first guess for a liquid may just be too thin. */
        if (!s->liquid || s->before.rho != 0 || at.rho * LEAST_THICKENING > s->high) {
            return NO_ROOT;
        }
        s->at.rho = lesser(THICKENING * at.rho, (at.rho + s->high) / 2);
        return go_on(s);
    }
    double miss = at.ideal_density - search->target;
    double low = s->low = miss < 0 ? at.rho : s->low;
    double high = s->high = miss < 0 ? s->high : at.rho;
    s->high_is_known = s->high_is_known || miss >= 0;
    double step = -miss / at.slope;
    if (search->trouble.format != NULL && !s->high_is_known && high - low < NEAR_REFUSAL * high &&
        step > HOPELESS_STEP * (high - low)) {
        return NO_ROOT;
    }
    bool done = close_enough(search, at, s->before, step);
    step = curved_step(step, relative_curvature(at, s->before));
    if (done || (s->high_is_known && high - low < CLOSED_ON_ROOT * high)) {
        search->last = at.rho;
        search->a = a;
        search->rho = at.rho + step >= low && at.rho + step <= high ? at.rho + step : at.rho;
        return ROOT_FOUND;
    }
    s->before = at;
    s->at.rho += s->loops ? shorten(search->line, at.rho, step) : step;
    if (!(at.slope > 0 && s->at.rho > low && s->at.rho < high)) {
        if (!s->high_is_known && high - low < CLOSED_ON_LIMIT * high) {
            return NO_ROOT;
        }
        s->at.rho = s->high_is_known ? (low + high) / 2
                                     : SHORT_OF_LIMIT * low + (1 - SHORT_OF_LIMIT) * high;
    }
    return go_on(s);
}

/* Z is below 1 on the vapour branch, so the ideal gas is a lower bound. */
INLINE bool may_have_root(const root_search *search, bool liquid)
{
    return liquid || !(search->target > search->line->critical_density);
}

INLINE double branch_start(const root_search *search, bool liquid, double guess)
{
    const isotherm *line = search->line;
    if (liquid) {
        bool usable =
            guess > greater(THINNEST_LIQUID_GUESS * line->critical_density, line->false_high) &&
            guess < line->limit;
        return usable ? guess : greater(line->liquid_guess, line->false_high);
    }
    double highest =
        line->false_high > 0 ? line->false_low : DENSEST_VAPOR_GUESS * line->critical_density;
    return guess > search->target && guess < highest ? guess : lesser(search->target, highest);
}

/* For an isotherm that has no loop. */
INLINE double free_start(const root_search *search, double guess)
{
    const isotherm *line = search->line;
    return guess > 0 && guess < line->limit ? guess : lesser(search->target, line->liquid_guess);
}

/* Whether a root on the branch that `side` tries first leaves no need to look at the other. */
INLINE bool is_only_candidate(const root_search *found, int side, double temperature)
{
    const isotherm *line = found->line;
    bool only_liquid = found->target * temperature >
                       HIGHEST_CRITICAL_Z * line->critical_density * line->critical_temperature;
    return side == KBP_PHASE_VAPOR ||
           (found->rho > line->critical_density && (side == KBP_PHASE_LIQUID || only_liquid));
}

#endif

/* Below the critical temperature the vapour branch is concave and the liquid branch convex, so
 * Newton's method that starts on a branch either finds its root or runs off its end. Pressures here
 * are over RT, which makes them the densities of an ideal gas. */
#include "equilibrium/density.h"

enum { MOST_STEPS = 100 };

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
static double gibbs_energy(const root_search *search)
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

/* With `loops` the search ends where the branch does; without, it bisects through anything. */
INLINE bool converge_root(root_search *search, bool liquid, bool loops)
{
    fluid *f = search->f;
    double low = 0;
    double high = search->line->limit;
    bool high_is_known = false;
    isotherm_point before = {0, 0, liquid ? 0 : 1};
    isotherm_point at = {search->rho, 0, 0};
    for (int k = 0; k < MOST_STEPS; k++) {
        if (!fluid_pressure(f, at.rho, &at.ideal_density, &at.slope)) {
            search->trouble = f->trouble;
            high = at.rho;
            high_is_known = false;
            if (high - low < CLOSED_ON_REFUSAL * high) {
                return false;
            }
            at.rho = low > 0 ? (low + high) / 2 : RETREAT * high;
            continue;
        }
        /* A branch that is not quite concave or convex can be overshot, though it has a root. */
        bool overshot = before.rho > 0 && search->line->false_high == 0 &&
                        (liquid ? high_is_known && at.ideal_density < search->target
                                : at.ideal_density > search->target);
        if (at.slope <= 0 && loops && !overshot) {
            /* A first guess for a liquid may just be too thin. */
            if (!liquid || before.rho != 0 || at.rho * LEAST_THICKENING > high) {
                return false;
            }
            at.rho = lesser(THICKENING * at.rho, (at.rho + high) / 2);
            continue;
        }
        double miss = at.ideal_density - search->target;
        *(miss < 0 ? &low : &high) = at.rho;
        high_is_known = high_is_known || miss >= 0;
        double step = -miss / at.slope;
        if (search->trouble.format != NULL && !high_is_known && high - low < NEAR_REFUSAL * high &&
            step > HOPELESS_STEP * (high - low)) {
            return false;
        }
        bool done = close_enough(search, at, before, step);
        step = curved_step(step, relative_curvature(at, before));
        if (done || (high_is_known && high - low < CLOSED_ON_ROOT * high)) {
            search->last = at.rho;
            search->a = f->a;
            search->rho = at.rho + step >= low && at.rho + step <= high ? at.rho + step : at.rho;
            return true;
        }
        before = at;
        at.rho += loops ? shorten(search->line, at.rho, step) : step;
        if (!(at.slope > 0 && at.rho > low && at.rho < high)) {
            if (!high_is_known && high - low < CLOSED_ON_LIMIT * high) {
                return false;
            }
            at.rho = high_is_known ? (low + high) / 2
                                   : SHORT_OF_LIMIT * low + (1 - SHORT_OF_LIMIT) * high;
        }
    }
    return false;
}

HOT static bool search_branch(root_search *search, bool liquid, double guess)
{
    const isotherm *line = search->line;
    if (liquid) {
        bool usable =
            guess > greater(THINNEST_LIQUID_GUESS * line->critical_density, line->false_high) &&
            guess < line->limit;
        search->rho = usable ? guess : greater(line->liquid_guess, line->false_high);
        return converge_root(search, true, true);
    }
    /* Z is below 1 on this branch, so the ideal gas is a lower bound. */
    if (search->target > line->critical_density) {
        return false;
    }
    double highest =
        line->false_high > 0 ? line->false_low : DENSEST_VAPOR_GUESS * line->critical_density;
    for (bool warm = guess > search->target && guess < highest;; warm = false) {
        search->rho = warm ? guess : lesser(search->target, highest);
        bool found = converge_root(search, false, true);
        if (found || !warm) {
            return found;
        }
    }
}

HOT static bool search_anywhere(root_search *search, double guess)
{
    const isotherm *line = search->line;
    search->rho =
        guess > 0 && guess < line->limit ? guess : lesser(search->target, line->liquid_guess);
    return converge_root(search, false, false);
}

static density_root no_root(fluid *f, const root_search *search, double pressure)
{
    f->trouble = search->trouble;
    if (f->trouble.format == NULL) {
        fluid_refuse(f, "p = %g at T = %g needs a density beyond the model's domain", pressure,
                     f->temperature);
    }
    return (density_root){NAN, false};
}

INLINE density_root closed_form(fluid *f, root_search *search, double pressure, int side)
{
    double (*solve)(const fluid *, double, bool) = f->model->exact_density;
    double rho = solve(f, search->target, side != KBP_PHASE_VAPOR);
    if (side == KBP_PHASE_STABLE && may_condense(f) && rho > search->line->critical_density) {
        double roots[] = {rho, solve(f, search->target, false)};
        double gibbs[2] = {INFINITY, INFINITY};
        for (int k = 0; k < 2 && roots[1] != rho; k++) {
            isotherm_point at;
            if (fluid_pressure(f, roots[k], &at.ideal_density, &at.slope)) {
                gibbs[k] = gibbs_energy(
                    &(root_search){.target = search->target, .last = roots[k], .a = f->a});
            }
        }
        rho = roots[gibbs[1] < gibbs[0]];
    }
    return rho <= f->isotherm.limit ? (density_root){rho, false} : no_root(f, search, pressure);
}

static density_root either_branch(fluid *f, root_search first, double pressure, int side,
                                  double guess)
{
    const isotherm *line = first.line;
    root_search second = first;
    root_search *liquid = side == KBP_PHASE_VAPOR ? &second : &first;
    bool found = search_branch(&first, liquid == &first, guess);
    bool only_liquid = first.target * f->temperature >
                       HIGHEST_CRITICAL_Z * line->critical_density * line->critical_temperature;
    if (found && (side == KBP_PHASE_VAPOR || (first.rho > line->critical_density &&
                                              (side == KBP_PHASE_LIQUID || only_liquid)))) {
        return (density_root){first.rho, false};
    }
    bool also_found = search_branch(&second, liquid == &second, guess);
    if (!found && !also_found) {
        second.trouble = liquid->trouble;
        found = line->false_high == 0 && search_anywhere(&second, 0);
        return found ? (density_root){second.rho, false} : no_root(f, &second, pressure);
    }
    bool take_second = !found || (also_found && side == KBP_PHASE_STABLE &&
                                  gibbs_energy(&second) < gibbs_energy(&first));
    double rho = take_second ? second.rho : first.rho;
    bool unsure = liquid->trouble.format != NULL && rho <= line->critical_density &&
                  f->temperature < line->critical_temperature;
    return unsure && side == KBP_PHASE_LIQUID ? no_root(f, liquid, pressure)
                                              : (density_root){rho, unsure};
}

density_root find_density_along(fluid *f, const isotherm *line, double pressure, int side,
                                double guess, double tolerance)
{
    root_search search = {.f = f,
                          .line = line,
                          .target = pressure / (f->model->gas_constant * f->temperature),
                          .tolerance = tolerance};
    if (f->model->exact_density != NULL) {
        return closed_form(f, &search, pressure, side);
    }
    if (may_condense(f)) {
        return either_branch(f, search, pressure, side, guess);
    }
    return search_anywhere(&search, guess) ? (density_root){search.rho, false}
                                           : no_root(f, &search, pressure);
}

double pseudo_critical_temperature(const model *m, const double *x)
{
    double volume = 0;
    double weighted = 0;
    for (int i = 0; i < m->count; i++) {
        double share = m->critical[i].density > 0 ? x[i] / m->critical[i].density : x[i];
        volume += share;
        weighted += share * m->critical[i].temperature;
    }
    return weighted / volume;
}

int phase_label(const fluid *f)
{
    bool liquid = side_of(f, f->rho) == KBP_PHASE_LIQUID &&
                  (f->temperature < f->isotherm.critical_temperature ||
                   f->temperature < pseudo_critical_temperature(f->model, f->x));
    return liquid ? KBP_PHASE_LIQUID : KBP_PHASE_VAPOR;
}

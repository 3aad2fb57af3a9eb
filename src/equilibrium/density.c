/* Below the critical temperature the vapour branch is concave and the liquid branch convex, so
 * Newton's method that starts on a branch either finds its root or runs off its end. Pressures here
 * are over RT, which makes them the densities of an ideal gas. */
#include "equilibrium/density.h"

enum { MOST_STEPS = 100 };

typedef struct {
    fluid *f;
    double target, tolerance;
    double rho;
    double last; /* the last density evaluated, at which alpha is `a` */
    double a;
    refusal trouble; /* from a density that the model refused */
} walk;

typedef struct {
    double rho, pressure, slope;
} isotherm_point;

/* g/RT but for terms that all roots share. It is stationary in density at a root. */
static double gibbs_energy(const walk *w)
{
    return w->a + w->target / w->last + log(w->last);
}

/* The step may not be so long as to cross an unstable stretch onto a false loop. */
INLINE double shorten(const isotherm *line, double rho, double step)
{
    step = step < 0 ? greater(step, rho > line->critical_density ? -0.25 * rho : -rho)
                    : lesser(step, 0.15 * rho + 0.3 * line->critical_density);
    if (line->false_high > 0) {
        double most = 0.05 * line->limit;
        if (step < 0) {
            return greater(step, lesser(line->false_high - rho, 0) - most);
        }
        return rho < line->false_high ? lesser(step, greater(line->false_low - rho, 0) + most)
                                      : step;
    }
    return step;
}

/* Newton's step, corrected with the curvature of the cubic through this point and the last. */
INLINE double curved_step(isotherm_point now, isotherm_point before, double step)
{
    double span = now.rho - before.rho;
    if (before.rho == 0 || fabs(span) < 1e-5 * now.rho) {
        return step;
    }
    double half_curvature =
        (2 * now.slope + before.slope - 3 * (now.pressure - before.pressure) / span) / span;
    double correction = step * half_curvature / now.slope;
    return fabs(correction) < 0.3 ? step / (1 + correction - correction * correction) : step;
}

INLINE bool close_enough(const walk *w, isotherm_point at, double step)
{
    /* An upper estimate of rho p''/2p', which makes the error after the step. */
    double bend =
        8 * lesser(1, at.rho / w->f->isotherm.critical_density) * greater(1, 1 / at.slope) +
        1e-3 * at.slope;
    double relative = step / at.rho;
    /* At a critical point the steps are noise before they are small. */
    return at.slope > 0 && (bend * relative * relative < w->tolerance ||
                            fabs(at.pressure - w->target) < 1e-14 * w->target);
}

/* With `loops` the walk ends where the branch does; without, it bisects through anything. */
INLINE bool follow(walk *w, bool liquid, bool loops)
{
    fluid *f = w->f;
    double low = 0;
    double high = f->isotherm.limit;
    bool high_is_known = false;
    isotherm_point before = {0};
    isotherm_point at = {w->rho, 0, 0};
    for (int k = 0; k < MOST_STEPS; k++) {
        if (!fluid_pressure(f, at.rho, &at.pressure, &at.slope)) {
            w->trouble = f->trouble;
            high = at.rho;
            high_is_known = false;
            if (high - low < 1e-4 * high) {
                return false;
            }
            at.rho = low > 0 ? (low + high) / 2 : 0.7 * high;
            continue;
        }
        if (at.slope <= 0 && loops) {
            /* A first guess for a liquid may just be too thin. */
            if (!liquid || before.rho != 0 || at.rho * 1.05 > high) {
                return false;
            }
            at.rho = lesser(1.15 * at.rho, (at.rho + high) / 2);
            continue;
        }
        double miss = at.pressure - w->target;
        *(miss < 0 ? &low : &high) = at.rho;
        high_is_known = high_is_known || miss >= 0;
        double step = -miss / at.slope;
        if (close_enough(w, at, step) || (high_is_known && high - low < 1e-15 * high)) {
            w->last = at.rho;
            w->a = f->a;
            w->rho = at.rho + step >= low && at.rho + step <= high ? at.rho + step : at.rho;
            return true;
        }
        step = curved_step(at, before, step);
        before = at;
        at.rho += loops ? shorten(&f->isotherm, at.rho, step) : step;
        if (!(at.slope > 0 && at.rho > low && at.rho < high)) {
            if (!high_is_known && high - low < 1e-9 * high) {
                return false;
            }
            at.rho = high_is_known ? (low + high) / 2 : 0.2 * low + 0.8 * high;
        }
    }
    return false;
}

HOT static bool walk_branch(walk *w, bool liquid, double guess)
{
    const isotherm *line = &w->f->isotherm;
    if (liquid) {
        bool usable =
            guess > greater(1.1 * line->critical_density, line->false_high) && guess < line->limit;
        w->rho = usable ? guess : greater(line->liquid_guess, line->false_high);
        return follow(w, true, true);
    }
    /* Z is below 1 on this branch, so the ideal gas is a lower bound. */
    if (w->target > line->critical_density) {
        return false;
    }
    double highest = line->false_high > 0 ? line->false_low : 0.9 * line->critical_density;
    for (bool warm = guess > w->target && guess < highest;; warm = false) {
        w->rho = warm ? guess : lesser(w->target, highest);
        bool found = follow(w, false, true);
        if (found || !warm) {
            return found;
        }
    }
}

HOT static bool walk_anywhere(walk *w, double guess)
{
    const isotherm *line = &w->f->isotherm;
    w->rho = guess > 0 && guess < line->limit ? guess : lesser(w->target, line->liquid_guess);
    return follow(w, false, false);
}

static density_root no_root(fluid *f, const walk *w, double pressure)
{
    f->trouble = w->trouble;
    if (f->trouble.format == NULL) {
        fluid_refuse(f, "p = %g at T = %g needs a density beyond the model's domain", pressure,
                     f->temperature);
    }
    return (density_root){NAN, false};
}

INLINE density_root closed_form(fluid *f, walk *w, double pressure, int side)
{
    double (*solve)(const fluid *, double, bool) = f->model->exact_density;
    double rho = solve(f, w->target, side != KBP_PHASE_VAPOR);
    if (side == KBP_PHASE_STABLE && may_condense(f) && rho > f->isotherm.critical_density) {
        double roots[] = {rho, solve(f, w->target, false)};
        double gibbs[2] = {INFINITY, INFINITY};
        for (int k = 0; k < 2 && roots[1] != rho; k++) {
            isotherm_point at;
            if (fluid_pressure(f, roots[k], &at.pressure, &at.slope)) {
                gibbs[k] = gibbs_energy(&(walk){.target = w->target, .last = roots[k], .a = f->a});
            }
        }
        rho = roots[gibbs[1] < gibbs[0]];
    }
    return rho <= f->isotherm.limit ? (density_root){rho, false} : no_root(f, w, pressure);
}

static density_root either_branch(fluid *f, walk first, double pressure, int side, double guess)
{
    const isotherm *line = &f->isotherm;
    walk second = first;
    walk *liquid = side == KBP_PHASE_VAPOR ? &second : &first;
    bool found = walk_branch(&first, liquid == &first, guess);
    /* No vapour branch reaches beyond the critical pressure, where Z is below 0.45. */
    bool only_liquid =
        first.target * f->temperature > 0.5 * line->critical_density * line->critical_temperature;
    if (found && (side == KBP_PHASE_VAPOR || (side_of(f, first.rho) == KBP_PHASE_LIQUID &&
                                              (side == KBP_PHASE_LIQUID || only_liquid)))) {
        return (density_root){first.rho, false};
    }
    bool also_found = walk_branch(&second, liquid == &second, guess);
    if (!found && !also_found) {
        second.trouble = liquid->trouble;
        found = line->false_high == 0 && walk_anywhere(&second, 0);
        return found ? (density_root){second.rho, false} : no_root(f, &second, pressure);
    }
    bool take_second = !found || (also_found && side == KBP_PHASE_STABLE &&
                                  gibbs_energy(&second) < gibbs_energy(&first));
    double rho = take_second ? second.rho : first.rho;
    bool unsure = liquid->trouble.format != NULL && side_of(f, rho) == KBP_PHASE_VAPOR &&
                  f->temperature < line->critical_temperature;
    return unsure && side == KBP_PHASE_LIQUID ? no_root(f, liquid, pressure)
                                              : (density_root){rho, unsure};
}

density_root find_density(fluid *f, double pressure, int side, double guess, double tolerance)
{
    walk w = {.f = f,
              .target = pressure / (f->model->gas_constant * f->temperature),
              .tolerance = tolerance};
    if (f->model->exact_density != NULL) {
        return closed_form(f, &w, pressure, side);
    }
    if (may_condense(f)) {
        return either_branch(f, w, pressure, side, guess);
    }
    return walk_anywhere(&w, guess) ? (density_root){w.rho, false} : no_root(f, &w, pressure);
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

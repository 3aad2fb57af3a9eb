/* Where the trial phases start. */
#include "equilibrium/stability.h"

#include "equilibrium/result.h"
#include "equilibrium/trial.h"

/* ln of the amount of a compound that is absent. */
#define ABSENT (-2000.0)
#define NEAR_THE_PLANE 0.02
/* A phase may be near a critical point if dp/drho over RT is below this, and its density over the
 * critical one is between these. */
#define SOFT_SLOPE 0.6
#define THINNEST 0.25
#define DENSEST 2.3

/* Starts from the first phase times Wilson's K to the power `power`. */
HOT static bool run_wilson_trial(search *t, double power)
{
    double log_pressure = log(t->pressure);
    EACH_GROUP_OF (i, t->s) {
        lanes log_k = wilson_log_k(t->s, i, t->temperature, log_pressure);
        log_k = lanes_pick(log_k < -300, splat(-300), log_k);
        AT(t->log_next, i) =
            lanes_pick(AT(t->s->feed, i) > 0, AT(t->known_log_x, i) + power * log_k, splat(ABSENT));
    }
    return normalize_next(t) && run_trial(t, power > 0 ? KBP_PHASE_VAPOR : KBP_PHASE_LIQUID);
}

/* A liquid halfway between two phases. */
HOT static bool run_middle_trial(search *t, const phase *a, const phase *b)
{
    EACH_GROUP_OF (i, t->s) {
        AT(t->next, i) = 0.5 * (AT(a->f.x, i) + AT(b->f.x, i));
        AT(t->log_next, i) = lanes_log(AT(t->next, i));
    }
    return run_trial(t, KBP_PHASE_LIQUID);
}

/* Moves `next` towards the composition that lies lowest at this density. Gives how far the plane is
 * above the chemical potentials there, in RT: positive if the fluid would grow denser. */
HOT static double relax_at_density(search *t, double rho)
{
    solver *s = t->s;
    fluid *f = &t->trial->f;
    lanes gap = {0};
    for (int step = 0; step < 3; step++) {
        copy(f->x, t->next, s->stride);
        if (!fluid_mix(f, t->temperature) || !fluid_evaluate(f, rho, WANT_MU)) {
            return NAN;
        }
        gap = splat(0);
        EACH_GROUP_OF (i, s) {
            lanes change = lanes_pick(
                AT(s->feed, i) > 0, AT(t->plane, i) - AT(f->mu, i) - AT(t->log_next, i), splat(0));
            gap += AT(f->x, i) * change;
            AT(t->log_next, i) += 0.7 * change; /* damped, since large molecules crowd each other */
        }
        if (!normalize_next(t)) {
            return NAN;
        }
    }
    return lanes_sum(gap) + log(t->pressure / (rho * s->model->gas_constant * t->temperature));
}

static bool is_near_critical(search *t, const fluid *known)
{
    fluid *f = &t->trial->f;
    double crowding = known->rho / known->isotherm.critical_density;
    double ideal_density = 0;
    double slope = 0;
    copy(f->x, known->x, t->s->stride);
    return crowding > THINNEST && crowding < DENSEST && fluid_mix(f, t->temperature) &&
           fluid_pressure(f, known->rho, &ideal_density, &slope) && slope < SOFT_SLOPE;
}

/* Near a critical point, a phase can have so narrow a basin in composition that every other start
 * steps over it. In density the basins are wide, so this climbs away from a known phase in density,
 * and starts a trial wherever the fluid is not clearly pushed back. */
static bool run_density_ladder(search *t, int k, int direction)
{
    solver *s = t->s;
    const fluid *known = &s->phases[k]->f;
    copy(t->next, known->x, s->stride);
    copy(t->log_next, t->known_log_x + k * s->stride, s->stride);
    for (int rung = 1;; rung++) {
        double rho = known->rho * pow(1.3, direction * rung);
        double crowding = rho / known->isotherm.critical_density;
        double push = crowding > THINNEST && crowding < DENSEST ? relax_at_density(t, rho) : NAN;
        if (isnan(push)) {
            return false;
        }
        if (direction * push > -0.05) {
            copy(t->rung, t->log_next, s->stride);
            if (run_trial(t, side_of(&t->trial->f, rho))) {
                return true;
            }
            copy(t->log_next, t->rung, s->stride);
            normalize_next(t);
        }
    }
}

HOT static void run_trials(search *t)
{
    solver *s = t->s;
    const phase *first = s->phases[0];
    for (int k = 0; k < s->phase_count; k++) {
        EACH_GROUP_OF (i, s) {
            AT(t->known_log_x, k * s->stride + i) = lanes_log(AT(s->phases[k]->f.x, i));
        }
    }
    EACH_GROUP_OF (i, s) {
        AT(t->plane, i) = lanes_pick(AT(s->feed, i) > 0,
                                     AT(t->known_log_x, i) + AT(first->lnphi, i), splat(ABSENT));
    }
    if (s->phase_count == 1 && s->condenses) {
        double power = side_of(&first->f, first->f.rho) == KBP_PHASE_LIQUID ? 1 : -1;
        if (run_wilson_trial(t, power) || run_wilson_trial(t, -power)) {
            return;
        }
    }
    copy(t->log_next, t->plane, s->stride); /* the ideal gas with these fugacities */
    if (normalize_next(t) && run_trial(t, KBP_PHASE_VAPOR)) {
        return;
    }
    for (int k = 1; k < s->phase_count; k++) {
        for (int l = 0; l < k; l++) {
            if (run_middle_trial(t, s->phases[k], s->phases[l])) {
                return;
            }
        }
    }
    /* The first step from a pure compound gives the nearly pure phase. */
    t->from_pure = true;
    for (int i = 0; i < s->count; i++) {
        if (s->feed[i] > 0) {
            set_pure(s, t->next, i);
            EACH_GROUP_OF (j, s) {
                AT(t->log_next, j) = (1 - AT(t->next, j)) * ABSENT;
            }
            if (run_trial(t, KBP_PHASE_LIQUID)) {
                return;
            }
        }
    }
    t->from_pure = false;
    for (int k = 0; k < s->phase_count && s->condenses; k++) {
        if (is_near_critical(t, &s->phases[k]->f) &&
            (run_density_ladder(t, k, 1) || run_density_ladder(t, k, -1))) {
            return;
        }
    }
    /* A minimum just above the plane may hide another between it and a known phase. */
    for (int k = 0;
         k < s->phase_count && t->lowest > UNSTABLE_DISTANCE && t->lowest < NEAR_THE_PLANE; k++) {
        if (run_middle_trial(t, s->phases[k], s->phases[SPARE])) {
            return;
        }
    }
}

static search run_search(solver *s, bool thorough)
{
    double *work = s->stability_work;
    search t = {.s = s,
                .trial = s->phases[TRIAL],
                .thorough = thorough,
                .temperature = s->phases[0]->f.temperature,
                .pressure = s->phases[0]->pressure,
                .radii = {NAN, NAN, NAN},
                .lowest = INFINITY};
    t.plane = carve(s, &work, 1);
    t.known_log_x = carve(s, &work, KBP_MAX_PHASES);
    t.log_w = carve(s, &work, 1);
    t.next = carve(s, &work, 1);
    t.log_next = carve(s, &work, 1);
    t.unknowns = carve(s, &work, 1);
    t.anchor = carve(s, &work, 1);
    t.rung = carve(s, &work, 1);
    run_trials(&t);
    return t;
}

/* A pure fluid has only its other root to compare with, and that can be done to rounding. */
static stability test_pure(solver *s)
{
    const phase *own = s->phases[0];
    phase *other = s->phases[TRIAL];
    copy(other->f.x, s->feed, s->stride);
    other->side = KBP_PHASE_STABLE;
    if (s->phase_count > 1 || !may_condense(&own->f)) {
        return (stability){false, false};
    }
    bool inside = phase_at(other, own->f.temperature, own->pressure, 0, DENSITY_EXACT, WANT_MU);
    return (stability){inside && phase_separation(s, own, other) > LEAST_SEPARATION &&
                           dot(s->feed, other->lnphi, s->stride) <
                               dot(s->feed, own->lnphi, s->stride) - 1e-14,
                       !inside || other->unsure};
}

stability test_stability(solver *s)
{
    return sole_compound(s, s->feed) >= 0 ? test_pure(s) : run_search(s, false).outcome;
}

stability find_stationary_points(solver *s, double *distance)
{
    copy(s->phases[SPARE]->f.x, s->phases[0]->f.x, s->stride);
    search t = run_search(s, true);
    *distance = isfinite(t.lowest) ? t.lowest : 0;
    return t.outcome;
}

void stability_warn(solver *s, stability outcome)
{
    if (outcome.incomplete && !outcome.unstable) {
        report_warn(s->report, KBP_WARN_PARTLY_TESTED,
                    "a trial phase left the model's domain, so another phase cannot be ruled out",
                    NULL, 0);
    }
}

#include "equilibrium/flash.h"

#include "equilibrium/result.h"

enum { MOST_ROUNDS = 6, MOST_ITERATIONS = 20 };

static int index_of(const solver *s, const phase *ph)
{
    int k = 0;
    while (k < s->phase_count - 1 && s->phases[k] != ph) {
        k++;
    }
    return k;
}

static int extreme_phase(const solver *s, double sign)
{
    int found = 0;
    for (int k = 1; k < s->phase_count; k++) {
        found = sign * s->phases[k]->fraction > sign * s->phases[found]->fraction ? k : found;
    }
    return found;
}

/* The others make up for it in proportion. */
static void drop_phase(solver *s, int k)
{
    double rest = 1 - s->phases[k]->fraction;
    swap_phases(s, k, --s->phase_count);
    for (int l = 0; l < s->phase_count; l++) {
        s->phases[l]->fraction /= rest;
    }
}

/* At a bubble or dew point, a trial of the incipient phase's kind takes its place. */
static bool admit_trial(solver *s, int most_phases, const phase **vapor)
{
    phase *trial = s->phases[TRIAL];
    int smallest = extreme_phase(s, -1);
    bool incipient = *vapor != NULL && s->phases[smallest]->fraction == 0;
    bool is_vapor = side_of(&trial->f, trial->f.rho) == KBP_PHASE_VAPOR;
    trial->fraction = 0;
    if (incipient && (s->phases[smallest] != *vapor || is_vapor)) {
        *vapor = s->phases[smallest] == *vapor ? trial : *vapor;
        swap_phases(s, smallest, TRIAL);
        return true;
    }
    if (s->phase_count >= most_phases) {
        return false;
    }
    swap_phases(s, s->phase_count++, TRIAL);
    return true;
}

static bool solve_phases(solver *s, condition first, condition second, const phase *vapor,
                         settled_state *reached)
{
    swap_phases(s, 0, extreme_phase(s, 1)); /* so that no small fraction is a difference */
    second.index = vapor != NULL ? index_of(s, vapor) : second.index;
    equilibrium_system sys = system_from_phases(s, first, second, false);
    if (!system_solve(&sys, MOST_ITERATIONS)) {
        return false;
    }
    if (vapor != NULL) {
        double *slopes = s->curve_work + (CURVE_VECTORS - 1) * most_unknowns(s->stride);
        if (!system_sensitivity(&sys, 1, true, slopes)) {
            return false;
        }
        reached->log_t_slope = slopes[AT_LOG_T];
        reached->log_p_slope = slopes[AT_LOG_P];
    }
    return true;
}

bool settle_phases(solver *s, condition first, condition second, int most_phases,
                   settled_state *reached)
{
    *reached = (settled_state){NAN, NAN, 0, 0};
    const phase *vapor = second.kind == FIX_FRACTION ? s->phases[second.index] : NULL;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        bool solved = solve_phases(s, first, second, vapor, reached);
        int smallest = extreme_phase(s, -1);
        if (s->phases[smallest]->fraction < 0 && s->phase_count > 1 + (vapor != NULL)) {
            drop_phase(s, smallest);
            continue;
        }
        if (!solved || check_equilibrium(s) != KBP_OK) {
            return false;
        }
        reached->temperature = s->phases[0]->f.temperature;
        reached->pressure = s->phases[0]->pressure;
        s->verdict = test_stability(s);
        if (!s->verdict.unstable) {
            sort_phases(s);
            return vapor == NULL || (vapor == s->phases[0] && vapor_index(s) == 0);
        }
        if (!admit_trial(s, most_phases, &vapor)) {
            return false;
        }
    }
    return false;
}

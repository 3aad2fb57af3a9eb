/* PH, PS, TV and UV. At equilibrium h, s and u rise with T, and v falls with p, so flashes at T and
 * p bracket the answer whatever happens. From each of them Newton's method tries to finish. Where
 * the quantity jumps, as in a pure fluid that boils, the phases of both ends start it together. */
#include "equilibrium/flash.h"

#include "equilibrium/result.h"

#include <string.h>

#define ORDINARY_TEMPERATURE 298.15

enum { MOST_STEPS = 100, MOST_BLIND_STEPS = 36, MOST_HOLES = 30 };

typedef struct {
    double x;    /* ln T or ln p */
    double miss; /* NaN if the model ends there, or x is still infinite */
    double *result;
} bracket_end;

typedef struct {
    solver *s;
    condition held, target;
    bool in_pressure;    /* else the search is in temperature */
    bracket_end ends[2]; /* below the answer, and above */
    double pressure;     /* the last one, to start a TV flash */
    int *flashes;        /* so far, those inside a UV flash included */
} quantity_search;

static int32_t search_from(solver *s, condition held, condition target, double temperature,
                           double pressure, int *flashes);

static int32_t flash_at(quantity_search *q, double x)
{
    ++*q->flashes;
    if (q->held.kind == FIX_QUANTITY) {
        int32_t status =
            search_from(q->s, (condition){FIX_T, 0, exp(x)}, q->held, NAN, q->pressure, q->flashes);
        q->pressure = status == KBP_OK ? q->s->phases[0]->pressure : q->pressure;
        return status;
    }
    return q->in_pressure ? flash_at_tp(q->s, q->held.value, exp(x), false)
                          : flash_at_tp(q->s, exp(x), q->held.value, false);
}

/* Rises with x. */
static double current_miss(const quantity_search *q)
{
    solver *s = q->s;
    double temperature = s->phases[0]->f.temperature;
    if (q->in_pressure) {
        return -quantity_miss(s, &q->target, overall(s, KBP_Q_V), temperature);
    }
    for (int k = 0; k < s->phase_count; k++) {
        if (!phase_evaluate(s->phases[k], s->phases[k]->f.rho, WANT_T)) {
            return NAN;
        }
    }
    ideal_gas_at(&s->gas, temperature);
    return quantity_miss(s, &q->target, overall(s, q->target.index), temperature);
}

static double block_distance(const solver *s, const double *block, const phase *ph)
{
    double distance = fabs(log(block[KBP_BLOCK_DENSITY] / ph->f.rho));
    for (int i = 0; i < s->count; i++) {
        distance += fabs(block[KBP_BLOCK_X + i] - ph->f.x[i]);
    }
    return distance;
}

/* The phases of the lower end, and the one of the upper end that is least like any of them. */
static bool join_ends(const quantity_search *q)
{
    solver *s = q->s;
    const double *low = q->ends[0].result;
    const double *high = q->ends[1].result;
    double share = q->ends[0].miss / (q->ends[0].miss - q->ends[1].miss);
    double temperature = sqrt(low[KBP_RESULT_T] * high[KBP_RESULT_T]);
    if (low[KBP_RESULT_PHASE_COUNT] == KBP_MAX_PHASES ||
        !load_result(s, low, temperature, sqrt(low[KBP_RESULT_P] * high[KBP_RESULT_P]))) {
        return false;
    }
    int nearest[KBP_MAX_PHASES] = {0};
    int newcomer = 0;
    double farthest = 0;
    int count = (int)high[KBP_RESULT_PHASE_COUNT];
    for (int b = 0; b < count; b++) {
        double least = INFINITY;
        for (int k = 0; k < s->phase_count; k++) {
            double distance = block_distance(s, high + KBP_RESULT_BLOCK(s->count, b), s->phases[k]);
            nearest[b] = distance < least ? k : nearest[b];
            least = lesser(distance, least);
        }
        newcomer = least > farthest ? b : newcomer;
        farthest = greater(least, farthest);
    }
    phase *added = s->phases[s->phase_count];
    const double *block = high + KBP_RESULT_BLOCK(s->count, newcomer);
    memcpy(added->f.x, block + KBP_BLOCK_X, (size_t)s->count * sizeof *block);
    added->f.rho = block[KBP_BLOCK_DENSITY];
    added->f.temperature = temperature;
    added->pressure = s->phases[0]->pressure;
    added->fraction = 0;
    nearest[newcomer] = s->phase_count++;
    for (int k = 0; k < s->phase_count; k++) {
        s->phases[k]->fraction *= 1 - share;
    }
    for (int b = 0; b < count; b++) {
        s->phases[nearest[b]]->fraction +=
            share * high[KBP_RESULT_BLOCK(s->count, b) + KBP_BLOCK_FRACTION];
    }
    return true;
}

/* Where the stability test is incomplete, Newton's method may have gone to a metastable state that
 * a flash there would not give; such an answer must be `near` one that a flash did give. */
static bool settle(solver *s, condition held, condition target, int most_phases, double near,
                   settled_state *reached)
{
    return settle_phases(s, held, target, most_phases, reached) &&
           (!s->verdict.incomplete ||
            fabs(log(held.kind == FIX_T ? reached->pressure : reached->temperature) - near) < 0.01);
}

/* After a flash at x. Gives true with the answer, or else may suggest the next x. */
static bool try_to_finish(quantity_search *q, double x, double *suggestion)
{
    solver *s = q->s;
    double miss = current_miss(q);
    if (fabs(miss) < FUGACITY_TOLERANCE) {
        return true;
    }
    bracket_end *end = &q->ends[miss > 0];
    end->x = x;
    end->miss = miss;
    store_result(s, end->result);
    settled_state reached;
    if (settle(s, q->held, q->target, KBP_MAX_PHASES, x, &reached)) {
        return true;
    }
    *suggestion = log(q->in_pressure ? reached.pressure : reached.temperature);
    bool narrow = q->ends[1].x - q->ends[0].x < (q->in_pressure ? 1 : 0.15);
    return narrow && !isnan(q->ends[0].miss + q->ends[1].miss) && join_ends(q) &&
           settle(s, q->held, q->target, KBP_MAX_PHASES, x, &reached);
}

static double next_point(const quantity_search *q, double suggestion, int step)
{
    double low = q->ends[0].x;
    double high = q->ends[1].x;
    double stride = (q->in_pressure ? 1 : 0.2) * lesser(1 + step, 8);
    if (isinf(high) || isinf(low)) {
        double known = isinf(high) ? low : high;
        bool useful = suggestion > low && suggestion < high &&
                      fabs(suggestion - known) < 3 * stride && step < 4;
        return useful ? suggestion : known + (isinf(high) ? stride : -stride);
    }
    double margin = 0.02 * (high - low);
    return step % 2 == 0 && suggestion > low + margin && suggestion < high - margin
               ? suggestion
               : (low + high) / 2;
}

static int32_t give_up(const quantity_search *q, int32_t status)
{
    report *r = q->s->report;
    const char *name = quantities[q->target.index].label.name;
    if (status == KBP_ERROR_DOMAIN || status == KBP_ERROR_UNAVAILABLE) {
        return report_fail(r, status, "%s = %g is out of reach: %s", name, q->target.value,
                           r->message);
    }
    bool searched_all = status != KBP_ERROR_CONVERGENCE && *q->flashes < q->s->model->most_flashes;
    if (searched_all && (isinf(q->ends[0].x) || isinf(q->ends[1].x))) {
        return report_fail(r, KBP_ERROR_NO_SOLUTION, "no state has %s = %g", name, q->target.value);
    }
    return report_fail(r, KBP_ERROR_CONVERGENCE,
                       "the search found no state with %s = %.10g that passes the checks", name,
                       q->target.value);
}

static int32_t run_search(quantity_search *q, double start)
{
    report *r = q->s->report;
    char obstacle[KBP_MESSAGE_SIZE / 2] = "";
    int32_t obstacle_status = KBP_OK;
    double x = start;
    double last_good = NAN;
    int holes = 0;
    for (int step = 0; step < MOST_STEPS && *q->flashes < q->s->model->most_flashes &&
                       fabs(x) < (q->in_pressure ? 200 : 20);
         step++) {
        int32_t status = flash_at(q, x);
        double suggestion = NAN;
        if (status == KBP_OK) {
            if (try_to_finish(q, x, &suggestion)) {
                return KBP_OK;
            }
            last_good = x;
        } else {
            obstacle_status = status;
            text_copy(obstacle, sizeof obstacle, r->message);
            if (isnan(last_good)) { /* look on both sides for any state at all */
                if (step == MOST_BLIND_STEPS) {
                    break;
                }
                x += (q->in_pressure ? -1.5 : 0.2) * (step % 2 == 0 ? step + 1 : -step - 1);
                continue;
            }
            /* A domain ends for good, but a stretch with four phases may have the answer beyond. */
            bracket_end *end = &q->ends[x > last_good];
            if (isnan(end->miss) && (status == KBP_ERROR_DOMAIN || ++holes > MOST_HOLES)) {
                end->x = x;
            } else {
                double share = 0.618 * step - floor(0.618 * step);
                x = isinf(end->x) ? x + copysign(q->in_pressure ? 0.7 : 0.1, x - last_good)
                                  : q->ends[0].x + share * (q->ends[1].x - q->ends[0].x);
                continue;
            }
        }
        bool blocked = isnan(q->ends[0].miss + q->ends[1].miss);
        if (q->ends[1].x - q->ends[0].x < (blocked ? 1e-7 : 1e-14)) {
            break;
        }
        x = next_point(q, suggestion, step);
    }
    text_copy(r->message, sizeof r->message, obstacle);
    return give_up(q, obstacle_status);
}

/* The fluid's own pressure at this volume if it could be stable there, which is then the answer. */
static double first_pressure(solver *s, double temperature, double volume, double guess)
{
    fluid *f = &s->phases[SPARE]->f;
    double rt = s->model->gas_constant * temperature;
    double ideal_density = 0;
    double slope = 0;
    copy(f->x, s->feed, s->stride);
    if (!fluid_mix(f, temperature)) {
        return rt / volume;
    }
    if (fluid_pressure(f, 1 / volume, &ideal_density, &slope) && ideal_density > 0 && slope > 0) {
        return ideal_density * rt;
    }
    return guess > 0 ? guess : 0.1 * rt * lesser(1 / volume, f->isotherm.critical_density);
}

static int32_t search_from(solver *s, condition held, condition target, double temperature,
                           double pressure, int *flashes)
{
    settled_state reached;
    bool in_pressure = held.kind == FIX_T;
    int first_result = in_pressure ? 0 : 2; /* a UV flash has a TV flash inside */
    quantity_search q = {s,
                         held,
                         target,
                         in_pressure,
                         {{-INFINITY, NAN, saved_result(s, first_result)},
                          {INFINITY, NAN, saved_result(s, first_result + 1)}},
                         pressure,
                         flashes};
    if (in_pressure) {
        return run_search(&q, log(first_pressure(s, held.value, target.value, pressure)));
    }
    if (!(temperature > 0)) {
        temperature = !s->model->spec.reduced
                          ? ORDINARY_TEMPERATURE
                          : (s->condenses ? pseudo_critical_temperature(s->model, s->feed) : 1);
    }
    /* Most states are one phase, and then one stability test is all that is needed. */
    if (held.kind == FIX_P && start_with_feed(s, temperature, held.value) == KBP_OK &&
        settle(s, held, target, 1, NAN, &reached)) {
        return KBP_OK;
    }
    return run_search(&q, log(temperature));
}

int32_t flash_to_quantity(solver *s, condition held, condition target, double temperature,
                          double pressure, bool warm)
{
    settled_state reached;
    int flashes = 0;
    if (warm && settle(s, held, target, KBP_MAX_PHASES, NAN, &reached)) {
        return KBP_OK;
    }
    return search_from(s, held, target, temperature, pressure, &flashes);
}

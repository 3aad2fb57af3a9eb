/* A compound's parameters from vapour pressures and liquid densities. */
#include "fit/fit.h"
#include "package/interactions.h"

#include <math.h>
#include <stdlib.h>

/* Each is a change from the start. The energy keeps the critical temperature nearly apart from the
 * number of segments, and the volume does so for the liquid density. */
enum { ENERGY, VOLUME, SEGMENTS, ACENTRIC_FACTOR, FREEDOMS };
enum { ENERGY_TRIALS = 50 };

typedef struct {
    const fit_task *task;
    compound start;
    int count;
    int freedoms[MAX_PARAMETERS];
} compound_fit;

static void apply(const compound_fit *fit, const double *parameters)
{
    double change[FREEDOMS] = {0};
    for (int k = 0; k < fit->count; k++) {
        change[fit->freedoms[k]] = parameters[k];
    }
    compound *c = &fit->task->package->records[fit->task->first].model;
    c->segments = fmax(1, fit->start.segments * exp(change[SEGMENTS]));
    double shorter = fit->start.segments / c->segments;
    c->sigma = fit->start.sigma * cbrt(shorter * exp(change[VOLUME]));
    c->epsilon = fit->start.epsilon * pow(shorter, 0.4) * exp(change[ENERGY]);
    c->acentric_factor = fit->start.acentric_factor + change[ACENTRIC_FACTOR];
}

static int32_t deviations_at(void *context, const double *parameters, double *deviations)
{
    const compound_fit *fit = context;
    apply(fit, parameters);
    return measure_deviations(fit->task, deviations);
}

static void choose_freedoms(compound_fit *fit, bool cubic)
{
    temperature_span pressures = span_of(fit->task, KBP_MEASURED_VAPOR_PRESSURE);
    if (pressures.rows > 0) {
        fit->freedoms[fit->count++] = cubic ? ACENTRIC_FACTOR : ENERGY;
    }
    if (!cubic && span_of(fit->task, KBP_MEASURED_LIQUID_DENSITY).rows > 0) {
        fit->freedoms[fit->count++] = VOLUME;
    }
    if (!cubic && pressures.highest > 1.05 * pressures.lowest) {
        fit->freedoms[fit->count++] = SEGMENTS;
    }
}

/* A rough start may be supercritical where the data are, and then no slope leads anywhere. */
static int32_t find_energy(compound_fit *fit, double *parameters)
{
    const fit_task *task = fit->task;
    double *deviations = malloc((size_t)task->row_count * sizeof *deviations);
    if (deviations == NULL) {
        return out_of_memory(task->report);
    }
    const double unanswered = 20, near_enough = 0.5, stride = 0.1;
    double lowest = INFINITY;
    int32_t status = KBP_OK;
    for (int trial = 0; trial <= ENERGY_TRIALS && lowest > near_enough && status >= 0; trial++) {
        int strides = trial % 2 == 0 ? trial / 2 : -(trial + 1) / 2;
        const double tried[MAX_PARAMETERS] = {strides * stride};
        status = deviations_at(fit, tried, deviations);
        double cost = 0;
        for (int row = 0; row < task->row_count; row++) {
            cost += fmin(fabs(deviations[row]), unanswered) / task->row_count;
        }
        if (cost < lowest) {
            lowest = cost;
            parameters[0] = tried[0];
        }
    }
    free(deviations);
    return status;
}

int32_t fit_compound(const fit_task *task, int steps, bool *converged)
{
    compound_record *record = &task->package->records[task->first];
    bool cubic = is_cubic(&task->package->spec);
    compound_fit fit = {.task = task, .start = record->model};
    choose_freedoms(&fit, cubic);
    if (fit.count == 0) {
        return report_fail(
            task->report, KBP_ERROR_ARGUMENT,
            "a cubic has only its acentric factor to fit, which needs vapour pressures");
    }
    double parameters[MAX_PARAMETERS] = {0};
    if (fit.freedoms[0] == ENERGY && find_energy(&fit, parameters) < 0) {
        return KBP_ERROR_MEMORY;
    }
    least_squares problem = {fit.count, task->row_count, deviations_at, &fit};
    int32_t status = minimize_deviations(&problem, steps, parameters, converged, task->report);
    apply(&fit, parameters);
    if (status >= 0 && fit.freedoms[fit.count - 1] == SEGMENTS && record->model.segments == 1) {
        /* On the bound, the search has a kink: finish without that freedom. */
        fit.start = record->model;
        problem.parameter_count = --fit.count;
        double rest[MAX_PARAMETERS] = {0};
        status = minimize_deviations(&problem, steps, rest, converged, task->report);
        apply(&fit, rest);
    }
    if (!cubic) {
        record->model.estimated = false;
        record->method = "fitted to the user's measurements";
    }
    return status < 0 ? status : renew_interactions(task->package, task->first, task->report);
}

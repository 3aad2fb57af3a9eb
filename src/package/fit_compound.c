/* A compound's parameters from vapour pressures and liquid densities. */
#include "package/fit.h"
#include "package/interactions.h"

#include <math.h>

/* Each is a change from the start. The energy keeps the critical temperature nearly apart from the
 * number of segments, and the volume does so for the liquid density. */
enum { ENERGY, VOLUME, SEGMENTS, ACENTRIC_FACTOR, FREEDOMS };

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

int32_t fit_compound(const fit_task *task, int steps, bool *converged)
{
    compound_record *record = &task->package->records[task->first];
    bool cubic = task->package->spec.reference->family == FAMILY_CUBIC;
    compound_fit fit = {.task = task, .start = record->model};
    choose_freedoms(&fit, cubic);
    if (fit.count == 0) {
        return report_fail(
            task->report, KBP_ERROR_ARGUMENT,
            "a cubic has only its acentric factor to fit, which needs vapour pressures");
    }
    double parameters[MAX_PARAMETERS] = {0};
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

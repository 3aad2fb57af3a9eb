/* What a package calculates for each kind of measurement, through the calls that users make. */
#include "fit/fit.h"

#include <kbprop/kbprop.h>

#include <math.h>
#include <stdlib.h>

typedef struct {
    const fit_task *task;
    kbp_workspace *workspace;
    int count;
    double *amounts, *flash;
} calculator;

static void set_liquid(const calculator *c, double first_fraction)
{
    c->amounts[c->task->second] = 1 - first_fraction;
    c->amounts[c->task->first] = first_fraction;
}

static int32_t liquid_density(const calculator *c, double temperature, double pressure,
                              double *density)
{
    if (pressure == 0) {
        return kbp_saturation(c->workspace, c->task->first, KBP_FIXED_T, temperature, NULL, NULL,
                              density, NULL);
    }
    const int32_t property = KBP_Q_RHO;
    set_liquid(c, 1);
    return kbp_properties(c->workspace, KBP_GIVEN_PRESSURE, temperature, pressure, KBP_PHASE_LIQUID,
                          c->amounts, c->count, &property, 1, density, 1, NULL);
}

static int32_t henry_constant(const calculator *c, bool of_first, double temperature,
                              double pressure, double *henry)
{
    const int32_t quantity = KBP_HENRY_H;
    set_liquid(c, of_first ? 0 : 1);
    return kbp_henry(c->workspace, of_first ? c->task->first : c->task->second, c->amounts,
                     c->count, KBP_METHOD_MODEL,
                     pressure == 0 ? KBP_GIVEN_SATURATION : KBP_GIVEN_PRESSURE, pressure,
                     &temperature, 1, &quantity, 1, henry, 1, NULL);
}

static int32_t bubble_point(const calculator *c, double temperature, double fraction, int entry,
                            double *value)
{
    set_liquid(c, fraction);
    int32_t status =
        kbp_flash(c->workspace, KBP_FLASH_TQ, temperature, 0, KBP_BRANCH_ANY, c->amounts, c->count,
                  NULL, 0, c->flash, KBP_RESULT_LENGTH(c->count));
    *value = c->flash[entry];
    return status;
}

static int32_t calculate(const calculator *c, const double *datum, double *value)
{
    double temperature = datum[KBP_DATUM_T];
    double condition = datum[KBP_DATUM_CONDITION];
    int kind = (int)datum[KBP_DATUM_KIND];
    switch (kind) {
    case KBP_MEASURED_VAPOR_PRESSURE:
        return kbp_saturation(c->workspace, c->task->first, KBP_FIXED_T, temperature, NULL, value,
                              NULL, NULL);
    case KBP_MEASURED_LIQUID_DENSITY:
        return liquid_density(c, temperature, condition, value);
    case KBP_MEASURED_BUBBLE_PRESSURE:
        return bubble_point(c, temperature, condition, KBP_RESULT_P, value);
    case KBP_MEASURED_VAPOR_COMPOSITION:
        return bubble_point(c, temperature, condition,
                            KBP_RESULT_BLOCK(c->count, 0) + KBP_BLOCK_X + c->task->first, value);
    default:
        return henry_constant(c, kind == KBP_MEASURED_HENRY_FIRST, temperature, condition, value);
    }
}

int32_t calculate_measurements(const fit_task *task, report *first_failure)
{
    calculator c = {.task = task, .count = task->package->spec.count};
    c.amounts = calloc((size_t)c.count + KBP_RESULT_LENGTH(c.count), sizeof(double));
    if (c.amounts == NULL || kbp_workspace_create(task->package, &c.workspace) < 0) {
        free(c.amounts);
        return out_of_memory(task->report);
    }
    c.flash = c.amounts + c.count;
    for (int row = 0; row < task->row_count; row++) {
        double value = 0;
        int32_t status = calculate(&c, datum_at(task, row), &value);
        task->calculated[row] = status >= 0 && value > 0 ? value : NAN;
        if (status < 0 && first_failure != NULL && first_failure->status == KBP_OK) {
            first_failure->status = status;
            kbp_message(c.workspace, first_failure->message, KBP_MESSAGE_SIZE, NULL);
        }
    }
    kbp_workspace_destroy(c.workspace);
    free(c.amounts);
    return KBP_OK;
}

int32_t measure_deviations(const fit_task *task, double *deviations)
{
    int32_t status = package_build_model(task->package, task->report);
    if (status >= 0) {
        status = calculate_measurements(task, NULL);
    }
    for (int row = 0; row < task->row_count; row++) {
        const double *datum = datum_at(task, row);
        double ratio = status < 0 ? NAN : task->calculated[row] / datum[KBP_DATUM_VALUE];
        deviations[row] = datum[KBP_DATUM_WEIGHT] > 0 ? datum[KBP_DATUM_WEIGHT] * log(ratio) : 0;
    }
    /* Parameters that the model refuses are only a bad trial. */
    return status == KBP_ERROR_MEMORY ? status : KBP_OK;
}

static bool counts(const double *datum, int kind)
{
    return datum[KBP_DATUM_WEIGHT] > 0 && (kind < 0 || datum[KBP_DATUM_KIND] == kind);
}

temperature_span span_of(const fit_task *task, int kind)
{
    temperature_span span = {0, INFINITY, 0, false};
    for (int row = 0; row < task->row_count; row++) {
        const double *datum = datum_at(task, row);
        if (counts(datum, kind)) {
            span.rows++;
            span.lowest = fmin(span.lowest, datum[KBP_DATUM_T]);
            span.highest = fmax(span.highest, datum[KBP_DATUM_T]);
        }
    }
    for (int row = 0; row < task->row_count; row++) {
        const double *datum = datum_at(task, row);
        double position = (datum[KBP_DATUM_T] - span.lowest) / (span.highest - span.lowest);
        span.has_middle |= counts(datum, kind) && position > 0.1 && position < 0.9;
    }
    return span;
}

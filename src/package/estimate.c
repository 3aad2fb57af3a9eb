#include "package/estimate.h"

#include <math.h>

typedef struct {
    double segments, sigma, epsilon;
} segment_parameters;

bool has_constants(const compound *c)
{
    return !isnan(c->critical_temperature + c->critical_pressure + c->acentric_factor);
}

static segment_parameters from_constants(const compound *c)
{
    double omega = fmax(c->acentric_factor, -0.008);
    double segments = 1.05 + omega * (5.78 + 2.44 * omega);
    double x = log(segments);
    double epsilon = c->critical_temperature / exp(0.2631 + x * (0.4445 - 0.0215 * x));
    /* k epsilon/pc, in cubic angstrom */
    double volume = 1e30 * GAS_CONSTANT / AVOGADRO * epsilon / c->critical_pressure;
    return (segment_parameters){segments, cbrt(volume * exp(-2.10 - x * (0.68 + 0.115 * x))),
                                epsilon};
}

void estimate_segments(compound_record *record)
{
    segment_parameters estimate = from_constants(&record->model);
    record->model.segments = estimate.segments;
    record->model.sigma = estimate.sigma;
    record->model.epsilon = estimate.epsilon;
    record->model.estimated = true;
    record->method = "estimated from Tc, pc and omega";
}

void rescale_segments(compound_record *record, const compound *original)
{
    segment_parameters before = from_constants(original);
    segment_parameters after = from_constants(&record->model);
    record->model.segments = fmax(1, original->segments * after.segments / before.segments);
    record->model.sigma = original->sigma * after.sigma / before.sigma;
    record->model.epsilon = original->epsilon * after.epsilon / before.epsilon;
    record->model.estimated = true;
    record->method = "built-in parameters, rescaled to the Tc, pc and omega of the description";
}

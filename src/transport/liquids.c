#include "transport/liquids.h"

double liquid_pressure(const transport_scales *scales, double temperature)
{
    double coldness = scales->temperature / temperature - 1;
    return greater(1e3, scales->pressure * exp(-5.373 * (1 + scales->acentric_factor) * coldness));
}

/* Beyond its warmest point a liquid keeps its values there. */
ideal_solution ideal_solution_of(const transport_curves *t, const double *x, double temperature,
                                 double *entropies, double *volumes)
{
    const double trace = 0.002;
    ideal_solution sum = {0};
    double gases = 0;
    double mixed = 1;
    for (int i = 0; i < t->model->count; i++) {
        const compound_curves *c = &t->compounds[i];
        if (x[i] > 0) {
            double coldness = greater(c->entropy.x[0], c->scales.temperature / temperature);
            entropies[i] = greater(c->entropy.y[0], knots_at(&c->entropy, coldness));
            volumes[i] =
                knots_at(&c->volume, lesser(coldness, 1.2 * c->volume.x[c->volume.count - 1]));
            sum.entropy += x[i] * entropies[i];
            sum.volume += x[i] * volumes[i];
            gases += x[i] * ramp(temperature / c->scales.temperature, 0.75, 0.85);
            mixed -= x[i] * x[i];
        }
    }
    sum.blended = ramp(gases, 0.25, 0) * greater(0, mixed) / (mixed + trace);
    return sum;
}

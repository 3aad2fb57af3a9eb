#include "transport/scaling.h"

/* The simplified theory of Olchowy and Sengers, Int. J. Thermophys. 10, 417 (1989), with lengths
 * that scale with the critical volume. The compressibility at 1.5 Tc, which it subtracts, is that
 * of a simple fluid, so that the model need not be evaluated again. */
double critical_enhancement(const transport_curves *t, const flow_state *s, double viscosity)
{
    const double amplitude = 0.055;
    const double exponent = 0.63 / 1.239;
    double critical_temperature = 0;
    double volume = 0;
    double z = 0;
    for (int i = 0; i < t->model->count; i++) {
        const transport_scales *c = &t->compounds[i].scales;
        if (s->x[i] > 0) {
            critical_temperature += s->x[i] * c->temperature;
            volume += s->x[i] / c->density;
            z += s->x[i] * c->pressure / (c->density * GAS_CONSTANT * c->temperature);
        }
    }
    double delta = s->density * volume;
    /* No stable fluid is softer than this, so the spinodals make no peak. */
    double stiffness =
        greater(s->stiffness, 1e-6 + 0.3 * fabs(1 - critical_temperature / s->temperature));
    double background = 1 + delta * (-0.7 + delta * (0.35 + 0.2 * delta * delta));
    double excess =
        z * critical_temperature / s->temperature * delta * (1 / stiffness - 1 / background);
    if (!(excess > 1e-12)) {
        return 0;
    }
    double size = cbrt(volume / AVOGADRO);
    double length = 0.28 * size * pow(excess / amplitude, exponent);
    double y = length / (0.82 * size);
    double cv = greater(s->cv, 1.5);
    double cp = cv + s->heating * s->heating / stiffness;
    double crossover =
        (1 - cv / cp) * atan(y) + cv / cp * y + expm1(-1 / (1 / y + y * y / (3 * delta * delta)));
    return 1.02 * s->density * GAS_CONSTANT * cp * BOLTZMANN * s->temperature /
           (6 * PI * viscosity * length) * 2 / PI * greater(0, crossover);
}

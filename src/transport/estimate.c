/* Transport properties from a compound's constants: kinetic theory for the gas, and corresponding
 * states for what density adds, each times a factor that was regressed on the fitted compounds. */
#include "properties/ideal_gas.h"
#include "transport/parameters.h"

enum { TRAITS = 7, SHAPES = SUPERCRITICAL_POINTS + 3 };

/* The logarithm of the factor is the sum over the shapes of shape(point) weights . traits. */
typedef struct {
    int list, shape;
    double weights[TRAITS];
} transport_estimate_row;

#include "tables/transport_estimate.inc"

/* The regression is not carried far beyond the compounds that it was made from. */
static void find_traits(const compound *c, const transport_scales *s, double traits[TRAITS])
{
    traits[0] = 1;
    traits[1] = greater(-0.4, lesser(1.3, s->acentric_factor));
    traits[2] = log(greater(0.002, lesser(0.6, s->mass)) / 0.1);
    traits[3] = log(greater(5, lesser(1000, s->temperature)) / 550);
    traits[4] = log(greater(7e5, lesser(2.3e7, s->pressure)) / 3.5e6);
    traits[5] = c->hydrogen_bonding;
    /* This tells heavy hydrocarbons from compounds of heavy atoms. */
    double specific_heat = heat_capacity_at(c, s->temperature) * GAS_CONSTANT / s->mass;
    traits[6] = isnan(specific_heat) ? 0 : log(greater(500, lesser(4000, specific_heat)) / 2400);
}

static double regressed_factor(list_kind kind, const double traits[TRAITS], int index,
                               double reduced)
{
    double shapes[SHAPES] = {0};
    if (is_dense(kind) && index < SUPERCRITICAL_POINTS) {
        shapes[3 + index] = 1;
    } else {
        shapes[0] = 1;
        shapes[1] = kind == VISCOSITY      ? log(reduced)
                    : kind == CONDUCTIVITY ? log(1 - reduced)
                                           : (reduced - 1) / (reduced + 1);
        shapes[2] = kind == VISCOSITY ? 1 / reduced - 1 : kind == CONDUCTIVITY ? 1 - reduced : 0;
    }
    double sum = 0;
    for (int k = 0; k < transport_estimate_count; k++) {
        const transport_estimate_row *row = &transport_estimate_table[k];
        for (int n = 0; row->list == (int)kind && n < TRAITS; n++) {
            sum += shapes[row->shape] * row->weights[n] * traits[n];
        }
    }
    return exp(sum);
}

/* Chapman and Enskog's for Lennard-Jones molecules of the same critical point, with the collision
 * integral of Neufeld, Janzen and Aziz (1972). */
static double kinetic_viscosity(const transport_scales *s, double temperature)
{
    double t = 1.2593 * temperature / s->temperature;
    double collision =
        1.16145 * pow(t, -0.14874) + 0.52487 * exp(-0.7732 * t) + 2.16178 * exp(-2.43787 * t);
    double sigma = cbrt(0.32 / (s->density * AVOGADRO));
    return 5.0 / 16 * sqrt(s->mass / AVOGADRO * BOLTZMANN * temperature / PI) /
           (sigma * sigma * collision);
}

/* The value without the regressed factor; of a dense list, only the part that density adds. */
static double natural_value(const compound *c, const transport_scales *s, list_kind kind,
                            double temperature)
{
    double length = cbrt(BOLTZMANN * s->temperature / s->pressure);
    double speed = sqrt(GAS_CONSTANT * s->temperature / s->mass);
    switch (kind) {
    case GAS_VISCOSITY:
        return kinetic_viscosity(s, temperature);
    case GAS_CONDUCTIVITY: /* Eucken's rule, as modified */
        return kinetic_viscosity(s, temperature) * GAS_CONSTANT / s->mass *
               (1.32 * heat_capacity_at(c, temperature) + 0.45);
    case VISCOSITY:
        return s->pressure * length / speed;
    case CONDUCTIVITY:
        return BOLTZMANN * speed / (length * length);
    default:
        return s->pressure * length * pow(1 - temperature / s->temperature, TENSION_EXPONENT);
    }
}

void estimate_list(const model *m, int i, list_kind kind, point_list *list)
{
    const compound *c = &m->spec.compounds[i];
    transport_scales scales = scales_of(m, i);
    double traits[TRAITS];
    knots gas = {0};
    if (is_dense(kind)) {
        compound_list(m, i, gas_list_of(kind), list);
        gas_curve(list, &gas);
    }
    find_traits(c, &scales, traits);
    standard_points(kind, &scales, list);
    list->estimated = true;
    bool known = !isnan(scales.mass) && (!is_dense(kind) || gas.count > 0);
    for (int k = 0; known && k < list->count; k++) {
        double t = list->points[k].temperature;
        double value = natural_value(c, &scales, kind, t) *
                       regressed_factor(kind, traits, k, t / scales.temperature);
        list->points[k].value = rounded(value + (is_dense(kind) ? exp(knots_at(&gas, log(t))) : 0));
        known = is_plausible(kind, list->points[k].value);
    }
    list->count = known ? list->count : 0;
}

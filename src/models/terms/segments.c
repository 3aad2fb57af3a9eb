#include "models/terms/segments.h"

bool has_quantum_compound(const model *m)
{
    for (int i = 0; i < m->count; i++) {
        if (is_quantum(&m->spec.compounds[i])) {
            return true;
        }
    }
    return false;
}

int count_corrected(const model *m)
{
    int count = 0;
    for (int i = 0; i < m->count; i++) {
        count += m->spec.compounds[i].correction != NULL;
    }
    return count;
}

bool segment_sizes_differ(const model *m)
{
    const compound *c = m->spec.compounds;
    for (int i = 1; i < m->count; i++) {
        if (c[i].sigma != c[0].sigma || c[i].quantum[1] != c[0].quantum[1]) {
            return true;
        }
    }
    return false;
}

static thermal one_plus(double scale, double temperature)
{
    return (thermal){1, 0, 0, 0} + thermal_power(scale / temperature, -1);
}

thermal segment_diameter(const compound *c, double temperature)
{
    return c->quantum[1] == 0
               ? (thermal){c->sigma, 0, 0, 0}
               : c->sigma * thermal_raised(one_plus(c->quantum[1], temperature), 1.0 / 3);
}

thermal segment_energy(const compound *c, double temperature)
{
    return c->quantum[0] == 0
               ? (thermal){c->epsilon, 0, 0, 0}
               : c->epsilon * thermal_raised(one_plus(c->quantum[0], temperature), -1);
}

void fill_moments(model *m, int first_sum, int lowest, int highest)
{
    for (int i = 0; i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        double weight = c->segments;
        for (int k = 0; k <= highest; k++) {
            if (k >= lowest) {
                m->weights[(first_sum + k - lowest) * m->stride + i] = weight;
            }
            weight *= c->sigma / segment_setup_of(m)->unit;
        }
    }
}

void weigh_moments(const model *m, int first_sum, int lowest, int highest, double temperature,
                   double *const linear[3])
{
    for (int i = 0; i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        if (c->quantum[1] == 0) {
            continue;
        }
        thermal size = segment_diameter(c, temperature) / segment_setup_of(m)->unit;
        thermal weight = {c->segments, 0, 0, 0};
        for (int k = 0; k <= highest; k++) {
            if (k >= lowest) {
                store_thermal(linear, (first_sum + k - lowest) * m->stride + i, weight,
                              temperature);
            }
            weight = thermal_product(weight, size);
        }
    }
}

pure_critical chain_critical(const lj_equation *reference, double segments)
{
    double inverse_temperature = 0;
    double density = 0;
    find_chain_critical(reference, segments, &inverse_temperature, &density);
    return (pure_critical){1 / inverse_temperature, density, NAN, NAN};
}

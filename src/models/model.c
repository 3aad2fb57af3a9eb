#include "models/model.h"

#include "models/fluid.h"
#include "models/mixing/hard_mixture.h"
#include "models/terms/cubic.h"
#include "models/terms/segments.h"

#include <string.h>

#define ANGSTROM 1e-10

double model_length(const model *m, double sigma)
{
    return m->spec.reduced ? sigma : sigma * ANGSTROM;
}

double model_volume(const model *m, double sigma)
{
    double length = model_length(m, sigma);
    return length * length * length * (m->spec.reduced ? 1 : AVOGADRO);
}

int32_t model_require(const model *m, size_t offset, const char *what, report *r)
{
    for (int i = 0; i < m->count; i++) {
        double value = NAN;
        memcpy(&value, (const char *)&m->spec.compounds[i] + offset, sizeof value);
        if (!(value > 0 && isfinite(value))) {
            return report_fail(r, KBP_ERROR_DESCRIPTION, "this model needs %s for %.100s", what,
                               m->spec.compounds[i].name);
        }
    }
    return KBP_OK;
}

static bool kij_varies(const model *m)
{
    for (int k = 0; m->spec.kij != NULL && k < m->count * m->count; k++) {
        if (m->spec.kij[k].linear != 0 || m->spec.kij[k].inverse != 0) {
            return true;
        }
    }
    return false;
}

static void layout(model *m, arena *a, bool pair_sum, size_t parameter_size)
{
    size_t elements = (size_t)m->count * (size_t)m->stride;
    m->weights = arena_doubles(a, (size_t)m->sum_count * (size_t)m->stride); /* the block's start */
    m->critical = arena_take(a, (size_t)m->count, sizeof *m->critical);
    m->parameters = arena_take(a, 1, parameter_size);
    if (pair_sum) {
        m->pairs = arena_doubles(a, elements);
        for (int term = 0, terms = kij_varies(m) ? 3 : 1; term < terms; term++) {
            m->kij[term] = arena_doubles(a, elements);
        }
    }
}

int32_t model_allocate(model *m, int sum_count, bool pair_sum, size_t parameter_size, report *r)
{
    arena memory = {0};
    m->sum_count = sum_count;
    layout(m, &memory, pair_sum, parameter_size);
    if (!arena_allocate(&memory)) {
        return report_fail(r, KBP_ERROR_MEMORY, "out of memory for the model");
    }
    layout(m, &memory, pair_sum, parameter_size);
    for (int i = 0; pair_sum && m->spec.kij != NULL && i < m->count; i++) {
        for (int j = 0; j < m->count; j++) {
            const interaction *k = &m->spec.kij[i * m->count + j];
            const double terms[] = {k->constant, k->linear, k->inverse};
            for (int term = 0; term < 3 && m->kij[term] != NULL; term++) {
                m->kij[term][i * m->stride + j] = terms[term];
            }
        }
    }
    return KBP_OK;
}

static int32_t choose_equations(model *m, report *r)
{
    const model_spec *spec = &m->spec;
    model_family family = spec->reference != NULL ? spec->reference->family : FAMILY_HARD_BODY;
    if (family == FAMILY_HARD_BODY) {
        m->equations = &hard_body_equations;
        return KBP_OK;
    }
    const char *reference = spec->reference->label.name;
    if (isnan(spec->mixing->kb_share)) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "mixing \"%s\" is for hard bodies, and reference \"%s\" is not one; "
                           "with a Lennard-Jones reference it may serve as \"core\"",
                           spec->mixing->label.name, reference);
    }
    if (spec->dimension != 3 || !isnan(spec->nonsphericity) || spec->virial_count > 0 ||
        spec->lij != NULL) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "dimension, nonsphericity, virials and lij are for hard bodies, and "
                           "reference \"%s\" is not one",
                           reference);
    }
    m->equations = family == FAMILY_CUBIC ? &cubic_equations : &segment_equations;
    return KBP_OK;
}

int32_t model_create(const model_spec *spec, model **created, report *r)
{
    model *m = calloc(1, sizeof *m);
    if (m == NULL) {
        return report_fail(r, KBP_ERROR_MEMORY, "out of memory for the model");
    }
    m->spec = *spec;
    m->most_flashes = 10000; /* a UV flash is one search of 100 steps inside another */
    m->count = spec->count;
    m->stride = padded(spec->count);
    m->gas_constant = spec->reduced ? 1 : GAS_CONSTANT;
    int32_t status = choose_equations(m, r);
    if (status == KBP_OK) {
        status = m->equations->create(m, r);
    }
    if (status != KBP_OK) {
        model_destroy(m);
        return status;
    }
    for (int i = 0; i < m->count; i++) {
        m->doubtful_compounds |=
            spec->compounds[i].estimated || spec->compounds[i].hydrogen_bonding;
    }
    m->exact_density = m->equations->exact_density;
    m->takes_packing = m->equations == &hard_body_equations;
    *created = m;
    return KBP_OK;
}

void model_destroy(model *m)
{
    if (m != NULL) {
        free(m->weights);
        free(m);
    }
}

void model_warn_near_critical(const model *m, report *r)
{
    if (m->uses_segments && !m->spec.reduced) {
        report_warn(r, KBP_WARN_NEAR_CRITICAL,
                    "the state is near the critical point, which the model puts about 5 %% too "
                    "high in temperature and 24 %% in pressure",
                    NULL, 0);
    }
}

bool model_lacks_association(const model *m)
{
    return m != NULL;
}

#include "package/interactions.h"

#include "package/estimate.h"
#include "package/interaction_sets.h"

#include <kbprop/package.h>

#include <stdlib.h>
#include <string.h>

static const double room_temperature = 298.15, alike = 0.4;

typedef struct {
    const interaction_set *set; /* null if the model has none */
    bool cubic;
    bool validated; /* the set was fitted for just this model, so its uncertainties hold */
} model_choice;

static model_choice choose_set(const model_spec *spec)
{
    static const interaction_set *const sets[] = {
        &average_set, &kb_set, &bmcsl_set, &none_set, &peng_robinson_set, &soave_redlich_kwong_set};
    if (spec->reduced || is_hard_body(spec) || strcmp(spec->mixing->label.name, "vdw") != 0) {
        return (model_choice){NULL, false, false};
    }
    const char *reference = spec->reference->label.name;
    bool cubic = is_cubic(spec);
    const char *name = cubic ? reference : spec->core == NULL ? "none" : spec->core->label.name;
    for (size_t i = 0; i < sizeof sets / sizeof(const interaction_set *); i++) {
        if (strcmp(name, sets[i]->name) == 0) {
            return (model_choice){sets[i], cubic,
                                  cubic || strcmp(reference, "kolafa-nezbeda") == 0};
        }
    }
    /* The core "vdw" is no correction, and the others are all close to BMCSL. */
    return (model_choice){cubic                      ? NULL
                          : strcmp(name, "vdw") == 0 ? &none_set
                                                     : &bmcsl_set,
                          cubic, false};
}

bool has_builtin_interactions(const model_spec *spec)
{
    return choose_set(spec).set != NULL;
}

typedef struct {
    int16_t builtin; /* the index, if its parameters are still close to the built-in ones; or -1 */
    bool predictable, has_constants;
    double critical_temperature;
    double traits[TRAITS];
    compound_terms terms;
} profile;

static bool is_near(double value, double builtin, double tolerance)
{
    return fabs(value / builtin - 1) < tolerance;
}

static bool is_still_builtin(const compound *c, const compound *builtin, bool cubic)
{
    if (cubic) {
        return is_near(c->critical_temperature, builtin->critical_temperature, 0.01) &&
               is_near(c->critical_pressure, builtin->critical_pressure, 0.05) &&
               fabs(c->acentric_factor - builtin->acentric_factor) < 0.03;
    }
    return is_near(c->segments, builtin->segments, 0.03) &&
           is_near(c->sigma, builtin->sigma, 0.01) && is_near(c->epsilon, builtin->epsilon, 0.02);
}

static profile profile_of(const compound_record *record, model_choice choice)
{
    const compound *c = &record->model;
    /* Water is unlike all else, and liquid nitric oxide is a dimer. */
    profile p = {.builtin = -1,
                 .predictable =
                     strcmp(c->cas, "7732-18-5") != 0 && strcmp(c->cas, "10102-43-9") != 0,
                 .has_constants = has_constants(c),
                 .critical_temperature = critical_temperature_of(c)};
    find_traits(c->segments, c->sigma, c->epsilon, record->formula, c->hydrogen_bonding, p.traits);
    int index = c->cas[0] == '\0' ? -1 : find_builtin_compound(c->cas, NULL);
    if (index >= 0 && index < choice.set->compound_count) {
        const compound builtin = builtin_compound(index).model;
        p.terms = choice.set->compounds[index];
        p.builtin = (int16_t)(is_still_builtin(c, &builtin, choice.cubic) ? index : -1);
    }
    if (p.builtin < 0 || isnan(p.terms.solute_spread)) {
        p.terms.solute_spread =
            choice.set->new_solute_spread * c->segments * sqrt(c->epsilon / 200);
    }
    if (p.builtin < 0 || isnan(p.terms.solvent_spread)) {
        p.terms.solvent_spread = choice.set->new_solvent_spread;
    }
    return p;
}

/* With d the difference in traits: d W d + fade(d) (v_a - v_b) d, which is symmetric and zero for
 * d = 0. Each v comes from gases in unlike liquids, so it fades out as two compounds grow alike. */
static double predict(const interaction_set *set, const profile *a, const profile *b, int which)
{
    double d[TRAITS];
    double sum = 0;
    double distance_squared = 0;
    const double *form = set->form[which];
    for (int i = 0; i < TRAITS; i++) {
        d[i] = a->traits[i] - b->traits[i];
        distance_squared += d[i] * d[i];
        for (int j = 0; j <= i; j++) {
            sum += *form++ * d[i] * d[j];
        }
    }
    double fade = -expm1(-distance_squared / alike);
    for (int i = 0; i < LEADING_TRAITS; i++) {
        sum += fade * (a->terms.response[which][i] - b->terms.response[which][i]) * d[i];
    }
    return sum;
}

/* Short numbers keep saved descriptions readable. */
static double rounded(double value, double per_unit)
{
    return round(value * per_unit) / per_unit + 0.0;
}

static interaction predicted(model_choice choice, const profile *a, const profile *b)
{
    if (!a->predictable || !b->predictable || !(a->has_constants || b->has_constants)) {
        return (interaction){.henry_uncertainty = NAN, .source = KBP_KIJ_NONE};
    }
    double at_room = fmax(-LARGEST_KIJ, fmin(predict(choice.set, a, b, AT_ROOM), LARGEST_KIJ));
    double linear = rounded(predict(choice.set, a, b, PER_100_K) / 100, 1e9);
    const profile *solute = a->critical_temperature < b->critical_temperature ? a : b;
    const profile *solvent = solute == a ? b : a;
    double spread = hypot(solute->terms.solute_spread, solvent->terms.solvent_spread);
    return (interaction){.constant = rounded(at_room - linear * room_temperature, 1e6),
                         .linear = linear,
                         .henry_uncertainty = rounded(fmin(spread, 100), 1e3),
                         .source = KBP_KIJ_PREDICTED};
}

static int compare_pairs(const void *left, const void *right)
{
    const fitted_pair *a = left;
    const fitted_pair *b = right;
    return a->first != b->first ? a->first - b->first : a->second - b->second;
}

static interaction builtin_interaction(model_choice choice, const profile *a, const profile *b)
{
    const fitted_pair wanted = {.first = (a->builtin < b->builtin ? a : b)->builtin,
                                .second = (a->builtin < b->builtin ? b : a)->builtin};
    const fitted_pair *pair =
        wanted.first < 0 ? NULL
                         : bsearch(&wanted, choice.set->pairs, (size_t)choice.set->pair_count,
                                   sizeof wanted, compare_pairs);
    interaction k = pair == NULL ? predicted(choice, a, b) : (interaction){pair->constant,
                                                                           pair->linear,
                                                                           pair->inverse,
                                                                           pair->henry_uncertainty,
                                                                           KBP_KIJ_FITTED,
                                                                           false,
                                                                           0};
    k.henry_uncertainty = choice.validated ? k.henry_uncertainty : NAN;
    return k;
}

/* Null, with the error reported, if there is no memory. */
static profile *profiles_of(const kbp_package *package, model_choice choice, report *r)
{
    profile *profiles = malloc((size_t)package->spec.count * sizeof *profiles);
    if (profiles == NULL) {
        out_of_memory(r);
        return NULL;
    }
    for (int i = 0; i < package->spec.count; i++) {
        profiles[i] = profile_of(&package->records[i], choice);
    }
    return profiles;
}

void fill_interactions(kbp_package *package, const bool *listed, report *r)
{
    int count = package->spec.count;
    model_choice choice = choose_set(&package->spec);
    profile *profiles =
        package->builtin_kij && choice.set != NULL ? profiles_of(package, choice, r) : NULL;
    const interaction none = {.henry_uncertainty = NAN, .source = KBP_KIJ_NONE};
    for (int i = 0; i < count; i++) {
        for (int j = 0; j <= i; j++) {
            if (!listed[i * count + j]) {
                set_interaction(package, i, j,
                                profiles == NULL || i == j
                                    ? none
                                    : builtin_interaction(choice, &profiles[i], &profiles[j]));
            }
        }
    }
    free(profiles);
}

int32_t renew_interactions(kbp_package *package, int changed, report *r)
{
    model_choice choice = choose_set(&package->spec);
    if (!package->builtin_kij || choice.set == NULL) {
        return KBP_OK;
    }
    profile *profiles = profiles_of(package, choice, r);
    if (profiles == NULL) {
        return KBP_ERROR_MEMORY;
    }
    for (int i = 0; i < package->spec.count; i++) {
        if (i != changed &&
            package->kij[changed * package->spec.count + i].source != KBP_KIJ_USER) {
            set_interaction(package, changed, i,
                            builtin_interaction(choice, &profiles[changed], &profiles[i]));
        }
    }
    free(profiles);
    return KBP_OK;
}

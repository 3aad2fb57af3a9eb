#include "package/compounds.h"

#include "package/estimate.h"
#include "package/names.h"

#include <kbprop/package.h>

#include <math.h>
#include <string.h>

compound_record unknown_compound(void)
{
    return (compound_record){.model = {.name = "",
                                       .cas = "",
                                       .segments = NAN,
                                       .sigma = NAN,
                                       .epsilon = NAN,
                                       .molar_mass = NAN,
                                       .critical_temperature = NAN,
                                       .critical_pressure = NAN,
                                       .acentric_factor = NAN,
                                       .triple_temperature = NAN,
                                       .cp = {NAN, NAN, NAN, NAN, NAN},
                                       .cp_limit = NAN,
                                       .cp_low = NAN,
                                       .cp_high = NAN,
                                       .lowest_fitted = NAN,
                                       .polarity = NAN,
                                       .volume_shift = NAN},
                             .synonyms = "",
                             .formula = "",
                             .source = "",
                             .method = "",
                             .grams_per_mole = NAN,
                             .critical_density = NAN,
                             .boiling_temperature = NAN,
                             .formation_enthalpy = NAN,
                             .liquid_temperature = NAN,
                             .liquid_density = NAN,
                             .dipole = NAN,
                             .specific_gravity = NAN,
                             .plus_fraction_share = NAN,
                             .plus_fraction = ""};
}

static void add_segments(compound_record *record)
{
    for (int i = 0; i < builtin_segments_count; i++) {
        const builtin_segments *fit = &builtin_segments_table[i];
        if (strcmp(fit->name, record->model.name) == 0) {
            record->model.segments = fit->segments;
            record->model.sigma = fit->sigma;
            record->model.epsilon = fit->epsilon;
            record->method = fit->method;
            return;
        }
    }
    estimate_segments(record);
}

compound_record builtin_compound(int index)
{
    const builtin_constants *row = &builtin_constants_table[index];
    compound_record record = {.model = {.name = row->name,
                                        .cas = row->cas,
                                        .molar_mass = row->grams_per_mole / 1000,
                                        .critical_temperature = row->critical_temperature,
                                        .critical_pressure = row->critical_pressure,
                                        .acentric_factor = row->acentric_factor,
                                        .triple_temperature = row->triple_temperature,
                                        .cp_limit = NAN,
                                        .cp_low = row->cp_low,
                                        .cp_high = row->cp_high,
                                        .lowest_fitted = NAN,
                                        .polarity = NAN,
                                        .volume_shift = NAN,
                                        .hydrogen_bonding = row->hydrogen_bonding},
                              .synonyms = row->synonyms,
                              .formula = row->formula,
                              .source = row->source,
                              .liquid_temperature = NAN,
                              .liquid_density = NAN,
                              .dipole = NAN,
                              .specific_gravity = NAN,
                              .plus_fraction_share = NAN,
                              .plus_fraction = "",
                              .grams_per_mole = row->grams_per_mole,
                              .critical_density = row->critical_density,
                              .boiling_temperature = row->boiling_temperature,
                              .formation_enthalpy = row->formation_enthalpy};
    memcpy(record.model.cp, row->cp, sizeof row->cp);
    add_segments(&record);
    return record;
}

const char *compound_field_text(const compound_record *record, int32_t field)
{
    const char *const texts[] = {[KBP_TEXT_NAME] = record->model.name,
                                 [KBP_TEXT_SYNONYMS] = record->synonyms,
                                 [KBP_TEXT_FORMULA] = record->formula,
                                 [KBP_TEXT_CAS] = record->model.cas,
                                 [KBP_TEXT_SOURCE] = record->source,
                                 [KBP_TEXT_SUMMARY] = record->method,
                                 [KBP_TEXT_UNIT] = "",
                                 [KBP_TEXT_DOMAIN] = ""};
    return field < 0 || field > KBP_TEXT_DOMAIN ? NULL : texts[field];
}

/* What a compound answers to, from the strongest claim to the weakest. */
enum { BY_EXACT_NAME, BY_NAME, BY_CAS, BY_SYNONYM, BY_FORMULA, CLAIMS };
typedef struct {
    const char *by[CLAIMS];
} aliases;

/* Null `records` stands for the built-in table. */
static aliases aliases_at(const compound_record *records, int index)
{
    if (records == NULL) {
        const builtin_constants *row = &builtin_constants_table[index];
        return (aliases){{row->name, row->name, row->cas, row->synonyms, row->formula}};
    }
    const compound *c = &records[index].model;
    return (aliases){{c->name, c->name, c->cas, records[index].synonyms, records[index].formula}};
}

static bool answers_to(const aliases *known, int claim, const char *name)
{
    if (claim == BY_EXACT_NAME) {
        return strcmp(known->by[claim], name) == 0;
    }
    return name_in_list(name, known->by[claim]);
}

static int refuse_ambiguous(const compound_record *records, int count, int claim, const char *name,
                            report *r)
{
    const char *separator = "";
    report_fail(r, KBP_ERROR_DESCRIPTION, "\"%.80s\" could be ", name);
    for (int i = 0; i < count; i++) {
        aliases known = aliases_at(records, i);
        if (answers_to(&known, claim, name)) {
            report_fail(r, KBP_ERROR_DESCRIPTION, "%s%s%s", r->message, separator,
                        known.by[BY_NAME]);
            separator = " or ";
        }
    }
    return COMPOUND_AMBIGUOUS;
}

static int refuse_unknown(const compound_record *records, int count, const char *name, report *r)
{
    nearest_name nearest = nearest_to(name);
    for (int claim = BY_NAME; claim < CLAIMS; claim++) {
        for (int i = 0; i < count; i++) {
            aliases known = aliases_at(records, i);
            nearest_consider(&nearest, known.by[claim], known.by[BY_NAME]);
        }
    }
    report_fail(r, KBP_ERROR_DESCRIPTION, "unknown compound \"%.80s\"; the nearest %s is \"%s\"",
                name, records == NULL ? "built-in one" : "in this package", nearest.name);
    return COMPOUND_UNKNOWN;
}

int find_compound(const compound_record *records, int count, const char *name, report *r)
{
    for (int claim = 0; claim < CLAIMS; claim++) {
        int found = COMPOUND_UNKNOWN;
        for (int i = 0; i < count; i++) {
            aliases known = aliases_at(records, i);
            if (!answers_to(&known, claim, name)) {
                continue;
            }
            if (found >= 0) {
                return r == NULL ? COMPOUND_AMBIGUOUS
                                 : refuse_ambiguous(records, count, claim, name, r);
            }
            found = i;
        }
        if (found >= 0) {
            return found;
        }
    }
    return r == NULL ? COMPOUND_UNKNOWN : refuse_unknown(records, count, name, r);
}

int find_builtin_compound(const char *name, report *r)
{
    return find_compound(NULL, builtin_compound_count, name, r);
}

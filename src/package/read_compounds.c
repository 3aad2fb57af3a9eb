/* The "compounds" of a description. */
#include "package/estimate.h"
#include "package/fields.h"

#include <math.h>
#include <string.h>

enum { MAX_NAME = 127 };

static const char *compound_key(bool reduced, int index)
{
    if (index < 2) {
        return index == 0 ? "name" : "builtin";
    }
    const compound_field *field = compound_field_at(reduced, index - 2);
    return field == NULL ? NULL : field->key;
}

static const char *si_key(int index)
{
    return compound_key(false, index);
}

static const char *reduced_key(int index)
{
    return compound_key(true, index);
}

static void read_heat_capacity(const json_t *entry, compound *c, report *r)
{
    double cp[CP_TERMS] = {0};
    if (read_numbers(entry, "cp", CP_TERMS, cp, r) > 0) {
        memcpy(c->cp, cp, sizeof cp);
        c->cp_low = c->cp_high = NAN; /* a built-in range is not that of the user's equation */
    }
}

static void read_fields(const json_t *entry, kbp_package *package, compound_record *record,
                        report *r)
{
    const compound_field *field = NULL;
    for (int i = 0; (field = compound_field_at(package->spec.reduced, i)) != NULL; i++) {
        void *value = (char *)record + field->offset;
        const char *text = NULL;
        switch (field->kind) {
        case FIELD_TEXT:
            read_text(entry, field->key, &text, r);
            if (text != NULL) {
                *(const char **)value = package_keep_text(package, text, r);
            }
            break;
        case FIELD_NUMBER:
            read_number(entry, field->key, field->range, value, r);
            break;
        case FIELD_FLAG:
            read_flag(entry, field->key, value, r);
            break;
        case FIELD_HEAT_CAPACITY:
            read_heat_capacity(entry, &record->model, r);
            break;
        }
    }
    if (!package->spec.reduced) {
        record->model.molar_mass = record->grams_per_mole / 1000;
    }
}

static bool gives_segment_parameters(const json_t *entry)
{
    return json_object_get(entry, "segments") != NULL ||
           json_object_get(entry, "sigma_angstrom") != NULL ||
           json_object_get(entry, "epsilon_K") != NULL;
}

static bool same_constants(const compound *a, const compound *b)
{
    return a->critical_temperature == b->critical_temperature &&
           a->critical_pressure == b->critical_pressure && a->acentric_factor == b->acentric_factor;
}

/* `original` is the built-in compound that the entry starts from, or an unknown one. */
static void settle_segments(const json_t *entry, const compound *original, compound_record *record,
                            report *r)
{
    compound *c = &record->model;
    if (gives_segment_parameters(entry)) {
        if (json_object_get(entry, "method") == NULL) {
            record->method = "given in the description";
        }
        c->estimated = json_is_true(json_object_get(entry, "estimated"));
    } else if (has_constants(original)) {
        if (!same_constants(c, original)) {
            rescale_segments(record, original);
        }
    } else if (has_constants(c)) {
        estimate_segments(record);
    } else {
        find_builtin_compound(c->name, r);
        report_fail(r, KBP_ERROR_DESCRIPTION,
                    "%s%sa compound of your own needs Tc_K, pc_Pa and omega, or else "
                    "sigma_angstrom and epsilon_K",
                    r->message, r->status < 0 ? "; " : "");
    }
}

static void check_name(const char *name, report *r)
{
    if (name == NULL) {
        report_fail(r, KBP_ERROR_DESCRIPTION, "it must be a name, or an object with a \"name\"");
        return;
    }
    bool printable = name[strspn(name, " ")] != '\0';
    for (const char *c = name; *c != '\0'; c++) {
        printable = printable && (unsigned char)*c >= ' ';
    }
    if (!printable || strlen(name) > MAX_NAME) {
        report_fail(r, KBP_ERROR_DESCRIPTION,
                    "a name must have 1 to %d bytes, and no control characters", MAX_NAME);
    }
}

static compound_record starting_record(const json_t *entry, const char *name, kbp_package *package,
                                       report *r)
{
    bool builtin = !package->spec.reduced;
    read_flag(entry, "builtin", &builtin, r);
    if (package->spec.reduced && (builtin || json_is_string(entry))) {
        report_fail(r, KBP_ERROR_DESCRIPTION,
                    "in reduced units none is built in; give an object with \"sigma\"");
    } else if (builtin) {
        int index = find_builtin_compound(name, NULL);
        if (index >= 0) {
            return builtin_compound(index);
        }
        if (index == COMPOUND_AMBIGUOUS || json_is_string(entry) ||
            json_object_get(entry, "builtin") != NULL) {
            find_builtin_compound(name, r);
        }
    }
    compound_record record = unknown_compound();
    record.model.name = r->status < 0 ? "" : package_keep_text(package, name, r);
    return record;
}

static void read_compound(json_t *entry, const char *name, kbp_package *package,
                          compound_record *record, report *r)
{
    check_keys(entry, package->spec.reduced ? reduced_key : si_key, r);
    if (r->status >= 0) {
        check_name(name, r);
    }
    if (r->status < 0) {
        return;
    }
    *record = starting_record(entry, name, package, r);
    const compound original = record->model;
    read_fields(entry, package, record, r);
    if (r->status >= 0 && !package->spec.reduced) {
        settle_segments(entry, &original, record, r);
    }
    if (isnan(record->model.segments)) {
        record->model.segments = 1;
    }
    if (r->status >= 0 && record->model.cp_low >= record->model.cp_high) {
        report_fail(r, KBP_ERROR_DESCRIPTION, "\"cp_Tmin_K\" must be below \"cp_Tmax_K\"");
    }
}

static void check_distinct(const compound_record *records, int last, report *r)
{
    for (int i = 0; i < last && r->status >= 0; i++) {
        if (text_same(records[i].model.name, records[last].model.name)) {
            report_fail(r, KBP_ERROR_DESCRIPTION, "%s is listed twice, first as compound %d",
                        records[i].model.name, i + 1);
        }
    }
}

void read_compounds(const json_t *root, kbp_package *package, report *r)
{
    const json_t *list = json_object_get(root, "compounds");
    size_t count = json_array_size(list);
    if (count == 0) {
        report_fail(r, KBP_ERROR_DESCRIPTION, "\"compounds\" must be a list of at least one");
        return;
    }
    if (count > MAX_COMPOUNDS) {
        report_fail(r, KBP_ERROR_DESCRIPTION, "\"compounds\" is over the limit of %d",
                    MAX_COMPOUNDS);
        return;
    }
    package->spec.count = (int)count;
    package->records = package_allocate(package, count * sizeof *package->records, r);
    package->compounds = package_allocate(package, count * sizeof *package->compounds, r);
    for (int i = 0; i < package->spec.count && r->status >= 0; i++) {
        json_t *entry = json_array_get(list, (size_t)i);
        const char *name =
            json_string_value(json_is_object(entry) ? json_object_get(entry, "name") : entry);
        read_compound(entry, name, package, &package->records[i], r);
        check_distinct(package->records, i, r);
        if (r->status != KBP_ERROR_DESCRIPTION) {
            continue;
        }
        if (name == NULL) {
            report_fail(r, r->status, "compound %d: %s", i + 1, r->message);
        } else if (json_is_object(entry)) {
            report_fail(r, r->status, "compound %d (%.80s): %s", i + 1, name, r->message);
        }
    }
}

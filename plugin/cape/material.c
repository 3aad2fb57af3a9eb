#include "material.h"

#include "method.h"
#include "package.h"

#include <stdlib.h>
#include <string.h>

/* A phase fraction by mass is kept as given until the phase has a composition: it may be the
 * specification of the flash that finds one. */
static const char given_by_mass[] = "phaseFraction by mass";

static stored_property *find_entry(const cape_store *s, int place, const char *name)
{
    stored_property *entry = s->first;
    while (entry != NULL && !(entry->place == place && same_name(entry->name, name))) {
        entry = entry->next;
    }
    return entry;
}

static const stored_property *find_set(cape_store *s, int place, const char *name)
{
    const stored_property *entry = find_entry(s, place, name);
    if (entry == NULL || !entry->is_set) {
        cape_fail(&s->object, 0, "property \"%.100s\" is not set for %s", name,
                  place < OVERALL    ? cape_phase_labels[place]
                  : place == OVERALL ? "Overall"
                                     : "these two phases");
        return NULL;
    }
    return entry;
}

const double *cape_stored(cape_store *s, int place, const char *name)
{
    const stored_property *entry = find_set(s, place, name);
    return entry == NULL ? NULL : entry->values;
}

/* An entry with room for twice `count` values: new ones are converted in the second half. */
static stored_property *make_entry(cape_store *s, int place, const char *name, int32_t count)
{
    stored_property *entry = find_entry(s, place, name);
    if (entry == NULL) {
        entry = calloc(1, sizeof *entry);
        char *copy = cape_copy(name, strlen(name));
        if (entry == NULL || copy == NULL) {
            free(entry);
            free(copy);
            return NULL;
        }
        *entry = (stored_property){.next = s->first, .name = copy, .place = place};
        s->first = entry;
    }
    if (entry->capacity < count) {
        double *values = realloc(entry->values, 2 * (size_t)count * sizeof *values);
        if (values == NULL) {
            return NULL;
        }
        entry->values = values;
        entry->capacity = count;
    }
    return entry;
}

static void forget(cape_store *s, int place, const char *name)
{
    stored_property *entry = find_entry(s, place, name);
    if (entry != NULL) {
        entry->is_set = false;
    }
}

static BODY set_values(cape_store *s, int32_t place, const char *name, const char *basis,
                       const double *values, int32_t count)
{
    REQUIRE(place);
    REQUIRE(cape_given(&s->object, "property", name));
    REQUIRE(cape_given(&s->object, "values", values));
    int32_t length = cape_known_length(s, name);
    if (count <= 0 || (length > 0 && count != length)) {
        return cape_fail(&s->object, KBP_CAPE_INVALID_ARGUMENT,
                         "count is %d, which is not the number of values of %.100s", (int)count,
                         name);
    }
    bool is_share = same_name(name, "phaseFraction");
    bool as_given = is_share && same_name(basis, "Mass");
    stored_property *entry = make_entry(s, place, as_given ? given_by_mass : name, count);
    if (entry == NULL) {
        return cape_no_memory(&s->object);
    }
    double *fresh = memcpy(entry->values + entry->capacity, values, (size_t)count * sizeof *values);
    REQUIRE(as_given ? KBP_CAPE_OK : cape_convert_basis(s, place, name, basis, false, fresh));
    memcpy(entry->values, fresh, (size_t)count * sizeof *values);
    entry->count = count;
    entry->is_set = true;
    if (is_share) {
        forget(s, place, as_given ? name : given_by_mass);
    }
    return KBP_CAPE_OK;
}

static BODY get_values(cape_store *s, int32_t place, const char *name, const char *basis,
                       double *values, int32_t capacity)
{
    REQUIRE(place);
    REQUIRE(cape_given(&s->object, "property", name));
    const stored_property *by_mass =
        same_name(name, "phaseFraction") ? find_set(s, place, given_by_mass) : NULL;
    const stored_property *entry = by_mass != NULL ? by_mass : find_set(s, place, name);
    if (entry == NULL) {
        return KBP_CAPE_PROPERTY_NOT_AVAILABLE;
    }
    REQUIRE(cape_check_room(&s->object, values, capacity, entry->count));
    size_t size = (size_t)entry->count * sizeof *values;
    double *converted = memcpy(entry->values + entry->capacity, entry->values, size);
    if (by_mass == NULL || !same_name(basis, "Mass")) {
        REQUIRE(cape_convert_basis(s, place, name, basis, true, converted));
        REQUIRE(by_mass == NULL ? KBP_CAPE_OK
                                : cape_convert_basis(s, place, name, "Mass", false, converted));
    }
    if (values != NULL) {
        memcpy(values, converted, size);
    }
    return KBP_CAPE_OK;
}

static int32_t present_place(cape_store *s, const char *argument, const char *label)
{
    int32_t phase = cape_take_phase(&s->object, argument, label);
    return phase < 0 || cape_position(label, s->present, s->present_count) >= 0
               ? phase
               : cape_fail(&s->object, KBP_CAPE_INVALID_ARGUMENT, "%s %s is not present", argument,
                           cape_phase_labels[phase]);
}

static int32_t present_pair(cape_store *s, const char *first_label, const char *second_label)
{
    int32_t first = present_place(s, "first_phase", first_label);
    REQUIRE(first);
    int32_t second = present_place(s, "second_phase", second_label);
    REQUIRE(second);
    return pair_place(first, second);
}

static int32_t read_state(cape_store *s, int32_t place, double *temperature, double *pressure,
                          double *fractions, int32_t count)
{
    REQUIRE(get_values(s, place, "temperature", NULL, NULL, 0));
    REQUIRE(get_values(s, place, "pressure", NULL, NULL, 0));
    REQUIRE(get_values(s, place, "fraction", "Mole", fractions, count));
    REQUIRE(get_values(s, place, "temperature", NULL, temperature, 1));
    return get_values(s, place, "pressure", NULL, pressure, 1);
}

static int32_t keep_phases(cape_store *s, const char *const *labels, const int32_t *statuses,
                           int32_t count)
{
    REQUIRE(cape_check_names(&s->object, "labels", labels, count));
    int phases[PHASES];
    int32_t kept_statuses[PHASES];
    bool kept[PHASES] = {false};
    for (int32_t k = 0; k < count; k++) {
        int32_t phase = cape_take_phase(&s->object, "an entry of labels", labels[k]);
        REQUIRE(phase);
        int32_t status = statuses == NULL ? KBP_CAPE_UNKNOWN_PHASE_STATUS : statuses[k];
        if (kept[phase] || status < 0 || status > KBP_CAPE_ESTIMATES) {
            return cape_fail(&s->object, KBP_CAPE_INVALID_ARGUMENT,
                             "%s is twice in labels, or its entry of statuses is not one",
                             cape_phase_labels[phase]);
        }
        kept[phase] = true;
        phases[k] = phase;
        kept_statuses[k] = status;
    }
    for (int32_t k = 0; k < count; k++) {
        s->present[k] = cape_phase_labels[phases[k]];
        s->statuses[k] = kept_statuses[k];
    }
    s->present_count = count;
    for (stored_property *entry = s->first; entry != NULL; entry = entry->next) {
        int pair = entry->place - pair_place(0, 0);
        entry->is_set &=
            entry->place == OVERALL ||
            (pair < 0 ? kept[entry->place] : kept[pair / PHASES] && kept[pair % PHASES]);
    }
    return KBP_CAPE_OK;
}

static int32_t give_phases(const cape_store *s, kbp_cape_list *labels, const int32_t **statuses)
{
    if (statuses != NULL) {
        *statuses = s->statuses;
    }
    return give_list(labels, s->present, s->present_count);
}

static int32_t forget_all(cape_store *s)
{
    for (stored_property *entry = s->first; entry != NULL; entry = entry->next) {
        entry->is_set = false;
    }
    s->present_count = 0;
    return KBP_CAPE_OK;
}

static int32_t copy_store(cape_store *s, const kbp_cape_material *source)
{
    REQUIRE(cape_given(&s->object, "source", source));
    const cape_store *from = (const cape_store *)source->object;
    bool alike = from != NULL && from->object.kind == CAPE_MATERIAL && from->count == s->count;
    for (int32_t i = 0; alike && i < s->count; i++) {
        alike = same_name(from->ids[i], s->ids[i]);
    }
    if (!alike) {
        return cape_fail(&s->object, KBP_CAPE_INVALID_ARGUMENT,
                         "source is not a material of create_material with the same compounds");
    }
    if (from == s) {
        return KBP_CAPE_OK;
    }
    for (const stored_property *it = from->first; it != NULL; it = it->next) {
        if (it->is_set && make_entry(s, it->place, it->name, it->count) == NULL) {
            return cape_no_memory(&s->object);
        }
    }
    forget_all(s);
    for (const stored_property *it = from->first; it != NULL; it = it->next) {
        stored_property *entry = it->is_set ? find_entry(s, it->place, it->name) : NULL;
        if (entry != NULL) {
            memcpy(entry->values, it->values, (size_t)it->count * sizeof *it->values);
            entry->count = it->count;
            entry->is_set = true;
        }
    }
    return keep_phases(s, from->present, from->statuses, from->present_count);
}

#define STORE ((cape_store *)m->object)
#define MATERIAL_METHOD(name, scope, parameters, call)                                             \
    METHOD(name, parameters, (m == NULL ? NULL : m->object), CAPE_MATERIAL, "ICapeThermoMaterial", \
           scope, call)

/* clang-format off */
MATERIAL_METHOD(get_compound_ids, "GetCompoundList", (kbp_cape_material *m, kbp_cape_list *ids),
    give_list(ids, (const char *const *)STORE->ids, STORE->count))
MATERIAL_METHOD(get_present_phases, "GetPresentPhases",
    (kbp_cape_material *m, kbp_cape_list *labels, const int32_t **statuses),
    give_phases(STORE, labels, statuses))
MATERIAL_METHOD(set_present_phases, "SetPresentPhases",
    (kbp_cape_material *m, const char *const *labels, const int32_t *statuses, int32_t count),
    keep_phases(STORE, labels, statuses, count))
MATERIAL_METHOD(get_tp_fraction, "GetTPFraction",
    (kbp_cape_material *m, const char *phase, double *t, double *p, double *x, int32_t count),
    read_state(STORE, present_place(STORE, "phase", phase), t, p, x, count))
MATERIAL_METHOD(get_overall_prop, "GetOverallProp",
    (kbp_cape_material *m, const char *name, const char *basis, double *values, int32_t count),
    get_values(STORE, OVERALL, name, basis, values, count))
MATERIAL_METHOD(set_overall_prop, "SetOverallProp",
    (kbp_cape_material *m, const char *name, const char *basis, const double *values,
     int32_t count),
    set_values(STORE, OVERALL, name, basis, values, count))
MATERIAL_METHOD(get_single_phase_prop, "GetSinglePhaseProp",
    (kbp_cape_material *m, const char *name, const char *phase, const char *basis, double *values,
     int32_t count),
    get_values(STORE, present_place(STORE, "phase", phase), name, basis, values, count))
MATERIAL_METHOD(set_single_phase_prop, "SetSinglePhaseProp",
    (kbp_cape_material *m, const char *name, const char *phase, const char *basis,
     const double *values, int32_t count),
    set_values(STORE, present_place(STORE, "phase", phase), name, basis, values, count))
MATERIAL_METHOD(set_two_phase_prop, "SetTwoPhaseProp",
    (kbp_cape_material *m, const char *name, const char *first, const char *second,
     const char *basis, const double *values, int32_t count),
    set_values(STORE, present_pair(STORE, first, second), name, basis, values, count))
MATERIAL_METHOD(get_two_phase_prop, "GetTwoPhaseProp",
    (kbp_cape_material *m, const char *name, const char *first, const char *second,
     const char *basis, double *values, int32_t count),
    get_values(STORE, present_pair(STORE, first, second), name, basis, values, count))
MATERIAL_METHOD(get_overall_tp_fraction, "GetOverallTPFraction",
    (kbp_cape_material *m, double *t, double *p, double *x, int32_t count),
    read_state(STORE, OVERALL, t, p, x, count))
MATERIAL_METHOD(clear_all_props, "ClearAllProps", (kbp_cape_material *m), forget_all(STORE))
MATERIAL_METHOD(copy_from_material, "CopyFromMaterial",
    (kbp_cape_material *m, const kbp_cape_material *source), copy_store(STORE, source))

static const kbp_cape_material methods = {
    KBP_CAPE_VERSION, NULL, NULL, get_compound_ids, get_present_phases, set_present_phases,
    get_tp_fraction, get_overall_prop, set_overall_prop, get_single_phase_prop,
    set_single_phase_prop, set_two_phase_prop, get_two_phase_prop, get_overall_tp_fraction,
    clear_all_props, copy_from_material};
/* clang-format on */

static void clear_store(kbp_cape_object *object)
{
    cape_store *s = (cape_store *)object;
    while (s->first != NULL) {
        stored_property *next = s->first->next;
        free(s->first->name);
        free(s->first->values);
        free(s->first);
        s->first = next;
    }
    for (int32_t i = 0; i < s->count; i++) {
        free(s->ids[i]);
    }
    free(s->ids);
    free(s->molar_masses);
}

static int32_t take_compounds(cape_package *p, cape_store *s, const char *const *ids, int32_t count)
{
    int32_t wanted = count > 0 ? count : p->has.count;
    s->ids = calloc((size_t)p->has.count, sizeof *s->ids);
    s->molar_masses = calloc((size_t)p->has.count, sizeof *s->molar_masses);
    if (s->ids == NULL || s->molar_masses == NULL) {
        return cape_no_memory(&p->object);
    }
    for (int32_t i = 0; i < wanted; i++) {
        int32_t index = i;
        REQUIRE(count > 0 ? cape_find_compound(p, "compounds", ids[i], &index) : KBP_CAPE_OK);
        const kbp_cape_compound *c = &p->has.compounds[index];
        if (cape_position(c->id, (const char *const *)s->ids, i) >= 0) {
            return cape_fail(&p->object, KBP_CAPE_INVALID_ARGUMENT, "compounds has %.100s twice",
                             c->id);
        }
        s->molar_masses[i] = c->molecular_weight / GRAMS_PER_KILOGRAM;
        s->ids[s->count++] = cape_copy(c->id, strlen(c->id));
        if (s->ids[i] == NULL) {
            return cape_no_memory(&p->object);
        }
    }
    return KBP_CAPE_OK;
}

BODY cape_create_material(kbp_cape_object *object, const char *const *compounds, int32_t count,
                          kbp_cape_material **material)
{
    REQUIRE(cape_given(object, "material", material));
    REQUIRE(cape_check_names(object, "compounds", compounds, count));
    cape_store *s = cape_object_new(sizeof *s, CAPE_MATERIAL, clear_store, "material", "");
    if (s == NULL) {
        return cape_no_memory(object);
    }
    int32_t code = take_compounds((cape_package *)object, s, compounds, count);
    if (code < 0) {
        cape_release(&s->object);
        return code;
    }
    s->methods = methods;
    s->methods.object = &s->object;
    *material = &s->methods;
    return KBP_CAPE_OK;
}

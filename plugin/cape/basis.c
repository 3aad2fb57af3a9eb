/* The mass basis: read kg for mol in a property's unit. Derivatives stay those in moles and mole
 * fractions, except that a partial molar property becomes the partial specific one. */
#include "material.h"

#include <math.h>

enum { FRACTION, FLOW, TOTAL_FLOW, PHASE_FRACTION, TEMPERATURE, PRESSURE };
static const char *const state_names[] = {"fraction",      "flow",        "totalFlow",
                                          "phaseFraction", "temperature", "pressure"};

int32_t cape_known_length(const cape_store *s, const char *name)
{
    cape_property property;
    int which = cape_position(name, state_names, COUNT(state_names));
    if (which >= 0) {
        return which <= FLOW ? s->count : 1;
    }
    return cape_find_property(name, &property) ? cape_property_length(property, s->count) : 0;
}

static double sum_of(const cape_store *s, const double *fractions)
{
    double sum = 0;
    for (int32_t i = 0; i < s->count; i++) {
        sum += fractions[i];
    }
    return sum;
}

/* The sum of x M, or of x/M. */
static double weighted_sum(const cape_store *s, const double *fractions, bool inverse)
{
    double sum = 0;
    for (int32_t i = 0; i < s->count; i++) {
        if (fractions[i] != 0) {
            sum += fractions[i] * (inverse ? 1 / s->molar_masses[i] : s->molar_masses[i]);
        }
    }
    return sum;
}

static int32_t check_mass(cape_store *s, double mass)
{
    return mass > 0 && isfinite(mass)
               ? KBP_CAPE_OK
               : cape_fail(&s->object, KBP_CAPE_PROPERTY_NOT_AVAILABLE,
                           "the mass basis needs a composition, and its molecular weights");
}

static int32_t mass_at(cape_store *s, int place, double *mass)
{
    const double *fractions = cape_stored(s, place, "fraction");
    if (fractions == NULL) {
        return cape_fail(&s->object, KBP_CAPE_PROPERTY_NOT_AVAILABLE, "for the mass basis: %s",
                         s->object.message);
    }
    *mass = weighted_sum(s, fractions, false) / sum_of(s, fractions);
    return check_mass(s, *mass);
}

/* by mass = scale * by moles + shift */
static void apply(double *value, double scale, double shift, bool from_moles)
{
    *value = from_moles ? scale * *value + shift : (*value - shift) / scale;
}

static int32_t convert_state(cape_store *s, int place, int which, bool from_moles, double *values)
{
    if (which <= FLOW) {
        double whole = weighted_sum(s, values, !from_moles);
        REQUIRE(which == FLOW && whole == 0 ? KBP_CAPE_OK : check_mass(s, whole));
        for (int32_t i = 0; i < s->count; i++) {
            if (values[i] != 0) {
                apply(&values[i], s->molar_masses[i], 0, from_moles);
                values[i] /= which == FRACTION ? whole : 1;
            }
        }
        return KBP_CAPE_OK;
    }
    double own = 1;
    double overall = 1;
    REQUIRE(mass_at(s, place, &own));
    REQUIRE(which == PHASE_FRACTION ? mass_at(s, OVERALL, &overall) : KBP_CAPE_OK);
    apply(values, own / overall, 0, from_moles);
    return KBP_CAPE_OK;
}

static int32_t convert_property(cape_store *s, int place, cape_property property, bool from_moles,
                                double *values)
{
    bool per_amount = property.of->basis == PER_AMOUNT;
    double mass = 1;
    REQUIRE(mass_at(s, place, &mass));
    double scale = per_amount ? 1 / mass : mass;
    if (property.derivative < BY_MOLES) {
        apply(values, scale, 0, from_moles);
        return KBP_CAPE_OK;
    }
    for (int32_t j = 0; j < s->count; j++) {
        REQUIRE(check_mass(s, s->molar_masses[j]));
    }
    bool partial = per_amount && property.derivative == BY_MOLES;
    const double *own = cape_stored(s, place, property.of->name);
    if (!partial && own == NULL) {
        return cape_fail(&s->object, KBP_CAPE_PROPERTY_NOT_AVAILABLE,
                         "for a derivative on the mass basis: %s", s->object.message);
    }
    double sum = sum_of(s, cape_stored(s, place, "fraction"));
    for (int32_t j = 0; j < s->count; j++) {
        double change = (s->molar_masses[j] / mass - 1) /
                        (property.derivative == BY_MOL_FRACTION ? sum : 1); /* of ln M */
        if (partial) {
            apply(&values[j], 1 / s->molar_masses[j], 0, from_moles);
        } else {
            apply(&values[j], scale, (per_amount ? -1 : 1) * scale * *own * change, from_moles);
        }
    }
    return KBP_CAPE_OK;
}

int32_t cape_convert_basis(cape_store *s, int place, const char *name, const char *basis,
                           bool from_moles, double *values)
{
    bool by_mass = same_name(basis, "Mass");
    if (!by_mass && !same_name(basis, "Mole") && !is_undefined(basis)) {
        return cape_fail(&s->object, KBP_CAPE_INVALID_ARGUMENT,
                         "basis is \"%.100s\", and must be Mole, Mass or undefined", basis);
    }
    cape_property property = {NULL, VALUE};
    int which = cape_position(name, state_names, COUNT(state_names));
    bool known = which >= 0 || cape_find_property(name, &property);
    if (known && (which >= 0 ? which >= TEMPERATURE : property.of->basis == NO_BASIS)) {
        return KBP_CAPE_OK;
    }
    if (known && is_undefined(basis)) {
        return cape_fail(&s->object, KBP_CAPE_INVALID_ARGUMENT, "%s needs a basis: Mole or Mass",
                         name);
    }
    if (!by_mass) {
        return KBP_CAPE_OK;
    }
    if (!known) {
        return cape_fail(&s->object, KBP_CAPE_LIMITED_IMPL,
                         "property \"%.100s\" is not known, so it has no mass basis", name);
    }
    return which >= 0 ? convert_state(s, place, which, from_moles, values)
                      : convert_property(s, place, property, from_moles, values);
}

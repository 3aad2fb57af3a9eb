#include "package/fields.h"

#define AT(field) offsetof(compound_record, field)

/* The ranges catch slips of units, such as bar for Pa. */
static const compound_field si_fields[] = {
    {"synonyms", FIELD_TEXT, AT(synonyms), {0, 0}},
    {"formula", FIELD_TEXT, AT(formula), {0, 0}},
    {"cas", FIELD_TEXT, AT(model.cas), {0, 0}},
    {"M_g_mol", FIELD_NUMBER, AT(grams_per_mole), {0.5, 1e7}},
    {"Tc_K", FIELD_NUMBER, AT(model.critical_temperature), {1, 2e4}},
    {"pc_Pa", FIELD_NUMBER, AT(model.critical_pressure), {2e4, 2e9}},
    {"omega", FIELD_NUMBER, AT(model.acentric_factor), {-0.5, 3}},
    {"rhoc_mol_m3", FIELD_NUMBER, AT(critical_density), {10, 1e6}},
    {"Tt_K", FIELD_NUMBER, AT(model.triple_temperature), {0.1, 2e4}},
    {"Tb_K", FIELD_NUMBER, AT(boiling_temperature), {0.1, 2e4}},
    {"Hf_J_mol", FIELD_NUMBER, AT(formation_enthalpy), {-1e9, 1e9}},
    {"cp", FIELD_HEAT_CAPACITY, AT(model.cp), {0, 0}},
    {"cp_Tmin_K", FIELD_NUMBER, AT(model.cp_low), {0, 1e6}},
    {"cp_Tmax_K", FIELD_NUMBER, AT(model.cp_high), {0, 1e6}},
    {"hydrogen_bonding", FIELD_FLAG, AT(model.hydrogen_bonding), {0, 0}},
    {"source", FIELD_TEXT, AT(source), {0, 0}},
    {"segments", FIELD_NUMBER, AT(model.segments), {1, 1e4}},
    {"sigma_angstrom", FIELD_NUMBER, AT(model.sigma), {0.01, 1e6}},
    {"epsilon_K", FIELD_NUMBER, AT(model.epsilon), {0.01, 1e6}},
    {"estimated", FIELD_FLAG, AT(model.estimated), {0, 0}},
    {"method", FIELD_TEXT, AT(method), {0, 0}},
    {NULL, FIELD_TEXT, 0, {0, 0}}};

static const compound_field reduced_fields[] = {
    {"segments", FIELD_NUMBER, AT(model.segments), {1, 1e4}},
    {"sigma", FIELD_NUMBER, AT(model.sigma), {1e-9, 1e9}},
    {"epsilon", FIELD_NUMBER, AT(model.epsilon), {1e-9, 1e9}},
    {"mass", FIELD_NUMBER, AT(model.molar_mass), {1e-9, 1e9}},
    {"cp", FIELD_HEAT_CAPACITY, AT(model.cp), {0, 0}},
    {"source", FIELD_TEXT, AT(source), {0, 0}},
    {"method", FIELD_TEXT, AT(method), {0, 0}},
    {NULL, FIELD_TEXT, 0, {0, 0}}};

const compound_field *compound_field_at(bool reduced, int index)
{
    const compound_field *field = &(reduced ? reduced_fields : si_fields)[index];
    return field->key == NULL ? NULL : field;
}

const char *kij_source_name(int source)
{
    static const char *const names[] = {"none", "user", "fitted", "predicted", NULL};
    return names[source];
}

/* The entry point, and each method of the table with its place in the standard. */
#include "compounds.h"
#include "equilibrium.h"
#include "manager.h"
#include "material.h"
#include "method.h"
#include "properties.h"

static int32_t KBP_CAPE_CALL last_error(const kbp_cape_object *object, const kbp_cape_error **error)
{
    if (object == NULL || error == NULL) {
        return KBP_CAPE_INVALID_ARGUMENT;
    }
    *error = &object->error;
    return KBP_CAPE_OK;
}

#define UNWRAP(...) __VA_ARGS__
#define DEFINE(name, kind, interface_name, scope, parameters, arguments)                           \
    METHOD(name, (kbp_cape_object * object, UNWRAP parameters), object, kind, interface_name,      \
           scope, cape_##name(object, UNWRAP arguments))
#define ENTRY(name, ...) .name = (name),

#define IDENTIFICATION CAPE_ANY, "ICapeIdentification"
#define MANAGER CAPE_MANAGER, "ICapeThermoPropertyPackageManager"
#define COMPOUNDS CAPE_LOADED, "ICapeThermoCompounds"
#define PHASE_LIST CAPE_PACKAGE, "ICapeThermoPhases"
#define PROPERTIES "ICapeThermoPropertyRoutine"
#define EQUILIBRIUM "ICapeThermoEquilibriumRoutine"
#define CONSTANTS CAPE_PACKAGE, "ICapeThermoUniversalConstant"

typedef const char *const *names;
typedef const kbp_cape_specification *specification;

/* clang-format off */
#define METHODS(X)                                                                                 \
    X(get_name, IDENTIFICATION, "ComponentName", (const char **name), (name))                      \
    X(set_name, IDENTIFICATION, "ComponentName", (const char *name), (name))                       \
    X(get_description, IDENTIFICATION, "ComponentDescription", (const char **text), (text))        \
    X(set_description, IDENTIFICATION, "ComponentDescription", (const char *text), (text))         \
    X(add_folder, MANAGER, "AddFolder", (const char *path), (path))                                \
    X(get_property_package_list, MANAGER, "GetPropertyPackageList", (kbp_cape_list *list), (list)) \
    X(get_property_package, MANAGER, "GetPropertyPackage",                                         \
      (const char *name, kbp_cape_object **package), (name, package))                              \
    X(save, CAPE_LOADED, "IPersistStream", "Save", (void *buffer, int32_t size, int32_t *length),  \
      (buffer, size, length))                                                                      \
    X(load, CAPE_PACKAGE, "IPersistStream", "Load", (const void *bytes, int32_t length),           \
      (bytes, length))                                                                             \
    X(get_compound_list, COMPOUNDS, "GetCompoundList",                                             \
      (const kbp_cape_compound **compounds, int32_t *count), (compounds, count))                   \
    X(get_const_prop_list, COMPOUNDS, "GetConstPropList", (kbp_cape_list *list), (list))           \
    X(get_compound_constant, COMPOUNDS, "GetCompoundConstant",                                     \
      (names wanted, int32_t count, names ids, int32_t id_count, kbp_cape_value *values,           \
       int32_t capacity), (wanted, count, ids, id_count, values, capacity))                        \
    X(get_t_dependent_prop_list, COMPOUNDS, "GetTDependentPropList", (kbp_cape_list *list), (list))\
    X(get_t_dependent_property, COMPOUNDS, "GetTDependentProperty",                                \
      (names wanted, int32_t count, double t, names ids, int32_t id_count, double *values,         \
       int32_t capacity), (wanted, count, t, ids, id_count, values, capacity))                     \
    X(get_p_dependent_prop_list, COMPOUNDS, "GetPDependentPropList", (kbp_cape_list *list), (list))\
    X(get_p_dependent_property, COMPOUNDS, "GetPDependentProperty",                                \
      (names wanted, int32_t count, double p, names ids, int32_t id_count, double *values,         \
       int32_t capacity), (wanted, count, p, ids, id_count, values, capacity))                     \
    X(get_phase_list, PHASE_LIST, "GetPhaseList", (kbp_cape_list *list), (list))                   \
    X(get_phase_info, PHASE_LIST, "GetPhaseInfo",                                                  \
      (const char *phase, const char *attribute, const char **value), (phase, attribute, value))   \
    X(create_material, CAPE_LOADED, "ICapeThermoMaterial", "CreateMaterial",                       \
      (names ids, int32_t count, kbp_cape_material **material), (ids, count, material))            \
    X(set_material, CAPE_PACKAGE, "ICapeThermoMaterialContext", "SetMaterial",                     \
      (kbp_cape_material *material), (material))                                                   \
    X(calc_and_get_ln_phi, CAPE_LOADED, PROPERTIES, "CalcAndGetLnPhi",                             \
      (const char *phase, double t, double p, const double *x, int32_t count, int32_t flags,       \
       double *ln_phi, double *by_t, double *by_p, double *by_n),                                  \
      (phase, t, p, x, count, flags, ln_phi, by_t, by_p, by_n))                                    \
    X(calc_single_phase_prop, CAPE_LOADED, PROPERTIES, "CalcSinglePhaseProp",                      \
      (names wanted, int32_t count, const char *phase), (wanted, count, phase))                    \
    X(calc_two_phase_prop, CAPE_LOADED, PROPERTIES, "CalcTwoPhaseProp",                            \
      (names wanted, int32_t count, const char *first, const char *second),                        \
      (wanted, count, first, second))                                                              \
    X(check_single_phase_prop_spec, CAPE_PACKAGE, PROPERTIES, "CheckSinglePhasePropSpec",          \
      (const char *name, const char *phase, int32_t *supported), (name, phase, supported))         \
    X(check_two_phase_prop_spec, CAPE_PACKAGE, PROPERTIES, "CheckTwoPhasePropSpec",                \
      (const char *name, const char *first, const char *second, int32_t *supported),               \
      (name, first, second, supported))                                                            \
    X(get_single_phase_prop_list, CAPE_PACKAGE, PROPERTIES, "GetSinglePhasePropList",              \
      (kbp_cape_list *list), (list))                                                               \
    X(get_two_phase_prop_list, CAPE_PACKAGE, PROPERTIES, "GetTwoPhasePropList",                    \
      (kbp_cape_list *list), (list))                                                               \
    X(calc_equilibrium, CAPE_LOADED, EQUILIBRIUM, "CalcEquilibrium",                               \
      (specification first, specification second, const char *type), (first, second, type))        \
    X(check_equilibrium_spec, CAPE_PACKAGE, EQUILIBRIUM, "CheckEquilibriumSpec",                   \
      (specification first, specification second, const char *type, int32_t *supported),           \
      (first, second, type, supported))                                                            \
    X(get_universal_constant_list, CONSTANTS, "GetUniversalConstantList", (kbp_cape_list *list),   \
      (list))                                                                                      \
    X(get_universal_constant, CONSTANTS, "GetUniversalConstant",                                   \
      (const char *name, double *value), (name, value))

/* The extra step lets a short name stand for two arguments. */
#define EXPAND_AND_DEFINE(...) DEFINE(__VA_ARGS__)
METHODS(EXPAND_AND_DEFINE)

static const kbp_cape_api table = {
    .version = KBP_CAPE_VERSION,
    .release = cape_release,
    .last_error = last_error,
    .create_manager = cape_create_manager,
    METHODS(ENTRY)
};
/* clang-format on */

int32_t KBP_CAPE_CALL kbp_cape_entry(int32_t version, const kbp_cape_api **api)
{
    if (api == NULL || version < 1) {
        return KBP_CAPE_INVALID_ARGUMENT;
    }
    if (version > KBP_CAPE_VERSION) {
        return KBP_CAPE_LIMITED_IMPL;
    }
    *api = &table;
    return KBP_CAPE_OK;
}

/* One good call of each method of cape.h. */
#include "hosts/cape/host.h"
#include "robustness/trial.h"

#include <stdlib.h>

enum { N = 2 };

static kbp_cape_object *manager;
static cape_host host;
static kbp_cape_material *spare;
static char saved[40000];
static int32_t saved_length;

static const char *const ids[N] = {"n-butane", "methane"}, *const labels[] = {"Vapor", "Liquid"};
static const char *const one_phase[] = {"density", "enthalpy.Dmoles"};
static const char *const two_phase[] = {"kvalue", "logKvalue.Dmoles"};
static const char *const constants[] = {"molecularWeight", "casRegistryNumber"};
static const char *const by_t[] = {"idealGasEnthalpy"}, *const by_p[] = {"boilingPointTemperature"};
static const double feed[N] = {0.4, 0.6};
static const kbp_cape_specification at_t = {"temperature", NULL, "Overall", NULL};
static const kbp_cape_specification at_p = {"pressure", NULL, "Overall", NULL};

/* Calls change the material, so each starts from the same one. */
static kbp_cape_material *fresh(void)
{
    kbp_cape_material *m = host.material;
    if (m->copy_from_material(m, spare) < 0 || cape->set_material(host.package, m) < 0) {
        abort();
    }
    return m;
}

void open_cape_calls(void)
{
    manager = open_manager();
    host = open_host("methane, CO2, n-butane", ids, N);
    kbp_cape_material *m = host.material;
    m->set_overall_prop(m, "temperature", NULL, VALUES(280), 1);
    m->set_overall_prop(m, "pressure", NULL, VALUES(2e6), 1);
    m->set_overall_prop(m, "fraction", "Mole", feed, N);
    allow_phases(&host, labels, 2);
    ASSERT_DONE(host.package, cape->calc_equilibrium(host.package, &at_t, &at_p, NULL));
    ASSERT_DONE(host.package,
                cape->calc_two_phase_prop(host.package, two_phase, 1, "Vapor", "Liquid"));
    ASSERT_DONE(host.package, cape->create_material(host.package, ids, N, &spare));
    ASSERT_DONE(spare->object, m->copy_from_material(spare, m));
    ASSERT_DONE(host.package, cape->save(host.package, saved, sizeof saved, &saved_length));
}

void close_cape_calls(void)
{
    cape->release(spare->object);
    cape->release(manager);
    close_host(&host);
}

static kbp_cape_object *new_object;
static kbp_cape_material *new_material;

static int32_t made(int32_t code)
{
    CU_ASSERT_EQUAL(new_object != NULL || new_material != NULL, code >= 0);
    cape->release(new_material != NULL ? new_material->object : new_object);
    new_object = NULL;
    new_material = NULL;
    return code;
}

/* The host's values reach the package through the material. */
static kbp_cape_object *with_state(bool overall)
{
    kbp_cape_material *m = fresh();
    const double t = POSITIVE(temperature, 280);
    const double p = POSITIVE(pressure, 2e6);
    const double *x = ARRAY(fraction, AMOUNT_ARRAY, feed);
    x = x != NULL ? x : VALUES(0, 0);
    if (overall) {
        m->set_overall_prop(m, "temperature", NULL, &t, 1);
        m->set_overall_prop(m, "pressure", NULL, &p, 1);
        m->set_overall_prop(m, "fraction", "Mole", x, N);
    } else {
        set_phase(&host, "Liquid", t, p, x);
    }
    return object_argument(cape, host.package);
}

static kbp_cape_material *material_argument(void)
{
    kbp_cape_material *m = fresh();
    return object_argument(cape, m->object) != NULL ? m : NULL;
}

/* On an object of its own, so that memory is as before afterwards. */
static int32_t on_a_new_manager(int32_t(KBP_CAPE_CALL *method)(kbp_cape_object *, const char *),
                                const char *text)
{
    kbp_cape_object *own = NULL;
    int32_t code = cape->create_manager(&own);
    code = code < 0 ? code : method(handle_argument("object", own), text);
    cape->release(own);
    return code;
}

static int32_t use_a_new_material(void)
{
    kbp_cape_material *m = NULL;
    int32_t code = cape->create_material(host.package, ids, N, &m);
    if (code >= 0 && (code = m->copy_from_material(m, spare)) >= 0) {
        code = m->set_overall_prop(m, "flow", "Mass", feed, N);
    }
    cape->release(m != NULL ? m->object : NULL);
    return code;
}

#define P (fresh(), object_argument(cape, host.package))
#define M material_argument()
#define MANAGER object_argument(cape, manager)
#define LIST OUT(names, kbp_cape_list)
#define ASKED(name, good) text_argument(#name, good, MUST_SUCCEED)
#define LOOSE(name, good) text_argument(#name, good, MAY_FAIL)
#define GIVEN(name, good) ((void *)pointer_argument(#name, good))
#define NAMED(name, good) COUNTED(name, NAME_ARRAY, good)
/* A compound that lacks a value gets NaN, and the others their values. */
#define PARTLY_OUT(count) NULL, count

/* clang-format off */
#define CALCULATIONS(X)                                                                            \
    X(entry, kbp_cape_entry(CODE(version, 1), GIVEN(api, &(const kbp_cape_api *){NULL})))          \
    X(last_error, cape->last_error(handle_argument("object", manager),                             \
                                   GIVEN(error, &(const kbp_cape_error *){NULL})))                 \
    X(release_null, cape->release(NULL))                                                           \
    X(get_name, cape->get_name(P, OUT(name, char *)))                                              \
    X(get_description, cape->get_description(P, OUT(description, char *)))                         \
    X(package_list, cape->get_property_package_list(MANAGER, LIST))                                \
    X(save, cape->save(P, TEXT_OUT(buffer), OUT(length, int32_t)))                                 \
    X(compound_list, cape->get_compound_list(P, OUT(compounds, void *), OUT(count, int32_t)))      \
    X(constant_list, cape->get_const_prop_list(P, LIST))                                           \
    X(t_list, cape->get_t_dependent_prop_list(P, LIST))                                            \
    X(p_list, cape->get_p_dependent_prop_list(P, LIST))                                            \
    X(phase_list, cape->get_phase_list(P, LIST))                                                   \
    X(one_phase_list, cape->get_single_phase_prop_list(P, LIST))                                   \
    X(two_phase_list, cape->get_two_phase_prop_list(P, LIST))                                      \
    X(universal_list, cape->get_universal_constant_list(P, LIST))                                  \
    X(constant, cape->get_compound_constant(P, NAMED(properties, constants), NAMED(compounds, ids),\
        OUT(values, kbp_cape_value[4]), output_length("values", 4)))                               \
    X(t_values, cape->get_t_dependent_property(P, NAMED(properties, by_t), 300,                    \
        NAMED(compounds, ids), REALS_OUT(values, N)))                                              \
    X(t_condition, cape->get_t_dependent_property(P, by_t, 1, POSITIVE(temperature, 300), ids, N,  \
        PARTLY_OUT(N)))                                                                            \
    X(p_values, cape->get_p_dependent_property(P, NAMED(properties, by_p), 1e6,                    \
        NAMED(compounds, ids), REALS_OUT(values, N)))                                              \
    X(p_condition, cape->get_p_dependent_property(P, by_p, 1, POSITIVE(pressure, 1e6), ids, N,     \
        PARTLY_OUT(N)))                                                                            \
    X(phase_info, cape->get_phase_info(P, TEXT(phase, "Vapor"),                                    \
        TEXT(attribute, "StateOfAggregation"), OUT(value, char *)))                                \
    X(set_material, cape->set_material(P, host.material))                                          \
    X(ln_phi, cape->calc_and_get_ln_phi(P, TEXT(phase, "Liquid"), POSITIVE(temperature, 280),      \
        POSITIVE(pressure, 2e7), AMOUNTS(fractions, feed), CODE(flags, 15),                        \
        output_argument("ln_phi", N, 8, true), output_argument("by_t", N, 8, true),                \
        output_argument("by_p", N, 8, true), output_argument("by_n", N * N, 8, true)))             \
    X(one_phase_values, cape->calc_single_phase_prop(with_state(false),                            \
        NAMED(properties, one_phase), TEXT(phase, "Liquid")))                                      \
    X(two_phase_values, cape->calc_two_phase_prop(P, NAMED(properties, two_phase),                 \
        TEXT(first_phase, "Vapor"), TEXT(second_phase, "Liquid")))                                 \
    X(check_one, cape->check_single_phase_prop_spec(P, ASKED(property, "density"),                 \
        ASKED(phase, "Vapor"), OUT(supported, int32_t)))                                           \
    X(check_two, cape->check_two_phase_prop_spec(P, ASKED(property, "kvalue"),                     \
        ASKED(first, "Vapor"), ASKED(second, "Liquid"), OUT(supported, int32_t)))                  \
    X(equilibrium, cape->calc_equilibrium(with_state(true), GIVEN(first, &at_t),                   \
        GIVEN(second, &at_p), LOOSE(solution_type, "Unspecified")))                                \
    X(check_equilibrium, cape->check_equilibrium_spec(P, GIVEN(first, &at_t),                      \
        GIVEN(second, (&(kbp_cape_specification){ASKED(property, "pressure"), ASKED(basis, ""),    \
                                                 ASKED(phase, "Overall"), ASKED(compound, "")})),  \
        ASKED(solution_type, ""), OUT(supported, int32_t)))                                        \
    X(universal, cape->get_universal_constant(P, TEXT(name, "molarGasConstant"), REAL_OUT(value))) \
    X(compound_ids, spare->get_compound_ids(M, LIST))                                              \
    X(get_phases, spare->get_present_phases(M, LIST, OUT(statuses, void *)))                       \
    X(set_phases, spare->set_present_phases(M, ARRAY(labels, NAME_ARRAY, labels),                  \
        (const int32_t[]){0, CODE(statuses, 1)}, array_length("labels", NAME_ARRAY, 2)))           \
    X(phase_state, spare->get_tp_fraction(M, TEXT(phase, "Vapor"), REAL_OUT(t), REAL_OUT(p),       \
        REALS_OUT(fractions, N)))                                                                  \
    X(overall_state, spare->get_overall_tp_fraction(M, REAL_OUT(t), REAL_OUT(p),                   \
        REALS_OUT(fractions, N)))                                                                  \
    X(get_overall, spare->get_overall_prop(M, TEXT(property, "fraction"), TEXT(basis, "Mass"),     \
        REALS_OUT(values, N)))                                                                     \
    X(get_one, spare->get_single_phase_prop(M, TEXT(property, "fraction"), TEXT(phase, "Vapor"),   \
        TEXT(basis, "Mass"), REALS_OUT(values, N)))                                                \
    X(get_two, spare->get_two_phase_prop(M, TEXT(property, "kvalue"), TEXT(first_phase, "Vapor"),  \
        TEXT(second_phase, "Liquid"), LOOSE(basis, ""), REALS_OUT(values, N)))                     \
    X(set_overall, spare->set_overall_prop(M, GIVEN(property, "fraction"), TEXT(basis, "Mass"),    \
        GIVEN(values, feed), array_length("count", AMOUNT_ARRAY, N)))                              \
    X(set_one, spare->set_single_phase_prop(M, GIVEN(property, "fraction"), TEXT(phase, "Vapor"),  \
        TEXT(basis, "Mole"), GIVEN(values, feed), array_length("count", AMOUNT_ARRAY, N)))         \
    X(set_two, spare->set_two_phase_prop(M, GIVEN(property, "kvalue"), TEXT(first_phase, "Vapor"), \
        TEXT(second_phase, "Liquid"), LOOSE(basis, ""), GIVEN(values, feed),                       \
        array_length("count", AMOUNT_ARRAY, N)))                                                   \
    X(clear, spare->clear_all_props(M))                                                            \
    X(copy, spare->copy_from_material(M, GIVEN(source, spare)))

#define ALLOCATING(X)                                                                              \
    X(create_manager, made(cape->create_manager(handle_argument("manager", &new_object))))         \
    X(set_name, on_a_new_manager(cape->set_name, LOOSE(name, "mine")))                             \
    X(set_description, on_a_new_manager(cape->set_description, ASKED(description, "mine")))        \
    X(add_folder, on_a_new_manager(cape->add_folder, TEXT(path, TESTS_DIR "/hosts/cape/folder")))  \
    X(get_package, made(cape->get_property_package(MANAGER, LOOSE(name, "Air"),                    \
                                                   GIVEN(package, &new_object))))                  \
    X(create_material, made(cape->create_material(P, NAMED(compounds, ids),                        \
                                                  GIVEN(material, &new_material))))                \
    X(fill_material, use_a_new_material())                                                         \
    X(load, cape->load(P, GIVEN(bytes, saved), array_length("length", NAME_ARRAY, saved_length)))

CALCULATIONS(DEFINE_CALL)
ALLOCATING(DEFINE_CALL)
const listed_call cape_calls[] = {CALCULATIONS(LIST_CALL) ALLOCATING(LIST_ALLOCATING_CALL) {0}};
/* clang-format on */

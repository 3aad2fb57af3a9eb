#include "hosts/cape/host.h"

#include <stdlib.h>
#include <string.h>

const kbp_cape_api *cape;

kbp_cape_object *open_manager(void)
{
    kbp_cape_object *manager = NULL;
    if (kbp_cape_entry(KBP_CAPE_VERSION, &cape) < 0 || cape->create_manager(&manager) < 0) {
        abort();
    }
    return manager;
}

bool check_code(const kbp_cape_object *object, int32_t code, int32_t expected, const char *part,
                const char *file, int line)
{
    const kbp_cape_error *error = NULL;
    cape->last_error(object, &error);
    bool right =
        code == expected && error->code == code && strstr(error->description, part) != NULL &&
        (code == KBP_CAPE_OK || (strncmp(error->name, "ECape", 5) == 0 && error->scope[0] != '\0' &&
                                 error->interface_name[0] != '\0'));
    if (!right) {
        printf("\n  %s:%d: %x from %s: %s", file, line, (unsigned)code, error->scope,
               error->description);
    }
    return CU_assertImplementation(right, (unsigned)line, "the code and its record", file, "",
                                   CU_FALSE);
}

cape_host open_host(const char *description, const char *const *compounds, int32_t count)
{
    char text[2048];
    (void)snprintf(text, sizeof text, "%s", description);
    for (char *quote = text; (quote = strchr(quote, '\'')) != NULL;) {
        *quote = '"';
    }
    cape_host host = {NULL, NULL, 0};
    kbp_cape_object *manager = open_manager();
    if (!ASSERT_DONE(manager, cape->get_property_package(manager, text, &host.package)) ||
        !ASSERT_DONE(host.package,
                     cape->create_material(host.package, compounds, count, &host.material))) {
        abort();
    }
    cape->release(manager);
    ASSERT_DONE(host.package, cape->set_material(host.package, host.material));
    kbp_cape_list ids = {NULL, 0};
    host.material->get_compound_ids(host.material, &ids);
    host.count = ids.count;
    return host;
}

void close_host(cape_host *host)
{
    cape->release(host->material->object);
    cape->release(host->package);
}

void allow_phases(const cape_host *host, const char *const *labels, int32_t count)
{
    kbp_cape_material *m = host->material;
    ASSERT_DONE(m->object, m->set_present_phases(m, labels, NULL, count));
}

void set_phase(const cape_host *host, const char *label, double temperature, double pressure,
               const double *fractions)
{
    kbp_cape_material *m = host->material;
    ASSERT_DONE(m->object,
                m->set_single_phase_prop(m, "temperature", label, NULL, &temperature, 1));
    ASSERT_DONE(m->object, m->set_single_phase_prop(m, "pressure", label, NULL, &pressure, 1));
    ASSERT_DONE(m->object,
                m->set_single_phase_prop(m, "fraction", label, "Mole", fractions, host->count));
}

test_values stored_values(const cape_host *host, const char *name, const char *label,
                          const char *basis)
{
    kbp_cape_material *m = host->material;
    test_values values;
    for (int k = 0; k < MOST_TEST_VALUES; k++) {
        values.at[k] = NAN;
    }
    ASSERT_DONE(m->object,
                strcmp(label, "Overall") == 0
                    ? m->get_overall_prop(m, name, basis, values.at, MOST_TEST_VALUES)
                    : m->get_single_phase_prop(m, name, label, basis, values.at, MOST_TEST_VALUES));
    return values;
}

test_values phase_values(const cape_host *host, const char *name, const char *label,
                         const char *basis)
{
    ASSERT_DONE(host->package, cape->calc_single_phase_prop(host->package, &name, 1, label));
    return stored_values(host, name, label, basis);
}

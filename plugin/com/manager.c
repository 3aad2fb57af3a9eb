/* ICapeThermoPropertyPackageManager. */
#include "variants.h"

#include <stdio.h>
#include <wchar.h>

/* A folder that is not there is no error. */
static void add_folder(kbp_cape_object *manager, const wchar_t *folder, const char *inside)
{
    char path[4 * LONGEST_PATH];
    int size = WideCharToMultiByte(CP_UTF8, 0, folder, -1, path, 3 * LONGEST_PATH, NULL, NULL);
    if (size > 1) {
        (void)snprintf(path + size - 1, LONGEST_PATH, "%s", inside);
        (void)cape_api()->add_folder(manager, path);
    }
}

static void add_variable(kbp_cape_object *manager, const wchar_t *variable, const char *inside)
{
    wchar_t folder[LONGEST_PATH] = L"";
    if (GetEnvironmentVariableW(variable, folder, LONGEST_PATH) < LONGEST_PATH) {
        add_folder(manager, folder, inside);
    }
}

component *new_manager(void)
{
    kbp_cape_object *manager = NULL;
    if (cape_api()->create_manager(&manager) < 0) {
        return NULL;
    }
    wchar_t path[LONGEST_PATH];
    wchar_t *file_name = server_path(path) ? wcsrchr(path, L'\\') : NULL;
    if (file_name != NULL) {
        *file_name = L'\0';
        add_folder(manager, path, "\\packages");
    }
    add_variable(manager, L"APPDATA", "\\kbprop\\packages");
    add_variable(manager, L"KBPROP_PACKAGES", "");
    return new_component(manager, true);
}

component *new_empty_package(void)
{
    const kbp_cape_api *api = cape_api();
    kbp_cape_object *manager = NULL, *package = NULL;
    bool made = api->create_manager(&manager) >= 0 &&
                api->get_property_package(manager, NULL, &package) >= 0;
    (void)api->release(manager);
    component *self = made ? new_component(package, false) : NULL;
    if (self != NULL) {
        (void)snprintf(self->empty_because, sizeof self->empty_because,
                       "the package is empty: Load comes first");
    }
    return self;
}

/* A host that opens a saved flowsheet asks for the package by name and then loads it, perhaps on a
 * machine without that description. So a name that fails gives an empty package, whose Initialize
 * says why unless a Load comes first. */
static HRESULT make_package(call *c, BSTR wide, IDispatch **result)
{
    const char *name = NULL;
    kbp_cape_object *package = NULL;
    REQUIRE(need_result(c, result));
    *result = NULL;
    REQUIRE(take_text(c, wide, &name));
    bool found = name[0] != '\0' && c->api->get_property_package(c->object, name, &package) >= 0;
    component *made = found ? new_component(package, false) : new_empty_package();
    if (made == NULL) {
        return no_memory(c);
    }
    if (!found && name[0] != '\0') {
        const kbp_cape_error *error = NULL;
        (void)c->api->last_error(c->object, &error);
        (void)snprintf(made->empty_because, sizeof made->empty_because, "%s", error->description);
        (void)c->api->set_name(made->object, name);
    }
    *result = (IDispatch *)&made->faces[PROPERTY_ROUTINE];
    return S_OK;
}

static HRESULT WINAPI get_package_list(ICapeThermoPropertyPackageManager *self, VARIANT *result)
{
    RETURN_CALL("GetPropertyPackageList", give_list(c, c->api->get_property_package_list, result));
}

static HRESULT WINAPI get_package(ICapeThermoPropertyPackageManager *self, BSTR name,
                                  IDispatch **result)
{
    RETURN_CALL("GetPropertyPackage", make_package(c, name, result));
}

const ICapeThermoPropertyPackageManagerVtbl manager_methods = {
    DISPATCH_SLOTS(ICapeThermoPropertyPackageManager), get_package_list, get_package};

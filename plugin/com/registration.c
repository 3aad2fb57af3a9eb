/* The registry entries by which simulators find the server, per machine or per user. */
#include "server.h"

#include <kbprop/base.h>
#include <olectl.h>
#include <shlwapi.h>
#include <wchar.h>

#define MANAGER_ID L"kbprop.PackageManager"
#define CATEGORY L"Implemented Categories\\"
#define QUOTED(number) #number
#define VERSION(major, minor, patch) L"" QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)

typedef struct {
    const wchar_t *subkey, *name, *value;
} entry;

static const entry manager_entries[] = {
    {L"", NULL, L"kbprop property package manager"},
    {L"ProgID", NULL, MANAGER_ID L".1"},
    {L"VersionIndependentProgID", NULL, MANAGER_ID},
    {CATEGORY L"{678C09A1-7D66-11D2-A67D-00105A42887F}", NULL, NULL}, /* any component */
    {CATEGORY L"{CF51E383-0110-4ED8-ACB7-B50CFDE6908E}", NULL, NULL}, /* 1.1 manager */
    {L"CapeDescription", L"Name", L"kbprop"},
    {L"CapeDescription", L"Description",
     L"Property packages from Kirkwood-Buff conformal mixing rules and cubic equations"},
    {L"CapeDescription", L"CapeVersion", L"1.1"},
    {L"CapeDescription", L"ComponentVersion",
     VERSION(KBP_VERSION_MAJOR, KBP_VERSION_MINOR, KBP_VERSION_PATCH)},
    {L"CapeDescription", L"About",
     L"Choose any package, then Edit it to pick the compounds and the model. DWSIM needs exactly "
     L"the "
     L"flowsheet's compounds, in the flowsheet's order."},
    {L"CapeDescription", L"VendorURL", L""},
    {L"CapeDescription", L"HelpURL", L""}};
static const wchar_t *const program_ids[] = {MANAGER_ID, MANAGER_ID L".1"};

/* A package has a class so that a saved one can be restored. It is in no category, because it
 * starts empty. */
static const CLSID *const classes[] = {&MANAGER_CLASS, &PACKAGE_CLASS};

enum { KEY_SIZE = 256, GUID_SIZE = 39 };

static void class_key(const CLSID *clsid, wchar_t key[KEY_SIZE])
{
    wmemcpy(key, L"CLSID\\", 6);
    (void)StringFromGUID2(clsid, key + 6, GUID_SIZE);
}

static HRESULT write_entry(HKEY hive, const wchar_t *key, entry e)
{
    wchar_t path[KEY_SIZE];
    (void)swprintf(path, KEY_SIZE, L"Software\\Classes\\%ls\\%ls", key, e.subkey);
    HKEY opened = NULL;
    LSTATUS status = RegCreateKeyExW(hive, path, 0, NULL, 0, KEY_SET_VALUE, NULL, &opened, NULL);
    if (status == ERROR_SUCCESS) {
        if (e.value != NULL) {
            status = RegSetValueExW(opened, e.name, 0, REG_SZ, (const BYTE *)e.value,
                                    (DWORD)((wcslen(e.value) + 1) * sizeof *e.value));
        }
        (void)RegCloseKey(opened);
    }
    return HRESULT_FROM_WIN32(status);
}

static HRESULT write_entries(HKEY hive)
{
    wchar_t path[LONGEST_PATH], key[KEY_SIZE], manager[GUID_SIZE];
    if (!server_path(path)) {
        return SELFREG_E_CLASS;
    }
    for (int k = 0; k < COUNT(classes); k++) {
        class_key(classes[k], key);
        REQUIRE(write_entry(hive, key, (entry){L"InprocServer32", NULL, path}));
        REQUIRE(write_entry(hive, key, (entry){L"InprocServer32", L"ThreadingModel", L"Both"}));
    }
    class_key(&MANAGER_CLASS, key);
    for (int k = 0; k < COUNT(manager_entries); k++) {
        REQUIRE(write_entry(hive, key, manager_entries[k]));
    }
    (void)StringFromGUID2(&MANAGER_CLASS, manager, GUID_SIZE);
    for (int k = 0; k < COUNT(program_ids); k++) {
        REQUIRE(write_entry(hive, program_ids[k], (entry){L"CLSID", NULL, manager}));
    }
    return S_OK;
}

static HRESULT remove_key(HKEY hive, const wchar_t *key)
{
    wchar_t path[KEY_SIZE];
    (void)swprintf(path, KEY_SIZE, L"Software\\Classes\\%ls", key);
    LSTATUS status = RegDeleteTreeW(hive, path);
    return status == ERROR_FILE_NOT_FOUND ? S_OK : HRESULT_FROM_WIN32(status);
}

static HRESULT remove_entries(HKEY hive)
{
    for (int k = 0; k < COUNT(classes); k++) {
        wchar_t key[KEY_SIZE];
        class_key(classes[k], key);
        REQUIRE(remove_key(hive, key));
    }
    for (int k = 0; k < COUNT(program_ids); k++) {
        REQUIRE(remove_key(hive, program_ids[k]));
    }
    return S_OK;
}

static HRESULT install(HKEY hive)
{
    HRESULT code = write_entries(hive);
    if (FAILED(code)) {
        (void)remove_entries(hive);
    }
    return code;
}

HRESULT WINAPI DllRegisterServer(void)
{
    return install(HKEY_LOCAL_MACHINE);
}

HRESULT WINAPI DllUnregisterServer(void)
{
    return remove_entries(HKEY_LOCAL_MACHINE);
}

/* regsvr32 /n /i:user, or /i:machine. */
HRESULT WINAPI DllInstall(BOOL installing, PCWSTR scope)
{
    bool user = scope != NULL && _wcsicmp(scope, L"user") == 0;
    if (!user && (scope == NULL || _wcsicmp(scope, L"machine") != 0)) {
        return E_INVALIDARG;
    }
    HKEY hive = user ? HKEY_CURRENT_USER : HKEY_LOCAL_MACHINE;
    return installing ? install(hive) : remove_entries(hive);
}

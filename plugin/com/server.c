#define INITGUID /* this file holds the identifiers of all interfaces */
#include "server.h"

#include "component.h"

const CLSID MANAGER_CLASS = {
    0x751BDCCC, 0x67FA, 0x49A5, {0x9A, 0x0C, 0x97, 0x82, 0x7D, 0x68, 0x7C, 0x36}};
const CLSID PACKAGE_CLASS = {
    0xAFC3D76A, 0x94E8, 0x4739, {0x87, 0xC2, 0x2E, 0xE3, 0xFB, 0x13, 0x1B, 0xF9}};

static LONG users;

HMODULE server_module(void)
{
    HMODULE module = NULL;
    DWORD how =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    return GetModuleHandleExW(how, (const wchar_t *)&users, &module) ? module : NULL;
}

bool server_path(wchar_t path[LONGEST_PATH])
{
    HMODULE module = server_module();
    DWORD length = module != NULL ? GetModuleFileNameW(module, path, LONGEST_PATH) : 0;
    return length > 0 && length < LONGEST_PATH;
}

void count_server_users(int change)
{
    (void)InterlockedExchangeAdd(&users, change);
}

static ULONG WINAPI hold_factory(IClassFactory *self)
{
    (void)self;
    count_server_users(1);
    return 2;
}

static ULONG WINAPI release_factory(IClassFactory *self)
{
    (void)self;
    count_server_users(-1);
    return 1;
}

static HRESULT WINAPI query_factory(IClassFactory *self, REFIID iid, void **result)
{
    if (result == NULL) {
        return E_POINTER;
    }
    *result = NULL;
    if (!IsEqualIID(iid, &IID_IUnknown) && !IsEqualIID(iid, &IID_IClassFactory)) {
        return E_NOINTERFACE;
    }
    hold_factory(self);
    *result = self;
    return S_OK;
}

static HRESULT WINAPI lock_server(IClassFactory *self, BOOL lock)
{
    (void)self;
    count_server_users(lock ? 1 : -1);
    return S_OK;
}

static HRESULT WINAPI create_instance(IClassFactory *self, IUnknown *outer, REFIID iid,
                                      void **result);
static const IClassFactoryVtbl factory_methods = {query_factory, hold_factory, release_factory,
                                                  create_instance, lock_server};
static IClassFactory manager_factory = {&factory_methods}, package_factory = {&factory_methods};

static HRESULT WINAPI create_instance(IClassFactory *self, IUnknown *outer, REFIID iid,
                                      void **result)
{
    if (result == NULL) {
        return E_POINTER;
    }
    *result = NULL;
    if (outer != NULL) {
        return CLASS_E_NOAGGREGATION;
    }
    component *made = self == &manager_factory ? new_manager() : new_empty_package();
    if (made == NULL) {
        return E_OUTOFMEMORY;
    }
    HRESULT code = query_component(made->faces, iid, result);
    release_component(made->faces);
    return code;
}

HRESULT WINAPI DllGetClassObject(REFCLSID clsid, REFIID iid, void **result)
{
    if (IsEqualCLSID(clsid, &MANAGER_CLASS)) {
        return query_factory(&manager_factory, iid, result);
    }
    if (IsEqualCLSID(clsid, &PACKAGE_CLASS)) {
        return query_factory(&package_factory, iid, result);
    }
    if (result != NULL) {
        *result = NULL;
    }
    return CLASS_E_CLASSNOTAVAILABLE;
}

HRESULT WINAPI DllCanUnloadNow(void)
{
    return InterlockedExchangeAdd(&users, 0) == 0 ? S_OK : S_FALSE;
}

#include "component.h"

#include "errors.h"

#include <stdlib.h>

#define OFFERS(I, methods) #I, &IID_##I, &methods
static const struct {
    const char *name;
    const IID *iid;
    const void *methods;
} offered[FACES] = {
    [IDENTIFICATION] = {OFFERS(ICapeIdentification, identification_methods)},
    [UTILITIES] = {OFFERS(ICapeUtilities, utilities_methods)},
    [PERSISTENCE] = {OFFERS(IPersistStreamInit, persistence_methods)},
    [ERROR_SUPPORT] = {OFFERS(ISupportErrorInfo, error_support_methods)},
    [ERROR_ROOT] = {OFFERS(ECapeRoot, error_root_methods)},
    [ERROR_USER] = {OFFERS(ECapeUser, error_user_methods)},
    [ERROR_PLAIN] = {OFFERS(ECapeUnknown, error_plain_methods)},
    [ERROR_ORDER] = {OFFERS(ECapeBadInvOrder, error_order_methods)},
    [ERROR_MISSING_ITEM] = {OFFERS(ECapePersistenceNotFound, error_missing_item_methods)},
    [ERROR_ARGUMENT] = {OFFERS(ECapeBadArgument, error_argument_methods)},
    [ERROR_BOUNDARIES] = {OFFERS(ECapeBoundaries, error_boundaries_methods)},
    [MANAGER] = {OFFERS(ICapeThermoPropertyPackageManager, manager_methods)},
    [COMPOUNDS] = {OFFERS(ICapeThermoCompounds, compounds_methods)},
    [MATERIAL_CONTEXT] = {OFFERS(ICapeThermoMaterialContext, material_context_methods)},
    [PHASES] = {OFFERS(ICapeThermoPhases, phases_methods)},
    [PROPERTY_ROUTINE] = {OFFERS(ICapeThermoPropertyRoutine, property_routine_methods)},
    [EQUILIBRIUM_ROUTINE] = {OFFERS(ICapeThermoEquilibriumRoutine, equilibrium_routine_methods)},
    [UNIVERSAL_CONSTANT] = {OFFERS(ICapeThermoUniversalConstant, universal_constant_methods)}};

const kbp_cape_api *cape_api(void)
{
    const kbp_cape_api *api = NULL;
    (void)kbp_cape_entry(KBP_CAPE_VERSION, &api); /* our own copy, so it has this version */
    return api;
}

component *new_component(kbp_cape_object *object, bool is_manager)
{
    component *self = calloc(1, sizeof *self);
    if (self == NULL) {
        (void)cape_api()->release(object);
        return NULL;
    }
    for (int k = 0; k < FACES; k++) {
        self->faces[k] = (face){offered[k].methods, self, NULL};
    }
    self->references = 1;
    InitializeCriticalSection(&self->lock);
    self->is_manager = is_manager;
    self->changed = !is_manager;
    self->api = cape_api();
    self->object = object;
    count_server_users(1);
    /* A proxy would need CO-LaN's type library, which few machines have. The lock makes it safe to
     * do without. */
    if (FAILED(CoCreateFreeThreadedMarshaler((IUnknown *)self->faces, &self->marshaler))) {
        release_component(self->faces);
        return NULL;
    }
    return self;
}

const char *face_name(const face *f)
{
    return offered[f - f->owner->faces].name;
}

void release_host(component *self)
{
    ICapeDiagnostic *log = self->log;
    self->log = NULL;
    if (log != NULL) {
        ICapeDiagnostic_Release(log);
    }
    release_material(self);
}

static bool has_face(const component *self, int k)
{
    return self->is_manager ? k <= MANAGER : k != MANAGER;
}

static int find_face(const component *self, REFIID iid)
{
    if (IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IDispatch) ||
        IsEqualIID(iid, &IID_IAgileObject)) {
        return self->is_manager ? MANAGER : COMPOUNDS;
    }
    /* These have the first slots of IPersistStreamInit. */
    if (IsEqualIID(iid, &IID_IPersist) || IsEqualIID(iid, &IID_IPersistStream)) {
        return PERSISTENCE;
    }
    for (int k = 0; k < FACES; k++) {
        if (IsEqualIID(iid, offered[k].iid)) {
            return has_face(self, k) ? k : -1;
        }
    }
    return is_error_interface(iid) ? ERROR_PLAIN : -1;
}

HRESULT WINAPI query_component(face *f, REFIID iid, void **result)
{
    if (result == NULL) {
        return E_POINTER;
    }
    if (IsEqualIID(iid, &IID_IMarshal)) {
        return IUnknown_QueryInterface(f->owner->marshaler, iid, result);
    }
    int found = find_face(f->owner, iid);
    *result = found < 0 ? NULL : &f->owner->faces[found];
    if (found < 0) {
        return E_NOINTERFACE;
    }
    hold_component(f);
    return S_OK;
}

ULONG WINAPI hold_component(face *f)
{
    return (ULONG)InterlockedIncrement(&f->owner->references);
}

ULONG WINAPI release_component(face *f)
{
    component *self = f->owner;
    LONG left = InterlockedDecrement(&self->references);
    if (left != 0) {
        return (ULONG)left;
    }
    self->references = 1; /* the host may call us as its objects end */
    release_host(self);
    for (int k = 0; k < FACES; k++) {
        if (self->faces[k].type != NULL) {
            ITypeInfo_Release(self->faces[k].type);
        }
    }
    if (self->marshaler != NULL) {
        IUnknown_Release(self->marshaler);
    }
    (void)self->api->release(self->object);
    DeleteCriticalSection(&self->lock);
    free(self);
    count_server_users(-1);
    return 0;
}

/* Dispatch identifiers restart in each interface, so each has its own type. */
static HRESULT load_type(face *f)
{
    HRESULT code = S_OK;
    EnterCriticalSection(&f->owner->lock);
    if (f->type == NULL) {
        wchar_t path[LONGEST_PATH];
        ITypeLib *library = NULL;
        code = server_path(path) ? LoadTypeLibEx(path, REGKIND_NONE, &library) : E_FAIL;
        if (SUCCEEDED(code)) {
            code = ITypeLib_GetTypeInfoOfGuid(library, offered[f - f->owner->faces].iid, &f->type);
            ITypeLib_Release(library);
        }
    }
    LeaveCriticalSection(&f->owner->lock);
    return code;
}

HRESULT WINAPI count_types(face *f, UINT *count)
{
    (void)f;
    if (count == NULL) {
        return E_POINTER;
    }
    *count = 1;
    return S_OK;
}

HRESULT WINAPI get_type(face *f, UINT index, LCID locale, ITypeInfo **type)
{
    (void)locale;
    if (type == NULL) {
        return E_POINTER;
    }
    *type = NULL;
    REQUIRE(index == 0 ? load_type(f) : DISP_E_BADINDEX);
    *type = f->type;
    ITypeInfo_AddRef(f->type);
    return S_OK;
}

/* A script sees one IDispatch, so that also answers for the other interfaces. Their identifiers
 * have the face's number, plus one, above the standard's. */
enum { FACE_SHIFT = 16, OWN_IDS = (1 << FACE_SHIFT) - 1 };

static bool is_dispatched(const component *self, int k)
{
    return k >= 0 && k < FACES && has_face(self, k) && k != PERSISTENCE && k != ERROR_SUPPORT;
}

HRESULT WINAPI find_names(face *f, REFIID iid, LPOLESTR *names, UINT count, LCID locale,
                          DISPID *ids)
{
    (void)iid;
    (void)locale;
    REQUIRE(load_type(f));
    HRESULT code = ITypeInfo_GetIDsOfNames(f->type, names, count, ids);
    for (int k = 0; code == DISP_E_UNKNOWNNAME && ids[0] == DISPID_UNKNOWN && k < FACES; k++) {
        face *other = &f->owner->faces[k];
        if (is_dispatched(f->owner, k)) {
            REQUIRE(load_type(other));
            code = ITypeInfo_GetIDsOfNames(other->type, names, count, ids);
            ids[0] |= ids[0] == DISPID_UNKNOWN ? 0 : (k + 1) << FACE_SHIFT;
        }
    }
    return code;
}

HRESULT WINAPI invoke(face *f, DISPID id, REFIID iid, LCID locale, WORD flags,
                      DISPPARAMS *arguments, VARIANT *result, EXCEPINFO *exception, UINT *culprit)
{
    (void)iid;
    (void)locale;
    if (id > 0 && is_dispatched(f->owner, (id >> FACE_SHIFT) - 1)) {
        f = &f->owner->faces[(id >> FACE_SHIFT) - 1];
        id &= OWN_IDS;
    }
    REQUIRE(load_type(f));
    return ITypeInfo_Invoke(f->type, f, id, flags, arguments, result, exception, culprit);
}

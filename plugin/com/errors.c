#include "errors.h"

#include "variants.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    HRESULT code;
    unsigned long iid_start; /* the rest is as in ECapeUnknown's */
    const char *name;
} error_kind;

static const error_kind kinds[] = {
    {KBP_CAPE_UNKNOWN, 0x678C0B12, "ECapeUnknown"},
    {KBP_CAPE_DATA, 0x678C0B13, "ECapeData"},
    {KBP_CAPE_INVALID_ARGUMENT, 0x678C0B17, "ECapeInvalidArgument"},
    {KBP_CAPE_OUT_OF_BOUNDS, 0x678C0B18, "ECapeOutOfBounds"},
    {KBP_CAPE_NO_IMPL, 0x678C0B1A, "ECapeNoImpl"},
    {KBP_CAPE_LIMITED_IMPL, 0x678C0B1B, "ECapeLimitedImpl"},
    {KBP_CAPE_NO_MEMORY, 0x678C0B1E, "ECapeNoMemory"},
    {CAPE_FAILED_INITIALISATION, 0x678C0B20, "ECapeFailedInitialisation"},
    {KBP_CAPE_SOLVING_ERROR, 0x678C0B21, "ECapeSolvingError"},
    {KBP_CAPE_BAD_INV_ORDER, 0x678C0B22, "ECapeBadInvOrder"},
    {KBP_CAPE_PERSISTENCE, 0x678C0B24, "ECapePersistence"},
    {KBP_CAPE_PERSISTENCE_NOT_FOUND, 0x678C0B26, "ECapePersistenceNotFound"},
    {KBP_CAPE_PROPERTY_NOT_AVAILABLE, 0x678C09B6, "ECapeThrmPropertyNotAvailable"}};

bool is_error_interface(REFIID iid)
{
    IID known = IID_ECapeUnknown;
    for (int k = 0; k < COUNT(kinds); k++) {
        known.Data1 = kinds[k].iid_start;
        if (IsEqualIID(iid, &known)) {
            return true;
        }
    }
    return false;
}

static const error_kind *kind_of(HRESULT code)
{
    const HRESULT not_available_in_some_hosts = KBP_CAPE_ERROR_BASE + 0x20;
    code = code == not_available_in_some_hosts ? KBP_CAPE_PROPERTY_NOT_AVAILABLE : code;
    int k = COUNT(kinds) - 1;
    while (k > 0 && kinds[k].code != code) {
        k--;
    }
    return &kinds[k];
}

/* Scripts and .NET take their exception's message from here. */
static void set_error_info(const char *description)
{
    ICreateErrorInfo *draft = NULL;
    IErrorInfo *info = NULL;
    if (FAILED(CreateErrorInfo(&draft))) {
        return;
    }
    BSTR text = to_bstr(description);
    (void)ICreateErrorInfo_SetDescription(draft, text);
    (void)ICreateErrorInfo_SetSource(draft, L"kbprop");
    SysFreeString(text);
    if (SUCCEEDED(ICreateErrorInfo_QueryInterface(draft, &IID_IErrorInfo, (void **)&info))) {
        (void)SetErrorInfo(0, info);
        IErrorInfo_Release(info);
    }
    ICreateErrorInfo_Release(draft);
}

HRESULT record_error(face *through, HRESULT code, const char *scope, const char *reason,
                     const char *detail)
{
    error_record *error = &through->owner->error;
    error->code = kind_of(code)->code;
    error->interface_name = face_name(through);
    error->scope = scope;
    (void)snprintf(error->description, sizeof error->description, "%s%s%s", reason,
                   detail[0] != '\0' ? ": " : "", detail);
    set_error_info(error->description);
    return error->code;
}

/* Reading the record must leave it as it is, so these do not go through begin_call. */
static error_record record_of(void *self)
{
    component *owner = ((face *)self)->owner;
    EnterCriticalSection(&owner->lock);
    error_record copy = owner->error;
    LeaveCriticalSection(&owner->lock);
    return copy;
}

// NOLINTBEGIN(bugprone-macro-parentheses): I is a type
#define TEXT_GETTER(I, function, text)                                                             \
    static HRESULT WINAPI function(I *self, BSTR *result)                                          \
    {                                                                                              \
        error_record error = record_of(self);                                                      \
        if (result == NULL) {                                                                      \
            return E_POINTER;                                                                      \
        }                                                                                          \
        *result = to_bstr(error.code == S_OK ? "" : (text));                                       \
        return *result == NULL ? E_OUTOFMEMORY : S_OK;                                             \
    }
// NOLINTEND(bugprone-macro-parentheses)
TEXT_GETTER(ECapeRoot, get_name, kind_of(error.code)->name)
TEXT_GETTER(ECapeUser, get_description, error.description)
TEXT_GETTER(ECapeUser, get_scope, error.scope)
TEXT_GETTER(ECapeUser, get_interface_name, error.interface_name)
TEXT_GETTER(ECapeUser, get_more_info, "See windows.md in the kbprop manual")
TEXT_GETTER(ECapeBadInvOrder, get_requested_operation, error.description)
TEXT_GETTER(ECapePersistenceNotFound, get_item_name, error.description)
TEXT_GETTER(ECapeBoundaries, get_bounded_kind, error.description)

/* The model's domain is no box, so the description has the bounds in words, and these are
 * UNDEFINED. */
static HRESULT WINAPI get_bound(ECapeBoundaries *self, double *result)
{
    (void)self;
    if (result == NULL) {
        return E_POINTER;
    }
    *result = NAN;
    return S_OK;
}

/* The arguments of each method, in order, by the words that a description of their fault starts
 * with. */
static const struct {
    const char *scope, *arguments[5];
} signatures[] = {
    {"ComponentName", {"name"}},
    {"SetMaterial", {"the material"}},
    {"GetCompoundConstant", {"props", "compIds|in compounds"}},
    {"GetTDependentProperty", {"props", "temperature", "compIds|in compounds"}},
    {"GetPDependentProperty", {"props", "pressure", "compIds|in compounds"}},
    {"GetPhaseInfo", {"phase", "attribute"}},
    {"GetUniversalConstant", {"name"}},
    {"CalcAndGetLnPhi",
     {"phase", "temperature", "pressure", "moleNumbers|fractions|in fractions|the sum", "flags"}},
    {"CalcSinglePhaseProp", {"props", "phase"}},
    {"CalcTwoPhaseProp", {"props", "phaseLabels|first_phase|second_phase"}},
    {"CalcEquilibrium", {"specification1", "specification2"}},
    {"CheckEquilibriumSpec", {"specification1", "specification2"}}};

static bool starts_with_any(const char *text, const char *words)
{
    for (size_t length = 0; words != NULL && *words != '\0';
         words += length + (words[length] == '|')) {
        length = strcspn(words, "|");
        if (strncmp(text, words, length) == 0) {
            return true;
        }
    }
    return false;
}

/* From 1; or 0 where the fault is in no argument, but in the material. */
static HRESULT WINAPI get_position(ECapeBadArgument *self, short *result)
{
    if (result == NULL) {
        return E_POINTER;
    }
    error_record error = record_of(self);
    *result = 0;
    for (int k = 0; error.code == KBP_CAPE_INVALID_ARGUMENT && k < COUNT(signatures); k++) {
        for (int at = 0; at < COUNT(signatures->arguments); at++) {
            if (strcmp(error.scope, signatures[k].scope) == 0 &&
                starts_with_any(error.description, signatures[k].arguments[at])) {
                *result = (short)(at + 1);
            }
        }
    }
    return S_OK;
}

static HRESULT WINAPI get_code(ECapeUser *self, LONG *result)
{
    if (result == NULL) {
        return E_POINTER;
    }
    *result = record_of(self).code;
    return S_OK;
}

static HRESULT WINAPI supports_error_info(ISupportErrorInfo *self, REFIID iid)
{
    (void)self;
    (void)iid;
    return S_OK;
}

const ISupportErrorInfoVtbl error_support_methods = {UNKNOWN_SLOTS(ISupportErrorInfo),
                                                     supports_error_info};
const ECapeRootVtbl error_root_methods = {DISPATCH_SLOTS(ECapeRoot), get_name};
const ECapeUserVtbl error_user_methods = {
    DISPATCH_SLOTS(ECapeUser), get_code,  get_description, get_scope,
    get_interface_name,        get_scope, get_more_info};
const ECapeUnknownVtbl error_plain_methods = {DISPATCH_SLOTS(ECapeUnknown)};
const ECapeBadInvOrderVtbl error_order_methods = {DISPATCH_SLOTS(ECapeBadInvOrder),
                                                  get_requested_operation};
const ECapePersistenceNotFoundVtbl error_missing_item_methods = {
    DISPATCH_SLOTS(ECapePersistenceNotFound), get_item_name};
const ECapeBadArgumentVtbl error_argument_methods = {DISPATCH_SLOTS(ECapeBadArgument),
                                                     get_position};
const ECapeBoundariesVtbl error_boundaries_methods = {DISPATCH_SLOTS(ECapeBoundaries), get_bound,
                                                      get_bound, get_bound, get_bounded_kind};

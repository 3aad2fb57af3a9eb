/* ICapeIdentification and ICapeUtilities. */
#include "errors.h"
#include "variants.h"

typedef int32_t(KBP_CAPE_CALL *text_getter)(kbp_cape_object *object, const char **text);
typedef int32_t(KBP_CAPE_CALL *text_setter)(kbp_cape_object *object, const char *text);

static HRESULT get_text(call *c, text_getter getter, BSTR *result)
{
    const char *text = NULL;
    REQUIRE(need_result(c, result));
    *result = NULL;
    REQUIRE(getter(c->object, &text));
    *result = to_bstr(text);
    return *result == NULL ? no_memory(c) : S_OK;
}

static HRESULT put_text(call *c, text_setter setter, BSTR wide)
{
    const char *text = NULL;
    REQUIRE(take_text(c, wide, &text));
    REQUIRE(setter(c->object, text));
    c->self->changed = !c->self->is_manager;
    return S_OK;
}

static HRESULT WINAPI get_name(ICapeIdentification *self, BSTR *result)
{
    RETURN_CALL("ComponentName", get_text(c, c->api->get_name, result));
}

static HRESULT WINAPI put_name(ICapeIdentification *self, BSTR name)
{
    RETURN_CALL("ComponentName", put_text(c, c->api->set_name, name));
}

static HRESULT WINAPI get_description(ICapeIdentification *self, BSTR *result)
{
    RETURN_CALL("ComponentDescription", get_text(c, c->api->get_description, result));
}

static HRESULT WINAPI put_description(ICapeIdentification *self, BSTR description)
{
    RETURN_CALL("ComponentDescription", put_text(c, c->api->set_description, description));
}

const ICapeIdentificationVtbl identification_methods = {
    DISPATCH_SLOTS(ICapeIdentification), get_name, put_name, get_description, put_description};

static HRESULT WINAPI get_parameters(ICapeUtilities *self, IDispatch **result)
{
    if (result != NULL) {
        *result = NULL;
    }
    RETURN_CALL("parameters", refuse(c, KBP_CAPE_NO_IMPL,
                                     "kbprop has no parameters: use Edit, or put a .json "
                                     "description in %%APPDATA%%\\kbprop\\packages"));
}

/* An object that was given to us in a single-threaded apartment belongs to that thread, unless it
 * says otherwise. */
static bool is_bound_to_this_thread(IDispatch *object)
{
    APTTYPE apartment = APTTYPE_MTA;
    APTTYPEQUALIFIER qualifier = APTTYPEQUALIFIER_NONE;
    IUnknown *agile = NULL;
    if (SUCCEEDED(IDispatch_QueryInterface(object, &IID_IAgileObject, (void **)&agile))) {
        IUnknown_Release(agile);
        return false;
    }
    (void)CoGetApartmentType(&apartment, &qualifier);
    return apartment == APTTYPE_STA || apartment == APTTYPE_MAINSTA;
}

static HRESULT keep_log(component *self, IDispatch *context)
{
    ICapeDiagnostic *former = self->log;
    if (context == NULL ||
        FAILED(IDispatch_QueryInterface(context, &IID_ICapeDiagnostic, (void **)&self->log))) {
        self->log = NULL;
    }
    self->log_thread =
        self->log != NULL && is_bound_to_this_thread(context) ? GetCurrentThreadId() : 0;
    if (former != NULL) {
        ICapeDiagnostic_Release(former);
    }
    return S_OK;
}

static HRESULT WINAPI put_context(ICapeUtilities *self, IDispatch *context)
{
    RETURN_CALL("simulationContext", keep_log(c->self, context));
}

/* There is nothing to set up, so hosts may call it twice or never. */
static HRESULT WINAPI initialize(ICapeUtilities *self)
{
    RETURN_CALL("Initialize",
                c->self->empty_because[0] == '\0'
                    ? S_OK
                    : refuse(c, CAPE_FAILED_INITIALISATION, "%s", c->self->empty_because));
}

static HRESULT let_go(call *c)
{
    REQUIRE(need_idle(c));
    release_host(c->self);
    return S_OK;
}

static HRESULT WINAPI terminate(ICapeUtilities *self)
{
    RETURN_CALL("Terminate", let_go(c));
}

const ICapeUtilitiesVtbl utilities_methods = {DISPATCH_SLOTS(ICapeUtilities),
                                              get_parameters,
                                              put_context,
                                              initialize,
                                              terminate,
                                              edit_package};

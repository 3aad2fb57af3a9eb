/* ICapeThermoUniversalConstant. */
#include "variants.h"

static HRESULT give_constant(call *c, BSTR wide_name, VARIANT *result)
{
    const char *name = NULL;
    REQUIRE(start_result(c, result));
    REQUIRE(take_text(c, wide_name, &name));
    REQUIRE(c->api->get_universal_constant(c->object, name, &V_R8(result)));
    V_VT(result) = VT_R8;
    return S_OK;
}

static HRESULT WINAPI get_constant(ICapeThermoUniversalConstant *self, BSTR name, VARIANT *result)
{
    RETURN_CALL("GetUniversalConstant", give_constant(c, name, result));
}

static HRESULT WINAPI get_list(ICapeThermoUniversalConstant *self, VARIANT *result)
{
    RETURN_CALL("GetUniversalConstantList",
                give_list(c, c->api->get_universal_constant_list, result));
}

const ICapeThermoUniversalConstantVtbl universal_constant_methods = {
    DISPATCH_SLOTS(ICapeThermoUniversalConstant), get_constant, get_list};

/* ICapeThermoPhases. */
#include "variants.h"

static HRESULT give_count(call *c, LONG *result)
{
    kbp_cape_list labels = {NULL, 0};
    REQUIRE(need_result(c, result));
    REQUIRE(c->api->get_phase_list(c->object, &labels));
    *result = labels.count;
    return S_OK;
}

static HRESULT give_attribute(call *c, BSTR wide_label, BSTR wide_attribute, VARIANT *result)
{
    const char *label = NULL, *attribute = NULL, *value = NULL;
    REQUIRE(start_result(c, result));
    REQUIRE(take_text(c, wide_label, &label));
    REQUIRE(take_text(c, wide_attribute, &attribute));
    REQUIRE(c->api->get_phase_info(c->object, label, attribute, &value));
    return value[0] == '\0' ? S_OK : make_text(c, value, result);
}

static HRESULT make_columns(call *c, VARIANT made[3])
{
    static const char *const attributes[] = {"StateOfAggregation", "KeyCompoundId"};
    kbp_cape_list labels = {NULL, 0};
    REQUIRE(c->api->get_phase_list(c->object, &labels));
    const char **values = scratch(c, (size_t)labels.count, sizeof *values);
    REQUIRE(values == NULL ? no_memory(c) : make_texts(c, labels, &made[0]));
    for (int column = 0; column < COUNT(attributes); column++) {
        for (int32_t k = 0; k < labels.count; k++) {
            REQUIRE(
                c->api->get_phase_info(c->object, labels.items[k], attributes[column], &values[k]));
        }
        REQUIRE(make_texts(c, (kbp_cape_list){values, labels.count}, &made[1 + column]));
    }
    return S_OK;
}

static HRESULT WINAPI get_count(ICapeThermoPhases *self, LONG *result)
{
    RETURN_CALL("GetNumPhases", give_count(c, result));
}

static HRESULT WINAPI get_info(ICapeThermoPhases *self, BSTR label, BSTR attribute, VARIANT *result)
{
    RETURN_CALL("GetPhaseInfo", give_attribute(c, label, attribute, result));
}

static HRESULT WINAPI get_list(ICapeThermoPhases *self, VARIANT *labels, VARIANT *states,
                               VARIANT *key_compounds)
{
    VARIANT made[3] = {0};
    VARIANT *const outputs[] = {labels, states, key_compounds};
    RETURN_CALL("GetPhaseList", replace_outputs(make_columns(c, made), made, outputs, 3));
}

const ICapeThermoPhasesVtbl phases_methods = {DISPATCH_SLOTS(ICapeThermoPhases), get_count,
                                              get_info, get_list};

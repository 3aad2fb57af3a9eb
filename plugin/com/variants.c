#include "variants.h"

#include <string.h>

BSTR to_bstr(const char *text)
{
    int size = text == NULL ? 0 : MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    BSTR wide = size == 0 ? NULL : SysAllocStringLen(NULL, (UINT)size - 1);
    if (wide != NULL) {
        (void)MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    }
    return wide;
}

HRESULT take_text(call *c, const wchar_t *wide, const char **text)
{
    wide = wide == NULL ? L"" : wide;
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *narrow = scratch(c, (size_t)size + 1, 1);
    if (narrow == NULL) {
        return no_memory(c);
    }
    (void)WideCharToMultiByte(CP_UTF8, 0, wide, -1, narrow, size, NULL, NULL);
    *text = narrow;
    return S_OK;
}

typedef struct {
    VARTYPE type;
    const char *data;
    size_t stride;
    int32_t count;
} elements;

static const VARIANT *followed(const VARIANT *given)
{
    return V_VT(given) == (VT_BYREF | VT_VARIANT) && V_BYREF(given) != NULL ? V_VARIANTREF(given)
                                                                            : given;
}

static bool is_nothing(VARTYPE type)
{
    return type == VT_EMPTY || type == VT_NULL || type == VT_ERROR; /* an omitted argument */
}

static HRESULT find_elements(call *c, const char *what, const VARIANT *given, elements *found)
{
    given = followed(given);
    if (!V_ISARRAY(given)) {
        *found = (elements){VT_VARIANT, (const char *)given, 0, !is_nothing(V_VT(given))};
        return S_OK;
    }
    const SAFEARRAY *array = V_ISBYREF(given) ? *V_ARRAYREF(given) : V_ARRAY(given);
    if (array == NULL) {
        *found = (elements){0};
        return S_OK;
    }
    *found = (elements){V_VT(given) & VT_TYPEMASK, array->pvData, array->cbElements,
                        (int32_t)array->rgsabound[0].cElements};
    bool plain = found->type == VT_VARIANT || found->stride <= sizeof(double);
    return array->cDims == 1 && found->count >= 0 && plain
               ? S_OK
               : refuse(c, KBP_CAPE_INVALID_ARGUMENT, "%s is not a list in one dimension", what);
}

/* A view, which owns nothing. */
static VARIANT element_at(const elements *from, int32_t index)
{
    const char *data = from->data + (size_t)index * from->stride;
    if (from->type == VT_VARIANT) {
        return *followed((const VARIANT *)data);
    }
    VARIANT view = {0};
    V_VT(&view) = from->type;
    memcpy(&V_R8(&view), data, from->stride);
    return view;
}

HRESULT take_texts(call *c, const char *what, const VARIANT *given, kbp_cape_list *texts)
{
    elements found;
    REQUIRE(find_elements(c, what, given, &found));
    const char **items = scratch(c, (size_t)found.count, sizeof *items);
    if (items == NULL) {
        return no_memory(c);
    }
    for (int32_t k = 0; k < found.count; k++) {
        VARIANT item = element_at(&found, k);
        if ((V_VT(&item) & ~VT_BYREF) != VT_BSTR && !is_nothing(V_VT(&item))) {
            return refuse(c, KBP_CAPE_INVALID_ARGUMENT, "%s must hold strings", what);
        }
        BSTR wide = V_ISBYREF(&item) ? *V_BSTRREF(&item) : V_BSTR(&item);
        REQUIRE(take_text(c, is_nothing(V_VT(&item)) ? NULL : wide, &items[k]));
    }
    *texts = (kbp_cape_list){items, found.count};
    return S_OK;
}

HRESULT take_reals(call *c, const char *what, const VARIANT *given, double **reals, int32_t *count)
{
    elements found;
    REQUIRE(find_elements(c, what, given, &found));
    *count = found.count;
    *reals = scratch(c, (size_t)found.count, sizeof **reals);
    if (*reals == NULL) {
        return no_memory(c);
    }
    for (int32_t k = 0; k < found.count; k++) {
        VARIANT item = element_at(&found, k), real = {0};
        VARTYPE type = V_VT(&item) & ~VT_BYREF;
        if (type == VT_BSTR || is_nothing(type) ||
            FAILED(VariantChangeType(&real, &item, 0, VT_R8))) {
            return refuse(c, KBP_CAPE_INVALID_ARGUMENT, "%s must hold numbers", what);
        }
        (*reals)[k] = V_R8(&real);
    }
    return S_OK;
}

HRESULT make_text(call *c, const char *text, VARIANT *made)
{
    V_BSTR(made) = to_bstr(text);
    V_VT(made) = V_BSTR(made) == NULL ? VT_EMPTY : VT_BSTR;
    return V_BSTR(made) == NULL ? no_memory(c) : S_OK;
}

static HRESULT make_array(call *c, VARTYPE type, const void *data, int32_t count, VARIANT *made)
{
    SAFEARRAY *array = SafeArrayCreate(type, 1, &(SAFEARRAYBOUND){(ULONG)count, 0});
    V_VT(made) = array == NULL ? VT_EMPTY : VT_ARRAY | type;
    V_ARRAY(made) = array;
    if (array != NULL && data != NULL && count > 0) {
        memcpy(array->pvData, data, (size_t)count * array->cbElements);
    }
    return array == NULL ? no_memory(c) : S_OK;
}

HRESULT make_reals(call *c, const double *reals, int32_t count, VARIANT *made)
{
    return make_array(c, VT_R8, reals, count, made);
}

HRESULT make_integers(call *c, const int32_t *integers, int32_t count, VARIANT *made)
{
    return make_array(c, VT_I4, integers, count, made);
}

HRESULT make_texts(call *c, kbp_cape_list texts, VARIANT *made)
{
    REQUIRE(make_array(c, VT_BSTR, NULL, texts.count, made));
    BSTR *items = V_ARRAY(made)->pvData;
    for (int32_t k = 0; k < texts.count; k++) {
        items[k] = to_bstr(texts.items[k]);
        if (items[k] == NULL) {
            (void)VariantClear(made);
            return no_memory(c);
        }
    }
    return S_OK;
}

HRESULT make_values(call *c, const kbp_cape_value *values, int32_t count, VARIANT *made)
{
    REQUIRE(make_array(c, VT_VARIANT, NULL, count, made));
    VARIANT *items = V_ARRAY(made)->pvData;
    for (int32_t k = 0; k < count; k++) {
        V_VT(&items[k]) = VT_R8;
        V_R8(&items[k]) = values[k].number;
        if (values[k].text != NULL && FAILED(make_text(c, values[k].text, &items[k]))) {
            (void)VariantClear(made);
            return KBP_CAPE_NO_MEMORY;
        }
    }
    return S_OK;
}

HRESULT start_result(call *c, VARIANT *result)
{
    REQUIRE(need_result(c, result));
    VariantInit(result);
    return S_OK;
}

HRESULT give_list(call *c, list_method method, VARIANT *result)
{
    kbp_cape_list list = {NULL, 0};
    REQUIRE(start_result(c, result));
    REQUIRE(method(c->object, &list));
    return make_texts(c, list, result);
}

HRESULT replace_outputs(HRESULT code, VARIANT *made, VARIANT *const *outputs, int count)
{
    for (int k = 0; k < count; k++) {
        if (SUCCEEDED(code) && outputs[k] != NULL && V_VT(&made[k]) != VT_EMPTY) {
            (void)VariantClear(outputs[k]);
            *outputs[k] = made[k];
        } else {
            (void)VariantClear(&made[k]);
        }
    }
    return code;
}

#include "com.h"

#include <string.h>
#include <wchar.h>

static _Thread_local VARIANT temporaries[4096];
static _Thread_local int temporary_count;

void *as(void *object, const IID *iid)
{
    IUnknown *unknown = object;
    void *found = NULL;
    CHECK(unknown->lpVtbl->QueryInterface(unknown, iid, &found) == S_OK && release(found) > 0);
    return found;
}

ULONG release(void *object)
{
    return ((IUnknown *)object)->lpVtbl->Release(object);
}

VARIANT *temporary(void)
{
    CHECK(temporary_count < COUNT(temporaries));
    return &temporaries[temporary_count++];
}

void free_temporaries(void)
{
    while (temporary_count > 0) {
        CHECK(VariantClear(&temporaries[--temporary_count]) == S_OK);
    }
}

BSTR text(const wchar_t *wide)
{
    VARIANT *made = temporary();
    V_VT(made) = VT_BSTR;
    return V_BSTR(made) = SysAllocString(wide);
}

static VARIANT new_array(VARTYPE type, int count)
{
    VARIANT *made = temporary();
    V_VT(made) = VT_ARRAY | type;
    V_ARRAY(made) = SafeArrayCreate(type, 1, &(SAFEARRAYBOUND){(ULONG)count, 0});
    return *made;
}

VARIANT texts(const wchar_t *list)
{
    int count = 1;
    for (const wchar_t *at = list; *at != L'\0'; at++) {
        count += *at == L'|';
    }
    VARIANT made = new_array(VT_BSTR, count);
    for (int k = 0; k < count; k++) {
        size_t length = wcscspn(list, L"|");
        ((BSTR *)V_ARRAY(&made)->pvData)[k] = length ? SysAllocStringLen(list, (UINT)length) : NULL;
        list += length + 1;
    }
    return made;
}

VARIANT reals(const double *values, int count)
{
    VARIANT made = new_array(VT_R8, count);
    memcpy(V_ARRAY(&made)->pvData, values, count * sizeof *values);
    return made;
}

int length_of(const VARIANT *array, VARTYPE type)
{
    CHECK(V_VT(array) == (VT_ARRAY | type));
    CHECK(V_ARRAY(array)->cDims == 1 && V_ARRAY(array)->rgsabound[0].lLbound == 0);
    return (int)V_ARRAY(array)->rgsabound[0].cElements;
}

double *reals_in(const VARIANT *array, int count)
{
    CHECK(length_of(array, VT_R8) == count);
    return V_ARRAY(array)->pvData;
}

bool has_text(const VARIANT *array, const wchar_t *wanted)
{
    bool found = false;
    for (int k = 0; k < length_of(array, VT_BSTR); k++) {
        BSTR item = ((BSTR *)V_ARRAY(array)->pvData)[k];
        found = found || (item != NULL && wcscmp(item, wanted) == 0);
    }
    return found;
}

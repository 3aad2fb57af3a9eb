#include "material.h"

#include <string.h>
#include <wchar.h>

VARIANT *stored(material *m, const wchar_t *phase, const wchar_t *property)
{
    wchar_t *key = m->stored[m->stored_count].key;
    (void)swprintf(key, COUNT(m->stored->key), L"%ls/%ls", phase, property);
    for (int k = m->stored_count - 1; k >= 0; k--) {
        if (_wcsicmp(m->stored[k].key, key) == 0) {
            return &m->stored[k].value;
        }
    }
    return NULL;
}

void store(material *m, const wchar_t *phase, const wchar_t *property, VARIANT value)
{
    CHECK(m->stored_count + 1 < COUNT(m->stored));
    (void)stored(m, phase, property); /* which leaves the key in the next entry */
    m->stored[m->stored_count++].value = value;
}

static VARIANT copy_of(VARIANT value)
{
    VARIANT *copy = temporary();
    CHECK(VariantCopy(copy, &value) == S_OK);
    return *copy;
}

static HRESULT give(VARIANT *value, VARIANT *result)
{
    CHECK(V_VT(result) == VT_EMPTY);
    return value == NULL ? CAPE_ERROR(0x20) : VariantCopy(result, value);
}

static void check_basis(const wchar_t *property, const wchar_t *basis)
{
    const wchar_t *const molar[] = {L"fraction", L"phaseFraction", L"enthalpy", L"density"};
    const wchar_t *const none[] = {L"temperature", L"pressure", L"fugacityCoefficient", L"kvalue"};
    for (int k = 0; k < COUNT(molar); k++) {
        CHECK(_wcsicmp(property, molar[k]) != 0 || (basis != NULL && wcscmp(basis, L"Mole") == 0));
        CHECK(_wcsicmp(property, none[k]) != 0 || SysStringLen((BSTR)basis) == 0);
    }
}

static ULONG WINAPI hold(material_face *f)
{
    return (ULONG)++f->owner->references;
}

static ULONG WINAPI let_go(material_face *f)
{
    CHECK(f->owner->references > 0);
    return (ULONG)--f->owner->references;
}

static HRESULT WINAPI query(material_face *f, REFIID iid, void **result)
{
    const IID *const offered[] = {MATERIAL, COMPOUNDS, USER_ERROR, DIAGNOSTIC};
    *result = NULL;
    for (int k = 0; k < COUNT(offered); k++) {
        if (IsEqualIID(iid, offered[k])) {
            *result = &f->owner->faces[k];
            hold(f);
        }
    }
    return *result == NULL ? E_NOINTERFACE : S_OK;
}

static HRESULT WINAPI get_single(material_face *f, BSTR property, BSTR phase, BSTR basis,
                                 VARIANT *result)
{
    check_basis(property, basis);
    return give(stored(f->owner, phase, property), result);
}

static HRESULT WINAPI get_overall(material_face *f, BSTR property, BSTR basis, VARIANT *result)
{
    return get_single(f, property, L"Overall", basis, result);
}

static HRESULT WINAPI get_phases(material_face *f, VARIANT *labels, VARIANT *statuses)
{
    CHECK(V_VT(statuses) == VT_EMPTY);
    V_VT(statuses) = VT_ARRAY | VT_I4;
    V_ARRAY(statuses) = SafeArrayCreateVector(VT_I4, 0, length_of(&f->owner->phases, VT_BSTR));
    return give(&f->owner->phases, labels);
}

static HRESULT WINAPI get_state(material_face *f, BSTR phase, double *temperature, double *pressure,
                                VARIANT *fractions)
{
    VARIANT *found = stored(f->owner, phase, L"fraction");
    if (found != NULL) {
        *temperature = *reals_in(stored(f->owner, phase, L"temperature"), 1);
        *pressure = *reals_in(stored(f->owner, phase, L"pressure"), 1);
    }
    return give(found, fractions);
}

static HRESULT WINAPI set_overall(material_face *f, BSTR property, BSTR basis, VARIANT values)
{
    check_basis(property, basis);
    CHECK(length_of(&values, VT_R8) > 0);
    store(f->owner, L"Overall", property, copy_of(values));
    return S_OK;
}

static HRESULT WINAPI set_phases(material_face *f, VARIANT labels, VARIANT statuses)
{
    CHECK(length_of(&statuses, VT_I4) == length_of(&labels, VT_BSTR));
    CHECK(*(LONG *)V_ARRAY(&statuses)->pvData == 1);
    f->owner->phases = copy_of(labels);
    return S_OK;
}

static void call_back(void *package)
{
    VARIANT *weights = temporary(), all = {0};
    CHECK(CALL(package, COMPOUNDS, 7, (void *, VARIANT, VARIANT, VARIANT *),
               texts(L"molecularWeight"), all, weights) == S_OK);
    CHECK(CALL0(package, CONTEXT_OF_MATERIAL, 8) == CAPE_ERROR(0x11));
}

static HRESULT WINAPI set_single(material_face *f, BSTR property, BSTR phase, BSTR basis,
                                 VARIANT values)
{
    material *m = f->owner;
    check_basis(property, basis);
    CHECK(has_text(&m->phases, phase) && length_of(&values, VT_R8) > 0);
    if (m->refuses_derivatives && wcsstr(property, L".D") != NULL) {
        return E_FAIL;
    }
    if (m->asks_package != NULL) {
        call_back(m->asks_package);
    }
    store(m, phase, property, copy_of(values));
    return S_OK;
}

static HRESULT WINAPI set_two(material_face *f, BSTR property, VARIANT labels, BSTR basis,
                              VARIANT values)
{
    check_basis(property, basis);
    CHECK(length_of(&labels, VT_BSTR) == 2);
    store(f->owner, *(BSTR *)V_ARRAY(&labels)->pvData, property, copy_of(values));
    return S_OK;
}

static HRESULT WINAPI get_compounds(material_face *f, VARIANT *ids, VARIANT *formulas,
                                    VARIANT *names, VARIANT *boiling, VARIANT *weights,
                                    VARIANT *cas)
{
    VARIANT list = texts(f->owner->compounds);
    CHECK(boiling != NULL && weights != NULL && cas != NULL && formulas != NULL);
    CHECK(give(&list, names) == S_OK);
    return give(&list, ids);
}

static HRESULT WINAPI get_description(material_face *f, BSTR *result)
{
    (void)f;
    *result = SysAllocString(L"unknown to the stream");
    return S_OK;
}

static HRESULT WINAPI log_message(material_face *f, BSTR message)
{
    CHECK(wcsstr(message, L"kbprop warning: ") == message && SysStringLen(message) > 20);
    f->owner->log_count++;
    return S_OK;
}

/* A slot that the package must not use is null. */
#define F(function) ((any_function)(function))
#define UNKNOWN F(query), F(hold), F(let_go)
static const any_function methods[4][20] = {{UNKNOWN, [10] = F(get_overall), [12] = F(get_phases),
                                             F(get_single), F(get_state), [16] = F(set_overall),
                                             F(set_phases), F(set_single), F(set_two)},
                                            {UNKNOWN, [8] = F(get_compounds)},
                                            {UNKNOWN, [8] = F(get_description)},
                                            {UNKNOWN, [8] = F(log_message)}};

void start_material(material *m, const wchar_t *compounds)
{
    memset(m, 0, sizeof *m);
    for (int k = 0; k < COUNT(m->faces); k++) {
        m->faces[k] = (material_face){methods[k], m};
    }
    m->compounds = compounds;
    m->phases = texts(L"Vapor|Liquid");
}

#include "dwsim_stream.h"

#include <string.h>
#include <wchar.h>

const wchar_t *const phase_labels[PLACES] = {L"Vapor", L"Liquid", L"Liquid2", L"Overall"};
LONG refused_properties, stream_references;

static HRESULT WINAPI get_compounds(stream_face *f, VARIANT *ids, VARIANT *formulas, VARIANT *names,
                                    VARIANT *boiling, VARIANT *weights, VARIANT *cas)
{
    return CALL(f->owner->package, COMPOUNDS, 8,
                (void *, void *, void *, void *, void *, void *, void *), ids, formulas, names,
                boiling, weights, cas);
}

double molecular_weight(const dwsim_stream *s, int place)
{
    VARIANT list[6] = {0};
    CHECK(get_compounds((stream_face *)s->faces, list, list + 1, list + 2, list + 3, list + 4,
                        list + 5) == S_OK);
    double sum = 0;
    for (int i = 0; i < FLOWSHEET_COMPOUNDS; i++) {
        sum += s->at[place].x[i] * reals_in(&list[4], FLOWSHEET_COMPOUNDS)[i];
    }
    for (int k = 0; k < COUNT(list); k++) {
        CHECK(VariantClear(&list[k]) == S_OK);
    }
    return sum;
}

static ULONG WINAPI hold(stream_face *f)
{
    (void)f;
    return (ULONG)InterlockedIncrement(&stream_references);
}

static ULONG WINAPI let_go(stream_face *f)
{
    (void)f;
    return (ULONG)InterlockedDecrement(&stream_references);
}

static HRESULT WINAPI query(stream_face *f, REFIID iid, void **result)
{
    *result = IsEqualIID(iid, MATERIAL)    ? &f->owner->faces[0]
              : IsEqualIID(iid, COMPOUNDS) ? &f->owner->faces[1]
                                           : NULL;
    return *result != NULL && hold(f) > 0 ? S_OK : E_NOINTERFACE;
}

static int place_of(const wchar_t *label)
{
    int place = 0;
    while (wcscmp(label, phase_labels[place]) != 0) {
        CHECK(++place < PLACES);
    }
    return place;
}

static bool is(const wchar_t *given, const wchar_t *name)
{
    return given != NULL && _wcsicmp(given, name) == 0;
}

static HRESULT give(const double *values, int count, VARIANT *result)
{
    VARIANT made = reals(values, count);
    return VariantCopy(result, &made);
}

static HRESULT WINAPI get_single(stream_face *f, BSTR property, BSTR label, BSTR basis,
                                 VARIANT *result)
{
    const dwsim_stream *s = f->owner;
    const stream_phase *phase = &s->at[place_of(label)];
    double fresh_weight = molecular_weight(s, place_of(label));
    if (is(property, L"fraction")) {
        CHECK(is(basis, L"Mole"));
        return give(phase->x, FLOWSHEET_COMPOUNDS, result);
    }
    double weight = phase->molecular_weight != 0 ? phase->molecular_weight : fresh_weight;
    const struct {
        const wchar_t *name;
        double value;
    } known[] = {{L"temperature", s->temperature},
                 {L"pressure", s->pressure},
                 {L"phaseFraction", phase->fraction},
                 {L"molecularWeight", phase->molecular_weight},
                 {L"enthalpy", phase->enthalpy * (is(basis, L"Mass") ? 1000 : weight)}};
    for (int k = 0; k < COUNT(known); k++) {
        if (is(property, known[k].name)) {
            return give(&known[k].value, 1, result);
        }
    }
    return CAPE_ERROR(0x20);
}

static HRESULT WINAPI get_overall(stream_face *f, BSTR property, BSTR basis, VARIANT *result)
{
    return get_single(f, property, L"Overall", basis, result);
}

static HRESULT WINAPI get_phases(stream_face *f, VARIANT *labels, VARIANT *statuses)
{
    (void)f;
    VARIANT all = texts(L"Vapor|Liquid|Liquid2");
    V_VT(statuses) = VT_ARRAY | VT_I4;
    V_ARRAY(statuses) = SafeArrayCreateVector(VT_I4, 0, OVERALL);
    return VariantCopy(labels, &all);
}

static HRESULT WINAPI get_state(stream_face *f, BSTR label, double *temperature, double *pressure,
                                VARIANT *fractions)
{
    *temperature = f->owner->temperature;
    *pressure = f->owner->pressure;
    return get_single(f, L"fraction", label, L"Mole", fractions);
}

static HRESULT WINAPI set_single(stream_face *f, BSTR property, BSTR label, BSTR basis,
                                 VARIANT values)
{
    static const wchar_t *const unknown[] = {L"activity",
                                             L"compressibility",
                                             L"excessGibbsEnergy",
                                             L"excessHelmholtzEnergy",
                                             L"excessInternalEnergy",
                                             L"excessVolume",
                                             L"henryConstant",
                                             L"kirkwoodBuffIntegral",
                                             L"logFugacity"};
    for (int k = 0; k < COUNT(unknown); k++) {
        if (is(property, unknown[k])) {
            (void)InterlockedIncrement(&refused_properties);
            return CAPE_ERROR(0x20);
        }
    }
    dwsim_stream *s = f->owner;
    stream_phase *phase = &s->at[place_of(label)];
    double weight = molecular_weight(s, place_of(label));
    if (is(property, L"fraction")) {
        memcpy(phase->x, reals_in(&values, FLOWSHEET_COMPOUNDS), sizeof phase->x);
    }
    const struct {
        const wchar_t *name;
        double *kept, factor;
        bool has_basis;
    } known[] = {{L"temperature", &s->temperature, 1, false},
                 {L"pressure", &s->pressure, 1, false},
                 {L"phaseFraction", &phase->fraction, 1, true},
                 {L"enthalpy", &phase->enthalpy, weight > 0 ? 1 / weight : 0, true},
                 {L"density", &phase->density, weight / 1000, true},
                 {L"viscosity", &phase->viscosity, 1, false},
                 {L"thermalConductivity", &phase->conductivity, 1, false}};
    for (int k = 0; k < COUNT(known); k++) {
        if (is(property, known[k].name)) {
            CHECK(!known[k].has_basis || wcscmp(basis, L"Mole") == 0);
            *known[k].kept = *reals_in(&values, 1) * known[k].factor;
        }
    }
    return S_OK;
}

static HRESULT WINAPI set_overall(stream_face *f, BSTR property, BSTR basis, VARIANT values)
{
    return set_single(f, property, L"Overall", basis, values);
}

static HRESULT WINAPI set_phases(stream_face *f, VARIANT labels, VARIANT statuses)
{
    (void)f, (void)labels, (void)statuses;
    return S_OK;
}

#define F(function) ((any_function)(function))
#define UNKNOWN F(query), F(hold), F(let_go)
static const any_function methods[2][20] = {{UNKNOWN, [10] = F(get_overall), [12] = F(get_phases),
                                             F(get_single), F(get_state), [16] = F(set_overall),
                                             F(set_phases), F(set_single)},
                                            {UNKNOWN, [8] = F(get_compounds)}};

void start_dwsim_stream(dwsim_stream *s, void *package)
{
    *s = (dwsim_stream){.faces = {{methods[0], s}, {methods[1], s}}, .package = package};
}

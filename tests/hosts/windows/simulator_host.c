/* Stands in for a simulator. It finds the registered server, takes it through a package's life
 * cycle, and prints results as "name value..." for comparison with the Linux library.
 * Usage: simulator_host NAME_OF_A_DESCRIPTION_IN_A_FOLDER */
#include "material.h"

#include <comcat.h>
#include <math.h>
#include <wchar.h>

enum {
    UNKNOWN_ERROR = 0x01,
    INVALID_ARGUMENT = 0x06,
    OUT_OF_BOUNDS = 0x07,
    NO_IMPL = 0x09,
    LIMITED_IMPL = 0x0A,
    FAILED_INITIALISATION = 0x0F,
    BAD_ORDER = 0x11,
    PERSISTENCE = 0x13,
    NOT_AVAILABLE = 0x1A
};

/* Three of the preset's compounds, in another order and letter case. */
#define PRESET L"Natural gas"
#define SUBSET L"N-HEXANE|methane|propane"
static const double feed[] = {0.2, 0.5, 0.3};

static CLSID manager_class;
static const wchar_t *own_package;
static bool printing = true;
static material stream, context;
static const VARIANT undefined;

static void print(const char *name, const VARIANT *values)
{
    int count = length_of(values, VT_R8);
    for (int k = 0; printing && k < count; k++) {
        printf("%s %.17g%s", k == 0 ? name : "", reals_in(values, count)[k],
               k + 1 == count ? "\n" : "");
    }
}

static VARIANT real(double value)
{
    return reals(&value, 1);
}

static BSTR get_text(void *object, const IID *iid, int slot)
{
    VARIANT *result = temporary();
    CHECK(CALL(object, iid, slot, (void *, BSTR *), &V_BSTR(result)) == S_OK);
    V_VT(result) = VT_BSTR;
    return V_BSTR(result);
}

/* A return value holds anything on entry. */
static VARIANT *get_list(void *object, const IID *iid, int slot)
{
    VARIANT *result = temporary();
    memset(result, 0xAB, sizeof *result);
    CHECK(CALL(object, iid, slot, (void *, VARIANT *), result) == S_OK);
    return result;
}

static void check_error(void *object, HRESULT code, int number, const wchar_t *scope,
                        const wchar_t *reason)
{
    LONG kept = 0;
    CHECK(CALL(object, USER_ERROR, 7, (void *, LONG *), &kept) == S_OK);
    BSTR description = get_text(object, USER_ERROR, 8);
    if (code != CAPE_ERROR(number) || wcsstr(description, reason) == NULL) {
        (void)fprintf(stderr, "%ls gave %lx: %ls\n", scope, (unsigned long)code, description);
        CHECK(false);
    }
    CHECK(kept == code && wcscmp(get_text(object, USER_ERROR, 9), scope) == 0);
    CHECK(get_text(object, USER_ERROR, 10)[0] == L'I');
    CHECK(wcsncmp(get_text(object, ROOT_ERROR, 7), L"ECape", 5) == 0);
    unsigned long own = number == NOT_AVAILABLE ? 0x678C09B6 : 0x678C0B11UL + number;
    (void)as(object, CAPE_IID(own, 0x7D66));
}

static bool is_in_category(const CATID *category)
{
    ICatInformation *categories = NULL;
    IEnumGUID *classes = NULL;
    CHECK(CoCreateInstance(&CLSID_StdComponentCategoriesMgr, NULL, CLSCTX_INPROC_SERVER,
                           &IID_ICatInformation, (void **)&categories) == S_OK);
    CHECK(categories->lpVtbl->EnumClassesOfCategories(categories, 1, (CATID *)category, 0, NULL,
                                                      &classes) == S_OK);
    bool found = false;
    for (CLSID next; classes->lpVtbl->Next(classes, 1, &next, NULL) == S_OK;) {
        found = found || IsEqualCLSID(&next, &manager_class);
    }
    release(classes);
    release(categories);
    return found;
}

static void *new_manager(void)
{
    void *manager = NULL;
    CHECK(CoCreateInstance(&manager_class, NULL, CLSCTX_INPROC_SERVER, MANAGER, &manager) == S_OK);
    CHECK(CALL0(manager, &IID_IPersistStreamInit, 8) == S_OK);
    CHECK(CALL0(manager, UTILITIES, 9) == S_OK);
    return manager;
}

/* The package outlives its manager. */
static void *new_package(const wchar_t *name)
{
    void *manager = new_manager(), *package = NULL;
    CHECK(CALL(manager, MANAGER, 8, (void *, BSTR, void **), text(name), &package) == S_OK);
    CHECK(CALL0(manager, UTILITIES, 10) == S_OK && release(manager) == 0);
    CHECK(CALL0(package, &IID_IPersistStreamInit, 8) == S_OK);
    return package;
}

static HRESULT set_material(void *package, void *given)
{
    return CALL(package, CONTEXT_OF_MATERIAL, 7, (void *, void *), given);
}

static HRESULT flash(void *package, const wchar_t *first, const wchar_t *second)
{
    stream.phases = texts(L"Vapor|Liquid");
    CHECK(set_material(package, &stream) == S_OK);
    return CALL(package, EQUILIBRIUM, 7, (void *, VARIANT, VARIANT, BSTR), texts(first),
                texts(second), text(L"Unspecified"));
}

static HRESULT calculate(void *package, VARIANT properties, const wchar_t *phase)
{
    return CALL(package, PROPERTIES, 8, (void *, VARIANT, BSTR), properties, text(phase));
}

static void check_manager(void)
{
    void *manager = new_manager(), *none = manager;
    CHECK(has_text(get_list(manager, MANAGER, 7), PRESET));
    CHECK(has_text(get_list(manager, MANAGER, 7), own_package));
    CHECK(wcscmp(get_text(manager, IDENTIFICATION, 7), L"kbprop") == 0);
    CHECK(CALL(manager, MANAGER, 0, (void *, REFIID, void **), PHASES, &none) == E_NOINTERFACE);
    CHECK(none == NULL);
    check_error(manager, CALL(manager, UTILITIES, 7, (void *, void **), &none), NO_IMPL,
                L"parameters", L".json");
    CHECK(release(manager) == 0);
}

static void check_compounds(void *package)
{
    LONG count = 0;
    VARIANT *list[6];
    for (int k = 0; k < COUNT(list); k++) {
        (void)real(0); /* an output that holds something is cleared first */
        list[k] = temporary() - 1;
    }
    CHECK(CALL(package, COMPOUNDS, 10, (void *, LONG *), &count) == S_OK && count > 3);
    CHECK(CALL(package, COMPOUNDS, 8, (void *, void *, void *, void *, void *, void *, void *),
               list[0], list[1], list[2], list[3], list[4], list[5]) == S_OK);
    CHECK(length_of(list[0], VT_BSTR) == count && has_text(list[0], L"n-hexane"));
    CHECK(has_text(list[1], L"CH4") && has_text(list[5], L"74-82-8"));
    CHECK(fabs(*reals_in(list[3], count) - 77.35) < 0.1); /* nitrogen */
    CHECK(fabs(*reals_in(list[4], count) - 28.013) < 0.01);

    VARIANT *found = temporary();
    CHECK(has_text(get_list(package, COMPOUNDS, 9), L"criticalTemperature"));
    CHECK(CALL(package, COMPOUNDS, 7, (void *, VARIANT, VARIANT, VARIANT *),
               texts(L"CRITICALTEMPERATURE|casRegistryNumber"), undefined, found) == S_OK);
    CHECK(length_of(found, VT_VARIANT) == 2 * count);
    const VARIANT *values = V_ARRAY(found)->pvData;
    CHECK(V_VT(values) == VT_R8 && fabs(V_R8(values) - 126.19) < 0.1);
    CHECK(V_VT(values + count) == VT_BSTR && wcscmp(V_BSTR(values + count), L"7727-37-9") == 0);

    CHECK(has_text(get_list(package, COMPOUNDS, 14), L"vaporPressure"));
    HRESULT code = CALL(package, COMPOUNDS, 13, (void *, VARIANT, double, VARIANT, VARIANT *),
                        texts(L"vaporPressure"), 300, texts(L"propane|methane"), found);
    check_error(package, code, NOT_AVAILABLE, L"GetTDependentProperty", L"methane");
    CHECK(isnan(reals_in(found, 2)[1]));
    VARIANT value = real(reals_in(found, 2)[0]);
    print("vapor_pressure", &value);
    CHECK(has_text(get_list(package, COMPOUNDS, 12), L"boilingPointTemperature"));
    CHECK(CALL(package, COMPOUNDS, 11, (void *, VARIANT, double, VARIANT, VARIANT *),
               texts(L"boilingPointTemperature"), 1e5, texts(L"propane"), found) == S_OK);
    print("boiling_point", found);
}

static void check_phases_and_constants(void *package)
{
    LONG count = 0;
    VARIANT *labels = temporary(), *states = temporary(), *keys = temporary(), value;
    CHECK(CALL(package, PHASES, 7, (void *, LONG *), &count) == S_OK && count == 3);
    CHECK(CALL(package, PHASES, 9, (void *, void *, void *, void *), labels, states, keys) == S_OK);
    CHECK(has_text(labels, L"Vapor") && has_text(labels, L"Liquid2") &&
          has_text(states, L"Liquid"));
    CHECK(!has_text(states, L"Liquid2") && length_of(keys, VT_BSTR) == count);
    CHECK(CALL(package, PHASES, 8, (void *, BSTR, BSTR, VARIANT *), text(L"liquid2"),
               text(L"stateOfAggregation"), &value) == S_OK);
    CHECK(V_VT(&value) == VT_BSTR && wcscmp(V_BSTR(&value), L"Liquid") == 0);
    CHECK(VariantClear(&value) == S_OK);
    CHECK(CALL(package, PHASES, 8, (void *, BSTR, BSTR, VARIANT *), text(L"Vapor"),
               text(L"TypeOfSolid"), &value) == S_OK);
    CHECK(V_VT(&value) == VT_EMPTY);
    check_error(package,
                CALL(package, PHASES, 8, (void *, BSTR, BSTR, VARIANT *), text(L"Ice"),
                     text(L"TypeOfSolid"), &value),
                INVALID_ARGUMENT, L"GetPhaseInfo", L"Ice");
    CHECK(has_text(get_list(package, CONSTANTS, 8), L"boltzmannConstant"));
    CHECK(CALL(package, CONSTANTS, 7, (void *, BSTR, VARIANT *), text(L"boltzmannConstant"),
               &value) == S_OK);
    CHECK(V_VT(&value) == VT_R8 && V_R8(&value) == 1.380649e-23);
}

/* These need no material. */
static void check_specifications(void *package)
{
    VARIANT_BOOL answer = 7;
    CHECK(CALL(package, PROPERTIES, 10, (void *, BSTR, BSTR, void *), text(L"Enthalpy"),
               text(L"vapor"), &answer) == S_OK &&
          answer == VARIANT_TRUE);
    CHECK(CALL(package, PROPERTIES, 10, (void *, BSTR, BSTR, void *), text(L"pH"), NULL, &answer) ==
              S_OK &&
          answer == VARIANT_FALSE);
    CHECK(CALL(package, PROPERTIES, 11, (void *, BSTR, VARIANT, void *), text(L"kvalue"),
               texts(L"Vapor|Liquid"), &answer) == S_OK &&
          answer == VARIANT_TRUE);
    CHECK(CALL(package, PROPERTIES, 11, (void *, BSTR, VARIANT, void *), text(L"surfaceTension"),
               texts(L"VaporLiquid"), &answer) == S_OK &&
          answer == VARIANT_FALSE);
    CHECK(CALL(package, EQUILIBRIUM, 8, (void *, VARIANT, VARIANT, BSTR, void *),
               texts(L"entropy|Mass|Overall|"), texts(L"pressure||Overall"), text(L"Normal"),
               &answer) == S_OK &&
          answer == VARIANT_TRUE);
    CHECK(has_text(get_list(package, PROPERTIES, 13), L"kvalue"));
    check_error(package, calculate(package, texts(L"density"), L"Vapor"), BAD_ORDER,
                L"CalcSinglePhaseProp", L"material");
    CHECK(SysStringLen(get_text(package, CAPE_IID(0x678C0B22, 0x7D66), 7)) > 0);
}

static void start_stream(void)
{
    CHECK(stream.references == 0);
    start_material(&stream, SUBSET);
    store(&stream, L"Overall", L"fraction", reals(feed, 3));
    store(&stream, L"Overall", L"temperature", real(300));
    store(&stream, L"Overall", L"pressure", real(3e6));
}

static void check_flashes(void *package)
{
    CHECK(flash(package, L"temperature||Overall", L"pressure||Overall|") == S_OK);
    CHECK(length_of(&stream.phases, VT_BSTR) == 2);
    print("vapor_fraction", stored(&stream, L"Vapor", L"phaseFraction"));
    print("y", stored(&stream, L"Vapor", L"fraction"));
    print("x", stored(&stream, L"Liquid", L"fraction"));
    CHECK(CALL(package, PROPERTIES, 9, (void *, VARIANT, VARIANT), texts(L"kvalue"),
               texts(L"Vapor|Liquid")) == S_OK);
    print("K", stored(&stream, L"Vapor", L"kvalue"));

    double enthalpy = 0;
    stream.asks_package = package;
    for (int k = 0; k < 2; k++) {
        const wchar_t *phase = k == 0 ? L"Vapor" : L"Liquid";
        CHECK(calculate(package, texts(L"density|enthalpy|heatCapacity"), phase) == S_OK);
        enthalpy += *reals_in(stored(&stream, phase, L"enthalpy"), 1) *
                    *reals_in(stored(&stream, phase, L"phaseFraction"), 1);
    }
    stream.asks_package = NULL;
    print("liquid_density", stored(&stream, L"Liquid", L"density"));
    print("liquid_enthalpy", stored(&stream, L"Liquid", L"enthalpy"));

    store(&stream, L"Overall", L"enthalpy", real(enthalpy));
    store(&stream, L"Overall", L"temperature", real(NAN));
    CHECK(flash(package, L"Enthalpy||Overall", L"Pressure||Overall") == S_OK);
    CHECK(fabs(*reals_in(stored(&stream, L"Overall", L"temperature"), 1) - 300) < 1e-6);
    store(&stream, L"Vapor", L"phaseFraction", real(1));
    CHECK(flash(package, L"pressure||Overall", L"phaseFraction|Mole|Vapor") == S_OK);
    print("dew_point", stored(&stream, L"Overall", L"temperature"));
    CHECK(*reals_in(stored(&stream, L"Liquid", L"phaseFraction"), 1) == 0);
}

static void check_ln_phi(void *package)
{
    const char *const names[] = {"lnphi", "dlnphi_dT", "dlnphi_dp", "dlnphi_dn"};
    for (int flags = 0; flags < 16; flags++) {
        VARIANT *parts[] = {temporary(), temporary(), temporary(), temporary()};
        CHECK(CALL(package, PROPERTIES, 7,
                   (void *, BSTR, double, double, VARIANT, int, void *, void *, void *, void *),
                   text(L"Vapor"), 500, 1e6, reals(feed, 3), flags, parts[0], parts[1], parts[2],
                   parts[3]) == S_OK);
        for (int k = 0; k < COUNT(parts); k++) {
            CHECK((V_VT(parts[k]) != VT_EMPTY) == (flags >> k & 1));
            if (flags == 15) {
                print(names[k], parts[k]);
            }
        }
    }
}

static void check_host_quirks(void *package)
{
    /* After a flash, each listed property but derivatives and the last, one at a time. */
    VARIANT *listed = get_list(package, PROPERTIES, 12);
    BSTR *names = V_ARRAY(listed)->pvData;
    int count = length_of(listed, VT_BSTR);
    CHECK(wcsstr(names[count - 1], L".D") != NULL);
    for (int k = 0; k < count; k++) {
        if (wcsstr(names[k], L".D") == NULL) {
            HRESULT code = calculate(package, texts(names[k]), L"vapor");
            CHECK(code == S_OK ? stored(&stream, L"Vapor", names[k]) != NULL
                               : code == CAPE_ERROR(NOT_AVAILABLE));
        }
    }

    /* A script's array: variants, by reference, counted from 1. */
    SAFEARRAY *array = SafeArrayCreateVector(VT_VARIANT, 1, 1);
    VARIANT item = {0}, by_reference = {0};
    V_VT(&item) = VT_BSTR;
    V_BSTR(&item) = text(L"enthalpy.Dtemperature");
    CHECK(SafeArrayPutElement(array, &(LONG){1}, &item) == S_OK);
    V_VT(&by_reference) = VT_BYREF | VT_ARRAY | VT_VARIANT;
    V_ARRAYREF(&by_reference) = &array;
    CHECK(calculate(package, by_reference, L"Vapor") == S_OK);
    CHECK(stored(&stream, L"Vapor", V_BSTR(&item)) != NULL && SafeArrayDestroy(array) == S_OK);

    stream.refuses_derivatives = true;
    check_error(package, calculate(package, item, L"Vapor"), UNKNOWN_ERROR, L"CalcSinglePhaseProp",
                L"unknown to the stream");
    check_error(package, calculate(package, texts(L"density"), L"Liquid2"), NOT_AVAILABLE,
                L"CalcSinglePhaseProp", L"Liquid2");
    check_error(package, calculate(package, texts(L"diffusionCoefficient"), L"Vapor"), LIMITED_IMPL,
                L"CalcSinglePhaseProp", L"diffusionCoefficient");
    check_error(package, calculate(package, real(1), L"Vapor"), INVALID_ARGUMENT,
                L"CalcSinglePhaseProp", L"strings");
    check_error(package,
                CALL(package, PROPERTIES, 9, (void *, VARIANT, VARIANT), texts(L"surfaceTension"),
                     texts(L"VaporLiquid")),
                INVALID_ARGUMENT, L"CalcTwoPhaseProp", L"two");
    check_error(package, flash(package, L"temperature", L"pressure||Overall"), INVALID_ARGUMENT,
                L"CalcEquilibrium", L"specification1");
    for (int length = 2; length <= 3; length++) {
        store(&stream, L"Overall", L"fraction", reals((const double[]){0, 0, 0}, length));
        check_error(package, flash(package, L"temperature||Overall", L"pressure||Overall"),
                    INVALID_ARGUMENT, L"CalcEquilibrium", length == 2 ? L"2 values" : L"zero");
    }
}

static int position_at_fault(void *package)
{
    static const IID bad_argument = {
        0xE29E42B3, 0xE481, 0x45C6, {0xA7, 0x37, 0x78, 0xF4, 0xA7, 0xFC, 0x03, 0x91}};
    short position = -1;
    CHECK(CALL(package, &bad_argument, 7, (void *, short *), &position) == S_OK);
    return position;
}

static void check_error_details(void *package)
{
    CHECK(calculate(package, texts(L"density"), L"Ice") == CAPE_ERROR(INVALID_ARGUMENT));
    CHECK(position_at_fault(package) == 2);
    CHECK(calculate(package, real(1), L"Vapor") == CAPE_ERROR(INVALID_ARGUMENT));
    CHECK(position_at_fault(package) == 1);
    for (int flags = 16; flags > 0; flags -= 15) {
        HRESULT code =
            CALL(package, PROPERTIES, 7,
                 (void *, BSTR, double, double, VARIANT, int, void *, void *, void *, void *),
                 text(L"Liquid"), 300, 1e14, reals(feed, 3), flags, temporary(), NULL, NULL, NULL);
        CHECK(code == CAPE_ERROR(flags == 16 ? INVALID_ARGUMENT : OUT_OF_BOUNDS));
        CHECK(position_at_fault(package) == (flags == 16 ? 5 : 0));
    }
    CHECK(wcscmp(get_text(package, CAPE_IID(0x678C0B29, 0x7D66), 10),
                 get_text(package, USER_ERROR, 8)) == 0);

    stream.phases = texts(L"Vapor|Ice");
    check_error(package,
                CALL(package, EQUILIBRIUM, 7, (void *, VARIANT, VARIANT, BSTR),
                     texts(L"temperature||Overall"), texts(L"pressure||Overall"), NULL),
                FAILED_INITIALISATION, L"CalcEquilibrium", L"Ice");
}

static void check_material_references(void *package)
{
    CHECK(stream.references > 0 && set_material(package, NULL) == S_OK && stream.references == 0);
    CHECK(CALL0(package, CONTEXT_OF_MATERIAL, 8) == S_OK);
    check_error(package, set_material(package, package), INVALID_ARGUMENT, L"SetMaterial",
                L"ICapeThermoMaterial");
    stream.compounds = L"methane|benzene";
    check_error(package, set_material(package, &stream), FAILED_INITIALISATION, L"SetMaterial",
                L"benzene");
    CHECK(stream.references == 0);
}

/* Each interface has its own IDispatch, and a failure there carries its description. */
static void check_dispatch(void *package)
{
    IDispatch *phases = as(package, PHASES);
    DISPID id = 0;
    VARIANT result = {0}, arguments[2] = {0};
    EXCEPINFO exception = {0};
    CHECK(phases->lpVtbl->GetIDsOfNames(phases, &IID_NULL, &(LPOLESTR){L"getnumphases"}, 1, 0,
                                        &id) == S_OK &&
          id == 1);
    CHECK(phases->lpVtbl->Invoke(phases, id, &IID_NULL, 0, DISPATCH_METHOD, &(DISPPARAMS){0},
                                 &result, NULL, NULL) == S_OK &&
          V_I4(&result) == 3);
    V_VT(&arguments[0]) = V_VT(&arguments[1]) = VT_BSTR;
    V_BSTR(&arguments[0]) = V_BSTR(&arguments[1]) = text(L"Ice");
    CHECK(phases->lpVtbl->Invoke(phases, 2, &IID_NULL, 0, DISPATCH_METHOD,
                                 &(DISPPARAMS){arguments, NULL, 2, 0}, &result, &exception,
                                 NULL) == DISP_E_EXCEPTION);
    IErrorInfo *info = NULL;
    BSTR description = exception.bstrDescription;
    if (description == NULL) { /* Wine leaves the fetching to the caller */
        CHECK(GetErrorInfo(0, &info) == S_OK);
        CHECK(info->lpVtbl->GetDescription(info, &description) == S_OK && release(info) == 0);
    }
    CHECK(exception.scode == CAPE_ERROR(INVALID_ARGUMENT) && wcsstr(description, L"Ice") != NULL);
    SysFreeString(description);
    SysFreeString(exception.bstrSource);
    CHECK(as(phases, &IID_IUnknown) == as(as(package, UTILITIES), &IID_IUnknown));
}

static void set_state_without_vapor(void *package)
{
    start_stream();
    store(&stream, L"Vapor", L"fraction", reals(feed, 3));
    store(&stream, L"Vapor", L"temperature", real(250));
    store(&stream, L"Vapor", L"pressure", real(3e7));
    CHECK(set_material(package, &stream) == S_OK);
}

static void check_warnings(void *package)
{
    set_state_without_vapor(package);
    int before = context.log_count;
    for (int k = 0; k < 3; k++) {
        CHECK(calculate(package, texts(L"density"), L"Vapor") == S_OK);
        CHECK(context.log_count == before + 1);
    }
}

static void life_cycle(void)
{
    void *package = new_package(PRESET);
    start_material(&context, L"");
    CHECK(CALL(package, UTILITIES, 8, (void *, void *), &context) == S_OK);
    CHECK(CALL0(package, UTILITIES, 9) == S_OK && CALL0(package, UTILITIES, 9) == S_OK);
    CHECK(wcscmp(get_text(package, IDENTIFICATION, 7), PRESET) == 0);
    CHECK(package == as(package, PROPERTIES));
    check_compounds(package);
    check_phases_and_constants(package);
    check_specifications(package);
    check_dispatch(package);
    check_warnings(package);
    CHECK(set_material(package, NULL) == S_OK);
    start_stream();
    check_flashes(package);
    check_ln_phi(package);
    check_host_quirks(package);
    check_error_details(package);
    check_material_references(package);
    start_stream();
    CHECK(set_material(package, &stream) == S_OK && stream.references > 0);
    CHECK(context.references == 1 && CALL0(package, UTILITIES, 10) == S_OK);
    CHECK(stream.references == 0 && context.references == 0 && release(package) == 0);
}

static void rewind_stream(IStream *saved)
{
    CHECK(saved->lpVtbl->Seek(saved, (LARGE_INTEGER){0}, STREAM_SEEK_SET, NULL) == S_OK);
}

static HRESULT load(void *package, IStream *saved)
{
    return CALL(package, &IID_IPersistStream, 5, (void *, IStream *), saved);
}

/* With neither Initialize nor Terminate. */
static double vapor_fraction_then_release(void *package)
{
    start_stream();
    CHECK(flash(package, L"temperature||Overall", L"pressure||Overall") == S_OK);
    CHECK(release(package) == 0 && stream.references == 0);
    return *reals_in(stored(&stream, L"Vapor", L"phaseFraction"), 1);
}

static void save_and_restore(void)
{
    void *package = new_package(own_package);
    const wchar_t *name = L"Trenner \u00FC \u77F3";
    IStream *saved = NULL;
    ULARGE_INTEGER size, end;
    CHECK(CreateStreamOnHGlobal(NULL, TRUE, &saved) == S_OK);
    CHECK(CALL(package, IDENTIFICATION, 8, (void *, BSTR), text(name)) == S_OK);
    CHECK(CALL(package, IDENTIFICATION, 10, (void *, BSTR), text(L"mine")) == S_OK);
    CHECK(CALL0(package, &IID_IPersistStream, 4) == S_OK);
    CHECK(CALL(package, &IID_IPersistStream, 7, (void *, void *), &size) == S_OK);
    CHECK(OleSaveToStream(as(package, &IID_IPersistStream), saved) == S_OK);
    CHECK(CALL0(package, &IID_IPersistStream, 4) == S_FALSE);
    CHECK(saved->lpVtbl->Write(saved, "more", 4, NULL) == S_OK);
    VARIANT original = real(vapor_fraction_then_release(package));
    print("own_vapor_fraction", &original);

    rewind_stream(saved);
    CHECK(OleLoadFromStream(saved, COMPOUNDS, &package) == S_OK);
    CHECK(saved->lpVtbl->Seek(saved, (LARGE_INTEGER){0}, STREAM_SEEK_CUR, &end) == S_OK);
    CHECK(end.QuadPart == sizeof(CLSID) + size.QuadPart);
    CHECK(wcscmp(get_text(package, IDENTIFICATION, 7), name) == 0);
    CHECK(wcscmp(get_text(package, IDENTIFICATION, 9), L"mine") == 0);
    CHECK(vapor_fraction_then_release(package) == *reals_in(&original, 1));

    /* On a machine that lacks the description. */
    CLSID skipped;
    package = new_package(L"Elsewhere");
    check_error(package, CALL0(package, UTILITIES, 9), FAILED_INITIALISATION, L"Initialize",
                L"Elsewhere");
    check_error(package, set_material(package, &stream), BAD_ORDER, L"SetMaterial", L"Elsewhere");
    rewind_stream(saved);
    check_error(package, load(package, saved), PERSISTENCE, L"Load", L"stream");
    rewind_stream(saved);
    CHECK(ReadClassStm(saved, &skipped) == S_OK && load(package, saved) == S_OK);
    CHECK(CALL0(package, UTILITIES, 9) == S_OK);
    end.QuadPart--;
    CHECK(saved->lpVtbl->SetSize(saved, end) == S_OK);
    rewind_stream(saved);
    CHECK(ReadClassStm(saved, &skipped) == S_OK);
    check_error(package, load(package, saved), PERSISTENCE, L"Load", L"ends");
    CHECK(vapor_fraction_then_release(package) == *reals_in(&original, 1));
    CHECK(release(saved) == 0);
}

static void everything(void)
{
    check_manager();
    life_cycle();
    save_and_restore();
    free_temporaries();
    CHECK(SetErrorInfo(0, NULL) == S_OK);
    printing = false;
}

static DWORD WINAPI share_package(void *package)
{
    CHECK(CoInitializeEx(NULL, COINIT_MULTITHREADED) == S_OK);
    for (int k = 0; k < 200; k++) {
        BSTR name = SysAllocString(k % 2 == 0 ? L"even" : L"odd one"), found = NULL;
        CHECK(CALL(package, IDENTIFICATION, 8, (void *, BSTR), name) == S_OK);
        CHECK(CALL(package, IDENTIFICATION, 7, (void *, BSTR *), &found) == S_OK);
        CHECK(wcscmp(found, L"even") == 0 || wcscmp(found, L"odd one") == 0);
        SysFreeString(name);
        SysFreeString(found);
    }
    CoUninitialize();
    return 0;
}

static DWORD WINAPI warn_on_this_thread(void *package)
{
    CHECK(calculate(package, texts(L"density"), L"Vapor") == S_OK);
    return 0;
}

/* A log that belongs to a single-threaded apartment gets its warnings on that thread. */
static DWORD WINAPI check_log_of_an_apartment(void *unused)
{
    (void)unused;
    CHECK(CoInitializeEx(NULL, COINIT_APARTMENTTHREADED) == S_OK);
    void *package = new_package(PRESET);
    start_material(&context, L"");
    CHECK(CALL(package, UTILITIES, 8, (void *, void *), &context) == S_OK);
    set_state_without_vapor(package);
    HANDLE thread = CreateThread(NULL, 0, warn_on_this_thread, package, 0, NULL);
    CHECK(WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && context.log_count == 0);
    CHECK(CALL0(package, UTILITIES, 9) == S_OK && context.log_count == 1 && release(package) == 0);
    CoUninitialize();
    return 0;
}

static void check_threads_and_unloading(void)
{
    void *package = new_package(PRESET);
    HANDLE threads[8];
    for (int k = 0; k < COUNT(threads); k++) {
        threads[k] = CreateThread(NULL, 0, share_package, package, 0, NULL);
    }
    CHECK(WaitForMultipleObjects(COUNT(threads), threads, TRUE, INFINITE) == WAIT_OBJECT_0);
    const char *server = sizeof(void *) == 8 ? "kbprop-cape-open-64" : "kbprop-cape-open-32";
    CoFreeUnusedLibrariesEx(0, 0);
    CHECK(GetModuleHandleA(server) != NULL && release(package) == 0);
    CoFreeUnusedLibrariesEx(0, 0);
    CHECK(GetModuleHandleA(server) == NULL);
}

int wmain(int argc, wchar_t **argv);
int wmain(int argc, wchar_t **argv)
{
    static const CATID managers = {
        0xCF51E383, 0x0110, 0x4ED8, {0xAC, 0xB7, 0xB5, 0x0C, 0xFD, 0xE6, 0x90, 0x8E}};
    CHECK(argc == 2 && CoInitializeEx(NULL, COINIT_MULTITHREADED) == S_OK);
    own_package = argv[1];
    CHECK(CLSIDFromProgID(L"kbprop.PackageManager", &manager_class) == S_OK);
    CHECK(is_in_category(&managers) && is_in_category(CAPE_IID(0x678C09A1, 0x7D66)));
    check_flat_memory(everything, 20);
    HANDLE apartment = CreateThread(NULL, 0, check_log_of_an_apartment, NULL, 0, NULL);
    CHECK(WaitForSingleObject(apartment, INFINITE) == WAIT_OBJECT_0);
    check_threads_and_unloading();
    CoUninitialize();
    return 0;
}

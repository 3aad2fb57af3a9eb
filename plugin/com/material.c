/* ICapeThermoMaterialContext, and the host's material object as a kbp_cape_material. */
#include "errors.h"
#include "variants.h"

#include <stdio.h>
#include <string.h>

/* One call of the host: the strings and arrays that go with it, freed together. */
enum { PROPERTY, PHASE, BASIS, STRINGS, ARRAYS = 6 };
typedef struct {
    call *call;
    ICapeThermoMaterial *material;
    BSTR strings[STRINGS];
    VARIANT arrays[ARRAYS];
} request;

static request start(kbp_cape_material *adapter, const char *property, const char *phase,
                     const char *basis)
{
    component *self = adapter->host;
    self->active->reason[0] = self->active->detail[0] = '\0'; /* of a failure that was harmless */
    return (request){.call = self->active,
                     .material = self->material,
                     .strings = {to_bstr(property), to_bstr(phase), to_bstr(basis)}};
}

static void keep_host_error(const request *r)
{
    ECapeUser *error = NULL;
    BSTR wide = NULL;
    const char *text = NULL;
    if (FAILED(ICapeThermoMaterial_QueryInterface(r->material, &IID_ECapeUser, (void **)&error))) {
        return;
    }
    if (SUCCEEDED(ECapeUser_get_description(error, &wide))) {
        if (SUCCEEDED(take_text(r->call, wide, &text))) {
            (void)snprintf(r->call->detail, sizeof r->call->detail, "%s", text);
        }
        SysFreeString(wide);
    }
    ECapeUser_Release(error);
}

static int32_t finish(request *r, HRESULT code)
{
    if (FAILED(code) && r->call->reason[0] == '\0') {
        keep_host_error(r);
    }
    for (int k = 0; k < STRINGS; k++) {
        SysFreeString(r->strings[k]);
    }
    for (int k = 0; k < ARRAYS; k++) {
        (void)VariantClear(&r->arrays[k]);
    }
    return FAILED(code) ? code : KBP_CAPE_OK;
}

/* Copies out the host's answer, if `code` says that there is one. */
static HRESULT copy_reals(request *r, HRESULT code, const char *what, double *values, int32_t count)
{
    double *given = NULL;
    int32_t found = 0;
    REQUIRE(code);
    REQUIRE(take_reals(r->call, what, &r->arrays[0], &given, &found));
    if (found != count) {
        return refuse(r->call, KBP_CAPE_INVALID_ARGUMENT,
                      "the material gave %d values of %s, not %d", (int)found, what, (int)count);
    }
    memcpy(values, given, (size_t)count * sizeof *values);
    return S_OK;
}

static int32_t KBP_CAPE_CALL get_compound_ids(kbp_cape_material *adapter, kbp_cape_list *ids)
{
    request r = start(adapter, NULL, NULL, NULL);
    VARIANT *a = r.arrays;
    HRESULT code = ICapeThermoCompounds_GetCompoundList(r.call->self->material_compounds, a, a + 1,
                                                        a + 2, a + 3, a + 4, a + 5);
    return finish(&r, FAILED(code) ? code : take_texts(r.call, "the material's compIds", a, ids));
}

static HRESULT check_phases(call *c, const kbp_cape_list *labels)
{
    kbp_cape_list known = {NULL, 0};
    REQUIRE(c->api->get_phase_list(c->object, &known));
    for (int32_t k = 0; k < labels->count; k++) {
        int32_t at = 0;
        while (at < known.count && _stricmp(labels->items[k], known.items[at]) != 0) {
            at++;
        }
        if (at == known.count) {
            return refuse(c, CAPE_FAILED_INITIALISATION,
                          "the material has the phase \"%.100s\", which the package lacks",
                          labels->items[k]);
        }
    }
    return labels->count > 0 ? S_OK
                             : refuse(c, CAPE_FAILED_INITIALISATION,
                                      "the material has no present phase, so none is allowed");
}

static HRESULT read_phases(request *r, kbp_cape_list *labels, const int32_t **statuses)
{
    double *given = NULL;
    int32_t count = 0;
    REQUIRE(ICapeThermoMaterial_GetPresentPhases(r->material, &r->arrays[0], &r->arrays[1]));
    REQUIRE(take_texts(r->call, "the material's phaseLabels", &r->arrays[0], labels));
    REQUIRE(check_phases(r->call, labels));
    REQUIRE(take_reals(r->call, "the material's phaseStatus", &r->arrays[1], &given, &count));
    int32_t *codes = scratch(r->call, (size_t)labels->count, sizeof *codes);
    for (int32_t k = 0; codes != NULL && k < count && k < labels->count; k++) {
        codes[k] = (int32_t)given[k];
    }
    *statuses = codes;
    return codes == NULL ? no_memory(r->call) : S_OK;
}

static int32_t KBP_CAPE_CALL get_present_phases(kbp_cape_material *adapter, kbp_cape_list *labels,
                                                const int32_t **statuses)
{
    request r = start(adapter, NULL, NULL, NULL);
    return finish(&r, read_phases(&r, labels, statuses));
}

static int32_t KBP_CAPE_CALL set_present_phases(kbp_cape_material *adapter,
                                                const char *const *labels, const int32_t *statuses,
                                                int32_t count)
{
    request r = start(adapter, NULL, NULL, NULL);
    bool made = SUCCEEDED(make_texts(r.call, (kbp_cape_list){labels, count}, &r.arrays[0])) &&
                SUCCEEDED(make_integers(r.call, statuses, count, &r.arrays[1]));
    return finish(&r,
                  made ? ICapeThermoMaterial_SetPresentPhases(r.material, r.arrays[0], r.arrays[1])
                       : KBP_CAPE_NO_MEMORY);
}

static int32_t KBP_CAPE_CALL get_tp_fraction(kbp_cape_material *adapter, const char *phase,
                                             double *temperature, double *pressure,
                                             double *fractions, int32_t count)
{
    request r = start(adapter, NULL, phase, NULL);
    HRESULT code = ICapeThermoMaterial_GetTPFraction(r.material, r.strings[PHASE], temperature,
                                                     pressure, r.arrays);
    return finish(&r, copy_reals(&r, code, "fraction", fractions, count));
}

static int32_t KBP_CAPE_CALL get_overall(kbp_cape_material *adapter, const char *property,
                                         const char *basis, double *values, int32_t count)
{
    request r = start(adapter, property, NULL, basis);
    HRESULT code = ICapeThermoMaterial_GetOverallProp(r.material, r.strings[PROPERTY],
                                                      r.strings[BASIS], r.arrays);
    return finish(&r, copy_reals(&r, code, property, values, count));
}

static int32_t KBP_CAPE_CALL get_single(kbp_cape_material *adapter, const char *property,
                                        const char *phase, const char *basis, double *values,
                                        int32_t count)
{
    request r = start(adapter, property, phase, basis);
    HRESULT code = ICapeThermoMaterial_GetSinglePhaseProp(
        r.material, r.strings[PROPERTY], r.strings[PHASE], r.strings[BASIS], r.arrays);
    return finish(&r, copy_reals(&r, code, property, values, count));
}

static int32_t KBP_CAPE_CALL set_overall(kbp_cape_material *adapter, const char *property,
                                         const char *basis, const double *values, int32_t count)
{
    request r = start(adapter, property, NULL, basis);
    bool made = SUCCEEDED(make_reals(r.call, values, count, r.arrays));
    return finish(&r, made ? ICapeThermoMaterial_SetOverallProp(r.material, r.strings[PROPERTY],
                                                                r.strings[BASIS], r.arrays[0])
                           : KBP_CAPE_NO_MEMORY);
}

static int32_t KBP_CAPE_CALL set_single(kbp_cape_material *adapter, const char *property,
                                        const char *phase, const char *basis, const double *values,
                                        int32_t count)
{
    request r = start(adapter, property, phase, basis);
    HRESULT code = make_reals(r.call, values, count, r.arrays);
    if (SUCCEEDED(code)) {
        code = ICapeThermoMaterial_SetSinglePhaseProp(
            r.material, r.strings[PROPERTY], r.strings[PHASE], r.strings[BASIS], r.arrays[0]);
        note_delivery(&r.call->self->refused, property, SUCCEEDED(code));
    }
    return finish(&r, code);
}

static int32_t KBP_CAPE_CALL set_two(kbp_cape_material *adapter, const char *property,
                                     const char *first_phase, const char *second_phase,
                                     const char *basis, const double *values, int32_t count)
{
    request r = start(adapter, property, NULL, basis);
    const char *const labels[] = {first_phase, second_phase};
    bool made = SUCCEEDED(make_reals(r.call, values, count, &r.arrays[0])) &&
                SUCCEEDED(make_texts(r.call, (kbp_cape_list){labels, 2}, &r.arrays[1]));
    return finish(&r, made ? ICapeThermoMaterial_SetTwoPhaseProp(r.material, r.strings[PROPERTY],
                                                                 r.arrays[1], r.strings[BASIS],
                                                                 r.arrays[0])
                           : KBP_CAPE_NO_MEMORY);
}

static void drop_material(component *self)
{
    ICapeThermoMaterial *material = self->material;
    ICapeThermoCompounds *compounds = self->material_compounds;
    self->material = NULL;
    self->material_compounds = NULL;
    if (material != NULL) {
        ICapeThermoMaterial_Release(material);
        ICapeThermoCompounds_Release(compounds);
    }
}

void release_material(component *self)
{
    if (self->material != NULL) {
        (void)self->api->set_material(self->object, NULL);
        drop_material(self);
    }
}

static HRESULT adopt(call *c, IDispatch *given)
{
    component *self = c->self;
    ICapeThermoMaterial *material = NULL;
    ICapeThermoCompounds *compounds = NULL;
    if (FAILED(IDispatch_QueryInterface(given, &IID_ICapeThermoMaterial, (void **)&material))) {
        return refuse(c, KBP_CAPE_INVALID_ARGUMENT,
                      "the material lacks ICapeThermoMaterial; kbprop needs a CAPE-OPEN 1.1 host");
    }
    if (FAILED(IDispatch_QueryInterface(given, &IID_ICapeThermoCompounds, (void **)&compounds))) {
        ICapeThermoMaterial_Release(material);
        return refuse(c, KBP_CAPE_INVALID_ARGUMENT, "the material lacks ICapeThermoCompounds");
    }
    self->material = material;
    self->material_compounds = compounds;
    self->adapter = (kbp_cape_material){.version = KBP_CAPE_VERSION,
                                        .host = self,
                                        .get_compound_ids = get_compound_ids,
                                        .get_present_phases = get_present_phases,
                                        .set_present_phases = set_present_phases,
                                        .get_tp_fraction = get_tp_fraction,
                                        .get_overall_prop = get_overall,
                                        .set_overall_prop = set_overall,
                                        .get_single_phase_prop = get_single,
                                        .set_single_phase_prop = set_single,
                                        .set_two_phase_prop = set_two};
    HRESULT code = c->api->set_material(c->object, &self->adapter);
    if (FAILED(code)) {
        drop_material(self);
    }
    /* The argument is a material, so it is its compounds that are wrong. */
    return code == KBP_CAPE_INVALID_ARGUMENT ? CAPE_FAILED_INITIALISATION : code;
}

static HRESULT change_material(call *c, IDispatch *given)
{
    REQUIRE(need_idle(c));
    release_material(c->self);
    return given == NULL ? S_OK : adopt(c, given);
}

static HRESULT WINAPI set_material(ICapeThermoMaterialContext *self, IDispatch *material)
{
    RETURN_CALL("SetMaterial", change_material(c, material));
}

static HRESULT WINAPI unset_material(ICapeThermoMaterialContext *self)
{
    RETURN_CALL("UnsetMaterial", change_material(c, NULL));
}

const ICapeThermoMaterialContextVtbl material_context_methods = {
    DISPATCH_SLOTS(ICapeThermoMaterialContext), set_material, unset_material};

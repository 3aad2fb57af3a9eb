/* ICapeThermoPropertyRoutine and ICapeThermoEquilibriumRoutine. */
#include "variants.h"

enum { LN_PHI_PARTS = 4, BY_MOLES = 3 }; /* part k has the flag 1 << k */

static HRESULT make_ln_phi(call *c, BSTR wide_phase, double temperature, double pressure,
                           const VARIANT *moles, int flags, VARIANT made[LN_PHI_PARTS])
{
    const char *phase = NULL;
    double *fractions = NULL, *parts[LN_PHI_PARTS] = {NULL};
    int32_t count = 0;
    REQUIRE(need_idle(c));
    REQUIRE(take_text(c, wide_phase, &phase));
    REQUIRE(take_reals(c, "moleNumbers", moles, &fractions, &count));
    for (int k = 0; k < LN_PHI_PARTS; k++) {
        size_t row = (k == BY_MOLES && count > 0 ? (size_t)count : 1) * sizeof(double);
        if ((flags >> k & 1) != 0 && (parts[k] = scratch(c, (size_t)count, row)) == NULL) {
            return no_memory(c);
        }
    }
    REQUIRE(c->api->calc_and_get_ln_phi(c->object, phase, temperature, pressure, fractions, count,
                                        flags, parts[0], parts[1], parts[2], parts[BY_MOLES]));
    for (int k = 0; k < LN_PHI_PARTS; k++) {
        int32_t length = k == BY_MOLES ? count * count : count;
        REQUIRE(parts[k] == NULL ? S_OK : make_reals(c, parts[k], length, &made[k]));
    }
    return S_OK;
}

static HRESULT one_phase(call *c, const VARIANT *properties, BSTR wide_phase)
{
    kbp_cape_list names;
    const char *phase = NULL;
    REQUIRE(need_idle(c));
    REQUIRE(take_texts(c, "props", properties, &names));
    REQUIRE(take_text(c, wide_phase, &phase));
    return c->api->calc_single_phase_prop(c->object, names.items, names.count, phase);
}

static HRESULT two_phases(call *c, const VARIANT *properties, const VARIANT *phases)
{
    kbp_cape_list names, labels;
    REQUIRE(need_idle(c));
    REQUIRE(take_texts(c, "props", properties, &names));
    REQUIRE(take_texts(c, "phaseLabels", phases, &labels));
    if (labels.count != 2) {
        return refuse(c, KBP_CAPE_INVALID_ARGUMENT, "phaseLabels has %d labels, not two",
                      (int)labels.count);
    }
    return c->api->calc_two_phase_prop(c->object, names.items, names.count, labels.items[0],
                                       labels.items[1]);
}

static HRESULT give_flag(call *c, int32_t flag, VARIANT_BOOL *result)
{
    REQUIRE(need_result(c, result));
    *result = flag ? VARIANT_TRUE : VARIANT_FALSE;
    return S_OK;
}

static HRESULT has_one_phase(call *c, BSTR wide_name, BSTR wide_phase, VARIANT_BOOL *result)
{
    const char *name = NULL, *phase = NULL;
    int32_t supported = 0;
    REQUIRE(take_text(c, wide_name, &name));
    REQUIRE(take_text(c, wide_phase, &phase));
    REQUIRE(c->api->check_single_phase_prop_spec(c->object, name, phase, &supported));
    return give_flag(c, supported, result);
}

static HRESULT has_two_phases(call *c, BSTR wide_name, const VARIANT *phases, VARIANT_BOOL *result)
{
    const char *name = NULL;
    kbp_cape_list labels;
    int32_t supported = 0;
    REQUIRE(take_text(c, wide_name, &name));
    REQUIRE(take_texts(c, "phaseLabels", phases, &labels));
    if (labels.count == 2) {
        REQUIRE(c->api->check_two_phase_prop_spec(c->object, name, labels.items[0], labels.items[1],
                                                  &supported));
    }
    return give_flag(c, supported, result);
}

static HRESULT WINAPI calc_ln_phi(ICapeThermoPropertyRoutine *self, BSTR phase, double temperature,
                                  double pressure, VARIANT moles, int flags, VARIANT *ln_phi,
                                  VARIANT *by_temperature, VARIANT *by_pressure, VARIANT *by_moles)
{
    VARIANT made[LN_PHI_PARTS] = {0};
    VARIANT *const outputs[] = {ln_phi, by_temperature, by_pressure, by_moles};
    RETURN_CALL("CalcAndGetLnPhi",
                replace_outputs(make_ln_phi(c, phase, temperature, pressure, &moles, flags, made),
                                made, outputs, LN_PHI_PARTS));
}

static HRESULT WINAPI calc_single(ICapeThermoPropertyRoutine *self, VARIANT properties, BSTR phase)
{
    RETURN_CALL("CalcSinglePhaseProp", one_phase(c, &properties, phase));
}

static HRESULT WINAPI calc_two(ICapeThermoPropertyRoutine *self, VARIANT properties, VARIANT phases)
{
    RETURN_CALL("CalcTwoPhaseProp", two_phases(c, &properties, &phases));
}

static HRESULT WINAPI check_single(ICapeThermoPropertyRoutine *self, BSTR name, BSTR phase,
                                   VARIANT_BOOL *result)
{
    RETURN_CALL("CheckSinglePhasePropSpec", has_one_phase(c, name, phase, result));
}

static HRESULT WINAPI check_two(ICapeThermoPropertyRoutine *self, BSTR name, VARIANT phases,
                                VARIANT_BOOL *result)
{
    RETURN_CALL("CheckTwoPhasePropSpec", has_two_phases(c, name, &phases, result));
}

static HRESULT list_welcome_properties(call *c, VARIANT *result)
{
    kbp_cape_list all = {NULL, 0};
    REQUIRE(start_result(c, result));
    REQUIRE(c->api->get_single_phase_prop_list(c->object, &all));
    const char **names = scratch(c, (size_t)all.count, sizeof *names);
    int32_t count = 0;
    for (int32_t k = 0; names != NULL && k < all.count; k++) {
        names[count] = all.items[k];
        count += !is_unwelcome(&c->self->refused, all.items[k]);
    }
    return names == NULL ? no_memory(c) : make_texts(c, (kbp_cape_list){names, count}, result);
}

static HRESULT WINAPI get_single_list(ICapeThermoPropertyRoutine *self, VARIANT *result)
{
    RETURN_CALL("GetSinglePhasePropList", list_welcome_properties(c, result));
}

static HRESULT WINAPI get_two_list(ICapeThermoPropertyRoutine *self, VARIANT *result)
{
    RETURN_CALL("GetTwoPhasePropList", give_list(c, c->api->get_two_phase_prop_list, result));
}

const ICapeThermoPropertyRoutineVtbl property_routine_methods = {
    DISPATCH_SLOTS(ICapeThermoPropertyRoutine),
    calc_ln_phi,
    calc_single,
    calc_two,
    check_single,
    check_two,
    get_single_list,
    get_two_list};

typedef struct {
    kbp_cape_specification pair[2];
    const char *solution_type;
} flash;

static HRESULT read_flash(call *c, const VARIANT given[2], BSTR solution_type, flash *f)
{
    for (int k = 0; k < 2; k++) {
        const char *what = k == 0 ? "specification1" : "specification2";
        kbp_cape_list parts;
        REQUIRE(take_texts(c, what, &given[k], &parts));
        if (parts.count != 3 && parts.count != 4) {
            return refuse(c, KBP_CAPE_INVALID_ARGUMENT, "%s has %d strings, not 3 or 4", what,
                          (int)parts.count);
        }
        f->pair[k] = (kbp_cape_specification){parts.items[0], parts.items[1], parts.items[2],
                                              parts.count == 4 ? parts.items[3] : NULL};
    }
    return take_text(c, solution_type, &f->solution_type);
}

static HRESULT solve(call *c, const VARIANT given[2], BSTR solution_type)
{
    flash f;
    REQUIRE(need_idle(c));
    REQUIRE(read_flash(c, given, solution_type, &f));
    return c->api->calc_equilibrium(c->object, &f.pair[0], &f.pair[1], f.solution_type);
}

static HRESULT has_flash(call *c, const VARIANT given[2], BSTR solution_type, VARIANT_BOOL *result)
{
    flash f;
    int32_t supported = 0;
    REQUIRE(read_flash(c, given, solution_type, &f));
    REQUIRE(c->api->check_equilibrium_spec(c->object, &f.pair[0], &f.pair[1], f.solution_type,
                                           &supported));
    return give_flag(c, supported, result);
}

static HRESULT WINAPI calc_equilibrium(ICapeThermoEquilibriumRoutine *self, VARIANT first,
                                       VARIANT second, BSTR solution_type)
{
    const VARIANT given[] = {first, second};
    RETURN_CALL("CalcEquilibrium", solve(c, given, solution_type));
}

static HRESULT WINAPI check_equilibrium(ICapeThermoEquilibriumRoutine *self, VARIANT first,
                                        VARIANT second, BSTR solution_type, VARIANT_BOOL *result)
{
    const VARIANT given[] = {first, second};
    RETURN_CALL("CheckEquilibriumSpec", has_flash(c, given, solution_type, result));
}

const ICapeThermoEquilibriumRoutineVtbl equilibrium_routine_methods = {
    DISPATCH_SLOTS(ICapeThermoEquilibriumRoutine), calc_equilibrium, check_equilibrium};

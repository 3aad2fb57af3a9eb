/* ICapeThermoCompounds. */
#include "variants.h"

typedef struct {
    kbp_cape_list properties, compounds;
    int32_t count;
    void *values;
} query;

static HRESULT read_query(call *c, const VARIANT *properties, const VARIANT *compounds,
                          size_t value_size, query *q)
{
    int32_t all = 0;
    REQUIRE(c->api->get_compound_list(c->object, NULL, &all));
    REQUIRE(take_texts(c, "props", properties, &q->properties));
    REQUIRE(take_texts(c, "compIds", compounds, &q->compounds));
    if (q->compounds.count == 1 && q->compounds.items[0][0] == '\0') {
        q->compounds.count = 0; /* one UNDEFINED string */
    }
    int64_t count = (int64_t)q->properties.count * (q->compounds.count ? q->compounds.count : all);
    q->count = (int32_t)count;
    q->values = count > INT32_MAX ? NULL : scratch(c, (size_t)count, value_size);
    return q->values == NULL ? no_memory(c) : S_OK;
}

/* With some values missing, the standard has a method give the others and fail. */
static HRESULT fatal(HRESULT code)
{
    return code == KBP_CAPE_PROPERTY_NOT_AVAILABLE ? S_OK : code;
}

static HRESULT give_constants(call *c, const VARIANT *properties, const VARIANT *compounds,
                              VARIANT *result)
{
    query q;
    REQUIRE(start_result(c, result));
    REQUIRE(read_query(c, properties, compounds, sizeof(kbp_cape_value), &q));
    HRESULT code =
        c->api->get_compound_constant(c->object, q.properties.items, q.properties.count,
                                      q.compounds.items, q.compounds.count, q.values, q.count);
    REQUIRE(fatal(code));
    REQUIRE(make_values(c, q.values, q.count, result));
    return code;
}

static HRESULT give_dependent(call *c, bool on_temperature, const VARIANT *properties, double state,
                              const VARIANT *compounds, VARIANT *result)
{
    query q;
    VARIANT made;
    REQUIRE(read_query(c, properties, compounds, sizeof(double), &q));
    HRESULT code =
        (on_temperature ? c->api->get_t_dependent_property : c->api->get_p_dependent_property)(
            c->object, q.properties.items, q.properties.count, state, q.compounds.items,
            q.compounds.count, q.values, q.count);
    REQUIRE(fatal(code));
    REQUIRE(replace_outputs(make_reals(c, q.values, q.count, &made), &made, &result, 1));
    return code;
}

enum { IDS, FORMULAS, NAMES, BOILING_POINTS, WEIGHTS, CAS_NUMBERS, COLUMNS };

static HRESULT make_columns(call *c, VARIANT made[COLUMNS])
{
    const kbp_cape_compound *compounds = NULL;
    int32_t count = 0;
    REQUIRE(c->api->get_compound_list(c->object, &compounds, &count));
    const char **texts = scratch(c, (size_t)count, sizeof *texts);
    double *reals = scratch(c, (size_t)count, sizeof *reals);
    if (texts == NULL || reals == NULL) {
        return no_memory(c);
    }
    for (int column = 0; column < COLUMNS; column++) {
        for (int32_t i = 0; i < count; i++) {
            const kbp_cape_compound *it = &compounds[i];
            const char *const row[COLUMNS] = {it->id, it->formula,
                                              it->name, [CAS_NUMBERS] = it->cas_number};
            texts[i] = row[column];
            reals[i] = column == WEIGHTS ? it->molecular_weight : it->boiling_temperature;
        }
        REQUIRE(column == BOILING_POINTS || column == WEIGHTS
                    ? make_reals(c, reals, count, &made[column])
                    : make_texts(c, (kbp_cape_list){texts, count}, &made[column]));
    }
    return S_OK;
}

static HRESULT give_count(call *c, LONG *result)
{
    int32_t count = 0;
    REQUIRE(need_result(c, result));
    REQUIRE(c->api->get_compound_list(c->object, NULL, &count));
    *result = count;
    return S_OK;
}

static HRESULT WINAPI get_constant(ICapeThermoCompounds *self, VARIANT properties,
                                   VARIANT compounds, VARIANT *result)
{
    RETURN_CALL("GetCompoundConstant", give_constants(c, &properties, &compounds, result));
}

static HRESULT WINAPI get_list(ICapeThermoCompounds *self, VARIANT *ids, VARIANT *formulas,
                               VARIANT *names, VARIANT *boiling_points, VARIANT *weights,
                               VARIANT *cas_numbers)
{
    VARIANT made[COLUMNS] = {0};
    VARIANT *const outputs[] = {ids, formulas, names, boiling_points, weights, cas_numbers};
    RETURN_CALL("GetCompoundList", replace_outputs(make_columns(c, made), made, outputs, COLUMNS));
}

static HRESULT WINAPI get_constant_list(ICapeThermoCompounds *self, VARIANT *result)
{
    RETURN_CALL("GetConstPropList", give_list(c, c->api->get_const_prop_list, result));
}

static HRESULT WINAPI get_count(ICapeThermoCompounds *self, LONG *result)
{
    RETURN_CALL("GetNumCompounds", give_count(c, result));
}

static HRESULT WINAPI get_p_dependent(ICapeThermoCompounds *self, VARIANT properties,
                                      double pressure, VARIANT compounds, VARIANT *result)
{
    RETURN_CALL("GetPDependentProperty",
                give_dependent(c, false, &properties, pressure, &compounds, result));
}

static HRESULT WINAPI get_p_dependent_list(ICapeThermoCompounds *self, VARIANT *result)
{
    RETURN_CALL("GetPDependentPropList", give_list(c, c->api->get_p_dependent_prop_list, result));
}

static HRESULT WINAPI get_t_dependent(ICapeThermoCompounds *self, VARIANT properties,
                                      double temperature, VARIANT compounds, VARIANT *result)
{
    RETURN_CALL("GetTDependentProperty",
                give_dependent(c, true, &properties, temperature, &compounds, result));
}

static HRESULT WINAPI get_t_dependent_list(ICapeThermoCompounds *self, VARIANT *result)
{
    RETURN_CALL("GetTDependentPropList", give_list(c, c->api->get_t_dependent_prop_list, result));
}

const ICapeThermoCompoundsVtbl compounds_methods = {DISPATCH_SLOTS(ICapeThermoCompounds),
                                                    get_constant,
                                                    get_list,
                                                    get_constant_list,
                                                    get_count,
                                                    get_p_dependent,
                                                    get_p_dependent_list,
                                                    get_t_dependent,
                                                    get_t_dependent_list};

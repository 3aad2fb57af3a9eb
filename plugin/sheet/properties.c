/* KBP.PROPERTY, KBP.PROPERTY.RHO and KBP.LNPHI: one phase at a given state. */
#include "mixture.h"
#include "outputs.h"
#include "states.h"

static const char *const PHASES = "stable|liquid|vapor,vapour,gas";

typedef struct {
    int32_t given, phase;
    output_list outputs;
} property_request;

/* The test costs many times what the properties do, so only KBP.MESSAGE makes it. */
static void warn_if_split(call *c, const property_request *request, double temperature,
                          double pressure)
{
    int32_t stable = 1;
    if (c->explaining && request->given == KBP_GIVEN_PRESSURE &&
        kbp_stability(c->workspace, temperature, pressure, request->phase, c->amounts, c->compounds,
                      &stable, NULL, NULL, 0) >= 0 &&
        !stable) {
        note_warning(c, "this phase is not stable here; KBP.FLASH gives the phases at equilibrium");
    }
}

static bool properties_at(call *c, const void *data, double temperature, double value,
                          sheet_cell *cells)
{
    const property_request *request = data;
    for (int k = 0; k < request->outputs.count; k++) {
        const output *o = &request->outputs.items[k];
        if (o->code != NO_OUTPUT) {
            int32_t status =
                kbp_phase_output(c->workspace, request->given, temperature, value, request->phase,
                                 c->amounts, c->compounds, o->code, o->values, o->length);
            put_output(c, &request->outputs, o, succeeded(c, status), cells);
        }
    }
    warn_if_split(c, request, temperature, value);
    return true;
}

/* The arguments are package, [property], T, p or rho, amounts, [phase] and compound. */
static bool evaluate(call *c, int32_t given, const char *only_property)
{
    property_request request = {.given = given};
    word_list names = {1, &only_property};
    int temperature = only_property == NULL ? 2 : 1, next = temperature + 2;
    TRY(open_package(c, 0) && read_amounts(c, next++));
    TRY(only_property != NULL || read_words(c, 1, NULL, &names));
    TRY(given != KBP_GIVEN_PRESSURE || read_option(c, next++, PHASES, &request.phase));
    TRY(plan_outputs(c, &names, next, &request.outputs));
    return over_states(c, (state_loop){temperature,
                                       temperature + 1,
                                       request.outputs.width,
                                       request.outputs.table_columns,
                                       properties_at,
                                       &request,
                                       {KBP_DIMENSION_TEMPERATURE, given == KBP_GIVEN_PRESSURE
                                                                       ? KBP_DIMENSION_PRESSURE
                                                                       : KBP_DIMENSION_DENSITY}});
}

bool evaluate_property(call *c)
{
    return evaluate(c, KBP_GIVEN_PRESSURE, NULL);
}

bool evaluate_property_rho(call *c)
{
    return evaluate(c, KBP_GIVEN_DENSITY, NULL);
}

bool evaluate_lnphi(call *c)
{
    return evaluate(c, KBP_GIVEN_PRESSURE, "lnphi");
}

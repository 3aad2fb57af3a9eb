/* KBP.PSAT, KBP.TSAT, and bubble and dew points. */
#include "cells.h"
#include "mixture.h"
#include "states.h"

enum { PACKAGE, STATE, COMPOUND, AMOUNTS = COMPOUND, BRANCH, LIQUID };
enum { ANY_LIQUID }; /* else one more than a KBP_DEW_ code */

typedef struct {
    int32_t fixed, compound, branch, liquid;
    double vapor_fraction;
    double *result;
} saturation_request;

static int32_t dimension_of(int32_t fixed)
{
    return fixed == KBP_FIXED_T ? KBP_DIMENSION_TEMPERATURE : KBP_DIMENSION_PRESSURE;
}

static sheet_cell saturation_of(call *c, int32_t compound, int32_t fixed, double value)
{
    double temperature = 0, pressure = 0;
    int32_t status =
        kbp_saturation(c->workspace, compound, fixed, value, &temperature, &pressure, NULL, NULL);
    return succeeded(c, status) ? number_cell(fixed == KBP_FIXED_T ? pressure : temperature)
                                : error_cell(c);
}

static bool pure_at(call *c, const void *data, double value, double unused, sheet_cell *cells)
{
    (void)unused;
    const saturation_request *request = data;
    if (request->compound != ALL_COMPOUNDS) {
        cells[0] = saturation_of(c, request->compound, request->fixed, value);
        return true;
    }
    for (int place = 0, next = 0; place < place_count(c); place++) {
        int compound = compound_at(c, place, &next);
        if (compound >= 0) {
            cells[place] = saturation_of(c, compound, request->fixed, value);
        }
    }
    return true;
}

static bool evaluate_pure(call *c, int32_t fixed)
{
    saturation_request request = {.fixed = fixed};
    TRY(open_package(c, PACKAGE) && read_compound(c, COMPOUND, &request.compound) &&
        refuse_lone_blend(c, request.compound, "use its bubble or dew point"));
    return over_states(c, (state_loop){STATE,
                                       NO_ARGUMENT,
                                       value_width(c, 1, request.compound),
                                       0,
                                       pure_at,
                                       &request,
                                       {dimension_of(fixed)}});
}

static bool mixture_at(call *c, const void *data, double value, double unused, sheet_cell *cells)
{
    (void)unused;
    const saturation_request *request = data;
    bool at_temperature = request->fixed == KBP_FIXED_T;
    TRY(succeeded(c, request->liquid != ANY_LIQUID
                         ? kbp_dew_point(c->workspace, request->liquid - 1, request->fixed, value,
                                         request->branch, c->amounts, c->compounds, request->result,
                                         KBP_RESULT_LENGTH(c->compounds))
                         : kbp_flash(c->workspace, at_temperature ? KBP_FLASH_TQ : KBP_FLASH_PQ,
                                     value, request->vapor_fraction, request->branch, c->amounts,
                                     c->compounds, NULL, 0, request->result,
                                     KBP_RESULT_LENGTH(c->compounds))));
    cells[0] = number_cell(request->result[at_temperature ? KBP_RESULT_P : KBP_RESULT_T]);
    return true;
}

static bool evaluate_mixture(call *c, int32_t fixed, double vapor_fraction)
{
    saturation_request request = {.fixed = fixed, .vapor_fraction = vapor_fraction};
    TRY(open_package(c, PACKAGE) && read_amounts(c, AMOUNTS) &&
        read_option(c, BRANCH, BRANCHES, &request.branch));
    TRY(vapor_fraction == 0 || read_option(c, LIQUID, "any|water|hydrocarbon", &request.liquid));
    request.result = call_allocate(c, KBP_RESULT_LENGTH(c->compounds), sizeof *request.result);
    return request.result != NULL &&
           over_states(
               c,
               (state_loop){STATE, NO_ARGUMENT, 1, 0, mixture_at, &request, {dimension_of(fixed)}});
}

bool evaluate_psat(call *c)
{
    return evaluate_pure(c, KBP_FIXED_T);
}

bool evaluate_tsat(call *c)
{
    return evaluate_pure(c, KBP_FIXED_P);
}

bool evaluate_bubble_p(call *c)
{
    return evaluate_mixture(c, KBP_FIXED_T, 0);
}

bool evaluate_bubble_t(call *c)
{
    return evaluate_mixture(c, KBP_FIXED_P, 0);
}

bool evaluate_dew_p(call *c)
{
    return evaluate_mixture(c, KBP_FIXED_T, 1);
}

bool evaluate_dew_t(call *c)
{
    return evaluate_mixture(c, KBP_FIXED_P, 1);
}

/* The functions of kbprop/theory.h. */
#include "api/arguments.h"
#include "theory/henry_routes.h"
#include "theory/virials.h"

#include <kbprop/theory.h>

#include <string.h>

static int32_t check_order(report *r, const char *argument, int order)
{
    return order >= 2 && order <= HIGHEST_VIRIAL
               ? KBP_OK
               : report_fail(r, KBP_ERROR_ARGUMENT, "%s is %d, and must be from 2 to %d", argument,
                             order, HIGHEST_VIRIAL);
}

static int32_t give_finite(report *r, double *output, double value)
{
    if (!isfinite(value)) {
        return report_fail(r, KBP_ERROR_DOMAIN, "the result is too large for a number");
    }
    give(output, value);
    return KBP_OK;
}

GUARDED virial(kbp_workspace *workspace, int32_t source, int32_t order, double temperature,
               const double *amounts, int32_t amount_count, double *coefficient)
{
    report *r = &workspace->report;
    REQUIRE(check_code(r, "source", source, KBP_VIRIAL_EXACT));
    REQUIRE(check_order(r, "order", order));
    REQUIRE(check_magnitude(r, "temperature", temperature));
    REQUIRE(take_amounts(workspace, "amounts", amounts, amount_count, NULL));
    fluid *f = &workspace->solver->phases[0]->f;
    memcpy(f->x, workspace->solver->feed, (size_t)f->model->stride * sizeof *f->x);
    double value = 0;
    REQUIRE(fluid_virial(f, source, order, temperature, &value, r));
    return give_finite(r, coefficient, value);
}

int32_t KBP_CALL kbp_virial(kbp_workspace *workspace, int32_t source, int32_t order,
                            double temperature, const double *amounts, int32_t amount_count,
                            double *coefficient)
{
    RETURN_GUARDED(workspace, virial(workspace, source, order, temperature, amounts, amount_count,
                                     coefficient));
}

GUARDED cross_virial(kbp_workspace *workspace, int32_t source, const int pair[2],
                     const int counts[2], double *coefficient)
{
    report *r = &workspace->report;
    REQUIRE(check_code(r, "source", source, KBP_VIRIAL_EXACT));
    REQUIRE(check_compound(workspace, "first", pair[0]));
    REQUIRE(check_compound(workspace, "second", pair[1]));
    REQUIRE(check_code(r, "first_count", counts[0], HIGHEST_VIRIAL));
    REQUIRE(check_code(r, "second_count", counts[1], HIGHEST_VIRIAL));
    REQUIRE(check_order(r, "first_count + second_count", counts[0] + counts[1]));
    double value = 0;
    REQUIRE(hard_cross_virial(workspace->package->model, source, pair, counts, &value, r));
    return give_finite(r, coefficient, value);
}

int32_t KBP_CALL kbp_cross_virial(kbp_workspace *workspace, int32_t source, int32_t first,
                                  int32_t first_count, int32_t second, int32_t second_count,
                                  double *coefficient)
{
    const int pair[] = {first, second};
    const int counts[] = {first_count, second_count};
    RETURN_GUARDED(workspace, cross_virial(workspace, source, pair, counts, coefficient));
}

GUARDED route_value(kbp_workspace *workspace, int32_t route, const route_state *solute,
                    double *mu_res)
{
    report *r = &workspace->report;
    REQUIRE(check_code(r, "route", route, KBP_ROUTE_KB_SCALING));
    REQUIRE(check_magnitude(r, "temperature", solute->temperature));
    REQUIRE(check_magnitude(r, "density", solute->density));
    REQUIRE(solute->h == 0 ? KBP_OK : check_magnitude(r, "h", solute->h));
    REQUIRE(solute->f == 0 ? KBP_OK : check_magnitude(r, "f", solute->f));
    double value = 0;
    REQUIRE(henry_route(workspace->package->spec.reference, route, solute, &value, r));
    return give_finite(r, mu_res, value);
}

int32_t KBP_CALL kbp_henry_route(kbp_workspace *workspace, int32_t route, double temperature,
                                 double density, double h, double f, double *mu_res)
{
    const route_state solute = {temperature, density, h, f};
    RETURN_GUARDED(workspace, route_value(workspace, route, &solute, mu_res));
}

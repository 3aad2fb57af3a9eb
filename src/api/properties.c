/* The functions of kbprop/properties.h. */
#include "api/arguments.h"
#include "models/group.h"

GUARDED find_property(kbp_workspace *workspace, const char *name, int32_t *property)
{
    int32_t found = 0;
    REQUIRE(check_array(&workspace->report, "name", name, 1));
    REQUIRE(property_from_name(name, &found, &workspace->report));
    give_integer(property, found);
    return KBP_OK;
}

int32_t KBP_CALL kbp_property_find(kbp_workspace *workspace, const char *name, int32_t *property)
{
    RETURN_GUARDED(workspace, find_property(workspace, name, property));
}

GUARDED find_shape(kbp_workspace *workspace, int32_t property, int32_t *rank, int32_t *length)
{
    if (plan_of(property).rank < 0) {
        return report_fail(&workspace->report, KBP_ERROR_ARGUMENT,
                           "property is %d, which is not one", property);
    }
    give_integer(rank, plan_of(property).rank);
    give_integer(length, property_length(property, workspace->solver->count));
    return KBP_OK;
}

int32_t KBP_CALL kbp_property_shape(kbp_workspace *workspace, int32_t property, int32_t *rank,
                                    int32_t *length)
{
    RETURN_GUARDED(workspace, find_shape(workspace, property, rank, length));
}

/* The rows of a batch that were last found together. */
typedef struct {
    int32_t rows; /* of the batch */
    unsigned found;
    double amounts[LANES];
} row_group;

typedef struct {
    int32_t given, phase;
    const double *temperatures, *values, *amounts;
    size_t amount_spacing;
    int32_t amount_count; /* of one state */
    const int32_t *properties;
    int32_t property_count;
    int needs;
    double length;    /* of one state's results */
    row_group *group; /* or null */
} properties_call;

INLINE int32_t one_state(kbp_workspace *workspace, const properties_call *call, int32_t row,
                         double *results)
{
    state_request request = {call->given, call->phase, call->temperatures[row], call->values[row],
                             0};
    state prepared;
    REQUIRE(check_state(&workspace->report, &request));
    REQUIRE(take_amounts(workspace, "amounts", call->amounts + (size_t)row * call->amount_spacing,
                         call->amount_count, &request.amount));
    REQUIRE(prepare_state(workspace->solver, &request, call->needs, &prepared));
    return give_properties(workspace, &prepared, call->properties, call->property_count,
                           (size_t)call->length, results);
}

INLINE lane_mask are_between(lanes values, double least, double most)
{
    return (values >= least) & (values <= most);
}

/* The checks and the mole fractions are one_state's, to which a bad row is left with its
 * neighbours. */
HOT static unsigned find_rows(kbp_workspace *workspace, const properties_call *call, int32_t first)
{
    solver *s = workspace->solver;
    if (call->group->rows - first < LANES) {
        return 0;
    }
    size_t spacing = call->amount_spacing;
    const double *amounts = call->amounts + (size_t)first * spacing;
    lanes *x = group_fractions(s->group);
    lanes whole = {0};
    lane_mask good = are_between(AT(call->temperatures, first), SMALLEST_VALUE, LARGEST_VALUE) &
                     are_between(AT(call->values, first), SMALLEST_VALUE, LARGEST_VALUE);
    for (int i = 0; i < s->count; i++, amounts++) {
        x[i] = (lanes){amounts[0], amounts[spacing], amounts[2 * spacing], amounts[3 * spacing]};
        good &= x[i] >= 0;
        whole += x[i];
    }
    if (any_lane(~(good & are_between(whole, SMALLEST_VALUE, LARGEST_VALUE)))) {
        return 0;
    }
    for (int i = 0; i < s->count; i++) {
        x[i] /= whole;
        x[i] = lanes_pick(x[i] > SMALLEST_VALUE, x[i], splat(0));
    }
    AT(call->group->amounts, 0) = whole;
    return find_group(s, call->given, call->phase, call->temperatures + first, call->values + first,
                      call->needs);
}

static int32_t batch_state(kbp_workspace *workspace, const void *data, int32_t row, double *results)
{
    const properties_call *call = data;
    int lane = row % LANES;
    if (call->group != NULL && lane == 0) {
        call->group->found = find_rows(workspace, call, row);
    }
    if (call->group == NULL || (call->group->found >> lane & 1) == 0) {
        return one_state(workspace, call, row, results);
    }
    state_request request = {call->given, call->phase, call->temperatures[row], call->values[row],
                             call->group->amounts[lane]};
    state prepared;
    REQUIRE(prepare_lane(workspace->solver, lane, &request, call->needs, &prepared));
    return give_properties(workspace, &prepared, call->properties, call->property_count,
                           (size_t)call->length, results);
}

GUARDED single(kbp_workspace *workspace, properties_call *call, double *results,
               int32_t result_count, int32_t *phase_found)
{
    REQUIRE(check_array(&workspace->report, "amounts", call->amounts, call->amount_count));
    REQUIRE(take_properties(workspace, call->properties, call->property_count, &call->needs,
                            &call->length));
    REQUIRE(check_room(&workspace->report, "results", results, result_count, call->length));
    bool ideal = call->needs == NEEDS_ONLY_T;
    REQUIRE(one_state(workspace, call, 0, results));
    if (phase_found != NULL) {
        *phase_found = ideal ? KBP_PHASE_VAPOR : phase_label(&workspace->solver->phases[0]->f);
    }
    return KBP_OK;
}

int32_t KBP_CALL kbp_properties(kbp_workspace *workspace, int32_t given, double temperature,
                                double value, int32_t phase_wanted, const double *amounts,
                                int32_t amount_count, const int32_t *properties,
                                int32_t property_count, double *results, int32_t result_count,
                                int32_t *phase_found)
{
    properties_call call = {given,        phase_wanted, &temperature,   &value, amounts, 0,
                            amount_count, properties,   property_count, 0,      0,       NULL};
    RETURN_GUARDED(workspace, single(workspace, &call, results, result_count, phase_found));
}

GUARDED batch(kbp_workspace *workspace, properties_call *call, row_group *group,
              int32_t state_count, double *results, int32_t result_count, int32_t *statuses)
{
    report *r = &workspace->report;
    REQUIRE(check_code(r, "given", call->given, KBP_GIVEN_PACKING));
    REQUIRE(check_code(r, "phase", call->phase, KBP_PHASE_VAPOR));
    REQUIRE(check_array(r, "temperatures", call->temperatures, state_count));
    REQUIRE(check_array(r, "values", call->values, state_count));
    REQUIRE(batch_amounts(workspace, call->amounts, call->amount_count, state_count,
                          &call->amount_spacing));
    call->amount_count = workspace->solver->count;
    REQUIRE(take_properties(workspace, call->properties, call->property_count, &call->needs,
                            &call->length));
    REQUIRE(check_room(r, "results", results, result_count, call->length * state_count));
    call->group = takes_groups(workspace->solver, call->given, call->needs) ? group : NULL;
    return run_batch(workspace, batch_state, call, state_count, (size_t)call->length, results,
                     statuses);
}

int32_t KBP_CALL kbp_properties_batch(kbp_workspace *workspace, int32_t given,
                                      const double *temperatures, const double *values,
                                      int32_t state_count, int32_t phase_wanted,
                                      const double *amounts, int32_t amount_count,
                                      const int32_t *properties, int32_t property_count,
                                      double *results, int32_t result_count, int32_t *statuses)
{
    properties_call call = {given,        phase_wanted, temperatures,   values, amounts, 0,
                            amount_count, properties,   property_count, 0,      0,       NULL};
    row_group group = {.rows = state_count};
    RETURN_GUARDED(workspace,
                   batch(workspace, &call, &group, state_count, results, result_count, statuses));
}

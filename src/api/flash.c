/* The flashes of kbprop/equilibrium.h. */
#include "equilibrium/flash.h"
#include "api/arguments.h"
#include "equilibrium/result.h"

#include <string.h>

enum { VAPOR_FRACTION = -1 };

/* The quantities that each specification fixes. */
static const int specified[][2] = {
    [KBP_FLASH_TP] = {KBP_Q_T, KBP_Q_P},       [KBP_FLASH_PH] = {KBP_Q_P, KBP_Q_H},
    [KBP_FLASH_PS] = {KBP_Q_P, KBP_Q_S},       [KBP_FLASH_TV] = {KBP_Q_T, KBP_Q_V},
    [KBP_FLASH_UV] = {KBP_Q_U, KBP_Q_V},       [KBP_FLASH_TQ] = {KBP_Q_T, VAPOR_FRACTION},
    [KBP_FLASH_PQ] = {KBP_Q_P, VAPOR_FRACTION}};

typedef struct {
    int32_t specification, branch;
    const double *firsts, *seconds, *amounts;
    size_t amount_spacing;
    int32_t amount_count; /* of one state */
    const double *start;
    int32_t start_count;
} flash_call;

static bool is_caloric(int which)
{
    return which == KBP_Q_H || which == KBP_Q_S || which == KBP_Q_U;
}

static int32_t check_value(report *r, const char *argument, int which, double value)
{
    const char *name =
        which == VAPOR_FRACTION ? "vapour fraction" : quantities[which].label.summary;
    if (which == VAPOR_FRACTION
            ? value >= 0 && value <= 1
            : fabs(value) <= LARGEST_VALUE && (is_caloric(which) || value >= SMALLEST_VALUE)) {
        return KBP_OK;
    }
    return report_fail(r, KBP_ERROR_ARGUMENT, "%s (the %s) is %g, and must be %s", argument, name,
                       value,
                       which == VAPOR_FRACTION ? "from 0 to 1"
                       : is_caloric(which)     ? "from -1e30 to 1e30"
                                               : "positive, from 1e-100 to 1e30");
}

static bool is_block(const double *block, int compounds)
{
    double sum = 0;
    for (int i = 0; i < compounds; i++) {
        sum += block[KBP_BLOCK_X + i] >= 0 ? block[KBP_BLOCK_X + i] : NAN;
    }
    return fabs(sum - 1) < 1e-6 && block[KBP_BLOCK_FRACTION] >= 0 &&
           block[KBP_BLOCK_FRACTION] <= 1 + 1e-9 && block[KBP_BLOCK_DENSITY] > 0 &&
           isfinite(block[KBP_BLOCK_DENSITY]);
}

static int32_t check_result(solver *s, const char *argument, const double *result, int32_t count)
{
    REQUIRE(check_array(s->report, argument, result, count));
    if (count < KBP_RESULT_LENGTH(s->count)) {
        return report_fail(s->report, KBP_ERROR_ARGUMENT,
                           "%s has %d values, and a flash result has %d", argument, count,
                           KBP_RESULT_LENGTH(s->count));
    }
    double phases = result[KBP_RESULT_PHASE_COUNT];
    bool valid = (phases == 1 || phases == 2 || phases == 3) &&
                 result[KBP_RESULT_T] >= SMALLEST_VALUE && result[KBP_RESULT_T] <= LARGEST_VALUE &&
                 result[KBP_RESULT_P] > 0 && isfinite(result[KBP_RESULT_P]);
    double sum = 0;
    for (int k = 0; valid && k < (int)phases; k++) {
        valid = is_block(result + KBP_RESULT_BLOCK(s->count, k), s->count);
        sum += result[KBP_RESULT_BLOCK(s->count, k) + KBP_BLOCK_FRACTION];
    }
    return valid && fabs(sum - 1) < 1e-6
               ? KBP_OK
               : report_fail(s->report, KBP_ERROR_ARGUMENT,
                             "%s is not a flash result of this package", argument);
}

/* Fills in the guesses, and loads the phases if the start has them. */
static int32_t take_start(solver *s, const flash_call *call, double guesses[2], bool *warm)
{
    if (call->start == NULL || call->start_count == 0) {
        return KBP_OK;
    }
    if (call->start_count == 1 || call->start_count == 2) {
        for (int k = 0; k < call->start_count; k++) {
            REQUIRE(check_magnitude(s->report, "start", call->start[k]));
            guesses[k] = call->start[k];
        }
        return KBP_OK;
    }
    REQUIRE(check_result(s, "start", call->start, call->start_count));
    memcpy(guesses, call->start, 2 * sizeof *guesses);
    *warm = load_result(s, call->start, guesses[KBP_RESULT_T], guesses[KBP_RESULT_P]);
    return KBP_OK;
}

static int32_t check_met(solver *s, const condition *c)
{
    if (c->kind != FIX_QUANTITY ||
        fabs(quantity_miss(s, c, overall(s, c->index), s->phases[0]->f.temperature)) < 1e-8) {
        return KBP_OK;
    }
    return report_fail(s->report, KBP_ERROR_CONVERGENCE,
                       "the answer failed its check: %s is not %.10g",
                       quantities[c->index].label.name, c->value);
}

static int32_t solve(solver *s, const flash_call *call, double first, double second)
{
    double guesses[] = {NAN, NAN};
    bool warm = false;
    REQUIRE(take_start(s, call, guesses, &warm));
    const int *which = specified[call->specification];
    if (which[1] == KBP_Q_P) {
        return flash_at_tp(s, first, second, warm);
    }
    if (which[1] == VAPOR_FRACTION) {
        return flash_at_fraction(s, which[0] == KBP_Q_T ? KBP_FIXED_T : KBP_FIXED_P, first, second,
                                 call->branch, warm);
    }
    condition held = {which[0] == KBP_Q_T ? FIX_T : FIX_P, 0, first};
    condition target = {FIX_QUANTITY, which[1], second};
    if (which[0] == KBP_Q_U) {
        held = target;
        target = (condition){FIX_QUANTITY, KBP_Q_U, first};
    }
    if (is_caloric(target.index)) {
        REQUIRE(ideal_gas_check(s->model, s->feed, s->report));
    }
    REQUIRE(flash_to_quantity(s, held, target, guesses[KBP_RESULT_T], guesses[KBP_RESULT_P], warm));
    double temperature = s->phases[0]->f.temperature;
    if (is_caloric(target.index)) {
        ideal_gas_at(&s->gas, temperature);
        ideal_gas_warn(&s->gas, s->feed, s->report);
    }
    REQUIRE(check_met(s, &held));
    return check_met(s, &target);
}

static int32_t one_flash(kbp_workspace *workspace, const void *data, int32_t row, double *result)
{
    const flash_call *call = data;
    solver *s = workspace->solver;
    REQUIRE(check_value(s->report, "first", specified[call->specification][0], call->firsts[row]));
    REQUIRE(
        check_value(s->report, "second", specified[call->specification][1], call->seconds[row]));
    REQUIRE(take_amounts(workspace, "amounts", call->amounts + (size_t)row * call->amount_spacing,
                         call->amount_count, NULL));
    REQUIRE(solve(s, call, call->firsts[row], call->seconds[row]));
    stability_warn(s, s->verdict);
    result_warn(s);
    if (result != NULL) {
        store_result(s, result);
    }
    return KBP_OK;
}

static int32_t check_call(solver *s, const flash_call *call)
{
    REQUIRE(check_code(s->report, "specification", call->specification, KBP_FLASH_PQ));
    REQUIRE(check_code(s->report, "branch", call->branch, KBP_BRANCH_RETROGRADE));
    return check_array(s->report, "amounts", call->amounts, call->amount_count);
}

GUARDED single(kbp_workspace *workspace, const flash_call *call, double *result,
               int32_t result_count)
{
    solver *s = workspace->solver;
    REQUIRE(check_call(s, call));
    REQUIRE(check_room(s->report, "result", result, result_count, KBP_RESULT_LENGTH(s->count)));
    return one_flash(workspace, call, 0, result);
}

int32_t KBP_CALL kbp_flash(kbp_workspace *workspace, int32_t specification, double first,
                           double second, int32_t branch, const double *amounts,
                           int32_t amount_count, const double *start, int32_t start_count,
                           double *result, int32_t result_count)
{
    const flash_call call = {specification, branch, &first,     &second, amounts, 0,
                             amount_count,  start,  start_count};
    RETURN_GUARDED(workspace, single(workspace, &call, result, result_count));
}

GUARDED batch(kbp_workspace *workspace, flash_call *call, int32_t state_count, double *results,
              int32_t result_count, int32_t *statuses)
{
    solver *s = workspace->solver;
    REQUIRE(check_call(s, call));
    REQUIRE(check_array(s->report, "firsts", call->firsts, state_count));
    REQUIRE(check_array(s->report, "seconds", call->seconds, state_count));
    REQUIRE(batch_amounts(workspace, call->amounts, call->amount_count, state_count,
                          &call->amount_spacing));
    call->amount_count = s->count;
    REQUIRE(check_room(s->report, "results", results, result_count,
                       (double)state_count * KBP_RESULT_LENGTH(s->count)));
    return run_batch(workspace, one_flash, call, state_count, (size_t)KBP_RESULT_LENGTH(s->count),
                     results, statuses);
}

int32_t KBP_CALL kbp_flash_batch(kbp_workspace *workspace, int32_t specification,
                                 const double *firsts, const double *seconds, int32_t state_count,
                                 int32_t branch, const double *amounts, int32_t amount_count,
                                 double *results, int32_t result_count, int32_t *statuses)
{
    flash_call call = {specification, branch, firsts, seconds, amounts, 0, amount_count, NULL, 0};
    RETURN_GUARDED(workspace,
                   batch(workspace, &call, state_count, results, result_count, statuses));
}

/* The fluid's own pressure loses digits in a liquid at low pressure, so the result's is used. */
static int32_t prepare_block(kbp_workspace *workspace, const double *result, int index, int needs,
                             state *prepared)
{
    solver *s = workspace->solver;
    const double *block = result + KBP_RESULT_BLOCK(s->count, index);
    const state_request request = {KBP_GIVEN_DENSITY, KBP_PHASE_STABLE, result[KBP_RESULT_T],
                                   block[KBP_BLOCK_DENSITY], 1};
    REQUIRE(take_amounts(workspace, "flash_result", block + KBP_BLOCK_X, s->count, NULL));
    REQUIRE(prepare_state(s, &request, needs, prepared));
    prepared->pressure = result[KBP_RESULT_P];
    prepared->z =
        prepared->pressure / (request.value * s->model->gas_constant * request.temperature);
    return KBP_OK;
}

static int32_t whole_properties(kbp_workspace *workspace, const double *result,
                                const int32_t *properties, int32_t count, int needs,
                                double *results)
{
    solver *s = workspace->solver;
    for (int k = 0; k < count; k++) {
        if (properties[k] > KBP_Q_A) {
            char name[PROPERTY_NAME_SIZE];
            property_name(properties[k], name);
            return report_fail(s->report, KBP_ERROR_UNAVAILABLE,
                               "%s belongs to one phase, and this state has %g", name,
                               result[KBP_RESULT_PHASE_COUNT]);
        }
    }
    double sums[KBP_Q_A + 1] = {0};
    for (int k = 0; k < (int)result[KBP_RESULT_PHASE_COUNT]; k++) {
        state prepared;
        REQUIRE(prepare_block(workspace, result, k, needs, &prepared));
        for (int which = KBP_Q_V; which <= KBP_Q_A; which++) {
            if ((quantities[which].needs & ~(needs | HAS_DERIVATIVES)) == 0) {
                sums[which] += result[KBP_RESULT_BLOCK(s->count, k) + KBP_BLOCK_FRACTION] *
                               scalar_property(&prepared, which);
            }
        }
    }
    sums[KBP_Q_T] = result[KBP_RESULT_T];
    sums[KBP_Q_P] = result[KBP_RESULT_P];
    sums[KBP_Q_RHO] = 1 / sums[KBP_Q_V];
    sums[KBP_Q_RHO_MASS] = sums[KBP_Q_MOLAR_MASS] / sums[KBP_Q_V];
    if (!isfinite(total(sums, KBP_Q_A + 1))) {
        return report_fail(s->report, KBP_ERROR_ARGUMENT,
                           "flash_result gives values that are not finite");
    }
    for (int k = 0; results != NULL && k < count; k++) {
        results[k] = sums[properties[k]];
    }
    return KBP_OK;
}

GUARDED flash_properties(kbp_workspace *workspace, const double *result, int32_t length_of_result,
                         const int32_t *properties, int32_t count, double *results,
                         int32_t result_count)
{
    solver *s = workspace->solver;
    int needs = 0;
    double length = 0;
    REQUIRE(check_result(s, "flash_result", result, length_of_result));
    REQUIRE(take_properties(workspace, properties, count, &needs, &length));
    REQUIRE(check_room(s->report, "results", results, result_count, length));
    if (result[KBP_RESULT_PHASE_COUNT] > 1) {
        return whole_properties(workspace, result, properties, count, needs, results);
    }
    state prepared;
    REQUIRE(prepare_block(workspace, result, 0, needs, &prepared));
    return give_properties(workspace, &prepared, properties, count, (size_t)length, results);
}

int32_t KBP_CALL kbp_flash_properties(kbp_workspace *workspace, const double *flash_result,
                                      int32_t flash_result_count, const int32_t *properties,
                                      int32_t property_count, double *results, int32_t result_count)
{
    RETURN_GUARDED(workspace, flash_properties(workspace, flash_result, flash_result_count,
                                               properties, property_count, results, result_count));
}

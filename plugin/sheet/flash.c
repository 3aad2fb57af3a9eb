/* KBP.FLASH. */
#include "mixture.h"
#include "outputs.h"
#include "states.h"

#include <math.h>
#include <string.h>

enum { PACKAGE, GIVEN, FIRST, SECOND, AMOUNTS, OUTPUT, COMPOUND, BRANCH };
enum { VAPOR, LIQUID, LIQUID2, PHASES, OVERALL = PHASES };
static const char *const PHASE_NAMES[] = {"vapor", "liquid", "liquid2", "overall"};
enum { PROPERTY, PHASE_COUNT, PHASE_LABEL, FRACTION, COMPOSITION, K_VALUE };

typedef struct {
    int32_t specification, branch;
    output_list outputs;
    double *result, *scratch;
} flash_request;

static bool find_output(call *c, const char *name, output *found)
{
    static const struct {
        const char *name;
        int kind, phase, rank;
    } own[] = {{"phases", PHASE_COUNT, OVERALL, 0},
               {"phase", PHASE_LABEL, OVERALL, 0},
               {"vapor_fraction", FRACTION, VAPOR, 0},
               {"liquid_fraction", FRACTION, LIQUID, 0},
               {"liquid2_fraction", FRACTION, LIQUID2, 0},
               {"y", COMPOSITION, VAPOR, 1},
               {"x", COMPOSITION, LIQUID, 1},
               {"x2", COMPOSITION, LIQUID2, 1},
               {"K", K_VALUE, LIQUID, 1}};
    for (int k = 0; k < COUNT(own); k++) {
        if (same_ignoring_case(name, own[k].name)) {
            *found = (output){.kind = own[k].kind, .phase = own[k].phase, .rank = own[k].rank};
            return true;
        }
    }
    size_t length = strcspn(name, ".");
    const char *prefix = call_copy(c, name, length);
    TRY(prefix != NULL);
    found->kind = PROPERTY;
    found->phase = OVERALL;
    for (int phase = 0; phase < PHASES && name[length] == '.'; phase++) {
        found->phase = same_ignoring_case(prefix, PHASE_NAMES[phase]) ? phase : found->phase;
    }
    return find_property(c, found->phase == OVERALL ? name : name + length + 1, found);
}

/* Null if there is no such phase. */
static const double *block_of(const call *c, const double *result, int phase)
{
    bool has_vapor = result[KBP_RESULT_HEAD + KBP_BLOCK_PHASE] == KBP_PHASE_VAPOR;
    int place = phase - !has_vapor;
    return (has_vapor || phase != VAPOR) && place < result[KBP_RESULT_PHASE_COUNT]
               ? result + KBP_RESULT_BLOCK(c->compounds, place)
               : NULL;
}

static const char *phase_label(const call *c, const double *result)
{
    static const char *const labels[2][KBP_MAX_PHASES] = {
        {"liquid", "liquid+liquid", "liquid+liquid+liquid"},
        {"vapor", "vapor+liquid", "vapor+liquid+liquid"}};
    return labels[block_of(c, result, VAPOR) != NULL][(int)result[KBP_RESULT_PHASE_COUNT] - 1];
}

static bool need_phase(call *c, const double *result, int phase)
{
    return block_of(c, result, phase) != NULL ||
           fail(c, SHEET_NA, "there is no %s phase: the state is %s", PHASE_NAMES[phase],
                phase_label(c, result));
}

static bool phase_property(call *c, const double *result, int phase, int32_t property,
                           double *values, int length)
{
    if (phase == OVERALL) {
        return succeeded(c,
                         kbp_flash_properties(c->workspace, result, KBP_RESULT_LENGTH(c->compounds),
                                              &property, 1, values, length));
    }
    TRY(need_phase(c, result, phase));
    const double *block = block_of(c, result, phase);
    return succeeded(c, kbp_properties(c->workspace, KBP_GIVEN_DENSITY, result[KBP_RESULT_T],
                                       block[KBP_BLOCK_DENSITY], (int32_t)block[KBP_BLOCK_PHASE],
                                       block + KBP_BLOCK_X, c->compounds, &property, 1, values,
                                       length, NULL));
}

/* From chemical potentials at equal T, so that an absent compound has its limit. */
static bool k_values(call *c, const flash_request *request, double *values)
{
    const double *result = request->result;
    TRY(phase_property(c, result, VAPOR, KBP_Q_MU_RES, request->scratch, c->compounds) &&
        phase_property(c, result, LIQUID, KBP_Q_MU_RES, values, c->compounds));
    double ratio = block_of(c, result, LIQUID)[KBP_BLOCK_DENSITY] /
                   block_of(c, result, VAPOR)[KBP_BLOCK_DENSITY];
    for (int i = 0; i < c->compounds; i++) {
        values[i] = fmin(ratio * exp(values[i] - request->scratch[i]), KBP_UNBOUNDED);
    }
    return true;
}

static bool calculate_output(call *c, const flash_request *request, const output *o)
{
    const double *result = request->result;
    const double *block = o->phase == OVERALL ? NULL : block_of(c, result, o->phase);
    switch (o->kind) {
    case PHASE_COUNT:
        o->values[0] = result[KBP_RESULT_PHASE_COUNT];
        return true;
    case FRACTION:
        o->values[0] = block == NULL ? 0 : block[KBP_BLOCK_FRACTION];
        return true;
    case COMPOSITION:
        if (block != NULL) {
            memcpy(o->values, block + KBP_BLOCK_X, (size_t)c->compounds * sizeof *block);
        }
        return need_phase(c, result, o->phase);
    case K_VALUE:
        return k_values(c, request, o->values);
    default:
        return phase_property(c, result, o->phase, o->property, o->values, o->length);
    }
}

static bool solve(call *c, const flash_request *request, double first, double second)
{
    TRY(succeeded(c, kbp_flash(c->workspace, request->specification, first, second, request->branch,
                               c->amounts, c->compounds, NULL, 0, request->result,
                               KBP_RESULT_LENGTH(c->compounds))));
    if (request->result[KBP_RESULT_PHASE_COUNT] > 2 &&
        block_of(c, request->result, VAPOR) == NULL) {
        note_warning(c, "there is a third liquid, which has no output");
    }
    return true;
}

static bool outputs_at(call *c, const void *data, double first, double second, sheet_cell *cells)
{
    const flash_request *request = data;
    TRY(solve(c, request, first, second));
    for (int k = 0; k < request->outputs.count; k++) {
        const output *o = &request->outputs.items[k];
        if (o->kind == PHASE_LABEL) {
            cells[o->offset] = text_cell(phase_label(c, request->result));
        } else if (o->property != NO_OUTPUT) {
            put_output(c, &request->outputs, o, calculate_output(c, request, o), cells);
        }
    }
    return true;
}

/* The table that stands in for `output`: labels, the whole mixture, then a column per phase. */
enum { HEADING_ROW, T_ROW, P_ROW, FRACTION_ROW, DENSITY_ROW, COMPOUND_ROWS };
enum { COLUMNS = 2 + PHASES };

static void put_column(const call *c, const char *heading, const double *result,
                       const double *block, sheet_cell *column)
{
    column[HEADING_ROW * COLUMNS] = text_cell(heading);
    if (block == NULL) {
        column[FRACTION_ROW * COLUMNS] = number_cell(0);
        return;
    }
    column[T_ROW * COLUMNS] = number_cell(result[KBP_RESULT_T]);
    column[P_ROW * COLUMNS] = number_cell(result[KBP_RESULT_P]);
    column[FRACTION_ROW * COLUMNS] = number_cell(block[KBP_BLOCK_FRACTION]);
    column[DENSITY_ROW * COLUMNS] = number_cell(block[KBP_BLOCK_DENSITY]);
    for (int i = 0; i < c->compounds; i++) {
        column[(COMPOUND_ROWS + i) * COLUMNS] = number_cell(block[KBP_BLOCK_X + i]);
    }
}

static bool table_at(call *c, const void *data, double first, double second, sheet_cell *cells)
{
    static const char *const labels[] = {"", "T", "p", "fraction", "rho"};
    const flash_request *request = data;
    double *overall = request->scratch, total = 0;
    TRY(solve(c, request, first, second) &&
        phase_property(c, request->result, OVERALL, KBP_Q_RHO, &overall[KBP_BLOCK_DENSITY], 1));
    overall[KBP_BLOCK_FRACTION] = 1;
    for (int row = 0; row < COMPOUND_ROWS; row++) {
        cells[row * COLUMNS] = text_cell(labels[row]);
    }
    for (int i = 0; i < c->compounds; i++) {
        total += c->amounts[i];
        TRY(compound_text(c, i, KBP_TEXT_NAME, &cells[(COMPOUND_ROWS + i) * COLUMNS].text));
    }
    for (int i = 0; i < c->compounds; i++) {
        overall[KBP_BLOCK_X + i] = c->amounts[i] / total;
    }
    put_column(c, PHASE_NAMES[OVERALL], request->result, overall, cells + 1);
    for (int phase = 0; phase < PHASES; phase++) {
        put_column(c, PHASE_NAMES[phase], request->result, block_of(c, request->result, phase),
                   cells + 2 + phase);
    }
    return true;
}

bool evaluate_flash(call *c)
{
    flash_request request = {0};
    TRY(open_package(c, PACKAGE) && read_amounts(c, AMOUNTS) &&
        read_option(c, GIVEN, "TP|PH|PS|TV|UV|TQ|PQ", &request.specification) &&
        read_option(c, BRANCH, BRANCHES, &request.branch));
    request.result = call_allocate(c, KBP_RESULT_LENGTH(c->compounds), sizeof(double));
    request.scratch = call_allocate(c, KBP_BLOCK_X + c->compounds, sizeof(double));
    TRY(request.result != NULL && request.scratch != NULL);
    if (is_omitted(c, OUTPUT)) {
        if (cell_count(&c->arguments[FIRST]) > 1 || cell_count(&c->arguments[SECOND]) > 1 ||
            !is_omitted(c, COMPOUND)) {
            return fail(c, SHEET_VALUE, "several states, or a compound, need an output");
        }
        return over_states(c, (state_loop){FIRST, SECOND, (COMPOUND_ROWS + c->compounds) * COLUMNS,
                                           COLUMNS, table_at, &request});
    }
    word_list names;
    TRY(read_words(c, OUTPUT, NULL, &names) &&
        plan_outputs(c, &names, COMPOUND, find_output, &request.outputs));
    return over_states(c, (state_loop){FIRST, SECOND, request.outputs.width,
                                       request.outputs.table_columns, outputs_at, &request});
}

/* KBP.FLASH. */
#include "mixture.h"
#include "outputs.h"
#include "states.h"

enum { PACKAGE, GIVEN, FIRST, SECOND, AMOUNTS, OUTPUT, COMPOUND, BRANCH };
enum { VAPOR, LIQUID, LIQUID2, PHASES, OVERALL = PHASES };
static const char *const PHASE_NAMES[] = {"vapor", "liquid", "liquid2", "overall"};

/* In the order of the KBP_FLASH_ numbers. */
static const int32_t DIMENSIONS[][2] = {{KBP_DIMENSION_TEMPERATURE, KBP_DIMENSION_PRESSURE},
                                        {KBP_DIMENSION_PRESSURE, KBP_DIMENSION_ENERGY},
                                        {KBP_DIMENSION_PRESSURE, KBP_DIMENSION_ENTROPY},
                                        {KBP_DIMENSION_TEMPERATURE, KBP_DIMENSION_VOLUME},
                                        {KBP_DIMENSION_ENERGY, KBP_DIMENSION_VOLUME},
                                        {KBP_DIMENSION_TEMPERATURE, KBP_DIMENSION_FRACTION},
                                        {KBP_DIMENSION_PRESSURE, KBP_DIMENSION_FRACTION}};

typedef struct {
    int32_t specification, branch;
    output_list outputs;
    double *result, *scratch;
} flash_request;

/* Null if there is no such phase. */
static const double *block_of(const call *c, const double *result, int phase)
{
    bool has_vapor = result[KBP_RESULT_HEAD + KBP_BLOCK_PHASE] == KBP_PHASE_VAPOR;
    int place = phase - !has_vapor;
    return (has_vapor || phase != VAPOR) && place < result[KBP_RESULT_PHASE_COUNT]
               ? result + KBP_RESULT_BLOCK(c->compounds, place)
               : NULL;
}

static bool solve(call *c, const flash_request *request, double first, double second)
{
    return succeeded(c, kbp_flash(c->workspace, request->specification, first, second,
                                  request->branch, c->amounts, c->compounds, NULL, 0,
                                  request->result, KBP_RESULT_LENGTH(c->compounds)));
}

static bool get_output(call *c, const double *result, int32_t code, double *values, int32_t length)
{
    return succeeded(c, kbp_flash_output(c->workspace, result, KBP_RESULT_LENGTH(c->compounds),
                                         code, values, length, NULL));
}

static bool outputs_at(call *c, const void *data, double first, double second, sheet_cell *cells)
{
    const flash_request *request = data;
    TRY(solve(c, request, first, second));
    for (int k = 0; k < request->outputs.count; k++) {
        const output *o = &request->outputs.items[k];
        if (o->code != NO_OUTPUT) {
            put_output(c, &request->outputs, o,
                       get_output(c, request->result, o->code, o->values, o->length), cells);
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
    double *overall = request->scratch;
    TRY(solve(c, request, first, second) &&
        get_output(c, request->result, KBP_Q_RHO, &overall[KBP_BLOCK_DENSITY], 1) &&
        succeeded(c, kbp_composition_express(c->workspace, c->amounts, c->compounds, KBP_UNIT_NONE,
                                             overall + KBP_BLOCK_X, c->compounds)));
    if (block_of(c, request->result, LIQUID2 + 1) != NULL) {
        note_warning(c,
                     "there is a third liquid: the outputs liquid3_fraction and liquid3.x give it");
    }
    overall[KBP_BLOCK_FRACTION] = 1;
    for (int row = 0; row < COMPOUND_ROWS; row++) {
        cells[row * COLUMNS] = text_cell(labels[row]);
    }
    for (int i = 0; i < c->compounds; i++) {

        TRY(compound_text(c, i, KBP_TEXT_NAME, &cells[(COMPOUND_ROWS + i) * COLUMNS].text));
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
    const int32_t *of = DIMENSIONS[request.specification];
    if (is_omitted(c, OUTPUT)) {
        if (cell_count(&c->arguments[FIRST]) > 1 || cell_count(&c->arguments[SECOND]) > 1 ||
            !is_omitted(c, COMPOUND)) {
            return fail(c, SHEET_VALUE, "several states, or a compound, need an output");
        }
        return over_states(c, (state_loop){FIRST,
                                           SECOND,
                                           (COMPOUND_ROWS + c->compounds) * COLUMNS,
                                           COLUMNS,
                                           table_at,
                                           &request,
                                           {of[0], of[1]}});
    }
    word_list names;
    TRY(read_words(c, OUTPUT, NULL, &names) && plan_outputs(c, &names, COMPOUND, &request.outputs));
    return over_states(c, (state_loop){FIRST,
                                       SECOND,
                                       request.outputs.width,
                                       request.outputs.table_columns,
                                       outputs_at,
                                       &request,
                                       {of[0], of[1]}});
}

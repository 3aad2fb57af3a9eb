/* The way in, and KBP.MESSAGE. */
#include "cache.h"
#include "cells.h"

#include <stdlib.h>
#include <string.h>

#define EVALUATOR(identifier, name, count) evaluate_##identifier,

static bool run(call *c, int index, const sheet_range *arguments)
{
    static bool (*const evaluators[])(call *) = {SHEET_FUNCTIONS(EVALUATOR)};
    c->function = sheet_function_at(index);
    c->arguments = arguments;
    return evaluators[index](c);
}

static bool explain(call *c)
{
    const char *word = NULL;
    TRY(read_word(c, 0, &word));
    for (int index = 0; index < SHEET_FUNCTION_COUNT; index++) {
        const sheet_function *function = sheet_function_at(index);
        if (index == SHEET_INDEX_message ||
            !(same_ignoring_case(word, function->name) ||
              same_ignoring_case(word, function->name + strlen("KBP.")))) {
            continue;
        }
        for (int k = 1 + function->argument_count; k < SHEET_MAX_ARGUMENTS; k++) {
            TRY(is_omitted(c, k) || fail(c, SHEET_VALUE, "%s takes %d arguments", function->name,
                                         (int)function->argument_count));
        }
        return run(c, index, c->arguments + 1);
    }
    return fail(c, SHEET_VALUE, "\"%.100s\" is not a kbprop function", word);
}

/* It calculates again, so it depends on its arguments alone, as a sheet's order of calculation
 * and its threads demand. */
bool evaluate_message(call *c)
{
    c->explaining = true;
    if (!explain(c) || c->explaining) {
        TRY(make_result(c, 1, 1));
        c->result.cells[0] = take_messages(c);
    }
    return true;
}

sheet_range *sheet_evaluate(int32_t index, const sheet_range *arguments)
{
    call *c = calloc(1, sizeof *c);
    if (c == NULL) {
        return NULL;
    }
    bool ok = run(c, index, arguments);
    return_package(c);
    if (!ok) {
        if (!make_result(c, 1, 1)) {
            sheet_free(&c->result);
            return NULL;
        }
        c->result.cells[0] = error_cell(c);
    }
    return &c->result;
}

void sheet_free(sheet_range *result)
{
    if (result != NULL) {
        call_free_memory((call *)result);
        free(result);
    }
}

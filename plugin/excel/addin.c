/* What Excel calls: registration, and an entry point for each spreadsheet function. */
#include "convert.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of a declaration
#define EXPORT(type, name, parameters)                                                             \
    __declspec(dllexport) type __stdcall name parameters;                                          \
    type __stdcall name parameters
// NOLINTEND(bugprone-macro-parentheses)

/* Null shows as #NUM!. */
static xloper *hand_over(xloper *result)
{
    if (result != NULL) {
        result->type |= XL_ADDIN_FREES;
    }
    return result;
}

static xloper *evaluate(int32_t index, const xloper *const *values, int count)
{
    sheet_range arguments[SHEET_MAX_ARGUMENTS] = {{0}};
    bool converted = true;
    for (int k = 0; k < count; k++) {
        arguments[k] = range_from_excel(values[k]);
        converted = converted && arguments[k].cells != NULL;
    }
    sheet_range *range = converted ? sheet_evaluate(index, arguments) : NULL;
    xloper *result = range == NULL ? NULL : range_to_excel(range);
    sheet_free(range);
    for (int k = 0; k < count; k++) {
        free(arguments[k].cells);
    }
    return hand_over(result);
}

#define LIST_0(type, none) none
#define LIST_1(type, none) type a
#define LIST_2(type, none) LIST_1(type, none), type b
#define LIST_3(type, none) LIST_2(type, none), type c
#define LIST_4(type, none) LIST_3(type, none), type d
#define LIST_5(type, none) LIST_4(type, none), type e
#define LIST_6(type, none) LIST_5(type, none), type f
#define LIST_7(type, none) LIST_6(type, none), type g
#define LIST_8(type, none) LIST_7(type, none), type h
#define LIST_9(type, none) LIST_8(type, none), type i
#define LIST_10(type, none) LIST_9(type, none), type j
#define ENTRY_POINT(identifier, name, count)                                                       \
    EXPORT(xloper *, cell_##identifier, (LIST_##count(const xloper *, void)))                      \
    {                                                                                              \
        return evaluate(SHEET_INDEX_##identifier, (const xloper *[]){LIST_##count(, NULL)},        \
                        count);                                                                    \
    }
SHEET_FUNCTIONS(ENTRY_POINT)

static bool register_function(excel_callback excel, xloper *path, const sheet_function *function)
{
    enum { EXPORTED = 1, TYPES, NAME, ARGUMENTS, KIND, CATEGORY, HELP = 9, ARGUMENT_HELP };
    char exported[64], types[SHEET_MAX_ARGUMENTS + 3], names[256] = "";
    const char *texts[ARGUMENT_HELP + SHEET_MAX_ARGUMENTS + 1] = {
        [EXPORTED] = exported, [TYPES] = types,       [NAME] = function->name,
        [ARGUMENTS] = names,   [CATEGORY] = "kbprop", [HELP] = function->help};
    (void)snprintf(exported, sizeof exported, "cell_%s", function->identifier);
    (void)snprintf(types, sizeof types, "%.*s$", function->argument_count + 1, "QQQQQQQQQQQ");
    for (int k = 0; k < function->argument_count; k++) {
        const sheet_argument *argument = &function->arguments[k];
        size_t used = strlen(names);
        (void)snprintf(names + used, sizeof names - used, argument->optional ? "%s[%s]" : "%s%s",
                       k > 0 ? "," : "", argument->name);
        texts[ARGUMENT_HELP + k] = argument->help;
    }

    /* Without one more, empty help text, the function wizard cuts the last. */
    int count = ARGUMENT_HELP + function->argument_count + 1;
    xloper *values[sizeof texts / sizeof *texts] = {path}, id = {.type = XL_MISSING};
    bool ok = true;
    for (int k = 1; k < count; k++) {
        sheet_cell cell = {.kind = k == KIND ? SHEET_NUMBER : SHEET_TEXT,
                           .number = 1, /* the kind of a worksheet function */
                           .text = texts[k] == NULL ? "" : texts[k]};
        values[k] = range_to_excel(&(sheet_range){1, 1, &cell});
        ok = ok && values[k] != NULL;
    }
    ok = ok && excel(XLF_REGISTER, count, values, &id) == 0 && id.type == XL_NUMBER;
    for (int k = 1; k < count; k++) {
        free(values[k]);
    }
    return ok;
}

EXPORT(int, xlAutoOpen, (void))
{
    excel_callback excel =
        (excel_callback)(void (*)(void))GetProcAddress(GetModuleHandleW(NULL), "MdCallBack12");
    xloper path;
    if (excel == NULL || excel(XL_GET_NAME, 0, NULL, &path) != 0) {
        return 0;
    }
    bool ok = true;
    for (int32_t index = 0; index < SHEET_FUNCTION_COUNT; index++) {
        ok = register_function(excel, &path, sheet_function_at(index)) && ok;
    }
    (void)excel(XL_FREE, 1, (xloper *[]){&path}, NULL);
    return ok;
}

/* Excel also calls this for an exit that the user then cancels, so the functions stay usable. */
EXPORT(int, xlAutoClose, (void))
{
    (void)sheet_clear_cache();
    return 1;
}

EXPORT(void, xlAutoFree12, (xloper * result))
{
    free(result);
}

EXPORT(xloper *, xlAddInManagerInfo12, (const xloper *action))
{
    sheet_range asked = range_from_excel(action);
    sheet_cell answer = {.kind = SHEET_ERROR, .error = SHEET_VALUE};
    if (asked.cells != NULL && asked.cells->number == 1) {
        answer = (sheet_cell){.kind = SHEET_TEXT, .text = "kbprop thermodynamic properties"};
    }
    free(asked.cells);
    return hand_over(range_to_excel(&(sheet_range){1, 1, &answer}));
}

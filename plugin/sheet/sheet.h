/* The spreadsheet functions, free of any one spreadsheet: ranges in, a range out. The add-ins for
 * Excel and LibreOffice only convert cells, so the two cannot differ. Safe on any thread.
 * This interface is private to those add-ins; docs/spreadsheets.md has what users rely on. */
#ifndef KBP_SHEET_H
#define KBP_SHEET_H

#include <stdint.h>

#ifndef _WIN32
#pragma GCC visibility push(default)
#endif

enum { SHEET_BLANK, SHEET_NUMBER, SHEET_TEXT, SHEET_ERROR };
enum { SHEET_VALUE = 15, SHEET_NUM = 36, SHEET_NA = 42 }; /* Excel's codes */
enum { SHEET_MAX_ARGUMENTS = 10 };

typedef struct {
    int32_t kind, error;
    double number;
    const char *text; /* UTF-8 */
} sheet_cell;

/* Row by row. An omitted argument is one blank cell. */
typedef struct {
    int32_t rows, columns;
    sheet_cell *cells;
} sheet_range;

/* X(identifier, worksheet name, number of arguments). Workbooks rely on these for ever: a function
 * may only gain optional arguments at its end. */
#define SHEET_FUNCTIONS(X)                                                                         \
    X(henry, "KBP.HENRY", 9)                                                                       \
    X(property, "KBP.PROPERTY", 7)                                                                 \
    X(property_rho, "KBP.PROPERTY.RHO", 6)                                                         \
    X(lnphi, "KBP.LNPHI", 6)                                                                       \
    X(flash, "KBP.FLASH", 8)                                                                       \
    X(psat, "KBP.PSAT", 3)                                                                         \
    X(tsat, "KBP.TSAT", 3)                                                                         \
    X(bubble_p, "KBP.BUBBLE.P", 4)                                                                 \
    X(bubble_t, "KBP.BUBBLE.T", 4)                                                                 \
    X(dew_p, "KBP.DEW.P", 5)                                                                       \
    X(dew_t, "KBP.DEW.T", 5)                                                                       \
    X(package, "KBP.PACKAGE", 7)                                                                   \
    X(compounds, "KBP.COMPOUNDS", 2)                                                               \
    X(constant, "KBP.CONSTANT", 3)                                                                 \
    X(list, "KBP.LIST", 1)                                                                         \
    X(message, "KBP.MESSAGE", 10)                                                                  \
    X(selftest, "KBP.SELFTEST", 0)

#define SHEET_INDEX(identifier, name, count) SHEET_INDEX_##identifier,
enum { SHEET_FUNCTIONS(SHEET_INDEX) SHEET_FUNCTION_COUNT };

typedef struct {
    const char *name, *help;
    int32_t optional;
} sheet_argument;

typedef struct {
    const char *identifier, *name, *help;
    const sheet_argument *arguments;
    int32_t argument_count;
} sheet_function;

/* Null past the last. */
const sheet_function *sheet_function_at(int32_t index);

/* `arguments` has one range for each of the function's. A failure is a result with error cells;
 * null means that memory ran out. */
sheet_range *sheet_evaluate(int32_t index, const sheet_range *arguments);
void sheet_free(sheet_range *result);

/* Frees the cached packages. Returns how many were made since the last time. */
int32_t sheet_clear_cache(void);

#ifndef _WIN32
#pragma GCC visibility pop
#endif
#endif

/* One evaluation of a spreadsheet function: its arguments, memory, messages and result. */
#ifndef KBP_SHEET_CALL_H
#define KBP_SHEET_CALL_H

#include "sheet.h"

#include <kbprop/kbprop.h>
#include <stdbool.h>
#include <stddef.h>

#define TRY(step)                                                                                  \
    do {                                                                                           \
        if (!(step)) {                                                                             \
            return false;                                                                          \
        }                                                                                          \
    } while (0)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Compounds as the sheet has them, with or without amounts. */
typedef struct {
    int count;
    const char **names; /* null for a blank cell */
    double *amounts;
    int32_t *units;
    bool across;
    const char *text; /* in place of all those, one cell such as "methane=9, ethane=1" */
} composition;

enum { NO_INGREDIENT = -1 };

typedef struct {
    sheet_range result; /* first, because sheet_free gets its address */
    struct block *memory;
    const sheet_function *function;
    const sheet_range *arguments;
    bool explaining;                /* KBP.MESSAGE: give the messages in place of the values */
    int32_t error;                  /* of the last failure */
    char failure[KBP_MESSAGE_SIZE]; /* the first */
    char warning[KBP_MESSAGE_SIZE];

    struct cached_package *cached;
    kbp_workspace *workspace;
    int32_t compounds;
    composition listed; /* a value per compound comes out in line with these cells */
    bool has_blend;     /* among them; values then come out in the package's order */
    int32_t *order;     /* the ingredient of each of those cells, or NO_INGREDIENT */
    int order_count;
    double *amounts;
    bool across; /* whether a list of values comes out as a row */
} call;

/* Zeroed memory that lives as long as the result. Null after a failure. */
void *call_allocate(call *c, size_t count, size_t size);
char *call_copy(call *c, const char *text, size_t length);
void call_free_memory(call *c);

/* Keeps the reason; `error` is what the cell shows. */
__attribute__((format(printf, 3, 4))) void note_failure(call *c, int32_t error, const char *format,
                                                        ...);
#define fail(...) (note_failure(__VA_ARGS__), false)
void note_warning(call *c, const char *message);
/* Whether a library call succeeded; its message is kept. */
bool succeeded(call *c, int32_t status);
int32_t error_of_status(int32_t status);
/* The messages so far as a cell; they are then forgotten. */
sheet_cell take_messages(call *c);

bool make_result(call *c, int rows, int columns);
bool make_list(call *c, int count);

static inline sheet_cell number_cell(double number)
{
    return (sheet_cell){.kind = SHEET_NUMBER, .number = number};
}

static inline sheet_cell text_cell(const char *text)
{
    return (sheet_cell){.kind = SHEET_TEXT, .text = text};
}

static inline void fill_cells(sheet_cell *cells, int count, sheet_cell with)
{
    for (int k = 0; k < count; k++) {
        cells[k] = with;
    }
}

static inline sheet_cell error_cell(const call *c)
{
    return (sheet_cell){.kind = SHEET_ERROR, .error = c->error};
}

static inline int cell_count(const sheet_range *range)
{
    return range->rows * range->columns;
}

#define SHEET_DECLARE(identifier, name, count) bool evaluate_##identifier(call *c);
SHEET_FUNCTIONS(SHEET_DECLARE)

#endif

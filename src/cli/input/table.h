/* Reads a table row by row in constant memory, finding its encoding, its delimiter and its header.
 * docs/tables.md has the rules. */
#ifndef KBP_CLI_TABLE_H
#define KBP_CLI_TABLE_H

#include "input/decode.h"
#include "input/heading_split.h"
#include "input/record.h"
#include "input/units.h"

enum { MAX_ROW_BYTES = 1 << 20, MAX_TITLE_ROWS = 100, MAX_TURNED_BYTES = 1 << 24 };

/* Whether a cell is a heading that the caller knows. */
typedef bool heading_test(void *context, const char *cell);

typedef struct table table;

/* Reads the start of the file. Returns null on failure. */
table *table_open(byte_source source, problem *why);
void table_close(table *t);

/* The header is the row with the most known headings. If those run down a column instead, the
 * table is read whole and turned. This may be repeated until the first table_next. */
bool table_find_header(table *t, heading_test *is_known, void *context, problem *why);

const record *table_header(const table *t);
bool table_is_turned(const table *t);

/* Puts the place in the file before the problem's text, and returns false. `column` is -1 for a
 * whole row. */
bool table_fail_at(const table *t, long line, int column, problem *why);

/* These two look at the first rows, so call them before table_next. */

/* The decimal mark that shows in the columns for which `numeric` is true, or else the likely one.
 */
int32_t table_decimal_mark(const table *t, const bool *numeric);

typedef enum { HOLDS_NOTHING, HOLDS_WORDS, HOLDS_NUMBERS } column_contents;
/* For each column. One number among words makes it HOLDS_NUMBERS. The caller frees it. */
column_contents *table_contents(const table *t);

/* Skips empty rows and comments. After TABLE_BROKEN nothing more can be read. */
typedef enum { TABLE_ROW, TABLE_END, TABLE_BROKEN } table_step;
table_step table_next(table *t, record *row, problem *why);

/* Refuses a row whose cells may have moved to the right of their headings. `ends_in_numbers` says
 * that the last column must hold a number in every row. */
bool table_row_fits(const table *t, const record *row, bool ends_in_numbers, problem *why);

#endif
